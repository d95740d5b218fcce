"""Each name that any formula may use, with its symbol and what it measures.

"h_f" prints as h with the subscript f. The words for each name are under [term] in the wording files.
"""

from collections.abc import Callable, Mapping
from functools import partial

from reportgen.core.units import Kind
from reportgen.core.working import Formula, Term

_SYMBOLS = {
    Kind.ACCELERATION: "g:g",
    Kind.ANGLE: "angle:θ bedding_angle:α",
    Kind.APPARENT_POWER: """set_apparent_power:S_m starting_apparent_power:S_st other_apparent_power:S_o
        station_apparent_power:S peak_apparent_power:S_pk transformer_for_load:S_T1 transformer_for_start:S_T2
        transformer_rating:S_T generator_for_load:S_G1 generator_for_engine:S_G2 generator_for_start:S_G3""",
    Kind.AREA: "pipe_area:A small_area:A_2 bearing_area:A_b face_area:A_f sump_area:A",
    Kind.BEARING: "soil_bearing:σ_b earth_pressure:W_e traffic_pressure:W_t bed_pressure:σ",
    Kind.CAPACITANCE: "capacitance:C",
    Kind.CONDUCTOR_SIZE: "fault_size:S_min line_size:S",
    Kind.COUNT: "pumps_running:n poles:p runs:n eyes:n_e stages:n_s years:N stations:n_st",
    Kind.CURRENT: """full_load_current:I starting_current:I_st locked_rotor_current:I_lr conductor_current:I_c
        tabulated_current:I_t ampacity:I_z winding_current:I_w star_current:I_Y breaker_duty:I_b fuse_duty:I_f
        transformer_duty:I_ct plate_current:I_n line_current:I_L required_ampacity:I_req
        terminal_current:I_term greatest_breaker:I_b,max greatest_fuse:I_f,max overload_trip:I_ol electronic_duty:I_e
        branch_breaker:I_b other_current:I_o incomer_duty:I_in greatest_incomer:I_in,max capacitor_current:I_C
        run_capacitor_current:I_C no_load_current:I_0 motors_current:ΣI_lr groups_current:I_g""",
    Kind.DENSITY: "density:ρ",
    Kind.DIAMETER: """bore:D outside_diameter:D_o small_diameter:D_2 wall:e small_bore:d large_bore:D_1 impeller:D
        motor_diameter:d_m well_diameter:D_w published_impeller:D_0 bell_diameter:D mean_radius:R""",
    Kind.DURATION: "retention_time:t_r main_retention:t_m",
    Kind.ELECTRIC_POWER: "input_power:P_in station_power:P_e set_power:P_m other_power:P_o connected_power:P",
    Kind.ENERGY: "yearly_energy:E",
    Kind.FAULT_CURRENT: "fault_current:I_k source_fault_current:I_s",
    Kind.FAULT_FACTOR: "fault_factor:k",
    Kind.FLOW: """flow:Q station_flow:Q_s pump_flow:Q_p stated_flow:Q_0 best_flow:Q_bep similar_flow:Q_0
        greatest_flow:Q average_inflow:Q_avg priming_flow:Q_a other_flow:Q_o""",
    Kind.FORCE: "test_thrust:T_t running_thrust:T_w thrust:T foundation_load:F",
    Kind.FREQUENCY: "frequency:f",
    Kind.HEAD: """friction_loss:h_f minor_loss:h_m stated_loss:h_0 static_head:H_s total_friction_loss:Σh_f
        total_minor_loss:Σh_m total_head:H pump_head:H_p suction_loss:h_s npsh_available:NPSH_a npsh_required:NPSH_r
        npsh_needed:NPSH_min npsh_margin:ΔH npsh_allowed:NPSH_max pressure_head:H_0 suction_lift:z_max
        joukowsky_head:ΔH_J drop_to_vapour:ΔH_v shut_off_head:H_max similar_head:H_0 no_flow_head:H_s best_head:H_bep
        lift:z clearance:h_p fixed_loss:h_x fittings_loss:h_t euler_head:H_E valve_loss:h_v""",
    Kind.HOURS: "hours:t",
    Kind.INERTIA: "inertia:J slim_inertia:J_b added_inertia:J_a",
    Kind.LENGTH: """length:L equivalent_length:L_e altitude:z cable_length:L block_height:h block_width:b
        block_length:l block_depth:H_t cover:H_c level_band:Δz submergence:S bay_width:W water_depth:H trench_width:B
        working_room:b along:x restrained_length:L_r submerged_cover:H_w well_width:D_w""",
    Kind.LET_THROUGH: "let_through_energy:I²t withstand_energy:E_c",
    Kind.LEVEL: """source_level:z_s outlet_level:z_o pump_level:z_p pipe_level:z grade_level:z_h start_level:z_on
        stop_level:z_off start_grade:z_1 end_grade:z_2 surge_level:z_max""",
    Kind.LINE_LOAD: "pipe_weight:w_p water_weight:w_w friction_force:F_f",
    Kind.MASS: "set_mass:m_s water_mass:m_w",
    Kind.MINUTES: "fill_time:t_f priming_time:t",
    Kind.MODULUS: "bulk_modulus:K modulus:E",
    Kind.MONEY: "energy_price:c_e upkeep:C_u yearly_cost:C_y price:C_0 life_cycle_cost:LCC",
    Kind.NUMBER: """reynolds_number:Re friction_factor:f turbulent_factor:f_4000 hazen_williams_c:C manning_n:n
        loss_coefficient:K total_coefficient:ΣK length_ratio:n_L fitting_factor:f_T flow_coefficient:K_v npsh_ratio:r
        safety_factor:SF temperature_factor:f_t motor_margin:m derating:k_d power_factor:cos~φ starting_ratio:k_st
        ambient_factor:k_a grouping_factor:k_g starting_power_factor:cos~φ_st affinity_ratio:r
        suction_speed:n_ss us_suction_speed:N_ss
        specific_speed:n_q us_specific_speed:N_s starts_per_hour:Z froude_number:Fr present_worth:a speed_share:r
        marston_coefficient:C_d wall_friction:k impact:i deflection_factor:K_x bending_factor:K_b flotation_factor:F
        soil_friction:μ soil_factor:k_s current_limit:k_lim starting_torque_ratio:k_M drive_power_factor:λ
        corrected_power_factor:cos~φ_2 wanted_power_factor:cos~φ_t electronic_derating:k_e run_up_share:r_min
        needed_torque_ratio:k_M,min distortion_allowance:k_h downward_slope:s cavitation_index:σ""",
    Kind.POWER: "hydraulic_power:P_w shaft_power:P_s greatest_power:P_max required_power:P_req rated_power:P_n",
    Kind.PRESSURE: """collapse_pressure:p_cr
        atmospheric_pressure:p_atm vapour_pressure:p_v source_pressure:p_s outlet_pressure:p_o
        working_pressure:p_w surge_allowance:p_a design_pressure:MDP shut_off_pressure:p_0 test_pressure:STP
        rating:p_r allowed_pressure:p_all joukowsky_pressure:p_J block_pressure:p failed_open_pressure:p_f""",
    Kind.PRICE: "total_price:C_0 energy_worth:C_e evaluated_cost:C",
    Kind.RATIO: """pump_efficiency:η_p motor_efficiency:η_m flow_ratio:u voltage_drop:Δu drive_efficiency:η_d
        discount_rate:i starting_voltage_drop:Δu_st voltage_dip:d greatest_dip:d_max terminal_voltage:u_m
        pump_torque:m_p starting_torque:m_st run_up_speed:n_r impedance_voltage:u_k greatest_loading:k_L
        transient_reactance:x′_d generator_dip:d_G least_terminal_voltage:u_min allowed_drop:Δu_max
        deflection:Δ""",
    Kind.REACTIVE_POWER: """set_reactive_power:Q_m other_reactive_power:Q_o needed_correction:Q_c
        greatest_correction:Q_max capacitor_rating:Q_n""",
    Kind.RESISTANCE: "resistance:R cold_resistance:R_20 reactance:X",
    Kind.ROUGHNESS: "roughness:ε",
    Kind.SPECIFIC_ENERGY: "specific_energy:e",
    Kind.SPEED: "synchronous_speed:N_s speed:N published_speed:N_0 least_speed:N_min",
    Kind.STRESS: "yield_stress:σ_y bending_stress:σ_b soil_modulus:E′ lasting_modulus:E_l",
    Kind.TEMPERATURE: "conductor_temperature:θ",
    Kind.TIME: "return_time:T_r closing_time:t_c clearing_time:t run_up_time:t_a",
    Kind.TORQUE: "torque:M ring_stiffness:EI",
    Kind.UNIT_WEIGHT: "unit_weight:γ concrete_weight:γ_c",
    Kind.VELOCITY: """tip_speed:u cooling_velocity:V_c velocity:V wave_speed:c approach_velocity:V_a
        clearing_velocity:V_c""",
    Kind.VISCOSITY: "viscosity:ν",
    Kind.VOLTAGE: "voltage:U plate_voltage:U_n",
    Kind.VOLUME: """yearly_volume:V_y concrete_volume:V_c active_volume:V_a
        set_volume:V_a air_volume:V weight_volume:V_w
        main_volume:V_m""",
}


def terms(symbols: Mapping[Kind, str]) -> dict[str, Term]:
    entries = ((entry.split(":"), kind) for kind, listed in symbols.items() for entry in listed.split())
    return {name: Term(name, symbol, kind) for (name, symbol), kind in entries}


COMMON_TERMS = terms(_SYMBOLS)


def formulas_with(own_symbols: Mapping[Kind, str]) -> Callable[..., Formula]:
    """Makes formulas that may use a subject's own names too. Each takes its equation, and a key under [source]."""
    return partial(Formula, glossary=COMMON_TERMS | terms(own_symbols))


formula = formulas_with({})
