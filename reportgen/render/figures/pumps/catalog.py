"""A pump file's curves with its own points on them, to be held against the maker's chart."""

import io
from collections.abc import Sequence
from itertools import cycle

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.pumps.plain_form import stated_curves
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.render.catalog import curve_name
from reportgen.render.figures.plot import stacked_plots
from reportgen.render.figures.style import ACCENT, GREY, INK, Style, figure, shortened
from reportgen.stages.pumps.curves import sampled

_PANELS = (
    ("head", "head", Kind.HEAD),
    ("efficiency", "efficiency", Kind.RATIO),
    ("power", "shaft_power", Kind.POWER),
    ("npshr", "npshr", Kind.HEAD),
)
_HEIGHT_MM = 210


def catalog_plot(pages: Sequence[Sequence[PumpCurve]], words: Wording, form: str) -> bytes:
    """`form` is pdf; or svg or png, which take one page."""
    file = io.BytesIO()
    if form != "pdf":
        with figure(_HEIGHT_MM) as drawing:
            _draw(drawing, pages[0], words)
            drawing.savefig(file, format=form, dpi=170, metadata={"Date": None} if form == "svg" else None)
        return file.getvalue()
    with PdfPages(file, metadata={"CreationDate": None}) as document:
        for curves in pages:
            with figure(_HEIGHT_MM) as drawing:
                _draw(drawing, curves, words)
                document.savefig(drawing)
    return file.getvalue()


def _draw(drawing: Figure, curves: Sequence[PumpCurve], words: Wording) -> None:
    panels = [panel for panel in _PANELS if any(getattr(curve, panel[0]) for curve in curves)]
    drawing.set_figheight((_HEIGHT_MM - 32 * (len(_PANELS) - len(panels))) / 25.4)
    plots = stacked_plots(drawing, words, [kind for *_, kind in panels], "pump_flow")
    right = max(each.flows[-1] for curve in curves for name, *_ in panels if (each := getattr(curve, name)))
    for plot, (name, title, _) in zip(plots, panels, strict=True):
        values = [value for curve in curves if (each := getattr(curve, name)) for value in each.values]
        plot.frame(title, 1.04 * right, values, 1.1 + 0.05 * ((len(curves) + 1) // 2) if name == "head" else 1.18)
        for curve, colour, marker in zip(curves, cycle((ACCENT, INK, GREY)), "os^vDP<>Xph*", strict=False):
            points: Style = {"marker": marker, "markersize": 3.2, "markerfacecolor": "white", "markeredgewidth": 0.7}
            plot.line(sampled(getattr(curve, name)), color=colour, linewidth=1)
            if stated := stated_curves(curve)[name]:
                # A leading underscore would hide a label from the legend.
                label = " " + shortened(words.say(curve_name(curve)), 55)
                plot.line(stated.points, color=colour, linestyle="none", label=label, **points)
    plots[0].axes.legend(loc="upper right", ncols=2 if len(curves) > 1 else 1, frameon=False, fontsize=7.5)
