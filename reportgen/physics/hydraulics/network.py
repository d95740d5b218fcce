"""Flows and heads in any network of pipes, by Newton's method in its global gradient form.

Branches that lead to no fixed head carry known flows, so they are set aside first. A single main is all branch,
and needs no iteration.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from reportgen.physics.hydraulics.friction import STILL, PipeFlow, PipeResistance, pipe_flow
from reportgen.physics.hydraulics.friction_arrays import PipeResistances

_MOST_ITERATIONS = 200
_HEAD_TOLERANCE = 1e-9
# A still pipe has no gradient, and Newton's step would divide by it. This slows the step and leaves the answer alone.
_LEAST_GRADIENT = 1e-6
_STILL = 1e-12
_SPARSE_FROM = 80


class NotConverged(Exception):
    def __init__(self, link: int) -> None:
        super().__init__(link)
        self.link = link


@dataclass(frozen=True)
class Solution:
    # Positive from a link's start to its end.
    flows: list[float]
    pipes: list[PipeFlow]
    heads: dict[str, float]


class Network:
    """Links between named nodes. Each node must be joined to one of those whose head is `fixed`."""

    def __init__(self, links: Sequence[tuple[str, str]], fixed: Collection[str]) -> None:
        self.links = links
        self._touching: dict[str, list[int]] = defaultdict(list)
        for link, ends in enumerate(links):
            for node in ends:
                self._touching[node].append(link)
        left = {node: set(touching) for node, touching in self._touching.items()}
        # Each is a link, its tip and its root, in order from the tips inwards.
        self._branches: list[tuple[int, str, str]] = []
        tips = [node for node in left if len(left[node]) == 1 and node not in fixed]
        for tip in tips:
            link = left[tip].pop()
            root = self._other_end(link, tip)
            left[root].remove(link)
            self._branches.append((link, tip, root))
            if len(left[root]) == 1 and root not in fixed:
                tips.append(root)
        self._core = sorted({link for touching in left.values() for link in touching})
        self._unknown = [node for node in left if left[node] and node not in fixed]
        column = {node: at for at, node in enumerate(self._unknown)}
        incidence = sparse.lil_array((len(self._core), len(column)))
        for row, link in enumerate(self._core):
            for node, sign in zip(links[link], (1, -1), strict=True):
                if node in column:
                    incidence[row, column[node]] = sign
        # A sparse matrix costs more to set up than a small dense one does to solve.
        self._incidence = incidence.toarray() if len(self._core) < _SPARSE_FROM else incidence.tocsr()

    def solve(
        self,
        resistances: Sequence[PipeResistance],
        viscosity: float,
        demands: Mapping[str, float],
        fixed_heads: Mapping[str, float],
        guess: Sequence[float] | None = None,
    ) -> Solution:
        flows, heads, drawn = [0.0] * len(self.links), dict(fixed_heads), defaultdict(float, demands)
        for link, tip, root in self._branches:
            flows[link] = drawn[tip] if self.links[link][1] == tip else -drawn[tip]
            drawn[root] += drawn[tip]
        pipes = [STILL] * len(self.links)
        if self._core:
            for link in self._core:
                flows[link] = guess[link] if guess else 0.5 * resistances[link].bore ** 2
            for link, pipe in zip(
                self._core, self._solve_core(resistances, viscosity, drawn, flows, heads), strict=True
            ):
                pipes[link] = pipe
        for link, tip, root in reversed(self._branches):
            pipes[link] = pipe_flow(resistances[link], abs(flows[link]), viscosity)
            heads[tip] = heads[root] - (pipes[link].loss if drawn[tip] > 0 else -pipes[link].loss)
        return Solution(flows, pipes, heads)

    def paths_from(self, start: str, flows: Sequence[float], stop_at: Collection[str]) -> dict[str, tuple[int, str]]:
        """For each node reached, the link and the node that lead to it, going with the flow wherever that will do."""
        reached: dict[str, tuple[int, str]] = {}
        waiting = deque([(start, -1, "")])
        against: deque[tuple[str, int, str]] = deque()
        while waiting or against:
            node, link, before = (waiting or against).popleft()
            if node in reached:
                continue
            reached[node] = (link, before)
            for onward in () if node in stop_at else self._touching[node]:
                leaves = (flows[onward] >= 0) == (self.links[onward][0] == node)
                (waiting if leaves else against).append((self._other_end(onward, node), onward, node))
        return reached

    def _other_end(self, link: int, node: str) -> str:
        start, end = self.links[link]
        return end if node == start else start

    def _solve_core(
        self,
        resistances: Sequence[PipeResistance],
        viscosity: float,
        drawn: Mapping[str, float],
        flows: list[float],
        heads: dict[str, float],
    ) -> list[PipeFlow]:
        """Fills in `flows` and `heads`."""
        incidence, core = self._incidence, PipeResistances([resistances[link] for link in self._core])
        flow = np.array([flows[link] for link in self._core])
        demand = np.array([drawn.get(node, 0.0) for node in self._unknown])
        fixed_fall = np.array(
            [heads.get(self.links[link][0], 0) - heads.get(self.links[link][1], 0) for link in self._core]
        )
        head = np.zeros(len(self._unknown))
        for iteration in range(_MOST_ITERATIONS):
            flow[np.abs(flow) < _STILL] = 0
            losses = core.losses(np.abs(flow), viscosity)
            loss = np.sign(flow) * (losses.friction_loss + losses.minor_loss)
            unspent = incidence @ head + fixed_fall - loss
            if iteration and np.abs(unspent).max() <= _HEAD_TOLERANCE * (1 + np.abs(loss).max()):
                break
            ease = 1 / np.maximum(losses.gradient, _LEAST_GRADIENT)
            change = np.zeros_like(head)
            if self._unknown:
                imbalance = -demand - incidence.T @ (flow + ease * unspent)
                if isinstance(incidence, np.ndarray):
                    change = np.linalg.solve((incidence.T * ease) @ incidence, imbalance)
                else:
                    change = spsolve((incidence.T @ sparse.diags_array(ease) @ incidence).tocsc(), imbalance)
            # Full steps can hop to and fro across the kink between laminar and turbulent flow.
            share = 1.0 if iteration < 25 else 0.5
            flow, head = flow + share * ease * (unspent + incidence @ change), head + share * change
        else:
            raise NotConverged(self._core[int(np.abs(unspent).argmax())])
        for link, value in zip(self._core, flow.tolist(), strict=True):
            flows[link] = value
        heads.update(zip(self._unknown, head.tolist(), strict=True))
        return losses.by_pipe()
