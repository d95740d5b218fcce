"""Does solar power suit this duty, and does the array lift a day's water in the worst month?"""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Status, Working, at_most, quietly
from reportgen.physics.rural import solar as formulas
from reportgen.project.project import Project
from reportgen.project.sections.rural.solar import Solar as Settings
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.results import Results
from reportgen.stages.rural.solar_array import Array, Extremes, check_controller, size_array
from reportgen.stages.rural.solar_cables import SizedCable, size_cables
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

_STATION, _PUMP = phrase("subject.station"), phrase("subject.pump")
# Peak sun hours. No site has more in its worst month.
_SUNNIEST = 7.5


@dataclass(frozen=True)
class Month:
    # From 1. None where the project file gives one figure for the whole year.
    number: int | None
    peak_sun_hours: float
    demand: float
    daily_yield: float

    @property
    def name(self) -> Phrase:
        return phrase(f"month.{self.number or 'worst'}")

    @property
    def share_met(self) -> float | None:
        return self.daily_yield / self.demand if self.demand else None


@dataclass(frozen=True)
class Solar(Stage):
    LIMITS = ("solar_yield", "solar_electrical")
    FOLLOWS = "npsh"

    settings: Settings
    workload: float
    verdict: str
    array: Array
    extremes: Extremes
    cables: Mapping[str, SizedCable]
    months: tuple[Month, ...]
    worst_month: Month | None
    storage_needed: float

    @property
    def storage(self) -> float:
        return self.storage_needed if self.settings.storage is None else self.settings.storage

    def summary_figure(self) -> str | None:
        return "solar_yield" if len(self.months) > 1 else None

    def duty_facts(self) -> Facts:
        worst = self.worst_month
        return {
            "workload": phrase(f"summary.workload_{self.verdict}", workload=Kind.WORKLOAD.of(self.workload)),
            "daily_volume": Kind.WATER_VOLUME.span(min(self.settings.daily_volume), max(self.settings.daily_volume)),
            "daily_yield": worst
            and phrase(
                "summary.daily_yield_value",
                volume=Kind.WATER_VOLUME.of(worst.daily_yield),
                month=worst.name,
                share=Kind.RATIO.maybe(worst.share_met),
            ),
        }

    def equipment_facts(self) -> Facts:
        array, watts = self.array, Kind.WATTS.of
        sizes = [Kind.CONDUCTOR_SIZE.of(cable.size) for cable in self.cables.values()]
        return {
            "solar_pump": phrase(
                "common.then", first=watts(self.settings.pump_power), second=Kind.VOLTAGE.of(self.settings.pump_voltage)
            ),
            "array": phrase(
                "summary.array_value",
                power=watts(array.power),
                strings=array.strings,
                series=array.modules_in_series,
                module=watts(array.module.power),
            ),
            "direct_cables": sizes or None,
            "storage": Kind.WATER_VOLUME.maybe(self.storage or None),
        }

    def published(self) -> Json:
        array, worst = self.array, self.worst_month
        solar = {
            "hydraulic_workload_m4": self.workload,
            "workload_verdict": self.verdict,
            "module_power_w": array.module.power,
            "modules_in_series": array.modules_in_series,
            "strings": array.strings,
            "array_power_w": array.power,
            "array_voltage_v": array.voltage,
            "array_current_a": array.current,
            "cold_open_circuit_voltage_v": self.extremes.cold_voltage,
            "worst_month": worst and worst.number,
            "daily_yield_m3": worst and worst.daily_yield,
            "storage_needed_m3": self.storage_needed,
            "cables": {
                key: {"size_mm2": cable.size, "voltage_drop": cable.voltage_drop} for key, cable in self.cables.items()
            },
        }
        return {"solar": solar}


def design(results: Results) -> Solar:
    project, duty, operation, settings = results.project, results.duty, results.operation, results.project.solar
    assert settings
    work, demand = Working(), max(settings.daily_volume)
    workload = work.about("solar.workload")(formulas.WORKLOAD, daily_volume=demand, total_head=duty.state.head)
    verdict = _check_workload(work, workload)
    _check_pump_power(work, project, settings, operation)
    array = size_array(work, project, settings)
    extremes = check_controller(work, project, settings, array)
    cables = size_cables(work, project, settings, array)
    months, worst = _check_yield(work, project, settings, array, operation)
    note_defaults(work, project, "solar.storage_days")
    needed = work.about("solar.storage")(formulas.STORAGE, storage_days=settings.storage_days, daily_volume=demand)
    if settings.storage is not None:
        work.check_at_least(
            "solar.storage", _STATION, Kind.WATER_VOLUME, settings.storage, needed, days=settings.storage_days
        )
    return Solar(work.record(), settings, workload, verdict, array, extremes, cables, months, worst, needed)


def _check_workload(work: Working, workload: float) -> str:
    suited, marginal, of = formulas.SUITED_WORKLOAD, formulas.MARGINAL_WORKLOAD, Kind.WORKLOAD.of
    verdict = "suits" if workload < suited else "marginal" if workload <= marginal else "loses"
    statuses: dict[str, Status] = {"suits": "pass", "marginal": "warn", "loses": "fail"}
    limit = marginal if verdict == "loses" else suited
    work.check("solar.workload", _STATION, statuses[verdict], of(workload), of(limit), most=of(marginal))
    return verdict


def _check_pump_power(work: Working, project: Project, settings: Settings, operation: Operation) -> None:
    note_defaults(work, project, "solar.motor_efficiency")
    points = [point for point in operation.points if point.shaft_power] or [operation.design]
    hardest = max(points, key=lambda point: point.shaft_power or 0)
    if hardest.shaft_power:
        needed = work.about("solar.pump", operation.subject(hardest))(
            formulas.INPUT_NEEDED, greatest_power=hardest.shaft_power, motor_efficiency=settings.motor_efficiency
        )
        if at_most(needed, settings.pump_power) and any(point.miss == "beyond_curve" for point in operation.points):
            work.check("solar.pump_power", _PUMP, "not_checked", says="pump.duty.beyond_curve")
        else:
            work.check_at_least("solar.pump_power", _PUMP, Kind.WATTS, settings.pump_power, needed)
    # No pump is over 100 % efficient, so the water's own power may be enough to fail it.
    elif not at_most(least := (operation.hydraulic_power or 0) / settings.motor_efficiency, settings.pump_power):
        work.check("solar.pump_power", _PUMP, "fail", *map(Kind.WATTS.of, (settings.pump_power, least)), says="surely")
    else:
        work.check("solar.pump_power", _PUMP, "not_checked", says="motor.rating.no_power")


def _check_yield(
    work: Working, project: Project, settings: Settings, array: Array, operation: Operation
) -> tuple[tuple[Month, ...], Month | None]:
    if not settings.peak_sun_hours:
        work.lacks("solar.yield", _STATION, "solar.peak_sun_hours")
        return (), None
    running = operation.points[0].flow if operation.points else project.design_flow
    if running is None:
        work.check("solar.yield", _STATION, "not_checked", says="pump.operating_region.no_point")
        return (), None
    # The tender guarantees no more than the design flow.
    flow = min(running, project.design_flow)

    def daily_yield(hours: float, step: Evaluate = quietly) -> float:
        powers = {"usable_power": array.usable_power, "pump_power": settings.pump_power}
        return step(formulas.DAILY_YIELD, flow=flow, peak_sun_hours=hours, **powers)

    sun, demand = settings.peak_sun_hours, settings.daily_volume
    work.check_at_most("solar.sun", _STATION, Kind.SUN_HOURS, min(sun), _SUNNIEST, "warn")
    count = max(len(sun), len(demand))
    months = tuple(
        Month(at + 1 if count > 1 else None, hours, demand[at % len(demand)], daily_yield(hours))
        for at, hours in enumerate(sun * (count // len(sun)))
    )
    worst = min((month for month in months if month.demand), key=lambda month: month.share_met or 0)
    daily_yield(worst.peak_sun_hours, work.about("solar.yield", worst.name))
    work.check_at_least("solar.yield", _STATION, Kind.WATER_VOLUME, worst.daily_yield, worst.demand, month=worst.name)
    return months, worst
