import ast
import re
import shutil
import warnings
from collections import Counter

import pytest
from formulas import FORMULAS
from stations import ROOT

from reportgen.catalog.standards.fittings import FittingLoss
from reportgen.catalog.standards.own_tables import ROW_TYPES
from reportgen.catalog.standards.pipes import Material
from reportgen.catalog.standards.tables import Tables
from reportgen.core.phrases import PLACEHOLDER, languages, phrase, phrases, written_in
from reportgen.core.wording import Wording

OTHER_LANGUAGES = [language for language in languages() if language != "en"]
# These are settings, and each language has its own.
SETTINGS = ("number.", "date.", "breaks.")


def in_both(language):
    return [(key, phrases("en")[key], text) for key, text in written_in(language) if not key.startswith(SETTINGS)]


def bare(text):
    return PLACEHOLDER.sub(lambda match: f" {match[2] or ''} {match[3] or ''} ", text)


@pytest.mark.parametrize("language", OTHER_LANGUAGES)
def test_the_phrases_that_a_language_lacks_are_listed(language):
    written = dict(written_in(language))
    missing, begun = phrases("en").keys() - written.keys(), {key.partition(".")[0] for key in written}
    names = sorted({key if key.partition(".")[0] in begun else key.partition(".")[0] + ".*" for key in missing})
    if missing:
        warnings.warn(f"{language} falls back to English for {len(missing)} phrases: {' '.join(names)}", stacklevel=1)
    assert [key for key in missing if phrases(language)[key] != phrases("en")[key]] == []


def test_a_phrase_that_is_not_translated_is_said_in_english(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "templates" / "wording" / "en", tmp_path / "wording" / "en")
    (tmp_path / "wording" / "yy").mkdir()
    (tmp_path / "wording" / "yy" / "some.toml").write_text('[common]\nthen = "{second} before {first}"')
    monkeypatch.setattr("reportgen.core.phrases.TEMPLATES", tmp_path)
    assert Wording("yy", "si")("common.then", first=phrase("status.fail"), second="x") == "x before Fail"


@pytest.mark.parametrize("language", languages())
def test_each_key_stands_once_and_is_also_in_english(language):
    counts = Counter(key for key, _ in written_in(language))
    assert [key for key, count in counts.items() if count > 1 or key not in phrases("en")] == []


@pytest.mark.parametrize("language", OTHER_LANGUAGES)
def test_a_language_prints_each_value_and_asks_for_no_other(language):
    for key, english, other in in_both(language):
        ours, theirs = ([*PLACEHOLDER.finditer(text)] for text in (english, other))
        assert {each[1] for each in theirs if each[2] is None} == {each[1] for each in ours if each[2] is None}, key
        assert {each[1] for each in theirs} <= {each[1] for each in ours}, key
        assert not set("{}") & set(bare(other)), key


@pytest.mark.parametrize("language", OTHER_LANGUAGES)
def test_a_language_keeps_each_figure_key_and_schedule(language):
    def kept(text):
        return sorted(re.findall(r"[a-z]+(?:[._][a-z]+)+|--[a-z]+|\d+", bare(text), re.ASCII))

    for key, english, other in in_both(language):
        assert kept(other) == kept(english), key
        assert set(re.findall(r"Schedule ([ABC])\b", english)) <= set(re.findall(r"\b[ABC]\b", other)), key


def test_no_thai_phrase_is_left_in_english():
    names_and_symbols = re.compile(r"\b([A-Z]\S*|psi)")
    for key, english, thai in in_both("th"):
        if re.search("[a-z]{2}", names_and_symbols.sub("", bare(english)[:1].lower() + bare(english)[1:])):
            assert re.search("[ก-๛]", thai) or key.startswith(("name.", "source.", "column.npsh", "figure.npsh")), key
        assert not re.search(r"\b(the|and|shall|is|with|for)\b", bare(thai), re.IGNORECASE), key
    proper_names = {thai for key, _, thai in in_both("th") if key.startswith(("name.", "source.")) and thai.isascii()}
    assert {name for name in proper_names if not re.match("[A-Z]{3}|Crane", name)} == {
        *("Joukowsky", "Lang", "Manning", "Michaud", "PE100", "PE4710 IPS", "Spangler")
    }


def test_thai_keeps_the_sense_of_each_limit_and_obligation():
    for key, english, thai in in_both("th"):
        if "clause." in key:
            assert ("shall" in english) <= bool(re.search("จะต้อง|ให้ถือ|ให้เลือก", thai)), key
        assert ("at least" in english.lower()) <= bool(re.search("ไม่(น้อย|ต่ำ|เล็ก)กว่า", thai)), key
        assert ("at most" in english.lower()) <= bool(re.search("ไม่เกิน|สูงสุด", thai)), key


def test_thai_marks_are_typed_in_the_order_that_a_font_can_draw():
    stray_mark, tone_before_vowel, am_in_parts = "(?<![ก-ฮัิ-ู])[ัิ-ู็-์]", "[่-๋][ัิ-ู]", "ํ"
    for key, text in phrases("th").items():
        assert not re.search(f"{stray_mark}|{tone_before_vowel}|{am_in_parts}|เเ", text), key


def test_every_term_material_and_fitting_has_its_words():
    fittings = Tables().rows(FittingLoss)
    names = (
        {row.material for row in Tables().rows(Material)}
        | {row.type for row in fittings}
        | {row.kind for row in fittings if row.kind}
    )
    keys = {f"name.{name}" for name in names} | {f"source.{formula.source}" for formula in FORMULAS}
    keys |= {f"term.{name}" for formula in FORMULAS for name in (formula.result.name, *formula.terms)}
    assert keys - phrases("en").keys() == set()


def test_no_template_holds_words_of_its_own():
    for path in (ROOT / "templates").rglob("*.html"):
        text = re.sub(r"\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}", "", path.read_text("utf-8"), flags=re.DOTALL)
        text = re.sub(r"<style>.*?</style>|<[^>]*>|&nbsp;", "", text, flags=re.DOTALL)
        assert re.findall(r"[A-Za-z]+", text) == [], path.name


@pytest.mark.parametrize("name", ROW_TYPES)
def test_no_unconfirmed_figure_is_cited_as_a_standards(name):
    rows = Tables().rows(ROW_TYPES[name])
    assert rows
    assert {row.source for row in rows if row.confidence == "unconfirmed"} <= {"reportgen default"}


@pytest.mark.parametrize("name", ROW_TYPES)
def test_each_source_that_is_more_than_a_standards_name_is_translated(name):
    words = Wording("th", "si")
    for source in {row.source for row in Tables().rows(ROW_TYPES[name])}:
        assert (words.origin(source) != source) == bool(re.search("[a-z]", source)), source


def test_each_complaint_in_the_source_has_words_that_ask_for_its_values():
    calls = [
        node
        for path in (ROOT / "reportgen").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "complaint"
    ]
    assert len(calls) > 250
    for call in calls:
        given = {each.arg for each in call.keywords}
        if isinstance(call.args[0], ast.Constant) and None not in given:
            key = f"problem.{call.args[0].value}"
            assert {match[1] for match in PLACEHOLDER.finditer(phrases("en")[key])} == given, key
