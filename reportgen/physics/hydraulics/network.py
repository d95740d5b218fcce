"""Flows and heads in any network of pipes, by Newton's method in its global gradient form.

Branches that lead to no fixed head carry known flows, so they are set aside first. A single main is all branch,
and needs no iteration. The rest is solved again for each change in which links run full, and how the valves stand.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from types import MappingProxyType
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.hydraulics.friction import STILL, PipeFlow, PipeResistance, pipe_flow
from reportgen.physics.hydraulics.friction_arrays import PipeResistances
from reportgen.physics.hydraulics.valves import Status, Valve, next_status
from reportgen.physics.hydraulics.vents import Spill, Vents, governing, next_spill

_MOST_ITERATIONS = 200
_HEAD_TOLERANCE = 1e-9
# A still pipe has no gradient, and Newton's step would divide by it. This slows the step and leaves the answer alone.
_LEAST_GRADIENT = 1e-6
_STILL, _RUNAWAY = 1e-12, 1e30
_SPARSE_FROM = 80
_MOST_ROUNDS = 60
# So many rounds change every link at once. Later ones change one, which is slower and does not go round in circles.
_BOLD_ROUNDS = 4
# These keep the matrix regular: the head that would drive the whole flow through a dry link; the weight of the head
# beyond a spill or a regulating valve; and the least share of a link's loss that comes before its crest.
_DRY_HEAD, _FAINT, _LEAST_SHARE = 1e7, 1e-6, 1e-4
# Draws that a spill or a valve cuts off send the heads beyond it far more than this below all others.
_ABYSS = 1000.0

# By link, the valves that are not open.
Statuses = dict[int, Status]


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
    statuses: Statuses = field(default_factory=dict)
    # Valves that are left wide open, since they cannot pass a flow that is set.
    forced_open: frozenset[int] = frozenset()

    @property
    def closed(self) -> set[int]:
        return {link for link, status in self.statuses.items() if status == "closed"}


def _without_leaks(found: Solution) -> Solution:
    dry = {link for link, spill in found.spills.items() if spill.is_dry}
    trace = 1.01 * sum(abs(found.flows[link]) for link in dry | found.closed)
    flows = [0.0 if abs(flow) <= trace else flow for flow in found.flows]
    return replace(
        found, flows=flows, pipes=[pipe if flow else STILL for pipe, flow in zip(found.pipes, flows, strict=True)]
    )


class Network:
    """Links between named nodes. Each node must be joined to one of those whose head is `fixed`.

    `valves` are by link. On a branch, the flow is set by the draws, so a check valve there cannot shut.
    """

    def __init__(
        self,
        links: Sequence[tuple[str, str]],
        fixed: Collection[str],
        valves: Mapping[int, Valve] = MappingProxyType({}),
    ) -> None:
        self.links, self._fixed = links, fixed
        self.control_valves = frozenset(link for link, valve in valves.items() if valve.held)
        self._touching: dict[str, list[int]] = defaultdict(list)
        for link, ends in enumerate(links):
            for node in ends:
                self._touching[node].append(link)
        left = {node: set(touching) for node, touching in self._touching.items()}
        # Each is a link, its tip and its root, in order from the tips inwards.
        self._branches: list[tuple[int, str, str]] = []
        tips = [node for node in left if len(left[node]) == 1 and node not in fixed]
        for tip in tips:
            if left[tip] <= self.control_valves:
                continue
            link = left[tip].pop()
            root = self._other_end(link, tip)
            left[root].remove(link)
            self._branches.append((link, tip, root))
            if len(left[root]) == 1 and root not in fixed:
                tips.append(root)
        self._core = sorted({link for touching in left.values() for link in touching})
        self._valves = {link: valves[link] for link in self._core if link in valves}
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
        wide_open: frozenset[int] = frozenset(),
    ) -> Solution:
        """A vent on a branch raises the head only towards the node `feed`, whose flow is given.

        Where the valves cannot pass that flow, the head there rises without limit: see `limiting`.
        """
        flows, heads, drawn = [0.0] * len(self.links), dict(fixed_heads), defaultdict(float, demands)
        for link, tip, root in self._branches:
            flows[link] = drawn[tip] if self.links[link][1] == tip else -drawn[tip]
            drawn[root] += drawn[tip]
        found = Solution(flows, [STILL] * len(self.links), heads, {})
        if self._core:
            for link in self._core:
                flows[link] = guess[link] if guess else 0.5 * resistances[link].bore ** 2
            core = PipeResistances([resistances[link] for link in self._core])
            solve = partial(self._solve_core, core, viscosity, drawn, flows, heads)
            found = self._solve_valves(solve, vents, feed, wide_open)
        flows, pipes, heads, spills = found.flows, found.pipes, found.heads, found.spills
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
        return found

    def _solve_valves(
        self,
        solve: Callable[[Statuses, dict[int, Spill]], Solution],
        vents: Vents,
        feed: str | None,
        wide_open: frozenset[int],
    ) -> Solution:
        """A valve that cannot act without cutting off a flow that is set is left wide open."""
        found = first = self._solve_vented(partial(solve, {}), vents)
        if not self._valves:
            return found
        floor, ceiling = min(first.heads.values()) - _ABYSS, max(first.heads.values()) + _ABYSS
        forced, tried = set(wide_open), set[object]()
        with suppress(NotConverged, np.linalg.LinAlgError):
            for count in range(_MOST_ROUNDS):
                changes = self._changes(found, forced)
                if count >= _BOLD_ROUNDS:
                    # A change that has been made from here before led back here.
                    now = frozenset(found.statuses.items())
                    fresh = [each for each in changes.items() if (now, each) not in tried] or list(changes.items())
                    changes = dict(fresh[:1])
                    tried.update((now, each) for each in fresh[:1])
                if not changes:
                    top = np.inf if feed and self.limiting(feed, found) else ceiling
                    ends = {link: [found.heads[node] for node in self.links[link]] for link in sorted(found.statuses)}
                    cut_off = [link for link, heads in ends.items() if min(heads) < floor or max(heads) > top]
                    if not cut_off:
                        return replace(found, forced_open=frozenset(forced))
                    # A check valve may be shut only because a control valve starves what lies before it.
                    forced.add(link := max(cut_off, key=lambda link: found.statuses[link] == "regulating"))
                    changes = {link: "open"}
                found = self._solve_vented(partial(solve, self._settled(found.statuses | changes)), vents)
        return replace(first, forced_open=self.control_valves)

    def _changes(self, found: Solution, forced: Collection[int]) -> Statuses:
        changes: Statuses = {}
        for link, valve in self._valves.items():
            now, (start, end) = found.statuses.get(link, "open"), self.links[link]
            state = (found.heads[start], found.heads[end]), found.flows[link], found.pipes[link].loss
            if link not in forced and (status := next_status(valve, now, *state)) != now:
                changes[link] = status
        return changes

    def _holders(self, statuses: Statuses) -> dict[int, str]:
        """Each valve that holds a head, with the node at which it does."""
        regulating = ((link, self._valves[link].held) for link, status in statuses.items() if status == "regulating")
        return {link: self.links[link][held == "end"] for link, held in regulating if held != "flow"}

    def _settled(self, statuses: Statuses) -> Statuses:
        """A node has one head. Of the valves that would hold it, that which opens first does, and the others shut."""

        def lateness(link: int) -> float:
            return self._valves[link].setting * (-1 if self._valves[link].held == "end" else 1)

        holders, taken = self._holders(statuses), set(self._fixed)
        settled: Statuses = {link: status for link, status in statuses.items() if status != "open"}
        for link in sorted(holders, key=lateness):
            if holders[link] in taken:
                settled[link] = "closed"
            taken.add(holders[link])
        return settled

    def zone(self, start: str, solution: Solution) -> tuple[set[str], bool]:
        """The nodes whose heads move with this one's, and whether anything among them holds a head."""
        holders, nodes = self._holders(solution.statuses), [start]
        held = {*self._fixed, *holders.values()}
        found, is_held = {start}, start in held
        for node in nodes:
            for link in self._touching[node]:
                other, spill = self._other_end(link, node), solution.spills.get(link)
                if link in solution.statuses or (spill and spill.is_dry):
                    continue
                if spill or other in held:
                    is_held |= not spill or self.links[link][not spill.forward] == node
                elif other not in found:
                    found.add(other)
                    nodes.append(other)
        return found, is_held

    def limiting(self, feed: str, solution: Solution) -> frozenset[int]:
        """The control valves that alone set the flow from this node, whatever its head."""
        if not (acting := self.control_valves & solution.statuses.keys()):
            return frozenset()
        nodes, is_held = self.zone(feed, solution)
        return frozenset(() if is_held else (link for link in acting if self.links[link][0] in nodes))

    def _solve_vented(self, solve: Callable[[dict[int, Spill]], Solution], vents: Vents) -> Solution:
        """If it does not settle, every pipe is taken to run full, and the checks find the vacuum."""
        full = found = solve({})
        waiting = [link for link in self._core if link in vents and link not in full.statuses]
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
        closed = solution.closed
        while waiting or against:
            node, link, before = (waiting or against).popleft()
            if node in reached:
                continue
            reached[node] = (link, before)
            for onward in () if node in stop_at else self._touching[node]:
                if onward in closed:
                    continue
                leaves = (solution.flows[onward] >= 0) == (self.links[onward][0] == node)
                (waiting if leaves else against).append((self._other_end(onward, node), onward, node))
        return reached

    def _other_end(self, link: int, node: str) -> str:
        start, end = self.links[link]
        return end if node == start else start

    def _equations(
        self, statuses: Statuses, spills: Mapping[int, Spill], heads: Mapping[str, float]
    ) -> tuple[Any, Array, Array]:
        """For each link of the core, weights × unknown heads + fall = share × loss."""
        # Each is a link, the end whose head no longer counts, the head that stands in for it, and the share.
        cut = [
            (link, int(forward), vent.head, max(vent.upstream(forward), _LEAST_SHARE))
            for link, (forward, vent, is_dry) in spills.items()
            if not is_dry
        ]
        for link in self._holders(statuses):
            cut.append((link, int(self._valves[link].held == "start"), self._valves[link].setting, _FAINT))
        weights, shares = self._incidence.copy() if cut else self._incidence, np.ones(len(self._core))
        fall = np.array(
            [heads.get(self.links[link][0], 0.0) - heads.get(self.links[link][1], 0.0) for link in self._core]
        )
        for link, end, head, share in cut:
            row, node = self._core.index(link), self.links[link][end]
            fall[row] += (1 if end else -1) * (1 - _FAINT) * (heads.get(node, 0.0) - head)
            shares[row] = share
            if node not in heads:
                weights[row, self._unknown.index(node)] *= _FAINT
        return weights, fall, shares

    def _set_flows(self, statuses: Statuses, spills: Mapping[int, Spill]) -> dict[int, float]:
        flows = {link: 0.0 for link, spill in spills.items() if spill.is_dry}
        for link, status in statuses.items():
            if status == "closed" or self._valves[link].held == "flow":
                flows[link] = 0.0 if status == "closed" else self._valves[link].setting
        return flows

    def _solve_core(
        self,
        core: PipeResistances,
        viscosity: float,
        drawn: Mapping[str, float],
        flows: Sequence[float],
        heads: Mapping[str, float],
        statuses: Statuses,
        spills: dict[int, Spill],
    ) -> Solution:
        """`flows` holds the branches' flows, and a guess for the rest. `heads` holds the fixed ones."""
        incidence, (weights, fixed_fall, shares) = self._incidence, self._equations(statuses, spills, heads)
        flow = np.array([flows[link] for link in self._core])
        set_flows = self._set_flows(statuses, spills)
        is_set = np.array([link in set_flows for link in self._core])
        set_flow = np.array([set_flows.get(link, 0.0) for link in self._core])
        demand = np.array([drawn.get(node, 0.0) for node in self._unknown])
        head = np.zeros(len(self._unknown))
        for iteration in range(_MOST_ITERATIONS):
            flow[(np.abs(flow) < _STILL) & ~is_set] = 0
            losses = core.losses(np.abs(flow), viscosity)
            loss = np.sign(flow) * (losses.friction_loss + losses.minor_loss) + core.fixed_loss
            gradient = losses.gradient
            if spills or statuses:
                shut = _DRY_HEAD / max(float(np.abs(demand).sum()), float(set_flow.sum()), 1e-4)
                loss = np.where(is_set, shut * (flow - set_flow), shares * loss)
                gradient = np.where(is_set, shut, np.maximum(shares * gradient, 1e-13 * shut))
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
            if not np.abs(flow).max() < _RUNAWAY:
                raise NotConverged(self._core[int(np.abs(unspent).argmax())])
        else:
            raise NotConverged(self._core[int(np.abs(unspent).argmax())])
        solved, pipes = list(flows), [STILL] * len(self.links)
        losses = losses._replace(minor_loss=losses.minor_loss + core.fixed_loss)
        for link, value, pipe in zip(self._core, flow.tolist(), losses.by_pipe(), strict=True):
            solved[link], pipes[link] = value, pipe
        every_head = {**heads, **dict(zip(self._unknown, head.tolist(), strict=True))}
        return Solution(solved, pipes, every_head, spills, statuses)
