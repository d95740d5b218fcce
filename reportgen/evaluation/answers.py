"""Do the figures that the bidder states meet their clauses?"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.core.numerals import plain
from reportgen.core.phrases import Phrase, phrase, without_group
from reportgen.core.units import Kind
from reportgen.core.working import at_most
from reportgen.evaluation.offer import Answer, Finding, Offer, measured, not_stated, worked_out
from reportgen.evaluation.words import judged
from reportgen.physics.electrical.circuits import poles_for
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender
from reportgen.tender.questions import Question, Scale
from reportgen.tender.requirements import FLANGE_CLASSES

# No pump or induction motor is better, and such a claim would win on energy.
_BEST_EFFICIENCY = {"efficiency": 0.97, "motor_efficiency": 0.99}
_CASING_FACTOR = 1.5
# Over the heaviest part, where the tender names no load.
_HOIST_FACTOR = 1.25
_INSULATION_CLASSES = "AEBFHNR"
# Second digits of an IP code.
_IMMERSED, _HOT_JET = (7, 8), 9
_GRADES = {
    "ingress": r"(?:IP[ -]?|^)([\dX])(\d)(?!\d)",
    "insulation": rf"(?:^|CLASS |[/,] ?)([{_INSULATION_CLASSES}])\b(?= ?(?:$|[/,;(]|CLASS))",
    "efficiency_class": r"(?:IE[ -]?|^)(\d)(?!\d)",
    "flange": r"(?:PN[ -]?(?=\d)|^(?=(?:6|10|16|25|40|63|100)$)|(?<![\d.,])(?=[\d,]+ ?PSI))(\d[\d,]* ?PSI|\d+)",
    "test_grade": r"(?<!\w)([123]) ?([BEU])\b",
    "starter_size": r"(?:NEMA |SIZE |^)(00|\d)(?:YD)?\b(?!\.\d)",
}
# These put off the answer, or refuse it.
_NO_ANSWER = re.compile(
    r"n/?a|n\.a|nil|no|tb[acd]|t\.b\.[acd]|later|unknown|pending|on request|to follow|to be \w+"
    r"|not (stated|known|available|applicable|offered|compliant)|does not comply|ไม่ระบุ|ไม่ทราบ|แจ้งภายหลัง|\W*",
    re.IGNORECASE,
)
_REFUSAL = re.compile(
    r"none|excluded|not (included|offered|provided|supplied|compliant)|does not comply|by others|ไม่มี|ไม่รวม",
    re.IGNORECASE,
)
# An overload relay whose bottom is not stated is taken to reach down to this part of its top.
_WIDEST_RANGE = 3
# Schedule B says that these are no answer.
_ASSENT = re.compile(r"compl(y|ies|ied|iant)|yes|ok|confirmed|agreed|as (specified|required)|ตามข้อกำหนด", re.IGNORECASE)
# More years than this are a date.
_OLDEST_MAKER = 400


def answer_findings(tender: Tender, offer: Offer, run: Results | None) -> Iterator[Finding]:
    for question in tender.questions:
        answer = offer.answers.get(question.id)
        if question.id == "speed" and answer is None and offer.curve and tender.binds("speed"):
            answer = Answer(str(offer.curve.speed or ""), offer.curve.speed)
        if answer is not None:
            finding = _tested(_for_offer(question, tender, offer), answer, tender)
            is_open = question.has_alternative and finding.reason and _is_answer(question, answer.text)
            yield replace(finding, outcome="by_hand", reason=None) if is_open else finding
    if run and tender.binds("motor_margin") and (output := offer.number("motor_output")):
        yield _motor_margin(tender, run, output)
    if run and run.curve and tender.binds("shut_off") and tender.results.project.starter == "vfd":
        yield from _slowed_shut_off(tender, offer, run.curve.speed_ratio)
    yield from _poles_for_speed(tender, offer)


def _slowed_shut_off(tender: Tender, offer: Offer, speed_ratio: float) -> Iterator[Finding]:
    if stated := offer.number("shut_off_head"):
        limit = Question("shut_off_head", "shut_off", None, Kind.HEAD)
        limit = worked_out(limit, most=tender.requirements.shut_off_head)
        yield measured(limit, stated * speed_ratio**2, tender.units, phrase("evaluation.test.slowed_shut_off"))


def _for_offer(question: Question, tender: Tender, offer: Offer) -> Question:
    """Two limits rise with what is offered."""
    least = None
    if without_group(question.id) == "casing_test":
        curve = offer.curve if question.id == "casing_test" else None
        stated = offer.number(question.id.replace("casing_test", "shut_off_head"))
        head = max(stated or 0, max(curve.head.values) if curve else 0)
        least = _CASING_FACTOR * tender.results.conditions.unit_weight * head
    elif question.id == "hoist":
        least = (offer.number("heaviest_part") or 0) * (1 if question.least else _HOIST_FACTOR)
    if least and least > (question.least or 0) and tender.binds(question.clause):
        return worked_out(question, least=least)
    return question


def _is_answer(question: Question, text: str) -> bool:
    """Where the schedule only points to a clause, there may be no figure or name to give, and assent is an answer."""
    words = plain(text).strip().rstrip(".")
    needs_more = question.required != phrase("schedule.as_clause") or question.kind is not None
    return not (_NO_ANSWER.fullmatch(words) or (needs_more and _ASSENT.fullmatch(words)))


def _tested(question: Question, answer: Answer, tender: Tender) -> Finding:
    clause, name, required = question.clause, question.name, question.required
    if _is_refused(question, answer.text, tender):
        return Finding(
            clause,
            name,
            required,
            answer.text,
            "fail",
            phrase("evaluation.reason.refused", name=name, written=answer.text),
        )
    if not _is_answer(question, answer.text):
        return not_stated(clause, name, required, answer.text)
    if question.expected and tender.binds(clause):
        outcome = judged(question.expected, answer.text)
        reason = phrase("evaluation.reason.otherwise", name=name, written=answer.text, required=required)
        return Finding(clause, name, required, answer.text, outcome, reason if outcome == "fail" else None)
    if question.grade:
        return _graded(question, answer.text, *question.grade)
    # With no limit to test, the buyer can read a figure that this program cannot.
    is_legible = not question.has_limit and (re.search(r"\d", answer.text) or not tender.binds(clause))
    is_date = without_group(question.id) == "years_built" and (answer.number or 0) > _OLDEST_MAKER
    if question.kind is None or is_date or (answer.number is None and is_legible):
        return Finding(clause, name, required, answer.text, "by_hand")
    if answer.number is None or answer.number > _BEST_EFFICIENCY.get(without_group(question.id), answer.number):
        return not_stated(clause, name, required, answer.text)
    finding = measured(question, answer.number, tender.units)
    return _in_range(finding, answer, question.within_range) if question.within_range else finding


def _is_refused(question: Question, text: str, tender: Tender) -> bool:
    """Where the tender buys no surge protection, none is a true answer."""
    may_be_none = question.id == "surge" and not tender.numbers.keys() & {"air_vessel", "open_tank", "relief_valve"}
    is_demanded = tender.binds(question.clause) and (question.kind is None or bool(question.least)) and not may_be_none
    return is_demanded and bool(_REFUSAL.fullmatch(plain(text).strip().rstrip(".")))


def _in_range(finding: Finding, answer: Answer, setting: float) -> Finding:
    assert answer.number
    bottom = answer.number / _WIDEST_RANGE if answer.bottom is None else answer.bottom
    if finding.outcome == "fail" or at_most(bottom, setting):
        return finding
    key = "evaluation.reason.range" if answer.bottom else "evaluation.reason.range_top"
    reason = phrase(
        key,
        name=finding.name,
        written=answer.text if answer.bottom else finding.offered,
        setting=Kind.CURRENT.of(setting),
    )
    return replace(finding, outcome="fail", reason=reason)


def _graded(question: Question, text: str, scale: Scale, least: str) -> Finding:
    clause, name, required = question.clause, question.name, question.required
    found, (needed,) = _places(text, scale), _places(least, scale)
    # A fan-cooled motor cannot run under water.
    if not found and not (least == "IP68" and "TEFC" in text.upper()):
        # An ASME class, or NEMA's grades, may be as good: the clauses allow an equivalent.
        is_other = re.search(r"\d|NEMA|TEFC", text, re.IGNORECASE)
        return (
            Finding(clause, name, required, text, "by_hand") if is_other else not_stated(clause, name, required, text)
        )
    meets = [all(own >= other for own, other in zip(places, needed, strict=True)) for places in found]
    if scale == "ingress" and needed[1] in _IMMERSED:
        # A jet test is no immersion test. Beside an immersion code, it does no harm.
        tested = [(is_met, places) for is_met, places in zip(meets, found, strict=True) if places[1] != _HOT_JET]
        meets, found = [is_met for is_met, _ in tested], [places for _, places in tested]
    if any(meets):
        # Of several, as in "F/B" or "PN 10 and PN 16", only the buyer can tell which counts.
        is_sure = all(meets) and all(math.inf not in places for places in found)
        return Finding(clause, name, required, text, "pass" if is_sure else "by_hand")
    limit = required.values["value"] if scale == "flange" and isinstance(required, Phrase) else least
    reason = phrase("evaluation.reason.grade", name=name, offered=text, limit=limit)
    return Finding(clause, name, required, text, "fail", reason)


def _places(text: str, scale: Scale) -> list[tuple[float, ...]]:
    """Where each grade in the text stands on its scale. The two digits of an IP code each have their own."""
    return [
        tuple(_place(part, scale) for part in match.groups())
        for match in re.finditer(_GRADES[scale], re.sub(r"(IP ?\d\d ?/ ?)(?=\d\d)", r"\1IP", plain(text).upper()))
    ]


def _place(part: str, scale: Scale) -> float:
    if scale == "insulation":
        return _INSULATION_CLASSES.index(part)
    if part.endswith("PSI"):
        psi = int(re.sub(r"\D", "", part))
        return max((bars for bars, least in FLANGE_CLASSES.items() if least <= psi), default=0)
    if scale == "test_grade":
        # Grade 1 is the strictest. B allows a shortfall, E none in efficiency, and U none in flow or head.
        return -int(part) if part.isdigit() else "BEU".index(part)
    # The X of IPX8 was not tested, and rejects nothing. A starter of size 00 is smaller than one of size 0.
    return math.inf if part == "X" else -1 if part == "00" else int(part)


def _motor_margin(tender: Tender, run: Results, output: float) -> Finding:
    name, motor = phrase("evaluation.test.motor_margin"), run.electrical.motor
    least = motor.demand.required_power if motor.demand else None
    if run.project.criteria.motor_margin is None:
        # The open clause: the motor covers the whole curve.
        least = motor.end_of_curve_power / motor.derating if motor.end_of_curve_power and motor.derating else None
    question = Question("motor_output", "motor_margin", phrase("schedule.as_clause"), Kind.POWER)
    finding = measured(worked_out(question, least=least) if least else question, output, tender.units, name)
    if finding.outcome == "pass" and any(point.shaft_power is None for point in run.operation.running):
        return Finding(
            question.clause, name, question.required, None, "not_stated", phrase("evaluation.reason.no_power")
        )
    return finding


def power_remarks(tender: Tender, offer: Offer, run: Results | None) -> Iterator[Phrase]:
    """The stated power may be that at the end of the curve, to which the margin does not apply, so it only warns."""
    stated, output = offer.number("greatest_power"), offer.number("motor_output")
    demand = run.electrical.motor.demand if run and tender.binds("motor_margin") else None
    if not (stated and output and demand and (least := demand.required_power)):
        return
    if least <= output < least * stated / demand.shaft_power:
        values = {"stated": Kind.POWER.of(stated), "curve": Kind.POWER.of(demand.shaft_power)}
        yield phrase("evaluation.remark.greatest_power", **values)


def _poles_for_speed(tender: Tender, offer: Offer) -> Iterator[Finding]:
    """A curve proves nothing if its motor, as offered or else as specified, does not turn at its speed."""
    project = tender.results.project
    poles = offer.number("poles") if "poles" in offer.answers else project.motors.poles
    speed, frequency = offer.curve.speed if offer.curve else None, project.site.supply.frequency
    if not (poles and speed and frequency and tender.binds("motor_type")):
        return
    is_slowed = project.starter == "vfd" and speed <= 120 * frequency / poles
    if poles_for(speed, frequency) != poles and not is_slowed:
        values = {"poles": round(poles), "speed": Kind.SPEED.of(speed), "frequency": Kind.FREQUENCY.of(frequency)}
        name, reason = phrase("evaluation.test.motor_speed"), phrase("evaluation.reason.motor_speed", **values)
        yield Finding("motor_type", name, phrase("common.poles", poles=round(poles)), values["speed"], "fail", reason)
