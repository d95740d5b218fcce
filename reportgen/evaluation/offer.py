"""An offer as it was read, and one finding on it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.formatting import Formatter
from reportgen.core.phrases import Phrase, Text, phrase, without_group
from reportgen.core.units import Kind, UnitSystem
from reportgen.core.working import at_most
from reportgen.tender.questions import Question

# `by_hand` is an answer that only the buyer can judge. It neither passes nor rejects.
Outcome = Literal["pass", "fail", "not_stated", "by_hand"]


@dataclass(frozen=True)
class Answer:
    """As it was written; empty if it was left blank. `number` is in SI."""

    text: str = ""
    number: float | None = None
    # Where it is a range, whose top is `number`.
    bottom: float | None = None


@dataclass(frozen=True)
class Finding:
    clause: str
    name: Phrase
    required: object
    offered: object
    outcome: Outcome
    # Why it rejects the offer, if it does.
    reason: Phrase | None = None
    # It was not stated, and is too small a matter to keep the offer from its rank.
    is_to_be_asked: bool = False


@dataclass(frozen=True)
class Offer:
    bidder: str
    file: str
    model: str | None = None
    curve: PumpCurve | None = None
    # By the question's id. A question that is absent was not put to this bidder: a table has no column for it.
    answers: Mapping[str, Answer] = field(default_factory=dict)
    # Of the whole tender.
    price: float | None = None
    # Where `price` is only this times the number of sets.
    set_price: float | None = None
    # By the number of each item of Schedule A.
    unit_prices: Mapping[str, float] = field(default_factory=dict)
    # That of its prices, where the tender names none.
    currency: str | None = None
    # What reading it showed.
    findings: tuple[Finding, ...] = ()
    remarks: tuple[Phrase, ...] = ()
    # Why nothing could be read from the file.
    unreadable: str = ""

    def number(self, question: str) -> float | None:
        return self.answers.get(question, Answer()).number


def not_stated(clause: str, name: Phrase, required: object, written: Text = "") -> Finding:
    reason = phrase("evaluation.reason.unusable" if written else "evaluation.reason.blank", name=name, written=written)
    return Finding(clause, name, required, written or None, "not_stated", reason)


def measured(question: Question, value: float | None, units: UnitSystem, name: Phrase | None = None) -> Finding:
    """A figure against its limits."""
    kind, name, required = question.kind, name or question.name, question.required
    assert kind
    if value is None:
        return not_stated(question.clause, name, required)
    for side, limit, sign in (("least", question.least, 1), ("most", question.most, -1)):
        if limit is None or at_most(sign * limit, sign * value):
            continue
        if not question.is_printed:
            limit = _apart(kind, limit, value, units)
            required = phrase(f"schedule.at_{side}", value=kind.of(limit))
        elif any(at_most(sign * as_printed(kind, limit, each), sign * value) for each in _printed_in(question, units)):
            continue
        offered = kind.of(_apart(kind, value, limit, units))
        reason = phrase(f"evaluation.reason.{side}", name=name, offered=offered, limit=kind.of(limit))
        return Finding(question.clause, name, required, offered, "fail", reason)
    is_other = question.is_exact and question.least and not math.isclose(value, question.least, rel_tol=0.005)
    outcome: Outcome = "by_hand" if is_other or not question.has_limit else "pass"
    return Finding(question.clause, name, required, kind.of(value), outcome)


def _printed_in(question: Question, units: UnitSystem) -> tuple[UnitSystem, ...]:
    """A motor's output is printed in both kW and hp."""
    return ("si", "us") if without_group(question.id) == "motor_output" else (units,)


def worked_out(question: Question, *, least: float | None = None, most: float | None = None) -> Question:
    """With a limit that follows from the offer, and that the tender does not print."""
    assert question.kind
    side, limit = ("most", most) if least is None else ("least", least)
    required = phrase(f"schedule.at_{side}", value=question.kind.maybe(limit))
    return replace(question, required=required, least=least, most=most, is_printed=False)


def as_printed(kind: Kind, value: float, units: UnitSystem) -> float:
    return kind.stored(float(Formatter(units, ".", "").number(value, kind).replace("−", "-")), units)


def _apart(kind: Kind, value: float, other: float, units: UnitSystem) -> float:
    """Rounded away from the other where they would print alike, so that no reason finds 80 % short of 80 %."""
    printed, step = as_printed(kind, other, units), math.copysign(1e-4 * max(value, other), value - other)
    while step and as_printed(kind, value, units) == printed:
        value += step
    return value
