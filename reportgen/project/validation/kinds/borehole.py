"""Faults between a well and the rest of the project file."""

from collections.abc import Iterator

from reportgen.core.errors import complaint
from reportgen.project.document import Fault
from reportgen.project.project import Project


def faults(project: Project) -> Iterator[Fault]:
    if project.source.well and project.solar and project.solar.borehole:
        yield ("solar", "borehole"), complaint("well.twice")
    if project.pumps.duty > 1:
        yield ("pumps", "duty"), complaint("solar.several_pumps")
    if project.sump:
        yield ("sump",), complaint("solar.sump")
