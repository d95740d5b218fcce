"""Made-up stations of each kind, which once needed a workaround. Each figure is from an independent calculation."""

import pytest
from stations import ROOT, calculate, read_yaml, statuses

INCH = 0.0254


def designed(name, changes=None):
    return calculate(changes, read_yaml(ROOT / "tests" / "data" / "kinds" / f"{name}.yaml"))


def test_a_round_well_is_given_by_its_diameter_and_has_no_bays():
    sump = designed("round-wet-well").to_dict()["sump"]
    assert (sump["area_m2"], sump["alarm_level_m"]) == (pytest.approx(7.07, abs=0.005), 10.8)
    assert sump["bay_width_m"] is None


def test_sewage_that_stays_a_day_in_the_main_draws_a_warning():
    found = designed("long-retention").to_dict()
    assert found["sewage"]["main_retention_time_s"] / 3600 == pytest.approx(29.1, abs=0.05)
    assert statuses(found, "sewage.retention_time") == {"warn"}


def test_a_well_on_the_mains_has_its_drawdown_in_the_static_head():
    assert designed("mains-borehole").to_dict()["design"]["static_head_m"] == pytest.approx(67)


def test_a_range_of_supply_pressure_gives_corners():
    system = designed("street-main-booster").system
    hardest, easiest = (
        system.at(corner, 0).head for corner in (system.design_corner, system.easiest_corner(system.design_corner))
    )
    assert hardest - easiest == pytest.approx(17.9, abs=0.05)
    # 35 m, with 140 − 275 kPa of water at 20 °C, and 7 m in the backflow preventer even at no flow.
    assert hardest == pytest.approx(35 - 13.791 + 7, abs=0.005)


def test_a_zone_takes_no_more_water_when_the_supply_is_high():
    found = designed("street-main-booster").to_dict()
    high = [point for point in found["operating_points"] if point["source_level"] == "max"]
    assert high and [point["flow_m3_s"] / point["pumps_running"] for point in high] == pytest.approx(
        [0.0045] * len(high)
    )
    assert statuses(found, "pump.duty") == {"pass"}


@pytest.mark.parametrize(("flow", "duty"), [("2 m3/s", "2"), ("5 m3/s", "5")])
def test_each_pump_on_its_own_pipe_meets_the_same_head(flow, duty):
    found = designed("no-common-main", {"pumps.flow": flow, "pumps.duty": duty}).to_dict()
    assert found["design"]["tdh_m"] == pytest.approx(3.96, abs=0.005)


def test_american_pipes_have_their_published_bores():
    bores = [pipe.bore / INCH for pipe in designed("us-pipes").pipework.pipes]
    assert [bores[0], bores[1], bores[2]] == pytest.approx([3.068, 2.945, 2.067], abs=0.002)
    # American tables of PE give the bore at the average wall, which is 6 % over the minimum.
    assert bores[4] == pytest.approx(3.633, abs=0.002)
