"""What is installed, and where: the pump's type, whether it is under water, and the levels."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.catalog.pumps.curves import PUMP_TYPES, PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.civil.sump import DESIGN_BELL_VELOCITY
from reportgen.project.project import Project
from reportgen.project.topology import PUMPS
from reportgen.stages.installation.backflow import check_valves
from reportgen.stages.installation.layout import check_layout
from reportgen.stages.network.levels import SHORT_RISER, Levels
from reportgen.stages.network.system import System
from reportgen.stages.stage import Json, Stage

# The motor too is under water.
SUBMERSIBLE_TYPES = ("submersible", "grinder", "borehole")
# The pump hangs or stands in the source, and has no suction pipe.
SUBMERGED_TYPES = (*SUBMERSIBLE_TYPES, "vertical_turbine", "axial")
_PUMP, _STATION = phrase("subject.pump"), phrase("subject.station")
# At this altitude the air's pressure is lower by about a quarter of the usual NPSH margin.
_NOTICEABLE_ALTITUDE = 200.0
# A local datum puts the site near 100 m or 1,000 m.
_HIGHEST_DATUM = 1100.0
# Of water over a submerged pump. A borehole's level is the less certain.
_LEAST_COVER, _BOREHOLE_COVER = 0.3, 2.0


class KeyLevel(NamedTuple):
    place: Phrase
    level: float
    is_given: bool
    # From levels that are given.
    is_worked_out: bool = False


@dataclass(frozen=True)
class Installation(Stage):
    # None leaves it to the bidder.
    pump_type: str | None
    levels: Levels
    key_levels: tuple[KeyLevel, ...]
    # Each pump has a short pipe of its own to the outlet, with no valve that could be closed on it.
    starts_open: bool

    @property
    def is_submerged(self) -> bool:
        return self.pump_type in SUBMERGED_TYPES

    @property
    def is_submersible(self) -> bool:
        return self.pump_type in SUBMERSIBLE_TYPES

    def published(self) -> Json:
        return {"pump": {"type": self.pump_type}}


def settle_installation(project: Project, system: System, curve: PumpCurve | None) -> Installation:
    work, levels = Working(), system.levels
    pump_type = project.pump_type or (curve.pump_type if curve and curve.pump_type in PUMP_TYPES else None)
    for assumption in levels.assumptions:
        work.assume(assumption.key.removeprefix("assumption."), **assumption.values)
    for survey in system.waterway.surveys.values():
        for column, unit in survey.overruled:
            work.assume("reading.survey_units", file=survey.name, column=column, unit=unit)
    _check_altitude(work, project)
    _check_flooded_outlets(work, project, system)
    if _lacks_its_ground(project, system, pump_type):
        work.lacks("station.level", _STATION, "site.ground_level")
    if pump_type in SUBMERGED_TYPES and project.pumps.level is not None:
        # A well's own stage knows how far the water falls.
        if not project.well:
            _check_cover(work, system, pump_type)
        if pump_type in SUBMERSIBLE_TYPES:
            _check_cable_reach(work, project, levels)
    if pump_type == "vertical_turbine" and project.well and not project.pumps.line_shaft:
        work.lacks("line_shaft.stress", _PUMP, "pumps.line_shaft")
    if pump_type in SUBMERSIBLE_TYPES and project.motors.type == "surface":
        work.check("pump.motor", _PUMP, "fail", type=phrase(f"pump_type.{pump_type}"))
    if pump_type in SUBMERSIBLE_TYPES and project.surge and project.surge.flywheel:
        work.check("surge.flywheel", _PUMP, "fail", type=phrase(f"pump_type.{pump_type}"))
    check_layout(work, system, pump_type in SUBMERGED_TYPES, project.motors.well_diameter)
    has_vessel = bool(project.surge and (project.surge.air_vessel or project.surge.open_tank))
    check_valves(work, system, has_own_check_valve=pump_type == "borehole" or bool(project.ram), has_vessel=has_vessel)
    pipes = system.pipework.mains
    can_close = any(item.shape == "valve" and not item.is_one_way for pipe in pipes for item in pipe.fittings)
    starts_open = all(map(system.is_station_pipe, pipes)) and not can_close
    return Installation(work.record(), pump_type, levels, tuple(_key_levels(system)), starts_open)


def _key_levels(system: System) -> Iterator[KeyLevel]:
    """In the order in which the water meets them."""
    waterway, levels = system.waterway, system.levels
    yield KeyLevel(phrase("place.low_water"), waterway.low_water, True, bool(waterway.well))
    yield KeyLevel(phrase("place.pump"), levels.pump, waterway.pumps.level is not None)
    if waterway.ground_level is not None:
        yield KeyLevel(phrase("place.ground"), waterway.ground_level, True)
    is_surveyed = any(pipe.profile and PUMPS in pipe.nodes for pipe in system.pipework.mains)
    is_typed = is_surveyed or any(each.name == PUMPS for each in waterway.junctions)
    is_given = PUMPS in levels.given
    yield KeyLevel(phrase("place.start"), levels.nodes[PUMPS].low, is_given, is_given and not is_typed)
    ends = [levels.nodes[node].high for node in (PUMPS, *(outlet.name for outlet in waterway.outlets))]
    surveyed = [(point.level, pipe.name) for pipe in system.pipework.mains for point in pipe.profile]
    if surveyed and (highest := max(surveyed))[0] > max(ends):
        yield KeyLevel(phrase("place.highest", pipe=highest[1]), highest[0], True)
    outlet = max(waterway.outlets, key=lambda each: each.level.max)
    yield KeyLevel(phrase("place.end", outlet=outlet.name), levels.nodes[outlet.name].low, outlet.name in levels.given)
    if outlet.flow is None:
        yield KeyLevel(phrase("place.high_water", outlet=outlet.name), outlet.level.max, True)


def _check_cover(work: Working, system: System, pump_type: str | None) -> None:
    low_water, of = system.waterway.low_water, Kind.HEAD.of
    depth = low_water - system.levels.pump
    # A large pump needs about the diameter of its intake.
    intake = math.sqrt(4 * system.design_pump_flow / (math.pi * DESIGN_BELL_VELOCITY))
    least = _BOREHOLE_COVER if pump_type == "borehole" else max(_LEAST_COVER, intake)
    status: Status = "pass" if at_most(least, depth) else "warn" if depth >= 0 else "fail"
    level = Kind.LEVEL.or_less(low_water - least)
    work.check("pump.submergence", _PUMP, status, of(depth), of(least), size=of(abs(depth)), level=level)


def _check_cable_reach(work: Working, project: Project, levels: Levels) -> None:
    """A submersible pump's cable must at least come up to the ground, and out of the water."""
    hanging = [cable for cable in project.cables if cable.installation == "drop"]
    cables = [project.solar.pump_cable] if project.solar else hanging or project.cables
    length, ground = sum(cable.length for cable in cables if cable), project.site.ground_level
    top = levels.nodes[PUMPS].low if ground is None else ground
    if 0 < length < (depth := max(top, project.source.level.max) - levels.pump):
        work.check("cable.reach", _PUMP, "fail", Kind.LENGTH.of(length), Kind.LENGTH.or_more(depth))


def _check_flooded_outlets(work: Working, project: Project, system: System) -> None:
    """An outlet this near shares the station's flood."""
    flood = project.site.flood_level
    for outlet in system.free_outlets.values() if system.has_short_main else ():
        if flood is not None and flood > outlet.level.max and not outlet.pressure.max:
            work.check("outlet.flood", outlet.name, "warn", Kind.LEVEL.of(outlet.level.max), Kind.LEVEL.of(flood))


def _check_altitude(work: Working, project: Project) -> None:
    """Levels may be on a local datum, so they are never taken for the altitude."""
    level = max(each for each in (project.source.level.min, project.site.ground_level) if each is not None)
    if level > _NOTICEABLE_ALTITUDE and not project.site.gives("altitude"):
        work.check("site.altitude", _STATION, "not_checked", Kind.LEVEL.of(level))
    elif level - project.site.altitude > _HIGHEST_DATUM:
        work.check("site.altitude", _STATION, "warn", Kind.LEVEL.of(level), Kind.LENGTH.of(project.site.altitude))


def _lacks_its_ground(project: Project, system: System, pump_type: str | None) -> bool:
    """Whether the pump is down a well whose top is not known."""
    levels = system.levels
    if project.site.ground_level is not None or project.pumps.suction or project.ram or PUMPS in levels.given:
        return False
    start = levels.nodes[PUMPS]
    return start.high - start.low > SHORT_RISER or pump_type == "borehole"
