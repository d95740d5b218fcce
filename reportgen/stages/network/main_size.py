"""What size is a main whose size is left to the program?"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.standards.pipes import PipeSize, find_size
from reportgen.core.working import Working, at_most
from reportgen.physics.hydraulics.friction import VELOCITY
from reportgen.project.auto_size import sizes_for, with_first_sizes, with_size
from reportgen.project.parts import Driver, Waterway
from reportgen.project.sections.economics import Economics
from reportgen.project.validation.pipework import pipework_faults
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.costing import Costing, life_cycle, note_efficiencies
from reportgen.stages.network.materials import is_wide_enough
from reportgen.stages.network.pipework import resolve_pipework
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.stage import Json, Stage, note_defaults, note_section_defaults


@dataclass(frozen=True)
class Option:
    size: PipeSize
    flow: float
    velocity: float
    loss: float
    head: float
    is_in_range: bool
    yearly_energy: float | None
    price: float | None
    cost: float | None


@dataclass(frozen=True)
class Comparison:
    pipe: str
    options: tuple[Option, ...]
    chosen: Option
    by_cost: bool


@dataclass(frozen=True)
class MainSizes(Stage):
    comparisons: tuple[Comparison, ...]

    def filled_in(self, waterway: Waterway) -> Waterway:
        """With each chosen size. All later stages take these pipes."""
        names = [pipe.name for pipe in waterway.pipes]
        for each in self.comparisons:
            waterway = with_size(waterway, names.index(each.pipe), each.chosen.size)
        return waterway

    def published(self) -> Json:
        def option(each: Option) -> Json:
            return {
                "size": each.size.designation,
                "velocity_m_s": each.velocity,
                "tdh_m": each.head,
                "life_cycle_cost": each.cost,
            }

        sizes = {
            each.pipe: {"size": each.chosen.size.designation, "compared": list(map(option, each.options))}
            for each in self.comparisons
        }
        return {"pipe_sizes": sizes}


def size_mains(
    waterway: Waterway,
    conditions: Conditions,
    curves: list[PumpCurve],
    economics: Economics,
    driver: Driver,
) -> MainSizes:
    def costing_of(trial: Waterway) -> Costing:
        return Costing(System(trial, conditions, resolve_pipework(trial)), economics, driver)

    work = Working()
    open_pipes = [index for index, pipe in enumerate(waterway.pipes) if pipe.size_is_auto]
    waterway, comparisons = with_first_sizes(waterway), {}
    # In a network one main's size moves the flow in the others, so each is taken again once all have had a turn.
    for index in open_pipes * (2 if len(open_pipes) > 1 else 1):
        comparisons[index] = _compare(waterway, index, costing_of, curves)
        waterway = with_size(waterway, index, comparisons[index].chosen.size)
    for comparison in comparisons.values():
        chosen, step = comparison.chosen, work.about(f"size.{comparison.pipe}", comparison.chosen.size.name)
        step(VELOCITY, flow=chosen.flow, bore=chosen.size.bore_mm / 1000)
        if comparison.by_cost:
            note_section_defaults(work, economics, "economics", "years", "discount_rate")
            life_cycle(economics, chosen.price or 0, chosen.yearly_energy or 0, step)
        else:
            note_defaults(work, waterway, "criteria.preferred_velocity")
        if chosen.yearly_energy is not None:
            note_efficiencies(work, driver, pump_is_known=bool(waterway.pumps.efficiency))
    return MainSizes(work.record(), tuple(comparisons.values()))


def _serves(system: System, design: State, name: str, curves: list[PumpCurve]) -> bool:
    """Whether some curve of the catalog has the head for this size, and one pump would scour it of sewage."""
    waterway = system.waterway
    if waterway.is_sewage:
        alone = system.at_pump_flow(Corner(waterway.pumps.sharing_head(waterway.pumps.duty)), design.pump_flow)
        if not at_most(waterway.criteria.scouring_velocity, alone.pipes[name].velocity):
            return False
    reaching = (curve for curve in curves if max(curve.head.values) >= design.pump_head)
    return not curves or any((curve.head.at(design.pump_flow) or 0) >= design.pump_head for curve in reaching)


def _compare(
    waterway: Waterway, index: int, costing_of: Callable[[Waterway], Costing], curves: list[PumpCurve]
) -> Comparison:
    pipe, criteria = waterway.pipes[index], waterway.criteria
    assert pipe.material
    prices = {
        find_size(waterway.tables, pipe.material, pipe.standard, size, pipe.pipe_class): price
        for size, price in pipe.prices.items()
    }
    least, most = criteria.velocity_range
    options = []
    for size in sizes_for(waterway, pipe):
        trial = with_size(waterway, index, size)
        if any(pipework_faults(trial)):
            continue
        costing = costing_of(trial)
        state = costing.system.at(costing.system.design_corner, waterway.design_flow)
        flow = state.pipes[pipe.name]
        energy = costing.yearly_energy() if costing.economics.periods(0) else None
        price = prices[size] * pipe.length if size in prices else None
        cost = None
        if price is not None and energy is not None and costing.has_prices:
            cost = costing.over_life(price, energy)
        in_range = at_most(least, flow.velocity) and at_most(flow.velocity, most)
        in_range = in_range and _serves(costing.system, state, pipe.name, curves)
        if waterway.is_sewage and waterway.pumps.type != "grinder":
            in_range = in_range and is_wide_enough(size.bore_mm / 1000, size, criteria)
        options.append(Option(size, flow.flow, flow.velocity, flow.loss, state.head, in_range, energy, price, cost))
    within = [option for option in options if option.is_in_range]
    costed = [option for option in within if option.cost is not None]
    if costed:
        chosen = min(costed, key=lambda option: option.cost or 0)
    else:
        slow_enough = [option for option in within if at_most(option.velocity, criteria.preferred_velocity)]
        nearest = min(
            within or options,
            key=lambda option: abs(math.log(max(option.velocity, 1e-9) / criteria.preferred_velocity)),
        )
        chosen = slow_enough[0] if slow_enough else nearest
    # The table shows those within the limits of velocity, and the next on each side.
    shown = [options.index(option) for option in within or [chosen]]
    return Comparison(pipe.name, tuple(options[max(min(shown) - 1, 0) : max(shown) + 2]), chosen, bool(costed))
