"""Places for a network's nodes on a sheet: a column for each step from the pumps."""

from collections import defaultdict

from reportgen.project.topology import PUMPS
from reportgen.stages.network.pipework import FittedPipe

Place = tuple[float, float]


def places(pipes: list[FittedPipe]) -> dict[str, Place]:
    """x counts pipes from the pumps, negative on the suction side. Nodes in a column are 1 apart."""
    found: dict[str, Place] = {PUMPS: (0, 0)}
    for direction in (1, -1):
        neighbours = defaultdict(list)
        for pipe in pipes:
            if not pipe.is_per_pump and pipe.is_suction == (direction < 0):
                neighbours[pipe.start].append(pipe.end)
                neighbours[pipe.end].append(pipe.start)
        column, x = [PUMPS], 0
        while column:
            # Each node stands near the mean of those that lead to it, which keeps most pipes from crossing.
            pulls: dict[str, list[float]] = defaultdict(list)
            for node in column:
                for other in neighbours[node]:
                    if other not in found:
                        pulls[other].append(found[node][1])
            mean = {node: sum(heights) / len(heights) for node, heights in pulls.items()}
            column, x = sorted(mean, key=lambda node: -mean[node]), x + direction
            centre = sum(mean.values()) / len(mean) if mean else 0
            found |= {node: (x, centre + (len(column) - 1) / 2 - at) for at, node in enumerate(column)}
    return found
