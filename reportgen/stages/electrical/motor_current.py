"""What current does the motor draw, running and starting?"""

from dataclasses import dataclass

from reportgen.catalog.standards.nec import FullLoadCurrent
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.electrical.nec import table_voltage
from reportgen.physics.electrical.supply import RUN_CAPACITOR_CURRENT
from reportgen.project.project import Project
from reportgen.project.sections.electrical import Motors
from reportgen.stages.electrical import motor_data
from reportgen.stages.electrical.motor_data import MOTOR
from reportgen.stages.stage import note_defaults

# A 460 V motor is meant for 480 V, and a 400 V one works on 380 V.
VOLTAGE_TOLERANCE = 0.06
_CURRENT_TOLERANCE = 0.08
# Hardly any induction motor does better.
_BEST_EFFICIENCY = 0.97
_BEST_POWER_FACTOR = {3: 0.94, 1: 1.0}
# Where the current is known, the power factor matters only to the voltage drop, and a high one is the worse.
_SINGLE_PHASE_POWER_FACTOR = 0.95


@dataclass(frozen=True)
class Currents:
    # What the circuit is sized on. Under NEC it is the table's, and the plate's sets only the overload.
    full_load: float
    plate: float | None
    power_factor: float
    locked_rotor: float
    # From the supply. They differ from the motor's own behind a starter or a drive.
    starting: float
    line: float
    line_power_factor: float


def suits_supply(project: Project, plate_voltage: float | None) -> bool:
    voltage = project.site.supply.voltage
    return not (voltage and plate_voltage) or abs(voltage / plate_voltage - 1) <= VOLTAGE_TOLERANCE


def find_currents(work: Working, project: Project, settings: Motors, efficiency: float | None) -> Currents | Phrase:
    """Or else why there are none."""
    supply, step = project.site.supply, work.about("motor")
    if not (supply.voltage and settings.power):
        needs = {"site.supply.voltage": supply.voltage, "motors.power": settings.power}
        return phrase("check.lacks", keys=[key for key, value in needs.items() if not value])
    if settings.voltage:
        status: Status = "pass" if suits_supply(project, settings.voltage) else "fail"
        work.check("motor.voltage", MOTOR, status, Kind.VOLTAGE.of(settings.voltage), Kind.VOLTAGE.of(supply.voltage))
    is_tabulated = supply.code == "NEC" and supply.voltage <= 1000
    if not (efficiency or settings.current or is_tabulated):
        return phrase("check.lacks", keys=["motors.efficiency"])
    power_factor = _by_plate(work, project, settings, efficiency) or motor_data.power_factor(work, project, settings)
    if power_factor is None and (settings.current or is_tabulated):
        work.default("motors.power_factor", power_factor := _SINGLE_PHASE_POWER_FACTOR)
    if power_factor is None:
        return phrase("check.lacks", keys=["motors.power_factor"])
    note_defaults(work, project, "site.supply.phases")
    figures = {"rated_power": settings.power, "power_factor": power_factor, "motor_efficiency": efficiency or 1}
    formula = formulas.FULL_LOAD_CURRENT[supply.phases]
    if settings.current:
        _check_plate(work, project, settings, formula(voltage=settings.voltage or supply.voltage, **figures))
    if is_tabulated:
        if (tabulated := _tabulated(work, project, settings)) is None:
            return phrase("check.beyond_nec_table", power=Kind.HORSEPOWER.of(settings.power))
        current = tabulated
    elif settings.current and settings.voltage and settings.voltage > supply.voltage:
        current = step(
            formulas.CURRENT_AT_LOWER_VOLTAGE,
            plate_current=settings.current,
            plate_voltage=settings.voltage,
            voltage=supply.voltage,
        )
    else:
        current = settings.current or step(formula, voltage=supply.voltage, **figures)
    if settings.no_load_current and settings.no_load_current >= current:
        no_load = Kind.CURRENT.of(settings.no_load_current)
        work.check("motor.data", MOTOR, "fail", no_load, Kind.CURRENT.of(current), says="no_load_current")
    if settings.run_capacitor and supply.frequency:
        step(
            RUN_CAPACITOR_CURRENT,
            frequency=supply.frequency,
            capacitance=settings.run_capacitor,
            voltage=supply.voltage,
        )
    return _through_the_starter(work, project, settings, current, power_factor)


def _by_plate(work: Working, project: Project, settings: Motors, efficiency: float | None) -> float | None:
    """The power factor that the plate's current implies, where none is given and that one is possible."""
    supply = project.site.supply
    if settings.power_factor or not (settings.current and efficiency and settings.power and supply.voltage):
        return None
    figures = {
        "rated_power": settings.power,
        "voltage": settings.voltage or supply.voltage,
        "motor_efficiency": efficiency,
    }
    implied = formulas.FULL_LOAD_CURRENT[supply.phases](power_factor=1, **figures) / settings.current
    if not 0.5 <= implied <= 1:
        return None
    work.default("motors.power_factor", implied)
    return implied


def _check_plate(work: Working, project: Project, settings: Motors, calculated: float) -> None:
    """`calculated` may rest on the tables' low figures, so only a high plate is set beside it."""
    supply, of = project.site.supply, Kind.CURRENT.of
    assert settings.current and settings.power and supply.voltage
    least = formulas.FULL_LOAD_CURRENT[supply.phases](
        rated_power=settings.power,
        voltage=settings.voltage or supply.voltage,
        power_factor=settings.power_factor or _BEST_POWER_FACTOR[supply.phases],
        motor_efficiency=settings.efficiency or _BEST_EFFICIENCY,
    )
    is_stated = settings.efficiency and settings.power_factor
    if settings.current < least * (1 - _CURRENT_TOLERANCE if is_stated else 1):
        work.check("motor.data", MOTOR, "fail", of(settings.current), of(least), says="low_current")
    elif settings.current > calculated * (1 + 2 * _CURRENT_TOLERANCE if is_stated else 2):
        work.check("motor.data", MOTOR, "warn", of(settings.current), of(calculated), says="current")


def _tabulated(work: Working, project: Project, settings: Motors) -> float | None:
    supply = project.site.supply
    assert supply.voltage and settings.power
    # The columns are motors' rated voltages: a 200 V motor on a 208 V supply takes the first.
    voltage = settings.voltage if settings.voltage and table_voltage(settings.voltage) else supply.voltage
    column, horsepower = table_voltage(voltage), Kind.HORSEPOWER.shown(settings.power, "us")
    rows = [
        row for row in project.tables.rows(FullLoadCurrent) if (row.phases, row.voltage_v) == (supply.phases, column)
    ]
    # 1/6 hp is tabulated as 0.1667, and may be typed as 0.17.
    row = min((row for row in rows if horsepower <= row.rated_hp * 1.02), key=lambda row: row.rated_hp, default=None)
    if row is None:
        return None
    work.cite(row.citation)
    listed = Kind.HORSEPOWER.of(Kind.HORSEPOWER.stored(row.rated_hp, "us"))
    current = Kind.CURRENT.of(row.current_a)
    work.assume("nec_current", current=current, power=listed, voltage=Kind.VOLTAGE.of(row.voltage_v))
    if settings.current and not at_most(settings.current, row.current_a):
        work.assume("plate_above_table", current=Kind.CURRENT.of(settings.current))
        return settings.current
    if not settings.current and ((settings.poles or 0) > 6 or settings.type != "surface"):
        work.check("motor.data", MOTOR, "warn", current, says="above_table")
    return row.current_a


def _through_the_starter(
    work: Working, project: Project, settings: Motors, current: float, power_factor: float
) -> Currents:
    step, panels = work.about("motor"), project.panels
    if not settings.gives("starting_current_ratio"):
        note_defaults(work, project, "motors.starting_current_ratio")
    locked = step(
        formulas.LOCKED_ROTOR_CURRENT, starting_ratio=settings.starting_current_ratio, full_load_current=current
    )
    starting, line, line_power_factor = locked, current, power_factor
    if project.starter == "star_delta":
        starting = step(formulas.STARTING_IN_STAR, locked_rotor_current=locked)
    elif project.starter == "soft_starter":
        note_defaults(work, project, "panels.current_limit")
        ratios = {"current_limit": panels.current_limit, "starting_ratio": settings.starting_current_ratio}
        starting = step(formulas.STARTING_AT_A_LIMIT, full_load_current=current, **ratios)
    elif project.starter == "vfd":
        line_power_factor = panels.drive_power_factor or (0.9 if project.site.supply.phases == 3 else 0.6)
        if panels.drive_power_factor is None:
            work.default("panels.drive_power_factor", line_power_factor)
        note_defaults(work, project, "panels.drive_efficiency")
        starting = line = step(
            formulas.DRIVE_INPUT_CURRENT,
            full_load_current=current,
            power_factor=power_factor,
            drive_efficiency=panels.drive_efficiency,
            drive_power_factor=line_power_factor,
        )
    return Currents(current, settings.current, power_factor, locked, starting, line, line_power_factor)
