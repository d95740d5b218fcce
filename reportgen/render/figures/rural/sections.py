"""Sections through a ram's site and a borehole. Levels keep their order, and are not to scale."""

from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch, Polygon, Rectangle

from reportgen.core.units import Kind
from reportgen.render.figures.civil.section import PIPE, SOLID, THIN, Height, basin, heights, outlet_end
from reportgen.render.figures.style import (
    ACCENT,
    HALO,
    INK,
    PALE,
    TINT,
    Style,
    data_uri,
    dimension,
    figure,
    shortened,
    sketch,
)
from reportgen.stages.network.pipework import Line
from reportgen.stages.results import Results

_DRIVE: Style = PIPE | {"linewidth": 4}


def _note(axes: Axes, x: float, y: float, text: str, across: str = "center", up: str = "center") -> None:
    axes.text(x, y, text, ha=across, va=up, fontsize=7.5, bbox=HALO, zorder=6)


def _pipes(results: Results, lines: list[Line]) -> str:
    words = results.wording
    notes = [
        words("figure.pipe", name=shortened(line.name, 14), size=line.size, length=Kind.LENGTH.of(line.leg.pipe.length))
        for line in lines
    ]
    if len(notes) > 3:
        notes[2:] = [words("figure.more_pipes", count=len(notes) - 2)]
    return "\n".join(notes)


def _lift(axes: Axes, results: Results, height: Height, x: float, reach: float) -> None:
    state = results.duty.state
    low, high = height(state.source_level), height(state.outlet_level)
    axes.plot([x - 1, 76], [high, high], linestyle=(0, (1, 2)), **THIN)
    axes.plot([reach, x + 1], [low, low], linestyle=(0, (1, 2)), **THIN)
    dimension(axes, (x, low), (x, high))
    lift = Kind.HEAD.of(state.outlet_level - state.source_level)
    _note(axes, x, (low + 3 * high) / 4, results.wording("figure.static_lift", height=lift))


def ram_section_figure(results: Results) -> str:
    ram, project, words = results.ram, results.project, results.wording
    assert ram and project.pumps.level is not None
    source, outlet = project.source.level, results.duty.state.outlet
    height = heights([source.min, source.max, outlet.level.min, outlet.level.max], 22, 46)
    low, y, x = height(source.min), 10.0, 50.0
    with figure(52 * 1.72) as drawing:
        axes = sketch(drawing, 100, 52)
        basin(axes, words, (15, 29), (source.min, source.max), height, low - 5, 0)
        axes.text(22, low - 6, words("figure.source"), ha="center", va="top")
        inlet = outlet_end(axes, results, height)
        axes.plot([27, 31, x - 7, x], [low - 3, low - 3, y, y], **_DRIVE)
        axes.plot([x + 4, x + 12, 73, 77], [y + 2.4, y + 2.4, inlet, inlet], **PIPE)
        axes.add_patch(Rectangle((x - 4.5, y - 1.3), 9, 2.6, **SOLID))
        axes.add_patch(FancyBboxPatch((x + 1.6, y + 2.2), 2, 4.5, boxstyle="round,pad=0.9", **SOLID))
        axes.add_patch(Polygon([(x - 2.6, y + 1.3), (x - 4, y + 3.2), (x - 1.2, y + 3.2)], **SOLID))
        axes.add_patch(Rectangle((x - 6, y - 2.5), 12, 1.2, facecolor=PALE, edgecolor=INK, linewidth=0.7))
        _note(axes, x - 4.8, y + 3.8, words("figure.waste_valve"), up="bottom")
        _note(axes, x + 2.6, y + 8.2, words("figure.air_chamber"), up="bottom")
        _note(axes, x, y - 3.2, words("figure.ram", level=Kind.LEVEL.of(project.pumps.level)), up="top")
        axes.plot([11, x - 7], [y, y], linestyle=(0, (1, 2)), **THIN)
        dimension(axes, (16.5, y), (16.5, low))
        _note(axes, 15.6, y + 2, words("figure.fall", height=Kind.HEAD.of(ram.cycle.fall)), "right")
        _lift(axes, results, height, 35, 29)
        length, flow = Kind.LENGTH.of(ram.drive.leg.pipe.length), Kind.FLOW.of(ram.cycle.drive_flow)
        axes.plot([37, 30], [(low - 3 + y) / 2, 7], **THIN)
        _note(axes, 25, 6.8, words("figure.drive_pipe", size=ram.drive.size, length=length, flow=flow), up="top")
        text = words("figure.delivers", pipes=_pipes(results, results.duty.path_mains), flow=Kind.FLOW.of(ram.delivery))
        _note(axes, 68, y + 5, text, "left")
        return data_uri(drawing)


def borehole_figure(results: Results) -> str:
    well, solar, project, words = results.borehole, results.solar, results.project, results.wording
    assert well and solar
    outlet, pump_level, bottom = results.duty.state.outlet, project.pumps.level, well.keys.bottom_level
    named = {"rest_level": well.rest_level, "pumping_level": well.pumping_level}
    named |= {
        name: level for name, level in (("pump_level", pump_level), ("bottom_level", bottom)) if level is not None
    }
    # The ground's level is not known, so it is drawn a little over the water.
    above = max(project.source.level.max, *named.values())
    height = heights([*named.values(), above, outlet.level.min, outlet.level.max], 12 if bottom is None else 4, 48)
    x, ground, water = 27.0, height(above) + 4, height(well.pumping_level)
    floor, pump = 2.0 if bottom is None else height(bottom), water - 4 if pump_level is None else height(pump_level)
    top = max(52, ground + 12)
    with figure(top * 1.72) as drawing:
        axes = sketch(drawing, 100, top)
        axes.add_patch(Rectangle((x - 2.5, floor), 5, water - floor, color=TINT, linewidth=0))
        axes.plot(
            [x - 2.5, x - 2.5, x + 2.5, x + 2.5], [ground + 1, floor, floor, ground + 1], color=INK, linewidth=1.4
        )
        for ends in ((3, x - 2.5), (x + 2.5, 62)):
            axes.plot(ends, [ground, ground], color=INK, linewidth=0.7)
        rest = height(well.rest_level)
        cone = [(x + 2.5 + 20 * (at / 20) ** 2.5, water + (rest - water) * at / 20) for at in range(21)]
        axes.plot(*zip(*cone, strict=True), color=ACCENT, linewidth=0.7)
        axes.plot([x + 2.5, x + 27], [rest, rest], color=ACCENT, linewidth=0.7, linestyle="--")
        for name, level in named.items():
            if name != "rest_level" or well.drawdown:
                axes.plot([x - 5, x - 2.5], [height(level)] * 2, **THIN)
                _note(axes, x - 5.5, height(level), words(f"figure.{name}", level=Kind.LEVEL.of(level)), "right")
        if well.drawdown:
            dimension(axes, (x + 25, water), (x + 25, rest))
            _note(
                axes,
                x + 24,
                (2 * water + rest) / 3,
                words("figure.drawdown", height=Kind.HEAD.of(well.drawdown)),
                "right",
            )
        inlet = outlet_end(axes, results, height)
        axes.plot([x, x, 62, 73, 77], [pump, ground + 2, ground + 2, inlet, inlet], **PIPE)
        axes.add_patch(Rectangle((x - 1.2, pump - 2.2), 2.4, 4, **SOLID))
        _lift(axes, results, height, 59, x + 2.5)
        lines = [line for line, _ in results.duty.state.path]
        _note(axes, 67, min(ground - 3, inlet - 7), _pipes(results, lines), "left", "top")
        axes.plot([5, 14], [ground + 3, ground + 7], color=ACCENT, linewidth=3.5, solid_capstyle="butt")
        axes.plot([9.5, 9.5], [ground, ground + 4.8], color=INK, linewidth=1)
        axes.add_patch(Rectangle((17.5, ground + 2), 3, 3, **SOLID))
        axes.plot([9.5, 17.5], [ground + 3.5] * 2, color=INK, linewidth=0.6)
        axes.plot([20.5, x - 1.2, x - 1.2], [ground + 3.5, ground + 3.5, pump + 1.8], color=INK, linewidth=0.6)
        _note(axes, 9, ground + 8, words("figure.array", power=Kind.WATTS.of(solar.array.power)), up="bottom")
        _note(axes, 20, ground + 5.6, words("figure.controller"), up="bottom")
        return data_uri(drawing)
