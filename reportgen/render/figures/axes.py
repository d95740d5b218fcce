"""Plain axes of any two quantities, drawn in the units of display."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.core.units import Kind
from reportgen.core.wording import Wording

# A key under [figure] in the wording file, and what it measures.
Title = tuple[str, Kind]


def labelled_axes(
    drawing: Figure, words: Wording, across: Title, up: Title | None, left: float = 0.095, right: float = 0.975
) -> Axes:
    height = drawing.get_figheight() * 25.4
    axes = drawing.add_axes((left, 11 / height, right - left, 1 - 13 / height))
    for axis, title in ((axes.xaxis, across), (axes.yaxis, up)):
        if title:
            axis.set_label_text(
                words("figure.axis", name=words(f"figure.{title[0]}"), unit=words.formatter.unit(title[1]))
            )
            axis.set_major_formatter(lambda value, _: words.formatter.significant(round(value, 9), 7))
    axes.grid(True)
    return axes
