"""A wet well's cycle, storage, air and flotation."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

formula = formulas_with(
    {
        Kind.AIR_FLOW: "air_flow:Q_v",
        Kind.AREA: "outside_area:A_o base_area:A_b",
        Kind.DIAMETER: "vent_bore:d_v",
        Kind.DURATION: "emergency_time:t_e",
        Kind.FLOW: "inflow:Q_in flow_before:Q_0 flow_after:Q_1",
        Kind.FORCE: "structure_weight:W_c soil_weight:W_s uplift:U",
        Kind.LENGTH: """wall_height:h_w base_thickness:t_b soil_height:h_s drowned_soil:h_sw drowned_wall:h_ww
            drowned_base:t_bw""",
        Kind.LEVEL: "alarm_level:z_al overflow_level:z_ov top_level:z_t floor_level:z_f",
        Kind.MINUTES: "pump_cycle:T",
        Kind.NUMBER: "air_changes:n_a",
        Kind.UNIT_WEIGHT: "wall_weight:γ_wall cast_weight:γ_c groundwater_weight:γ_w",
        Kind.WATER_VOLUME: "emergency_volume:V_e extra_storage:V_x",
    }
)

# One more pump raises the station's flow from Q0 to Q1. The well fills at Q0, and empties at Q1.
CYCLE_TIME = formula(
    "pump_cycle = active_volume / (inflow - flow_before) + active_volume / (flow_after - inflow)", "continuity"
)
EMERGENCY_VOLUME = formula("emergency_volume = sump_area * (overflow_level - alarm_level) + extra_storage", "geometry")
EMERGENCY_TIME = formula("emergency_time = emergency_volume / average_inflow", "definition")

ENTERED_AIR_CHANGES = 30.0
AIR_FLOW = formula(
    "air_flow = air_changes * sump_area * (top_level - floor_level) / 3600",
    "air_changes",
    us_form="air_changes * sump_area * (top_level - floor_level) / 60",
)
# The air enters as fast as the pumps draw the water down.
VENT_VELOCITY = 3.0
VENT_BORE = formula("vent_bore = sqrt(4 * station_flow / (pi * velocity))", "continuity")

STRUCTURE_WEIGHT = formula(
    "structure_weight = wall_weight * (outside_area - sump_area) * wall_height"
    " + cast_weight * base_area * base_thickness",
    "geometry",
)
SOIL_WEIGHT = formula(
    "soil_weight = (base_area - outside_area) * (unit_weight * soil_height - groundwater_weight * drowned_soil)",
    "statics",
)
UPLIFT = formula("uplift = groundwater_weight * (outside_area * drowned_wall + base_area * drowned_base)", "archimedes")
FLOTATION = formula("flotation_factor = (structure_weight + soil_weight) / uplift", "definition")
