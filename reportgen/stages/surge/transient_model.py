"""The station as the surge simulation sees it."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.physics.hydraulics.curves import Curve, completed_head
from reportgen.physics.hydraulics.friction import pipe_flow
from reportgen.physics.transient import model
from reportgen.project.route import Pipe
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System
from reportgen.stages.pumps.curves import Curves
from reportgen.stages.pumps.operating_point import OperatingPoint


class OutsideTheModel(Exception):
    def __init__(self, reason: Phrase, is_fault: bool = False) -> None:
        """`is_fault` marks protection that cannot work as it is described."""
        super().__init__(reason)
        self.reason, self.is_fault = reason, is_fault


class Rotor(NamedTuple):
    """The motor, as far as it sets the run-down. Nothing is known of a solar pump's."""

    rated_power: float | None = None
    poles: int | None = None
    synchronous_speed: float | None = None
    is_borehole: bool = False


def outward(system: System) -> list[tuple[FittedPipe, bool]]:
    """Each main, and whether it is typed away from the pumps."""
    touching = defaultdict(list)
    for pipe in system.pipework.mains:
        touching[pipe.start].append(pipe)
        touching[pipe.end].append(pipe)
    if len(touching) <= len(system.pipework.mains):
        raise OutsideTheModel(phrase("check.surge.simulation.looped"))
    nodes, found = [PUMPS], {}
    for node in nodes:
        for pipe in touching[node]:
            if pipe.name not in found:
                found[pipe.name] = (pipe, pipe.start == node)
                nodes.append(pipe.end if pipe.start == node else pipe.start)
    return list(found.values())


def unprotected_model(
    work: Working,
    system: System,
    point: OperatingPoint,
    pumps: model.Pumps,
    wave_speeds: Mapping[str, float],
) -> model.Model:
    """It ends at any crest beyond which the main runs part full, since no wave passes there."""
    state, conditions, modelled = point.state, system.conditions, []
    assert state
    reached, free_levels = {PUMPS}, set(system.free_outlets)
    for pipe, is_outward in outward(system):
        start, end = (pipe.start, pipe.end) if is_outward else (pipe.end, pipe.start)
        if start not in reached:
            continue
        if pipe.name not in wave_speeds:
            raise OutsideTheModel(phrase("check.surge.simulation.no_wave_speed", pipe=pipe.name))
        if pipe.name in state.closed:
            raise OutsideTheModel(phrase("check.surge.simulation.closed", pipe=pipe.name))
        if not pipe.profile:
            work.assume("straight_profile")
        profile = sorted(
            (place(pipe, is_outward, each.along), each.level) for each in system.levels.profile(pipe, "high")
        )
        flow = state.signed_flow(pipe.name) * (1 if is_outward else -1)
        length = (
            place(pipe, is_outward, state.part_full[pipe.name].along) if pipe.name in state.part_full else pipe.length
        )
        if pipe.name in state.part_full and (flow < 0 or (length == 0 and start == PUMPS)):
            raise OutsideTheModel(phrase("check.surge.simulation.part_full", pipe=pipe.name))
        if length < pipe.length:
            work.assume("ends_at_crest", pipe=pipe.name)
            # No name in a project file holds a control character.
            end = f"{pipe.name}\0" if length else start
            free_levels.add(end)
        else:
            reached.add(end)
        if (moving := state.pipes[pipe.name]).velocity <= 1e-3:
            # A pipe that stands still takes its resistance at about 1 m/s.
            moving = pipe_flow(pipe.aged, pipe.bore**2, conditions.viscosity)
        if length:
            loses, part = (
                moving.loss / moving.flow**2 * (length / pipe.length),
                tuple(each for each in profile if each[0] <= length),
            )
            modelled.append(
                model.Pipe(pipe.name, start, end, length, pipe.bore, wave_speeds[pipe.name], flow, loses, part)
            )
    if not free_levels:
        work.assume("draws_admit_air")
    return model.Model(
        pipes=tuple(modelled),
        pumps=pumps,
        station_head=state.grades[PUMPS],
        free_levels=frozenset(free_levels),
        draws={outlet.name: outlet.level.max for outlet in system.waterway.outlets if outlet.flow},
        atmospheric_head=conditions.head_of(conditions.atmospheric_pressure),
        vapour_head=conditions.head_of(conditions.vapour_pressure - conditions.atmospheric_pressure),
        density=conditions.density,
    )


def running_pumps(
    work: Working,
    system: System,
    point: OperatingPoint,
    curve: PumpCurve | None,
    curves: Curves,
    rotor: Rotor,
    flywheel: float | None,
) -> model.Pumps:
    waterway, state = system.waterway, point.state
    assert state
    head = curve.head if curve else completed_head([(state.pump_flow, state.pump_head)])
    if head is None or state.pump_head <= 0:
        raise OutsideTheModel(phrase("check.surge.simulation.no_point"))
    if curve is None:
        work.assume("typical_curve")
    power = curves.shaft_power or ((0.0, point.shaft_power or 0), (head.flows[-1], point.shaft_power or 0))
    speed = (curve.speed if curve else None) or rotor.synchronous_speed
    inertia = _inertia(work, system, rotor) if speed and point.shaft_power else 0.0
    if not (speed and point.shaft_power):
        if waterway.pumps.inertia or flywheel:
            raise OutsideTheModel(phrase("check.surge.simulation.no_run_down"))
        if waterway.pumps.inertia is None:
            work.assume("no_inertia")
    own_loss = state.grades[SOURCE] + state.head - state.grades[PUMPS]
    duty = waterway.pumps.duty
    mains = waterway.sharing_mains(duty)
    return model.Pumps(
        node=PUMPS,
        source_head=state.grades[SOURCE],
        in_parallel=waterway.pumps.sharing_flow(duty) // mains,
        in_series=waterway.pumps.sharing_head(duty),
        resistance=max(own_loss, 0) / (state.flow / mains) ** 2,
        head=head,
        shaft_power=Curve.through(power),
        speed=speed or 1.0,
        inertia=inertia,
    )


def _inertia(work: Working, system: System, rotor: Rotor) -> float:
    if system.waterway.pumps.inertia is not None:
        return system.waterway.pumps.inertia
    if not (rotor.rated_power and rotor.poles):
        work.assume("no_inertia")
        return 0.0
    inertia = work.about("inertia")(formulas.MOTOR_INERTIA, poles=rotor.poles, rated_power=rotor.rated_power)
    if rotor.is_borehole:
        inertia = work.about("inertia")(formulas.BOREHOLE_INERTIA, inertia=inertia)
    work.assume("borehole_inertia" if rotor.is_borehole else "motor_inertia", inertia=Kind.INERTIA.of(inertia))
    return inertia


def place(pipe: Pipe, is_outward: bool, along: float) -> float:
    """The distance from the pipe's end that is nearer the pumps."""
    return along if is_outward else pipe.length - along


def place_in(subject: model.Model, system: System, name: str, along: float) -> model.Place | None:
    """None where the model does not reach so far."""
    pipe, is_outward = next(each for each in outward(system) if each[0].name == name)
    chainage = place(pipe, is_outward, along)
    is_modelled = any(each.name == name and chainage <= each.length for each in subject.pipes)
    return model.Place(name, chainage) if is_modelled else None


def resistance(coefficient: float, bore: float) -> float:
    return coefficient / (2 * GRAVITY * (math.pi * bore**2 / 4) ** 2)


def settling_time(subject: model.Model, closure: float) -> float:
    """Ten returns of the wave after the event, and a whole swing of any vessel or tank."""
    arrival, inertance = {PUMPS: 0.0}, {PUMPS: 0.0}
    for pipe in subject.pipes:
        arrival[pipe.end] = arrival[pipe.start] + pipe.length / pipe.wave_speed
        inertance[pipe.end] = inertance[pipe.start] + pipe.length / (GRAVITY * math.pi * pipe.bore**2 / 4)
    storage = sum(tank.area for tank in subject.open_tanks)
    if vessel := subject.air_vessel:
        # The gas is softer once it has expanded.
        gas_head = max(subject.station_head - vessel.level + subject.atmospheric_head, 1)
        storage += 2 * vessel.gas_volume / (vessel.exponent * gas_head)
    swing = 2 * math.pi * math.sqrt(max(inertance.values()) * storage)
    pumps = subject.pumps
    run_down = pumps.inertia * (pumps.speed * math.pi / 30) ** 2 / max(float(np.mean(pumps.shaft_power.values)), 1)
    return closure + max(20 * max(arrival.values()), 1.2 * swing) + 5 * run_down
