"""Each side of the limits that the manual gives for a pump's flow and its impeller's shape."""

import pytest
from stations import GONE, LEVEL, SPLIT_CASE, results, statuses, with_curve


@pytest.mark.parametrize(("flow", "expected"), [("695 m3/h", GONE), ("690 m3/h", {"warn"})])
def test_a_station_may_give_three_tenths_more_than_its_design_flow(flow, expected):
    # The pump gives 900 m³/h at 26 m, which is 1.3 times 692 m³/h.
    assert statuses(results(LEVEL | {"pumps.flow": flow}), "pump.excess_flow") == expected


@pytest.mark.parametrize(
    ("speed", "shape"), [(1800, "radial"), (1890, "mixed_flow"), (3600, "mixed_flow"), (3770, "axial")]
)
def test_the_impellers_shape_follows_its_specific_speed(speed, shape):
    # At 0.25 m³/s and 26 m, n_q is 80 at 1,842 rpm and 160 at 3,685 rpm.
    assert with_curve(SPLIT_CASE.read_text().replace(",1470,", f",{speed},"))["pump"]["impeller_shape"] == shape
