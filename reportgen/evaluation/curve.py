"""Does the offered curve meet the pump's clauses, in this station?"""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.catalog.pumps.curves import PUMP_TYPES, PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.evaluation.cost import efficiency_by_power
from reportgen.evaluation.offer import Finding, measured, not_stated, worked_out
from reportgen.evaluation.words import ALSO_LISTED_AS
from reportgen.physics.hydraulics.curves import Curve
from reportgen.project.sections.fields import OneOf
from reportgen.stages.network.states import Corner
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import OperatingPoint
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender
from reportgen.tender.questions import Question, at_most

_LOW_WATER = Question("npshr_at_low_water", "npshr_at_low_water", phrase("schedule.as_clause"), Kind.HEAD)


def curve_findings(tender: Tender, run: Results) -> Iterator[Finding]:
    """`run` is the station with the offered pump."""
    curve, flow = run.curve, tender.requirements.flow
    assert curve
    asked = {each.id: each for each in tender.questions if tender.binds(each.clause)}
    for id, part in (("head", curve.head), ("efficiency", curve.efficiency), ("npshr", curve.npshr)):
        if id in asked:
            yield _at_guarantee(tender, asked[id], part, flow)
        elif own := next((each for each in tender.questions if each.id == id), None):
            # The buyer needs the curve's figure to check the project's own words.
            value = own.kind.maybe(part.at(flow)) if own.kind and part else None
            yield Finding(own.clause, phrase(f"evaluation.test.{id}"), own.required, value, "by_hand")
    if "efficiency" in asked and (implied := efficiency_by_power(curve, flow)):
        yield measured(asked["efficiency"], implied, tender.units, phrase("evaluation.test.by_power"))
    if tender.binds("shut_off"):
        limit = at_most("shut_off", "shut_off_head", Kind.HEAD, tender.requirements.shut_off_head)
        finding = measured(limit, max(curve.head.values), tender.units, phrase("evaluation.test.shut_off"))
        is_unknown = curve.shut_off_head is None and finding.outcome == "pass"
        yield replace(finding, offered=None, outcome="by_hand") if is_unknown else finding
    if tender.binds("pump_type"):
        yield from _type(tender.results.pump_type, curve.pump_type)
    if tender.binds("pump_type") and tender.requirements.is_single_stage and curve.stages:
        stages = Question("stages", "pump_type", 1, Kind.COUNT, most=1)
        yield measured(stages, curve.stages, tender.units, phrase("evaluation.test.stages"))
    system = run.system
    if tender.binds("system_curves"):
        yield _crossings(tender, system, run.operation)
    if tender.binds("npshr_at_low_water"):
        yield from _npshr_at_low_water(tender, system, curve, run.operation.points)
    if "region" in asked:
        yield _region(tender, asked["region"], curve, run.operation.points[0])


def _type(required: str | None, written: str | None) -> Iterator[Finding]:
    if required is None or not written:
        return
    try:
        offered = OneOf(*PUMP_TYPES).read(written)
    except ValueError:
        yield Finding("pump_type", phrase("schedule.pump_type"), phrase(f"pump_type.{required}"), written, "by_hand")
        return
    names = {"required": phrase(f"pump_type.{required}"), "offered": phrase(f"pump_type.{offered}")}
    finding = Finding("pump_type", phrase("schedule.pump_type"), names["required"], names["offered"], "pass")
    if offered in ALSO_LISTED_AS.get(required, ()):
        finding = replace(finding, outcome="by_hand")
    elif offered != required:
        finding = replace(finding, outcome="fail", reason=phrase("evaluation.reason.other_type", **names))
    yield finding


def _at_guarantee(tender: Tender, question: Question, part: Curve | None, flow: float) -> Finding:
    name, value = phrase(f"evaluation.test.{question.id}"), part.at(flow) if part else None
    if part and value is None:
        reason = phrase("evaluation.reason.off_curve", name=name, flows=Kind.FLOW.span(part.flows[0], part.flows[-1]))
        return Finding(question.clause, name, question.required, None, "not_stated", reason)
    if question.id == "head":
        question = worked_out(question, least=question.least)
    finding = measured(question, value, tender.units, name)
    # An open clause asks only that the figure be stated.
    return replace(finding, outcome="pass") if finding.outcome == "by_hand" else finding


def _low_water(system: System, pumps: Corner) -> Corner:
    return replace(system.easiest_corner(pumps), source_level="min")


def _crossings(tender: Tender, system: System, operation: Operation) -> Finding:
    points = operation.points
    name = phrase("evaluation.test.crossings")
    corners = {
        corner
        for pumps in system.extremes
        for corner in (pumps, _low_water(system, pumps), system.easiest_corner(pumps))
    }
    missed = [point for point in points if point.miss and point.corner in corners]
    is_each = tender.requirements.meets_every_corner
    required = phrase("evaluation.crosses_each" if is_each else "evaluation.crosses_greatest")
    if not missed:
        return Finding("system_curves", name, required, phrase("evaluation.crosses_each"), "pass")
    offered = phrase("evaluation.misses", points=operation.subject(*missed))
    if not is_each and points[0].state:
        return Finding("system_curves", name, required, offered, "by_hand")
    alike = [point for point in missed if point.miss == missed[0].miss]
    reason = phrase(f"evaluation.reason.{missed[0].miss}", points=operation.subject(*alike))
    return Finding("system_curves", name, required, offered, "fail", reason)


def _npshr_at_low_water(
    tender: Tender, system: System, curve: PumpCurve, points: tuple[OperatingPoint, ...]
) -> Iterator[Finding]:
    by_corner = {point.corner: point for point in points}
    for pumps in reversed(system.extremes):
        point = by_corner[_low_water(system, pumps)]
        name = phrase("evaluation.test.low_water", point=points.index(point) + 1)
        flow, npshr = point.pump_flow, point.npsh_required
        if point.miss == "beyond_curve" and curve.npshr:
            # On its way off the curve, the pump passes the last point that is published.
            flow, npshr = curve.npshr.points[-1]
        if flow is None:
            yield Finding(_LOW_WATER.clause, name, _LOW_WATER.required, None, "by_hand")
            continue
        available = system.npsh_available(system.at_pump_flow(point.corner, flow))
        allowed = max(system.npsh_allowed(available or 0), 0)
        finding = measured(worked_out(_LOW_WATER, most=allowed), npshr, tender.units, name)
        yield replace(finding, offered=None, outcome="by_hand") if point.miss and finding.outcome == "pass" else finding


def _region(tender: Tender, question: Question, curve: PumpCurve, point: OperatingPoint) -> Finding:
    name = phrase("evaluation.test.region")
    if curve.efficiency is None:
        return not_stated(question.clause, name, question.required)
    if point.flow_ratio is None:
        reason = phrase("evaluation.reason.no_point" if curve.best_flow else "evaluation.reason.no_peak")
        return Finding(question.clause, name, question.required, None, "not_stated", reason)
    return measured(question, point.flow_ratio, tender.units, name)
