"""Which of the catalog's curves is the station's pump?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PUMP_TYPES, PumpCatalog, PumpCurve
from reportgen.catalog.pumps.doubts import doubts
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.project.project import Project
from reportgen.stages.network.costing import Costing, note_efficiencies
from reportgen.stages.network.system import State
from reportgen.stages.pumps.adjustment import as_run
from reportgen.stages.pumps.ranking import Ranking, rank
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


def pump_type(project: Project, curve: PumpCurve | None) -> str | None:
    if project.tender.pump_type is None and project.solar and project.solar.borehole:
        return "borehole"
    return project.tender.pump_type or (curve.pump_type if curve and curve.pump_type in PUMP_TYPES else None)


def select_pump(
    costing: Costing, duty: State, catalog: PumpCatalog, pinned: list[PumpCurve], wanted_type: str | None
) -> Selection:
    work, curves = Working(), as_run(costing.system, pinned, duty)
    curve, ranking = curves[0], None
    if len(curves) > 1:
        ranking = rank(costing, curves, duty, wanted_type)
        curve = (ranking.candidates or ranking.rejected)[0].curve
        _check_choice(work, catalog, ranking)
        if ranking.by_cost:
            note_efficiencies(work, costing.driver, pump_is_known=True)
    if wanted_type and curve.pump_type in PUMP_TYPES and curve.pump_type != wanted_type:
        types = {"own": phrase(f"pump_type.{curve.pump_type}"), "wanted": phrase(f"pump_type.{wanted_type}")}
        work.check("pump.type", curve.model, "warn", says=None, **types)
    if catalog.is_reference:
        work.assume("reference_pump")
        if costing.driver.frequency is None:
            work.default("site.supply.frequency", Kind.FREQUENCY.of(50))
    if catalog.unused_columns:
        work.assume("unused_columns", file=catalog.name, columns=catalog.unused_columns)
    for note in catalog.notes:
        if note.model in (None, curve.model):
            work.assume(note.text.key.removeprefix("assumption."), **note.text.values)
    if curve.efficiency_from_power:
        work.assume("efficiency_from_power")
    _check_curve(work, curve.basis[-1] if curve.basis else curve)
    return Selection(work.record(), catalog, curve, ranking)


def _check_choice(work: Working, catalog: PumpCatalog, ranking: Ranking) -> None:
    suited, count = len(ranking.candidates), len(ranking.candidates) + len(ranking.rejected)
    if suited:
        says = "by_cost" if ranking.by_cost else "by_power"
        work.check("pump.selection", _PUMP, "pass", says=says, suited=suited, count=count, catalog=catalog.name)
    else:
        nearest = [
            phrase("common.titled", title=trial.curve.model, subject=trial.reason) for trial in ranking.rejected[:3]
        ]
        work.check("pump.selection", _PUMP, "fail", count=count, catalog=catalog.name, nearest=nearest)


def _check_curve(work: Working, curve: PumpCurve) -> None:
    found = doubts(curve)
    for doubt in found:
        work.check("pump.curve", curve.model, "warn", says="doubt", doubt=doubt)
    if not found:
        work.check("pump.curve", curve.model, "pass")
