"""The sump and the building."""

from collections.abc import Iterator
from typing import Annotated

from reportgen.core.errors import Complaint, complaint
from reportgen.core.units import Kind
from reportgen.core.working import at_most
from reportgen.physics.civil.sump import ROUND_AREA
from reportgen.project.sections.fields import Measure, Number, Section, short_for
from reportgen.project.sections.values import Diameter, Flow, Level, Mass

_Side = Annotated[float, Measure(Kind.LENGTH, 0.3, 1000)]


class Base(Section):
    thickness: Annotated[float, Measure(Kind.LENGTH, 0.01, 10)]
    diameter: _Side | None = None
    """Under a round well. By default the outside of the wall."""
    lip: Annotated[float, Measure(Kind.LENGTH, 0, 10)] | None = None
    """In place of diameter: how far the base stands out from the wall, all round."""

    def faults(self) -> Iterator[Complaint]:
        if self.gives("diameter") and self.gives("lip"):
            yield complaint("sump.diameter_and_lip")


class Sump(Section):
    area: Annotated[float, Measure(Kind.AREA, 0.05, 1e6)] | None = None
    """In plan. It turns the active volume into levels."""
    diameter: _Side | None = None
    """Inside a round well, in place of area."""
    length: _Side | None = None
    """With width: inside a rectangular well, in place of area."""
    width: _Side | None = None
    starts_per_hour: Annotated[float, Number(0.1, 120)] | None = None
    """The most for one pump. By default a maker's figure for the motor's size."""
    bell_diameter: Diameter | None = None
    """The outside of the suction bell. It is chosen if absent."""
    bell_level: Level | None = None
    """The bell's mouth. It is chosen if this and floor_level are absent."""
    floor_level: Level | None = None
    start_level: Level | None = None
    """Where the first pump starts. By default the lowest level that keeps the starts within their limit."""
    inlet_level: Level | None = None
    """The invert of the pipe that brings the inflow."""
    alarm_level: Level | None = None
    """The high alarm. By default one step above the last pump's start."""
    overflow_level: Level | None = None
    """Where water first escapes, here or from a manhole upstream. By default the top, or the ground."""
    top_level: Level | None = None
    """Of the walls. By default site.ground_level."""
    wall: Annotated[float, Measure(Kind.LENGTH, 0.005, 5)] | None = None
    """Its thickness. With base, it is for flotation."""
    base: Annotated[Base, short_for("thickness")] | None = None
    """The slab under the floor: a thickness, or keys."""
    extra_storage: Annotated[float, Measure(Kind.WATER_VOLUME, 0, 1e7)] = 0.0
    """In the sewers or a tank, between the high alarm and the overflow."""
    average_inflow: Flow | None = None
    """By default that of `demand`."""
    minimum_inflow: Flow | None = None
    """By default a third of the average."""

    @property
    def plan_area(self) -> float | None:
        if self.diameter:
            return ROUND_AREA(well_width=self.diameter)
        return self.length * self.width if self.length and self.width else self.area

    @property
    def describes_a_well(self) -> bool:
        return self.gives("diameter", "inlet_level", "alarm_level", "overflow_level", "top_level", "wall", "base")

    def faults(self) -> Iterator[Complaint]:
        if self.bell_level is not None and self.floor_level is not None and self.bell_level <= self.floor_level:
            yield complaint("sump.bell_below_floor")
        if self.gives("area") + self.gives("diameter") + self.gives("length", "width") > 1:
            yield complaint("sump.several_shapes")
        elif self.gives("length") != self.gives("width"):
            yield complaint("sump.length_and_width")
        elif self.gives("start_level") and not self.plan_area:
            yield complaint("sump.start_without_size")
        elif self.base and self.base.diameter and not self.diameter:
            yield complaint("sump.round_base")
        elif (
            self.base
            and self.base.diameter
            and not at_most((self.diameter or 0) + 2 * (self.wall or 0), self.base.diameter)
        ):
            yield complaint("sump.narrow_base")


class Building(Section):
    floor_level: Level | None = None
    """The floor of the motors, or of the panels for submersible pumps."""
    pump_mass: Mass | None = None
    motor_mass: Mass | None = None
    bedplate_mass: Mass = 0.0
    water_mass: Mass | None = None
    """In one pump and the pipes that it carries. By default that in the pump's own pipes."""
    hoist: Mass | None = None
    """Its safe working load. It is chosen if absent."""
