"""Article 430, against the worked examples of its tables."""

import pytest
from stations import DIRECT, changed, message, results, statuses

from reportgen.physics.electrical.nec import wire_area, wire_name

NEC = changed(
    {
        "site": {"ambient_temperature": "30 °C", "supply": {"voltage": "460 V", "frequency": "60 Hz", "code": "NEC"}},
        "pumps.flow": "60 L/s",
        "motors": {"power": "50 hp", "poles": "4"},
        "cables": {"length": "50 ft"},
    },
    DIRECT,
)


@pytest.mark.parametrize("changes", [{}, {"cables.insulation": "THWN"}, {"site.supply.voltage": "480 V"}])
def test_a_50_hp_motor(changes):
    found = results(changes, NEC)
    cable, panel = found["cable"], found["panel"]
    assert (found["motor"]["full_load_current_a"], cable["required_ampacity_a"]) == (65, 81.25)
    assert (cable["gauge"], cable["ampacity_a"], cable["protective_gauge"]) == ("4 AWG", 85, "6 AWG")
    assert (panel["breaker_a"], panel["fuse_a"], panel["starter_size"]) == (175, 125, "3")


@pytest.mark.parametrize(
    ("changes", "current", "gauge", "breaker", "size"),
    [
        ({"motors.power": "10 hp", "site.supply.voltage": "208 V"}, 30.8, "8 AWG", 80, "2"),
        ({"motors.power": "200 hp"}, 240, "350 kcmil", 600, "5"),
        ({"motors.power": "1 hp"}, 2.1, "14 AWG", 15, "00"),
        ({"motors.power": "37 kW"}, 65, "4 AWG", 175, "3"),
        ({"motors.power": "5 hp", "site.supply.voltage": "240 V", "site.supply.phases": "1"}, 28, "10 AWG", 70, "2"),
        ({"site.supply.voltage": "208 V", "motors.voltage": "200 V"}, 150, "3/0 AWG", 400, "5"),
        ({"cables.conductor": "aluminum"}, 65, "2 AWG", 175, "3"),
        # 81.25 A at 50 °C: 0.75 × 115 A at 75 °C, or 0.82 × 115 A at 90 °C within the terminals' 100 A.
        ({"cables.ambient_temperature": "50 °C", "cables.insulation": "THW"}, 65, "2 AWG", 175, "3"),
        ({"cables.ambient_temperature": "50 °C", "cables.insulation": "THHN"}, 65, "3 AWG", 175, "3"),
        ({"cables.terminal_temperature": "60 °C"}, 65, "3 AWG", 175, "3"),
        # Six conductors at 72 % of 180 A, and 0.8 for their number: 2/0 carries 140 A, and 1/0 only 120 A.
        (
            {"motors.power": "150 hp", "panels.starter": "wye_delta", "cables.insulation": "THWN"},
            180,
            "2/0 AWG",
            450,
            "4",
        ),
    ],
)
def test_other_circuits(changes, current, gauge, breaker, size):
    found = results(changes, NEC)
    assert (found["motor"]["full_load_current_a"], found["cable"]["gauge"]) == (current, gauge)
    assert (found["panel"]["breaker_a"], found["panel"]["starter_size"]) == (breaker, size)


@pytest.mark.parametrize(("factor", "trip"), [("1.15", 1.25 * 60), ("1.0", 1.15 * 60)])
def test_the_overload_follows_the_plate_and_all_else_the_table(factor, trip):
    found = results({"motors.current": "60 A", "motors.service_factor": factor}, NEC)
    assert (found["panel"]["overload_setting_a"], found["cable"]["required_ampacity_a"]) == (trip, 81.25)


@pytest.mark.parametrize(
    ("rating", "status"), [(70, "fail"), (80, "warn"), (100, "pass"), (175, "pass"), (250, "warn"), (300, "fail")]
)
def test_a_breaker_that_is_given(rating, status):
    assert statuses(results({"panels.breaker": f"{rating} A"}, NEC), "panel.breaker") == {status}


def test_the_grounding_conductor_grows_with_the_line():
    # From 4 AWG to 1/0 is 2.53 times the area, and 2.53 × 26,240 cmil of 6 AWG is that of 2 AWG.
    found = results({"cables.size": "1/0", "cables.length": "500 ft", "motors.power_factor": "0.85"}, NEC)
    assert found["cable"]["protective_gauge"] == "2 AWG"
    # Table 9 in steel conduit: √3 × 65 A × 0.5 kft × (0.12 × 0.85 + 0.055 × 0.5268) / 460 V
    assert found["cable"]["voltage_drop"] == pytest.approx(0.016028, rel=1e-3)


def test_a_relay_need_not_reach_the_codes_most():
    assert statuses(results({"motors.current": "60 A", "panels.overload": "70 A"}, NEC), "panel.overload") == {"pass"}


def test_a_drive_on_one_phase_sizes_its_devices_on_what_it_draws():
    changes = {
        "site.supply.voltage": "230 V",
        "site.supply.phases": "1",
        "motors.power": "5 hp",
        "panels.starter": "vfd",
    }
    # 28 A × 0.95 / (0.97 × 0.6) = 45.7 A, and 175 % of that is 80 A.
    assert results(changes, NEC)["panel"]["fuse_a"] == 80


def test_the_feeder_of_three_motors():
    # At least 3.25 × 65 = 211 A, and at most 175 + 2 × 65 = 305 A.
    assert results({"pumps.duty": "3"}, NEC)["panel"]["incomer_a"] == 300


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"site.supply.voltage": "400 V"}, "hold no"),
        ({"motors.power": "600 hp"}, "hold no"),
        ({"cables.size": "25 mm2"}, "AWG or kcmil"),
        ({"cables.ambient_temperature": "60 °C", "cables.insulation": "TW"}, "above the table"),
    ],
)
def test_what_the_tables_do_not_hold_is_not_checked(changes, said):
    found = results(changes, NEC)
    assert statuses(found, "cable.ampacity") == {"not_checked"}
    assert said in message(found, "cable.ampacity")


@pytest.mark.parametrize(
    ("typed", "area"), [("#12", 3.31), ("4 awg", 21.15), ("1/0", 53.5), ("0000 AWG", 107.2), ("500 MCM", 253.4)]
)
def test_wire_sizes(typed, area):
    assert wire_area(wire_name(typed)) == pytest.approx(area, rel=1e-3)
