"""Does an axial pump stay clear of the saddle in its curve?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working
from reportgen.physics.kinds.axial import SADDLE_MARGIN
from reportgen.stages.results import Results
from reportgen.stages.stage import Json, Stage

_PUMP = phrase("subject.pump")
# Where the curve shows no dip, the blades are taken to stall below this share of the best-efficiency flow.
_STALL = 0.7
_LEAST_MARGIN = 0.05


@dataclass(frozen=True)
class Axial(Stage):
    FOLLOWS = "pump"

    saddle_head: float | None = None
    highest_head: float | None = None

    def published(self) -> Json:
        return {"pump": {"saddle_head_m": self.saddle_head}}


def design(results: Results) -> Axial:
    work, curve = Working(), results.curve
    heads = [point.head for point in results.operation.every_point if point.head]
    saddle = _saddle_head(work, curve) if curve else None
    if saddle is None or not heads:
        work.check("axial.saddle", _PUMP, "not_checked")
        return Axial(work.record())
    margin = work.about("axial")(SADDLE_MARGIN, pump_head=max(heads), saddle_head=saddle)
    levels = {"head": Kind.HEAD.of(max(heads)), "saddle": Kind.HEAD.of(saddle)}
    bad: Status = "warn" if margin > 0 else "fail"
    work.check_at_least("axial.saddle", _PUMP, Kind.RATIO, margin, _LEAST_MARGIN, bad, **levels)
    return Axial(work.record(), saddle, max(heads))


def _saddle_head(work: Working, curve: PumpCurve) -> float | None:
    """The lowest head of the dip. A pump that starts against more stays on the dip's wrong side."""
    heads = curve.head.values
    if dips := [head for at, head in enumerate(heads[1:-1], 1) if heads[at - 1] >= head < heads[at + 1]]:
        return min(dips)
    if curve.best_flow is None:
        return None
    work.assume("saddle", share=Kind.RATIO.of(_STALL))
    return curve.head.at(max(_STALL * curve.best_flow, curve.head.flows[0]))
