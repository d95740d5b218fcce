"""Sump, building, energy and the size of the main, by hand."""

import pytest
from stations import CASES, LEVEL, ROOT, read_yaml, results, statuses

SUMP = read_yaml(CASES / "networks" / "sump.yaml")
POWER = read_yaml(CASES / "station" / "power.yaml")
AUTO = {"pipes": [{"name": "main", "length": "1 km", "material": "ductile_iron", "size": "auto", "class": "K9"}]}


def test_levels_and_bay():
    sump = results({"pumps.duty": "2", "pumps.flow": "240 L/s"}, SUMP)["sump"]
    assert [sump["stop_level_m"], *sump["start_levels_m"]] == pytest.approx([2, 2 + 10.8 / 9, 3.35])
    assert (sump["bell_level_m"], sump["floor_level_m"], sump["bay_width_m"]) == pytest.approx((1.01, 0.86, 0.6))


def test_the_volume_takes_the_pumps_greatest_flow_once_a_curve_is_known():
    found = results(LEVEL | {"sump.starts_per_hour": "6", "source.level": {"min": "10 m", "max": "13.4 m"}})
    assert found["sump"]["active_volume_m3"] == pytest.approx(1050 / 3600 * 600 / 4, rel=1e-4)


def test_a_subject_that_is_not_used_has_no_checks_and_no_results():
    found = results()
    assert not {"sump", "sewage", "building"} & found.keys()
    assert not [check for check in found["checks"] if check["id"].startswith(("sump", "sewage", "building", "energy"))]


def test_sewage():
    found = results({"fluid.type": "sewage", "sump.average_inflow": "30 L/s", "pumps.duty": "2"}, SUMP)
    expected = {"fill_time_s": 5.4 / 0.03, "least_velocity_m_s": 0.8488, "firm_capacity_m3_s": 0.06}
    assert {key: found["sewage"][key] for key in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("pump_type", "hoist"), [("split_case", 1000), ("submersible", 2000)])
def test_foundation_and_hoist(pump_type, hoist):
    masses = {"pump_mass": "900 kg", "motor_mass": "800 kg", "bedplate_mass": "200 kg", "water_mass": "100 kg"}
    building = results({"building": masses, "tender.pump_type": pump_type})["building"]
    assert (building["foundation_load_n"], building["hoist_kg"]) == pytest.approx((1.2 * 2000 * 9.80665, hoist))


def test_energy_and_life_cycle_cost():
    economics = {
        "hours_per_year": "3000",
        "energy_price": "0.2",
        "years": "10",
        "discount_rate": "8 %",
        "pump_price": "5000",
        "upkeep": "400",
    }
    energy = results({"economics": economics, "pumps.standby": "1"}, POWER)["energy"]
    # 8.2919 kW for 432 m³/h. Interest tables give 6.7101 for ten years at 8 %.
    assert energy["specific_energy_kwh_m3"] == pytest.approx(8.2919 / 432, rel=1e-3)
    assert energy["yearly_energy_kwh"] == pytest.approx(24876, rel=1e-3)
    assert energy["life_cycle_cost"] == pytest.approx(10000 + 6.7101 * (4975.1 + 400), rel=1e-3)
    flat = results({"economics": economics | {"discount_rate": "0 %"}}, POWER)["energy"]
    assert flat["life_cycle_cost"] == pytest.approx(5000 + 10 * 5375.1, rel=1e-3)


@pytest.mark.parametrize(("starter", "efficiency"), [("direct_on_line", 0.85), ("vfd", 0.85 * 0.97)])
def test_a_table_of_flows(starter, efficiency):
    # On a level system, two pumps take twice the 74.85 kW that one takes for 900 m³/h.
    periods = [{"flow": "1800 m3/h", "hours": "100"}, {"flow": "900 m3/h", "hours": "1000 h"}]
    changes = LEVEL | {
        "pumps.duty": "2",
        "pumps.flow": "1790 m3/h",
        "motors.efficiency": "85 %",
        "panels.starter": starter,
    }
    found = results(changes | {"economics.flow_duration": periods})
    assert found["energy"]["yearly_energy_kwh"] == pytest.approx(74.858 / efficiency * 1200, rel=1e-3)


def test_without_prices_the_main_is_sized_by_velocity():
    # 120 L/s runs at 1.63 m/s in DN300's 305.6 mm, and at 1.23 m/s in DN350's 352.7 mm.
    found = results(AUTO, POWER)
    assert found["pipe_sizes"]["main"]["size"] == "DN350"
    assert found["design"]["pipes"]["main"]["bore_m"] == pytest.approx(0.3527)
    assert [each["size"] for each in found["pipe_sizes"]["main"]["compared"]] == [
        f"DN{size}" for size in range(200, 501, 50)
    ] + ["DN600"]


@pytest.mark.parametrize(("hours", "size"), [("10", "DN250"), ("8000", "DN400")])
def test_with_prices_the_main_is_sized_by_life_cycle_cost(hours, size):
    # At 8000 h a metre of head costs 1.843 kW × 8000 × 0.1 × 11.47 = 16,900. DN400 loses 1.8 m less than DN350.
    # DN200 is cheapest of all, and runs too fast.
    prices = {"DN200": "50 /m", "DN250": "100 /m", "DN300": "120 /m", "DN350": "140 /m", "DN400": "48.77 /ft"}
    found = results(
        AUTO | {"pipes.0.prices": prices, "economics": {"hours_per_year": hours, "energy_price": "0.1"}}, POWER
    )
    assert found["pipe_sizes"]["main"]["size"] == size
    assert statuses(found, "pipe.velocity") == {"pass"}


def test_a_size_that_the_pump_or_the_sewage_rules_out_is_not_taken():
    # One of three pumps gives 40 L/s: 0.55 m/s in DN300, and 0.80 m/s in DN250.
    assert results(AUTO | {"fluid.type": "sewage", "pumps.duty": "3"}, POWER)["pipe_sizes"]["main"]["size"] == "DN250"
    # At 850 m³/h the pump has 0.7 m to spare. DN450 loses 4 m, DN600 0.95 m and DN700 0.44 m.
    found = results(AUTO | {"junctions": None})
    assert (found["pipe_sizes"]["main"]["size"], statuses(found, "pump.duty")) == ("DN700", {"pass"})


def test_the_projects_price_overrides_the_catalogs_and_its_type_sets_the_hoist():
    sample = read_yaml(ROOT / "samples" / "sewage.yaml")
    base = {"pumps.catalog": str(ROOT / "samples" / "sewage-pumps.csv"), "tender": None}
    listed, quoted = (results(base | {"economics.pump_price": price}, sample) for price in (None, "10400"))
    assert quoted["energy"]["life_cycle_cost"] - listed["energy"]["life_cycle_cost"] == pytest.approx(2 * 1000)
    assert listed["building"]["heaviest_part_kg"] == pytest.approx(600 * 0.45359237)
