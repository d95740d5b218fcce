"""Electrical symbols, on a sheet measured in millimetres. Each sits on a conductor that runs down the page."""

from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Polygon, Rectangle

from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.sketching import polyline
from reportgen.render.figures.style import GREY, INK, Style

_LINE = 0.9
_WIRE: Style = {"color": INK, "linewidth": _LINE, "zorder": 2}
_BODY: Style = {"edgecolor": INK, "linewidth": _LINE, "zorder": 3}


@dataclass(frozen=True)
class Sheet:
    axes: Axes

    def wire(self, *points: Point, **style: Any) -> None:
        polyline(self.axes, points, **_WIRE | style)

    def frame(self, left: float, right: float, bottom: float, top: float, **style: Any) -> None:
        self.wire((left, top), (right, top), (right, bottom), (left, bottom), (left, top), **style)

    def link(self, start: Point, end: Point) -> None:
        """Poles that move together."""
        self.wire(start, end, color=GREY, linewidth=0.5, linestyle=(0, (3, 2)), zorder=5)

    def dot(self, x: float, y: float) -> None:
        self.axes.add_patch(Circle((x, y), 0.55, color=INK, linewidth=0, zorder=6))

    def text(self, x: float, y: float, text: str, align: str = "left", **style: Any) -> None:
        style = {"ha": align, "va": "center", "fontsize": 7.5, "zorder": 7, **style}
        self.axes.text(x, y, text, **style)

    def label(self, x: float, y: float, name: str, value: str, align: str = "left") -> None:
        self.text(x, y + (1.7 if value else 0), name, align, fontweight="bold")
        self.text(x, y - 1.7, value, align)

    def circle(self, x: float, y: float, radius: float, text: str = "", fill: str = "white") -> None:
        self.axes.add_patch(Circle((x, y), radius, facecolor=fill, **_BODY))
        self.text(x, y, text, "center", linespacing=1.0)

    def box(self, left: float, right: float, y: float, height: float) -> None:
        self.axes.add_patch(Rectangle((left, y - height / 2), right - left, height, facecolor="white", **_BODY))

    def gap(self, x: float, low: float, high: float) -> None:
        self.wire((x, low), (x, high), color="white", linewidth=2.5, solid_capstyle="butt", zorder=3)

    def _blade(self, x: float, y: float) -> None:
        self.gap(x, y - 2.2, y + 2.2)
        self.wire((x, y - 2.2), (x - 2.3, y + 2.3), zorder=4)

    def breaker(self, x: float, y: float) -> None:
        self._blade(x, y)
        for way in (-0.8, 0.8):
            self.wire((x - 0.8, y + 2.2 - way), (x + 0.8, y + 2.2 + way), zorder=4)

    def contactor(self, x: float, y: float) -> None:
        self._blade(x, y)
        self.axes.add_patch(Arc((x, y + 3), 1.6, 1.6, theta1=90, theta2=270, color=INK, linewidth=_LINE, zorder=4))

    def overload(self, x: float, y: float) -> None:
        self.box(x - 2.4, x + 2.4, y, 4.6)
        bend = [(x, y + 2.3), (x, y + 1), (x + 1.4, y + 1), (x + 1.4, y - 1), (x, y - 1), (x, y - 2.3)]
        self.wire(*bend, zorder=4)

    def current_transformer(self, x: float, y: float) -> None:
        self.circle(x, y, 1.7, fill="none")

    def capacitor(self, x: float, y: float) -> None:
        self.gap(x, y - 0.6, y + 0.6)
        for plate in (y - 0.6, y + 0.6):
            self.wire((x - 2, plate), (x + 2, plate), linewidth=1.3, zorder=4)

    def thyristors(self, x: float, y: float) -> None:
        """A pair, back to back."""
        for side in (-1, 1):
            at, tip = x + 1.3 * side, y + side
            corners = [(at - 1, y - side), (at + 1, y - side), (at, tip)]
            self.axes.add_patch(Polygon(corners, facecolor="white", edgecolor=INK, linewidth=0.7, zorder=5))
            self.wire((at - 1, tip), (at + 1, tip), linewidth=0.7, zorder=5)
        self.frame(x - 1.3, x + 1.3, y - 2, y + 2, linewidth=0.7, zorder=4)

    def converter(self, left: float, right: float, y: float, height: float) -> None:
        self.box(left, right, y, height)
        self.wire((left, y - height / 2), (right, y + height / 2), linewidth=0.6, zorder=4)
        quarter = (right - left) / 4
        self.text(left + quarter, y + height / 4.5, "~", "center", fontsize=9)
        self.text(right - quarter, y - height / 4.5, "~", "center", fontsize=9)

    def earth(self, x: float, y: float) -> None:
        for row, half in enumerate((2.0, 1.3, 0.6)):
            self.wire((x - half, y - 0.8 * row), (x + half, y - 0.8 * row))

    def arrow(self, x: float, y: float) -> None:
        self.axes.add_patch(Polygon([(x - 1.2, y + 2.4), (x + 1.2, y + 2.4), (x, y)], color=INK, linewidth=0))
