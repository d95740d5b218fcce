import re

import pytest
from stations import SAMPLES, calculate, changed, problems
from tenders import bill, clauses

import reportgen
from reportgen.tender.issue import issue
from reportgen.tender.quantities import nominal_size
from reportgen.tender.schedules import materials, site_test


def test_figures_are_rounded_the_safe_way():
    main = {"name": "main", "length": "1 m", "bore": "3 m", "roughness": "0 mm"}
    changes = {
        "pumps": {"flow": "4000 gpm", "level": "11 m", "efficiency": "80.9 %"},
        "pipes": [main],
        "outlets.0.level": "35.04 m",
    }
    # NPSHa = (101325 − 2339)/(998.2 × 9.80665) − 1 = 9.112 m, so NPSHr may be 8.112 m.
    si, us = (clauses(calculate(changes | {"project.units": units})) for units in ("si", "us"))
    assert "908 m³/h at a total head of 25 m" in si["duty"]
    assert "4,000 gpm at a total head of 82.2 ft" in us["duty"]
    assert "at least 80 %" in si["efficiency"]
    assert "at most 8.1 m" in si["npshr"]


def test_another_digit_is_kept_where_the_designs_pump_needs_it():
    changes = {"pumps": {"flow": "850 m3/h", "level": "11 m", "npshr": "8.105 m"}}
    assert "at most 8.11 m" in clauses(calculate(changes))["npshr"]


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_each_samples_pump_complies_with_its_own_tender(path):
    results = reportgen.calculate(reportgen.load(path))
    needs, curve = issue(results).requirements, results.curve
    assert results.status != "fail"
    if results.project.ram:
        pytest.skip("a ram has no curve")
    assert curve.head.at(needs.flow) >= 0.99 * needs.head
    assert curve.efficiency.at(needs.flow) >= needs.efficiency
    assert curve.npshr.at(needs.flow) <= needs.npshr
    assert curve.speed <= needs.speed


@pytest.mark.parametrize(
    ("clause", "applies", "does_not"),
    [
        ("priming", {}, {"pumps.level": "9 m"}),
        ("foot_valve", {}, {"pumps.suction": None}),
        ("thrust_blocks", {}, {"pipes.0.fittings": ["exit"]}),
        (
            "air_vessel",
            {"pipes.0.length": "600 m", "pipes.0.wave_speed": "1200 m/s", "pipes.0.size": "DN500", "junctions": None},
            {},
        ),
        ("speed_limit", {"pumps.speed": "auto", "pumps.flow": "750 m3/h"}, {"panels.starter": "vfd"}),
        ("suction_pressure", {"source.pressure": "2.5 bar", "outlets.0.pressure": "2.5 bar"}, {}),
        ("motorised_valve", {"pipes.0.fittings": ["motorised_valve", "exit"]}, {}),
        ("motor_terminals", {"panels.starter": "star_delta"}, {}),
        ("coupling", {}, {"tender.pump_type": "submersible"}),
    ],
)
def test_a_clause_appears_only_where_it_applies(clause, applies, does_not):
    assert clause in clauses(calculate(applies))
    assert clause not in clauses(calculate(does_not))


def test_every_clause_binds_and_is_numbered_three_deep_without_gaps():
    results = calculate()
    assert [id for id, text in clauses(results).items() if not re.search(r"\b(shall|may)\b", text)] == []
    pump = issue(results).parts["equipment"]["pump"]
    assert [clause.number for clause in pump] == [f"2.1.{number}" for number in range(1, len(pump) + 1)]


def test_the_tender_asks_nothing_that_the_designs_pump_cannot_do():
    assert "cross each" in clauses(calculate())["system_curves"]
    assert "cross each" not in clauses(calculate({"outlets.0.level": {"min": "20 m", "max": "36 m"}}))["system_curves"]
    assert "dry or submersible" in clauses(calculate())["pump_type"]


def test_the_bill_counts_every_set_of_every_station():
    bends = [{"type": "bend", "angle": "45 deg", "count": "2"}, {"type": "bend", "angle": "45 deg"}, "exit"]
    found = bill(calculate({"project.stations": "30", "pumps.standby": "1", "pipes.0.fittings": bends}))
    assert found["Pump with its motor and mounting"] == 60
    assert found["Pipe “suction”, 400 mm bore"] == 6 * 60
    assert found["Pipe “main”, DN710 PE100 PN8 to ISO 4427"] == 80 * 30
    assert found["Bend 45°, DN710"] == 90
    assert not [name for name in found if "Exit" in name]


def of_type(pump_type, changes=None):
    keys = {"pumps": {"flow": "850 m3/h", "level": "8 m", "efficiency": "80 %"}, "tender.pump_type": pump_type}
    return calculate(keys | (changes or {}))


@pytest.mark.parametrize(
    ("pump_type", "has", "lacks"),
    [
        ("end_suction", ["from the motor’s side", "bedplate", "suction gauge"], ["installed dry", "lifting chain"]),
        ("split_case", ["split along the shaft", "bedplate", "flexible coupling"], ["column", "IP68"]),
        ("multistage", ["number of stages", "bedplate"], ["with one stage", "column"]),
        ("vertical_turbine", ["line shaft", "discharge head", "ratchet", "IP55"], ["bedplate", "suction gauge"]),
        ("submersible", ["lifting chain", "oil chamber", "IP68"], ["bedplate", "well head", "suction gauge"]),
        ("borehole", ["well head", "flow sleeve", "IP68"], ["lifting chain", "hoist", "sump", "oil chamber"]),
    ],
)
def test_each_type_of_pump_has_its_own_clauses(pump_type, has, lacks):
    text = " ".join(clauses(of_type(pump_type)).values())
    assert [words for words in has if words not in text] == []
    assert [words for words in lacks if words in text] == []


def test_a_type_that_cannot_be_meant_is_refused():
    (problem,) = problems(changed({"tender.pump_type": "vertical turbine", "pumps.type": "split_case"}))
    assert (problem.key, problem.code) == ("tender.pump_type", "pump.two_types")
    (problem,) = problems(changed({"tender.pump_type": "borehole", "pumps.level": "5 m", "fluid.type": "sewage"}))
    assert "use submersible" in problem.message


def test_materials_follow_the_liquid_the_type_and_the_project():
    def table(results):
        return {results.wording.say(part): results.wording.say(rest) for part, *rest in materials.rows(results)}

    assert "Bronze" in table(of_type("split_case"))["Impeller"]
    assert "Grey cast iron" in table(of_type("submersible", {"fluid.type": "sewage"}))["Impeller"]
    assert "AISI 304" in table(of_type("borehole"))["Bowls"]
    own = table(calculate({"tender.materials": {"impeller": "duplex", "shaft": {"name": "Monel", "grades": "K-500"}}}))
    assert "S32205" in own["Impeller"] and "S32205" in own["Wear rings, sleeves"]
    assert own["Shaft"] == "Monel and K-500"
    assert "B16.1 class 125" in own["Flanges"]


def test_commercial_terms_are_printed_as_given():
    terms = {"validity": "90 days", "performance_bond": "5 %", "warranty": "45 days", "site_run": "90 min"}
    found = clauses(calculate({"tender": terms | {"delay_damages": {"per_day": "0.25 %", "most": "10 %"}}}))
    assert "90 days" in found["validity"] and "5 %" in found["performance_bond"]
    assert "45 days" in found["warranty"] and "90 min" in found["site_test"]
    assert "pay 0.25 % of" in found["delay_damages"] and "up to 10 %" in found["delay_damages"]
    assert not {"validity", "performance_bond", "delay_damages"} & clauses(calculate()).keys()


@pytest.mark.parametrize(
    ("units", "velocity", "pressure", "velocity_head", "efficiency"),
    # The handbook constants: 353.7 and 0.4085 for velocity, 2.31 ft a psi, and 367.1 and 5,303 for kW.
    [("si", 353.7, 0.10197, 0.05099, 100 / 367.1), ("us", 0.4085, 2.307, 1 / 64.35, 100 / 5303)],
)
def test_the_site_sheets_factors(units, velocity, pressure, velocity_head, efficiency):
    for is_submerged in (False, True):
        factors = [factor for rule in site_test.rules(1000, units, is_submerged) for factor in rule.factors.values()]
        assert factors == pytest.approx([velocity, pressure, velocity_head, efficiency], rel=3e-4)


def test_the_site_sheets_two_forms_of_head_agree_with_a_hand_calculation():
    # 250 kPa across the pump is 25.49 m; with 0.4 m between the gauges and (9 − 4)/19.61 m, it is 26.15 m.
    _, head, _ = site_test.rules(1000, "si", False)
    rest = {"gauge_height": 0.4, "discharge_velocity": 3, "suction_velocity": 2}
    general = head.general(discharge_pressure=220e3, suction_pressure=-30e3, density=1000, **rest)
    as_read = head.as_read(discharge_pressure=220, suction_pressure=-30, **rest, **head.factors)
    assert (general, as_read) == pytest.approx((26.15, 26.15), abs=0.005)


@pytest.mark.parametrize(("millimetres", "inches"), [(25, 1), (40, 1.5), (65, 2.5), (80, 3), (150, 6), (600, 24)])
def test_a_valves_size_in_inches_is_the_nominal_one(millimetres, inches):
    assert nominal_size(millimetres / 1000, "us") == pytest.approx(inches * 0.0254)
