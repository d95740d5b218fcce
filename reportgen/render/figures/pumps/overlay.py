"""The curves of two results, one over the other."""

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.physics.hydraulics.curves import Curve, Point
from reportgen.render.changes import Json, pump_flow
from reportgen.render.figures.plot import RING, Plot, stacked_plots
from reportgen.render.figures.style import ACCENT, GREY, INK, Style, data_uri, figure
from reportgen.stages.pumps.curves import sampled

# Each curve, its axis, and the key of an operating point that lies on it.
_PANELS = (
    ("head", "head", Kind.HEAD, "pump_head_m"),
    ("efficiency", "efficiency", Kind.RATIO, "efficiency"),
    ("npshr", "npshr", Kind.HEAD, "npshr_m"),
)
_LINES: dict[str, Style] = {
    "before": {"color": GREY, "linewidth": 1.2, "linestyle": (0, (4, 2)), "zorder": 4},
    "after": {"color": ACCENT, "linewidth": 1.6, "zorder": 3},
}
_MARKS: dict[str, Style] = {
    "before": RING | {"markersize": 6.5, "color": GREY, "zorder": 5},
    "after": RING | {"markersize": 4, "color": INK, "markerfacecolor": INK, "zorder": 6},
}
_KEY_MM = 4
_MOST_MM_FOR_HEAD_ALONE = 80


def overlay_figure(old: Json, new: Json, words: Wording, height_mm: float) -> str | None:
    """Against the flow of one pump. None where neither has a curve."""
    sides = {"before": old, "after": new}
    systems = {side: _points(results, "system") for side, results in sides.items()}
    every = [_series(results, "head") or systems[side] for side, results in sides.items()]
    if not any(every):
        return None
    panels = [_PANELS[0], *(panel for panel in _PANELS[1:] if any(_points(each, panel[0]) for each in (old, new)))]
    right = 1.04 * max(flow for series in every for flow, _ in series)
    height_mm = min(height_mm, _MOST_MM_FOR_HEAD_ALONE) if len(panels) == 1 else height_mm
    with figure(height_mm) as drawing:
        plots = stacked_plots(drawing, words, [panel[2] for panel in panels], "pump_flow")
        for plot, (name, title, _, key) in zip(plots, panels, strict=True):
            drawn = {side: _series(results, name) for side, results in sides.items()}
            marks = {side: _duty(each, key, each.get("inputs") or new["inputs"]) for side, each in sides.items()}
            framed = [*drawn.values(), *marks.values(), *(every if name == "head" else ())]
            plot.frame(title, right, [value for series in framed for _, value in series], 1.2)
            for side in sides:
                is_keyed = name == "head"
                plot.line(drawn[side], label=words(f"change.pump_{side}") if is_keyed else None, **_LINES[side])
                plot.line(marks[side], label=words(f"change.duty_{side}") if is_keyed else None, **_MARKS[side])
        _system_curves(plots[0], systems)
        _add_key(plots, height_mm)
        return data_uri(drawing)


def _add_key(plots: list[Plot], height_mm: float) -> None:
    """An old and a new curve lie too close to be labelled directly. The key goes above, where no curve can cross it."""
    boxes = [plot.axes.get_position() for plot in plots]
    foot = boxes[-1].y0
    scale = 1 - _KEY_MM / height_mm / (boxes[0].y1 - foot)
    for plot, box in zip(plots, boxes, strict=True):
        plot.axes.set_position((box.x0, foot + (box.y0 - foot) * scale, box.width, box.height * scale))
    style: Style = {"ncols": 6, "frameon": False, "fontsize": 7, "handlelength": 2.4, "columnspacing": 1}
    plots[0].axes.legend(loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0, **style)


def _system_curves(plot: Plot, systems: dict[str, list[Point]]) -> None:
    before, after = systems["before"], systems["after"]
    curve = Curve.through(after) if after else None
    has_moved = curve and any(abs((curve.at(flow) or head) - head) > 0.01 for flow, head in before)
    if has_moved:
        plot.line(before, label=plot.words("change.system_before"), color=GREY, linewidth=0.9, linestyle=":")
    name = "change.system_after" if has_moved else "figure.system"
    plot.line(after, label=plot.words(name), color=INK, linewidth=0.8)


def _points(results: Json, name: str) -> list[Point]:
    return [(flow, value) for flow, value in (results.get("curves") or {}).get(name) or ()]


def _series(results: Json, name: str) -> list[Point]:
    points = _points(results, name)
    return list(sampled(Curve.through(points))) if points else []


def _duty(results: Json, key: str, inputs: list[Json]) -> list[Point]:
    flow = pump_flow(results, inputs)
    value = flow and results["operating_points"][0].get(key)
    return [(flow, value)] if flow and value else []
