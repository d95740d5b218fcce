"""What motor drives the pump, and what current does it draw?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.standards.motors import MotorRating
from reportgen.core.phrases import Phrase, named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.hydraulics.duty import INPUT_POWER
from reportgen.physics.kinds import line_shaft
from reportgen.physics.tabulated import next_rating
from reportgen.project.project import Project
from reportgen.project.sections.electrical import Motors
from reportgen.stages.electrical import motor_data
from reportgen.stages.electrical.motor_choice import from_catalog
from reportgen.stages.electrical.motor_current import Currents, find_currents
from reportgen.stages.electrical.motor_data import MOTOR
from reportgen.stages.installation.installation import Installation
from reportgen.stages.pumps.curves import Curves, greatest_power
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.ranking import motor_speed
from reportgen.stages.stage import Json, Stage, note_defaults

_LARGEST_SINGLE_PHASE = 7500.0
COOLING_VELOCITY = 0.15
_FASTEST_PAST_MOTOR = 3.0
_FASTEST_LINE_SHAFT = 1800.0


@dataclass(frozen=True)
class Demand:
    """What the pump asks of its motor."""

    shaft_power: float
    where: Phrase
    margin: float
    required_power: float | None


@dataclass(frozen=True)
class Motor(Stage):
    # The project's keys, filled in from its catalog, with the type, power and poles settled.
    settings: Motors
    demand: Demand | None
    # In the bearings of a line shaft. No curve includes it.
    shaft_loss: float
    derating: float | None
    # The greatest shaft power anywhere on the curve, and whether the derated motor carries it.
    end_of_curve_power: float | None
    covers_curve: bool | None
    # Whether a closed valve would overload it.
    must_start_open: bool
    speed: float | None
    # The share of that speed at which a drive runs it.
    speed_share: float
    synchronous_speed: float | None
    torque: float | None
    efficiency: float | None
    efficiency_class: str | None
    input_power: float | None
    currents: Currents | None
    starts_per_hour: float
    # Why no low-voltage circuit can be sized for it.
    no_current: Phrase | None

    @property
    def rated_power(self) -> float | None:
        return self.settings.power

    @property
    def rating(self) -> Phrase | None:
        return rating_as_sold(self.settings.power) if self.settings.power else None

    @property
    def poles(self) -> int | None:
        return self.settings.poles

    @property
    def power_factor(self) -> float | None:
        return self.currents.power_factor if self.currents else self.settings.power_factor

    @property
    def full_load_current(self) -> float | None:
        return self.currents.full_load if self.currents else None

    @property
    def warmest_liquid(self) -> float | None:
        return motor_data.warmest_liquid(self.settings)

    def published(self) -> Json:
        return {
            "design": {"input_power_w": self.input_power},
            "motor": {
                "model": self.settings.model,
                "type": self.settings.type,
                "required_power_w": self.demand and self.demand.required_power,
                "rated_power_w": self.rated_power,
                "derating": self.derating,
                "covers_end_of_curve": self.covers_curve,
                "poles": self.poles,
                "synchronous_speed_rpm": self.synchronous_speed,
                "efficiency": self.efficiency,
                "efficiency_class": self.efficiency_class,
                "power_factor": self.power_factor,
                "full_load_current_a": self.full_load_current,
                "locked_rotor_current_a": self.currents and self.currents.locked_rotor,
            },
        }


def rating_as_sold(power: float) -> Phrase:
    """A motor is sold as 90 kW or as 125 hp, whatever the units of display; the other is given beside it."""
    kilowatts, horsepower = Kind.ELECTRIC_POWER.of(power), Kind.HORSEPOWER.of(power)
    in_hp = Kind.HORSEPOWER.shown(power, "us")
    sold, other = (horsepower, kilowatts) if abs(in_hp - round(in_hp, 2)) < 1e-9 else (kilowatts, horsepower)
    return phrase("common.titled", title=sold, subject=other)


def size_motor(
    project: Project, installation: Installation, curve: PumpCurve | None, operation: Operation, curves: Curves
) -> Motor:
    work, supply = Working(), project.site.supply
    note_defaults(work, project, "site.ambient_temperature", "site.supply.code")
    settings = _typed(work, project, installation)
    derating = motor_data.derating(work, project, settings)
    greatest = greatest_power(operation, curves)
    shaft_loss = _line_shaft_loss(work, project, curve) if greatest else 0.0
    if greatest and shaft_loss:
        step = work.about("motor", greatest[1])
        greatest = step(line_shaft.DRIVEN_POWER, greatest_power=greatest[0], shaft_loss=shaft_loss), greatest[1]
    demand = _demand(work, project, curve, *greatest, derating) if greatest else None
    speed = motor_speed(project.starter, curve) if curve else None
    suited = formulas.poles_for(speed, supply.frequency) if speed and supply.frequency else None
    settings = from_catalog(project, settings, demand.required_power if demand else None, suited)
    rated = _rating(work, project, settings, operation, demand)
    by_plate = formulas.poles_for(settings.speed, supply.frequency) if settings.speed and supply.frequency else None
    settings = settings.model_copy(update={"power": rated, "poles": settings.poles or by_plate or suited})
    end_of_curve = curves.greatest_shaft_power and curves.greatest_shaft_power + shaft_loss
    slowed = min(curve.speed_ratio, 1) if curve and project.starter == "vfd" else 1
    covers = at_most(end_of_curve, rated * derating * slowed) if end_of_curve and rated and derating else None

    must_start_open = (
        _check_shut_off(work, installation, operation, curves, rated * derating * slowed)
        if rated and derating
        else False
    )
    if rated and supply.phases == 1 and rated > _LARGEST_SINGLE_PHASE:
        work.check("motor.phases", MOTOR, "warn", Kind.POWER.of(rated), Kind.POWER.of(_LARGEST_SINGLE_PHASE))
    synchronous = _synchronous_speed(work, project, curve, settings.poles, suited, rated)
    if settings.speed and supply.frequency and (by_plate is None or by_plate != settings.poles):
        plate, hertz = Kind.SPEED.of(settings.speed), Kind.FREQUENCY.of(supply.frequency)
        work.check("motor.speed", MOTOR, "fail", plate, Kind.SPEED.maybe(synchronous), says="plate", frequency=hertz)
    speed = settings.speed or speed
    torque = work.about("motor")(formulas.TORQUE, rated_power=rated, speed=speed) if rated and speed else None
    has_line_shaft = project.pump_type in ("vertical_turbine", "axial")
    if settings.type == "borehole" or settings.diameter or (settings.well_diameter and not has_line_shaft):
        _check_cooling(work, settings, operation)
    efficiency, efficiency_class = motor_data.efficiency(work, project, settings)
    input_power = None
    if efficiency and operation.design.shaft_power:
        input_power = work.about("motor", phrase("subject.design_point"))(
            INPUT_POWER, shaft_power=operation.design.shaft_power + shaft_loss, motor_efficiency=efficiency
        )
    found = find_currents(work, project, settings, efficiency)
    currents, no_current = (found, None) if isinstance(found, Currents) else (None, found)
    if supply.voltage and supply.voltage > 1000:
        no_current = phrase("check.high_voltage")
    starts = motor_data.starts_per_hour(work, project, settings.type, settings.power)
    return Motor(
        working=work.record(),
        settings=settings,
        demand=demand,
        shaft_loss=shaft_loss,
        derating=derating,
        end_of_curve_power=end_of_curve,
        covers_curve=covers,
        must_start_open=must_start_open or installation.pump_type == "axial",
        speed=speed,
        speed_share=slowed,
        synchronous_speed=synchronous,
        torque=torque,
        efficiency=efficiency,
        efficiency_class=efficiency_class,
        input_power=input_power,
        currents=currents,
        starts_per_hour=starts,
        no_current=no_current,
    )


def _typed(work: Working, project: Project, installation: Installation) -> Motors:
    if project.motors.type:
        return project.motors
    kind = (
        "borehole"
        if installation.pump_type == "borehole"
        else "submersible"
        if installation.is_submersible
        else "surface"
    )
    work.default("motors.type", named(f"{kind}_motor"))
    return project.motors.model_copy(update={"type": kind})


def _line_shaft_loss(work: Working, project: Project, curve: PumpCurve | None) -> float:
    if (shaft := project.pumps.line_shaft) is None:
        return 0.0
    if (speed := (curve.speed if curve else None) or project.motors.speed) is None:
        work.assume("shaft_speed", speed=Kind.SPEED.of(speed := _FASTEST_LINE_SHAFT))
    work.assume("shaft_loss")
    length = project.line_shaft_length
    return work.about("motor")(line_shaft.SHAFT_LOSS, shaft_diameter=shaft.diameter, length=length, speed=speed)


def _check_shut_off(
    work: Working, installation: Installation, operation: Operation, curves: Curves, available: float
) -> bool:
    """An axial or a mixed-flow pump takes more power as its valve closes."""
    running = [
        (point.pump_flow, point.shaft_power) for point in operation.running if point.pump_flow and point.shaft_power
    ]
    if not running:
        return False
    least_flow, greatest = min(running)[0], max(power for _, power in running)
    throttled = max(
        (power for flow, power in (*curves.shaft_power, *curves.stated_power) if flow < least_flow), default=0
    )
    # A motor that is too small even as the pump runs has its own finding.
    if at_most(throttled, max(available, greatest)):
        return False
    status: Status = "pass" if installation.starts_open else "warn"
    work.check("motor.shut_off", MOTOR, status, Kind.POWER.of(throttled), Kind.POWER.of(available))
    return True


def _check_cooling(work: Working, settings: Motors, operation: Operation) -> None:
    flows = [point.state.pump_flow for point in operation.every_point or (operation.design,) if point.state]
    if not (settings.diameter and settings.well_diameter):
        work.lacks("motor.cooling", MOTOR, "motors.diameter", "motors.well_diameter")
    elif flows := [flow for flow in flows if flow]:
        velocity = work.about("motor")(
            formulas.COOLING_VELOCITY,
            pump_flow=min(flows),
            well_diameter=settings.well_diameter,
            motor_diameter=settings.diameter,
        )
        if (fastest := velocity * max(flows) / min(flows)) > _FASTEST_PAST_MOTOR:
            status: Status = "fail" if fastest > 2 * _FASTEST_PAST_MOTOR else "warn"
            velocities = Kind.VELOCITY.of(fastest), Kind.VELOCITY.of(_FASTEST_PAST_MOTOR)
            work.check("motor.cooling", MOTOR, status, *velocities, says="fast")
        else:
            work.check_at_least("motor.cooling", MOTOR, Kind.VELOCITY, velocity, COOLING_VELOCITY)


def _demand(
    work: Working, project: Project, curve: PumpCurve | None, shaft: float, where: Phrase, derating: float | None
) -> Demand:
    margin = project.criteria.motor_margin
    if margin is None:
        margin = formulas.usual_margin(shaft)
        work.default("criteria.motor_margin", margin)
    required, step = None, work.about("motor", where)
    inputs = {"motor_margin": margin, "greatest_power": shaft}
    if derating and curve and project.starter == "vfd" and curve.speed_ratio < 1:
        required = step(formulas.REQUIRED_POWER_ON_A_DRIVE, derating=derating, speed_share=curve.speed_ratio, **inputs)
    elif derating:
        required = step(formulas.REQUIRED_POWER, derating=derating, **inputs)
    return Demand(shaft, where, margin, required)


def _rating(
    work: Working, project: Project, settings: Motors, operation: Operation, demand: Demand | None
) -> float | None:
    rated, catalog = settings.power, project.files.motor_catalog
    if catalog and catalog.unused_columns:
        work.assume("motor_columns", catalog=catalog.name, columns=list(catalog.unused_columns))
    if demand is None or demand.required_power is None:
        # What is known may be enough to fail it: no derating adds power, and no pump is over 100 % efficient.
        least = demand.margin * demand.shaft_power if demand else operation.hydraulic_power
        if rated and least and not at_most(least, rated):
            work.check("motor.rating", MOTOR, "fail", Kind.POWER.of(rated), Kind.POWER.of(least), says="surely_small")
        else:
            too_warm = "no_derating" if settings.type == "surface" else "warm_liquid"
            says = too_warm if demand else "no_power" if least else "no_head"
            work.check("motor.rating", MOTOR, "not_checked", says=says)
        return rated
    rows = {row.power: row for row in project.tables.rows(MotorRating) if row.code == project.site.supply.code}
    standard, required = next_rating(rows, demand.required_power), Kind.POWER.of(demand.required_power)
    if catalog and settings.model is None:
        wanted = Kind.POWER.of(rated) if rated else required
        work.check("motor.rating", MOTOR, "fail", None, wanted, says="not_in_catalog", catalog=catalog.name)
        return rated
    if rated is None and standard:
        rated = standard
        work.cite(rows[standard].citation)
    if rated is None:
        work.check("motor.rating", MOTOR, "not_checked", None, required, says="too_large")
        return None
    status: Status = "pass" if at_most(required.value, rated) else "fail"
    enough = rating_as_sold(standard) if standard else required
    work.check("motor.rating", MOTOR, status, Kind.POWER.of(rated), required, where=demand.where, enough=enough)
    if unknown := [point for point in operation.points if point.shaft_power is None and point.miss != "no_flow"]:
        work.check("motor.rating", operation.subject(*unknown), "not_checked", says="off_curve")
    return rated


def _synchronous_speed(
    work: Working, project: Project, curve: PumpCurve | None, poles: int | None, suited: int | None, rated: float | None
) -> float | None:
    frequency, synchronous = project.site.supply.frequency, None
    speed = motor_speed(project.starter, curve) if curve else None
    if poles and frequency:
        synchronous = work.about("motor")(formulas.SYNCHRONOUS_SPEED, frequency=frequency, poles=poles)
    # A drive makes up for the slip.
    slowest = synchronous * (1 - formulas.greatest_slip(rated)) if synchronous and rated else 0
    if speed and suited == poles and speed < slowest and project.starter != "vfd":
        work.check("motor.speed", MOTOR, "fail", Kind.SPEED.of(speed), Kind.SPEED.of(slowest), says="slip")
    elif speed and frequency:
        work.check(
            "motor.speed",
            MOTOR,
            "pass" if suited and suited == poles else "fail",
            Kind.SPEED.of(speed),
            Kind.SPEED.of(synchronous) if synchronous else None,
            says="wrong_poles" if suited and suited != poles else None,
            frequency=Kind.FREQUENCY.of(frequency),
            poles=suited,
        )
    elif curve:
        needs = {"pumps.catalog.speed": speed, "site.supply.frequency": frequency}
        work.lacks("motor.speed", MOTOR, *(key for key, value in needs.items() if value is None))
    return synchronous
