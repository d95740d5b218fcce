"""A booster's pressures and its vessel, against hand calculations. A metre of its water is 9.789 kPa."""

import pytest
from stations import LEVEL, calculate, changed, message, results, statuses
from subjects.kinds import STREET, SWITCHED
from tenders import clauses

PSI = 6894.757


def test_a_vessel_between_30_and_50_psi():
    band = {"cut_in": "30 psi", "cut_out": "50 psi", "starts_per_hour": "15"}
    changes = {"pumps.catalog": None, "source.pressure": None, "outlets.0.level": "5 m", "pressure_vessel": band}
    vessel = results(changes, SWITCHED)["booster"]["vessel"]
    # 6 L/s for a minute. Air at 27 psi gives 41.7 × (1 / 44.7 − 1 / 64.7) = 0.2884 of the vessel.
    assert (vessel["drawdown_m3"], vessel["volume_m3"]) == pytest.approx((0.36, 0.36 / 0.2884), rel=1e-3)
    assert (vessel["cut_in_pa"], vessel["cut_out_pa"]) == pytest.approx((30 * PSI, 50 * PSI))


def test_the_pressure_at_no_flow_is_that_of_the_highest_supply_and_the_shut_off_head():
    supply = {"source.pressure": {"min": "100 kPa", "max": "200 kPa"}, "outlets.0.level": "46 m"}
    found = results(LEVEL | supply)
    # From level 10 m, 35 m reach a metre short of the outlet.
    assert found["booster"]["no_flow_pressure_pa"] == pytest.approx(200e3 - 9789, rel=1e-4)


def test_the_supply_is_judged_before_the_backflow_preventer():
    service = {"name": "service", "from": "source", "to": "pumps", "length": "10 m", "bore": "80 mm"}
    service |= {"friction_factor": "0.02", "fittings": ["backflow_preventer"]}
    found = results({"pumps.catalog": None, "pumps.level": "2 m", "pipes.0": service}, STREET)
    # 6 L/s has 0.07265 m of velocity head, and loses 2.5 of them.
    assert found["booster"]["supply_pressure_pa"] == pytest.approx(275e3 - 9789 * (2 + 0.1816), rel=1e-4)


@pytest.mark.parametrize("flow", ["1 L/s", "6 L/s"])
def test_a_fixed_loss_is_the_same_at_any_flow(flow):
    station = changed({"pumps.catalog": None, "pumps.flow": None, "outlets.0.flow": flow}, STREET)
    heads = [
        results({"pipes.0.fittings": fittings}, station)["design"]["tdh_m"]
        for fittings in ([], [{"type": "backflow_preventer", "fixed_loss": "4 m"}])
    ]
    assert heads[1] - heads[0] == pytest.approx(4)


def test_a_vessel_is_not_passed_without_a_curve():
    assert statuses(results({"pumps.catalog": None}, SWITCHED), "vessel.cut_out") == {"not_checked"}


def test_the_pipes_work_at_the_cut_out():
    found = results({"pressure_vessel.cut_out": "600 kPa"}, SWITCHED)
    assert found["pressure"]["pipes"]["riser"]["working_pressure_pa"] >= 600e3 - 1


def test_a_supply_above_the_cut_out_passes_through_the_stopped_pumps():
    changes = {"source.pressure.max": "1200 kPa", "panels.starter": "vfd"}
    found = results(changes, SWITCHED)
    assert found["pressure"]["pipes"]["riser"]["working_pressure_pa"] == pytest.approx(1200e3 - 7 * 9789, rel=1e-4)
    assert statuses(found, "outlet.pressure") == {"warn"}


@pytest.mark.parametrize("cut_out", ["600 kPa", "660 kPa"])
def test_the_chosen_pump_reaches_a_typed_cut_out(cut_out):
    assert statuses(results({"pressure_vessel.cut_out": cut_out}, SWITCHED), "vessel.cut_out") == {"pass"}


def test_a_wide_range_of_supply_does_not_choose_a_pump_that_is_far_too_large():
    found = results({"source.pressure.max": "500 kPa"}, SWITCHED)
    assert found["operating_points"][0]["flow_m3_s"] < 1.5 * 0.006
    assert "Use a drive" in message(found, "pump.duty")


def test_the_tender_asks_for_the_head_that_reaches_the_cut_out():
    # 600 − 275 kPa is 33.2 m, and a worn pump keeps 95 % of its head.
    text = clauses(calculate({"pressure_vessel.cut_out": "600 kPa"}, SWITCHED))["cut_out_head"]
    assert "at least 34.95 m" in text
