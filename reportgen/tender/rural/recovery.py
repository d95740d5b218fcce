"""The tender's clauses for turbines at the outlets with head to spare, and for the valves beside them."""

from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.tender.clause import clause
from reportgen.tender.plan import Plan


def amend(plan: Plan, results: Results) -> None:
    if (recovery := results.recovery) is None or not recovery.sites:
        return
    clauses = (
        clause("turbines"),
        clause("turbine_efficiency", value=Kind.RATIO.of(recovery.keys.efficiency)),
        clause("reducing_valves"),
        clause("turbine_trip"),
    )
    plan.add_section("recovery", clauses, after="pipework")
    outlets = [site.name for site in recovery.sites]
    plan.buy("turbines", "turbines", "set", len(outlets), outlets=outlets)
    plan.buy("reducing_valves", "reducing_valves", "each", len(outlets), outlets=outlets)
