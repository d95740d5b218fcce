"""The reference cases: each against its worked value, and against the figure published for it."""

import csv
import re
from functools import cache

import pytest
from stations import CASES

import reportgen

ROWS = list(csv.DictReader((CASES / "expected.csv").open(encoding="utf-8")))
# Published figures were read from charts and rounded along the way.
PUBLISHED_TOLERANCE = 0.02
# One stops after four rounds of Hardy Cross, and the other prints one figure.
LOOSER = {"networks/loops": 0.04, "networks/three-reservoirs": 0.04}


@cache
def results_of(case):
    return reportgen.calculate(reportgen.load(CASES / f"{case}.yaml")).to_dict()


def look_up(row):
    """Follow a path such as thrust_blocks[pipe=main;fitting=bend].thrust_n."""
    value = results_of(row["case"])
    for key, conditions in re.findall(r"(\w+)(?:\[([^\]]*)\])?", row["result"]):
        value = value[key]
        for name, wanted in re.findall(r"(\w+)=([^;]+)", conditions):
            value = [entry for entry in value if str(entry[name]) == wanted]
        value = value[0] if conditions else value
    return value


def name_of(row):
    return f"{row['case']}:{row['result']}"


@pytest.mark.parametrize("row", ROWS, ids=name_of)
def test_worked_value(row):
    value = look_up(row)
    if value is None or isinstance(value, str):
        assert (value or "null") == row["expected"]
    else:
        assert value == pytest.approx(float(row["expected"]), rel=float(row["tolerance"]) + 1e-9)


@pytest.mark.parametrize("row", [row for row in ROWS if row["published"]], ids=name_of)
def test_published_value(row):
    assert look_up(row) == pytest.approx(float(row["published"]), rel=LOOSER.get(row["case"], PUBLISHED_TOLERANCE))
