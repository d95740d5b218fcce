"""Between what pressures does a vessel switch the pumps, and at what pressure does a closed zone stand?"""

import math
from dataclasses import dataclass, replace

from reportgen.project.topology import PUMPS
from reportgen.stages.installation.installation import SUBMERGED_TYPES
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System

# Chosen pressures go in these steps. A pressure switch needs the least difference, and has the usual one.
_STEP, _LEAST_BAND, _USUAL_BAND = 5e3, 20e3, 140e3
# Of its shut-off head, what a worn pump still reaches.
_REACH = 0.95


@dataclass(frozen=True)
class Band:
    """Gauge pressures at the vessel's level."""

    level: float
    # What the outlets need with no flow.
    least: float
    cut_in: float
    cut_out: float
    # What a worn pump reaches from the lowest source, and the shut-off head with which it reaches the cut-out.
    reach: float | None
    shut_off_needed: float


def is_the_outlet(system: System) -> bool:
    """A closed tank with a range of pressure is itself the vessel."""
    outlets = system.waterway.outlets
    return len(outlets) == 1 and not outlets[0].flow and outlets[0].pressure.varies


def switch_band(system: System, shut_off_head: float | None) -> Band | None:
    """None without a vessel. A chosen cut-out is lowered to what this shut-off head reaches."""
    waterway, weight = system.waterway, system.conditions.unit_weight
    if (settings := waterway.pressure_vessel) is None:
        return None
    level = _level(system) if settings.level is None else settings.level
    lift, share = level - system.still_grade("min"), _REACH * waterway.pumps.sharing_head(waterway.pumps.duty)
    reach = None if shut_off_head is None else weight * (share * shut_off_head - lift)
    if is_the_outlet(system):
        tank = waterway.outlets[0]
        above = weight * (tank.level.max - level)
        least = tank.pressure.min + above
        cut_in, cut_out = settings.cut_in or least, settings.cut_out or tank.pressure.max + above
    else:
        least, needed = (
            weight * (system.at(system.design_corner, flow).grades[PUMPS] - level) for flow in (0, waterway.design_flow)
        )
        cut_in = settings.cut_in or _STEP * max(math.ceil(needed / _STEP), 1)
        highest = _STEP * math.floor(min(cut_in + _USUAL_BAND, math.inf if reach is None else reach) / _STEP)
        cut_out = settings.cut_out or max(highest, cut_in + _LEAST_BAND)
    # One of the two may have been typed beyond the other's default.
    cut_in = cut_in if settings.cut_in else min(cut_in, cut_out - min(_LEAST_BAND, cut_out / 2))
    cut_out = cut_out if cut_out > cut_in else cut_in + _LEAST_BAND
    return Band(level, least, cut_in, cut_out, reach, (cut_out / weight + lift) / share)


def _level(system: System) -> float:
    """At the start of the main, or at the ground over a pump that is under water."""
    waterway = system.waterway
    if is_the_outlet(system):
        return waterway.outlets[0].level.max
    is_submerged = waterway.well or waterway.pumps.type in SUBMERGED_TYPES
    ground = waterway.ground_level if is_submerged else None
    return system.levels.nodes[PUMPS].high if ground is None else ground


def standing_states(system: System, band: Band | None) -> tuple[State, ...]:
    """With no draw, a closed zone stands at the cut-out, or at its supply's pressure if that is higher."""
    if (system.free_outlets and not is_the_outlet(system)) or not (band or system.waterway.source.pressure.max > 0):
        return ()
    pumps = system.waterway.pumps
    still, head = system.at(replace(system.design_corner, source_level="max"), 0), 0.0
    if band:
        head = max(still.head + band.level + system.conditions.head_of(band.cut_out) - still.grades[PUMPS], 0)
    return (system.with_pump_head(still, head / pumps.sharing_head(pumps.duty)),) if head > still.head else ()
