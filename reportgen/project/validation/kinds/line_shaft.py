"""Faults between a line shaft and its pump."""

from collections.abc import Iterator

from reportgen.core.errors import complaint
from reportgen.project.auto_size import with_first_sizes
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.route import route

# Of the column's bore.
_WIDEST_CORE = 0.6


def faults(project: Project) -> Iterator[Fault]:
    path, shaft = ("pumps", "line_shaft"), project.pumps.line_shaft
    assert shaft
    if project.pump_type not in ("vertical_turbine", "axial"):
        yield path, complaint("line_shaft.other_type", type=project.pump_type)
    elif not project.pumps.discharge:
        yield path, complaint("line_shaft.no_column")
    else:
        column = next(pipe for pipe in route(with_first_sizes(project.waterway)) if not pipe.is_suction)
        if (shaft.tube or shaft.diameter) > _WIDEST_CORE * column.bore:
            yield path, complaint("line_shaft.fills_column", name=column.name)
