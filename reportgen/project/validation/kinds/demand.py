"""Faults between the demand and the rest of the project file."""

from collections.abc import Iterator

from reportgen.core.errors import complaint
from reportgen.project.document import Fault
from reportgen.project.project import Project


def faults(project: Project) -> Iterator[Fault]:
    assert project.demand
    if project.fluid.type == "sewage" and project.demand.pumping_hours < 24:
        yield ("demand", "pumping_hours"), complaint("demand.sewage_waits")
