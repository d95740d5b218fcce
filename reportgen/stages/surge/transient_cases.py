"""Runs of the simulation, gathered into one envelope for each pipe."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from reportgen.core.phrases import phrase
from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.transient import model
from reportgen.physics.transient.run import MANY_STEPS, simulate
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.project.topology import INLET
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.transient_model import OutsideTheModel

_MOST_DOUBLINGS = 3


class Start(NamedTuple):
    suffix: str
    steady: model.Model
    events: Mapping[str, model.PowerFailure | model.ValveClosure]


@dataclass(frozen=True)
class Reach:
    """One pipe's envelope over all events, from its typed start, at each computing point and survey point."""

    along: Array
    level: Array
    lowest: Array
    highest: Array
    # The greatest pressure in steady flow, and how far a loss of power raises it. Both are heads.
    steady: float
    rise: float

    @property
    def least_head(self) -> float:
        return float((self.lowest - self.level).min())

    @property
    def greatest_head(self) -> float:
        return float((self.highest - self.level).max())


@dataclass(frozen=True)
class Case:
    # By event: power_failure, and valve_closure if it is asked for; and each again with a later start's suffix.
    runs: Mapping[str, model.Run]
    reaches: Mapping[str, Reach]
    # The suction mains, where they were simulated; and the highest head at the pumps' end of them.
    suction: Mapping[str, Reach]
    inlet_peak: float

    @property
    def station_heads(self) -> tuple[float, float]:
        heads = np.concatenate([run.station_head for run in self.runs.values()])
        return float(heads.min()), float(heads.max())

    @property
    def separates(self) -> bool:
        return any(run.greatest_cavity > 0 for run in self.runs.values())

    @property
    def greatest_gas_volume(self) -> float | None:
        return max(
            (float(run.gas_volume.max()) for run in self.runs.values() if run.gas_volume is not None), default=None
        )

    @property
    def wave_speed_adjustment(self) -> float:
        return max(run.wave_speed_adjustment for run in self.runs.values())


def events_of(
    system: System, settings: SurgeSettings, state: State, bare: model.Model
) -> dict[str, model.PowerFailure | model.ValveClosure]:
    events: dict[str, model.PowerFailure | model.ValveClosure] = {"power_failure": model.PowerFailure()}
    if closure := settings.valve_closure:
        node = closure.outlet or state.outlet.name
        pipes = [pipe for pipe in bare.pipes if node in (pipe.start, pipe.end)]
        if len(pipes) != 1 or pipes[0].flow <= 0:
            raise OutsideTheModel(phrase("check.surge.simulation.no_valve_place", outlet=node))
        loss = transient_model.resistance(closure.k, pipes[0].bore) * pipes[0].flow ** 2
        events["valve_closure"] = model.ValveClosure(node, closure.time, loss)
    return events


def duration_of(settings: SurgeSettings, subject: model.Model) -> float:
    ample = transient_model.settling_time(subject, settings.valve_closure.time if settings.valve_closure else 0)
    # Half of the ample time still holds the first swing. A shorter run would miss the extremes, and pass.
    return max(settings.duration, ample / 2) if settings.duration else ample


def _has_swung(run: model.Run) -> bool:
    """Whether a vessel's gas has passed its first extremes, or has come to rest. Gas that swells much swings slowly."""
    if (gas := run.gas_volume) is None:
        return True
    end, largest = int(0.9 * len(gas)), int(gas.argmax())
    has_returned = largest + int(gas[largest:].argmin()) < end
    return bool(has_returned or np.ptp(gas[end:]) <= 0.01 * np.ptp(gas))


def run_events(
    system: System,
    settings: SurgeSettings,
    subject: model.Model,
    is_rough: bool = False,
    *,
    starts: list[Start],
    budget: float,
) -> Case:
    """`subject` is the first start with its protection, which each other start is given too.

    A rough run serves a search: it has the fewest reaches.
    """
    runs: dict[str, model.Run] = {}
    flywheel = subject.pumps.inertia - starts[0].steady.pumps.inertia
    for suffix, steady, events in starts:
        first, *others = (replace(pumps, inertia=pumps.inertia + flywheel) for pumps in steady.all_pumps)
        each = replace(
            subject, pipes=steady.pipes, pumps=first, other_pumps=tuple(others), station_head=steady.station_head
        )
        if each.relief_valve and each.relief_valve.set_head <= each.station_head:
            raise OutsideTheModel(phrase("check.surge.simulation.relief_open"), is_fault=True)
        duration, steps = duration_of(settings, each), 1 if is_rough else MANY_STEPS
        for name, event in events.items():
            for doubling in range(_MOST_DOUBLINGS + 1):
                runs[name + suffix] = simulate(each, event, duration * 2**doubling, budget=budget, many_steps=steps)
                if _has_swung(runs[name + suffix]):
                    break
    reaches, suction, inlet_peak = dict[str, Reach](), dict[str, Reach](), -math.inf
    typed = {pipe.name: pipe for pipe in system.pipework.pipes}
    for pipe in (each for each in subject.pipes if each.name in typed):
        envelopes = [run.envelopes[pipe.name] for run in runs.values()]
        surveyed, levels = zip(*pipe.profile, strict=True)
        along = np.unique(np.concatenate([surveyed, *(each.chainage for each in envelopes)]))
        level = np.interp(along, surveyed, levels)
        lowest = np.min([np.interp(along, each.chainage, each.lowest) for each in envelopes], axis=0)
        highest = np.max([np.interp(along, each.chainage, each.highest) for each in envelopes], axis=0)
        steady = max((np.interp(along, each.chainage, each.steady) - level).max() for each in envelopes)
        tripped = [run.envelopes[pipe.name] for event, run in runs.items() if event.startswith("power_failure")]
        rise = max((np.interp(along, each.chainage, each.highest) - level).max() for each in tripped) - steady
        # Between computing points, a straight line may dip below the vapour pressure that the water cannot pass.
        lowest = np.maximum(lowest, level + subject.vapour_head)
        if pipe.start == INLET:
            inlet_peak = float(highest[0])
        if not transient_model.runs_outward(pipe, typed[pipe.name]):
            length = typed[pipe.name].length
            along, level, lowest, highest = length - along[::-1], level[::-1], lowest[::-1], highest[::-1]
        side = suction if typed[pipe.name].is_suction else reaches
        side[pipe.name] = Reach(along, level, lowest, highest, float(steady), float(rise))
    return Case(runs, reaches, suction, inlet_peak)
