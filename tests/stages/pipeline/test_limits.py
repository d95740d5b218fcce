"""Each side of the limits that the manual gives for the long section, the site test, an air vessel and burial."""

import pytest
from stations import CASES, GONE, NO_CURVE, limit, read_yaml, results, statuses


def along(*points):
    profile = [[f"{chainage} m", f"{level} m"] for chainage, level in points]
    main = {"name": "main", "length": profile[-1][0], "bore": "250 mm", "roughness": "0.1 mm", "profile": profile}
    return results({"pipes": [main]}, NO_CURVE)


@pytest.mark.parametrize(("length", "chainages"), [(990, []), (1010, [505])])
def test_air_valves_are_at_most_a_kilometre_apart(length, chainages):
    valves = along((0, 10), (length, 36))["air_valves"]
    assert [valve["chainage_m"] for valve in valves] == pytest.approx(chainages)


@pytest.mark.parametrize(("hump", "chainages"), [(0.29, []), (0.31, [100])])
def test_a_low_hump_takes_no_air_valve(hump, chainages):
    valves = along((0, 10), (100, 20 + hump), (200, 20), (300, 36))["air_valves"]
    assert [valve["chainage_m"] for valve in valves] == pytest.approx(chainages)


@pytest.mark.parametrize(("start", "expected"), [(19.9, GONE), (20.1, {"warn"})])
def test_a_profile_may_start_ten_metres_from_the_pumps_level(start, expected):
    assert statuses(along((0, start), (100, 36)), "profile.ends") == expected


@pytest.mark.parametrize(("bars", "status"), [(11.9, "pass"), (12.1, "warn"), (15.9, "warn"), (16.1, "fail")])
def test_a_site_test_against_a_rating_of_8_bar(bars, status):
    assert statuses(results({"pipes.0.test_pressure": f"{bars} bar"}), "pipe.test_pressure") == {status}


def test_a_chosen_air_vessel_is_a_quarter_larger_than_its_greatest_gas_volume():
    case = read_yaml(CASES / "pipeline" / "air-vessel.yaml")
    surge = results({"surge.air_vessel.total_volume": None, "surge.duration": "40 s"}, case)["surge"]
    # It is rounded up to two figures.
    assert 0 <= surge["vessel_volume_m3"] - 1.25 * surge["max_gas_volume_m3"] < 0.1


def test_a_lined_pipe_may_deflect_less():
    lined = {"pipes.0.material": "ductile_iron", "pipes.0.size": "DN700", "pipes.0.class": "K9"}
    assert [limit(results(changes), "burial.deflection") for changes in ({}, lined)] == [0.05, 0.03]


def test_a_buried_steel_pipe_may_bend_to_half_of_its_yield():
    steel = {"pipes.0.material": "steel", "pipes.0.size": "DN700", "pipes.0.class": "SCH10"}
    assert limit(results(steel), "burial.bending") == pytest.approx(205e6 / 2)


@pytest.mark.parametrize(("level", "is_checked"), [("1.1 m", False), ("0.9 m", True)])
def test_a_suction_pipe_is_checked_under_more_than_ten_metres_of_water(level, is_checked):
    assert ("suction" in results({"pumps.level": level})["pressure"]["pipes"]) == is_checked
