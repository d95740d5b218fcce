"""Each group's stages say whose they are, and leave what the groups share to the first."""

from dataclasses import replace
from typing import TypeVar

from reportgen.core.phrases import Phrase
from reportgen.core.working import Check, Step
from reportgen.stages.network.system import System
from reportgen.stages.stage import Stage

_Stage = TypeVar("_Stage", bound=Stage)
_OF_THE_PUMPS = ("pump.", "cable.", "line_shaft.", "surge.flywheel")


def labelled(stage: _Stage, group: str) -> _Stage:
    checks = tuple(
        check if check.id == "panel.incomer" else replace(check, group=group) for check in stage.working.checks
    )
    return replace(stage, working=replace(stage.working, checks=checks))


def labelled_in_part(stage: _Stage, group: str, system: System) -> _Stage:
    """For a stage that covers the shared pipes too."""
    own = {pipe.name for pipe in system.pipework.pipes if pipe.is_per_pump}
    shared = {pipe.name for pipe in system.shared.pipes}

    def is_own(check: Check) -> bool:
        listed = check.subject.values.get("items") if isinstance(check.subject, Phrase) else check.subject
        return check.id.startswith(_OF_THE_PUMPS) or not own.isdisjoint(
            listed if isinstance(listed, list) else [listed]
        )

    def is_shared(step: Step) -> bool:
        return (step.subject.values.get("pipe") if isinstance(step.subject, Phrase) else step.subject) in shared

    record = stage.working
    checks = tuple(
        replace(each, group=group) if is_own(each) else each
        for each in record.checks
        if is_own(each) or not system.place
    )
    steps = tuple(each for each in record.steps if not (system.place and is_shared(each)))
    return replace(stage, working=replace(record, checks=checks, steps=steps))
