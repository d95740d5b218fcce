"""The project's surge protection, put on the model of the main."""

import math
from dataclasses import replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, quietly
from reportgen.physics.transient import model
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.project.topology import PUMPS
from reportgen.stages.network.levels import LineValve
from reportgen.stages.network.materials import allowed_pressure
from reportgen.stages.network.system import System
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.transient_model import OutsideTheModel

_RELIEF_DISCHARGE = 0.6
# A relief valve closes again only some way below its setting.
_RESEATING = 1.1


def with_devices(
    work: Working, system: System, settings: SurgeSettings, bare: model.Model, line_valves: tuple[LineValve, ...]
) -> model.Model:
    """All but the air vessel, which may have to be sized round the others."""
    pipes = {pipe.name: pipe for pipe in system.pipework.mains}
    subject = replace(bare, pumps=replace(bare.pumps, inertia=bare.pumps.inertia + (settings.flywheel or 0)))
    if settings.air_valves == "counted":
        valves = [valve for valve in line_valves if valve.kind == "air_valve" and valve.pipe in pipes]
        places = (transient_model.place_in(bare, system, each.pipe, each.point.along) for each in valves)
        subject = replace(subject, air_valves=tuple(filter(None, places)))
    elif line_valves:
        work.default("surge.air_valves", phrase("name.ignored"))
    if tank := settings.open_tank:
        pipe = pipes[tank.pipe or next(each.name for each in bare.pipes if each.name in pipes)]
        if (place := transient_model.place_in(bare, system, pipe.name, min(tank.chainage, pipe.length))) is None:
            raise OutsideTheModel(phrase("check.surge.simulation.part_full", pipe=pipe.name))
        subject = replace(subject, open_tanks=(model.OpenTank(place, tank.area),))
    if relief := settings.relief_valve:
        # It opens latest where it stands highest.
        level = system.levels.nodes[PUMPS].high
        _check_setting(work, system, relief.pressure, system.conditions.unit_weight * (bare.station_head - level))
        work.assume("relief_valve", coefficient=_RELIEF_DISCHARGE)
        area = _RELIEF_DISCHARGE * math.pi * relief.bore**2 / 4
        subject = replace(
            subject, relief_valve=model.ReliefValve(level, level + system.conditions.head_of(relief.pressure), area)
        )
    return subject


def _check_setting(work: Working, system: System, setting: float, running: float) -> None:
    first = next(pipe for pipe in system.pipework.mains if PUMPS in pipe.nodes)
    if running < setting < (least := _RESEATING * running):
        pressures = Kind.PRESSURE.of(setting), Kind.PRESSURE.or_more(least)
        work.check("surge.relief_valve", first.name, "warn", *pressures)
    elif allowed := allowed_pressure(Working(), system, first, quietly).allowed:
        work.check_at_most("surge.relief_valve", first.name, Kind.PRESSURE, setting, allowed)
