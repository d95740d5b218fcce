"""What a solar scheme changes in the tender: an array and its controller take the place of the mains."""

import math
from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.stages.rural.solar import Solar
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, ask, at_least, at_most
from reportgen.tender.requirements import Requirements, rounded


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    solar = results.subject(Solar)
    assert solar
    project, settings, sets = results.project, solar.settings, results.project.pumps.sets
    plan.add(*_site(results, solar), after="site")
    plan.drop("supply", "speed", *(() if project.building else ("hoist",)))
    rating = {"power": Kind.WATTS.of(settings.pump_power), "voltage": Kind.VOLTAGE.of(settings.pump_voltage)}
    enclosure = "submersible" if results.is_submersible else ""
    plan.replace_section("motor", (clause("solar_motor", enclosure), clause("solar_input", **rating)))
    plan.add_section("array", _array(solar), after="mounting")
    plan.add_section("controller", _controller(solar), after="array")
    plan.replace_section("cables", _cables(results, solar))

    plan.buy("array", "array", "set", project.pumps.duty, power=Kind.WATTS.of(solar.array.power))
    plan.buy("controller", "controller", "set", sets)
    for key, count in (("array_cable", project.pumps.duty), ("pump_cable", sets)):
        if cable := solar.cables.get(key):
            plan.buy(key, key, "length", cable.length * count, size=Kind.CONDUCTOR_SIZE.of(cable.size))
        else:
            plan.buy(f"{key}-set", key, "set", count)
    plan.buy("array_earthing", "array_earthing", "set", 1)
    if volume := Kind.WATER_VOLUME.maybe(storage(results, solar) or None):
        plan.add_section("storage", (clause("tank", volume=volume), clause("tank_fittings")), after="pipework")
        plan.buy("tank", "tank", "each", 1, volume=volume)
    plan.add(clause("solar_documents"), after="curves")
    plan.add(clause("array_test"), after="delivery_inspection")


def storage(results: Results, solar: Solar) -> float:
    units = results.project.project.units
    return rounded(solar.storage, Kind.WATER_VOLUME, units, 1 if units == "si" else -1, math.ceil)


def _site(results: Results, solar: Solar) -> Iterator[Clause]:
    if worst := solar.worst_month:
        volume, hours = Kind.WATER_VOLUME.of(worst.demand), Kind.SUN_HOURS.of(worst.peak_sun_hours)
        yield clause("daily_yield", volume=volume, hours=hours)
    else:
        yield clause("daily_yield", "open", volume=Kind.WATER_VOLUME.of(max(solar.settings.daily_volume)))


def _array(solar: Solar) -> Iterator[Clause]:
    array = solar.array
    yield clause(
        "array",
        power=Kind.WATTS.of(array.power),
        strings=array.strings,
        series=array.modules_in_series,
        module=Kind.WATTS.of(array.module.power),
    )
    yield from (clause("modules"), clause("array_frame"))
    yield clause("isolator", "fused" if array.needs_fuses else "")
    yield clause("array_earthing")


def _controller(solar: Solar) -> Iterator[Clause]:
    coldest, extremes = solar.settings.lowest_temperature, solar.extremes
    yield clause("controller")
    yield clause("controller_input", "open" if coldest is None else "", temperature=Kind.TEMPERATURE.maybe(coldest))
    if extremes.cold_voltage and extremes.greatest_current:
        yield clause(
            "controller_figures",
            voltages=Kind.VOLTAGE.span(math.floor(extremes.hot_voltage), math.ceil(extremes.cold_voltage)),
            current=Kind.CURRENT.of(math.ceil(extremes.greatest_current)),
        )
    yield from (clause("controller_protection"), clause("controller_display"))


def _cables(results: Results, solar: Solar) -> Iterator[Clause]:
    drop = Kind.RATIO.of(results.project.criteria.voltage_drop)
    for key in ("array_cable", "pump_cable"):
        if cable := solar.cables.get(key):
            yield clause(key, size=Kind.CONDUCTOR_SIZE.of(cable.size), length=Kind.LENGTH.of(cable.length), drop=drop)
        else:
            yield clause(key, "open", drop=drop)
    yield clause("cable_ends")


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    solar = results.subject(Solar)
    assert solar
    demand = solar.worst_month.demand if solar.worst_month else max(solar.settings.daily_volume)
    yield at_least("daily_yield", "daily_yield", Kind.WATER_VOLUME, demand)
    yield ask("solar_motor", "solar_motor_make")
    yield at_most("solar_input", "solar_input", Kind.WATTS, solar.settings.pump_power)
    yield ask("solar_input", "solar_voltage", kind=Kind.VOLTAGE)
    yield ask("modules", "module_make")
    yield at_least("array", "array_power", Kind.WATTS, solar.array.power)
    yield ask("array", "array_layout")
    yield ask("controller", "controller_make")
    yield ask("controller_input", "cold_voltage", kind=Kind.VOLTAGE)
    yield ask("controller_input", "controller_voltage", kind=Kind.VOLTAGE)
    yield ask("controller_input", "controller_current", kind=Kind.CURRENT)
    for key in ("array_cable", "pump_cable"):
        yield at_least(key, key, Kind.CONDUCTOR_SIZE, solar.cables[key].size if key in solar.cables else None)
    yield at_least("tank", "tank_volume", Kind.WATER_VOLUME, storage(results, solar))
