"""The stages, in order. One that does not apply does not run, and its result is None."""

from dataclasses import replace
from typing import NamedTuple

from reportgen.project.parts import Driver
from reportgen.project.pinned import pinned_curves
from reportgen.project.project import Project
from reportgen.stages.civil.building import design_building
from reportgen.stages.civil.sewage import check_sewage
from reportgen.stages.civil.sump import size_sump
from reportgen.stages.electrical.cables.cable import size_cable
from reportgen.stages.electrical.energy import find_energy
from reportgen.stages.electrical.motor import Motor, size_motor
from reportgen.stages.electrical.panel import size_panel
from reportgen.stages.electrical.power_factor import correct_power_factor
from reportgen.stages.electrical.starting import check_starting
from reportgen.stages.electrical.supply import size_supply
from reportgen.stages.network.conditions import find_conditions
from reportgen.stages.network.costing import Costing
from reportgen.stages.network.duty import Duty, find_duty
from reportgen.stages.network.installation import Installation, settle_installation
from reportgen.stages.network.main_size import MainSizes, size_mains
from reportgen.stages.network.pipework import resolve_pipework
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.burial import check_burial, has_buried_pipes
from reportgen.stages.pipeline.long_section import check_long_section
from reportgen.stages.pipeline.outlets import serve_outlets
from reportgen.stages.pipeline.pressure import check_pressures
from reportgen.stages.pipeline.thrust import needs_blocks, size_thrust_blocks
from reportgen.stages.pumps.adjustment import as_run
from reportgen.stages.pumps.curves import Curves, sample_curves
from reportgen.stages.pumps.npsh import check_npsh
from reportgen.stages.pumps.operation import Operation, find_operating_points, operation_of_rams
from reportgen.stages.pumps.part_loads import Demand
from reportgen.stages.pumps.ranking import Ranking, rank
from reportgen.stages.pumps.selection import Selection, select_pump
from reportgen.stages.pumps.speed import find_speed_and_trim
from reportgen.stages.pumps.suitability import Suitability
from reportgen.stages.results import Results
from reportgen.stages.reuse import Reuse
from reportgen.stages.rural.ram import running_states
from reportgen.stages.surge.screening import screen_surge
from reportgen.stages.surge.transient import simulate_surge
from reportgen.stages.surge.transient_model import Rotor
from reportgen.stages.tender_terms import note_tender_terms

_MOST_MOTORS = 3


class _Pump(NamedTuple):
    driver: Driver
    selection: Selection | None
    installation: Installation
    operation: Operation
    curves: Curves
    motor: Motor | None


def calculate(project: Project, earlier: Results | None = None) -> Results:
    """Design the station. This reads none of the user's files and writes none.

    Give the `earlier` results of a like project to save time: a slow stage runs again only if its inputs differ.
    """
    slow = Reuse(earlier.slow_runs if earlier else {})
    project, system, main_sizes = _laid_out(project, slow)
    duty = find_duty(system)
    pump = _pump(project, system, duty, project.driver, slow)
    # A catalog's motor is known only after its pump, whose speed it then sets. A faster pump may need a larger motor.
    for _ in range(_MOST_MOTORS):
        if pump.motor is None or pump.motor.settings.speed in (None, pump.driver.speed):
            break
        pump = _pump(project, system, duty, replace(project.driver, speed=pump.motor.settings.speed), slow)
    _, selection, installation, operation, curves, motor = pump
    curve = selection.curve if selection else None
    speed = find_speed_and_trim(project, system, installation.pump_type, duty, curve) if curve else None
    npsh = None if project.ram else check_npsh(system, installation, curve, operation)

    supply = correction = panel = cable = starting = energy = None
    if motor:
        supply = size_supply(project, motor)
        correction = correct_power_factor(project, motor)
        panel = size_panel(project, motor, supply)
        cable = size_cable(project, motor, supply, panel)
        starting = check_starting(project, system.conditions, curve, motor, supply, cable, installation.starts_open)
        energy = find_energy(project, curve, operation, motor)

    section = check_long_section(system, curve, operation, needs_profiles=project.surge is not None)
    surge = transient = None
    # A ram's air chamber keeps the main from any sudden stop.
    if not project.ram:
        surge, rotor = screen_surge(system, operation), Rotor()
        if motor:
            rotor = Rotor(motor.rated_power, motor.poles, motor.synchronous_speed, motor.settings.type == "borehole")
        main = installation.is_submerged, section.valves, {name: pipe.wave_speed for name, pipe in surge.pipes.items()}
        transient = slow.run(simulate_surge, system, project.surge, curve, operation, curves, rotor, *main)
        surge = surge.superseded() if transient.designed else surge
    starter, casing = None if project.ram else project.starter, project.tender.materials.casing
    pressure = check_pressures(system, curve, operation, surge, transient, starter, casing.type if casing else None)

    sump = size_sump(project, system, installation, operation, motor) if project.sump else None
    # A ram has no building, and its own stage checks it against the flood.
    has_building = not project.ram and (project.building or project.site.flood_level is not None)
    results = Results(
        project=project,
        system=system,
        conditions=system.conditions,
        installation=installation,
        main_sizes=main_sizes,
        pipework=system.pipework,
        duty=duty,
        selection=selection,
        speed=speed,
        operation=operation,
        outlets=serve_outlets(system, duty, curve, operation),
        npsh=npsh,
        curves=curves,
        long_section=section,
        surge=surge,
        transient=transient,
        pressure=pressure,
        thrust=size_thrust_blocks(project, system, operation, pressure) if needs_blocks(system) else None,
        burial=check_burial(project, system) if has_buried_pipes(system.pipework) else None,
        motor=motor,
        supply=supply,
        correction=correction,
        panel=panel,
        cable=cable,
        starting=starting,
        sump=sump,
        sewage=check_sewage(project, system, installation, operation, sump) if project.fluid.type == "sewage" else None,
        building=design_building(project, system, installation) if has_building else None,
        energy=energy,
        tender_terms=note_tender_terms(project, installation.pump_type),
        subjects={},
        slow_runs=slow.runs,
    )
    for subject in project.subjects:
        stage = subject.declares("stages", "design")(results)
        results = replace(results, subjects={**results.subjects, subject.name: stage})
    return results


def _pump(project: Project, system: System, duty: Duty, driver: Driver, slow: Reuse) -> _Pump:
    selection = curve = None
    if catalog := project.files.pump_catalog:
        costing = Costing(system, project.economics, driver)
        selection = slow.run(select_pump, costing, duty.state, catalog, pinned_curves(project), Suitability.of(project))
        curve = selection.curve
    installation = settle_installation(project, system, curve)
    if project.ram:
        operation = operation_of_rams(system, duty, running_states(project, system))
    else:
        operation = find_operating_points(
            system, duty, curve, Demand(system, project.economics, project.starter == "vfd")
        )
    curves = sample_curves(system, curve)
    motor = size_motor(project, installation, curve, operation, curves) if project.scheme == "mains" else None
    return _Pump(driver, selection, installation, operation, curves, motor)


def _laid_out(project: Project, slow: Reuse) -> tuple[Project, System, MainSizes | None]:
    """With each open size of main chosen."""
    conditions, main_sizes = find_conditions(project), None
    if any(pipe.size_is_auto for pipe in project.pipes):
        driver = replace(project.driver, speed=None, power=None)
        needs = pinned_curves(project), project.economics, driver
        main_sizes = slow.run(size_mains, project.waterway, conditions, *needs)
        project = project.model_copy(update={"pipes": main_sizes.filled_in(project.waterway).pipes})
    return project, System(project.waterway, conditions, resolve_pipework(project.waterway)), main_sizes


def rank_catalog(project: Project) -> Ranking:
    """Only the stages that the choice of a pump needs."""
    project, system, _ = _laid_out(project, Reuse({}))
    duty, costing = find_duty(system).state, Costing(system, project.economics, project.driver)
    ranking = rank(costing, as_run(system, project.driver, pinned_curves(project), duty), duty, Suitability.of(project))
    assert project.files.pump_catalog
    return ranking.with_models_left_out(project.files.pump_catalog.curves)
