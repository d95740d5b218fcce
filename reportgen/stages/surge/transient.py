"""What pressures does a loss of power or a closing valve bring, and does the protection hold them?"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.transient import model
from reportgen.physics.transient.run import TooManySteps
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.project.topology import PUMPS
from reportgen.stages.network.levels import Bounds, LineValve
from reportgen.stages.network.system import System
from reportgen.stages.pumps.curves import Curves
from reportgen.stages.pumps.operating_point import OperatingPoint
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.protection import with_protection
from reportgen.stages.surge.transient_cases import Case, Start, duration_of, events_of, run_events
from reportgen.stages.surge.transient_model import OutsideTheModel

_MAIN = phrase("subject.main")
# A chosen vessel keeps a fifth of its volume as water at the gas's greatest.
_VESSEL_RESERVE = 1.25
_MOST_ADJUSTMENT = 0.15
_NEGLIGIBLE_SHARE = 0.05


@dataclass(frozen=True)
class Transient(Stage):
    """`designed` is None where the main is outside the model, and `unprotected` where there is no protection."""

    designed: Case | None = None
    unprotected: Case | None = None
    gas_volume: float | None = None
    vessel_volume: float | None = None
    # For each case: the least and the greatest pressure in the main.
    pressures: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    def published(self) -> Json:
        if self.designed is None:
            return {}
        (lowest, highest), run = self.designed.station_heads, self.designed.runs["power_failure"]
        surge = {
            "station_min_head_m": lowest,
            "station_max_head_m": highest,
            "min_pressure_pa": self.pressures["designed"][0],
            "max_pressure_pa": self.pressures["designed"][1],
            "unprotected_min_pressure_pa": self.pressures.get("unprotected", (None, None))[0],
            "unprotected_max_pressure_pa": self.pressures.get("unprotected", (None, None))[1],
            "time_step_s": run.time_step,
            "wave_speed_adjustment": self.designed.wave_speed_adjustment,
            "gas_volume_m3": self.gas_volume,
            "max_gas_volume_m3": self.designed.greatest_gas_volume,
            "vessel_volume_m3": self.vessel_volume,
        }
        return {"surge": surge}


def simulate_surge(
    system: System,
    settings: SurgeSettings,
    curve: PumpCurve | None,
    operation: Operation,
    curves: Curves,
    rotor: transient_model.Rotor,
    levels: Mapping[str, Bounds],
    valves: tuple[LineValve, ...],
    wave_speeds: Mapping[str, float],
) -> Transient:
    work = Working()
    points = _starting_points(system, settings, operation) if curve else {"": operation.design}
    try:
        starts: list[Start] = []
        for suffix, point in points.items():
            if point.state is None:
                raise OutsideTheModel(phrase("check.surge.simulation.no_point"))
            # The assumptions are the same for each, so only the first writes them down.
            notes = Working() if starts else work
            pumps = transient_model.running_pumps(notes, system, point, curve, curves, rotor, settings.flywheel)
            steady = transient_model.unprotected_model(notes, system, point, pumps, levels, wave_speeds)
            starts.append(Start(suffix, steady, events_of(system, settings, point.state, steady)))
        bare = starts[0].steady

        def run(subject: model.Model) -> Case:
            return run_events(system, settings, subject, starts)

        protected = with_protection(work, system, settings, bare, levels[PUMPS].low, valves, run)
        designed, unprotected = run(protected), None if protected == bare else run(bare)
    except (OutsideTheModel, TooManySteps) as error:
        if isinstance(error, TooManySteps):
            reason = phrase("check.surge.simulation.too_long", steps=error.steps, most=error.most)
        else:
            reason = error.reason
        skipped = Working()
        skipped.skip("surge.simulation", _MAIN, reason)
        return Transient(skipped.record())

    weight = system.conditions.unit_weight
    pressures = {
        name: (
            weight * min(each.least_head for each in case.reaches.values()),
            weight * max(each.greatest_head for each in case.reaches.values()),
        )
        for name, case in (("designed", designed), ("unprotected", unprotected))
        if case
    }
    _check_least_pressure(work, system, protected, designed, pressures["designed"][0])
    _check_run(work, settings, protected, designed)
    vessel_volume = _check_vessel(work, system, settings, designed)
    _check_tank(work, settings, protected, designed)
    gas_volume = protected.air_vessel.gas_volume if protected.air_vessel else None
    return Transient(work.record(), designed, unprotected, gas_volume, vessel_volume, pressures)


def _starting_points(system: System, settings: SurgeSettings, operation: Operation) -> dict[str, OperatingPoint]:
    """The greatest flow, against the lowest outlet, swings most and falls lowest."""
    first = operation.points[0]
    full = [point for point in operation.running if point.corner.pumps_running == system.waterway.pumps.duty]
    others = {"_at_greatest_flow": max(full, key=lambda point: point.flow or 0, default=first)}
    # These two spill at a set level, which the highest energy line comes nearest to.
    if settings.open_tank or settings.relief_valve:
        others["_at_highest_level"] = max(
            full, key=lambda point: point.state.grades[PUMPS] if point.state else -math.inf, default=first
        )
    return {"": first} | {suffix: point for suffix, point in others.items() if point is not first}


def _check_least_pressure(
    work: Working, system: System, subject: model.Model, case: Case, least_pressure: float
) -> None:
    note_defaults(work, system.waterway, "criteria.least_surge_pressure")
    limit = system.waterway.criteria.least_surge_pressure
    name, reach = min(case.reaches.items(), key=lambda item: item[1].least_head)
    parts = any(run.greatest_cavity > 0 for run in case.runs.values())
    status: Status = "pass" if at_most(limit, least_pressure) and not parts else "fail"
    where = Kind.LENGTH.of(round(float(reach.along[(reach.lowest - reach.level).argmin()])))
    if status == "pass":
        says = "simulated_pass" if all(pipe.profile for pipe in system.pipework.mains) else "straight_pass"
    elif _closure_governs(subject, case):
        says = "closure_fail"
    else:
        says = "parts" if parts else "simulated_fail"
    pressures = Kind.PRESSURE.of(least_pressure), Kind.PRESSURE.of(limit)
    work.check("surge.minimum_pressure", name, status, *pressures, says=says, where=where)


def _check_run(work: Working, settings: SurgeSettings, subject: model.Model, case: Case) -> None:
    needed = duration_of(settings, subject)
    if settings.duration and settings.duration < needed:
        work.check(
            "surge.simulation", _MAIN, "warn", Kind.TIME.of(settings.duration), Kind.TIME.of(needed), says="short"
        )
        return
    # A short spool takes a whole reach, which is a large change to its wave speed and none to the result.
    time_step, adjustment = case.runs["power_failure"].time_step, case.wave_speed_adjustment
    coarse = sum(pipe.length for pipe in subject.pipes if pipe.length / pipe.wave_speed < 3 * time_step)
    length = sum(pipe.length for pipe in subject.pipes)
    status: Status = "warn" if adjustment > _MOST_ADJUSTMENT and coarse > _NEGLIGIBLE_SHARE * length else "pass"
    ratios = Kind.RATIO.of(adjustment), Kind.RATIO.of(_MOST_ADJUSTMENT)
    work.check("surge.simulation", _MAIN, status, *ratios, step=Kind.TIME.of(time_step))


def _closure_governs(subject: model.Model, case: Case) -> bool:
    def least_head(run: model.Run) -> float:
        envelopes = ((run.envelopes[pipe.name], np.array(pipe.profile).T) for pipe in subject.pipes)
        return min(float((each.lowest - np.interp(each.chainage, *profile)).min()) for each, profile in envelopes)

    # Where both reach vapour, the loss of power is named.
    return min(case.runs, key=lambda event: round(least_head(case.runs[event]), 2)).startswith("valve_closure")


def _check_vessel(work: Working, system: System, settings: SurgeSettings, case: Case) -> float | None:
    if settings.air_vessel is None or (greatest := case.greatest_gas_volume) is None:
        return None
    total = settings.air_vessel.total_volume
    if total is None:
        step = 10.0 ** (math.floor(math.log10(_VESSEL_RESERVE * greatest)) - 1)
        total = math.ceil(_VESSEL_RESERVE * greatest / step) * step
        work.default("surge.air_vessel.total_volume", Kind.VOLUME.of(total))
    needed = _VESSEL_RESERVE * greatest
    status: Status = "pass" if at_most(needed, total) else "warn" if greatest < total else "fail"
    volumes = Kind.VOLUME.of(greatest), Kind.VOLUME.of(total)
    work.check("surge.air_vessel", _MAIN, status, *volumes, needed=Kind.VOLUME.of(needed))
    return total


def _check_tank(work: Working, settings: SurgeSettings, subject: model.Model, case: Case) -> None:
    if settings.open_tank is None:
        return
    levels = [level for run in case.runs.values() for level in run.tank_levels[0]]
    place = subject.open_tanks[0].place
    chainages, pipe_levels = zip(*next(pipe.profile for pipe in subject.pipes if pipe.name == place.pipe), strict=True)
    floor = float(np.interp(place.chainage, chainages, pipe_levels))
    low, high, top = Kind.LEVEL.of(min(levels)), Kind.LEVEL.of(max(levels)), settings.open_tank.top_level
    if low.value <= floor:
        work.check("surge.open_tank", _MAIN, "fail", low, Kind.LEVEL.of(floor), says="drains")
    else:
        status: Status = "not_checked" if top is None else "pass" if at_most(high.value, top) else "fail"
        work.check("surge.open_tank", _MAIN, status, high, Kind.LEVEL.maybe(top), low=low)
