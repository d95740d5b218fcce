"""Ranked pumps as rows of a table, for the report and the terminal alike."""

from collections.abc import Sequence

from reportgen.core.phrases import phrase
from reportgen.stages.pumps.ranking import Trial

_IDENTITY = ("model", "speed:speed", "impeller:diameter")
CANDIDATES = (
    *_IDENTITY,
    "flow:flow",
    "of_best_flow:ratio",
    "efficiency:ratio",
    "shaft_power:power",
    "npsh_to_spare:head",
    "life_cycle_cost:money",
    "remark",
)
REJECTED = (*_IDENTITY, "reason")


def best_of_each_model(trials: Sequence[Trial]) -> list[Trial]:
    first: dict[str, Trial] = {}
    for trial in trials:
        first.setdefault(trial.curve.model, trial)
    return list(first.values())


def rows(trials: Sequence[Trial]) -> list[tuple[object, ...]]:
    return [(trial.curve.model, trial.curve.speed, trial.curve.impeller, *_figures(trial)) for trial in trials]


def _figures(trial: Trial) -> tuple[object, ...]:
    if trial.faults:
        return (trial.reason,)
    remarks = [*trial.cautions, *(() if trial.is_proven else (phrase("select.not_fully_checked"),))]
    remark = phrase("common.list", items=remarks) if remarks else None
    return trial.flow, trial.flow_ratio, trial.efficiency, trial.shaft_power, trial.npsh_surplus, trial.cost, remark
