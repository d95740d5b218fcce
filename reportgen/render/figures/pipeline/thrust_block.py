"""Dimensioned sketches of the largest thrust block of each kind."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.sketching import dimension, note, polyline, sketch
from reportgen.render.figures.style import ACCENT, GREY, INK, PALE, Style, data_uri, figure
from reportgen.stages.pipeline.thrust import Block
from reportgen.stages.results import Results

_CONCRETE: Style = {"facecolor": PALE, "edgecolor": INK, "linewidth": 0.9}
_SOIL: Style = {"facecolor": "none", "edgecolor": GREY, "hatch": "/////", "linewidth": 0}
_PIPE: Style = {"color": ACCENT, "solid_capstyle": "butt", "solid_joinstyle": "round", "zorder": 3}
_PANEL = (33.3, 29.0)


@dataclass(frozen=True)
class _Panel:
    """One sketch, drawn from its own corner."""

    axes: Axes
    words: Wording
    block: Block
    corner: Point

    def at(self, x: float, y: float) -> Point:
        return self.corner[0] + x, self.corner[1] + y

    def box(self, x: float, y: float, width: float, height: float, style: Style) -> None:
        self.axes.add_patch(Rectangle(self.at(x, y), width, height, **style))

    def line(self, *points: Point, **style: Any) -> None:
        polyline(self.axes, [self.at(*point) for point in points], **style)

    def pipe(self, *points: Point, width: float = 9) -> None:
        self.line(*points, linewidth=width, **_PIPE)

    def size(self, letter: str, value: float | None, start: Point, end: Point) -> None:
        dimension(self.axes, self.at(*start), self.at(*end))
        text = f"{letter} = {self.words.say(Kind.LEVEL.maybe(value))}"
        x, y = self.at((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        if start[0] == end[0]:
            note(self.axes, x + 0.5, y, text, "left", rotation=90)
        else:
            note(self.axes, x, y + 0.4, text, up="bottom")

    def thrust(self, start: Point, end: Point) -> None:
        arrow = {"arrowstyle": "-|>", "color": INK, "linewidth": 1.3, "shrinkB": 0}
        tail, tip = self.at(*start), self.at(*end)
        self.axes.annotate("T", tip, tail, arrowprops=arrow, ha="center", va="center", fontweight="bold")


def _bend_plan(panel: _Panel) -> None:
    panel.box(12.5, 8, 9.5, 15, _CONCRETE)
    panel.box(22, 6.5, 2.5, 18, _SOIL)
    panel.pipe((3, 26), (13.5, 15.5), (3, 5))
    panel.thrust((4, 15.5), (10, 15.5))
    panel.size("l", panel.block.length, (12.5, 24.8), (22, 24.8))
    panel.size("b", panel.block.width, (26, 8), (26, 23))


def _collar_plan(panel: _Panel) -> None:
    panel.box(11, 8, 7, 15, _CONCRETE)
    for bottom in (6.5, 17.5):
        panel.box(18, bottom, 2.5, 7, _SOIL)
    panel.pipe((2, 15.5), (24, 15.5))
    panel.thrust((3, 19.5), (9, 19.5))
    panel.size("l", panel.block.length, (11, 24.8), (18, 24.8))
    panel.size("b", panel.block.width, (26, 8), (26, 23))


def _block_section(panel: _Panel) -> None:
    panel.line((2, 25), (31, 25), color=INK, linewidth=1)
    note(panel.axes, *panel.at(2, 25.5), panel.words("figure.ground"), "left", "bottom")
    panel.box(9, 6, 8, 10, _CONCRETE)
    panel.box(17, 5, 2.5, 20, _SOIL)
    panel.axes.add_patch(Circle(panel.at(7.5, 11), 2.6, facecolor="white", edgecolor=ACCENT, linewidth=2, zorder=3))
    panel.size("h", panel.block.height, (21, 6), (21, 16))
    if panel.block.depth:
        panel.size(panel.words("figure.depth"), panel.block.depth, (26, 6), (26, 25))


def _crest(panel: _Panel) -> None:
    panel.box(9, 8, 14, 10, _CONCRETE)
    panel.pipe((5, 16.5), (16, 20), (27, 16.5), width=7)
    for x in (12, 20):
        panel.line((x, 12), (x, 20.2), color=INK, linewidth=1.2, zorder=4)
    panel.thrust((16, 22.4), (16, 26.6))
    panel.size("b = l", panel.block.width, (9, 4.6), (23, 4.6))
    panel.size("h", panel.block.height, (28.5, 8), (28.5, 18))


def _sag(panel: _Panel) -> None:
    panel.box(9, 8, 14, 7, _CONCRETE)
    panel.box(7, 5.5, 18, 2.5, _SOIL)
    panel.pipe((2, 22), (16, 15.5), (30, 22), width=7)
    panel.thrust((16, 24), (16, 18))
    panel.size("b", panel.block.width, (9, 25.6), (23, 25.6))
    panel.size("l", panel.block.length, (26.5, 8), (26.5, 15))


def thrust_block_figure(results: Results) -> str:
    assert results.thrust
    sized = sorted((block for block in results.thrust.blocks if block.volume), key=lambda block: block.volume or 0)
    # The last of each kind is its largest.
    largest = {"collar" if block.is_collar else block.item.plane: block for block in sized}
    sketches: list[tuple[str, Callable[[_Panel], None], Block | None]] = [
        ("bend_plan", _bend_plan, largest.get("horizontal")),
        ("block_section", _block_section, largest.get("horizontal") or largest.get("collar")),
        ("collar_plan", _collar_plan, largest.get("collar")),
        ("crest", _crest, largest.get("crest")),
        ("sag", _sag, largest.get("sag")),
    ]
    drawn = [(name, draw, block) for name, draw, block in sketches if block]
    rows = (len(drawn) + 2) // 3
    with figure(50 * rows) as drawing:
        axes = sketch(drawing, 100, _PANEL[1] * rows)
        for at, (name, draw, block) in enumerate(drawn):
            panel = _Panel(axes, results.wording, block, (_PANEL[0] * (at % 3), _PANEL[1] * (rows - 1 - at // 3)))
            draw(panel)
            title = results.wording(f"figure.{name}", mark=block.mark)
            axes.text(*panel.at(16, 0.5), title, ha="center", va="bottom", fontweight="bold")
        return data_uri(drawing)
