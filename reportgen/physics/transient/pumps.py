"""The pumps behind their check valve, running on or running down.

The affinity laws bring every speed back to one curve, of lift / speed² against flow / speed. Below its first point
the head is held, and a hump is levelled so that each lift has one flow. Past its last point the head falls as a
quadratic, whose square term is what a stopped pump loses. The shaft power is held beyond both ends.
"""

from bisect import bisect_right
from collections.abc import Sequence
from math import pi, sqrt

import numpy as np

from reportgen.physics.transient.model import Pumps
from reportgen.physics.transient.nodes import Node

_SAMPLES = 64
# A level stretch is tilted by this share of the pumps' head over the whole curve, so that it can be read backwards.
_LEAST_FALL = 1e-3


def _shaft_power(pumps: Pumps, flow: float) -> float:
    curve = pumps.shaft_power
    return max(curve.within(min(max(flow, curve.flows[0]), curve.flows[-1])), 0.0)


def _twice_kinetic_energy(pumps: Pumps) -> float:
    return pumps.inertia * (pumps.speed * pi / 30) ** 2


def half_speed_time(pumps: Pumps, station_flow: float) -> float:
    """How long the run-down would take to halve the speed, were the torque to go with its square."""
    power = _shaft_power(pumps, station_flow * pumps.share / pumps.in_parallel)
    return _twice_kinetic_energy(pumps) / power if power else 0.0


class Station:
    """Flows are those of all its like pumps, and a lift is the node's head over the source's."""

    def __init__(self, pumps: Pumps, flow: float, head: float, time_step: float, *, tripped: bool) -> None:
        curve = pumps.head.scaled(pumps.in_parallel, pumps.in_series)
        flow, last, peak = max(flow, 0.0), curve.flows[-1], max(curve.values)
        # The parabola from the peak through the last point; for a flat curve, one spent by about twice the flow.
        fall = max(peak - curve.values[-1], peak / 4) / last**2

        def lift(at: float) -> float:
            on_curve = curve.within(min(max(at, curve.flows[0]), last))
            return on_curve - fall * max(at**2 - last**2, 0.0) - pumps.resistance * at**2

        samples = np.linspace(0, max(last, flow), _SAMPLES).tolist()
        flows = sorted([flow, *(each for each in samples if abs(each - flow) > 1e-9 * last)])
        offset = head - pumps.source_head - lift(flow)
        if flow == 0:
            # A shut check valve may be holding back more than the pumps can lift.
            offset = min(offset, 0.0)
        lifts = [lift(each) + offset for each in flows]
        duty, tilt = flows.index(flow), _LEAST_FALL * peak / last
        for at in range(duty - 1, -1, -1):
            lifts[at] = max(lifts[at], lifts[at + 1] + tilt * (flows[at + 1] - flows[at]))
        for at in range(duty + 1, len(flows)):
            lifts[at] = min(lifts[at], lifts[at - 1] - tilt * (flows[at] - flows[at - 1]))

        # In rising order of lift, for bisection.
        self._lifts, self._flows = lifts[::-1], flows[::-1]
        self._powers = [_shaft_power(pumps, each / pumps.in_parallel) for each in self._flows]
        self._loss = fall + pumps.resistance
        self.source_head = pumps.source_head
        self._power = _shaft_power(pumps, flow / pumps.in_parallel)
        self._slowing = time_step / _twice_kinetic_energy(pumps) if tripped and pumps.inertia > 0 else 0.0
        # As a share of the running speed, at the end of the coming step.
        self._speed = 0.0 if tripped and not self._slowing else 1 / (1 + self._slowing * self._power)

    def _read(self, values: list[float], lift: float) -> float:
        lifts = self._lifts
        above = bisect_right(lifts, lift)
        if above == 0:
            return values[0]
        if above == len(lifts):
            return values[-1]
        share = (lift - lifts[above - 1]) / (lifts[above] - lifts[above - 1])
        return values[above - 1] + share * (values[above] - values[above - 1])

    def outflow(self, head: float) -> float:
        lift, speed = head - self.source_head, self._speed
        square = speed * speed
        past_end = square * self._lifts[0] - lift
        if past_end >= 0:
            return -sqrt(square * self._flows[0] ** 2 + past_end / self._loss)
        if lift >= square * self._lifts[-1]:
            return 0.0
        return -speed * self._read(self._flows, lift / square)

    def advance(self, head: float) -> None:
        square = self._speed**2
        if not (self._slowing and square):
            return
        power = self._read(self._powers, (head - self.source_head) / square)
        midway = max(1.5 * power - 0.5 * self._power, 0.0)
        self._power = power
        # With the torque as speed², 1 / speed grows in a straight line, so no step can overshoot a standstill.
        self._speed /= 1 + self._speed * self._slowing * midway


class FedStations:
    """Pumps that draw from a suction main, whose head rises as their flow falls. Its node moves on after theirs."""

    def __init__(self, stations: Sequence[Station], inlet: Node) -> None:
        self._stations, self._inlet = stations, inlet

    def outflow(self, head: float) -> float:
        def drawn(source_head: float) -> float:
            for station in self._stations:
                station.source_head = source_head
            return -sum(station.outflow(head) for station in self._stations)

        return -drawn(self._inlet.head_with(drawn))

    def advance(self, head: float) -> None:
        self._inlet.constant_outflow = -self.outflow(head)
        for station in self._stations:
            station.advance(head)
