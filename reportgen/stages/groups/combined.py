"""Where does a station of unlike pumps run, and is each of its pumps at ease there?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.project.sections.economics import Economics
from reportgen.stages.groups.branch import Branch, Counts, counts_of
from reportgen.stages.groups.combinations import at_full_speed, combinations
from reportgen.stages.groups.staging import Losses, Staging, Way, stage_pumps
from reportgen.stages.network.states import Corner, State
from reportgen.stages.pumps import operation as single
from reportgen.stages.pumps.operating_point import OperatingPoint, operating_point
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.part_loads import Control, Demand, PartLoad, check_part_loads
from reportgen.stages.stage import Json

_PUMP = phrase("subject.pump")


@dataclass(frozen=True)
class Combined(Operation):
    """The whole station. Each of its points holds each group's own."""

    branches: tuple[Branch, ...] = ()
    # How each part load is given.
    ways: tuple[Way | None, ...] = ()
    # With the pump out whose loss costs most flow, and the name of its group. None where it is off a curve.
    firm_capacity: float | None = None
    largest: str = ""

    def hardest(self, counts: Counts) -> OperatingPoint | None:
        corner = self.branches[0].corner(counts, Corner(1))
        return next((point for point in self.points if point.corner == corner), None)

    def lift_without(self, place: int) -> float | None:
        """Of the other groups' duty pumps, where they run beside this group."""
        system, counts = self.branches[place].system, combinations(self.branches)[0]
        point = self.hardest((*counts[:place], 0, *counts[place + 1 :])) if system.design_corner.beside else None
        return self.branches[0].system.lift(point.state) if point and point.state else None

    def published(self) -> Json:
        points = super().published()["operating_points"]
        for published, point in zip(points, self.points, strict=True):
            groups = {each.name: _published_pump(own) for each, own in zip(self.branches, point.groups, strict=True)}
            first = groups[self.branches[0].name]
            published |= {key: value for key, value in first.items() if key in published and key != "flow_m3_s"}
            published["groups"] = groups
        return {"operating_points": points, "design": {"firm_capacity_m3_s": self.firm_capacity}}


def _published_pump(point: OperatingPoint | None) -> Json:
    own = point or OperatingPoint(Corner(0))
    return {
        "running": own.corner.pumps_running,
        "flow_m3_s": 0.0 if point is None or own.miss == "no_flow" else own.pump_flow,
        "pump_head_m": own.head,
        "efficiency": own.efficiency,
        "shaft_power_w": own.shaft_power,
        "npsha_m": own.npsh_available,
        "npshr_m": own.npsh_required,
    }


def full_speed_points(branches: Sequence[Branch]) -> tuple[OperatingPoint, ...]:
    """Each combination in each corner, but for those in which no pump has a curve."""
    if not any(each.curve for each in branches):
        return ()
    every = combinations(branches)
    known = [
        counts for counts in every if any(count and each.curve for count, each in zip(counts, branches, strict=True))
    ]
    corners = branches[0].system.corners_of(Corner(1))
    return tuple(
        at_full_speed(branches, counts, levels) for counts in dict.fromkeys([every[0], *known]) for levels in corners
    )


def combine(
    branches: Sequence[Branch],
    designs: Sequence[State],
    points: Sequence[OperatingPoint],
    losses: Sequence[Losses],
    economics: Economics,
) -> tuple[Combined, list[Operation], Staging | None]:
    """The station, each group, and their staging. `points` are those at full speed."""
    work, works, system = Working(), [Working() for _ in branches], branches[0].system
    own = [
        single.design_point(notes, each.system, state, each.curve)
        for notes, each, state in zip(works, branches, designs, strict=True)
    ]
    staging = stage_pumps(branches, losses, points)
    demand = Demand(system, economics, any(each.has_drive for each in branches))
    control: Control = "drive" if demand.has_drive else demand.control(None)
    points = tuple(_as_controlled(work, staging, demand, points))
    has_curves = all(each.curve for each in branches)
    greatest = staging.greatest_flow if points else designs[0].flow
    ways, loads = [], []
    for period in economics.flow_duration if greatest else ():
        is_too_much = not at_most(period.flow * (1 - system.waterway.criteria.flow_tolerance), greatest)
        ways.append(way := staging.best(min(period.flow, greatest)) if has_curves and not is_too_much else None)
        point = way and staging.point(way, Corner(1))
        loads.append(PartLoad(period.flow, period.hours, point, is_too_much, is_switched=bool(way and way.otherwise)))
    at_design = tuple(
        None if each.system.runs_alone else found.design for each, found in zip(branches, own, strict=True)
    )
    design = OperatingPoint(designs[0].corner, designs[0], groups=at_design)
    station = Combined(
        work.record(), design, None, points, tuple(loads), control, branches=tuple(branches), ways=tuple(ways)
    )
    heads = [each.curve.shut_off_head if each.curve else None for each in branches]
    # A vessel must stop whichever pump is running.
    station = single.with_other_states(work, system, station, min(filter(None, heads)) if all(heads) else None)
    if points:
        single.check_duty(work, system, None, station)
        single.check_velocities(work, system.shared.pipes, system, station)
    check_part_loads(work, demand, control, has_curves, station.part_loads)
    capacity, largest = _firm_capacity(station)
    station = replace(station, working=work.record(), firm_capacity=capacity, largest=largest)
    groups = [_of_group(*each, station) for each in zip(works, branches, own, strict=True)]
    return station, groups, staging if has_curves else None


def _as_controlled(
    work: Working, staging: Staging, demand: Demand, points: Sequence[OperatingPoint]
) -> Iterator[OperatingPoint]:
    """A booster's zone takes no more water as the pressure of its supply rises."""
    for point in points:
        if not demand.is_held(point.corner):
            yield point
            continue
        counts, system = counts_of(point), demand.system
        flow = min(
            sum(count * each.pump_flow for count, each in zip(counts, system.shares, strict=True)),
            system.waterway.design_flow,
        )
        has_drive = any(count and each.has_drive for count, each in zip(counts, staging.branches, strict=True))
        if has_drive and system.lift(system.at(replace(point.corner, pumps_running=1, beside=()), flow)) <= 0:
            work.assume("supply_is_enough")
        elif way := next(staging.steady(flow, point.corner, [counts]), None):
            work.assume("drive_holds_pressure" if has_drive else "zone_holds_flow")
            yield staging.point(way, point.corner) or point
        else:
            yield point


def _firm_capacity(station: Combined) -> tuple[float | None, str]:
    """A standby pump takes the place of one of its own group."""
    branches, found = station.branches, []

    def flow(counts: Counts) -> float | None:
        if (point := station.hardest(counts)) is None:
            return sum(count * each.system.design_pump_flow for count, each in zip(counts, branches, strict=True))
        return 0.0 if point.miss == "no_flow" else point.flow

    for place, branch in enumerate(branches):
        left = [counts for counts in combinations(branches) if counts[place] < branch.system.waterway.pumps.sets]
        flows = [flow(counts) for counts in left]
        # More pumps give no less, so only the first need be on its curves.
        found.append((None if flows and flows[0] is None else max(filter(None, flows), default=0.0), branch.name))
    known = [(capacity, name) for capacity, name in found if capacity is not None]
    capacity, name = min(known, key=lambda each: each[0], default=(0.0, ""))
    is_short = capacity < branches[0].system.waterway.design_flow * (
        1 - branches[0].system.waterway.criteria.flow_tolerance
    )
    return capacity if len(known) == len(found) or (known and is_short) else None, name


def _of_group(work: Working, branch: Branch, found: Operation, station: Combined) -> Operation:
    system, curve, place = branch.system, branch.curve, branch.system.place
    assert system.share
    work.assume(f"share.{system.share.basis}", flow=Kind.FLOW.of(system.duty_flow))
    if curve is None:
        single.lack_a_curve(work)
        if station.points:
            work.assume("gives_its_share")
        return replace(found, working=work.record(), control=station.control)
    numbered = [(number, own) for number, point in enumerate(station.points, 1) if (own := point.groups[place])]
    loads = [
        replace(load, point=own) for load in station.part_loads if load.point and (own := load.point.groups[place])
    ]
    numbers, points = zip(*numbered, strict=True)
    found = replace(found, points=points, numbers=numbers, part_loads=tuple(loads), control=station.control)
    single.work_first_point(work, system, curve, found)
    if system.share.basis == "none":
        work.check("pump.duty", _PUMP, "fail", says="no_share")
    elif system.share.basis != "by_curve":
        _check_own_duty(work, branch)
    _check_held_shut(work, found)
    single.check_misses(work, system, found, None)
    single.check_velocities(work, [pipe for pipe in system.pipework.pipes if pipe.is_per_pump], system, found)
    single.check_region(work, system, curve, found)
    return replace(found, working=work.record())


def _check_own_duty(work: Working, branch: Branch) -> None:
    """While the other groups give their design flows, and no more."""
    system = branch.system
    assert branch.curve
    point = operating_point(system, branch.curve, system.design_corner)
    if point.miss == "beyond_curve":
        return
    flow, least = branch.duty * (point.pump_flow or 0), system.duty_flow * (1 - system.waterway.criteria.flow_tolerance)
    status: Status = "pass" if at_most(least, flow) else "fail"
    flows = Kind.FLOW.of(flow), Kind.FLOW.of(least)
    work.check("pump.duty", _PUMP, status, *flows, says=f"group_{status}", flow=Kind.FLOW.of(system.duty_flow))


def _check_held_shut(work: Working, operation: Operation) -> None:
    beside = [point for point in operation.points if point.corner.beside]
    if shut := [point for point in beside if point.miss == "no_flow"]:
        work.check("pump.held_shut", operation.subject(*shut), "warn")
    elif beside and all(point.state for point in beside):
        work.check("pump.held_shut", _PUMP, "pass")
