"""Thousands of pump curves read at once, for ranking a catalog. It is the same PCHIP that `Curve` uses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.physics.hydraulics.curves import Curve

Array = NDArray[np.float64]


@dataclass(frozen=True)
class CurveBatch:
    """One row a curve. Short rows are padded with NaN, and NaN is also the answer wherever there is none."""

    flows: Array
    values: Array
    slopes: Array

    @classmethod
    def of(cls, curves: Sequence[Curve | None]) -> "CurveBatch":
        counts = np.array([len(curve.flows) if curve else 0 for curve in curves], dtype=int)
        flows, values, slopes = np.full((3, len(curves), counts.max(initial=2)), np.nan)
        for count in np.unique(counts[counts > 1]).tolist():
            rows = np.flatnonzero(counts == count)
            alike = [curve for row in rows.tolist() if (curve := curves[row])]
            flows[rows, :count] = [curve.flows for curve in alike]
            values[rows, :count] = [curve.values for curve in alike]
            slopes[rows, :count] = _slopes(flows[rows, :count], values[rows, :count])
        return cls(flows, values, slopes)

    def rows(self, rows: NDArray[np.intp]) -> "CurveBatch":
        return CurveBatch(self.flows[rows], self.values[rows], self.slopes[rows])

    def at(self, flow: Array) -> Array:
        inside = (self.flows[:, :-1] <= flow[:, None]) & (flow[:, None] <= self.flows[:, 1:])
        return np.where(inside.any(axis=1), self._stretch(inside.argmax(axis=1))(flow), np.nan)

    def crossing(self, system_head: Callable[[Array], Array]) -> tuple[Array, NDArray[np.bool_]]:
        """The greatest flow at which each curve meets the system, and whether it ends still above the system."""
        above = self.values > system_head(self.flows)
        everyone = np.arange(len(above))
        last_above = above.shape[1] - 1 - above[:, ::-1].argmax(axis=1)
        beyond = above.any(axis=1) & (last_above == np.isfinite(self.flows).sum(axis=1) - 1)
        start = np.minimum(last_above, above.shape[1] - 2)
        head, low, high = self._stretch(start), self.flows[everyone, start], self.flows[everyone, start + 1]
        for _ in range(40):
            middle = (low + high) / 2
            is_above = head(middle) > system_head(middle)
            low, high = np.where(is_above, middle, low), np.where(is_above, high, middle)
        return np.where(above.any(axis=1) & ~beyond, high, np.nan), beyond

    def _stretch(self, start: NDArray[np.intp]) -> Callable[[Array], Array]:
        """Each row's cubic from its point `start` to the next."""
        here, there = (np.arange(len(start)), start), (np.arange(len(start)), start + 1)
        origin, value, first, second = self.flows[here], self.values[here], self.slopes[here], self.slopes[there]
        width = self.flows[there] - origin
        chord = (self.values[there] - value) / width
        square, cube = (3 * chord - 2 * first - second) / width, (first + second - 2 * chord) / width**2

        def cubic(flow: Array) -> Array:
            along = flow - origin
            return np.asarray(value + along * (first + along * (square + along * cube)))

        return cubic


def _slopes(flows: Array, values: Array) -> Array:
    """Fritsch and Butland's slopes, which never overshoot a point."""
    widths = np.diff(flows)
    chords = np.diff(values) / widths
    if flows.shape[1] == 2:
        return np.repeat(chords, 2, axis=1)
    before, after = chords[:, :-1], chords[:, 1:]
    weight_before, weight_after = 2 * widths[:, 1:] + widths[:, :-1], widths[:, 1:] + 2 * widths[:, :-1]
    with np.errstate(divide="ignore", invalid="ignore"):
        mean = (weight_before + weight_after) / (weight_before / before + weight_after / after)

    def at_end(end: int, inner: int) -> Array:
        near, far, chord = widths[:, end], widths[:, inner], chords[:, end]
        slope = ((2 * near + far) * chord - near * chords[:, inner]) / (near + far)
        too_steep = (np.sign(chord) != np.sign(chords[:, inner])) & (np.abs(slope) > 3 * np.abs(chord))
        return np.where(np.sign(slope) != np.sign(chord), 0, np.where(too_steep, 3 * chord, slope))

    return np.column_stack([at_end(0, 1), np.where(before * after > 0, mean, 0), at_end(-1, -2)])
