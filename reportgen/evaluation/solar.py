"""Does the offered pump suit a solar scheme's array and borehole?"""

from collections.abc import Iterator

from reportgen.core.phrases import phrase
from reportgen.evaluation.offer import Finding, Offer, measured, not_stated, worked_out
from reportgen.stages.kinds.borehole import Borehole
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender
from reportgen.tender.questions import Question

# Each clause, and the design's check of it.
_CHECKS = {"solar_input": "solar.pump_power", "daily_yield": "solar.yield", "safe_yield": "borehole.yield"}


def solar_findings(tender: Tender, offer: Offer, run: Results) -> Iterator[Finding]:
    """These rest on the design's array and motor, so a figure that the bidder states takes their place."""
    for clause, id in _CHECKS.items():
        check = next((check for check in run.checks if check.id == id), None)
        if check is None or not tender.binds(clause) or clause in offer.answers:
            continue
        name, as_clause = phrase(f"evaluation.test.{clause}"), phrase("schedule.as_clause")
        if check.value is None or check.limit is None:
            # Where the design itself could not be checked, the fault is not the bidder's.
            if any(own.id == id and own.value for own in tender.results.checks):
                yield not_stated(clause, name, as_clause)
            continue
        question, value, limit = Question(clause, clause, as_clause, check.value.kind), check.value, check.limit
        if clause == "solar_input":
            # The check holds the rating against the need, and the clause the need against the rating.
            value, limit = limit, value
        if clause == "safe_yield" and (borehole := run.subject(Borehole)):
            limit = limit.kind.of(borehole.settings.safe_yield or limit.value)
        bound = {"least" if clause == "daily_yield" else "most": limit.value}
        yield measured(worked_out(question, **bound), value.value, tender.units, name)
