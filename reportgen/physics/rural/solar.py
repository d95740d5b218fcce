"""A solar array, and the water that it lifts in a day."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

_SYMBOLS = {
    Kind.COUNT: "modules_in_series:n_s strings:n_p",
    Kind.CURRENT: """module_current:I_mp short_circuit_current:I_sc array_current:I_a greatest_array_current:I_max
        pump_current:I_p direct_current:I""",
    Kind.NUMBER: "series_needed:x_s strings_needed:x_p array_factor:k storage_days:N",
    Kind.RATIO: "voltage_coefficient:β",
    Kind.SUN_HOURS: "peak_sun_hours:t_s",
    Kind.TEMPERATURE: "cell_temperature:θ_c",
    Kind.VOLTAGE: """pump_voltage:U_p module_voltage:V_mp open_circuit_voltage:V_oc array_voltage:U_a cold_voltage:U_max
        hot_voltage:U_min direct_voltage:U""",
    Kind.WATER_VOLUME: "daily_volume:V_d daily_yield:V_y storage_needed:V_s",
    Kind.WATTS: "pump_power:P_p module_power:P_m array_power:P_a usable_power:P_u needed_input:P_in",
    Kind.WORKLOAD: "workload:W",
}
formula = formulas_with(_SYMBOLS)

# In m⁴ a day: solar power suits a workload below the first, and loses to other drives above the second.
SUITED_WORKLOAD, MARGINAL_WORKLOAD = 1500.0, 2000.0
WORKLOAD = formula("workload = daily_volume * total_head", "definition")

INPUT_NEEDED = formula("needed_input = greatest_power / motor_efficiency", "definition")
SERIES_NEEDED = formula("series_needed = pump_voltage / module_voltage", "series_circuit")
SERIES_NEEDED_HOT = formula(
    "series_needed = hot_voltage / (module_voltage * (1 + voltage_coefficient * (cell_temperature - 25)))",
    "module_temperature",
)
STRINGS_NEEDED = formula(
    "strings_needed = pump_power / (modules_in_series * module_voltage * module_current * array_factor)", "array_sizing"
)
ARRAY_POWER = formula("array_power = modules_in_series * strings * module_power", "definition")
ARRAY_VOLTAGE = formula("array_voltage = modules_in_series * module_voltage", "series_circuit")
ARRAY_CURRENT = formula("array_current = strings * module_current", "parallel_circuit")
USABLE_POWER = formula("usable_power = array_factor * array_voltage * array_current", "array_sizing")

COLD_VOLTAGE = formula(
    "cold_voltage = modules_in_series * open_circuit_voltage * (1 + voltage_coefficient * (cell_temperature - 25))",
    "module_temperature",
)
HOT_VOLTAGE = formula(
    "hot_voltage = array_voltage * (1 + voltage_coefficient * (cell_temperature - 25))", "module_temperature"
)
GREATEST_CURRENT = formula("greatest_array_current = 1.25 * strings * short_circuit_current", "bright_sun")

PUMP_CURRENT = formula("pump_current = pump_power / pump_voltage", "definition")
AMPACITY = formula("ampacity = tabulated_current * ambient_factor", "iec_60364")
DIRECT_DROP = formula("voltage_drop = 2 * cable_length * resistance * direct_current / direct_voltage", "two_wire")

# Spare power earns no more water, since the pump cannot pass its full speed.
DAILY_YIELD = formula("daily_yield = 3600 * flow * peak_sun_hours * min(1, usable_power / pump_power)", "sun_hours")
STORAGE = formula("storage_needed = storage_days * daily_volume", "criteria")
