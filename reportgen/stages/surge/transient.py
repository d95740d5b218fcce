"""What pressures does a loss of power or a closing valve bring, and does the protection hold them?"""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind, Quantity
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.transient import model
from reportgen.physics.transient.run import LONGEST_RUN, TooManySteps
from reportgen.project.sections.fields import AUTO
from reportgen.project.sections.surge import AirVessel
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.project.topology import INLET, PUMPS, SOURCE
from reportgen.stages.network.levels import LineValve
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import OperatingPoint
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults, note_section_defaults
from reportgen.stages.surge import transient_model
from reportgen.stages.surge.protection import with_devices
from reportgen.stages.surge.transient_cases import Case, Start, duration_of, events_of, run_events
from reportgen.stages.surge.transient_model import OutsideTheModel
from reportgen.stages.surge.vessel import RESERVE, Limits, smallest_gas_volume, total_volume, with_vessel

_MAIN = phrase("subject.main")
# Rough seconds of computing for a run that the project did not ask for.
_UNASKED_RUN = 2.0
_MOST_ADJUSTMENT = 0.15
_NEGLIGIBLE_SHARE = 0.05


@dataclass(frozen=True)
class Transient(Stage):
    # Whether the project has a `surge` section. Without one, a loss of power is simulated with no protection.
    is_asked: bool
    # None where the main is outside the model, for this reason.
    designed: Case | None = None
    obstacle: Phrase | None = None
    # None where there is no protection.
    unprotected: Case | None = None
    # With the vessel that would cure a breach which the project has no protection against.
    provisional: Case | None = None
    is_breached: bool = False
    bursts_suction: bool = False
    # Of the designed or the provisional vessel.
    gas_volume: float | None = None
    vessel_volume: float | None = None
    vessel_level: float | None = None
    # For each case: the least and the greatest pressure in the main.
    pressures: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def for_the_pipes(self) -> Case | None:
        """The surge that the pipes are designed for. None leaves them the allowance, for protection to hold."""
        case = self.provisional if self.is_breached and not self.is_asked else self.designed
        return replace(case, suction={}) if case and self.bursts_suction else case

    def published(self) -> Json:
        if self.designed is None:
            return {}
        (lowest, highest), run = self.designed.station_heads, self.designed.runs["power_failure"]
        vessel = {"gas_volume_m3": self.gas_volume, "vessel_volume_m3": self.vessel_volume}
        surge = {
            "station_min_head_m": lowest,
            "station_max_head_m": highest,
            "min_pressure_pa": self.pressures["designed"][0],
            "max_pressure_pa": self.pressures["designed"][1],
            "unprotected_min_pressure_pa": self.pressures.get("unprotected", (None, None))[0],
            "unprotected_max_pressure_pa": self.pressures.get("unprotected", (None, None))[1],
            "time_step_s": run.time_step,
            "wave_speed_adjustment": self.designed.wave_speed_adjustment,
            "max_gas_volume_m3": self.designed.greatest_gas_volume,
            **(dict.fromkeys(vessel) if self.provisional else vessel),
            "provisional_vessel": vessel if self.provisional else None,
        }
        return {"surge": surge}


def simulate_surge(
    system: System,
    asked: SurgeSettings | None,
    operation: Operation,
    sets: tuple[transient_model.PumpSet, ...],
    is_submerged: bool,
    valves: tuple[LineValve, ...],
    wave_speeds: Mapping[str, float],
) -> Transient:
    work, settings = Working(), asked or SurgeSettings()
    note_defaults(work, system.waterway, "criteria.least_surge_pressure")
    points = _starting_points(system, settings, operation) if operation.points else {"": operation.design}
    inlet = INLET if transient_model.has_suction_wave(system, wave_speeds) else SOURCE
    try:
        starts: list[Start] = []
        for suffix, point in points.items():
            if point.state is None:
                raise OutsideTheModel(phrase("check.surge.simulation.no_point"))
            # The assumptions are the same for each, so only the first writes them down.
            notes = Working() if starts else work
            pumps = [
                transient_model.running_pumps(notes, system, own, each, settings.flywheel, inlet)
                for own, each in zip(point.groups or (point,), sets, strict=True)
                if own and own.state
            ]
            steady = transient_model.unprotected_model(notes, system, point.state, pumps, wave_speeds)
            starts.append(Start(suffix, steady, events_of(system, settings, point.state, steady)))
        run = partial(run_events, system, settings, starts=starts, budget=LONGEST_RUN if asked else _UNASKED_RUN)
        subject = with_devices(work, system, settings, starts[0].steady, valves)
        found = (
            _as_designed(work, system, asked, subject, starts[0].steady, is_submerged, run)
            if asked
            else _unprotected(work, system, subject, is_submerged, run)
        )
    except (OutsideTheModel, TooManySteps) as error:
        if isinstance(error, TooManySteps):
            reason = phrase(
                "check.surge.simulation.too_long" if asked else "report.too_long_unasked",
                steps=error.steps,
                most=error.most,
            )
        else:
            reason = error.reason
        skipped = Working()
        if asked:
            is_fault = isinstance(error, OutsideTheModel) and error.is_fault
            skipped.skip("surge.simulation", _MAIN, reason, "fail" if is_fault else "not_checked")
        return Transient(skipped.record(), bool(asked), obstacle=reason)
    if case := found.provisional or found.designed:
        found = replace(found, bursts_suction=_check_suction(work, system, case, found.is_asked))
    cases = {"designed": found.designed, "unprotected": found.unprotected, "provisional": found.provisional}
    pressures = {name: _pressures(system, case) for name, case in cases.items() if case}
    return replace(found, working=work.record(), pressures=pressures)


def _check_suction(work: Working, system: System, case: Case, is_asked: bool) -> bool:
    """Whether a suction main is taken past its rating. No protection after the pumps helps there."""
    if not case.suction:
        return False
    limits, liquid = Limits.of(system), system.conditions
    bad: Status = "fail" if is_asked else "warn"
    low = min(case.suction, key=lambda name: case.suction[name].least_head)
    high = max(case.suction, key=lambda name: case.suction[name].greatest_head - limits.allowed[name])
    heads = case.suction[low].least_head, case.suction[high].greatest_head, limits.allowed[high]
    least, greatest, allowed = (Kind.PRESSURE.of(liquid.unit_weight * head) for head in heads)
    # A suction main may be under a deep vacuum even in steady flow, so only the vapour pressure limits it.
    vapour = Kind.PRESSURE.of(liquid.vapour_pressure - liquid.atmospheric_pressure)
    is_fed = system.waterway.source.pressure.min > 0
    limit = Kind.PRESSURE.of(system.waterway.criteria.least_surge_pressure) if is_fed else vapour
    if bursts := greatest.value > allowed.value:
        work.check("surge.suction", high, bad, greatest, allowed, says="high")
    elif least.value < max(limit.value, vapour.value + 1):
        work.check("surge.suction", low, bad, least, limit, says="low" if least.value > vapour.value + 1 else "parts")
    else:
        work.check("surge.suction", high, "pass", greatest, least=least)
    return bursts


def _pressures(system: System, case: Case) -> tuple[float, float]:
    weight, reaches = system.conditions.unit_weight, case.reaches.values()
    return weight * min(each.least_head for each in reaches), weight * max(each.greatest_head for each in reaches)


def _as_designed(
    work: Working,
    system: System,
    settings: SurgeSettings,
    subject: model.Model,
    bare: model.Model,
    is_submerged: bool,
    run: Callable[..., Case],
) -> Transient:
    designed, is_enough = None, True
    if vessel := settings.air_vessel:
        note_section_defaults(work, vessel, "surge.air_vessel", "exponent")
        with_gas = with_vessel(system, subject, vessel, is_submerged)
        if vessel.gas_volume == AUTO:
            note_defaults(work, system.waterway, "criteria.surge_allowance")
            gas, designed, is_enough = smallest_gas_volume(system, lambda gas, is_rough: run(with_gas(gas), is_rough))
        subject = with_gas(gas if vessel.gas_volume == AUTO else vessel.gas_volume)
    designed = designed or run(subject)
    if not is_enough:
        by_pressure = "none_for_peak" if Limits.of(system).holds_up(designed) else "none_enough"
        says = "none_for_closure" if settings.valve_closure else by_pressure
        work.check("surge.air_vessel", _MAIN, "fail", says=says, volume=Kind.VOLUME.of(gas))
    _check_least_pressure(work, system, subject, designed, is_enough)
    _check_run(work, settings, subject, designed)
    total = _check_vessel(work if is_enough else Working(), settings, designed)
    if vessel and vessel.gas_volume == AUTO and subject.air_vessel and _is_throttled(subject, subject.air_vessel):
        work.check("surge.air_vessel", _MAIN, "warn", says="throttled")
    _check_tank(work, settings, subject, designed)
    found = Transient(work.record(), True, designed, unprotected=None if subject == bare else run(bare))
    if not (vessel and subject.air_vessel):
        return found
    if vessel.level is None:
        work.default("surge.air_vessel.level", Kind.LEVEL.of(subject.air_vessel.level))
    return replace(
        found, gas_volume=subject.air_vessel.gas_volume, vessel_volume=total, vessel_level=subject.air_vessel.level
    )


def _unprotected(
    work: Working, system: System, bare: model.Model, is_submerged: bool, run: Callable[..., Case]
) -> Transient:
    """A breach is one warning, which names the vessel that would cure it."""
    case, limits = run(bare), Limits.of(system)
    found = Transient(work.record(), False, case, is_breached=not limits.are_kept(case))
    if not found.is_breached:
        _check_least_pressure(work, system, bare, case)
        return found
    cure = phrase("check.surge.cure.none")
    with suppress(OutsideTheModel, TooManySteps):
        with_gas = with_vessel(system, bare, AirVessel.model_construct(gas_volume=AUTO), is_submerged)
        gas, protected, is_enough = smallest_gas_volume(system, lambda gas, is_rough: run(with_gas(gas), is_rough))
        if is_enough and (vessel := with_gas(gas).air_vessel):
            total = total_volume(protected)
            found = replace(
                found, provisional=protected, gas_volume=gas, vessel_volume=total, vessel_level=vessel.level
            )
            cure = phrase("check.surge.cure.vessel", gas=Kind.VOLUME.or_more(gas), total=Kind.VOLUME.or_more(total))
    if system.waterway.pressure_vessel:
        cure = phrase("check.surge.cure.besides", cure=cure)
    of, weight = Kind.PRESSURE.of, system.conditions.unit_weight
    if limits.holds_up(case):
        name = max(limits.burst(case), key=lambda name: case.reaches[name].greatest_head / limits.allowed[name])
        pressures = of(weight * case.reaches[name].greatest_head), of(weight * limits.allowed[name])
        work.check("surge.maximum_pressure", name, "warn", *pressures, cure=cure)
    else:
        name, where = _lowest_place(case)
        says, pressures = (
            "separates" if case.separates else "falls",
            (of(_pressures(system, case)[0]), of(weight * limits.least)),
        )
        work.check("surge.minimum_pressure", name, "warn", *pressures, says=says, where=where, cure=cure)
    return found


def _lowest_place(case: Case) -> tuple[str, Quantity]:
    name, reach = min(case.reaches.items(), key=lambda item: item[1].least_head)
    return name, Kind.LENGTH.of(round(float(reach.along[(reach.lowest - reach.level).argmin()])))


def _starting_points(system: System, settings: SurgeSettings, operation: Operation) -> dict[str, OperatingPoint]:
    """The greatest flow, against the lowest outlet, swings most and falls lowest."""
    first = operation.points[0]
    duty = system.design_corner.all_running
    # Among unlike pumps, fewer than all may give the most.
    full = [each for each in operation.running if (each.groups or each.corner.all_running == duty) and not each.speed]
    others = {"_at_greatest_flow": max(full, key=lambda point: point.flow or 0, default=first)}
    # These two spill at a set level, which the highest energy line comes nearest to.
    if settings.open_tank or settings.relief_valve:
        others["_at_highest_level"] = max(
            full, key=lambda point: point.state.grades[PUMPS] if point.state else -math.inf, default=first
        )
    # One model serves all the starts, so they must run full along the same pipes, with the valves alike.
    alike = {
        suffix: point
        for suffix, point in others.items()
        if point.state and first.state and _layout(point.state) == _layout(first.state)
    }
    return {"": first} | {suffix: point for suffix, point in alike.items() if point is not first}


def _layout(state: State) -> object:
    return state.part_full, state.closed, {name: valve.status for name, valve in state.valves.items()}


def _check_least_pressure(
    work: Working, system: System, subject: model.Model, case: Case, can_enlarge: bool = True
) -> None:
    least_pressure, limit = _pressures(system, case)[0], system.waterway.criteria.least_surge_pressure
    name, where = _lowest_place(case)
    status: Status = "pass" if at_most(limit, least_pressure) and not case.separates else "fail"
    if status == "pass":
        says = "simulated_pass" if all(pipe.profile for pipe in system.pipework.mains) else "straight_pass"
    elif _closure_governs(subject, case):
        says = "closure_fail"
    elif subject.air_vessel and _is_throttled(subject, subject.air_vessel):
        says = "throttled"
    elif not can_enlarge:
        says = "beyond_vessel"
    else:
        says = "parts" if case.separates else "simulated_fail"
    pressures = Kind.PRESSURE.of(least_pressure), Kind.PRESSURE.of(limit)
    work.check("surge.minimum_pressure", name, status, *pressures, says=says, where=where)


def _is_throttled(subject: model.Model, vessel: model.AirVessel) -> bool:
    """Whether its connection would lose over a quarter of the vessel's pressure, in giving the pumps' flow."""
    flow = sum(pipe.flow for pipe in subject.pipes if pipe.start == PUMPS)
    return vessel.outflow_resistance * flow**2 > (subject.station_head - vessel.level) / 4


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
    says = "short_pipes" if status == "pass" and adjustment > _MOST_ADJUSTMENT else None
    work.check("surge.simulation", _MAIN, status, *ratios, says=says, step=Kind.TIME.of(time_step))


def _closure_governs(subject: model.Model, case: Case) -> bool:
    def least_head(run: model.Run) -> float:
        envelopes = ((run.envelopes[pipe.name], np.array(pipe.profile).T) for pipe in subject.pipes)
        return min(float((each.lowest - np.interp(each.chainage, *profile)).min()) for each, profile in envelopes)

    # Where both reach vapour, the loss of power is named.
    return min(case.runs, key=lambda event: round(least_head(case.runs[event]), 2)).startswith("valve_closure")


def _check_vessel(work: Working, settings: SurgeSettings, case: Case) -> float | None:
    if settings.air_vessel is None or (greatest := case.greatest_gas_volume) is None:
        return None
    total = settings.air_vessel.total_volume
    if total is None:
        total = total_volume(case)
        work.default("surge.air_vessel.total_volume", Kind.VOLUME.of(total))
    needed = RESERVE * greatest
    status: Status = "pass" if at_most(needed, total) else "warn" if greatest < total else "fail"
    volumes = Kind.VOLUME.of(greatest), Kind.VOLUME.of(total)
    work.check("surge.air_vessel", _MAIN, status, *volumes, needed=Kind.VOLUME.or_more(needed))
    return total


def _check_tank(work: Working, settings: SurgeSettings, subject: model.Model, case: Case) -> None:
    if settings.open_tank is None:
        return
    levels = [level for run in case.runs.values() for level in run.tank_levels[0]]
    place = subject.open_tanks[0].place
    chainages, pipe_levels = zip(*next(pipe.profile for pipe in subject.pipes if pipe.name == place.pipe), strict=True)
    floor = float(np.interp(place.chainage, chainages, pipe_levels))
    low, high, top = Kind.LEVEL.of(min(levels)), Kind.LEVEL.or_more(max(levels)), settings.open_tank.top_level
    if low.value <= floor:
        work.check("surge.open_tank", _MAIN, "fail", low, Kind.LEVEL.of(floor), says="drains")
    else:
        status: Status = "not_checked" if top is None else "pass" if at_most(high.value, top) else "fail"
        work.check(
            "surge.open_tank",
            _MAIN,
            status,
            high,
            Kind.LEVEL.maybe(top),
            low=low,
            needed=high,
        )
