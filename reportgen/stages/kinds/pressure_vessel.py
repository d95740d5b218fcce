"""At what pressures do the pumps start and stop, and how large a vessel keeps their starts few?"""

import math
from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.kinds import booster as formulas
from reportgen.project.sections.kinds.booster import PressureVessel
from reportgen.project.topology import PUMPS
from reportgen.stages.results import Results

_VESSEL = phrase("subject.pressure_vessel")
# Chosen pressures go in these steps. A pressure switch needs the least difference, and has the usual one.
_STEP, _LEAST_BAND, _USUAL_BAND = 5e3, 20e3, 140e3
# Of its shut-off head, what a worn pump still reaches.
_REACH = 0.95
# A drive stops its pump only below about this share of the pump's flow.
_SLEEPS = 0.25


@dataclass(frozen=True)
class Vessel:
    level: float
    cut_in: float
    cut_out: float
    precharge: float
    drawdown: float
    volume: float


def size_vessel(work: Working, results: Results, settings: PressureVessel) -> Vessel:
    project, system, weight = results.project, results.system, results.conditions.unit_weight
    outlet, pumps = results.duty.state.outlet, project.pumps
    # A closed tank with a range of pressure is itself the vessel.
    is_the_outlet = len(project.outlets) == 1 and not outlet.flow and outlet.pressure.varies
    level = outlet.level.max if is_the_outlet else _level(results)
    work.assume("vessel_level", level=Kind.LEVEL.of(level))
    shut_off = results.curve.shut_off_head if results.curve else None
    reach = None
    if shut_off is not None:
        reach = weight * (system.still_grade("min") + _REACH * shut_off * pumps.sharing_head(pumps.duty) - level)
    if is_the_outlet:
        least, cut_in = outlet.pressure.min, settings.cut_in or outlet.pressure.min
        cut_out = settings.cut_out or outlet.pressure.max
    else:
        least = weight * (system.at(system.design_corner, 0).grades[PUMPS] - level)
        needed = weight * (results.duty.state.grades[PUMPS] - level)
        cut_in = settings.cut_in or _STEP * max(math.ceil(needed / _STEP), 1)
        highest = _STEP * math.floor(min(cut_in + _USUAL_BAND, math.inf if reach is None else reach) / _STEP)
        cut_out = settings.cut_out or max(highest, cut_in + _LEAST_BAND)
    # One of the two may have been typed beyond the other's default.
    cut_in = cut_in if settings.cut_in else min(cut_in, cut_out - min(_LEAST_BAND, cut_out / 2))
    cut_out = cut_out if cut_out > cut_in else cut_in + _LEAST_BAND
    for key, value in (("cut_in", cut_in), ("cut_out", cut_out)):
        if not settings.gives(key):
            work.default(f"pressure_vessel.{key}", Kind.PRESSURE.of(value))
    work.check_at_least("vessel.cut_in", _VESSEL, Kind.PRESSURE, cut_in, least, needed=Kind.PRESSURE.or_more(least))
    _check_cut_out(work, results, level, cut_out, reach)

    step, flow = work.about("vessel"), max(state.pump_flow for state in results.operation.states)
    if project.starter == "vfd":
        work.assume("drive_sleeps", share=Kind.RATIO.of(_SLEEPS))
        flow *= _SLEEPS
    starts = results.electrical.motor.starts_per_hour
    drawdown = step(formulas.VESSEL_DRAWDOWN, greatest_flow=flow, starts_per_hour=starts)
    precharge = step(formulas.PRECHARGE, cut_in=cut_in)
    pressures = {"cut_in": cut_in, "cut_out": cut_out, "precharge": precharge}
    air = results.conditions.atmospheric_pressure
    volume = step(formulas.VESSEL_VOLUME, vessel_drawdown=drawdown, atmospheric_pressure=air, **pressures)
    if settings.volume:
        enough = Kind.WATER_VOLUME.or_more(volume)
        work.check_at_least("vessel.volume", _VESSEL, Kind.WATER_VOLUME, settings.volume, volume, needed=enough)
    return Vessel(level, cut_in, cut_out, precharge, drawdown, settings.volume or volume)


def _level(results: Results) -> float:
    """At the start of the main, or at the ground over a pump that is under water."""
    start, ground = results.installation.levels.nodes[PUMPS].high, results.project.site.ground_level
    return ground if results.is_submerged and ground is not None else start


def _check_cut_out(work: Working, results: Results, level: float, cut_out: float, reach: float | None) -> None:
    project, of = results.project, Kind.PRESSURE.of
    lowest = min(project.outlets, key=lambda each: each.level.min)
    at_lowest = cut_out + results.conditions.unit_weight * (level - lowest.level.min)
    most = max(project.criteria.outlet_pressure, 1.5 * lowest.pressure.max)
    if reach is None:
        work.check("vessel.cut_out", _VESSEL, "not_checked")
    elif not at_most(cut_out, reach):
        work.check("vessel.cut_out", _VESSEL, "fail", of(cut_out), of(reach))
    elif lowest.flow and not at_most(at_lowest, most):
        work.check("vessel.cut_out", _VESSEL, "warn", of(at_lowest), of(most), outlet=lowest.name)
    else:
        work.check("vessel.cut_out", _VESSEL, "pass", of(cut_out), of(reach))
