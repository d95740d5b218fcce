"""Pump and system curves."""

import math
from collections.abc import Callable, Iterable, Sequence

from reportgen.core.units import Kind
from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.plot import RING, Plot, mark_point, stacked_plots
from reportgen.render.figures.style import ACCENT, GREY, INK, TINT, data_uri, figure, shortened
from reportgen.render.shortlist import best_of_each_model
from reportgen.stages.network.states import State
from reportgen.stages.pumps.curves import SystemBand, sampled
from reportgen.stages.pumps.operating_point import OperatingPoint
from reportgen.stages.results import Results
from reportgen.tender.requirements import Requirements


def station_figure(results: Results, height_mm: float) -> str:
    """The summary's plot: all pumps together, against the station's flow."""
    curves, duty, pumps = results.curves, results.duty.state, results.project.pumps
    with figure(height_mm) as drawing:
        (plot,) = stacked_plots(drawing, results.wording, [Kind.HEAD], "station_flow")
        heads = [head * pumps.sharing_head(pumps.duty) for head in _heads(results)]
        plot.frame("head", curves.bands[-1].highest[-1].flow * 1.04, heads, 1.3)
        _system_curves(plot, curves.bands[-1:], _whole_station)
        # With a main for each pump, fewer pumps meet another curve than the one that is drawn.
        fewest = pumps.duty if results.system.waterway.has_own_mains else 1
        counts = range(fewest, pumps.duty + 1) if pumps.duty <= 6 else sorted({fewest, pumps.duty})
        for running in counts if curves.head else ():
            wider, higher = pumps.sharing_flow(running), pumps.sharing_head(running)
            together = [(flow * wider, head * higher) for flow, head in curves.head]
            _pump_curve(plot, together, curves.region and (curves.region[0] * wider, curves.region[1] * wider))
            name = plot.words("figure.pumps", count=running) if pumps.duty > 1 else plot.words("figure.pump")
            plot.label(name, together[-1], (-2, -5), color=ACCENT, fontweight="bold")
        states = [
            point.state for point in _on_the_curve(results) if point.state and point.corner.pumps_running >= fewest
        ]
        plot.line(_whole_station(states), color=INK, zorder=5, **RING)
        mark_point(plot, (duty.flow, duty.head), "design_point")
        return data_uri(drawing)


def family_figure(results: Results) -> str:
    """One pump at each speed or with each impeller, on the system of the design corner."""
    speed, words, is_alone = results.speed, results.wording, bool(results.system.design_corner.beside)
    band = results.curves.bands[0 if is_alone else -1]
    assert speed
    with figure(74) as drawing:
        (plot,) = stacked_plots(drawing, words, [Kind.HEAD], "pump_flow")
        right = max(member.head[-1][0] for member in speed.family)
        heads = [head for member in speed.family for _, head in member.head]
        plot.frame("head", right * 1.14, [*heads, results.duty.state.pump_head], 1.25)
        system = per_pump(band.highest)
        plot.line(system, color=INK, linewidth=1.1)
        if visible := plot.in_view(system, 0.85):
            plot.label(words("figure.system"), visible[-1], (-3, 3))
        # The labels stand in a column, each at its curve's last head or a line below the one above.
        line_height, label_head = 0.07 * 1.25 * max(heads), math.inf
        for member in speed.family:
            colour, weight = (ACCENT, "bold") if member.is_running else (GREY, "normal")
            plot.line(member.head, color=colour, linewidth=2 if member.is_running else 0.8)
            curve = member.curve
            name = Kind.SPEED.maybe(curve.speed) if speed.by_speed else Kind.DIAMETER.maybe(curve.impeller)
            label_head = min(member.head[-1][1], label_head - line_height)
            place = (right * 1.02, label_head)
            plot.line([member.head[-1], place], color=GREY, linewidth=0.4, linestyle=":")
            plot.label(words.say(name), place, (2, -1), color=colour, fontweight=weight, va="center")
        states = [member.point.state for member in speed.family if member.point.state]
        plot.line(per_pump(states), color=INK, zorder=5, **RING)
        if not is_alone:
            mark_point(plot, (results.duty.state.pump_flow, results.duty.state.pump_head), "design_point", below=False)
        return data_uri(drawing)


def short_list_figure(results: Results) -> str:
    """The best curves, or the nearest misses, on the greatest system head."""
    assert results.selection and results.selection.ranking
    ranking, words, duty = results.selection.ranking, results.wording, results.duty.state
    curves = [trial.curve for trial in best_of_each_model(ranking.candidates or ranking.rejected)[:3]]
    with figure(66) as drawing:
        (plot,) = stacked_plots(drawing, words, [Kind.HEAD], "pump_flow")
        right = max(duty.pump_flow, *(curve.head.flows[-1] for curve in curves))
        plot.frame("head", right * 1.05, [duty.pump_head, *(max(curve.head.values) for curve in curves)], 1.35)
        hardest = per_pump(results.curves.bands[-1].highest)
        plot.line(hardest, color=INK, linewidth=1.1, label=" " + words("figure.hardest"))
        for curve, dashes in zip(curves, ("-", "--", ":"), strict=False):
            name = shortened(curve.model, 30)
            if curve.impeller:
                name = words("common.titled", title=name, subject=Kind.DIAMETER.of(curve.impeller))
            # A leading underscore would hide a label from the legend.
            plot.line(sampled(curve.head), color=ACCENT, linewidth=1.4, linestyle=dashes, label=f" {name}")
        # Curves for one duty lie too close together to be labelled directly.
        is_steep = duty.pump_head < 0.5 * max(max(curve.head.values) for curve in curves)
        plot.axes.legend(loc="upper right" if is_steep else "lower left", frameon=False, fontsize=7.5)
        mark_point(plot, (duty.pump_flow, duty.pump_head), "design_point")
        return data_uri(drawing)


def system_figure(results: Results, needs: Requirements) -> str:
    """The tender's plot. It shows no pump, since the tender names no maker."""
    curves = results.curves
    with figure(64) as drawing:
        (plot,) = stacked_plots(drawing, results.wording, [Kind.HEAD], "pump_flow")
        heads = [state.pump_head for band in bands_in_use(results) for state in band.lowest[:1]]
        plot.frame("head", curves.bands[0].highest[-1].pump_flow, [needs.head, *heads], 1.5)
        _system_curves(plot, bands_in_use(results), per_pump)
        mark_point(plot, (needs.flow, needs.head), "guarantee_point")
        return data_uri(drawing)


def pump_figure(results: Results) -> str:
    """Head, efficiency, power and NPSH of one pump, stacked on one axis of flow."""
    curves, words, points = results.curves, results.wording, _on_the_curve(results)
    possible = (
        ("efficiency", Kind.RATIO, curves.efficiency, [point.efficiency for point in points]),
        ("shaft_power", Kind.POWER, curves.shaft_power, [point.shaft_power for point in points]),
        ("npsh", Kind.HEAD, curves.npsh_required, [point.npsh_required for point in points]),
    )
    panels = [panel for panel in possible if panel[2]]
    with figure(76 + 27 * len(panels)) as drawing:
        head, *others = stacked_plots(drawing, words, [Kind.HEAD, *(panel[1] for panel in panels)], "pump_flow")
        right = curves.bands[0].highest[-1].pump_flow * 1.04
        head.frame("head", right, _heads(results), 1.3)
        _system_curves(head, bands_in_use(results), per_pump)
        _pump_curve(head, curves.head, None)
        head.label(words("figure.pump"), curves.head[len(curves.head) // 12], (2, 4), color=ACCENT, fontweight="bold")
        head.line(per_pump(point.state for point in points if point.state), color=INK, zorder=5, **RING)
        mark_point(head, (results.duty.state.pump_flow, results.duty.state.pump_head), "design_point")
        for plot, (name, _, series, values) in zip(others, panels, strict=True):
            limit = _limit_line(results, name)
            plot.frame(name, right, [value for _, value in series] + [max(value for _, value in limit or series)], 1.3)
            plot.line(series, color=ACCENT, linewidth=1.4)
            marked = zip((point.pump_flow for point in points), values, strict=True)
            plot.line([(flow, value) for flow, value in marked if flow and value], color=INK, **RING)
            if limit:
                plot.line(limit, color=INK, linewidth=0.9, linestyle="--")
                plot.label(words(f"figure.{name}_limit"), limit[0], (4, 2), bbox=None)
            if name == "npsh":
                at = series[len(series) // 3]
                above = plot.shown(at)[1] < 0.3 * plot.axes.get_ylim()[1]
                plot.label(words("figure.npsh_required"), at, (0, 2 if above else -3), color=ACCENT, bbox=None)
        if curves.region:
            start, end = (head.shown((flow, 0))[0] for flow in curves.region)
            for plot in (head, *others):
                plot.axes.axvspan(start, end, color=TINT, alpha=0.6, linewidth=0, zorder=0)
            middle = (curves.region[0] + min(curves.region[1], right)) / 2
            foot = (head.shown((middle, 0))[0], 0.02)
            text = words("figure.region")
            head.axes.annotate(text, foot, xycoords=("data", "axes fraction"), ha="center", color=ACCENT)
        return data_uri(drawing)


def per_pump(states: Iterable[State]) -> list[Point]:
    return [(state.pump_flow, state.pump_head) for state in states]


def _on_the_curve(results: Results) -> list[OperatingPoint]:
    """A point to which a drive has slowed the pump lies on another curve."""
    return [point for point in results.operation.running if point.speed is None]


def _whole_station(states: Iterable[State]) -> list[Point]:
    return [(state.flow, state.head) for state in states]


def _heads(results: Results) -> list[float]:
    lowest = bands_in_use(results)[0].lowest[0].pump_head
    return [results.duty.state.pump_head, lowest, *(head for _, head in results.curves.head)]


def bands_in_use(results: Results) -> Sequence[SystemBand]:
    """Pumps in series all run together."""
    return results.curves.bands[-1:] if results.project.pumps.arrangement == "series" else results.curves.bands


def _limit_line(results: Results, name: str) -> Sequence[Point]:
    if name == "npsh":
        return results.curves.npsh_available
    if name == "shaft_power" and results.motor and (rated := results.motor.rated_power):
        return [(0, rated), (results.curves.head[-1][0], rated)]
    return ()


def _system_curves(plot: Plot, bands: Sequence[SystemBand], series: Callable[[Iterable[State]], list[Point]]) -> None:
    """The hardest and the easiest corner, between which all operating points lie."""
    hardest, easiest, count = series(bands[-1].highest), series(bands[0].lowest), bands[-1].pumps_running
    plot.line(hardest, color=INK, linewidth=1.1)
    if visible := plot.in_view(hardest, 0.9):
        name = "system" if easiest == hardest else "hardest" if count == 1 else "hardest_with"
        # Under a steep pump curve, such as an axial pump's, the free room is on the left.
        place = (visible[-1], (-3, 3)) if plot.in_view(hardest, 0.4) != hardest else (hardest[0], (4, 5))
        plot.label(plot.words(f"figure.{name}", count=count), *place)
    if easiest == hardest:
        return
    plot.line(easiest, color=INK, linewidth=0.9, linestyle="--")
    name = "easiest_with" if len(bands) > 1 else "easiest"
    plot.label(plot.words(f"figure.{name}"), easiest[0], (4, -4))


def _pump_curve(plot: Plot, series: Sequence[Point], region: tuple[float, float] | None) -> None:
    plot.line(series, color=ACCENT, linewidth=1.4, zorder=3)
    if region:
        preferred = [point for point in series if region[0] * 0.999 <= point[0] <= region[1] * 1.001]
        plot.line(preferred, color=ACCENT, linewidth=3.6, solid_capstyle="butt", zorder=3)
