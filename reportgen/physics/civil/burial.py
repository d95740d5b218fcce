"""Loads on a buried pipe, and what they do to it."""

from reportgen.physics.terms import formula

# Rankine's ratio times the friction on the trench's sides, by backfill.
MARSTON_FRICTION = {
    "cohesionless": 0.1924,
    "sand_and_gravel": 0.165,
    "topsoil": 0.150,
    "clay": 0.130,
    "wet_clay": 0.110,
}
LEAST_COVER = {"road": 1.2, "footway": 0.9, "private_road": 0.6, "field": 0.3}
# The coefficients of deflection and of bending, by bedding angle.
BEDDING = {60: (0.103, 0.189), 90: (0.096, 0.157), 120: (0.089, 0.138), 150: (0.085, 0.128)}
PRISM_DEPTH = 2.0

TRENCH_WIDTH = formula("trench_width = outside_diameter + working_room", "trench")
PRISM_LOAD = formula("earth_pressure = unit_weight * cover", "prism")
MARSTON_COEFFICIENT = formula(
    "marston_coefficient = (1 - exp(-2 * wall_friction * cover / trench_width)) / (2 * wall_friction)", "marston"
)
MARSTON_LOAD = formula("earth_pressure = unit_weight * max(marston_coefficient * trench_width, 2)", "marston")
TRAFFIC_LOAD = formula(
    "traffic_pressure = 2 * 8000 * g * (1 + impact) / ((2.25 + 2 * cover) * (0.2 + 2 * cover))", "axle"
)
RING_STIFFNESS = formula("ring_stiffness = modulus * wall**3 / 12", "definition")
_RESISTANCE = "(ring_stiffness + 0.061 * soil_modulus * mean_radius**3)"
DEFLECTION = formula(
    f"deflection = 2 * deflection_factor * (earth_pressure + traffic_pressure) * mean_radius**4"
    f" / ({_RESISTANCE} * bore)",
    "spangler",
)
BENDING_STRESS = formula(
    "bending_stress = (8 * (earth_pressure + traffic_pressure) / wall**2)"
    " * ((bending_factor * mean_radius**2 * ring_stiffness"
    f" + (0.061 * bending_factor - 0.083 * deflection_factor) * soil_modulus * mean_radius**5) / {_RESISTANCE})",
    "ring_bending",
)
# Soil under water weighs its own weight less the water's, and never the two together.
FLOTATION = formula(
    "flotation_factor = ((unit_weight * cover - 1000 * g * submerged_cover) * outside_diameter + pipe_weight)"
    " / (1000 * g * pi * outside_diameter**2 / 4)",
    "buoyancy",
)
BED_PRESSURE = formula(
    "bed_pressure = ((earth_pressure + traffic_pressure) * outside_diameter + pipe_weight + water_weight)"
    " / (outside_diameter * sin(radians(bedding_angle) / 2))",
    "statics",
)


def impact_factor(cover: float) -> float:
    return min(0.5, max(0.65 - 0.1 * cover, 0.0))
