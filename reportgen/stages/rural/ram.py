"""What does a hydraulic ram deliver, what does it take from the source, and does its drive pipe stand the blow?"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from reportgen.catalog.standards.rural import RamSize
from reportgen.core.errors import complaint
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import INCH, Kind, Range
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.hydraulics.curves import Point
from reportgen.physics.hydraulics.pressure import WAVE_SPEED
from reportgen.physics.rural import ram as formulas
from reportgen.project.project import Project
from reportgen.project.route import Pipe, own_pipes
from reportgen.project.sections.rural.ram import Ram as Settings
from reportgen.stages.network.materials import allowed_pressure, wall_modulus
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

_RAM, _DRIVE = phrase("subject.ram"), phrase("subject.drive_pipe")
_LEAST_FALL = 0.5
_GREATEST_HEAD_RATIO = 20.0
_SLENDERNESS = (150.0, 1000.0)
# A pipe's bore differs from its nominal size by up to this much.
_OFF_NOMINAL = 0.15
# With less surge than this many times the total head, delivery ends within one return of the wave, and much of
# the blow is spent in stretching the pipe. A rigid column then overstates the yield.
_LEAST_SURGE_RATIO = 2.0
_TEST_OVER_SURGE = 1.5


@dataclass(frozen=True)
class Cycle:
    """That of one ram."""

    fall: float
    delivery_head: float
    closing_velocity: float
    acceleration_time: float
    time: float
    beats: float
    waste_flow: float
    ideal_delivery: float
    drive_flow: float
    delivery: float


@dataclass(frozen=True)
class Ram(Stage):
    LIMITS = ("ram_cycle", "ram_surge")
    FOLLOWS = "head"

    settings: Settings
    drive: Pipe
    size: RamSize | None
    cycle: Cycle
    # In each corner, the design corner first.
    states: tuple[State, ...]
    # These three are for all duty rams. The last is at high water.
    delivery: float
    source_flow: float
    greatest_source_flow: float
    surge_head: float
    drive_pressure: float
    relief_pressure: float
    # The flow of all duty rams against the total head: with no loss, and by design.
    ideal_curve: tuple[Point, ...]
    curve: tuple[Point, ...]
    system_curve: tuple[Point, ...]

    @property
    def size_name(self) -> Phrase | None:
        if self.size is None:
            return None
        return phrase("ram.size", drive=_inches(self.size.drive_in), delivery=_inches(self.size.delivery_in))

    @property
    def greatest_pressure(self) -> float:
        """What its body must be rated for."""
        return max(self.drive_pressure, self.relief_pressure)

    @property
    def test_pressure(self) -> float:
        return _TEST_OVER_SURGE * self.greatest_pressure

    def summary_figure(self) -> str:
        return "ram"

    def duty_facts(self) -> Facts:
        cycle, flow = self.cycle, Kind.FLOW.of
        return {
            "fall": Kind.HEAD.of(cycle.fall),
            "ram_yield": phrase(
                "summary.ram_yield_value", flow=flow(self.delivery), volume=Kind.WATER_VOLUME.of(86400 * self.delivery)
            ),
            "ideal_delivery": flow(self.delivery / self.settings.efficiency),
            "source_flow": flow(self.source_flow),
        }

    def equipment_facts(self) -> Facts:
        length = Kind.LENGTH.of(self.drive.length)
        return {
            "ram_size": self.size_name or phrase("summary.not_settled"),
            "beats": phrase("summary.beats_value", beats=round(self.cycle.beats)),
            "drive_pipe": phrase("summary.one_pipe", length=length, pipe=self.drive.description),
        }

    def published(self) -> Json:
        cycle, size = self.cycle, self.size
        ram = {
            "fall_m": cycle.fall,
            "delivery_head_m": cycle.delivery_head,
            "cycle_s": cycle.time,
            "waste_flow_m3_s": cycle.waste_flow,
            "drive_flow_m3_s": cycle.drive_flow,
            "ideal_delivery_m3_s": cycle.ideal_delivery,
            "delivery_m3_s": cycle.delivery,
            "efficiency": self.settings.efficiency,
            "source_flow_m3_s": self.source_flow,
            "drive_size_m": size and size.drive_in * INCH,
            "delivery_size_m": size and size.delivery_in * INCH,
            "surge_head_m": self.surge_head,
            "drive_pressure_pa": self.drive_pressure,
        }
        return {"ram": ram}


def _inches(size: float) -> str:
    whole, part = divmod(size, 1)
    fraction = {0.25: "¼", 0.5: "½", 0.75: "¾"}.get(part)
    return f"{whole:g}".lstrip("0") + fraction if fraction else f"{size:g}"


def _drive_pipe(project: Project) -> Pipe:
    assert project.ram
    return own_pipes(project.waterway, "suction", (project.ram.drive_pipe.as_pipe(),))[0]


def running_states(project: Project, system: System) -> tuple[State, ...]:
    """Where the main takes just what the rams deliver, in each corner. The first is the design corner."""
    drive, corners = _drive_pipe(project), system.corners()
    return tuple(_running(project, system, drive, each) for each in corners if each.pumps_running == project.pumps.duty)


def design(results: Results) -> Ram:
    project, system, settings = results.project, results.system, results.project.ram
    assert settings
    work, drive, rams = Working(), _drive_pipe(project), project.pumps.duty
    note_defaults(work, project, "site.ambient_temperature", "ram.efficiency", "ram.drive_pipe.friction_factor")
    if drive.size:
        work.cite(drive.size.citation)

    low_water = project.source.level.min

    def delivery_at(head: float) -> float:
        return rams * _cycle(project, drive, low_water, head).delivery

    states = tuple(point.state for point in results.operation.points if point.state)
    head = states[0].head
    cycle = _cycle(project, drive, low_water, head, work.about("ram.cycle"), work.about("ram.flows"))
    source_flow = work.about("ram.flows")(formulas.SOURCE_FLOW, pumps_running=rams, drive_flow=cycle.drive_flow)
    wave_speed, is_bound = _wave_speed(work, system, drive)
    surge = work.about("ram.surge")(formulas.SURGE_HEAD, wave_speed=wave_speed, closing_velocity=cycle.closing_velocity)
    if at_most(project.design_flow, rams * cycle.delivery) and not at_most(_LEAST_SURGE_RATIO * head, surge):
        work.check("ram.delivery", _RAM, "not_checked")
    else:
        work.check_at_least("ram.delivery", _RAM, Kind.FLOW, rams * cycle.delivery, project.design_flow)
    if settings.source_flow is None:
        work.check("ram.source", _RAM, "not_checked", None, Kind.FLOW.or_more(source_flow))
    else:
        work.check_at_least("ram.source", _RAM, Kind.FLOW, settings.source_flow, source_flow)
    _check_proportions(work, drive, cycle)
    if (flood := project.site.flood_level) is not None:
        work.check_at_least("ram.flood", _RAM, Kind.LEVEL, low_water - cycle.fall, flood, "warn")
    size = _size(work, project, drive)
    _check_lift(work, surge, head, is_bound)
    surge_head, pressure = _check_pressure(work, project, system, drive, wave_speed, cycle.fall, surge)
    relief = _relief_pressure(work, project, system, states)
    curve = tuple((delivery_at(each), each) for each in np.geomspace(3 * head, head / 6, 40).tolist())
    ideal = tuple((flow / settings.efficiency, each) for flow, each in curve)
    flows = np.linspace(0, 1.5 * max(project.design_flow, rams * cycle.ideal_delivery), 30).tolist()
    system_curve = tuple((flow, system.at(system.design_corner, flow).head) for flow in flows)
    return Ram(
        working=work.record(),
        settings=settings,
        drive=drive,
        size=size,
        cycle=cycle,
        states=states,
        delivery=rams * cycle.delivery,
        source_flow=source_flow,
        greatest_source_flow=rams * _cycle(project, drive, project.source.level.max, head).drive_flow,
        surge_head=surge_head,
        drive_pressure=pressure,
        relief_pressure=relief,
        ideal_curve=ideal,
        curve=curve,
        system_curve=system_curve,
    )


def _running(project: Project, system: System, drive: Pipe, corner: Corner) -> State:
    level, least_head = getattr(project.source.level, corner.source_level), 1e-6

    def delivery(head: float) -> float:
        return corner.pumps_running * _cycle(project, drive, level, max(head, least_head)).delivery

    most = delivery(0)
    if system.at(corner, most).head <= least_head:
        raise project.files.places.error(("ram",), complaint("design.no_lift"))
    flow = brentq(lambda flow: delivery(system.at(corner, flow).head) - flow, 1e-9 * most, most, xtol=1e-16, rtol=1e-12)
    return system.at(corner, float(flow))


def _closing_velocity(project: Project, drive: Pipe, source_level: float, step: Evaluate) -> tuple[float, float, float]:
    """The fall, the drive pipe's area, and the velocity in it as the waste valve shuts."""
    settings, level = project.ram, project.pumps.level
    assert settings and level is not None
    fall = step(formulas.FALL, source_level=source_level, pump_level=level)
    area = step(formulas.DRIVE_AREA, bore=drive.bore)
    friction = settings.drive_pipe.friction_factor
    steady = step(formulas.STEADY_VELOCITY, fall=fall, friction_factor=friction, length=drive.length, bore=drive.bore)
    closing = step(
        formulas.CLOSING_VELOCITY, steady_velocity=steady, valve_area=settings.waste_valve_area, drive_area=area
    )
    return fall, area, closing


def _cycle(
    project: Project, drive: Pipe, source_level: float, head: float, step: Evaluate = quietly, flows: Evaluate = quietly
) -> Cycle:
    assert project.ram
    fall, area, velocity = _closing_velocity(project, drive, source_level, step)
    delivery_head = step(formulas.DELIVERY_HEAD, fall=fall, total_head=head)
    column = {"length": drive.length, "closing_velocity": velocity, "fall": fall}
    opened = step(formulas.ACCELERATION_TIME, **column)
    shut = step(formulas.DELIVERY_TIME, delivery_head=delivery_head, **column)
    time = step(formulas.CYCLE_TIME, acceleration_time=opened, delivery_time=shut)
    beats = step(formulas.BEATS, cycle_time=time)
    passing = {"drive_area": area, "closing_velocity": velocity, "cycle_time": time}
    waste = flows(formulas.WASTE_FLOW, acceleration_time=opened, **passing)
    ideal = flows(formulas.IDEAL_DELIVERY, delivery_time=shut, **passing)
    drive_flow = flows(formulas.DRIVE_FLOW, waste_flow=waste, ideal_delivery=ideal)
    efficiency = project.ram.efficiency
    delivery = flows(
        formulas.YIELD, ram_efficiency=efficiency, drive_flow=drive_flow, fall=fall, delivery_head=delivery_head
    )
    return Cycle(fall, delivery_head, velocity, opened, time, beats, waste, ideal, drive_flow, delivery)


def _check_proportions(work: Working, drive: Pipe, cycle: Cycle) -> None:
    step = work.about("ram.proportions")
    work.check_at_least("ram.fall", _RAM, Kind.HEAD, cycle.fall, _LEAST_FALL)
    if drive.length < cycle.fall:
        lengths = Kind.LENGTH.of(drive.length), Kind.LENGTH.or_more(cycle.fall)
        work.check("pipe.reach", _DRIVE, "fail", *lengths, says="drive")
    ratio = step(formulas.HEAD_RATIO, delivery_head=cycle.delivery_head, fall=cycle.fall)
    work.check_at_most("ram.head_ratio", _RAM, Kind.NUMBER, ratio, _GREATEST_HEAD_RATIO, "warn")
    slenderness, (least, most) = step(formulas.SLENDERNESS, length=drive.length, bore=drive.bore), _SLENDERNESS
    words = {
        "range": Kind.NUMBER.span(least, most),
        "lengths": Range(Kind.LENGTH.or_more(least * drive.bore), Kind.LENGTH.or_less(most * drive.bore)),
    }
    check, limit = (work.check_at_least, least) if slenderness < most else (work.check_at_most, most)
    check("ram.drive_length", _DRIVE, Kind.NUMBER, slenderness, limit, "warn", **words)


def _size(work: Working, project: Project, drive: Pipe) -> RamSize | None:
    """A ram goes by the size of its drive pipe."""
    rows, bore = project.tables.rows(RamSize), drive.bore
    row = min(rows, key=lambda row: abs(bore / (row.drive_in * INCH) - 1))
    if abs(bore / (row.drive_in * INCH) - 1) > _OFF_NOMINAL:
        work.check("ram.size", _RAM, "warn", Kind.DIAMETER.of(bore), sizes=[_inches(each.drive_in) for each in rows])
        return None
    work.cite(row.citation)
    work.check("ram.size", _RAM, "pass", Kind.DIAMETER.of(bore), size=_inches(row.drive_in))
    return row


def _wave_speed(work: Working, system: System, drive: Pipe) -> tuple[float, bool]:
    """That in the drive pipe, and whether it is only an upper bound."""
    step, liquid = work.about("ram.surge"), system.conditions
    if drive.settings.wave_speed:
        return drive.settings.wave_speed, False
    water = {"bulk_modulus": liquid.bulk_modulus, "density": liquid.density}
    if drive.wall and (modulus := wall_modulus(work, drive)):
        return step(WAVE_SPEED, bore=drive.bore, modulus=modulus, wall=drive.wall, **water), False
    work.assume("rigid_drive_pipe")
    return step(formulas.RIGID_WAVE_SPEED, **water), True


def _check_lift(work: Working, surge: float, head: float, is_bound: bool) -> None:
    if at_most(head, surge) and not at_most(_LEAST_SURGE_RATIO * head, surge):
        work.check("ram.lift", _RAM, "warn", Kind.HEAD.of(surge), Kind.HEAD.of(_LEAST_SURGE_RATIO * head))
    elif is_bound and at_most(head, surge):
        work.check("ram.lift", _RAM, "not_checked")
    else:
        work.check_at_least("ram.lift", _RAM, Kind.HEAD, surge, head)


def _check_pressure(
    work: Working, project: Project, system: System, drive: Pipe, wave_speed: float, fall: float, surge: float
) -> tuple[float, float]:
    """The surge head and the drive pipe's pressure at high water. `fall` and `surge` are those at low water."""
    liquid, step = system.conditions, work.about("ram.surge")
    if project.source.level.max > project.source.level.min:
        step = work.about("ram.surge.high", phrase("subject.high_water"))
        fall, _, velocity = _closing_velocity(project, drive, project.source.level.max, step)
        surge = step(formulas.SURGE_HEAD, wave_speed=wave_speed, closing_velocity=velocity)
    pressure = step(formulas.DRIVE_PRESSURE, density=liquid.density, fall=fall, joukowsky_head=surge)

    step = work.about("ram.surge.rating")
    _, allowed, is_beyond_table = allowed_pressure(work, system, drive, step)
    if allowed is None or (is_beyond_table and at_most(pressure, allowed)):
        says = "pipe.pressure.too_hot" if allowed else None
        work.check("ram.drive_pressure", _DRIVE, "not_checked", Kind.PRESSURE.or_more(pressure), says=says)
    else:
        work.check_at_most("ram.drive_pressure", _DRIVE, Kind.PRESSURE, pressure, allowed)
    return surge, pressure


def _relief_pressure(work: Working, project: Project, system: System, states: tuple[State, ...]) -> float:
    """Halfway from the greatest working pressure to that which the main is designed for."""
    assert project.pumps.level is not None
    relief = work.about("ram.surge.rating")(
        formulas.RELIEF_PRESSURE,
        density=system.conditions.density,
        grade_level=max(state.source_level + state.head for state in states),
        pump_level=project.pumps.level,
        surge_allowance=project.criteria.surge_allowance,
    )
    work.assume("relief_on_ram", pressure=Kind.PRESSURE.of(relief))
    return relief
