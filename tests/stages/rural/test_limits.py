"""Each side of the limits that the manual gives for rams, channels and arrays."""

import pytest
from stations import results, statuses
from subjects.rural import BARE


@pytest.mark.parametrize(
    ("check", "key", "within", "beyond", "status"),
    [
        ("ram.fall", "source.level", "0.51 m", "0.49 m", "fail"),
        # The tank is 32 m over the ram, which is 20 times 1.6 m.
        ("ram.head_ratio", "source.level", "1.62 m", "1.58 m", "warn"),
        # 150 and 1,000 bores of 127 mm.
        ("ram.drive_length", "ram.drive_pipe.length", "19.2 m", "18.9 m", "warn"),
        ("ram.drive_length", "ram.drive_pipe.length", "126 m", "128 m", "warn"),
        # The largest ram is of 6 in, and 15 % more is 175.3 mm.
        ("ram.size", "ram.drive_pipe.bore", "174 mm", "177 mm", "warn"),
        # Stopping 1.0034 m/s gives twice the head of 30 m at 586 m/s.
        ("ram.lift", "ram.drive_pipe.wave_speed", "595 m/s", "580 m/s", "warn"),
    ],
)
def test_a_ram_on_each_side_of_a_limit(check, key, within, beyond, status):
    assert [statuses(results({key: each}, BARE["ram"]), check) for each in (within, beyond)] == [{"pass"}, {status}]


@pytest.mark.parametrize(("slope", "status"), [("0.00372", "pass"), ("0.00389", "warn")])
def test_a_channel_warns_as_it_nears_critical_flow(slope, status):
    # By Manning, 850 m³/h runs 0.1989 and 0.1958 m deep, at Froude numbers of 0.85 and 0.87.
    found = results({"channel": {"bottom_width": "1 m", "slope": slope, "n": "0.014"}})
    assert statuses(found, "channel.froude") == {status}


def test_a_gate_opens_to_two_thirds_of_the_depth_at_most():
    # 0.6 × 2 m × 2.667 m × √(2g × 4 m)
    found = results({"channel.gate": {"width": "2 m", "upstream_depth": "4 m", "opening": "3 m"}}, BARE["channel"])
    assert found["channel"]["gate"]["capacity_m3_s"] == pytest.approx(28.34, rel=1e-3)


def test_fewer_modules_are_worth_an_array_up_to_a_tenth_larger():
    # The least is 20 × 100 W. 18 × 120 W is 8 % more, and 14 × 160 W is 12 % more.
    solar = results({"solar.module": None, "solar.pump_power": "1690 W"}, BARE["solar"])["solar"]
    assert (solar["module_power_w"], solar["modules_in_series"], solar["strings"]) == (120, 2, 9)
