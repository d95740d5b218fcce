"""The whole project file."""

from functools import reduce
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr

from reportgen.catalog.standards.tables import Tables
from reportgen.core.errors import BadValue, complaint
from reportgen.project.files import Files
from reportgen.project.parts import Driver, Waterway
from reportgen.project.sections.civil import Building, Sump
from reportgen.project.sections.criteria import Criteria
from reportgen.project.sections.economics import Economics
from reportgen.project.sections.electrical import Cables, Motors, Panels
from reportgen.project.sections.fields import AUTO, Reader, Section
from reportgen.project.sections.identity import Identity
from reportgen.project.sections.pipework import Junction, Outlet, OwnFitting, Pipe
from reportgen.project.sections.pumps import Pumps
from reportgen.project.sections.rural.channel import Channel
from reportgen.project.sections.rural.ram import Ram
from reportgen.project.sections.rural.recovery import Recovery
from reportgen.project.sections.rural.solar import Solar
from reportgen.project.sections.site import Fluid, Site, Source
from reportgen.project.sections.surge import Surge
from reportgen.project.sections.tender import Tender
from reportgen.project.subjects import Subject

FORMAT = 1
# The optional subjects, in the order of their stages. This is their only list.
SUBJECTS = (
    Subject("rural.borehole", "solar.borehole"),
    Subject("rural.solar", "solar", is_scheme=True),
    Subject("rural.ram", "ram", is_scheme=True),
    Subject("rural.channel", "channel"),
    Subject("rural.recovery", "energy_recovery"),
)


class _Format(Reader):
    def read(self, text: str) -> int:
        if text != str(FORMAT):
            raise BadValue(complaint("format", own=FORMAT, text=text))
        return FORMAT


class Project(Section):
    """A pump station, as `reportgen.load` reads it. Every quantity carries its unit."""

    format: Annotated[int, _Format()] = FORMAT
    project: Identity
    site: Site = Field(default_factory=Site)
    fluid: Fluid = Field(default_factory=Fluid)
    source: Source
    pumps: Pumps = Field(default_factory=Pumps)
    fittings: dict[str, OwnFitting] = Field(default_factory=dict)
    """The project's own fittings, by name."""
    pipes: tuple[Pipe, ...]
    """The main, or a network."""
    junctions: tuple[Junction, ...] = ()
    """Levels where pipes meet, for the pressures in them."""
    outlets: tuple[Outlet, ...]
    motors: Motors = Field(default_factory=Motors)
    cables: Cables = ()
    """From each panel to its motor: one cable, or a list of them in series."""
    panels: Panels = Field(default_factory=Panels)
    surge: Surge | None = None
    """The protection against surge. With this section, even when empty, a surge past its limits fails the design."""
    sump: Sump | None = None
    """It switches on the sump's design, even when empty: {}."""
    building: Building | None = None
    """It switches on the loads on the building."""
    solar: Solar | None = None
    """An array drives the pump, in place of the mains."""
    ram: Ram | None = None
    """Hydraulic rams take the place of the pumps and their motors."""
    channel: Channel | None = None
    """The open channel that brings the water."""
    energy_recovery: Recovery | None = None
    """It switches on turbines at the outlets with head to spare, even when empty: {}."""
    economics: Economics = Field(default_factory=Economics)
    criteria: Criteria = Field(default_factory=Criteria)
    tender: Tender = Field(default_factory=Tender)

    _files: Files = PrivateAttr(default_factory=Files)
    _rest_level: float | None = PrivateAttr(None)

    @property
    def files(self) -> Files:
        return self._files

    @property
    def tables(self) -> Tables:
        return self._files.tables

    @property
    def scheme(self) -> Literal["mains", "solar", "ram"]:
        """What drives the water."""
        return "ram" if self.ram else "solar" if self.solar else "mains"

    @property
    def rest_level(self) -> float:
        """The lowest source level as it was typed, before any drawdown."""
        return self.source.level.min if self._rest_level is None else self._rest_level

    def with_low_water(self, level: float) -> Self:
        source = self.source.model_copy(update={"level": self.source.level.model_copy(update={"min": level})})
        lowered = self.model_copy(update={"source": source})
        lowered._rest_level = self.rest_level
        return lowered

    @property
    def pump_type(self) -> str | None:
        """As far as the project file tells. A well, or a motor that runs under water, implies it."""
        implied = self.motors.type if self.motors.type != "surface" else None
        return (
            self.pumps.type or self.tender.pump_type or ("borehole" if self.solar and self.solar.borehole else implied)
        )

    @property
    def starter(self) -> str:
        return "vfd" if self.pumps.speed == AUTO and not self.panels.gives("starter") else self.panels.starter

    @property
    def driver(self) -> Driver:
        return Driver(
            starter=self.starter,
            drive_efficiency=self.panels.drive_efficiency if self.starter == "vfd" else 1.0,
            motor_efficiency=self.motors.efficiency,
            poles=self.motors.poles,
            frequency=self.site.supply.frequency,
            speed=self.motors.speed,
            power=self.motors.power,
        )

    @property
    def waterway(self) -> Waterway:
        names = ("source", "pumps", "fittings", "pipes", "junctions", "outlets", "design_flow", "criteria", "tables")
        own = {name: getattr(self, name) for name in names}
        return Waterway(
            **own, ground_level=self.site.ground_level, surveys=self.files.surveys, places=self.files.places
        )

    @property
    def subjects(self) -> list[Subject]:
        """The optional ones that this project has."""
        return [each for each in SUBJECTS if reduce(lambda at, key: at and getattr(at, key), each.key.split("."), self)]

    @property
    def sets(self) -> int:
        """Of pumps, at all the stations together."""
        return self.pumps.sets * self.project.stations

    @property
    def design_flow(self) -> float:
        return self.pumps.flow or sum(outlet.flow or 0 for outlet in self.outlets)
