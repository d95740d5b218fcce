"""The line shaft's clause, and its lines in Schedule B. The bill buys it with its pump."""

from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.kinds.line_shaft import LineShaft
from reportgen.stages.results import Results
from reportgen.tender.clause import clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, ask
from reportgen.tender.requirements import Requirements


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    shaft, settings = results.subject(LineShaft), results.project.pumps.line_shaft
    assert shaft and settings
    values = {
        "diameter": Kind.DIAMETER.of(settings.diameter),
        "length": Kind.LENGTH.of(shaft.length),
        "thrust": Kind.FORCE.maybe(shaft.downthrust),
        "stretch": Kind.DIAMETER.maybe(shaft.stretch),
    }
    plan.replace(clause("column", "line_shaft"))
    if settings.tube:
        plan.replace(clause("bearings", "enclosed", tube=Kind.DIAMETER.of(settings.tube)))
    plan.add(clause("line_shaft", "" if shaft.downthrust else "open", **values), after="column")


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    yield ask("line_shaft", "downthrust", kind=Kind.FORCE)
    yield ask("line_shaft", "shaft_loss", kind=Kind.POWER)
