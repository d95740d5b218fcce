"""The long section along the governing path, and the head at the station in a surge."""

from collections import defaultdict

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.core.units import GRAVITY, Kind
from reportgen.render.figures.plot import axis_title
from reportgen.render.figures.style import ACCENT, GREY, INK, PALE, TINT, Style, data_uri, figure
from reportgen.stages.results import Results
from reportgen.stages.surge.transient_cases import Case

Series = list[tuple[float, float]]

_STYLES: dict[str, Style] = {
    "rating": {"color": INK, "linewidth": 1.0, "linestyle": (0, (8, 2, 1, 2, 1, 2))},
    "unprotected_highest": {"color": GREY, "linewidth": 0.8, "linestyle": ":"},
    "designed_highest": {"color": ACCENT, "linewidth": 1.0, "linestyle": "--"},
    "energy": {"color": INK, "linewidth": 0.5},
    "hydraulic": {"color": INK, "linewidth": 1.1},
    "designed_lowest": {"color": ACCENT, "linewidth": 1.0, "linestyle": "--"},
    "ground": {"color": GREY, "linewidth": 0.6},
    "pipe": {"color": ACCENT, "linewidth": 2.2},
    "unprotected_lowest": {"color": GREY, "linewidth": 0.8, "linestyle": ":"},
}
_VALVE: Style = {"linestyle": "none", "markersize": 5, "markerfacecolor": "white", "color": INK}
_LEGEND: Style = {"loc": "upper left", "bbox_to_anchor": (1.005, 1), "frameon": False, "fontsize": 7.5}


def long_section_figure(results: Results) -> str:
    words, system = results.wording, results.project.project.units
    series, valves = _series(results)
    heights = [level for name, points in series.items() if name != "rating" for _, level in points]
    low, high = min(heights), max(heights)
    # A rating far above all else would flatten the drawing, so it may leave the top.
    top = max([high, *(level for _, level in series["rating"] if level < high + 0.5 * (high - low))])
    with figure(108) as drawing:
        axes = _axes(drawing, results, ("distance", Kind.LENGTH))
        span = top - low
        bottom = Kind.LEVEL.shown(low - 0.08 * span - 0.5, system)
        top = Kind.LEVEL.shown(top + 0.04 * span + 0.5, system)
        shown = {name: Kind.LENGTH.shown(1, system) * np.array(points).T for name, points in series.items() if points}
        axes.set(xlim=(0, shown["pipe"][0].max()), ylim=(bottom, top))
        if "designed_lowest" in shown:
            along, lowest = shown["designed_lowest"]
            axes.fill_between(along, lowest, shown["designed_highest"][1], color=TINT, linewidth=0)
        if "ground" in shown:
            axes.fill_between(shown["ground"][0], shown["ground"][1], bottom, color=PALE, alpha=0.6, linewidth=0)
        for name, style in _STYLES.items():
            if name in shown:
                suffix = "_above" if shown[name][1].min() > top else ""
                axes.plot(*shown[name], label=words(f"figure.line.{name}{suffix}"), **style)
        for kind, marker in (("air_valve", "^"), ("washout", "v")):
            if valves[kind]:
                places = Kind.LENGTH.shown(1, system) * np.array(valves[kind]).T
                axes.plot(*places, marker=marker, label=words(f"name.{kind}"), **_VALVE)
        # The lines meet at the outlet, so they cannot be labelled at their ends.
        axes.legend(handlelength=2.4, labelspacing=0.8, **_LEGEND)
        return data_uri(drawing)


def _cases(results: Results) -> dict[str, Case]:
    """The surge that the design counts on is drawn strongly, over that with no protection."""
    if (transient := results.transient) is None:
        return {}
    cases = {"unprotected": transient.unprotected, "designed": transient.designed}
    if transient.provisional:
        cases = {"unprotected": transient.designed, "designed": transient.provisional}
    return {name: case for name, case in cases.items() if case}


def _series(results: Results) -> tuple[dict[str, Series], dict[str, Series]]:
    series: dict[str, Series] = defaultdict(list)
    valves: dict[str, Series] = defaultdict(list)
    state, origin = results.duty.state, 0.0
    for pipe, start, _ in results.duty.route:
        allowed = results.pressure.pipes[pipe.name].allowed
        own: dict[str, Series] = defaultdict(list)
        profile = results.installation.levels.profile(pipe, "high")
        for point, grade in zip(profile, state.grades_along(pipe, profile), strict=True):
            ground = point.ground
            if ground is None and pipe.settings.cover:
                ground = point.level + pipe.settings.cover + (pipe.outside_diameter or pipe.bore) / 2
            rating = allowed and point.level + results.conditions.head_of(allowed)
            hydraulic = grade - state.pipes[pipe.name].velocity ** 2 / (2 * GRAVITY)
            levels = {"pipe": point.level, "ground": ground, "energy": grade, "hydraulic": hydraulic, "rating": rating}
            for name, level in levels.items():
                own[name] += [] if level is None else [(point.along, level)]
        for name, case in _cases(results).items():
            if reach := case.reaches.get(pipe.name):
                own[f"{name}_lowest"] = list(zip(reach.along, reach.lowest, strict=True))
                own[f"{name}_highest"] = list(zip(reach.along, reach.highest, strict=True))
        for valve in results.long_section.valves:
            own[valve.kind] += [(valve.point.along, valve.point.level)] if valve.pipe == pipe.name else []
        for name, points in own.items():
            placed = points if pipe.start == start else [(pipe.length - along, level) for along, level in points[::-1]]
            (series if name in _STYLES else valves)[name] += [(origin + along, level) for along, level in placed]
        origin += pipe.length
    return series, valves


def history_figure(results: Results) -> str:
    words, system, cases = results.wording, results.project.project.units, _cases(results)
    end = max(run.times[-1] for run in cases["designed"].runs.values())
    is_provisional = results.transient and results.transient.provisional
    with figure(62) as drawing:
        axes = _axes(drawing, results, ("time", Kind.TIME))
        for name, case in cases.items():
            colour, width = (ACCENT, 1.4) if name == "designed" else (GREY, 0.6)
            title = words("figure.with_vessel" if name == "designed" and is_provisional else f"figure.{name}")
            # A start from the highest level would lie on top of the first.
            runs = [each for each in case.runs.items() if not each[0].endswith("_at_highest_level")]
            for (event, run), dashes in zip(runs, ("-", "--", "-.", ":"), strict=False):
                label = words("common.lines", first=words(f"figure.{event}"), second=title.lower())
                heads = Kind.LEVEL.shown(1, system) * run.station_head
                # The unprotected main's other events would only blot the figure; the table has their extremes.
                if name == "designed" or event == "power_failure":
                    axes.plot(run.times, heads, color=colour, linewidth=width, linestyle=dashes, label=label)
        axes.set_xlim(0, end)
        axes.legend(labelspacing=0.8, **_LEGEND)
        return data_uri(drawing)


def _axes(drawing: Figure, results: Results, across: tuple[str, Kind]) -> Axes:
    words, bottom = results.wording, 0.44 / drawing.get_figheight()
    axes = drawing.add_axes((0.085, bottom, 0.79 - 0.085, 0.98 - bottom))
    for axis, (name, kind) in ((axes.xaxis, across), (axes.yaxis, ("level", Kind.LEVEL))):
        axis.set_label_text(axis_title(words, name, kind))
        axis.set_major_formatter(lambda value, _: words.formatter.number(round(value, 6), Kind.AMOUNT))
    axes.grid(True)
    return axes
