"""One line of Schedule B: what the bidder is asked, and what answer complies."""

from dataclasses import dataclass
from typing import Literal

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind

# Answers that are words, but have an order: IP55, class F, IE3, PN 16.
Scale = Literal["ingress", "insulation", "efficiency_class", "flange", "test_grade", "starter_size"]
# Begins the id of a question on a clause in the project's own words.
OWN_CLAUSE = "clause_"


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

    @property
    def name(self) -> Phrase:
        return phrase("schedule.own_clause" if self.id.startswith(OWN_CLAUSE) else f"schedule.{self.id}")

    @property
    def has_limit(self) -> bool:
        return (self.least, self.most, self.grade) != (None, None, None)
