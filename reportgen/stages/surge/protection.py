"""The project's surge protection, put on the model of the main."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, quietly
from reportgen.physics.transient import model
from reportgen.project.sections.fields import AUTO
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.stages.network.levels import LineValve
from reportgen.stages.network.materials import allowed_pressure
from reportgen.stages.network.system import System
from reportgen.stages.stage import note_section_defaults
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.transient_cases import Case
from reportgen.stages.surge.transient_model import OutsideTheModel

_MAIN = phrase("subject.main")
_RELIEF_DISCHARGE = 0.6


def with_protection(
    work: Working,
    system: System,
    settings: SurgeSettings,
    bare: model.Model,
    level: float,
    line_valves: tuple[LineValve, ...],
    run: Callable[[model.Model], Case],
) -> model.Model:
    """`level` is that of the pumps."""
    pipes = {pipe.name: pipe for pipe in system.pipework.mains}
    subject = replace(bare, pumps=replace(bare.pumps, inertia=bare.pumps.inertia + (settings.flywheel or 0)))
    if settings.air_valves == "counted":
        valves = [valve for valve in line_valves if valve.kind == "air_valve" and valve.pipe in pipes]
        places = tuple(transient_model.place(system, pipes[each.pipe], each.point.along) for each in valves)
        subject = replace(subject, air_valves=places)
    elif line_valves:
        work.default("surge.air_valves", phrase("name.ignored"))
    if tank := settings.open_tank:
        pipe = pipes[tank.pipe or bare.pipes[0].name]
        place = transient_model.place(system, pipe, min(tank.chainage, pipe.length))
        subject = replace(subject, open_tanks=(model.OpenTank(place, tank.area),))
    if relief := settings.relief_valve:
        set_head = level + system.conditions.head_of(relief.pressure)
        work.assume("relief_valve", coefficient=_RELIEF_DISCHARGE)
        area = _RELIEF_DISCHARGE * math.pi * relief.bore**2 / 4
        subject = replace(subject, relief_valve=model.ReliefValve(level, set_head, area))
    if (vessel := settings.air_vessel) is None:
        return subject
    if bare.station_head <= level:
        raise OutsideTheModel(phrase("check.surge.simulation.vessel_under_vacuum"))
    note_section_defaults(work, vessel, "surge.air_vessel", "exponent")
    losses = []
    if throttle := vessel.throttle:
        losses = [transient_model.resistance(k, throttle.bore) for k in (throttle.inflow_k, throttle.outflow_k)]

    def with_gas(volume: float) -> model.Model:
        return replace(subject, air_vessel=model.AirVessel(level, volume, vessel.exponent, *losses))

    if vessel.gas_volume != AUTO:
        return with_gas(vessel.gas_volume)
    return with_gas(_smallest_gas_volume(work, system, settings, lambda volume: run(with_gas(volume))))


def _smallest_gas_volume(work: Working, system: System, settings: SurgeSettings, run: Callable[[float], Case]) -> float:
    """By halving a ladder of volumes 12 % apart, from a ten-thousandth of the main's volume to a third of it."""
    least = system.conditions.head_of(system.waterway.criteria.least_surge_pressure)
    allowed = {pipe.name: allowed_pressure(Working(), system, pipe, quietly).allowed for pipe in system.pipework.mains}

    def passes(volume: float) -> bool:
        return all(
            reach.least_head >= least and reach.greatest_head <= system.conditions.head_of(allowed[name] or math.inf)
            for name, reach in run(volume).reaches.items()
        )

    main = sum(pipe.volume for pipe in system.pipework.mains)
    ladder = sorted({float(f"{volume:.2g}") for volume in np.geomspace(main / 1e4, main / 3, 72)})
    at = bisect_left(ladder, True, key=passes)
    if at == len(ladder):
        says = "none_for_closure" if settings.valve_closure else "none_enough"
        work.check("surge.air_vessel", _MAIN, "fail", says=says, volume=Kind.VOLUME.of(ladder[-1]))
    return ladder[min(at, len(ladder) - 1)]
