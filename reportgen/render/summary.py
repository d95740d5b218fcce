"""The headline facts and findings, for the summary page and the terminal alike."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reportgen.core.phrases import Phrase, named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import SEVERITY, Check, Status
from reportgen.stages.causes import consequences
from reportgen.stages.electrical.energy import Energy
from reportgen.stages.groups.combined import Combined
from reportgen.stages.pumps.curves import greatest_power
from reportgen.stages.results import Electrical, Results
from reportgen.stages.stage import Facts

Fact = tuple[Phrase, object]

_MOST_ALIKE, _MOST_NAMED = 5, 40
_OPEN = phrase("summary.not_settled")
_ORDER = ("fail", "warn", "not_checked", "pass")


@dataclass(frozen=True)
class Finding:
    """One or more checks that do not pass."""

    status: Status
    title: Phrase
    message: Phrase
    checks: tuple[Check, ...]


def _facts(**values: object) -> list[Fact]:
    return [(phrase(f"summary.{name}"), value) for name, value in values.items() if value is not None]


def duty(results: Results) -> list[Fact]:
    """Efficiency and power are where the pump really runs, once a curve shows that."""
    own = {name: value for stage in results.stages for name, value in stage.duty_facts().items()}
    if results.combined:
        return _duty_of_groups(results, results.combined, own)
    state, design, points = results.duty.state, results.operation.design, results.operation.points
    running, worst = points[0] if points and points[0].state else None, results.npsh.worst if results.npsh else None
    greatest, _ = greatest_power(results.operation, results.curves) or (0, None)
    power: object = Kind.POWER.maybe((running or design).shaft_power)
    if power and running and greatest > 1.005 * (running.shaft_power or 0):
        power = phrase("summary.shaft_power_value", power=power, most=Kind.POWER.of(greatest))
    npsh = worst and phrase(
        "summary.npsh_value", available=Kind.HEAD.maybe(worst.npsh_available), needed=Kind.HEAD.maybe(worst.npsh_needed)
    )
    delivers = None
    if running and (met := running.state) and not results.project.ram:
        delivers = phrase("common.flow_at_head", flow=Kind.FLOW.of(met.flow), head=Kind.HEAD.of(met.head))
    return _facts(
        flow=Kind.FLOW.of(state.flow),
        head=Kind.HEAD.of(state.head),
        static_head=Kind.HEAD.of(state.static_head),
        governing=state.outlet.name if len(results.project.deliveries) > 1 else None,
        **own,
        delivers=delivers,
        efficiency=Kind.RATIO.maybe((running or design).efficiency),
        shaft_power=power,
        npsh=npsh,
        npsh_available=None if npsh else Kind.HEAD.maybe(design.npsh_available),
        energy=results.energy and _energy(results.energy),
    )


def _duty_of_groups(results: Results, combined: Combined, own: Facts) -> list[Fact]:
    state, met = results.duty.state, combined.points[0].state if combined.points else None
    tightest = [(each.npsh.worst, each.group_name) for each in results.groups if each.npsh and each.npsh.worst]
    npsh = None
    if tightest:
        worst, name = min(tightest, key=lambda each: each[0].npsh_surplus or 0)
        heads = {"available": Kind.HEAD.maybe(worst.npsh_available), "needed": Kind.HEAD.maybe(worst.npsh_needed)}
        npsh = phrase("common.titled", title=phrase("summary.npsh_value", **heads), subject=name)
    return _facts(
        flow=Kind.FLOW.of(state.flow),
        head=Kind.HEAD.of(state.head),
        static_head=Kind.HEAD.of(state.static_head),
        governing=state.outlet.name if len(results.project.deliveries) > 1 else None,
        **own,
        delivers=met and phrase("common.flow_at_head", flow=Kind.FLOW.of(met.flow), head=Kind.HEAD.of(met.head)),
        firm_capacity=Kind.FLOW.maybe(combined.firm_capacity),
        npsh=npsh,
        energy=results.energy and _energy(results.energy),
    )


def _group(results: Results) -> Fact:
    assert results.project.group
    state, motor = results.duty.state, results.electrical.motor
    duty = phrase("common.flow_at_head", flow=Kind.FLOW.of(state.pump_flow), head=Kind.HEAD.of(state.pump_head))
    parts = [pump_name(results) or _OPEN, motor.rating, named(results.project.starter)]
    value = phrase("summary.group_value", pumps=results.project.group.described, duty=duty, set=_joined(parts))
    return phrase("common.list", items=results.group_name), value


def equipment(results: Results) -> list[Fact]:
    own = {name: value for stage in results.stages for name, value in stage.equipment_facts().items()}
    mains, sump, thrust = results.pipework.mains, results.sump, results.thrust
    length = Kind.LENGTH.of(sum(pipe.length for pipe in mains))
    if len(mains) == 1:
        main = phrase("summary.one_pipe", length=length, pipe=mains[0].description)
    else:
        main = phrase("summary.many_pipes", length=length, count=len(mains))
    if results.system.waterway.has_own_mains and results.project.pumps.sets > 1:
        main = phrase("summary.for_each_pump", main=main)
    stations = _facts(stations=results.project.project.stations if results.project.project.stations > 1 else None)
    sets = (
        list(map(_group, results.groups))
        if results.combined
        else _facts(
            pumps=results.project.pumps.described,
            pump=None if results.project.ram else pump_name(results) or _OPEN,
            **(_electrical(results.electrical) if results.motor else {}),
        )
    )
    return (
        stations
        + sets
        + _facts(
            **own,
            main=main,
            surge=_protection(results),
            sump=sump and phrase("summary.sump_value", volume=Kind.VOLUME.of(sump.active_volume)),
            blocks=phrase(
                "summary.blocks_value",
                count=thrust.count - thrust.restrained_count,
                volume=Kind.VOLUME.of(thrust.concrete),
            )
            if thrust and thrust.concrete
            else None,
        )
    )


def _energy(energy: Energy) -> Phrase | None:
    yearly = energy.yearly_energy and phrase("summary.yearly", energy=Kind.ENERGY.of(energy.yearly_energy))
    return _joined([Kind.SPECIFIC_ENERGY.of(energy.specific_energy), yearly]) if energy.specific_energy else None


def _electrical(electrical: Electrical) -> Facts:
    motor, panel, starter = electrical.motor, electrical.panel, named(electrical.panel.starter)
    rating = [motor.rating, motor.poles and phrase("common.poles", poles=motor.poles)]
    if breaker := panel.rating("breaker"):
        starter = phrase("summary.panel_value", starter=starter, breaker=Kind.CURRENT.of(breaker))
    return {
        "motor": _joined([*rating, Kind.CURRENT.maybe(motor.full_load_current)]) if motor.rated_power else _OPEN,
        "panel": starter if panel.devices else _OPEN,
        "cable": electrical.cable.summary or _OPEN,
    }


def _protection(results: Results) -> object:
    settings, transient = results.project.surge, results.transient
    if transient and transient.provisional:
        return phrase("summary.provisional_vessel", volume=Kind.VOLUME.or_more(transient.vessel_volume or 0))
    if not (transient and transient.for_the_pipes):
        is_needed = (transient and transient.is_breached) or (results.surge and results.surge.study_is_needed)
        return phrase("summary.surge_value") if is_needed else None
    devices = [
        phrase(f"summary.{name}", volume=Kind.VOLUME.maybe(transient.vessel_volume))
        for name in ("air_vessel", "flywheel", "open_tank", "relief_valve")
        if getattr(settings, name, None)
    ]
    if settings and settings.air_valves == "counted":
        devices.append(phrase("summary.air_valves"))
    return devices or phrase("summary.unprotected")


def pump_name(results: Results) -> Phrase | None:
    selection = results.selection
    if selection is None:
        return None
    curve = selection.curve
    model = phrase("summary.modelled", model=curve.model) if selection.catalog.is_reference else curve.model
    impeller = curve.impeller and phrase("summary.impeller", diameter=Kind.DIAMETER.of(curve.impeller))
    return _joined([model, Kind.SPEED.maybe(curve.speed), impeller])


def _joined(parts: Sequence[object]) -> Phrase:
    first, *others = (part for part in parts if part)
    return phrase("common.then", first=first, second=_joined(others)) if others else phrase("common.list", items=first)


def plot(results: Results) -> tuple[str, str]:
    """The summary's figure, and the key of its caption."""
    if own := next(filter(None, (stage.summary_figure() for stage in results.stages)), None):
        return own, own
    if results.combined:
        return "combined", "combined"
    return "station", "station_curves" if results.curve else "station_system"


def title(check: Check) -> Phrase:
    """The check's name, with its subject where that adds something."""
    name = phrase(f"check_name.{check.id}")
    is_plain = (
        isinstance(check.subject, Phrase) and not check.subject.values and check.subject.key != "subject.shut_off"
    )
    if check.group:
        subject = phrase("common.then", first=check.group, second=check.subject)
        return phrase("common.titled", title=name, subject=check.group if is_plain else subject)
    return name if is_plain else phrase("common.titled", title=name, subject=check.subject)


def findings(results: Results) -> list[Finding]:
    """The gravest first. Checks that wait for the same thing are said once."""
    groups: dict[tuple[Status, str], list[tuple[Check, list[Check]]]] = {}
    for check, following in sorted(consequences(results.checks), key=lambda each: _ORDER.index(each[0].status)):
        groups.setdefault((check.status, repr(check.message)), []).append((check, following))
    return list(map(_finding, groups.values()))


def _finding(group: list[tuple[Check, list[Check]]]) -> Finding:
    own, following = [check for check, _ in group], [check for _, each in group for check in each]
    message = own[0].message
    if following:
        names = [phrase(f"check_name.{id}") for id in dict.fromkeys(check.id for check in following)]
        message = phrase("summary.mend_first", message=message, checks=names)
    return Finding(own[0].status, phrase("common.list", items=[*map(title, own)]), message, (*own, *following))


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
