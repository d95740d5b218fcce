"""What axial pumps add to the tender."""

from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.kinds.axial import Axial
from reportgen.stages.results import Results
from reportgen.tender.clause import clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, at_least
from reportgen.tender.requirements import Requirements

_OVER_THE_HIGHEST = 1.05


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    plan.add(clause("saddle", head=Kind.HEAD.or_more(_least_saddle(results, needs))), after="region")
    plan.add(clause("trash_rack"), after="bearings")
    if sump := results.sump:
        plan.buy("level_control", "level_control", "set", 1)
        if width := sump.bay.get("width"):
            levels = {"floor": Kind.LEVEL.of(sump.floor_level), "level": Kind.LEVEL.of(sump.bell_level)}
            sizes = {"width": Kind.LENGTH.of(width), "bell": Kind.DIAMETER.of(sump.bell_diameter)}
            plan.add(clause("intake", **levels, **sizes), after="trash_rack")
    if any(item.standard == "flap_valve" for pipe in results.pipework.pipes for item in pipe.fittings):
        plan.add(clause("flap_valve"), after="fittings")


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    least = _least_saddle(results, needs)
    yield at_least("saddle", "saddle_head", Kind.HEAD, least, Kind.HEAD.or_more(least))


def _least_saddle(results: Results, needs: Requirements) -> float:
    axial = results.subject(Axial)
    assert axial
    return _OVER_THE_HIGHEST * (axial.highest_head or needs.head)
