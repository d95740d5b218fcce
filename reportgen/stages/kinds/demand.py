"""What flow do the people or the land need?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.project.sections.kinds.demand import Demand as Settings
from reportgen.project.sections.kinds.demand import Flows
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_defaults


@dataclass(frozen=True)
class Demand(Stage):
    FOLLOWS = "station"

    settings: Settings
    flows: Flows

    def duty_facts(self) -> Facts:
        return {"population": self.settings.population, "irrigated_area": Kind.LAND.maybe(self.settings.area)}

    def published(self) -> Json:
        average, peak, pumped, factor = self.flows
        flows = {"average_flow_m3_s": average, "peak_flow_m3_s": peak, "design_flow_m3_s": pumped}
        return {"demand": flows | {"peak_factor": factor}}


def design(results: Results) -> Demand:
    work, project = Working(), results.project
    assert project.demand
    if project.demand.population:
        note_defaults(work, project, "demand.infiltration")
    if project.fluid.type != "sewage":
        note_defaults(work, project, "demand.pumping_hours")
    flows = project.demand.flows(work.about("demand"))
    if project.pumps.flow:
        # A flow that was rounded down as it was typed still counts.
        least = flows.pumped * (1 - project.criteria.flow_tolerance)
        status: Status = "pass" if at_most(least, project.pumps.flow) else "fail"
        both = Kind.FLOW.of(project.pumps.flow), Kind.FLOW.or_more(flows.pumped)
        work.check("demand.flow", phrase("subject.station"), status, *both)
    return Demand(work.record(), project.demand, flows)
