"""Life-cycle costs for comparing pumps or pipe sizes, before the motor is known."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, quietly
from reportgen.physics import economics as formulas
from reportgen.physics.hydraulics.duty import HYDRAULIC_POWER
from reportgen.project.parts import Driver
from reportgen.project.sections.economics import Economics
from reportgen.stages.network.system import System

MOTOR_EFFICIENCY = 0.93
_PUMP_EFFICIENCY = 0.78


class LifeCycle(NamedTuple):
    yearly_cost: float
    present_worth: float
    cost: float


def present_worth(economics: Economics, step: Evaluate) -> float:
    if not economics.discount_rate:
        return float(economics.years)
    return step(formulas.PRESENT_WORTH, discount_rate=economics.discount_rate, years=economics.years)


def life_cycle(economics: Economics, price: float, yearly_energy: float, step: Evaluate) -> LifeCycle:
    yearly = step(
        formulas.YEARLY_COST,
        yearly_energy=yearly_energy,
        energy_price=economics.energy_price or 0,
        upkeep=economics.upkeep,
    )
    worth = present_worth(economics, step)
    return LifeCycle(
        yearly, worth, step(formulas.LIFE_CYCLE_COST, price=price, present_worth=worth, yearly_cost=yearly)
    )


def note_efficiencies(work: Working, driver: Driver, pump_is_known: bool) -> None:
    if driver.motor_efficiency is None:
        work.assume("motor_in_comparison", efficiency=Kind.RATIO.of(MOTOR_EFFICIENCY))
    if not pump_is_known:
        work.assume("pump_in_comparison", efficiency=Kind.RATIO.of(_PUMP_EFFICIENCY))


@dataclass(frozen=True)
class Costing:
    system: System
    economics: Economics
    driver: Driver

    @property
    def has_prices(self) -> bool:
        return self.economics.energy_price is not None and bool(self.economics.periods(0))

    def of_pump(self, price: float | None, flow: float, shaft_power: float | None) -> float | None:
        """With a table of flows, each cubic metre is costed as at this operating point."""
        price = price if self.economics.pump_price is None else self.economics.pump_price
        if price is None or shaft_power is None or not self.has_prices:
            return None
        hours = sum(hours * mean_flow / flow for mean_flow, hours in self.economics.periods(flow))
        return self.over_life(price * self.system.waterway.pumps.sets, self._energy(shaft_power, hours))

    def yearly_energy(self) -> float:
        """Of a pump that fits the system exactly at each flow."""
        system, waterway = self.system, self.system.waterway
        energy = 0.0
        for flow, hours in self.economics.periods(waterway.design_flow):
            # Without a drive the pumps run at the design flow, for less of the time.
            running = flow if self.driver.starter == "vfd" else waterway.design_flow
            state = system.at(system.design_corner, running)
            water_power = HYDRAULIC_POWER(
                density=system.conditions.density, pump_flow=state.pump_flow, pump_head=max(state.pump_head, 0)
            )
            energy += self._energy(
                water_power / (waterway.pumps.efficiency or _PUMP_EFFICIENCY), hours * flow / running
            )
        return energy

    def over_life(self, price: float, yearly_energy: float) -> float:
        return life_cycle(self.economics, price, yearly_energy, quietly).cost

    def _energy(self, shaft_power: float, hours: float) -> float:
        power = formulas.STATION_POWER(
            pumps_running=self.system.waterway.pumps.duty,
            shaft_power=shaft_power,
            motor_efficiency=self.driver.motor_efficiency or MOTOR_EFFICIENCY,
            drive_efficiency=self.driver.drive_efficiency,
        )
        return formulas.YEARLY_ENERGY(station_power=power, hours=hours)
