"""What does each outlet receive, and does the energy line clear each junction?"""

from collections import defaultdict
from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.project.sections.pipework import Outlet
from reportgen.project.topology import PUMPS
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults

# Times the pressure that a draw asks for.
_MUCH_MORE = 1.5
# The solver holds a valve's setting to within this head.
_VALVE_ROUNDING = 1e-3


@dataclass(frozen=True)
class Served:
    outlet: Outlet
    # Negative where a free level feeds the network.
    flow: float
    needed_grade: float
    grade: float

    @property
    def surplus_head(self) -> float:
        return round(self.grade - self.needed_grade, 9) + 0.0


@dataclass(frozen=True)
class Outlets(Stage):
    """At the design point."""

    served: tuple[Served, ...]
    is_network: bool

    def published(self) -> Json:
        outlets = {
            each.outlet.name: {"flow_m3_s": each.flow, "surplus_head_m": each.surplus_head} for each in self.served
        }
        return {"design": {"outlets": outlets}}


def serve_outlets(system: System, duty: Duty, shut_off_head: float | None, operation: Operation) -> Outlets:
    work, waterway, state = Working(), system.waterway, duty.state
    inflow: dict[str, float] = defaultdict(float)
    for pipe in system.pipework.mains:
        inflow[pipe.end] += state.signed_flow(pipe.name)
        inflow[pipe.start] -= state.signed_flow(pipe.name)
    mains = waterway.sharing_mains(waterway.pumps.duty)
    served = tuple(
        Served(
            outlet, mains * inflow[outlet.name], system.needed_grade(outlet, state.corner), state.grades[outlet.name]
        )
        for outlet in waterway.outlets
    )
    flow, head = Kind.FLOW.of, Kind.HEAD.of
    # A draw is worst off when the tank that sets its pressure is low, which is not the design corner.
    has_both = 0 < len(system.free_outlets) < len(served)
    is_held = has_both or bool(system.pipework.controlled)
    corners = system.corners_of(system.design_corner) if is_held else []
    at_design_flow = [system.at(corner, state.flow) for corner in corners]
    for each in served:
        if each.outlet.flow is None and len(served) > 1:
            status: Status = "pass" if each.flow > 0 else "warn"
            shut = {*state.closed, *(name for name, valve in state.valves.items() if valve.status == "closed")}
            is_shut = any(each.outlet.name in pipe.nodes for pipe in duty.pipes if pipe.name in shut)
            says = None if each.flow else "held" if is_shut else "dry"
            work.check(
                "outlet.flow", each.outlet.name, status, flow(each.flow), flow(0), says=says, size=flow(abs(each.flow))
            )
        elif each.outlet.flow and (system.free_outlets or system.pipework.controlled):
            least = min(other.grades[each.outlet.name] for other in at_design_flow) - each.needed_grade
            status = "pass" if least > (-_VALVE_ROUNDING if state.valves else -1e-9) else "fail"
            least = max(least, 0) if status == "pass" and state.valves else least
            says = "after_valve" if status == "fail" and each.outlet.name in system.reduced_nodes else None
            work.check("outlet.head", each.outlet.name, status, head(least), head(0), says=says, size=head(abs(least)))
    drawn = sum(outlet.flow or 0 for outlet in (*waterway.outlets, *waterway.inflows))
    if not system.free_outlets and not at_most(drawn, waterway.design_flow):
        work.check(
            "outlet.flow", phrase("subject.station"), "warn", flow(waterway.design_flow), flow(drawn), says="short"
        )
    _check_high_pressures(work, system, shut_off_head, operation)
    _check_one_way_valves(work, system, operation)
    _check_junctions(work, system, shut_off_head, operation)
    return Outlets(
        work.record(), served, len(state.path) < len(duty.pipes) or len(served) > 1 or bool(waterway.inflows)
    )


def _check_high_pressures(work: Working, system: System, shut_off_head: float | None, operation: Operation) -> None:
    """A low customer takes whatever pressure the highest one needs."""
    most, weight = system.waterway.criteria.outlet_pressure, system.conditions.unit_weight
    # With no tank, vessel or drive, the pumps rise to their shut-off head as the draws close.
    at_no_flow = system.at_shut_off(shut_off_head) if shut_off_head and operation.control == "curve" else None
    pressures = []
    for outlet in (each for each in system.waterway.outlets if each.flow):
        grades = [state.grades[outlet.name] for state in (*operation.states, at_no_flow) if state]
        if (pressure := weight * (max(grades) - outlet.level.min)) > max(most, _MUCH_MORE * outlet.pressure.max):
            pressures.append((pressure, outlet.name))
    if pressures:
        note_defaults(work, system.waterway, "criteria.outlet_pressure")
        names = phrase("common.list", items=[name for _, name in sorted(pressures, reverse=True)[:5]])
        work.check("outlet.pressure", names, "warn", Kind.PRESSURE.of(max(pressures)[0]), Kind.PRESSURE.of(most))


def _check_one_way_valves(work: Working, system: System, operation: Operation) -> None:
    """Water runs back through such a valve only where the solver could not shut it, and that is not the truth."""
    every_point = (operation.design, *operation.every_point)
    for pipe in system.pipework.pipes:
        if pipe.is_one_way or pipe.aged.fixed_loss:
            points = [each for each in every_point if each.state and pipe.name in each.state.reversed]
            if points:
                status: Status = "fail" if points[0] is operation.design else "warn"
                work.check("pipe.direction", pipe.name, status, says="backwards", where=operation.subject(points[0]))
            elif all(pipe.name in state.closed for state in operation.states):
                work.check("pipe.direction", pipe.name, "warn", says="never_opens")


def _unsurveyed_hills(system: System, states: list[State]) -> set[str]:
    """Junctions above all their neighbours, of which the long section says nothing."""
    nodes, spilling = system.levels.nodes, {name for state in states for name in state.part_full}
    hills = {junction.name for junction in system.waterway.junctions} - {PUMPS, *system.free_outlets}
    for pipe in system.pipework.mains:
        for node, other in (pipe.nodes, pipe.nodes[::-1]):
            if pipe.profile or pipe.name in spilling or system.is_sealed(pipe) or nodes[other].low >= nodes[node].low:
                hills.discard(node)
    return hills - {outlet.name for outlet in system.waterway.outlets}


def _check_junctions(work: Working, system: System, shut_off_head: float | None, operation: Operation) -> None:
    conditions = system.conditions
    states = operation.states
    vapour = conditions.head_of(conditions.vapour_pressure - conditions.atmospheric_pressure)
    # The pumps must fill the line over a crest before any siphon can help them.
    highest = system.highest_reach(shut_off_head)
    hills = _unsurveyed_hills(system, states)
    for junction in system.waterway.junctions:
        # At a free outlet it is the pipe's open end.
        if junction.name in system.free_outlets and system.free_outlets[junction.name].level.min < junction.level:
            least = 0.0
        else:
            least = min(state.grades[junction.name] for state in states) - junction.level
        if highest is not None and not at_most(junction.level, highest):
            levels = Kind.LEVEL.of(junction.level), Kind.LEVEL.of(highest)
            work.check("junction.pressure", junction.name, "fail", *levels, says="unreached")
            continue
        if junction.name in hills and -1e-4 < least < (clearance := system.waterway.criteria.grade_line_clearance):
            note_defaults(work, system.waterway, "criteria.grade_line_clearance")
            heads = Kind.HEAD.of(round(least, 3) + 0.0), Kind.HEAD.of(clearance)
            work.check("junction.pressure", junction.name, "warn", *heads, says="hill")
            continue
        status: Status = "pass" if least > -1e-4 else "warn" if least > vapour else "fail"
        limit = Kind.HEAD.of(vapour if status == "fail" else 0)
        work.check(
            "junction.pressure", junction.name, status, Kind.HEAD.of(least), limit, size=Kind.HEAD.of(abs(least))
        )
