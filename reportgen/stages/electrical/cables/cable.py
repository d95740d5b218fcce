"""What cables run from the panel to the motor?"""

from dataclasses import dataclass
from typing import get_args

from reportgen.core.phrases import Phrase, Text, named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.electrical.nec import CONDUCTOR_AMPACITY
from reportgen.project.project import Project
from reportgen.project.sections.electrical import BURIED
from reportgen.project.sections.electrical import Cable as CableSettings
from reportgen.stages.electrical.cables import conductors_iec, conductors_nec
from reportgen.stages.electrical.cables.conductors import Conductor, Laying
from reportgen.stages.electrical.cables.trials import Circuit, Drops, Rule, Trial
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.panel import Panel
from reportgen.stages.electrical.supply import Supply
from reportgen.stages.stage import Json, Stage, note_defaults, note_section_defaults

_CABLE = phrase("subject.cable")
_SHOWN_REJECTS = 4


@dataclass(frozen=True)
class Segment:
    """One cable of the route."""

    settings: CableSettings
    # None for a route's only cable, unless the user names it.
    name: Text | None
    chosen: Trial
    # The sizes just below the chosen one, which show why it was taken.
    rejected: tuple[Trial, ...]
    conductors: int
    protective: Conductor | None
    topic: str
    # The I²t that it takes in a short circuit, which the tender holds the protective device to.
    withstand: float

    @property
    def governing(self) -> Rule | None:
        return self.rejected[-1].broken[0] if self.rejected and not self.chosen.broken else None

    @property
    def description(self) -> Phrase:
        key = "cable.one_run" if self.chosen.runs == 1 else "cable.in_parallel"
        return phrase(key, runs=self.chosen.runs, conductors=self.conductors, size=self.chosen.size.name)


@dataclass(frozen=True)
class Cable(Stage):
    # From the panel on. Empty unless all of them could be sized.
    segments: tuple[Segment, ...] = ()
    required_ampacity: float | None = None

    def total(self, rule: Rule) -> float | None:
        return sum(segment.chosen.value(rule) for segment in self.segments) if self.segments else None

    @property
    def description(self) -> Phrase | None:
        """Of the whole route."""
        found = None
        for segment in self.segments:
            found = phrase("cable.in_series", first=found, next=segment.description) if found else segment.description
        return found

    @property
    def summary(self) -> Phrase | None:
        metals = [*dict.fromkeys(named(segment.settings.conductor) for segment in self.segments)]
        return phrase("common.then", first=self.description, second=metals) if metals else None

    def published(self) -> Json:
        first = _published(self.segments[0] if self.segments else None)
        drops = {rule: self.total(rule) for rule in ("voltage_drop", "starting_voltage_drop")}
        route = {"required_ampacity_a": self.required_ampacity, "segments": [*map(_published, self.segments)]}
        return {"cable": first | drops | route}


def _published(segment: Segment | None) -> Json:
    chosen, protective = (segment.chosen, segment.protective) if segment else (None, None)
    return {
        "size_mm2": chosen and chosen.size.area,
        "gauge": chosen and chosen.size.gauge,
        "runs": chosen and chosen.runs,
        "ampacity_a": chosen and chosen.value("ampacity"),
        "voltage_drop": chosen and chosen.value("voltage_drop"),
        "starting_voltage_drop": chosen and chosen.value("starting_voltage_drop"),
        "governed_by": segment and segment.governing,
        "protective_size_mm2": protective and protective.area,
        "protective_gauge": protective and protective.gauge,
    }


def size_cable(project: Project, motor: Motor, supply: Supply, panel: Panel) -> Cable:
    if not project.cables:
        return _not_sized(phrase("check.lacks", keys=["cables.length"]))
    if motor.no_current:
        return _not_sized(motor.no_current)
    work = Working()
    circuit, limits = _circuit(work, project, motor, supply), _limits(work, project, supply)
    route = []
    for settings in project.cables:
        if isinstance(laying := _lay(work, project, settings, circuit, panel), Phrase):
            return _not_sized(laying)
        route.append((settings, laying))
    tried = circuit.search_route(route, limits)
    if not all(tried):
        if project.site.supply.code == "NEC":
            return _not_sized(phrase("check.cable.small_in_parallel"), is_forbidden=True)
        return _not_sized(phrase("check.cable.too_many_runs"))
    segments = tuple(_segment(work, circuit, at, *route[at], trials) for at, trials in enumerate(tried))
    for rule, limit in limits.items():
        drop = sum(segment.chosen.value(rule) for segment in segments)
        work.check_at_most(f"cable.{rule}", _CABLE, Kind.RATIO, drop, limit)
    return Cable(work.record(), segments, circuit.required_ampacity)


def _not_sized(reason: Phrase, is_forbidden: bool = False) -> Cable:
    work = Working()
    for rule in get_args(Rule):
        if is_forbidden and rule == "ampacity":
            work.check("cable.ampacity", _CABLE, "fail", says=reason.key.removeprefix("check."))
        else:
            work.skip(f"cable.{rule}", _CABLE, reason)
    return Cable(work.record())


def _circuit(work: Working, project: Project, motor: Motor, supply: Supply) -> Circuit:
    assert motor.currents
    step, current = work.about("circuit"), motor.currents.full_load
    if project.starter == "star_delta":
        current = step(formulas.WINDING_CURRENT, full_load_current=current)
    required = step(CONDUCTOR_AMPACITY, conductor_current=current) if project.site.supply.code == "NEC" else current
    # A drive holds the current to the motor's rating as it starts.
    ratios = {"vfd": 1, "soft_starter": motor.currents.starting / motor.currents.full_load}
    ratio = ratios.get(project.starter, motor.settings.starting_current_ratio)
    work.assume("starting_power_factor", factor=formulas.STARTING_POWER_FACTOR)
    return Circuit(project, current, required, motor.currents.power_factor, ratio, supply.fault_current)


def _limits(work: Working, project: Project, supply: Supply) -> Drops:
    """At starting, the cables may take no more than the supply's dip leaves."""
    criteria, dip = project.criteria, supply.voltage_dip
    note_defaults(work, project, "criteria.voltage_drop", "criteria.starting_voltage_drop")
    starting = criteria.starting_voltage_drop
    # A dip past its own limit is the supply's fault, and no cable is enlarged for it.
    if dip and at_most(dip, criteria.voltage_dip) and project.starter != "vfd":
        inputs = {"least_terminal_voltage": criteria.starting_voltage, "voltage_dip": dip}
        if 0 < formulas.ALLOWED_STARTING_DROP(**inputs) < starting:
            starting = work.about("circuit")(formulas.ALLOWED_STARTING_DROP, **inputs)
    return {"voltage_drop": criteria.voltage_drop, "starting_voltage_drop": starting}


def _lay(work: Working, project: Project, settings: CableSettings, circuit: Circuit, panel: Panel) -> Laying | Phrase:
    temperature = settings.ambient_temperature
    if temperature is None:
        temperature = project.site.ambient_temperature
        work.default("cables.ambient_temperature", Kind.TEMPERATURE.of(temperature))
    note_section_defaults(work, settings, "cables", "conductor", "insulation", "other_circuits")
    if project.site.supply.code == "NEC":
        note_section_defaults(work, settings, "cables", "conduit", "terminal_temperature")
        return conductors_nec.lay(
            work, project, settings, temperature, circuit.required_ampacity, panel.rating("breaker")
        )
    laid = ("spacing", "soil_resistivity") if settings.installation in BURIED else ("arrangement",)
    note_section_defaults(work, settings, "cables", "installation", *laid)
    return conductors_iec.lay(work, project, settings, temperature)


def _check_unsized_for_fault(
    work: Working, circuit: Circuit, subject: Text, chosen: Trial, least: float | None, withstand: float
) -> None:
    if least:
        work.check_at_least("cable.short_circuit", subject, Kind.GAUGE_SIZE, chosen.size.area, least, "warn")
    elif circuit.fault_current:
        work.check("cable.short_circuit", subject, "pass", says="by_tender", energy=Kind.LET_THROUGH.or_less(withstand))
    else:
        work.lacks("cable.short_circuit", subject, "site.supply.fault_current")


def _segment(
    work: Working, circuit: Circuit, at: int, settings: CableSettings, laying: Laying, tried: list[Trial]
) -> Segment:
    project, chosen = circuit.project, tried[-1]
    name = settings.name or (phrase("subject.nth_cable", number=at + 1) if len(project.cables) > 1 else None)
    topic = f"cable_{at + 1}" if at else "cable"
    allowed = {rule: limit.value for rule, (_, limit) in chosen.rules.items()}
    circuit.trial(settings, laying, chosen.size, chosen.runs, allowed, work.about(topic, name))
    protective = laying.protective(chosen.size, chosen.runs, work.about(topic, name))
    for citation in laying.citations(chosen.size, chosen.runs):
        work.cite(citation)
    for rule in (rule for rule in chosen.rules if rule in ("ampacity", "short_circuit")):
        work.check(f"cable.{rule}", name or _CABLE, "pass" if chosen.keeps(rule) else "fail", *chosen.rules[rule])
    step = work.about(topic, name)
    withstand = step(
        circuit.adiabatic["withstand"], fault_factor=laying.fault_factor(chosen.size), line_size=chosen.size.area
    )
    if "short_circuit" not in chosen.rules:
        _check_unsized_for_fault(
            work, circuit, name or _CABLE, chosen, circuit.fault_size(laying, chosen.size, step), withstand
        )
    if protective is None:
        work.check("cable.protective_conductor", name or _CABLE, "not_checked")
    conductors = 6 if project.starter == "star_delta" else 3 if project.site.supply.phases == 3 else 2
    return Segment(
        settings, name, chosen, tuple(tried[-1 - _SHOWN_REJECTS : -1]), conductors, protective, topic, withstand
    )
