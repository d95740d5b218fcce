"""The documents of each kind of station speak of what it has, and of nothing else."""

import re
from functools import cache

import pytest
from stations import ROOT, calculate, changed
from subjects.kinds import DRAINAGE, SWITCHED, TURBINE, WELL
from tenders import bill, clauses, text_of, undrawn

import reportgen
from reportgen.jobs.documents import render_files
from reportgen.tender.issue import issue

_AMERICAN = {"voltage": "480 V", "frequency": "60 Hz", "code": "NEC", "fault_current": "10 kA"}
_COPPER = {"length": "30 ft", "material": "copper", "size": "3 in", "class": "L"}
STATIONS = {
    "well": WELL,
    "turbine": TURBINE,
    "drainage": DRAINAGE,
    "booster": changed(
        {
            "project.units": "us",
            "site.supply": _AMERICAN,
            "cables.length": "50 ft",
            "panels.starter": "vfd",
            "pipes.0": _COPPER | {"name": "service", "from": "source", "to": "pumps"},
            "pipes.1": _COPPER | {"name": "riser", "from": "pumps", "length": "200 ft"},
        },
        SWITCHED,
    ),
}
OWN_WORDS = {
    "sewage": "sewage|wet well|hazardous",
    "well": "borehole|wellhead|pumping level",
    "turbine": "downthrust",
    "drainage": "saddle|flap valve",
    "booster": "cut-in|pressure vessel",
}


@cache
def designed(kind):
    if kind == "sewage":
        return reportgen.calculate(reportgen.load(ROOT / "samples" / "sewage.yaml"))
    return calculate(None, STATIONS[kind])


@cache
def documents(kind):
    with undrawn:
        files, _ = render_files(issue(designed(kind)), frozenset({"html"}))
    return " ".join(text_of(content.decode()) for name, content in files.items() if name.endswith(".html"))


@pytest.mark.parametrize("kind", OWN_WORDS)
def test_each_kind_has_its_own_words_and_no_others(kind):
    found = {other for other, words in OWN_WORDS.items() if re.search(words, documents(kind), re.IGNORECASE)}
    # The turbine stands in a well.
    assert found == ({"turbine", "well"} if kind == "turbine" else {kind})


@pytest.mark.parametrize("kind", ["sewage", "booster"])
def test_american_work_has_no_metric_designation(kind):
    assert re.findall(r".{0,30}(?:\bDN ?\d|\bPN\s?\d|mm²).{0,30}", documents(kind)) == []


def test_hazen_williams_is_worked_in_its_us_form():
    assert "10.462" in documents("sewage") and "10.667" not in documents("sewage")


@pytest.mark.parametrize(
    ("kind", "clause", "item"),
    [
        ("sewage", "hazardous_area", "Alarms and telemetry"),
        ("well", "riser_load", "Wellhead"),
        ("booster", "pressure_switch", "Pressure vessel"),
        ("drainage", "saddle", "lap valve"),
    ],
)
def test_the_tender_specifies_and_buys_each_kinds_own_plant(kind, clause, item):
    assert clause in clauses(designed(kind))
    assert [description for description in bill(designed(kind)) if item in description]


def test_each_pumps_own_pipe_is_bought_for_every_pump():
    bought = bill(designed("drainage"))
    assert [total for description, total in bought.items() if "lap valve" in description] == [4]
    assert 4 * 14 in bought.values()
