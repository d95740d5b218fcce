"""For each demand, which pumps run at what speed for the least energy?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, permutations
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from reportgen.core.working import Working, at_most
from reportgen.stages.groups.branch import Branch, Counts, Delivery, counts_of, station_point
from reportgen.stages.groups.combinations import combinations, deliveries, total
from reportgen.stages.network.states import Corner
from reportgen.stages.pumps.operating_point import OperatingPoint, powers
from reportgen.stages.stage import Json, Stage

# The range of demand is tried at so many flows, and each change is then closed in on by halves.
_FLOWS, _HALVINGS = 40, 7
# Of the power. Unless it saves this much, no more pumps are started, and the last groups are not preferred.
_ALIKE = 1e-3


class Losses(NamedTuple):
    """Between a group's pumps and the mains."""

    shaft_loss: float
    efficiency: float


class Way(NamedTuple):
    """One way to give a flow."""

    flow: float
    counts: Counts
    gives: tuple[Delivery, ...]
    # From the mains.
    power: float
    is_outside_region: bool
    # The head that a closed zone holds back.
    surplus: float = 0.0
    # Where the pumps stop and start: those that run for the rest of the time.
    otherwise: Counts | None = None

    @property
    def kind(self) -> object:
        return self.counts, self.otherwise, self.is_outside_region


class Step(NamedTuple):
    """A range of demand that the same pumps serve, by its two ends."""

    low: Way
    high: Way


@dataclass(frozen=True)
class Staging(Stage):
    """In the design corner."""

    branches: tuple[Branch, ...]
    losses: tuple[Losses, ...]
    # Each combination at full speed.
    points: tuple[OperatingPoint, ...]

    @property
    def greatest_flow(self) -> float:
        return max((point.flow or 0 for point in self.points), default=0)

    @cached_property
    def steps(self) -> list[Step]:
        flows = np.linspace(0, self.greatest_flow, _FLOWS + 1)[1:].tolist()
        found = {flow: self.best(flow) for flow in sorted({*flows, *(each.flow for each in self._cycled if each.flow)})}
        for low, high in list(zip(found, list(found)[1:], strict=False)):
            for _ in range(_HALVINGS if _kind(found[low]) != _kind(found[high]) else 0):
                middle = (low + high) / 2
                found[middle] = self.best(middle)
                low, high = (middle, high) if _kind(found[middle]) == _kind(found[low]) else (low, middle)
        runs = (list(run) for _, run in groupby((found[flow] for flow in sorted(found)), _kind))
        steps = [Step(run[0], run[-1]) for run in runs if run[0] and run[-1]]
        # No control could tell so narrow a step from its neighbours.
        wide = [each for each in steps if each.high.flow - each.low.flow > self.greatest_flow / 500]
        if wide and (first := wide[-1].low).counts == (top := steps[-1].high).counts:
            return [*wide[:-1], Step(first, top._replace(otherwise=first.otherwise))]
        return wide + steps[-1:]

    def best(self, flow: float) -> Way | None:
        """That which takes least power, of those inside the preferred region if there are any.

        A group that runs alone is there for the low flows, and so takes any that it can give.
        """
        levels = Corner(1)
        ways = [*self.steady(flow, levels, combinations(self.branches)), *self._cycling(flow)]
        alone = {at for at, each in enumerate(self.branches) if each.system.runs_alone}
        ways = [each for each in ways if any(each.counts[at] for at in alone)] or ways
        inside = [each for each in ways if not each.is_outside_region] or ways
        least = min((each.power for each in inside), default=0)
        near = (each for each in inside if each.power <= least * (1 + _ALIKE))
        return min(near, key=lambda each: (sum(each.counts), each.counts[::-1], each.power), default=None)

    def steady(self, flow: float, levels: Corner, tried: Sequence[Counts]) -> Iterator[Way]:
        system = self.branches[0].system
        lift = system.lift(system.at(replace(levels, pumps_running=1, beside=()), flow))
        full = deliveries(self.branches, (1,) * len(self.branches), lift, levels)
        for counts in tried:
            gives, surplus = [each if count else Delivery(0.0) for each, count in zip(full, counts, strict=True)], 0.0
            driven = [at for at, count in enumerate(counts) if count and self.branches[at].has_drive]
            if total(counts, gives) < flow * (1 - 1e-6):
                continue
            if driven:
                slowed = self._slowed(counts, gives, driven, flow, lift, levels)
            elif not self.has_storage:
                surplus, slowed = self._held_back(counts, flow, lift, levels)
            if (
                (driven or not self.has_storage)
                and slowed
                and (way := self._way(flow, counts, slowed, lift + surplus, levels))
            ):
                yield way._replace(surplus=surplus)

    def point(self, way: Way, levels: Corner) -> OperatingPoint | None:
        """None where the pumps stop and start."""
        return (
            None
            if way.otherwise
            else station_point(self.branches, way.counts, levels, way.flow, way.gives, way.surplus)
        )

    @property
    def has_storage(self) -> bool:
        system = self.branches[0].system
        return bool(system.free_outlets or system.waterway.pressure_vessel)

    def speed(self, way: Way, place: int) -> float | None:
        curve, ratio = self.branches[place].curve, way.gives[place].ratio
        return curve.speed * min(ratio, 1) if curve and curve.speed and ratio else None

    def _slowed(
        self, counts: Counts, gives: list[Delivery], driven: list[int], flow: float, lift: float, levels: Corner
    ) -> list[Delivery] | None:
        """The drives give what the others leave, each in proportion to what it could give."""
        able = sum(counts[at] * gives[at].flow for at in driven)
        if not able or (share := 1 - (total(counts, gives) - flow) / able) <= 0:
            return None
        slowed = {
            at: self.branches[at].slowed_to(share * gives[at].flow, lift, levels.pipe_condition)
            for at in driven
            if gives[at].flow
        }
        return [slowed.get(at) or each for at, each in enumerate(gives)] if all(slowed.values()) else None

    def _held_back(
        self, counts: Counts, flow: float, lift: float, levels: Corner
    ) -> tuple[float, list[Delivery] | None]:
        """With no drive and no storage, the pumps ride back on their curves."""

        def excess(surplus: float) -> float:
            return total(counts, deliveries(self.branches, counts, lift + surplus, levels)) - flow

        top = max(max(each.curve.head.values) for each in self.branches if each.curve) - lift + 1
        if excess(top) >= 0:
            return 0.0, None
        surplus = float(brentq(excess, 0, top, xtol=1e-7)) if excess(0) > 0 else 0.0
        gives = deliveries(self.branches, counts, lift + surplus, levels)
        return surplus, gives if abs(total(counts, gives) - flow) < 1e-3 * flow else None

    def _way(self, flow: float, counts: Counts, gives: Sequence[Delivery], lift: float, levels: Corner) -> Way | None:
        power, is_outside = 0.0, False
        for branch, losses, count, each in zip(self.branches, self.losses, counts, gives, strict=True):
            if not count:
                continue
            head, system = branch.head_for(lift, each.flow, levels.pipe_condition), branch.system
            shaft = powers(system.conditions.density, each.flow, head, branch.efficiency(each))[1]
            if each.miss or shaft is None or branch.curve is None:
                return None
            power += count * (shaft + losses.shaft_loss) / losses.efficiency
            if best := branch.curve.best_flow:
                (least, most), ratio = system.waterway.criteria.region, each.flow / (best * (each.ratio or 1))
                is_outside |= not (at_most(least, ratio) and at_most(ratio, most))
        return Way(flow, counts, tuple(gives), power, is_outside)

    @cached_property
    def _cycled(self) -> list[Way]:
        """Standing still, and each combination of groups that a tank or a vessel lets stop and start."""
        system, none = self.branches[0].system, (0,) * len(self.branches)
        found = [Way(0.0, none, (Delivery(0.0),) * len(none), 0.0, False)]
        for point in self.points if self.has_storage else ():
            counts = counts_of(point)
            if point.state and system.shares:
                gives = [Delivery(each.pump_flow or 0, each.miss) if each else Delivery(0.0) for each in point.groups]
                found += filter(
                    None, [self._way(point.state.flow, counts, gives, system.lift(point.state), point.corner)]
                )
        return found

    def _cycling(self, flow: float) -> Iterator[Way]:
        """The time is shared between two combinations, whose flows lie on either side of the demand."""
        for low, high in permutations(self._cycled, 2):
            if low.flow < flow <= high.flow * (1 + 1e-9):
                power = low.power + (high.power - low.power) * (flow - low.flow) / (high.flow - low.flow)
                is_outside = low.is_outside_region or high.is_outside_region
                yield high._replace(flow=flow, power=power, is_outside_region=is_outside, otherwise=low.counts)

    def published(self) -> Json:
        def groups(step: Step) -> Json:
            return {
                each.name: {
                    "running": step.high.counts[at],
                    "least_speed_rpm": self.speed(step.low, at),
                    "greatest_speed_rpm": self.speed(step.high, at),
                }
                for at, each in enumerate(self.branches)
            }

        if not self.branches[0].system.shares:
            return {}
        steps = [
            {
                "from_m3_s": each.low.flow,
                "to_m3_s": each.high.flow,
                "power_w": each.high.power,
                "stops_and_starts": each.high.otherwise is not None,
                "groups": groups(each),
            }
            for each in self.steps
        ]
        return {"staging": steps}


def _kind(way: Way | None) -> object:
    return way and way.kind


def stage_pumps(branches: Sequence[Branch], losses: Sequence[Losses], points: Sequence[OperatingPoint]) -> Staging:
    hardest = (each for each in points if replace(each.corner, pumps_running=1, beside=()) == Corner(1))
    return Staging(Working().record(), tuple(branches), tuple(losses), tuple(hardest))
