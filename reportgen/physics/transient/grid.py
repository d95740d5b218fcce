"""The time step, and the computing points of all the pipes laid end to end in single arrays."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf, pi

import numpy as np

from reportgen.core.units import GRAVITY
from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.transient.model import Model, Pipe, Place

# Along the longest path, and the most that a quick event may raise them to.
_REACHES = 32
_REACHES_FOR_QUICK_EVENT = 64
_STEPS_IN_EVENT = 8
_FEWEST_REACHES = 8
# Twice the reaches must take this much off the adjustment to be worth their time.
_WORTH_OF_DOUBLING = 0.03


def travel_time(pipe: Pipe) -> float:
    return pipe.length / pipe.wave_speed


def reaches(pipe: Pipe, time_step: float) -> int:
    return max(1, round(travel_time(pipe) / time_step))


def adjustment(pipe: Pipe, time_step: float) -> float:
    """The share by which the wave speed changes when a wave crosses each reach in just one step."""
    return abs(travel_time(pipe) / (reaches(pipe, time_step) * time_step) - 1)


def outwards(model: Model) -> Iterator[Pipe]:
    """Each pipe, after one that leads to its start."""
    leaving: dict[str, list[Pipe]] = defaultdict(list)
    for pipe in model.pipes:
        leaving[pipe.start].append(pipe)
    nodes = list(model.roots)
    for node in nodes:
        for pipe in leaving.pop(node, []):
            nodes.append(pipe.end)
            yield pipe
    if leaving or not model.pipes:
        raise ValueError("every pipe must lead on from the pumps")


def paths(model: Model) -> list[list[Pipe]]:
    """For each pipe, the way by which a wave from the pumps first crosses it."""
    found: list[list[Pipe]] = []
    to_node: dict[str, list[Pipe]] = {node: [] for node in model.roots}
    for pipe in outwards(model):
        found.append([*to_node[pipe.start], pipe])
        to_node[pipe.end] = min(to_node.get(pipe.end, found[-1]), found[-1], key=crossing_time)
    return found


def crossing_time(path: list[Pipe]) -> float:
    return sum(map(travel_time, path))


def choose_time_step(model: Model, event_time: float, duration: float, many_steps: int) -> float:
    """`event_time` is how long the flow takes to change. A sudden change is exact at any step.

    A main so short that a run would take more than `many_steps` is given fewer reaches.
    """
    path = max(paths(model), key=crossing_time)
    crossing = crossing_time(path)
    for_event = min(_STEPS_IN_EVENT * crossing / (event_time or inf), _REACHES_FOR_QUICK_EVENT)
    affordable = max(many_steps * crossing / duration, _FEWEST_REACHES)
    fewest = max(round(min(max(_REACHES, for_event), affordable)), 2 * len(path))
    # No affordable step suits a very short pipe, so it counts only by the delay that it adds to the path.
    fitted = [pipe for pipe in model.pipes if travel_time(pipe) >= crossing / (2 * fewest)]

    def cost(count: float) -> float:
        step = crossing / count
        delay = abs(sum(reaches(pipe, step) for pipe in path) / count - 1)
        return max(delay, *(adjustment(pipe, step) for pipe in fitted)) + _WORTH_OF_DOUBLING * count / fewest

    return crossing / min((fewest * (1 + part / 128) for part in range(129)), key=cost)


def _elevations(pipe: Pipe, chainage: Array) -> Array:
    """Each point is raised to the highest surveyed one nearest to it, so that no crest is missed."""
    along, levels = np.array(pipe.profile, dtype=float).T
    elevation: Array = np.interp(chainage, along, levels)
    nearest = np.clip(np.rint(along / chainage[1]).astype(int), 0, len(chainage) - 1)
    np.maximum.at(elevation, nearest, levels)
    return elevation


class Grid:
    """Every pipe has points of its own at both ends, so a node is several points that share a head."""

    def __init__(self, model: Model, time_step: float) -> None:
        size = sum(reaches(pipe, time_step) + 1 for pipe in model.pipes)
        self.chainage, self.elevation, self.head, self.flow, self.impedance, self.resistance = np.zeros((6, size))
        self.spans: dict[str, slice] = {}
        # For each node, the last point of each pipe that ends there and the first of those that start there.
        self.arriving: dict[str, list[int]] = {node: [] for node in model.roots}
        self.leaving: dict[str, list[int]] = {node: [] for node in model.roots}
        self.is_suction = np.zeros(size, dtype=bool)
        # By point, the sign of the only flow that passes there.
        self.one_way: dict[int, int] = {}
        heads = model.roots
        first = 0
        for pipe in outwards(model):
            count = reaches(pipe, time_step)
            span = self.spans[pipe.name] = slice(first, first + count + 1)
            heads.setdefault(pipe.end, heads[pipe.start] - pipe.resistance * pipe.flow * abs(pipe.flow))
            self.is_suction[span] = bool(model.inlet and pipe.name in model.inlet.pipes)
            self.chainage[span] = np.linspace(0, pipe.length, count + 1)
            self.elevation[span] = _elevations(pipe, self.chainage[span])
            self.head[span] = np.linspace(heads[pipe.start], heads[pipe.end], count + 1)
            self.flow[span] = pipe.flow
            # From the real wave speed: the step then shifts when a wave arrives, but not how high it is.
            self.impedance[span] = pipe.wave_speed / (GRAVITY * pi * pipe.bore**2 / 4)
            self.resistance[span] = pipe.resistance / count
            self.leaving[pipe.start].append(first)
            self.arriving.setdefault(pipe.end, []).append(first + count)
            self.leaving.setdefault(pipe.end, [])
            if pipe.one_way:
                self.one_way[first if pipe.one_way[0] == pipe.start else first + count] = pipe.one_way[1]
            first = span.stop

    def point(self, place: Place) -> int:
        span = self.spans[place.pipe]
        return int(span.start + np.argmin(np.abs(self.chainage[span] - place.chainage)))
