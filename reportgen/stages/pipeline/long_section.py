"""Does the grade line clear the main's profile, and where do its air valves and washouts go?"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.standards.works import LineValveSize
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.project.route import Pipe, ProfilePoint
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.stages.network.levels import Bounds, LineValve, grade_at, node_levels
from reportgen.stages.network.system import State, System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults

_AIR_VALVE_SPACING = 1000.0
# A hump lower than this, or than the bore, traps no air worth a valve.
_LEAST_HUMP = 0.3
# A profile may end this far from its node's level, since short risers are often left out of it.
_GREATEST_STEP = 10.0


@dataclass(frozen=True)
class LongSection(Stage):
    levels: Mapping[str, Bounds]
    valves: tuple[LineValve, ...]
    # The least height of the hydraulic grade line over each profiled pipe, away from a free outlet.
    clearances: Mapping[str, tuple[float, ProfilePoint]]

    def published(self) -> Json:
        def of_kind(kind: str) -> list[Json]:
            valves = [valve for valve in self.valves if valve.kind == kind]
            return [
                {"pipe": each.pipe, "chainage_m": each.point.chainage, "level_m": each.point.level, "size_m": each.size}
                for each in valves
            ]

        return {"air_valves": of_kind("air_valve"), "washouts": of_kind("washout")}


def check_long_section(
    system: System, curve: PumpCurve | None, operation: Operation, is_simulated: bool
) -> LongSection:
    work = Working()
    states = operation.states
    pipes = [pipe for pipe in system.pipework.pipes if pipe.profile]
    valves, clearances = [], {}
    for pipe in pipes:
        valves += _valves(work, system, pipe, pipes)
        if not pipe.is_suction:
            _check_filling(work, system, curve, pipe)
        _check_siphon(work, system, states, pipe)
        if not pipe.is_suction and (clearance := _check_grade_line(work, system, states, pipe)):
            clearances[pipe.name] = clearance
    levels = node_levels(work, system)
    for pipe in pipes:
        _check_ends(work, system, levels, pipe)
    if is_simulated and (unknown := [pipe.name for pipe in system.pipework.mains if not pipe.profile]):
        work.check("profile.siphon", phrase("common.list", items=unknown[:5]), "not_checked")
    return LongSection(work.record(), levels, tuple(valves), clearances)


def _check_ends(work: Working, system: System, levels: Mapping[str, Bounds], pipe: Pipe) -> None:
    """A survey on another datum gives pressures that look right and are not."""
    own = sum(each.length for each in system.pipework.pipes if each.is_per_pump)
    for node, point in ((pipe.start, pipe.profile[0]), (pipe.end, pipe.profile[-1])):
        step = abs(point.level - levels[node].low)
        if node != SOURCE and step > _GREATEST_STEP + own * (node == PUMPS):
            ends = Kind.LEVEL.of(point.level), Kind.LEVEL.of(levels[node].low)
            work.check("profile.ends", pipe.name, "warn", *ends, node=node)


def _lowest_grade(states: list[State], pipe: Pipe, points: list[ProfilePoint]) -> tuple[State, ProfilePoint]:
    pairs = ((state, point) for state in states for point in points)
    return min(pairs, key=lambda pair: grade_at(pair[0], pipe, pair[1].along) - pair[1].level)


def _check_grade_line(
    work: Working, system: System, states: list[State], pipe: Pipe
) -> tuple[float, ProfilePoint] | None:
    points = list(pipe.profile)
    # The grade line must come down to the pipe on its last climb, or level run, to a free outlet.
    for end, at, before in ((pipe.end, -1, -2), (pipe.start, 0, 1)):
        while end in system.free_outlets and len(points) > 1 and points[before].level <= points[at].level:
            points.pop(at)
        if end in system.free_outlets and points:
            points.pop(at)
    if not points:
        return None
    note_defaults(work, system.waterway, "criteria.grade_line_clearance")
    state, point = _lowest_grade(states, pipe, points)
    subject = phrase("subject.at_chainage", pipe=pipe.name, chainage=Kind.LENGTH.of(point.chainage))
    step, least = work.about(f"grade_line.{pipe.name}", subject), system.waterway.criteria.grade_line_clearance
    grade = step(
        formulas.GRADE_ALONG,
        start_grade=state.grades[pipe.start],
        end_grade=state.grades[pipe.end],
        along=point.along,
        length=pipe.length,
    )
    clearance = step(
        formulas.CLEARANCE, grade_level=grade, velocity=state.pipes[pipe.name].velocity, pipe_level=point.level
    )
    work.check_at_least("profile.grade_line", subject, Kind.HEAD, clearance, least, "warn")
    return clearance, point


def _check_siphon(work: Working, system: System, states: list[State], pipe: Pipe) -> None:
    conditions = system.conditions
    state, point = _lowest_grade(states, pipe, list(pipe.profile))
    velocity = state.pipes[pipe.name].velocity
    head = formulas.CLEARANCE(grade_level=grade_at(state, pipe, point.along), velocity=velocity, pipe_level=point.level)
    vapour = conditions.head_of(conditions.vapour_pressure - conditions.atmospheric_pressure)
    subject = phrase("subject.at_chainage", pipe=pipe.name, chainage=Kind.LENGTH.of(point.chainage))
    work.check("profile.siphon", subject, "pass" if head > vapour else "fail", Kind.HEAD.of(head), Kind.HEAD.of(vapour))


def _check_filling(work: Working, system: System, curve: PumpCurve | None, pipe: Pipe) -> None:
    crest = max(point.level for point in pipe.profile)
    reach = system.highest_reach(curve.shut_off_head if curve else None)
    # A crest below the outlet's level is filled by any pump that delivers.
    if reach is None and crest > min(outlet.level.max for outlet in system.waterway.outlets):
        work.check("profile.filling", pipe.name, "not_checked", Kind.LEVEL.of(crest))
    elif reach is not None:
        work.check_at_most("profile.filling", pipe.name, Kind.LEVEL, crest, reach)


def _crests(levels: list[float], least_rise: float) -> Iterator[int]:
    """Each highest point that the pipe climbs to, and falls from, by at least this much."""
    crest, dip = None, levels[0]
    for at, level in enumerate(levels):
        if crest is None:
            dip = min(dip, level)
            crest = at if level >= dip + least_rise else None
        elif level > levels[crest]:
            crest = at
        elif level <= levels[crest] - least_rise:
            yield crest
            crest, dip = None, level


def _valves(work: Working, system: System, pipe: Pipe, pipes: Sequence[Pipe]) -> list[LineValve]:
    """A crest or a dip may lie where two pipes meet, so the profile is read with its neighbours'."""
    before = next((other.profile[:-1] for other in pipes if other.end == pipe.start and other.role == pipe.role), ())
    after = next((other.profile[1:] for other in pipes if other.start == pipe.end and other.role == pipe.role), ())
    levels = [point.level for point in (*before, *pipe.profile, *after)]

    def turning_points(sign: int) -> list[ProfilePoint]:
        found = [at - len(before) for at in _crests([sign * level for level in levels], max(pipe.bore, _LEAST_HUMP))]
        return [pipe.profile[at] for at in found if 0 < at < len(pipe.profile)]

    places = [("air_valve", "high_point", point) for point in turning_points(1)]
    # Half a spacing is left at an end that carries on into another pipe.
    start, end = -_AIR_VALVE_SPACING / 2 * bool(before), pipe.length + _AIR_VALVE_SPACING / 2 * bool(after)
    for low, high in pairwise([start, *(point.along for _, _, point in places), end]):
        spaced = np.linspace(low, high, math.ceil((high - low) / _AIR_VALVE_SPACING) + 1)[1:-1]
        places += [
            ("air_valve", "spacing", pipe.point_at(min(max(along, 0), pipe.length))) for along in spaced.tolist()
        ]
    places += [("washout", "low_point", point) for point in turning_points(-1)]
    nominal, valves = pipe.size.nominal_mm if pipe.size else pipe.bore * 1000, []
    sizes = system.waterway.tables.rows(LineValveSize)
    for kind, reason, point in sorted(places, key=lambda place: place[2].along):
        rows = [row for row in sizes if row.type == kind and nominal <= row.largest_main_mm]
        row = min(rows, key=lambda row: row.largest_main_mm, default=None)
        if row:
            work.cite(row.citation)
        valves.append(LineValve(kind, reason, pipe.name, point, row.size_mm / 1000 if row else None))
    return valves
