"""What resistance does each pipe offer, new and aged?"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast

from reportgen.core.phrases import named
from reportgen.core.units import Kind, Quantity
from reportgen.core.working import Working
from reportgen.physics.hydraulics.friction import Law, PipeResistance
from reportgen.project.parts import Waterway
from reportgen.project.route import Pipe, route
from reportgen.stages.network.fittings import FittedItem, fit, line_shaft_in
from reportgen.stages.stage import Stage, note_defaults

Condition = Literal["new", "aged"]
_ROUNDED_UP, _MUCH_SMOOTHER, _GREATEST_C = 1.05, 20, 155


@dataclass(frozen=True)
class FittedPipe(Pipe):
    """A pipe with what it loses."""

    fittings: tuple[FittedItem, ...]
    resistances: Mapping[Condition, PipeResistance]

    @property
    def is_one_way(self) -> bool:
        return any(item.is_one_way for item in self.fittings)

    @cached_property
    def control_valve(self) -> FittedItem | None:
        return next((item for item in self.fittings if item.held), None)

    @property
    def valve_node(self) -> str:
        """Where its control valve stands."""
        return self.start if self.control_valve and self.control_valve.held == "start" else self.end

    @property
    def aged(self) -> PipeResistance:
        return self.resistances["aged"]

    def coefficient(self, condition: Condition) -> Quantity | None:
        kind = Kind.ROUGHNESS if self.aged.law == "darcy_weisbach" else Kind.NUMBER
        return None if self.aged.law == "lang" else kind.of(self.resistances[condition].coefficient)


@dataclass(frozen=True)
class Pipework(Stage):
    pipes: tuple[FittedPipe, ...]

    @cached_property
    def mains(self) -> list[FittedPipe]:
        return [pipe for pipe in self.pipes if pipe.role == "main"]

    @property
    def suction(self) -> list[FittedPipe]:
        return [pipe for pipe in self.pipes if pipe.is_suction]

    @cached_property
    def controlled(self) -> list[FittedPipe]:
        return [pipe for pipe in self.mains if pipe.control_valve]

    @cached_property
    def ages(self) -> bool:
        return any(pipe.resistances["new"] != pipe.aged for pipe in self.pipes)


def resolve_pipework(waterway: Waterway) -> Pipework:
    work = Working()
    pipes = route(waterway)
    fitted = []
    for pipe in pipes:
        if pipe.size:
            work.cite(pipe.size.citation)
        if pipe.size and pipe.size.standard == "ISO 2531" and pipe.size.pipe_class.startswith("K"):
            work.assume("k_class", grade=pipe.size.pipe_class)
        fittings = tuple(fit(work, waterway, pipe, pipes, index) for index in range(len(pipe.settings.fittings)))
        if waterway.pumps.line_shaft and pipe is next(each for each in pipes if not each.is_suction):
            fittings += (line_shaft_in(work, waterway.pumps.line_shaft, pipe),)
        fixed = sum(item.count * item.fixed_loss for item in fittings)
        total = float(sum(item.total_coefficient or 0 for item in fittings))
        added_length = float(sum(item.count * (item.equivalent_length or 0) for item in fittings))
        law, new, aged = _friction(work, waterway, pipe)
        _check_data(work, pipe, law, aged)
        resistances: dict[Condition, PipeResistance] = {
            "new": PipeResistance(pipe.length, pipe.bore, law, new, total, added_length, fixed),
            "aged": PipeResistance(pipe.length, pipe.bore, law, aged, total, added_length, fixed),
        }
        fitted.append(FittedPipe(**vars(pipe), fittings=fittings, resistances=resistances))
    return Pipework(work.record(), tuple(fitted))


def _check_data(work: Working, pipe: Pipe, law: Law, aged: float) -> None:
    """Typed figures that would flatter the design."""
    rating, of_class = pipe.settings.rating, (pipe.size.rating_kpa or 0) * 1000 if pipe.size else 0
    if rating and of_class and rating > _ROUNDED_UP * of_class and not pipe.settings.gives("wall"):
        work.check("pipe.data", pipe.name, "warn", Kind.PRESSURE.of(rating), Kind.PRESSURE.of(of_class), says="rating")
    if law == "hazen_williams" and aged > _GREATEST_C:
        work.check("pipe.data", pipe.name, "warn", Kind.NUMBER.of(aged), Kind.NUMBER.of(_GREATEST_C), says="c")
    new = pipe.material.roughness_new_mm / 1000 if pipe.material else 0
    if law == "darcy_weisbach" and 0 < aged < new / _MUCH_SMOOTHER:
        work.check("pipe.data", pipe.name, "warn", Kind.ROUGHNESS.of(aged), Kind.ROUGHNESS.of(new), says="roughness")
    if pipe.is_suction and any(fitting.opening and fitting.opening < 1 for fitting in pipe.settings.fittings):
        work.check("pipe.data", pipe.name, "warn", says="throttled")


def _friction(work: Working, waterway: Waterway, pipe: Pipe) -> tuple[Law, float, float]:
    settings = pipe.settings
    law = cast(Law, "fixed_factor" if settings.friction_factor else settings.friction or waterway.criteria.friction)
    for other_law, key in (("darcy_weisbach", "roughness"), ("hazen_williams", "c"), ("manning", "n")):
        if other_law != law and settings.gives(key):
            work.assume("unused_coefficient", key=key, pipe=settings.name, law=named(law))
    if settings.friction_factor:
        return "fixed_factor", settings.friction_factor.new, settings.friction_factor.aged
    if settings.friction is None:
        note_defaults(work, waterway, "criteria.friction")
    if law == "lang":
        return law, 0.0, 0.0
    if given := {"darcy_weisbach": settings.roughness, "hazen_williams": settings.c, "manning": settings.n}[law]:
        return law, given.new, given.aged
    material = pipe.material
    assert material
    work.cite(material.citation)
    kind, new, aged = {
        "darcy_weisbach": (Kind.ROUGHNESS, material.roughness_new_mm / 1000, material.roughness_aged_mm / 1000),
        "hazen_williams": (Kind.NUMBER, material.c_new, material.c_aged),
        "manning": (Kind.NUMBER, material.manning_n, material.manning_n),
    }[law]
    work.assume(f"coefficient.{law}", material=pipe.made_of, new=kind.of(new), aged=kind.of(aged))
    return law, new, aged
