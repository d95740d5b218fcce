"""Faults between a channel and the rest of the project file."""

from collections.abc import Iterator

from reportgen.core.errors import complaint
from reportgen.project.document import Fault
from reportgen.project.project import Project


def faults(project: Project) -> Iterator[Fault]:
    channel = project.channel
    assert channel
    if project.source.pressure.min or project.source.pressure.max or project.well:
        yield ("channel",), complaint("channel.closed_source")
    floor = channel.basin.floor_level if channel.basin else None
    if floor is not None and floor >= (lowest := max(outlet.level.min for outlet in project.deliveries)):
        yield ("channel", "basin", "floor_level"), complaint("channel.high_basin_floor", level=f"{lowest:g}")
