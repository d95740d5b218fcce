"""schedules.xlsx: as it is issued, and as bidders return it."""

import io
import re
import zipfile

import openpyxl
import pytest
from bidders import Bid, by_bidder, clause, curve, evaluation, offer, station, table
from stations import calculate
from typer.testing import CliRunner

import reportgen
from reportgen.cli.main import app
from reportgen.core.phrases import languages
from reportgen.render.excel.workbook import render_xlsx
from reportgen.tender.issue import issue

STATION = {
    "project.stations": "3",
    "project.revision": "A",
    "fluid.type": "sewage",
    "pumps.suction.0.fittings": [],
    "pumps.standby": "1",
    "panels.starter": "star_delta",
    "building": {"hoist": "2 t"},
    "tender.validity": "90 days",
    "economics": {"hours_per_year": "4000", "energy_price": "0.1", "currency": "EUR"},
}


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    return station(tmp_path_factory.mktemp("issued"), STATION)


def judged(issued, bid):
    (found,) = by_bidder(evaluation(issued[0], {"bid.xlsx": bid.saved()})).values()
    return found


def quantities(results):
    return sum(row.item.total for group in issue(results).bill for row in group.rows)


def cells(content):
    book = openpyxl.load_workbook(io.BytesIO(content), rich_text=False)
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]


def test_the_workbook_is_repeatable_and_names_no_pump(issued):
    content = render_xlsx(issue(issued[1]))
    assert content == render_xlsx(issue(reportgen.calculate(reportgen.load(issued[0]))))
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        everything = "".join(book.read(name).decode() for name in book.namelist())
    assert "2000-01-01" in everything
    assert not re.search("Example|250-330|DRAFT", everything)


def test_each_amount_is_live_and_each_total_covers_its_items(issued):
    bid = Bid(issued[1], None, None)
    assert bid.prices
    for price in bid.prices:
        quantity, amount = price.offset(column=-1), price.offset(column=1)
        assert f"{quantity.coordinate}*{price.coordinate}" in amount.value

    def summed(label):
        formula = next(row[-1].value for row in bid.bill.iter_rows() if row[1].value == label)
        ranges = re.search(r"SUM\((.*?)\)", formula)[1].split(",")
        rows = [cell.row for each in ranges for (cell,) in bid.bill[each]]
        return [row for row in rows if row in {price.row for price in bid.prices}]

    *others, spares = [price.row for price in bid.prices]
    assert (summed("Total without spares"), summed("Total of spares")) == (others, [spares])
    assert summed("Total price") == [*others, spares]


@pytest.mark.parametrize("name", ["=1+1", "{=SUM(1)}", "<r><t>x</t></r>", "http://a.example/ {{ 7*7 }} &P <b>"])
def test_a_name_stays_text(name):
    results = calculate({"project.name": name, "tender.items": [{"description": name, "quantity": "1"}]})
    assert [(cell.data_type, cell.hyperlink) for cell in cells(render_xlsx(issue(results))) if cell.value == name] == [
        ("s", None)
    ] * 4


def test_every_sheet_is_marked_while_a_check_fails_and_fits_its_paper():
    book = openpyxl.load_workbook(
        io.BytesIO(render_xlsx(issue(calculate({"motors.power": "5 kW", "project.paper": "Letter"}))))
    )
    assert len(book.worksheets) == 3
    for sheet in book:
        assert "DRAFT" in sheet["B2"].value
        assert "DRAFT" in sheet.oddHeader.center.text
        assert (sheet.page_setup.paperSize, sheet.sheet_properties.pageSetUpPr.fitToPage) == (1, True)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("language", languages())
def test_a_workbook_filled_in_as_required_complies(issued, tmp_path, language, units):
    # The project that evaluates it is in English and SI.
    _, results = station(tmp_path, STATION | {"project.language": language, "project.units": units})
    found = judged(issued, Bid(results, "Acme", 12.5))
    assert (found["bidder"], found["rank"], found["reasons"], found["remarks"]) == ("Acme", 1, [], [])
    assert found["total_price"] == pytest.approx(12.5 * quantities(results))


def test_workbooks_in_different_units_are_priced_alike(issued, tmp_path):
    us = Bid(station(tmp_path, STATION | {"project.units": "us"})[1], "US", 0)
    si = Bid(issued[1], "SI", 0)
    for bid, unit, price in ((us, "ft", 3.048), (si, "m", 10)):
        next(cell for cell in bid.prices if cell.offset(column=-3).value == unit).value = price
    found = by_bidder(evaluation(issued[0], {"us.xlsx": us.saved(), "si.xlsx": si.saved()}))
    # 30 m of cable for each of six sets.
    assert [each["total_price"] for each in found.values()] == [1800] * 2
    assert [remark for each in found.values() for remark in each["remarks"] if "at nothing" not in remark] == []


def test_each_limit_of_schedule_b_can_reject(issued):
    results, bid = issued[1], Bid(issued[1], "Acme")
    limited = [each for each in issue(results).questions if each.has_limit]
    assert len(limited) >= 30
    worse = {
        "ingress": "IP44",
        "insulation": "Class B",
        "efficiency_class": "IE2",
        "flange": "PN 6",
        "test_grade": "3B",
    }
    for each in limited:
        cell = bid.cell(each.id)
        cell.value = worse[each.grade[0]] if each.grade else cell.value * (1.3 if each.most else 0.97)
    reasons = judged(issued, bid.answer(shut_off_head=200))["reasons"]
    for each in limited:
        start = f"{clause(results, each.clause)}{results.wording.say(each.name)}: "
        assert [reason for reason in reasons if reason.startswith(start) and "is offered" in reason], each.id


@pytest.mark.parametrize(
    ("answers", "id"),
    [
        # 1.5 × 998.2 × 9.80665 × 60 m is 881 kPa.
        ({"shut_off_head": 60, "casing_test": 870}, "casing"),
        ({"heaviest_part": 2100}, "hoist"),
        ({"speed": 980}, "motor_type"),
        ({"motor_output": "90 hp"}, "motor_output"),
    ],
)
def test_answers_are_held_against_each_other(issued, answers, id):
    assert judged(issued, Bid(issued[1], "Acme").answer(**answers))["reasons"][0].startswith(clause(issued[1], id))


def test_numbers_typed_as_text_are_read_with_their_units(issued):
    bid = Bid(issued[1], "Acme", 0)
    bid.answer(speed="1,470 rpm", efficiency=0.84, motor_efficiency="96 %", warranty="2 years", poles="4 poles")
    bid.answer(casing_test="16 bar", motor_output="๙๐", insulation_class="class h", flanges="ASME class 150")
    bid.answer(current_transformer="400/5 A")
    bid.prices[0].value, bid.prices[1].value = "€ 12,500", "1,000.50 EUR"
    bid.curve.cell(bid.first_point + 8, 2, "1,200")
    found = judged(issued, bid)
    assert (found["reasons"], found["total_price"]) == ([], 6 * 13_500.5)


@pytest.mark.parametrize(
    "answers",
    [{"efficiency": "Complies"}, {"efficiency": None}, {"motor_efficiency": 100}, {"seal": "-"}, {"npshr": 0}],
)
def test_an_answer_that_states_nothing_does_not_comply(issued, answers):
    found = judged(issued, Bid(issued[1], "Acme").answer(**answers))
    assert (found["verdict"], len(found["reasons"])) == ("incomplete", 1)
    assert "not stated" in found["text"]


@pytest.mark.parametrize("price", [None, "on request", "100 USD", -1, "=1+1"])
def test_an_item_with_no_price_leaves_the_total_unstated(issued, price):
    bid = Bid(issued[1], "Acme")
    bid.prices[1].value = price
    found = judged(issued, bid)
    assert (found["verdict"], found["total_price"], found["evaluated_cost"]) == ("incomplete", None, None)
    assert "1.2" in found["text"]


def test_the_tenders_quantities_and_the_unit_prices_govern(issued):
    bid = Bid(issued[1], "Acme")
    bid.prices[0].offset(column=-1).value = 1
    bid.prices[1].offset(column=1).value = 5
    bid.bill.cell(bid.prices[2].row, 3, "A thinner cable")
    next(row[-1] for row in bid.bill.iter_rows() if row[1].value == "Total price").value = 99
    extra = bid.prices[3].row
    for sheet in bid.book:
        sheet.merged_cells = type(sheet.merged_cells)()
    bid.bill.insert_rows(extra)
    bid.bill.cell(extra, 3, "Mobilisation")
    bid.bill.cell(extra, 8, 7000)
    for sheet in bid.book:
        sheet.insert_rows(1, 2)
        sheet.insert_cols(4)
        sheet.title += " (ours)"
    found = judged(issued, bid)
    assert (found["compliant"], found["total_price"]) == (True, pytest.approx(100 * quantities(issued[1])))
    for said in ("1.1 has a quantity of 1", "1.2 has an amount of 5", "A thinner cable", "Mobilisation", "total is 99"):
        assert said in found["text"]


def test_the_curve_is_read_in_the_units_shown_and_limits_the_stated_efficiency(issued):
    honest, boastful = Bid(issued[1], "Honest"), Bid(issued[1], "Boastful", points=curve(flow=1 / 3.6))
    boastful.curve.cell(boastful.first_point - 1, 2, "L/s")
    files = {"a.xlsx": honest.answer(efficiency=84.8).saved(), "b.xlsx": boastful.answer(efficiency=92).saved()}
    found = by_bidder(evaluation(issued[0], files))
    assert found["Boastful"]["compliant"]
    assert found["Boastful"]["energy_cost"] == pytest.approx(found["Honest"]["energy_cost"], rel=0.004)
    assert "92 %" in found["Boastful"]["text"]


def test_a_bad_curve_or_a_blank_workbook_is_incomplete(issued):
    bid = Bid(issued[1], "Acme")
    bid.curve.cell(bid.first_point + 2, 3, "see chart")
    found = by_bidder(evaluation(issued[0], {"a.xlsx": bid.saved(), "blank.xlsx": render_xlsx(issue(issued[1]))}))
    assert [each["verdict"] for each in found.values()] == ["incomplete"] * 2
    assert f"a.xlsx:{bid.first_point + 2}" in found["Acme"]["text"]
    assert len(found["blank.xlsx"]["reasons"]) == 3


def test_a_workbook_of_another_revision_is_pointed_out(issued, tmp_path):
    _, earlier = station(tmp_path, STATION | {"project.revision": "0"})
    assert "another tender or revision" in judged(issued, Bid(earlier, "Acme"))["text"]


def test_the_price_of_one_set_is_not_ranked_against_a_total(issued):
    with pytest.raises(reportgen.InputError, match="total price"):
        evaluation(issued[0], {"a.xlsx": Bid(issued[1], "Acme").saved(), "b.csv": table(offer("B"))})


def test_an_unreadable_workbook_is_reported_beside_the_rest(issued, tmp_path, monkeypatch):
    monkeypatch.setattr("reportgen.jobs.offers.render_pdf", lambda html: b"")
    good, stripped = Bid(issued[1], "Acme").saved(), Bid(issued[1], "Stripped")
    for sheet in stripped.book:
        sheet.delete_cols(1)
    files = {"a/schedules.xlsx": good, "b/schedules.xlsx": good[:2000], "c.xlsx": stripped.saved()}
    for name, content in (files | {"~$c.xlsx": b"lock", "d.pdf": b"scan"}).items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_bytes(content)
    run = CliRunner().invoke(app, ["evaluate", str(issued[0]), str(tmp_path / "in"), "-o", str(tmp_path)])
    assert run.exit_code == 1
    for text in (run.stdout, (tmp_path / "station/evaluation-report.html").read_text("utf-8")):
        assert "offer is that of Acme" in text
        assert "could not be read: b/schedules.xlsx and c.xlsx" in text
        assert "hidden first row" in text
        assert "d.pdf" in text
        assert "~$" not in text
    with pytest.raises(reportgen.InputError, match="cannot be read"):
        evaluation(issued[0], {"only.xlsx": good[:2000]})
