"""At what levels does a wet well work, how often do its pumps start, and how long can it wait for them?"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import INCH, Kind
from reportgen.core.working import Status, Working, at_most, quietly
from reportgen.physics.kinds import wet_well as formulas
from reportgen.project.project import Project
from reportgen.project.sections.civil import Sump as Settings
from reportgen.stages.civil.sump import STAGGER, Sump
from reportgen.stages.kinds.flotation import WELL, check_flotation
from reportgen.stages.network.states import Corner
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

_LOW_INFLOW = 1 / 3
# For a generator to start and take the load, and for the pumps to start again.
_CHANGEOVER = 120.0
# In steps of an inch, or of 25 mm.
_SMALLEST_VENT = 4
# A level that was typed to the nearest centimetre keeps its distance.
_ROUNDED = 0.005


class Cycle(NamedTuple):
    name: str
    inflow: float
    # With the pump that starts and stops. None where all duty pumps cannot keep up.
    pumps_running: int | None
    # These are None where the pumps never stop.
    time: float | None
    resting: float | None
    in_main: float | None

    @property
    def running(self) -> float | None:
        return self.time - self.resting if self.time and self.resting else None

    @property
    def starts(self) -> float | None:
        return self.time and 3600 / self.time


@dataclass(frozen=True)
class WetWell(Stage):
    FOLLOWS = "sump"
    LIMITS = ("wet_well",)

    settings: Settings
    # Each that is known, by its words under [well_level]. The starts of the duty pumps are the sump's.
    set_levels: dict[str, float]
    start_levels: tuple[float, ...]
    cycles: tuple[Cycle, ...]
    flotation_factor: float | None
    is_sewage: bool
    emergency_volume: float | None
    emergency_time: float | None
    air_flow: float | None
    vent_bore: float | None

    @property
    def levels(self) -> list[tuple[Phrase, float]]:
        """From the top down."""
        named = [(phrase(f"well_level.{name}"), level) for name, level in self.set_levels.items()]
        named += [(phrase("sump.start", number=at), level) for at, level in enumerate(self.start_levels, 1)]
        return sorted(named, key=lambda each: -each[1])

    def equipment_facts(self) -> Facts:
        settings, of = self.settings, Kind.LENGTH.maybe
        if settings.diameter:
            return {"wet_well": phrase("summary.round_well", diameter=of(settings.diameter))}
        size = phrase("summary.oblong_well", length=of(settings.length), width=of(settings.width))
        return {"wet_well": size if settings.length else None}

    def published(self) -> Json:
        levels = {f"{name}_level_m": self.set_levels.get(name) for name in ("low_alarm", "standby", "alarm")}
        cycles = [{"inflow_m3_s": each.inflow, "cycle_time_s": each.time} for each in self.cycles]
        found: Json = {"sump": levels | {"flotation_factor": self.flotation_factor, "cycles": cycles}}
        if self.is_sewage:
            found["sewage"] = {"emergency_storage_s": self.emergency_time, "ventilation_m3_s": self.air_flow}
        return found


def design(results: Results) -> WetWell:
    work, project, sump, settings = Working(), results.project, results.sump, results.project.sump
    assert sump and settings
    is_sewage, levels = project.fluid.type == "sewage", _set_levels(work, project, settings, sump)
    _check_levels(work, project, settings, sump, levels)
    cycles = tuple(_cycles(work, results, settings, sump))
    volume, time = _check_storage(work, project, settings, levels) if is_sewage else (None, None)
    factor = None
    if is_sewage or settings.gives("wall", "base"):
        factor = check_flotation(work, project, sump.floor_level, levels.get("top"))
    air_flow, vent_bore = _ventilation(work, results, settings, levels) if is_sewage else (None, None)
    return WetWell(
        working=work.record(),
        settings=settings,
        set_levels=levels,
        start_levels=sump.start_levels,
        cycles=cycles,
        flotation_factor=factor,
        is_sewage=is_sewage,
        emergency_volume=volume,
        emergency_time=time,
        air_flow=air_flow,
        vent_bore=vent_bore,
    )


def _set_levels(work: Working, project: Project, settings: Settings, sump: Sump) -> dict[str, float]:
    work.assume("set_points", step=Kind.LENGTH.of(STAGGER))
    standby, alarm, top = None, settings.alarm_level, settings.top_level
    if sump.start_levels:
        standby = sump.start_levels[-1] + STAGGER if project.pumps.station_sets > project.pumps.station_duty else None
        if alarm is None:
            alarm = max((sump.start_levels[-1] if standby is None else standby) + STAGGER, project.source.level.max)
            work.default("sump.alarm_level", Kind.LEVEL.of(alarm))
    if top is None and (top := project.site.ground_level) is not None:
        work.default("sump.top_level", Kind.LEVEL.of(top))
    # The water escapes at the top before it reaches any higher overflow.
    overflow = settings.overflow_level
    overflow = None if overflow is not None and top is not None and overflow > top else overflow
    levels = {"top": top, "overflow": overflow, "inlet": settings.inlet_level, "alarm": alarm}
    levels |= {"standby": standby, "stop": sump.stop_level, "low_alarm": sump.stop_level - STAGGER}
    levels |= {"pump": project.pumps.level, "floor": sump.floor_level}
    return {name: level for name, level in levels.items() if level is not None}


def _check_levels(work: Working, project: Project, settings: Settings, sump: Sump, levels: dict[str, float]) -> None:
    of, last_start = Kind.LEVEL.of, sump.start_levels[-1] if sump.start_levels else sump.stop_level
    alarm, inlet, top = levels.get("alarm"), levels.get("inlet"), levels.get("top")
    lowest_alarm = levels.get("standby", last_start) + STAGGER

    def judged(level: float, least: float) -> Status:
        return "pass" if level >= least - _ROUNDED else "warn" if level > last_start else "fail"

    if settings.alarm_level is not None and not sump.start_levels:
        work.lacks("wet_well.alarm", WELL, "sump.area")
    elif settings.alarm_level is not None:
        status = judged(settings.alarm_level, lowest_alarm)
        work.check("wet_well.alarm", WELL, status, of(settings.alarm_level), Kind.LEVEL.or_more(lowest_alarm))
    if inlet is None and project.fluid.type == "sewage":
        work.lacks("wet_well.inlet", WELL, "sump.inlet_level")
    elif inlet is not None and alarm is None:
        work.lacks("wet_well.inlet", WELL, "sump.area")
    elif inlet is not None and alarm is not None:
        work.check("wet_well.inlet", WELL, judged(inlet, alarm), of(inlet), Kind.LEVEL.or_more(alarm))
    if top is None:
        if project.fluid.type == "sewage":
            work.lacks("wet_well.top", WELL, "sump.top_level")
        return
    highest = max(project.source.level.max, last_start, *(each for each in (alarm, inlet) if each is not None))
    if not at_most(least := highest + STAGGER, top):
        ground, flood = project.site.ground_level, project.site.flood_level
        clear = max(least, least if ground is None else ground, least if flood is None else flood + STAGGER)
        work.check("wet_well.top", WELL, "fail", of(top), Kind.LEVEL.or_more(clear))
    elif (overflow := settings.overflow_level) is not None and alarm is not None and overflow <= alarm:
        work.check("wet_well.top", WELL, "fail", of(overflow), of(alarm), says="overflow")
    elif (flood := project.site.flood_level) is not None and top <= flood:
        work.check("wet_well.top", WELL, "warn", of(top), of(flood))
    elif (ground := project.site.ground_level) is not None and top < ground - _ROUNDED:
        work.check("wet_well.top", WELL, "warn", of(top), of(ground), says="buried")
    else:
        work.check("wet_well.top", WELL, "pass", of(top), of(least))


def _station_flows(results: Results) -> list[tuple[int, float]]:
    """Each number of pumps running and its flow. Without a curve, each pump gives its share of the design flow."""
    pumps, points = results.project.pumps, results.operation.running
    if results.staging and results.combined:
        return [(sum(each.high.counts), each.high.flow) for each in results.staging.steps]
    if results.combined:
        flows = [each.pump_flow for each in results.system.shares for _ in range(each.duty * (not each.runs_alone))]
        return list(enumerate(accumulate(flows), 1))
    counts = range(pumps.sharing_head(pumps.duty), pumps.duty + 1)
    if not results.curve:
        return [(count, results.system.design_pump_flow * pumps.sharing_flow(count)) for count in counts]
    return [(count, each.flow) for count in counts for each in points if each.corner == Corner(count) and each.flow]


def _cycles(work: Working, results: Results, settings: Settings, sump: Sump) -> Iterator[Cycle]:
    project, stairs = results.project, [(0, 0.0), *_station_flows(results)]
    if (average := project.average_inflow) is None or len(stairs) == 1:
        return
    if (low := settings.minimum_inflow) is None:
        work.default("sump.minimum_inflow", Kind.FLOW.of(low := _LOW_INFLOW * average))
    peak = project.demand.flows().peak if project.demand and project.demand.population else project.design_flow
    inflows = {"minimum": low, "average": average, "worst": sump.pump_flow / 2, "peak": peak}
    tolerance = project.criteria.flow_tolerance
    for name, inflow in sorted(inflows.items(), key=lambda each: each[1]):
        in_main = results.sewage.main_volume / inflow if results.sewage else None
        given = [stairs[0], (stairs[1][0], sump.pump_flow)] if name == "worst" else stairs
        steps = (each for each in pairwise(given) if inflow * (1 - tolerance) <= each[1][1])
        (_, before), (count, after) = next(steps, ((0, 0.0), (None, 0.0)))
        if inflow >= after * (1 - tolerance):
            yield Cycle(name, inflow, count, None, None, in_main)
            continue
        step = work.about("cycle", phrase("inflow.average")) if name == "average" else quietly
        flows = {"inflow": inflow, "flow_before": before, "flow_after": after}
        time = step(formulas.CYCLE_TIME, active_volume=sump.set_volume, **flows)
        yield Cycle(name, inflow, count, time, sump.set_volume / (inflow - before), in_main)


def _check_storage(
    work: Working, project: Project, settings: Settings, levels: dict[str, float]
) -> tuple[float | None, float | None]:
    spills = [levels[name] for name in ("overflow", "top") if name in levels]
    needs = {"sump.area": settings.plan_area, "sump.top_level": spills, "sump.average_inflow": project.average_inflow}
    has_generator = bool(project.site.supply.generator)
    if not (settings.plan_area and spills and project.average_inflow):
        if has_generator:
            work.check("wet_well.storage", WELL, "pass", says="generator_alone")
        else:
            work.lacks("wet_well.storage", WELL, *(key for key, value in needs.items() if not value))
        return None, None
    if "overflow" not in levels:
        work.assume("overflows_at_top")
        spills += [] if project.site.ground_level is None else [project.site.ground_level]
    note_defaults(work, project, "criteria.emergency_storage", "sump.extra_storage")
    step, least = work.about("storage"), project.criteria.emergency_storage
    height = {"overflow_level": max(min(spills), levels["alarm"]), "alarm_level": levels["alarm"]}
    volume = step(
        formulas.EMERGENCY_VOLUME, sump_area=settings.plan_area, extra_storage=settings.extra_storage, **height
    )
    time = step(formulas.EMERGENCY_TIME, emergency_volume=volume, average_inflow=project.average_inflow)
    if has_generator:
        peak = volume / project.design_flow
        status: Status = "pass" if at_most(_CHANGEOVER, peak) else "warn"
        says = "generator" if status == "pass" else "before_generator"
        times = Kind.MINUTES.of(peak), Kind.MINUTES.of(_CHANGEOVER)
        work.check("wet_well.storage", WELL, status, *times, says=says)
    else:
        extra = Kind.WATER_VOLUME.or_more(settings.extra_storage + (least - time) * project.average_inflow)
        work.check_at_least("wet_well.storage", WELL, Kind.DURATION, time, least, "warn", needed=extra)
    return volume, time


def _ventilation(
    work: Working, results: Results, settings: Settings, levels: dict[str, float]
) -> tuple[float | None, float]:
    step, air_flow = work.about("air"), None
    if settings.plan_area and levels.get("top", levels["floor"]) > levels["floor"]:
        well = {"sump_area": settings.plan_area, "top_level": levels["top"], "floor_level": levels["floor"]}
        air_flow = step(formulas.AIR_FLOW, air_changes=formulas.ENTERED_AIR_CHANGES, **well)
    greatest = max(state.flow for state in results.running.states)
    bore = step(formulas.VENT_BORE, station_flow=greatest, velocity=formulas.VENT_VELOCITY)
    size = INCH if results.project.project.units == "us" else 0.025
    return air_flow, size * max(math.ceil(bore / size), _SMALLEST_VENT)
