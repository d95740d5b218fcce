"""Does sewage keep moving, and does the station cope with one pump out?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.civil.sump import FILL_TIME, MAIN_RETENTION, RETENTION
from reportgen.project.project import Project
from reportgen.stages.civil.sump import Sump
from reportgen.stages.groups.combined import Combined
from reportgen.stages.installation.installation import Installation
from reportgen.stages.network.materials import SOLIDS, is_wide_enough
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.suitability import CLEAN_WATER_TYPES
from reportgen.stages.stage import Json, Stage, note_defaults

_STATION = phrase("subject.station")
# The smallest bore after a grinder pump.
_GROUND_SOLIDS = 0.025
_ONE_HOUSEHOLD = 2 / 86400
# Fittings, and kinds of check valve and meter, that stand across the bore.
_CATCH_RAGS = {
    *("strainer", "foot_valve", "backflow_preventer", "butterfly_valve", "globe_valve", "angle_valve"),
    *("lift", "dual_plate", "tilting_disc", "turbine", "disc", "piston"),
}


@dataclass(frozen=True)
class Sewage(Stage):
    fill_time: float | None
    least_velocity: float | None
    firm_capacity: float | None
    # What the sewage passes through on its way to the outlet.
    main_volume: float
    retention_time: float | None
    main_retention: float | None

    def published(self) -> Json:
        sewage = {
            "fill_time_s": self.fill_time,
            "least_velocity_m_s": self.least_velocity,
            "firm_capacity_m3_s": self.firm_capacity,
            "retention_time_s": self.retention_time,
            "main_retention_time_s": self.main_retention,
        }
        return {"sewage": sewage}


def check_sewage(
    project: Project, groups: Sequence[tuple[System, Installation]], operation: Operation, sump: Sump | None
) -> Sewage:
    work, system = Working(), groups[0][0]
    for each in groups:
        _check_solids(work, project, *each)
    note_defaults(work, project, "criteria.fill_time", "criteria.scouring_velocity")
    fill_time, longest = None, project.criteria.fill_time
    if project.average_inflow and sump:
        fill_time = work.about("sewage")(
            FILL_TIME, active_volume=sump.set_volume, average_inflow=project.average_inflow
        )
        status: Status = "pass" if at_most(fill_time, longest) else "warn"
        says = "as_set" if status == "warn" and sump.set_volume > sump.active_volume else None
        times = Kind.MINUTES.of(fill_time), Kind.MINUTES.of(longest)
        # One household cannot fill any well so soon, and its retention time is checked.
        if not _serves_one_household(project):
            work.check("sewage.fill_time", _STATION, status, *times, says=says)
    else:
        work.lacks("sewage.fill_time", _STATION, "sump" if project.average_inflow else "sump.average_inflow")
    least_velocity = _scouring(work, project, system, operation)
    firm_capacity = _firm_capacity(work, project, system, operation)
    assert operation.design.state
    volume = sum(pipe.volume for pipe, _ in operation.design.state.path if pipe.role == "main")
    volume *= system.waterway.sharing_mains(project.pumps.sets)
    retention = _retention(work, project, volume, sump)
    # What the groups share is found once for each of them.
    record = replace(work.record(), checks=tuple({repr(check): check for check in work.record().checks}.values()))
    return Sewage(record, fill_time, least_velocity, firm_capacity, volume, *retention)


def _serves_one_household(project: Project) -> bool:
    return project.pump_type == "grinder" and 0 < (project.average_inflow or 0) <= _ONE_HOUSEHOLD


def _retention(work: Working, project: Project, volume: float, sump: Sump | None) -> tuple[float | None, float | None]:
    """In the well and the main together, and in the main alone."""
    if (inflow := project.average_inflow) is None:
        work.lacks("sewage.retention_time", _STATION, "sump.average_inflow")
        return None, None
    note_defaults(work, project, "criteria.retention_time")
    step, main = work.about("sewage"), {"main_volume": volume, "average_inflow": inflow}
    in_main = step(MAIN_RETENTION, **main)
    whole = step(RETENTION, active_volume=sump.set_volume, **main) if sump else in_main
    most, part = project.criteria.retention_time, Kind.DURATION.of(in_main)
    work.check_at_most("sewage.retention_time", _STATION, Kind.DURATION, whole, most, "warn", main=part)
    return whole, in_main


def _check_solids(work: Working, project: Project, system: System, installation: Installation) -> None:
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
    of, narrowest = Kind.DIAMETER.of, min(system.pipework.pipes, key=lambda pipe: pipe.bore)
    if installation.pump_type == "grinder":
        status: Status = "pass" if at_most(_GROUND_SOLIDS, narrowest.bore) else "fail"
        work.check(
            "sewage.solids", narrowest.name, status, of(narrowest.bore), of(_GROUND_SOLIDS), says=f"ground_{status}"
        )
        return
    note_defaults(work, project, "criteria.sewage_bore")
    small = [pipe for pipe in system.pipework.mains if not is_wide_enough(pipe.bore, pipe.size, project.criteria)]
    if small and at_most(SOLIDS, narrowest.bore):
        least = Kind.DIAMETER.or_more(project.criteria.sewage_bore)
        work.check("sewage.solids", small[0].name, "fail", of(small[0].bore), least, says="small_main")
    else:
        work.check_at_least("sewage.solids", narrowest.name, Kind.DIAMETER, narrowest.bore, SOLIDS)
    throttle = project.surge.air_vessel.throttle if project.surge and project.surge.air_vessel else None
    if throttle and not at_most(SOLIDS, throttle.bore):
        work.check("sewage.solids", _STATION, "warn", of(throttle.bore), of(SOLIDS), says="throttle")


def _with_pumps(system: System, operation: Operation, running: int) -> State | None:
    """In the hardest corner. Without a curve, each pump gives its share of the design flow, which is the least."""
    if isinstance(operation, Combined):
        return _with_the_smallest(system, operation)
    if not operation.points:
        return system.at_pump_flow(Corner(running), system.design_pump_flow)
    return next(point.state for point in operation.points if point.corner == Corner(running))


def _with_the_smallest(system: System, operation: Combined) -> State | None:
    states = []
    for place, share in enumerate(system.shares):
        point = operation.hardest(tuple(int(at == place) for at in range(len(system.shares))))
        states.append(point.state if point else system.at(Corner(1), share.pump_flow))
    return min(filter(None, states), key=lambda state: state.flow) if all(states) else None


def _scouring(work: Working, project: Project, system: System, operation: Operation) -> float | None:
    pumps, least = project.pumps, project.criteria.scouring_velocity
    state = _with_pumps(system, operation, pumps.sharing_head(pumps.duty))
    if state is None:
        work.check("sewage.scouring_velocity", _STATION, "not_checked")
        return None
    # A drive follows the inflow down.
    slowed = [
        system.at(Corner(max(state.corner.pumps_running, 1)), load.flow)
        for load in operation.part_loads
        if operation.control != "switching" and not load.is_switched and load.flow < state.flow
    ]
    velocity, name = min(
        (each.pipes[pipe.name].velocity, pipe.name) for each in (state, *slowed) for pipe in system.pipework.mains
    )
    work.check_at_least("sewage.scouring_velocity", name, Kind.VELOCITY, velocity, least)
    return velocity


def _with_one_out(project: Project, system: System, operation: Operation) -> float | None:
    """None where the pumps that are left run off their curve."""
    if isinstance(operation, Combined):
        return operation.firm_capacity
    pumps = project.pumps
    running = min(pumps.duty, pumps.sets - 1)
    # Without a curve, nothing shows that fewer pumps in series could lift the water.
    unknown = not operation.points and running < pumps.duty and pumps.arrangement == "series"
    if any(point.corner == Corner(running) and point.miss == "beyond_curve" for point in operation.points):
        return None
    state = _with_pumps(system, operation, running) if running and not unknown else None
    return state.flow if state else 0.0


def _firm_capacity(work: Working, project: Project, system: System, operation: Operation) -> float | None:
    pumps, least = project.pumps, project.design_flow * (1 - project.criteria.flow_tolerance)
    if (capacity := _with_one_out(project, system, operation)) is None:
        work.check("sewage.firm_capacity", _STATION, "not_checked")
        return None
    of, inflow = Kind.FLOW.of, project.average_inflow
    # The design flow is the peak, so no average can reach it.
    if inflow and inflow >= project.design_flow:
        says = "overflows" if inflow >= capacity else "no_peak"
        work.check("sewage.firm_capacity", _STATION, "fail", of(capacity), of(inflow), says=says)
    elif pumps.station_sets == 1 and _serves_one_household(project):
        work.check("sewage.firm_capacity", _STATION, "pass", says="one_house")
    else:
        status: Status = "pass" if at_most(least, capacity) else "fail"
        says = "small" if status == "fail" and pumps.standby and not pumps.groups else status
        says = "nearly" if status == "pass" and capacity < 0.9995 * project.design_flow else says
        work.check(
            "sewage.firm_capacity", _STATION, status, of(capacity), of(least), says=says, flow=of(project.design_flow)
        )
    return capacity
