"""The stages, in order. One that does not apply does not run, and its result is None."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportgen.project.pinned import pinned_curves
from reportgen.project.project import Project
from reportgen.stages.civil.building import design_building
from reportgen.stages.civil.sewage import check_sewage
from reportgen.stages.civil.sump import Sump, size_sump, with_other_pumps
from reportgen.stages.electrical.cables.cable import size_cable
from reportgen.stages.electrical.energy import energy_of_groups, find_energy
from reportgen.stages.electrical.panel import size_panel, with_incomer
from reportgen.stages.electrical.power_factor import correct_power_factor
from reportgen.stages.electrical.starting import check_starting
from reportgen.stages.electrical.supply import Feeder, size_supply
from reportgen.stages.groups.branch import Branch
from reportgen.stages.groups.combinations import at_full_speed
from reportgen.stages.groups.labels import labelled, labelled_in_part
from reportgen.stages.groups.shares import systems_of
from reportgen.stages.network.conditions import find_conditions
from reportgen.stages.network.duty import find_duty
from reportgen.stages.network.main_size import MainSizes, size_mains
from reportgen.stages.network.pipework import resolve_pipework
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.burial import check_burial, has_buried_pipes
from reportgen.stages.pipeline.control_valves import size_control_valves
from reportgen.stages.pipeline.long_section import check_long_section
from reportgen.stages.pipeline.outlets import serve_outlets
from reportgen.stages.pipeline.pressure import check_pressures
from reportgen.stages.pipeline.thrust import needs_blocks, size_thrust_blocks
from reportgen.stages.pumping import Pumping, costing_of, run_pumps
from reportgen.stages.pumps.adjustment import as_run
from reportgen.stages.pumps.npsh import check_npsh
from reportgen.stages.pumps.operating_point import OperatingPoint
from reportgen.stages.pumps.ranking import Ranking, rank
from reportgen.stages.pumps.speed import find_speed_and_trim
from reportgen.stages.pumps.suitability import Suitability
from reportgen.stages.results import GROUP_STAGES, SHARED_IN_PART, Results, greatest_shut_off_head
from reportgen.stages.reuse import Reuse
from reportgen.stages.surge.screening import screen_surge
from reportgen.stages.surge.transient import simulate_surge
from reportgen.stages.tender_terms import note_tender_terms


def calculate(project: Project, earlier: Results | None = None) -> Results:
    """Design the station. This reads none of the user's files and writes none.

    Give the `earlier` results of a like project to save time: a slow stage runs again only if its inputs differ.
    """
    slow = Reuse(earlier.slow_runs if earlier else {})
    project, system, main_sizes = _laid_out(project, slow)
    groups, combined, staging = run_pumps(project, system, slow)
    first, shut_off_head = groups[0], greatest_shut_off_head([each.curve for each in groups])
    system, running = first.system, combined or first.operation

    feeders = [Feeder(each.project, each.motor) for each in groups if each.motor]
    supply = size_supply(feeders) if feeders else None
    panels = [size_panel(*each, supply) for each in feeders] if supply else []
    panels[:1] = [with_incomer(panels, feeders, supply)] if supply else []
    energy = None
    if first.motor:
        energy = (
            energy_of_groups(feeders, combined) if combined else find_energy(project, first.curve, running, first.motor)
        )

    section = check_long_section(system, first.curve, shut_off_head, running, needs_profiles=project.surge is not None)
    surge = transient = None
    # A ram's air chamber keeps the main from any sudden stop.
    if not project.ram:
        surge, sets = screen_surge(system, running), tuple(each.pump_set for each in groups)
        speeds = {name: pipe.wave_speed for name, pipe in surge.pipes.items()}
        main = first.installation.is_submerged, section.valves, speeds
        transient = slow.run(simulate_surge, system, project.surge, running, sets, *main)
        surge = surge.superseded(bool(transient.designed.suction)) if transient.designed else surge

    def own_stages(group: Pumping) -> dict[str, Any]:
        """Those that each group of pumps has."""
        own, curve, motor, place = group.project, group.curve, group.motor, group.system.place
        starter, casing = None if own.ram else own.starter, own.tender.materials.casing
        # The first group's states are among the station's.
        states = group.operation if place else running
        lift = combined.lift_without(place) if combined else None
        stages: dict[str, Any] = dict.fromkeys(GROUP_STAGES) | {
            "installation": group.installation,
            "pipework": group.system.pipework,
            "duty": group.duty,
            "selection": group.selection,
            "speed": curve
            and find_speed_and_trim(own, group.system, group.installation.pump_type, group.duty, curve, lift),
            "operation": group.operation,
            "npsh": None if own.ram else check_npsh(group.system, group.installation, curve, group.operation),
            "curves": group.curves,
            "pressure": check_pressures(
                group.system,
                curve,
                shut_off_head,
                states,
                running,
                surge,
                transient,
                starter,
                casing.type if casing else None,
            ),
        }
        if motor and supply:
            cable, starts_open = size_cable(own, motor, supply, panels[place]), group.installation.starts_open
            stages |= {
                "motor": motor,
                "correction": correct_power_factor(own, motor),
                "panel": panels[place],
                "cable": cable,
            }
            stages["starting"] = check_starting(
                own, system.conditions, curve, motor, supply.dips[place], cable, starts_open
            )
        for name, stage in stages.items():
            if stage and own.group:
                is_shared = name in SHARED_IN_PART
                stages[name] = (
                    labelled_in_part(stage, own.group.name, group.system)
                    if is_shared
                    else labelled(stage, own.group.name)
                )
        return stages | {"project": own, "system": group.system}

    own = own_stages(first)
    sump = _sump(groups) if project.sump else None
    installed = [(each.system, each.installation) for each in groups]
    # A ram has no building, and its own stage checks it against the flood.
    has_building = not project.ram and (project.building or project.site.flood_level is not None)
    lowest = min(groups, key=lambda each: (each.installation.is_submerged, each.system.levels.pump))
    results = Results(
        **own,
        conditions=system.conditions,
        main_sizes=main_sizes,
        combined=combined,
        staging=staging,
        outlets=serve_outlets(system, first.duty, shut_off_head, running),
        control_valves=size_control_valves(system, running, shut_off_head) if system.pipework.controlled else None,
        long_section=section,
        surge=surge,
        transient=transient,
        thrust=size_thrust_blocks(project, system, running, own["pressure"]) if needs_blocks(system) else None,
        burial=check_burial(project, system) if has_buried_pipes(system.pipework) else None,
        supply=supply,
        sump=sump,
        sewage=check_sewage(project, installed, running, sump) if project.fluid.type == "sewage" else None,
        building=design_building(lowest.project, lowest.system, lowest.installation) if has_building else None,
        energy=energy,
        tender_terms=note_tender_terms(project, first.installation.pump_type),
        subjects={},
        slow_runs=slow.runs,
    )
    others = (_with_subjects(_beside(results, own_stages(each))) for each in groups[1:])
    return _with_subjects(replace(results, other_groups=tuple(others)))


def _beside(first: Results, own: dict[str, Any]) -> Results:
    """The shared pipes keep the pressures that the first group's stage found, in all the station's states."""
    shared = {pipe.name for pipe in first.system.shared.pipes}
    pipes = {
        name: first.pressure.pipes[name] if name in shared else each for name, each in own["pressure"].pipes.items()
    }
    pressure = replace(own["pressure"], pipes=pipes, highest_in_main=first.pressure.highest_in_main)
    return replace(first, **(own | {"pressure": replace(pressure, at_pump=pipes[pressure.at_pump.name])}))


def _with_subjects(results: Results) -> Results:
    for subject in results.subjects_designed:
        stage = subject.declares("stages", "design")(results)
        stage = labelled(stage, results.group_name) if subject.is_of_a_group and results.group_name else stage
        results = replace(results, subjects={**results.subjects, subject.name: stage})
    return results


def _sump(groups: Sequence[Pumping]) -> Sump:
    """For the largest pump, and the motor that allows fewest starts."""
    largest = max(groups, key=lambda each: max(state.pump_flow for state in each.operation.states))
    motor = min(filter(None, (each.motor for each in groups)), key=lambda each: each.starts_per_hour, default=None)
    sump = size_sump(largest.project, largest.system, largest.installation, largest.operation, motor)
    return with_other_pumps(
        sump, [each.project for each in groups if each.installation.is_submerged and each is not largest]
    )


def _laid_out(project: Project, slow: Reuse) -> tuple[Project, System, MainSizes | None]:
    """With each open size of main chosen."""
    conditions, main_sizes = find_conditions(project), None
    if any(pipe.size_is_auto for pipe in project.pipes):
        driver, waterway, curves = (
            replace(project.driver, speed=None, power=None),
            project.waterway,
            pinned_curves(project),
        )
        if project.pumps.groups:
            # Their shares are not yet known, so the pumps count as alike, with no pipes of their own.
            alike = {"suction": (), "discharge": (), "line_shaft": None, "duty": project.pumps.station_duty}
            waterway, curves = replace(waterway, pumps=project.pumps.model_copy(update=alike)), []
        main_sizes = slow.run(size_mains, waterway, conditions, curves, project.economics, driver)
        project = project.model_copy(update={"pipes": main_sizes.filled_in(project.waterway).pipes})
    return project, System(project.waterway, conditions, resolve_pipework(project.waterway)), main_sizes


def design_lift(project: Project) -> float:
    _, system, _ = _laid_out(project, Reuse({}))
    return system.lift(system.at(system.design_corner, system.waterway.design_flow))


def first_operating_point(project: Project) -> OperatingPoint:
    """Only the stages that it needs. Each group's pump must be pinned."""
    project, system, _ = _laid_out(project, Reuse({}))
    pairs = zip(project.groups, systems_of(project.groups, system), strict=True)
    branches = [Branch("", system, pinned_curves(each)[0], False) for each, system in pairs]
    return at_full_speed(branches, tuple(each.duty for each in branches), system.design_corner)


def rank_catalog(project: Project, group: str | None = None) -> Ranking:
    """Only the stages that the choice of a pump needs."""
    project, system, _ = _laid_out(project, Reuse({}))
    place = [each.name for each in project.pumps.groups].index(group) if group else 0
    project, system = project.groups[place], systems_of(project.groups, system)[place]
    duty, costing = find_duty(system).state, costing_of(project, system, project.driver)
    ranking = rank(costing, as_run(system, project.driver, pinned_curves(project), duty), duty, Suitability.of(project))
    assert project.files.pump_catalog
    return ranking.with_models_left_out(project.files.pump_catalog.curves)
