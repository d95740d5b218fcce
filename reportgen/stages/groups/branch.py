"""One group's pumps with their own pipes. All groups work against the same lift."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.physics.hydraulics.affinity import ratio_to_meet
from reportgen.physics.hydraulics.curves import crossings
from reportgen.physics.hydraulics.friction import pipe_flow
from reportgen.stages.network.pipework import Condition
from reportgen.stages.network.states import Corner
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import Miss, OperatingPoint, point_at

# By group: how many of its pumps run.
Counts = tuple[int, ...]
# A drive meets the design point itself to within this.
_FULL_SPEED = 1.002


class Delivery(NamedTuple):
    """What each running pump of a group gives."""

    flow: float
    miss: Miss | None = None
    # Its curve has this head twice, or it cannot open its valve against it.
    is_unsteady: bool = False
    # Of the design's speed, where a drive has slowed it.
    ratio: float | None = None


@dataclass(frozen=True)
class Branch:
    name: str
    system: System
    # Without one, each pump is taken to give its design flow.
    curve: PumpCurve | None
    has_drive: bool

    @property
    def duty(self) -> int:
        return self.system.waterway.pumps.duty

    @property
    def greatest_flow(self) -> float:
        return self.curve.head.flows[-1] if self.curve else self.system.design_pump_flow

    def head_for(self, lift: float, flow: float, condition: Condition) -> float:
        own = (pipe.resistances[condition] for pipe in self.system.pipework.pipes if pipe.is_per_pump)
        return lift + sum(pipe_flow(each, flow, self.system.conditions.viscosity).loss for each in own)

    def against(self, lift: float, condition: Condition) -> Delivery:
        """At full speed. Off its curve, the flow is that of the nearer end, and serves only to steer a search."""
        if self.curve is None:
            return Delivery(self.greatest_flow)
        head = self.curve.head
        if head.values[-1] > self.head_for(lift, head.flows[-1], condition):
            return Delivery(head.flows[-1], "beyond_curve")
        flows = crossings(head, lambda flow: self.head_for(lift, flow, condition)) if lift < max(head.values) else []
        if flows:
            return Delivery(flows[-1], is_unsteady=len(flows) > 1)
        return Delivery(head.flows[0], "before_curve") if self.curve.shut_off_head is None else Delivery(0.0, "no_flow")

    def slowed_to(self, flow: float, lift: float, condition: Condition) -> Delivery | None:
        assert self.curve
        ratio = ratio_to_meet(self.curve.head, flow, self.head_for(lift, flow, condition))
        return Delivery(flow, ratio=ratio) if ratio and ratio <= _FULL_SPEED else None

    def efficiency(self, delivery: Delivery) -> float | None:
        if self.curve and self.curve.efficiency:
            return self.curve.efficiency.at(delivery.flow / (delivery.ratio or 1))
        return self.system.waterway.pumps.efficiency

    def corner(self, counts: Counts, levels: Corner) -> Corner:
        place = self.system.place
        beside = counts[:place] + counts[place + 1 :]
        return replace(levels, pumps_running=counts[place], beside=beside if any(beside) else ())

    def point(self, corner: Corner, flow: float, delivery: Delivery, surplus: float) -> OperatingPoint:
        """`flow` is the station's. `surplus` is the head that a zone's draws, or a valve, hold back."""
        system, curve, ratio = self.system, self.curve, delivery.ratio or 1.0
        crossed = 2 if delivery.is_unsteady else 1
        if delivery.miss:
            return OperatingPoint(corner, miss=delivery.miss, crossings=crossed)
        state = system.at(corner, flow, pump_flow=delivery.flow, is_throttled=True)
        state = system.with_pump_head(state, state.pump_head + surplus) if surplus else state
        required = curve.npshr.at(delivery.flow / ratio) if curve and curve.npshr else None
        best = curve.best_flow * ratio if curve and curve.best_flow else None
        point = point_at(system, state, self.efficiency(delivery), required and required * ratio**2, best, crossed)
        return replace(point, speed=curve.speed * ratio) if delivery.ratio and curve and curve.speed else point


def station_point(
    branches: Sequence[Branch],
    counts: Counts,
    levels: Corner,
    flow: float,
    gives: Sequence[Delivery],
    surplus: float = 0,
) -> OperatingPoint:
    """The whole station, as its first group sees it. No flow is known while any pump is off its curve."""
    first, corner = branches[0], branches[0].corner(counts, levels)
    missed = [
        each.miss for count, each in zip(counts, gives, strict=True) if count and each.miss not in (None, "no_flow")
    ]
    if missed:
        gives = [each if each.miss not in (None, "no_flow") else Delivery(0.0, "other_off_curve") for each in gives]
    own = tuple(
        branch.point(branch.corner(counts, levels), flow, delivery, surplus) if count else None
        for branch, count, delivery in zip(branches, counts, gives, strict=True)
    )
    if missed or not flow:
        return OperatingPoint(corner, miss=missed[0] if missed else "no_flow", groups=own)
    if (state := own[0].state if own[0] else None) is None:
        state = first.system.at(corner, flow, pump_flow=0.0, is_throttled=True)
        state = first.system.with_pump_head(state, state.pump_head + surplus) if surplus else state
    speed = next((each.speed for each in own if each and each.speed), None)
    return OperatingPoint(corner, state, speed=speed, groups=own)


def counts_of(point: OperatingPoint) -> Counts:
    return tuple(each.corner.pumps_running if each else 0 for each in point.groups)
