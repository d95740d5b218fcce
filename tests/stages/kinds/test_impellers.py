"""An axial pump's saddle, the suction specific speed and the tip speed, against hand calculations."""

import pytest
from stations import ROOT, limit, read_yaml, results, statuses, step

SADDLED = (ROOT / "tests" / "data" / "verdict" / "axial-shut-off.csv").read_text("utf-8")
OWN_PIPES = read_yaml(ROOT / "tests" / "data" / "kinds" / "no-common-main.yaml")


def test_the_saddle_is_the_lowest_head_of_the_dip():
    found = results({"pumps.catalog": "pump.csv"}, OWN_PIPES, {"pump.csv": SADDLED})
    assert found["pump"]["saddle_head_m"] == 5.3
    assert step(found, "axial.saddle_margin") == pytest.approx(1 - 3.97 / 5.3, abs=0.005)
    assert statuses(found, "pump.curve") == {"pass"}


@pytest.mark.parametrize(
    ("pump_type", "value", "status"), [("end_suction", 223.2, "warn"), ("split_case", 157.8, "pass")]
)
def test_the_suction_specific_speed_is_that_of_one_eye(pump_type, value, status):
    # 1,470 rpm × √0.25 m³/s / 4.9^0.75.
    found = results({"pumps.type": pump_type})
    assert found["pump"]["suction_specific_speed"] == pytest.approx(value, abs=0.1)
    assert statuses(found, "pump.suction_speed") == {status}
    assert step(found, "suction_speed.us_suction_speed") == pytest.approx(value * 51.645, rel=1e-3)
    assert limit(found, "pump.suction_speed") == 213


def test_a_pump_of_unknown_eyes_gets_no_verdict_that_depends_on_them():
    assert statuses(results(), "pump.suction_speed") == set()
    assert statuses(results({"criteria.suction_specific_speed": "150"}), "pump.suction_speed") == {"warn"}


def test_the_tip_speed_and_eulers_bound():
    # π × 0.33 m × 24.5 /s, and its square over g.
    found = results()
    assert found["pump"]["tip_speed_m_s"] == pytest.approx(25.40, abs=0.005)
    assert step(found, "tip_speed.euler_head") == pytest.approx(65.79, abs=0.01)
