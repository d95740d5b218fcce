"""What version 0.1.0 read still opens, and each key of results.json that it wrote is still there."""

import json

import pytest
from stations import ROOT

import reportgen

RELEASED = ROOT / "tests" / "data" / "released"
KEYS = json.loads((RELEASED / "keys.json").read_text("utf-8"))


def keys_in(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in keys_in(item, path)}
    if isinstance(value, dict) and path != ".steps.inputs":
        return {path[1:]}.union(*(keys_in(item, f"{path}.{key}") for key, item in value.items()))
    return {path[1:]}


@pytest.mark.parametrize("name", KEYS)
def test_a_released_sample_gives_every_released_key(name):
    found = reportgen.calculate(reportgen.load(RELEASED / name)).to_dict()
    assert found["status"] != "fail"
    assert set(KEYS[name].split(";")) - keys_in(found) == set()
