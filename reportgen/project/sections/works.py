"""The sump, the building, and what the station costs to own."""

from collections.abc import Iterator
from typing import Annotated

from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, parse_quantity
from reportgen.project.sections.fields import Diameter, Flow, Level, Measure, Money, Number, Section, Share, Text, Whole

HOURS_IN_A_YEAR = 8784

_Mass = Annotated[float, Measure(Kind.MASS, 0, 1e6)]


class _Hours(Measure):
    """The key names the unit, so a bare number will do."""

    def parse(self, text: str) -> float:
        number, unit = split_number(text)
        return parse_quantity(text, "time") / 3600 if unit else number

    def schema(self) -> dict[str, object]:
        return {"type": ["number", "string"]}


Hours = Annotated[float, _Hours(Kind.HOURS, 0, HOURS_IN_A_YEAR)]


class Sump(Section):
    area: Annotated[float, Measure(Kind.AREA, 0.05, 1e6)] | None = None
    """In plan. It turns the active volume into levels."""
    starts_per_hour: Annotated[float, Number(0.1, 120)] | None = None
    """The most for one pump. By default a maker's figure for the motor's size."""
    bell_diameter: Diameter | None = None
    """The outside of the suction bell. It is chosen if absent."""
    bell_level: Level | None = None
    """The bell's mouth. It is chosen if this and floor_level are absent."""
    floor_level: Level | None = None
    average_inflow: Flow | None = None
    """For the time that sewage takes to fill the well."""

    def faults(self) -> Iterator[str]:
        if self.bell_level is not None and self.floor_level is not None and self.bell_level <= self.floor_level:
            yield "bell_level must be above floor_level"


class Building(Section):
    floor_level: Level | None = None
    """The floor of the motors, or of the panels for submersible pumps."""
    pump_mass: _Mass | None = None
    motor_mass: _Mass | None = None
    bedplate_mass: _Mass = 0.0
    water_mass: _Mass | None = None
    """In one pump and the pipes that it carries. By default that in the pump's own pipes."""
    hoist: _Mass | None = None
    """Its safe working load. It is chosen if absent."""


class Period(Section):
    flow: Flow
    """The station's mean flow."""
    hours: Hours
    """In a year."""


class Economics(Section):
    hours_per_year: Hours | None = None
    """With all duty pumps running."""
    flow_duration: tuple[Period, ...] = ()
    """In place of hours_per_year."""
    energy_price: Money | None = None
    """A number, per kWh."""
    currency: Text | None = None
    years: Annotated[int, Whole(1, 100)] = 20
    discount_rate: Annotated[float, Share(0, 0.5)] = 0.06
    pump_price: Money | None = None
    """Of one set. By default the catalog's price column."""
    upkeep: Money = 0.0
    """A year, for the station."""

    def faults(self) -> Iterator[str]:
        if self.flow_duration and self.hours_per_year is not None:
            yield "hours_per_year and flow_duration each give the running hours; keep one"
        if sum(period.hours for period in self.flow_duration) > HOURS_IN_A_YEAR:
            yield "the hours of flow_duration add up to more than a year"

    def yearly_volume(self, full_flow: float) -> float:
        return sum(3600 * flow * hours for flow, hours in self.periods(full_flow))

    def periods(self, full_flow: float) -> list[tuple[float, float]]:
        """Each is a flow and its hours."""
        if self.hours_per_year is not None:
            return [(full_flow, self.hours_per_year)]
        return [(period.flow, period.hours) for period in self.flow_duration]
