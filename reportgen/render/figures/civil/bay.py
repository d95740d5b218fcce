"""One pump's bay in the sump, in section and plan, with its levels and sizes."""

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.sketching import dimension, note, sketch
from reportgen.render.figures.style import ACCENT, GREY, HALO, INK, TINT, data_uri, figure
from reportgen.stages.civil.sump import Sump
from reportgen.stages.results import Results

# A schematic: the sizes are in the labels, and not in the proportions.
_FLOOR, _BELL, _STOP, _START, _TOP = 5.0, 10.0, 23.0, 30.0, 34.0
_WALL, _CENTRE, _ENTRANCE = 17.0, 23.0, 48.0


def bay_figure(results: Results) -> str:
    sump, words = results.sump, results.wording
    assert sump
    with figure(64) as drawing:
        axes = sketch(drawing, 100, 37)
        _section(axes, words, sump)
        _plan(axes, words, sump)
        for x, name in ((32, "section"), (78, "plan")):
            axes.text(x, 0.5, words(f"figure.{name}"), ha="center", va="bottom", fontweight="bold")
        return data_uri(drawing)


def _size(axes: Axes, words: Wording, letter: str, value: float, start: Point, end: Point) -> None:
    dimension(axes, start, end)
    text = f"{letter} = {words.say(Kind.LEVEL.of(value))}"
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[0] == end[0]:
        note(axes, x + 0.7, y, text, "left")
    else:
        note(axes, x, y + 0.6, text, up="bottom", bbox=HALO)


def _section(axes: Axes, words: Wording, sump: Sump) -> None:
    axes.add_patch(Rectangle((_WALL, _FLOOR), _ENTRANCE - _WALL, _STOP - _FLOOR, color=TINT, linewidth=0))
    axes.plot([_WALL, _WALL, _ENTRANCE], [_TOP, _FLOOR, _FLOOR], color=INK, linewidth=1.6)
    half = [(1.3, _TOP + 2), (1.3, _BELL + 3.5), (1.8, _BELL + 1.4), (3.2, _BELL)]
    outline = [(_CENTRE + x, y) for x, y in half] + [(_CENTRE - x, y) for x, y in reversed(half)]
    axes.add_patch(Polygon(outline, facecolor="white", edgecolor=ACCENT, linewidth=1.4, zorder=3))
    levels = [("floor", _FLOOR, sump.floor_level), ("bell", _BELL, sump.bell_level), ("stop", _STOP, sump.stop_level)]
    for name, y, level in levels + [("start", _START, level) for level in sump.start_levels[:1]]:
        note(axes, _WALL - 1, y, words(f"figure.{name}_level", level=Kind.LEVEL.of(level)), "right")
        colour, dashes = (GREY, ":") if name == "bell" else (ACCENT, "-")
        axes.plot([_WALL, _ENTRANCE], [y, y], color=colour, linewidth=0.6, linestyle=dashes, zorder=1)
    _size(axes, words, "S", sump.stop_level - sump.bell_level, (31, _BELL), (31, _STOP))
    _size(axes, words, "C", sump.bell_level - sump.floor_level, (31, _FLOOR), (31, _BELL))


def _plan(axes: Axes, words: Wording, sump: Sump) -> None:
    left, centre, right, low, high = 56.0, 62.0, 88.0, 12.0, 25.0
    axes.add_patch(Rectangle((left, low), right - left, high - low, color=TINT, linewidth=0))
    axes.plot([right, left, left, right], [low, low, high, high], color=INK, linewidth=1.6)
    middle = (low + high) / 2
    axes.add_patch(Circle((centre, middle), 3.2, facecolor="white", edgecolor=ACCENT, linewidth=1.4))
    note(axes, centre + 4, middle, f"D = {words.say(Kind.DIAMETER.of(sump.bell_diameter))}", "left")
    axes.plot([centre, centre], [low - 5, high + 5], color=GREY, linewidth=0.5, linestyle="-.")
    axes.plot([83, 83], [low - 5, high], color=INK, linewidth=0.9, linestyle="--")
    note(axes, 82.3, high - 1, words("figure.screen"), "right", "top")
    _size(axes, words, "B", sump.bay["back_wall"], (left, high + 3.5), (centre, high + 3.5))
    _size(axes, words, "A", sump.bay["length"], (centre, high + 3.5), (right, high + 3.5))
    _size(axes, words, "Y", sump.bay["screen"], (centre, low - 4.5), (83, low - 4.5))
    _size(axes, words, "W", sump.bay["width"], (right + 1.2, low), (right + 1.2, high))
