"""The intake channel in section and along its length, and the jump in the discharge basin."""

import math
from typing import Any

import numpy as np
from matplotlib.patches import Circle, Polygon, Rectangle

from reportgen.core.units import Kind
from reportgen.render.figures.plot import labelled_axes
from reportgen.render.figures.sketching import arrow, dimension, note, polyline, sketch
from reportgen.render.figures.style import ACCENT, GREY, HALO, INK, PALE, TINT, data_uri, figure
from reportgen.stages.results import Results
from reportgen.stages.rural.channel import Channel

_BED, _MIDDLE, _LABELS = 6.0, 38.0, 74.0


def channel_figure(results: Results) -> str:
    """To scale, with the labels of depths that lie close together moved apart."""
    channel, words = results.subject(Channel), results.wording
    assert channel
    settings = channel.settings
    depths = {"critical_depth": channel.critical_depth, "normal_depth": channel.normal_depth, "banks": settings.depth}
    depths |= {f"{each.side}_at_sump": each.sump_depth for each in channel.backwaters if each.sump_depth > 0}
    marked = sorted((depth, name) for name, depth in depths.items() if depth)
    top = settings.diameter or settings.depth or 1.25 * marked[-1][0]
    bottom = settings.bottom_width or 0
    scale = min(20 / max(top, marked[-1][0]), 62 / (settings.diameter or bottom + 2 * settings.side_slope * top))

    def half_width(depth: float) -> float:
        if settings.diameter:
            return scale * math.sqrt(max(depth * (settings.diameter - depth), 0))
        return scale * (bottom / 2 + settings.side_slope * depth)

    def outline(depth: float) -> list[tuple[float, float]]:
        steps = np.linspace(0, depth, 60 if settings.diameter else 2).tolist()
        side = [(half_width(each), _BED + scale * each) for each in steps]
        return [(_MIDDLE - x, y) for x, y in reversed(side)] + [(_MIDDLE + x, y) for x, y in side]

    with figure(29 * 1.72) as drawing:
        axes = sketch(drawing, 100, 29)
        axes.add_patch(Polygon(outline(channel.normal_depth or top), color=TINT, linewidth=0))
        if settings.diameter:
            radius = scale * top / 2
            axes.add_patch(Circle((_MIDDLE, _BED + radius), radius, fill=False, color=INK, linewidth=1.6))
        else:
            polyline(axes, outline(top), color=INK, linewidth=1.6)
        if half := scale * (settings.diameter or bottom) / 2:
            dimension(axes, (_MIDDLE - half, _BED - 1.6), (_MIDDLE + half, _BED - 1.6))
        note(axes, _MIDDLE, _BED - 2.8, _sizes(results, channel), up="top")
        label = _BED - 2
        for depth, name in marked:
            y, half = _BED + scale * depth, half_width(depth)
            label = max(y, label + 2.4)
            if name != "banks":
                dashes = {"normal_depth": "-", "critical_depth": ":"}.get(name, "--")
                axes.plot([_MIDDLE - half, _MIDDLE + half], [y, y], color=ACCENT, linewidth=0.8, linestyle=dashes)
            axes.plot([_MIDDLE + half + 0.6, _LABELS - 4, _LABELS - 0.6], [y, y, label], color=GREY, linewidth=0.4)
            note(axes, _LABELS, label, words(f"figure.{name}", depth=Kind.DEPTH.of(depth)), "left")
        axes.set_ylim(0, max(29, label + 2))
        return data_uri(drawing)


def _sizes(results: Results, channel: Channel) -> str:
    settings = channel.settings
    width = Kind.DIAMETER.of(settings.diameter) if settings.diameter else Kind.DEPTH.maybe(settings.bottom_width)
    return results.wording(f"figure.{channel.shape}", width=width, side=settings.side_slope)


def backwater_figure(results: Results) -> str:
    channel, words = results.subject(Channel), results.wording
    assert channel and channel.settings.length and channel.normal_depth
    length, normal, system = channel.settings.length, channel.normal_depth, words.formatter.system
    with figure(62) as drawing:
        axes = labelled_axes(drawing, words, ("from_sump", Kind.LENGTH), ("level", Kind.LEVEL), right=0.84)
        ends: list[tuple[float, str]] = []

        def line(name: str, depths: list[tuple[float, float]], **style: Any) -> None:
            levels = [Kind.LEVEL.shown(channel.bed_at(distance) + depth, system) for distance, depth in depths]
            axes.plot([Kind.LENGTH.shown(distance, system) for distance, _ in depths], levels, **style)
            ends.append((levels[0], name))

        evenly = (
            ("bed", 0.0, INK, "-", 1.6),
            ("banks", channel.settings.height, GREY, "-", 0.8),
            ("critical", channel.critical_depth, GREY, ":", 0.9),
            ("normal", normal, GREY, "--", 0.8),
        )
        for name, depth, colour, dashes, width in evenly:
            if depth is not None:
                line(name, [(0, depth), (length, depth)], color=colour, linestyle=dashes, linewidth=width)
        for each in channel.backwaters:
            if each.head_depth:
                depths = [(at.distance, at.depth) for at in each.stations] or [(0, normal)]
                if not math.isclose(depths[-1][0], length, rel_tol=1e-6):
                    depths += [(depths[-1][0], normal), (length, normal), (length, each.head_depth)]
                line(each.side, depths, color=ACCENT, linewidth=1.5)
        # The water runs from left to right.
        axes.set_xlim(Kind.LENGTH.shown(length, system), 0)
        bottom, top = axes.get_ylim()
        label = -np.inf
        for level, name in sorted(ends):
            label = max(level, label + 0.07 * (top - bottom))
            colour = ACCENT if name in ("low", "high") else INK
            place = axes.get_yaxis_transform()
            axes.plot([1.003, 1.025], [level, label], transform=place, color=GREY, linewidth=0.4, clip_on=False)
            note(axes, 1.03, label, words(f"figure.surface.{name}"), "left", transform=place, color=colour)
        axes.set_ylim(bottom, max(top, label))
        return data_uri(drawing)


def jump_figure(results: Results) -> str:
    channel = results.subject(Channel)
    assert channel and channel.jump
    jump, words = channel.jump, results.wording
    floor, before, after, start, end = 6.0, 8.0, 17.0, 32.0, 66.0
    shares = np.linspace(0, 1, 30).tolist()
    rise = [(start + (end - start) * at, before + (after - before) * (1 - (1 - at) ** 2)) for at in shares]
    surface = [(8, before), *rise, (92, after)]
    with figure(21 * 1.72) as drawing:
        axes = sketch(drawing, 100, 21)
        axes.add_patch(Polygon([(8, floor), *surface, (92, floor)], color=TINT, linewidth=0))
        polyline(axes, surface, color=ACCENT, linewidth=1.2)
        axes.add_patch(Rectangle((8, floor - 1), 84, 1, facecolor=PALE, edgecolor=INK, linewidth=0.7))
        arrow(axes, (12, floor + 1), (22, floor + 1), color=ACCENT, linewidth=0.8)
        inflow = words("figure.jet", depth=Kind.DEPTH.of(jump.inflow_depth), froude=jump.froude_number)
        note(axes, 9, before + 0.8, inflow, "left", "bottom")
        dimension(axes, (end + 2, floor), (end + 2, after))
        sequent, tailwater = Kind.DEPTH.maybe(jump.sequent_depth), Kind.DEPTH.maybe(jump.tailwater_depth)
        note(axes, end + 3, (floor + after) / 2, words("figure.sequent", depth=sequent, tailwater=tailwater), "left")
        dimension(axes, (start, 2.6), (end, 2.6))
        text = words("figure.jump_length", length=Kind.LENGTH.maybe(jump.length))
        note(axes, (start + end) / 2, 2.6, text, bbox=HALO | {"alpha": 1})
        return data_uri(drawing)


FIGURES = {"backwater": backwater_figure, "channel": channel_figure, "jump": jump_figure}
