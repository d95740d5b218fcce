import json
import re
import subprocess
import sys

import pytest
from commands import contents, run
from stations import CASES, FAMILY, SAMPLES, changed

POWER, HOT = (CASES / "station" / f"{name}.yaml" for name in ("power", "suction-lift-hot"))


@pytest.mark.parametrize("sample", [path.stem for path in SAMPLES])
def test_new_writes_a_project_that_passes(tmp_path, sample):
    assert run("new", tmp_path / "a.yaml", "--sample", sample).exit_code == 0
    checked = run("check", tmp_path / "a.yaml")
    assert checked.exit_code == 0
    assert "The design passes" in checked.stdout


def test_new_never_overwrites(tmp_path):
    (file := tmp_path / "a.yaml").write_text("mine")
    assert run("new", file).exit_code == 2
    assert file.read_text() == "mine"
    assert '"irrigation"' in run("new", tmp_path / "b.yaml", "--sample", "irigation").stderr


@pytest.mark.parametrize(("project", "code", "status"), [(POWER, 0, "incomplete"), (HOT, 1, "fail")])
def test_check_prints_json_alone(project, code, status):
    checked = run("check", project, "--json")
    assert (checked.exit_code, json.loads(checked.stdout)["status"]) == (code, status)


def test_the_terminal_prints_names_as_typed(tmp_path):
    (file := tmp_path / "a.yaml").write_text(json.dumps(changed({"project.name": "[red]A[/red] :smile:"})))
    assert "[red]A[/red] :smile:" in run("check", file).stdout


def test_a_failed_check_exits_1_and_still_writes(tmp_path):
    assert run("build", HOT, "-o", tmp_path, "--format", "html", "--units", "us").exit_code == 1
    folder = tmp_path / "suction-lift-hot"
    assert {path.name for path in folder.iterdir()} == {
        "design-report.html",
        "tender-specification.html",
        "results.json",
    }
    assert "gpm" in (folder / "design-report.html").read_text("utf-8")


def test_bad_input_exits_2_and_leaves_earlier_output_as_it_was(tmp_path):
    file, out = tmp_path / "a.yaml", tmp_path / "out"
    file.write_text(POWER.read_text("utf-8"), "utf-8")
    run("build", file, "-o", out, "--format", "html")
    before = contents(out)
    file.write_text(POWER.read_text("utf-8").replace("120 L/s", "120"), "utf-8")
    built = run("build", file, "-o", out)
    assert (built.exit_code, built.stdout) == (2, "")
    assert "a.yaml:5: pumps.flow" in built.stderr
    assert contents(out) == before != {}


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--format", "rtf"], "pdf, html, docx or xlsx"),
        (["--units", "metric"], "si or us"),
        (["--language", "xx"], "--language"),
    ],
)
def test_bad_arguments(tmp_path, arguments, says):
    built = run("build", POWER, "-o", tmp_path, *arguments)
    assert built.exit_code == 2
    assert says in built.stderr
    assert contents(tmp_path) == {}


def test_a_missing_project_and_an_empty_folder_are_bad_input(tmp_path):
    built = run("build", tmp_path / "missing.yaml", tmp_path, "-o", tmp_path / "out")
    assert built.exit_code == 2
    assert "no such file" in built.stderr and "no .yaml project file" in built.stderr
    assert not any(tmp_path.iterdir())


def test_a_file_that_cannot_be_replaced_leaves_the_others_whole(tmp_path):
    (tmp_path / "power" / "results.json").mkdir(parents=True)
    (tmp_path / "power" / "design-report.html").write_text("earlier")
    built = run("build", POWER, "-o", tmp_path, "--format", "html")
    assert built.exit_code == 2
    assert list(contents(tmp_path).values()) == [b"earlier"]


def test_select_ranks_a_catalog_and_gives_reasons(tmp_path):
    (file := tmp_path / "a.yaml").write_text(json.dumps(changed({"pumps.model": "Example 250-330"})))
    (catalog := tmp_path / "family.csv").write_text(FAMILY)
    ranked = run("select", file, "--catalog", catalog, "--json")
    found = json.loads(ranked.stdout)
    assert ranked.exit_code == 0
    # The system is nearly level, so the energy for each m³ goes with the efficiency alone.
    assert [each["model"] for each in found["candidates"]] == ["right", "strong", "thirsty"]
    reasons = {each["model"]: each["reason"] for each in found["rejected"]}
    assert "gives only" in reasons["weak"] and "NPSH" in reasons["cavitating"]
    assert "cavitating" in run("select", file, "--catalog", catalog).stdout


def test_select_with_nothing_that_fits_or_no_catalog(tmp_path):
    (file := tmp_path / "a.yaml").write_text(json.dumps(changed({"outlets.0.level": "80 m"})))
    ranked = run("select", file)
    assert ranked.exit_code == 1
    assert "too little head" in ranked.stdout
    assert run("select", POWER).exit_code == 2


def test_export_writes_only_an_inp_file(tmp_path):
    assert run("export", POWER, tmp_path / "model.inp").exit_code == 0
    assert run("export", POWER, tmp_path / "station.yaml").exit_code == 2
    assert [path.name for path in contents(tmp_path)] == ["model.inp"]


def test_schema():
    assert json.loads(run("schema").stdout)["required"] == ["project", "source", "outlets"]


def test_check_loads_neither_matplotlib_nor_weasyprint():
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "check", POWER]
    imported = set(re.findall(r"\| +(\w+)", subprocess.run(command, capture_output=True, text=True, check=True).stderr))
    assert "pydantic" in imported
    assert not imported & {"matplotlib", "weasyprint", "jinja2"}


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "build", "--help"]
    imported = set(re.findall(r"\| +(\w+)", subprocess.run(command, capture_output=True, text=True, check=True).stderr))
    assert "typer" in imported
    assert not imported & {"numpy", "pandas", "scipy", "matplotlib", "weasyprint", "jinja2"}
