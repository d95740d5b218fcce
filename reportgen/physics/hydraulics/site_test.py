"""A set's head and overall efficiency, from the readings of a test on site."""

from reportgen.core.units import Kind
from reportgen.core.working import Formula
from reportgen.physics.terms import COMMON_TERMS, terms

_SYMBOLS = {
    Kind.DIAMETER: "discharge_bore:D_d suction_bore:D_s",
    Kind.ELECTRIC_POWER: "input_power:P",
    Kind.HEAD: "head:H gauge_height:Δz height_above_water:z riser_loss:h_f",
    Kind.NUMBER: "factor:k velocity_factor:k_V",
    Kind.PRESSURE: "discharge_pressure:p_d suction_pressure:p_s",
    Kind.RATIO: "overall_efficiency:η",
    Kind.VELOCITY: "discharge_velocity:V_d suction_velocity:V_s",
}
TERMS = {name: COMMON_TERMS[name] for name in ("flow", "bore", "velocity", "density", "g")} | terms(_SYMBOLS)


def _formula(equation: str) -> Formula:
    return Formula(equation, "definition", TERMS)


HEAD = _formula(
    "head = (discharge_pressure - suction_pressure) / (density * g) + gauge_height"
    " + (discharge_velocity**2 - suction_velocity**2) / (2 * g)"
)
# A pump under water has no suction gauge: the water's surface stands for one.
SUBMERGED_HEAD = _formula(
    "head = discharge_pressure / (density * g) + height_above_water + discharge_velocity**2 / (2 * g) + riser_loss"
)
VELOCITY = _formula("velocity = 4 * flow / (pi * bore**2)")
EFFICIENCY = _formula("overall_efficiency = density * g * flow * head / input_power")

# The same for readings in the instruments' own units, with the constants gathered into factors.
HEAD_AS_READ = _formula(
    "head = factor * (discharge_pressure - suction_pressure) + gauge_height"
    " + velocity_factor * (discharge_velocity**2 - suction_velocity**2)"
)
SUBMERGED_HEAD_AS_READ = _formula(
    "head = factor * discharge_pressure + height_above_water + velocity_factor * discharge_velocity**2 + riser_loss"
)
VELOCITY_AS_READ = _formula("velocity = factor * flow / bore**2")
EFFICIENCY_AS_READ = _formula("overall_efficiency = factor * flow * head / input_power")
