"""The level of each pipe's ends, as far as the project file tells."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics.pressure import GRADE_ALONG
from reportgen.project.route import Leg, ProfilePoint
from reportgen.project.topology import PUMPS, SOURCE, joined_to
from reportgen.stages.network.system import INLET, State, System


@dataclass(frozen=True)
class Bounds:
    """A level lies somewhere in here. High pressures use the low end, and low pressures the high end."""

    low: float
    high: float


def profile_of(leg: Leg, levels: Mapping[str, Bounds], side: Literal["low", "high"]) -> tuple[ProfilePoint, ...]:
    """The pipe's profile, or a straight line between its ends."""
    ends = ((0.0, leg.start), (leg.pipe.length, leg.end))
    return leg.profile or tuple(ProfilePoint(along, along, getattr(levels[node], side)) for along, node in ends)


def grade_at(state: State, leg: Leg, along: float) -> float:
    """The energy line on a pipe of the network, with its fittings' losses spread along it."""
    start, end = (state.grades[INLET if node == PUMPS and leg.is_suction else node] for node in (leg.start, leg.end))
    return GRADE_ALONG(start_grade=start, end_grade=end, along=along, length=leg.pipe.length)


def node_levels(work: Working, system: System) -> dict[str, Bounds]:
    project = system.project
    known = {junction.name: junction.level for junction in project.junctions}
    if project.pumps.level is None:
        work.assume("pumps_at_source", level=Kind.LEVEL.of(project.source.level.min))
    known[PUMPS] = project.source.level.min if project.pumps.level is None else project.pumps.level
    known[SOURCE] = project.source.level.min
    for survey in project.files.surveys.values():
        for column, unit in survey.overruled:
            work.assume("reading.survey_units", file=survey.name, column=column, unit=unit)
    for leg in (line.leg for line in system.pipework.lines if line.leg.profile):
        known = {leg.start: leg.profile[0].level, leg.end: leg.profile[-1].level} | known
    for outlet in project.outlets:
        if outlet.name not in known:
            work.assume("pipe_at_outlet")
            known[outlet.name] = outlet.level.min
    levels = {node: Bounds(level, level) for node, level in known.items()}
    ends = [(line.leg.start, line.leg.end) for line in system.pipework.lines]
    ends = [pair for pair in ends if not known.keys() >= set(pair)]
    for node in (node for pair in ends for node in pair):
        if node not in levels:
            work.assume("junction_levels")
            round_about = joined_to(node, ends, known)
            bordering = [known[other] for other in round_about if other in known]
            levels |= dict.fromkeys(round_about - known.keys(), Bounds(min(bordering), max(bordering)))
    return levels
