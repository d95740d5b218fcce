"""What part of the design flow must each group of pumps give?"""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.errors import complaint
from reportgen.project.pinned import pinned_curves
from reportgen.project.project import Project
from reportgen.project.sections.fields import AUTO
from reportgen.stages.groups.branch import Branch
from reportgen.stages.network.pipework import resolve_pipework
from reportgen.stages.network.states import State
from reportgen.stages.network.system import Share, System
from reportgen.stages.pumps.adjustment import as_run


def systems_of(projects: Sequence[Project], first: System) -> list[System]:
    """The system as each group sees it."""
    if not first.waterway.pumps.groups:
        return [first]
    others = (each.waterway for each in projects[1:])
    systems = [first, *(System(each, first.conditions, resolve_pipework(each)) for each in others)]
    shares, found = _shares(projects, systems), []
    for place, (system, share) in enumerate(zip(systems, shares, strict=True)):
        flow = share.duty * share.pump_flow if share.runs_alone else first.waterway.design_flow
        found.append(replace(system, waterway=replace(system.waterway, design_flow=flow), shares=shares, place=place))
    return found


def _shares(projects: Sequence[Project], systems: Sequence[System]) -> tuple[Share, ...]:
    """A group whose pump is known gives what its curve does. Pumps that are still to be chosen share the rest alike."""
    groups, first = projects[0].pumps.groups, systems[0]
    design = first.at(first.design_corner, first.waterway.design_flow)
    left = design.flow - sum(each.flow or 0 for each in groups if not each.runs_alone)
    shares = {
        at: Share(each.duty, each.flow / each.duty, each.runs_alone, "given")
        for at, each in enumerate(groups)
        if each.flow
    }
    gives: dict[int, float] = {}
    for at in (at for at in range(len(groups)) if at not in shares):
        if curve := _known_curve(projects[at], systems[at], design):
            gives[at] = Branch("", systems[at], curve, False).against(first.lift(design), "aged").flow
            # One that is held shut fails. Its best point only lets its other stages run.
            flow = gives[at] or curve.best_flow or curve.head.flows[-1] / 2
            shares[at] = Share(groups[at].duty, flow, False, "by_curve" if gives[at] else "none")
    given = sum(groups[at].duty * flow for at, flow in gives.items())
    open_groups = [at for at in range(len(groups)) if at not in shares]
    scale = 1.0 if open_groups or not given else left / given
    shares |= {at: shares[at]._replace(pump_flow=scale * flow) for at, flow in gives.items() if scale * flow > 0}
    for at in open_groups:
        if left - given <= first.waterway.criteria.flow_tolerance * design.flow:
            raise first.waterway.places.error(("pumps", "groups", at), complaint("group.nothing_left"))
        flow = (left - given) / sum(groups[each].duty for each in open_groups)
        shares[at] = Share(groups[at].duty, flow, False, "by_count")
    return tuple(
        each._replace(pump_flow=min(each.pump_flow, design.flow / each.duty)) for _, each in sorted(shares.items())
    )


def _known_curve(project: Project, system: System, design: State) -> PumpCurve | None:
    if AUTO in (project.pumps.speed, project.pumps.impeller):
        return None
    curves = as_run(system, project.driver, pinned_curves(project), design)
    return curves[0] if len(curves) == 1 else None
