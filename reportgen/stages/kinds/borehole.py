"""How far does pumping lower the water in the well, does the pump stay under it, and does its riser hold?"""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.kinds import borehole as formulas
from reportgen.project.sections.well import Well
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_section_defaults

_BOREHOLE = phrase("subject.borehole")
_NO_POINT = "pump.operating_region.no_point"
# Room for the motor under the pump, and for silt under that.
_LEAST_OVER_BOTTOM = 2.0
_PUSH_IN = ("AWWA C900", "AWWA C151", "ISO 2531", "ISO 1452")
_BOWL_OVER_IMPELLER = 1.1
# A set's mass in kg, and its kg for each watt of the motor.
_SET_MASS = (20.0, 5e-3)
# On the plain wall of a metal riser, whose threads take half of it.
_METAL_STRESS, _LEAST_METAL_GPA = 50e6, 50


@dataclass(frozen=True)
class Borehole(Stage):
    LIMITS = ("borehole",)
    FOLLOWS = "station"

    settings: Well
    rest_level: float
    drawdown: float
    pumping_level: float
    # At the greatest flow from the lowest rest level.
    lowest_level: float
    # At the wellhead.
    riser_load: float | None
    is_solar: bool

    def duty_facts(self) -> Facts:
        drawdown, level = Kind.HEAD.of(self.drawdown), Kind.LEVEL.of(self.pumping_level)
        return {"drawdown": phrase("summary.drawdown_value", drawdown=drawdown, level=level)}

    def published(self) -> Json:
        levels = {"rest_level_m": self.rest_level, "drawdown_m": self.drawdown, "pumping_level_m": self.pumping_level}
        well = {"well": levels | {"lowest_level_m": self.lowest_level, "riser_load_n": self.riser_load}}
        return {**well, "solar": {"borehole": levels}} if self.is_solar else well


def design(results: Results) -> Borehole:
    project, operation, settings = results.project, results.operation, results.project.well
    assert settings
    work, rest, key = Working(), project.source.level.min, "source.well" if project.source.well else "solar.borehole"
    step = work.about("borehole", phrase("subject.design_point"))
    drawdown = settings.drawdown_at(project.design_flow, project.design_flow, step)
    pumping_level = step(formulas.PUMPING_LEVEL, rest_level=rest, drawdown=drawdown)

    flow, deepest = max(state.flow for state in operation.states if state.corner.source_level == "min"), drawdown
    if flow > project.design_flow:
        step = work.about("borehole.greatest", phrase("subject.greatest_flow"))
        deepest = settings.drawdown_at(flow, project.design_flow, step)
    # Past the end of its curve, the pump draws more than any flow that is known.
    is_known = not any(each.miss == "beyond_curve" and each.corner.source_level == "min" for each in operation.points)
    _check_yield(work, settings, key, flow, is_known)
    load = None
    if (level := project.pumps.level) is None:
        work.lacks("borehole.submergence", _BOREHOLE, "pumps.level")
    elif results.is_submerged:
        note_section_defaults(work, settings, key, "submergence")
        over = step(formulas.WATER_OVER_PUMP, rest_level=rest, drawdown=deepest, pump_level=level)
        highest = Kind.LEVEL.or_less(rest - deepest - settings.submergence)
        if is_known or not at_most(settings.submergence, over):
            work.check_at_least("borehole.submergence", _BOREHOLE, Kind.HEAD, over, settings.submergence, level=highest)
        else:
            work.check("borehole.submergence", _BOREHOLE, "not_checked", says=_NO_POINT)
        if settings.bottom_level is None:
            work.lacks("borehole.depth", _BOREHOLE, f"{key}.bottom_level")
        else:
            room = level - settings.bottom_level
            work.check_at_least("borehole.depth", _BOREHOLE, Kind.HEAD, room, _LEAST_OVER_BOTTOM)
        _check_fit(work, results)
        load = _check_riser(work, results, settings, key)
    elif settings.bottom_level is not None and rest - deepest <= settings.bottom_level:
        work.check("borehole.depth", _BOREHOLE, "fail", Kind.LEVEL.of(rest - deepest), says="dry")
    return Borehole(work.record(), settings, rest, drawdown, pumping_level, rest - deepest, load, bool(project.solar))


def _check_yield(work: Working, settings: Well, key: str, flow: float, is_known: bool) -> None:
    if (safe := settings.allowed_flow) is None:
        work.lacks("borehole.yield", _BOREHOLE, f"{key}.safe_yield")
    elif not is_known and at_most(flow, safe):
        work.check("borehole.yield", _BOREHOLE, "not_checked", says=_NO_POINT)
    elif settings.at and at_most(flow, safe) and not at_most(flow, settings.at):
        work.check("borehole.yield", _BOREHOLE, "warn", Kind.FLOW.of(flow), Kind.FLOW.of(settings.at))
    else:
        work.check_at_most("borehole.yield", _BOREHOLE, Kind.FLOW, flow, safe)


def _check_fit(work: Working, results: Results) -> None:
    """A modelled pump's impeller is no product's."""
    curve, casing = results.curve, results.project.motors.well_diameter
    if curve and curve.impeller and casing and not (results.selection and results.selection.catalog.is_reference):
        work.check_at_most("borehole.fit", _BOREHOLE, Kind.DIAMETER, _BOWL_OVER_IMPELLER * curve.impeller, casing)


def _hanging(results: Results, depth: float) -> Iterator[tuple[FittedPipe, float]]:
    """Each pipe from the pump upwards, with the length of it that hangs in the well."""
    for pipe in (each for each in results.pipework.pipes if not each.is_suction):
        if depth > 0:
            yield pipe, min(pipe.length, depth)
        depth -= pipe.length


def _check_riser(work: Working, results: Results, settings: Well, key: str) -> float | None:
    project, head = results.project, results.curve.shut_off_head if results.curve else None
    top = project.site.ground_level
    if top is None or head is None:
        work.lacks("borehole.riser", _BOREHOLE, "site.ground_level" if top is None else "pumps.catalog")
        return None
    if (mass := settings.set_mass) is None:
        power = project.solar.pump_power if project.solar else results.electrical.motor.rated_power
        mass = _SET_MASS[0] + _SET_MASS[1] * (power or 0)
        work.default(f"{key}.set_mass", Kind.MASS.of(mass))
    load = None
    for pipe, length in _hanging(results, top - results.installation.levels.pump):
        step = work.about(f"riser.{pipe.name}", pipe.name)
        if not (pipe.wall and pipe.material and pipe.material.density_kg_m3 and _allowed_load(results, pipe)):
            work.check("borehole.riser", pipe.name, "not_checked")
            return None
        wall = {"outside_diameter": pipe.outside_diameter or pipe.bore, "wall": pipe.wall}
        own = step(formulas.RISER_MASS, wall_density=pipe.material.density_kg_m3, length=length, **wall)
        water = {"density": results.conditions.density, "shut_off_head": head, "bore": pipe.bore}
        load = step(formulas.RISER_LOAD, hanging_mass=mass, riser_mass=own, **water)
        work.check_at_most("borehole.riser", pipe.name, Kind.FORCE, load, _allowed_load(results, pipe, step))
        mass += own
        _check_joints(work, results, pipe)
    return load


def _check_joints(work: Working, results: Results, pipe: FittedPipe) -> None:
    """Schedule PVC is rated with cemented joints, and a riser is threaded so that it can be pulled."""
    pressure = results.pressure.pipes[pipe.name]
    standard = pipe.size.standard if pipe.size and not pipe.settings.rating else None
    if standard in _PUSH_IN:
        work.check("borehole.riser", pipe.name, "warn", says="push_in")
    elif standard == "ASTM D1785" and pressure.allowed:
        greatest, threaded = pressure.greatest_in_service, pressure.allowed / 2
        if threaded < greatest <= pressure.allowed:
            work.check("borehole.riser", pipe.name, "warn", Kind.PRESSURE.of(greatest), Kind.PRESSURE.of(threaded))


def _allowed_load(results: Results, pipe: FittedPipe, step: Evaluate = quietly) -> float:
    """Nought where it is not known."""
    assert pipe.material and pipe.wall
    wall = {"outside_diameter": pipe.outside_diameter or pipe.bore, "wall": pipe.wall}
    if (pipe.material.modulus_gpa or 0) > _LEAST_METAL_GPA:
        return step(formulas.ALLOWED_ON_METAL, allowed_stress=_METAL_STRESS, **wall)
    return step(formulas.ALLOWED_LOAD, allowed_pressure=results.pressure.pipes[pipe.name].allowed or 0, **wall)
