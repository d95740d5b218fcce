"""Motors, their cables and their switchgear."""

from collections.abc import Callable

from reportgen.core.working import Formula
from reportgen.physics.terms import formula

REQUIRED_POWER = formula("required_power = motor_margin * greatest_power / derating", "criteria")
# A slowed motor keeps its torque, so its output falls with its speed.
REQUIRED_POWER_ON_A_DRIVE = formula(
    "required_power = motor_margin * greatest_power / (derating * speed_share)", "criteria"
)
SYNCHRONOUS_SPEED = formula("synchronous_speed = 120 * frequency / poles", "definition")
TORQUE = formula("torque = 60 * rated_power / (2 * pi * speed)", "definition")
FULL_LOAD_CURRENT = {
    3: formula(
        "full_load_current = rated_power / (sqrt(3) * voltage * power_factor * motor_efficiency)", "three_phase"
    ),
    1: formula("full_load_current = rated_power / (voltage * power_factor * motor_efficiency)", "single_phase"),
}
# A motor on a lower voltage than its plate's draws more current for the same output.
CURRENT_AT_LOWER_VOLTAGE = formula("full_load_current = plate_current * plate_voltage / voltage", "same_output")
COOLING_VELOCITY = formula(
    "cooling_velocity = 4 * pump_flow / (pi * (well_diameter**2 - motor_diameter**2))", "continuity"
)
LOCKED_ROTOR_CURRENT = formula("locked_rotor_current = starting_ratio * full_load_current", "definition")
STARTING_IN_STAR = formula("starting_current = locked_rotor_current / 3", "star_delta")
STARTING_AT_A_LIMIT = formula(
    "starting_current = min(current_limit, starting_ratio) * full_load_current", "current_limit"
)
DRIVE_INPUT_CURRENT = formula(
    "line_current = full_load_current * power_factor / (drive_efficiency * drive_power_factor)", "drive_input"
)
WINDING_CURRENT = formula("winding_current = full_load_current / sqrt(3)", "star_delta")
STAR_CURRENT = formula("star_current = full_load_current / 3", "star_delta")

# The first half-cycle of a start, or of the change to delta, can reach twice the locked-rotor current,
# and the breaker's instantaneous release is taken as ten times its rating.
BREAKER_DUTY = formula("breaker_duty = max(1.25 * full_load_current, 2 * locked_rotor_current / 10)", "breaker_rule")
BREAKER_DUTY_ON_A_SOFT_STARTER = formula(
    "breaker_duty = max(1.25 * full_load_current, 2 * starting_current / 10)", "breaker_rule"
)
BREAKER_DUTY_ON_A_DRIVE = formula("breaker_duty = 1.25 * line_current", "program_rule")
ELECTRONIC_DUTY = formula("electronic_duty = full_load_current / electronic_derating", "electronic_derating")
INCOMER_DUTY = formula(
    "incomer_duty = branch_breaker + (pumps_running - 1) * line_current + other_current", "last_start"
)
FUSE_DUTY = formula("fuse_duty = 1.1 * line_current", "program_rule")
TRANSFORMER_DUTY = formula("transformer_duty = 1.25 * line_current", "program_rule")

AMPACITY = formula("ampacity = runs * tabulated_current * ambient_factor * grouping_factor", "iec_60364")
BURIED_AMPACITY = formula(
    "ampacity = runs * tabulated_current * ambient_factor * grouping_factor * soil_factor", "iec_60364"
)
HOT_RESISTANCE = {
    conductor: formula(f"resistance = cold_resistance * (1 + {rise} * (conductor_temperature - 20))", "iec_60228")
    for conductor, rise in (("copper", 0.00393), ("aluminium", 0.00403))
}


def adiabatic(formula: Callable[[str, str], Formula]) -> dict[str, Formula]:
    """The heating of a conductor in a short circuit, in one code's own units."""
    return {
        "by_time": formula("fault_size = fault_current * sqrt(clearing_time) / fault_factor", "adiabatic"),
        "by_energy": formula("fault_size = sqrt(let_through_energy) / fault_factor", "adiabatic"),
        "withstand": formula("withstand_energy = (fault_factor * line_size)**2", "adiabatic"),
    }


ADIABATIC = adiabatic(formula)
REACTANCE = 0.08e-3
STARTING_POWER_FACTOR = 0.3


def _drop(result: str, multiplier: str, cosine: str) -> Formula:
    impedance = f"(resistance * {cosine} + reactance * sqrt(1 - {cosine}**2))"
    return formula(
        f"{result} = ({multiplier} * conductor_current * cable_length / (runs * voltage)) * {impedance}", "voltage_drop"
    )


# A single-phase motor and each winding of a star-delta motor are fed by a loop of two conductors.
# In star, current and winding voltage both fall by √3, so the drop as a share is that of a start in delta.
RUNNING_DROP = {
    "three_wire": _drop("voltage_drop", "sqrt(3)", "power_factor"),
    "loop": _drop("voltage_drop", "2", "power_factor"),
}
STARTING_DROP = {
    "three_wire": _drop("starting_voltage_drop", "sqrt(3) * starting_ratio", "starting_power_factor"),
    "loop": _drop("starting_voltage_drop", "2 * starting_ratio", "starting_power_factor"),
}

ALLOWED_STARTING_DROP = formula("allowed_drop = 1 - least_terminal_voltage / (1 - voltage_dip)", "criteria")

# Where a soft starter or a drive gives its rated current.
RATED_TEMPERATURE, RATED_ALTITUDE = 40.0, 1000.0
_GREATEST_SLIP = 0.1


def poles_for(speed: float, frequency: float) -> int | None:
    """The poles of the induction motor that runs at this speed, if one does."""
    poles = 2 * int(60 * frequency / speed + 1e-9)
    if poles < 2 or speed < (1 - _GREATEST_SLIP) * SYNCHRONOUS_SPEED(frequency=frequency, poles=poles):
        return None
    return poles


def greatest_slip(rated_power: float) -> float:
    """Generous, for a small or a submersible motor slips most."""
    return _GREATEST_SLIP if rated_power < 4000 else 0.07 if rated_power < 15_000 else 0.055


def electronic_derating(temperature: float, altitude: float) -> float | None:
    """1.5 % a kelvin above 40 °C and 1 % a hundred metres above 1,000 m. Past 55 °C or 4,000 m, ask the maker."""
    if temperature > 55 or altitude > 4000:
        return None
    return (1 - 0.015 * max(temperature - RATED_TEMPERATURE, 0)) * (1 - 1e-4 * max(altitude - RATED_ALTITUDE, 0))


def usual_margin(shaft_power: float) -> float:
    """Of a motor's rating over its pump's greatest power."""
    return 1.25 if shaft_power < 22e3 else 1.15 if shaft_power <= 55e3 else 1.10
