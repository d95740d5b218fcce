"""Does the grade line clear the main's profile, and where do its air valves and washouts go?"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.standards.works import LineValveSize
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.project.route import Pipe, ProfilePoint
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.stages.network.levels import SHORT_RISER, LineValve
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import operating_point
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults

_AIR_VALVE_SPACING = 1000.0
# A hump lower than this, or than the bore, traps no air worth a valve.
_LEAST_HUMP = 0.3
# In degrees. The joints can take up a smaller turn.
_SMALLEST_BEND = 11.25
_WELDED = ("pe", "steel", "stainless_steel", "galvanised_steel", "copper")


@dataclass(frozen=True)
class LongSection(Stage):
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
    system: System, curve: PumpCurve | None, shut_off_head: float | None, operation: Operation, needs_profiles: bool
) -> LongSection:
    work, states = Working(), operation.states
    pipes = [pipe for pipe in system.pipework.pipes if pipe.profile]
    valves, clearances = [], {}
    spilling = [pipe.name for pipe in system.pipework.mains if _check_spill(work, system, operation, pipe)]
    for pipe in pipes:
        valves += [valve for valve in _valves(work, system, pipe, pipes) if _can_be_fitted(valve, system, states, pipe)]
        _check_ends(work, system, pipe)
        _check_siphon(work, system, states, pipe)
        if pipe.is_suction:
            continue
        _check_filling(work, system, shut_off_head, pipe)
        _check_bends(work, pipe)
        if system.is_sealed(pipe):
            _check_priming(work, system, curve, pipe)
        elif pipe.name not in spilling and (clearance := _check_grade_line(work, system, states, pipe)):
            clearances[pipe.name] = clearance
    if needs_profiles and (unknown := [pipe.name for pipe in system.pipework.mains if not pipe.profile]):
        work.check("profile.siphon", phrase("common.list", items=unknown[:5]), "not_checked")
    return LongSection(work.record(), tuple(valves), clearances)


def _place(pipe: Pipe, point: ProfilePoint) -> Phrase:
    return phrase("subject.at_chainage", pipe=pipe.name, chainage=Kind.LENGTH.of(point.chainage))


def _can_be_fitted(valve: LineValve, system: System, states: list[State], pipe: FittedPipe) -> bool:
    """An air valve would break a siphon, and would let air into a suction pipe that is under vacuum."""
    if valve.kind != "air_valve":
        return True
    if pipe.is_suction:
        return all(state.grades_along(pipe, [valve.point])[0] > valve.point.level for state in states)
    return not system.is_sealed(pipe)


def _check_ends(work: Working, system: System, pipe: Pipe) -> None:
    """A survey on another datum gives pressures that look right and are not."""
    own = sum(each.length for each in system.pipework.pipes if each.is_per_pump)
    for node, point in ((pipe.start, pipe.profile[0]), (pipe.end, pipe.profile[-1])):
        level = system.levels.pump if node == PUMPS else system.levels.nodes[node].low
        # A riser that falls short of the profile has its own finding.
        is_riser = node == PUMPS and own > SHORT_RISER and point.level > level and not system.pipework.suction
        if node != SOURCE and not is_riser and abs(point.level - level) > SHORT_RISER + own * (node == PUMPS):
            work.check("profile.ends", pipe.name, "warn", Kind.LEVEL.of(point.level), Kind.LEVEL.of(level), node=node)


def _check_bends(work: Working, pipe: FittedPipe) -> None:
    """Only a bend among the fittings gets a thrust block. A welded pipe holds itself together."""
    if pipe.settings.cover is None or (pipe.material and pipe.material.material in _WELDED):
        return
    slopes = [math.atan2(far.level - near.level, far.chainage - near.chainage) for near, far in pairwise(pipe.profile)]
    turns = [(math.degrees(after - before), at + 1) for at, (before, after) in enumerate(pairwise(slopes))]
    bends = [item for item in pipe.fittings if item.angle and item.shape in ("bend", "elbow", "mitre")]
    # Any bend's block bears on the soil, as one at a sag does. Only a crest's is sized by its weight.
    crests = sum(item.count for item in bends if item.plane == "crest")
    for sign, listed in ((-1, crests), (1, sum(item.count for item in bends) - crests)):
        if len(sharp := [(sign * turn, at) for turn, at in turns if sign * turn > _SMALLEST_BEND]) > listed:
            angle, at = max(sharp)
            place, plane = _place(pipe, pipe.profile[at]), "crest" if sign < 0 else "sag"
            work.check("profile.bends", place, "warn", Kind.ANGLE.of(round(angle)), count=len(sharp), plane=plane)


def _check_spill(work: Working, system: System, operation: Operation, pipe: Pipe) -> bool:
    """Whether a crest takes the outlet's place in some state. An open end that does so is as it should be."""
    ends = [along for along, node in ((0, pipe.start), (pipe.length, pipe.end)) if node in system.free_outlets]
    spills = [
        state for state in operation.states if (point := state.part_full.get(pipe.name)) and point.along not in ends
    ]
    if state := max((each for each in spills if each.pipes[pipe.name].flow), key=lambda each: each.flow, default=None):
        point = state.part_full[pipe.name]
        says = "part_full" if pipe.profile else "part_full_at_junction"
        work.check(
            "profile.grade_line",
            _place(pipe, point),
            "warn",
            says=says,
            flow=Kind.FLOW.of(state.flow),
            level=Kind.LEVEL.of(point.level),
        )
    return bool(spills)


def _lowest_grade(
    states: list[State], pipe: Pipe, first: int = 0, last: int | None = None
) -> tuple[float, State, ProfilePoint]:
    """The energy line where it is least above these points of the profile."""
    found = (
        (grade, state, point)
        for state in states
        for grade, point in list(zip(state.grades_along(pipe, pipe.profile), pipe.profile, strict=True))[first:last]
    )
    return min(found, key=lambda each: each[0] - each[2].level)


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
    first = pipe.profile.index(points[0])
    _, state, point = _lowest_grade(states, pipe, first, first + len(points))
    step, least = (
        work.about(f"grade_line.{pipe.name}", _place(pipe, point)),
        system.waterway.criteria.grade_line_clearance,
    )
    start, end_grade = state.grades_along(pipe, pipe.profile)[:: len(pipe.profile) - 1]
    grade = step(formulas.GRADE_ALONG, start_grade=start, end_grade=end_grade, along=point.along, length=pipe.length)
    clearance = step(
        formulas.CLEARANCE, grade_level=grade, velocity=state.pipes[pipe.name].velocity, pipe_level=point.level
    )
    work.check_at_least("profile.grade_line", _place(pipe, point), Kind.HEAD, clearance, least, "warn")
    return clearance, point


def _check_siphon(work: Working, system: System, states: list[State], pipe: FittedPipe) -> None:
    conditions, full = system.conditions, [state for state in states if pipe.name not in state.part_full]
    if not full:
        return
    grade, state, point = _lowest_grade(full, pipe)
    head = formulas.CLEARANCE(grade_level=grade, velocity=state.pipes[pipe.name].velocity, pipe_level=point.level)
    vapour = conditions.head_of(conditions.vapour_pressure - conditions.atmospheric_pressure)
    if grade < point.level - 1e-3 and not (pipe.is_suction or system.is_sealed(pipe)):
        work.check("profile.siphon", _place(pipe, point), "fail", Kind.HEAD.of(head), Kind.HEAD.of(0), says="vented")
    else:
        status: Status = "pass" if head > vapour else "fail"
        work.check("profile.siphon", _place(pipe, point), status, Kind.HEAD.of(head), Kind.HEAD.of(vapour))


def _check_priming(work: Working, system: System, curve: PumpCurve | None, pipe: Pipe) -> None:
    """With no air valve, the flow that spills over the crests must itself sweep the air out."""
    slope = max((high.level - low.level) / (low.along - high.along) for high, low in pairwise(pipe.profile))
    if slope <= 0:
        return
    if curve is None:
        work.lacks("profile.priming", pipe.name, "pumps.catalog")
        return
    needed = work.about(f"priming.{pipe.name}", pipe.name)(
        formulas.CLEARING_VELOCITY, downward_slope=min(slope, 1), bore=pipe.bore
    )
    state = operating_point(replace(system, is_primed=False), curve, system.design_corner).state
    velocity, (_, most) = state.pipes[pipe.name].velocity if state else 0, system.waterway.criteria.velocity_range
    status: Status = "pass" if at_most(needed, velocity) else "fail"
    says = "too_large" if status == "fail" and needed > most else None
    work.check("profile.priming", pipe.name, status, Kind.VELOCITY.of(velocity), Kind.VELOCITY.of(needed), says=says)


def _check_filling(work: Working, system: System, shut_off_head: float | None, pipe: Pipe) -> None:
    crest = max(point.level for point in pipe.profile)
    reach = system.highest_reach(shut_off_head)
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
