"""An offer is held to what the clauses say: to no less, and to no more."""

from dataclasses import replace

import pytest
from bidders import Bid, by_bidder, evaluation, offer, station, table
from tenders import clauses

from reportgen.evaluation.answers import answer_findings, power_remarks
from reportgen.evaluation.offer import Answer, Offer
from reportgen.tender.issue import issue

STATIONS = {
    "dry": {"tender.pump_type": "split_case", "motors.power": "110 kW"},
    "borehole": {"tender.pump_type": "borehole", "pumps.suction": None, "pumps.level": "5 m"},
    "wet motor": {"tender.pump_type": "end_suction", "motors.type": "submersible"},
    "nec": {"site.supply": {"voltage": "460 V", "frequency": "60 Hz", "code": "NEC"}, "motors.power": "125 hp"},
}


@pytest.fixture(scope="module")
def stations(tmp_path_factory):
    return {name: station(tmp_path_factory.mktemp(name), changes) for name, changes in STATIONS.items()}


@pytest.mark.parametrize(
    ("name", "question", "text", "number", "outcome"),
    [
        ("dry", "pump_make", "TBA", None, "not_stated"),
        ("dry", "pump_make", "To be advised.", None, "not_stated"),
        ("dry", "pump_make", "Complies", None, "not_stated"),
        ("dry", "pump_make", "Nova NA 250", None, "by_hand"),
        ("dry", "materials", "?", None, "not_stated"),
        ("dry", "seal", "No", None, "not_stated"),
        ("dry", "seal", "Complies", None, "by_hand"),
        ("dry", "years_built", "2024", 2024, "by_hand"),
        ("dry", "test_grade", "ISO 9906 3B", None, "fail"),
        ("dry", "test_grade", "1U", None, "pass"),
        ("dry", "insulation_class", "B", None, "fail"),
        ("dry", "motor_enclosure", "TEFC", None, "by_hand"),
        ("wet motor", "motor_enclosure", "IP55", None, "fail"),
        ("borehole", "motor_enclosure", "TEFC", None, "fail"),
        ("borehole", "motor_enclosure", "IPX4", None, "fail"),
        ("borehole", "motor_enclosure", "IPX8", None, "by_hand"),
        ("borehole", "insulation_class", "Y, wet PVC wire", None, "by_hand"),
        ("borehole", "insulation_class", "B", None, "by_hand"),
        ("borehole", "insulation_class", "", None, "not_stated"),
        # 125 hp is 93.21 kW, which the clause prints as 93.2 kW.
        ("nec", "motor_output", "93.2 kW", 93_200, "pass"),
        ("nec", "motor_output", "93 kW", 93_000, "fail"),
        ("nec", "breaker", "200", 200, "by_hand"),
        ("dry", "breaker", "100", 100, "fail"),
        ("nec", "panel_enclosure", "Type 12", None, "by_hand"),
        ("nec", "panel_enclosure", "12", None, "by_hand"),
        ("nec", "starter_size", "NEMA 00", None, "fail"),
        ("nec", "starter_size", "Size 6", None, "pass"),
    ],
)
def test_an_answer_is_judged_by_its_clause(stations, name, question, text, number, outcome):
    bid = Offer("A", "", answers={question: Answer(text, number)})
    (finding,) = answer_findings(issue(stations[name][1]), bid, None)
    assert finding.outcome == outcome


def test_a_stated_power_that_the_motor_does_not_cover_is_remarked_on(stations):
    # With the margin of 1.1, a motor of 110 kW covers 100 kW.
    results = stations["dry"][1]
    bid = Offer("A", "", answers={"motor_output": Answer("110", 110e3)})
    for power, count in ((99e3, 0), (101e3, 1)):
        stated = replace(bid, answers={**bid.answers, "greatest_power": Answer("x", power)})
        assert len(list(power_remarks(issue(results), stated, results))) == count


def test_a_pump_of_another_type_is_rejected(stations):
    offers = [offer(name, more=[name]) for name in ("split case", "end suction")]
    found = by_bidder(evaluation(stations["dry"][0], {"offers.csv": table(*offers, more=["type"])}))
    assert found["split case"]["compliant"]
    assert "end-suction" in found["end suction"]["text"]
    assert found["end suction"]["verdict"] == "rejected"


@pytest.mark.parametrize(("poles", "verdict"), [(None, "compliant"), ("4", "rejected")])
def test_a_slower_pump_complies_unless_the_project_sets_the_poles(tmp_path, poles, verdict):
    path, results = station(tmp_path, {"motors.poles": poles})
    assert by_bidder(evaluation(path, {"offers.csv": table(offer("A", speed=980))}))["A"]["verdict"] == verdict
    asked = next(each for each in issue(results).questions if each.id == "poles")
    assert asked.has_limit == ("4 poles" in clauses(results)["motor_type"]) == bool(poles)


def test_the_clauses_give_the_terms_in_full_and_the_head_that_is_costed(tmp_path):
    changes = {
        "tender": {"delay_damages": {"per_day": "0.025 %", "most": "10.25 %"}, "quantity_variation": "12.25 %"},
        "economics": {"hours_per_year": "4000", "energy_price": "0.1", "discount_rate": "10.25 %"},
        # Two pumps in series lift 52 m, and the pipe is too wide to lose any head.
        "pumps.duty": "2",
        "pumps.arrangement": "series",
        "pumps.suction": None,
        "outlets.0.level": "62 m",
        "pipes": [{"name": "main", "length": "1 m", "bore": "3 m", "roughness": "0 mm"}],
    }
    found = clauses(station(tmp_path, changes)[1])
    assert "0.025 % of the contract’s price, up to 10.25 %" in found["delay_damages"]
    assert "12.25 %" in found["variation"]
    assert "26 m" in found["duty"]
    assert "a head of 52 m" in found["evaluation"]
    assert "10.25 %" in found["evaluation"]


def test_the_pumps_make_is_asked_though_any_maker_may_bid(tmp_path):
    results = station(tmp_path, {"tender.clauses.drop": ["standard_product"]})[1]
    asked = {each.id for each in issue(results).questions}
    assert "pump_make" in asked
    assert "years_built" not in asked


def test_an_item_of_the_projects_own_is_priced_though_it_has_no_clause(tmp_path):
    path, results = station(tmp_path, {"tender.items": [{"description": "Flow meter", "quantity": "2"}]})
    bid = Bid(results, "A", 0).answer(heaviest_part=10)
    (price,) = [cell for cell in bid.prices if bid.bill.cell(cell.row, 3).value == "Flow meter"]
    price.value = 700
    found = by_bidder(evaluation(path, {"a.xlsx": bid.saved()}))["A"]
    assert (found["verdict"], found["total_price"]) == ("compliant", 1400)
    assert [remark for remark in found["remarks"] if "at nothing" not in remark] == []
