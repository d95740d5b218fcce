"""The head that the station's pipework asks of a pump, at any flow and in any corner of the design."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from reportgen.core.phrases import Text
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.hydraulics import duty
from reportgen.physics.hydraulics.friction import pipe_flow
from reportgen.physics.hydraulics.network import Solution
from reportgen.project.parts import Waterway
from reportgen.project.sections.pipework import Outlet
from reportgen.project.topology import INLET, PUMPS, SOURCE, joined_to
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.levels import Levels, Spot, find_levels
from reportgen.stages.network.pipework import Condition, FittedPipe, Pipework
from reportgen.stages.network.shared_pipes import SharedPipes
from reportgen.stages.network.states import Corner, Extreme, State

# So little water runs back from a main this short that a valve at its end will do.
_SHORT_MAIN = 100.0

Path = list[tuple[FittedPipe, float]]
About = Callable[[str, Text | None], Evaluate]


def unrecorded(topic: str, subject: Text | None) -> Evaluate:
    return quietly


class Share(NamedTuple):
    """One group's part in the design point."""

    duty: int
    pump_flow: float
    runs_alone: bool
    # How its flow was settled: `given`, `by_curve`, `by_count`, or `none` for a pump that is held shut.
    basis: str


@dataclass(frozen=True)
class System:
    waterway: Waterway
    conditions: Conditions
    pipework: Pipework
    # Until it is primed, even a sealed main has air at its crests.
    is_primed: bool = True
    # Where the station has groups of unlike pumps: each one's share, and the place of that which this system is for.
    shares: tuple[Share, ...] = ()
    place: int = 0

    @cached_property
    def levels(self) -> Levels:
        return find_levels(self.waterway, self.pipework.pipes)

    @property
    def design_corner(self) -> Corner:
        """A group that runs alone has a design point of its own."""
        beside = tuple(0 if each.runs_alone else each.duty for each in self.others)
        is_shared = any(beside) and not self.runs_alone
        return Corner(self.waterway.pumps.duty, beside=beside if is_shared else ())

    @property
    def design_pump_flow(self) -> float:
        pumps = self.waterway.pumps
        return self.share.pump_flow if self.share else self.waterway.design_flow / pumps.sharing_flow(pumps.duty)

    @property
    def duty_flow(self) -> float:
        """Of this group's duty pumps together."""
        return self.share.duty * self.share.pump_flow if self.share else self.waterway.design_flow

    @property
    def share(self) -> Share | None:
        return self.shares[self.place] if self.shares else None

    @property
    def runs_alone(self) -> bool:
        return bool(self.share and self.share.runs_alone)

    @property
    def others(self) -> tuple[Share, ...]:
        return self.shares[: self.place] + self.shares[self.place + 1 :]

    @property
    def free_outlets(self) -> dict[str, Outlet]:
        return self.shared.tanks

    @property
    def combinations(self) -> list[Corner]:
        """The design corner, and then each number of this group's pumps by themselves."""
        alone = [Corner(running) for running in range(self.waterway.pumps.duty, 0, -1)]
        return list(dict.fromkeys([self.design_corner, *alone]))

    def corners(self) -> list[Corner]:
        """The design corner comes first."""
        every = [corner for combination in self.combinations for corner in self.corners_of(combination)]
        if not self.waterway.has_own_mains:
            return every
        # A pump on a main of its own runs as it does, whatever the others do.
        duty = self.waterway.pumps.duty
        return [each for each in every if each.pumps_running == duty or each == Corner(each.pumps_running)]

    def corners_of(self, pumps: Corner) -> list[Corner]:
        """From the hardest to the easiest. What has one value appears once, under the design corner's label."""
        sources: tuple[Extreme, ...] = ("min", "max") if self.waterway.source.varies else ("min",)
        outlets: tuple[Extreme, ...] = ("max", "min") if self.waterway.outlets_move else ("max",)
        ages: tuple[Condition, ...] = ("aged", "new") if self.pipework.ages else ("aged",)
        every = [Corner(pumps.pumps_running, *each, beside=pumps.beside) for each in product(sources, outlets, ages)]
        if self.waterway.inflows:
            # The other station will stop. A pump then runs furthest out, and a draw has least pressure.
            chosen = every[0], replace(every[-1], source_level="min"), every[-1]
            every += dict.fromkeys(replace(corner, has_inflows=False) for corner in chosen)
        return every

    @property
    def extremes(self) -> list[Corner]:
        """The fewest and the most pumps that run together, where that changes what one pump meets."""
        pumps = self.waterway.pumps
        fewest = pumps.duty if self.waterway.has_own_mains else pumps.sharing_head(pumps.duty)
        return list(dict.fromkeys([Corner(fewest), self.design_corner]))

    def easiest_corner(self, pumps: Corner) -> Corner:
        return self.corners_of(pumps)[-1]

    def needed_grade(self, outlet: Outlet, corner: Corner) -> float:
        return self.shared.needed_grade(outlet, corner)

    def still_grade(self, extreme: Extreme) -> float:
        """The source's energy line with no flow."""
        source = self.waterway.source
        return source.level.at(extreme) + self.conditions.head_of(source.pressure.at(extreme))

    def at(
        self,
        corner: Corner,
        flow: float,
        about: About = unrecorded,
        pump_flow: float | None = None,
        is_throttled: bool = False,
    ) -> State:
        """`flow` is the station's. Unlike pumps share it as at the design point, unless `pump_flow` is given.

        Control valves that cannot pass it are taken as wide open. If it `is_throttled`, the head soars instead.
        """
        return self._state(corner, flow, self.shared.solve(corner, flow, is_throttled), about, pump_flow)

    def _state(self, corner: Corner, flow: float, solution: Solution, about: About, pump_flow: float | None) -> State:
        source, pumps, running = self.waterway.source, self.waterway.pumps, corner.pumps_running
        step, viscosity, shared = about("system", None), self.conditions.viscosity, self.shared
        pump_flow = self._pump_flow(corner, flow, pump_flow, step)
        open_at, valves = shared.openings[corner.outlet_level], shared.valve_states(solution)
        solved = {pipe.name: each for pipe, each in zip(shared.pipes, solution.pipes, strict=True)}
        flows = {}
        for pipe in self.pipework.pipes:
            if pipe.is_per_pump or about is not unrecorded:
                own_flow = pump_flow if pipe.is_per_pump else solved[pipe.name].flow
                resistance = pipe.resistances[corner.pipe_condition]
                solved[pipe.name] = pipe_flow(resistance, own_flow, viscosity, about(f"pipe.{pipe.name}", pipe.name))
            flows[pipe.name] = solved[pipe.name]

        reached = shared.network.paths_from(PUMPS, solution, self.free_outlets)
        if reached.keys().isdisjoint(self.free_outlets or [each.name for each in self.waterway.outlets]):
            reached = shared.network.paths_from(PUMPS, replace(solution, statuses={}), self.free_outlets)
        outlet = self._governing(corner, solution, reached)
        intake = self._path(shared.network.paths_from(SOURCE, solution, ()), INLET, solution)
        own = [(pipe, float(pumps.sharing_head(running))) for pipe in self.pipework.pipes if pipe.is_per_pump]
        delivery = self._path(reached, outlet.name, solution)
        rise = self.needed_grade(outlet, corner) - solution.heads[outlet.name]
        spills = {shared.pipes[link].name: open_at[link][each.vent] for link, each in solution.spills.items()}
        setting = next(((pipe, spills[pipe.name]) for pipe, times in delivery if pipe.name in spills), None)
        if (highest := shared.highest_over_draws(corner, solution)) and highest[0] > rise:
            rise, setting = highest[0], highest[1:]
        outlet_level, outlet_pressure = outlet.level.at(corner.outlet_level), outlet.pressure.at(corner.outlet_level)
        crest = None
        if setting:
            pipe, (point, outlet_pressure) = setting
            crest, delivery = Spot(pipe.name, point), self._as_far_as(pipe, point.along, delivery, reached, solution)
        held = sum(int(times) * valves[each.name].drop for each, times in delivery if each.name in valves)
        if crest:
            lost = held + sum(times * flows[each.name].loss for each, times in delivery)
            outlet_level = round(solution.heads[PUMPS] + rise - lost - self.conditions.head_of(outlet_pressure), 6)
        if shared.is_regulated_zone:
            # Its heads are true as they are. What is left over at the outlet is there for a valve's sake.
            held, rise = round(held - rise, 6), 0.0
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
        parts = {"static_head": static, "total_friction_loss": friction, "total_minor_loss": minor}
        head = step(duty.THROTTLED_HEAD, valve_loss=held, **parts) if held else step(duty.TOTAL_HEAD, **parts)
        pump_head = head
        if pumps.sharing_head(running) > 1:
            pump_head = step(duty.PUMP_HEAD, total_head=head, pumps_running=running)
        # In series it is the first pump that may cavitate, so its own suction counts once.
        suction = float(sum(min(times, 1) * flows[pipe.name].loss for pipe, times in path if pipe.is_suction))
        surface = source_level + self.conditions.head_of(source_pressure)
        grades = {
            node: grade + (rise if node in self._delivery_nodes else surface) for node, grade in solution.heads.items()
        }
        backwards = frozenset(
            pipe.name for pipe, each in zip(self.shared.pipes, solution.flows, strict=True) if each < 0
        )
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
            valve_loss=held,
            suction_loss=suction,
            head=head,
            pump_head=pump_head,
            pipes=flows,
            reversed=backwards,
            closed=frozenset(self.shared.pipes[link].name for link in solution.closed - shared.network.control_valves),
            valves=valves,
            path=path,
            grades=grades,
            crest=crest,
            part_full={name: opening.point for name, opening in spills.items()},
        )

    def _pump_flow(self, corner: Corner, flow: float, given: float | None, step: Evaluate) -> float:
        running = corner.pumps_running
        if not corner.beside:
            is_shared = self.waterway.pumps.sharing_flow(running) > 1
            return step(duty.PUMP_FLOW, station_flow=flow, pumps_running=running) if is_shared else flow
        if given is None:
            given = flow * self.design_pump_flow / self.share_of_design(corner)
        if not (running and given):
            return 0.0
        return step(duty.GROUP_PUMP_FLOW, station_flow=flow, other_flow=flow - running * given, pumps_running=running)

    def share_of_design(self, corner: Corner, pump_flow: float | None = None) -> float:
        """The station's flow, while each pump gives its design flow, or each of this group gives `pump_flow`."""
        own = self.design_pump_flow if pump_flow is None else pump_flow
        others = sum(count * each.pump_flow for count, each in zip(corner.beside, self.others, strict=False))
        # The groups' own design flows may add up to more than the station's.
        if at_design := sum(each.duty * each.pump_flow for each in self.others if not each.runs_alone) * bool(others):
            others *= max(self.waterway.design_flow - self.duty_flow, 0) / at_design
        return own * self.waterway.pumps.sharing_flow(corner.pumps_running) + others

    def lift(self, state: State) -> float:
        """What the pumps must add between the pipes that they share."""
        return state.head - self._own_loss(state)

    def _own_loss(self, state: State) -> float:
        return sum(times * state.pipes[pipe.name].loss for pipe, times in state.path if pipe.is_per_pump)

    def at_pump_flow(self, corner: Corner, pump_flow: float, is_throttled: bool = False) -> State:
        """The pumps of other groups give their design flows."""
        return self.at(corner, self.share_of_design(corner, pump_flow), unrecorded, pump_flow, is_throttled)

    def with_pump_head(self, state: State, pump_head: float) -> State:
        """The same flow, where the pumps give more head than the outlets need, and draws or valves hold it back."""
        head = pump_head * self.waterway.pumps.sharing_head(state.corner.pumps_running)
        grade = state.grades.get(INLET, state.grades[SOURCE]) + head - self._own_loss(state)
        if solution := self.shared.at_grade(state.corner, state.flow, grade):
            return self._state(state.corner, state.flow, solution, unrecorded, state.pump_flow)
        lifted = {node: state.grades[node] + head - state.head for node in self._delivery_nodes}
        return replace(state, head=head, pump_head=pump_head, grades={**state.grades, **lifted})

    def grade_levels(self, state: State) -> dict[str, tuple[float, float]]:
        """The energy line at the start and the end of each pipe."""
        grades = {pipe.name: state.ends_of(pipe) for pipe in self.pipework.mains}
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

    def at_shut_off(self, shut_off_head: float) -> State:
        """A zone with no tank, from the highest source, with no draw."""
        return self.with_pump_head(
            self.at(replace(self.design_corner, source_level="max", has_inflows=False), 0), shut_off_head
        )

    @cached_property
    def reduced_nodes(self) -> set[str]:
        """Those that the pumps reach only through a reducing valve."""
        names = {self.shared.pipes[link].name for link in self.shared.reducing}
        ends = [pipe.nodes for pipe in self.pipework.mains if pipe.name not in names]
        return self._delivery_nodes - joined_to(PUMPS, ends) if names else set()

    def failed_open(self, state: State) -> dict[str, float]:
        """The energy line at each node, where the pumps keep theirs and every reducing valve stands wide open."""
        shared = self.shared
        return shared.solve_from(state.corner, state.flow, grade=state.grades[PUMPS], wide_open=shared.reducing).heads

    def with_draws(self, share: float) -> "System":
        """Each set draw takes this share of its flow."""
        outlets = [each.model_copy(update={"flow": each.flow and share * each.flow}) for each in self.waterway.outlets]
        return replace(self, waterway=replace(self.waterway, outlets=tuple(outlets)))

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
    def shared(self) -> SharedPipes:
        pipes = [pipe for pipe in self.pipework.pipes if not pipe.is_per_pump]
        sealed = frozenset(pipe.name for pipe in pipes if self.is_sealed(pipe))
        return SharedPipes(self.waterway, self.conditions, self.levels, pipes, sealed)

    @cached_property
    def _delivery_nodes(self) -> set[str]:
        return {node for pipe in self.pipework.mains for node in (pipe.start, pipe.end)}

    def is_sealed(self, pipe: FittedPipe) -> bool:
        return self.is_primed and pipe.settings.crests == "sealed"

    def _as_far_as(
        self, pipe: FittedPipe, along: float, path: Path, reached: Mapping[str, tuple[int, str]], solution: Solution
    ) -> Path:
        """The path with only the losses up to this point. A point off the path gets a path of its own."""
        link, names = self.shared.pipes.index(pipe), [each.name for each, _ in path]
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
        for (start, end), flow in zip(self.shared.network.links, solution.flows, strict=True):
            filled[end if flow > 0 else start] |= flow != 0
        near = [outlet for name, outlet in self.free_outlets.items() if name in reached]
        return max(near, key=lambda each: (filled[each.name], self.needed_grade(each, corner)))

    def _path(self, reached: Mapping[str, tuple[int, str]], node: str, solution: Solution) -> Path:
        path: Path = []
        while node in reached and reached[node][0] >= 0:
            link, node = reached[node]
            with_the_flow = (solution.flows[link] >= 0) == (self.shared.network.links[link][0] == node)
            path.append((self.shared.pipes[link], 1 if with_the_flow else -1))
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
