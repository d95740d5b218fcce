"""The parts of a project that the slow stages take. While its parts are equal, a stage's result stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.catalog.standards.tables import Tables
from reportgen.catalog.surveys import Survey
from reportgen.project.document import Places
from reportgen.project.sections.criteria import Criteria
from reportgen.project.sections.kinds.booster import PressureVessel
from reportgen.project.sections.pipework import Junction, Outlet, OwnFitting, Pipe
from reportgen.project.sections.pumps import Pumps
from reportgen.project.sections.site import Source
from reportgen.project.sections.well import Well


@dataclass(frozen=True)
class Waterway:
    """All that the water passes, from the source to the outlets, and the limits that it is judged by."""

    source: Source
    well: Well | None
    pumps: Pumps
    fittings: Mapping[str, OwnFitting]
    pipes: tuple[Pipe, ...]
    # Then `pipes` are the discharge pipes of one pump, which it shares with no other.
    has_own_mains: bool
    is_sewage: bool
    pressure_vessel: PressureVessel | None
    junctions: tuple[Junction, ...]
    outlets: tuple[Outlet, ...]
    # Other stations' flows into the mains, each as a negative draw.
    inflows: tuple[Outlet, ...]
    ground_level: float | None
    design_flow: float
    criteria: Criteria
    tables: Tables
    surveys: Mapping[str, Survey]
    places: Places = field(compare=False, repr=False)

    @property
    def outlets_move(self) -> bool:
        return any(outlet.level.varies or outlet.pressure.varies for outlet in self.outlets)

    @property
    def low_water(self) -> float:
        """The lowest source level, less a well's drawdown at the design flow."""
        return self.source_level("min", self.design_flow)

    def source_level(self, extreme: str, flow: float) -> float:
        return self.source.level.at(extreme) - (self.well.drawdown_at(flow, self.design_flow) if self.well else 0)

    def sharing_mains(self, running: int) -> int:
        """The number of like mains that share the flow of so many pumps."""
        return running if self.has_own_mains else 1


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
