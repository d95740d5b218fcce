"""Each pipe with its place in the station and its true dimensions."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from reportgen.catalog.standards.fittings import FittingLoss, find_fitting
from reportgen.catalog.standards.pipes import Material, PipeSize, find_material, find_size
from reportgen.catalog.surveys import SurveyPoint
from reportgen.project import topology
from reportgen.project.document import KeyPath
from reportgen.project.project import Project
from reportgen.project.sections.pipework import LOSS_KEYS, Fitting, Loss, Pipe

Role = Literal["suction_main", "suction", "discharge", "main"]


class ProfilePoint(NamedTuple):
    # From the pipe's start, stretched to its length; and as the survey has it.
    along: float
    chainage: float
    level: float
    ground: float | None = None


@dataclass(frozen=True)
class Leg:
    pipe: Pipe
    role: Role
    key_path: KeyPath
    start: str
    end: str
    material: Material | None
    size: PipeSize | None
    bore: float
    outside_diameter: float | None
    wall: float | None
    profile: tuple[ProfilePoint, ...] = ()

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
        cover, measured = self.pipe.cover, self.measured_covers
        if cover is None or not measured:
            return cover
        alongs, covers = zip(*measured, strict=True)
        least = min(covers) if along is None else float(np.interp(along, alongs, covers))
        return cover if least > cover - 1e-3 else max(least, 0)

    @property
    def name(self) -> str:
        return self.pipe.name

    @property
    def is_suction(self) -> bool:
        return self.role in ("suction_main", "suction")

    @property
    def is_per_pump(self) -> bool:
        return self.role in ("suction", "discharge")


@dataclass(frozen=True)
class End:
    """One end of a reducer or an expander."""

    bore: float
    outside_diameter: float | None


def route(project: Project) -> list[Leg]:
    """Suction mains, each pump's own pipes, then the mains. A pipe's `start` and `end` are as typed."""
    named = [(pipe.name, pipe.start, pipe.end) for pipe in project.pipes]
    links = topology.connect(named, [outlet.name for outlet in project.outlets])
    suction = topology.suction_side(links)
    shared = [
        _leg(project, pipe, "suction_main" if suction & {start, end} else "main", ("pipes", at), start, end)
        for at, (pipe, (_, start, end)) in enumerate(zip(project.pipes, links, strict=True))
    ]

    def own(role: Role, pipes: tuple[Pipe, ...]) -> list[Leg]:
        at_pumps = (topology.PUMPS, topology.PUMPS)
        return [_leg(project, pipe, role, ("pumps", role, at), *at_pumps) for at, pipe in enumerate(pipes)]

    return [
        *(leg for leg in shared if leg.is_suction),
        *own("suction", project.pumps.suction),
        *own("discharge", project.pumps.discharge),
        *(leg for leg in shared if not leg.is_suction),
    ]


def _leg(project: Project, pipe: Pipe, role: Role, key_path: KeyPath, start: str, end: str) -> Leg:
    material = find_material(project.tables, pipe.material) if pipe.material else None
    size = None
    bore, outside, wall = pipe.bore, pipe.outside_diameter, pipe.wall
    if pipe.material and pipe.size and pipe.pipe_class:
        size = find_size(project.tables, pipe.material, pipe.standard, pipe.size, pipe.pipe_class)
        outside, wall = outside or size.outside_diameter_mm / 1000, wall or size.wall_mm / 1000
        lining = size.outside_diameter_mm - 2 * size.wall_mm - size.bore_mm
        bore = bore or outside - 2 * wall - lining / 1000
    if bore is None:
        assert outside and wall
        bore = outside - 2 * wall
    if outside is None and wall is not None:
        outside = bore + 2 * wall
    return Leg(
        pipe,
        role,
        key_path,
        start,
        end,
        material,
        size,
        bore,
        outside,
        wall,
        _profile(project, pipe, bore, outside or bore),
    )


def surveyed(project: Project, pipe: Pipe) -> tuple[SurveyPoint, ...]:
    if pipe.profile and pipe.profile.path:
        return project.files.surveys[pipe.name].points
    return (
        tuple(SurveyPoint(each.chainage, each.level, each.ground) for each in pipe.profile.points)
        if pipe.profile
        else ()
    )


def _profile(project: Project, pipe: Pipe, bore: float, outside: float) -> tuple[ProfilePoint, ...]:
    def centre(point: SurveyPoint) -> float:
        if point.level is not None:
            return point.level
        return (
            point.invert + bore / 2
            if point.invert is not None
            else (point.ground or 0) - (pipe.cover or 0) - outside / 2
        )

    points = surveyed(project, pipe)
    if not points or (span := points[-1].chainage - points[0].chainage) <= 0:
        return ()
    return tuple(
        ProfilePoint(
            pipe.length * ((each.chainage - points[0].chainage) / span), each.chainage, centre(each), each.ground
        )
        for each in points
    )


def standard_row(project: Project, fitting: Fitting, leg: Leg) -> FittingLoss | None:
    """The table's row for this fitting, or for the standard one that it is a kind of."""
    own = project.fittings.get(fitting.type)
    return find_fitting(project.tables, own.type if own and own.type else fitting.type, fitting.kind, leg.bore)


def stated_loss(project: Project, fitting: Fitting) -> Loss | None:
    return fitting if fitting.gives(*LOSS_KEYS) else project.fittings.get(fitting.type)


def other_end(fitting: Fitting, shape: str, leg: Leg, legs: list[Leg]) -> End | None:
    """A cone ends its pipe and leads to the next; failing that, it starts its pipe and comes from the one before."""
    if outside := fitting.to_outside_diameter:
        return End(outside * leg.bore / (leg.outside_diameter or leg.bore), outside)
    narrows = shape == "reducer"
    after = [other for other in legs if _leads_into(leg, other, legs)]
    before = [other for other in legs if _leads_into(other, leg, legs)]
    for neighbours, smaller in ((after, narrows), (before, not narrows)):
        # Where pipes of several sizes meet, it is not known which the cone leads to.
        ends = {End(other.bore, other.outside_diameter) for other in neighbours}
        if len(ends) == 1 and (end := ends.pop()).bore != leg.bore and (end.bore < leg.bore) == smaller:
            return end
    return None


def _leads_into(first: Leg, second: Leg, legs: list[Leg]) -> bool:
    if first is second or first.end != second.start:
        return False
    if first.end != topology.PUMPS:
        return True
    own = [leg.name for leg in legs if leg.is_per_pump]

    def place(leg: Leg) -> int:
        return own.index(leg.name) if leg.is_per_pump else -1 if leg.is_suction else len(own)

    return place(second) == place(first) + 1
