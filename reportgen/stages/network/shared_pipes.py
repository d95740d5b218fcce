"""The pipes that all the pumps share, as a network that is solved for the station's flow."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from typing import TypeVar

from reportgen.core.errors import complaint
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.network import Network, NotConverged, Solution
from reportgen.physics.hydraulics.valves import Valve
from reportgen.physics.hydraulics.vents import Vent, Vents, governing
from reportgen.project.parts import Waterway
from reportgen.project.sections.pipework import Outlet
from reportgen.project.topology import INLET, PUMPS, SOURCE
from reportgen.stages.network.air import Opening, in_the_way, openings
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.levels import Levels
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import Corner, Extreme, ValveState

_Found = TypeVar("_Found")
_MOST_RAISES, _SHORTFALL, _SAME_FLOW = 40, 1e-7, 1e-4


@dataclass(frozen=True)
class SharedPipes:
    """Heads on the suction side are from the source's. With no tank and no valve, the rest are from the pumps'."""

    waterway: Waterway
    conditions: Conditions
    levels: Levels
    # In the order of the network's links.
    pipes: list[FittedPipe]
    sealed: frozenset[str]

    @cached_property
    def tanks(self) -> dict[str, Outlet]:
        return {outlet.name: outlet for outlet in self.waterway.outlets if outlet.flow is None}

    @cached_property
    def network(self) -> Network:
        return self._with_fixed(*self.tanks) if self.tanks else self._from_pumps

    @cached_property
    def _from_pumps(self) -> Network:
        return self._with_fixed(PUMPS, *self.tanks)

    def _with_fixed(self, *nodes: str) -> Network:
        valves = {link: valve for link, pipe in enumerate(self.pipes) if (valve := self.valve_of(pipe))}
        return Network([pipe.nodes for pipe in self.pipes], {SOURCE, *nodes}, valves)

    @cached_property
    def reducing(self) -> frozenset[int]:
        """The links that have a reducing valve."""
        valves = enumerate(pipe.control_valve for pipe in self.pipes)
        return frozenset(link for link, valve in valves if valve and valve.held == "end")

    @property
    def is_regulated_zone(self) -> bool:
        return bool(self.network.control_valves) and not self.tanks

    def needed_grade(self, outlet: Outlet, corner: Corner) -> float:
        return outlet.level.at(corner.outlet_level) + self.conditions.head_of(outlet.pressure.at(corner.outlet_level))

    def valve_of(self, pipe: FittedPipe) -> Valve | None:
        if (item := pipe.control_valve) is None or item.setting is None:
            return Valve(True, pipe.aged.fixed_loss) if pipe.is_one_way else None
        setting = item.setting.value
        if item.held != "flow":
            head = setting if item.setting.kind is Kind.HEAD else self.conditions.head_of(setting)
            setting = self.levels.nodes[pipe.valve_node].low + head
        return Valve(pipe.is_one_way or item.held != "flow", pipe.aged.fixed_loss, item.held, setting)

    def solve(self, corner: Corner, flow: float, is_throttled: bool = False) -> Solution:
        """Valves that cannot pass this flow are taken as wide open, unless it `is_throttled`."""
        if self.is_regulated_zone:
            return self._at_least_head(corner, flow)
        found = self.solve_from(corner, flow, self._first_guess(flow))
        while flow and not is_throttled and (limiting := self.network.limiting(PUMPS, found)):
            found = self.solve_from(corner, flow, self._first_guess(flow), wide_open=found.forced_open | limiting)
        return found

    def at_grade(self, corner: Corner, flow: float, grade: float) -> Solution | None:
        """With this energy line at the pumps, if control valves pass the same flow whatever it is."""
        if not self.network.control_valves:
            return None
        found = self.solve_from(corner, flow, grade=grade)
        leaving = sum(
            each * ((pipe.start == PUMPS) - (pipe.end == PUMPS))
            for pipe, each in zip(self.pipes, found.flows, strict=True)
            if not pipe.is_suction
        )
        is_same = isclose(leaving, flow / self.waterway.sharing_mains(corner.pumps_running), rel_tol=_SAME_FLOW)
        return found if is_same or not self.tanks else None

    def solve_from(
        self,
        corner: Corner,
        flow: float,
        guess: list[float] | None = None,
        grade: float | None = None,
        wide_open: frozenset[int] = frozenset(),
    ) -> Solution:
        """`grade` is the energy line at the pumps. Without it, the tanks set that, or it is nil."""
        waterway = self.waterway
        flow /= waterway.sharing_mains(corner.pumps_running)
        draws = {outlet.name: outlet.flow for outlet in waterway.outlets if outlet.flow}
        inflows = {each.name: each.flow for each in waterway.inflows if each.flow and corner.has_inflows}
        if self.tanks:
            heads = {name: self.needed_grade(outlet, corner) for name, outlet in self.tanks.items()}
            draws[PUMPS] = -flow
        else:
            heads, total = {PUMPS: 0.0}, sum(draws.values())
            draws = {name: (flow - sum(inflows.values())) * draw / total for name, draw in draws.items()}
        network, heads = (self.network, heads) if grade is None else (self._from_pumps, heads | {PUMPS: grade})
        resistances = [pipe.resistances[corner.pipe_condition] for pipe in self.pipes]
        inputs = resistances, self.conditions.viscosity, draws | inflows | {INLET: flow}, heads | {SOURCE: 0.0}, guess
        try:
            return network.solve(*inputs, self._vents[corner.outlet_level] if self.tanks else {}, PUMPS, wide_open)
        except NotConverged as error:
            raise waterway.places.error(self.pipes[error.link].key_path, complaint("design.unsettled")) from None

    def _at_least_head(self, corner: Corner, flow: float) -> Solution:
        """The least at which a zone with control valves is served, as far as their settings allow."""
        held = {pipe.start: valve for pipe in self.pipes if (valve := self.valve_of(pipe)) and valve.held == "start"}
        needs = [(outlet.name, self.needed_grade(outlet, corner)) for outlet in self.waterway.outlets]
        needs += [(node, valve.setting) for node, valve in held.items()]
        found = self.solve_from(corner, flow, wide_open=self.network.control_valves)
        crest = self.highest_over_draws(corner, found)
        grade = max([*(needed - found.heads[node] for node, needed in needs), *(crest or ())[:1]])
        # In a loop, a valve that acts sends more water by the other ways, which then lose more.
        for _ in range(_MOST_RAISES):
            found = self.solve_from(corner, flow, grade=grade)
            fed = self.network.zone(PUMPS, found)[0]
            if (
                short := max((need - found.heads[node] for node, need in needs if node in fed), default=0)
            ) < _SHORTFALL:
                break
            grade += short
        return found

    def valve_states(self, solution: Solution) -> dict[str, ValveState]:
        states = {}
        for link in sorted(self.network.control_valves):
            pipe, status = self.pipes[link], solution.statuses.get(link, "open")
            drop = solution.heads[pipe.start] - solution.heads[pipe.end]
            drop = {"open": 0.0, "regulating": drop - solution.pipes[link].loss, "closed": drop}[status]
            states[pipe.name] = ValveState(status, drop, pipe.valve_node == pipe.start, link in solution.forced_open)
        return states

    def highest_over_draws(self, corner: Corner, solution: Solution) -> tuple[float, FittedPipe, Opening] | None:
        """With set draws alone, the pumps raise the whole energy line until it clears every crest."""
        found, in_each_way = [], self._vents[corner.outlet_level]
        for link, vents in () if self.tanks else self.openings[corner.outlet_level].items():
            # Both directions together leave out neither end.
            every, forward = [*in_each_way[link][True], *in_each_way[link][False]], solution.flows[link] >= 0
            needed, vent = governing(every, solution.pipes[link].loss, forward)
            found.append(
                (needed - solution.heads[self.network.links[link][not forward]], self.pipes[link], vents[vent])
            )
        return max(found, key=lambda each: each[0], default=None)

    @cached_property
    def openings(self) -> dict[Extreme, dict[int, dict[Vent, Opening]]]:
        """With the outlets high and low, since the pressure in a closed tank may vary."""

        def at(extreme: Extreme) -> dict[int, dict[Vent, Opening]]:
            pressures = {name: outlet.pressure.at(extreme) for name, outlet in self.tanks.items()}
            mains = ((link, pipe) for link, pipe in enumerate(self.pipes) if not pipe.is_suction)
            found = {
                link: openings(pipe, self.levels, self.conditions, pressures, pipe.name in self.sealed)
                for link, pipe in mains
            }
            return {link: each for link, each in found.items() if each}

        return self._at_both_extremes(at)

    @cached_property
    def _vents(self) -> dict[Extreme, Vents]:
        def of(link: int, vents: list[Vent]) -> dict[bool, list[Vent]]:
            return {way: in_the_way(self.pipes[link], vents, way, self.tanks) for way in (True, False)}

        return self._at_both_extremes(
            lambda extreme: {link: of(link, list(vents)) for link, vents in self.openings[extreme].items()}
        )

    def _at_both_extremes(self, at: Callable[[Extreme], _Found]) -> dict[Extreme, _Found]:
        high = at("max")
        return {"max": high, "min": at("min") if any(each.pressure.varies for each in self.waterway.outlets) else high}

    @cached_property
    def _design_flows(self) -> list[float]:
        corner, flow = Corner(self.waterway.pumps.duty), self.waterway.design_flow
        return self.solve_from(corner, flow, wide_open=self.network.control_valves).flows

    def _first_guess(self, flow: float) -> list[float] | None:
        share = flow / self.waterway.design_flow
        return [each * share for each in self._design_flows] if share > 0.05 and all(self._design_flows) else None
