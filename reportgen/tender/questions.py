"""One line of Schedule B: what the bidder is asked, and what answer complies."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind

# Answers that are words, but have an order: IP55, class F, IE3, PN 16.
Scale = Literal["ingress", "insulation", "efficiency_class", "flange", "test_grade", "starter_size"]
# Begins the id of a question on a clause in the project's own words.
OWN_CLAUSE = "clause_"
_STATE = phrase("schedule.state")
AS_CLAUSE = phrase("schedule.as_clause")


class Choice(NamedTuple):
    """One of a few kinds, by its name in a project file."""

    among: Literal["pump_type", "starter"]
    name: str


class Winding(NamedTuple):
    voltage: float
    frequency: float | None
    phases: int


class Conductors(NamedTuple):
    metal: str
    # In mm², where the route is one cable and is sized in those.
    area: float | None
    # Those that carry the motor's current. A star-delta starter needs six.
    cores: int = 3


@dataclass(frozen=True)
class Question:
    # Returned workbooks and tables of offers name their answers by it, so it is kept for good.
    id: str
    clause: str
    # As the schedule prints it.
    required: object
    # Of an answer that is a number.
    kind: Kind | None = None
    least: float | None = None
    most: float | None = None
    # The clause names `least` itself. A greater figure may suit a larger motor, and is for the buyer to judge.
    is_exact: bool = False
    # The clause allows another way of meeting it, so an answer that falls short is for the buyer to judge.
    has_alternative: bool = False
    # The tender prints the limit itself, so the figure printed complies however it was rounded.
    is_printed: bool = True
    # Of an answer that is a grade, with the least that will do.
    grade: tuple[Scale, str] | None = None
    # Of an answer in words: what they must not contradict.
    expected: Choice | Winding | Conductors | None = None
    # The answer is the top of a range, and the range must hold this.
    within_range: float | None = None

    @property
    def name(self) -> Phrase:
        return phrase("schedule.own_clause" if self.id.startswith(OWN_CLAUSE) else f"schedule.{self.id}")

    @property
    def has_limit(self) -> bool:
        return (self.least, self.most, self.grade) != (None, None, None)


def ask(clause: str, id: str, required: object = None, kind: Kind | None = None) -> Question:
    """An answer that has no limit, or that only the buyer can judge."""
    return Question(id, clause, required or _STATE, kind)


def at_least(clause: str, id: str, kind: Kind, value: float | None, shown: object = None) -> Question:
    required = phrase("schedule.at_least", value=shown or kind.of(value)) if value else _STATE
    return Question(id, clause, required, kind, least=value or None)


def at_most(clause: str, id: str, kind: Kind, value: float | None) -> Question:
    required = phrase("schedule.at_most", value=kind.of(value)) if value else _STATE
    return Question(id, clause, required, kind, most=value or None)


def exactly(clause: str, id: str, kind: Kind, value: float | None) -> Question:
    return Question(id, clause, kind.of(value) if value else _STATE, kind, least=value or None, is_exact=True)


def or_better(clause: str, id: str, scale: Scale, grade: str | None) -> Question:
    if grade is None:
        return ask(clause, id)
    return Question(id, clause, phrase("schedule.or_better", grade=grade), grade=(scale, grade))
