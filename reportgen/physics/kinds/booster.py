"""The pressures round a booster, and its pressure vessel."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

formula = formulas_with(
    {
        Kind.PRESSURE: "supply_pressure:p_sup no_flow_pressure:p_0 cut_in:p_on cut_out:p_off precharge:p_g",
        Kind.WATER_VOLUME: "vessel_drawdown:V_d vessel_volume:V",
    }
)

SUPPLY_PRESSURE = formula(
    "supply_pressure = source_pressure + density * g * (source_level - pump_level - suction_loss + fixed_loss)",
    "energy",
)
NO_FLOW_PRESSURE = formula(
    "no_flow_pressure = source_pressure + density * g * (source_level + shut_off_head - outlet_level)", "energy"
)

# A pump starts most often when the zone draws half of its flow.
VESSEL_DRAWDOWN = formula("vessel_drawdown = greatest_flow * (3600 / starts_per_hour) / 4", "pump_cycle")
# The vessel then still holds some water as a pump starts.
PRECHARGE = formula("precharge = 0.9 * cut_in", "program_rule")
VESSEL_VOLUME = formula(
    "vessel_volume = vessel_drawdown * (cut_in + atmospheric_pressure) * (cut_out + atmospheric_pressure)"
    " / ((precharge + atmospheric_pressure) * (cut_out - cut_in))",
    "boyle",
)
