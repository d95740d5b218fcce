"""Faults between values that are each right by themselves."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from reportgen.catalog.standards.fittings import part_open_rows
from reportgen.catalog.standards.pipes import nominal_diameter
from reportgen.core.errors import advice
from reportgen.physics.hydraulics.water import ATMOSPHERE
from reportgen.project import pinned
from reportgen.project.auto_size import with_first_sizes
from reportgen.project.document import Fault, KeyPath
from reportgen.project.project import Project
from reportgen.project.route import Leg, other_end, route, standard_row, stated_loss, surveyed
from reportgen.project.sections.pipework import Fitting
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.project.validation import electrical as electrical_faults
from reportgen.project.validation import schemes

# No pipe carries water this fast, so the flow or the bore has the wrong unit.
_ABSURD_VELOCITY = 50.0


def pipework_faults(project: Project) -> Iterator[Fault]:
    legs = route(project)
    pipes_at = Counter(node for leg in legs if leg.role == "main" for node in (leg.start, leg.end))
    is_one_main = len(project.outlets) == 1 and pipes_at[PUMPS] == 1 and max(pipes_at.values()) <= 2
    for leg in legs:
        yield from _pipe_faults(project, leg, carries_all=leg.is_per_pump or (is_one_main and leg.role == "main"))
        for index, fitting in enumerate(leg.pipe.fittings):
            if leg.bore > 0 and (message := _fitting_fault(project, fitting, leg, legs)):
                yield (*leg.key_path, "fittings", index), message


def faults(project: Project) -> Iterator[Fault]:
    yield from pipework_faults(with_first_sizes(project))
    vacuum = -ATMOSPHERE(altitude=project.site.altitude)
    pressures: dict[KeyPath, float] = {("outlets", at): outlet.pressure for at, outlet in enumerate(project.outlets)}
    for path, pressure in (pressures | {("source",): project.source.pressure}).items():
        if pressure < vacuum:
            yield (*path, "pressure"), f"this is below a full vacuum, which is {vacuum / 1000:.1f} kPa at this altitude"
    yield from _profile_faults(with_first_sizes(project))
    yield from _surge_faults(project)
    yield from electrical_faults.faults(project)
    yield from pinned.faults(project)
    yield from schemes.faults(project)


def _pipe_faults(project: Project, leg: Leg, carries_all: bool) -> Iterator[Fault]:
    if leg.bore <= 0:
        yield (*leg.key_path, "wall"), "this wall leaves no bore"
        return
    if leg.outside_diameter and leg.bore + 2 * (leg.wall or 0) > leg.outside_diameter * (1.01 if leg.wall else 1):
        yield leg.key_path, "the bore and two walls do not fit inside the outside diameter"
    if leg.pipe.size and (nominal := nominal_diameter(leg.pipe.size)) and not 0.6 < leg.bore / nominal < 1.45:
        yield leg.key_path, f"a bore of {leg.bore * 1000:.0f} mm is not that of a {leg.pipe.size} pipe; correct one"
    if leg.pipe.roughness and leg.pipe.roughness.aged > 0.1 * leg.bore:
        yield (*leg.key_path, "roughness"), "this is over a tenth of the bore; check the number and its unit"
    flow = project.design_flow / (project.pumps.sharing_flow(project.pumps.duty) if leg.is_per_pump else 1)
    if carries_all and (velocity := flow / leg.bore_area) > _ABSURD_VELOCITY:
        yield leg.key_path, f"the design flow would run at {velocity:.0f} m/s here; check the units of flow and bore"


def _fitting_fault(project: Project, fitting: Fitting, leg: Leg, legs: list[Leg]) -> str | None:
    row = standard_row(project, fitting, leg)
    if row and row.shape == "reducer" and (fitting.to_outside_diameter or 0) >= (leg.outside_diameter or leg.bore):
        return "to_outside_diameter is a reducer's small end, and this is no smaller than its pipe"
    if stated_loss(project, fitting):
        return None
    if row is None or (row.k is None and row.length_ratio is None and row.shape not in _BY_FORMULA):
        return f"the table has no loss for a {fitting.type} of this size; give its k"
    if row.shape in ("reducer", "expander") and other_end(fitting, row.shape, leg, legs) is None:
        change = "narrows" if row.shape == "reducer" else "widens"
        return f"the pipework never {change} beside this {fitting.type}; give to_outside_diameter, its other end"
    if row.shape == "mitre" and fitting.angle and fitting.angle > 150:
        return "the mitre formula holds to 150°; give its k"
    if row.shape == "nozzle" and fitting.bore and fitting.bore > leg.bore:
        return "the nozzle's tip is wider than its pipe"
    if fitting.opening is not None and fitting.opening < 1:
        rows = part_open_rows(project.tables, row.type)
        if not rows or fitting.opening * 100 < rows[0].opening_pct:
            least = f"below {rows[0].opening_pct:g} % open" if rows else "part open"
            return f"the table has no loss for a {fitting.type} {least}; give its k or kv"
    return None


_BY_FORMULA = ("mitre", "reducer", "expander", "nozzle")


def _profile_faults(project: Project) -> Iterator[Fault]:
    ends: dict[str, float] = {}
    for leg in route(project):
        if leg.pipe.profile is None:
            continue
        path, points = (*leg.key_path, "profile"), surveyed(project, leg.pipe)
        backwards = [after.chainage for before, after in pairwise(points) if after.chainage <= before.chainage]
        span = points[-1].chainage - points[0].chainage if points else 0
        if len(points) < 2:
            yield path, "a profile needs at least two points"
        elif backwards:
            yield path, f"the chainages must rise, and that of {backwards[0]:g} m does not"
        elif abs(span - leg.pipe.length) > 0.02 * leg.pipe.length + 1:
            yield path, f"it covers {span:g} m, and the pipe is {leg.pipe.length:g} m long; they must agree within 2 %"
        elif leg.pipe.cover is None and any(point.level is None and point.invert is None for point in points):
            yield path, "it gives only the ground at some points, so the pipe's cover is needed"
        else:
            for node, point in ((leg.start, leg.profile[0]), (leg.end, leg.profile[-1])):
                if node not in (PUMPS, SOURCE) and abs(ends.setdefault(node, point.level) - point.level) > 1 + leg.bore:
                    yield path, f'it meets "{node}" at {point.level:g} m, and another profile does at {ends[node]:g} m'


def _surge_faults(project: Project) -> Iterator[Fault]:
    surge, outlets = project.surge, [outlet.name for outlet in project.outlets]
    if surge and surge.valve_closure and (outlet := surge.valve_closure.outlet) and outlet not in outlets:
        yield ("surge", "valve_closure", "outlet"), f'there is no outlet "{outlet}"; {advice(outlet, outlets)}'
    if surge and (tank := surge.open_tank):
        mains = {leg.name: leg for leg in route(with_first_sizes(project)) if leg.role == "main"}
        leg = (
            mains.get(tank.pipe)
            if tank.pipe
            else next(each for each in mains.values() if PUMPS in (each.start, each.end))
        )
        if leg is None:
            yield ("surge", "open_tank", "pipe"), f'there is no main "{tank.pipe}"; {advice(tank.pipe or "", mains)}'
        elif tank.chainage > leg.pipe.length:
            yield ("surge", "open_tank", "chainage"), f'this lies beyond the end of "{leg.name}"'
    vessel = surge.air_vessel if surge else None
    if (
        vessel
        and vessel.total_volume
        and isinstance(vessel.gas_volume, float)
        and vessel.gas_volume >= vessel.total_volume
    ):
        yield ("surge", "air_vessel"), "gas_volume must be less than total_volume"
