"""The solar array's wiring, and its yield through the year."""

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from reportgen.core.units import Kind
from reportgen.render.figures.plot import axis_title
from reportgen.render.figures.sketching import note, sketch
from reportgen.render.figures.style import ACCENT, HALO, INK, TINT, Style, data_uri, figure
from reportgen.stages.results import Results
from reportgen.stages.rural.solar import Solar
from reportgen.stages.rural.solar_array import Array

_WIRE: Style = {"color": INK, "linewidth": 0.8, "zorder": 1}
_BOX: Style = {"facecolor": "white", "edgecolor": INK, "linewidth": 0.9, "zorder": 3}
_MODULE: Style = _BOX | {"facecolor": TINT, "edgecolor": ACCENT}
_MOST_ACROSS, _MOST_DOWN, _PITCH = 6, 4, 5.0
_LEFT, _RIGHT, _FOOT = 3.0, 43.0, 12.0


def array_figure(results: Results) -> str:
    solar, words = results.subject(Solar), results.wording
    assert solar
    array, settings = solar.array, solar.settings
    top = _FOOT + _PITCH * (min(array.strings, _MOST_DOWN) - 1)
    plus, minus = _FOOT, _FOOT - 4.5
    with figure((top + 8) * 1.72) as drawing:
        axes = sketch(drawing, 100, top + 8)
        _modules(axes, array)
        axes.plot([_RIGHT, _RIGHT, 93.5], [top, plus, plus], **_WIRE)
        axes.plot([_LEFT, _LEFT, 93.5], [top, minus, minus], **_WIRE)
        for y, sign in ((plus, "+"), (minus, "−")):
            note(axes, _RIGHT + 1.5, y + 0.3, sign, up="bottom")
        powers = {"power": Kind.WATTS.of(array.power), "module": Kind.WATTS.of(array.module.power)}
        title = words("summary.array_value", strings=array.strings, series=array.modules_in_series, **powers)
        axes.text((_LEFT + _RIGHT) / 2, top + 3.2, title, ha="center", va="bottom", fontweight="bold")
        working = {"voltage": Kind.VOLTAGE.of(array.voltage), "current": Kind.CURRENT.of(array.current)}
        note(axes, (_LEFT + _RIGHT) / 2, minus - 1.5, words("figure.array_working", **working), up="top")
        for left, width, name in ((47, 8, "isolator"), (67, 11, "controller")):
            axes.add_patch(Rectangle((left, minus - 1), width, plus - minus + 2, **_BOX))
            note(axes, left + width / 2, (plus + minus) / 2, words(f"figure.{name}"), zorder=4)
        axes.add_patch(Circle((93.5, (plus + minus) / 2), 4, **_BOX))
        note(axes, 93.5, (plus + minus) / 2, words("figure.pump"), zorder=4)
        rating = {"first": Kind.WATTS.of(settings.pump_power), "second": Kind.VOLTAGE.of(settings.pump_voltage)}
        note(axes, 93, minus - 2.5, words("common.lines", **rating), up="top")
        if most := settings.controller.max_voltage:
            note(axes, 72.5, minus - 2.5, words("figure.at_most", value=Kind.VOLTAGE.of(most)), up="top")
        for key, x in (("array_cable", 61), ("pump_cable", 84)):
            if cable := solar.cables.get(key):
                sizes = {"size": Kind.CONDUCTOR_SIZE.of(cable.size), "length": Kind.LENGTH.of(cable.length)}
                note(axes, x, plus + 1.5, words("figure.direct_cable", **sizes), up="bottom")
        return data_uri(drawing)


def _modules(axes: Axes, array: Array) -> None:
    """Of a large array, the last but one of each row and column stands for all that are left out."""
    across, down = min(array.modules_in_series, _MOST_ACROSS), min(array.strings, _MOST_DOWN)
    for row in range(down):
        y = _FOOT + _PITCH * row
        if array.strings > down and row == 1:
            axes.text((_LEFT + _RIGHT) / 2, y, "· · ·", ha="center", va="center", rotation=90)
            continue
        axes.plot([_LEFT, _RIGHT], [y, y], **_WIRE)
        for column in range(across):
            x = _LEFT + (_RIGHT - _LEFT) * (column + 0.5) / across
            if array.modules_in_series > across and column == across - 2:
                axes.text(x, y, "· · ·", ha="center", va="center", bbox=HALO | {"alpha": 1})
                continue
            axes.add_patch(Rectangle((x - 2.4, y - 1.7), 4.8, 3.4, **_MODULE))
            axes.plot([x + 2.4, x + 0.6, x + 2.4], [y - 1.7, y, y + 1.7], color=ACCENT, linewidth=0.7, zorder=4)


def yield_figure(results: Results, height_mm: float) -> str:
    solar, words, kind = results.subject(Solar), results.wording, Kind.WATER_VOLUME
    assert solar
    months, system = solar.months, words.formatter.system
    yields = [kind.shown(month.daily_yield, system) for month in months]
    demands = [kind.shown(month.demand, system) for month in months]
    with figure(height_mm) as drawing:
        axes = drawing.add_axes((0.095, 7 / height_mm, 0.8, 1 - 9 / height_mm))
        colours = [(ACCENT, 0.55) if month is solar.worst_month else TINT for month in months]
        bars = axes.bar(range(len(months)), yields, 0.62, color=colours, edgecolor=ACCENT, linewidth=0.7)
        labels = words.formatter.column([month.daily_yield for month in months], kind)
        axes.bar_label(bars, labels, padding=2, fontsize=7.5)
        edges = [at - 0.5 for at in range(len(months) + 1)]
        axes.stairs(demands, edges, baseline=None, color=INK, linewidth=1.4, zorder=3)
        axes.annotate(words("figure.demand"), (edges[-1], demands[-1]), (4, 0), textcoords="offset points", va="center")
        axes.set_xticks(range(len(months)), [words(f"month.short.{month.number}") for month in months])
        axes.set(xlim=(edges[0], edges[-1]), ylim=(0, 1.12 * max(yields + demands)))
        axes.yaxis.set_major_formatter(lambda value, _: words.formatter.number(round(value, 9), Kind.NUMBER))
        axes.set_ylabel(axis_title(words, "daily_water", kind))
        axes.grid(True, axis="y")
        return data_uri(drawing)


FIGURES = {"array": array_figure, "solar_yield": yield_figure}
