"""Faults between a solar scheme and the rest of the project file."""

from collections.abc import Iterator

from reportgen.catalog.standards.rural import SolarModule
from reportgen.core.errors import complaint, listed
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.sections.fields import AUTO
from reportgen.project.sections.rural.solar import direct_cable_sizes


def faults(project: Project) -> Iterator[Fault]:
    solar = project.solar
    assert solar
    if solar.module and solar.module.vmp is None:
        rows = {row.power_w: row for row in project.tables.rows(SolarModule)}
        if (row := rows.get(solar.module.power)) is None:
            powers = listed([f"{power:g}" for power in rows])
            yield ("solar", "module"), complaint("solar.unknown_module", powers=powers)
        elif (solar.module.voc or 1e9) <= row.vmp_v or (solar.module.isc or 1e9) <= row.imp_a:
            yield ("solar", "module"), complaint("solar.low_voc_or_isc", vmp=f"{row.vmp_v:g}", imp=f"{row.imp_a:g}")
    sizes = [size[0].size_mm2 for size in direct_cable_sizes(project.tables)]
    for key, cable in (("array_cable", solar.array_cable), ("pump_cable", solar.pump_cable)):
        if cable and not sizes:
            yield ("solar", key), complaint("solar.no_cable_sizes")
        elif cable and cable.size and cable.size not in sizes:
            choice = listed([f"{size:g}" for size in sizes])
            yield ("solar", key, "size"), complaint("solar.unknown_cable_size", size=f"{cable.size:g}", sizes=choice)
    if solar.lowest_temperature is not None and solar.lowest_temperature > project.site.ambient_temperature:
        yield ("solar", "lowest_temperature"), complaint("solar.lowest_temperature")
    if project.pumps.speed == AUTO:
        yield ("pumps", "speed"), complaint("solar.auto_speed")
