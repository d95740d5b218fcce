"""Pump curves: reading between the published points, never beyond them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

Point = tuple[float, float]


@dataclass(frozen=True)
class Curve:
    """A quantity against flow, through points in rising order of flow."""

    flows: tuple[float, ...]
    values: tuple[float, ...]

    @classmethod
    def through(cls, points: Sequence[Point]) -> "Curve":
        return cls(*zip(*points, strict=True))

    @cached_property
    def _interpolator(self) -> Callable[[float], object]:
        return PchipInterpolator(self.flows, self.values)

    @property
    def points(self) -> list[Point]:
        return list(zip(self.flows, self.values, strict=True))

    def at(self, flow: float) -> float | None:
        slack = 1e-9 * self.flows[-1]
        if not self.flows[0] - slack <= flow <= self.flows[-1] + slack:
            return None
        return self.within(flow)

    def within(self, flow: float) -> float:
        """The value at a flow that the caller knows to be on the curve."""
        return self.values[0] if len(self.flows) == 1 else float(np.asarray(self._interpolator(flow)))

    def scaled(self, flow_factor: float, value_factor: float) -> "Curve":
        return Curve(
            tuple(flow * flow_factor for flow in self.flows), tuple(value * value_factor for value in self.values)
        )

    def peak_flow(self) -> float | None:
        """PCHIP never overshoots, so the peak is at a point. At an end, the true peak is unknown."""
        highest = max(self.values)
        flows = [flow for flow, value in zip(self.flows, self.values, strict=True) if value == highest]
        if flows[0] == self.flows[0] or flows[-1] == self.flows[-1]:
            return None
        return (flows[0] + flows[-1]) / 2

    def rises(self) -> bool:
        """Whether the value climbs with flow by more than the scatter of a digitised curve."""
        lowest = np.minimum.accumulate(self.values)
        return bool(np.any(np.array(self.values) - lowest > 0.002 * max(self.values)))


def crossings(head: Curve, system_head: Callable[[float], float]) -> list[float]:
    """Every flow at which the pump's head equals the system's, in rising order."""

    @cache
    def surplus(flow: float) -> float:
        return head.within(flow) - system_head(flow)

    if all(later < earlier for earlier, later in pairwise(head.values)):
        first, last = head.flows[0], head.flows[-1]
        return [float(brentq(surplus, first, last, xtol=1e-13))] if surplus(first) > 0 >= surplus(last) else []
    # A falling stretch meets a rising system once at most; a rising stretch is searched in parts.
    flows = [head.flows[0]]
    for (start, start_head), (end, end_head) in pairwise(head.points):
        flows += np.linspace(start, end, 17)[1:].tolist() if end_head > start_head else [end]
    samples = [(flow, surplus(flow)) for flow in flows]
    found = [flow for flow, value in samples if value == 0 and flow > 0]
    for (low, at_low), (high, at_high) in pairwise(samples):
        if at_low * at_high < 0:
            found.append(float(brentq(surplus, low, high, xtol=1e-13)))
    return sorted(found)


def completed_head(points: Sequence[Point]) -> Curve | None:
    """H = A − B Qᶜ through one point, or through three that start at shut-off, as EPANET completes them."""
    if len(points) == 1 and points[0][0] > 0:
        flow, head = points[0]
        points = [(0.0, 4 * head / 3), (flow, head), (2 * flow, 0.0)]
    if len(points) != 3 or points[0][0] != 0 or not points[0][1] > points[1][1] > points[2][1]:
        return None
    (_, shut_off), (flow, head), (last_flow, last_head) = points
    exponent = float(np.log((shut_off - last_head) / (shut_off - head)) / np.log(last_flow / flow))
    flows = [*np.linspace(0, flow, 12, endpoint=False).tolist(), *np.linspace(flow, last_flow, 13).tolist()]
    return Curve.through([(each, shut_off - (shut_off - head) * (each / flow) ** exponent) for each in flows])
