"""The head that the station's pipework asks of a pump, at any flow and in any corner of the design."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import TypeVar

from reportgen.core.errors import complaint
from reportgen.core.phrases import Text
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.hydraulics import duty
from reportgen.physics.hydraulics.friction import pipe_flow
from reportgen.physics.hydraulics.network import Network, NotConverged, Solution
from reportgen.physics.hydraulics.vents import Vent, Vents, governing
from reportgen.project.parts import Waterway
from reportgen.project.sections.pipework import Outlet
from reportgen.project.topology import INLET, PUMPS, SOURCE
from reportgen.stages.network.air import Opening, in_the_way, openings
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.levels import Levels, Spot, find_levels
from reportgen.stages.network.pipework import Condition, FittedPipe, Pipework
from reportgen.stages.network.states import Corner, Extreme, State

# So little water runs back from a main this short that a valve at its end will do.
_SHORT_MAIN = 100.0

_Found = TypeVar("_Found")
Path = list[tuple[FittedPipe, float]]
About = Callable[[str, Text | None], Evaluate]


def unrecorded(topic: str, subject: Text | None) -> Evaluate:
    return quietly


@dataclass(frozen=True)
class System:
    waterway: Waterway
    conditions: Conditions
    pipework: Pipework
    # Until it is primed, even a sealed main has air at its crests.
    is_primed: bool = True

    @cached_property
    def levels(self) -> Levels:
        return find_levels(self.waterway, self.pipework.pipes)

    @property
    def design_corner(self) -> Corner:
        return Corner(self.waterway.pumps.duty)

    @property
    def design_pump_flow(self) -> float:
        return self.waterway.design_flow / self.waterway.pumps.sharing_flow(self.waterway.pumps.duty)

    @cached_property
    def free_outlets(self) -> dict[str, Outlet]:
        return {outlet.name: outlet for outlet in self.waterway.outlets if outlet.flow is None}

    def corners(self) -> list[Corner]:
        """The design corner comes first. What has one value appears once, under the design corner's label."""
        sources: tuple[Extreme, ...] = ("min", "max") if self.waterway.source.varies else ("min",)
        outlets: tuple[Extreme, ...] = ("max", "min") if self.waterway.outlets_move else ("max",)
        ages: tuple[Condition, ...] = ("aged", "new") if self.pipework.ages else ("aged",)
        duty = self.waterway.pumps.duty
        every = [Corner(*each) for each in product(range(duty, 0, -1), sources, outlets, ages)]
        if not self.waterway.has_own_mains:
            return every
        # A pump on a main of its own runs as it does, whatever the others do.
        return [each for each in every if each.pumps_running == duty or each == Corner(each.pumps_running)]

    @property
    def extreme_counts(self) -> list[int]:
        """The fewest and the most pumps that run together, where that changes what one pump meets."""
        pumps = self.waterway.pumps
        return sorted({pumps.duty if self.waterway.has_own_mains else pumps.sharing_head(pumps.duty), pumps.duty})

    def easiest_corner(self, pumps_running: int) -> Corner:
        with_all = [corner for corner in self.corners() if corner.pumps_running == self.waterway.pumps.duty]
        return replace(with_all[-1], pumps_running=pumps_running)

    def needed_grade(self, outlet: Outlet, corner: Corner) -> float:
        return outlet.level.at(corner.outlet_level) + self.conditions.head_of(outlet.pressure.at(corner.outlet_level))

    def still_grade(self, extreme: Extreme) -> float:
        """The source's energy line with no flow."""
        source = self.waterway.source
        return source.level.at(extreme) + self.conditions.head_of(source.pressure.at(extreme))

    def at(self, corner: Corner, flow: float, about: About = unrecorded) -> State:
        """`flow` is the station's."""
        source, pumps, running = self.waterway.source, self.waterway.pumps, corner.pumps_running
        step, viscosity = about("system", None), self.conditions.viscosity
        pump_flow = flow
        if pumps.sharing_flow(running) > 1:
            pump_flow = step(duty.PUMP_FLOW, station_flow=flow, pumps_running=running)
        solution = self._solve(corner, flow, self._first_guess(flow))
        open_at = self._openings[corner.outlet_level]
        solved = {pipe.name: each for pipe, each in zip(self._shared, solution.pipes, strict=True)}
        flows = {}
        for pipe in self.pipework.pipes:
            if pipe.is_per_pump or about is not unrecorded:
                own_flow = pump_flow if pipe.is_per_pump else solved[pipe.name].flow
                resistance = pipe.resistances[corner.pipe_condition]
                solved[pipe.name] = pipe_flow(resistance, own_flow, viscosity, about(f"pipe.{pipe.name}", pipe.name))
            flows[pipe.name] = solved[pipe.name]

        reached = self._network.paths_from(PUMPS, solution, self.free_outlets)
        outlet = self._governing(corner, solution, reached)
        intake = self._path(self._network.paths_from(SOURCE, solution, ()), INLET, solution)
        own = [(pipe, float(pumps.sharing_head(running))) for pipe in self.pipework.pipes if pipe.is_per_pump]
        delivery = self._path(reached, outlet.name, solution)
        rise = self.needed_grade(outlet, corner) - solution.heads[outlet.name]
        spills = {self._shared[link].name: open_at[link][each.vent] for link, each in solution.spills.items()}
        setting = next(((pipe, spills[pipe.name]) for pipe, times in delivery if pipe.name in spills), None)
        if (highest := self._highest_over_draws(corner, solution)) and highest[0] > rise:
            rise, setting = highest[0], highest[1:]
        outlet_level, outlet_pressure = outlet.level.at(corner.outlet_level), outlet.pressure.at(corner.outlet_level)
        crest = None
        if setting:
            pipe, (point, outlet_pressure) = setting
            crest, delivery = Spot(pipe.name, point), self._as_far_as(pipe, point.along, delivery, reached, solution)
            lost = sum(times * flows[each.name].loss for each, times in delivery)
            outlet_level = round(solution.heads[PUMPS] + rise - lost - self.conditions.head_of(outlet_pressure), 6)
        path = (*intake, *own, *delivery)

        source_level = self.waterway.source_level(corner.source_level, flow)
        source_pressure = source.pressure.at(corner.source_level)
        levels = {"outlet_level": outlet_level, "source_level": source_level}
        if source_pressure or outlet_pressure:
            pressures = {"outlet_pressure": outlet_pressure, "source_pressure": source_pressure}
            static = step(duty.STATIC_HEAD_UNDER_PRESSURE, density=self.conditions.density, **levels, **pressures)
        else:
            static = step(duty.STATIC_HEAD, **levels)
        friction = sum(times * flows[pipe.name].friction_loss for pipe, times in path)
        minor = sum(times * flows[pipe.name].minor_loss for pipe, times in path)
        head = pump_head = step(
            duty.TOTAL_HEAD, static_head=static, total_friction_loss=friction, total_minor_loss=minor
        )
        if pumps.sharing_head(running) > 1:
            pump_head = step(duty.PUMP_HEAD, total_head=head, pumps_running=running)
        # In series it is the first pump that may cavitate, so its own suction counts once.
        suction = float(sum(min(times, 1) * flows[pipe.name].loss for pipe, times in path if pipe.is_suction))
        surface = source_level + self.conditions.head_of(source_pressure)
        grades = {
            node: grade + (rise if node in self._delivery_nodes else surface) for node, grade in solution.heads.items()
        }
        backwards = frozenset(pipe.name for pipe, each in zip(self._shared, solution.flows, strict=True) if each < 0)
        return State(
            corner=corner,
            flow=flow,
            pump_flow=pump_flow,
            outlet=outlet,
            source_level=source_level,
            source_pressure=source_pressure,
            outlet_level=outlet_level,
            outlet_pressure=outlet_pressure,
            static_head=static,
            friction_loss=friction,
            minor_loss=minor,
            suction_loss=suction,
            head=head,
            pump_head=pump_head,
            pipes=flows,
            reversed=backwards,
            closed=frozenset(self._shared[link].name for link in solution.closed),
            path=path,
            grades=grades,
            crest=crest,
            part_full={name: opening.point for name, opening in spills.items()},
        )

    def at_pump_flow(self, corner: Corner, pump_flow: float) -> State:
        return self.at(corner, pump_flow * self.waterway.pumps.sharing_flow(corner.pumps_running))

    def with_pump_head(self, state: State, pump_head: float) -> State:
        """The same flows, where the pumps give more head than the outlets need and the draws hold it back."""
        head = pump_head * self.waterway.pumps.sharing_head(state.corner.pumps_running)
        lifted = {node: state.grades[node] + head - state.head for node in self._delivery_nodes}
        return replace(state, head=head, pump_head=pump_head, grades={**state.grades, **lifted})

    def grade_levels(self, state: State) -> dict[str, tuple[float, float]]:
        """The energy line at the start and the end of each pipe."""
        grades = {pipe.name: (state.grades[pipe.start], state.grades[pipe.end]) for pipe in self.pipework.mains}
        grade = state.grades[PUMPS]
        for pipe in reversed([pipe for pipe in self.pipework.pipes if pipe.role == "discharge"]):
            grades[pipe.name] = (grade + state.pipes[pipe.name].loss, grade)
            grade = grades[pipe.name][0]
        # No suction pipe sees more than the still source; but in series, each pump draws from the one before.
        still = self.still_grade("max")
        for pipe in self.pipework.suction:
            grades[pipe.name] = (grade, grade) if self.feels_pumps(pipe) else (still, still)
        return grades

    def highest_reach(self, shut_off_head: float | None) -> float | None:
        """The highest level that can be filled: by the pumps at shut-off from low water, or from another tank."""
        if shut_off_head is None:
            return None
        pumps = self.waterway.pumps
        pumped = self.still_grade("min") + shut_off_head * pumps.sharing_head(pumps.duty)
        tanks = self.free_outlets.values() if len(self.free_outlets) > 1 else ()
        return max([pumped, *(self.needed_grade(tank, self.design_corner) for tank in tanks)])

    def shut_off_grade(self, shut_off_head: float | None) -> float | None:
        """The energy line with every valve beyond the pumps closed, from the highest source."""
        if shut_off_head is None:
            return None
        pumps = self.waterway.pumps
        return self.still_grade("max") + shut_off_head * pumps.sharing_head(pumps.duty)

    @cached_property
    def has_short_main(self) -> bool:
        return sum(pipe.length for pipe in self.pipework.mains) <= _SHORT_MAIN

    def is_station_pipe(self, pipe: FittedPipe) -> bool:
        """A pump's own main counts as its discharge pipe, while it is short."""
        return pipe.role != "main" or (self.waterway.has_own_mains and self.has_short_main)

    def place_of(self, pipe: FittedPipe) -> str:
        """As the project file lists it."""
        return "discharge" if self.waterway.has_own_mains and pipe.role == "main" else pipe.role

    def feels_pumps(self, pipe: FittedPipe) -> bool:
        pumps = self.waterway.pumps
        is_in_series = pipe.is_per_pump and pumps.sharing_head(pumps.duty) > 1
        return not pipe.is_suction or is_in_series or pipe.name in self.suction_holding_main

    @cached_property
    def suction_holding_main(self) -> list[str]:
        """Where the last check valve is before the pump, the main presses back as far as that valve at each stop."""
        suction = self.pipework.suction
        holding = [pipe for pipe in self.pipework.pipes if any(item.holds_back for item in pipe.fittings)]
        # With no discharge pipe, the pump's own valves are not described.
        if not (self.waterway.pumps.discharge and holding) or any(not pipe.is_suction for pipe in holding):
            return []
        return [pipe.name for pipe in suction[max(map(suction.index, holding)) :]]

    @property
    def under_pressure(self) -> list[FittedPipe]:
        """All but a pump's own suction from an open source that stands little above it."""
        source, level = self.waterway.source, self.waterway.pumps.level
        is_fed = source.pressure.max > 0 or (level is not None and source.level.max - level > 10)
        return [pipe for pipe in self.pipework.pipes if self.feels_pumps(pipe) or is_fed or not pipe.is_per_pump]

    @cached_property
    def _shared(self) -> list[FittedPipe]:
        return [pipe for pipe in self.pipework.pipes if not pipe.is_per_pump]

    @cached_property
    def _delivery_nodes(self) -> set[str]:
        return {node for pipe in self.pipework.mains for node in (pipe.start, pipe.end)}

    @cached_property
    def _network(self) -> Network:
        links = [pipe.nodes for pipe in self._shared]
        one_way = {link: pipe.aged.fixed_loss for link, pipe in enumerate(self._shared) if pipe.is_one_way}
        return Network(links, {SOURCE, *(self.free_outlets or [PUMPS])}, one_way)

    @cached_property
    def _design_flows(self) -> list[float]:
        return self._solve(self.design_corner, self.waterway.design_flow, None).flows

    def _first_guess(self, flow: float) -> list[float] | None:
        share = flow / self.waterway.design_flow
        return [each * share for each in self._design_flows] if share > 0.05 and all(self._design_flows) else None

    def _solve(self, corner: Corner, flow: float, guess: list[float] | None) -> Solution:
        """Heads on the suction side are from the source's, and from the pumps' where no outlet is a free level."""
        flow /= self.waterway.sharing_mains(corner.pumps_running)
        draws = {outlet.name: outlet.flow for outlet in self.waterway.outlets if outlet.flow}
        if self.free_outlets:
            heads = {name: self.needed_grade(outlet, corner) for name, outlet in self.free_outlets.items()}
            draws[PUMPS] = -flow
        else:
            heads, total = {PUMPS: 0.0}, sum(draws.values())
            draws = {name: flow * draw / total for name, draw in draws.items()}
        resistances = [pipe.resistances[corner.pipe_condition] for pipe in self._shared]
        inputs = resistances, self.conditions.viscosity, draws | {INLET: flow}, heads | {SOURCE: 0.0}, guess
        try:
            return self._network.solve(*inputs, self._vents[corner.outlet_level] if self.free_outlets else {}, PUMPS)
        except NotConverged as error:
            raise self.waterway.places.error(self._shared[error.link].key_path, complaint("design.unsettled")) from None

    @cached_property
    def _openings(self) -> dict[Extreme, dict[int, dict[Vent, Opening]]]:
        """With the outlets high and low, since the pressure in a closed tank may vary."""

        def at(extreme: Extreme) -> dict[int, dict[Vent, Opening]]:
            pressures = {name: outlet.pressure.at(extreme) for name, outlet in self.free_outlets.items()}
            mains = ((link, pipe) for link, pipe in enumerate(self._shared) if not pipe.is_suction)
            found = {
                link: openings(pipe, self.levels, self.conditions, pressures, self.is_sealed(pipe))
                for link, pipe in mains
            }
            return {link: each for link, each in found.items() if each}

        return self._at_both_extremes(at)

    def _at_both_extremes(self, at: Callable[[Extreme], _Found]) -> dict[Extreme, _Found]:
        high = at("max")
        return {"max": high, "min": at("min") if any(each.pressure.varies for each in self.waterway.outlets) else high}

    def is_sealed(self, pipe: FittedPipe) -> bool:
        return self.is_primed and pipe.settings.crests == "sealed"

    @cached_property
    def _vents(self) -> dict[Extreme, Vents]:
        def of(link: int, vents: list[Vent]) -> dict[bool, list[Vent]]:
            return {way: in_the_way(self._shared[link], vents, way, self.free_outlets) for way in (True, False)}

        return self._at_both_extremes(
            lambda extreme: {link: of(link, list(vents)) for link, vents in self._openings[extreme].items()}
        )

    def _highest_over_draws(self, corner: Corner, solution: Solution) -> tuple[float, FittedPipe, Opening] | None:
        """With set draws alone, the pumps raise the whole energy line until it clears every crest."""
        found, in_each_way = [], self._vents[corner.outlet_level]
        for link, vents in () if self.free_outlets else self._openings[corner.outlet_level].items():
            # Both directions together leave out neither end.
            every, forward = [*in_each_way[link][True], *in_each_way[link][False]], solution.flows[link] >= 0
            needed, vent = governing(every, solution.pipes[link].loss, forward)
            found.append(
                (needed - solution.heads[self._network.links[link][not forward]], self._shared[link], vents[vent])
            )
        return max(found, key=lambda each: each[0], default=None)

    def _as_far_as(
        self, pipe: FittedPipe, along: float, path: Path, reached: Mapping[str, tuple[int, str]], solution: Solution
    ) -> Path:
        """The path with only the losses up to this point. A point off the path gets a path of its own."""
        link, names = self._shared.index(pipe), [each.name for each, _ in path]
        at = names.index(pipe.name) if pipe.name in names else len(names)
        # The path reaches the pipe by the end that is not reached through it.
        forward = reached.get(pipe.start, (link,))[0] != link
        before = path[:at] if at < len(names) else self._path(reached, pipe.start if forward else pipe.end, solution)
        share = along / pipe.length if forward else 1 - along / pipe.length
        sign = 1 if not solution.flows[link] or (solution.flows[link] > 0) == forward else -1
        return [*before, (pipe, sign * share), *((each, 0.0) for each, _ in path[at + 1 :])]

    def _governing(self, corner: Corner, solution: Solution, reached: Mapping[str, object]) -> Outlet:
        """Of set draws, that which needs most head. Of free levels, the highest that the pumps fill."""
        if not self.free_outlets:
            return max(
                self.waterway.outlets, key=lambda each: self.needed_grade(each, corner) - solution.heads[each.name]
            )
        filled: dict[str, bool] = defaultdict(bool)
        for (start, end), flow in zip(self._network.links, solution.flows, strict=True):
            filled[end if flow > 0 else start] |= flow != 0
        near = [outlet for name, outlet in self.free_outlets.items() if name in reached]
        return max(near, key=lambda each: (filled[each.name], self.needed_grade(each, corner)))

    def _path(self, reached: Mapping[str, tuple[int, str]], node: str, solution: Solution) -> Path:
        path: Path = []
        while node in reached and reached[node][0] >= 0:
            link, node = reached[node]
            with_the_flow = (solution.flows[link] >= 0) == (self._network.links[link][0] == node)
            path.append((self._shared[link], 1 if with_the_flow else -1))
        return path[::-1]

    def pressure_head(self, state: State, step: Evaluate = quietly) -> float:
        return step(
            duty.PRESSURE_HEAD,
            atmospheric_pressure=self.conditions.atmospheric_pressure,
            source_pressure=state.source_pressure,
            vapour_pressure=self.conditions.vapour_pressure,
            density=self.conditions.density,
        )

    def npsh_available(self, state: State, step: Evaluate = quietly) -> float | None:
        if (pump_level := self.waterway.pumps.level) is None:
            return None
        return step(
            duty.NPSH_AVAILABLE,
            pressure_head=self.pressure_head(state),
            source_level=state.source_level,
            pump_level=pump_level,
            suction_loss=state.suction_loss,
        )

    def npsh_needed(self, required: float, step: Evaluate = quietly) -> float:
        return step(duty.NPSH_NEEDED, npsh_required=required, **self.npsh_criteria)

    def npsh_allowed(self, available: float, step: Evaluate = quietly) -> float:
        """The greatest NPSHr that keeps the margin."""
        return step(duty.NPSH_ALLOWED, npsh_available=available, **self.npsh_criteria)

    @property
    def npsh_criteria(self) -> dict[str, float]:
        return {"npsh_ratio": self.waterway.criteria.npsh_ratio, "npsh_margin": self.waterway.criteria.npsh_margin}
