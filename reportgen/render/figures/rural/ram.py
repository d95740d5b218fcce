"""A ram's yield against head, and the velocity in its drive pipe through a cycle."""

from reportgen.core.units import Kind
from reportgen.render.figures.axes import labelled_axes
from reportgen.render.figures.plot import RING, mark_point, stacked_plots
from reportgen.render.figures.style import ACCENT, GREY, HALO, INK, TINT, data_uri, figure
from reportgen.stages.results import Results


def ram_figure(results: Results, height_mm: float) -> str:
    ram, duty, words = results.ram, results.duty.state, results.wording
    assert ram
    with figure(height_mm) as drawing:
        (plot,) = stacked_plots(drawing, words, [Kind.HEAD], "station_flow")
        right = 1.35 * max(duty.flow, ram.delivery / ram.keys.efficiency)
        plot.frame("head", right, [duty.head, ram.states[0].head], 1.9)
        plot.line(ram.system_curve, color=INK, linewidth=1.1)
        plot.label(words("figure.system"), ram.system_curve[0], (4, 3))
        curves = (("ram_yield", ram.curve, ACCENT, "-"), ("ideal_delivery", ram.ideal_curve, GREY, "--"))
        for name, curve, colour, dashes in curves:
            plot.line(curve, color=colour, linewidth=1.8 if dashes == "-" else 1, linestyle=dashes)
            if visible := plot.in_view(curve, 0.88):
                plot.label(words(f"figure.{name}"), visible[0], (5, 2), color=colour, fontweight="bold")
        plot.line([(ram.delivery, ram.states[0].head)], color=INK, zorder=5, **RING)
        mark_point(plot, (duty.flow, duty.head), "design_point")
        return data_uri(drawing)


def cycle_figure(results: Results) -> str:
    assert results.ram
    cycle, words = results.ram.cycle, results.wording
    shuts, ends, top = (
        cycle.acceleration_time,
        cycle.time,
        Kind.VELOCITY.shown(cycle.closing_velocity, words.formatter.system),
    )
    with figure(48) as drawing:
        axes = labelled_axes(drawing, words, ("time", Kind.TIME), ("velocity", Kind.VELOCITY))
        for start in (0, ends):
            axes.fill([start, start + shuts, start + shuts], [0, top, 0], color=TINT, linewidth=0)
            axes.fill([start + shuts, start + shuts, start + ends], [0, top, 0], color=ACCENT, linewidth=0)
            axes.plot([start, start + shuts, start + ends], [0, top, 0], color=INK, linewidth=1)
        axes.text(0.7 * shuts, 0.22 * top, words("figure.wasted"), ha="center")
        leader = {"arrowstyle": "-", "linewidth": 0.5, "color": INK, "relpos": (0, 0.5)}
        at, place = ((shuts + ends) / 2, 0.5 * top), (1.06 * ends, 0.7 * top)
        axes.annotate(words("figure.delivered"), at, place, arrowprops=leader, bbox=HALO)
        axes.annotate(words("figure.valve_shuts"), (shuts, top), (0, 3), textcoords="offset points", ha="center")
        axes.set(xlim=(0, 2 * ends), ylim=(0, 1.22 * top))
        return data_uri(drawing)
