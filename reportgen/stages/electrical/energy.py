"""How much energy does the station use, and what does it cost over its life?"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics import economics as formulas
from reportgen.physics.hydraulics.affinity import ratio_to_meet
from reportgen.project.project import Project
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.network.costing import life_cycle
from reportgen.stages.network.system import Corner, System
from reportgen.stages.pumps.operating_point import powers
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults

_STATION = phrase("subject.station")


@dataclass(frozen=True)
class Period:
    """So many hours at one mean flow. What the pumps cannot do is None."""

    flow: float
    hours: float
    pumps_running: int | None = None
    speed: float | None = None
    efficiency: float | None = None
    power: float | None = None
    is_in_region: bool = True

    @property
    def specific_energy(self) -> float | None:
        return (
            None if self.power is None else formulas.SPECIFIC_ENERGY(station_power=self.power, station_flow=self.flow)
        )

    @property
    def energy(self) -> float | None:
        return None if self.power is None else formulas.YEARLY_ENERGY(station_power=self.power, hours=self.hours)


@dataclass(frozen=True)
class Energy(Stage):
    """In the design corner, with motor and drive losses."""

    power: float | None = None
    specific_energy: float | None = None
    periods: tuple[Period, ...] = ()
    yearly_energy: float | None = None
    yearly_cost: float | None = None
    life_cycle_cost: float | None = None
    cost_parts: Mapping[str, float] = field(default_factory=dict)

    def published(self) -> Json:
        energy = {
            "station_power_w": self.power,
            "specific_energy_kwh_m3": self.specific_energy,
            "yearly_energy_kwh": self.yearly_energy,
            "yearly_cost": self.yearly_cost,
            "life_cycle_cost": self.life_cycle_cost,
        }
        return {"energy": energy}


@dataclass(frozen=True)
class _Station:
    project: Project
    system: System
    curve: PumpCurve | None
    operation: Operation
    motor_efficiency: float

    def power(self, running: int, shaft_power: float, step: Evaluate = quietly) -> float:
        drive = self.project.driver.drive_efficiency
        return step(
            formulas.STATION_POWER,
            pumps_running=running,
            shaft_power=shaft_power,
            motor_efficiency=self.motor_efficiency,
            drive_efficiency=drive,
        )

    def period(self, flow: float, hours: float) -> Period:
        on_a_drive = self.project.starter == "vfd" and (self.curve is None or self.curve.speed)
        return self._at_varied_speed(flow, hours) if on_a_drive else self._by_switching(flow, hours)

    def _by_switching(self, flow: float, hours: float) -> Period:
        """The time is shared between the two numbers of pumps whose flows lie on either side of the mean."""
        points = [point for point in self.operation.running if point.corner == Corner(point.corner.pumps_running)]
        stairs = sorted(
            (point.flow, self.power(point.corner.pumps_running, point.shaft_power), point.corner.pumps_running)
            for point in (points if self.curve and self.curve.efficiency else [self.operation.design])
            if point.flow and point.shaft_power
        )
        reach = 1 - self.project.criteria.flow_tolerance
        for (low_flow, low_power, _), (high_flow, high_power, running) in pairwise([(0.0, 0.0, 0), *stairs]):
            if at_most(flow * reach, high_flow):
                power = low_power + (high_power - low_power) * (flow - low_flow) / (high_flow - low_flow)
                return Period(flow, hours, running, power=power)
        return Period(flow, hours)

    def _at_varied_speed(self, flow: float, hours: float) -> Period:
        """Of the numbers of pumps that can give this flow, that which takes least power inside the preferred region.

        The speed never passes that of the design, which is what the motor and the NPSH are checked for.
        """
        system, curve, options = self.system, self.curve, []
        least, most = self.project.criteria.region
        for running in range(1, self.project.pumps.duty + 1):
            state, speed, efficiency = system.at(Corner(running), flow), None, self.operation.design.efficiency
            share = None
            if curve and curve.speed:
                ratio = ratio_to_meet(curve.head, state.pump_flow, state.pump_head)
                if ratio is None or ratio > 1.002:
                    continue
                speed, share = curve.speed * ratio, curve.best_flow and state.pump_flow / ratio / curve.best_flow
                efficiency = curve.efficiency.at(state.pump_flow / ratio) if curve.efficiency else None
            elif not at_most(state.pump_flow, system.design_pump_flow):
                continue
            if shaft_power := powers(system.conditions.density, state.pump_flow, state.pump_head, efficiency)[1]:
                power, is_in_region = self.power(running, shaft_power), share is None or least <= share <= most
                options.append(Period(flow, hours, running, speed, efficiency, power, is_in_region))
        return min(options, key=lambda option: (not option.is_in_region, option.power), default=Period(flow, hours))


def find_energy(
    project: Project, system: System, curve: PumpCurve | None, operation: Operation, motor: Motor
) -> Energy:
    work = Working()
    economics, is_asked = project.economics, project.gives("economics")
    point = operation.points[0] if curve and curve.efficiency else operation.design
    if point.flow is None or point.shaft_power is None or motor.efficiency is None:
        if is_asked:
            work.check("energy.cost", _STATION, "not_checked", says="no_power")
        return Energy(work.record())
    if project.starter == "vfd":
        note_defaults(work, project, "panels.drive_efficiency")
    work.assume("energy")
    station = _Station(project, system, curve, operation, motor.efficiency)
    step = work.about("energy", operation.subject(point))
    power = station.power(project.pumps.duty, point.shaft_power, step)
    specific = step(formulas.SPECIFIC_ENERGY, station_power=power, station_flow=point.flow)

    step, yearly = work.about("cost"), None
    periods = tuple(station.period(each.flow, each.hours) for each in economics.flow_duration)
    if economics.hours_per_year is not None:
        yearly = step(formulas.YEARLY_ENERGY, station_power=power, hours=economics.hours_per_year)
    elif unmet := [Kind.FLOW.of(period.flow) for period in periods if period.power is None]:
        work.check("energy.demand", _STATION, "fail", flows=unmet)
    elif periods:
        outside = [Kind.FLOW.of(period.flow) for period in periods if not period.is_in_region]
        work.check("energy.demand", _STATION, "warn" if outside else "pass", flows=outside)
        yearly = sum(period.energy or 0 for period in periods)
    if is_asked and not economics.periods(0):
        work.lacks("energy.cost", _STATION, "economics.hours_per_year")
    if yearly is None or economics.energy_price is None:
        return Energy(work.record(), power, specific, periods, yearly)

    note_defaults(work, project, "economics.years", "economics.discount_rate", "economics.upkeep")
    each = curve.price if curve and economics.pump_price is None else economics.pump_price
    if each is None:
        work.assume("no_pump_price")
    price = (each or 0) * project.pumps.sets
    yearly_cost, worth, cost = life_cycle(economics, price, yearly, step)
    parts = {"sets": price, "energy": worth * yearly * economics.energy_price, "upkeep": worth * economics.upkeep}
    return Energy(work.record(), power, specific, periods, yearly, yearly_cost, cost, parts)
