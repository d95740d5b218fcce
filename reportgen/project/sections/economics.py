"""What the station costs to own."""

import re
from collections.abc import Iterator
from typing import Annotated

from reportgen.core.errors import BadValue, Complaint, complaint
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, is_unit, to_si
from reportgen.project.sections.fields import Duration, Reader, Section, Share, Whole
from reportgen.project.sections.values import Flow, Money, Text

HOURS_IN_A_YEAR = 8784


class _PerLength(Reader):
    """A price such as "90 /m", kept per metre."""

    def read(self, text: str) -> float:
        price, unit = split_number(text)
        length = re.sub(r"^(/|per )", "", unit)
        if length == unit or not is_unit(length, "length") or price < 0:
            raise BadValue(complaint("value.not_a_price", text=text))
        return price / to_si(1, length, "length")


PricePerLength = Annotated[float, _PerLength()]
Hours = Annotated[float, Duration(Kind.HOURS, 0, HOURS_IN_A_YEAR, seconds=3600)]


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

    def faults(self) -> Iterator[Complaint]:
        if self.flow_duration and self.hours_per_year is not None:
            yield complaint("economics.two_hours")
        if sum(period.hours for period in self.flow_duration) > HOURS_IN_A_YEAR:
            yield complaint("economics.over_a_year")

    def yearly_volume(self, full_flow: float) -> float:
        return sum(3600 * flow * hours for flow, hours in self.periods(full_flow))

    def periods(self, full_flow: float) -> list[tuple[float, float]]:
        """Each is a flow and its hours."""
        if self.hours_per_year is not None:
            return [(full_flow, self.hours_per_year)]
        return [(period.flow, period.hours) for period in self.flow_duration]
