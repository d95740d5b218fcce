"""A section through the station, with its levels. Levels keep their order, and are not to scale."""

from collections.abc import Callable
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.project.sections.pipework import Outlet
from reportgen.project.sections.site import Source
from reportgen.render.figures.sketching import callout, dimension, note, polyline, sketch
from reportgen.render.figures.style import ACCENT, GREY, INK, PALE, TINT, Style, data_uri, figure, shortened
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.results import Results

_WIDTH, _HEIGHT = 100.0, 52.0
_LEAST_GAP = 3.6
_SUMP, _TANK = (15.0, 29.0), (76.0, 86.0)
_PUMP_X, _VALVES_END = 39.0, 52.0
PIPE: Style = {"color": ACCENT, "linewidth": 2.4, "solid_joinstyle": "round", "solid_capstyle": "butt", "zorder": 3}
SOLID: Style = {"facecolor": "white", "edgecolor": INK, "linewidth": 0.9, "zorder": 4}
THIN: Style = {"color": GREY, "linewidth": 0.5}
DOTTED: Style = THIN | {"linestyle": (0, (1, 2))}
PLINTH: Style = {"facecolor": PALE, "edgecolor": INK, "linewidth": 0.7}
_STRAINER: Style = SOLID | {"linewidth": 0.7, "hatch": "||||||"}

Height = Callable[[float], float]


def section_figure(results: Results) -> str:
    project, words = results.project, results.wording
    outlet, pump_level = results.duty.state.outlet, project.pumps.level
    drawn_down = project.source.level.model_copy(update={"min": project.low_water})
    source = project.source.model_copy(update={"level": drawn_down})
    levels = [
        source.level.min,
        source.level.max,
        outlet.level.min,
        outlet.level.max,
        results.duty.state.outlet_level,
        *results.duty.energy_levels,
    ]
    height = heights(levels if pump_level is None else [*levels, pump_level])
    low_water = height(source.level.min)
    pump = low_water - 3 if pump_level is None else height(pump_level)
    floor = min(low_water - 6, pump - (5.5 if results.pump_type == "borehole" else 2.5))
    with figure(_HEIGHT * 1.72) as drawing:
        axes = sketch(drawing, _WIDTH, _HEIGHT)
        basin(axes, words, _SUMP, source, height, floor)
        inlet = outlet_end(axes, results, height)
        axes.text(sum(_SUMP) / 2, floor - 1, words("figure.source"), ha="center", va="top")
        if results.is_submerged and pump < low_water:
            valves = height(source.level.max) + 4
            _submerged_set(axes, results.pump_type, pump, valves)
            note(axes, _SUMP[1] + 1.5, pump, _setting(results), "left")
        else:
            valves = pump + 4.5
            _suction(axes, results.pipework.suction, low_water, pump)
            _dry_set(axes, words, pump, valves)
            note(axes, _PUMP_X + 4, pump - 4.2, _setting(results), up="top")
        _valves(axes, results, valves)
        main = [(_VALVES_END, valves), (_VALVES_END + 2, valves), (_TANK[0] - 3, inlet), (_TANK[0] + 1, inlet)]
        halfway = (valves + inlet) / 2
        if spot := results.duty.state.crest:
            top, last = height(results.duty.state.outlet_level), results.duty.path_mains[-1]
            is_open_end = (spot.pipe, spot.point.along) == (last.name, last.length)
            beyond = [(_TANK[0] + 3, top)] if is_open_end else [(_TANK[0] - 6, top), *main[2:]]
            main, halfway = [*main[:2], (_TANK[0] - 9, top), *beyond], valves + 0.77 * (top - valves)
        polyline(axes, main, **PIPE)
        _heads(axes, results, height)
        _label_pipes(axes, results, pump, valves, halfway)
        return data_uri(drawing)


def outlet_end(axes: Axes, results: Results, height: Height) -> float:
    """The governing outlet, as a tank or as a draw. Returns the height at which the main meets it."""
    outlet, words = results.duty.state.outlet, results.wording
    if outlet.flow is None:
        inlet = height(outlet.level.min) - 3
        basin(axes, words, _TANK, outlet, height, inlet - 2)
    else:
        inlet, x = height(outlet.level.max), _TANK[0]
        axes.add_patch(Polygon([(x + 3.5, inlet), (x + 1, inlet + 1.2), (x + 1, inlet - 1.2)], color=ACCENT))
        text = words("figure.draw", level=Kind.LEVEL.of(outlet.level.max), pressure=_pressure(outlet))
        note(axes, x + 4.5, inlet, text, "left")
    axes.text(sum(_TANK) / 2, inlet - 3, shortened(outlet.name, 24), ha="center", va="top")
    return inlet


def _pressure(water: Source | Outlet) -> object:
    return Kind.PRESSURE.span(water.pressure.min, water.pressure.max)


def heights(levels: list[float], lowest: float = 16, highest: float = 45) -> Height:
    """Each step up takes a least gap, so that labels never meet, and the rest is shared in proportion."""
    ordered = sorted({round(level, 3) for level in levels})
    spare = highest - lowest - _LEAST_GAP * (len(ordered) - 1)
    found = {ordered[0]: lowest}
    for below, above in pairwise(ordered):
        found[above] = found[below] + _LEAST_GAP + spare * (above - below) / (ordered[-1] - ordered[0])
    return lambda level: found[round(level, 3)]


def basin(
    axes: Axes, words: Wording, sides: tuple[float, float], water: Source | Outlet, height: Height, floor: float
) -> None:
    left, right = sides
    lowest, highest = water.level.min, water.level.max
    low, high = height(lowest), height(highest)
    top = high + 2.5
    axes.add_patch(Rectangle((left, floor), right - left, low - floor, color=TINT, linewidth=0))
    axes.add_patch(Rectangle((left, low), right - left, high - low, color=TINT, alpha=0.45, linewidth=0))
    axes.plot([left, left, right, right], [top, floor, floor, top], color=INK, linewidth=1.4)
    if water.pressure.min or water.pressure.max:
        axes.plot([left, right], [top, top], color=INK, linewidth=1.4)
        note(axes, right, top + 0.6, words.say(_pressure(water)), "right", "bottom")
    names = {lowest: "water_level"} if low == high else {lowest: "low_water", highest: "high_water"}
    on_left = sides == _SUMP
    for level, name in names.items():
        y, mark = height(level), left + 2 if on_left else right - 2
        axes.plot([left, right], [y, y], color=ACCENT, linewidth=0.7)
        axes.add_patch(Polygon([(mark, y), (mark - 0.7, y + 1.1), (mark + 0.7, y + 1.1)], color=ACCENT, linewidth=0))
        text = words(f"figure.{name}", level=Kind.LEVEL.of(level))
        x, side = (left - 1, "right") if on_left else (right + 1, "left")
        note(axes, x, y, text, side, linespacing=1.0)


def _suction(axes: Axes, pipes: list[FittedPipe], low_water: float, pump: float) -> None:
    if pump < low_water - 1:
        axes.plot([_SUMP[1] - 2, _PUMP_X], [pump, pump], **PIPE)
        return
    x, foot = _SUMP[1] - 3.5, low_water - 3.5
    axes.plot([x, x, _PUMP_X], [foot, pump, pump], **PIPE)
    if any(item.shape == "foot_valve" for pipe in pipes for item in pipe.fittings):
        axes.add_patch(Rectangle((x - 1.1, foot - 1), 2.2, 2.2, **_STRAINER))


def _pump(axes: Axes, x: float, y: float) -> None:
    axes.add_patch(Circle((x, y), 2.2, **SOLID))
    axes.add_patch(Polygon([(x, y + 2.1), (x - 1.8, y - 1.1), (x + 1.8, y - 1.1)], **SOLID))


def _dry_set(axes: Axes, words: Wording, y: float, valves: float) -> None:
    axes.plot([_PUMP_X, _PUMP_X, _VALVES_END], [y, valves, valves], **PIPE)
    axes.plot([_PUMP_X, _PUMP_X + 4], [y, y], color=INK, linewidth=1.2)
    _pump(axes, _PUMP_X, y)
    axes.add_patch(Rectangle((_PUMP_X + 3.8, y - 2.2), 6, 4, **SOLID))
    axes.text(_PUMP_X + 6.8, y - 0.2, words("figure.motor"), ha="center", va="center", fontsize=7, zorder=5)
    axes.add_patch(Rectangle((_PUMP_X - 3, y - 3.4), 13.8, 1.2, **PLINTH))


def _submerged_set(axes: Axes, pump_type: str | None, y: float, valves: float) -> None:
    x, riser = _SUMP[1] - 5, _SUMP[1] - 1.5
    motor = {"vertical_turbine": valves + 0.6, "axial": valves + 0.6, "borehole": y - 4.4}.get(pump_type or "")
    if motor is not None:
        axes.plot([x, x, _VALVES_END], [y, valves, valves], **PIPE)
        axes.add_patch(Rectangle((x - 1.3, motor), 2.6, 3.6, **SOLID))
        _pump(axes, x, y)
        return
    axes.plot([x, riser, riser, _VALVES_END], [y, y, valves, valves], **PIPE)
    axes.add_patch(Rectangle((x - 1.3, y), 2.6, 5.2, **SOLID))
    _pump(axes, x, y)


def _valves(axes: Axes, results: Results, y: float) -> None:
    own = [pipe for pipe in results.pipework.pipes if pipe.role == "discharge"]
    valves = [item for pipe in own for item in pipe.fittings if item.shape == "valve"]
    for x, valve in zip((_PUMP_X + 4.5, _PUMP_X + 9.5), valves, strict=False):
        for side in (-1, 1):
            half = Polygon([(x, y), (x + 1.3 * side, y + 1), (x + 1.3 * side, y - 1)], **SOLID)
            if valve.type == "check_valve" and side == 1:
                half.set_facecolor(INK)
            axes.add_patch(half)


def _setting(results: Results) -> str:
    level, lift = results.project.pumps.level, results.npsh.lift if results.npsh else None
    if level is None or lift is None:
        return results.wording("figure.no_pump_level")
    key = "figure.lift" if lift > 0 else "figure.flooded"
    return results.wording(key, level=Kind.LEVEL.of(level), height=Kind.HEAD.of(abs(lift)))


def _heads(axes: Axes, results: Results, height: Height) -> None:
    words, state = results.wording, results.duty.state
    x, low, high = _SUMP[0] + 5.5, height(state.source_level), height(state.outlet_level)
    if high != low:
        axes.plot([x - 1, _TANK[0]], [high, high], **DOTTED)
        dimension(axes, (x, low), (x, high))
    above = max(
        high + 0.6, height(results.project.source.level.max) + (5.5 if results.project.source.pressure.max else 3)
    )
    lift = Kind.HEAD.of(dict(results.duty.breakdown)["lift"])
    note(
        axes, x, above, words("figure.lift_to_crest" if state.crest else "figure.static_lift", height=lift), up="bottom"
    )
    start, end = map(height, results.duty.energy_levels)
    axes.plot([_PUMP_X, _TANK[0]], [start, end], color=INK, linewidth=0.9, linestyle=(0, (6, 2, 1, 2)))
    level, head = Kind.LEVEL.of(results.duty.energy_levels[0]), Kind.HEAD.of(state.head)
    callout(axes, _PUMP_X, start + 0.8, words("figure.energy_line", level=level, head=head), "left", "bottom")


def mark_lift(axes: Axes, results: Results, height: Height, x: float, reach: float) -> None:
    state = results.duty.state
    low, high = height(state.source_level), height(state.outlet_level)
    axes.plot([x - 1, _TANK[0]], [high, high], **DOTTED)
    axes.plot([reach, x + 1], [low, low], **DOTTED)
    dimension(axes, (x, low), (x, high))
    lift = Kind.HEAD.of(state.outlet_level - state.source_level)
    callout(axes, x, (low + 3 * high) / 4, results.wording("figure.static_lift", height=lift))


def pipe_notes(words: Wording, pipes: list[FittedPipe], most: int) -> list[str]:
    """A line for each pipe. Where there are too many, the last line counts the rest."""
    notes = [
        words("figure.pipe", name=shortened(pipe.name, 14), size=pipe.designation, length=Kind.LENGTH.of(pipe.length))
        for pipe in pipes
    ]
    if len(notes) > most:
        notes[most - 1 :] = [words("figure.more_pipes", count=len(notes) - most + 1)]
    return notes


def _label_pipes(axes: Axes, results: Results, pump: float, valves: float, main: float) -> None:
    words, pipes = results.wording, results.pipework.pipes
    # Each group's pipes, the point that its leader starts from, and the middle of its note.
    groups = (
        (results.pipework.suction, (31.5, pump), 20.0),
        ([pipe for pipe in pipes if pipe.role == "discharge"], (_VALVES_END + 1.2, valves), 50.0),
        (results.duty.path_mains, ((_VALVES_END + _TANK[0] - 1) / 2, main), 81.0),
    )
    for group, (x, y), middle in groups:
        if notes := pipe_notes(words, group, most=2):
            axes.plot([x, x, middle], [y, 6.2, 4.4], **THIN)
            note(axes, middle, 4.0, "\n".join(shortened(line, 42) for line in notes), up="top")
