"""How large is the wet well, and how deep must the intake lie?"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from reportgen.catalog.standards.works import BaySize
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.civil import sump as formulas
from reportgen.project.project import Project
from reportgen.project.sections.civil import Sump as SumpSettings
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.motor_data import starts_per_hour
from reportgen.stages.installation.installation import Installation
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults, note_limit_defaults

_SUMP = phrase("subject.sump")
# From each flow of one pump upwards.
_BELL_VELOCITIES = {0.0: (0.6, 2.7), 0.315: (0.9, 2.4), 1.26: (1.2, 2.1)}
# Between two set points, so that a ripple does not trip both.
STAGGER = 0.15
# A submersible pump, with its guides, is this much wider than twice its inlet.
_CASING = 0.3
_BAY = ("floor_clearance", "back_wall", "width", "length", "screen")


@dataclass(frozen=True)
class Sump(Stage):
    pump_flow: float
    # What the limit on starts needs, and what lies between the stop and the first start.
    active_volume: float
    set_volume: float
    stop_level: float
    start_levels: tuple[float, ...]
    bell_diameter: float
    submergence: float
    bell_level: float
    floor_level: float
    area: float | None
    # Empty for a round well, or one for sewage, which is kept small on purpose.
    bay: Mapping[str, float]

    def in_diameters(self, size: float) -> float:
        return size / self.bell_diameter

    def published(self) -> Json:
        sump = {
            "area_m2": self.area,
            "active_volume_m3": self.active_volume,
            "stop_level_m": self.stop_level,
            "start_levels_m": list(self.start_levels),
            "bell_diameter_m": self.bell_diameter,
            "min_submergence_m": self.submergence,
            "bell_level_m": self.bell_level,
            "floor_level_m": self.floor_level,
            "bay_width_m": self.bay.get("width"),
            "bay_length_m": self.bay.get("length"),
        }
        return {"sump": sump}


def size_sump(
    project: Project, system: System, installation: Installation, operation: Operation, motor: Motor | None
) -> Sump:
    work, settings, low_water = Working(), project.sump, project.source.level.min
    assert settings
    starts = motor.starts_per_hour if motor else _starts_of_a_solar_pump(work, project, settings, installation)
    flow = max(point.pump_flow or 0 for point in operation.running or [operation.design])
    if any(point.miss == "beyond_curve" for point in operation.points):
        work.check("sump.flow", _SUMP, "not_checked")
    if project.group:
        work.assume("sump_for_group", group=project.group.name)
    step = work.about("sump")
    volume = step(formulas.ACTIVE_VOLUME, greatest_flow=flow, starts_per_hour=starts)
    start_levels = _start_levels(work, project, settings, flow, volume, starts)
    set_volume = volume
    if settings.start_level is not None and settings.plan_area:
        band = {"start_level": settings.start_level, "stop_level": low_water, "sump_area": settings.plan_area}
        set_volume = step(formulas.SET_VOLUME, **band)
    high_water, ground = max((project.source.level.max, *start_levels)), project.site.ground_level
    # A well with a top of its own is checked against that.
    if ground is not None and high_water > ground and settings.top_level is None:
        work.check("sump.overflow", _SUMP, "warn", Kind.LEVEL.of(high_water), Kind.LEVEL.of(ground))

    step = work.about("intake")
    bore = next((pipe.bore for pipe in system.pipework.suction if pipe.is_per_pump), 0.0)
    # A chosen bell is rounded up to 10 mm.
    bell = (
        settings.bell_diameter
        or math.ceil(100 * max(math.sqrt(4 * flow / (math.pi * formulas.DESIGN_BELL_VELOCITY)), bore)) / 100
    )
    # A pump under water stands on its own intake.
    impeller = project.pumps.level if installation.is_submerged else None
    if settings.bell_diameter is None:
        work.default("sump.bell_diameter", Kind.DIAMETER.of(bell))
    velocity = step(formulas.BELL_VELOCITY, greatest_flow=flow, bell_diameter=bell)
    froude = step(formulas.FROUDE, velocity=velocity, bell_diameter=bell)
    submergence = step(formulas.SUBMERGENCE, bell_diameter=bell, froude_number=froude)
    rows = [row for row in project.tables.rows(BaySize) if row.dimension in _BAY]
    bay = dict.fromkeys(_BAY, 0.0) | {row.dimension: row.bell_diameters * bell for row in rows}
    has_bays = not (project.fluid.type == "sewage" or settings.diameter)
    for row in rows if has_bays else [row for row in rows if row.dimension == "floor_clearance"]:
        work.cite(row.citation)
    bell_level, floor_level = settings.bell_level, settings.floor_level
    if is_pumps_own := bell_level is None and impeller is not None:
        assert impeller is not None
        work.assume("inlet_under_impeller")
        bell_level = max(impeller - bell, -math.inf if floor_level is None else floor_level + bay["floor_clearance"])
    elif bell_level is None and floor_level is None:
        bell_level = math.floor(100 * (low_water - submergence)) / 100
    elif bell_level is None and floor_level is not None:
        bell_level = floor_level + bay["floor_clearance"]
    assert bell_level is not None
    floor_level = bell_level - bay["floor_clearance"] if floor_level is None else floor_level

    _check_intake(work, project, flow, velocity, (bell_level - floor_level) / bell)
    depth, deepest = low_water - bell_level, low_water - submergence
    # The true height of a pump's own inlet is its manufacturer's.
    status: Status = "pass" if at_most(submergence, depth) else "warn" if is_pumps_own else "fail"
    level = Kind.LEVEL.or_less(deepest + bell if is_pumps_own else deepest)
    says = None
    lowest_floor = deepest - bay["floor_clearance"]
    # The pump is low enough, and its floor holds its inlet up.
    if status == "warn" and impeller is not None and impeller - bell <= deepest:
        says, level = "shallow", Kind.LEVEL.or_less(lowest_floor)
    both = Kind.LENGTH.of(depth), Kind.LENGTH.of(submergence)
    work.check("sump.submergence", _SUMP, status, *both, says=says, level=level)
    bay = bay if has_bays else {}
    _check_bell(work, bell, bore, None if impeller is None else impeller - bell_level)
    _check_room(
        work, settings, project.pumps.station_sets, bay, 2 * bell + (_CASING if installation.is_submersible else 0)
    )
    length = sum(pipe.length for pipe in system.pipework.suction)
    if length and project.pumps.level is not None and length < (drop := project.pumps.level - bell_level):
        work.check("sump.fit", _SUMP, "fail", Kind.LENGTH.of(length), Kind.LENGTH.or_more(drop), says="short_suction")
    if bay.get("width") and low_water > floor_level:
        approach = step(
            formulas.APPROACH_VELOCITY, greatest_flow=flow, bay_width=bay["width"], water_depth=low_water - floor_level
        )
        note_defaults(work, project, "criteria.approach_velocity")
        most = project.criteria.approach_velocity
        work.check_at_most("sump.approach_velocity", _SUMP, Kind.VELOCITY, approach, most, "warn")
    return Sump(
        working=work.record(),
        pump_flow=flow,
        active_volume=volume,
        set_volume=set_volume,
        stop_level=low_water,
        start_levels=start_levels,
        bell_diameter=bell,
        submergence=submergence,
        bell_level=bell_level,
        floor_level=floor_level,
        area=settings.plan_area,
        bay=bay,
    )


def with_other_pumps(sump: Sump, submerged: Sequence[Project]) -> Sump:
    """The groups that it was not sized for must stand above its floor too."""
    work = Working()
    for each in submerged:
        if each.group and each.pumps.level is not None and each.pumps.level <= sump.floor_level:
            levels = Kind.LEVEL.of(each.pumps.level), Kind.LEVEL.of(sump.floor_level)
            work.check("sump.fit", _SUMP, "fail", *levels, says="group_below", group=each.group.name)
    return replace(sump, working=replace(sump.working, checks=sump.working.checks + work.record().checks))


def _starts_of_a_solar_pump(
    work: Working, project: Project, settings: SumpSettings, installation: Installation
) -> float:
    assert project.solar
    if settings.starts_per_hour is None:
        work.assume("solar_starts", power=Kind.WATTS.of(project.solar.pump_power))
    return starts_per_hour(work, project, installation.pump_type, project.solar.pump_power)


def _start_levels(
    work: Working, project: Project, settings: SumpSettings, flow: float, volume: float, most_starts: float
) -> tuple[float, ...]:
    """The pumps stop at the source's lowest level, and the last must start by its highest."""
    if (area := settings.plan_area) is None:
        work.lacks("sump.starts", _SUMP, "sump.area")
        return ()
    step, levels = work.about("sump"), project.source.level
    if settings.diameter:
        step(formulas.ROUND_AREA, well_width=settings.diameter)
    needed = step if settings.start_level is None else work.about("sump", phrase("subject.lowest_allowed"))
    lowest = needed(formulas.START_LEVEL, stop_level=levels.min, active_volume=volume, sump_area=area)
    first = lowest if settings.start_level is None else settings.start_level
    starts = tuple(first + STAGGER * at for at in range(project.pumps.sharing_flow(project.pumps.station_duty)))
    if len(starts) > 1:
        work.assume("staggered_starts", step=Kind.LENGTH.of(STAGGER))
    band, top = levels.max - levels.min - (starts[-1] - first), Kind.LEVEL.or_more(starts[-1])

    def starts_in(band: float) -> float:
        return step(formulas.STARTS, greatest_flow=flow, sump_area=area, level_band=band)

    if settings.start_level is not None:
        found = starts_in(first - levels.min)
        both = Kind.NUMBER.of(found), Kind.NUMBER.of(most_starts)
        if not at_most(found, most_starts):
            work.check("sump.starts", _SUMP, "fail", *both, says="too_low", level=Kind.LEVEL.or_more(lowest))
        elif not at_most(starts[-1] - levels.min, levels.max - levels.min):
            work.check("sump.starts", _SUMP, "fail", says="no_band", level=top)
        else:
            work.check("sump.starts", _SUMP, "pass", *both, says="as_set")
    elif levels.max == levels.min:
        work.check("sump.starts", _SUMP, "not_checked", level=top)
    elif band <= 0:
        work.check("sump.starts", _SUMP, "fail", says="no_band", level=top)
    else:
        work.check_at_most("sump.starts", _SUMP, Kind.NUMBER, starts_in(band), most_starts, level=top)
    return starts


def _check_bell(work: Working, bell: float, bore: float, impeller_over_bell: float | None) -> None:
    if not at_most(bore, bell):
        work.check("sump.fit", _SUMP, "fail", Kind.DIAMETER.of(bell), Kind.DIAMETER.of(bore), says="narrow_bell")
    if impeller_over_bell is not None and impeller_over_bell < 0:
        work.check("sump.fit", _SUMP, "fail", Kind.LENGTH.of(-impeller_over_bell), says="pump_below")


def _check_room(work: Working, settings: SumpSettings, sets: int, bay: Mapping[str, float], room: float) -> None:
    """`room` is the width that each pump needs in a well with no bays."""
    if not (area := settings.plan_area):
        return
    width, depth = (bay["width"], bay["back_wall"] + bay["length"]) if bay else (room, room)
    sides = (settings.length or 0, settings.width or 0)
    if settings.diameter:
        # The pumps stand in a ring.
        fits = at_most(room * (1 + 1 / math.sin(math.pi / sets)) if sets > 1 else room, settings.diameter)
    else:
        fits = not settings.length or any(
            along // width * (across // depth) >= sets for along, across in (sides, sides[::-1])
        )
    if not fits:
        work.check(
            "sump.fit", _SUMP, "warn", says="narrow", width=Kind.LENGTH.or_more(width), depth=Kind.LENGTH.or_more(depth)
        )
    elif bay:
        work.check_at_least("sump.fit", _SUMP, Kind.AREA, area, sets * width * depth, "warn")
    elif not settings.diameter and area < (needed := sets * room**2):
        work.check("sump.fit", _SUMP, "warn", Kind.AREA.of(area), Kind.AREA.or_more(needed), says="crowded")


def _check_intake(work: Working, project: Project, flow: float, velocity: float, clearance: float) -> None:
    least, most = project.criteria.bell_velocity.ends(
        _BELL_VELOCITIES[max(each for each in _BELL_VELOCITIES if each <= flow)]
    )
    note_limit_defaults(work, project.criteria.bell_velocity, "criteria.bell_velocity", Kind.VELOCITY, least, most)
    status: Status = "pass" if at_most(least, velocity) and at_most(velocity, most) else "warn"
    limit = Kind.VELOCITY.of(least if velocity < least else most)
    says = "chosen" if status == "warn" and not (project.sump and project.sump.bell_diameter) else None
    span = Kind.VELOCITY.span(least, most)
    work.check("sump.bell_velocity", _SUMP, status, Kind.VELOCITY.of(velocity), limit, says=says, range=span)
    if project.sump and project.sump.gives("bell_level") and project.sump.gives("floor_level"):
        status = "pass" if at_most(0.3, clearance) and at_most(clearance, 0.5) else "warn"
        nearer = 0.3 if clearance < 0.4 else 0.5
        work.check("sump.floor_clearance", _SUMP, status, Kind.NUMBER.of(clearance), Kind.NUMBER.of(nearer))
