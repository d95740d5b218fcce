"""Control valves and other stations' inflows, by hand."""

import pytest
from networks import parabola, pipe, pump_file
from stations import changed, message, problems, results, statuses
from subjects.groups import LIMITED, REDUCED, SETTING

G, WEIGHT = 9.80665, 998.2 * 9.80665
# H = 60 - 0.001 Q², in L/s. Each 100 m of this pipe loses R Q².
FILES = {"pumps.csv": pump_file(parabola("only", 60, 120, 45.6))}
R = 0.02 * 100 / 0.3 / (2 * G * (3.141592653589793 * 0.15**2) ** 2) / 1e6
LINE = {
    "project": {"name": "Line"},
    "source": {"level": "0 m"},
    "pumps": {"flow": "80 L/s", "level": "0 m", "catalog": "pumps.csv"},
    "pipes": [pipe("first", "pumps", "middle", 1000), pipe("second", "middle", "tank", 1000)],
    "junctions": [{"name": "middle", "level": "0 m"}, {"name": "tank", "level": "0 m"}],
    "outlets": [{"name": "tank", "level": "20 m"}],
}
FREE = (40 / (0.001 + 20 * R)) ** 0.5


def point(place, kind, setting, changes=None):
    valve = {f"pipes.{place}.fittings": [{"type": f"{kind}_valve", "setting": setting, "k": "0"}]}
    return results(valve | (changes or {}), LINE, FILES)["operating_points"][0]


@pytest.mark.parametrize(
    ("place", "kind", "setting", "state", "flow"),
    [
        (0, "pressure_reducing", "24 m", "regulating", (4 / (10 * R)) ** 0.5),
        (0, "pressure_reducing", "40 m", "open", FREE),
        (1, "pressure_sustaining", "40 m", "regulating", (20 / (0.001 + 10 * R)) ** 0.5),
        (1, "pressure_sustaining", "22 m", "open", FREE),
        (0, "flow_control", "100 L/s", "regulating", 100),
        (1, "flow_control", "200 L/s", "open", FREE),
    ],
)
@pytest.mark.parametrize("groups", [None, [{"name": "only"}]])
def test_the_flow_through_a_valve_and_the_head_on_the_pumps_curve(place, kind, setting, state, flow, groups):
    found = point(place, kind, setting, {"pumps.groups": groups})
    assert found["flow_m3_s"] == pytest.approx(flow / 1000, rel=2e-4)
    assert found["pump_head_m"] == pytest.approx(60 - 0.001 * flow**2, abs=0.02)
    assert [each["state"] for each in found["valves"].values()] == [state]


def test_a_sustaining_valve_set_above_shut_off_passes_nothing():
    changes = {"pipes.1.fittings": [{"type": "pressure_sustaining_valve", "setting": "70 m"}]}
    found = results(changes, LINE, FILES)
    assert found["operating_points"][0]["flow_m3_s"] in (None, 0)
    assert found["status"] == "fail"


def test_the_duty_of_a_reducing_valve():
    # It drops 30 m, to 30 m. The atmosphere less the vapour is (101.325 - 2.339) kPa.
    valve = results(None, REDUCED)["valves"]["down"]
    assert valve["state"] == "regulating"
    assert valve["kv_m3_h"] == pytest.approx(72 / (30 * G / 100) ** 0.5, rel=1e-3)
    assert valve["cavitation_index"] == pytest.approx((98986 / WEIGHT + 30) / 30, rel=1e-3)


def test_a_valve_is_the_smallest_that_keeps_its_velocity():
    # 20 L/s is 6.03 m/s in 65 mm, and 3.98 m/s in 80 mm.
    assert results({"pipes.1.fittings.0.k": "5"}, REDUCED)["valves"]["down"]["size_m"] == 0.08


def test_a_setting_too_low_for_its_zone_fails_the_outlet_and_leaves_the_pumps_alone():
    found = results({SETTING: "4 m"}, REDUCED)
    assert found["design"]["tdh_m"] == pytest.approx(60, abs=0.001)
    assert "fail" in statuses(found, "outlet.head")
    assert "reducing valve" in message(found, "outlet.head")


def test_the_pipe_after_a_reducing_valve_must_bear_its_failure():
    found = results({"pipes.2.rating": "5 bar"}, REDUCED)
    street = found["pressure"]["pipes"]["street"]
    assert street["working_pressure_pa"] == pytest.approx(30 * WEIGHT, rel=1e-3)
    assert street["failed_open_pressure_pa"] == pytest.approx(60 * WEIGHT, rel=1e-3)
    assert "fail" in statuses(found, "pipe.pressure")


def test_a_flow_valve_set_below_the_draw_fails():
    assert "20" in message(results({SETTING: "15 m3/h", "outlets.1.flow": "20 m3/h"}, LIMITED), "valve.setting")


def test_another_station_raises_the_head_and_is_also_taken_as_stopped():
    inflow = {"outlets": [*LINE["outlets"], {"name": "middle", "level": "0 m", "flow": "-50 L/s"}]}
    found = results(inflow | {"junctions": LINE["junctions"][1:]}, LINE, FILES)
    # 40 = 0.001 Q² + 10 R Q² + 10 R (Q + 50)²
    a, b, c = 0.001 + 20 * R, 1000 * R, 25000 * R - 40
    flows = {each.get("inflows_stopped", False): 1000 * each["flow_m3_s"] for each in found["operating_points"]}
    assert flows == pytest.approx({False: (-b + (b * b - 4 * a * c) ** 0.5) / (2 * a), True: FREE}, rel=2e-4)


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        ({SETTING: None}, "pipes[1].fittings[0]"),
        ({SETTING: "20 L/s"}, "pipes[1].fittings[0]"),
        ({"pipes.1.fittings.0.type": "gate_valve"}, "pipes[1].fittings[0].setting"),
        ({"pipes.1.fittings.0.count": "2"}, "pipes[1].fittings"),
        ({"junctions": None}, "pipes[1]"),
    ],
)
def test_a_valve_that_cannot_be_understood_is_refused(changes, where):
    assert problems(changed(changes, REDUCED))[0].key.startswith(where)


# A tank at 60 m, and a zone at 0 m that a reducing valve holds at 15 m.
TANK = changed({"outlets.0.flow": None, "pumps.flow": "70 L/s", SETTING: "15 m"}, REDUCED)


def test_with_the_valve_failed_open_an_inflow_adds_its_friction_to_its_own_pipe_alone():
    well = {"name": "well", "level": "0 m", "flow": "-10 L/s"}
    line = pipe("well main", "well", "valley", 100_000, rating="16 bar", friction_factor="0.02")
    found = results({"pipes": [*TANK["pipes"], line], "outlets": [*TANK["outlets"], well]}, TANK)["pressure"]["pipes"]
    assert found["well main"]["failed_open_pressure_pa"] == pytest.approx((60 + 1000 * R * 100) * WEIGHT, rel=1e-3)
    assert found["street"]["failed_open_pressure_pa"] == pytest.approx(60 * WEIGHT, rel=1e-3)


def test_a_valve_is_checked_at_a_low_draw_where_there_is_a_tank():
    # Its pipe loses 16 m at 20 L/s, and so 1 m at a quarter of that.
    loss = {"type": "meter", "loss": "16 m", "at": "20 L/s"}
    found = results({"pipes.1.fittings": [loss, *TANK["pipes"][1]["fittings"]]}, TANK)
    assert found["valves"]["down"]["cavitation_index"] == pytest.approx((98986 / WEIGHT + 15) / 44, rel=1e-3)


def test_an_inflow_that_its_zone_cannot_take_is_named():
    well = {"name": "chamber", "level": "0 m", "flow": "-25 L/s"}
    assert "backwards" in message(results({"outlets": [*TANK["outlets"], well]}, TANK), "valve.setting")


def test_a_valve_with_no_loss_is_no_larger_for_that():
    assert results(None, REDUCED)["valves"]["down"]["size_m"] == 0.08
