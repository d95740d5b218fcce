"""Whether a curve's flow, head, power and efficiency agree, and which unit would make them."""

from collections.abc import Mapping

from reportgen.catalog.pumps.quantities import fits, si_factor
from reportgen.physics.hydraulics.curves import Curve, Point
from reportgen.physics.hydraulics.duty import HYDRAULIC_POWER
from reportgen.physics.hydraulics.water import TEST_DENSITY

# Stated power and stated efficiency may differ this much from rounding and from reading a chart.
AGREEMENT = 0.08
# The units that are mistaken for each other.
_MISTAKEN = {
    "head": ("m", "ft", "bar", "psi", "kPa"),
    "flow": ("m3/h", "L/s", "gpm", "igpm", "L/min", "m3/s", "m3/min"),
    "power": ("kW", "hp", "W"),
}


def efficiencies_from_power(head: Curve, power_points: list[Point]) -> list[Point]:
    return [
        (flow, HYDRAULIC_POWER(density=TEST_DENSITY, pump_flow=flow, pump_head=pump_head) / power)
        for flow, power in power_points
        if (pump_head := _at(head, flow)) is not None
    ]


def power_ratios(head: Curve, efficiency: Curve | None, power: Curve | None) -> list[Point]:
    """At each flow, ρgQH/η over the stated power."""
    if efficiency is None or power is None:
        return []
    implied = efficiencies_from_power(head, power.points)
    return [(flow, value / stated) for flow, value in implied if (stated := _at(efficiency, flow))]


def power_ratio(head: Curve, efficiency: Curve | None, power: Curve | None) -> float | None:
    """The median, which one mistyped point does not move."""
    ratios = sorted(ratio for _, ratio in power_ratios(head, efficiency, power))
    return ratios[len(ratios) // 2] if ratios else None


def explaining_units(ratio: float, units: Mapping[str, str], span: tuple[float, float]) -> list[tuple[str, str]]:
    """Each quantity and unit that, in place of the file's, would bring the ratio within the span. Best first."""
    found = []
    for quantity, others in _MISTAKEN.items():
        for unit in others if fits(stated := units.get(quantity, ""), quantity) else ():
            change = si_factor(unit, quantity) / si_factor(stated, quantity)
            if span[0] <= (mended := ratio / change if quantity == "power" else ratio * change) <= span[1]:
                found.append((abs(mended - sum(span) / 2), quantity, unit))
    return [(quantity, unit) for _, quantity, unit in sorted(found)]


def _at(curve: Curve, flow: float) -> float | None:
    # Most tables give every quantity at the same flows, and an interpolator is slow to build.
    return curve.values[curve.flows.index(flow)] if len(curve.flows) < 100 and flow in curve.flows else curve.at(flow)
