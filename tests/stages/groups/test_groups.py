"""Unlike pumps in one station, by hand."""

import pytest
from networks import parabola, pump_file
from stations import LEVEL, SOUND, calculate, changed, message, problems, results, statuses
from subjects.groups import PAIR, ZONES

# In L/s: H = 40 - 0.0014 Q², H = 35 - 0.01 Q², and H = 24 - 0.01 Q². The lift is 26 m at any flow.
FILES = {
    "pumps.csv": pump_file(
        parabola("big", 40, 100, 26), parabola("small", 35, 30, 26, 60), parabola("weak", 24, 20, 20)
    )
}
GROUPS = [{"name": "big", "model": "big", "duty": "2"}, {"name": "small", "model": "small"}]
MIXED = changed(
    LEVEL | {"pumps.catalog": "pumps.csv", "pumps.flow": "230 L/s", "pumps.level": "9 m", "pumps.groups": GROUPS}
)


def mixed(changes=None):
    return results(changes, MIXED, FILES)


def flows(found):
    return {
        tuple(each["running"] for each in point["groups"].values()): point["flow_m3_s"] and 1000 * point["flow_m3_s"]
        for point in found["operating_points"]
    }


def of_group(found, name, check):
    return {each["status"] for each in found["checks"] if (each["id"], each.get("group")) == (check, name)}


def test_each_combination_is_solved():
    assert flows(mixed()) == pytest.approx({(2, 1): 230, (2, 0): 200, (1, 1): 130, (1, 0): 100, (0, 1): 30}, rel=1e-4)


def test_a_group_that_runs_alone_is_in_no_other_combination():
    changes = {"pumps.flow": "200 L/s", "pumps.groups.1.runs": "alone", "pumps.groups.1.flow": "30 L/s"}
    assert flows(mixed(changes)) == pytest.approx({(2, 0): 200, (1, 0): 100, (0, 1): 30}, rel=1e-4)


@pytest.mark.parametrize(("standby", "capacity"), [((0, 0), 130), ((0, 1), 130), ((1, 0), 200), ((1, 1), 230)])
def test_firm_capacity_has_the_largest_pump_out(standby, capacity):
    found = mixed({f"pumps.groups.{at}.standby": str(count) for at, count in enumerate(standby)})
    assert found["design"]["firm_capacity_m3_s"] == pytest.approx(capacity / 1000, rel=1e-4)


def test_a_pump_that_cannot_lift_gives_nothing_and_the_station_falls_short():
    found = mixed({"pumps.groups.1.model": "weak"})
    assert flows(found)[2, 1] == pytest.approx(200, rel=1e-4)
    assert of_group(found, "small", "pump.held_shut") == {"warn"}
    assert of_group(found, "big", "pump.held_shut") == {"pass"}
    assert "fail" in statuses(found, "pump.duty")


def test_each_group_has_its_own_npsh_and_motor():
    found = mixed({"pumps.groups.1.level": "18 m", "pumps.groups.1.motors": {"power": "7.5 kW"}})
    # The small pump takes 998.2 x 9.807 x 0.03 x 26 / 0.6 = 12.7 kW, and has 10.1 - 8 m of NPSH against 3 m.
    for check in ("npsh.margin", "motor.rating"):
        assert (of_group(found, "big", check), of_group(found, "small", check)) == ({"pass"}, {"fail"})
    assert found["operating_points"][0]["groups"]["small"]["shaft_power_w"] == pytest.approx(12726, rel=1e-3)


def test_the_supply_carries_every_group():
    both = mixed()
    big = mixed({"pumps.groups": None, "pumps.model": "big", "pumps.duty": "2", "pumps.flow": "200 L/s"})
    small = mixed({"pumps.groups": None, "pumps.model": "small", "pumps.flow": "30 L/s"})
    assert both["supply"]["power_w"] == pytest.approx(big["supply"]["power_w"] + small["supply"]["power_w"], rel=1e-6)


def test_a_generator_is_sized_for_the_worst_start_whatever_the_order_of_the_groups():
    generator = {"site.supply.generator": "auto"}
    duties = [
        mixed(generator | {"pumps.groups": each})["supply"]["generator_duty_va"] for each in (GROUPS, GROUPS[::-1])
    ]
    assert duties[0] == pytest.approx(duties[1], rel=1e-6)


def test_two_groups_of_one_pump_are_two_like_pumps():
    keys = {"pumps.flow": "1600 m3/h", "pipes.0.length": "900 m", "surge": {}}
    like = results(keys | {"pumps.duty": "2"})
    grouped = results(keys | {"pumps.groups": [{"name": "a"}, {"name": "b"}]})
    for path in (
        ("design", "tdh_m"),
        ("operating_points", 0, "flow_m3_s"),
        ("motor", "required_power_w"),
        ("supply", "apparent_power_va"),
        ("surge", "min_pressure_pa"),
        ("surge", "max_pressure_pa"),
    ):
        one, other = like, grouped
        for part in path:
            one, other = one[part], other[part]
        assert other == pytest.approx(one, rel=2e-3), path


def test_with_a_tank_the_staging_runs_the_better_pumps_and_stops_them():
    # The big pumps are 80 % efficient and the small one 60 %, so the small one runs only above 200 L/s.
    steps = mixed()["staging"]
    assert [(step["groups"]["big"]["running"], step["groups"]["small"]["running"]) for step in steps] == [
        (1, 0),
        (2, 0),
        (2, 1),
    ]
    assert [1000 * step["to_m3_s"] for step in steps] == pytest.approx([100, 200, 230], rel=2e-3)


def test_a_pump_on_a_drive_trims_beside_one_at_fixed_speed():
    groups = [{"name": "fixed", "model": "big"}, {"name": "trim", "model": "big", "panels": {"starter": "vfd"}}]
    year = {"economics.flow_duration": [{"flow": "180 L/s", "hours": "1000"}]}
    (way,) = calculate(
        year | {"pumps.flow": None, "outlets.0.flow": "200 L/s", "pumps.groups": groups}, MIXED, FILES
    ).combined.ways
    # 40 r² - 0.0014 x 80² = 26
    assert [1000 * each.flow for each in way.gives] == pytest.approx([100, 80], rel=1e-3)
    assert way.gives[1].ratio == pytest.approx((34.96 / 40) ** 0.5, rel=1e-3)


def test_the_years_energy_is_that_of_the_pumps_that_run():
    year = {"economics.flow_duration": [{"flow": "50 L/s", "hours": "2000"}], "motors.efficiency": "90 %"}
    # One big pump for 1000 h, at 998.2 x 9.807 x 0.1 x 26 / 0.8 / 0.9.
    assert mixed(year)["energy"]["yearly_energy_kwh"] == pytest.approx(35349, rel=2e-3)


def test_the_sample_passes():
    assert {
        (each["id"], each["status"]) for each in results(None, ZONES)["checks"] if each["status"] != "pass"
    } == set()


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        ({"pumps.groups.1.name": "old"}, "pumps.groups[1].name"),
        ({"pumps.groups.0.runs": "alone", "pumps.groups.0.flow": "5 L/s"}, "pumps.groups[0].runs"),
        ({"pumps.groups.1.runs": "alone"}, "pumps.groups[1]"),
        ({"pumps.groups.1.model": "none such"}, "pumps.groups[1].model"),
        ({"pumps.groups.1.level": "3 kg"}, "pumps.groups[1].level"),
        ({"pumps.groups.1.motors": {"poles": "3"}}, "pumps.groups[1].motors"),
        ({"pumps.groups.1.suction": [SOUND["pumps"]["suction"][0] | {"length": "-1 m"}]}, "pumps.groups[1].suction[0]"),
    ],
)
def test_a_fault_is_located_in_its_group(changes, where):
    assert problems(changed(changes, PAIR))[0].key.startswith(where)


def test_a_finding_names_its_group():
    found = mixed({"pumps.groups.1.motors": {"power": "7.5 kW"}})
    assert "small" in " ".join(each["subject"] for each in found["checks"] if each["status"] == "fail")
    assert "7.5" in message(found, "motor.rating")


def test_a_pump_that_is_held_shut_at_the_design_point_has_no_duty_and_fails():
    found = mixed({"pumps.groups.1.model": "weak", "pumps.flow": "200 L/s", "economics.hours_per_year": "1000"})
    assert "fail" in of_group(found, "small", "pump.duty")
    assert found["energy"]["yearly_energy_kwh"] > 0


def test_a_group_that_runs_alone_takes_the_low_flows_though_it_is_less_efficient():
    changes = {"pumps.flow": "200 L/s", "pumps.groups.1.runs": "alone", "pumps.groups.1.flow": "30 L/s"}
    first = mixed(changes)["staging"][0]
    assert (first["groups"]["small"]["running"], first["to_m3_s"]) == (1, pytest.approx(0.03, rel=2e-3))


def test_a_drives_least_speed_is_that_against_the_other_pumps():
    groups = [{"name": "fixed", "model": "big"}, {"name": "trim", "model": "big", "panels": {"starter": "vfd"}}]
    # The main loses 0.0006 Q², so the fixed pump alone gives Q² = 14 / 0.002, at 30.2 m.
    main = LEVEL["pipes"][0] | {"fittings": [{"type": "meter", "loss": "6 m", "at": "100 L/s"}]}
    found = mixed({"pumps.flow": "120 L/s", "pumps.groups": groups, "pipes": [main]})
    assert found["groups"]["trim"]["pump"]["least_speed_rpm"] == pytest.approx(1470 * (30.2 / 40) ** 0.5, rel=1e-3)


@pytest.mark.parametrize(("level", "fails"), [("7.9 m", True), ("8.6 m", False)])
def test_every_groups_pump_stands_above_the_sumps_floor(level, fails):
    keys = {"pumps.type": "submersible", "sump": {"area": "60 m2", "floor_level": "8 m"}}
    assert ("fail" in statuses(mixed(keys | {"pumps.groups.1.level": level}), "sump.fit")) == fails
