"""A well or borehole that the pump draws from."""

from typing import Annotated

from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.kinds.borehole import DRAWDOWN
from reportgen.project.sections.fields import Measure, Section
from reportgen.project.sections.values import Flow, Level, Mass


class Well(Section):
    drawdown: Annotated[float, Measure(Kind.HEAD, 0, 500)]
    """How far pumping lowers the water below source.level, which is then the rest level."""
    at: Flow | None = None
    """The flow of the pumping test. By default the design flow."""
    safe_yield: Flow | None = None
    """The most that may be drawn. By default the flow of the test."""
    submergence: Annotated[float, Measure(Kind.HEAD, 0, 100)] = 2.0
    """The least water over the pump."""
    bottom_level: Level | None = None
    set_mass: Mass | None = None
    """Of a borehole pump with its motor, for the load on its riser. By default an estimate."""

    @property
    def allowed_flow(self) -> float | None:
        return self.safe_yield or self.at

    def drawdown_at(self, flow: float, design_flow: float, step: Evaluate = quietly) -> float:
        return step(DRAWDOWN, test_drawdown=self.drawdown, flow=flow, test_flow=self.at or design_flow)
