"""Each side of the limits that the manual gives for motors, panels and supplies."""

import math

import pytest
from stations import DIRECT, GONE, NO_CURVE, calculate, changed, limit, results, statuses

PASS, WARN, FAIL, UNCHECKED = {"pass"}, {"warn"}, {"fail"}, {"not_checked"}
BOREHOLE = {"motors.type": "borehole", "motors.diameter": "192 mm"}


@pytest.mark.parametrize(
    ("check", "changes", "key", "expected"),
    [
        # The motor takes 97.58 A, and 683 A at standstill. The duties are 136.6, 107.3, 97.58 and 122 A.
        ("panel.breaker", {}, "panels.breaker", {"244 A": PASS, "248 A": WARN, "540 A": WARN, "650 A": FAIL}),
        ("panel.fuse", {}, "panels.fuse", {"192 A": PASS, "195 A": WARN}),
        ("panel.overload", {}, "panels.overload", {"155 A": PASS, "158 A": WARN}),
        ("panel.current_transformer", {}, "panels.current_transformer", {"300/5": PASS, "310/5": WARN}),
        ("panel.current_transformer", {"motors.power": "22 kW"}, "motors.current", {"40 A": GONE, "41 A": PASS}),
        ("panel.devices", {}, "site.supply.voltage", {"1000 V": GONE, "1010 V": UNCHECKED}),
        # 683 A is a dip of 15 % on 3.87 kA.
        ("supply.voltage_dip", {}, "site.supply.fault_current", {"3.9 kA": WARN, "3.8 kA": FAIL}),
        ("motor.voltage", {"motors.voltage": "400 V"}, "site.supply.voltage", {"377 V": PASS, "375 V": FAIL}),
        ("motor.phases", {"site.supply.phases": "1"}, "motors.power", {"7.5 kW": GONE, "7.6 kW": WARN}),
        # 100 L/s passes the motor at 0.15 m/s in a well of 941 mm.
        ("motor.cooling", BOREHOLE, "motors.well_diameter", {"935 mm": PASS, "945 mm": FAIL}),
        ("motor.rating", BOREHOLE, "fluid.temperature", {"30 °C": PASS, "31 °C": UNCHECKED}),
        ("motor.rating", {"motors.type": "submersible"}, "fluid.temperature", {"40 °C": PASS, "41 °C": UNCHECKED}),
    ],
)
def test_each_side_of_a_limit(check, changes, key, expected):
    assert {value: statuses(results(changes | {key: value}, DIRECT), check) for value in expected} == expected


@pytest.mark.parametrize(
    ("flow", "shaft", "margin"), [(59, 21658, 1.25), (61, 22392, 1.15), (149, 54696, 1.15), (151, 55430, 1.1)]
)
def test_the_margin_steps_at_22_and_55_kw(flow, shaft, margin):
    # 9.789 kN/m³ × 30 m / 0.8 is 367.1 W for each L/s.
    found = results({"pumps.flow": f"{flow} L/s", "outlets.0.level": "40 m"}, NO_CURVE)
    assert found["motor"]["required_power_w"] == pytest.approx(margin * shaft, rel=1e-3)


@pytest.mark.parametrize(("starter", "share"), [("direct_on_line", 0.7), ("star_delta", 0.7), ("soft_starter", 0.6)])
def test_the_speed_that_each_starter_must_reach(starter, share):
    assert limit(results({"panels.starter": starter}, DIRECT), "motor.starting_torque") == share


def test_a_fifth_of_its_torque_breaks_a_pump_away():
    # The pump takes 36.71 kW of the motor's 37 kW.
    motor = {"power": "37 kW", "starting_torque_ratio": "0.4"}
    found = results({"outlets.0.level": "40 m", "motors": motor, "panels.starter": "star_delta"}, NO_CURVE)
    assert statuses(found, "motor.starting_torque") == FAIL
    assert limit(found, "motor.starting_torque") == pytest.approx(0.2 * 36.71 / 37, rel=1e-3)


@pytest.mark.parametrize(
    ("line", "method", "protective"),
    [(1.5, "C", 1.5), (1.5, "B1", 2.5), (16, "C", 16), (25, "C", 16), (35, "C", 16), (50, "C", 25), (240, "C", 120)],
)
def test_the_protective_conductor_follows_the_line(line, method, protective):
    found = results({"cables.size": f"{line} mm2", "cables.installation": method}, DIRECT)
    assert found["cable"]["protective_size_mm2"] == protective


def test_another_loads_power_factor_is_listed_as_it_is_taken():
    found = calculate({"site.supply.other_loads": [{"name": "Lights", "power": "12 kW"}]}, DIRECT)
    assert {each.key: each.value for each in found.defaults}["site.supply.other_loads.power_factor"] == 0.85
    # A set takes 58.140 kW and 34.498 kvar, and the lights 7.437 kvar.
    assert found.to_dict()["supply"]["apparent_power_va"] == pytest.approx(math.hypot(70140, 41935), rel=1e-4)


NEC = changed({"site.supply": {"voltage": "460 V", "frequency": "60 Hz", "code": "NEC"}}, DIRECT)
WYE_DELTA = {"panels.starter": "wye_delta"}
ONE_PHASE = {"site.supply.voltage": "230 V", "site.supply.phases": "1"}


@pytest.mark.parametrize(
    ("changes", "power", "size"),
    [
        # Size 3 starts 50 hp on full voltage.
        (WYE_DELTA, "75 hp", "3"),
        (WYE_DELTA, "76 hp", "4"),
        # Size 0 carries 18 A, and 80 % of that lies between these motors' 12 and 17 A.
        (ONE_PHASE, "2 hp", "0"),
        (ONE_PHASE, "3 hp", "1"),
    ],
)
def test_nemas_size_for_other_starters_than_its_tables(changes, power, size):
    assert results(changes | {"motors.power": power}, NEC)["panel"]["starter_size"] == size
