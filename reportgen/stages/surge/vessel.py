"""Where does the air vessel stand, and how large must it be?"""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from reportgen.core.phrases import phrase
from reportgen.core.working import Working, quietly
from reportgen.physics.transient import model
from reportgen.physics.transient.grid import paths
from reportgen.project.sections.surge import AirVessel
from reportgen.project.topology import PUMPS
from reportgen.stages.network.materials import allowed_pressure
from reportgen.stages.network.system import System
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.transient_cases import Case
from reportgen.stages.surge.transient_model import OutsideTheModel

# A chosen vessel keeps a fifth of its volume as water at the gas's greatest.
RESERVE = 1.25
# Of gas, in the smallest vessels that are sold.
_SMALLEST = 0.005


@dataclass(frozen=True)
class Limits:
    """As heads of the liquid, over the pipe."""

    least: float
    # By pipe.
    allowed: dict[str, float]
    rise: float

    @classmethod
    def of(cls, system: System) -> "Limits":
        criteria, head_of = system.waterway.criteria, system.conditions.head_of
        allowed = {
            pipe.name: allowed_pressure(Working(), system, pipe, quietly).allowed for pipe in system.shared.pipes
        }
        heads = {name: head_of(pressure or math.inf) for name, pressure in allowed.items()}
        return cls(head_of(criteria.least_surge_pressure), heads, head_of(criteria.surge_allowance))

    def holds_up(self, case: Case) -> bool:
        return not case.separates and all(reach.least_head >= self.least for reach in case.reaches.values())

    def burst(self, case: Case) -> list[str]:
        """The pipes that the surge takes past their rating. One that is past it in steady flow has its own finding."""
        return [
            name for name, reach in case.reaches.items() if reach.greatest_head > self.allowed[name] >= reach.steady
        ]

    def are_kept(self, case: Case) -> bool:
        return self.holds_up(case) and not self.burst(case)

    def are_kept_within_allowance(self, case: Case) -> bool:
        return self.are_kept(case) and all(reach.rise <= self.rise for reach in case.reaches.values())


def with_vessel(
    system: System, subject: model.Model, settings: AirVessel, is_submerged: bool
) -> Callable[[float], model.Model]:
    """The model with this vessel, for any volume of gas."""
    top = system.levels.top_of_riser(system.pipework.mains) if is_submerged else None
    place = top and transient_model.place_in(subject, system, top.pipe, top.point.along)
    level = top.point.level if top and place else system.levels.nodes[PUMPS].high
    level = level if settings.level is None else settings.level
    if subject.station_head - (_loss_to(subject, place) if place else 0) <= level:
        raise OutsideTheModel(phrase("check.surge.simulation.vessel_under_vacuum"), is_fault=True)
    inflow = outflow = 0.0
    if throttle := settings.throttle:
        inflow, outflow = (
            transient_model.resistance(k, throttle.bore) for k in (throttle.inflow_k, throttle.outflow_k)
        )
    return lambda gas: replace(
        subject, air_vessel=model.AirVessel(level, gas, settings.exponent, inflow, outflow, place)
    )


def _loss_to(subject: model.Model, place: model.Place) -> float:
    way = next(way for way in paths(subject) if way[-1].name == place.pipe)
    return sum(
        pipe.resistance * pipe.flow**2 * (place.chainage / pipe.length if pipe.name == place.pipe else 1)
        for pipe in way
    )


def smallest_gas_volume(system: System, run: Callable[[float, bool], Case]) -> tuple[float, Case, bool]:
    """The volume, its case, and whether it keeps the limits. If none does, it is the largest that was tried.

    It halves a ladder of volumes 12 % apart, from a ten-thousandth of the main's volume to a third of it.
    The search is on rough runs. Full ones then confirm its answer, or take the next that passes.
    """
    limits, main, run = Limits.of(system), sum(pipe.volume for pipe in system.pipework.mains), cache(run)
    ladder = sorted({max(float(f"{volume:.2g}"), _SMALLEST) for volume in np.geomspace(main / 1e4, main / 3, 72)})
    # Where no vessel holds the rise to the allowance, the pipes' ratings are enough.
    for passes in (limits.are_kept_within_allowance, limits.are_kept):
        at = bisect_left(ladder, True, key=lambda volume: passes(run(volume, True)))
        near = next((each for each in range(at, min(at + 3, len(ladder))) if passes(run(ladder[each], False))), None)
        at = bisect_left(ladder, True, lo=at, key=lambda volume: passes(run(volume, False))) if near is None else near
        if at < len(ladder):
            return ladder[at], run(ladder[at], False), True
    return ladder[-1], run(ladder[-1], False), False


def total_volume(case: Case) -> float:
    """Rounded up to two figures."""
    assert case.greatest_gas_volume
    needed = RESERVE * case.greatest_gas_volume
    step = 10.0 ** (math.floor(math.log10(needed)) - 1)
    return math.ceil(needed / step) * step
