"""Pipes, fittings, pumps and pressures, against hand calculations and the fluids package."""

import math

import fluids
import pytest
from stations import FAMILY, PLAIN_MAIN, message, results, statuses, step, with_curve

from reportgen.physics.hydraulics.friction import PipeResistance, pipe_flow
from reportgen.physics.hydraulics.water import water_at


@pytest.mark.parametrize(
    ("celsius", "density", "viscosity", "vapour_pressure"),
    [(10, 999.70, 1.3059e-3, 1228.2), (50, 988.04, 0.5465e-3, 12352), (150, 917.01, 0.1826e-3, 476160)],
)
def test_water_against_steam_tables(celsius, density, viscosity, vapour_pressure):
    assert water_at(celsius) == pytest.approx((density, viscosity, vapour_pressure), rel=1e-3)


def factor_at(reynolds_number):
    pipe = PipeResistance(1, 0.1, "darcy_weisbach", 1e-4)
    return pipe_flow(pipe, reynolds_number * 1e-6 * math.pi * 0.1 / 4, 1e-6).friction_factor


def test_friction_factor_from_laminar_to_turbulent():
    assert factor_at(1000) == pytest.approx(0.064)
    assert factor_at(1e5) == pytest.approx(fluids.Colebrook(1e5, 1e-3))
    for edge in (2000, 4000):
        assert factor_at(edge - 0.01) == pytest.approx(factor_at(edge + 0.01), rel=1e-4)


@pytest.mark.parametrize(
    ("material", "standard", "size", "pipe_class", "bore"),
    [
        ("steel", None, "DN300", "Sch 40", 323.8 - 2 * 10.31),
        ("ductile iron", None, "300 mm", "C40", 326 - 2 * (4.6 + 1.6) - 2 * 3),
        ("pe", None, "DN315", "PN 10", 315 - 2 * 18.7),
        ("pvc", "ISO 1452", "315 mm", "PN10", 315 - 2 * 12.1),
        ("pvc", "C900", '8"', "DR18", 8.014 * 25.4),
        ("pvc", "TIS 17", "8 in", "class 13.5", 216 - 2 * 13.7),
    ],
)
def test_bore_by_size_and_class(material, standard, size, pipe_class, bore):
    keys = {"material": material, "standard": standard, "size": size, "class": pipe_class}
    found = results({f"pipes.0.{key}": value for key, value in keys.items()})
    assert found["design"]["pipes"]["main"]["bore_m"] == pytest.approx(bore / 1000, rel=1e-4)


@pytest.mark.parametrize(
    ("fitting", "coefficient"),
    [
        ("exit", 1),
        ("gate_valve", fluids.K_gate_valve_Crane(0.3, 0.3, 0)),
        ("globe_valve", fluids.K_globe_valve_Crane(0.3, 0.3)),
        ("butterfly_valve", fluids.K_butterfly_valve_Crane(0.3)),
        ("check_valve", fluids.K_swing_check_valve_Crane(0.3)),
        ({"type": "check_valve", "kind": "tilting_disc"}, fluids.K_tilting_disk_check_valve_Crane(0.3, 15)),
        ("foot_valve", fluids.K_foot_valve_Crane(0.3, style=1)),
        ({"type": "bend", "angle": "135 deg"}, fluids.bend_rounded_Crane(0.3, 135, bend_diameters=1.5)),
        ({"type": "bend", "angle": "22.5 deg"}, fluids.bend_rounded_Crane(0.3, 90, bend_diameters=1.5) / 2),
        ({"type": "mitre", "angle": "60 deg", "count": "3"}, 3 * fluids.bend_miter(60)),
        (
            {"type": "reducer", "to_outside_diameter": "160 mm"},
            16 * fluids.contraction_conical_Crane(0.3, 0.15, angle=30),
        ),
        ({"type": "expander", "to_outside_diameter": "640 mm", "angle": "180 deg"}, fluids.diffuser_sharp(0.3, 0.6)),
        ({"type": "gate_valve", "opening": "50 %"}, 4.5),
        ({"type": "gate_valve", "opening": "62.5 %"}, math.sqrt(4.5 * 0.9)),
        ({"type": "gate_valve", "kv": "2000"}, fluids.Kv_to_K(2000, 0.3)),
        ({"type": "gate_valve", "cv": "2000"}, fluids.Cv_to_K(2000, 0.3)),
        ({"type": "nozzle", "bore": "150 mm"}, 1.04 * 16),
    ],
    ids=lambda value: str(value)[:50],
)
def test_fitting_loss(fitting, coefficient):
    main = results({"pipes": [PLAIN_MAIN | {"fittings": [fitting]}]})["design"]["pipes"]["main"]
    assert main["minor_loss_m"] / (main["velocity_m_s"] ** 2 / 19.6133) == pytest.approx(coefficient, rel=0.03)


def test_own_fittings_by_length_and_by_loss_at_a_flow():
    own = {"long": {"length": "25 m"}, "screen": {"loss": "48.945 mbar", "at": "425 m3/h"}}
    main = results({"fittings": own, "pipes": [PLAIN_MAIN | {"fittings": ["long", "screen"]}]})["design"]["pipes"][
        "main"
    ]
    assert main["minor_loss_m"] == pytest.approx(main["friction_loss_m"] / 4 + 0.5 * 2**2, rel=1e-5)


def test_a_common_suction_main_carries_the_whole_flow_and_costs_npsh():
    intake = {
        "name": "intake",
        "from": "source",
        "to": "pumps",
        "length": "50 m",
        "bore": "500 mm",
        "friction_factor": "0.02",
    }
    changes = {"pumps.duty": "2", "pumps.flow": "0.4 m3/s", "pipes": [PLAIN_MAIN]}
    alone, fed = results(changes)["design"], results(changes | {"pipes": [intake, PLAIN_MAIN]})["design"]
    assert fed["pipes"]["suction"]["flow_m3_s"] == pytest.approx(0.2)
    # 0.02 × (50/0.5) × 2.0372²/2g
    assert alone["npsha_m"] - fed["npsha_m"] == pytest.approx(0.4232, rel=1e-3)
    assert fed["tdh_m"] - alone["tdh_m"] == pytest.approx(0.4232, rel=1e-3)


def test_a_flooded_suction_lessens_the_head_and_adds_to_npsh():
    lifted, flooded = (results({"source.level": level})["design"] for level in ("10 m", "14 m"))
    assert flooded["static_head_m"] == pytest.approx(22)
    assert flooded["npsha_m"] - lifted["npsha_m"] == pytest.approx(4)


def test_an_operating_point_on_straight_lines():
    # 40 − 50 Q = 26 + 64 Q², as the only loss is 4 m at 0.25 m³/s.
    main = {"name": "main", "length": "0.01 m", "bore": "3 m", "roughness": "0 mm"}
    main["fittings"] = [{"type": "exit", "loss": "4 m", "at": "0.25 m3/s"}]
    found = with_curve("flow (m3/s),head (m)\n0,40\n0.4,20\n", {"pumps.suction": None, "pipes": [main]})
    assert found["operating_points"][0]["flow_m3_s"] == pytest.approx(0.21875, rel=1e-5)


def test_what_has_one_value_appears_once():
    (point,) = results({"source.level": "10 m", "pipes": [PLAIN_MAIN]})["operating_points"]
    assert (point["source_level"], point["outlet_level"], point["pipe_condition"]) == ("min", "max", "aged")


@pytest.mark.parametrize(("level", "says"), [("50 m", "no flow"), ("15 m", "past the end")])
def test_off_the_curve_there_is_no_point_and_nothing_passes(level, says):
    found = results({"outlets.0.level": level})
    assert {point["flow_m3_s"] for point in found["operating_points"]} == {None}
    assert "fail" in statuses(found, "pump.duty")
    assert says in message(found, "pump.duty")
    assert statuses(found, "pump.operating_region") == {"not_checked"}


def test_a_drooping_curve_takes_the_stable_crossing_and_warns():
    found = with_curve("flow (m3/h),head (m)\n0,25\n300,29\n600,29.5\n900,27\n1200,20\n")
    assert found["operating_points"][0]["flow_m3_s"] > 0.25
    assert "more than once" in message(found, "pump.duty")


def test_selection_takes_the_least_power_of_those_that_suit():
    assert with_curve(FAMILY)["pump"]["model"] == "right"


def test_a_pinned_model_is_never_substituted():
    found = with_curve(FAMILY, {"pumps.model": "weak"})
    assert (found["pump"]["model"], found["status"]) == ("weak", "fail")


def test_pressures_by_hand():
    found = results({"pumps.catalog": None, "fluid.density": "1000 kg/m3", "junctions.0.level": "6 m"})
    main, loss = found["pressure"]["pipes"]["main"], found["design"]["pipes"]["main"]
    working = 9806.65 * (36 + loss["friction_loss_m"] + loss["minor_loss_m"] - 6)
    assert main["working_pressure_pa"] == pytest.approx(working)
    assert main["test_pressure_pa"] == pytest.approx(1.5 * (working + 200e3))
    high = results({"pumps.catalog": None, "outlets.0.level": "150 m"})["pressure"]["pipes"]["main"]
    assert high["test_pressure_pa"] - high["working_pressure_pa"] == pytest.approx(700e3)


def test_shut_off_pressure_stands_on_the_highest_source():
    main = results({"fluid.density": "1000 kg/m3"})["pressure"]["pipes"]["main"]
    assert main["shut_off_pressure_pa"] == pytest.approx(9806.65 * (11 + 35 - 11.5))


def test_an_owners_factor_of_one_and_a_half_needs_class_8_5():
    main = {"name": "main", "length": "1 m", "material": "pvc", "standard": "TIS 17", "size": "DN200", "class": "5"}
    changes = {"pumps.catalog": None, "pumps.flow": "20 L/s", "pipes": [main], "outlets.0.level": "46.5 m"}
    changes |= {"criteria.surge_allowance": "1.427 ksc"}
    assert "fail" not in statuses(results(changes), "pipe.pressure")
    assert "class 8.5" in message(results(changes | {"criteria.pressure_safety_factor": "1.5"}), "pipe.pressure")


def test_plastic_is_derated_for_heat_and_not_beyond_its_table():
    assert results({"fluid.temperature": "30 °C"})["pressure"]["pipes"]["main"]["allowed_pressure_pa"] == pytest.approx(
        0.87 * 800e3
    )
    assert statuses(results({"fluid.temperature": "45 °C"}), "pipe.pressure") == {"not_checked"}
    assert "fail" in statuses(results({"fluid.temperature": "45 °C", "junctions.0.level": "-10 m"}), "pipe.pressure")


def test_a_boosters_suction_is_checked_for_pressure():
    changes = {"source.pressure": "12 bar", "outlets.0.pressure": "12 bar", "pipes.0.class": "PN20"}
    found = results(changes | {"pumps.suction.0.rating": "6 bar"})
    assert ("pipe.pressure", "suction") in {
        (each["id"], each["subject"]) for each in found["checks"] if each["status"] == "fail"
    }


def test_running_off_the_curve_does_not_hide_a_failure():
    found = results(
        {"pumps.level": "13.5 m", "outlets.0.level": {"min": "20 m", "max": "36 m"}, "pumps.flow": "700 m3/h"}
    )
    assert "fail" in statuses(found, "npsh.margin")
    # At the curve's end: 998.2 × 9.80665 × (1200/3600) × 18.5 / 0.74, with the margin of 1.1.
    assert found["motor"]["required_power_w"] == pytest.approx(1.1 * 81576, rel=1e-3)


def test_a_curve_of_head_alone_still_sizes_the_motor_where_the_pump_runs():
    text = "flow (m3/h),head (m)\n0,35\n600,31\n900,26\n1200,18.5\n"
    found = with_curve(text, {"pumps.flow": "500 m3/h", "pumps.efficiency": "80 %"})
    assert found["motor"]["required_power_w"] > 1.1 * 9789 * (880 / 3600) * 26 / 0.8


def test_the_end_of_the_curve_counts_the_power_at_shut_off():
    text = "flow (m3/h),head (m),power (kW)\n0,35,190\n600,31,80\n900,26,76\n1200,18.5,80\n"
    assert with_curve(text)["motor"]["covers_end_of_curve"] is False


def test_every_fitting_that_needs_a_block_has_one_that_is_large_enough():
    fittings = ["elbow_90", "tee", "gate_valve", "dead_end", "air_valve", "meter", "exit"]
    found = results({"pipes.0.fittings": fittings, "pipes.0.test_pressure": "1000 kPa"})
    blocks = {block["fitting"]: block for block in found["thrust_blocks"]}
    end = 1e6 * math.pi * 0.71**2 / 4
    thrusts = {"elbow_90": math.sqrt(2) * end, "tee": end, "gate_valve": end, "dead_end": end}
    assert {name: block["thrust_n"] for name, block in blocks.items()} == pytest.approx(thrusts)
    for name, block in blocks.items():
        through = math.pi * 0.71**2 / 4 if name == "gate_valve" else 0
        assert block["width_m"] * block["height_m"] - through >= 1.5 * thrusts[name] / 150e3


def test_a_bend_in_service_carries_momentum_too():
    found = results({"pumps.catalog": None, "pipes.0.test_pressure": "50 kPa", "fluid.density": "1000 kg/m3"})
    pressure, main = found["pressure"]["pipes"]["main"]["design_pressure_pa"], found["design"]["pipes"]["main"]
    force = pressure * math.pi * 0.71**2 / 4 + 1000 * main["flow_m3_s"] * main["velocity_m_s"]
    assert found["thrust_blocks"][0]["thrust_n"] == pytest.approx(2 * force * math.sin(math.pi / 8))


def test_soil_bearing_follows_the_cover():
    found = results({"site.soil": {"group": "cl"}, "pipes.0.cover": "1.125 m"})
    assert step(found, "thrust.B1.bearing_area") == pytest.approx(1.5 * step(found, "thrust.B1.thrust") / 90e3)
