"""The site, its liquid and its source."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from reportgen.core.errors import BadValue, complaint
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, is_unit, parse_quantity
from reportgen.physics.civil.burial import MARSTON_FRICTION
from reportgen.project.sections.fields import Measure, Number, OneOf, Reader, Section
from reportgen.project.sections.supply import Supply
from reportgen.project.sections.values import GaugePressures, Level, Levels, Modulus, Temperature, Text, open_to_the_air
from reportgen.project.sections.well import Well


class Soil(Section):
    group: Text | None = None
    """Unified soil class, such as SW or CL. Its bearing follows from each pipe's cover."""
    bearing: Annotated[float, Measure(Kind.BEARING, 0, 5e6)] | None = None
    """Safe horizontal bearing pressure. It overrides the group's."""
    unit_weight: Annotated[float, Measure(Kind.UNIT_WEIGHT, 10e3, 30e3)] = 18e3
    modulus: Annotated[float, Measure(Kind.STRESS, 0, 100e6)] = 1.4e6
    """E′ of the fill beside a pipe: from 0.35 MPa for loose fine soil to 14 MPa for compacted gravel."""
    backfill: Annotated[str, OneOf(*MARSTON_FRICTION)] = "wet_clay"
    """For Marston's load on a rigid pipe, under more than 2 m of cover."""
    friction: Annotated[float, Number(0.05, 1)] = 0.3
    """Between soil and pipe, for restrained lengths."""


class Site(Section):
    altitude: Annotated[float, Measure(Kind.LENGTH, -500, 6000)] = 0.0
    """Above the sea. It sets the air pressure and the motor's derating."""
    ambient_temperature: Temperature = 40.0
    """The hottest air round the motor and its cable."""
    ground_level: Level | None = None
    """At the station or the wellhead. The main starts there, where the pumps' own pipes reach it."""
    water_table: Level | None = None
    """The highest groundwater level. By default it is at the ground, for a buried pipe's flotation."""
    flood_level: Level | None = None
    """The highest flood, which the motors' floor must clear."""
    supply: Supply = Field(default_factory=Supply)
    soil: Soil = Field(default_factory=Soil)


@dataclass(frozen=True)
class Viscosity:
    value: float
    is_dynamic: bool


class _ViscosityReader(Reader):
    def read(self, text: str) -> Viscosity:
        if is_unit(split_number(text)[1], "dynamic viscosity"):
            value = parse_quantity(text, "dynamic viscosity")
            if not 5e-5 <= value <= 10:
                raise BadValue(complaint("value.out_of_range", text=text, least="0.05 cP", most="10000 cP"))
            return Viscosity(value, is_dynamic=True)
        return Viscosity(Measure(Kind.VISCOSITY, 5e-8, 1e-2).read(text), is_dynamic=False)


class Fluid(Section):
    type: Annotated[str, OneOf("water", "sewage")] = "water"
    """Sewage has water's properties, and checks of its own."""
    temperature: Annotated[float, Measure(Kind.TEMPERATURE, 0, 250)] = 20.0
    """The liquid is water at this temperature, but for any property given below."""
    density: Annotated[float, Measure(Kind.DENSITY, 400, 3000)] | None = None
    viscosity: Annotated[Viscosity, _ViscosityReader()] | None = None
    """Kinematic (cSt) or dynamic (cP)."""
    vapour_pressure: Annotated[float, Measure(Kind.PRESSURE, 0, 10e6)] | None = None
    """Absolute."""
    bulk_modulus: Modulus | None = None


class Source(Section):
    level: Levels
    """The water's surface: one level, or {min, max}."""
    pressure: GaugePressures = Field(default_factory=open_to_the_air)
    """Gauge pressure on the surface, or in a supplying main: one value, or {min, max}. By default none."""
    well: Well | None = None
    """The source is a well, and `level` is its water at rest."""

    @property
    def varies(self) -> bool:
        return self.level.varies or self.pressure.varies
