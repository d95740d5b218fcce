"""Axes of one quantity against another, drawn in the units of display."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.style import HALO, INK, LEADER, Style

RING: Style = {
    "marker": "o",
    "markersize": 3.6,
    "markerfacecolor": "white",
    "markeredgewidth": 0.8,
    "linestyle": "none",
}

# A key under [figure] in the wording file, and what it measures.
Title = tuple[str, Kind]


def axis_title(words: Wording, name: str, kind: Kind) -> str:
    return words("figure.axis", name=words(f"figure.{name}"), unit=words.formatter.unit(kind))


def labelled_axes(
    drawing: Figure, words: Wording, across: Title, up: Title | None, left: float = 0.095, right: float = 0.975
) -> Axes:
    height = drawing.get_figheight() * 25.4
    axes = drawing.add_axes((left, 11 / height, right - left, 1 - 13 / height))
    for axis, title in ((axes.xaxis, across), (axes.yaxis, up)):
        if title:
            axis.set_label_text(axis_title(words, *title))
            axis.set_major_formatter(lambda value, _: words.formatter.significant(round(value, 9), 7))
    axes.grid(True)
    return axes


@dataclass(frozen=True)
class Plot:
    """Axes of flow against one quantity. It takes SI, and draws in the units of display."""

    axes: Axes
    words: Wording
    kind: Kind

    def shown(self, point: Point) -> Point:
        system = self.words.formatter.system
        return Kind.FLOW.shown(point[0], system), self.kind.shown(point[1], system)

    def frame(self, name: str, flow: float, values: Iterable[float], headroom: float = 1.18) -> None:
        values = [0.0, *values]
        right, top = self.shown((flow, max(values) * headroom or 1))
        self.axes.set(xlim=(0, right), ylim=(self.shown((0, min(values) * 1.1))[1], top))
        self.axes.set_ylabel(axis_title(self.words, name, self.kind))
        self.axes.grid(True)
        ticks = FuncFormatter(lambda value, _: self.words.formatter.number(round(value, 9), Kind.NUMBER))
        for axis in (self.axes.xaxis, self.axes.yaxis):
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=3))
            axis.set_major_formatter(ticks)

    def line(self, points: Sequence[Point], **style: Any) -> None:
        if points:
            self.axes.plot(*zip(*map(self.shown, points), strict=True), **style)

    def label(self, text: str, point: Point, offset: Point, **style: Any) -> None:
        """Placed on the side of the point that the offset leads to."""
        across = "left" if offset[0] > 0 else "right" if offset[0] < 0 else "center"
        style = {"ha": across, "va": "bottom" if offset[1] > 0 else "top", "bbox": HALO} | style
        self.axes.annotate(text, self.shown(point), offset, textcoords="offset points", annotation_clip=False, **style)

    def in_view(self, points: Sequence[Point], share: float = 1.0) -> list[Point]:
        right, top = self.axes.get_xlim()[1], self.axes.get_ylim()[1]
        return [point for point in points if self.shown(point)[0] <= right and self.shown(point)[1] <= share * top]


def stacked_plots(drawing: Figure, words: Wording, kinds: list[Kind], flow_name: str) -> list[Plot]:
    height = drawing.get_figheight() * 25.4
    grid = {"left": 0.085, "right": 0.975, "top": 1 - 2 / height, "bottom": 11 / height, "hspace": 0.1}
    ratios = [2.6] + [1] * (len(kinds) - 1)
    all_axes = drawing.subplots(len(kinds), sharex=True, squeeze=False, height_ratios=ratios, gridspec_kw=grid)
    plots = [Plot(axes, words, kind) for axes, kind in zip(all_axes[:, 0], kinds, strict=True)]
    plots[-1].axes.set_xlabel(axis_title(words, flow_name, Kind.FLOW))
    drawing.align_ylabels()
    return plots


def mark_point(plot: Plot, point: Point, name: str, below: bool = True) -> None:
    """The label goes to the foot of the plot, under the system's curve, unless other curves are there."""
    plot.line([point], marker="D", markersize=4.5, color=INK, zorder=6)
    text = plot.words(f"figure.{name}", flow=Kind.FLOW.of(point[0]), head=Kind.HEAD.of(point[1]))
    at, (bottom, top) = plot.shown(point), plot.axes.get_ylim()
    below = below and at[1] - bottom > 0.4 * (top - bottom)
    leader = LEADER | {"shrinkA": 1, "shrinkB": 3, "relpos": (0.5, int(below))}
    place = (at[0], 0.1) if below else (at[0] * 0.75, 0.985)
    style: Style = {"ha": "center", "va": "bottom" if below else "top", "arrowprops": leader, "bbox": HALO}
    plot.axes.annotate(text, at, place, textcoords=("data", "axes fraction"), **style)
