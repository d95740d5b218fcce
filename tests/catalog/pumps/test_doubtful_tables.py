"""Made-up files that could be misread without a word, or that the first release read well."""

import pytest
from pump_tables import HIGH, LOW, heads, read, refusal, shown

from reportgen.catalog.surveys import read_survey

QH = "Q (m3/h),H (m)\n"
A, B = "0,40\n18,38.5\n36,33\n54,24\n", "0,30\n18,28.5\n36,23\n54,14\n"
# Its flows fall between those of A.
OFFSET = "9,30\n27,28\n45,22\n63,10\n"


def beside(heading, cells, rows=A):
    return f"{QH.strip()},{heading}\n" + "".join(map("{},{}\n".format, rows.split(), cells))


def warned(content):
    return " ".join(shown(content)["warnings"])


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Model no", ["", "", "X1", "X1"]),
        ("Curve no", "1234"),
        ("Trim (mm)", ["", 330, "", ""]),
        ("ความเร็ว", [0, 1.2, 2.4, 3.2]),
        ("Leistung (kW)", [1, 1, 1, 1]),
    ],
)
def test_a_rarer_heading_that_spoils_a_sound_curve_is_set_aside(heading, cells):
    assert heads(beside(heading, cells)) == {"pump": HIGH}
    assert f"“{heading}” is not used" in warned(beside(heading, cells))


def test_a_rarer_heading_that_parts_real_pumps_is_kept():
    assert list(heads(beside("Model no", "ABC", "10,30\n20,45\n40,25"))) == ["A", "B", "C"]
    assert "cell B3" in refusal(beside("Model no", "AAAABBBB", A.replace("38.5", "x") + B))


@pytest.mark.parametrize(
    "content",
    [
        beside("Type", "AAAABBBB", A + B),
        beside("model", "A---B---", A + B),
        f"A\n{QH}{A}\nB\n{B}",
        f"A\n{QH}{A}\nB\n{B}\nDuty point\n30,20\n",
    ],
    ids=range(4),
)
def test_two_pumps_are_told_apart(content):
    assert heads(content) == {"A": HIGH, "B": LOW}


@pytest.mark.parametrize(
    "content", [QH + A + "\nDuty point\n30,20\n", QH + "Shut-off" + A[1:], QH + "-0.2" + A[1:]], ids=range(3)
)
def test_one_curve_among_what_colleagues_add(content):
    assert heads(content) == {"pump": HIGH}


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (beside("Frequency (Hz)", [60] * 4 + [50] * 4, A + OFFSET), "zigzags"),
        ("Q x 100 (gpm),H (m)\n" + A, '"x 100" does not say'),
        ("Q (m3/h),H x10 (m)\n" + A, '"x10" does not say'),
        (QH + "0,35.5\n360,33\n720,28\n1.080,20\n", "cell A5"),
        ("Q (m3/h);H (kPa)\n0;1.200\n50;950\n100;700\n", "cell B2"),
        ("Q (m3/h);H (m);P2 (W)\n0;35;700\n5;33;950\n10;28;1.200\n", "cell C4"),
        (QH + "-5" + A[1:], "cannot be the flow"),
    ],
    ids=range(7),
)
def test_what_would_give_a_wrong_curve_is_refused(content, says):
    assert says in refusal(content)


def test_a_point_is_a_decimal_mark_where_the_order_bears_it_out():
    assert heads(QH + "1.085,35\n360,33\n720,28\n900,20\n")["pump"][0] == (1.085, 35)
    thousands = "Q (m3/h);H (m)\n0;35\n1.000;33\n2.000;28\n3.000;20\n"
    assert "“1.000” is read as a decimal mark" in warned(thousands)
    assert heads(thousands, decimal="comma")["pump"][1] == (1000, 33)
    assert shown(thousands, decimal="point")["warnings"] == []


def test_a_fraction_among_percentages_is_doubted():
    assert "at 36 m³/h is only 0.7 %" in warned(beside("eta (%)", [0, 50, 0.7, 60])).replace("\u00a0", " ")
    assert warned(beside("eta (%)", [0, 50, 70, 60])) == ""


def test_a_figure_moved_to_zero_is_told():
    assert [note.text.key for note in read(QH + "-0.2" + A[1:]).notes] == ["assumption.reading.below_zero"]


def test_a_surveys_row_of_units_stands_against_its_heading(tmp_path):
    (tmp_path / "a.csv").write_text("chainage (m),level (m)\nkm,m\n0,10\n0.5,12\n")
    survey = read_survey(tmp_path / "a.csv", None)
    assert [point.chainage for point in survey.points] == [0, 500]
    assert survey.overruled == (("chainage (m)", "km"),)


def test_a_surveys_levels_need_keep_no_order(tmp_path):
    (tmp_path / "a.csv").write_text("chainage (m),level (m)\n0,5\n100,20\n200,1.500\n")
    assert [point.level for point in read_survey(tmp_path / "a.csv", None).points] == [5, 20, 1.5]


def test_a_remark_about_the_figures_bears_on_every_curve():
    assert [note.model for note in read(QH + A + "Heads are for one stage\nIssued in 2026\n").notes] == [None, ""]
