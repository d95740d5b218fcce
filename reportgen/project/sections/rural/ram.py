"""A hydraulic ram, which stands at pumps.level and is driven by the fall from the source."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen.core.errors import Complaint, complaint
from reportgen.core.units import Kind
from reportgen.project.sections.fields import Measure, Number, Section, Share
from reportgen.project.sections.pipework import Pipe
from reportgen.project.sections.values import Diameter, Flow, Modulus, Pressure, Text


class DrivePipe(Section):
    length: Annotated[float, Measure(Kind.LENGTH, 0.5, 2000)]
    material: Text | None = None
    """With size and class, and any standard, as on other pipes."""
    standard: Text | None = None
    size: Text | None = None
    pipe_class: Text | None = Field(None, alias="class")
    bore: Diameter | None = None
    """In place of size and class."""
    wall: Annotated[float, Measure(Kind.DIAMETER, 0.0003, 0.5)] | None = None
    friction_factor: Annotated[float, Number(0.001, 0.5)] = 0.03
    """Darcy's. Raise it to allow for a strainer and valves."""
    modulus: Modulus | None = None
    """Elastic modulus of the wall."""
    wave_speed: Annotated[float, Measure(Kind.VELOCITY, 20, 2000)] | None = None
    rating: Pressure | None = None
    """Allowed pressure."""

    def faults(self) -> Iterator[Complaint]:
        if self.bore is None and not (self.material and self.size and self.pipe_class):
            yield complaint("ram.no_drive_bore")

    def as_pipe(self) -> Pipe:
        given = {key: getattr(self, key) for key in self.model_fields_set - {"friction_factor"}}
        return Pipe.model_construct(name="drive", **given)


class Ram(Section):
    drive_pipe: DrivePipe
    """Each ram has its own."""
    waste_valve_area: Annotated[float, Measure(Kind.SMALL_AREA, 1e-5, 1)]
    """Open to the flow."""
    efficiency: Annotated[float, Share(0.05, 0.9)] = 0.6
    """Delivered flow times its head above the ram, over drive flow times fall. No ram passes 90 %."""
    source_flow: Flow | None = None
    """What the source can spare in the dry season."""
