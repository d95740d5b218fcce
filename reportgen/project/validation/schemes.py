"""Faults between an optional subject and the rest of the project file."""

from collections.abc import Iterator
from functools import reduce

from reportgen.catalog.standards.cables import CableSize, cable_sizes
from reportgen.catalog.standards.pipes import NotInTable, find_material, nominal_diameter
from reportgen.catalog.standards.rural import SolarModule
from reportgen.core.errors import advice, listed
from reportgen.core.units import GRAVITY
from reportgen.project.auto_size import with_first_sizes
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.route import Leg, route
from reportgen.project.sections.fields import AUTO, Section
from reportgen.project.sections.works import Economics

_OF_THE_MAINS = (
    *("site.supply", "motors", "cables", "panels", "criteria.motor_margin", "criteria.starting_voltage_drop"),
    *(
        f"criteria.{key}"
        for key in ("voltage_dip", "starting_voltage", "generator_dip", "supply_loading", "power_factor")
    ),
    *(f"economics.{key}" for key in Economics.model_fields if key != "currency"),
)
_OF_A_ROTATING_PUMP = (
    *(f"pumps.{key}" for key in ("catalog", "inertia", "efficiency", "npshr", "suction")),
    *(f"criteria.{key}" for key in ("operating_region", "npsh_margin", "npsh_ratio", "voltage_drop")),
    *("source.pressure", "surge", "sump", "building", "tender.pump_type", "tender.test_grade"),
)
# A key that a scheme has no use for is refused, and never passed over in silence.
_REFUSED = {"mains": (), "solar": _OF_THE_MAINS, "ram": (*_OF_THE_MAINS, *_OF_A_ROTATING_PUMP, "solar")}


def refused_keys(project: Project) -> tuple[str, ...]:
    return _REFUSED[project.scheme]


def faults(project: Project) -> Iterator[Fault]:
    for key in refused_keys(project):
        *path, name = key.split(".")
        section: Section = reduce(getattr, path, project)
        if section.gives(name):
            yield (
                (*path, name),
                f"a {project.scheme} scheme has no use for this key; remove it, or remove {project.scheme}",
            )
    for subject in (_solar_faults, _ram_faults, _channel_faults, _recovery_faults):
        yield from subject(project)


def drive_leg(project: Project) -> Leg:
    """The ram's drive pipe, with its true dimensions."""
    assert project.ram
    pumps = project.pumps.model_copy(update={"suction": (project.ram.drive_pipe.as_pipe(),), "discharge": ()})
    return route(project.model_copy(update={"pumps": pumps, "pipes": ()}))[0]


def direct_cable_sizes(project: Project) -> list[CableSize]:
    """Two loaded copper conductors in XLPE, in conduit."""
    return cable_sizes(project.tables, "copper", "XLPE", "B2", 1)


def _solar_faults(project: Project) -> Iterator[Fault]:
    if (solar := project.solar) is None:
        return
    if solar.module and solar.module.vmp is None:
        rows = {row.power_w: row for row in project.tables.rows(SolarModule)}
        if (row := rows.get(solar.module.power)) is None:
            powers = listed([f"{power:g}" for power in rows])
            yield ("solar", "module"), f"the table has no module of this power; use {powers} W, or give vmp and imp"
        elif (solar.module.voc or 1e9) <= row.vmp_v or (solar.module.isc or 1e9) <= row.imp_a:
            yield ("solar", "module"), f"voc and isc must be above this module's {row.vmp_v:g} V and {row.imp_a:g} A"
    sizes = [size[0].size_mm2 for size in direct_cable_sizes(project)]
    for key, cable in (("array_cable", solar.array_cable), ("pump_cable", solar.pump_cable)):
        if cable and not sizes:
            yield ("solar", key), "the tables hold no sizes for copper in XLPE by method B2"
        elif cable and cable.size and cable.size not in sizes:
            choice = listed([f"{size:g}" for size in sizes])
            yield ("solar", key, "size"), f"{cable.size:g} mm2 is not tabulated; use {choice} mm2"
    if solar.lowest_temperature is not None and solar.lowest_temperature > project.site.ambient_temperature:
        yield ("solar", "lowest_temperature"), "this is above site.ambient_temperature, the hottest air"
    if project.pumps.speed == AUTO:
        yield ("pumps", "speed"), "a solar pump is designed at its full speed; give that speed, or leave it out"
    if solar.borehole and project.pumps.duty > 1:
        yield ("pumps", "duty"), "a borehole holds one pump; design each borehole as a project, or use project.stations"
    if solar.borehole and project.sump:
        yield ("sump",), "a pump in a borehole has no sump; remove one of sump and solar.borehole"


def _ram_faults(project: Project) -> Iterator[Fault]:
    if (ram := project.ram) is None:
        return
    source, level = project.source.level, project.pumps.level
    if level is None:
        yield ("pumps", "level"), "is needed: the level of the ram's waste valve, which sets its fall"
    elif level >= source.min:
        yield ("pumps", "level"), f"a ram needs a fall, so it must stand below the source's lowest {source.min:g} m"
    if project.fluid.type == "sewage":
        yield ("fluid", "type"), "a ram's valves cannot pass sewage"
    for leg in route(with_first_sizes(project)):
        if leg.role == "suction_main":
            yield leg.key_path, "a ram draws through ram.drive_pipe alone, so no pipe may come from the source"
    if project.pumps.arrangement == "series":
        yield ("pumps", "arrangement"), "rams work in parallel, each on its own drive pipe"
    outlets = [each for each in project.outlets if each.flow is None] or project.outlets
    if max(each.level.min + each.pressure / (1000 * GRAVITY) for each in outlets) <= source.max:
        yield ("outlets",), "no outlet lies above the source, so the water runs there by itself and needs no ram"
    try:
        if ram.drive_pipe.material:
            find_material(project.tables, ram.drive_pipe.material)
        leg = drive_leg(project)
    except NotInTable as error:
        yield ("ram", "drive_pipe", error.key), str(error)
        return
    if leg.bore <= 0:
        yield ("ram", "drive_pipe", "wall"), "this wall leaves no bore"
    elif leg.pipe.size and (nominal := nominal_diameter(leg.pipe.size)) and not 0.6 < leg.bore / nominal < 1.45:
        yield ("ram", "drive_pipe"), f"a bore of {leg.bore * 1000:.0f} mm is not that of a {leg.pipe.size} pipe"
    elif ram.waste_valve_area >= leg.bore_area:
        area = f"{leg.bore_area * 1e4:.3g} cm2"
        yield ("ram", "waste_valve_area"), f"this must be less than the drive pipe's {area}, or the valve never shuts"


def _channel_faults(project: Project) -> Iterator[Fault]:
    if (channel := project.channel) is None:
        return
    if project.source.pressure or (project.solar and project.solar.borehole):
        yield ("channel",), "an open channel cannot feed a borehole, or a source under pressure"
    floor = channel.basin.floor_level if channel.basin else None
    if floor is not None and floor >= (lowest := max(outlet.level.min for outlet in project.outlets)):
        yield ("channel", "basin", "floor_level"), f"the floor must lie below the outlet's lowest level, {lowest:g} m"


def _recovery_faults(project: Project) -> Iterator[Fault]:
    if (recovery := project.energy_recovery) is None:
        return
    running = project.economics.hours_per_year
    if running is not None and (recovery.hours_per_year or 0) > running:
        yield ("energy_recovery", "hours_per_year"), f"the pumps run only {running:g} h, by economics.hours_per_year"
    names = [outlet.name for outlet in project.outlets]
    for index, name in enumerate(recovery.outlets):
        if name not in names:
            yield ("energy_recovery", "outlets", index), f'there is no outlet "{name}"; {advice(name, names)}'
