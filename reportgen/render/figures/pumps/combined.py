"""Unlike pumps together on the system."""

from reportgen.core.units import Kind
from reportgen.physics.hydraulics.curves import Point
from reportgen.render.figures.plot import RING, mark_point, stacked_plots
from reportgen.render.figures.style import ACCENT, INK, data_uri, figure, shortened
from reportgen.stages.groups.branch import Counts
from reportgen.stages.groups.combinations import combinations, combined_curve
from reportgen.stages.results import Results

_MOST_CURVES = 8


def combined_figure(results: Results, height_mm: float = 92) -> str:
    """Against the lift between the shared pipes, which is the same for every pump that runs."""
    combined, system, words = results.combined, results.system, results.wording
    assert combined
    branches, duty = combined.branches, results.duty.state
    every = combinations(branches)
    # Of many, each group's one pump alone, and all together.
    chosen = every if len(every) <= _MOST_CURVES else [every[0], *(counts for counts in every if sum(counts) == 1)]
    curves = {counts: curve for counts in chosen if (curve := combined_curve(branches, counts))}
    points = [(point.state.flow, system.lift(point.state)) for point in combined.running if point.state]
    right = 1.05 * max(
        [1.15 * duty.flow, *(flow for curve in curves.values() for flow, _ in curve), *(flow for flow, _ in points)]
    )

    def line(is_easiest: bool) -> list[Point]:
        corner = system.easiest_corner(system.design_corner) if is_easiest else system.design_corner
        states = (system.at(corner, right * step / 40, is_throttled=True) for step in range(41))
        return [(state.flow, system.lift(state)) for state in states]

    def name(counts: Counts) -> str:
        pairs = [(count, shortened(each.name, 12)) for count, each in zip(counts, branches, strict=True) if count]
        if counts == every[0] and len(pairs) > 2:
            return words("figure.all_duty")
        return " + ".join(words("common.times", count=count, name=own) for count, own in pairs)

    with figure(height_mm) as drawing:
        (plot,) = stacked_plots(drawing, words, [Kind.HEAD], "station_flow")
        hardest, easiest = line(False), line(True)
        plot.frame(
            "shared_lift",
            right,
            [system.lift(duty), easiest[0][1], *(lift for curve in curves.values() for _, lift in curve)],
            1.3,
        )
        plot.line(hardest, color=INK, linewidth=1.1)
        if visible := plot.in_view(hardest, 0.93):
            plot.label(words("figure.system" if easiest == hardest else "figure.hardest"), visible[-1], (-3, 3))
        if easiest != hardest:
            plot.line(easiest, color=INK, linewidth=0.9, linestyle="--")
        # Labels that would touch are moved down in turn.
        top = plot.axes.get_ylim()[1]
        placed: list[Point] = []
        for counts, curve in sorted(curves.items(), key=lambda each: each[1][-1]):
            plot.line(curve, color=ACCENT, linewidth=2.2 if counts == every[0] else 1.0, zorder=3)
            flow, lift = curve[-1]
            gap = 4.2 * top / (height_mm - 13) * lift / (plot.shown((0, lift))[1] or 1)
            while any(abs(flow - other) < 0.2 * right and abs(lift - below) < gap for other, below in placed):
                lift -= gap / 2
            placed.append((flow, lift))
            plot.line([curve[-1], (flow, lift)], color=ACCENT, linewidth=0.4, linestyle=":")
            plot.label(
                name(counts), (flow, lift), (2 if flow < 0.15 * right else -1, -2), color=ACCENT, fontweight="bold"
            )
        plot.line(points, color=INK, zorder=5, **RING)
        mark_point(plot, (duty.flow, system.lift(duty)), "design_point", below=False)
        return data_uri(drawing)
