"""Faults between values that are each right by themselves."""

import math
from collections.abc import Iterator

from reportgen.core.errors import advice, complaint
from reportgen.physics.hydraulics.water import ATMOSPHERE
from reportgen.project import pinned
from reportgen.project.auto_size import with_first_sizes
from reportgen.project.document import Fault, KeyPath
from reportgen.project.parts import Waterway
from reportgen.project.project import Project
from reportgen.project.route import route
from reportgen.project.sections.fields import AUTO
from reportgen.project.sections.surge import Surge
from reportgen.project.topology import PUMPS
from reportgen.project.validation import control_valves, electrical, schemes
from reportgen.project.validation.pipework import pipework_faults, profile_faults


def faults(project: Project) -> Iterator[Fault]:
    if project.design_flow <= 0:
        yield ("pumps", "flow"), complaint("outlet.inflows_suffice")
        return
    sized = with_first_sizes(project.waterway)
    yield from pipework_faults(sized)
    yield from control_valves.faults(sized)
    vacuum = -ATMOSPHERE(altitude=project.site.altitude)
    pressures: dict[KeyPath, float] = {("outlets", at): each.pressure.min for at, each in enumerate(project.outlets)}
    for path, pressure in (pressures | {("source",): project.source.pressure.min}).items():
        if pressure < vacuum:
            yield (*path, "pressure"), complaint("pressure.below_vacuum", vacuum=f"{vacuum / 1000:.1f}")
    yield from profile_faults(sized)
    if project.surge:
        yield from _surge_faults(project.surge, sized)
    yield from _type_faults(project)
    if not project.pipes and project.pumps.sharing_head(project.pumps.duty) > 1:
        yield ("pumps", "arrangement"), complaint("pump.series_without_main")
    if project.sump and (start := project.sump.start_level) is not None and start <= project.source.level.min:
        yield ("sump", "start_level"), complaint("sump.start_below_stop")
    if project.sump and (project.sump.minimum_inflow or 0) > (project.average_inflow or math.inf):
        yield ("sump", "minimum_inflow"), complaint("sump.minimum_above_average")
    yield from electrical.faults(project)
    yield from pinned.faults(project)
    yield from schemes.faults(project)
    for subject in project.subjects:
        if own_faults := subject.declares("project.validation", "faults"):
            yield from own_faults(project)


def _type_faults(project: Project) -> Iterator[Fault]:
    own, synonym = project.pumps.type, project.tender.pump_type
    if own and synonym and own != synonym:
        yield ("tender", "pump_type"), complaint("pump.two_types", type=own)
    elif (own or synonym) == "borehole" and project.fluid.type == "sewage":
        yield ("pumps", "type") if own else ("tender", "pump_type"), complaint("pump.borehole_in_sewage")


def _surge_faults(surge: Surge, waterway: Waterway) -> Iterator[Fault]:
    outlets, vessel = [outlet.name for outlet in waterway.outlets], surge.air_vessel
    if surge.valve_closure and (name := surge.valve_closure.outlet) and name not in outlets:
        yield ("surge", "valve_closure", "outlet"), complaint("outlet.unknown", name=name, advice=advice(name, outlets))
    if tank := surge.open_tank:
        mains = {pipe.name: pipe for pipe in route(waterway) if pipe.role == "main"}
        name = tank.pipe or next(pipe.name for pipe in mains.values() if PUMPS in (pipe.start, pipe.end))
        if name not in mains:
            yield ("surge", "open_tank", "pipe"), complaint("surge.unknown_main", name=name, advice=advice(name, mains))
        elif tank.chainage > mains[name].length:
            yield ("surge", "open_tank", "chainage"), complaint("surge.tank_beyond_pipe", name=name)
    if vessel and vessel.total_volume and vessel.gas_volume != AUTO and vessel.gas_volume >= vessel.total_volume:
        yield ("surge", "air_vessel"), complaint("surge.gas_volume")
