"""Schedule C of the tender: what is read in a set's test on site, and how it is worked out in the tender's units."""

from typing import NamedTuple

from reportgen.core.units import UnitSystem
from reportgen.core.working import Formula
from reportgen.physics.hydraulics import site_test as formulas


class Rule(NamedTuple):
    general: Formula
    as_read: Formula
    factors: dict[str, float]


def readings(is_submerged: bool) -> dict[str, list[str]]:
    """What is read, and what is worked out from it."""
    if is_submerged:
        gauges, worked = ["height_above_water", "discharge_bore"], "riser_loss"
    else:
        gauges, worked = ["suction_pressure", "gauge_height", "discharge_bore", "suction_bore"], "suction_velocity"
    return {
        "read": ["flow", "discharge_pressure", *gauges, "speed", "voltage", "current", "input_power"],
        "worked": ["discharge_velocity", worked, "head", "overall_efficiency"],
    }


def rules(density: float, units: UnitSystem, is_submerged: bool) -> list[Rule]:
    def factor(formula: Formula, *read: str) -> float:
        """What the general formula gives when these readings are 1, and all others are 0."""
        inputs = {name: term.kind.stored(name in read, units) for name, term in formula.terms.items() if name != "g"}
        inputs |= {"density": density} if "density" in inputs else {}
        return formula.result.kind.shown(formula(**inputs), units)

    head = formulas.SUBMERGED_HEAD if is_submerged else formulas.HEAD
    return [
        Rule(formulas.VELOCITY, formulas.VELOCITY_AS_READ, {"factor": factor(formulas.VELOCITY, "flow", "bore")}),
        Rule(
            head,
            formulas.SUBMERGED_HEAD_AS_READ if is_submerged else formulas.HEAD_AS_READ,
            {"factor": factor(head, "discharge_pressure"), "velocity_factor": factor(head, "discharge_velocity")},
        ),
        Rule(
            formulas.EFFICIENCY,
            formulas.EFFICIENCY_AS_READ,
            {"factor": factor(formulas.EFFICIENCY, "flow", "head", "input_power")},
        ),
    ]
