"""Runs of the simulation, gathered into one envelope for each pipe."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from reportgen.core.phrases import phrase
from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.transient import model
from reportgen.physics.transient.run import simulate
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.stages.network.system import State, System
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.transient_model import OutsideTheModel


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

    @property
    def station_heads(self) -> tuple[float, float]:
        heads = np.concatenate([run.station_head for run in self.runs.values()])
        return float(heads.min()), float(heads.max())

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
        if len(pipes) > 1 or pipes[0].flow <= 0:
            raise OutsideTheModel(phrase("check.surge.simulation.no_valve_place", outlet=node))
        loss = transient_model.resistance(closure.k, pipes[0].bore) * pipes[0].flow ** 2
        events["valve_closure"] = model.ValveClosure(node, closure.time, loss)
    return events


def duration_of(settings: SurgeSettings, subject: model.Model) -> float:
    ample = transient_model.settling_time(subject, settings.valve_closure.time if settings.valve_closure else 0)
    # Half of the ample time still holds the first swing. A shorter run would miss the extremes, and pass.
    return max(settings.duration, ample / 2) if settings.duration else ample


def run_events(system: System, settings: SurgeSettings, subject: model.Model, starts: list[Start]) -> Case:
    """`subject` is the first start with its protection, which each other start is given too."""
    runs: dict[str, model.Run] = {}
    for suffix, steady, events in starts:
        pumps = replace(steady.pumps, inertia=subject.pumps.inertia)
        each = replace(subject, pipes=steady.pipes, pumps=pumps, station_head=steady.station_head)
        if each.relief_valve and each.relief_valve.set_head <= each.station_head:
            raise OutsideTheModel(phrase("check.surge.simulation.relief_open"))
        duration = duration_of(settings, each)
        runs |= {name + suffix: simulate(each, event, duration) for name, event in events.items()}
    reaches = {}
    for pipe, (_, is_outward) in zip(subject.pipes, transient_model.outward(system), strict=True):
        envelopes = [run.envelopes[pipe.name] for run in runs.values()]
        surveyed, levels = zip(*pipe.profile, strict=True)
        along = np.unique(np.concatenate([surveyed, *(each.chainage for each in envelopes)]))
        level = np.interp(along, surveyed, levels)
        lowest = np.min([np.interp(along, each.chainage, each.lowest) for each in envelopes], axis=0)
        highest = np.max([np.interp(along, each.chainage, each.highest) for each in envelopes], axis=0)
        # Between computing points, a straight line may dip below the vapour pressure that the water cannot pass.
        columns = [along, level, np.maximum(lowest, level + subject.vapour_head), highest]
        reaches[pipe.name] = (
            Reach(*columns) if is_outward else Reach(pipe.length - along[::-1], *(each[::-1] for each in columns[1:]))
        )
    return Case(runs, reaches)
