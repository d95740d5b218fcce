"""A hydraulic ram's cycle, with the water in its drive pipe taken as a rigid column."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

_SYMBOLS = {
    Kind.FLOW: "waste_flow:Q_w ideal_delivery:q_0 drive_flow:Q_d ram_yield:q source_flow:Q_s",
    Kind.HEAD: "fall:H_f delivery_head:H_d",
    Kind.NUMBER: "beats:N slenderness:λ head_ratio:r",
    Kind.PRESSURE: "drive_pressure:p_d relief_pressure:p_v",
    Kind.RATIO: "ram_efficiency:η",
    Kind.SMALL_AREA: "valve_area:A_v drive_area:A",
    Kind.TIME: "acceleration_time:t_1 delivery_time:t_2 cycle_time:T",
    Kind.VELOCITY: "steady_velocity:V_0 closing_velocity:V_m",
}
formula = formulas_with(_SYMBOLS)

FALL = formula("fall = source_level - pump_level", "geometry")
DELIVERY_HEAD = formula("delivery_head = fall + total_head", "energy")
HEAD_RATIO = formula("head_ratio = delivery_head / fall", "definition")
SLENDERNESS = formula("slenderness = length / bore", "definition")
DRIVE_AREA = formula("drive_area = pi * bore**2 / 4", "geometry")
STEADY_VELOCITY = formula("steady_velocity = sqrt(2 * g * fall / (1 + friction_factor * length / bore))", "energy")
CLOSING_VELOCITY = formula("closing_velocity = steady_velocity * valve_area / drive_area", "ram_cycle")
ACCELERATION_TIME = formula("acceleration_time = length * closing_velocity / (g * fall)", "ram_cycle")
DELIVERY_TIME = formula("delivery_time = length * closing_velocity / (g * (delivery_head - fall))", "ram_cycle")
CYCLE_TIME = formula("cycle_time = acceleration_time + delivery_time", "ram_cycle")
BEATS = formula("beats = 60 / cycle_time", "definition")

WASTE_FLOW = formula("waste_flow = drive_area * closing_velocity * acceleration_time / (2 * cycle_time)", "ram_cycle")
IDEAL_DELIVERY = formula(
    "ideal_delivery = drive_area * closing_velocity * delivery_time / (2 * cycle_time)", "ram_cycle"
)
DRIVE_FLOW = formula("drive_flow = waste_flow + ideal_delivery", "continuity")
YIELD = formula("ram_yield = ram_efficiency * drive_flow * fall / delivery_head", "ram_efficiency")
SOURCE_FLOW = formula("source_flow = pumps_running * drive_flow", "continuity")

# No pipe carries a faster wave than one whose wall does not stretch.
RIGID_WAVE_SPEED = formula("wave_speed = sqrt(bulk_modulus / density)", "rigid_pipe")
SURGE_HEAD = formula("joukowsky_head = wave_speed * closing_velocity / g", "joukowsky")
DRIVE_PRESSURE = formula("drive_pressure = density * g * (fall + joukowsky_head)", "joukowsky")
RELIEF_PRESSURE = formula(
    "relief_pressure = density * g * (grade_level - pump_level) + surge_allowance / 2", "program_rule"
)
