"""Bar charts of cost."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.render.figures.style import ACCENT, GREY, INK, PALE, data_uri, figure
from reportgen.stages.results import Results


def cost_figure(results: Results) -> str:
    assert results.energy
    words = results.wording
    parts = {name: cost for name, cost in results.energy.cost_parts.items() if cost}
    with figure(6 + 8 * len(parts)) as drawing:
        names = [words(f"figure.{name}") for name in parts]
        _bars(drawing, words, names, list(parts.values()), Kind.MONEY, [ACCENT] * len(parts))
        return data_uri(drawing)


def main_sizes_figure(results: Results, index: int) -> str:
    """Life-cycle cost by size where there are prices, and the total head otherwise."""
    assert results.main_sizes
    comparison, words = results.main_sizes.comparisons[index], results.wording
    options = [option for option in comparison.options if option.cost is not None or not comparison.by_cost]
    values = [(option.cost or 0) if comparison.by_cost else option.head for option in options]
    names = [
        words("common.titled", title=option.size.name, subject=words("figure.chosen"))
        if option is comparison.chosen
        else words.say(option.size.name)
        for option in options
    ]
    colours = [ACCENT if option is comparison.chosen else GREY if option.is_in_range else PALE for option in options]
    title, kind = ("figure.cost", Kind.MONEY) if comparison.by_cost else ("figure.total_head", Kind.HEAD)
    with figure(10 + 6 * len(options)) as drawing:
        axes = _bars(drawing, words, names, values, kind, colours)
        axes.set_title(words(title), loc="left", fontsize=8, pad=2)
        return data_uri(drawing)


def _bars(
    drawing: Figure, words: Wording, names: list[str], values: list[float], kind: Kind, colours: list[str]
) -> Axes:
    axes = drawing.add_axes((0.16, 0.02, 0.72, 1 - 0.22 / drawing.get_figheight()))
    rows = range(len(values))
    bars = axes.barh(rows, values, color=colours, edgecolor=INK, linewidth=0.4, height=0.62, tick_label=names)
    axes.bar_label(bars, [words.say(kind.of(value)) for value in values], padding=3)
    axes.invert_yaxis()
    axes.xaxis.set_visible(False)
    axes.spines["bottom"].set_visible(False)
    axes.tick_params(length=0)
    return axes
