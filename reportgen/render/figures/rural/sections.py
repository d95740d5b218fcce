"""What the sections through a ram's site and a borehole share."""

from matplotlib.axes import Axes

from reportgen.core.units import Kind
from reportgen.render.figures.civil.section import THIN, Height
from reportgen.render.figures.style import (
    HALO,
    dimension,
    shortened,
)
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.results import Results


def note(axes: Axes, x: float, y: float, text: str, across: str = "center", up: str = "center") -> None:
    axes.text(x, y, text, ha=across, va=up, fontsize=7.5, bbox=HALO, zorder=6)


def pipe_notes(results: Results, pipes: list[FittedPipe]) -> str:
    words = results.wording
    notes = [
        words("figure.pipe", name=shortened(pipe.name, 14), size=pipe.designation, length=Kind.LENGTH.of(pipe.length))
        for pipe in pipes
    ]
    if len(notes) > 3:
        notes[2:] = [words("figure.more_pipes", count=len(notes) - 2)]
    return "\n".join(notes)


def mark_lift(axes: Axes, results: Results, height: Height, x: float, reach: float) -> None:
    state = results.duty.state
    low, high = height(state.source_level), height(state.outlet_level)
    axes.plot([x - 1, 76], [high, high], linestyle=(0, (1, 2)), **THIN)
    axes.plot([reach, x + 1], [low, low], linestyle=(0, (1, 2)), **THIN)
    dimension(axes, (x, low), (x, high))
    lift = Kind.HEAD.of(state.outlet_level - state.source_level)
    note(axes, x, (low + 3 * high) / 4, results.wording("figure.static_lift", height=lift))
