"""The head where pipes meet or a device stands, from the balance of its flows."""

from collections.abc import Callable
from dataclasses import dataclass, field

from reportgen.physics.transient.devices import Device, Relief

_HEAD_TOLERANCE = 1e-9
_MOST_TRIALS = 100


def _balance(excess: Callable[[float], float], guess: float, least_slope: float, floor: float) -> float:
    """The head at which `excess` is nought, or the floor if that is higher."""
    at_guess = excess(guess)
    # The pipes alone would make up the excess within this distance, and the devices only help.
    distance = at_guess / least_slope
    if abs(distance) < _HEAD_TOLERANCE:
        return guess
    bound = max(guess - 1.01 * distance, floor)
    at_bound = excess(bound)
    if at_guess * at_bound >= 0:
        return bound
    # Anderson and Björck's false position. scipy's solvers spend longer on each call than this does on its answer.
    for _ in range(_MOST_TRIALS):
        head = bound - at_bound * (bound - guess) / (at_bound - at_guess)
        at_head = excess(head)
        if min(abs(at_head) / least_slope, abs(bound - guess)) < _HEAD_TOLERANCE:
            break
        if at_head * at_bound < 0:
            guess, at_guess = bound, at_bound
        else:
            shrink = 1 - at_head / at_bound
            at_guess *= shrink if shrink > 0 else 0.5
        bound, at_bound = head, at_head
    return head


@dataclass(slots=True)
class Node:
    # The computing points by which pipes arrive and leave. A tank part-way along a pipe has one point in both.
    arriving: list[int]
    leaving: list[int]
    head: float
    # The head at which a cavity opens: of air if the node is `vented`, and otherwise of vapour.
    floor: float
    vented: bool
    time_step: float
    fixed: bool = False
    # An imbalance of the steady flows that no device accounts for.
    constant_outflow: float = 0.0
    devices: list[Device] = field(default_factory=list)
    relief: Relief | None = None
    cavity: float = 0.0
    greatest_cavity: float = 0.0
    # In the coming step, the pipes bring supply − admittance × head.
    supply: float = 0.0
    admittance: float = 0.0

    def head_with(self, drawn: Callable[[float], float]) -> float:
        """What its next head would be, with this outflow alone."""
        supply, admittance = self.supply - self.cavity / self.time_step, self.admittance
        return _balance(lambda head: admittance * head - supply + drawn(head), self.head, admittance, self.floor)

    def advance(self) -> float:
        if self.fixed:
            return self.head
        # A cavity must be filled before the head can rise.
        supply, admittance = self.supply - (self.constant_outflow + self.cavity / self.time_step), self.admittance
        if self.devices:
            self.head, shortfall = self._with_devices(supply, admittance)
        else:
            self.head = max(supply / admittance, self.floor)
            shortfall = admittance * self.head - supply
        self.cavity = max(shortfall, 0.0) * self.time_step if self.head <= self.floor else 0.0
        if self.cavity > self.greatest_cavity:
            self.greatest_cavity = self.cavity
        return self.head

    def _with_devices(self, supply: float, admittance: float) -> tuple[float, float]:
        devices, relief = self.devices, self.relief

        def excess(head: float) -> float:
            total = admittance * head - supply
            for device in devices:
                total += device.outflow(head)
            return total

        head = _balance(excess, self.head, admittance, self.floor)
        relieved = 0.0
        if relief and head > max(relief.set_head, self.floor):
            # Wide open, unless that would draw the head below the set one.
            lowest = max(relief.set_head, self.floor)
            head = _balance(lambda trial: excess(trial) + relief.capacity(trial), head, admittance, lowest)
            relieved = -excess(head)
            relief.volume += relieved * self.time_step
        shortfall = excess(head) + relieved if head <= self.floor else 0.0
        for device in devices:
            device.advance(head)
        return head, shortfall
