"""Loss coefficients of fittings, each on the velocity in the fitting's own pipe."""

from reportgen.core.working import Formula
from reportgen.physics.terms import formula

# Crane states most fittings as so many diameters of clean steel pipe in fully rough flow.
FITTING_FACTOR = formula("fitting_factor = 0.25 / log10(4.57e-5 / (3.7 * bore))**2", "crane")
BY_LENGTH_RATIO = formula("loss_coefficient = length_ratio * fitting_factor", "crane")
BEND = formula(
    "loss_coefficient = ((angle / 90 - 1) * (0.375 * pi + 0.5 * length_ratio) + length_ratio) * fitting_factor",
    "crane_bend",
)
# Crane's formula starts at 90°. Below that the loss must fall to nothing with the angle.
SHALLOW_BEND = formula("loss_coefficient = length_ratio * fitting_factor * sqrt(angle / 90)", "shallow_bend")
MITRE = formula("loss_coefficient = 0.42 * sin(radians(angle) / 2) + 2.56 * sin(radians(angle) / 2)**3", "rennels")
NOZZLE = formula("loss_coefficient = 1.04 * (bore / small_bore)**4", "nozzle")
FROM_STATED_LOSS = formula(
    "loss_coefficient = 2 * g * stated_loss * (pi * bore**2 / (4 * stated_flow))**2", "stated_loss"
)
FROM_FLOW_COEFFICIENT = formula(
    "loss_coefficient = 200 * (900 * pi * bore**2 / flow_coefficient)**2", "flow_coefficient"
)

# Kv is m³/h at 1 bar; Cv is US gallons a minute at 1 psi.
KV_PER_CV = 0.864978

_AREA_CHANGE = "(1 - (small_bore / large_bore)**2)"
_ON_OWN_PIPE = "(bore / small_bore)**4"
_CONES = {
    ("reducer", True): f"0.8 * sin(radians(angle) / 2) * {_AREA_CHANGE}",
    ("reducer", False): f"0.5 * sqrt(sin(radians(angle) / 2)) * {_AREA_CHANGE}",
    ("expander", True): f"2.6 * sin(radians(angle) / 2) * {_AREA_CHANGE}**2",
}
_CONE_FORMULAS = {
    case: formula(f"loss_coefficient = {expression} * {_ON_OWN_PIPE}", "crane") for case, expression in _CONES.items()
}
SUDDEN_EXPANSION = formula(f"loss_coefficient = {_AREA_CHANGE}**2 * {_ON_OWN_PIPE}", "crane")


def cone(shape: str, included_angle: float) -> Formula:
    """Past 45° the flow leaves an expander's wall, and it loses as much as a sudden step."""
    return _CONE_FORMULAS.get((shape, included_angle <= 45), SUDDEN_EXPANSION)
