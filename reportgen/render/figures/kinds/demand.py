"""The demand beside what the station gives."""

from reportgen.core.units import Kind
from reportgen.render.figures.kinds.bars import bars
from reportgen.stages.kinds.demand import Demand
from reportgen.stages.results import Results


def demand_figure(results: Results) -> str:
    demand = results.subject(Demand)
    assert demand
    flows, duty = demand.flows, results.system.design_corner.all_running
    levels = {"average_demand": flows.average} if demand.settings.population else {}
    levels |= {"peak_demand": flows.peak, "design_flow": results.project.design_flow}
    spans = {name: (flow, flow) for name, flow in levels.items()}
    if given := [each.flow for each in results.running.points if each.flow and each.corner.all_running == duty]:
        spans["all_duty_pumps"] = (min(given), max(given))
    return bars(results.wording, Kind.FLOW, "flow", spans)


FIGURES = {"demand": demand_figure}
