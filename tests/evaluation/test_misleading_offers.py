"""Offers that look compliant and are not, and offers that look unusable and are not."""

import pytest
from bidders import POINTS, Bid, by_bidder, clause, curve, evaluation, offer, station, table
from stations import calculate
from subjects.kinds import SWITCHED
from tenders import clauses, text_of, undrawn

from reportgen.evaluation.conclusions import cautions
from reportgen.evaluation.words import judged
from reportgen.render.html.evaluation import render_evaluation
from reportgen.tender.issue import issue
from reportgen.tender.questions import Choice, Conductors, Winding

STATION = {"pumps.type": "split_case", "panels.starter": "star_delta", "building": {"hoist": "2 t"}}


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    return station(tmp_path_factory.mktemp("issued"), STATION)


def evaluated(issued, *bids):
    return evaluation(issued[0], {f"{at}.xlsx": bid.saved() for at, bid in enumerate(bids)})


def answered(issued, **answers):
    return by_bidder(evaluated(issued, Bid(issued[1], "A").answer(**answers)))["A"]


def test_words_that_contradict_a_clause_reject_the_offer(issued):
    wrong = {
        "pump_type": ("pump_type", "End suction"),
        "supply": ("supply", "415 V 60 Hz"),
        "starter": ("starter", "Direct on line"),
        "cable": ("cable", "3 x 16 mm2 aluminium"),
        "seal": ("seal", "None"),
    }
    found = answered(issued, **{id: words for id, (_, words) in wrong.items()})
    assert (found["verdict"], len(found["reasons"])) == ("rejected", len(wrong))
    for id, words in wrong.values():
        assert [each for each in found["reasons"] if each.startswith(clause(issued[1], id)) and words in each]


SPLIT, STAR_DELTA = Choice("pump_type", "split_case"), Choice("starter", "star_delta")
MAINS, CABLE = Winding(400, 50, 3), Conductors("copper", 70)


@pytest.mark.parametrize(
    ("expected", "words", "outcome"),
    [
        (SPLIT, "Horizontal split-casing", "pass"),
        (SPLIT, "Centrifugal", "by_hand"),
        (SPLIT, "Split case; end suction as an alternative", "by_hand"),
        (SPLIT, "ดูดปลายเพลา", "fail"),
        (Choice("pump_type", "grinder"), "Submersible", "by_hand"),
        (Choice("pump_type", "borehole"), "Multistage borehole submersible", "pass"),
        (STAR_DELTA, "Y-D", "pass"),
        (STAR_DELTA, "Wye-delta, closed transition", "pass"),
        (STAR_DELTA, "DOL", "fail"),
        (STAR_DELTA, "Not DOL", "by_hand"),
        (Choice("starter", "soft_starter"), "Soft starter with DOL bypass", "by_hand"),
        (MAINS, "400/690 V, 3 ph, 50 Hz", "pass"),
        (MAINS, "380-420V 50/60Hz", "pass"),
        (MAINS, "415 V 50 Hz", "pass"),
        (MAINS, "690 V 50 Hz", "fail"),
        (MAINS, "400 V single phase 50 Hz", "fail"),
        (MAINS, "400 V", "by_hand"),
        (MAINS, "400/3/50", "pass"),
        (Winding(480, 60, 3), "480/1/60", "fail"),
        (Winding(480, 60, 3), "460/3/50", "fail"),
        (Winding(480, 60, 3), "480Y/277V 3PH 60HZ", "pass"),
        (Winding(480, 60, 3), "460V 3~ 60Hz, 120V 1ph control", "pass"),
        (Choice("starter", "vfd"), "AC drive (soft start/stop)", "by_hand"),
        (Choice("starter", "vfd"), "Model 580, soft start and stop", "by_hand"),
        (Choice("starter", "vfd"), "VVVF with star-delta bypass", "by_hand"),
        (Choice("starter", "vfd"), "Soft starter", "fail"),
        (Choice("pump_type", "submersible"), "Submersible progressive cavity", "fail"),
        (Choice("pump_type", "submersible"), "Submersible grinder", "by_hand"),
        (Choice("pump_type", "end_suction"), "Vertical end suction", "by_hand"),
        (CABLE, "3 x 70 mm2, Al/PET screen, XLPE", "by_hand"),
        (CABLE, "3C x 70 mm2 copper, aluminium wire armoured", "pass"),
        (Winding(480, 60, 3), "460 V, 3 phases, 60 Hz", "pass"),
        (CABLE, "3 x 70 + 35 mm² Cu XLPE", "pass"),
        (CABLE, "3 x 95 mm2 copper", "pass"),
        (CABLE, "4C x 50 sq.mm copper", "fail"),
        (CABLE, "3 x 120 mm2 Al", "fail"),
        (CABLE, "2 x (3 x 35 mm2) copper", "by_hand"),
        (CABLE, "3 x 70 mm2", "by_hand"),
        (Conductors("copper", 35, 6), "3 x 35 mm2 copper", "by_hand"),
        (Conductors("copper", 35, 6), "6 x 16 mm2 copper", "fail"),
        (Conductors("aluminium", 70), "3 x 50 mm2 copper", "by_hand"),
    ],
)
def test_only_plain_words_are_judged(expected, words, outcome):
    assert judged(expected, words) == outcome


def test_no_surge_protection_is_a_true_answer_where_none_is_bought(issued):
    assert answered(issued, surge="None")["verdict"] == "compliant"


def test_a_closed_question_has_a_list_whose_choices_are_understood(issued):
    bid = Bid(issued[1], "A")
    lists = {str(each.sqref): each.formula1 for each in bid.data.data_validations.dataValidation if each.type == "list"}
    for name, expected in (("pump_type", SPLIT), ("starter", STAR_DELTA)):
        outcomes = [judged(expected, each) for each in lists[bid.cell(name).coordinate].strip('"').split(",")]
        assert sorted(outcomes) == ["fail"] * (len(outcomes) - 1) + ["pass"]


def test_what_cannot_be_judged_is_counted_and_listed(issued):
    found = evaluated(issued, Bid(issued[1], "A").answer(materials="As our standard"))
    points = by_bidder(found)["A"]["open_points"]
    assert [each for each in points if each.startswith(clause(issued[1], "materials")) and "As our standard" in each]
    assert issued[1].wording.say(found.assessments[0].standing) == f"Compliant, subject to {len(points)} checks"


@pytest.mark.parametrize(("share", "verdict"), [(1.0, "compliant"), (1.08, "rejected")])
def test_the_worse_of_power_and_efficiency_is_judged(issued, share, verdict):
    rows = ["bidder,price,speed (rpm),flow (m3/h),head (m),efficiency (%),npshr (m),power (kW)"]
    for flow, head, efficiency, npshr in POINTS:
        power = share * 9.789 * flow / 36 * head / efficiency if efficiency else 45
        rows.append(f"A,100,1470,{flow},{head},{efficiency},{npshr},{power:.2f}")
    found = by_bidder(evaluation(issued[0], {"offers.csv": "\n".join(rows)}))["A"]
    assert (found["verdict"], "power gives" in found["text"]) == (verdict, verdict == "rejected")


def test_a_pump_at_a_hundredth_of_the_others_price_is_flagged(issued):
    bids = [Bid(issued[1], name) for name in "ABC"]
    for bid, price in zip(bids, (250, 25_000, 26_000), strict=True):
        bid.prices[0].value = price
    found = evaluated(issued, *bids)
    said = " ".join(map(issued[1].wording.say, cautions(found)))
    assert "abnormally low in what is offered by A." in said
    assert [bool(each["questions"]) for each in by_bidder(found).values()] == [True, False, False]
    assert "25,500" not in " ".join(by_bidder(found)["A"]["questions"])


def test_a_main_at_nothing_is_flagged_with_no_other_offer(issued):
    bid = Bid(issued[1], "A")
    next(cell for cell in bid.prices if "“main”" in bid.bill.cell(cell.row, 3).value).value = 0
    assert "abnormally low" in by_bidder(evaluated(issued, bid))["A"]["text"]


@pytest.mark.parametrize(("head", "verdict"), [(80, "compliant"), (85, "rejected")])
def test_a_shut_off_head_above_the_pipes_rating_is_rejected(issued, head, verdict):
    # PN8 is 81.7 m of water. The main's lowest point is 0.5 m above the highest source.
    assert "82 m" in clauses(issued[1])["shut_off"]
    assert answered(issued, shut_off_head=head, casing_test=2000)["verdict"] == verdict


def test_a_curve_above_the_limit_is_rejected_whatever_is_stated(issued):
    steep = [(0, 90, *POINTS[0][2:]), *POINTS[1:]]
    found = by_bidder(evaluation(issued[0], {"offers.csv": table(offer("A", points=steep))}))["A"]
    assert [each for each in found["reasons"] if each.startswith(clause(issued[1], "shut_off"))]


def test_a_pressure_vessels_rating_limits_the_shut_off_head():
    found = calculate(None, SWITCHED)
    tender = issue(found)
    rating = next(each.least for each in tender.questions if each.id == "vessel_rating")
    # The street gives up to 350 kPa, at the vessel's level.
    assert tender.requirements.shut_off_head == pytest.approx((rating - 350e3) / 9789, abs=1)


@pytest.mark.parametrize(
    ("code", "verdict"), [("IP69K", "rejected"), ("IP68/IP69K", "compliant"), ("IP66/68", "compliant")]
)
def test_a_jet_test_is_no_immersion_test(tmp_path, code, verdict):
    submerged = {"pumps.type": "submersible", "pumps.suction": None, "pumps.level": "9 m", "building": {"hoist": "2 t"}}
    assert answered(station(tmp_path, submerged), motor_enclosure=code)["verdict"] == verdict


@pytest.mark.parametrize(
    ("relay", "verdict"),
    [(1250, "rejected"), ("200-400 A", "rejected"), ("70-150A", "compliant"), ("60 A to 400 A", "compliant")],
)
def test_an_overload_relays_range_holds_its_setting(issued, relay, verdict):
    assert 70 < issued[1].panel.overload_setting < 150
    assert answered(issued, overload=relay)["verdict"] == verdict


def test_one_minor_blank_is_ranked_and_asked_for(issued):
    found = answered(issued, motor_make=None)
    assert (found["verdict"], found["rank"], len(found["questions"])) == ("compliant", 1, 1)
    assert found["questions"][0].startswith(clause(issued[1], "motor_type"))


def test_figures_as_the_trade_writes_them(issued):
    typed = {"overload": "110-150A", "pressure_gauge": "0-6 bar", "hoist": "3 ton", "breaker": "320AT/400AF"}
    bid = Bid(issued[1], "A").answer(**typed, breaker_frame="400AF")
    bid.prices[0].value, bid.prices[1].value = "USD 25,200.00", "incl."
    read = evaluated(issued, bid).assessments[0].offer
    assert [read.number(id) for id in (*typed, "breaker_frame")] == [150, 6e5, 3000, 320, 400]
    assert list(read.unit_prices.values())[:2] == [25_200, 0]


def test_prices_in_two_currencies_are_not_ranked_in_silence(issued):
    bids = [Bid(issued[1], "A", "USD 100"), Bid(issued[1], "B", "THB 3000")]
    assert "THB and USD" in " ".join(map(issued[1].wording.say, cautions(evaluated(issued, *bids))))


def test_an_unreadable_cell_costs_only_its_own_offer(issued):
    spoilt = curve()
    spoilt[2] = (spoilt[2][0], "about thirty", *spoilt[2][2:])
    found = by_bidder(evaluation(issued[0], {"offers.csv": table(offer("A"), offer("B", points=spoilt), offer("C"))}))
    assert {name: each["verdict"] for name, each in found.items()} == {
        "A": "compliant",
        "C": "compliant",
        "B": "unreadable",
    }
    assert "about thirty" in found["B"]["text"]


def test_the_report_sets_the_offers_side_by_side_and_gives_the_questions(issued):
    bids = Bid(issued[1], "A").answer(motor_make=None), Bid(issued[1], "B").answer(starter="<b>DOL")
    with undrawn:
        page = text_of(render_evaluation(evaluated(issued, *bids)))
    assert "<b>DOL" in page.split("The offers side by side")[-1].split("The offers, clause by clause")[0]
    assert "Please state" in page.split("Questions to the bidders")[-1]


@pytest.mark.parametrize(
    ("typed", "price"),
    [("Included in 1.1", 0), ("N/C", 0), ("1,200.00 ea", 1200), ("25,200/-", 25_200), ("25.200", None)],
)
def test_a_price_is_read_or_asked_for_and_never_a_thousand_times_too_small(issued, typed, price):
    bid = Bid(issued[1], "A")
    bid.prices[1].value = typed
    assert evaluated(issued, bid).assessments[0].offer.unit_prices.get("1.2") == price


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ({"hoist": "2.000 kg"}, "incomplete"),
        ({"delivery": "16-20 weeks"}, "compliant"),
        ({"warranty": "None"}, "rejected"),
    ],
)
def test_other_ways_to_answer(issued, answers, verdict):
    assert answered(issued, **answers)["verdict"] == verdict


def test_on_a_drive_the_stated_shut_off_head_is_tested_too(tmp_path):
    driven = station(tmp_path, STATION | {"panels.starter": "vfd"})
    found = answered(driven, shut_off_head=95, casing_test=2000)
    assert [each for each in found["reasons"] if each.startswith(clause(driven[1], "shut_off"))]


def test_a_table_that_lists_a_grinder_is_rejected_where_a_submersible_is_required(tmp_path):
    path, found = station(tmp_path, {"pumps.type": "submersible", "pumps.suction": None, "pumps.level": "9 m"})
    offers = table(offer("A", more=["grinder"]), more=["type"])
    reasons = by_bidder(evaluation(path, {"offers.csv": offers}))["A"]["reasons"]
    assert [each for each in reasons if each.startswith(clause(found, "pump_type"))]
