"""The tender's clauses for an intake channel, its gate and the discharge basin."""

import math
from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.stages.rural.channel import Channel
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, ask, at_least, at_most
from reportgen.tender.requirements import Requirements, rounded


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    channel = results.subject(Channel)
    assert channel
    settings = channel.settings
    plan.add_section("channel", _clauses(results, channel), after="pipework")
    *supplies, tests, spares = plan.items.items()
    plan.items = dict([*supplies, ("works", []), tests, spares])
    if settings.length:
        plan.buy("channel", "channel", "length", settings.length, group="works", shape=channel.description)
    else:
        plan.buy("channel-set", "channel", "set", 1, group="works", shape=channel.description)
    if settings.gate:
        plan.buy("sluice_gate", "sluice_gate", "each", 1, group="works", width=Kind.DEPTH.of(settings.gate.width))
    if settings.basin:
        plan.buy("basin", "basin", "each", 1, group="works")


def gate_opening(results: Results, channel: Channel) -> float | None:
    given = channel.settings.gate and channel.settings.gate.opening
    return given or (_up(results, channel.gate.opening) if channel.gate else None)


def _up(results: Results, size: float) -> float:
    return rounded(size, Kind.DEPTH, results.project.project.units, 1, math.ceil)


def _clauses(results: Results, channel: Channel) -> Iterator[Clause]:
    settings, depth = channel.settings, Kind.DEPTH.maybe
    yield clause("channel", flow=Kind.FLOW.of(channel.flow), shape=channel.description, slope=settings.slope)
    if settings.length and settings.bed_level is not None:
        ends = {"low": Kind.LEVEL.of(settings.bed_level), "high": Kind.LEVEL.of(channel.bed_at(settings.length))}
        yield clause("channel_levels", length=Kind.LENGTH.of(settings.length), **ends)
    if not settings.diameter:
        variant = "" if settings.depth else "open"
        yield clause("channel_banks", variant, depth=depth(settings.depth), freeboard=depth(settings.least_freeboard))
    yield clause("channel_lining", n=settings.n)
    if settings.gate:
        opening = gate_opening(results, channel)
        yield clause("sluice_gate", "" if opening else "open", width=depth(settings.gate.width), opening=depth(opening))
    if settings.basin and (jump := channel.jump):
        length = settings.basin.length or (jump.length and _up(results, jump.length))
        sizes = {"width": depth(settings.basin.width), "length": Kind.LENGTH.maybe(length)}
        yield clause("basin", "" if length else "open", outlet=results.duty.state.outlet.name, **sizes)
        if settings.basin.floor_level is not None:
            yield clause("basin_floor", level=Kind.LEVEL.of(settings.basin.floor_level))
        if jump.sequent_depth:
            deepest = max(jump.sequent_depth, jump.tailwater_depth or 0)
            yield clause("basin_walls", depth=depth(_up(results, deepest)), freeboard=depth(settings.least_freeboard))


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    channel = results.subject(Channel)
    assert channel
    yield ask("channel_lining", "channel_lining")
    yield at_most("channel_lining", "channel_n", Kind.NUMBER, channel.settings.n)
    yield ask("sluice_gate", "gate_make")
    yield at_least("sluice_gate", "gate_opening", Kind.DEPTH, gate_opening(results, channel))
