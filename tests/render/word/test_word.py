import io
import re
import uuid
import zipfile
from collections import Counter

import docx
import pytest
from fontTools.ttLib import TTFont
from PIL import Image
from stations import calculate
from tenders import png, text_of, undrawn

from reportgen.render.html.pages import tender_for_word
from reportgen.render.word.document import render_docx
from reportgen.tender.issue import issue

MARKUP = "=<b>x</b> & {{ 7*7 }} $y$ เครื่องสูบน้ำ"
ANNEX = """<h3>Coats</h3><ol><li>Primer</li></ol>loose <i>words</i><!-- unseen --><img src="stamp.png" alt="Stamp">
<table><tr><td colspan="2">Both</td></tr><tr><td>H<sub>2</sub>O</td><td>75</td></tr></table>"""


@pytest.fixture(scope="module")
def results():
    identity = {"name": MARKUP, "paper": "Letter", "logo": "logo.svg", "colours": "#7a1f2b", "templates": "firm"}
    clauses = {"add": [{"id": "paint", "after": "scope", "text": MARKUP + " {clause_warranty}"}], "drop": "tools"}
    logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1"><rect width="3" height="1" fill="#00f"/></svg>'
    files = {"logo.svg": logo, "firm/tender/paint.html": ANNEX, "firm/stamp.png": png()}
    return calculate({"project": identity, "tender.clauses": clauses, "motors.power": "5 kW"}, files=files)


@pytest.fixture(scope="module")
def content(results):
    return render_docx(issue(results))


@pytest.fixture(scope="module")
def document(content):
    return docx.Document(io.BytesIO(content))


def counted(document):
    """Each clause under the number that Word will give it, by counting the styles of the list."""
    levels, counts = ["Heading 1", "Heading 2", "Clause"], []
    for paragraph in document.paragraphs:
        if paragraph.style.name in levels:
            level = levels.index(paragraph.style.name)
            assert paragraph.style.element.xpath("w:pPr/w:numPr/w:ilvl/@w:val") == [str(level)]
            counts = [*counts[:level], [*counts, 0][level] + 1]
            if level == 2:
                yield ".".join(map(str, counts)), paragraph


@undrawn
def test_word_numbers_the_same_clauses_in_the_same_words_as_the_page(results, document):
    on_page = re.findall(r'<p class="clause".*?>([\d.]+)</span>(.*?)</p>', tender_for_word(issue(results)), re.DOTALL)
    assert len(on_page) > 60
    assert [(number, each.text) for number, each in counted(document)] == [(n, text_of(text)) for n, text in on_page]
    assert [each.text for each in document.paragraphs if each.style.name == "Schedule Heading"] == [
        "Bill of quantities",
        "Technical data",
        "Site test sheet",
    ]


def test_each_reference_is_a_field_that_points_at_the_clause_it_shows(document):
    numbers = {each._p.xpath("w:bookmarkStart/@w:name")[0]: number for number, each in counted(document)}
    fields = document.element.xpath(r"//w:instrText[contains(., 'REF') and contains(., '\r')]")
    assert len(fields) > 50
    for field in fields:
        assert field.getparent().getnext().getnext().text == numbers[field.text.split()[1]]


def test_the_page_its_marks_and_its_tables(document):
    (section,) = document.sections
    assert (section.page_width.inches, section.page_height.inches) == (8.5, 11)
    assert all("DRAFT" in head.paragraphs[0].text for head in (section.header, section.first_page_header))
    assert [text.strip() for text in section.footer._element.xpath("//w:instrText/text()")] == ["PAGE", "NUMPAGES"]
    (prices,) = [table for table in document.tables if table.rows[0].cells[-1].text == "Amount"]
    assert prices.rows[0]._tr.xpath("w:trPr/w:tblHeader")
    assert all(row.cells[0].paragraphs[0].paragraph_format.keep_with_next for row in prices.rows[-3:])


def test_users_text_stays_text_and_thai_is_marked_as_thai(document):
    assert Counter(each.style.name for each in document.paragraphs if MARKUP in each.text) == {"Title": 1, "Clause": 2}
    thai = [run for each in document.paragraphs for run in each.runs if "น้ำ" in run.text]
    assert thai and all(run.font.complex_script and run._r.xpath("w:rPr/w:lang/@w:bidi") == ["th-TH"] for run in thai)


def test_whatever_a_clauses_template_holds_is_carried(document):
    texts = {each.text.strip(): each.style.name for each in document.paragraphs}
    assert (texts["Coats"], texts["Primer"], texts["loose words"]) == ("Heading 3", "List Number", "Normal")
    cells = [[[cell.text for cell in row.cells] for row in table.rows] for table in document.tables]
    assert [["Both", "Both"], ["H2O", "75"]] in cells
    assert "Stamp" in document.element.xpath("//wp:docPr/@descr")


def test_the_logo_and_the_colour_reach_the_styles_and_the_figures(document, content):
    assert str(document.styles["Heading 1"].font.color.rgb) == "7A1F2B"
    package = zipfile.ZipFile(io.BytesIO(content))
    pictures = [Image.open(package.open(name)).convert("RGB") for name in package.namelist() if "/media/" in name]
    colours = {colour for picture in pictures for _, colour in picture.getcolors(1 << 24)}
    assert {(0x7A, 0x1F, 0x2B), (0, 0, 255)} <= colours and (0x14, 0x52, 0x7D) not in colours


def test_the_embedded_font_opens_with_its_key_and_has_thai(content):
    package = zipfile.ZipFile(io.BytesIO(content))
    key = re.search(r'embedRegular [^>]*fontKey="([^"]*)"', package.read("word/fontTable.xml").decode())[1]
    font, mask = bytearray(package.read("word/fonts/Regular.odttf")), uuid.UUID(key).bytes[::-1]
    for at in range(32):
        font[at] ^= mask[at % 16]
    assert set(map(ord, "Aρน้ำ≤")) <= TTFont(io.BytesIO(font)).getBestCmap().keys()


def test_the_same_results_give_the_same_bytes_at_any_time(results, content):
    assert render_docx(issue(results)) == content
    assert {each.date_time[0] for each in zipfile.ZipFile(io.BytesIO(content)).infolist()} == {1980}
