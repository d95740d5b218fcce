"""The whole project file."""

from dataclasses import replace
from functools import reduce
from typing import Annotated, Literal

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
from reportgen.project.sections.kinds.booster import PressureVessel
from reportgen.project.sections.kinds.demand import Demand
from reportgen.project.sections.pipework import Junction, Outlet, OwnFitting, Pipe
from reportgen.project.sections.pumps import Group, LikePumps, Pumps
from reportgen.project.sections.rural.channel import Channel
from reportgen.project.sections.rural.ram import Ram
from reportgen.project.sections.rural.recovery import Recovery
from reportgen.project.sections.rural.solar import Solar
from reportgen.project.sections.site import Fluid, Site, Source
from reportgen.project.sections.surge import Surge
from reportgen.project.sections.tender import Tender
from reportgen.project.sections.well import Well
from reportgen.project.subjects import Subject

FORMAT = 1
# The optional subjects, in the order of their stages. This is their only list.
SUBJECTS = (
    Subject("kinds.demand", "demand"),
    Subject("kinds.borehole", "well"),
    Subject("kinds.axial", "has_axial_pumps", is_of_a_group=True),
    Subject("kinds.line_shaft", "pumps.line_shaft", is_of_a_group=True),
    Subject("kinds.wet_well", "has_wet_well"),
    Subject("kinds.booster", "is_booster"),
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
    demand: Demand | None = None
    """The people or the land that set the design flow."""
    pumps: Pumps = Field(default_factory=Pumps)
    fittings: dict[str, OwnFitting] = Field(default_factory=dict)
    """The project's own fittings, by name."""
    pipes: tuple[Pipe, ...] = ()
    """The main, or a network. Leave it out where each pump's own discharge reaches the outlet."""
    junctions: tuple[Junction, ...] = ()
    """Levels where pipes meet, for the pressures in them."""
    outlets: tuple[Outlet, ...]
    motors: Motors = Field(default_factory=Motors)
    cables: Cables = ()
    """From each panel to its motor: one cable, or a list of them in series."""
    panels: Panels = Field(default_factory=Panels)
    surge: Surge | None = None
    """The protection against surge. With this section, even when empty, a surge past its limits fails the design."""
    pressure_vessel: PressureVessel | None = None
    """It switches on a vessel that stops and starts the pumps, even when empty: {}."""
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
    # Of the group whose keys stand in `pumps`, `motors`, `cables` and `panels`.
    _place: int = PrivateAttr(default=0)

    @property
    def group(self) -> Group | None:
        return self.pumps.groups[self._place] if self.pumps.groups else None

    @property
    def groups(self) -> list["Project"]:
        """The project as each group of pumps sees it. Like pumps are one group."""
        return [self, *map(self._of_group, range(1, len(self.pumps.groups)))]

    def _of_group(self, place: int) -> "Project":
        group, files = self.pumps.groups[place], self._files.groups[place]
        keys = {key: getattr(group, key) for key in LikePumps.model_fields} | {"flow": self.pumps.flow}
        pumps = Pumps.model_construct(group.model_fields_set & keys.keys(), groups=self.pumps.groups, **keys)
        own = self.model_copy(
            update={"pumps": pumps, "motors": group.motors, "cables": group.cables, "panels": group.panels}
        )
        places = replace(self._files.places, moved=files.moved)
        own._files = replace(
            self._files, pump_catalog=files.pump_catalog, motor_catalog=files.motor_catalog, places=places
        )
        own._place = place
        return own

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
    def well(self) -> Well | None:
        return self.source.well or (self.solar.borehole if self.solar else None)

    @property
    def deliveries(self) -> tuple[Outlet, ...]:
        """The outlets that take water."""
        return tuple(outlet for outlet in self.outlets if not outlet.is_inflow)

    @property
    def low_water(self) -> float:
        return self.waterway.low_water

    @property
    def average_inflow(self) -> float | None:
        typed = self.sump.average_inflow if self.sump else None
        return typed or (self.demand.flows().average if self.demand and self.demand.population else None)

    @property
    def has_wet_well(self) -> bool:
        """As against a sump that has only its pumps' bays."""
        return bool(self.sump and (self.fluid.type == "sewage" or self.sump.describes_a_well))

    @property
    def line_shaft_length(self) -> float:
        """It runs through the column, and on to the motor's floor if that is higher."""
        floor, level = self.building.floor_level if self.building else None, self.pumps.level
        return max(self.pumps.discharge[0].length, 0 if floor is None or level is None else floor - level)

    @property
    def has_axial_pumps(self) -> bool:
        return self.pump_type == "axial"

    @property
    def is_booster(self) -> bool:
        """It has a pressure vessel, or it draws from a main."""
        pressure, is_closed_zone = self.source.pressure, all(outlet.flow for outlet in self.outlets)
        return bool(self.pressure_vessel) or (pressure.max > 0 and (pressure.varies or is_closed_zone))

    @property
    def pump_type(self) -> str | None:
        """As far as the project file tells. A line shaft, a well or a motor that runs under water implies it."""
        if typed := self.pumps.type or self.tender.pump_type:
            return typed
        if self.pumps.line_shaft:
            return "vertical_turbine"
        if self.well and not self.pumps.suction:
            return "borehole"
        return self.motors.type if self.motors.type != "surface" else None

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
        names = ("source", "well", "fittings", "junctions", "design_flow", "criteria", "tables")
        return Waterway(
            **{name: getattr(self, name) for name in names},
            outlets=self.deliveries,
            inflows=tuple(outlet for outlet in self.outlets if outlet.is_inflow),
            pumps=self.pumps if self.pipes else self.pumps.model_copy(update={"discharge": ()}),
            pipes=self.pipes or self.pumps.discharge,
            has_own_mains=not self.pipes,
            is_sewage=self.fluid.type == "sewage",
            pressure_vessel=self.pressure_vessel,
            ground_level=self.site.ground_level,
            surveys=self.files.surveys,
            places=self.files.places,
        )

    @property
    def subjects(self) -> list[Subject]:
        """The optional ones that this project has."""
        return [each for each in SUBJECTS if reduce(lambda at, key: at and getattr(at, key), each.key.split("."), self)]

    @property
    def sets(self) -> int:
        """Of pumps, at all the stations together."""
        return self.pumps.station_sets * self.project.stations

    @property
    def design_flow(self) -> float:
        demanded = self.demand.flows().pumped if self.demand else None
        return self.pumps.flow or demanded or sum(outlet.flow or 0 for outlet in self.outlets)
