"""Quantities of one kind side by side, each a bar with its figure."""

from collections.abc import Mapping

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.render.figures.style import ACCENT, INK, TINT, data_uri, figure


def bars(words: Wording, kind: Kind, axis: str, spans: Mapping[str, tuple[float, float]]) -> str:
    """Each span has its words under [figure]. Its bar is pale up to its low end, and solid from there."""
    system = words.formatter.system
    with figure(16 + 7 * len(spans)) as drawing:
        drawing.set_layout_engine("constrained")
        axes = drawing.add_subplot()
        ends = [0.0]
        for row, (low, high) in enumerate(spans.values()):
            start, end = kind.shown(low, system), kind.shown(high, system)
            axes.barh(-row, start, 0.55, color=TINT, edgecolor=ACCENT, linewidth=0.5)
            axes.barh(-row, end - start, 0.55, start, color=ACCENT, edgecolor=ACCENT, linewidth=1.5)
            text = words.say(kind.span(low, high))
            axes.annotate(text, (max(end, 0), -row), (5, 0), textcoords="offset points", va="center", color=INK)
            ends += [start, end]
        axes.set_yticks([-row for row in range(len(spans))], [words(f"figure.{name}") for name in spans])
        axes.tick_params(axis="y", length=0)
        axes.set_xlim(min(ends), min(ends) + 1.3 * (max(ends) - min(ends)))
        axes.set_xlabel(words("figure.axis", name=words(f"figure.{axis}"), unit=words.formatter.unit(kind)))
        axes.grid(axis="x")
        return data_uri(drawing)
