"""One step of the method of characteristics, at every computing point together."""

from collections.abc import Sequence

import numpy as np

from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.transient.grid import Grid
from reportgen.physics.transient.nodes import Node


class Waves:
    def __init__(self, grid: Grid, nodes: Sequence[Node], floor: Array, time_step: float) -> None:
        self._grid, self._nodes, self._time_step = grid, nodes, time_step
        self.head = grid.head.copy()
        # The flows on a point's two sides differ while it holds a cavity or a tank.
        self._arriving, self._leaving = grid.flow.copy(), grid.flow.copy()
        # Nodes keep their own cavities, and overwrite what the arrays give at their points.
        floor = floor.copy()
        for node in nodes:
            floor[node.arriving + node.leaving] = -np.inf
        self._floor = floor[1:-1]
        self._cavities: Array | None = None
        self.greatest_cavities = np.zeros(len(floor))

    def advance(self) -> None:
        head, arriving, leaving = self.head, self._arriving, self._leaving
        impedance, resistance = self._grid.impedance, self._grid.resistance
        # A point tells the next that head = forward − slope × flow, and the one before that head = backward + slope ×
        # flow. Friction is in the slope, as old flow × new flow, which is stable however great it is.
        forward = head + impedance * leaving
        backward = head - impedance * arriving
        forward_slope = impedance + resistance * np.abs(leaving)
        backward_slope = impedance + resistance * np.abs(arriving)

        flow = (forward[:-2] - backward[2:]) / (forward_slope[:-2] + backward_slope[2:])
        inner = forward[:-2] - forward_slope[:-2] * flow
        if self._cavities is None and not np.count_nonzero(inner < self._floor):
            arriving[1:-1] = leaving[1:-1] = flow
        else:
            inner = self._with_cavities(inner, 1 / forward_slope[:-2] + 1 / backward_slope[2:])
            arriving[1:-1] = (forward[:-2] - inner) / forward_slope[:-2]
            leaving[1:-1] = (inner - backward[2:]) / backward_slope[2:]
        head[1:-1] = inner

        every_side, one_way = [], self._grid.one_way
        for node in self._nodes:
            sides = [
                (point, arriving, forward.item(point - 1), forward_slope.item(point - 1), 1) for point in node.arriving
            ]
            for point in node.leaving:
                sides.append((point, leaving, backward.item(point + 1), backward_slope.item(point + 1), -1))
            for side in [side for side in sides if side[0] in one_way] if one_way else ():
                point, flows, still_head, _, sign = side
                if sign * (still_head - node.head) * one_way[point] < 0:
                    sides = [each for each in sides if each is not side]
                    head[point], flows[point] = still_head, 0.0
            supply = admittance = 0.0
            for _, _, still_head, slope, _ in sides:
                supply += still_head / slope
                admittance += 1 / slope
            node.supply, node.admittance = supply, admittance
            every_side.append(sides)
        for node, sides in zip(self._nodes, every_side, strict=True):
            node_head = node.advance()
            for point, flows, still_head, slope, sign in sides:
                head[point] = node_head
                flows[point] = sign * (still_head - node_head) / slope

    def _with_cavities(self, head: Array, admittance: Array) -> Array:
        """A cavity is filled exactly in the step in which it closes, so that no water is lost or made."""
        volume_per_head = admittance * self._time_step
        if self._cavities is not None:
            head = head - self._cavities / volume_per_head
        held: Array = np.maximum(head, self._floor)
        cavities = (held - head) * volume_per_head
        np.maximum(self.greatest_cavities[1:-1], cavities, out=self.greatest_cavities[1:-1])
        self._cavities = cavities if np.count_nonzero(cavities) else None
        return held
