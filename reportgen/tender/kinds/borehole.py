"""What a well adds to the tender."""

import math
from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.kinds.borehole import Borehole
from reportgen.stages.results import Results
from reportgen.tender.clause import clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, ask
from reportgen.tender.requirements import Requirements, rounded


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    well, units = results.subject(Borehole), results.project.project.units
    assert well
    site = [clause("drawdown", rest=Kind.LEVEL.of(well.rest_level), pumping=Kind.LEVEL.of(well.pumping_level))]
    if safe := well.settings.allowed_flow:
        site.append(clause("safe_yield", flow=Kind.FLOW.of(safe)))
    plan.add(*site, after="site")
    if results.pump_type == "vertical_turbine":
        plan.replace(clause("by_others", "borehole"))
    if well.riser_load:
        load = Kind.FORCE.of(rounded(well.riser_load, Kind.FORCE, units, 1, math.ceil))
        plan.section("mounting").clauses.append(clause("riser_load", load=load))
    if "well_probes" not in plan.clauses:
        plan.section("ancillaries").clauses.insert(0, clause("well_probes"))
    # Workbooks that were issued for solar.borehole price these with the pump.
    if results.project.source.well:
        plan.buy("well_head", "well_head", "each", 1)
        plan.buy("well_probes", "well_probes", "set", 1)


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    if results.project.source.well:
        yield ask("borehole_fit", "set_diameter", kind=Kind.DIAMETER)
        yield ask("riser_load", "set_mass", kind=Kind.MASS)
