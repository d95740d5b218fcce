import json
import re

import pypdfium2
import pytest
from spoilt import FILES, SPOILT
from stations import CASES, PUMP_FILES, ROOT, SAMPLES, calculate, needs_pump_files
from tenders import bill, text_of, undrawn

import reportgen
from reportgen.render.html.pages import render_html, render_page
from reportgen.render.pdf import printing as pdf
from reportgen.tender.issue import issue

MARKUP = '<b>x</b> & {{ 7*7 }} $y$ {flow} "q" น้ำ'


def pages_of(path):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(path)]


def test_the_main_sample_as_pdfs(tmp_path):
    sample = ROOT / "samples" / "irrigation.yaml"
    written = reportgen.write_documents(reportgen.calculate(reportgen.load(sample)), tmp_path, ["pdf", "html"])
    documents = [f"{name}.{kind}" for name in ("design-report", "tender-specification") for kind in ("html", "pdf")]
    assert sorted(path.name for path in written) == sorted([*documents, "results.json"])
    assert "fail" not in {
        check["status"] for check in json.loads((tmp_path / "results.json").read_text("utf-8"))["checks"]
    }

    report = pages_of(tmp_path / "design-report.pdf")
    assert "Summary" in report[1] and "modelled" in report[1] and "Contents" in report[2]
    assert all(f"Page {number} of {len(report)}" in page for number, page in enumerate(report[1:], 2))
    document = pypdfium2.PdfDocument(tmp_path / "design-report.pdf")
    assert bytes(document.get_attachment(0).get_data()) == sample.read_bytes()
    bookmarks = {mark.get_title(): mark.get_dest().get_index() + 1 for mark in document.get_toc()}
    number, page = next(
        (title.split()[0], page) for title, page in bookmarks.items() if title.endswith("Thrust blocks")
    )
    assert re.search(rf"{number} Thrust blocks[ .]+{page}\b", report[2])

    tender = " ".join(pages_of(tmp_path / "tender-specification.pdf"))
    assert "30 pump sets" in tender and "Schedule A" in tender and "Schedule B" in tender and "Schedule C" in tender
    assert "REF50" not in tender and "DRAFT" not in tender
    assert pypdfium2.PdfDocument(tmp_path / "tender-specification.pdf").count_attachments() == 0


def test_a_failing_design_is_marked_on_every_page_and_its_summary_keeps_to_one(tmp_path):
    pipe = {"length": "90 m", "material": "pe", "size": "DN315", "class": "PN6", "fittings": ["elbow_90"]}
    changes = {"pipes": [pipe | {"name": f"length {number}"} for number in range(9)], "project.paper": "Letter"}
    changes |= {"project.name": MARKUP, "motors.power": "5 kW", "panels.breaker": "2 A", "cables.size": "1.5 mm2"}
    reportgen.write_documents(calculate(changes), tmp_path, ["pdf"])
    report, tender = (pages_of(tmp_path / f"{name}.pdf") for name in ("design-report", "tender-specification"))
    assert all("DRAFT" in page for page in report + tender)
    assert "Contents" in report[2]
    assert '<b>x</b> & {{ 7*7 }} $y$ {flow} "q"' in report[0]


@needs_pump_files
@undrawn
def test_a_station_on_a_vendors_export():
    pumps = {"flow": "330 L/s", "level": "9 m", "catalog": str(PUMP_FILES / "flygt_xylect_N3400.xls")}
    results = calculate({"pumps": pumps, "outlets.0.level": "19.8 m"})
    assert results.status != "fail"
    assert results.to_dict()["operating_points"][0]["pump_head_m"] == pytest.approx(10, abs=0.1)
    report, tender = map(text_of, render_html(issue(results)).values())
    assert "N 3400" in report and "3400" not in tender


@pytest.mark.parametrize("path", [*SAMPLES, *sorted(CASES.glob("*/*.yaml"))], ids=lambda path: path.stem)
def test_each_case_gives_self_contained_html_with_live_links(path):
    for page in render_html(issue(reportgen.calculate(reportgen.load(path)))).values():
        ids = re.findall(r' id="([^"]*)"', page)
        assert len(ids) == len(set(ids))
        links = {link.removeprefix("#") for link in re.findall(r' href="([^"]*)"', page)}
        assert links and links <= set(ids)
        assert set(re.findall(r'(?: src="|url\()(.{5})', page)) == {"data:"}
        assert not re.search(r"\b(None|nan|Phrase|Quantity\()", text_of(page))


@pytest.mark.parametrize("row", SPOILT, ids=lambda row: f"{row[0]}-{row[1]}")
@undrawn
def test_the_report_shows_each_message_that_does_not_pass(row):
    results = calculate(row[2] | {"project.units": "us"}, files=FILES)
    report = text_of(render_page(issue(results), "report/report.html"))
    faults = [check for check in results.to_dict()["checks"] if check["status"] != "pass"]
    assert row[0] in {check["id"] for check in faults}
    assert [check["message"] for check in faults if check["message"] not in report] == []


def test_users_text_stays_text():
    names = ("project.name", "project.client", "project.number", "pipes.0.name", "outlets.0.name", "junctions.0.name")
    results = calculate(dict.fromkeys(names, MARKUP) | {"pipes.0.fittings": ["<i>"], "fittings": {"<i>": {"k": "1"}}})
    for page in render_html(issue(results)).values():
        assert "<b>x</b>" not in page
        assert text_of(page).count(MARKUP) >= 5


@undrawn
def test_us_units_run_through_the_tender():
    tender = text_of(render_html(issue(calculate({"project.units": "us"})))["tender-specification"])
    assert "gpm" in tender
    assert re.findall(r"\d\u00a0(?:m|m³/h|m³|kPa|°C)\b", tender) == []


@undrawn
def test_without_pango_html_is_still_written(tmp_path, monkeypatch):
    def no_pango():
        raise pdf.PdfUnavailable(pdf._NO_PANGO)

    monkeypatch.setattr(pdf, "_weasyprint", no_pango)
    with pytest.warns(UserWarning, match="To get Pango"):
        written = reportgen.write_documents(calculate(), tmp_path, ["pdf"])
    assert {path.suffix for path in written} == {".html", ".json"}


@undrawn
def test_a_report_of_many_pipes_is_abridged_and_its_tender_gathers_them():
    pipes = [{"name": f"reach {at}", "length": "1 m", "bore": "900 mm", "roughness": "0.1 mm"} for at in range(160)]
    report, tender = (
        text_of(page) for page in render_html(issue(calculate({"pipes": pipes, "junctions": None}))).values()
    )
    # With the suction pipe there are 161, and each of the mains is too slow.
    assert "61 further rows are left out" in report and "which is attached" in report
    assert report.count("so silt and air may collect") < 30
    assert "The same holds for 155 more" in report
    assert "left out" not in tender and "reach 159" in tender
    items = bill(calculate({"pipes": pipes, "junctions": None, "tender.quantities": {"pipe reach 7": "3 m"}}))
    assert (items["Pipes, 900 mm bore"], items["Pipe “reach 7”, 900 mm bore"]) == (159, 3)
    fewer = text_of(render_html(issue(calculate({"pipes": pipes[:8], "junctions": None})))["design-report"])
    # 850 m³/h in a bore of 900 mm
    assert "The same holds for 3 more: reach 5 (0.371" in fewer
