"""How much energy does the station use, and what does it cost over its life?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import of_group, phrase
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics import economics as formulas
from reportgen.project.project import Project
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.groups.combined import Combined
from reportgen.stages.network.costing import life_cycle
from reportgen.stages.network.states import Corner
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.part_loads import PartLoad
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
    curve: PumpCurve | None
    operation: Operation
    motor_efficiency: float
    shaft_loss: float

    def power(self, running: int, shaft_power: float, step: Evaluate = quietly) -> float:
        drive = self.project.driver.drive_efficiency
        return step(
            formulas.STATION_POWER,
            pumps_running=running,
            shaft_power=shaft_power + self.shaft_loss,
            motor_efficiency=self.motor_efficiency,
            drive_efficiency=drive,
        )

    def period(self, load: PartLoad) -> Period:
        if self.operation.control == "switching":
            return self._by_switching(load.flow, load.hours)
        if (point := load.point) is None or point.shaft_power is None:
            return Period(load.flow, load.hours)
        running = point.corner.pumps_running
        return Period(
            load.flow, load.hours, running, point.speed, point.efficiency, self.power(running, point.shaft_power)
        )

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


def find_energy(project: Project, curve: PumpCurve | None, operation: Operation, motor: Motor) -> Energy:
    work = Working()
    is_asked = project.gives("economics")
    point = operation.points[0] if curve and curve.efficiency else operation.design
    if point.flow is None or point.shaft_power is None or motor.efficiency is None:
        if is_asked:
            work.check("energy.cost", _STATION, "not_checked", says="no_power")
        return Energy(work.record())
    if project.starter == "vfd":
        note_defaults(work, project, "panels.drive_efficiency")
    work.assume("energy")
    station = _Station(project, curve, operation, motor.efficiency, motor.shaft_loss)
    step = work.about("energy", operation.subject(point))
    power = station.power(project.pumps.duty, point.shaft_power, step)
    specific = step(formulas.SPECIFIC_ENERGY, station_power=power, station_flow=point.flow)

    periods = tuple(map(station.period, operation.part_loads))
    return _over_its_life(work, project, power, specific, periods, [(project, curve)])


def energy_of_groups(groups: Sequence[tuple[Project, Motor]], combined: Combined) -> Energy:
    work, project = Working(), groups[0][0]
    point = combined.points[0] if combined.points else combined.design
    running = [(*each, own) for each, own in zip(groups, point.groups, strict=True) if own and own.miss != "no_flow"]
    if point.flow is None or not all(own.shaft_power and motor.efficiency for _, motor, own in running):
        if project.gives("economics"):
            work.check("energy.cost", _STATION, "not_checked", says="no_power")
        return Energy(work.record())
    work.assume("energy")
    power = 0.0
    for each, motor, own in running:
        assert each.group and own.shaft_power and motor.efficiency
        if each.starter == "vfd":
            note_defaults(work, each, "panels.drive_efficiency")
        station = _Station(each, None, combined, motor.efficiency, motor.shaft_loss)
        power += station.power(
            each.pumps.duty, own.shaft_power, work.about(of_group("energy", each.group.name), each.group.name)
        )
    step = work.about("energy", combined.subject(point))
    specific = step(formulas.SPECIFIC_ENERGY, station_power=power, station_flow=point.flow)
    periods = tuple(
        Period(load.flow, load.hours, way and sum(way.counts), power=way and way.power)
        for load, way in zip(combined.part_loads, combined.ways, strict=True)
    )
    if any(way is None and not load.is_too_much for load, way in zip(combined.part_loads, combined.ways, strict=True)):
        work.check("energy.cost", _STATION, "not_checked", says="no_staging")
    sets = [(each, branch.curve) for (each, _), branch in zip(groups, combined.branches, strict=True)]
    return _over_its_life(work, project, power, specific, periods, sets)


def _over_its_life(
    work: Working,
    project: Project,
    power: float,
    specific: float,
    periods: tuple[Period, ...],
    sets: Sequence[tuple[Project, PumpCurve | None]],
) -> Energy:
    economics, is_asked = project.economics, project.gives("economics")
    step, yearly = work.about("cost"), None
    if economics.hours_per_year is not None:
        yearly = step(formulas.YEARLY_ENERGY, station_power=power, hours=economics.hours_per_year)
    elif periods and all(period.power is not None for period in periods):
        yearly = sum(period.energy or 0 for period in periods)
    if is_asked and not economics.periods(0):
        work.lacks("energy.cost", _STATION, "economics.hours_per_year")
    if yearly is None or economics.energy_price is None:
        return Energy(work.record(), power, specific, periods, yearly)

    note_defaults(work, project, "economics.years", "economics.discount_rate", "economics.upkeep")
    prices = [curve.price if curve and economics.pump_price is None else economics.pump_price for _, curve in sets]
    if None in prices:
        work.assume("no_pump_price")
    price = sum((each or 0) * own.pumps.sets for each, (own, _) in zip(prices, sets, strict=True))
    yearly_cost, worth, cost = life_cycle(economics, price, yearly, step)
    parts = {"sets": price, "energy": worth * yearly * economics.energy_price, "upkeep": worth * economics.upkeep}
    return Energy(work.record(), power, specific, periods, yearly, yearly_cost, cost, parts)
