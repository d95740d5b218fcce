"""The clauses for the motor, its panel, its cables and the supply, with their bill items and questions."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.core.phrases import named, phrase
from reportgen.core.units import Kind
from reportgen.physics.electrical.circuits import RATED_ALTITUDE, RATED_TEMPERATURE
from reportgen.stages.electrical.motor import COOLING_VELOCITY
from reportgen.stages.results import Results
from reportgen.tender.clause import Clause, by_type, clause, figure
from reportgen.tender.plan import Plan
from reportgen.tender.questions import (
    AS_CLAUSE,
    Choice,
    Conductors,
    Question,
    Winding,
    ask,
    at_least,
    at_most,
    exactly,
    or_better,
)
from reportgen.tender.requirements import Requirements


def _by_code(results: Results) -> str:
    return "nec" if results.project.site.supply.code == "NEC" else ""


def _motor_clauses(results: Results, needs: Requirements) -> Iterator[Clause]:
    motor, project = results.electrical.motor, results.project
    # Poles that only follow from the design's own pump would shut out the slower pumps that the speed clause allows.
    yield clause("motor_type", "poles" if project.motors.poles else "", poles=motor.poles)
    if _by_code(results):
        yield clause("motor_service_factor", factor=motor.settings.service_factor)
    yield clause("motor_output", "" if motor.rating else "open", value=motor.rating)
    margin = motor.demand.margin if motor.demand else project.criteria.motor_margin
    yield clause("motor_margin", "" if margin else "open", margin=margin)
    yield clause(
        "motor_supply", "vfd" if project.starter == "vfd" else "", starter=phrase(f"with_starter.{project.starter}")
    )
    if ratio := results.electrical.starting.needed_torque_ratio:
        yield clause("motor_torque", ratio=ratio)
    if project.starter == "star_delta":
        yield clause("motor_terminals")
    enclosure = by_type(results) if motor.settings.type == "surface" else motor.settings.type
    yield clause("motor_enclosure", enclosure or "", temperature=Kind.TEMPERATURE.maybe(motor.warmest_liquid or 40))
    if motor.settings.type == "borehole":
        yield clause("motor_cooling", velocity=Kind.VELOCITY.of(COOLING_VELOCITY))
    yield clause("motor_insulation", "borehole" if motor.settings.type == "borehole" else "")
    if motor.efficiency_class:
        value = Kind.RATIO.maybe(motor.efficiency)
        yield clause("motor_efficiency", "class", grade=motor.efficiency_class, value=value)
    else:
        yield figure("motor_efficiency", Kind.RATIO, motor.efficiency)
    if motor.full_load_current:
        current = Kind.CURRENT.of(needs.motor_current or 0)
        yield clause("motor_current", current=current, ratio=motor.settings.starting_current_ratio)
    yield clause("motor_duty", starts=motor.starts_per_hour)
    if motor.currents:
        yield clause("motor_plate")


def _panel_clauses(results: Results, needs: Requirements) -> Iterator[Clause]:
    panel, code = results.electrical.panel, _by_code(results)

    def amperes(device: str) -> object:
        return Kind.CURRENT.maybe(panel.rating(device))

    yield clause("enclosure", code)
    if code and panel.rating("breaker"):
        yield clause("breaker", code, trip=amperes("breaker"))
    else:
        yield figure("breaker", Kind.CURRENT, panel.breaker_frame, trip=amperes("breaker"))
    yield figure("breaking_capacity", Kind.FAULT_CURRENT, needs.breaking_capacity)
    if segments := results.electrical.cable.segments:
        withstand = min(segment.withstand for segment in segments)
        energy = min(results.project.panels.let_through_energy or withstand, withstand)
        yield clause("let_through", value=Kind.LET_THROUGH.or_less(energy))
    yield _starter(results)
    if panel.starter == "vfd":
        yield clause("drive_output")
    else:
        place = phrase("tender.in_windings" if panel.starter == "star_delta" else "tender.in_line")
        setting = panel.overload_setting
        yield clause("overload", code if setting else "open", value=Kind.CURRENT.maybe(setting), place=place)
    yield clause("fuses", (code or "rated") if panel.rating("fuse") else "", value=amperes("fuse"))
    if results.electrical.correction.is_bought:
        yield clause("capacitor", rating=Kind.REACTIVE_POWER.maybe(results.electrical.correction.rating))
    yield figure("voltmeter", Kind.VOLTAGE, panel.voltmeter_range)
    phases = results.project.site.supply.phases
    yield figure("ammeter", Kind.CURRENT, panel.rating("current_transformer"), phases=phases)
    yield clause("protection", "" if phases == 3 else "single_phase")
    yield clause("controls")
    yield clause("wiring_diagram", "drawn" if panel.devices else "")


def _starter(results: Results) -> Clause:
    panel = results.electrical.panel
    ratings = {name: Kind.CURRENT.maybe(panel.rating(f"{name}_contactor")) for name in ("main", "delta", "star")}
    electronic = panel.rating("drive") or panel.rating("soft_starter")
    variant = f"{panel.starter}_nema" if panel.starter_size else panel.starter
    is_settled = electronic if panel.starter in ("vfd", "soft_starter") else ratings["main"]
    return clause(
        "starter",
        variant if is_settled else "open",
        starter=phrase(f"with_starter.{panel.starter}"),
        current=Kind.CURRENT.maybe(electronic),
        temperature=Kind.TEMPERATURE.of(RATED_TEMPERATURE),
        altitude=Kind.LENGTH.of(RATED_ALTITUDE),
        size=panel.starter_size,
        limit=results.project.panels.current_limit,
        **ratings,
    )


def _cable_clauses(results: Results) -> Iterator[Clause]:
    segments, code = results.electrical.cable.segments, _by_code(results)
    if segments:
        yield clause("cable", code)
        if not code:
            yield clause("cable_laying")
        yield clause("protective_conductor", code)
    else:
        yield clause("cable", "open", drop=Kind.RATIO.of(results.project.criteria.voltage_drop))
    if results.electrical.motor.settings.type != "surface" or any(
        settings.installation == "drop" for settings in results.project.cables
    ):
        yield clause("drop_cable")
    yield clause("cable_ends")


def _supply_clauses(results: Results) -> Iterator[Clause]:
    supply, settings, pumps = results.electrical.supply, results.project.site.supply, results.project.pumps
    if not supply.total:
        return
    total = Kind.APPARENT_POWER.of(supply.total.apparent_power)
    yield clause("single_line", power=Kind.ELECTRIC_POWER.of(supply.total.power), apparent=total)
    if incomer := results.electrical.panel.devices.get("incomer"):
        variant = ("transformer" if settings.transformer else "") if incomer.rating else "open"
        yield clause("incomer", variant, value=Kind.CURRENT.maybe(incomer.rating))
    if pumps.groups:
        yield clause("sequence", "groups")
    elif pumps.sets > 1:
        yield clause("sequence", duty=pumps.duty)
    if alone := [each.name for each in pumps.groups if each.runs_alone]:
        yield clause("alone", names=alone)
    if results.combined and results.staging:
        yield clause("staging", "levels" if results.running.control == "switching" else "")
    for name, source in (("transformer", supply.transformer), ("generator", supply.generator)):
        if source and source.is_bought:
            rating, share = Kind.APPARENT_POWER.of(source.rating or source.duty), Kind.RATIO.maybe(source.impedance)
            dip = Kind.RATIO.of(results.project.criteria.generator_dip)
            yield clause(name, rating=rating, share=share, supply=settings.described, dip=dip)


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    plan.replace_section("motor", _motor_clauses(results, needs))
    plan.replace_section("panel", _panel_clauses(results, needs))
    plan.replace_section("cables", _cable_clauses(results))
    plan.add_section("supply", _supply_clauses(results), after="cables")
    for name in ("incomer", "transformer", "generator"):
        if name in plan.clauses:
            plan.buy(name, name, "each", 1)


def motor_questions(results: Results, needs: Requirements) -> Iterator[Question]:
    motor, project = results.electrical.motor, results.project
    # Where either kind of pump may be offered, the lesser enclosure is all that can be asked of every offer.
    enclosure = "IP68" if results.is_submersible or motor.settings.type != "surface" else "IP55"
    yield ask("motor_type", "motor_make")
    yield at_least("motor_output", "motor_output", Kind.POWER, motor.rated_power, motor.rating)
    yield ask("motor_margin", "greatest_power", kind=Kind.POWER)
    supply = project.site.supply
    winding = Winding(supply.voltage, supply.frequency, supply.phases) if supply.voltage else None
    yield replace(ask("supply", "supply", supply.voltage and supply.described), expected=winding)
    poles = project.motors.poles
    yield Question("poles", "motor_type", poles or phrase("schedule.state"), Kind.COUNT, poles, poles)
    yield or_better("motor_enclosure", "motor_enclosure", "ingress", enclosure)
    insulation = or_better("motor_insulation", "insulation_class", "insulation", "F")
    is_borehole = motor.settings.type == "borehole"
    yield replace(insulation, required=AS_CLAUSE, has_alternative=True) if is_borehole else insulation
    yield or_better("motor_efficiency", "efficiency_class", "efficiency_class", motor.efficiency_class)
    yield at_least("motor_efficiency", "motor_efficiency", Kind.RATIO, motor.efficiency)
    yield ask("motor_current", "motor_current", kind=Kind.CURRENT)
    yield ask("motor_current", "locked_rotor_current", kind=Kind.CURRENT)
    yield at_least("motor_torque", "starting_torque", Kind.NUMBER, results.electrical.starting.needed_torque_ratio)
    yield at_least("motor_duty", "starts_per_hour", Kind.NUMBER, motor.starts_per_hour)


def panel_questions(results: Results, needs: Requirements) -> Iterator[Question]:
    panel, is_iec = results.electrical.panel, results.project.site.supply.code == "IEC"
    enclosure = or_better("enclosure", "panel_enclosure", "ingress", "IP54")
    yield enclosure if is_iec else ask("enclosure", "panel_enclosure", AS_CLAUSE)
    yield replace(exactly("breaker", "breaker", Kind.CURRENT, panel.rating("breaker")), has_alternative=not is_iec)
    if is_iec:
        yield at_least("breaker", "breaker_frame", Kind.CURRENT, panel.breaker_frame)
    yield at_least("breaking_capacity", "breaking_capacity", Kind.FAULT_CURRENT, needs.breaking_capacity)
    yield replace(ask("starter", "starter", named(panel.starter)), expected=Choice("starter", panel.starter))
    if panel.starter in ("vfd", "soft_starter"):
        device = "drive" if panel.starter == "vfd" else "soft_starter"
        yield at_least("starter", f"{device}_current", Kind.CURRENT, panel.rating(device))
    if panel.starter_size:
        required = phrase("schedule.at_least", value=panel.starter_size)
        yield Question("starter_size", "starter", required, grade=("starter_size", panel.starter_size))
    else:
        for name in ("main", "delta", "star") if panel.starter == "star_delta" else ("main",):
            yield at_least("starter", f"{name}_contactor", Kind.CURRENT, panel.rating(f"{name}_contactor"))
    if is_iec:
        setting = panel.duty("overload")
        yield replace(at_least("overload", "overload", Kind.CURRENT, setting), within_range=setting)
    else:
        yield ask("overload", "overload", AS_CLAUSE)
    yield at_most("capacitor", "capacitor", Kind.REACTIVE_POWER, results.electrical.correction.rating)
    if primary := panel.rating("current_transformer"):
        yield exactly("ammeter", "current_transformer", Kind.CURRENT, primary)
    yield replace(ask("cable", "cable", results.electrical.cable.summary), expected=_conductors(results))
    yield exactly("incomer", "incomer", Kind.CURRENT, panel.rating("incomer"))
    supply = results.electrical.supply
    for name, source in (("transformer", supply.transformer), ("generator", supply.generator)):
        yield at_least(name, f"{name}_rating", Kind.APPARENT_POWER, source.rating if source else None)


def _conductors(results: Results) -> Conductors | None:
    segments = results.electrical.cable.segments
    if len(metals := {each.settings.conductor for each in segments}) != 1:
        return None
    is_plain = len(segments) == segments[0].chosen.runs == 1 and results.project.site.supply.code == "IEC"
    return Conductors(metals.pop(), segments[0].chosen.size.area if is_plain else None, segments[0].conductors)
