"""Made-up designs that are unsafe, or only look so. Each expected figure is from an independent calculation."""

import re

import pytest
from stations import ROOT, calculate, message, read_yaml, statuses, step
from tenders import clauses

FOLDER = ROOT / "tests" / "data" / "verdict"
CURVES = {path.name: path.read_bytes() for path in FOLDER.glob("*.csv")}


def designed(name, changes=None):
    return calculate(changes, read_yaml(FOLDER / f"{name}.yaml"), CURVES)


def results(name, changes=None):
    return designed(name, changes).to_dict()


def test_every_design_has_its_test():
    named = set(
        re.findall(r'"([a-z]+(?:-[a-z]+)+)"', (ROOT / "tests" / "stages" / "test_verdicts.py").read_text("utf-8"))
    )
    assert {path.stem for path in FOLDER.glob("*.yaml")} - named == set()


@pytest.mark.parametrize(
    ("name", "head", "flow", "chainage"), [("top-inlet", 53.0, 105, 800), ("vented-crest", 49.3, 116, 1500)]
)
def test_where_air_enters_the_main_is_the_outlet(name, head, flow, chainage):
    found = results(name)
    assert found["design"]["tdh_m"] == pytest.approx(head, abs=0.06)
    assert found["design"]["governing_crest"] == {"pipe": "main", "chainage_m": chainage}
    assert 3600 * found["operating_points"][0]["flow_m3_s"] == pytest.approx(flow, abs=0.5)
    assert "fail" in statuses(found, "pump.duty")


def test_a_siphon_counts_only_on_a_sealed_main_which_then_has_no_air_valve():
    found = results("vented-crest", {"pipes.0.crests": "sealed"})
    assert (found["design"]["tdh_m"], found["air_valves"]) == (pytest.approx(42.0, abs=0.06), [])
    # 116 m³/h spills at 1.0 m/s. The air needs (0.25 √0.024 + 0.825) √(9.807 × 0.2014) = 1.214 m/s.
    assert step(found, "priming.main.clearing_velocity") == pytest.approx(1.214, rel=0.015)
    assert statuses(found, "profile.priming") == {"fail"}


def test_a_crest_on_the_suction_gets_priming_and_no_air_valve():
    design = designed("suction-crest")
    assert (design.to_dict()["air_valves"], statuses(design.to_dict(), "pump.priming")) == ([], {"warn"})
    assert "lift of 5 m" in clauses(design)["priming"] and "air_valves" not in clauses(design)


def test_a_borehole_pump_above_the_water_fails_and_is_not_told_to_prime():
    found = results("dry-borehole-pump")
    assert (statuses(found, "pump.submergence"), statuses(found, "pump.priming")) == ({"fail"}, set())


def test_the_pump_turns_at_its_motors_speed():
    found = results("motor-speed")
    assert found["pump"]["speed_rpm"] == pytest.approx(1490)
    assert max(point["shaft_power_w"] for point in found["operating_points"]) == pytest.approx(200e3, rel=0.01)
    assert statuses(found, "motor.rating") == {"fail"}


def test_a_catalogs_motor_sets_the_speed_too():
    motors = {"motors.csv": "model,power (kW),speed (rpm)\nM200,200,1490\nM250,250,1490\n"}
    keys = read_yaml(FOLDER / "motor-speed.yaml")
    found = calculate({"motors": {"catalog": "motors.csv"}}, keys, motors).to_dict()
    assert (found["pump"]["speed_rpm"], found["motor"]["model"]) == (pytest.approx(1490), "M250")


def test_a_borehole_motor_has_little_inertia():
    found = results("borehole-inertia")
    assert step(found, "inertia.slim_inertia") < 0.05
    assert "water column parts" in message(found, "surge.minimum_pressure") and found["status"] == "fail"


def test_a_vessel_stands_at_the_top_of_a_riser_that_is_typed_as_a_main():
    design = designed("borehole-inertia", {"surge": {"air_vessel": {"gas_volume": "50 L"}}})
    assert design.transient.vessel_level == 0


def test_a_vessel_stands_at_the_wellhead():
    vessel = {"gas_volume": "0.62 m3", "total_volume": "0.97 m3"}
    found = results("vessel-at-wellhead", {"surge.air_vessel": vessel})
    assert found["surge"]["max_gas_volume_m3"] == pytest.approx(1.04, rel=0.02)
    assert statuses(found, "surge.air_vessel") == {"fail"}
    down_the_well = results("vessel-at-wellhead", {"surge.air_vessel": vessel | {"level": "-10 m"}})
    assert down_the_well["surge"]["max_gas_volume_m3"] == pytest.approx(0.774, rel=0.02)


def test_a_crest_governs_a_drives_low_flow():
    design = designed("night-flow")
    # At 25 L/s the 6 km lose about 18 m, of which a quarter is before the crest at 38 m.
    assert design.operation.part_loads[1].point.head == pytest.approx(38 + 18 / 4, abs=0.2)
    assert "At 90\u00a0m³/h and below" in message(design.to_dict(), "profile.grade_line")


def test_a_slowed_drive_is_locked_and_its_full_speed_is_checked():
    design = designed("drive-at-full-speed")
    assert statuses(design.to_dict(), "pump.speed_limit") == {"warn"}
    assert "locked" in clauses(design)["speed_limit"]


def test_an_axial_pump_may_not_run_against_a_closed_valve():
    design = designed("axial-shut-off")
    (check,) = [each for each in design.to_dict()["checks"] if each["id"] == "motor.shut_off"]
    assert (check["status"], check["value"], check["limit"]) == ("warn", pytest.approx(118e3, rel=0.005), 55e3)
    assert "closed" in clauses(design)["open_start"]


def test_the_second_pump_in_series_is_bought_for_its_suction_pressure():
    said = clauses(designed("series-suction"))
    for id in ("suction_gauge", "suction_pressure"):
        assert 1130 < float(re.search(r"([\d,]+) kPa", said[id])[1].replace(",", "")) <= 2500


def test_sewage_takes_no_multistage_pump_and_no_pipe_narrower_than_its_solids():
    found = results("sewage-multistage")
    assert (found["pump"]["type"], statuses(found, "sewage.solids")) == ("end_suction", {"fail"})


def test_water_runs_on_through_a_stopped_pump():
    (check,) = [each for each in results("runs-on-when-stopped")["checks"] if each["id"] == "station.stopped"]
    # 9 m over 4 km of new DN200, at f = 0.019: V = √(9 × 19.61 × 0.2014 / (0.019 × 4000)) = 0.68 m/s, or 22 L/s.
    assert (check["status"], check["value"]) == ("warn", pytest.approx(0.022, rel=0.08))


def test_a_block_that_would_stand_out_of_the_ground_gives_way_to_restrained_joints():
    design = designed("block-above-ground")
    (block,) = design.to_dict()["thrust_blocks"]
    assert block["concrete_volume_m3"] is None and block["restrained_length_m"] > 0
    assert "restrained joints" in clauses(design)["thrust_blocks"]


def test_a_flexible_pipe_carries_the_whole_prism():
    found = results("deep-pe")
    assert found["burial"]["main"]["deflection"] == pytest.approx(0.086, abs=5e-4)
    assert statuses(found, "burial.deflection") == {"fail"}


def test_high_levels_ask_for_the_altitude():
    assert statuses(results("altitude-left-out"), "site.altitude") == {"not_checked"}
    found = results("altitude-left-out", {"site.altitude": "2500 m"})
    assert (found["design"]["npsha_m"], found["status"]) == (pytest.approx(3.28, abs=0.01), "fail")


def test_a_fixed_speed_pump_in_a_closed_zone_rides_its_curve():
    found = results("closed-zone")
    assert found["energy"]["yearly_energy_kwh"] == pytest.approx(146_000, rel=0.02)
    assert re.search("7,000\u00a0h .* 26.7\u00a0%", message(found, "energy.demand"))


def test_specific_speed_waits_for_the_stages():
    assert results("stages-unknown")["pump"]["specific_speed"] is None
    assert results("stages-unknown", {"pumps.stages": "6"})["pump"]["specific_speed"] == pytest.approx(28.0, abs=0.05)


def test_a_chosen_vessel_holds_the_peak_to_the_allowance():
    found = results("vessel-too-small")
    assert found["surge"]["max_pressure_pa"] <= found["pressure"]["pipes"]["main"]["working_pressure_pa"] + 200e3
    assert found["surge"]["gas_volume_m3"] == pytest.approx(0.3, rel=0.15)
    given = results("vessel-too-small", {"surge.air_vessel.gas_volume": "300 L"})
    assert given["surge"]["max_pressure_pa"] == pytest.approx(736e3, rel=0.01)


def test_a_small_motors_wire_is_not_sized_on_the_whole_fault_current():
    assert results("small-motor-nec")["cable"]["gauge"] in ("12 AWG", "10 AWG")
    assert results("small-motor-nec", {"cables.size": "10 AWG"})["status"] == "pass"
    slow = results("small-motor-nec", {"cables.size": "10 AWG", "site.supply.clearing_time": "20 ms"})
    assert statuses(slow, "cable.short_circuit") == {"warn"}


def test_a_short_main_draws_no_surge_warning():
    found = results("short-main")
    assert found["status"] == "pass" and found["surge"]["min_pressure_pa"] > -1


def test_a_main_after_a_riser_asks_for_the_ground_and_starts_there():
    found = results("riser-then-main")
    assert found["status"] == "incomplete" and "site.ground_level" in message(found, "pipe.pressure")
    at_the_wellhead = results("riser-then-main", {"site.ground_level": "0 m"})
    main = at_the_wellhead["pressure"]["pipes"]["main"]
    assert max(main["design_pressure_pa"], main["shut_off_pressure_pa"]) == pytest.approx(490e3, rel=0.05)
    assert statuses(at_the_wellhead, "pipe.pressure") == {"pass"}


def test_a_flow_below_the_curves_first_point_is_not_checked():
    assert statuses(results("below-first-point"), "energy.demand") == {"not_checked"}


def test_advice_is_rounded_to_the_safe_side():
    assert "10.49\u00a0m" in message(results("advice-rounds-down"), "sump.starts")
