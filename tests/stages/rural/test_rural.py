"""Solar pumping, rams and channels, against hand figures, textbooks and other programs."""

import math
import random

import pytest
from fluids.geometry import A_partial_circle
from scipy.integrate import quad
from stations import calculate, changed, load, message, problems, results, statuses, step
from subjects.rural import BARE, CHANNEL, CHUTE, CULVERT, RAM, SOLAR

import reportgen
from reportgen.core.units import FOOT, GRAVITY
from reportgen.physics.rural.channel import Circle, Reach, Trapezoid
from reportgen.stages.order import rank_catalog

approx = pytest.approx


@pytest.mark.parametrize("scheme", [SOLAR, RAM, CHANNEL], ids=["solar", "ram", "channel"])
def test_a_sound_scheme_passes_every_check(scheme):
    assert [check for check in results(base=scheme)["checks"] if check["status"] != "pass"] == []


def test_a_subject_that_is_not_used_leaves_no_trace():
    found = results()
    subjects = ("solar", "borehole", "controller", "ram", "channel")
    assert not found.keys() & set(subjects)
    assert not [each["id"] for each in found["checks"] + found["steps"] if each["id"].split(".")[0] in subjects]


@pytest.mark.parametrize(("scheme", "more"), [(SOLAR, ()), (RAM, ("npsh", "surge", "pump"))], ids=["solar", "ram"])
def test_a_scheme_publishes_nothing_of_the_mains(scheme, more):
    found, absent = results(base=scheme), {"motor", "cable", "panel", "starting", "supply", "energy"}
    assert not found.keys() & absent
    assert not {each["id"].split(".")[0] for each in found["checks"] + found["steps"]} & {*absent, *more}


def test_solar_by_hand():
    found = results(base=SOLAR)
    solar = found["solar"]
    assert solar["cold_open_circuit_voltage_v"] == approx(259.80, abs=0.01)  # 5 × 49.6 × (1 + 0.0028 × 17)
    assert step(found, "solar.controller.hot_voltage") == approx(164.29, abs=0.01)  # 206 × (1 − 0.0045 × 45)
    assert step(found, "solar.controller.greatest_array_current") == approx(12.875)
    # 8 A over 2 × 40 m: 2.5 mm² at 90 °C is 9.449 Ω/km and drops 4.03 %; 4 mm² is 5.878 Ω/km.
    assert solar["cables"]["pump_cable"] == {"size_mm2": 4, "voltage_drop": approx(0.02508, rel=1e-3)}
    # August has least sun and April most demand, but May's 26 m³ is the least share of its demand.
    assert (solar["worst_month"], solar["daily_yield_m3"], solar["storage_needed_m3"]) == (5, approx(26), approx(72))


def test_a_small_array_yields_less():
    found = results({"solar.modules_in_series": "2", "solar.strings": "1"}, SOLAR)
    assert found["solar"]["daily_yield_m3"] == approx(26 * 2 * 41.2 * 9.71 * 0.85 / 1200)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        # 2 × 2 × 100 W and 2 × 4 × 50 W are both 400 W, and the first has fewer modules.
        ({"solar.module": None}, (100, 2, 2)),
        ({"solar.module": "330 Wp"}, (330, 1, 2)),
        # 3 × 37.4 V is 112.2 V exactly, which must not round up to four.
        ({"solar.pump_voltage": "112.2 VDC"}, (330, 3, 1)),
    ],
)
def test_modules(changes, expected):
    solar = results(changes, BARE["solar"])["solar"]
    assert (solar["module_power_w"], solar["modules_in_series"], solar["strings"]) == expected


def test_the_modules_chosen_suit_the_controller():
    # At 70 °C a module works at 41.2 × (1 − 0.0045 × 45) = 32.86 V, so the four that the pump needs give 131 V.
    found = results({"solar.modules_in_series": None, "solar.controller.min_voltage": "150 V"}, SOLAR)
    assert (found["solar"]["modules_in_series"], statuses(found, "controller.min_voltage")) == (5, {"pass"})
    # One 330 W module would do, but 1.25 × 8.83 A is too much. Two of 160 W in series give 1.25 × 8.61 A.
    changes = {"solar.module": None, "solar.pump_power": "270 W", "solar.controller.max_current": "10.9 A"}
    assert results(changes, BARE["solar"])["solar"]["module_power_w"] == 160


def test_an_arrays_cable_is_sized_for_bright_sun_even_with_no_short_circuit_current():
    # 2.5 mm² carries 30 × 0.91 A, which covers 3 × 8.83 A but not a quarter more.
    found = results({"solar.pump_power": "800 W", "solar.array_cable": "2 m"}, BARE["solar"])
    assert found["solar"]["cables"]["array_cable"]["size_mm2"] == 4


def test_drawdown_sets_the_source_level_once():
    first = calculate(base=SOLAR)
    # 4.8 m at 6 m³/h is 4 m at 5 m³/h, below the rest level of 192 m.
    assert first.to_dict()["design"]["static_head_m"] == approx(223.5 - 188)
    assert reportgen.calculate(first.project).to_dict() == first.to_dict()
    assert rank_catalog(load(SOLAR)).candidates[0].flow == approx(first.operation.points[0].flow)


def test_ram_by_hand():
    ram = results(base=BARE["ram"])["ram"]
    assert ram["delivery_m3_s"] == approx(0.6 * 0.00039722, rel=1e-3)
    assert ram["source_flow_m3_s"] == approx(0.0059583 + 0.00039722, rel=1e-3)
    assert (ram["drive_size_m"], ram["delivery_size_m"]) == approx((0.127, 0.0381))
    # With no wall given the pipe is rigid: 998.2 × (9.807 × 2 + 1484.6 × 1.0034).
    assert ram["drive_pressure_pa"] == approx(1.5066e6, rel=1e-3)


def test_a_ram_delivers_what_its_main_takes_and_makes_no_energy():
    chance = random.Random(8)
    for _ in range(4):
        rams, fall = chance.randint(1, 3), chance.uniform(1, 12)
        changes = {
            "pumps.duty": str(rams),
            "pumps.level": f"{424 - fall} m",
            "pipes.0.length": f"{chance.uniform(50, 3000)} m",
        }
        found = results(changes, RAM)
        ram, flow = found["ram"], found["operating_points"][0]["flow_m3_s"]
        assert flow == approx(rams * ram["delivery_m3_s"])
        asked = results(changes | {"pumps.flow": f"{flow:.12f} m3/s"}, RAM)["design"]["tdh_m"]
        assert flow * (asked + fall) / (ram["source_flow_m3_s"] * fall) == approx(0.6, rel=1e-5)


def test_a_canal_in_feet_by_hand():
    reach = Reach(Trapezoid(20 * FOOT, 2), 0.0016, 0.025, 400 * FOOT**3)
    # A = 89.78 ft² and P = 35.03 ft, and 1.486 / 0.025 × 89.78 × 2.563^⅔ × 0.04 = 399.8 ft³/s.
    assert reach.normal_depth() / FOOT == approx(3.36, abs=0.005)
    # A = 52.19 ft² and T = 28.59 ft, and √(32.17 × 52.19³ / 28.59) = 400 ft³/s.
    assert reach.critical_depth() / FOOT == approx(2.148, abs=0.002)


@pytest.mark.parametrize("shape", [Trapezoid(1.5, 1.5), Trapezoid(2, 0), Trapezoid(0, 2), Circle(2.4)], ids=str)
@pytest.mark.parametrize(("share", "length"), [(1.4, 300), (1.4, 1e5), (0.7, 100), (0, 1e5)])
def test_the_direct_step_agrees_with_the_integral(shape, share, length):
    reach = Reach(shape, 0.0005, 0.015, 2.0)
    normal = reach.normal_depth()
    first, *_, last = reach.backwater(max(share * normal, reach.critical_depth()), normal, length)

    def upstream_per_depth(depth):
        area, perimeter, width = shape.wetted(depth)
        friction = (0.015 * 2.0) ** 2 * perimeter ** (4 / 3) / area ** (10 / 3)
        return (1 - 2.0**2 * width / (GRAVITY * area**3)) / (friction - 0.0005)

    assert last.distance == approx(quad(upstream_per_depth, first.depth, last.depth)[0], rel=0.03)
    assert last.distance == approx(length) or last.depth == approx(normal, rel=0.0101)


def test_a_part_full_pipe():
    for depth in (0.1, 0.5, 0.93):
        assert Circle(1).wetted(depth).area == approx(A_partial_circle(1, depth))
    # Half full it has the hydraulic radius of the full pipe, and so half the flow.
    full = math.pi / 4 * 0.25 ** (2 / 3) * math.sqrt(0.001) / 0.013
    assert Reach(Circle(1), 0.001, 0.013, full / 2).normal_depth() == approx(0.5)
    assert Reach(Circle(1), 0.001, 0.013, 1.02 * full).normal_depth() is None
    assert Reach(Circle(1), 0.001, 0.013, math.sqrt(GRAVITY * (math.pi / 8) ** 3)).critical_depth() == approx(0.5)


def test_water_enters_a_steep_channel_at_critical_depth():
    found = results({"channel": CHUTE, "source.level": "9.75 m"}, CHANNEL)["channel"]
    critical = ((850 / 3600 / 0.5) ** 2 / GRAVITY) ** (1 / 3)
    assert found["normal_depth_m"] < 0.6 * critical
    assert found["backwater"]["low"]["head_level_m"] == approx(9.68 + 5 + critical)
    assert found["freeboard_m"] == approx(1.8 - critical)


def test_a_drowned_pipe_has_no_backwater():
    found = results({"channel": CULVERT | {"bed_level": "7 m"}}, CHANNEL)
    assert found["channel"]["backwater"]["low"] == {"head_level_m": None, "profile": []}
    assert (statuses(found, "channel.freeboard"), statuses(found, "channel.backwater")) == ({"fail"}, {"not_checked"})


@pytest.mark.parametrize(
    ("upstream", "is_drowned", "opening"),
    # 2.1 / (0.6 × 2 × √(2g × 4)), and with 1.1 m less the normal depth of 0.894 m as the head.
    [("4 m", False, 0.19758), ("1.1 m", True, 0.8709)],
)
def test_gate(upstream, is_drowned, opening):
    gate = {"width": "2 m", "upstream_depth": upstream, "opening": "0.6 m"}
    found = results({"channel.gate": gate}, BARE["channel"])["channel"]["gate"]
    assert found == approx(
        {"opening_m": opening, "is_drowned": is_drowned, "capacity_m3_s": 2.1 * 0.6 / opening}, rel=1e-3
    )


def test_a_gate_passes_what_the_pumps_really_draw():
    found = results({"pumps.flow": "700 m3/h"}, CHANNEL)
    drawn = max(point["flow_m3_s"] for point in found["operating_points"] if point["source_level"] == "min")
    assert drawn > 1.2 * found["channel"]["flow_m3_s"]
    assert found["channel"]["gate"]["opening_m"] == approx(drawn / (0.6 * 0.8 * math.sqrt(2 * GRAVITY * 0.9)))


def test_the_pipe_that_is_advised_has_its_freeboard():
    # High water is 1.32 m over the bed, which is four fifths of 1.65 m.
    assert "1.65" in message(results({"channel": CULVERT | {"diameter": "1.4 m"}}, CHANNEL), "channel.freeboard")


def test_a_jump_keeps_momentum_and_loses_energy():
    basin = {"width": "2 m", "inflow_depth": "0.15 m", "tailwater_depth": "1.2 m"}
    jump = results({"channel.basin": basin}, BARE["channel"])["channel"]["jump"]
    (first, second), unit_flow = (0.15, jump["sequent_depth_m"]), 1.05
    momentum = [unit_flow**2 / (GRAVITY * depth) + depth**2 / 2 for depth in (first, second)]
    energy = [depth + unit_flow**2 / (2 * GRAVITY * depth**2) for depth in (first, second)]
    assert second > 1 and momentum[0] == approx(momentum[1])
    assert jump["loss_m"] == approx(energy[0] - energy[1])
    slow = results({"channel.basin": basin | {"inflow_depth": "0.6 m"}}, BARE["channel"])["channel"]["jump"]
    assert slow["sequent_depth_m"] is None


def test_a_basin_takes_the_flow_of_every_main_that_feeds_it():
    main = CHANNEL["pipes"][0] | {"from": "pumps", "to": "tank"}
    twins = calculate({"pipes": [main, main | {"name": "twin", "from": "tank", "to": "pumps"}]}, CHANNEL)
    assert twins["channel"].jump.flow == approx(max(point.flow for point in twins.operation.points))


def test_a_basin_is_open_to_the_air():
    with pytest.raises(reportgen.InputError, match="open basin"):
        calculate({"outlets.0.pressure": "0.3 bar"}, CHANNEL)


def test_a_rams_channel_carries_its_waste_too():
    channel = {"bottom_width": "0.2 m", "depth": "0.1 m", "slope": "0.2 %", "n": "0.015"}
    found = calculate({"channel": channel, "source.level.max": "428.5 m"}, RAM)
    assert found["channel"].flow == found["ram"].source_flow
    # High water doubles the fall, and the drive flow goes with its root.
    (capacity,) = [check for check in found.checks if check.id == "channel.capacity"]
    assert (capacity.status, capacity.limit.value) == ("fail", approx(math.sqrt(2) * found["ram"].source_flow))


@pytest.mark.parametrize("slope", ["0.04 %", "1:2500", "1 in 2500", "1/2500", "0.4 m/km", "0,0004"])
def test_slopes_as_typed(slope):
    assert load(changed({"channel.slope": slope}, BARE["channel"])).channel.slope == approx(0.0004)


@pytest.mark.parametrize("volume", ["12 m3/d", "12 m³ per day", "12000 L/day", "0.5 m3/h", ["12 m3"]])
def test_daily_volumes_as_typed(volume):
    assert load(changed({"solar.daily_volume": volume}, BARE["solar"])).solar.daily_volume == approx((12,))


@pytest.mark.parametrize(
    ("scheme", "changes", "key", "words"),
    [
        (SOLAR, {"motors.poles": "2"}, "motors", "no use"),
        (SOLAR, {"site.supply.voltage": "400 V"}, "site.supply", "no use"),
        (SOLAR, {"solar.module": "333 W"}, "solar.module", "330"),
        (SOLAR, {"solar.module.imp": "4.7 A"}, "solar.module", "correct one"),
        (SOLAR, {"solar.module.voc_coefficient": "-0.003"}, "solar.module.voc_coefficient", "%/K"),
        (SOLAR, {"solar.peak_sun_hours": ["5", "4"]}, "solar.peak_sun_hours", "twelve"),
        (SOLAR, {"solar.peak_sun_hours": "18 MJ/m2"}, "solar.peak_sun_hours", "kWh/m2"),
        (SOLAR, {"solar.daily_volume": "12"}, "solar.daily_volume", "no unit"),
        (SOLAR, {"solar.array_cable.size": "5 mm2"}, "solar.array_cable.size", "not tabulated"),
        (RAM, {"solar": BARE["solar"]["solar"]}, "solar", "no use"),
        (RAM, {"pumps.catalog": "reference"}, "pumps.catalog", "no use"),
        (RAM, {"pumps.level": "425 m"}, "pumps.level", "needs a fall"),
        (RAM, {"outlets.0.level": "423 m"}, "outlets", "needs no ram"),
        (RAM, {"ram.efficiency": "99.9 %"}, "ram.efficiency", "90"),
        (RAM, {"ram.waste_valve_area": "90 cm2"}, "ram.waste_valve_area", "82.1 cm2"),
        (RAM, {"ram.drive_pipe.material": "steal"}, "ram.drive_pipe.material", "steel"),
        (CHANNEL, {"channel.diameter": "1 m"}, "channel", "takes no bottom_width"),
        (CHANNEL, {"channel.side_slope": "1:1.5"}, "channel.side_slope", "either way"),
        (CHANNEL, {"channel.basin.floor_level": "37 m"}, "channel.basin.floor_level", "below"),
    ],
)
def test_bad_input(scheme, changes, key, words):
    (problem,) = problems(changed(changes, scheme))
    assert (problem.key, words in problem.message, bool(problem.line)) == (key, True, True)
