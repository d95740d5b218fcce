"""The shaft that runs down a vertical pump's column."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

formula = formulas_with(
    {
        Kind.DIAMETER: "shaft_diameter:d_s core_diameter:d stretch:δ",
        Kind.FORCE: "shaft_weight:W_s downthrust:T_d",
        Kind.LINE_LOAD: "thrust_factor:K_t",
        Kind.POWER: "shaft_loss:P_l driven_power:P_d",
        Kind.STRESS: "shear_stress:τ shaft_modulus:E",
        Kind.UNIT_WEIGHT: "steel_weight:γ_s",
    }
)

STEEL_WEIGHT, STEEL_MODULUS = 77e3, 200e9
# The ring round the shaft has less area, and a smaller hydraulic diameter, than the bore.
ADDED_LENGTH = formula(
    "equivalent_length = length * (1 / ((1 - core_diameter / bore) * (1 - (core_diameter / bore)**2)**2) - 1)",
    "annulus",
)
RING_VELOCITY = formula("velocity = 4 * greatest_flow / (pi * (bore**2 - core_diameter**2))", "annulus")
# This is 0.52 hp for each 100 ft of a 1 in shaft at 1,760 rpm.
SHAFT_LOSS = formula("shaft_loss = 11.2 * shaft_diameter**2 * length * speed", "program_rule")
DRIVEN_POWER = formula("driven_power = greatest_power + shaft_loss", "definition")

THRUST_FACTOR = formula("thrust_factor = 0.5 * density * g * pi * bore**2 / 4", "program_rule")
SHAFT_WEIGHT = formula("shaft_weight = steel_weight * length * pi * shaft_diameter**2 / 4", "geometry")
DOWNTHRUST = formula("downthrust = thrust_factor * shut_off_head + shaft_weight", "statics")
SHEAR_STRESS = formula(
    "shear_stress = sqrt((2 * downthrust / (pi * shaft_diameter**2))**2 + (16 * torque / (pi * shaft_diameter**3))**2)",
    "statics",
)
STRETCH = formula(
    "stretch = 4 * thrust_factor * shut_off_head * length / (pi * shaft_diameter**2 * shaft_modulus)", "statics"
)
