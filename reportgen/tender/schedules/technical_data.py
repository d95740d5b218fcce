"""Schedule B of the tender: each requirement with its clause, for the bidder to answer."""

from collections.abc import Container, Iterator
from dataclasses import replace

from reportgen.core.phrases import Phrase, named, phrase
from reportgen.core.units import INCH, Kind
from reportgen.stages.results import Results
from reportgen.tender.clauses import pump_type
from reportgen.tender.issue import outline
from reportgen.tender.questions import OWN_CLAUSE, Question, Scale
from reportgen.tender.rural.channel import gate_opening
from reportgen.tender.rural.ram import guarantee
from reportgen.tender.rural.solar import storage

Row = tuple[str, Phrase, object]

_STATE = phrase("schedule.state")
_AS_CLAUSE = phrase("schedule.as_clause")


def questions(results: Results) -> dict[str, list[Question]]:
    """By group. A question goes where its clause goes, and has no limit where the project rewords that clause."""
    tender = outline(results)
    groups = {
        name: [
            Question(each.id, each.clause, _AS_CLAUSE, each.kind) if each.clause in tender.own else each
            for each in group(results)
            if each.clause in tender.numbers
        ]
        for name, group in _GROUPS.items()
    }
    asked = {each.clause for found in groups.values() for each in found}
    groups["own"] = [
        Question(f"{OWN_CLAUSE}{each.id}", each.id, _AS_CLAUSE)
        for section in tender.parts.get("equipment", {}).values()
        for each in section
        if each.id in tender.own - asked
    ]
    return {name: found for name, found in groups.items() if found}


def rows(results: Results, clause_ids: Container[str]) -> dict[str, list[Row]]:
    """By group: the clause's id, what is asked, and what is required."""
    return {
        name: [(each.clause, each.name, each.required) for each in found if each.clause in clause_ids]
        for name, found in questions(results).items()
    }


def _ask(clause: str, id: str, required: object = None, kind: Kind | None = None) -> Question:
    """An answer that has no limit, or that only the buyer can judge."""
    return Question(id, clause, required or _STATE, kind)


def _at_least(clause: str, id: str, kind: Kind, value: float | None, shown: object = None) -> Question:
    required = phrase("schedule.at_least", value=shown or kind.of(value)) if value else _STATE
    return Question(id, clause, required, kind, least=value or None)


def _at_most(clause: str, id: str, kind: Kind, value: float | None) -> Question:
    required = phrase("schedule.at_most", value=kind.of(value)) if value else _STATE
    return Question(id, clause, required, kind, most=value or None)


def _exactly(clause: str, id: str, kind: Kind, value: float | None) -> Question:
    return Question(id, clause, kind.of(value) if value else _STATE, kind, least=value or None, is_exact=True)


def _or_better(clause: str, id: str, scale: Scale, grade: str | None) -> Question:
    if grade is None:
        return _ask(clause, id)
    return Question(id, clause, phrase("schedule.or_better", grade=grade), grade=(scale, grade))


def _flange_class(results: Results, clause: str, id: str) -> Question:
    rating = results.requirements.flange_class
    if rating is None:
        return _ask(clause, id)
    return Question(id, clause, phrase("schedule.pn", rating=rating), grade=("flange", f"PN {rating:g}"))


def _pump(results: Results) -> Iterator[Question]:
    needs, (least, most) = results.requirements, results.project.criteria.region
    yield _ask("pump_type", "pump_make")
    yield _ask("pump_type", "pump_type", needs.pump_type and pump_type(results))
    yield _at_least("standard_product", "years_built", Kind.NUMBER, results.project.tender.years_built)
    yield _exactly("duty", "flow", Kind.FLOW, needs.flow)
    least_head = needs.head * (1 - needs.head_tolerance)
    yield Question("head", "duty", Kind.HEAD.of(needs.head), Kind.HEAD, least_head, is_printed=False)
    yield _at_least("efficiency", "efficiency", Kind.RATIO, needs.efficiency)
    yield _at_most("npshr", "npshr", Kind.HEAD, needs.npshr)
    yield _at_most("speed", "speed", Kind.SPEED, needs.speed)
    yield _ask("head_range", "head_range", needs.head_range and Kind.HEAD.span(*needs.head_range))
    yield _ask("npshr_at_low_water", "npshr_at_low_water", _AS_CLAUSE)
    yield Question("region", "region", Kind.RATIO.span(least, most), Kind.RATIO, least, most)
    yield _ask("curves", "shut_off_head", kind=Kind.HEAD)
    yield _ask("curves", "impeller")
    yield _at_least("casing", "casing_test", Kind.PRESSURE, needs.casing_test_pressure)
    yield _at_least("solids", "solids", Kind.DIAMETER, 3 * INCH)
    yield _flange_class(results, "flanges", "flanges")
    yield _ask("materials", "materials", _AS_CLAUSE)
    yield _ask("seal", "seal", _AS_CLAUSE)


def _motor(results: Results) -> Iterator[Question]:
    motor, project = results.motor, results.project
    # Where either kind of pump may be offered, the lesser enclosure is all that can be asked of every offer.
    enclosure = "IP68" if results.requirements.is_submersible or motor.keys.type != "surface" else "IP55"
    yield _ask("motor_type", "motor_make")
    yield _at_least("motor_output", "motor_output", Kind.POWER, motor.rated_power, motor.rating)
    yield _ask("motor_margin", "greatest_power", kind=Kind.POWER)
    yield _ask("supply", "supply", project.site.supply.voltage and project.site.supply.described)
    poles = project.motors.poles
    yield Question("poles", "motor_type", poles or _STATE, Kind.COUNT, poles, poles)
    yield _or_better("motor_enclosure", "motor_enclosure", "ingress", enclosure)
    insulation = _or_better("motor_insulation", "insulation_class", "insulation", "F")
    yield (
        replace(insulation, required=_AS_CLAUSE, has_alternative=True) if motor.keys.type == "borehole" else insulation
    )
    yield _or_better("motor_efficiency", "efficiency_class", "efficiency_class", motor.efficiency_class)
    yield _at_least("motor_efficiency", "motor_efficiency", Kind.RATIO, motor.efficiency)
    yield _ask("motor_current", "motor_current", kind=Kind.CURRENT)
    yield _ask("motor_current", "locked_rotor_current", kind=Kind.CURRENT)
    yield _at_least("motor_torque", "starting_torque", Kind.NUMBER, results.starting.needed_torque_ratio)
    yield _at_least("motor_duty", "starts_per_hour", Kind.NUMBER, motor.starts_per_hour)


def _panel(results: Results) -> Iterator[Question]:
    panel, is_iec = results.panel, results.project.site.supply.code == "IEC"
    enclosure = _or_better("enclosure", "panel_enclosure", "ingress", "IP54")
    yield enclosure if is_iec else _ask("enclosure", "panel_enclosure", _AS_CLAUSE)
    yield replace(_exactly("breaker", "breaker", Kind.CURRENT, panel.rating("breaker")), has_alternative=not is_iec)
    if is_iec:
        yield _at_least("breaker", "breaker_frame", Kind.CURRENT, panel.breaker_frame)
    yield _at_least(
        "breaking_capacity", "breaking_capacity", Kind.FAULT_CURRENT, results.requirements.breaking_capacity
    )
    yield _ask("starter", "starter", named(panel.starter))
    if panel.starter in ("vfd", "soft_starter"):
        device = "drive" if panel.starter == "vfd" else "soft_starter"
        yield _at_least("starter", f"{device}_current", Kind.CURRENT, panel.rating(device))
    if panel.starter_size:
        required = phrase("schedule.at_least", value=panel.starter_size)
        yield Question("starter_size", "starter", required, grade=("starter_size", panel.starter_size))
    else:
        for name in ("main", "delta", "star") if panel.starter == "star_delta" else ("main",):
            yield _at_least("starter", f"{name}_contactor", Kind.CURRENT, panel.rating(f"{name}_contactor"))
    if is_iec:
        yield _at_least("overload", "overload", Kind.CURRENT, panel.duty("overload"))
    else:
        yield _ask("overload", "overload", _AS_CLAUSE)
    yield _at_most("capacitor", "capacitor", Kind.REACTIVE_POWER, results.correction.rating)
    if primary := panel.rating("current_transformer"):
        yield _exactly("ammeter", "current_transformer", Kind.CURRENT, primary)
    yield _ask("cable", "cable", results.cable.description)
    yield _exactly("incomer", "incomer", Kind.CURRENT, panel.rating("incomer"))
    for name, source in (("transformer", results.supply.transformer), ("generator", results.supply.generator)):
        yield _at_least(name, f"{name}_rating", Kind.APPARENT_POWER, source.rating if source else None)


def _others(results: Results) -> Iterator[Question]:
    needs = results.requirements
    yield _exactly("pressure_gauge", "pressure_gauge", Kind.PRESSURE, needs.gauge_range)
    yield _ask("pipes", "pipes", _AS_CLAUSE)
    yield _flange_class(results, "fittings", "valves")
    yield _ask("surge", "surge")
    yield _at_least("priming", "priming_flow", Kind.FLOW, needs.priming_flow)
    yield _ask("hoist", "heaviest_part", kind=Kind.MASS)
    load = results.building.hoist
    yield _at_least("hoist", "hoist", Kind.MASS, load) if load else _ask("hoist", "hoist", _AS_CLAUSE, Kind.MASS)


def _solar(results: Results) -> Iterator[Question]:
    if (solar := results.solar) is None:
        return
    demand = solar.worst_month.demand if solar.worst_month else max(solar.keys.daily_volume)
    yield _at_least("daily_yield", "daily_yield", Kind.WATER_VOLUME, demand)
    yield _ask("solar_motor", "solar_motor_make")
    yield _at_most("solar_input", "solar_input", Kind.WATTS, solar.keys.pump_power)
    yield _ask("solar_input", "solar_voltage", kind=Kind.VOLTAGE)
    yield _ask("modules", "module_make")
    yield _at_least("array", "array_power", Kind.WATTS, solar.array.power)
    yield _ask("array", "array_layout")
    yield _ask("controller", "controller_make")
    yield _ask("controller_input", "cold_voltage", kind=Kind.VOLTAGE)
    yield _ask("controller_input", "controller_voltage", kind=Kind.VOLTAGE)
    yield _ask("controller_input", "controller_current", kind=Kind.CURRENT)
    for key in ("array_cable", "pump_cable"):
        yield _at_least(key, key, Kind.CONDUCTOR_SIZE, solar.cables[key].size if key in solar.cables else None)
    yield _at_least("tank", "tank_volume", Kind.WATER_VOLUME, storage(results, solar))


def _ram(results: Results) -> Iterator[Question]:
    if (ram := results.ram) is None:
        return
    figures = guarantee(results, ram)
    yield _at_least("ram_duty", "ram_delivery", Kind.FLOW, results.requirements.flow)
    yield _at_most("ram_water", "drive_flow", Kind.FLOW, figures.drive_flow)
    yield _at_least("ram_efficiency", "ram_efficiency", Kind.RATIO, ram.keys.efficiency)
    yield _ask("ram_valves", "beats", kind=Kind.NUMBER)
    yield _at_least("ram_body", "ram_rating", Kind.PRESSURE, figures.surge_pressure)
    yield _at_least("ram_test", "ram_test", Kind.PRESSURE, figures.test_pressure)
    yield _ask("air_chamber", "air_chamber", kind=Kind.WATER_VOLUME)
    yield _ask("drive_pipe", "drive_pipe", ram.drive.description)


def _channel(results: Results) -> Iterator[Question]:
    if channel := results.channel:
        yield _ask("channel_lining", "channel_lining")
        yield _at_most("channel_lining", "channel_n", Kind.NUMBER, channel.keys.n)
        yield _ask("sluice_gate", "gate_make")
        yield _at_least("sluice_gate", "gate_opening", Kind.DEPTH, gate_opening(results, channel))


def _recovery(results: Results) -> Iterator[Question]:
    if recovery := results.recovery:
        yield _ask("turbines", "turbine_make")
        yield _at_least("turbine_efficiency", "turbine_efficiency", Kind.RATIO, recovery.keys.efficiency)
        yield _ask("reducing_valves", "reducing_valves")


def _terms(results: Results) -> Iterator[Question]:
    terms = results.project.tender
    yield Question("test_grade", "works_test", terms.test_grade, grade=("test_grade", terms.test_grade))
    yield _at_least("validity", "validity", Kind.DAYS, terms.validity)
    yield _at_most("delivery", "delivery", Kind.DAYS, terms.delivery)
    yield _at_least("warranty", "warranty", terms.warranty_kind, terms.warranty)


_GROUPS = {
    "pump": _pump,
    "ram": _ram,
    "solar": _solar,
    "motor": _motor,
    "panel": _panel,
    "others": _others,
    "channel": _channel,
    "recovery": _recovery,
    "terms": _terms,
}
