"""How far does pumping lower the water in the borehole, and does the pump stay under it?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.rural import solar as formulas
from reportgen.project.project import Project
from reportgen.project.sections.rural.solar import Borehole as Settings
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

_BOREHOLE = phrase("subject.borehole")
_NO_POINT = "pump.operating_region.no_point"
# Room for the motor under the pump, and for silt under that.
_LEAST_OVER_BOTTOM = 2.0


@dataclass(frozen=True)
class Borehole(Stage):
    LIMITS = ("borehole",)
    FOLLOWS = "station"

    settings: Settings
    rest_level: float
    drawdown: float
    pumping_level: float
    # At the greatest flow that the pump keeps up.
    lowest_level: float

    def duty_facts(self) -> Facts:
        drawdown, level = Kind.HEAD.of(self.drawdown), Kind.LEVEL.of(self.pumping_level)
        return {"drawdown": phrase("summary.drawdown_value", drawdown=drawdown, level=level)}

    def published(self) -> Json:
        levels = {"rest_level_m": self.rest_level, "drawdown_m": self.drawdown, "pumping_level_m": self.pumping_level}
        return {"solar": {"borehole": levels}}


def drawn_down(project: Project) -> Project:
    """The project with its lowest source level at the pumping level. Doing it twice changes nothing."""
    if not (project.solar and (settings := project.solar.borehole)):
        return project
    return project.with_low_water(project.rest_level - _drawdown(project, settings, project.design_flow))


def _drawdown(project: Project, settings: Settings, flow: float, step: Evaluate = quietly) -> float:
    return step(
        formulas.DRAWDOWN, test_drawdown=settings.drawdown, flow=flow, test_flow=settings.at or project.design_flow
    )


def design(results: Results) -> Borehole:
    project, operation = results.project, results.operation
    assert project.solar and project.solar.borehole
    settings = project.solar.borehole
    work, rest = Working(), project.rest_level
    step = work.about("borehole", phrase("subject.design_point"))
    drawdown = _drawdown(project, settings, project.design_flow, step)
    pumping_level = step(formulas.PUMPING_LEVEL, rest_level=rest, drawdown=drawdown)

    # The flows at high water last only until the level has fallen.
    flow, deepest = max(state.flow for state in operation.states if state.corner.source_level == "min"), drawdown
    if flow > project.design_flow:
        step = work.about("borehole.greatest", phrase("subject.greatest_flow"))
        deepest = _drawdown(project, settings, flow, step)
    # Past the end of its curve, the pump draws more than any flow that is known.
    is_known = not any(each.miss == "beyond_curve" and each.corner.source_level == "min" for each in operation.points)
    _check_yield(work, settings, flow, is_known)
    if (level := project.pumps.level) is None:
        work.lacks("borehole.submergence", _BOREHOLE, "pumps.level")
    else:
        note_defaults(work, project, "solar.borehole.submergence")
        over = step(formulas.WATER_OVER_PUMP, rest_level=rest, drawdown=deepest, pump_level=level)
        highest = Kind.LEVEL.or_less(rest - deepest - settings.submergence)
        if is_known or not at_most(settings.submergence, over):
            work.check_at_least("borehole.submergence", _BOREHOLE, Kind.HEAD, over, settings.submergence, level=highest)
        else:
            work.check("borehole.submergence", _BOREHOLE, "not_checked", says=_NO_POINT)
        if settings.bottom_level is None:
            work.lacks("borehole.depth", _BOREHOLE, "solar.borehole.bottom_level")
        else:
            work.check_at_least(
                "borehole.depth", _BOREHOLE, Kind.HEAD, level - settings.bottom_level, _LEAST_OVER_BOTTOM
            )
    return Borehole(work.record(), settings, rest, drawdown, pumping_level, rest - deepest)


def _check_yield(work: Working, settings: Settings, flow: float, is_known: bool) -> None:
    if (safe := settings.safe_yield or settings.at) is None:
        work.lacks("borehole.yield", _BOREHOLE, "solar.borehole.safe_yield")
    elif not is_known and at_most(flow, safe):
        work.check("borehole.yield", _BOREHOLE, "not_checked", says=_NO_POINT)
    elif settings.at and at_most(flow, safe) and not at_most(flow, settings.at):
        work.check("borehole.yield", _BOREHOLE, "warn", Kind.FLOW.of(flow), Kind.FLOW.of(settings.at))
    else:
        work.check_at_most("borehole.yield", _BOREHOLE, Kind.FLOW, flow, safe)
