"""Does each buried pipe stand its trench, its traffic and a high water table?"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.core.phrases import named
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Evaluate, Status, Working
from reportgen.physics.civil import burial as formulas
from reportgen.project.project import Project
from reportgen.project.route import Pipe
from reportgen.stages.network.materials import soil_bearing, wall_modulus
from reportgen.stages.network.pipework import Pipework
from reportgen.stages.network.system import System
from reportgen.stages.stage import Json, Stage, note_defaults

_RIGID = ("concrete", "asbestos_cement", "cast_iron")


@dataclass(frozen=True)
class Buried:
    name: str
    cover: float
    trench_width: float
    earth_pressure: float
    traffic_pressure: float
    # None above the water table.
    flotation: float | None
    bed_pressure: float
    deflection: float | None = None
    bending_stress: float | None = None


@dataclass(frozen=True)
class Burial(Stage):
    pipes: Mapping[str, Buried]

    def published(self) -> Json:
        pipes = {
            name: {
                "trench_width_m": pipe.trench_width,
                "earth_pressure_pa": pipe.earth_pressure,
                "traffic_pressure_pa": pipe.traffic_pressure,
                "deflection": pipe.deflection,
                "bending_stress_pa": pipe.bending_stress,
                "flotation_factor": pipe.flotation,
                "bed_pressure_pa": pipe.bed_pressure,
            }
            for name, pipe in self.pipes.items()
        }
        return {"burial": pipes}


def has_buried_pipes(pipework: Pipework) -> bool:
    return any(pipe.settings.gives("cover", "surface", "bedding_angle") for pipe in pipework.pipes)


def check_burial(project: Project, system: System) -> Burial:
    work, buried = Working(), {}
    for pipe in system.pipework.pipes:
        if pipe.settings.cover is None:
            if pipe.settings.gives("surface", "bedding_angle"):
                work.lacks("burial.cover", pipe.name, "cover")
            continue
        _check_cover(work, pipe, pipe.settings.cover)
        if pipe.outside_diameter is None:
            work.lacks("burial.deflection", pipe.name, "outside_diameter", "wall")
            continue
        step = work.about(f"burial.{pipe.name}", pipe.name)
        loaded = _loads(work, project, system, pipe, pipe.settings.cover, pipe.outside_diameter, step)
        buried[pipe.name] = _ring(work, project, pipe, loaded, step)
    return Burial(work.record(), buried)


def _check_cover(work: Working, pipe: Pipe, cover: float) -> None:
    if pipe.settings.surface is None:
        work.lacks("burial.cover", pipe.name, "surface")
        return
    measured = [each for _, each in pipe.measured_covers]
    least, limit = min([cover, *measured]), formulas.LEAST_COVER[pipe.settings.surface]
    status: Status = "pass" if least > limit - 1e-3 else "fail"
    work.check("burial.cover", pipe.name, status, Kind.LENGTH.of(least), Kind.LENGTH.of(limit))
    if measured and max(measured) > 1.1 * cover + 0.1:
        work.check("burial.cover", pipe.name, "warn", Kind.LENGTH.or_more(max(measured)), Kind.LENGTH.of(cover))


def _loads(
    work: Working, project: Project, system: System, pipe: Pipe, cover: float, diameter: float, step: Evaluate
) -> Buried:
    soil = project.site.soil
    note_defaults(work, project, "site.soil.unit_weight", "criteria.flotation_factor")
    if not pipe.settings.gives("bedding_angle"):
        work.default("pipes.bedding_angle", Kind.ANGLE.of(pipe.settings.bedding_angle))
    nominal = pipe.size.nominal_mm / 1000 if pipe.size else pipe.bore
    width = step(formulas.TRENCH_WIDTH, outside_diameter=diameter, working_room=0.4 if nominal < 0.1 else 0.6)
    # A flexible pipe settles with the fill beside it, so the trench's sides take none of its load.
    if cover <= formulas.PRISM_DEPTH or not (pipe.material and pipe.material.material in _RIGID):
        earth = step(formulas.PRISM_LOAD, unit_weight=soil.unit_weight, cover=cover)
    else:
        note_defaults(work, project, "site.soil.backfill")
        friction = formulas.MARSTON_FRICTION[soil.backfill]
        coefficient = step(formulas.MARSTON_COEFFICIENT, wall_friction=friction, cover=cover, trench_width=width)
        earth = step(
            formulas.MARSTON_LOAD, unit_weight=soil.unit_weight, marston_coefficient=coefficient, trench_width=width
        )
    traffic, shallowest = 0.0, pipe.least_cover() or 0.0
    if shallowest < cover:
        work.assume("shallowest_cover", pipe=pipe.name, cover=Kind.LENGTH.of(shallowest))
    if pipe.settings.surface in (None, "road", "private_road"):
        traffic = step(formulas.TRAFFIC_LOAD, impact=formulas.impact_factor(shallowest), cover=shallowest)
    else:
        work.assume("no_traffic", surface=named(pipe.settings.surface))

    density = pipe.material.density_kg_m3 if pipe.material and pipe.wall else None
    if density is None:
        work.assume("weightless_pipe")
    weight = (density or 0) * GRAVITY * math.pi * (diameter - (pipe.wall or 0)) * (pipe.wall or 0)
    flotation = _check_flotation(work, project, system, pipe, weight, step)
    bed = step(
        formulas.BED_PRESSURE,
        earth_pressure=earth,
        traffic_pressure=traffic,
        outside_diameter=diameter,
        pipe_weight=weight,
        water_weight=system.conditions.unit_weight * pipe.bore_area,
        bedding_angle=pipe.settings.bedding_angle,
    )
    if (bearing := soil_bearing(work, project, pipe)) is None:
        work.lacks("burial.bed", pipe.name, "site.soil.bearing")
    else:
        work.check_at_most("burial.bed", pipe.name, Kind.BEARING, bed, bearing, "warn")
    return Buried(pipe.name, cover, width, earth, traffic, flotation, bed)


def _check_flotation(
    work: Working, project: Project, system: System, pipe: Pipe, weight: float, step: Evaluate
) -> float | None:
    cover, diameter, table = pipe.least_cover() or 0.0, pipe.outside_diameter, project.site.water_table
    assert diameter
    submerged = cover
    if table is None:
        work.assume("water_table")
    else:
        over_crown = table - min(point.level for point in system.levels.profile(pipe, "low")) - diameter / 2
        if over_crown < -diameter:
            work.check("burial.flotation", pipe.name, "pass", says="dry", level=Kind.LEVEL.of(table))
            return None
        submerged = min(max(over_crown, 0), cover)
    flotation = step(
        formulas.FLOTATION,
        unit_weight=project.site.soil.unit_weight,
        cover=cover,
        submerged_cover=submerged,
        outside_diameter=diameter,
        pipe_weight=weight,
    )
    work.check_at_least("burial.flotation", pipe.name, Kind.NUMBER, flotation, project.criteria.flotation_factor)
    return flotation


def _ring(work: Working, project: Project, pipe: Pipe, loaded: Buried, step: Evaluate) -> Buried:
    modulus = wall_modulus(work, pipe)
    if not (pipe.wall and modulus and pipe.outside_diameter):
        work.lacks("burial.deflection", pipe.name, "wall", "modulus")
        return loaded
    note_defaults(work, project, "site.soil.modulus")
    deflection_factor, bending_factor = formulas.BEDDING[round(pipe.settings.bedding_angle)]
    ring = {
        "deflection_factor": deflection_factor,
        "earth_pressure": loaded.earth_pressure,
        "traffic_pressure": loaded.traffic_pressure,
        "mean_radius": (pipe.outside_diameter - pipe.wall) / 2,
        "ring_stiffness": step(formulas.RING_STIFFNESS, modulus=modulus, wall=pipe.wall),
        "soil_modulus": project.site.soil.modulus,
    }
    deflection = step(formulas.DEFLECTION, bore=pipe.bore, **ring)
    material = pipe.material.material if pipe.material else None
    most = project.criteria.deflection
    if most is None:
        most = 0.03 if material == "ductile_iron" else 0.05
        work.assume("deflection")
    work.check_at_most("burial.deflection", pipe.name, Kind.RATIO, deflection, most)
    # Plastics are judged by their deflection.
    if material in ("pe", "pvc", "grp"):
        return replace(loaded, deflection=deflection)
    stress = step(formulas.BENDING_STRESS, wall=pipe.wall, bending_factor=bending_factor, **ring)
    if pipe.material and pipe.material.yield_mpa:
        limit = pipe.material.yield_mpa * 1e6 / 2
        work.check_at_most("burial.bending", pipe.name, Kind.STRESS, stress, limit)
    else:
        work.check("burial.bending", pipe.name, "not_checked", Kind.STRESS.of(stress))
    return replace(loaded, deflection=deflection, bending_stress=stress)
