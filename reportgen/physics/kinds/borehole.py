"""The water in a well, and the load on the riser that a pump hangs from."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

formula = formulas_with(
    {
        Kind.DENSITY: "wall_density:ρ_w",
        Kind.FLOW: "test_flow:Q_t",
        Kind.FORCE: "riser_load:F_r allowed_load:F_all",
        Kind.HEAD: "drawdown:s test_drawdown:s_t water_over_pump:S",
        Kind.LEVEL: "rest_level:z_r",
        Kind.STRESS: "allowed_stress:σ_all",
        Kind.MASS: "hanging_mass:m_s riser_mass:m_r",
    }
)

DRAWDOWN = formula("drawdown = test_drawdown * flow / test_flow", "specific_capacity")
PUMPING_LEVEL = formula("source_level = rest_level - drawdown", "definition")
WATER_OVER_PUMP = formula("water_over_pump = rest_level - drawdown - pump_level", "geometry")

RISER_MASS = formula("riser_mass = wall_density * pi * (outside_diameter - wall) * wall * length", "geometry")
# Against a closed valve, the pump's whole head pulls on the riser's bore. That includes the water's weight.
RISER_LOAD = formula(
    "riser_load = (hanging_mass + riser_mass) * g + density * g * shut_off_head * pi * bore**2 / 4", "statics"
)
ALLOWED_ON_METAL = formula("allowed_load = allowed_stress * pi * (outside_diameter - wall) * wall", "program_rule")
# The pull that stresses the wall as much along the pipe as its allowed pressure does round it.
ALLOWED_LOAD = formula("allowed_load = allowed_pressure * pi * (outside_diameter - wall)**2 / 2", "program_rule")
