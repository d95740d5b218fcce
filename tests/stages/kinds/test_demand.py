"""The design flow, against hand calculations."""

import pytest
from stations import changed, problems, results
from subjects.kinds import FARM, LAND, PEOPLE, TOWN


@pytest.mark.parametrize(
    ("peak_factor", "factor"),
    # Harmon: 1 + 14 / (4 + √4). Babbitt: 5 / 4^0.2.
    [("harmon", 3.3333), ("babbitt", 3.7893), ("2.5", 2.5)],
)
def test_the_peak_factor_leaves_the_infiltration_alone(peak_factor, factor):
    found = results({"demand.peak_factor": peak_factor}, TOWN)
    # 4,000 people at 200 L/d are 9.259 L/s.
    average, peak = 9.2593e-3 + 0.002, 9.2593e-3 * factor + 0.002
    expected = {"average_flow_m3_s": average, "peak_flow_m3_s": peak, "design_flow_m3_s": peak, "peak_factor": factor}
    assert found["demand"] == pytest.approx(expected, rel=1e-4)
    assert found["design"]["flow_m3_s"] == pytest.approx(peak, rel=1e-4)


def test_irrigation_pumps_a_days_water_in_the_hours_that_it_has():
    # 6 mm on 40 ha is 2,400 m³, or 3,200 m³ at 75 %, in 16 h.
    assert results({}, FARM)["design"]["flow_m3_s"] * 3600 == pytest.approx(200)


@pytest.mark.parametrize(
    ("station", "changes", "says"),
    [
        (FARM, {"demand": PEOPLE | LAND}, "keep one set"),
        (FARM, {"demand.efficiency": None}, "efficiency"),
        (TOWN, {"demand.peak_factor": "harman"}, "harmon"),
        (TOWN, {"demand.peak_factor": "babbitt", "demand.population": "4000000"}, "1,000,000"),
        (TOWN, {"demand.pumping_hours": "12"}, "sewage"),
    ],
)
def test_a_demand_that_cannot_be_meant_is_refused(station, changes, says):
    (problem,) = problems(changed(changes, station))
    assert problem.key.startswith("demand") and says in problem.message
