"""Does the motor bring its pump up to speed, on the voltage that is left as it starts?"""

import math
from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.electrical import supply as formulas
from reportgen.physics.hydraulics.water import TEST_DENSITY
from reportgen.project.project import Project
from reportgen.stages.electrical.cables.cable import Cable
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.motor_data import MOTOR
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.stage import Json, Stage, note_defaults

# The share of full speed that the torque at standstill must reach. Beyond it, a cage motor's torque climbs towards
# breakdown; at a held current it climbs sooner, as the slip falls.
_RUN_UP_SHARE = {"direct_on_line": 0.7, "star_delta": 0.7, "soft_starter": 0.6}
# Of its torque at full speed, what a pump asks to break away.
_BREAKAWAY = 0.2
# An ordinary overload relay, of class 10, trips after this long.
_LONGEST_START = 10.0
_LONGEST_RAMP = 60.0


@dataclass(frozen=True)
class Starting(Stage):
    terminal_voltage: float | None = None
    # As shares of the motor's rated torque.
    torque: float | None = None
    pump_torque: float | None = None
    # The least locked-rotor torque that would do, for the tender.
    needed_torque_ratio: float | None = None

    def published(self) -> Json:
        shares = {"terminal_voltage": self.terminal_voltage, "torque": self.torque, "pump_torque": self.pump_torque}
        return {"starting": {f"{name}_ratio": share for name, share in shares.items()}}


def check_starting(
    project: Project,
    conditions: Conditions,
    curve: PumpCurve | None,
    motor: Motor,
    dip: float | None,
    cable: Cable,
    starts_open: bool,
) -> Starting:
    work, settings = Working(), motor.settings
    if motor.no_current:
        work.skip("motor.starting_torque", MOTOR, motor.no_current)
        return Starting(work.record())
    step = work.about("starting")
    voltage = None if project.starter == "vfd" else _terminal_voltage(work, project, dip, cable)
    if motor.demand is None or settings.power is None:
        work.skip("motor.starting_torque", MOTOR, phrase("check.motor.rating.no_power"))
        return Starting(work.record(), voltage)
    # Behind its check valve a pump starts at shut-off, where an axial one takes its greatest power.
    stated = curve.power if curve and not starts_open else None
    shut_off = stated.values[0] * conditions.density / TEST_DENSITY if stated else 0
    power = {"greatest_power": max(motor.demand.shaft_power, shut_off), "rated_power": settings.power}
    if voltage is None:
        pump = step(formulas.PUMP_TORQUE_ON_A_DRIVE, speed_share=motor.speed_share, **power)
        status: Status = "pass" if at_most(pump, 1) else "fail"
        work.check(
            "motor.starting_torque", MOTOR, status, Kind.RATIO.of(pump), Kind.RATIO.of(1), says=f"drive_{status}"
        )
        _check_flywheel(work, project, motor, 1.0, pump)
        return Starting(work.record(), None, 1.0, pump)
    pump = step(formulas.PUMP_TORQUE, **power)
    if not settings.gives("starting_torque_ratio"):
        if project.site.supply.phases == 1:
            work.lacks("motor.starting_torque", MOTOR, "motors.starting_torque_ratio")
            return Starting(work.record(), voltage, None, pump)
        note_defaults(work, project, "motors.starting_torque_ratio")
    inputs = {"starting_torque_ratio": settings.starting_torque_ratio, "terminal_voltage": voltage}
    if project.starter == "soft_starter":
        inputs |= {"current_limit": project.panels.current_limit, "starting_ratio": settings.starting_current_ratio}
    torque = step(formulas.STARTING_TORQUE[project.starter], **inputs)
    reached = step(formulas.RUN_UP_SPEED, starting_torque=torque, pump_torque=pump)
    needed = step(
        formulas.NEEDED_TORQUE_RATIO,
        starting_torque_ratio=settings.starting_torque_ratio,
        run_up_share=_RUN_UP_SHARE[project.starter],
        pump_torque=pump,
        starting_torque=torque,
    )
    _judge(work, project, torque, pump, reached)
    _check_flywheel(work, project, motor, torque, pump)
    return Starting(work.record(), voltage, torque, pump, math.ceil(round(10 * needed, 6)) / 10)


def _terminal_voltage(work: Working, project: Project, dip: float | None, cable: Cable) -> float:
    """What is not known is taken at its limit, and the voltage then has no verdict."""
    criteria, drop = project.criteria, cable.total("starting_voltage_drop")
    if dip is None:
        work.assume("dip_at_limit", limit=Kind.RATIO.of(criteria.voltage_dip))
    if drop is None:
        work.assume("drop_at_limit", limit=Kind.RATIO.of(criteria.starting_voltage_drop))
    voltage = work.about("starting")(
        formulas.TERMINAL_VOLTAGE,
        voltage_dip=criteria.voltage_dip if dip is None else dip,
        # A cable that is far too small takes all the voltage, though its formula gives more than all.
        starting_voltage_drop=criteria.starting_voltage_drop if drop is None else min(drop, 0.99),
    )
    if dip is not None and drop is not None:
        note_defaults(work, project, "criteria.starting_voltage")
        work.check_at_least("motor.starting_voltage", MOTOR, Kind.RATIO, voltage, criteria.starting_voltage, "warn")
    return voltage


def _judge(work: Working, project: Project, torque: float, pump: float, reached: float) -> None:
    check, of, least = "motor.starting_torque", Kind.RATIO.of, _RUN_UP_SHARE[project.starter]
    if not at_most(_BREAKAWAY * pump, torque):
        work.check(
            check, MOTOR, "fail", of(torque), of(_BREAKAWAY * pump), says="stalls", starter=named(project.starter)
        )
    elif at_most(least, reached):
        work.check(check, MOTOR, "pass", of(reached), of(least))
    else:
        # A starter has full voltage still to give, at the price of a second surge of current.
        status: Status = "fail" if project.starter == "direct_on_line" else "warn"
        work.check(check, MOTOR, status, of(reached), of(least), says=project.starter)


def _check_flywheel(work: Working, project: Project, motor: Motor, torque: float, pump: float) -> None:
    flywheel, speed = project.surge and project.surge.flywheel, motor.speed or motor.synchronous_speed
    # A motor with less torque than this has a finding of its own.
    if flywheel and speed and motor.rated_power and torque > pump / 3:
        time = work.about("starting")(
            formulas.RUN_UP_TIME,
            added_inertia=flywheel + (project.pumps.inertia or 0),
            speed=speed,
            rated_power=motor.rated_power,
            starting_torque=torque,
            pump_torque=pump,
        )
        longest = _LONGEST_RAMP if project.starter == "vfd" else _LONGEST_START
        work.check_at_most("motor.run_up_time", MOTOR, Kind.TIME, time, longest, "warn")
