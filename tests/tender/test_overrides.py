import re
from dataclasses import replace

import pytest
from stations import calculate, changed, load, problems
from tenders import bill, clauses, text_of, undrawn

import reportgen
from reportgen.core.phrases import phrases
from reportgen.project.sections.tender import Clauses, Tender
from reportgen.render.clause_list import lines
from reportgen.render.html.pages import tender_for_word
from reportgen.tender.issue import issue


def changing(**keys):
    return calculate({"tender.clauses": keys})


def own(id, text="The supplier shall paint.", **place):
    return {"id": id, "text": text, **place}


def test_added_clauses_keep_their_order_and_move_the_numbers_after_them():
    added = [own("first", after="curves"), own("inner", after="first"), own("second", after="curves")]
    results = changing(add=[*added, own("last", "See {clause_equivalence}, not {{clause_duty}}.", section="documents")])
    numbers, text = issue(results).numbers, clauses(results)
    order = ("curves", "first", "inner", "second", "catalogues", "equivalence", "data_schedule", "last")
    assert [numbers[id] for id in order] == [f"3.1.{number}" for number in range(1, 9)]
    assert "under clause 3.1.6." in text["materials"]
    assert text["last"] == "See 3.1.6, not {{clause_duty}}."


def test_a_change_that_does_not_apply_is_told_and_an_added_clause_is_never_lost():
    keys = {"add": [own("paint", after="solids")], "replace": {"solids": "None."}, "drop": ["flywheel"]}
    found = issue(calculate({"tender": {"clauses": keys, "quantities": {"air_vessel": "2"}}}))
    assert [each.id for each in found.parts["equipment"]["further"]] == ["paint"]
    assert [re.match(r".*station.yaml:\d+: (\S+):", notice)[1] for notice in found.notices] == [
        "tender.clauses.replace.solids",
        "tender.clauses.add[0]",
        "tender.quantities.air_vessel",
    ]


def test_a_section_with_no_clauses_goes_with_its_items_and_the_rest_close_up():
    before, results = issue(calculate()), changing(drop=["spares", "spares_packing"], drop_sections="pipework")
    after = issue(results)
    assert list(after.parts["equipment"]) == [
        id for id in before.parts["equipment"] if id not in ("spares", "pipework")
    ]
    assert after.numbers["hoist"].startswith(f"2.{len(after.parts['equipment'])}.")
    assert [(group.number, group.id) for group in issue(results).bill] == [("1", "plant"), ("2", "tests")]
    assert "every inspection and test" in clauses(results)["acceptance"]


def test_an_item_goes_with_its_clause_unless_a_whole_section_specifies_it():
    results = changing(drop=["hoist", "enclosure", "pump_type"])
    rows = {results.wording.say(row.item.description): row for group in issue(results).bill for row in group.rows}
    assert "Chain hoist with trolley" not in rows
    assert rows["Pump with its motor and mounting"].clause_number == "2.1.1"
    assert rows["Control panel"].clause_number == "2.4.1"


def test_schedule_b_does_not_keep_the_figure_of_a_replaced_clause():
    results = changing(replace={"efficiency": "The pump shall be efficient."})
    (required,) = [results.wording.say(each.required) for each in issue(results).questions if each.id == "efficiency"]
    assert "%" not in required


def test_dropping_any_clause_leaves_no_dangling_reference():
    results = calculate()
    for id in issue(results).numbers:
        tender = Tender.model_construct(clauses=Clauses(drop=(id,)))
        without = replace(results, project=results.project.model_copy(update={"tender": tender}))
        # Each reference is filled in here, so one to the dropped clause would raise.
        assert id not in clauses(without)


def test_a_standard_clause_that_cannot_stand_alone_is_refused_with_the_one_it_needs(monkeypatch):
    english = {key: text for key, text in phrases("en").items() if key != "clause.materials-alone"}
    monkeypatch.setattr("reportgen.tender.overrides.phrases", lambda language: english)
    (problem,) = problems(changed({"tender.clauses.drop": ["equivalence"]}))
    assert (problem.key, problem.code) == ("tender.clauses.drop", "override.refers_to_dropped")
    assert 'replace or drop "materials"' in problem.message


@pytest.mark.parametrize(
    ("cited", "dropped"), [("solids", []), ("ram_duty", []), ("tools", ["gauges"]), ("site-test", []), ("2.1.3", [])]
)
def test_own_words_that_cite_a_clause_which_this_tender_lacks_are_refused_at_load(cited, dropped):
    keys = {"add": [own("paint", f"As {{clause_{cited}}}.")], "drop_sections": dropped}
    (problem,) = problems(changed({"tender.clauses": keys}))
    assert problem.key == "tender.clauses.add[0].text" and problem.line > 1 and f'"{cited}"' in problem.message


def test_every_clause_that_the_wording_cites_exists():
    english = phrases("en")
    ids = {key.split(".")[1].partition("-")[0] for key in english if key.startswith("clause.")}
    texts = [text for key, text in english.items() if "clause." in key and not key.startswith("problem.")]
    cited = {id for text in texts for id in re.findall(r"{(?:clause|table|figure)_(\w+)}", text)}
    assert "site_test" in cited and cited - ids == set()


@undrawn
def test_a_table_stays_only_while_a_clause_refers_to_it():
    page = tender_for_word(
        issue(changing(drop=["pipes", "prices", "site_sheet"], replace={"materials": "All of bronze."}))
    )
    links = set(re.findall(r' href="#([^"]*)"', page))
    assert links and links <= set(re.findall(r' id="([^"]*)"', page))
    assert page.count('id="table-pipework"') == 1
    assert 'id="table-materials"' not in page
    assert "Schedule C" not in text_of(page)


def test_quantities_and_own_items_are_for_one_station():
    keys = {"quantities": {"spares": "3", "cable": "100 ft", "pipe main": "0.1 km"}}
    keys["items"] = [{"description": "Sand", "quantity": "2.5 m3", "group": "pipework"}]
    results = calculate({"tender": keys, "project.stations": "4"})
    found = bill(results)
    assert (found["Spares for one set"], found["Sand"], found["Pipe “main”, DN710 PE100 PN8 to ISO 4427"]) == (
        12,
        10,
        400,
    )
    assert [total for name, total in found.items() if name.startswith("Motor cable")] == [pytest.approx(4 * 30.5)]
    assert "Schedule A shall govern" in clauses(results)["quantities"]
    with pytest.raises(reportgen.InputError, match="billed by length"):
        load(changed({"tender.quantities": {"cable": "100"}}))


@pytest.mark.parametrize(
    ("keys", "key", "says"),
    [
        ({"clauses": {"drop": ["waranty"]}}, "clauses.drop[0]", 'did you mean "warranty"'),
        ({"clauses": {"drop": "3.2.4"}}, "clauses.drop", "numbers change"),
        ({"clauses": {"drop": ["pipework"]}}, "clauses.drop[0]", "drop_sections"),
        ({"clauses": {"drop": ["supply-open"]}}, "clauses.drop[0]", "supply"),
        ({"clauses": {"drop": [["hoist"]]}}, "clauses.drop[0]", "one value"),
        ({"clauses": {"drop_sections": ["cabels"]}}, "clauses.drop_sections[0]", 'did you mean "cables"'),
        ({"clauses": {"replace": {"hoists": "x"}}}, "clauses.replace.hoists", 'did you mean "hoist"'),
        ({"clauses": {"replace": {"hoist": "x"}, "drop": "hoist"}}, "clauses.drop", "both"),
        ({"clauses": {"add": [own("hoist")]}}, "clauses.add[0].id", "already"),
        ({"clauses": {"add": [own("My clause")]}}, "clauses.add[0].id", "small letters"),
        ({"clauses": {"add": [own("a", after="a")]}}, "clauses.add[0].after", "comes before"),
        ({"clauses": {"add": [own("a", "{clause_dutty}")]}}, "clauses.add[0].text", 'did you mean "duty"'),
        ({"clauses": {"add": [own("a", "{clause_tools}")], "drop": "tools"}}, "clauses.add[0].text", "is dropped"),
        ({"quantities": {"spare": "2"}}, "quantities.spare", 'did you mean "spares"'),
        ({"quantities": {"spares": "0"}}, "quantities.spares", "clauses.drop"),
        ({"quantities": {"spares": "1.5"}}, "quantities.spares", "whole number"),
        ({"quantities": {"pump_set": "9"}}, "quantities.pump_set", "pumps.standby"),
        ({"materials": {"impeller": "bronz"}}, "materials.impeller", 'did you mean "bronze"'),
    ],
)
def test_a_slip_is_located_at_load(keys, key, says):
    (problem,) = problems(changed({"tender": keys}))
    assert problem.key == f"tender.{key}" and says in problem.message and problem.line > 1


def test_the_listing_gives_the_ids_of_sections_clauses_and_items():
    results = calculate()
    listed = [line.split()[:2] for line in lines(issue(results))]
    assert ["2.1", "pump"] in listed and ["2.1.3", "duty"] in listed and ["1.1", "pump_set"] in listed
