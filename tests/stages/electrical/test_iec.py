"""Motor, supply, cable and panel by IEC rules, against hand calculations and a real tender's panel."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from stations import CASES, DIRECT, calculate, changed, problems, read_yaml, results, statuses, step, with_curve
from tenders import clauses

import reportgen

STAR_DELTA = read_yaml(CASES / "station" / "star-delta.yaml")
SINGLE_PHASE = read_yaml(CASES / "electrical" / "single-phase.yaml")
SIZES = [1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120, 150, 185, 240, 300, 400, 500, 630]


@pytest.mark.parametrize(
    ("flow", "margin", "rating"), [("1000 gpm", 1.25, 30e3), ("2000 gpm", 1.15, 45e3), ("4000 gpm", 1.1, 90e3)]
)
def test_the_margin_falls_with_power_and_the_next_size_is_taken(flow, margin, rating):
    found = results({"pumps.flow": flow, "motors.power": None}, STAR_DELTA)
    assert found["motor"]["required_power_w"] == pytest.approx(margin * found["design"]["shaft_power_w"])
    assert found["motor"]["rated_power_w"] == rating


def test_the_motor_covers_the_greatest_power_at_any_operating_point():
    found = results(
        base=read_yaml(CASES / "station" / "parallel-pumps.yaml"),
        files={"split-case.csv": (CASES / "station" / "split-case.csv").read_text()},
    )
    assert found["motor"]["required_power_w"] == pytest.approx(1.1 * 79247, rel=0.005)


@pytest.mark.parametrize(
    ("altitude", "temperature", "derating"),
    [
        ("0 m", "20 °C", 1),
        ("1000 m", "40 °C", 1),
        ("0 m", "50 °C", 0.92),
        ("2250 m", "42.5 °C", 0.90),
        ("4500 m", "20 °C", None),
        ("0 m", "65 °C", None),
    ],
)
def test_derating(altitude, temperature, derating):
    found = results({"site.altitude": altitude, "site.ambient_temperature": temperature}, STAR_DELTA)
    assert found["motor"]["derating"] == pytest.approx(derating)
    assert statuses(found, "motor.rating") == {"pass" if derating else "not_checked"}


def test_efficiency_comes_from_the_class():
    assert results({"motors": {"power": "110 kW", "poles": "4"}}, STAR_DELTA)["motor"]["efficiency"] == pytest.approx(
        0.954
    )


def test_a_star_delta_cable_by_hand():
    cable = results({"cables": {"length": "80 m", "installation": "C"}}, STAR_DELTA)["cable"]
    # 122.59 A a winding. 35 mm² carries 147 × 0.91 × 0.8 = 107 A, and 50 mm² carries 179 × 0.91 × 0.8.
    assert (cable["size_mm2"], cable["protective_size_mm2"]) == (50, 25)
    assert cable["ampacity_a"] == pytest.approx(130.31, rel=1e-4)
    assert cable["voltage_drop"] == pytest.approx(2 * 122.59 * 0.08 * (0.49346 * 0.87 + 0.08 * 0.49305) / 380, rel=1e-3)


def test_a_short_circuit_can_govern():
    # 50 kA × √0.1 s / 143 = 110.6 mm²
    found = results({"site.supply.fault_current": "50 kA", "site.supply.clearing_time": "0.1 s"}, DIRECT)
    assert found["cable"]["size_mm2"] == 120


def test_parallel_runs_when_no_one_size_will_do():
    # 558.9 A. One 300 mm² carries 576 × 0.87 = 501 A; two 185 mm² carry 2 × 424 × 0.87 × 0.8 = 590 A.
    cable = results({"motors.power": "315 kW", "cables.length": "20 m"}, DIRECT)["cable"]
    assert (cable["runs"], cable["size_mm2"]) == (2, 185)


def test_heat_beyond_the_table_is_not_checked():
    found = results({"cables.insulation": "PVC", "cables.ambient_temperature": "65 °C"}, DIRECT)
    assert found["cable"]["size_mm2"] is None
    assert statuses(found, "cable.ampacity") == {"not_checked"}


def test_the_real_tenders_panel():
    panel = {
        "starter": "star_delta",
        "breaker": "350 A",
        "breaking_capacity": "30 kA",
        "current_transformer": "400/5 A",
    }
    panel |= {"main_contactor": "160 A", "delta_contactor": "160 A", "star_contactor": "80 A"}
    changes = {"panels": panel, "site.supply.fault_current": "25 kA"}
    checks = results(changes, STAR_DELTA)["checks"]
    assert {check["status"] for check in checks if check["id"].startswith("panel.")} == {"pass"}
    assert statuses(results(changes | {"panels.main_contactor": "95 A"}, STAR_DELTA), "panel.main_contactor") == {
        "fail"
    }


def test_a_soft_starter_draws_three_times_the_current():
    found = results({"panels.starter": "soft_starter"}, DIRECT)
    assert found["panel"]["starting_current_a"] == pytest.approx(3 * 97.578, rel=1e-4)
    # At 45 °C it loses 7.5 %: 97.578 / 0.925 = 105.5 A.
    assert found["panel"]["soft_starter_a"] == 106
    # 1.8 × (3/7)²
    assert found["starting"]["torque_ratio"] == pytest.approx(0.33061, rel=1e-4)


def test_a_drive_takes_its_own_current_from_the_line():
    found = results({"panels.starter": "vfd"}, DIRECT)
    # 55 kW / (0.946 × 0.97 × 0.9 × √3 × 400 V)
    assert found["panel"]["starting_current_a"] == pytest.approx(96.125, rel=1e-4)
    assert found["panel"]["overload_a"] is found["supply"]["capacitor_var"] is None


def test_the_dip_and_the_torque_in_star_by_hand():
    found = results(
        {"site.supply.fault_current": "5 kA", "cables": {"length": "80 m", "installation": "C"}}, STAR_DELTA
    )
    # 7 × 212.33 / 3 = 495.4 A, against 5 kA.
    assert found["supply"]["voltage_dip"] == pytest.approx(495.44 / 5495.44, rel=1e-4)
    # 50 mm²: 2 × 7 × 122.59 × 0.08 × (0.49346 × 0.3 + 0.08 × 0.95394) / 380 = 8.106 %
    assert found["starting"]["terminal_voltage_ratio"] == pytest.approx(0.90984 * 0.91894, rel=1e-4)
    assert found["starting"]["torque_ratio"] == pytest.approx(1.8 * 0.83609**2 / 3, rel=1e-3)
    assert found["starting"]["pump_torque_ratio"] == pytest.approx(77199 / 111855, rel=2e-3)


def test_the_cable_leaves_room_for_the_dip():
    # 683 A against 6.3 kA is a dip of 9.78 %, which leaves the cable 1 − 0.8 / 0.9022 = 11.33 %.
    found = results({"site.supply.fault_current": "6.3 kA", "criteria.voltage_drop": "8 %"}, DIRECT)
    assert step(found, "circuit.allowed_drop") == pytest.approx(0.11326, rel=1e-3)
    assert statuses(found, "motor.starting_voltage") == {"pass"}


def test_an_axial_pump_starts_against_its_power_at_shut_off():
    curve = "flow (m3/h),head (m),power (kW)\n0,60,170\n400,43,120\n850,27,80\n1100,15,62\n"
    found = with_curve(curve, {"motors.power": "110 kW"})
    assert found["starting"]["pump_torque_ratio"] == pytest.approx(170 / 110, rel=3e-3)


@pytest.mark.parametrize(
    ("laid", "ampacity"),
    [
        # 95 mm² of copper in XLPE, by IEC 60364-5-52's tables, at 45 °C in air (0.87) or 30 °C in the ground (0.93).
        ({"installation": "C", "other_circuits": "2"}, 278 * 0.87 * 0.70),
        ({"installation": "C", "arrangement": "ceiling"}, 278 * 0.87 * 0.95),
        ({"installation": "E", "arrangement": "perforated_tray", "other_circuits": "13"}, 298 * 0.87 * 0.72),
        ({"installation": "drop"}, 298 * 0.87),
        ({"installation": "D1", "ambient_temperature": "30 °C", "soil_resistivity": "1 K m/W"}, 197 * 0.93 * 1.18),
        (
            {"installation": "D2", "ambient_temperature": "30 °C", "other_circuits": "2", "spacing": "0.3 m"},
            226 * 0.93 * 0.80,
        ),
    ],
)
def test_each_way_of_laying_has_its_factor(laid, ampacity):
    found = results({"cables": {"length": "20 m", "size": "95 mm2"} | laid}, DIRECT)
    assert found["cable"]["ampacity_a"] == pytest.approx(ampacity)


@pytest.mark.parametrize(
    "laid",
    [
        {"installation": "D2", "soil_resistivity": "3.5 K m/W"},
        {"installation": "D1", "other_circuits": "6"},
        {"other_circuits": "20"},
    ],
)
def test_nothing_is_read_past_a_tables_harsh_end(laid):
    found = results({"cables": {"length": "20 m"} | laid}, DIRECT)
    assert statuses(found, "cable.ampacity") == {"not_checked"}
    assert found["cable"]["size_mm2"] is None


def test_cables_in_series_add_their_drops():
    route = [{"length": "100 m", "size": "70 mm2"}, {"length": "150 m", "size": "95 mm2", "installation": "drop"}]
    found = results({"cables": route}, DIRECT)
    # √3 × 97.578 / 400 × Σ L (1.2751 R₂₀ × 0.86 + 0.08 × 0.5103), with R₂₀ of 0.268 and 0.193 Ω/km.
    assert [each["voltage_drop"] for each in found["cable"]["segments"]] == pytest.approx(
        [0.014142, 0.016001], rel=1e-3
    )
    assert statuses(found, "cable.voltage_drop") == {"fail"}


def test_a_submersible_motor_is_cooled_by_its_water_and_has_no_class():
    site = {"site.altitude": "3000 m", "motors": {"type": "borehole", "diameter": "192 mm", "well_diameter": "300 mm"}}
    found = results(site, DIRECT)
    assert (found["motor"]["derating"], found["motor"]["efficiency_class"]) == (1, None)
    assert found["motor"]["efficiency"] < 0.9
    assert step(found, "motor.cooling_velocity") == pytest.approx(0.1 / (0.7854 * (0.09 - 0.036864)), rel=1e-4)
    assert statuses(results(site | {"fluid.temperature": "35 °C"}, DIRECT), "motor.rating") == {"not_checked"}


def test_a_run_capacitors_current():
    changes = {"site.supply.voltage": "220 V", "motors.run_capacitor": "14 µF"}
    assert step(results(changes, SINGLE_PHASE), "motor.run_capacitor_current") == pytest.approx(0.97, abs=0.005)


MOTORS = """Made-up motors
Type;Output (kW);Poles;Voltage;Current;Efficiency (%);cos φ;Is/In;Ts/Tn;Mass (kg)
A75;75;4;400;132;95,0;0,86;7,2;2,2;610
A90-2;90;2;400;152;95,0;0,90;7,5;2,0;680
A90-690;90;4;690;91;96,0;0,86;7,0;2,3;700
A90;90;4;400;158;95,2;0,86;6,8;2,3;700
A110;110;4;400;193;95,4;0,86;7,1;2,4;860
"""


def test_the_smallest_motor_of_the_users_catalog_that_suits():
    found = results({"motors.catalog": "motors.csv"}, files={"motors.csv": MOTORS})
    assert (found["motor"]["model"], found["motor"]["full_load_current_a"]) == ("A90", 158)
    assert found["motor"]["locked_rotor_current_a"] == pytest.approx(6.8 * 158)


def test_a_pinned_motor_is_checked_and_a_key_overrides_the_catalog():
    keys = {"catalog": "motors.csv", "model": "A75", "starting_current_ratio": "6"}
    found = results({"motors": keys, "site.supply.voltage": "380 V"}, files={"motors.csv": MOTORS})
    assert statuses(found, "motor.rating") == {"fail"}
    assert found["motor"]["locked_rotor_current_a"] == pytest.approx(6 * 132 * 400 / 380)


def test_a_catalog_with_no_motor_large_enough_fails():
    found = results({"motors.catalog": "motors.csv"}, files={"motors.csv": MOTORS.split("A90-2")[0]})
    assert (statuses(found, "motor.rating"), found["motor"]["rated_power_w"]) == ({"fail"}, None)


@pytest.mark.parametrize(
    ("changes", "key", "said"),
    [
        ({"motors": {"catalog": "motors.csv", "model": "A91"}}, "motors.model", '"A90"'),
        ({"cables.size": "4 AWG"}, "cables.size", "NEC"),
        ({"cables.insulation": "THHN"}, "cables.insulation", "NEC"),
        ({"cables.conduit": "steel"}, "cables.conduit", "no meaning"),
        ({"cables.spacing": "1 m"}, "cables", "buried"),
        ({"panels": {"starter": "vfd", "capacitor": "auto"}}, "panels.capacitor", "drive"),
        ({"panels.starter": "soft_starter", "site.supply.phases": "1"}, "panels.starter", "three phases"),
        ({"site.supply.transformer": "400 kW"}, "site.supply.transformer", "kVA"),
    ],
)
def test_keys_that_do_not_go_together(changes, key, said):
    (problem,) = problems(changed(changes), {"motors.csv": MOTORS})
    assert (problem.key, said in problem.message) == (key, True)


STATION = {
    "pumps.duty": "3",
    "pumps.standby": "1",
    "site.supply.other_loads": [{"name": "Lights", "power": "12 kW", "power_factor": "0.8"}],
}


def test_the_load_transformer_and_generator_by_hand():
    found = results(STATION | {"site.supply.transformer": "auto"}, DIRECT)
    supply = found["supply"]
    # A set takes 67.604 kVA: 58.140 kW and 34.498 kvar. With 12 kW and 9 kvar more, 186.42 kW and 112.49 kvar.
    assert (supply["power_w"], supply["apparent_power_va"]) == pytest.approx((186.42e3, 217.73e3), rel=1e-4)
    # Running, 217.73 / 0.8 = 272.2 kVA. At the last start, (2 × 67.604 + 15 + 473.23) × 0.04 × 0.9 / 0.1 = 224.4 kVA.
    assert (supply["transformer_duty_va"], supply["transformer_va"]) == pytest.approx((272.16e3, 315e3), rel=1e-4)
    # 315 kVA / (√3 × 400 V × 0.04) = 11.367 kA. A tenth more, and three motors of 683 A.
    assert supply["fault_current_a"] == pytest.approx(1.1 * 11366.6 + 3 * 683.05, rel=1e-4)
    # The dip asks 473.23 × 0.2 × 0.8 / 0.2 = 378.6 kVA, and the engine (128.28 + 0.3 × 473.23) / 0.8 = 337.8 kVA.
    assert (supply["generator_duty_va"], supply["generator_va"]) == pytest.approx((378.58e3, 400e3), rel=1e-4)
    # A 160 A breaker, two more motors and 21.65 A of lights: 376.8 A.
    assert found["panel"]["incomer_a"] == 400


def test_a_single_sets_breaker_is_its_incomer():
    alone, with_standby = (calculate({"pumps.standby": standby}, DIRECT) for standby in "01")
    assert alone.to_dict()["panel"]["incomer_a"] == with_standby.to_dict()["panel"]["incomer_a"] == 160
    assert ("incomer" in clauses(alone), "incomer" in clauses(with_standby)) == (False, True)


def test_the_equipment_stands_the_greater_of_two_fault_currents():
    found = results({"site.supply.transformer": "1000 kVA", "site.supply.fault_current": "5 kA"}, DIRECT)
    # 1.1 × 1,000 kVA / (√3 × 400 V × 0.05) + 683 A = 32.4 kA
    assert found["panel"]["breaking_capacity_a"] == 36e3
    assert found["supply"]["voltage_dip"] == pytest.approx(683.05 / 5683.05, rel=1e-4)


def test_the_capacitor_stays_below_the_motors_own_reactive_power():
    # 58.14 kW × (0.59337 − 0.32868) = 15.39 kvar is wanted. 0.9 × √3 × 400 V × 30 A = 18.7 kvar is safe.
    found = results({"panels.capacitor": "auto", "motors.no_load_current": "30 A"}, DIRECT)
    assert step(found, "correction.needed_correction") == pytest.approx(15389, rel=1e-3)
    assert found["supply"]["capacitor_var"] == 15e3
    assert found["supply"]["corrected_power_factor"] == pytest.approx(58.14 / (58.14**2 + 19.498**2) ** 0.5, rel=1e-4)


ROUTES = st.fixed_dictionaries(
    {
        "length": st.integers(5, 400),
        "ambient_temperature": st.integers(15, 45),
        "conductor": st.sampled_from(["copper", "aluminium"]),
        "insulation": st.sampled_from(["PVC", "XLPE"]),
        "installation": st.sampled_from(["B1", "B2", "C", "D1", "D2", "E", "F", "drop"]),
    }
)
CIRCUITS = st.tuples(
    st.sampled_from(["IEC", "NEC"]),
    st.sampled_from([2, 10, 40, 100, 200]),
    st.sampled_from(["direct_on_line", "star_delta", "soft_starter", "vfd"]),
)
GAUGES = [f"{size} AWG" for size in ["14", "12", "10", "8", "6", "4", "3", "2", "1", "1/0", "2/0", "3/0", "4/0"]]
GAUGES += [f"{size} kcmil" for size in (250, 300, 350, 400, 500, 600, 750, 1000)]


def design(circuit, *routes):
    code, horsepower, starter = circuit
    cables = [
        route | {"length": f"{route['length']} m", "ambient_temperature": f"{route['ambient_temperature']} °C"}
        for route in routes
    ]
    supply = {"voltage": "460 V", "frequency": "60 Hz", "code": code, "transformer": "auto", "generator": "auto"}
    changes = {"site.supply": supply, "motors.power": f"{horsepower} hp", "panels.starter": starter, "cables": cables}
    return results(changes | {"pumps.flow": f"{horsepower / 2} L/s"}, DIRECT)


def faults(found):
    chosen = ("cable.", "panel.", "supply.", "motor.starting_voltage")
    return [each for each in found["checks"] if each["id"].startswith(chosen) and each["status"] != "pass"]


@settings(max_examples=60)
@given(CIRCUITS, st.lists(ROUTES, min_size=1, max_size=2))
def test_what_is_chosen_passes_and_the_next_smaller_cable_does_not(circuit, routes):
    found = design(circuit, *routes)
    # The longest routes of the largest motors outrun a table, and say so.
    assume(statuses(found, "cable.voltage_drop") == statuses(found, "cable.ampacity") == {"pass"} or circuit[1] < 100)
    assert faults(found) == []
    sizes = GAUGES if circuit[0] == "NEC" else [f"{size:g} mm2" for size in SIZES]
    fixed = [
        route | {"size": each["gauge"] or f"{each['size_mm2']:g} mm2", "runs": each["runs"]}
        for route, each in zip(routes, found["cable"]["segments"], strict=True)
    ]
    if at := sizes.index(fixed[-1]["size"]):
        try:
            assert faults(design(circuit, *fixed[:-1], fixed[-1] | {"size": sizes[at - 1]}))
        except reportgen.InputError as error:
            assert "cables" in error.problems[0].key


@settings(max_examples=60)
@given(CIRCUITS, ROUTES, st.integers(0, 300), st.integers(0, 10))
def test_a_longer_or_hotter_route_never_takes_less(circuit, route, further, hotter):
    harsher = route | {
        "length": route["length"] + further,
        "ambient_temperature": route["ambient_temperature"] + hotter,
    }
    before, after = (design(circuit, each)["cable"] for each in (route, harsher))
    assert (after["runs"], after["size_mm2"]) >= (before["runs"], before["size_mm2"])
