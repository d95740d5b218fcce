"""Do the pumps start and stop at pressures that work, and how large a vessel keeps their starts few?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.physics.kinds import booster as formulas
from reportgen.project.sections.kinds.booster import PressureVessel
from reportgen.stages.pumps.switching import Band
from reportgen.stages.results import Results

_VESSEL = phrase("subject.pressure_vessel")
# A drive stops its pump only below about this share of the pump's flow.
_SLEEPS = 0.25


@dataclass(frozen=True)
class Vessel:
    level: float
    cut_in: float
    cut_out: float
    shut_off_needed: float
    precharge: float
    drawdown: float
    volume: float


def _cycled(work: Working, group: Results) -> tuple[float, float]:
    """The flow at which one of its pumps stops and starts, and the starts an hour that its motor allows."""
    flow = max(state.pump_flow for state in group.operation.states)
    if group.project.starter == "vfd":
        work.assume("drive_sleeps", share=Kind.RATIO.of(_SLEEPS))
        flow *= _SLEEPS
    return flow, group.electrical.motor.starts_per_hour


def size_vessel(work: Working, results: Results, settings: PressureVessel, band: Band) -> Vessel:
    cut_in, cut_out, of = band.cut_in, band.cut_out, Kind.PRESSURE.of
    work.assume("vessel_not_in_surge")
    for key, value in (("level", Kind.LEVEL.of(band.level)), ("cut_in", of(cut_in)), ("cut_out", of(cut_out))):
        if not settings.gives(key):
            work.default(f"pressure_vessel.{key}", value)
    enough = Kind.PRESSURE.or_more(band.least)
    work.check_at_least("vessel.cut_in", _VESSEL, Kind.PRESSURE, cut_in, band.least, needed=enough)
    if band.reach is None:
        work.check("vessel.cut_out", _VESSEL, "not_checked")
    else:
        work.check_at_most("vessel.cut_out", _VESSEL, Kind.PRESSURE, cut_out, band.reach)

    step = work.about("vessel")
    flow, starts = max((_cycled(work, each) for each in results.groups), key=lambda each: each[0] / each[1])
    drawdown = step(formulas.VESSEL_DRAWDOWN, greatest_flow=flow, starts_per_hour=starts)
    precharge = step(formulas.PRECHARGE, cut_in=cut_in)
    pressures = {"cut_in": cut_in, "cut_out": cut_out, "precharge": precharge}
    air = results.conditions.atmospheric_pressure
    volume = step(formulas.VESSEL_VOLUME, vessel_drawdown=drawdown, atmospheric_pressure=air, **pressures)
    if settings.volume:
        enough = Kind.WATER_VOLUME.or_more(volume)
        work.check_at_least("vessel.volume", _VESSEL, Kind.WATER_VOLUME, settings.volume, volume, needed=enough)
    volume = settings.volume or volume
    return Vessel(band.level, shut_off_needed=band.shut_off_needed, drawdown=drawdown, volume=volume, **pressures)
