"""Does each buried pipe stand its trench, its traffic and a high water table?"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.core.phrases import named
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Evaluate, Status, Working, at_most
from reportgen.physics.civil import burial as formulas
from reportgen.project.route import Leg
from reportgen.stages.network.materials import soil_bearing, wall_modulus
from reportgen.stages.network.system import System
from reportgen.stages.stage import Json, Stage, note_defaults


@dataclass(frozen=True)
class Buried:
    name: str
    cover: float
    trench_width: float
    earth_pressure: float
    traffic_pressure: float
    flotation: float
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


def check_burial(system: System) -> Burial:
    work, pipes = Working(), {}
    for leg in (line.leg for line in system.pipework.lines):
        if leg.pipe.cover is None:
            if leg.pipe.gives("surface", "bedding_angle"):
                work.lacks("burial.cover", leg.name, "cover")
            continue
        _check_cover(work, leg, leg.pipe.cover)
        if leg.outside_diameter is None:
            work.lacks("burial.deflection", leg.name, "outside_diameter", "wall")
            continue
        step = work.about(f"burial.{leg.name}", leg.name)
        loaded = _loads(work, system, leg, leg.pipe.cover, leg.outside_diameter, step)
        pipes[leg.name] = _ring(work, system, leg, loaded, step)
    return Burial(work.record(), pipes)


def _verdict(
    work: Working, name: str, leg: Leg, kind: Kind, value: float, limit: float, is_met: bool, otherwise: Status = "fail"
) -> None:
    work.check(f"burial.{name}", leg.name, "pass" if is_met else otherwise, kind.of(value), kind.of(limit))


def _check_cover(work: Working, leg: Leg, cover: float) -> None:
    if leg.pipe.surface is None:
        work.lacks("burial.cover", leg.name, "surface")
        return
    measured = [each for _, each in leg.measured_covers]
    least, limit = min([cover, *measured]), formulas.LEAST_COVER[leg.pipe.surface]
    _verdict(work, "cover", leg, Kind.LENGTH, least, limit, least > limit - 1e-3)
    if measured and max(measured) > 1.1 * cover + 0.1:
        work.check("burial.cover", leg.name, "warn", Kind.LENGTH.of(max(measured)), Kind.LENGTH.of(cover))


def _loads(work: Working, system: System, leg: Leg, cover: float, diameter: float, step: Evaluate) -> Buried:
    project, pipe = system.project, leg.pipe
    soil = project.site.soil
    note_defaults(work, project, "site.soil.unit_weight", "criteria.flotation_factor")
    if not pipe.gives("bedding_angle"):
        work.default("pipes.bedding_angle", Kind.ANGLE.of(pipe.bedding_angle))
    nominal = leg.size.nominal_mm / 1000 if leg.size else leg.bore
    width = step(formulas.TRENCH_WIDTH, outside_diameter=diameter, working_room=0.4 if nominal < 0.1 else 0.6)
    if cover <= formulas.PRISM_DEPTH:
        earth = step(formulas.PRISM_LOAD, unit_weight=soil.unit_weight, cover=cover)
    else:
        note_defaults(work, project, "site.soil.backfill")
        friction = formulas.MARSTON_FRICTION[soil.backfill]
        coefficient = step(formulas.MARSTON_COEFFICIENT, wall_friction=friction, cover=cover, trench_width=width)
        earth = step(
            formulas.MARSTON_LOAD, unit_weight=soil.unit_weight, marston_coefficient=coefficient, trench_width=width
        )
    traffic, shallowest = 0.0, leg.least_cover() or 0.0
    if shallowest < cover:
        work.assume("shallowest_cover", pipe=leg.name, cover=Kind.LENGTH.of(shallowest))
    if pipe.surface in (None, "road", "private_road"):
        traffic = step(formulas.TRAFFIC_LOAD, impact=formulas.impact_factor(shallowest), cover=shallowest)
    else:
        work.assume("no_traffic", surface=named(pipe.surface))

    density = leg.material.density_kg_m3 if leg.material and leg.wall else None
    if density is None:
        work.assume("weightless_pipe")
    weight = (density or 0) * GRAVITY * math.pi * (diameter - (leg.wall or 0)) * (leg.wall or 0)
    flotation = step(
        formulas.FLOTATION,
        unit_weight=soil.unit_weight,
        cover=shallowest,
        outside_diameter=diameter,
        pipe_weight=weight,
    )
    least = project.criteria.flotation_factor
    _verdict(work, "flotation", leg, Kind.NUMBER, flotation, least, at_most(least, flotation))
    bed = step(
        formulas.BED_PRESSURE,
        earth_pressure=earth,
        traffic_pressure=traffic,
        outside_diameter=diameter,
        pipe_weight=weight,
        water_weight=system.conditions.unit_weight * leg.bore_area,
        bedding_angle=pipe.bedding_angle,
    )
    if (bearing := soil_bearing(work, project, leg)) is None:
        work.lacks("burial.bed", leg.name, "site.soil.bearing")
    else:
        _verdict(work, "bed", leg, Kind.BEARING, bed, bearing, at_most(bed, bearing), "warn")
    return Buried(leg.name, cover, width, earth, traffic, flotation, bed)


def _ring(work: Working, system: System, leg: Leg, loaded: Buried, step: Evaluate) -> Buried:
    project, modulus = system.project, wall_modulus(work, leg)
    if not (leg.wall and modulus and leg.outside_diameter):
        work.lacks("burial.deflection", leg.name, "wall", "modulus")
        return loaded
    note_defaults(work, project, "site.soil.modulus")
    deflection_factor, bending_factor = formulas.BEDDING[round(leg.pipe.bedding_angle)]
    ring = {
        "deflection_factor": deflection_factor,
        "earth_pressure": loaded.earth_pressure,
        "traffic_pressure": loaded.traffic_pressure,
        "mean_radius": (leg.outside_diameter - leg.wall) / 2,
        "ring_stiffness": step(formulas.RING_STIFFNESS, modulus=modulus, wall=leg.wall),
        "soil_modulus": project.site.soil.modulus,
    }
    deflection = step(formulas.DEFLECTION, bore=leg.bore, **ring)
    material = leg.material.material if leg.material else None
    most = project.criteria.deflection
    if most is None:
        most = 0.03 if material == "ductile_iron" else 0.05
        work.assume("deflection")
    _verdict(work, "deflection", leg, Kind.RATIO, deflection, most, at_most(deflection, most))
    # Plastics are judged by their deflection.
    if material in ("pe", "pvc", "grp"):
        return replace(loaded, deflection=deflection)
    stress = step(formulas.BENDING_STRESS, wall=leg.wall, bending_factor=bending_factor, **ring)
    if leg.material and leg.material.yield_mpa:
        limit = leg.material.yield_mpa * 1e6 / 2
        _verdict(work, "bending", leg, Kind.STRESS, stress, limit, at_most(stress, limit))
    else:
        work.check("burial.bending", leg.name, "not_checked", Kind.STRESS.of(stress))
    return replace(loaded, deflection=deflection, bending_stress=stress)
