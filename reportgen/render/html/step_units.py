"""The units in which a step's numbers are put in, for a reader who works in US units.

A step is always computed in SI. It is shown in other units only where its formula gives the same result in them, which
is tried and not assumed: a formula with a constant that holds only in SI stays in SI, unless it has a US form.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from reportgen.core.units import FOOT, Kind, UnitSystem, to_si
from reportgen.core.working import Formula, Step


class Unit(NamedTuple):
    name: str
    # In SI.
    size: float


Units = Callable[[Kind], Unit]

_POUND_FORCE = to_si(1, "lbf", "force")
_FOOT_POUND_SECOND = {
    "acceleration": Unit("ft/s²", FOOT),
    "area": Unit("ft²", FOOT**2),
    "density": Unit("slug/ft³", _POUND_FORCE / FOOT**4),
    "flow": Unit("ft³/s", FOOT**3),
    "force": Unit("lbf", _POUND_FORCE),
    "force per length": Unit("lbf/ft", _POUND_FORCE / FOOT),
    "inertia": Unit("slug·ft²", _POUND_FORCE * FOOT),
    "kinematic viscosity": Unit("ft²/s", FOOT**2),
    "length": Unit("ft", FOOT),
    "mass": Unit("slug", _POUND_FORCE / FOOT),
    "power": Unit("ft·lbf/s", _POUND_FORCE * FOOT),
    "pressure": Unit("psf", _POUND_FORCE / FOOT**2),
    "resistance per length": Unit("Ω/ft", 1 / FOOT),
    "torque": Unit("lbf·ft", _POUND_FORCE * FOOT),
    "unit weight": Unit("pcf", _POUND_FORCE / FOOT**3),
    "velocity": Unit("ft/s", FOOT),
    "volume": Unit("ft³", FOOT**3),
}


def in_si(kind: Kind) -> Unit:
    return Unit(kind.display.inside, 1.0)


def _as_tabled(kind: Kind) -> Unit:
    # Shares stay fractions and times stay seconds. A temperature is no multiple of another scale's.
    if kind.display.si == kind.display.us or kind is Kind.TEMPERATURE:
        return in_si(kind)
    return Unit(kind.display.us, kind.stored(1, "us"))


def _in_feet_and_pounds(kind: Kind) -> Unit:
    return in_si(kind) if kind is Kind.ELECTRIC_POWER else _FOOT_POUND_SECOND.get(kind.display.dimension, in_si(kind))


def in_working_units(step: Step, system: UnitSystem) -> tuple[Step, Units]:
    """The step with its numbers in the first of these that fits: the tables' units; feet, pounds and seconds; SI."""
    if system == "us" and (american := step.formula.us_form):
        inputs = _converted(american, step.inputs, _as_tabled)
        value = step.value / _as_tabled(american.result.kind).size
        return replace(step, formula=american, inputs=inputs, value=value), _as_tabled
    for units in (_as_tabled, _in_feet_and_pounds) if system == "us" else ():
        if _holds(step, units):
            value = step.value / units(step.formula.result.kind).size
            return replace(step, inputs=_converted(step.formula, step.inputs, units), value=value), units
    return step, in_si


def _converted(formula: Formula, inputs: Mapping[str, float], units: Units) -> dict[str, float]:
    return {name: value / units(formula.terms[name].kind).size for name, value in inputs.items()}


def _holds(step: Step, units: Units) -> bool:
    """Other inputs are tried too, since a zero, or the idle side of a max(), can hide a constant."""
    formula, size = step.formula, units(step.formula.result.kind).size
    others = [
        {**step.inputs, name: (value or 1) * scale} for name, value in step.inputs.items() for scale in (1e-3, 1.1, 1e3)
    ]
    for inputs in (step.inputs, *others):
        in_si, converted = _tried(formula, inputs), _tried(formula, _converted(formula, inputs, units))
        if in_si is None and converted is None:
            continue
        if in_si is None or converted is None or not math.isclose(in_si, converted * size, rel_tol=1e-9):
            return False
    return True


def _tried(formula: Formula, inputs: Mapping[str, float]) -> float | None:
    try:
        return float(formula(**inputs))
    except (ArithmeticError, TypeError, ValueError):
        return None
