"""Each group's pump, where it runs, and its motor. Each of these bears on the others."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.project.parts import Driver
from reportgen.project.pinned import pinned_curves
from reportgen.project.project import Project
from reportgen.project.sections.economics import Economics
from reportgen.stages.electrical.motor import Motor, size_motor
from reportgen.stages.groups.branch import Branch
from reportgen.stages.groups.combined import Combined, combine, full_speed_points
from reportgen.stages.groups.shares import systems_of
from reportgen.stages.groups.staging import Losses, Staging, stage_pumps
from reportgen.stages.installation.installation import Installation, settle_installation
from reportgen.stages.network.costing import MOTOR_EFFICIENCY, Costing
from reportgen.stages.network.duty import Duty, find_duty
from reportgen.stages.network.system import System
from reportgen.stages.pumps.curves import Curves, sample_curves
from reportgen.stages.pumps.operating_point import OperatingPoint
from reportgen.stages.pumps.operation import Operation, find_operating_points, operation_of_rams
from reportgen.stages.pumps.part_loads import Demand
from reportgen.stages.pumps.selection import Selection, select_pump
from reportgen.stages.pumps.suitability import Suitability
from reportgen.stages.reuse import Reuse
from reportgen.stages.rural.ram import running_states
from reportgen.stages.surge.transient_model import PumpSet, Rotor

_MOST_MOTORS = 3


class _Chosen(NamedTuple):
    project: Project
    system: System
    duty: Duty
    selection: Selection | None
    installation: Installation
    curves: Curves


class Pumping(NamedTuple):
    """One group. Like pumps are one group."""

    project: Project
    system: System
    duty: Duty
    selection: Selection | None
    installation: Installation
    curves: Curves
    operation: Operation
    motor: Motor | None

    @property
    def curve(self) -> PumpCurve | None:
        return self.selection.curve if self.selection else None

    @property
    def pump_set(self) -> PumpSet:
        motor, rotor = self.motor, Rotor()
        if motor:
            rotor = Rotor(motor.rated_power, motor.poles, motor.synchronous_speed, motor.settings.type == "borehole")
        return PumpSet(
            self.project.pumps, self.curve, self.curves, rotor, self.project.group.name if self.project.group else None
        )


class Station(NamedTuple):
    groups: list[Pumping]
    combined: Combined | None
    staging: Staging | None


def costing_of(project: Project, system: System, driver: Driver) -> Costing:
    """A group's share of the year is not known before its pump is, so it is ranked by its energy for each m³."""
    return Costing(system, Economics() if project.group else project.economics, driver)


def run_pumps(project: Project, system: System, slow: Reuse) -> Station:
    projects = project.groups
    systems = systems_of(projects, system)
    duties, drivers = list(map(find_duty, systems)), [each.driver for each in projects]
    # A catalog's motor is known only after its pump, whose speed it then sets. A faster pump may need a larger motor.
    for _ in range(_MOST_MOTORS + 1):
        chosen = [_choose(*each, slow) for each in zip(projects, systems, duties, drivers, strict=True)]
        station = _run_groups(chosen) if project.group else _run_alike(chosen[0])
        speeds = [each.motor.settings.speed if each.motor else None for each in station.groups]
        if all(speed in (None, driver.speed) for speed, driver in zip(speeds, drivers, strict=True)):
            break
        drivers = [replace(driver, speed=speed or driver.speed) for speed, driver in zip(speeds, drivers, strict=True)]
    return station


def _choose(project: Project, system: System, duty: Duty, driver: Driver, slow: Reuse) -> _Chosen:
    selection = None
    if catalog := project.files.pump_catalog:
        costing, pinned = costing_of(project, system, driver), pinned_curves(project)
        selection = slow.run(
            select_pump, costing, duty.state, catalog, pinned, Suitability.of(project), group=system.place
        )
    curve = selection.curve if selection else None
    return _Chosen(
        project, system, duty, selection, settle_installation(project, system, curve), sample_curves(system, curve)
    )


def _branch(chosen: _Chosen) -> Branch:
    project, curve = chosen.project, chosen.selection.curve if chosen.selection else None
    has_drive = project.starter == "vfd" and bool(curve and curve.speed)
    return Branch(project.group.name if project.group else "", chosen.system, curve, has_drive)


def _with_motor(chosen: _Chosen, operation: Operation) -> Pumping:
    project, curve = chosen.project, _branch(chosen).curve
    motor = (
        size_motor(project, chosen.installation, curve, operation, chosen.curves) if project.scheme == "mains" else None
    )
    return Pumping(*chosen, operation, motor)


def _losses(project: Project, motor: Motor | None) -> Losses:
    efficiency = (motor.efficiency if motor else None) or MOTOR_EFFICIENCY
    return Losses(motor.shaft_loss if motor else 0.0, efficiency * project.driver.drive_efficiency)


def _run_alike(chosen: _Chosen) -> Station:
    project, system, branch = chosen.project, chosen.system, _branch(chosen)
    if project.ram:
        operation = operation_of_rams(system, chosen.duty, running_states(project, system))
    else:
        demand = Demand(system, project.economics, project.starter == "vfd")
        operation = find_operating_points(system, chosen.duty, branch.curve, demand)
    group, staging = _with_motor(chosen, operation), None
    # Only drives leave like pumps a choice of how many run.
    if group.motor and branch.has_drive and project.pumps.sharing_flow(project.pumps.duty) > 1 and project.pipes:
        points = [OperatingPoint(each.corner, each.state, groups=(each,)) for each in operation.running]
        staging = stage_pumps([branch], [_losses(project, group.motor)], points) if points else None
    return Station([group], None, staging)


def _run_groups(chosen: Sequence[_Chosen]) -> Station:
    """The motors' efficiencies decide the staging, whose part loads the motors must then carry too."""
    branches, designs = list(map(_branch, chosen)), [each.duty.state for each in chosen]
    points, losses = full_speed_points(branches), [_losses(each.project, None) for each in chosen]
    for economics in (Economics(), chosen[0].project.economics):
        combined, operations, staging = combine(branches, designs, points, losses, economics)
        groups = list(map(_with_motor, chosen, operations))
        losses = [_losses(each.project, each.motor) for each in groups]
    return Station(groups, combined, staging if staging and staging.steps else None)
