"""What resistance does each pipe offer, new and aged?"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast

from reportgen.core.phrases import Phrase, named, phrase
from reportgen.core.units import Kind, Quantity
from reportgen.core.working import Working
from reportgen.physics.hydraulics.friction import Conduit, Law
from reportgen.project.project import Project
from reportgen.project.route import Leg, route
from reportgen.stages.network.fittings import FittedItem, fit
from reportgen.stages.stage import Stage, note_defaults

Condition = Literal["new", "aged"]


@dataclass(frozen=True)
class Line:
    leg: Leg
    fittings: tuple[FittedItem, ...]
    conduits: Mapping[Condition, Conduit]

    @property
    def name(self) -> str:
        return self.leg.name

    @property
    def aged(self) -> Conduit:
        return self.conduits["aged"]

    @property
    def volume(self) -> float:
        return self.leg.bore_area * self.leg.pipe.length

    def coefficient(self, condition: Condition) -> Quantity | None:
        kind = Kind.ROUGHNESS if self.aged.law == "darcy_weisbach" else Kind.NUMBER
        return None if self.aged.law == "lang" else kind.of(self.conduits[condition].coefficient)

    @property
    def size(self) -> Phrase | str:
        """The designation, or the bore where there is none."""
        leg = self.leg
        if leg.size is None:
            return leg.pipe.size or phrase("pipe.by_bore", bore=Kind.DIAMETER.of(leg.bore))
        return leg.size.designation

    @property
    def make(self) -> Phrase | None:
        """Material, standard and class."""
        leg = self.leg
        if leg.material is None:
            return None
        material = named(leg.material.material)
        if leg.size:
            return phrase("pipe.make", material=material, standard=leg.size.standard, grade=leg.size.pipe_class)
        return phrase("pipe.classed", material=material, grade=leg.pipe.pipe_class) if leg.pipe.pipe_class else material

    @property
    def description(self) -> Phrase | str:
        return phrase("pipe.described", size=self.size, make=self.make) if self.make else self.size


@dataclass(frozen=True)
class Pipework(Stage):
    lines: tuple[Line, ...]

    @cached_property
    def mains(self) -> list[Line]:
        return [line for line in self.lines if line.leg.role == "main"]

    @property
    def suction(self) -> list[Line]:
        return [line for line in self.lines if line.leg.is_suction]

    @cached_property
    def ages(self) -> bool:
        return any(line.conduits["new"] != line.aged for line in self.lines)


def resolve_pipework(project: Project) -> Pipework:
    work = Working()
    legs = route(project)
    lines = []
    for leg in legs:
        if leg.size:
            work.cite(leg.size.citation)
        fittings = tuple(fit(work, project, leg, legs, index) for index in range(len(leg.pipe.fittings)))
        total = float(sum(item.total_coefficient or 0 for item in fittings))
        added_length = float(sum(item.count * (item.equivalent_length or 0) for item in fittings))
        law, new, aged = _friction(work, project, leg)
        conduits: dict[Condition, Conduit] = {
            "new": Conduit(leg.pipe.length, leg.bore, law, new, total, added_length),
            "aged": Conduit(leg.pipe.length, leg.bore, law, aged, total, added_length),
        }
        lines.append(Line(leg, fittings, conduits))
    return Pipework(work.record(), tuple(lines))


def _friction(work: Working, project: Project, leg: Leg) -> tuple[Law, float, float]:
    pipe = leg.pipe
    law = cast(Law, "fixed_factor" if pipe.friction_factor else pipe.friction or project.criteria.friction)
    for other_law, key in (("darcy_weisbach", "roughness"), ("hazen_williams", "c"), ("manning", "n")):
        if other_law != law and pipe.gives(key):
            work.assume("unused_coefficient", key=key, pipe=pipe.name, law=named(law))
    if pipe.friction_factor:
        return "fixed_factor", pipe.friction_factor.new, pipe.friction_factor.aged
    if pipe.friction is None:
        note_defaults(work, project, "criteria.friction")
    if law == "lang":
        return law, 0.0, 0.0
    if given := {"darcy_weisbach": pipe.roughness, "hazen_williams": pipe.c, "manning": pipe.n}[law]:
        return law, given.new, given.aged
    material = leg.material
    assert material
    work.cite(material.citation)
    kind, new, aged = {
        "darcy_weisbach": (Kind.ROUGHNESS, material.roughness_new_mm / 1000, material.roughness_aged_mm / 1000),
        "hazen_williams": (Kind.NUMBER, material.c_new, material.c_aged),
        "manning": (Kind.NUMBER, material.manning_n, material.manning_n),
    }[law]
    work.assume(f"coefficient.{law}", material=named(material.material), new=kind.of(new), aged=kind.of(aged))
    return law, new, aged
