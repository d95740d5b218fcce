"""The level of each pipe's ends, as far as the project file tells."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics.pressure import GRADE_ALONG
from reportgen.project.route import Pipe, ProfilePoint
from reportgen.project.topology import PUMPS, SOURCE, joined_to
from reportgen.stages.network.system import INLET, State, System


@dataclass(frozen=True)
class Bounds:
    """A level lies somewhere in here. High pressures use the low end, and low pressures the high end."""

    low: float
    high: float


def profile_of(pipe: Pipe, levels: Mapping[str, Bounds], side: Literal["low", "high"]) -> tuple[ProfilePoint, ...]:
    """The pipe's profile, or a straight line between its ends."""
    ends = ((0.0, pipe.start), (pipe.length, pipe.end))
    return pipe.profile or tuple(ProfilePoint(along, along, getattr(levels[node], side)) for along, node in ends)


def grade_at(state: State, pipe: Pipe, along: float) -> float:
    """The energy line on a pipe of the network, with its fittings' losses spread along it."""
    start, end = (state.grades[INLET if node == PUMPS and pipe.is_suction else node] for node in (pipe.start, pipe.end))
    return GRADE_ALONG(start_grade=start, end_grade=end, along=along, length=pipe.length)


def node_levels(work: Working, system: System) -> dict[str, Bounds]:
    waterway = system.waterway
    known = {junction.name: junction.level for junction in waterway.junctions}
    if waterway.pumps.level is None:
        work.assume("pumps_at_source", level=Kind.LEVEL.of(waterway.source.level.min))
    known[PUMPS] = waterway.source.level.min if waterway.pumps.level is None else waterway.pumps.level
    known[SOURCE] = waterway.source.level.min
    for survey in waterway.surveys.values():
        for column, unit in survey.overruled:
            work.assume("reading.survey_units", file=survey.name, column=column, unit=unit)
    for pipe in (each for each in system.pipework.pipes if each.profile):
        known = {pipe.start: pipe.profile[0].level, pipe.end: pipe.profile[-1].level} | known
    for outlet in waterway.outlets:
        if outlet.name not in known:
            work.assume("pipe_at_outlet")
            known[outlet.name] = outlet.level.min
    levels = {node: Bounds(level, level) for node, level in known.items()}
    ends = [(pipe.start, pipe.end) for pipe in system.pipework.pipes]
    ends = [pair for pair in ends if not known.keys() >= set(pair)]
    for node in (node for pair in ends for node in pair):
        if node not in levels:
            work.assume("junction_levels")
            round_about = joined_to(node, ends, known)
            bordering = [known[other] for other in round_about if other in known]
            levels |= dict.fromkeys(round_about - known.keys(), Bounds(min(bordering), max(bordering)))
    return levels


@dataclass(frozen=True)
class LineValve:
    """`kind` is air_valve or washout; `reason` is high_point, spacing or low_point."""

    kind: str
    reason: str
    pipe: str
    point: ProfilePoint
    size: float | None
