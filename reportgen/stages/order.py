"""The stages, in order."""

from reportgen.project.pinned import pinned_curves
from reportgen.project.project import Project
from reportgen.stages.civil.building import load_building
from reportgen.stages.civil.sewage import check_sewage
from reportgen.stages.civil.sump import size_sump
from reportgen.stages.electrical.cables.cable import size_cable
from reportgen.stages.electrical.energy import find_energy
from reportgen.stages.electrical.motor import size_motor
from reportgen.stages.electrical.panel import size_panel
from reportgen.stages.electrical.power_factor import correct_power_factor
from reportgen.stages.electrical.starting import check_starting
from reportgen.stages.electrical.supply import size_supply
from reportgen.stages.network.conditions import find_conditions
from reportgen.stages.network.duty import find_duty
from reportgen.stages.network.main_size import MainSizes, size_mains
from reportgen.stages.network.pipework import resolve_pipework
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.burial import check_burial
from reportgen.stages.pipeline.long_section import draw_long_section
from reportgen.stages.pipeline.outlets import serve_outlets
from reportgen.stages.pipeline.pressure import check_pressures
from reportgen.stages.pipeline.thrust import size_thrust_blocks
from reportgen.stages.pumps.adjustment import as_run
from reportgen.stages.pumps.curves import sample_curves
from reportgen.stages.pumps.npsh import check_npsh
from reportgen.stages.pumps.operation import find_operating_points, operation_of_rams
from reportgen.stages.pumps.ranking import Ranking, rank
from reportgen.stages.pumps.selection import select_pump
from reportgen.stages.pumps.speed import find_speed_and_trim
from reportgen.stages.results import Results
from reportgen.stages.rural.borehole import check_borehole, drawn_down
from reportgen.stages.rural.channel import design_channel
from reportgen.stages.rural.ram import design_ram
from reportgen.stages.rural.recovery import find_recovery
from reportgen.stages.rural.solar import design_solar
from reportgen.stages.surge.screening import screen_surge
from reportgen.stages.surge.transient import simulate_surge
from reportgen.tender.quantities import take_off_quantities
from reportgen.tender.requirements import set_requirements


def calculate(project: Project) -> Results:
    """Design the station. This reads none of the user's files and writes none."""
    system, main_sizes = _laid_out(project)
    project, conditions, pipework = system.project, system.conditions, system.pipework
    duty = find_duty(system)
    selection = select_pump(system, duty)
    curve = selection.curve
    speed = find_speed_and_trim(system, duty, curve)
    ram = design_ram(system)
    operation = operation_of_rams(system, duty, ram.states) if ram else find_operating_points(system, duty, selection)
    outlets = serve_outlets(system, duty, curve, operation)
    npsh = check_npsh(system, curve, operation)
    curves = sample_curves(system, curve)
    motor = size_motor(project, selection, operation, curves)
    long_section = draw_long_section(system, curve, operation)
    surge = screen_surge(system, duty, operation, long_section.levels)
    transient = simulate_surge(system, curve, operation, curves, motor, long_section, surge)
    surge = surge.superseded() if transient.designed else surge
    pressure = check_pressures(system, curve, operation, long_section.levels, surge, transient)
    thrust = size_thrust_blocks(system, operation, pressure)
    burial = check_burial(system)
    supply = size_supply(project, motor)
    correction = correct_power_factor(project, motor)
    panel = size_panel(project, motor, supply)
    cable = size_cable(project, motor, supply, panel)
    starting = check_starting(project, conditions, curve, motor, supply, cable)
    sump = size_sump(system, curve, operation, motor)
    sewage = check_sewage(system, operation, sump)
    building = load_building(system, curve)
    energy = find_energy(system, curve, operation, motor)
    requirements = set_requirements(system, curve, operation, npsh, pressure, motor, panel, thrust)
    quantities = take_off_quantities(project, pipework, npsh, long_section, surge, transient, thrust, cable)
    return Results(
        project,
        conditions,
        main_sizes,
        pipework,
        duty,
        selection,
        speed,
        operation,
        outlets,
        npsh,
        curves,
        long_section,
        surge,
        transient,
        pressure,
        thrust,
        burial,
        motor,
        supply,
        correction,
        panel,
        cable,
        starting,
        sump,
        sewage,
        building,
        energy,
        requirements,
        quantities,
        borehole=check_borehole(project, operation),
        solar=design_solar(project, duty, operation),
        ram=ram,
        channel=design_channel(project, duty, operation, ram),
        recovery=find_recovery(system, outlets),
    )


def _laid_out(project: Project) -> tuple[System, MainSizes]:
    conditions = find_conditions(project)
    main_sizes = size_mains(drawn_down(project), conditions)
    return System(main_sizes.project, conditions, resolve_pipework(main_sizes.project)), main_sizes


def system_of(project: Project) -> System:
    """The station's pipework, with any drawdown taken off its source and each open size of main chosen."""
    return _laid_out(project)[0]


def rank_catalog(project: Project) -> Ranking:
    """Only the stages that the choice of a pump needs."""
    system = system_of(project)
    project = system.project
    duty = find_duty(system).state
    curves = as_run(system, pinned_curves(project), duty)
    assert project.files.pump_catalog
    return rank(system, curves, duty).with_models_left_out(project.files.pump_catalog.curves)
