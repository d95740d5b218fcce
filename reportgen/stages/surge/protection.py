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
from reportgen.project.sections.surge import Surge as SurgeKeys
from reportgen.project.topology import PUMPS
from reportgen.stages.network.materials import allowed_pressure
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.long_section import LongSection
from reportgen.stages.stage import note_defaults
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.transient_cases import Case
from reportgen.stages.surge.transient_model import OutsideTheModel

_MAIN = phrase("subject.main")
_RELIEF_DISCHARGE = 0.6


def with_protection(
    work: Working,
    system: System,
    keys: SurgeKeys,
    bare: model.Model,
    section: LongSection,
    run: Callable[[model.Model], Case],
) -> model.Model:
    legs, level = {line.name: line.leg for line in system.pipework.mains}, section.levels[PUMPS].low
    subject = replace(bare, pumps=replace(bare.pumps, inertia=bare.pumps.inertia + (keys.flywheel or 0)))
    if keys.air_valves == "counted":
        valves = [valve for valve in section.valves if valve.kind == "air_valve" and valve.pipe in legs]
        subject = replace(
            subject,
            air_valves=tuple(transient_model.place(system, legs[each.pipe], each.point.along) for each in valves),
        )
    elif section.valves:
        work.default("surge.air_valves", phrase("name.ignored"))
    if tank := keys.open_tank:
        leg = legs[tank.pipe or bare.pipes[0].name]
        subject = replace(
            subject,
            open_tanks=(
                model.OpenTank(transient_model.place(system, leg, min(tank.chainage, leg.pipe.length)), tank.area),
            ),
        )
    if relief := keys.relief_valve:
        set_head = level + system.conditions.head_of(relief.pressure)
        work.assume("relief_valve", coefficient=_RELIEF_DISCHARGE)
        subject = replace(
            subject, relief_valve=model.ReliefValve(level, set_head, _RELIEF_DISCHARGE * math.pi * relief.bore**2 / 4)
        )
    if (vessel := keys.air_vessel) is None:
        return subject
    if bare.station_head <= level:
        raise OutsideTheModel(phrase("check.surge.simulation.vessel_under_vacuum"))
    note_defaults(work, system.project, "surge.air_vessel.exponent")
    throttle = vessel.throttle
    losses = (
        [transient_model.resistance(k, throttle.bore) for k in (throttle.inflow_k, throttle.outflow_k)]
        if throttle
        else []
    )

    def with_gas(volume: float) -> model.Model:
        return replace(subject, air_vessel=model.AirVessel(level, volume, vessel.exponent, *losses))

    if vessel.gas_volume != AUTO:
        return with_gas(vessel.gas_volume)
    return with_gas(_smallest_gas_volume(work, system, lambda volume: run(with_gas(volume))))


def _smallest_gas_volume(work: Working, system: System, run: Callable[[float], Case]) -> float:
    """By halving a ladder of volumes 12 % apart, from a ten-thousandth of the main's volume to a third of it."""
    least = system.conditions.head_of(system.project.criteria.least_surge_pressure)
    allowed = {
        line.name: allowed_pressure(Working(), system, line.leg, quietly).allowed for line in system.pipework.mains
    }

    def passes(volume: float) -> bool:
        return all(
            reach.least_head >= least and reach.greatest_head <= system.conditions.head_of(allowed[name] or math.inf)
            for name, reach in run(volume).reaches.items()
        )

    main = sum(line.volume for line in system.pipework.mains)
    ladder = sorted({float(f"{volume:.2g}") for volume in np.geomspace(main / 1e4, main / 3, 72)})
    at = bisect_left(ladder, True, key=passes)
    if at == len(ladder):
        says = "none_for_closure" if system.project.surge and system.project.surge.valve_closure else "none_enough"
        work.check("surge.air_vessel", _MAIN, "fail", says=says, volume=Kind.VOLUME.of(ladder[-1]))
    return ladder[min(at, len(ladder) - 1)]
