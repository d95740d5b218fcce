"""Faults between a ram and the rest of the project file."""

from collections.abc import Iterator

from reportgen.catalog.standards.pipes import NotInTable, find_material
from reportgen.core.errors import complaint
from reportgen.core.units import GRAVITY
from reportgen.project.auto_size import with_first_sizes
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.route import own_pipes, route
from reportgen.project.validation.pipework import belies_its_size


def faults(project: Project) -> Iterator[Fault]:
    ram = project.ram
    assert ram
    source, level = project.source.level, project.pumps.level
    if level is None:
        yield ("pumps", "level"), complaint("ram.no_level")
    elif level >= source.min:
        yield ("pumps", "level"), complaint("ram.no_fall", level=f"{source.min:g}")
    if project.fluid.type == "sewage":
        yield ("fluid", "type"), complaint("ram.sewage")
    for pipe in route(with_first_sizes(project.waterway)):
        if pipe.role == "suction_main":
            yield pipe.key_path, complaint("ram.suction_main")
    if project.pumps.arrangement == "series":
        yield ("pumps", "arrangement"), complaint("ram.series")
    outlets = [each for each in project.deliveries if each.flow is None] or project.deliveries
    if max(each.level.min + each.pressure.min / (1000 * GRAVITY) for each in outlets) <= source.max:
        yield ("outlets",), complaint("ram.no_high_outlet")
    try:
        if ram.drive_pipe.material:
            find_material(project.tables, ram.drive_pipe.material)
        (pipe,) = own_pipes(project.waterway, "suction", (ram.drive_pipe.as_pipe(),))
    except NotInTable as error:
        yield ("ram", "drive_pipe", error.key), error.phrase
        return
    if pipe.bore <= 0:
        yield ("ram", "drive_pipe", "wall"), complaint("pipe.no_bore")
    elif belies_its_size(pipe):
        bore = f"{pipe.bore * 1000:.0f}"
        yield ("ram", "drive_pipe"), complaint("ram.bore_and_size", bore=bore, size=pipe.settings.size)
    elif ram.waste_valve_area >= pipe.bore_area:
        area = f"{pipe.bore_area * 1e4:.3g} cm2"
        yield ("ram", "waste_valve_area"), complaint("ram.large_waste_valve", area=area)
