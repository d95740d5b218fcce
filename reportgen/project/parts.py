"""The parts of a project that the slow stages take. While its parts are equal, a stage's result stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.catalog.standards.tables import Tables
from reportgen.catalog.surveys import Survey
from reportgen.project.document import Places
from reportgen.project.sections.criteria import Criteria
from reportgen.project.sections.pipework import Junction, Outlet, OwnFitting, Pipe
from reportgen.project.sections.pumps import Pumps
from reportgen.project.sections.site import Source


@dataclass(frozen=True)
class Waterway:
    """All that the water passes, from the source to the outlets, and the limits that it is judged by."""

    source: Source
    pumps: Pumps
    fittings: Mapping[str, OwnFitting]
    pipes: tuple[Pipe, ...]
    junctions: tuple[Junction, ...]
    outlets: tuple[Outlet, ...]
    ground_level: float | None
    design_flow: float
    criteria: Criteria
    tables: Tables
    surveys: Mapping[str, Survey]
    places: Places = field(compare=False, repr=False)

    @property
    def outlets_move(self) -> bool:
        return any(outlet.level.min != outlet.level.max for outlet in self.outlets)


@dataclass(frozen=True)
class Driver:
    """What is known of the motor and its starter before the pump is chosen."""

    starter: str
    drive_efficiency: float
    motor_efficiency: float | None
    poles: int | None
    frequency: float | None
    speed: float | None
    power: float | None
