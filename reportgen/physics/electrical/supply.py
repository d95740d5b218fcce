"""The station's load on its supply, and a motor's start from it."""

from reportgen.core.working import Formula
from reportgen.physics.terms import formula


def _by_phases(equation: str) -> dict[int, Formula]:
    return {
        3: formula(equation.format(voltage="sqrt(3) * voltage"), "three_phase"),
        1: formula(equation.format(voltage="voltage"), "single_phase"),
    }


SET_APPARENT_POWER = _by_phases("set_apparent_power = {voltage} * line_current")
STATION_APPARENT_POWER = formula(
    "station_apparent_power = sqrt((pumps_running * set_power + other_power)**2"
    " + (pumps_running * set_reactive_power + other_reactive_power)**2)",
    "load_list",
)
STARTING_APPARENT_POWER = formula(
    "starting_apparent_power = set_apparent_power * starting_current / line_current", "definition"
)
PEAK_APPARENT_POWER = formula(
    "peak_apparent_power = (pumps_running - 1) * set_apparent_power + other_apparent_power + starting_apparent_power",
    "last_start",
)

TRANSFORMER_FOR_LOAD = formula("transformer_for_load = station_apparent_power / greatest_loading", "criteria")
TRANSFORMER_FOR_START = formula(
    "transformer_for_start = peak_apparent_power * impedance_voltage * (1 - greatest_dip) / greatest_dip", "divider"
)
SOURCE_FAULT_CURRENT = _by_phases("source_fault_current = transformer_rating / ({voltage} * impedance_voltage)")
# A tenth more for the transformer's tolerance and a high voltage. Running motors feed a fault as they start.
FAULT_CURRENT = formula(
    "fault_current = 1.1 * source_fault_current + pumps_running * locked_rotor_current", "fault_level"
)
FAULT_CURRENT_OF_GROUPS = formula("fault_current = 1.1 * source_fault_current + motors_current", "fault_level")
FAULT_CURRENT_BEHIND_DRIVES = formula("fault_current = 1.1 * source_fault_current", "fault_level")

# A set is rated in kVA at a power factor of 0.8, which settles its engine.
GENERATOR_FOR_LOAD = formula(
    "generator_for_load = max(distortion_allowance * station_apparent_power, connected_power / 0.8) / greatest_loading",
    "generator_rule",
)
GENERATOR_FOR_ENGINE = formula(
    "generator_for_engine = (connected_power - set_power + starting_power_factor * starting_apparent_power) / 0.8",
    "last_start",
)
GENERATOR_FOR_START = formula(
    "generator_for_start = starting_apparent_power * transient_reactance * (1 - generator_dip) / generator_dip",
    "divider",
)
DRIVE_DISTORTION = 1.4

NEEDED_CORRECTION = formula(
    "needed_correction = input_power * (sqrt(1 / power_factor**2 - 1) - sqrt(1 / wanted_power_factor**2 - 1))",
    "power_triangle",
)
GREATEST_CORRECTION = _by_phases("greatest_correction = 0.9 * {voltage} * no_load_current")
GREATEST_CORRECTION_ESTIMATED = formula(
    "greatest_correction = 0.9 * 2 * input_power * (1 - power_factor) / power_factor", "no_load_estimate"
)
CORRECTED_POWER_FACTOR = formula(
    "corrected_power_factor = input_power"
    " / sqrt(input_power**2 + (input_power * sqrt(1 / power_factor**2 - 1) - capacitor_rating)**2)",
    "power_triangle",
)
CAPACITOR_CURRENT = _by_phases("capacitor_current = capacitor_rating / ({voltage})")
RUN_CAPACITOR_CURRENT = formula("run_capacitor_current = 2 * pi * frequency * capacitance * voltage", "capacitor")

# Supply and motor are taken as impedances of the same angle, which gives the greatest dip.
VOLTAGE_DIP = formula("voltage_dip = starting_current / (starting_current + source_fault_current)", "divider")
TERMINAL_VOLTAGE = formula("terminal_voltage = (1 - voltage_dip) * (1 - starting_voltage_drop)", "definition")
# Torques are shares of the motor's rated torque.
PUMP_TORQUE = formula("pump_torque = greatest_power / rated_power", "definition")
PUMP_TORQUE_ON_A_DRIVE = formula("pump_torque = greatest_power / (rated_power * speed_share)", "definition")
STARTING_TORQUE = {
    "direct_on_line": formula("starting_torque = starting_torque_ratio * terminal_voltage**2", "torque_and_voltage"),
    "star_delta": formula("starting_torque = starting_torque_ratio * terminal_voltage**2 / 3", "torque_and_voltage"),
    "soft_starter": formula(
        "starting_torque = starting_torque_ratio * min(current_limit / starting_ratio, terminal_voltage)**2",
        "torque_and_voltage",
    ),
}
RUN_UP_SPEED = formula("run_up_speed = min(1, sqrt(starting_torque / pump_torque))", "run_up")
NEEDED_TORQUE_RATIO = formula(
    "needed_torque_ratio = starting_torque_ratio * run_up_share**2 * pump_torque / starting_torque", "run_up"
)
# A pump's torque averages a third of its greatest as it runs up.
RUN_UP_TIME = formula(
    "run_up_time = added_inertia * (pi * speed / 30)**2 / (rated_power * (starting_torque - pump_torque / 3))",
    "program_rule",
)
