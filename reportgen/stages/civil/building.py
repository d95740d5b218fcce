"""Is the floor above the flood, and what must the building carry?"""

from dataclasses import dataclass

from reportgen.catalog.standards.works import HoistSize
from reportgen.core.phrases import phrase
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.civil.sump import FOUNDATION_LOAD
from reportgen.physics.tabulated import next_rating
from reportgen.project.project import Project
from reportgen.stages.installation.installation import Installation
from reportgen.stages.network.system import System
from reportgen.stages.stage import Json, Stage, note_defaults

_BUILDING = phrase("subject.building")
_FLOOR_LOADS = {"machine_room": 1000 * GRAVITY, "control_room": 600 * GRAVITY}


@dataclass(frozen=True)
class Building(Stage):
    foundation_load: float | None = None
    heaviest_part: float | None = None
    hoist: float | None = None

    @property
    def floor_loads(self) -> dict[str, float]:
        return _FLOOR_LOADS

    def published(self) -> Json:
        building = {
            "foundation_load_n": self.foundation_load,
            "heaviest_part_kg": self.heaviest_part,
            "hoist_kg": self.hoist,
        }
        building |= {f"{room}_load_pa": load for room, load in _FLOOR_LOADS.items()}
        return {"building": building}


def design_building(project: Project, system: System, installation: Installation) -> Building:
    work, settings = Working(), project.building
    floods = [] if project.site.flood_level is None else [project.site.flood_level]
    # The floor of a submerged pump's motor or panel stands over the source itself.
    if installation.is_submerged and (floods or (settings and settings.floor_level is not None)):
        floods.append(project.source.level.max)
    if floods:
        _check_flood(work, project, installation, max(floods))
    if settings is None:
        return Building(work.record())
    if settings.pump_mass is None or settings.motor_mass is None:
        keys = [f"building.{key}" for key in ("pump_mass", "motor_mass") if not settings.gives(key)]
        work.lacks("building.hoist", _BUILDING, *keys)
        return Building(work.record(), hoist=settings.hoist)
    note_defaults(work, project, "building.bedplate_mass")
    water = settings.water_mass
    if water is None:
        own = [pipe for pipe in system.pipework.pipes if pipe.is_per_pump]
        own += [pipe for pipe in system.pipework.mains if system.is_station_pipe(pipe)]
        water = system.conditions.density * sum(pipe.volume for pipe in own)
        work.default("building.water_mass", Kind.MASS.of(water))
    parts = (settings.pump_mass, settings.motor_mass, settings.bedplate_mass)
    load = work.about("building")(FOUNDATION_LOAD, set_mass=sum(parts), water_mass=water)
    # A submersible pump comes up with its motor.
    heaviest = settings.pump_mass + settings.motor_mass if installation.is_submersible else max(parts)
    sizes = project.tables.rows(HoistSize)
    standard = next_rating((row.capacity_kg for row in sizes), heaviest)
    if settings.hoist is None:
        work.cite(sizes[0].citation)
    hoist = standard if settings.hoist is None else settings.hoist
    if hoist is None:
        work.lacks("building.hoist", _BUILDING, "building.hoist")
    else:
        work.check_at_least("building.hoist", _BUILDING, Kind.MASS, hoist, heaviest)
    return Building(work.record(), load, heaviest, hoist)


def _check_flood(work: Working, project: Project, installation: Installation, flood_level: float) -> None:
    floor = project.building.floor_level if project.building else None
    least = flood_level + project.criteria.flood_freeboard
    note_defaults(work, project, "criteria.flood_freeboard")
    # A floor that is level with the flood is wet.
    level = Kind.LEVEL.or_more(max(least, flood_level + 0.001))
    # The tender makes a sewage pump's pit watertight, and drains it.
    is_dry_pit = project.fluid.type == "sewage" and project.sump
    if floor is None:
        work.check("building.flood", _BUILDING, "not_checked", None, Kind.LEVEL.of(least), level=level)
    elif floor <= flood_level or not at_most(least, floor):
        work.check("building.flood", _BUILDING, "fail", Kind.LEVEL.of(floor), Kind.LEVEL.of(least), level=level)
    elif (
        not (installation.is_submerged or is_dry_pit)
        and (pump := project.pumps.level) is not None
        and pump < flood_level
    ):
        work.check("building.flood", _BUILDING, "warn", Kind.LEVEL.of(pump), Kind.LEVEL.of(flood_level))
    else:
        work.check("building.flood", _BUILDING, "pass", Kind.LEVEL.of(floor), Kind.LEVEL.of(least))
