"""The pressures, ranges and sizes that the tender asks for, by hand."""

import pytest
from stations import LEVEL, NO_CURVE, calculate
from subjects.rural import BARE
from tenders import clauses

from reportgen.tender.issue import issue


def lifting(metres, changes=None):
    return calculate({"outlets.0.level": f"{10 + metres} m", **(changes or {})}, NO_CURVE)


@pytest.mark.parametrize(
    ("lift", "flanges", "casing"),
    # With 200 kPa for surge, these are 993, 1,008, 1,590 and 1,610 kPa. The casing takes half as much again.
    [(81, 10, 1500e3), (82.5, 16, 1600e3), (142, 16, 2400e3), (144, 25, 2500e3)],
)
def test_the_flanges_and_the_casings_test_follow_the_pressure_in_service(lift, flanges, casing):
    needs = issue(lifting(lift)).requirements
    assert (needs.flange_class, needs.casing_test_pressure) == (flanges, pytest.approx(casing))


@pytest.mark.parametrize(
    ("level", "units", "words"),
    # Shut-off is 35 m over water at 10 m. A third more is 398 kPa at a level of 14.5 m, and 402 kPa at 14.2 m.
    [
        ("14.5 m", "si", "dial of 100 mm, reading from 0 to 400 kPa"),
        ("14.2 m", "si", "dial of 100 mm, reading from 0 to 600 kPa"),
        # 63.4 psi
        ("11.5 m", "us", "dial of 4 in, reading from 0 to 100 psi"),
    ],
)
def test_the_gauge_reads_a_third_above_shut_off(level, units, words):
    changes = LEVEL | {"junctions": None, "pumps.level": level, "project.units": units}
    assert words in clauses(calculate(changes))["pressure_gauge"]


def test_the_guarantee_forgives_one_per_cent_of_head():
    assert "less at most 1 %" in clauses(lifting(30))["duty"]


def test_a_sewage_pump_passes_a_sphere_of_three_inches():
    assert "sphere of 3 in" in clauses(lifting(30, {"fluid.type": "sewage", "project.units": "us"}))["solids"]


def test_a_rams_body_is_tested_at_half_as_much_again_as_its_blow():
    # 998.2 × (9.807 × 2 + 1484.6 × 1.0034) is 1,506.5 kPa, and both figures are rounded up.
    found = clauses(calculate(base=BARE["ram"]))
    assert "blows of 1,510 kPa" in found["ram_body"]
    assert "test of 2,260 kPa" in found["ram_test"]


@pytest.mark.parametrize(("strings", "is_fused"), [("2", False), ("3", True)])
def test_strings_are_fused_once_two_can_feed_a_third(strings, is_fused):
    assert ("fuse" in clauses(calculate({"solar.strings": strings}, BARE["solar"]))["isolator"]) == is_fused
