"""What a pipe's wall and the soil round it can stand."""

import math
from typing import NamedTuple

import numpy as np

from reportgen.catalog.standards.pipes import PipeSize, TemperatureDerating
from reportgen.catalog.standards.soils import SoilBearing
from reportgen.core.phrases import named, phrase
from reportgen.core.units import INCH, Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.physics.tabulated import derating_at
from reportgen.project.project import Project
from reportgen.project.route import Pipe
from reportgen.project.sections.criteria import Criteria
from reportgen.stages.network.system import System

# The sphere that a sewage pump must pass.
SOLIDS = 3 * INCH
_OVER_THE_TABLE, _ONLY_ROCK = 2.0, 500e3
# The most that a pump's casing of each metal is made for, by this program's rule.
CASING_PRESSURES = {"grey_iron": 1.6e6, "ductile_iron": 2.5e6, "cast_steel": math.inf}


class Allowed(NamedTuple):
    rating: float | None
    allowed: float | None
    # The liquid is hotter than the table, so `allowed` is only an upper bound.
    is_beyond_table: bool


def allowed_pressure(work: Working, system: System, pipe: Pipe, step: Evaluate) -> Allowed:
    rating, (factor, is_beyond_table) = _rating(work, pipe, step), _temperature_factor(work, system, pipe)
    safety = system.waterway.criteria.pressure_safety_factor
    if not rating:
        return Allowed(rating, None, is_beyond_table)
    allowed = step(formulas.ALLOWED_PRESSURE, temperature_factor=factor, rating=rating, safety_factor=safety)
    return Allowed(rating, allowed, is_beyond_table)


def greatest_shut_off_head(system: System) -> float:
    """Of one pump, that the pipes' ratings allow."""
    pumps, heads = system.waterway.pumps, [math.inf]
    for pipe in filter(system.feels_pumps, system.pipework.pipes):
        if allowed := allowed_pressure(Working(), system, pipe, quietly).allowed:
            lowest = min(point.level for point in system.levels.profile(pipe, "high"))
            heads.append(lowest + system.conditions.head_of(allowed) - system.still_grade("max"))
    return min(heads) / pumps.sharing_head(pumps.duty)


def is_wide_enough(bore: float, size: PipeSize | None, criteria: Criteria) -> bool:
    """For a sewage main. The rules name a nominal size, whose bore may be a little less."""
    return at_most(SOLIDS, bore) and at_most(criteria.sewage_bore, max(bore, size.nominal_mm / 1000 if size else 0))


def wall_modulus(work: Working, pipe: Pipe) -> float | None:
    if pipe.settings.modulus or not (pipe.material and pipe.material.modulus_gpa):
        return pipe.settings.modulus
    work.cite(pipe.material.citation)
    work.assume("modulus", material=pipe.made_of, modulus=Kind.MODULUS.of(pipe.material.modulus_gpa * 1e9))
    return pipe.material.modulus_gpa * 1e9


def soil_bearing(work: Working, project: Project, pipe: Pipe) -> float | None:
    soil = project.site.soil
    return _bearing_of_group(work, project, pipe.settings.cover) if soil.bearing is None else soil.bearing


def check_typed_bearing(work: Working, project: Project) -> None:
    """A slip of units, such as kPa for psf, shrinks every block."""
    soil = project.site.soil
    rows = [row for row in project.tables.rows(SoilBearing) if soil.group and row.group == soil.group.upper()]
    most = _OVER_THE_TABLE * 1000 * max(row.bearing_kpa for row in rows) if rows else _ONLY_ROCK
    if soil.bearing and soil.bearing > most:
        bearings = Kind.BEARING.of(soil.bearing), Kind.BEARING.of(most)
        work.check("thrust.soil", phrase("subject.station"), "warn", *bearings)


def _bearing_of_group(work: Working, project: Project, cover: float | None) -> float | None:
    if (soil := project.site.soil).group is None:
        return None
    rows = [row for row in project.tables.rows(SoilBearing) if row.group == soil.group.upper()]
    rows.sort(key=lambda row: row.cover_m)
    if not any(row.bearing_kpa for row in rows):
        return 0.0
    if cover is None or not at_most(rows[0].cover_m, cover):
        return None
    work.cite(rows[0].citation)
    if cover > rows[-1].cover_m:
        work.assume("deep_cover", cover=Kind.LENGTH.of(rows[-1].cover_m))
    return float(np.interp(cover, [row.cover_m for row in rows], [row.bearing_kpa * 1000 for row in rows]))


def _rating(work: Working, pipe: Pipe, step: Evaluate) -> float | None:
    if pipe.settings.rating:
        return pipe.settings.rating
    # A class's rating does not hold for a wall that the project file has changed.
    if pipe.size and pipe.size.rating_kpa and not pipe.settings.gives("wall", "outside_diameter"):
        return pipe.size.rating_kpa * 1000
    if pipe.material and pipe.material.yield_mpa and pipe.wall and pipe.outside_diameter:
        stress = pipe.material.yield_mpa * 1e6
        work.assume("steel_rating", material=named(pipe.material.material), stress=Kind.STRESS.of(stress))
        return step(formulas.STEEL_RATING, yield_stress=stress, wall=pipe.wall, outside_diameter=pipe.outside_diameter)
    return None


def _temperature_factor(work: Working, system: System, pipe: Pipe) -> tuple[float, bool]:
    """Beyond the table, its last factor is still enough to show that a pipe fails."""
    material = pipe.material.material if pipe.material else None
    rows = [row for row in system.waterway.tables.rows(TemperatureDerating) if row.material == material]
    if not rows:
        return 1.0, False
    standard = pipe.size.standard if pipe.size else None
    rows = [row for row in rows if row.standard == standard] or [
        row for row in rows if row.standard == rows[0].standard
    ]
    work.cite(rows[0].citation)
    factor = derating_at([(row.temperature_c, row.factor) for row in rows], system.conditions.temperature)
    return factor or min(row.factor for row in rows), factor is None


def is_plastic(pipe: Pipe) -> bool:
    return pipe.material is not None and pipe.material.material in ("pe", "pvc")
