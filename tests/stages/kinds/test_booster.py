"""A booster's pressures and its vessel, against hand calculations. A metre of its water is 9.789 kPa."""

import pytest
from stations import LEVEL, changed, results, statuses
from subjects.kinds import STREET, SWITCHED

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
