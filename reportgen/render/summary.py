"""The headline facts and findings, for the summary page and the terminal alike."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.core.phrases import Phrase, named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import SEVERITY, Check, Status
from reportgen.stages.results import Results

Fact = tuple[Phrase, object]

_MOST_ALIKE, _MOST_NAMED = 5, 40
_ORDER = ("fail", "warn", "not_checked", "pass")


@dataclass(frozen=True)
class Finding:
    """One or more checks that do not pass."""

    status: Status
    title: Phrase
    message: Phrase
    checks: tuple[Check, ...]


def _facts(results: Results, /, **values: object) -> list[Fact]:
    """A fact that bears the name of a stage goes when the stage stands aside."""
    shown = {name: value for name, value in values.items() if value is not None and results.uses(name)}
    return [(phrase(f"summary.{name}"), value) for name, value in shown.items()]


def duty(results: Results) -> list[Fact]:
    """Efficiency and power are where the pump really runs, once a curve shows that."""
    own = {name: value for stage in results.stages for name, value in stage.duty_facts().items()}
    state, design, points = results.duty.state, results.operation.design, results.operation.points
    running, worst, demand = points[0] if points and points[0].state else None, results.npsh.worst, results.motor.demand
    power: object = Kind.POWER.maybe((running or design).shaft_power)
    if power and running and demand and demand.shaft_power > 1.005 * (running.shaft_power or 0):
        power = phrase("summary.shaft_power_value", power=power, most=Kind.POWER.of(demand.shaft_power))
    npsh = worst and phrase(
        "summary.npsh_value", available=Kind.HEAD.maybe(worst.npsh_available), needed=Kind.HEAD.maybe(worst.npsh_needed)
    )
    delivers = (
        running
        and running.state
        and phrase("common.flow_at_head", flow=Kind.FLOW.of(running.state.flow), head=Kind.HEAD.of(running.state.head))
    )
    energy = [Kind.SPECIFIC_ENERGY.maybe(results.energy.specific_energy)]
    yearly = results.energy.yearly_energy and phrase(
        "summary.yearly", energy=Kind.ENERGY.of(results.energy.yearly_energy)
    )
    return _facts(
        results,
        flow=Kind.FLOW.of(state.flow),
        head=Kind.HEAD.of(state.head),
        static_head=Kind.HEAD.of(state.static_head),
        governing=state.outlet.name if len(results.project.outlets) > 1 else None,
        **own,
        delivers=delivers if results.uses("pump") else None,
        efficiency=Kind.RATIO.maybe((running or design).efficiency),
        shaft_power=power,
        npsh=npsh,
        npsh_available=None if npsh else Kind.HEAD.maybe(design.npsh_available),
        energy=_joined([*energy, yearly]) if results.energy.specific_energy else None,
    )


def equipment(results: Results) -> list[Fact]:
    own = {name: value for stage in results.stages for name, value in stage.equipment_facts().items()}
    motor, panel, thrust = results.motor, results.panel, results.thrust
    open_ = phrase("summary.not_settled")
    mains, cable = results.pipework.mains, results.cable
    length = Kind.LENGTH.of(sum(line.leg.pipe.length for line in mains))
    if len(mains) == 1:
        main = phrase("summary.one_pipe", length=length, pipe=mains[0].description)
    else:
        main = phrase("summary.many_pipes", length=length, count=len(mains))
    rating = [motor.rating, motor.poles and phrase("common.poles", poles=motor.poles)]
    starter: Phrase = named(panel.starter)
    if breaker := panel.rating("breaker"):
        starter = phrase("summary.panel_value", starter=starter, breaker=Kind.CURRENT.of(breaker))
    return _facts(
        results,
        stations=results.project.project.stations if results.project.project.stations > 1 else None,
        pumps=arrangement(results),
        pump=pump_name(results) or open_,
        motor=_joined([*rating, Kind.CURRENT.maybe(motor.full_load_current)]) if motor.rated_power else open_,
        panel=starter if panel.devices else open_,
        cable=cable.summary or open_,
        **own,
        main=main,
        surge=_protection(results),
        sump=results.sump.active_volume
        and phrase("summary.sump_value", volume=Kind.VOLUME.of(results.sump.active_volume)),
        blocks=phrase("summary.blocks_value", count=thrust.count, volume=Kind.VOLUME.of(thrust.concrete))
        if thrust.concrete
        else None,
    )


def _protection(results: Results) -> object:
    keys, transient = results.project.surge, results.transient
    if keys is None or transient.designed is None:
        return phrase("summary.surge_value") if results.surge.study_is_needed else None
    devices = [
        phrase(f"summary.{name}", volume=Kind.VOLUME.maybe(transient.vessel_volume))
        for name in ("air_vessel", "flywheel", "open_tank", "relief_valve")
        if getattr(keys, name)
    ]
    return [*devices, *([phrase("summary.air_valves")] if keys.air_valves == "counted" else [])] or phrase(
        "summary.unprotected"
    )


def arrangement(results: Results) -> Phrase:
    pumps = results.project.pumps
    duty = phrase("summary.duty_pumps" if pumps.duty == 1 else f"summary.in_{pumps.arrangement}", duty=pumps.duty)
    return phrase("summary.with_standby" if pumps.standby else "summary.no_standby", duty=duty, standby=pumps.standby)


def pump_name(results: Results) -> Phrase | None:
    selection = results.selection
    if selection.curve is None or selection.catalog is None:
        return None
    curve = selection.curve
    model = phrase("summary.modelled", model=curve.model) if selection.catalog.is_reference else curve.model
    impeller = curve.impeller and phrase("summary.impeller", diameter=Kind.DIAMETER.of(curve.impeller))
    return _joined([model, Kind.SPEED.maybe(curve.speed), impeller])


def _joined(parts: list[object]) -> Phrase:
    first, *others = (part for part in parts if part)
    return phrase("common.then", first=first, second=_joined(others)) if others else phrase("common.list", items=first)


def plot(results: Results) -> tuple[str, str]:
    """The summary's figure, and the key of its caption."""
    if results.ram:
        return "ram", "ram"
    if results.solar and len(results.solar.months) > 1:
        return "solar_yield", "solar_yield"
    return "station", "station_curves" if results.selection.curve else "station_system"


def title(check: Check) -> Phrase:
    """The check's name, with its subject where that adds something."""
    name = phrase(f"check_name.{check.id}")
    is_plain = (
        isinstance(check.subject, Phrase) and not check.subject.values and check.subject.key != "subject.shut_off"
    )
    return name if is_plain else phrase("common.titled", title=name, subject=check.subject)


def findings(results: Results) -> list[Finding]:
    """The gravest first. Checks that wait for the same thing are said once."""
    groups: dict[tuple[Status, str], list[Check]] = {}
    for check in sorted(results.checks, key=lambda check: _ORDER.index(check.status)):
        if check.status != "pass":
            groups.setdefault((check.status, repr(check.message)), []).append(check)
    return [
        Finding(group[0].status, phrase("common.list", items=[*map(title, group)]), group[0].message, tuple(group))
        for group in groups.values()
    ]


def with_the_like_folded(checks: Iterable[Check]) -> list[tuple[Check, list[Check]]]:
    """Each check to print in full, with those that it stands for. Of many that say the same, the first few stay."""
    kept: list[tuple[Check, list[Check]]] = []
    said: dict[tuple[str, str, str], list[list[Check]]] = {}
    for check in checks:
        earlier = said.setdefault((check.id, check.status, check.message.key), [])
        if check.status != "pass" and len(earlier) >= _MOST_ALIKE:
            earlier[-1].append(check)
        else:
            kept.append((check, []))
            earlier.append(kept[-1][1])
    return kept


def likewise(checks: list[Check]) -> Phrase:
    if len(checks) > _MOST_NAMED:
        return phrase("summary.likewise_many", count=len(checks))
    subjects = [
        phrase("common.titled", title=each.subject, subject=each.value) if each.value else each.subject
        for each in checks
    ]
    return phrase("summary.likewise", count=len(checks), subjects=subjects)


def tally(results: Results) -> Phrase:
    counts = Counter(check.status for check in results.checks)
    parts = [phrase(f"summary.count.{status}", count=counts[status]) for status in SEVERITY if counts[status]]
    return phrase("summary.tally", total=len(results.checks), parts=parts)
