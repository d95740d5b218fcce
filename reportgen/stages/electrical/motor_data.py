"""A motor's figures from the tables, for what the project file does not give."""

from reportgen.catalog.standards.motors import (
    BoreholeStarts,
    MotorDerating,
    MotorEfficiency,
    MotorPowerFactor,
    MotorStarts,
    SubmersibleMotor,
)
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.tabulated import derating_at
from reportgen.project.project import Project
from reportgen.project.sections.electrical import Motors
from reportgen.stages.stage import note_defaults

MOTOR = phrase("subject.motor")
# The tables' kW are rounded: 100 hp is listed as 75 kW, and is 74.6 kW.
_ROUNDING = 1.03
_WARMEST_LIQUID = {"submersible": 40.0, "borehole": 30.0}


def warmest_liquid(settings: Motors) -> float | None:
    if settings.type not in _WARMEST_LIQUID:
        return None
    return _WARMEST_LIQUID[settings.type] if settings.liquid_temperature is None else settings.liquid_temperature


def derating(work: Working, project: Project, settings: Motors) -> float | None:
    """Between the table's rows in both altitude and temperature, and never above 1. Under water, air is no matter."""
    if (warmest := warmest_liquid(settings)) is not None:
        if settings.liquid_temperature is None:
            work.default("motors.liquid_temperature", Kind.TEMPERATURE.of(warmest))
        return 1.0 if at_most(project.fluid.temperature, warmest) else None
    site, rows = project.site, project.tables.rows(MotorDerating)
    by_temperature = []
    for temperature in {row.ambient_c for row in rows}:
        column = [(row.altitude_m, row.factor) for row in rows if row.ambient_c == temperature]
        if (factor := derating_at(column, site.altitude)) is not None:
            by_temperature.append((temperature, factor))
    factor = derating_at(by_temperature, site.ambient_temperature)
    if factor is None:
        return None
    if factor < 1:
        work.cite(min(rows, key=lambda row: abs(row.factor - factor)).citation)
    return min(factor, 1.0)


def efficiency(work: Working, project: Project, settings: Motors) -> tuple[float | None, str | None]:
    """The efficiency given, or else the class's least; and the class, if the motor is known to be of it."""
    given, wanted_class = settings.efficiency, settings.efficiency_class
    if given and not settings.gives("efficiency_class"):
        return given, None
    if typical := _submersible(project, settings):
        value = Kind.RATIO.of(typical.efficiency_pct / 100)
        work.cite(typical.citation)
        work.default("motors.efficiency", value)
        if not settings.current:
            work.check("motor.data", MOTOR, "warn", value, says="submersible")
        return value.value, None
    rows = _efficiencies(project, settings.power)
    matching = [row for row in rows if row.efficiency_class == wanted_class and settings.poles in (None, row.poles)]
    row = min(matching or rows, key=lambda row: row.efficiency_pct, default=None)
    if given and row and matching and given * 100 < row.efficiency_pct - 0.05:
        least = Kind.RATIO.of(row.efficiency_pct / 100)
        work.check("motor.data", MOTOR, "warn", Kind.RATIO.of(given), least, says="below_class", grade=wanted_class)
        return given, None
    if given or row is None:
        return given, wanted_class if given else None
    if wanted_class == "IE1":
        # The table starts at IE2, so its lowest figure would flatter this motor.
        return None, None
    if not settings.gives("efficiency_class"):
        note_defaults(work, project, "motors.efficiency_class")
    if project.site.supply.frequency is None:
        work.default("site.supply.frequency", Kind.FREQUENCY.of(row.frequency_hz))
    value = Kind.RATIO.of(row.efficiency_pct / 100)
    work.cite(row.citation)
    work.default("motors.efficiency", value)
    if not matching:
        work.check("motor.data", MOTOR, "warn", value, grade=wanted_class)
    elif settings.poles is None:
        work.assume("poles_unknown")
    return value.value, wanted_class if matching else None


def _efficiencies(project: Project, rated_power: float | None) -> list[MotorEfficiency]:
    """For each class and poles, the row at or below this size: a larger motor is no worse."""
    supply = project.site.supply
    if rated_power is None or supply.phases == 1:
        return []
    frequency = supply.frequency or (60 if supply.code == "NEC" else 50)
    rows = [row for row in project.tables.rows(MotorEfficiency) if row.frequency_hz == frequency]
    rows = sorted((row for row in rows if row.rated_kw * 1000 <= rated_power * _ROUNDING), key=lambda row: row.rated_kw)
    return list({(row.efficiency_class, row.poles): row for row in rows}.values())


def _submersible(project: Project, settings: Motors) -> SubmersibleMotor | None:
    """The efficiency classes do not cover submersible motors, most of which fall well below them."""
    has_a_class = settings.type == "surface" or settings.gives("efficiency_class")
    if has_a_class or not settings.power or project.site.supply.phases == 1:
        return None
    rows = [row for row in project.tables.rows(SubmersibleMotor) if row.from_kw * 1000 <= settings.power * _ROUNDING]
    return max(rows, key=lambda row: row.from_kw, default=None)


def starts_per_hour(work: Working, project: Project, motor_type: str | None, power: float | None) -> float:
    """A motor of unknown size takes the table's fewest."""
    rows = project.tables.rows(BoreholeStarts if motor_type == "borehole" else MotorStarts)
    row = min(
        [row for row in rows if power is None or row.above_kw * 1000 < power] or rows,
        key=lambda row: row.starts_per_hour,
    )
    vessel = project.pressure_vessel
    typed = [each.starts_per_hour for each in (project.sump, vessel) if each and each.starts_per_hour]
    if given := min(typed, default=None):
        if power and project.starter != "vfd" and given > (most := 2 * row.starts_per_hour):
            work.check(
                "motor.starts", MOTOR, "warn", Kind.NUMBER.of(given), Kind.NUMBER.of(most), usual=row.starts_per_hour
            )
        return given
    work.cite(row.citation)
    work.default(f"{'pressure_vessel' if vessel else 'sump'}.starts_per_hour", row.starts_per_hour)
    return row.starts_per_hour


def power_factor(work: Working, project: Project, settings: Motors) -> float | None:
    """A low figure for the size and speed, which errs towards a high current."""
    if settings.power_factor or project.site.supply.phases == 1 or settings.power is None:
        return settings.power_factor
    rows = [row for row in project.tables.rows(MotorPowerFactor) if row.from_kw * 1000 <= settings.power * _ROUNDING]
    rows = [row for row in rows if row.poles <= (settings.poles or 6)]
    if not rows:
        return None
    row: MotorPowerFactor | SubmersibleMotor = max(rows, key=lambda row: (row.poles, row.from_kw))
    if (typical := _submersible(project, settings)) and typical.power_factor < row.power_factor:
        row = typical
    work.cite(row.citation)
    work.default("motors.power_factor", row.power_factor)
    if settings.poles is None:
        work.assume("poles_unknown")
    return row.power_factor
