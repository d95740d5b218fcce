"""A whole catalog in every corner at once, on a table of the system."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline, PchipInterpolator

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.physics.hydraulics.curve_batch import Array, CurveBatch
from reportgen.physics.hydraulics.duty import HYDRAULIC_POWER, NPSH_NEEDED
from reportgen.stages.network.duty import velocity_limits
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System

_NEAR_ENOUGH = 1.001


@dataclass(frozen=True)
class Points:
    """Where each curve runs in one corner. NaN stands for what is not known."""

    pump_flow: Array
    is_beyond_curve: NDArray[np.bool_]
    pump_head: Array
    efficiency: Array
    shaft_power: Array
    flow_ratio: Array
    npsh_surplus: Array
    # Of the pipe that is nearest to its limit.
    velocity_ratio: Array


class Catalog:
    def __init__(self, system: System, curves: Sequence[PumpCurve]) -> None:
        self._system = system
        self._head, self._efficiency, self._npshr = (
            CurveBatch.of([getattr(curve, name) for curve in curves]) for name in ("head", "efficiency", "npshr")
        )
        self._best_flow = np.array([curve.best_flow or np.nan for curve in curves])
        self._grid = _flow_grid(system, float(np.nanmax(self._head.flows)))

    def points(self, corner: Corner) -> Points:
        table = self._table(corner)
        return self._on(np.array(list(table)), list(table.values()))

    def _table(self, corner: Corner) -> dict[float, State]:
        """By the pump's flow. It closes in on each flow at which a control valve begins to act."""

        def at(flow: float) -> State:
            return self._system.at_pump_flow(corner, flow, is_throttled=True)

        def statuses(state: State) -> list[str]:
            return [valve.status for valve in state.valves.values()]

        table = {flow: at(flow) for flow in self._grid.tolist()}
        for low, high in list(pairwise(table))[1:]:
            while statuses(table[low]) != statuses(table[high]) and high > low * _NEAR_ENOUGH:
                middle = (low + high) / 2
                table[middle] = at(middle)
                low, high = (middle, high) if statuses(table[middle]) == statuses(table[low]) else (low, middle)
        return dict(sorted(table.items()))

    def _on(self, grid: Array, states: list[State]) -> Points:
        system = self._system
        # Where a crest or a valve takes over, the system curve has a corner that a spline would overshoot.
        fit = PchipInterpolator if any(state.crest or state.valves for state in states) else CubicSpline
        system_head: Callable[[Array], Array] = fit(grid, [state.pump_head for state in states])
        flow, beyond = self._head.crossing(system_head)
        # Against a valve that limits the flow, the system curve is too steep to give the head.
        head = self._head.at(flow) if states[0].valves else system_head(flow)
        efficiency = self._efficiency.at(flow)
        water_power = HYDRAULIC_POWER.on_arrays(density=system.conditions.density, pump_flow=flow, pump_head=head)
        surplus = np.full_like(flow, np.nan)
        if system.waterway.pumps.level is not None:
            available = CubicSpline(grid, [system.npsh_available(state) or 0 for state in states])(flow)
            surplus = available - NPSH_NEEDED.on_arrays(npsh_required=self._npshr.at(flow), **system.npsh_criteria)
        limits = {pipe.name: velocity_limits(system, pipe)[1] or 1e-9 for pipe in system.pipework.pipes}
        fastest = [max(each.velocity / limits[name] for name, each in state.pipes.items()) for state in states]
        return Points(
            pump_flow=flow,
            is_beyond_curve=beyond,
            pump_head=head,
            efficiency=efficiency,
            shaft_power=water_power / np.where((efficiency > 0) & (head > 0), efficiency, np.nan),
            flow_ratio=flow / self._best_flow,
            npsh_surplus=surplus,
            velocity_ratio=np.interp(flow, grid, fastest),
        )


def _flow_grid(system: System, greatest: float) -> Array:
    """Close round the design flow, where the choice is made, and exact at the least flow that passes."""
    design = system.design_pump_flow
    far = 3.2 * 2 ** np.arange(max(math.ceil(math.log2(greatest / design / 3.2)), 0) + 1)
    shares = np.concatenate(
        [[0, 0.1, 0.25, 1 - system.waterway.criteria.flow_tolerance], 1.1 ** np.arange(-9, 11), far]
    )
    return np.asarray(design * np.unique(shares.round(12)))
