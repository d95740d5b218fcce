"""At each outlet, the power that a turbine recovers beside that which a valve wastes."""

from reportgen.core.units import Kind
from reportgen.render.figures.plot import labelled_axes
from reportgen.render.figures.style import ACCENT, GREY, PALE, data_uri, figure, shortened
from reportgen.stages.results import Results
from reportgen.stages.rural.recovery import Recovery

_MOST_SHOWN = 8


def recovery_figure(results: Results) -> str:
    recovery = results.subject(Recovery)
    assert recovery
    words, kind = results.wording, Kind.ELECTRIC_POWER
    sites = sorted(recovery.sites, key=lambda site: -site.power)[:_MOST_SHOWN]
    with figure(15 + 12 * len(sites)) as drawing:
        axes = labelled_axes(drawing, words, ("shaft_power", kind), None, left=0.2, right=0.74)
        for at, site in enumerate(sites):
            pairs = (
                (-0.2, "valve_wastes", site.wasted_power, PALE, GREY),
                (0.2, "turbine_gives", site.power, ACCENT, ACCENT),
            )
            for offset, name, power, face, edge in pairs:
                length = kind.shown(power, words.formatter.system)
                bar = axes.barh(at + offset, length, 0.36, color=face, edgecolor=edge, linewidth=0.6)
                axes.bar_label(bar, [words(f"figure.{name}", power=kind.of(power))], padding=4, fontsize=7.5)
        axes.set_yticks(range(len(sites)), [shortened(site.name, 22) for site in sites])
        axes.invert_yaxis()
        axes.grid(False)
        return data_uri(drawing)


FIGURES = {"recovery": recovery_figure}
