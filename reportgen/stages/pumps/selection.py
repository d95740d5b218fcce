"""Which of the catalog's curves is the station's pump?"""

from dataclasses import dataclass, replace
from itertools import islice

from reportgen.catalog.pumps.curves import PumpCatalog, PumpCurve
from reportgen.catalog.pumps.doubts import doubts
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.stages.network.costing import Costing, note_efficiencies
from reportgen.stages.network.states import State
from reportgen.stages.pumps.adjustment import as_run
from reportgen.stages.pumps.ranking import Ranking, rank
from reportgen.stages.pumps.suitability import Suitability
from reportgen.stages.stage import Json, Stage

_PUMP = phrase("subject.pump")


@dataclass(frozen=True)
class Selection(Stage):
    catalog: PumpCatalog
    curve: PumpCurve
    # None where there was only one curve to take.
    ranking: Ranking | None

    def published(self) -> Json:
        pump = {"model": self.curve.model, "speed_rpm": self.curve.speed, "impeller_m": self.curve.impeller}
        return {"pump": pump | {"is_reference": self.catalog.is_reference}}


def select_pump(
    costing: Costing, duty: State, catalog: PumpCatalog, pinned: list[PumpCurve], suitability: Suitability
) -> Selection:
    work, curves = Working(), as_run(costing.system, costing.driver, pinned, duty)
    curve, ranking = curves[0], None
    if len(curves) > 1:
        ranking = rank(costing, curves, duty, suitability)
        curve = (ranking.candidates or ranking.rejected)[0].curve
        _check_choice(work, catalog, ranking)
        if ranking.by_cost:
            note_efficiencies(work, costing.driver, pump_is_known=True)
    if suitability.is_other_type(curve):
        types = {
            "own": phrase(f"pump_type.{curve.pump_type}"),
            "wanted": phrase(f"pump_type.{suitability.wanted_type}"),
        }
        work.check("pump.type", curve.model, "warn", says=None, **types)
    if catalog.is_reference:
        is_stand_in = suitability.stands_in and curve.pump_type != suitability.wanted_type
        work.assume("reference_stand_in" if is_stand_in else "reference_pump")
        if costing.driver.frequency is None:
            work.default("site.supply.frequency", Kind.FREQUENCY.of(50))
    if catalog.unused_columns:
        work.assume("unused_columns", file=catalog.name, columns=catalog.unused_columns)
    for note in catalog.notes:
        if note.model in (None, curve.model):
            work.assume(note.text.key.removeprefix("assumption."), **note.text.values)
    if curve.efficiency_from_power:
        work.assume("efficiency_from_power")
    _check_curve(
        work, replace(curve.as_published, stages=curve.stages, pump_type=curve.pump_type or suitability.wanted_type)
    )
    return Selection(work.record(), catalog, curve, ranking)


def _check_choice(work: Working, catalog: PumpCatalog, ranking: Ranking) -> None:
    suited, count = len(ranking.candidates), len(ranking.candidates) + len(ranking.rejected)
    if suited:
        says = "by_cost" if ranking.by_cost else "by_power"
        work.check("pump.selection", _PUMP, "pass", says=says, suited=suited, count=count, catalog=catalog.name)
    else:
        of_each_model: dict[str, Phrase] = {}
        for trial in ranking.rejected:
            of_each_model.setdefault(trial.curve.model, trial.reason)
        nearest = [phrase("common.titled", title=model, subject=why) for model, why in islice(of_each_model.items(), 3)]
        work.check("pump.selection", _PUMP, "fail", count=count, catalog=catalog.name, nearest=nearest)


def _check_curve(work: Working, curve: PumpCurve) -> None:
    found = doubts(curve)
    for doubt in found:
        work.check("pump.curve", curve.model, "warn", says="doubt", doubt=doubt)
    if not found:
        work.check("pump.curve", curve.model, "pass", says="axial" if curve.head.rises() else None)
