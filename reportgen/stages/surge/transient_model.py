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
from reportgen.stages.network.levels import Bounds, profile_of
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System
from reportgen.stages.pumps.curves import Curves
from reportgen.stages.pumps.operating_point import OperatingPoint


class OutsideTheModel(Exception):
    def __init__(self, reason: Phrase) -> None:
        super().__init__(reason)
        self.reason = reason


class Rotor(NamedTuple):
    """The motor, as far as it sets the run-down. Nothing is known of a solar pump's."""

    rated_power: float | None = None
    poles: int | None = None
    synchronous_speed: float | None = None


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
    levels: Mapping[str, Bounds],
    wave_speeds: Mapping[str, float],
) -> model.Model:
    state, conditions, modelled = point.state, system.conditions, []
    assert state
    for pipe, is_outward in outward(system):
        length = pipe.length
        if pipe.name not in wave_speeds:
            raise OutsideTheModel(phrase("check.surge.simulation.no_wave_speed", pipe=pipe.name))
        if not pipe.profile:
            work.assume("straight_profile")
        profile = [(each.along, each.level) for each in profile_of(pipe, levels, "high")]
        if (moving := state.pipes[pipe.name]).velocity <= 1e-3:
            # A pipe that stands still takes its resistance at about 1 m/s.
            moving = pipe_flow(pipe.aged, pipe.bore**2, conditions.viscosity)
        ends, flow = (pipe.start, pipe.end), state.signed_flow(pipe.name)
        if not is_outward:
            ends, flow, profile = ends[::-1], -flow, [(length - along, level) for along, level in reversed(profile)]
        wave_speed = wave_speeds[pipe.name]
        modelled.append(
            model.Pipe(
                pipe.name, *ends, length, pipe.bore, wave_speed, flow, moving.loss / moving.flow**2, tuple(profile)
            )
        )
    return model.Model(
        pipes=tuple(modelled),
        pumps=pumps,
        station_head=state.grades[PUMPS],
        free_levels=frozenset(system.free_outlets),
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
    return model.Pumps(
        node=PUMPS,
        source_head=state.grades[SOURCE],
        in_parallel=waterway.pumps.sharing_flow(duty),
        in_series=waterway.pumps.sharing_head(duty),
        resistance=max(own_loss, 0) / state.flow**2,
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
    work.assume("motor_inertia", inertia=Kind.INERTIA.of(inertia))
    return inertia


def place(system: System, pipe: Pipe, along: float) -> model.Place:
    is_outward = next(is_outward for other, is_outward in outward(system) if other.name == pipe.name)
    return model.Place(pipe.name, along if is_outward else pipe.length - along)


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
