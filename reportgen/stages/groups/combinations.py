"""Each combination of unlike pumps that can run, and where it meets the system."""

from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np
from scipy.optimize import brentq

from reportgen.physics.hydraulics.curves import Point
from reportgen.stages.groups.branch import Branch, Counts, Delivery, station_point
from reportgen.stages.network.states import Corner
from reportgen.stages.pumps.operating_point import OperatingPoint

# Of the station's flow. The pumps' flows add up to it more closely than this, or they have found no balance.
_BALANCE = 1e-3
_SAMPLES, _NEAR = 20, 1e-4


def combinations(branches: Sequence[Branch]) -> list[Counts]:
    """All the duty pumps come first, and the groups that run alone last."""
    alone = [each.system.runs_alone for each in branches]
    ranges = [(0,) if is_alone else range(each.duty, -1, -1) for each, is_alone in zip(branches, alone, strict=True)]
    found = sorted((counts for counts in product(*ranges) if any(counts)), key=lambda counts: -sum(counts))
    for place in (place for place, is_alone in enumerate(alone) if is_alone):
        for count in range(branches[place].duty, 0, -1):
            found.append(tuple(count if at == place else 0 for at in range(len(branches))))
    return found


def deliveries(branches: Sequence[Branch], counts: Counts, lift: float, levels: Corner) -> list[Delivery]:
    pairs = zip(branches, counts, strict=True)
    return [each.against(lift, levels.pipe_condition) if count else Delivery(0.0) for each, count in pairs]


def total(counts: Counts, gives: Sequence[Delivery]) -> float:
    return sum(count * each.flow for count, each in zip(counts, gives, strict=True))


def at_full_speed(branches: Sequence[Branch], counts: Counts, levels: Corner) -> OperatingPoint:
    return station_point(branches, counts, levels, *_balance(branches, counts, levels))


def _balance(branches: Sequence[Branch], counts: Counts, levels: Corner) -> tuple[float, list[Delivery], float]:
    """The station's flow, at whose lift the pumps give just that flow; what each gives; and what a valve holds back."""
    system, corner = branches[0].system, branches[0].corner((1,) + (0,) * (len(counts) - 1), levels)

    @cache
    def needed(flow: float) -> float:
        return system.lift(system.at(corner, flow, is_throttled=True))

    def gives(lift: float) -> list[Delivery]:
        return deliveries(branches, counts, lift, levels)

    def excess(lift: float, flow: float) -> float:
        return total(counts, gives(lift)) - flow

    if excess(needed(0.0), 0.0) <= 0:
        return 0.0, gives(needed(0.0)), 0.0
    most = 1.001 * sum(count * each.greatest_flow for each, count in zip(branches, counts, strict=True))
    flow = float(brentq(lambda flow: excess(needed(flow), flow), 0, most, xtol=1e-13))
    lift = needed(flow)
    if system.pipework.controlled:
        # Where a valve sets the flow, the system curve is upright, and only the pumps tell the lift.
        low, high = needed(0.999 * flow), needed(1.001 * flow)
        if excess(low, flow) > 0 > excess(high, flow):
            lift = float(brentq(excess, low, high, (flow,), xtol=1e-9))
    if abs(excess(lift, flow)) <= _BALANCE * flow:
        return flow, gives(lift), lift - needed(flow)
    # The lift is at the top of a curve that droops. That pump falls off it, and its check valve shuts.
    before, after = gives(lift - _NEAR), gives(lift + _NEAR)
    place = max((at for at, count in enumerate(counts) if count), key=lambda at: before[at].flow - after[at].flow)
    flow, others, surplus = _balance(branches, (*counts[:place], 0, *counts[place + 1 :]), levels)
    return flow, [*others[:place], Delivery(0.0, "no_flow", is_unsteady=True), *others[place + 1 :]], surplus


def combined_curve(branches: Sequence[Branch], counts: Counts) -> list[Point]:
    """The station's flow at each lift, with aged pipes, as far as every pump that runs is on its curve."""
    running = [each for each, count in zip(branches, counts, strict=True) if count]
    lifts: list[float] = []
    for each in running:
        if each.curve is None:
            return []
        flows = np.linspace(each.curve.head.flows[0], each.curve.head.flows[-1], _SAMPLES).tolist()
        lifts += [each.curve.head.within(flow) - each.head_for(0, flow, "aged") + 1e-9 for flow in flows]
    found = ((deliveries(branches, counts, lift, Corner(1)), lift) for lift in sorted(lifts, reverse=True))
    return [
        (total(counts, gives), lift) for gives, lift in found if all(each.miss in (None, "no_flow") for each in gives)
    ]
