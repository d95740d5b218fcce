"""Does an empty wet well stay in the ground?"""

import math

from scipy.optimize import brentq

from reportgen.core.phrases import phrase
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.kinds import wet_well as formulas
from reportgen.project.project import Project
from reportgen.project.sections.civil import Sump
from reportgen.stages.stage import note_defaults

WELL = phrase("subject.wet_well")
_CONCRETE, _WATER = 23.5e3, 1000 * GRAVITY
# A thinner wall is of plastic or steel.
_THINNEST_CONCRETE = 0.1
_WIDEST_LIP = 3.0


def lip_of(settings: Sump) -> float:
    if settings.base and settings.base.diameter and settings.diameter:
        return max((settings.base.diameter - settings.diameter) / 2 - (settings.wall or 0), 0)
    return settings.base.lip or 0 if settings.base else 0


def sides_of(settings: Sump) -> tuple[float, float]:
    """Inside. A well that is known only by its area is taken as square."""
    side = settings.diameter or math.sqrt(settings.plan_area or 0)
    return settings.length or side, settings.width or side


def check_flotation(work: Working, project: Project, floor: float, top: float | None) -> float | None:
    """The factor of safety. None where it is not known, or no groundwater reaches the well."""
    settings, site = project.sump, project.site
    assert settings
    needs = {"sump.diameter": settings.plan_area, "sump.wall": settings.wall, "sump.base": settings.base}
    if missing := [key for key, value in (needs | {"sump.top_level": top}).items() if value is None]:
        work.lacks("wet_well.flotation", WELL, *missing)
        return None
    assert top is not None and settings.base and settings.wall
    if top <= floor:
        return None
    ground = top if site.ground_level is None else min(site.ground_level, top)
    water = ground if site.water_table is None else site.water_table
    # A flood soaks the ground, whatever its water table.
    if site.flood_level is not None:
        water = max(water, site.flood_level)
    water = min(water, top)
    if water <= floor - settings.base.thickness:
        work.check("wet_well.flotation", WELL, "pass", says="dry")
        return None
    work.assume("well_flotation", level=Kind.LEVEL.of(water), weight=Kind.UNIT_WEIGHT.of(_CONCRETE))
    if settings.wall < _THINNEST_CONCRETE:
        work.assume("light_wall")
    if not (settings.diameter or settings.length):
        work.assume("square_well")
    note_defaults(work, project, "criteria.flotation_factor", "site.soil.unit_weight")

    def factor(lip: float, step: Evaluate = quietly) -> float:
        return _factor(project, settings, lip, (floor, ground, water, top), step)

    found, least = factor(lip_of(settings), work.about("flotation")), project.criteria.flotation_factor
    both = Kind.NUMBER.of(found), Kind.NUMBER.of(least)
    if at_most(least, found):
        work.check("wet_well.flotation", WELL, "pass", *both)
    elif factor(_WIDEST_LIP) < least:
        work.check("wet_well.flotation", WELL, "fail", *both, says="heavier")
    else:
        lip = float(brentq(lambda each: factor(each) - least, lip_of(settings), _WIDEST_LIP))
        if settings.diameter and not settings.base.gives("lip"):
            diameter = Kind.LENGTH.or_more(settings.diameter + 2 * (settings.wall + lip))
            work.check("wet_well.flotation", WELL, "fail", *both, says="wider", needed=diameter)
        else:
            work.check("wet_well.flotation", WELL, "fail", *both, needed=Kind.LENGTH.or_more(lip))
    return found


def _factor(project: Project, settings: Sump, lip: float, levels: tuple[float, ...], step: Evaluate) -> float:
    assert settings.wall and settings.base and settings.plan_area
    (floor, ground, water, top), (length, width), thickness = levels, sides_of(settings), settings.base.thickness

    def area(beyond: float) -> float:
        return (length + 2 * beyond) * (width + 2 * beyond) * (math.pi / 4 if settings.diameter else 1)

    areas = {"outside_area": area(settings.wall), "base_area": area(settings.wall + lip)}
    structure = step(
        formulas.STRUCTURE_WEIGHT,
        wall_weight=_CONCRETE if settings.wall >= _THINNEST_CONCRETE else 0,
        sump_area=settings.plan_area,
        wall_height=top - floor,
        cast_weight=_CONCRETE,
        base_thickness=thickness,
        **areas,
    )
    soil = step(
        formulas.SOIL_WEIGHT,
        unit_weight=project.site.soil.unit_weight,
        soil_height=max(ground - floor, 0),
        groundwater_weight=_WATER,
        drowned_soil=max(min(water, ground) - floor, 0),
        **areas,
    )
    drowned = {"drowned_wall": max(water - floor, 0), "drowned_base": min(water - floor + thickness, thickness)}
    uplift = step(formulas.UPLIFT, groundwater_weight=_WATER, **drowned, **areas)
    return step(formulas.FLOTATION, structure_weight=structure, soil_weight=soil, uplift=uplift)
