"""The station's electricity supply."""

from collections.abc import Iterator
from typing import Annotated, Literal

from reportgen.core.errors import Complaint, complaint
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.project.sections.fields import AUTO, Measure, OneOf, OrAuto, Section, Share, Whole, short_for
from reportgen.project.sections.values import FaultCurrent, Text

Voltage = Annotated[float, Measure(Kind.VOLTAGE, 100, 15_000)]
PowerFactor = Annotated[float, Share(0.3, 1)]
_Rating = Annotated[float | Literal["auto"], OrAuto(Measure(Kind.APPARENT_POWER, 500, 100e6))]


class Transformer(Section):
    rating: _Rating = AUTO
    """Such as 400 kVA, or `auto` to have it chosen."""
    impedance: Annotated[float, Share(0.01, 0.2)] | None = None
    """Its short-circuit voltage. By default the usual one for its size."""


class Generator(Section):
    rating: _Rating = AUTO
    """At the site, at a power factor of 0.8; or `auto` to have it chosen."""
    reactance: Annotated[float, Share(0.05, 0.6)] = 0.2
    """The alternator's transient reactance."""


class OtherLoad(Section):
    name: Text
    power: Annotated[float, Measure(Kind.ELECTRIC_POWER, 1, 10e6)]
    """Drawn from the supply while the pumps run."""
    power_factor: PowerFactor = 0.85


class Supply(Section):
    voltage: Voltage | None = None
    """Between lines, or across the motor for one phase."""
    frequency: Annotated[float, Measure(Kind.FREQUENCY, 50, 60)] | None = None
    """50 Hz or 60 Hz."""
    phases: Annotated[int, Whole(1, 3)] = 3
    """1 or 3."""
    fault_current: FaultCurrent | None = None
    """Prospective short-circuit current at the panel. By default that of the station's transformer."""
    clearing_time: Annotated[float, Measure(Kind.TIME, 0.001, 5)] = 0.02
    """Time to clear a short circuit. Give it for a breaker that does not limit the current."""
    code: Annotated[Literal["IEC", "NEC"], OneOf("IEC", "NEC")] = "IEC"
    """The rules for the motor's size, its cables and its panel."""
    transformer: Annotated[Transformer, short_for("rating")] | None = None
    """The station's own: a rating, `auto` or keys. If absent, its size is only reported."""
    generator: Annotated[Generator, short_for("rating")] | None = None
    """A standby set: a rating, `auto` or keys. If absent, its size is only reported."""
    other_loads: tuple[OtherLoad, ...] = ()
    """Lighting, fans and all else on the same supply."""

    @property
    def described(self) -> Phrase:
        key = "common.supply" if self.frequency else "common.supply_no_frequency"
        voltage, frequency = Kind.VOLTAGE.maybe(self.voltage), Kind.FREQUENCY.maybe(self.frequency)
        return phrase(key, voltage=voltage, phases=self.phases, frequency=frequency)

    def faults(self) -> Iterator[Complaint]:
        if self.frequency not in (None, 50, 60):
            yield complaint("supply.frequency")
        if self.phases == 2:
            yield complaint("supply.phases")
