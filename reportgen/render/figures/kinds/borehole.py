"""A section through the borehole. Levels keep their order, and are not to scale."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.render.figures.civil.section import (
    PIPE,
    SOLID,
    THIN,
    heights,
    mark_lift,
    outlet_end,
    pipe_notes,
    section_figure,
)
from reportgen.render.figures.sketching import callout, dimension, polyline, sketch
from reportgen.render.figures.style import ACCENT, INK, TINT, data_uri, figure
from reportgen.stages.kinds.borehole import Borehole
from reportgen.stages.results import Results
from reportgen.stages.rural.solar import Solar


def borehole_figure(results: Results) -> str:
    well, solar, project, words = results.subject(Borehole), results.subject(Solar), results.project, results.wording
    assert well
    if not results.is_submerged:
        return section_figure(results)
    outlet, pump_level, bottom = results.duty.state.outlet, project.pumps.level, well.settings.bottom_level
    named = {"rest_level": well.rest_level, "pumping_level": well.pumping_level}
    optional = {"pump_level": pump_level, "bottom_level": bottom, "ground_level": project.site.ground_level}
    named |= {name: level for name, level in optional.items() if level is not None}
    above = max(project.source.level.max, *named.values())
    height = heights([*named.values(), above, outlet.level.min, outlet.level.max], 12 if bottom is None else 4, 48)
    # Where the ground's level is not known, it is drawn a little over the water.
    ground = height(named["ground_level"]) if "ground_level" in named else height(above) + 4
    x, water = 27.0, height(well.pumping_level)
    floor, pump = 2.0 if bottom is None else height(bottom), water - 4 if pump_level is None else height(pump_level)
    top = max(52, ground + 12)
    with figure(top * 1.72) as drawing:
        axes = sketch(drawing, 100, top)
        left, right = x - 2.5, x + 2.5
        axes.add_patch(Rectangle((left, floor), 5, water - floor, color=TINT, linewidth=0))
        axes.plot([left, left, right, right], [ground + 1, floor, floor, ground + 1], color=INK, linewidth=1.4)
        for ends in ((3, left), (right, 62)):
            axes.plot(ends, [ground, ground], color=INK, linewidth=0.7)
        rest = height(well.rest_level)
        cone = [(right + 20 * (at / 20) ** 2.5, water + (rest - water) * at / 20) for at in range(21)]
        polyline(axes, cone, color=ACCENT, linewidth=0.7)
        axes.plot([right, x + 27], [rest, rest], color=ACCENT, linewidth=0.7, linestyle="--")
        for name, level in named.items():
            if name == "ground_level":
                callout(
                    axes,
                    x - 5.5,
                    ground - 0.4,
                    words("figure.ground_level", level=Kind.LEVEL.of(level)),
                    "right",
                    "top",
                )
            elif name != "rest_level" or well.drawdown:
                axes.plot([x - 5, left], [height(level)] * 2, **THIN)
                callout(axes, x - 5.5, height(level), words(f"figure.{name}", level=Kind.LEVEL.of(level)), "right")
        if well.drawdown:
            dimension(axes, (x + 25, water), (x + 25, rest))
            text = words("figure.drawdown", height=Kind.HEAD.of(well.drawdown))
            callout(axes, x + 24, (2 * water + rest) / 3, text, "right")
        inlet = outlet_end(axes, results, height)
        axes.plot([x, x, 62, 73, 77], [pump, ground + 2, ground + 2, inlet, inlet], **PIPE)
        axes.add_patch(Rectangle((x - 1.2, pump - 2.2), 2.4, 4, **SOLID))
        mark_lift(axes, results, height, 59, right)
        pipes = [pipe for pipe, _ in results.duty.state.path]
        callout(axes, 67, min(ground - 3, inlet - 7), "\n".join(pipe_notes(words, pipes, most=3)), "left", "top")
        if results.is_submersible:
            _feed(axes, words, solar, x, ground, pump)
        else:
            axes.add_patch(Rectangle((x - 1.6, ground + 2.6), 3.2, 4.4, **SOLID))
            callout(axes, x, ground + 7.6, words("figure.motor"), up="bottom")
        return data_uri(drawing)


def _feed(axes: Axes, words: Wording, solar: Solar | None, x: float, ground: float, pump: float) -> None:
    axes.add_patch(Rectangle((17.5, ground + 2), 3, 3, **SOLID))
    axes.plot([20.5, x - 1.2, x - 1.2], [ground + 3.5, ground + 3.5, pump + 1.8], color=INK, linewidth=0.6)
    callout(axes, 20, ground + 5.6, words("figure.controller" if solar else "figure.well_panel"), up="bottom")
    if solar:
        axes.plot([5, 14], [ground + 3, ground + 7], color=ACCENT, linewidth=3.5, solid_capstyle="butt")
        axes.plot([9.5, 9.5], [ground, ground + 4.8], color=INK, linewidth=1)
        axes.plot([9.5, 17.5], [ground + 3.5] * 2, color=INK, linewidth=0.6)
        callout(axes, 9, ground + 8, words("figure.array", power=Kind.WATTS.of(solar.array.power)), up="bottom")


FIGURES = {"borehole": borehole_figure}
