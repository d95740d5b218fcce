"""Each pipe with its place in the station and its true dimensions."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from reportgen.catalog.standards.fittings import FittingLoss, find_fitting
from reportgen.catalog.standards.pipes import Material, PipeSize, find_material, find_size
from reportgen.catalog.surveys import SurveyPoint
from reportgen.core.phrases import Phrase, Text, named, phrase
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.valves import Held
from reportgen.project import topology
from reportgen.project.document import KeyPath
from reportgen.project.parts import Waterway
from reportgen.project.sections.pipework import CONTROL_VALVES, LOSS_KEYS, Fitting, Loss
from reportgen.project.sections.pipework import Pipe as PipeSettings

Role = Literal["suction_main", "suction", "discharge", "main"]


class ProfilePoint(NamedTuple):
    # From the pipe's start, stretched to its length; and as the survey has it.
    along: float
    chainage: float
    level: float
    ground: float | None = None


@dataclass(frozen=True)
class Pipe:
    """A pipe in its place, with its true dimensions. `settings` is what the project file says of it."""

    settings: PipeSettings
    role: Role
    key_path: KeyPath
    start: str
    end: str
    material: Material | None
    size: PipeSize | None
    bore: float
    outside_diameter: float | None
    wall: float | None
    profile: tuple[ProfilePoint, ...]

    def point_at(self, along: float) -> ProfilePoint:
        alongs, chainages, levels, _ = zip(*self.profile, strict=True)
        return ProfilePoint(along, float(np.interp(along, alongs, chainages)), float(np.interp(along, alongs, levels)))

    @property
    def bore_area(self) -> float:
        return np.pi * self.bore**2 / 4

    @property
    def measured_covers(self) -> list[tuple[float, float]]:
        """The distance along the pipe and the cover, wherever the survey gives the ground."""
        radius = (self.outside_diameter or self.bore) / 2
        return [(each.along, each.ground - each.level - radius) for each in self.profile if each.ground is not None]

    def least_cover(self, along: float | None = None) -> float | None:
        """The typed cover, or less where the survey shows less: at one place, or anywhere. Zero is above ground."""
        cover, measured = self.settings.cover, self.measured_covers
        if cover is None or not measured:
            return cover
        alongs, covers = zip(*measured, strict=True)
        least = min(covers) if along is None else float(np.interp(along, alongs, covers))
        return cover if least > cover - 1e-3 else max(least, 0)

    @property
    def name(self) -> str:
        return self.settings.name

    @property
    def length(self) -> float:
        return self.settings.length

    @property
    def volume(self) -> float:
        return self.bore_area * self.length

    @property
    def designation(self) -> Text:
        """Such as DN150, or the bore where there is none."""
        if self.size is None:
            return self.settings.size or phrase("pipe.by_bore", bore=Kind.DIAMETER.of(self.bore))
        return self.size.designation if (self.settings.size or "").upper().startswith("DN") else self.size.name

    @property
    def made_of(self) -> Phrase:
        assert self.material
        return named(self.size.made_of if self.size else self.material.material)

    @property
    def description(self) -> Text:
        """With its material, standard and class."""
        if self.material is None:
            return self.designation
        make = self.made_of
        if self.size:
            usual, typed = self.size.pipe_class, self.size.class_named(self.settings.pipe_class or "")
            grade = phrase("pipe.named", name=usual, american=typed if usual.startswith("PN") else usual)
            make = phrase("pipe.make", material=make, standard=self.size.standard, grade=grade)
        elif self.settings.pipe_class:
            make = phrase("pipe.classed", material=make, grade=self.settings.pipe_class)
        return phrase("pipe.described", size=self.designation, make=make)

    @property
    def is_suction(self) -> bool:
        return self.role in ("suction_main", "suction")

    @property
    def nodes(self) -> tuple[str, str]:
        """Its ends, with the pumps' two sides told apart."""
        if self.is_per_pump:
            return topology.INLET, topology.INLET if self.is_suction else topology.PUMPS
        start, end = (
            topology.INLET if self.is_suction and node == topology.PUMPS else node for node in (self.start, self.end)
        )
        return start, end

    @property
    def is_per_pump(self) -> bool:
        return self.role in ("suction", "discharge")


@dataclass(frozen=True)
class End:
    """One end of a reducer or an expander."""

    bore: float
    outside_diameter: float | None


def route(waterway: Waterway) -> list[Pipe]:
    """Suction mains, each pump's own pipes, then the mains. A pipe's `start` and `end` are as typed."""
    ends = [(settings.name, settings.start, settings.end) for settings in waterway.pipes]
    links = topology.connect(ends, [outlet.name for outlet in waterway.outlets])
    suction = topology.suction_side(links)
    typed = ("pumps", "discharge") if waterway.has_own_mains else ("pipes",)
    shared = [
        _placed(waterway, settings, "suction_main" if suction & {start, end} else "main", (*typed, at), start, end)
        for at, (settings, (_, start, end)) in enumerate(zip(waterway.pipes, links, strict=True))
    ]

    return [
        *(pipe for pipe in shared if pipe.is_suction),
        *own_pipes(waterway, "suction", waterway.pumps.suction),
        *own_pipes(waterway, "discharge", waterway.pumps.discharge),
        *(pipe for pipe in shared if not pipe.is_suction),
    ]


def own_pipes(waterway: Waterway, role: Role, typed: tuple[PipeSettings, ...]) -> list[Pipe]:
    """Those of which each pump, or each ram, has its own."""
    ends = (topology.PUMPS, topology.PUMPS)
    return [_placed(waterway, each, role, ("pumps", role, at), *ends) for at, each in enumerate(typed)]


def _placed(waterway: Waterway, settings: PipeSettings, role: Role, key_path: KeyPath, start: str, end: str) -> Pipe:
    material = find_material(waterway.tables, settings.material) if settings.material else None
    size = None
    bore, outside, wall = settings.bore, settings.outside_diameter, settings.wall
    if settings.material and settings.size and settings.pipe_class:
        size = find_size(waterway.tables, settings.material, settings.standard, settings.size, settings.pipe_class)
        outside, wall = outside or size.outside_diameter_mm / 1000, wall or size.wall_mm / 1000
        lining = size.outside_diameter_mm - 2 * size.wall_mm - size.bore_mm
        bore = bore or outside - 2 * wall - lining / 1000
    if bore is None:
        assert outside and wall
        bore = outside - 2 * wall
    if outside is None and wall is not None:
        outside = bore + 2 * wall
    return Pipe(
        settings=settings,
        role=role,
        key_path=key_path,
        start=start,
        end=end,
        material=material,
        size=size,
        bore=bore,
        outside_diameter=outside,
        wall=wall,
        profile=_profile(waterway, settings, bore, outside or bore),
    )


def surveyed(waterway: Waterway, settings: PipeSettings) -> tuple[SurveyPoint, ...]:
    if settings.profile and settings.profile.path:
        return waterway.surveys[settings.name].points
    typed = settings.profile.points if settings.profile else ()
    return tuple(SurveyPoint(each.chainage, each.level, each.ground) for each in typed)


def _profile(waterway: Waterway, settings: PipeSettings, bore: float, outside: float) -> tuple[ProfilePoint, ...]:
    def centre(point: SurveyPoint) -> float:
        if point.level is not None:
            return point.level
        if point.invert is not None:
            return point.invert + bore / 2
        return (point.ground or 0) - (settings.cover or 0) - outside / 2

    points = surveyed(waterway, settings)
    if not points or (span := points[-1].chainage - points[0].chainage) <= 0:
        return ()
    return tuple(
        ProfilePoint(
            settings.length * ((each.chainage - points[0].chainage) / span), each.chainage, centre(each), each.ground
        )
        for each in points
    )


def standard_row(waterway: Waterway, fitting: Fitting, pipe: Pipe) -> FittingLoss | None:
    """The table's row for this fitting, or for the standard one that it is a kind of."""
    own = waterway.fittings.get(fitting.type)
    return find_fitting(waterway.tables, own.type if own and own.type else fitting.type, fitting.kind, pipe.bore)


def held_by(waterway: Waterway, fitting: Fitting) -> Held | None:
    """What it holds at its setting, if it is a kind of control valve."""
    own = waterway.fittings.get(fitting.type)
    return CONTROL_VALVES.get(own.type if own and own.type else fitting.type)


def stated_loss(waterway: Waterway, fitting: Fitting) -> Loss | None:
    return fitting if fitting.gives(*LOSS_KEYS) else waterway.fittings.get(fitting.type)


def other_end(fitting: Fitting, shape: str, pipe: Pipe, pipes: list[Pipe]) -> End | None:
    """A cone ends its pipe and leads to the next; failing that, it starts its pipe and comes from the one before."""
    if outside := fitting.to_outside_diameter:
        return End(outside * pipe.bore / (pipe.outside_diameter or pipe.bore), outside)
    narrows = shape == "reducer"
    after = [other for other in pipes if _leads_into(pipe, other, pipes)]
    before = [other for other in pipes if _leads_into(other, pipe, pipes)]
    for neighbours, smaller in ((after, narrows), (before, not narrows)):
        # Where pipes of several sizes meet, it is not known which the cone leads to.
        ends = {End(other.bore, other.outside_diameter) for other in neighbours}
        if len(ends) == 1 and (end := ends.pop()).bore != pipe.bore and (end.bore < pipe.bore) == smaller:
            return end
    return None


def _leads_into(first: Pipe, second: Pipe, pipes: list[Pipe]) -> bool:
    if first is second or first.end != second.start:
        return False
    if first.end != topology.PUMPS:
        return True
    own = [pipe.name for pipe in pipes if pipe.is_per_pump]

    def place(pipe: Pipe) -> int:
        return own.index(pipe.name) if pipe.is_per_pump else -1 if pipe.is_suction else len(own)

    return place(second) == place(first) + 1
