"""Follows a main from its steady state through a loss of power or the closing of a valve."""

from math import ceil

import numpy as np

from reportgen.physics.transient.boundaries import Boundaries
from reportgen.physics.transient.grid import Grid, adjustment, choose_time_step, reaches
from reportgen.physics.transient.model import Envelope, Model, PowerFailure, Run, ValveClosure
from reportgen.physics.transient.pumps import half_speed_time
from reportgen.physics.transient.waves import Waves

# Rough seconds of computing: the most for a run, and what the parts of one step take.
LONGEST_RUN = 20.0
_STEP_COST = 30e-6
_POINT_COST = 20e-9
_PIPE_COST = 3e-6
_DEVICE_COST = 20e-6
MANY_STEPS = 2000


class TooManySteps(Exception):
    def __init__(self, steps: int, most: int) -> None:
        super().__init__(steps, most)
        self.steps = steps
        self.most = most


def _event_time(model: Model, event: PowerFailure | ValveClosure | None) -> float:
    if isinstance(event, ValveClosure):
        return event.time
    # A vessel takes over from the pumps, and the main hardly feels how quickly they stop.
    if event is None or (model.air_vessel and not model.air_vessel.place):
        return 0.0
    flow = sum(pipe.flow for pipe in model.pipes if pipe.start == model.pumps.node)
    return min(half_speed_time(pumps, flow) for pumps in model.all_pumps)


def _affordable_steps(model: Model, duration: float, time_step: float, budget: float) -> int:
    steps = max(ceil(duration / time_step - 1e-9), 1)
    points = sum(reaches(pipe, time_step) + 1 for pipe in model.pipes)
    devices = (
        len(model.all_pumps) * (5 if model.inlet else 1)
        + len(model.draws)
        + len(model.open_tanks)
        + bool(model.air_vessel)
    )
    step_cost = _STEP_COST + _POINT_COST * points + _PIPE_COST * len(model.pipes) + _DEVICE_COST * devices
    if steps * step_cost > budget:
        raise TooManySteps(steps, int(budget / step_cost))
    return steps


def simulate(
    model: Model,
    event: PowerFailure | ValveClosure | None,
    duration: float,
    time_step: float | None = None,
    budget: float = LONGEST_RUN,
    many_steps: int = MANY_STEPS,
) -> Run:
    """The event begins at time nought. With no `time_step`, one is chosen to suit the pipes and the event."""
    if duration <= 0 or (time_step is not None and time_step <= 0):
        raise ValueError("the duration and the time step must be above nought")
    if time_step is None:
        time_step = choose_time_step(model, _event_time(model, event), duration, many_steps)
    steps = _affordable_steps(model, duration, time_step, budget)

    grid = Grid(model, time_step)
    boundaries = Boundaries(model, event, grid, time_step)
    waves = Waves(grid, boundaries.nodes, boundaries.floor, time_step)
    station, vessel = boundaries.station, boundaries.vessel
    lowest, highest = grid.head.copy(), grid.head.copy()
    station_heads = [station.head]
    for _ in range(steps):
        waves.advance()
        np.minimum(lowest, waves.head, out=lowest)
        np.maximum(highest, waves.head, out=highest)
        station_heads.append(station.head)

    def greatest_cavity(*, vented: bool) -> float:
        in_pipes = float(waves.greatest_cavities[(boundaries.vented == vented) & ~grid.is_suction].max(initial=0.0))
        nodes = (node for node in boundaries.nodes if not grid.is_suction[(node.arriving or node.leaving)[0]])
        return max([in_pipes, *(node.greatest_cavity for node in nodes if node.vented == vented)])

    along = (grid.chainage, grid.elevation, grid.head, lowest, highest)
    return Run(
        time_step=time_step,
        wave_speed_adjustment=max(adjustment(pipe, time_step) for pipe in model.pipes if not pipe.is_valve),
        envelopes={pipe.name: Envelope(*(values[grid.spans[pipe.name]] for values in along)) for pipe in model.pipes},
        times=time_step * np.arange(steps + 1, dtype=float),
        station_head=np.array(station_heads),
        greatest_cavity=greatest_cavity(vented=False),
        gas_volume=np.pad(vessel.gas_volumes, (0, steps + 1 - len(vessel.gas_volumes)), "edge") if vessel else None,
        greatest_air_pocket=greatest_cavity(vented=True),
        tank_levels=tuple((float(lowest[point]), float(highest[point])) for point in boundaries.tank_points),
        relieved_volume=station.relief.volume if station.relief else 0.0,
    )
