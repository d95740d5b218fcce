"""The clauses for the motor, its panel, its cables and the supply, and their items in the bill."""

from collections.abc import Iterator

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.physics.electrical.circuits import RATED_ALTITUDE, RATED_TEMPERATURE
from reportgen.stages.electrical.motor import COOLING_VELOCITY
from reportgen.stages.results import Results
from reportgen.tender.clause import Clause, by_type, clause, figure
from reportgen.tender.plan import Plan


def _by_code(results: Results) -> str:
    return "nec" if results.project.site.supply.code == "NEC" else ""


def motor_clauses(results: Results) -> Iterator[Clause]:
    motor, project = results.motor, results.project
    # Poles that only follow from the design's own pump would shut out the slower pumps that the speed clause allows.
    yield clause("motor_type", "poles" if project.motors.poles else "", poles=motor.poles)
    if _by_code(results):
        yield clause("motor_service_factor", factor=motor.keys.service_factor)
    yield clause("motor_output", "" if motor.rating else "open", value=motor.rating)
    margin = motor.demand.margin if motor.demand else project.criteria.motor_margin
    yield clause("motor_margin", "" if margin else "open", margin=margin)
    yield clause(
        "motor_supply", "vfd" if project.starter == "vfd" else "", starter=phrase(f"with_starter.{project.starter}")
    )
    if ratio := results.starting.needed_torque_ratio:
        yield clause("motor_torque", ratio=ratio)
    if project.starter == "star_delta":
        yield clause("motor_terminals")
    enclosure = by_type(results) if motor.keys.type == "surface" else motor.keys.type
    yield clause("motor_enclosure", enclosure or "", temperature=Kind.TEMPERATURE.maybe(motor.warmest_liquid or 40))
    if motor.keys.type == "borehole":
        yield clause("motor_cooling", velocity=Kind.VELOCITY.of(COOLING_VELOCITY))
    yield clause("motor_insulation", "borehole" if motor.keys.type == "borehole" else "")
    if motor.efficiency_class:
        value = Kind.RATIO.maybe(motor.efficiency)
        yield clause("motor_efficiency", "class", grade=motor.efficiency_class, value=value)
    else:
        yield figure("motor_efficiency", Kind.RATIO, motor.efficiency)
    if motor.full_load_current:
        current = Kind.CURRENT.of(results.requirements.motor_current or 0)
        yield clause("motor_current", current=current, ratio=motor.keys.starting_current_ratio)
    yield clause("motor_duty", starts=motor.starts_per_hour)
    if motor.currents:
        yield clause("motor_plate")


def panel_clauses(results: Results) -> Iterator[Clause]:
    panel, code = results.panel, _by_code(results)

    def amperes(device: str) -> object:
        return Kind.CURRENT.maybe(panel.rating(device))

    yield clause("enclosure", code)
    if code and panel.rating("breaker"):
        yield clause("breaker", code, trip=amperes("breaker"))
    else:
        yield figure("breaker", Kind.CURRENT, panel.breaker_frame, trip=amperes("breaker"))
    yield figure("breaking_capacity", Kind.FAULT_CURRENT, results.requirements.breaking_capacity)
    yield _starter(results)
    if panel.starter == "vfd":
        yield clause("drive_output")
    else:
        place = phrase("tender.in_windings" if panel.starter == "star_delta" else "tender.in_line")
        setting = panel.overload_setting
        yield clause("overload", code if setting else "open", value=Kind.CURRENT.maybe(setting), place=place)
    yield clause("fuses", (code or "rated") if panel.rating("fuse") else "", value=amperes("fuse"))
    if results.correction.is_bought:
        yield clause("capacitor", rating=Kind.REACTIVE_POWER.maybe(results.correction.rating))
    yield figure("voltmeter", Kind.VOLTAGE, panel.voltmeter_range)
    phases = results.project.site.supply.phases
    yield figure("ammeter", Kind.CURRENT, panel.rating("current_transformer"), phases=phases)
    yield clause("protection", "" if phases == 3 else "single_phase")
    yield clause("controls")
    yield clause("wiring_diagram", "drawn" if panel.devices else "")


def _starter(results: Results) -> Clause:
    panel = results.panel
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


def cable_clauses(results: Results) -> Iterator[Clause]:
    segments, code = results.cable.segments, _by_code(results)
    if segments:
        yield clause("cable", code)
        if not code:
            yield clause("cable_laying")
        yield clause("protective_conductor", code)
    else:
        yield clause("cable", "open", drop=Kind.RATIO.of(results.project.criteria.voltage_drop))
    if results.motor.keys.type != "surface" or any(keys.installation == "drop" for keys in results.project.cables):
        yield clause("drop_cable")
    yield clause("cable_ends")


def _supply_clauses(results: Results) -> Iterator[Clause]:
    supply, keys, pumps = results.supply, results.project.site.supply, results.project.pumps
    if not supply.total:
        return
    total = Kind.APPARENT_POWER.of(supply.total.apparent_power)
    yield clause("single_line", power=Kind.ELECTRIC_POWER.of(supply.total.power), apparent=total)
    if incomer := results.panel.devices.get("incomer"):
        variant = ("transformer" if keys.transformer else "") if incomer.rating else "open"
        yield clause("incomer", variant, value=Kind.CURRENT.maybe(incomer.rating))
    if pumps.duty + pumps.standby > 1:
        yield clause("sequence", duty=pumps.duty)
    for name, source in (("transformer", supply.transformer), ("generator", supply.generator)):
        if source and source.is_bought:
            rating, share = Kind.APPARENT_POWER.of(source.rating or source.duty), Kind.RATIO.maybe(source.impedance)
            dip = Kind.RATIO.of(results.project.criteria.generator_dip)
            yield clause(name, rating=rating, share=share, supply=keys.described, dip=dip)


def amend(plan: Plan, results: Results) -> None:
    if not results.uses("supply"):
        return
    plan.add_section("supply", _supply_clauses(results), after="cables")
    for name in ("incomer", "transformer", "generator"):
        if name in plan.clauses:
            plan.buy(name, name, "each", 1)
