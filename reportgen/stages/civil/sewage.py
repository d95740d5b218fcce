"""Does sewage keep moving, and does the station cope with one pump out?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import INCH, Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.civil.sump import FILL_TIME
from reportgen.project.project import Project
from reportgen.stages.civil.sump import Sump
from reportgen.stages.network.installation import Installation
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.suitability import CLEAN_WATER_TYPES
from reportgen.stages.stage import Json, Stage, note_defaults

_STATION = phrase("subject.station")
# The sphere that a sewage pump must pass.
SOLIDS = 3 * INCH
# Fittings, and kinds of check valve and meter, that stand across the bore.
_CATCH_RAGS = {
    *("strainer", "foot_valve", "butterfly_valve", "globe_valve", "angle_valve"),
    *("lift", "dual_plate", "tilting_disc", "turbine", "disc", "piston"),
}


@dataclass(frozen=True)
class Sewage(Stage):
    fill_time: float | None
    least_velocity: float | None
    firm_capacity: float | None

    def published(self) -> Json:
        sewage = {
            "fill_time_s": self.fill_time,
            "least_velocity_m_s": self.least_velocity,
            "firm_capacity_m3_s": self.firm_capacity,
        }
        return {"sewage": sewage}


def check_sewage(
    project: Project, system: System, installation: Installation, operation: Operation, sump: Sump | None
) -> Sewage:
    work = Working()
    _check_solids(work, system, installation)
    note_defaults(work, project, "criteria.fill_time", "criteria.scouring_velocity")
    fill_time, longest = None, project.criteria.fill_time
    if project.sump and project.sump.average_inflow and sump:
        fill_time = work.about("sewage")(
            FILL_TIME, active_volume=sump.active_volume, average_inflow=project.sump.average_inflow
        )
        work.check_at_most("sewage.fill_time", _STATION, Kind.MINUTES, fill_time, longest, "warn")
    else:
        work.lacks("sewage.fill_time", _STATION, "sump.average_inflow")
    least_velocity = _scouring(work, project, system, operation)
    firm_capacity = _firm_capacity(work, project, system, operation)
    return Sewage(work.record(), fill_time, least_velocity, firm_capacity)


def _check_solids(work: Working, system: System, installation: Installation) -> None:
    if installation.pump_type in CLEAN_WATER_TYPES:
        work.check(
            "sewage.solids",
            phrase("subject.pump"),
            "fail",
            says="type",
            type=phrase(f"pump_type.{installation.pump_type}"),
        )
    for pipe in system.pipework.pipes:
        if found := [item.article for item in pipe.fittings if {item.standard, item.kind} & _CATCH_RAGS]:
            work.check("sewage.solids", pipe.name, "fail", says="fittings", fittings=found)
    narrowest = min(system.pipework.pipes, key=lambda pipe: pipe.bore)
    work.check_at_least("sewage.solids", narrowest.name, Kind.DIAMETER, narrowest.bore, SOLIDS)


def _with_pumps(system: System, operation: Operation, running: int) -> State | None:
    """In the hardest corner. Without a curve, each pump gives its share of the design flow, which is the least."""
    if not operation.points:
        return system.at_pump_flow(Corner(running), system.design_pump_flow)
    return next(point.state for point in operation.points if point.corner == Corner(running))


def _scouring(work: Working, project: Project, system: System, operation: Operation) -> float | None:
    pumps, least = project.pumps, project.criteria.scouring_velocity
    state = _with_pumps(system, operation, pumps.sharing_head(pumps.duty))
    if state is None:
        work.check("sewage.scouring_velocity", _STATION, "not_checked")
        return None
    # A drive follows the inflow down.
    slowed = [
        system.at(state.corner, load.flow)
        for load in operation.part_loads
        if operation.control != "switching" and load.flow < state.flow
    ]
    velocity, name = min(
        (each.pipes[pipe.name].velocity, pipe.name) for each in (state, *slowed) for pipe in system.pipework.mains
    )
    work.check_at_least("sewage.scouring_velocity", name, Kind.VELOCITY, velocity, least)
    return velocity


def _firm_capacity(work: Working, project: Project, system: System, operation: Operation) -> float | None:
    pumps = project.pumps
    running = min(pumps.duty, pumps.sets - 1)
    # Without a curve, nothing shows that fewer pumps in series could lift the water.
    unknown = not operation.points and running < pumps.duty and pumps.arrangement == "series"
    state = _with_pumps(system, operation, running) if running and not unknown else None
    if any(point.corner == Corner(running) and point.miss == "beyond_curve" for point in operation.points):
        work.check("sewage.firm_capacity", _STATION, "not_checked")
        return None
    capacity, least = state.flow if state else 0.0, project.design_flow * (1 - project.criteria.flow_tolerance)
    of, inflow = Kind.FLOW.of, project.sump.average_inflow if project.sump else None
    # The design flow is the peak, so no average can reach it.
    if inflow and inflow >= project.design_flow:
        says = "overflows" if inflow >= capacity else "no_peak"
        work.check("sewage.firm_capacity", _STATION, "fail", of(capacity), of(inflow), says=says)
    else:
        status: Status = "pass" if at_most(least, capacity) else "fail"
        says = "small" if status == "fail" and pumps.standby else status
        work.check(
            "sewage.firm_capacity", _STATION, status, of(capacity), of(least), says=says, flow=of(project.design_flow)
        )
    return capacity
