"""Head, power and suction conditions of a pump."""

from reportgen.physics.terms import formula

PUMP_FLOW = formula("pump_flow = station_flow / pumps_running", "parallel")
GROUP_PUMP_FLOW = formula("pump_flow = (station_flow - other_flow) / pumps_running", "parallel")
PUMP_HEAD = formula("pump_head = total_head / pumps_running", "series")
STATIC_HEAD = formula("static_head = outlet_level - source_level", "energy")
STATIC_HEAD_UNDER_PRESSURE = formula(
    "static_head = outlet_level - source_level + (outlet_pressure - source_pressure) / (density * g)", "energy"
)
TOTAL_HEAD = formula("total_head = static_head + total_friction_loss + total_minor_loss", "energy")
THROTTLED_HEAD = formula("total_head = static_head + total_friction_loss + total_minor_loss + valve_loss", "energy")
FLOW_RATIO = formula("flow_ratio = pump_flow / best_flow", "definition")

HYDRAULIC_POWER = formula("hydraulic_power = density * g * pump_flow * pump_head", "definition")
SHAFT_POWER = formula("shaft_power = hydraulic_power / pump_efficiency", "definition")
INPUT_POWER = formula("input_power = shaft_power / motor_efficiency", "definition")

PRESSURE_HEAD = formula(
    "pressure_head = (atmospheric_pressure + source_pressure - vapour_pressure) / (density * g)", "energy"
)
# Taken from the free surface, so no velocity head is added.
NPSH_AVAILABLE = formula("npsh_available = pressure_head + (source_level - pump_level) - suction_loss", "energy")
NPSH_NEEDED = formula("npsh_needed = max(npsh_ratio * npsh_required, npsh_required + npsh_margin)", "criteria")
NPSH_ALLOWED = formula("npsh_allowed = min(npsh_available / npsh_ratio, npsh_available - npsh_margin)", "criteria")
SUCTION_LIFT = formula("suction_lift = pressure_head - suction_loss - npsh_required", "energy")
