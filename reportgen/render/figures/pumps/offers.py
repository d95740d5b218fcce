"""The offered curves, overlaid."""

from collections.abc import Sequence

from matplotlib.gridspec import GridSpec

from reportgen.core.units import Kind
from reportgen.evaluation.verdicts import Assessment
from reportgen.render.figures.plot import Plot, mark_point, stacked_plots
from reportgen.render.figures.pumps.curves import bands_in_use, per_pump
from reportgen.render.figures.style import ACCENT, GREY, INK, Style, data_uri, figure, shortened
from reportgen.stages.pumps.curves import Series
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender

# Markers tell the curves apart in black and white.
_MARKERS = "os^vPX"
MOST_CURVES = len(_MARKERS)
# The axes end at this many times the tender's figures, so that one wild offer does not flatten the rest.
_REACH = 2.5


def offers_figure(tender: Tender, offers: Sequence[tuple[int, Assessment]]) -> str:
    """Head, efficiency and NPSH required, each with the limit at the guaranteed flow. Offers are numbered."""
    design = tender.results
    words, needs = design.wording, tender.requirements
    limits = {each.id: each.least or each.most for each in tender.questions}
    curves = [each.run.curves for _, each in offers if each.run]
    possible = (
        ("head", Kind.HEAD, [each.head for each in curves], needs.head),
        ("efficiency", Kind.RATIO, [each.efficiency for each in curves], limits.get("efficiency")),
        ("npsh", Kind.HEAD, [each.npsh_required for each in curves], limits.get("npshr")),
    )
    panels = [panel for panel in possible if any(panel[2])]
    legend_height = 5 + 4.4 * ((len(offers) + 1) // 2)
    height = 40 + 30 * len(panels) + legend_height
    with figure(height) as drawing:
        plots = stacked_plots(drawing, words, [panel[1] for panel in panels], "pump_flow")
        # The curves lie too close together to be labelled directly, so room is made for a legend.
        grid = GridSpec(len(plots), 1, drawing, 0.085, 11 / height, 0.975, 1 - legend_height / height, hspace=0.1)
        grid.set_height_ratios([1.9] + [1] * (len(plots) - 1))
        for at, plot in enumerate(plots):
            plot.axes.set_subplotspec(grid[at])
        right = min(1.04 * max(needs.flow, *(each.head[-1][0] for each in curves)), _REACH * needs.flow)
        for plot, (name, _, all_series, limit) in zip(plots, panels, strict=True):
            top = max(value for series in all_series for _, value in series)
            plot.frame(name, right, [limit, min(top, _REACH * limit)] if limit else [top])
            for at, ((number, each), series) in enumerate(zip(offers, all_series, strict=True)):
                title = words("evaluation.offer_title", number=number, bidder=shortened(each.offer.bidder, 28))
                label = words("common.titled", title=title, subject=words(f"evaluation.verdict.{each.verdict}"))
                _curve(plot, series, at, each.verdict == "compliant", label)
            plot.axes.axvline(plot.shown((needs.flow, 0))[0], color=GREY, linewidth=0.4, zorder=1)
            if limit and name != "head":
                _limit(plot, name, needs.flow, limit)
        drawing.legend(*plots[0].axes.get_legend_handles_labels(), loc="upper left", ncols=2, frameon=False)
        _system(plots[0], design, right)
        if tender.binds("duty"):
            mark_point(plots[0], (needs.flow, needs.head), "guarantee_point")
        return data_uri(drawing)


def _curve(plot: Plot, series: Series, at: int, is_compliant: bool, label: str) -> None:
    colour = ACCENT if is_compliant else GREY
    marks: Style = {"marker": _MARKERS[at], "markersize": 4.2, "markevery": (2 * at + 1, 13), "markeredgewidth": 0.7}
    line: Style = {"linewidth": 1.2} if is_compliant else {"linewidth": 0.8, "markerfacecolor": "white"}
    plot.line(series, color=colour, label=label, zorder=3 + is_compliant, **marks, **line)


def _limit(plot: Plot, name: str, flow: float, limit: float) -> None:
    is_least = name == "efficiency"
    plot.line([(flow, limit)], marker="D", markersize=4.5, color=INK, zorder=6)
    text = plot.words("schedule.at_least" if is_least else "schedule.at_most", value=plot.kind.of(limit))
    plot.label(text, (flow, limit), (3, -9) if is_least else (-3, 4), zorder=7)


def _system(plot: Plot, design: Results, right: float) -> None:
    bands = bands_in_use(design)
    hardest = per_pump(state for state in bands[-1].highest if state.pump_flow <= right)
    least = per_pump(state for state in bands[0].lowest if state.pump_flow <= right)
    plot.line(hardest, color=INK, linewidth=0.9, linestyle="--")
    if visible := plot.in_view(hardest, 0.92):
        plot.label(plot.words("figure.system" if least == hardest else "figure.hardest"), visible[-1], (-3, 3))
    if least != hardest:
        plot.line(least, color=INK, linewidth=0.9, linestyle=":")
        plot.label(plot.words("figure.easiest"), least[0], (4, -4))
