"""A wet well of 2.4 m, which is 4.524 m², under pumps of 30 L/s. The figures are worked by hand."""

import pytest
from stations import ROOT, changed, message, problems, results, statuses, step
from subjects.kinds import DRAINAGE, LIFT_STATION, OBLONG

import reportgen
from reportgen.tender.issue import issue
from reportgen.tender.kinds.checklist import checklist


def well(changes=None):
    return results(changes, LIFT_STATION)


def test_the_levels_stand_in_order():
    # 30 L/s for a quarter of 6 min is 2.7 m³, which is 0.597 m deep.
    sump = well({"source.level.max": "10.6 m"})["sump"]
    levels = [sump["low_alarm_level_m"], *sump["start_levels_m"], sump["standby_level_m"], sump["alarm_level_m"]]
    assert levels == pytest.approx([9.85, 10.597, 10.747, 10.897], abs=1e-3)


def test_a_chosen_alarm_is_not_below_the_highest_water():
    assert well()["sump"]["alarm_level_m"] == 11.5


def test_the_cycle_at_each_inflow():
    # V / q + V / (Q − q), at a third of the average, at the average and at half the pump's flow.
    times = [cycle["cycle_time_s"] for cycle in well()["sump"]["cycles"]]
    assert times == [pytest.approx(1111.3, abs=0.1), pytest.approx(460.2, abs=0.1), pytest.approx(360), None]


def test_a_set_start_level_gives_the_cycles_and_the_retention():
    found = well({"sump.start_level": "11 m"})
    assert found["sump"]["cycles"][2]["cycle_time_s"] == pytest.approx(4 * 4.524 / 0.03, abs=0.1)
    # The main holds 7.315 m³.
    assert found["sewage"]["retention_time_s"] == pytest.approx((7.315 + 4.524) / 0.008, abs=0.5)
    assert found["sump"]["active_volume_m3"] == pytest.approx(2.7)


def test_a_second_pump_cycles_on_what_the_first_leaves():
    # Each gives 15 L/s, on 1.35 m³. At 20 L/s the well fills at 5 L/s, and empties at 10 L/s.
    cycles = well({"pumps.duty": "2", "sump.average_inflow": "20 L/s"})["sump"]["cycles"]
    assert {"inflow_m3_s": 0.02, "cycle_time_s": pytest.approx(270 + 135)} in cycles


@pytest.mark.parametrize(
    ("changes", "volume"),
    [({}, 4.524 * 2.5), ({"sump.overflow_level": "12.5 m", "sump.extra_storage": "10 m3"}, 14.524)],
)
def test_the_storage_reaches_from_the_alarm_to_the_first_overflow(changes, volume):
    assert well(changes)["sewage"]["emergency_storage_s"] == pytest.approx(volume / 0.008, rel=1e-4)


def test_a_generator_stands_in_for_storage():
    supply = {"voltage": "400 V", "frequency": "50 Hz", "generator": "auto"}
    assert statuses(well({"site.supply": supply}), "wet_well.storage") == {"pass"}


def test_the_air():
    found = well()
    assert found["sewage"]["ventilation_m3_s"] * 3600 == pytest.approx(30 * 4.524 * 5.3, rel=1e-4)
    # 30 L/s at 3 m/s needs 0.01 m².
    assert step(found, "air.vent_bore") == pytest.approx(0.1128, abs=1e-4)


@pytest.mark.parametrize(
    ("station", "changes", "factor"),
    [
        # Wall 203.5 kN, base 85.3 kN and soil 163.0 kN, against 277.2 kN.
        (LIFT_STATION, {}, 1.630),
        # A flood soaks the ground to the top: soil 134.3 kN, against 355.7 kN.
        (LIFT_STATION, {"site.flood_level": "15 m"}, 1.190),
        # A plastic wall weighs nothing: base 85.3 kN and soil 249.9 kN, against 216.0 kN.
        (LIFT_STATION, {"sump.wall": "10 mm"}, 1.552),
        # Wall 269.0 kN, base 112.8 kN and soil 214.2 kN, against 367.2 kN.
        (OBLONG, {}, 1.623),
    ],
)
def test_flotation(station, changes, factor):
    assert results(changes, station)["sump"]["flotation_factor"] == pytest.approx(factor, abs=2e-3)


def test_a_well_of_unknown_walls_is_not_checked_and_a_dry_one_cannot_float():
    assert statuses(well({"sump.wall": None}), "wet_well.flotation") == {"not_checked"}
    dry = well({"site.water_table": "8 m", "sump.base": "50 mm"})
    assert (statuses(dry, "wet_well.flotation"), dry["sump"]["flotation_factor"]) == ({"pass"}, None)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"sump.area": "4 m2"}, "sump"),
        ({"sump.base.diameter": "2.6 m"}, "sump"),
        ({"sump.start_level": "10 m"}, "sump.start_level"),
        ({"sump.minimum_inflow": "9 L/s"}, "sump.minimum_inflow"),
        ({"sump": {"start_level": "11 m"}}, "sump"),
        ({"sump": {"length": "3 m"}}, "sump"),
    ],
)
def test_a_well_that_cannot_be_meant_is_refused(changes, key):
    assert [problem.key for problem in problems(changed(changes, LIFT_STATION))] == [key]


def test_the_sample_answers_each_item_of_the_checklist():
    answers = list(checklist(issue(reportgen.calculate(reportgen.load(ROOT / "samples" / "sewage.yaml")))))
    assert {each.status for each in answers} == {"pass", None}
    left = [each.item.key for each in answers if not (each.checks or each.clauses)]
    assert left == ["checklist.discharge", "checklist.site"]


def test_a_flood_that_stays_below_the_ground_still_lifts_the_well():
    by_flood, by_groundwater = (well({f"site.{key}": "13.9 m"})["sump"] for key in ("flood_level", "water_table"))
    assert by_flood["flotation_factor"] == by_groundwater["flotation_factor"] < 1.4


@pytest.mark.parametrize(
    ("station", "plan", "fits"),
    [
        # A bell of 150 mm takes a pump of 0.6 m. Two of them need a circle of 1.2 m.
        (LIFT_STATION, {"diameter": "1.15 m"}, False),
        (LIFT_STATION, {"diameter": "1.25 m"}, True),
        (LIFT_STATION, {"length": "60 m", "width": "0.55 m"}, False),
        (LIFT_STATION, {"length": "0.65 m", "width": "1.25 m"}, True),
        # Each of four bays is 1.82 m by 5.23 m.
        (DRAINAGE, {"length": "1000 m", "width": "1.5 m"}, False),
        (DRAINAGE, {"length": "5.5 m", "width": "7.5 m"}, True),
    ],
)
def test_the_pumps_fit_the_shape_of_the_plan_and_not_only_its_area(station, plan, fits):
    assert ("warn" not in statuses(results({"sump": plan}, station), "sump.fit")) == fits


@pytest.mark.parametrize(("people", "status"), [("5", "pass"), ("40", "fail")])
def test_only_one_household_does_without_a_standby(people, status):
    pumps = {"type": "grinder", "flow": "0.8 L/s", "level": "9.4 m"}
    demand = {"population": people, "per_person": "200 L/d", "peak_factor": "4"}
    assert statuses(well({"pumps": pumps, "demand": demand, "sump.average_inflow": None}), "sewage.firm_capacity") == {
        status
    }


def test_a_pump_above_sewage_is_not_advised_a_foot_valve():
    found = well({"pumps.type": "end_suction", "pumps.level": "12 m"})
    assert "self-priming" in message(found, "pump.priming") and "foot_valve" not in message(found, "pump.priming")


def test_an_overflow_above_the_top_is_never_reached():
    assert well({"sump.overflow_level": "17 m"})["sewage"] == well()["sewage"]
