"""A schematic of the network, with its flows and its governing path."""

from collections import Counter

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from reportgen.core.units import Kind
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.render.figures.sketching import arrow
from reportgen.render.figures.style import ACCENT, GREY, HALO, INK, TINT, Style, data_uri, figure, shortened
from reportgen.stages.network.schematic import Place, places
from reportgen.stages.pipeline.outlets import Served
from reportgen.stages.results import Results

# Beyond this many columns or rows there is no room for labels, and the tables give the figures.
_MOST_LABELLED = (9, 7)
_BOW_TIE = [(-1, -0.7), (1, 0.7), (1, -0.7), (-1, 0.7), (-1, -0.7)]
_NODE_LABEL: Style = {"ha": "center", "fontweight": "bold", "fontsize": 7.5, "bbox": HALO, "zorder": 6}


def network_figure(results: Results) -> str:
    words, state = results.wording, results.duty.state
    pipes = [pipe for pipe in results.pipework.pipes if not pipe.is_per_pump]
    placed = places(pipes)
    xs, ys = ([place[axis] for place in placed.values()] for axis in (0, 1))
    across, up = max(xs) - min(xs), max(ys) - min(ys)
    is_labelled = across < _MOST_LABELLED[0] and up < _MOST_LABELLED[1]
    on_path = {pipe.name for pipe, _ in state.path}
    alike = Counter(frozenset((pipe.start, pipe.end)) for pipe in pipes)
    drawn: Counter[frozenset[str]] = Counter()
    with figure(min(42 + 22 * up, 150)) as drawing:
        margin = max(0.12 * across, 0.25)
        axes = drawing.add_axes((0, 0, 1, 1))
        axes.set(xlim=(min(xs) - margin, max(xs) + margin), ylim=(min(ys) - 0.75, max(ys) + 0.75))
        axes.set_axis_off()
        routes = []
        for pipe in pipes:
            ends = [placed[pipe.start], placed[pipe.end]][:: -1 if pipe.name in state.reversed else 1]
            pair = frozenset((pipe.start, pipe.end))
            # Pipes between the same two nodes bow apart, and so does one that would lie along its column.
            offset = 0.55 * (drawn[pair] - (alike[pair] - 1) / 2)
            drawn[pair] += 1
            (x0, y0), (x1, y1) = ends
            middle = ((x0 + x1) / 2, (y0 + y1) / 2 + offset)
            if x0 == x1:
                middle = (x0 + offset / 2 + (0.2 if abs(y1 - y0) > 1.5 else 0), (y0 + y1) / 2)
            routes.append([ends[0], middle, ends[1]])
            if is_labelled:
                flow = Kind.FLOW.of(state.pipes[pipe.name].flow)
                text = words("common.lines", first=shortened(pipe.name, 14), second=flow)
                _label_pipe(axes, text, middle, ends[1], flows=bool(flow.value))
                if pipe.control_valve:
                    _valve(axes, middle, placed[pipe.valve_node])
        heavy = [pipe.name in on_path for pipe in pipes]
        colours, widths = [ACCENT if each else GREY for each in heavy], [2.8 if each else 0.9 for each in heavy]
        axes.add_collection(LineCollection(routes, colors=colours, linewidths=widths))
        served = {each.outlet.name: each for each in results.outlets.served}
        for node, place in placed.items():
            if is_labelled or node in (PUMPS, state.outlet.name):
                _node(axes, results, node, place, served.get(node))
        return data_uri(drawing)


def _label_pipe(axes: Axes, text: str, middle: Place, end: Place, flows: bool) -> None:
    axes.text(*middle, text, ha="center", va="center", fontsize=7, bbox=HALO | {"alpha": 1}, zorder=4)
    if flows:
        (x, y), (end_x, end_y) = middle, end
        tail, tip = ((x + share * (end_x - x), y + share * (end_y - y)) for share in (0.6, 0.7))
        arrow(axes, tail, tip, shrinkA=0, shrinkB=0, mutation_scale=11)


def _valve(axes: Axes, middle: Place, node: Place) -> None:
    place = (own + 0.2 * (other - own) for own, other in zip(node, middle, strict=True))
    axes.plot(*place, marker=_BOW_TIE, markersize=9, markerfacecolor="white", markeredgecolor=INK, zorder=5)


def _node(axes: Axes, results: Results, node: str, place: Place, served: Served | None) -> None:
    words, name = results.wording, shortened(node, 18)
    marker, size, fill = "o", 4, INK
    if node in (PUMPS, SOURCE):
        name = words("figure.pumps_node" if node == PUMPS else "figure.source")
        marker, size, fill = (">", 11, "white") if node == PUMPS else ("s", 10, TINT)
    elif served and served.outlet.flow is None:
        name = words("figure.free_outlet", name=name, level=Kind.LEVEL.of(served.grade))
        marker, size, fill = "s", 10, TINT
    elif served:
        governs = served.outlet is results.duty.state.outlet
        key = "governs" if governs else "surplus" if served.surplus_head >= 0 else "short"
        name = words(f"figure.{key}", name=name, head=Kind.HEAD.of(abs(served.surplus_head)))
        size, fill = 7, "white"
    elif inflow := next((each.flow for each in results.system.waterway.inflows if each.name == node), None):
        name = words("figure.inflow", name=name, flow=Kind.FLOW.of(-inflow))
        marker, size, fill = ">", 8, "white"
    axes.plot(*place, marker=marker, markersize=size, markerfacecolor=fill, markeredgecolor=INK, zorder=5)
    # Labels go on the side away from the middle of the sheet, where fewer pipes run.
    offset, up = (-8, "top") if place[1] < 0 else (8, "bottom")
    axes.annotate(name, place, (0, offset), textcoords="offset points", va=up, **_NODE_LABEL)
