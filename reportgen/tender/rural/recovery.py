"""The tender's clauses for turbines at the outlets with head to spare, and for the valves beside them."""

from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.stages.rural.recovery import Recovery
from reportgen.tender.clause import clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, ask, at_least
from reportgen.tender.requirements import Requirements


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    recovery = results.subject(Recovery)
    assert recovery
    if not recovery.sites:
        return
    clauses = (
        clause("turbines"),
        clause("turbine_efficiency", value=Kind.RATIO.of(recovery.settings.efficiency)),
        clause("reducing_valves"),
        clause("turbine_trip"),
    )
    plan.add_section("recovery", clauses, after="pipework")
    outlets = [site.name for site in recovery.sites]
    plan.buy("turbines", "turbines", "set", len(outlets), outlets=outlets)
    plan.buy("reducing_valves", "reducing_valves", "each", len(outlets), outlets=outlets)


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    recovery = results.subject(Recovery)
    assert recovery
    yield ask("turbines", "turbine_make")
    yield at_least("turbine_efficiency", "turbine_efficiency", Kind.RATIO, recovery.settings.efficiency)
    yield ask("reducing_valves", "reducing_valves")
