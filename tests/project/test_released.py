"""What version 0.1.0 read still opens, and each key of results.json that it wrote is still there."""

import json

import pytest
from stations import ROOT, results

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


def test_a_firms_table_of_fittings_needs_no_column_that_came_later():
    table = "type,kind,largest_bore_mm,k,length_ratio,shape,angle_deg,source,confidence\n"
    table += "exit,,,1,,outfall,,Ours,one source\n"
    changes = {"project.catalogs": "ours", "pumps.suction": None, "pipes.0.fittings": ["exit"]}
    found = results(changes, files={"ours/fittings/losses.csv": table})
    pipe = found["design"]["pipes"]["main"]
    assert found["design"]["minor_loss_m"] == pytest.approx(pipe["velocity_m_s"] ** 2 / (2 * 9.80665))
