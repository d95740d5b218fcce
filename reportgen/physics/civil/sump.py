"""The wet well, the intake and the loads on the building."""

from reportgen.physics.terms import formula

# A pump starts most often when the inflow is half of its own flow.
ACTIVE_VOLUME = formula("active_volume = greatest_flow * (3600 / starts_per_hour) / 4", "pump_cycle")
ROUND_AREA = formula("sump_area = pi * well_width**2 / 4", "geometry")
START_LEVEL = formula("start_level = stop_level + active_volume / sump_area", "geometry")
SET_VOLUME = formula("set_volume = sump_area * (start_level - stop_level)", "geometry")
STARTS = formula("starts_per_hour = 3600 * greatest_flow / (4 * sump_area * level_band)", "pump_cycle")
FILL_TIME = formula("fill_time = active_volume / average_inflow", "definition")
MAIN_RETENTION = formula("main_retention = main_volume / average_inflow", "definition")
RETENTION = formula("retention_time = (main_volume + active_volume) / average_inflow", "definition")

BELL_VELOCITY = formula("velocity = 4 * greatest_flow / (pi * bell_diameter**2)", "continuity")
FROUDE = formula("froude_number = velocity / sqrt(g * bell_diameter)", "definition")
SUBMERGENCE = formula("submergence = bell_diameter * (1 + 2.3 * froude_number)", "hi_intake")
APPROACH_VELOCITY = formula("approach_velocity = greatest_flow / (bay_width * water_depth)", "continuity")

# The air is drawn out at its thinnest, when the water has risen the whole lift.
PRIMING_FLOW = formula(
    "priming_flow = air_volume * atmospheric_pressure / ((atmospheric_pressure - density * g * lift) * priming_time)",
    "program_rule",
)
FOUNDATION_LOAD = formula("foundation_load = 1.2 * (set_mass + water_mass) * g", "foundation")
DESIGN_BELL_VELOCITY = 1.7
