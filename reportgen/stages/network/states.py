"""The system at one flow in one corner: its flows, its losses and its energy line."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from reportgen.physics.hydraulics.friction import PipeFlow
from reportgen.physics.hydraulics.pressure import GRADE_ALONG
from reportgen.physics.hydraulics.valves import Status
from reportgen.project.route import Pipe, ProfilePoint
from reportgen.project.sections.pipework import Outlet
from reportgen.stages.network.levels import Spot
from reportgen.stages.network.pipework import Condition, FittedPipe

Extreme = Literal["min", "max"]


@dataclass(frozen=True)
class Corner:
    pumps_running: int
    source_level: Extreme = "min"
    outlet_level: Extreme = "max"
    pipe_condition: Condition = "aged"
    # Whether other stations feed the mains, where the project has any.
    has_inflows: bool = True
    # How many pumps of each other group run, in the groups' order. It is empty where none does.
    beside: tuple[int, ...] = ()

    @property
    def all_running(self) -> int:
        return self.pumps_running + sum(self.beside)


class ValveState(NamedTuple):
    status: Status
    # What it takes besides its loss when wide open.
    drop: float
    is_at_start: bool
    # It cannot keep its setting at this flow, and is taken as wide open.
    is_forced_open: bool


@dataclass(frozen=True)
class State:
    """The system at one flow. Its losses are those along `path`, from the source to where it delivers."""

    corner: Corner
    flow: float
    pump_flow: float
    outlet: Outlet
    source_level: float
    source_pressure: float
    # The level and the pressure that set the head: the outlet's, or those of `crest`.
    outlet_level: float
    outlet_pressure: float
    static_head: float
    friction_loss: float
    minor_loss: float
    # What the control valves hold back.
    valve_loss: float
    suction_loss: float
    head: float
    pump_head: float
    pipes: Mapping[str, PipeFlow]
    # The pipes that flow from their `to` towards their `from`.
    reversed: frozenset[str]
    # The pipes whose check valves are shut.
    closed: frozenset[str]
    # By pipe, its control valve.
    valves: Mapping[str, ValveState]
    # Each pipe with the times that its loss counts: once for each pump in series, −1 against the flow, and
    # only its share up to a crest that sets the head.
    path: tuple[tuple[FittedPipe, float], ...]
    # The level of the energy line at each node.
    grades: Mapping[str, float]
    # The crest or open end that sets the head in place of the outlet.
    crest: Spot | None
    # By pipe: the crest or open end beyond which it does not run full.
    part_full: Mapping[str, ProfilePoint]

    @property
    def loss(self) -> float:
        return self.friction_loss + self.minor_loss

    def signed_flow(self, name: str) -> float:
        return -self.pipes[name].flow if name in self.reversed else self.pipes[name].flow

    def ends_of(self, pipe: Pipe) -> tuple[float, float]:
        """The energy line at the start and the end of a shared pipe, on the pipe's own side of any valve."""
        start, end = (self.grades[node] for node in pipe.nodes)
        if pipe.name in self.closed:
            # The valve is taken at the pipe's start, which leaves the whole pipe under the higher pressure.
            return end, end
        if valve := self.valves.get(pipe.name):
            return (start - valve.drop, end) if valve.is_at_start else (start, end + valve.drop)
        return start, end

    def grades_along(self, pipe: Pipe, points: Sequence[ProfilePoint]) -> list[float]:
        """The energy line at each point of a shared pipe's profile, with its fittings' losses spread along it."""
        start, end = self.ends_of(pipe)
        along, level = np.array([(point.along, point.level) for point in points]).T
        grades = GRADE_ALONG.on_arrays(start_grade=start, end_grade=end, along=along, length=pipe.length)
        if pipe.name in self.part_full:
            step = 1 if start > end else -1
            lost = self.pipes[pipe.name].loss * (along if start > end else pipe.length - along)[::step] / pipe.length
            # Each point must have the head to pass every crest beyond it, and to reach the pipe's end.
            needed = np.maximum.accumulate((level[::step] + lost)[::-1])[::-1]
            needed = np.maximum(needed, min(start, end) + self.pipes[pipe.name].loss)
            grades = (np.minimum(needed, max(start, end)) - lost)[::step]
        return list(map(float, grades))
