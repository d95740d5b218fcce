"""The tender of a station with unlike pumps and a control valve."""

import pytest
from bidders import Bid, evaluation, station
from stations import calculate, changed, problems
from subjects.groups import PAIR, REDUCED, ZONES
from tenders import bill, clauses, text_of, undrawn

import reportgen
from reportgen.evaluation.conclusions import cautions


def test_each_group_has_its_own_guarantee_and_sets():
    found = calculate(None, ZONES)
    words, items = clauses(found), bill(found)
    assert ("90 m³/h" in words["duty"], "36 m³/h" in words["duty@jockey"]) == (True, True)
    assert "jockey" in words["alone"]
    assert sorted(count for name, count in items.items() if name.startswith("Pump with")) == [1, 3]
    assert [count for name, count in items.items() if "Pressure-reducing" in name] == [1]


def test_a_groups_clause_is_changed_by_its_own_id():
    changes = {"tender.clauses": {"drop": ["manuals@new"], "replace": {"seal": "The seal shall be double."}}}
    words = clauses(calculate(changes, PAIR))
    assert ("manuals" in words, "manuals@new" in words) == (True, False)
    assert words["seal"] == "The seal shall be double." != words["seal@new"]


def test_the_clause_of_an_unknown_group_is_an_error():
    assert "manuals@" in problems(changed({"tender.clauses.drop": ["manuals@newer"]}, PAIR))[0].message


@pytest.mark.parametrize("language", ["en", "th"])
def test_a_groups_name_stays_text(language, tmp_path):
    name = '=ปั๊ม <b>"2"</b> & co.'
    with undrawn:
        found = calculate({"pumps.groups.1.name": name, "project.language": language}, PAIR)
        files = reportgen.write_documents(found, tmp_path, ["html", "docx", "xlsx"])
    for page in (each.read_text("utf-8") for each in files if each.suffix == ".html"):
        assert name in text_of(page)
        assert "<b>" + '"2"' not in page


def test_an_evaluation_says_whose_curve_it_has_not_tested(tmp_path):
    file, found = station(tmp_path, None, PAIR)
    said = map(found.wording.say, cautions(evaluation(file, {"a.xlsx": Bid(found, "A").saved()})))
    assert "new are not tested" in " ".join(said)


def test_a_projects_own_fitting_keeps_a_name_that_a_control_valve_has():
    own = {"fittings.pressure_reducing_valve": {"k": "3"}, "pipes.1.fittings": ["pressure_reducing_valve"]}
    assert "valves" not in calculate(own, REDUCED).to_dict()


@pytest.mark.parametrize(("suffix", "left"), [("", "new"), ("@new", "old")])
def test_pumps_that_are_there_already_are_not_bought(suffix, left):
    sections = [f"{each}{suffix}" for each in ("pump", "motor", "mounting", "panel", "cables", "gauges", "spares")]
    items = bill(calculate({"tender.clauses.drop_sections": sections}, PAIR))
    assert [name for name in items if name.startswith("Pump with")] == [f"Pump with its motor and mounting ({left})"]


def test_the_surge_clause_lets_no_pipe_pass_its_own_rating():
    weak = {"pipes.3.class": "PN6", "pipes.2.fittings.0.setting": "250 kPa"}
    assert "own rating" in clauses(calculate(weak, ZONES))["surge"]
