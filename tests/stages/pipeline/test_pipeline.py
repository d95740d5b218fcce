"""The long section, the simulation's use in the design, restraint and burial, by hand."""

import math

import pytest
from pump_tables import workbook
from stations import CASES, ROOT, changed, load, message, problems, read_yaml, results, statuses

from reportgen.project.route import route

TRIP = read_yaml(CASES / "pipeline" / "pump-trip.yaml")
STEEL = read_yaml(CASES / "pipeline" / "buried-steel.yaml")
RIDGE = changed(
    {"pipes.0.profile": str(ROOT / "samples" / "transmission-survey.csv")},
    read_yaml(ROOT / "samples" / "transmission.yaml"),
)
WEIGHT = 998.2 * 9.80665


def profile_from(content, changes=None):
    project = load(changed({"pipes.0.profile": "survey.csv", **(changes or {})}, TRIP), {"survey.csv": content})
    return [figure for point in route(project.waterway)[0].profile for figure in (point.along, point.level)]


@pytest.mark.parametrize(
    "content",
    [
        "chainage,level (m)\n0+000,10\n1+250.5,32.5\n2+000,20\n",
        "Survey of the main\n\nLEVEL [m];CH. [m]\n10;0\n32,5;1250,5\n20;2000\n",
        "Station,Elevation\nkm,m\n7,10\n8.2505,32.5\n9,20\n",
        "distance,invert\n0 m,9.8 m\n1250.5 m,32.3 m\n2 km,19.8 m\n",
        "sta (ft),elevation (m)\n0+00,10\n41+02.6903,32.5\n65+61.6798,20\n",
        workbook([["Chainage (m)", "Pipe level (m)", "Remark"], [0, 10], ["1+250.5", 32.5, "road"], [2000, 20]]),
    ],
    ids=range(6),
)
def test_one_survey_however_it_was_saved(content):
    assert profile_from(content) == pytest.approx([0, 10, 1250.5, 32.5, 2000, 20], abs=1e-3)


def test_a_pipe_lies_at_its_cover_below_the_ground():
    assert profile_from("chainage (m),ground (m)\n0,10\n2000,20\n", {"pipes.0.cover": "1 m"}) == pytest.approx(
        [0, 8.8, 2000, 18.8]
    )


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("chainage,level\n0,10\n2000,20\n", "unit of length"),
        ("chainage,level (m)\n0+00,10\n20+00,20\n", "unit of length"),
        ("chainage (m),ground (m)\n0,10\n2000,20\n", "cover is needed"),
        ("chainage (m),level (m)\n0,10\n900,\n2000,20\n", "needs a chainage and a level"),
        ("x,y\n0,10\n", "no sheet holds"),
    ],
)
def test_a_doubtful_survey_is_refused(content, says):
    assert says in problems(changed({"pipes.0.profile": "survey.csv"}, TRIP), {"survey.csv": content})[0].message


def test_air_valves_and_washouts():
    # The ripple at 1,500 m is lower than the bore, and gets nothing.
    points = [(0, 0), (300, 20), (600, 5), (1500, 30), (1550, 29.9), (2000, 40)]
    found = results({"pipes.0.profile": [[f"{x} m", f"{z} m"] for x, z in points], "surge": None}, TRIP)
    assert [(each["chainage_m"], each["size_m"]) for each in found["air_valves"]] == [(300, 0.1), (1150, 0.1)]
    assert [(each["chainage_m"], each["size_m"]) for each in found["washouts"]] == [(600, 0.15)]


def test_a_crest_where_two_pipes_meet_has_one_air_valve():
    up, down = (
        {**TRIP["pipes"][0], "name": name, "length": "400 m", "profile": [["0 m", a], ["400 m", b]]}
        for name, a, b in (("up", "0 m", "30 m"), ("down", "30 m", "10 m"))
    )
    assert [each["pipe"] for each in results({"pipes": [up, down], "surge": None}, TRIP)["air_valves"]] == ["up"]


def test_the_working_pressure_is_that_in_the_dip():
    # Halfway along, the energy line is 110 m and half of the 2.906 m lost.
    found = results({"pipes.0.profile": [["0 m", "0 m"], ["1000 m", "-30 m"], ["2000 m", "5 m"]], "surge": None}, TRIP)
    assert found["pressure"]["pipes"]["main"]["working_pressure_pa"] == pytest.approx(WEIGHT * 141.453, rel=1e-4)


def test_class_test_pressure_and_thrust_follow_the_simulation():
    changes = {"pipes.0.rating": "16 bar", "pipes.0.outside_diameter": "420 mm", "pipes.0.fittings": ["dead_end"]}
    found = results(changes, TRIP)
    main = found["pressure"]["pipes"]["main"]
    assert main["design_pressure_pa"] == pytest.approx(WEIGHT * 188.36, rel=0.01)
    assert main["test_pressure_pa"] == pytest.approx(main["design_pressure_pa"] + 100e3)
    assert found["thrust_blocks"][0]["thrust_n"] == pytest.approx(main["test_pressure_pa"] * math.pi * 0.42**2 / 4)
    assert "fail" in statuses(found, "pipe.pressure")
    assert statuses(found, "surge.study") == set()


def test_a_pipe_typed_backwards_gives_the_same_surge():
    backwards = {
        "pipes.0.from": "reservoir",
        "pipes.0.to": "pumps",
        "pipes.0.profile": [["0 m", "5 m"], ["2000 m", "0 m"]],
    }
    forwards, turned = (results(changes, TRIP)["surge"] for changes in ({}, backwards))
    assert [turned[key] for key in ("min_pressure_pa", "max_pressure_pa")] == pytest.approx(
        [forwards["min_pressure_pa"], forwards["max_pressure_pa"]]
    )


def test_a_slow_valve_and_a_relief_valve_lessen_the_peak():
    # A flywheel keeps the loss of power mild, so that the valve governs: 110 m and Joukowsky's 81.1 m.
    base = {
        "pumps.efficiency": "80 %",
        "motors.poles": "4",
        "site.supply.frequency": "50 Hz",
        "surge": {"flywheel": "300 kg m2"},
    }
    sudden = results(base | {"surge.valve_closure.time": "0 s"}, TRIP)["surge"]
    assert sudden["max_pressure_pa"] > WEIGHT * 186
    # Closed slowly, the head only rises to shut-off: 2 m and 4/3 of 110.9 m.
    slow = results(base | {"surge.valve_closure": {"time": "400 s", "k": "1000"}}, TRIP)["surge"]
    assert slow["station_max_head_m"] == pytest.approx(149.9, rel=0.02)
    relieved = results({"surge.relief_valve": {"bore": "200 mm", "pressure": "130 m"}}, TRIP)["surge"]
    assert relieved["station_max_head_m"] == pytest.approx(130.2, abs=0.5)


def test_the_ridge_fails_unprotected_and_passes_with_its_vessel():
    assert results(base=RIDGE)["status"] == "pass"
    assert "column parts" in message(results({"surge": {}}, RIDGE), "surge.minimum_pressure")


def test_the_lowest_outlet_level_is_simulated_too():
    fixed, moving = (
        results({"outlets.0.level": {"min": low, "max": "175 m"}}, RIDGE)["surge"] for low in ("175 m", "170 m")
    )
    assert moving["min_pressure_pa"] < fixed["min_pressure_pa"] - WEIGHT * 3


def test_auto_takes_the_smallest_vessel_that_passes():
    vessel = {"surge.air_vessel.total_volume": None}
    found = results(vessel | {"surge.air_vessel.gas_volume": "auto"}, RIDGE)
    smaller = results(vessel | {"surge.air_vessel.gas_volume": f"{0.8 * found['surge']['gas_volume_m3']} m3"}, RIDGE)
    assert (found["status"], smaller["status"]) == ("pass", "fail")


def test_the_motors_inertia_by_nema():
    # 100 hp on 4 poles: 0.02 × 4 × 100^1.25 = 25.3 lb·ft².
    changes = {
        "pumps.inertia": None,
        "pumps.efficiency": "80 %",
        "motors": {"power": "100 hp", "poles": "4"},
        "site.supply.frequency": "60 Hz",
    }
    (step,) = [each for each in results(changes, TRIP)["steps"] if each["id"] == "inertia.inertia"]
    assert step["value"] == pytest.approx(25.298 * 0.042140, rel=1e-4)


def test_a_crest_is_held_by_weight_and_a_bend_by_restrained_joints():
    fittings = [{"type": "bend", "angle": "60 deg", "plane": "crest"}, "elbow_90", "dead_end"]
    crest, bend, end = results({"pipes.0.fittings": fittings, "pipes.0.test_pressure": "1000 kPa"}, STEEL)[
        "thrust_blocks"
    ]
    # pA = 519.1 kN, and concrete weighs 13.7 kN/m³ under water.
    # Friction is 0.3 × (2 × 18 × 1.2 × 0.813 + 4.884) = 12.00 kN/m.
    assert 1.5 * 519.1 / 13.7 <= crest["concrete_volume_m3"] < 1.02 * 1.5 * 519.1 / 13.7
    assert (bend["restrained_length_m"], end["restrained_length_m"]) == pytest.approx((64.88, 64.88), rel=1e-3)


def test_burial_by_hand():
    main = results({"pipes.0.material": "steel"}, STEEL)["burial"]["main"]
    # EI = 8,789 N·m, 0.061 E′R³ = 10,939 N·m and W = 41,067 Pa; the pipe weighs 1,557 N/m.
    bending = 8 * 41067 / 0.008**2 * (0.157 * 0.4025**2 * 8789 + 0.001609 * 2.75e6 * 0.4025**5) / 19728
    assert main["bending_stress_pa"] == pytest.approx(bending, rel=1e-3)
    assert main["flotation_factor"] == pytest.approx((8193.35 * 1.2 * 0.813 + 1557) / 5090.9, rel=1e-3)
    assert main["bed_pressure_pa"] == pytest.approx((41067 * 0.813 + 1557 + 4884) / (0.813 * 0.70711), rel=1e-3)
    assert main["trench_width_m"] == pytest.approx(1.413)


@pytest.mark.parametrize(
    ("cover", "earth", "impact"), [(2.2, 36_000, 0.43), (5, 18e3 * 2.3135 * 1.413, 0.15), (7, 18e3 * 2.7853 * 1.413, 0)]
)
def test_deep_cover_takes_marstons_load_only_on_a_rigid_pipe_and_less_impact(cover, earth, impact):
    deep = {"pipes.0.cover": f"{cover} m", "site.soil.backfill": "clay"}
    assert results(deep, STEEL)["burial"]["main"]["earth_pressure_pa"] == pytest.approx(18e3 * cover)
    rigid = {"name": "main", "length": "100 m", "material": "concrete", "outside_diameter": "813 mm", "wall": "60 mm"}
    main = results({"pipes": [rigid | {"surface": "road"}]} | deep, STEEL)["burial"]["main"]
    assert main["earth_pressure_pa"] == pytest.approx(earth, rel=1e-3)
    assert main["traffic_pressure_pa"] == pytest.approx(
        156_906 * (1 + impact) / ((2.25 + 2 * cover) * (0.2 + 2 * cover)), rel=1e-4
    )


def test_a_shallow_place_in_the_survey_governs_flotation_and_traffic():
    # The ground is 0.9065 m over the centre of an 813 mm pipe, which leaves 0.5 m.
    profile = [["0 m", "0 m", "1.6065 m"], ["50 m", "0 m", "0.9065 m"], ["100 m", "0 m", "1.6065 m"]]
    fittings = [{"type": "dead_end", "chainage": at} for at in ("0 m", "50 m")]
    changes = {"material": "steel", "length": "100 m", "profile": profile, "fittings": fittings}
    found = results({f"pipes.0.{key}": value for key, value in changes.items()}, STEEL)
    main, (deep, shallow) = found["burial"]["main"], found["thrust_blocks"]
    assert main["flotation_factor"] == pytest.approx((8193.35 * 0.5 * 0.813 + 1557) / 5090.9, rel=1e-3)
    assert main["traffic_pressure_pa"] == pytest.approx(156_906 * 1.5 / (3.25 * 1.2), rel=1e-3)
    friction = [2 * 18 * cover * 0.813 + 4.884 for cover in (1.2, 0.5)]
    ratio = shallow["restrained_length_m"] / deep["restrained_length_m"]
    assert ratio == pytest.approx(friction[0] / friction[1], rel=1e-3)


@pytest.mark.parametrize(("chainage", "status"), [("0+005", "warn"), ("3+000", "pass"), ("5+995", "warn")])
def test_restrained_joints_need_pipe_on_both_sides_of_a_bend(chainage, status):
    changes = {"site.soil.bearing": "0 kPa", "pipes.0.fittings": [{"type": "elbow_90", "chainage": chainage}]}
    assert statuses(results(changes, RIDGE), "thrust.block") == {status}


@pytest.mark.parametrize(("length", "expected"), [("1500 m", True), ("10 m", False)])
def test_only_a_long_suction_main_is_simulated(length, expected):
    intake = {"name": "intake", "from": "source", "to": "pumps", "length": length, "bore": "450 mm"}
    intake |= {"material": "ductile_iron", "wave_speed": "1000 m/s"}
    found = results({"pipes": [intake, RIDGE["pipes"][0] | {"from": "pumps", "to": "reservoir"}]}, RIDGE)
    assert (bool(statuses(found, "surge.suction")), statuses(found, "surge.study")) == (expected, set())
    if expected:
        # 500 m³/h runs at 0.8733 m/s.
        assert found["surge"]["pipes"]["intake"]["joukowsky_head_m"] == pytest.approx(89.05, rel=1e-3)


def test_a_short_duration_cannot_hide_a_parted_column():
    found = results({"surge": {"flywheel": "5 kg m2", "duration": "1 s"}}, RIDGE)
    assert statuses(found, "surge.minimum_pressure") == {"fail"}


def test_a_vessel_with_no_water_in_reserve_warns():
    gas = results(base=RIDGE)["surge"]["max_gas_volume_m3"]
    assert statuses(results({"surge.air_vessel.total_volume": f"{1.1 * gas} m3"}, RIDGE), "surge.air_vessel") == {
        "warn"
    }


def test_a_closing_valve_is_named_where_it_governs():
    assert "closing valve" in message(results({"surge.valve_closure.time": "1 s"}, RIDGE), "surge.minimum_pressure")


def test_an_open_tank_is_checked_at_the_highest_source_level():
    def highest(source):
        tank = {"open_tank": {"area": "20 m2", "top_level": "250 m"}}
        changes = {"surge": tank, "source.level": source, "pumps.impeller": None, "pumps.model": model}
        return next(each["value"] for each in results(changes, RIDGE)["checks"] if each["id"] == "surge.open_tank")

    model = results(base=RIDGE)["pump"]["model"]
    assert highest({"min": "101 m", "max": "103 m"}) == pytest.approx(highest("103 m"), abs=0.01)
