"""The tender's clauses for an intake channel, its gate and the discharge basin."""

import math
from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.stages.rural.channel import Channel
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan
from reportgen.tender.requirements import rounded


def amend(plan: Plan, results: Results) -> None:
    if (channel := results.channel) is None:
        return
    keys = channel.keys
    plan.add_section("channel", _clauses(results, channel), after="pipework")
    *supplies, tests, spares = plan.items.items()
    plan.items = dict([*supplies, ("works", []), tests, spares])
    if keys.length:
        plan.buy("channel", "channel", "length", keys.length, group="works", shape=channel.description)
    else:
        plan.buy("channel-set", "channel", "set", 1, group="works", shape=channel.description)
    if keys.gate:
        plan.buy("sluice_gate", "sluice_gate", "each", 1, group="works", width=Kind.DEPTH.of(keys.gate.width))
    if keys.basin:
        plan.buy("basin", "basin", "each", 1, group="works")


def gate_opening(results: Results, channel: Channel) -> float | None:
    given = channel.keys.gate and channel.keys.gate.opening
    return given or (_up(results, channel.gate.opening) if channel.gate else None)


def _up(results: Results, size: float) -> float:
    return rounded(size, Kind.DEPTH, results.project.project.units, 1, math.ceil)


def _clauses(results: Results, channel: Channel) -> Iterator[Clause]:
    keys, depth = channel.keys, Kind.DEPTH.maybe
    yield clause("channel", flow=Kind.FLOW.of(channel.flow), shape=channel.description, slope=keys.slope)
    if keys.length and keys.bed_level is not None:
        ends = {"low": Kind.LEVEL.of(keys.bed_level), "high": Kind.LEVEL.of(channel.bed_at(keys.length))}
        yield clause("channel_levels", length=Kind.LENGTH.of(keys.length), **ends)
    if not keys.diameter:
        variant = "" if keys.depth else "open"
        yield clause("channel_banks", variant, depth=depth(keys.depth), freeboard=depth(keys.least_freeboard))
    yield clause("channel_lining", n=keys.n)
    if keys.gate:
        opening = gate_opening(results, channel)
        yield clause("sluice_gate", "" if opening else "open", width=depth(keys.gate.width), opening=depth(opening))
    if keys.basin and (jump := channel.jump):
        length = keys.basin.length or (jump.length and _up(results, jump.length))
        sizes = {"width": depth(keys.basin.width), "length": Kind.LENGTH.maybe(length)}
        yield clause("basin", "" if length else "open", outlet=results.duty.state.outlet.name, **sizes)
        if keys.basin.floor_level is not None:
            yield clause("basin_floor", level=Kind.LEVEL.of(keys.basin.floor_level))
        if jump.sequent_depth:
            deepest = max(jump.sequent_depth, jump.tailwater_depth or 0)
            yield clause("basin_walls", depth=depth(_up(results, deepest)), freeboard=depth(keys.least_freeboard))
