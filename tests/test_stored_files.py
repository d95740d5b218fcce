"""What users stored with version 0.2.0 beside their projects: templates, clause ids and issued workbooks."""

import io
import re
import zipfile

import openpyxl
import pytest
from bidders import evaluation, shaded
from stations import ROOT, SAMPLES, calculate, read_yaml
from tenders import clauses, text_of

from reportgen.core.resources import TEMPLATES
from reportgen.project.validation.tender import LATER_CLAUSES, ids_under
from reportgen.render.html import pages
from reportgen.render.html.migration import migrated
from reportgen.tender.issue import issue

RELEASED = ROOT / "tests" / "data" / "released"


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_whole_copies_of_the_released_templates_give_every_section_and_clause(sample, monkeypatch):
    monkeypatch.setattr(pages, "draw", lambda *_: "")
    files = {path.name: path.read_bytes() for path in sample.parent.glob("*.csv")}
    with zipfile.ZipFile(RELEASED / "templates-0.2.0.zip") as archive:
        copies = {f"house/{name}": archive.read(name) for name in archive.namelist() if name.endswith(".html")}
    shipped = pages.render_html(issue(calculate({}, read_yaml(sample), files)))
    own = pages.render_html(issue(calculate({"project.templates": "house"}, read_yaml(sample), files | copies)))

    def headings(page):
        return [text_of(each) for each in re.findall(r"<h2.*?</h2>", page, re.DOTALL)]

    if "groups" in read_yaml(sample)["pumps"]:
        # The copies know nothing of a second group's capacitor and test sheet.
        assert all("Motor (jockey)".lower() in text_of(page).lower() for page in own.values())
        return
    assert headings(own["design-report"]) == headings(shipped["design-report"]) != []
    assert text_of(own["tender-specification"]).split() == text_of(shipped["tender-specification"]).split()


def test_a_copy_of_todays_templates_and_a_firms_own_words_are_left_alone():
    sources = [path.read_text("utf-8") for path in TEMPLATES.rglob("*.html")]
    assert len(sources) > 40
    assert [source for source in (*sources, "<p>See motor.keys and bill().</p>") if migrated(source) != source] == []


def test_a_clause_of_the_projects_own_keeps_an_id_that_a_standard_clause_took_later():
    results = calculate({"tender.clauses.add": [{"id": "let_through", "text": "Let the inspector through."}]})
    assert clauses(results)["let_through"] == "Let the inspector through."
    assert "also the id of a standard clause" in issue(results).notices[0]


def test_each_standard_clause_that_is_new_is_listed_as_later():
    assert len(set(ids_under("clause")) - set(LATER_CLAUSES)) == 178


def test_a_price_stays_with_its_item_though_the_item_has_another_number_now():
    book = openpyxl.load_workbook(RELEASED / "booster-schedules-0.2.0.xlsx")
    rows = {row[0].value: cells[0] for row in book.worksheets[0].iter_rows() if (cells := shaded(row))}
    for key, cell in rows.items():
        cell.value = {"bidder": "Early", "item 2.16 pipe_test": 700, "item 2.17 surge": 9000}.get(key, 0)
    book.save(file := io.BytesIO())
    found = evaluation(RELEASED / "booster.yaml", {"bid.xlsx": file.getvalue()})
    (offer,) = (each.offer for each in found.assessments)
    assert offer.price == 9700
    assert {number: price for number, price in offer.unit_prices.items() if price} == {"2.16": 9000, "2.18": 700}
