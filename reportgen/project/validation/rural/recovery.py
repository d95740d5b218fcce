"""Faults between energy recovery and the rest of the project file."""

from collections.abc import Iterator

from reportgen.core.errors import advice, complaint
from reportgen.project.document import Fault
from reportgen.project.project import Project


def faults(project: Project) -> Iterator[Fault]:
    recovery = project.energy_recovery
    assert recovery
    running = project.economics.hours_per_year
    if running is not None and (recovery.hours_per_year or 0) > running:
        yield ("energy_recovery", "hours_per_year"), complaint("recovery.too_many_hours", hours=f"{running:g}")
    names = [outlet.name for outlet in project.deliveries]
    for index, name in enumerate(recovery.outlets):
        if name not in names:
            fault = complaint("outlet.unknown", name=name, advice=advice(name, names))
            yield ("energy_recovery", "outlets", index), fault
