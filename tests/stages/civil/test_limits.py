"""The figures that the manual gives for the sump and the floors."""

import pytest
from stations import NO_CURVE, results, statuses


def test_a_chosen_bell_runs_at_its_design_velocity():
    # 100 L/s at 1.7 m/s needs 273.7 mm, which is rounded up.
    assert results({"sump": {}}, NO_CURVE)["sump"]["bell_diameter_m"] == pytest.approx(0.28)


@pytest.mark.parametrize(("bell", "status"), [(215, "warn"), (220, "pass"), (455, "pass"), (465, "warn")])
def test_a_bell_that_is_given_keeps_between_two_velocities(bell, status):
    # 100 L/s runs at 2.7 m/s in 217 mm, and at 0.6 m/s in 461 mm.
    assert statuses(results({"sump.bell_diameter": f"{bell} mm"}, NO_CURVE), "sump.bell_velocity") == {status}


@pytest.mark.parametrize(("floor", "status"), [(7.885, "warn"), (7.875, "pass"), (7.805, "pass"), (7.795, "warn")])
def test_a_bell_clears_the_floor_by_three_to_five_tenths_of_its_diameter(floor, status):
    sump = {"bell_diameter": "400 mm", "bell_level": "8 m", "floor_level": f"{floor} m"}
    assert statuses(results({"sump": sump}, NO_CURVE), "sump.floor_clearance") == {status}


def test_the_floors_carry_1000_and_600_kg_a_square_metre():
    building = results({"building": {}}, NO_CURVE)["building"]
    assert (building["machine_room_load_pa"], building["control_room_load_pa"]) == pytest.approx((9806.65, 5883.99))
