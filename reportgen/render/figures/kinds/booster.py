"""The pressures on each side of a booster."""

from reportgen.core.units import Kind
from reportgen.render.figures.kinds.bars import bars
from reportgen.stages.kinds.booster import Booster
from reportgen.stages.results import Results


def booster_figure(results: Results) -> str:
    booster = results.subject(Booster)
    assert booster
    spans = {f"booster_{name}": span for name, span in booster.pressures.items()}
    return bars(results.wording, Kind.PRESSURE, "gauge_pressure", spans)


FIGURES = {"booster": booster_figure}
