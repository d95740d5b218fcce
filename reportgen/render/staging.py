"""The table of the pumps' staging, for the report and the tender."""

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.stages.groups.branch import Counts
from reportgen.stages.groups.staging import Staging, Step


def running(staging: Staging, counts: Counts) -> Phrase:
    pumps = [
        phrase("common.times", count=count, name=each.name) if each.name else phrase("figure.pumps", count=count)
        for count, each in zip(counts, staging.branches, strict=True)
        if count
    ]
    return phrase("common.list", items=pumps) if pumps else phrase("report.no_pumps")


def _speeds(staging: Staging, step: Step) -> list[object] | None:
    found: list[object] = []
    for at, each in enumerate(staging.branches):
        if (low := staging.speed(step.low, at)) and (high := staging.speed(step.high, at)):
            span = Kind.SPEED.span(low, high)
            found.append(phrase("common.titled", title=span, subject=each.name) if len(staging.branches) > 1 else span)
    return found or None


def table(staging: Staging) -> list[tuple[object, ...]]:
    return [
        (
            number,
            each.low.flow,
            each.high.flow,
            running(staging, each.high.counts),
            None if each.high.otherwise is None else running(staging, each.high.otherwise),
            _speeds(staging, each),
            each.high.power,
            phrase("report.outside_region") if each.high.is_outside_region else None,
        )
        for number, each in enumerate(staging.steps, 1)
    ]
