"""A solar array that drives the pump."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from reportgen.catalog.standards.cables import CableSize, cable_sizes
from reportgen.catalog.standards.tables import Tables
from reportgen.core.errors import BadValue, Complaint, complaint
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, is_unit, parse_quantity
from reportgen.project.sections.fields import Bare, Duration, Measure, Section, Share, Short, Whole, short_for
from reportgen.project.sections.values import Current, Efficiency, Temperature
from reportgen.project.sections.well import Well

MONTHS = 12
# A data sheet's rated power differs from its voltage times its current only by rounding and sorting.
POWER_AGREEMENT = 0.05

_PER_DAY = r"\s*(/\s*(d|day|วัน)|(per|a) day)\s*$"


class _DailyVolume(Measure):
    """12 m3, or 12 m3/day."""

    def parse(self, text: str) -> float:
        volume = re.sub(_PER_DAY, "", text, flags=re.IGNORECASE)
        if is_unit(split_number(volume)[1], "flow"):
            return 86400 * parse_quantity(volume, "flow")
        return super().parse(volume)


class _SunHours(Bare):
    """The key names the unit, so a bare number will do. A kWh/m² in a day is one peak sun hour."""

    def parse(self, text: str) -> float:
        number, unit = split_number(re.sub(_PER_DAY, "", text, flags=re.IGNORECASE))
        if not re.fullmatch(r"|h|hr|hours?|kwh/m\^?[2²]", unit.lower().replace(" ", "")):
            raise BadValue(complaint("solar.not_sunshine", text=text))
        return number


class _PerKelvin(Measure):
    def parse(self, text: str) -> float:
        number, unit = split_number(text)
        if not re.fullmatch(r"%(/(k|[°º]?c|degc))?", unit.lower().replace(" ", "")) or number >= 0:
            raise BadValue(complaint("solar.not_a_coefficient", text=text))
        return number / 100

    def schema(self) -> dict[str, object]:
        return {"type": "string", "examples": ["-0.3 %/K"]}


def _by_month(value: Any) -> Any:
    if isinstance(value, list) and len(value) not in (1, MONTHS):
        raise BadValue(complaint("solar.not_twelve", count=len(value)))
    return value if isinstance(value, list) else [value]


_BY_MONTH = Short(_by_month)
_Watts = Annotated[float, Measure(Kind.WATTS, 5, 500e3)]
_Volts = Annotated[float, Measure(Kind.VOLTAGE, 3, 1500)]
_Coefficient = Annotated[float, _PerKelvin(Kind.RATIO, -0.008, -0.001)]


class Module(Section):
    power: Annotated[float, Measure(Kind.WATTS, 5, 2000)]
    """Rated, at standard test conditions. Without vmp and imp it picks the table's module of that power."""
    vmp: _Volts | None = None
    """Voltage at greatest power."""
    imp: Current | None = None
    """Current at greatest power."""
    voc: _Volts | None = None
    """Open-circuit voltage."""
    isc: Current | None = None
    """Short-circuit current."""
    voc_coefficient: _Coefficient = -0.0035
    """The change of voc with temperature, such as -0.3 %/K."""
    vmp_coefficient: _Coefficient = -0.0045

    def faults(self) -> Iterator[Complaint]:
        if (self.vmp is None) != (self.imp is None):
            yield complaint("solar.vmp_and_imp")
        elif self.vmp and self.imp and abs(self.vmp * self.imp / self.power - 1) > POWER_AGREEMENT:
            yield complaint("solar.two_powers", product=f"{self.vmp * self.imp:.0f}", power=f"{self.power:g}")
        if self.vmp and self.voc and self.voc <= self.vmp:
            yield complaint("solar.low_voc")
        if self.imp and self.isc and self.isc <= self.imp:
            yield complaint("solar.low_isc")


class Controller(Section):
    max_voltage: _Volts | None = None
    """The most that its input can stand."""
    min_voltage: _Volts | None = None
    """The least at which it gives the pump full power."""
    max_current: Current | None = None
    """The greatest short-circuit current that its input can stand."""

    def faults(self) -> Iterator[Complaint]:
        if self.min_voltage and self.max_voltage and self.min_voltage >= self.max_voltage:
            yield complaint("solar.voltage_range")


class DirectCable(Section):
    length: Annotated[float, Measure(Kind.LENGTH, 0.1, 5000)]
    """One way. The cable has two copper conductors."""
    size: Annotated[float, Measure(Kind.CONDUCTOR_SIZE, 0.5, 2500)] | None = None
    """Of each conductor. It is chosen if absent."""


class Solar(Section):
    daily_volume: Annotated[tuple[Annotated[float, _DailyVolume(Kind.WATER_VOLUME, 0, 1e6)], ...], _BY_MONTH]
    """The demand in a day: one value, or twelve from January."""
    pump_power: _Watts
    """What one pump set takes from its array at full speed."""
    pump_voltage: _Volts
    """Its rated direct voltage."""
    motor_efficiency: Efficiency = 0.8
    """Of the motor and the controller together."""
    module: Annotated[Module, short_for("power")] | None = None
    """A power from the table, or keys. By default the table's module that gives the smallest array."""
    modules_in_series: Annotated[int, Whole(1, 100)] | None = None
    """This and strings are checked if given, and chosen if absent."""
    strings: Annotated[int, Whole(1, 1000)] | None = None
    array_factor: Annotated[float, Share(0.3, 1)] = 0.85
    """The share of the array's power that is left after heat, dirt and wiring."""
    lowest_temperature: Temperature | None = None
    """The coldest air at dawn, for the open-circuit voltage."""
    controller: Controller = Field(default_factory=Controller)
    array_cable: Annotated[DirectCable, short_for("length")] | None = None
    """From the array to the controller: a length, or keys."""
    pump_cable: Annotated[DirectCable, short_for("length")] | None = None
    """From the controller to the pump: a length, or keys."""
    peak_sun_hours: Annotated[tuple[Annotated[float, _SunHours(Kind.SUN_HOURS, 0, 12)], ...], _BY_MONTH] = ()
    """On the plane of the array: one value for the worst month, or twelve from January."""
    storage: Annotated[float, Measure(Kind.WATER_VOLUME, 0, 1e7)] | None = None
    """The tank's useful volume. It is chosen if absent."""
    storage_days: Annotated[float, Duration(Kind.NUMBER, 0, 60, seconds=86400)] = 3.0
    """Days of the greatest demand that the tank must hold."""
    borehole: Well | None = None

    def faults(self) -> Iterator[Complaint]:
        if not any(self.daily_volume):
            yield complaint("solar.no_demand")


def direct_cable_sizes(tables: Tables) -> list[CableSize]:
    """Two loaded copper conductors in XLPE, in conduit."""
    return cable_sizes(tables, "copper", "XLPE", "B2", 1)
