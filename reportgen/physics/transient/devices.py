"""What takes water from a node or gives it. Each one's outflow never falls as the head rises.

Stores are integrated by the second-order backward difference. It neither damps a slow swing, as Euler's rule would,
nor rings on a small store, as the trapezium rule would.
"""

from math import copysign, inf, sqrt
from typing import Protocol

from reportgen.core.units import GRAVITY
from reportgen.physics.transient.model import AirVessel, ReliefValve

# An orifice cannot be fitted to no head at all.
_LEAST_LOSS = 1e-4
_LEAST_GAS_HEAD = 1e-3
_MOST_ITERATIONS = 100


class Device(Protocol):
    def outflow(self, head: float) -> float:
        """What would leave the node at the end of the coming step, at this head."""

    def advance(self, head: float) -> None:
        """End the step at this head."""


class Outlet:
    """A valve and an orifice in series, fitted to the steady flow. With no `level`, it leads into a free level."""

    def __init__(
        self, flow: float, head: float, level: float | None, open_loss: float = 0.0, closing_steps: float = inf
    ) -> None:
        self._flow = abs(flow)
        self._valve_loss = max(open_loss, _LEAST_LOSS)
        self._orifice_loss = 0.0 if level is None else max(head - level - self._valve_loss, 0.0)
        self._head_behind = head - copysign(self._valve_loss + self._orifice_loss, flow)
        self._both_ways = level is None
        self._closing_steps = closing_steps
        self._steps = 0
        self._conductance = 0.0
        self.advance(head)

    def outflow(self, head: float) -> float:
        drop = head - self._head_behind
        if drop >= 0:
            return self._conductance * sqrt(drop)
        return -self._conductance * sqrt(-drop) if self._both_ways else 0.0

    def advance(self, head: float) -> None:
        self._steps += 1
        opening = 1 - self._steps / self._closing_steps if self._steps < self._closing_steps else 0.0
        self._conductance = self._flow * opening / sqrt(self._valve_loss + self._orifice_loss * opening**2)


class Tank:
    def __init__(self, area: float, head: float, time_step: float) -> None:
        self._storage = 1.5 * area / time_step
        self._level = self._level_without_flow = head

    def outflow(self, head: float) -> float:
        return self._storage * (head - self._level_without_flow)

    def advance(self, head: float) -> None:
        self._level_without_flow = head + (head - self._level) / 3
        self._level = head


class Vessel:
    def __init__(self, vessel: AirVessel, head: float, atmospheric_head: float, time_step: float) -> None:
        self._vessel = vessel
        self._vacuum = vessel.level - atmospheric_head
        if head <= self._vacuum or vessel.gas_volume <= 0:
            raise ValueError("an air vessel needs some gas, at a pressure above vacuum")
        self._constant: float = (head - self._vacuum) * vessel.gas_volume**vessel.exponent
        self._span = time_step / 1.5
        self._volume_without_flow = self._trial_volume = vessel.gas_volume
        self.gas_volumes = [vessel.gas_volume]

    def outflow(self, head: float) -> float:
        """Newton's method on the gas law, with the throttle's quadratic solved exactly in each round."""
        vessel, span, unmoved, volume = self._vessel, self._span, self._volume_without_flow, self._trial_volume
        absolute = max(head - self._vacuum, _LEAST_GAS_HEAD)
        for _ in range(_MOST_ITERATIONS):
            gas_head = self._constant / volume**vessel.exponent
            stiffness = vessel.exponent * gas_head / volume
            drive = absolute - gas_head + stiffness * (unmoved - volume)
            throttle = vessel.inflow_resistance if drive > 0 else -vessel.outflow_resistance
            slope = stiffness * span
            flow: float = 2 * drive / (slope + sqrt(slope * slope + 4 * throttle * drive))
            change = unmoved - span * flow - volume
            volume += max(change, -volume / 2)
            # The error left is about the square of the last change.
            if abs(change) < 1e-6 * volume:
                break
        self._trial_volume = volume
        return flow

    def advance(self, head: float) -> None:
        self.outflow(head)
        volume = self._trial_volume
        self._volume_without_flow = volume + (volume - self.gas_volumes[-1]) / 3
        self.gas_volumes.append(volume)


class Relief:
    """Not a `Device`: at its set head it passes any flow up to its capacity, so the node decides how much."""

    def __init__(self, valve: ReliefValve) -> None:
        self.set_head = max(valve.set_head, valve.level)
        self.volume = 0.0
        self._valve = valve

    def capacity(self, head: float) -> float:
        return self._valve.flow_area * sqrt(2 * GRAVITY * max(head - self._valve.level, 0.0))
