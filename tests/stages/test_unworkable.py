"""Designs that look sound and cannot work as they are described. The figures are worked by hand."""

import pytest
from spoilt import FLOODED, LONG, OVER_A_HILL, SUBMERSIBLE, ZONE, discharge
from stations import LEVEL, NO_CURVE, calculate, changed, limit, message, results, statuses, step, with_curve
from subjects.rural import RAM
from tenders import clauses

from reportgen.stages.causes import consequences
from reportgen.tender.schedules import materials


def findings(changes):
    return [check.id for check, _ in consequences(calculate(changes).checks)]


def test_a_foot_valve_alone_puts_the_mains_pressure_on_the_suction():
    weak = {"pumps.suction.0.rating": "2 bar"} | discharge("gate_valve")
    found = results(weak)
    # The tank stands 24.5 m over the pump, which is 240 kPa before any loss.
    assert 240e3 < found["pressure"]["pipes"]["suction"]["working_pressure_pa"] < 250e3
    assert "fail" in statuses(found, "pipe.pressure")
    assert "suction" not in results(weak | discharge("check_valve"))["pressure"]["pipes"]


@pytest.mark.parametrize(("inflow", "words"), [("1200 m3/h", "overflows"), ("850 m3/h", "nothing is left for a peak")])
def test_the_average_inflow_is_less_than_the_design_flow(inflow, words):
    found = results({"fluid.type": "sewage", "pumps.standby": "1", "sump.average_inflow": inflow})
    assert statuses(found, "sewage.firm_capacity") == {"fail"}
    assert words in message(found, "sewage.firm_capacity")


def test_a_dry_pump_under_the_flood_warns_though_the_floor_is_above_it():
    flood = {"site.flood_level": "14 m", "building.floor_level": "14.5 m"}
    assert statuses(results(flood), "building.flood") == {"warn"}
    assert statuses(results(flood | SUBMERSIBLE), "building.flood") == {"pass"}


@pytest.mark.parametrize(("starter", "status"), [("direct_on_line", "fail"), ("vfd", "pass")])
def test_a_large_motor_on_the_mains_cannot_slip_by_eight_per_cent(starter, status):
    found = results({"pumps.speed": "1380 rpm", "pumps.flow": "600 m3/h", "panels.starter": starter})
    assert statuses(found, "motor.speed") == {status}


def test_the_run_up_with_a_flywheel():
    found = results(LONG | {"surge.flywheel": "80 kg m2", "motors.power": "110 kW"})
    spare = found["starting"]["torque_ratio"] - found["starting"]["pump_torque_ratio"] / 3
    # 1,470 rpm is 153.9 rad/s, at which 110 kW is 714.6 N·m.
    assert step(found, "starting.run_up_time") == pytest.approx(80 * 153.94 / (714.6 * spare), rel=1e-3)


@pytest.mark.parametrize(
    ("pump_type", "level", "status", "least"),
    [
        ("borehole", "8.1 m", "warn", 2),
        ("borehole", "8 m", "pass", 2),
        # 850 m³/h passes a bell of 0.4205 m at 1.7 m/s.
        ("submersible", "9.6 m", "warn", 0.4205),
        ("submersible", "9.5 m", "pass", 0.4205),
    ],
)
def test_a_submerged_pump_needs_water_over_it(pump_type, level, status, least):
    found = results(SUBMERSIBLE | {"pumps.type": pump_type, "pumps.level": level})
    assert statuses(found, "pump.submergence") == {status}
    assert limit(found, "pump.submergence") == pytest.approx(least, rel=1e-3)


@pytest.mark.parametrize(("casing", "status"), [("400 mm", "pass"), ("360 mm", "warn"), ("260 mm", "fail")])
def test_a_motor_leaves_room_for_the_water_in_its_casing(casing, status):
    # Round a motor of 200 mm, 0.24 m³/s runs at 2.5, 3.4 and 11 m/s.
    motor = {"type": "borehole", "diameter": "200 mm", "well_diameter": casing}
    assert statuses(results(SUBMERSIBLE | {"motors": motor}), "motor.cooling") == {status}


def test_a_riser_that_is_too_short_is_named_and_not_the_surveys_datum():
    well = SUBMERSIBLE | discharge("check_valve") | {"pumps.level": "-60 m", "cables.length": "90 m"}
    well |= {"pumps.discharge.0.length": "40 m", "pipes.0.profile": [["0 m", "11 m"], ["80 m", "12 m"]]}
    assert "The riser is 40" in message(results(well), "pipe.reach")
    assert {"pipe.reach", "profile.ends"} & set(findings(well)) == {"pipe.reach"}


def test_a_hill_that_is_only_a_junction_needs_its_clearance():
    found = results(OVER_A_HILL)
    assert "high point" in message(found, "junction.pressure")
    assert statuses(results({"junctions.0.level": "24 m"}, changed(OVER_A_HILL)), "junction.pressure") == {"pass"}


def test_a_closed_zone_that_drains_after_a_trip_is_not_taken_for_a_surge():
    found = results(ZONE | {"surge.air_vessel.gas_volume": "auto"})
    assert statuses(found, "surge.minimum_pressure") == statuses(found, "surge.air_vessel") == {"pass"}
    # The pipes hold 177 m³.
    assert found["surge"]["gas_volume_m3"] < 5


def test_a_relief_valve_that_stands_open_is_one_failure():
    changes = LONG | {"pumps.flow": "700 m3/h", "surge.relief_valve": {"bore": "100 mm", "pressure": "1 bar"}}
    assert statuses(results(changes), "surge.simulation") == {"fail"}
    assert [id for id in findings(changes) if id.startswith("surge")] == ["surge.simulation"]


def test_a_trim_is_advised_only_where_it_cures_the_excess():
    assert "auto" in message(results({"pumps.flow": "640 m3/h"}), "pump.excess_flow")
    assert not statuses(results({"pumps.flow": "640 m3/h", "pumps.impeller": "auto"}), "pump.excess_flow")
    assert "No trim" in message(results({"pumps.flow": "100 m3/h", "outlets.0.level": "31 m"}), "pump.excess_flow")


def test_where_no_pump_suits_nothing_that_is_sized_on_it_is_a_finding_of_its_own():
    changes = {"pumps.catalog": "reference", "pumps.flow": "20 m3/h", "outlets.0.level": "900 m"}
    found = findings(changes | {"pipes.0.rating": "200 bar", "pipes.0.size": "DN90", "pipes.0.cover": None})
    assert "pump.selection" in found
    assert not [id for id in found if id.startswith(("motor", "supply", "cable", "panel", "npsh"))]


@pytest.mark.parametrize(
    ("own", "on_the_main", "vessel", "status"),
    [
        ("gate_valve", {"type": "check_valve"}, "4 m3", "pass"),
        ("gate_valve", {"type": "check_valve", "chainage": "1490 m"}, "4 m3", "fail"),
        ("gate_valve", {"type": "flap_valve"}, None, "warn"),
        ("motorised_valve", {"type": "exit"}, "4 m3", "fail"),
        ("motorised_valve", {"type": "exit"}, None, "warn"),
    ],
)
def test_only_a_check_valve_at_the_station_holds_the_main(own, on_the_main, vessel, status):
    changes = LONG | FLOODED | discharge(own) | {"pipes.0.fittings": [on_the_main]}
    changes |= {"surge.air_vessel.gas_volume": vessel} if vessel else {}
    assert statuses(results(changes), "pump.check_valve") == {status}


def test_a_flap_valve_holds_a_short_main():
    found = results(FLOODED | discharge() | {"pipes.0.fittings": ["flap_valve", "exit"]})
    assert statuses(found, "pump.check_valve") == {"pass"}


@pytest.mark.parametrize(
    ("fitting", "statuses_of_solids"),
    [
        ("butterfly_valve", {"pass", "fail"}),
        ({"type": "check_valve", "kind": "dual_plate"}, {"pass", "fail"}),
        ({"type": "meter", "kind": "turbine"}, {"pass", "fail"}),
        ({"type": "meter", "kind": "electromagnetic"}, {"pass"}),
    ],
)
def test_nothing_stands_across_the_bore_in_sewage(fitting, statuses_of_solids):
    found = results(SUBMERSIBLE | {"fluid.type": "sewage"} | discharge(fitting))
    assert statuses(found, "sewage.solids") == statuses_of_solids


def test_a_throttle_that_starves_the_main_is_named():
    vessel = {"gas_volume": "9 m3", "throttle": {"bore": "50 mm"}}
    assert "Widen its bore" in message(
        results(LONG | {"surge.air_vessel": vessel, "criteria.least_surge_pressure": "0 kPa"}), "surge.minimum_pressure"
    )


@pytest.mark.parametrize(("level", "casing"), [("140 m", "Grey"), ("200 m", "Ductile"), ("300 m", "Cast steel")])
def test_the_casing_is_of_a_metal_that_holds_its_pressure(level, casing):
    # With the allowance of 200 kPa, these are 1.5, 2.1 and 3.0 MPa.
    found = calculate({"outlets.0.level": level, "pipes.0.length": "300 m"}, NO_CURVE)
    assert found.wording.say(materials.rows(found)[0][1]).startswith(casing)


def test_the_tender_buys_the_valves_that_the_design_counts_on():
    assert "a check valve and an isolating valve" in clauses(calculate())["own_valves"]
    assert "own_valves" not in clauses(calculate(discharge("check_valve")))


def test_a_rams_drive_pipe_is_no_shorter_than_its_fall():
    assert statuses(results({"pumps.level": "400 m", "ram.drive_pipe.length": "15 m"}, RAM), "pipe.reach") == {"fail"}


def test_of_pumps_that_all_leave_their_region_the_one_that_leaves_it_least_is_taken():
    def pump(name, best_flow, best_efficiency):
        # All have the same head curve, and an efficiency that is a parabola about its best.
        rows = ((flow, 40 - 14 * (flow / 850) ** 2, flow / best_flow) for flow in range(0, 1400, 50))
        return "".join(f"{name},{flow},{head},{best_efficiency * share * (2 - share)}\n" for flow, head, share in rows)

    catalog = "model,flow (m3/h),head (m),efficiency (%)\n" + pump("thrifty", 750, 88) + pump("roomy", 850, 80)
    # Against a lift of 26 m it gives 850 m³/h, and against 17 m it gives 1,090 m³/h: 145 % and 128 %.
    changes = LEVEL | {"pumps.level": None, "outlets.0.level": {"min": "27 m", "max": "36 m"}, "junctions": None}
    assert with_curve(catalog, changes)["pump"]["model"] == "roomy"
