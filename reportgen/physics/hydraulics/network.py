"""Flows and heads in any network of pipes, by Newton's method in its global gradient form.

Branches that lead to no fixed head carry known flows, so they are set aside first. A single main is all branch,
and needs no iteration. The rest is solved again for each change in which links run full, and which valves are shut.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from types import MappingProxyType
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.hydraulics.friction import STILL, PipeFlow, PipeResistance, pipe_flow
from reportgen.physics.hydraulics.friction_arrays import PipeResistances
from reportgen.physics.hydraulics.vents import Spill, Vents, governing, next_spill

_MOST_ITERATIONS = 200
_HEAD_TOLERANCE = 1e-9
# A still pipe has no gradient, and Newton's step would divide by it. This slows the step and leaves the answer alone.
_LEAST_GRADIENT = 1e-6
_STILL = 1e-12
_SPARSE_FROM = 80
_MOST_ROUNDS = 60
# So many rounds change every link at once. Later ones change one, which is slower and does not go round in circles.
_BOLD_ROUNDS = 4
# These keep the matrix regular: the head that would drive the whole flow through a dry link; the weight of the head
# below a spill; and the least share of a link's loss that comes before its crest.
_DRY_HEAD, _FAINT, _LEAST_SHARE = 1e7, 1e-6, 1e-4
# A flow and a head below which a check valve is left as it is, so that it does not chatter.
_BACKFLOW, _OPENING_HEAD = 1e-9, 1e-6
# Draws that a spill or a valve cuts off send the heads beyond it far more than this below all others.
_ABYSS = 1000.0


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
    spills: dict[int, Spill]
    # The one-way links whose valves hold the water back.
    closed: frozenset[int] = frozenset()


def _without_leaks(found: Solution) -> Solution:
    dry = {link for link, spill in found.spills.items() if spill.is_dry}
    trace = 1.01 * sum(abs(found.flows[link]) for link in dry | found.closed)
    flows = [0.0 if abs(flow) <= trace else flow for flow in found.flows]
    return replace(
        found, flows=flows, pipes=[pipe if flow else STILL for pipe, flow in zip(found.pipes, flows, strict=True)]
    )


class Network:
    """Links between named nodes. Each node must be joined to one of those whose head is `fixed`.

    `one_way` gives, for each link with a check valve, the fall of head that opens it. On a branch, the flow is set
    by the draws, so its valve cannot shut.
    """

    def __init__(
        self,
        links: Sequence[tuple[str, str]],
        fixed: Collection[str],
        one_way: Mapping[int, float] = MappingProxyType({}),
    ) -> None:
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
        self._one_way = {link: one_way[link] for link in self._core if link in one_way}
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
        vents: Vents = MappingProxyType({}),
        feed: str | None = None,
    ) -> Solution:
        """A vent on a branch raises the head only towards the node `feed`, whose flow is given."""
        flows, heads, drawn = [0.0] * len(self.links), dict(fixed_heads), defaultdict(float, demands)
        for link, tip, root in self._branches:
            flows[link] = drawn[tip] if self.links[link][1] == tip else -drawn[tip]
            drawn[root] += drawn[tip]
        pipes, spills, closed = [STILL] * len(self.links), {}, frozenset[int]()
        if self._core:
            for link in self._core:
                flows[link] = guess[link] if guess else 0.5 * resistances[link].bore ** 2
            core = PipeResistances([resistances[link] for link in self._core])
            found = self._solve_valves(partial(self._solve_core, core, viscosity, drawn, flows, heads), vents)
            flows, pipes, heads, spills, closed = found.flows, found.pipes, found.heads, found.spills, found.closed
        fed = {feed}
        for _, tip, root in self._branches if vents else ():
            fed |= {root} if tip in fed else set()
        for link, tip, root in reversed(self._branches):
            pipes[link] = pipe_flow(resistances[link], abs(flows[link]), viscosity)
            forward = self.links[link][0] == tip
            is_below = drawn[tip] > 0 if drawn[tip] else not forward
            heads[tip] = heads[root] - (pipes[link].loss if is_below else -pipes[link].loss)
            if link in vents and tip in fed and drawn[tip] <= 0 and vents[link][forward]:
                needed, vent = governing(vents[link][forward], pipes[link].loss, forward)
                if needed > heads[tip]:
                    heads[tip], spills[link] = needed, Spill(forward, vent)
        return Solution(flows, pipes, heads, spills, closed)

    def _solve_valves(self, solve: Callable[[frozenset[int], dict[int, Spill]], Solution], vents: Vents) -> Solution:
        """Where a valve cannot shut without cutting off a flow that is set, the water is left running back."""
        found = first = self._solve_vented(partial(solve, frozenset()), vents)
        if not self._one_way:
            return found
        floor, ceiling = min(first.heads.values()) - _ABYSS, max(first.heads.values()) + _ABYSS
        stuck_open: set[int] = set()
        with suppress(NotConverged, np.linalg.LinAlgError):
            for count in range(_MOST_ROUNDS):
                changes = [link for link in self._one_way if link not in stuck_open and self._must_move(link, found)]
                if count >= _BOLD_ROUNDS:
                    changes = changes[:1]
                if not changes:
                    ends = {link: [found.heads[node] for node in self.links[link]] for link in sorted(found.closed)}
                    changes = [link for link, heads in ends.items() if min(heads) < floor or max(heads) > ceiling][:1]
                    stuck_open.update(changes)
                if not changes:
                    return found
                found = self._solve_vented(partial(solve, found.closed.symmetric_difference(changes)), vents)
        return first

    def _must_move(self, link: int, found: Solution) -> bool:
        if link not in found.closed:
            return found.flows[link] < -_BACKFLOW
        start, end = (found.heads[node] for node in self.links[link])
        return start - end > self._one_way[link] + _OPENING_HEAD

    def _solve_vented(self, solve: Callable[[dict[int, Spill]], Solution], vents: Vents) -> Solution:
        """If it does not settle, every pipe is taken to run full, and the checks find the vacuum."""
        full = found = solve({})
        waiting = [link for link in self._core if link in vents and link not in full.closed]
        floor = min(full.heads.values()) - _ABYSS
        with suppress(NotConverged, np.linalg.LinAlgError):
            for count in range(_MOST_ROUNDS):
                changes = {}
                for link in waiting:
                    now, heads = (
                        found.spills.get(link),
                        (found.heads[self.links[link][0]], found.heads[self.links[link][1]]),
                    )
                    if (spill := next_spill(now, vents[link], heads, found.flows[link], found.pipes[link].loss)) != now:
                        changes[link] = spill
                # Water that runs back over a crest upsets all else, so it is stopped first.
                changes = {link: spill for link, spill in changes.items() if spill and spill.is_dry} or changes
                if count >= _BOLD_ROUNDS:
                    changes = dict(list(changes.items())[:1])
                if not changes:
                    starved = [
                        link for link in found.spills if min(found.heads[node] for node in self.links[link]) < floor
                    ]
                    if not starved:
                        return _without_leaks(found)
                    waiting, changes = [link for link in waiting if link not in starved], dict.fromkeys(starved)
                found = solve({link: spill for link, spill in (found.spills | changes).items() if spill})
        return _without_leaks(full)

    def paths_from(self, start: str, solution: Solution, stop_at: Collection[str]) -> dict[str, tuple[int, str]]:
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
                if onward in solution.closed:
                    continue
                leaves = (solution.flows[onward] >= 0) == (self.links[onward][0] == node)
                (waiting if leaves else against).append((self._other_end(onward, node), onward, node))
        return reached

    def _other_end(self, link: int, node: str) -> str:
        start, end = self.links[link]
        return end if node == start else start

    def _equations(self, spills: Mapping[int, Spill], heads: Mapping[str, float]) -> tuple[Any, Array, Array]:
        """For each link of the core, weights × unknown heads + fall = share × loss."""
        weights, shares = self._incidence.copy() if spills else self._incidence, np.ones(len(self._core))
        fall = np.array(
            [heads.get(self.links[link][0], 0.0) - heads.get(self.links[link][1], 0.0) for link in self._core]
        )
        for link, (forward, vent, is_dry) in spills.items():
            if not is_dry:
                row, below, sign = self._core.index(link), self.links[link][forward], 1 if forward else -1
                fall[row] += sign * (1 - _FAINT) * (heads.get(below, 0.0) - vent.head)
                shares[row] = max(vent.upstream(forward), _LEAST_SHARE)
                if below not in heads:
                    weights[row, self._unknown.index(below)] *= _FAINT
        return weights, fall, shares

    def _solve_core(
        self,
        core: PipeResistances,
        viscosity: float,
        drawn: Mapping[str, float],
        flows: Sequence[float],
        heads: Mapping[str, float],
        closed: frozenset[int],
        spills: dict[int, Spill],
    ) -> Solution:
        """`flows` holds the branches' flows, and a guess for the rest. `heads` holds the fixed ones."""
        incidence, (weights, fixed_fall, shares) = self._incidence, self._equations(spills, heads)
        flow = np.array([flows[link] for link in self._core])
        dry = np.array([link in closed or (link in spills and spills[link].is_dry) for link in self._core])
        demand = np.array([drawn.get(node, 0.0) for node in self._unknown])
        head = np.zeros(len(self._unknown))
        for iteration in range(_MOST_ITERATIONS):
            flow[(np.abs(flow) < _STILL) & ~dry] = 0
            losses = core.losses(np.abs(flow), viscosity)
            loss = np.sign(flow) * (losses.friction_loss + losses.minor_loss) + core.fixed_loss
            gradient = losses.gradient
            if spills or closed:
                shut = _DRY_HEAD / max(float(np.abs(demand).sum()), 1e-4)
                loss = np.where(dry, shut * flow, shares * loss)
                gradient = np.where(dry, shut, np.maximum(shares * gradient, 1e-13 * shut))
            unspent = weights @ head + fixed_fall - loss
            if iteration and np.abs(unspent).max() <= _HEAD_TOLERANCE * (1 + np.abs(loss).max()):
                break
            ease = 1 / np.maximum(gradient, _LEAST_GRADIENT)
            change = np.zeros_like(head)
            if self._unknown:
                imbalance = -demand - incidence.T @ (flow + ease * unspent)
                if isinstance(incidence, np.ndarray):
                    change = np.linalg.solve((incidence.T * ease) @ weights, imbalance)
                else:
                    change = spsolve((incidence.T @ sparse.diags_array(ease) @ weights).tocsc(), imbalance)
            # Full steps can hop to and fro across the kink between laminar and turbulent flow.
            share = 1.0 if iteration < 25 else 0.5
            flow, head = flow + share * ease * (unspent + weights @ change), head + share * change
        else:
            raise NotConverged(self._core[int(np.abs(unspent).argmax())])
        solved, pipes = list(flows), [STILL] * len(self.links)
        losses = losses._replace(minor_loss=losses.minor_loss + core.fixed_loss)
        for link, value, pipe in zip(self._core, flow.tolist(), losses.by_pipe(), strict=True):
            solved[link], pipes[link] = value, pipe
        every_head = {**heads, **dict(zip(self._unknown, head.tolist(), strict=True))}
        return Solution(solved, pipes, every_head, spills, closed)
