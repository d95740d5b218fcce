"""How does each control valve stand, what size is it, and will it cavitate?"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.hydraulics import valves as formulas
from reportgen.physics.hydraulics.friction import MINOR_LOSS
from reportgen.project.topology import PUMPS
from reportgen.stages.network.fittings import FittedItem
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

_SIZES = [size / 1000 for size in (25, 40, 50, 65, 80, 100, 150, 200, 250, 300, 350, 400, 450, 500, 600, 750, 900)]
# Of the peak. A zone draws so little at night, and its valves then take most head.
_LOW_DRAW = 0.25
# The loss coefficient of a valve that is given none. No real one is without loss.
_GLOBE = 6.0


class Position(NamedTuple):
    """One valve in one state. Its pressures are gauge, and `drop` is all that it loses."""

    where: Phrase
    status: formulas.Status
    is_forced_open: bool
    flow: float
    before: float
    after: float
    drop: float
    # Only while it regulates a flow.
    flow_coefficient: float | None
    cavitation_index: float | None


@dataclass(frozen=True)
class ControlValve:
    pipe: FittedPipe
    item: FittedItem
    size: float
    # The design point comes first.
    positions: tuple[Position, ...]

    @property
    def throttling(self) -> list[Position]:
        return [each for each in self.positions if each.flow_coefficient]

    @property
    def greatest_flow(self) -> float:
        return max(each.flow for each in self.positions)

    @property
    def greatest_drop(self) -> float | None:
        return max((each.before - each.after for each in self.throttling), default=None)

    @property
    def greatest_coefficient(self) -> float | None:
        return max((each.flow_coefficient or 0 for each in self.throttling), default=None)

    @property
    def least_index(self) -> float | None:
        return min((each.cavitation_index or 0 for each in self.throttling), default=None)

    @property
    def shown(self) -> list[Position]:
        """Of the states in which it stands alike, the first, and those with the most flow and the most drop."""
        kept = {self.positions[0]}
        for status in {each.status for each in self.positions}:
            alike = [each for each in self.positions if each.status == status]
            kept |= {max(alike, key=lambda each: each.flow), max(alike, key=lambda each: each.drop)}
        return list(self.positions) if len(self.positions) <= 10 else [each for each in self.positions if each in kept]


@dataclass(frozen=True)
class ControlValves(Stage):
    LIMITS = ("control_valves",)

    valves: tuple[ControlValve, ...]

    def equipment_facts(self) -> Facts:
        each = self.valves[0]
        one = phrase("summary.control_valve", valve=each.item.article, setting=each.item.setting)
        return {"control_valves": one if len(self.valves) == 1 else len(self.valves)}

    def published(self) -> Json:
        valves = {
            each.pipe.name: {
                "type": each.item.standard,
                "state": each.positions[0].status,
                "size_m": each.size,
                "kv_m3_h": each.greatest_coefficient,
                "cavitation_index": each.least_index,
            }
            for each in self.valves
        }
        return {"valves": valves}


def size_control_valves(system: System, operation: Operation, shut_off_head: float | None) -> ControlValves:
    work, valves = Working(), []
    note_defaults(work, system.waterway, "criteria.cavitation_index", "criteria.valve_velocity")
    states = [
        (operation.subject(each), each.state) for each in (operation.design, *operation.every_point) if each.state
    ]
    states += [(phrase("subject.at_flow", flows=Kind.FLOW.of(each.flow)), each) for each in operation.easier]
    if shut_off_head and not system.free_outlets and operation.control == "curve":
        low = system.at(system.easiest_corner(system.design_corner), _LOW_DRAW * system.waterway.design_flow)
        states.append((phrase("subject.low_draw"), system.with_pump_head(low, max(shut_off_head, low.pump_head))))
    if system.free_outlets and any(each.flow for each in system.waterway.outlets):
        night, (_, highest) = system.with_draws(_LOW_DRAW), max(states, key=lambda each: each[1].grades[PUMPS])
        low = night.at(highest.corner, highest.flow)
        if not any(each.is_forced_open for each in low.valves.values()):
            states.append((phrase("subject.low_draw"), low))
    states += [(phrase("subject.no_draw"), each) for each in operation.standing]
    for pipe in system.pipework.controlled:
        assert pipe.control_valve
        positions = tuple(_position(system, pipe, where, state, quietly) for where, state in states)
        valve = ControlValve(pipe, pipe.control_valve, _size(system, pipe, positions), positions)
        _check_setting(work, system, valve, pipe.name in states[0][1].reversed)
        velocity = work.about(f"valve.{pipe.name}", phrase("subject.greatest_flow_of", pipe=pipe.name))(
            formulas.VALVE_VELOCITY, flow=valve.greatest_flow, valve_bore=valve.size
        )
        most, size = system.waterway.criteria.valve_velocity, Kind.DIAMETER.of(valve.size)
        work.check_at_most("valve.size", pipe.name, Kind.VELOCITY, velocity, most, "warn", size=size)
        if (index := valve.least_index) is not None:
            where, state = states[[each.cavitation_index for each in positions].index(index)]
            subject = phrase("common.then", first=pipe.name, second=where)
            _position(system, pipe, where, state, work.about(f"valve.{pipe.name}", subject))
            least = system.waterway.criteria.cavitation_index
            work.check_at_least("valve.cavitation", pipe.name, Kind.NUMBER, index, least, "warn", where=where)
        valves.append(valve)
    return ControlValves(work.record(), tuple(valves))


def _open_loss(coefficient: float | None, flow: float, bore: float) -> float:
    velocity = formulas.VALVE_VELOCITY(flow=flow, valve_bore=bore)
    return MINOR_LOSS(total_coefficient=coefficient or 0, velocity=velocity)


def _position(system: System, pipe: FittedPipe, where: Phrase, state: State, step: Evaluate) -> Position:
    assert pipe.control_valve
    liquid, valve, flow = system.conditions, state.valves[pipe.name], state.pipes[pipe.name].flow
    drop = valve.drop + _open_loss(pipe.control_valve.coefficient, flow, pipe.bore)
    # A level that is not known is taken high, where the pressure is least.
    head = state.grades[pipe.valve_node] - system.levels.nodes[pipe.valve_node].high
    after = liquid.unit_weight * (head - drop if valve.is_at_start else head)
    coefficient = index = None
    if valve.status == "regulating" and flow and drop > 0:
        coefficient = step(formulas.FLOW_COEFFICIENT, flow=flow, head_drop=drop)
        index = step(
            formulas.CAVITATION_INDEX,
            atmospheric_pressure=liquid.atmospheric_pressure,
            outlet_pressure=after,
            vapour_pressure=liquid.vapour_pressure,
            density=liquid.density,
            head_drop=drop,
        )
    before = after + liquid.unit_weight * drop
    return Position(where, valve.status, valve.is_forced_open, flow, before, after, drop, coefficient, index)


def _size(system: System, pipe: FittedPipe, positions: Sequence[Position]) -> float:
    """The smallest that keeps its velocity, and has head in hand in every state. It is never larger than its pipe."""
    item, most = pipe.control_valve, system.waterway.criteria.valve_velocity
    assert item
    own = min(_SIZES, key=lambda size: abs(size - pipe.bore)) if pipe.bore < 1.1 * _SIZES[-1] else round(pipe.bore, 1)

    def serves(size: float, each: Position) -> bool:
        # Wide open, it takes no more than half of its drop, and so has travel left.
        has_travel = (
            each.status == "regulating" and _open_loss(item.coefficient or _GLOBE, each.flow, size) <= each.drop / 2
        )
        return not each.flow or (has_travel and at_most(formulas.VALVE_VELOCITY(flow=each.flow, valve_bore=size), most))

    if item.held == "flow" and positions[1:]:
        # The design point has only the head that its flow needs, and so leaves such a valve none to take.
        positions = positions[1:]
    is_used = any(each.flow for each in positions)
    smaller = (size for size in _SIZES if is_used and size < own)
    return next((size for size in smaller if all(serves(size, each) for each in positions)), own)


def _check_setting(work: Working, system: System, valve: ControlValve, is_backwards: bool) -> None:
    name, setting, (design, *others) = valve.pipe.name, valve.item.setting, valve.positions
    assert setting
    reach = 1 - system.waterway.criteria.flow_tolerance
    is_near = valve.item.held == "flow" and at_most(design.flow * reach, setting.value)
    if design.is_forced_open and is_backwards:
        work.check("valve.setting", name, "fail", setting, flow=Kind.FLOW.of(design.flow), says="fails_backwards")
    elif design.is_forced_open and not is_near:
        work.check(
            "valve.setting", name, "fail", setting, flow=Kind.FLOW.of(design.flow), says=f"fails_{valve.item.held}"
        )
    elif all(each.status == "closed" for each in valve.positions):
        work.check("valve.setting", name, "warn", setting, says="shut")
    elif forced := next((each for each in others if each.is_forced_open and not is_near), None):
        work.check("valve.setting", name, "warn", setting, says="forced", where=forced.where)
    elif any(each.status != "open" for each in valve.positions):
        work.check("valve.setting", name, "pass", setting)
    else:
        work.check("valve.setting", name, "pass", setting, says="idle")
