"""Pressure in a pipe: steady, in a surge and under test."""

from reportgen.physics.terms import formula

WAVE_SPEED = formula(
    "wave_speed = sqrt((bulk_modulus / density) / (1 + bulk_modulus * bore / (modulus * wall)))", "korteweg"
)
# A long, free, round pipe, with a Poisson's ratio of 0.4.
COLLAPSE_PRESSURE = formula(
    "collapse_pressure = 2 * lasting_modulus * (wall / (bore + wall))**3 / (1 - 0.4**2)", "ring_buckling"
)
JOUKOWSKY = formula("joukowsky_head = wave_speed * velocity / g", "joukowsky")
RETURN_TIME = formula("return_time = 2 * length / wave_speed", "definition")
DROP_TO_VAPOUR = formula(
    "drop_to_vapour = grade_level - pipe_level + (atmospheric_pressure - vapour_pressure) / (density * g)",
    "hydrostatics",
)
JOUKOWSKY_PRESSURE = formula("joukowsky_pressure = working_pressure + density * g * joukowsky_head", "joukowsky")
# Michaud's rise, 2LV/gt, solved for the time; the rigid-column formula would give half of it.
CLOSING_TIME = formula("closing_time = 2 * density * length * velocity / surge_allowance", "michaud")

WORKING_PRESSURE = formula("working_pressure = density * g * (grade_level - pipe_level)", "hydrostatics")
SHUT_OFF_PRESSURE = formula(
    "shut_off_pressure = source_pressure + density * g * (source_level + shut_off_head - pipe_level)", "hydrostatics"
)
DESIGN_PRESSURE = formula("design_pressure = working_pressure + surge_allowance", "en_805")
TEST_PRESSURE = formula("test_pressure = min(1.5 * design_pressure, design_pressure + 500000)", "en_805")
TEST_AT_SHUT_OFF = formula(
    "test_pressure = max(min(1.5 * design_pressure, design_pressure + 500000), shut_off_pressure)", "en_805_or_shut_off"
)
# Half the yield stress, on a wall that is 12.5 % under its nominal thickness.
STEEL_RATING = formula("rating = 2 * 0.5 * yield_stress * 0.875 * wall / outside_diameter", "barlow")
ALLOWED_PRESSURE = formula("allowed_pressure = temperature_factor * rating / safety_factor", "criteria")

GRADE_ALONG = formula("grade_level = start_grade + (end_grade - start_grade) * along / length", "energy")
CLEARANCE = formula("clearance = grade_level - velocity**2 / (2 * g) - pipe_level", "energy")
CLEARING_VELOCITY = formula("clearing_velocity = (0.25 * sqrt(downward_slope) + 0.825) * sqrt(g * bore)", "clearing")
SIMULATED_PRESSURE = formula(
    "design_pressure = max(density * g * (surge_level - pipe_level), working_pressure)", "simulation"
)
TEST_AFTER_SIMULATION = formula("test_pressure = max(design_pressure + 100000, shut_off_pressure)", "en_805_calculated")
# NEMA's formula is in lb·ft² and hp.
MOTOR_INERTIA = formula(
    "inertia = 0.04214 * 0.02 * 2**(poles / 2) * (rated_power / 745.7)**(1.35 - 0.05 * poles / 2)", "nema_inertia"
)
# A borehole motor's rotor is long and thin.
BOREHOLE_INERTIA = formula("slim_inertia = 0.1 * inertia", "program_rule")
FAILED_OPEN_PRESSURE = formula("failed_open_pressure = density * g * (grade_level - pipe_level)", "energy")
