"""What does the station draw, and what transformer and generator would feed it?"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.catalog.standards.supply import GeneratorSize, TransformerSize
from reportgen.core.phrases import Phrase, Text, named, of_group, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Status, Working, at_most, quietly
from reportgen.physics.electrical import supply as formulas
from reportgen.physics.electrical.circuits import STARTING_POWER_FACTOR
from reportgen.project.project import Project
from reportgen.project.sections.supply import Generator, Transformer
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.motor_current import Currents
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

# Below 85 % of their voltage, contactors are not sure to hold.
_GREATEST_DIP = 0.15


@dataclass(frozen=True)
class Load:
    """One line of the load list. Its powers are those of all that run."""

    name: Text
    installed: int | None
    running: int | None
    power: float
    reactive_power: float

    @property
    def apparent_power(self) -> float:
        return math.hypot(self.power, self.reactive_power)

    @property
    def power_factor(self) -> float:
        return self.power / self.apparent_power


@dataclass(frozen=True)
class Source:
    """A transformer or a generator. It is sized in any case, and bought only if the project names it."""

    duty: float
    governing: Phrase
    rating: float | None
    # A share of its own base: a transformer's short-circuit voltage, or a generator's transient reactance.
    impedance: float | None
    is_bought: bool


@dataclass(frozen=True)
class Supply(Stage):
    loads: tuple[Load, ...] = ()
    total: Load | None = None
    current: float | None = None
    other_current: float = 0.0
    other_power: float = 0.0
    transformer: Source | None = None
    generator: Source | None = None
    # The greatest, which the equipment must stand.
    fault_current: float | None = None
    voltage_dip: float | None = None
    # As each group's motor starts. `voltage_dip` is the greatest.
    dips: tuple[float | None, ...] = ()

    def equipment_facts(self) -> Facts:
        sources = {"transformer": self.transformer, "generator": self.generator}
        return {
            name: Kind.APPARENT_POWER.maybe(each.rating) for name, each in sources.items() if each and each.is_bought
        }

    def published(self) -> Json:
        supply: Json = {
            "power_w": self.total and self.total.power,
            "apparent_power_va": self.total and self.total.apparent_power,
            "current_a": self.current,
            "fault_current_a": self.fault_current,
            "voltage_dip": self.voltage_dip,
        }
        for name, source in (("transformer", self.transformer), ("generator", self.generator)):
            supply |= {f"{name}_duty_va": source and source.duty, f"{name}_va": source and source.rating}
        return {"supply": supply}


class Feeder(NamedTuple):
    """One group of like sets."""

    project: Project
    motor: Motor


class _Sets(NamedTuple):
    project: Project
    currents: Currents
    name: str | None
    one: Load
    # Apparent powers of one set.
    running: float
    starting: float

    @property
    def load(self) -> Load:
        pumps, name = self.project.pumps, phrase(of_group("subject.pump_sets", self.name))
        return Load(name, pumps.sets, pumps.duty, pumps.duty * self.one.power, pumps.duty * self.one.reactive_power)


def running_beside(own: Project, other: Project) -> bool:
    return own is not other and not any(each.group and each.group.runs_alone for each in (own, other))


def size_supply(feeders: Sequence[Feeder]) -> Supply:
    """Each duty is that of the worst order of starting: one set starts while all that can run beside it do."""
    work, project = Working(), feeders[0].project
    settings = project.site.supply
    if no_current := next((each.motor.no_current for each in feeders if each.motor.no_current), None):
        for name in ("voltage_dip", *(name for name in ("transformer", "generator") if settings.gives(name))):
            work.skip(f"supply.{name}", phrase("subject.supply"), no_current)
        return Supply(work.record(), fault_current=settings.fault_current, dips=(None,) * len(feeders))
    others = [_load(load.name, load.power, load.power_factor) for load in settings.other_loads]
    if not others:
        work.assume("no_other_loads")
    elif not all(load.gives("power_factor") for load in settings.other_loads):
        work.default("site.supply.other_loads.power_factor", 0.85)
    groups, other = [_sets(work, each) for each in feeders], _sum(others)

    def beside(own: _Sets) -> list[Load]:
        return [each.load for each in groups if running_beside(own.project, each.project)]

    def with_all(own: _Sets) -> Load:
        return _sum([own.load, *beside(own), other])

    def peak_of(own: _Sets, step: Evaluate = quietly) -> float:
        rest = sum(load.apparent_power for load in (other, *beside(own)))
        starts = {"set_apparent_power": own.running, "starting_apparent_power": own.starting}
        return step(
            formulas.PEAK_APPARENT_POWER, pumps_running=own.project.pumps.duty, other_apparent_power=rest, **starts
        )

    heaviest = max(groups, key=lambda each: with_all(each).apparent_power)
    total, rest = with_all(heaviest), _sum([other, *beside(heaviest)])
    work.about("load")(
        formulas.STATION_APPARENT_POWER,
        pumps_running=heaviest.project.pumps.duty,
        set_power=heaviest.one.power,
        set_reactive_power=heaviest.one.reactive_power,
        other_power=rest.power,
        other_reactive_power=rest.reactive_power,
    )
    for each in groups:
        _starting(each.currents, each.running, work.about(of_group("load", each.name), each.name))
    last = max(groups, key=peak_of)
    peak = peak_of(last, work.about("load", last.name))
    if last.name:
        work.assume("starts_last", group=last.name)
    note_defaults(work, project, "criteria.supply_loading", "criteria.voltage_dip", "criteria.generator_dip")
    transformer = _transformer(work, project, total, peak)
    generator = _generator(work, project, total, [(each, with_all(each).power) for each in groups])
    feeding = [[own, *(each for each in groups if running_beside(own.project, each.project))] for own in groups]
    greatest, least = _fault_currents(work, project, max(feeding, key=_fed_back), transformer)
    dips = tuple(_voltage_dip(work, project, each, least) for each in (groups if least else groups[:1]))
    amperes = groups[0].currents.line / groups[0].running
    return Supply(
        working=work.record(),
        loads=(*(each.load for each in groups), *others),
        total=total,
        current=total.apparent_power * amperes,
        other_current=other.apparent_power * amperes,
        other_power=other.power,
        transformer=transformer,
        generator=generator,
        fault_current=greatest,
        voltage_dip=max(filter(None, dips), default=None),
        dips=dips if least else (None,) * len(groups),
    )


def _sets(work: Working, feeder: Feeder) -> _Sets:
    project, currents = feeder.project, feeder.motor.currents
    supply, name = project.site.supply, project.group.name if project.group else None
    assert currents and supply.voltage
    one = work.about(of_group("load", name), name)(
        formulas.SET_APPARENT_POWER[supply.phases], voltage=supply.voltage, line_current=currents.line
    )
    load = _load(phrase("subject.pump_sets"), one * currents.line_power_factor, currents.line_power_factor)
    return _Sets(project, currents, name, load, one, _starting(currents, one, quietly))


def _starting(currents: Currents, running: float, step: Evaluate) -> float:
    inputs = {"starting_current": currents.starting, "line_current": currents.line}
    return step(formulas.STARTING_APPARENT_POWER, set_apparent_power=running, **inputs)


def _fed_back(groups: Sequence[_Sets]) -> float:
    """A drive keeps its motor from feeding a fault."""
    return sum(each.project.pumps.duty * each.currents.locked_rotor for each in groups if each.project.starter != "vfd")


def _load(name: Text, power: float, power_factor: float) -> Load:
    return Load(name, 1, 1, power, power * math.tan(math.acos(power_factor)))


def _sum(loads: list[Load]) -> Load:
    power, reactive = sum(load.power for load in loads), sum(load.reactive_power for load in loads)
    return Load(phrase("common.total"), None, None, power, reactive)


def _transformer(work: Working, project: Project, total: Load, peak: float) -> Source:
    supply, criteria = project.site.supply, project.criteria
    settings = supply.transformer or Transformer()

    def duties(impedance: float, step: Evaluate) -> dict[str, float]:
        load = {"station_apparent_power": total.apparent_power, "greatest_loading": criteria.supply_loading}
        start = {"peak_apparent_power": peak, "impedance_voltage": impedance, "greatest_dip": criteria.voltage_dip}
        return {
            "running_load": step(formulas.TRANSFORMER_FOR_LOAD, **load),
            "starting_dip": step(formulas.TRANSFORMER_FOR_START, **start),
        }

    def impedance_of(row: TransformerSize) -> float:
        return settings.impedance or row.impedance_pct / 100

    rows = [
        row for row in project.tables.rows(TransformerSize) if (row.code, row.phases) == (supply.code, supply.phases)
    ]
    rows.sort(key=lambda row: row.rating_kva)
    enough = [row for row in rows if at_most(max(duties(impedance_of(row), quietly).values()), row.rating_kva * 1000)]
    standard = enough[0].rating_kva * 1000 if enough else None
    rating = settings.rating if isinstance(settings.rating, float) else standard
    like = [row for row in rows if rating and at_most(rating, row.rating_kva * 1000)] or rows[-1:]
    # A table with no row for this supply leaves the impedance at a middling figure, which is listed.
    impedance = impedance_of(like[0]) if like else settings.impedance or 0.06
    for row in like[:1]:
        work.cite(row.citation)
    if settings.impedance is None:
        work.default("site.supply.transformer.impedance", Kind.RATIO.of(impedance))
    found = duties(impedance, work.about("transformer"))
    return _source(work, "transformer", found, rating, standard, impedance, supply.transformer is not None)


def _generator(work: Working, project: Project, total: Load, groups: Sequence[tuple[_Sets, float]]) -> Source:
    """Each group comes with the power of all that can run beside it, and its own."""
    supply, criteria, step = project.site.supply, project.criteria, work.about("generator")
    settings, on_drives = supply.generator or Generator(), any(each.project.starter == "vfd" for each, _ in groups)
    if not settings.gives("reactance"):
        work.default("site.supply.generator.reactance", Kind.RATIO.of(settings.reactance))
    duties = {
        "running_load": step(
            formulas.GENERATOR_FOR_LOAD,
            distortion_allowance=formulas.DRIVE_DISTORTION if on_drives else 1.0,
            station_apparent_power=total.apparent_power,
            connected_power=total.power,
            greatest_loading=criteria.supply_loading,
        )
    }
    # A drive ramps up within its running load.
    if started := [(each, power) for each, power in groups if each.project.starter != "vfd"]:
        engines = [
            {"connected_power": power, "set_power": each.one.power, "starting_apparent_power": each.starting}
            | {"starting_power_factor": STARTING_POWER_FACTOR}
            for each, power in started
        ]
        hardest = max(engines, key=lambda inputs: formulas.GENERATOR_FOR_ENGINE(**inputs))
        duties["engine"] = step(formulas.GENERATOR_FOR_ENGINE, **hardest)
        duties["starting_dip"] = step(
            formulas.GENERATOR_FOR_START,
            starting_apparent_power=max(each.starting for each, _ in started),
            transient_reactance=settings.reactance,
            generator_dip=criteria.generator_dip,
        )
    rows = [row for row in project.tables.rows(GeneratorSize) if at_most(max(duties.values()), row.rating_kva * 1000)]
    standard = min((row.rating_kva * 1000 for row in rows), default=None)
    for row in rows[:1]:
        work.cite(row.citation)
    rating = settings.rating if isinstance(settings.rating, float) else standard
    return _source(work, "generator", duties, rating, standard, settings.reactance, supply.generator is not None)


def _source(
    work: Working,
    name: str,
    duties: dict[str, float],
    rating: float | None,
    standard: float | None,
    impedance: float,
    is_bought: bool,
) -> Source:
    rule, of = max(duties, key=lambda rule: duties[rule]), Kind.APPARENT_POWER.of
    source = Source(duties[rule], phrase(f"rule.{rule}"), rating, impedance, is_bought)
    check, duty = f"supply.{name}", of(source.duty)
    if is_bought and rating is None:
        work.skip(check, named(name), phrase("check.panel.beyond_table", duty=duty, key=f"site.{check}"))
    elif is_bought and rating:
        status: Status = "pass" if at_most(source.duty, rating) else "fail"
        enough, says = of(standard) if standard else duty.kind.or_more(duty.value), f"supply.source.{status}"
        work.check(check, named(name), status, of(rating), duty, says=says, rule=source.governing, enough=enough)
    return source


def _fault_currents(
    work: Working, project: Project, running: Sequence[_Sets], transformer: Source
) -> tuple[float | None, float | None]:
    """The greatest, for the equipment, and the least, for the dip."""
    settings, step = project.site.supply, work.about("fault")
    if not (transformer.is_bought and transformer.rating and transformer.impedance and settings.voltage):
        return settings.fault_current, settings.fault_current
    work.assume("stiff_network")
    own = step(
        formulas.SOURCE_FAULT_CURRENT[settings.phases],
        transformer_rating=transformer.rating,
        voltage=settings.voltage,
        impedance_voltage=transformer.impedance,
    )
    if not _fed_back(running):
        greatest = step(formulas.FAULT_CURRENT_BEHIND_DRIVES, source_fault_current=own)
    elif len(running) > 1:
        greatest = step(formulas.FAULT_CURRENT_OF_GROUPS, source_fault_current=own, motors_current=_fed_back(running))
    else:
        motors = {
            "pumps_running": running[0].project.pumps.duty,
            "locked_rotor_current": running[0].currents.locked_rotor,
        }
        greatest = step(formulas.FAULT_CURRENT, source_fault_current=own, **motors)
    if (given := settings.fault_current) is None:
        return greatest, own
    if given < own:
        of = Kind.FAULT_CURRENT.of
        work.check("supply.fault_current", phrase("subject.supply"), "warn", of(given), of(greatest))
    return max(given, greatest), min(given, own)


def _voltage_dip(work: Working, project: Project, sets: _Sets, fault_current: float | None) -> float | None:
    subject, limit = phrase("subject.supply"), project.criteria.voltage_dip
    if fault_current is None:
        work.lacks("supply.voltage_dip", subject, "site.supply.fault_current")
        return None
    dip = work.about(of_group("dip", sets.name), sets.name)(
        formulas.VOLTAGE_DIP, starting_current=sets.currents.starting, source_fault_current=fault_current
    )
    status: Status = "pass" if at_most(dip, limit) else "warn" if at_most(dip, _GREATEST_DIP) else "fail"
    work.check("supply.voltage_dip", sets.name or subject, status, Kind.RATIO.of(dip), Kind.RATIO.of(limit))
    return dip
