"""Bare axes to sketch on, and the lines, notes and arrows that all sketches use."""

from collections.abc import Iterable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.style import HALO, INK


def sketch(drawing: Figure, width: float, height: float) -> Axes:
    """Bare axes that fill the figure, with the same scale both ways."""
    axes = drawing.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(0, height), aspect="equal")
    axes.set_axis_off()
    return axes


def polyline(axes: Axes, points: Iterable[Point], **style: Any) -> None:
    axes.plot(*zip(*points, strict=True), **style)


def note(axes: Axes, x: float, y: float, text: str, across: str = "center", up: str = "center", **style: Any) -> None:
    """Small text. `across` and `up` say which part of it lies at the point."""
    axes.text(x, y, text, ha=across, va=up, fontsize=7.5, **style)


def callout(axes: Axes, x: float, y: float, text: str, across: str = "center", up: str = "center") -> None:
    """A note that stays legible over the lines that it crosses."""
    note(axes, x, y, text, across, up, bbox=HALO, zorder=6)


def arrow(axes: Axes, tail: Point, tip: Point, **style: Any) -> None:
    axes.annotate("", tip, tail, arrowprops={"arrowstyle": "-|>", "color": INK} | style)


def dimension(axes: Axes, start: Point, end: Point) -> None:
    arrow(axes, start, end, arrowstyle="<|-|>", linewidth=0.6, shrinkA=0, shrinkB=0, mutation_scale=6)
