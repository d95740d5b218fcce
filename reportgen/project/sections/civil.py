"""The sump and the building."""

from collections.abc import Iterator
from typing import Annotated

from reportgen.core.errors import Complaint, complaint
from reportgen.core.units import Kind
from reportgen.project.sections.fields import Measure, Number, Section
from reportgen.project.sections.values import Diameter, Flow, Level

_Mass = Annotated[float, Measure(Kind.MASS, 0, 1e6)]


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

    def faults(self) -> Iterator[Complaint]:
        if self.bell_level is not None and self.floor_level is not None and self.bell_level <= self.floor_level:
            yield complaint("sump.bell_below_floor")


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
