"""The vessel that lets pumps stop and start on pressure."""

from collections.abc import Iterator
from typing import Annotated

from reportgen.core.errors import Complaint, complaint
from reportgen.core.units import Kind
from reportgen.project.sections.fields import Measure, Number, Section
from reportgen.project.sections.values import Level, Pressure


class PressureVessel(Section):
    cut_in: Pressure | None = None
    """At which a pump starts. By default that which the outlets need at the design flow."""
    cut_out: Pressure | None = None
    """At which the last pump stops. It is chosen if absent."""
    volume: Annotated[float, Measure(Kind.WATER_VOLUME, 0.001, 1e3)] | None = None
    """Of its air and water together. It is chosen if absent."""
    level: Level | None = None
    """Of the vessel and its switch. By default the start of the main, or the ground over a well."""
    starts_per_hour: Annotated[float, Number(0.1, 120)] | None = None
    """The most for one pump. By default a manufacturer's figure for the motor's size."""

    def faults(self) -> Iterator[Complaint]:
        if self.cut_in and self.cut_out and self.cut_out <= self.cut_in:
            yield complaint("vessel.cut_out_below")
