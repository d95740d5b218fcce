"""A well's drawdown, its riser and a line shaft, against hand calculations."""

import pytest
from stations import calculate, results, statuses, step
from subjects.kinds import PLASTIC_RISER, TURBINE, WELL


def test_each_operating_point_takes_the_drawdown_of_its_own_flow():
    # The test gave 5 m at 900 m³/h. With no loss, the curve's 26 m at that flow meets a lift of 21 m.
    wide = {"name": "wide", "length": "30 m", "bore": "4 m", "roughness": "0 mm"}
    changes = {"pumps.line_shaft": None, "pumps.discharge": [wide], "pipes": [wide | {"name": "main"}]}
    found = results(changes, TURBINE)
    assert found["operating_points"][0]["flow_m3_s"] * 3600 == pytest.approx(900, abs=0.1)
    assert found["well"]["drawdown_m"] == pytest.approx(5 * 850 / 900)


def on_the_split_case_curve(riser):
    pumps = TURBINE["pumps"] | {"type": "borehole", "discharge": [riser], "line_shaft": None}
    pumps = {key: value for key, value in pumps.items() if value}
    return results({"pumps": pumps, "source.well.set_mass": "500 kg"}, TURBINE)


def test_a_steel_riser_carries_the_set_itself_and_the_shut_off_head():
    found = on_the_split_case_curve(
        {"name": "riser", "length": "40 m", "material": "steel", "size": "DN300", "class": "STD"}
    )
    # 30 m hang, at 73.86 kg/m. With 500 kg that is 26.63 kN, and 35 m on a bore of 304.8 mm is 25.00 kN.
    assert found["well"]["riser_load_n"] == pytest.approx(51.63e3, rel=2e-3)
    # 50 MPa on a wall of 9,409 mm².
    assert step(found, "riser.riser.allowed_load") == pytest.approx(470.4e3, rel=2e-3)


def test_a_plastic_riser_may_be_pulled_as_hard_as_its_pressure_stresses_it():
    found = results({"pumps.discharge": [PLASTIC_RISER]}, WELL)
    # PN16 stresses SDR11 to 7.98 MPa, on a wall of 2,107 mm².
    assert step(found, "riser.riser.allowed_load") == pytest.approx(16.82e3, rel=1e-3)


def test_a_riser_of_unknown_wall_is_not_checked():
    riser = {"name": "riser", "length": "51 m", "bore": "80 mm", "roughness": "0.1 mm"}
    assert statuses(results({"pumps.discharge": [riser]}, WELL), "borehole.riser") == {"not_checked"}


def test_the_line_shaft():
    found = results({"pumps.line_shaft.thrust_factor": "600 N/m"}, TURBINE)
    # 35 m pull 21 kN, and 30 m of a 50 mm shaft weigh 4.536 kN. Its area is 1,963.5 mm².
    expected = {"loss_w": 11.2 * 0.0025 * 30 * 1470, "downthrust_n": 25536, "stretch_m": 21e3 * 30 / (1963.5 * 2e5)}
    assert found["line_shaft"] == pytest.approx(expected, rel=1e-4)
    # 110 kW at 1,470 rpm is 714.6 N·m, which shears it by 29.11 MPa. Half the tension is 6.50 MPa.
    assert step(found, "line_shaft.shear_stress") == pytest.approx(29.83e6, rel=1e-2)


def test_an_estimated_thrust_is_half_the_head_on_the_columns_bore():
    assert step(results({}, TURBINE), "line_shaft.thrust_factor") == pytest.approx(0.5 * 9789 * 0.12566, rel=1e-3)


def test_the_shaft_narrows_its_column_and_loads_its_motor():
    fixed = {"pumps.discharge.0": {"name": "column", "length": "30 m", "bore": "400 mm", "friction_factor": "0.02"}}
    bare, tubed = (
        results(fixed | each, TURBINE) for each in ({"pumps.line_shaft": None}, {"pumps.line_shaft.tube": "200 mm"})
    )
    # 850 m³/h has 0.1800 m of velocity head in the bore. The ring has 3/4 of its area, and half its diameter.
    added = 0.02 * 30 / 0.4 * 0.1800 * (2 / 0.75**2 - 1)
    assert tubed["design"]["tdh_m"] - bare["design"]["tdh_m"] == pytest.approx(added, rel=1e-3)
    steps = {each["id"].rpartition(".")[2]: each for each in tubed["steps"]}
    driven = steps["driven_power"]
    assert driven["value"] - driven["inputs"]["greatest_power"] == pytest.approx(1234.8)


def test_a_pipe_at_the_wellhead_takes_the_pressure_at_the_ground():
    head = {"name": "head", "length": "3 m", "material": "steel", "size": "DN80", "class": "STD"}
    pipes = results({"pumps.discharge": [*WELL["pumps"]["discharge"], head]}, WELL)["pressure"]["pipes"]
    # The main starts 49 m over the pump.
    assert pipes["riser"]["shut_off_pressure_pa"] - pipes["head"]["shut_off_pressure_pa"] == pytest.approx(
        49 * 9789, rel=1e-3
    )


def test_a_shaft_reaches_the_motors_floor():
    assert results({"building.floor_level": "45 m"}, TURBINE)["line_shaft"]["loss_w"] == pytest.approx(1.5 * 1234.8)


def test_a_pump_that_would_pass_the_yield_is_ranked_after_those_that_keep_it():
    candidates = calculate({"motors": None}, WELL).selection.ranking.candidates
    is_marked = [any(each.key == "caution.yield" for each in trial.cautions) for trial in candidates]
    assert is_marked == sorted(is_marked) and not is_marked[0]
    assert {marked for trial, marked in zip(candidates, is_marked, strict=True) if trial.flow > 30 / 3600} == {True}
