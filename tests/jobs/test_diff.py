import json

import pytest
from commands import run
from fleet import revise_catalog, write_fleet, write_station
from stations import CASES, ROOT, results

from reportgen.core.wording import Wording
from reportgen.jobs.changes import compare
from reportgen.jobs.headline import headline
from reportgen.render.changes import Change, row

RELEASED, TRIM = ROOT / "tests" / "data" / "released" / "trim-results-0.1.0.json", CASES / "networks" / "trim.yaml"
WORDS = Wording("en", "si")


def saved(project):
    (file := project.with_suffix(".json")).write_text(run("check", project, "--json").stdout, "utf-8")
    return file


def by_key(rows, key):
    return {each[key]: (each["old"], each["new"]) for each in rows}


def test_verdicts_come_first_and_then_the_catalogs_figures_that_caused_them(tmp_path):
    project = write_fleet(tmp_path) / "a.yaml"
    old = saved(project)
    revise_catalog(tmp_path)
    compared = run("diff", old, project, "--json")
    found = json.loads(compared.stdout)
    assert compared.exit_code == 1
    assert (found["changes"][0]["result"], found["changes"][0]["new"]) == ("status", "fail")
    assert found["changes"][1]["result"].startswith("checks[id=npsh.margin;")
    point = "operating_points[pumps_running=1;source_level=min;outlet_level=max;pipe_condition=aged]"
    assert by_key(found["changes"], "result")[f"{point}.npshr_m"] == pytest.approx((3, 12), rel=1e-4)
    inputs = by_key(found["inputs"], "key")
    assert list(inputs) == ["catalog.npshr", "provenance.catalog_fingerprint"] and inputs["catalog.npshr"] == (3, 12)
    text = " ".join(run("diff", old, project).stdout.split())
    assert text.index("Pass Fail") < text.index("Catalog NPSHr at 300 m³/h 3 m 12 m") < text.index("Other results")


def test_two_results_files_show_the_equipment_and_the_inputs(tmp_path):
    write_fleet(tmp_path)
    old, new = saved(tmp_path / "a.yaml"), saved(write_station(tmp_path, "c", "B-200", lift=19))
    text = " ".join(run("diff", old, new).stdout.split())
    assert text.index("Equipment Pump model A-100 B-200") < text.index("outlets.tank.level.max 20 m 19 m")
    assert "Static head 20 m 19 m" in text


def test_the_words_and_the_spelling_of_a_quantity_are_no_change():
    comparison = compare(results(), results({"project.units": "us", "project.name": "B", "pipes.0.length": "0.08 km"}))
    assert comparison.published() == {"changes": [], "inputs": []}


def test_results_of_the_first_release_still_compare(tmp_path):
    found = json.loads(run("diff", RELEASED, TRIM, "--json").stdout)
    assert found["inputs"] is None
    assert not [each for each in found["changes"] if not each["result"].startswith("checks")]
    (changed := tmp_path / "results.json").write_text(RELEASED.read_text("utf-8").replace("Example", "Z"), "utf-16")
    text = run("diff", RELEASED, tmp_path).stdout
    assert "Z 250-330" in text and "did not record its inputs" in text
    assert run("diff", changed, changed).stdout.strip() == "The results are the same."


def test_no_key_is_taken_for_granted():
    bare = {"format": 1, "status": "pass", "checks": [], "pump": None, "channel": {"depth_m": 0.5}}
    comparison = compare(bare, results())
    assert Change("channel.depth_m", 0.5, None) in comparison.others
    assert Change("pump.model", None, "Example 250-330") in comparison.equipment
    assert comparison.results and all(row(change, WORDS)[0] for change in comparison.results)
    assert set(headline(bare).cells(WORDS).values()) == {"Pass", "–"}


def test_a_check_is_followed_when_its_worst_point_moves():
    def with_checks(*checks):
        rows = [{"id": "npsh.margin", "subject": subject, "status": status} for subject, status in checks]
        return {"status": "warn", "checks": rows}

    old, new = with_checks(("point 1", "pass"), ("b", "warn")), with_checks(("b", "warn"), ("point 4", "fail"))
    assert [(change.old, change.new) for change in compare(old, new).results] == [("pass", "fail")]


@pytest.mark.parametrize(
    ("change", "units", "shown"),
    [
        (Change("design.tdh_m", 20.0, 20.0002), "si", ("20 m", "20.0002 m")),
        (Change("design.tdh_m", 3.048, None), "us", ("10 ft", "–")),
        (Change("design.pipes.impeller line.friction_loss_m", 1.0, 2.0), "si", ("1 m", "2 m")),
        (Change("pipes.main.roughness.aged", 1e-4, 2e-4, "m"), "si", ("0.1 mm", "0.2 mm")),
        (Change("motor.rated_power_w", 90000, 110000.0), "si", ("90 kW", "110 kW")),
        (Change("cable.voltage_drop", 0.01, 0.025), "si", ("1 %", "2.5 %")),
    ],
)
def test_values_are_shown_in_their_units_and_told_apart(change, units, shown):
    assert tuple(cell.replace("\u00a0", " ") for cell in row(change, Wording("en", units))[1:]) == shown


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ('{"format": 1,\n"sta', "old.json:2: this is not whole JSON"),
        ('{"a": 1}', "neither a project nor"),
        ('{"format": 2, "status": "pass", "checks": []}', "format 1 only"),
        ('{"format": 1, "status": "pass", "checks": [1]}', "old.json: checks:"),
        ('{"format": 1, "status": "pass", "checks": [], "design": {"tdh_m": "high"}}', "old.json: tdh_m:"),
    ],
)
def test_bad_input_on_both_sides_is_reported_at_once(tmp_path, text, says):
    (tmp_path / "old.json").write_text(text)
    compared = run("diff", tmp_path / "old.json", tmp_path / "new.yaml", "--json")
    assert (compared.exit_code, compared.stdout) == (2, "")
    assert says in compared.stderr and "new.yaml: there is no such file" in compared.stderr
