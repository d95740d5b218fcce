"""Does sewage keep moving, and does the station cope with one pump out?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.civil.sump import FILL_TIME
from reportgen.stages.civil.sump import Sump
from reportgen.stages.network.system import Corner, State, System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults

_STATION = phrase("subject.station")


@dataclass(frozen=True)
class Sewage(Stage):
    applies: bool = False
    fill_time: float | None = None
    least_velocity: float | None = None
    firm_capacity: float | None = None

    def published(self) -> Json:
        sewage = {
            "fill_time_s": self.fill_time,
            "least_velocity_m_s": self.least_velocity,
            "firm_capacity_m3_s": self.firm_capacity,
        }
        return {"sewage": sewage} if self.applies else {}


def check_sewage(system: System, operation: Operation, sump: Sump) -> Sewage:
    work, project = Working(), system.project
    if project.fluid.type != "sewage":
        return Sewage(work.record())
    note_defaults(work, project, "criteria.fill_time", "criteria.scouring_velocity")
    fill_time, longest = None, project.criteria.fill_time
    if project.sump and project.sump.average_inflow and sump.active_volume:
        fill_time = work.about("sewage")(
            FILL_TIME, active_volume=sump.active_volume, average_inflow=project.sump.average_inflow
        )
        status: Status = "pass" if at_most(fill_time, longest) else "warn"
        work.check("sewage.fill_time", _STATION, status, Kind.MINUTES.of(fill_time), Kind.MINUTES.of(longest))
    else:
        work.lacks("sewage.fill_time", _STATION, "sump.average_inflow")
    least_velocity, firm_capacity = _scouring(work, system, operation), _firm_capacity(work, system, operation)
    return Sewage(work.record(), True, fill_time, least_velocity, firm_capacity)


def _with_pumps(system: System, operation: Operation, running: int) -> State | None:
    """In the hardest corner. Without a curve, each pump gives its share of the design flow, which is the least."""
    if not operation.points:
        return system.at_pump_flow(Corner(running), system.design_pump_flow)
    return next(point.state for point in operation.points if point.corner == Corner(running))


def _scouring(work: Working, system: System, operation: Operation) -> float | None:
    pumps, least = system.project.pumps, system.project.criteria.scouring_velocity
    state = _with_pumps(system, operation, pumps.sharing_head(pumps.duty))
    if state is None:
        work.check("sewage.scouring_velocity", _STATION, "not_checked")
        return None
    # A drive follows the inflow down.
    flows = [period.flow for period in system.project.economics.flow_duration if system.project.starter == "vfd"]
    if flows and min(flows) < state.flow:
        state = system.at(state.corner, min(flows))
    velocity, name = min((state.pipes[line.name].velocity, line.name) for line in system.pipework.mains)
    status: Status = "pass" if at_most(least, velocity) else "fail"
    work.check("sewage.scouring_velocity", name, status, Kind.VELOCITY.of(velocity), Kind.VELOCITY.of(least))
    return velocity


def _firm_capacity(work: Working, system: System, operation: Operation) -> float | None:
    project, pumps = system.project, system.project.pumps
    running = min(pumps.duty, pumps.duty + pumps.standby - 1)
    # Without a curve, nothing shows that fewer pumps in series could lift the water.
    unknown = not operation.points and running < pumps.duty and pumps.arrangement == "series"
    state = _with_pumps(system, operation, running) if running and not unknown else None
    if any(point.corner == Corner(running) and point.miss == "beyond_curve" for point in operation.points):
        work.check("sewage.firm_capacity", _STATION, "not_checked")
        return None
    capacity, least = state.flow if state else 0.0, project.design_flow * (1 - project.criteria.flow_tolerance)
    status: Status = "pass" if at_most(least, capacity) else "fail"
    work.check(
        "sewage.firm_capacity",
        _STATION,
        status,
        Kind.FLOW.of(capacity),
        Kind.FLOW.of(least),
        flow=Kind.FLOW.of(project.design_flow),
    )
    return capacity
