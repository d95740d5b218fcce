"""Puts a model's pumps, outlets and protection at their computing points."""

import numpy as np

from reportgen.physics.transient.devices import Outlet, Relief, Tank, Vessel
from reportgen.physics.transient.grid import Grid
from reportgen.physics.transient.model import Model, PowerFailure, ValveClosure
from reportgen.physics.transient.nodes import Node
from reportgen.physics.transient.pumps import FedStations, Station

# Keeps rounding from opening a cavity where the steady head lies on the floor.
_CLEARANCE = 1e-7


class Boundaries:
    def __init__(self, model: Model, event: PowerFailure | ValveClosure | None, grid: Grid, time_step: float) -> None:
        self._grid, self._time_step = grid, time_step
        self.tank_points = [grid.point(tank.place) for tank in model.open_tanks]
        # A tank that has drained lets air in, just as an air valve does.
        self.vented = np.zeros(len(grid.head), dtype=bool)
        self.vented[[*map(grid.point, model.air_valves), *self.tank_points]] = True
        # With no tank to feed it, a zone drains through its low draws, and air enters by its high ones.
        for name in () if model.free_levels or isinstance(event, ValveClosure) else model.draws:
            self.vented[grid.arriving.get(name, []) + grid.leaving.get(name, [])] = True
        # Where the steady head is already too low for the profile, it is held and can fall no further.
        self.floor = np.minimum(grid.elevation + np.where(self.vented, 0, model.vapour_head), grid.head - _CLEARANCE)

        named = {name: self._node(grid.arriving[name], grid.leaving[name]) for name in grid.arriving}
        self.nodes = list(named.values())
        closure = event if isinstance(event, ValveClosure) else None
        if closure and (closure.node not in named or named[closure.node].leaving):
            raise ValueError("the closing valve must be at the end of a pipe that meets no other")

        self.station = named[model.pumps.node]
        for name, node in named.items():
            flow = float(grid.flow[node.arriving].sum() - grid.flow[node.leaving].sum())
            level = None if name in model.free_levels else model.draws.get(name)
            if node is self.station:
                tripped = isinstance(event, PowerFailure)
                stations = [
                    Station(pumps, -flow * pumps.share, node.head, time_step, tripped=tripped)
                    for pumps in model.all_pumps
                ]
                node.devices += [FedStations(stations, named[model.inlet.node])] if model.inlet else stations
                node.constant_outflow = max(flow, 0.0)
                node.fixed = name in model.free_levels
            elif closure and name == closure.node:
                node.devices.append(Outlet(flow, node.head, level, closure.open_loss, closure.time / time_step))
            elif name in model.free_levels or (model.inlet and name == model.inlet.source):
                node.fixed = True
            elif level is not None and flow > 0:
                node.devices.append(Outlet(flow, node.head, level))
            else:
                node.constant_outflow = flow

        for tank, point in zip(model.open_tanks, self.tank_points, strict=True):
            node = self._node_at(point)
            node.devices.append(Tank(tank.area, node.head, time_step))
        self.vessel = None
        if model.air_vessel:
            node = self._node_at(grid.point(place)) if (place := model.air_vessel.place) else self.station
            self.vessel = Vessel(model.air_vessel, node.head, model.atmospheric_head, time_step)
            node.devices.append(self.vessel)
        if model.relief_valve:
            self.station.relief = Relief(model.relief_valve)

    def _node(self, arriving: list[int], leaving: list[int]) -> Node:
        points = arriving + leaving
        head, floor = float(self._grid.head[points[0]]), float(self.floor[points].max())
        return Node(arriving, leaving, head, floor, bool(self.vented[points].any()), self._time_step)

    def _node_at(self, point: int) -> Node:
        for node in self.nodes:
            if point in node.arriving or point in node.leaving:
                return node
        self.nodes.append(self._node([point], [point]))
        return self.nodes[-1]
