"""A ram's yield against head, the velocity in its drive pipe through a cycle, and a section through its site."""

from matplotlib.patches import FancyBboxPatch, Polygon, Rectangle

from reportgen.core.units import Kind
from reportgen.render.figures.civil import section
from reportgen.render.figures.civil.section import DOTTED, PIPE, PLINTH, SOLID, THIN
from reportgen.render.figures.plot import RING, labelled_axes, mark_point, stacked_plots
from reportgen.render.figures.sketching import callout, dimension, sketch
from reportgen.render.figures.style import ACCENT, GREY, HALO, INK, LEADER, TINT, Style, data_uri, figure
from reportgen.stages.results import Results
from reportgen.stages.rural.ram import Ram

_DRIVE: Style = PIPE | {"linewidth": 4}


def ram_figure(results: Results, height_mm: float) -> str:
    ram, duty, words = results.subject(Ram), results.duty.state, results.wording
    assert ram
    with figure(height_mm) as drawing:
        (plot,) = stacked_plots(drawing, words, [Kind.HEAD], "station_flow")
        right = 1.35 * max(duty.flow, ram.delivery / ram.settings.efficiency)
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
    ram = results.subject(Ram)
    assert ram
    cycle, words = ram.cycle, results.wording
    shuts, ends = cycle.acceleration_time, cycle.time
    top = Kind.VELOCITY.shown(cycle.closing_velocity, words.formatter.system)
    with figure(48) as drawing:
        axes = labelled_axes(drawing, words, ("time", Kind.TIME), ("velocity", Kind.VELOCITY))
        for start in (0, ends):
            axes.fill([start, start + shuts, start + shuts], [0, top, 0], color=TINT, linewidth=0)
            axes.fill([start + shuts, start + shuts, start + ends], [0, top, 0], color=ACCENT, linewidth=0)
            axes.plot([start, start + shuts, start + ends], [0, top, 0], color=INK, linewidth=1)
        axes.text(0.7 * shuts, 0.22 * top, words("figure.wasted"), ha="center")
        at, place = ((shuts + ends) / 2, 0.5 * top), (1.06 * ends, 0.7 * top)
        axes.annotate(words("figure.delivered"), at, place, arrowprops=LEADER | {"relpos": (0, 0.5)}, bbox=HALO)
        axes.annotate(words("figure.valve_shuts"), (shuts, top), (0, 3), textcoords="offset points", ha="center")
        axes.set(xlim=(0, 2 * ends), ylim=(0, 1.22 * top))
        return data_uri(drawing)


def ram_section_figure(results: Results) -> str:
    ram, project, words = results.subject(Ram), results.project, results.wording
    assert ram and project.pumps.level is not None
    source, outlet = project.source.level, results.duty.state.outlet
    height = section.heights([source.min, source.max, outlet.level.min, outlet.level.max], 22, 46)
    low, y, x = height(source.min), 10.0, 50.0
    with figure(52 * 1.72) as drawing:
        axes = sketch(drawing, 100, 52)
        section.basin(axes, words, (15, 29), project.source, height, low - 5)
        axes.text(22, low - 6, words("figure.source"), ha="center", va="top")
        inlet = section.outlet_end(axes, results, height)
        axes.plot([27, 31, x - 7, x], [low - 3, low - 3, y, y], **_DRIVE)
        axes.plot([x + 4, x + 12, 73, 77], [y + 2.4, y + 2.4, inlet, inlet], **PIPE)
        axes.add_patch(Rectangle((x - 4.5, y - 1.3), 9, 2.6, **SOLID))
        axes.add_patch(FancyBboxPatch((x + 1.6, y + 2.2), 2, 4.5, boxstyle="round,pad=0.9", **SOLID))
        axes.add_patch(Polygon([(x - 2.6, y + 1.3), (x - 4, y + 3.2), (x - 1.2, y + 3.2)], **SOLID))
        axes.add_patch(Rectangle((x - 6, y - 2.5), 12, 1.2, **PLINTH))
        callout(axes, x - 4.8, y + 3.8, words("figure.waste_valve"), up="bottom")
        callout(axes, x + 2.6, y + 8.2, words("figure.air_chamber"), up="bottom")
        callout(axes, x, y - 3.2, words("figure.ram", level=Kind.LEVEL.of(project.pumps.level)), up="top")
        axes.plot([11, x - 7], [y, y], **DOTTED)
        dimension(axes, (16.5, y), (16.5, low))
        callout(axes, 15.6, y + 2, words("figure.fall", height=Kind.HEAD.of(ram.cycle.fall)), "right")
        section.mark_lift(axes, results, height, 35, 29)
        length, flow = Kind.LENGTH.of(ram.drive.length), Kind.FLOW.of(ram.cycle.drive_flow)
        axes.plot([37, 30], [(low - 3 + y) / 2, 7], **THIN)
        text = words("figure.drive_pipe", size=ram.drive.designation, length=length, flow=flow)
        callout(axes, 25, 6.8, text, up="top")
        pipes = "\n".join(section.pipe_notes(words, results.duty.path_mains, most=3))
        callout(axes, 68, y + 5, words("figure.delivers", pipes=pipes, flow=Kind.FLOW.of(ram.delivery)), "left")
        return data_uri(drawing)


FIGURES = {"ram": ram_figure, "ram_cycle": cycle_figure, "ram_section": ram_section_figure}
