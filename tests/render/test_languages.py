import io
import re
import shutil

import pypdfium2
import pytest
from fontTools.ttLib import TTFont
from stations import ROOT, calculate
from tenders import clauses, text_of, undrawn

from reportgen.core import phrases, wording
from reportgen.core.formatting import shortened
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.render.fonts import cut_down, font_faces
from reportgen.render.html.pages import render_html
from reportgen.render.pdf.line_breaks import with_words_whole
from reportgen.render.pdf.printing import render_pdf
from reportgen.tender.issue import issue

# The Buddhist year is the Gregorian year and 543.
DAY = "21 ธันวาคม พ.ศ. 2569"
PLAIN_DATES = [
    *("2026-12-21", "2026/12/21", "21 December 2026", "21st Dec 2026", "December 21, 2026", "Dec. 21, 2026"),
    *("21-DEC-2026", "21/12/2026", "12/21/2026", "21.12.2026", "21 ธันวาคม 2026"),
    *("2569-12-21", "21/12/2569", "21 ธันวาคม 2569", "21 ธ.ค. 2569", "21 December 2569", DAY),
]


@pytest.mark.parametrize("typed", PLAIN_DATES)
def test_a_plain_date_is_of_the_buddhist_era_in_thai_and_as_typed_in_english(typed):
    assert Wording("th", "si").date(typed) == DAY
    assert Wording("en", "si").date(typed) == typed


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("December 2026", "ธันวาคม พ.ศ. 2569"),
        ("4/4/2026", "4 เมษายน พ.ศ. 2569"),
        ("29 Feb 2567", "29 กุมภาพันธ์ พ.ศ. 2567"),
    ],
)
def test_other_plain_dates(typed, printed):
    assert Wording("th", "si").date(typed) == printed


@pytest.mark.parametrize(
    "typed",
    [
        *("3/4/2026", "21/12/26", "21 ธ.ค. 69", "2026-02-30", "29 Feb 2026", "0 May 2026", "2026", "Spring 2026"),
        *("21 ธันวาคม ค.ศ. 2026", "๒๑ ธันวาคม ๒๕๖๙", "2026-12-21 (draft)", "21 December 1448", "{day}"),
    ],
)
def test_a_doubtful_date_stays_as_typed(typed):
    assert Wording("th", "si").date(typed) == typed


@pytest.mark.parametrize(
    ("text", "letters", "expected"),
    [
        ("ที่นี่ที่นั่น", 5, "ที่นี่ที่นั่น"),
        ("ที่นี่ที่นั่น", 3, "ที่นี่…"),
        ("สูบน้ำดิบ", 4, "สูบ…"),
        ("ถังเก็บน้ำ", 4, "ถัง…"),
        ("rising main", 7, "rising…"),
    ],
)
def test_text_is_never_cut_between_a_letter_and_its_marks(text, letters, expected):
    assert shortened(text, letters) == expected


def test_a_thai_tender_has_thai_dates_and_times():
    results = calculate({"project.language": "th", "project.date": "2026-12-21", "tender.delivery": "90 days"})
    assert "90 วัน" in clauses(results)["delivery"]
    assert "12 เดือน" in clauses(results)["warranty"]
    with undrawn:
        assert all(DAY in text_of(page) for page in render_html(issue(results)).values())


@pytest.mark.parametrize("face", ["figo", "figbo", "figit"])
def test_each_thai_consonant_carries_its_tone_mark_above(face):
    font = TTFont(io.BytesIO(cut_down(face, "".join(map(chr, range(0xE01, 0xE2F))) + "่", None)))
    tables = [
        getattr(each, "ExtSubTable", each) for one in font["GPOS"].table.LookupList.Lookup for each in one.SubTable
    ]
    (table,) = [each for each in tables if each.LookupType == 4]
    above = table.MarkArray.MarkRecord[table.MarkCoverage.glyphs.index(font.getBestCmap()[0xE48])].Class
    assert min(record.BaseAnchor[above].YCoordinate for record in table.BaseArray.BaseRecord) > 500


def test_a_pdf_keeps_a_loanword_whole_and_its_words_can_be_searched():
    text = "น้ำ ราคาเฮดรวม"
    style = font_faces(text) + "p { font-family: Report; width: 1mm; }"
    pdf = render_pdf(f'<html lang="th"><style>{style}</style><body><p>{text}</p></body></html>')
    assert pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range().split()[-3:] == ["ราคา", "เฮด", "รวม"]


def test_words_are_kept_whole_only_in_the_text_of_a_page():
    page = '<html lang="th"><title>เฮด</title><body><style>/* เฮด */</style><img alt="เฮด">({})'
    assert with_words_whole(page.format("เฮด")) == page.format("<nobr>เฮด</nobr>")


@pytest.fixture
def made_up(tmp_path, monkeypatch):
    """One new file: English in Cyrillic letters, with a decimal comma and an era of its own."""
    letters = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопщрстувшжыз")
    settings = {"number.decimal": ",", "number.thousands": ".", "date.year_offset": "3000"}
    settings["date.day"] = "{year} {month} {day}"

    def changed(text):
        return re.sub(r"(\{\w+)|[A-Za-z]", lambda match: match[1] or match[0].lower().translate(letters), text)

    lines = [f"'{key}' = '''{settings.get(key, changed(text))}'''" for key, text in phrases.phrases("en").items()]
    shutil.copytree(ROOT / "templates" / "wording", tmp_path / "wording")
    (tmp_path / "wording" / "xx").mkdir()
    (tmp_path / "wording" / "xx" / "all.toml").write_text("\n".join(lines), "utf-8")
    monkeypatch.setattr(phrases, "TEMPLATES", tmp_path)
    yield "xx"
    phrases.phrases.cache_clear()
    wording.unit_names.cache_clear()


def test_another_language_takes_only_wording_files(made_up):
    words = Wording(made_up, "si")
    assert made_up in phrases.languages()
    assert words.date("2026-12-21") == "5026 децембер 21"
    assert words.say([Kind.DAYS.of(86400 * 30), Kind.HEAD.of(1.5)]) == "30\u00a0даыс анд 1,5\u00a0m"


def test_a_thai_line_never_ends_on_a_minus_sign():
    assert "ระดับ <nobr>−1.00</nobr> m" in with_words_whole('<html lang="th"><body>ระดับ −1.00 m')
