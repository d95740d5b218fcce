"""The station as the surge simulation sees it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, of_group, phrase
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.physics.hydraulics.curves import Curve, completed_head
from reportgen.physics.hydraulics.friction import pipe_flow
from reportgen.physics.transient import model
from reportgen.physics.transient.grid import crossing_time, paths
from reportgen.project.route import Pipe
from reportgen.project.sections.pumps import Pumps
from reportgen.project.topology import INLET, PUMPS, SOURCE
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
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


class PumpSet(NamedTuple):
    """One group's pumps, as far as they set the run-down."""

    settings: Pumps
    curve: PumpCurve | None
    curves: Curves
    rotor: Rotor
    name: str | None = None


def _outward(
    pipes: Sequence[FittedPipe], root: str, passes: Callable[[FittedPipe, bool], bool]
) -> Iterator[tuple[FittedPipe, bool]]:
    """Each pipe that a wave from this node meets, and whether it meets the pipe at its start."""
    touching = defaultdict(list)
    for pipe in pipes:
        for node in pipe.nodes:
            touching[node].append(pipe)
    nodes, met = [root], set()
    for node in nodes:
        for pipe in touching.pop(node, []):
            if pipe.name not in met:
                met.add(pipe.name)
                yield pipe, (is_outward := pipe.nodes[0] == node)
                nodes += [pipe.nodes[is_outward]] if passes(pipe, is_outward) else []


def _is_shut(state: State, pipe: FittedPipe) -> bool:
    valve = state.valves.get(pipe.name)
    return pipe.name in state.closed or bool(valve and valve.status != "open" and not state.pipes[pipe.name].flow)


def _may_shut(system: System, pipe: FittedPipe) -> bool:
    """A check valve at the station counts as the pumps' own."""
    if pipe.control_valve:
        return pipe.control_valve.held != "flow"
    return pipe.is_one_way and pipe.role == "main" and pipe.start != PUMPS and len(system.waterway.outlets) > 1


def _modelled(
    work: Working, system: System, state: State, pipe: FittedPipe, is_outward: bool, wave_speed: float
) -> Iterator[model.Pipe]:
    """It ends at a shut valve, or at a crest beyond which it runs part full. No wave passes there."""
    start, end = pipe.nodes if is_outward else pipe.nodes[::-1]
    profile = sorted((place(pipe, is_outward, each.along), each.level) for each in system.levels.profile(pipe, "high"))
    flow, length = state.signed_flow(pipe.name) * (1 if is_outward else -1), pipe.length
    valve = state.valves.get(pipe.name)
    # A check valve is taken at its pipe's start.
    meets_valve_first = (valve.is_at_start if valve else True) == is_outward
    if pipe.name in state.part_full:
        length = place(pipe, is_outward, state.part_full[pipe.name].along)
        if flow < 0 or (length == 0 and start == PUMPS):
            raise OutsideTheModel(phrase("check.surge.simulation.part_full", pipe=pipe.name))
    if length < pipe.length:
        work.assume("ends_at_crest", pipe=pipe.name)
        end = _own_node(pipe)
    elif _is_shut(state, pipe):
        work.assume("valve_stays_shut", pipe=pipe.name)
        end, length = _own_node(pipe), 0 if meets_valve_first else length
    elif (is_one_way := _may_shut(system, pipe)) or (valve and valve.drop > 0):
        # The valve is a short link of its own, so that the pipe keeps the pressure of its own side.
        if valve:
            work.assume("valve_stays_one_way" if is_one_way else "valve_stays", pipe=pipe.name)
        level = profile[0 if meets_valve_first else -1][1]
        ends = (start, start := _own_node(pipe)) if meets_valve_first else (_own_node(pipe), end)
        end = end if meets_valve_first else ends[0]
        flat = ((0.0, level), (pipe.bore, level))
        loses = valve.drop / flow**2 if valve and flow else 0.0
        one_way = (_own_node(pipe), 1 if is_outward else -1) if is_one_way else None
        yield model.Pipe(_own_node(pipe), *ends, pipe.bore, pipe.bore, wave_speed, flow, loses, flat, True, one_way)
    if (moving := state.pipes[pipe.name]).velocity <= 1e-3:
        # A pipe that stands still takes its resistance at about 1 m/s.
        moving = pipe_flow(pipe.aged, pipe.bore**2, system.conditions.viscosity)
    if length:
        loses = moving.loss / moving.flow**2 * (length / pipe.length)
        part = tuple(each for each in profile if each[0] <= length)
        yield model.Pipe(pipe.name, start, end, length, pipe.bore, wave_speed, flow, loses, part)


def _own_node(pipe: FittedPipe) -> str:
    """No name in a project file holds a control character."""
    return f"{pipe.name}\0"


def has_suction_wave(system: System, wave_speeds: Mapping[str, float]) -> bool:
    """The screening gives wave speeds only to a suction main that is long enough to matter."""
    mains = [pipe for pipe in system.pipework.suction if not pipe.is_per_pump]
    return bool(mains) and all(pipe.name in wave_speeds for pipe in mains)


def unprotected_model(
    work: Working, system: System, state: State, pumps: Sequence[model.Pumps], wave_speeds: Mapping[str, float]
) -> model.Model:
    conditions, modelled, free_levels = system.conditions, [], set(system.free_outlets)

    def is_cut(pipe: FittedPipe, is_outward: bool) -> bool:
        crest = state.part_full.get(pipe.name)
        return crest is not None and place(pipe, is_outward, crest.along) < pipe.length

    def passes(pipe: FittedPipe, is_outward: bool) -> bool:
        return not (is_cut(pipe, is_outward) or _is_shut(state, pipe))

    suction = [pipe for pipe in system.pipework.suction if not pipe.is_per_pump] * has_suction_wave(system, wave_speeds)
    for pipe, is_outward in (*_outward(system.pipework.mains, PUMPS, passes), *_outward(suction, INLET, passes)):
        if pipe.name not in wave_speeds:
            raise OutsideTheModel(phrase("check.surge.simulation.no_wave_speed", pipe=pipe.name))
        if not pipe.profile:
            work.assume("straight_profile")
        parts = list(_modelled(work, system, state, pipe, is_outward, wave_speeds[pipe.name]))
        modelled += parts
        if is_cut(pipe, is_outward):
            free_levels.add(parts[0].end if parts else pipe.nodes[not is_outward])
    if not any(pipe.start == PUMPS for pipe in modelled):
        raise OutsideTheModel(phrase("check.surge.simulation.no_point"))
    if not free_levels:
        work.assume("draws_admit_air")
    if system.waterway.inflows:
        work.assume("inflows_go_on")
    return model.Model(
        pipes=tuple(modelled),
        pumps=pumps[0],
        other_pumps=tuple(pumps[1:]),
        inlet=model.Inlet(INLET, SOURCE, frozenset(pipe.name for pipe in suction)) if suction else None,
        station_head=state.grades[PUMPS],
        free_levels=frozenset(free_levels),
        draws={outlet.name: outlet.level.max for outlet in system.waterway.outlets if outlet.flow},
        atmospheric_head=conditions.head_of(conditions.atmospheric_pressure),
        vapour_head=conditions.head_of(conditions.vapour_pressure - conditions.atmospheric_pressure),
        density=conditions.density,
    )


def running_pumps(
    work: Working, system: System, point: OperatingPoint, pumps: PumpSet, flywheel: float | None, inlet: str
) -> model.Pumps:
    """`inlet` is the node that they are taken to draw from."""
    (settings, curve, curves, rotor, name), state = pumps, point.state
    assert state
    head = curve.head if curve else completed_head([(state.pump_flow, state.pump_head)])
    if head is None or state.pump_head <= 0:
        raise OutsideTheModel(phrase("check.surge.simulation.no_point"))
    if curve is None:
        work.assume("typical_curve")
    power = curves.shaft_power or ((0.0, point.shaft_power or 0), (head.flows[-1], point.shaft_power or 0))
    speed = (curve.speed if curve else None) or rotor.synchronous_speed
    inertia = _inertia(work, settings, rotor, name) if speed and point.shaft_power else 0.0
    if not (speed and point.shaft_power):
        if settings.inertia or flywheel:
            raise OutsideTheModel(phrase("check.surge.simulation.no_run_down"))
        if settings.inertia is None:
            work.assume("no_inertia")
    own_loss = state.grades[inlet] + state.head - state.grades[PUMPS]
    running = point.corner.pumps_running
    in_parallel = settings.sharing_flow(running) // system.waterway.sharing_mains(running)
    return model.Pumps(
        node=PUMPS,
        source_head=state.grades[inlet],
        in_parallel=in_parallel,
        in_series=settings.sharing_head(running),
        resistance=max(own_loss, 0) / (in_parallel * state.pump_flow) ** 2,
        head=head,
        shaft_power=Curve.through(power),
        speed=speed or 1.0,
        inertia=inertia,
        share=running * state.pump_flow / state.flow if point.corner.beside else 1.0,
    )


def _inertia(work: Working, settings: Pumps, rotor: Rotor, group: str | None) -> float:
    if settings.inertia is not None:
        return settings.inertia
    if not (rotor.rated_power and rotor.poles):
        work.assume("no_inertia")
        return 0.0
    step = work.about(of_group("inertia", group), group)
    inertia = step(formulas.MOTOR_INERTIA, poles=rotor.poles, rated_power=rotor.rated_power)
    if rotor.is_borehole:
        inertia = step(formulas.BOREHOLE_INERTIA, inertia=inertia)
    key = "group_inertia" if group else "borehole_inertia" if rotor.is_borehole else "motor_inertia"
    work.assume(key, inertia=Kind.INERTIA.of(inertia), group=group)
    return inertia


def place(pipe: Pipe, is_outward: bool, along: float) -> float:
    """The distance from the pipe's end that is nearer the pumps."""
    return along if is_outward else pipe.length - along


def runs_outward(modelled: model.Pipe, pipe: FittedPipe) -> bool:
    return modelled.start == pipe.nodes[0] or modelled.end == pipe.nodes[1]


def place_in(subject: model.Model, system: System, name: str, along: float) -> model.Place | None:
    """None where the model does not reach so far."""
    pipe = next(each for each in system.pipework.mains if each.name == name)
    for modelled in (each for each in subject.pipes if each.name == name):
        if (chainage := place(pipe, runs_outward(modelled, pipe), along)) <= modelled.length:
            return model.Place(name, chainage)
    return None


def resistance(coefficient: float, bore: float) -> float:
    return coefficient / (2 * GRAVITY * (math.pi * bore**2 / 4) ** 2)


def settling_time(subject: model.Model, closure: float) -> float:
    """Ten returns of the wave after the event, and a whole swing of any vessel or tank."""
    ways = paths(subject)
    inertance = max(sum(pipe.length / (GRAVITY * math.pi * pipe.bore**2 / 4) for pipe in way) for way in ways)
    storage = sum(tank.area for tank in subject.open_tanks)
    if vessel := subject.air_vessel:
        # The gas is softer once it has expanded.
        gas_head = max(subject.station_head - vessel.level + subject.atmospheric_head, 1)
        storage += 2 * vessel.gas_volume / (vessel.exponent * gas_head)
    swing = 2 * math.pi * math.sqrt(inertance * storage)
    run_down = max(
        pumps.inertia * (pumps.speed * math.pi / 30) ** 2 / max(float(np.mean(pumps.shaft_power.values)), 1)
        for pumps in subject.all_pumps
    )
    return closure + max(20 * max(map(crossing_time, ways)), 1.2 * swing) + 5 * run_down
