import json
import re
import shutil
import subprocess
import sys

import pypdfium2
import pytest
from commands import contents, run
from fleet import build, revise_catalog, rows_of, stamps, write_catalog, write_fleet, write_station
from stations import ROOT, SPLIT_CASE

import reportgen
from reportgen.jobs.rebuilding import record
from reportgen.render.pdf.attachments import attachments
from reportgen.render.pdf.printing import render_pdf


@pytest.fixture
def folder(tmp_path):
    return write_fleet(tmp_path / "stations")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def is_rewritten(project, out, *options, **formats):
    before = stamps(out / project.stem)
    assert build(project, out, *options, **formats).exit_code in (0, 1)
    return stamps(out / project.stem) != before


def test_a_catalog_edit_rewrites_only_the_stations_that_it_touches(folder, out):
    assert build(folder, out).exit_code == 0
    assert not list(out.rglob("change-note.*"))
    untouched = stamps(out / "b")
    revise_catalog(folder)
    built = build(folder, out)
    assert built.exit_code == 1
    assert re.search("written .* → Fail", rows_of(built, "a")[0]) and "up to date" in rows_of(built, "b")[0]
    assert stamps(out / "b") == untouched
    assert [path.parent.name for path in out.rglob("change-note.html")] == ["a"]


def test_with_nothing_changed_nothing_heavy_is_loaded_and_the_verdicts_stand(folder, out):
    revise_catalog(folder)
    build(folder, out)
    before = stamps(out)
    (folder / "pumps.csv").touch()
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "build", folder, "-o", out, "--format", "xlsx"]
    built = subprocess.run(command, capture_output=True, encoding="utf-8")
    imported = set(re.findall(r"\| +(\w+)", built.stderr))
    assert "typer" in imported and not imported & {"ruamel", "pandas", "scipy", "matplotlib", "weasyprint", "jinja2"}
    assert built.returncode == 1 and "up to date Fail A-100" in rows_of(built, "a")[0]
    assert stamps(out) == before


@pytest.mark.parametrize("model", ["B-200", None])
def test_documents_are_the_same_whatever_the_history_the_place_and_the_rest_of_the_catalog(tmp_path, out, model):
    # The report lists a few rejected models, so an unpinned station needs more than a few for one to be of no account.
    others = {f"C-{number}": 3 + number / 10 for number in range(9)}
    project = write_station(tmp_path / "here", "b", model)
    write_catalog(project.parent, **{"B-200": 1}, **others, Z=8)
    build(project, out, formats="html")
    attached = attachments(reportgen.calculate(reportgen.load(project)))
    write_catalog(project.parent, **{"Z": 9, "B-200": 1}, **others, **({"new": 1} if model else {}))
    assert not is_rewritten(project, out, formats="html")
    moved = shutil.copytree(project.parent, tmp_path / "there") / "b.yaml"
    build(moved, tmp_path / "fresh", formats="html")
    assert contents(tmp_path / "fresh" / "b") == contents(out / "b")
    assert attachments(reportgen.calculate(reportgen.load(moved))) == attached
    assert b"B-200" in attached["pumps.csv"] and b"C-1" not in attached["pumps.csv"]
    provenance = json.loads((out / "b" / "results.json").read_bytes())["provenance"]
    report = (out / "b" / "design-report.html").read_text("utf-8")
    assert provenance["catalog_fingerprint"] in report and f"reportgen {provenance['version']}, from" in report


def test_a_runner_up_that_the_report_lists_counts(folder, out):
    project = write_station(folder, "open", None)
    write_catalog(folder, A=1, B=1.1)
    build(project, out, formats="html")
    results = (out / "open" / "results.json").read_bytes()
    write_catalog(folder, A=1, B=1.2)
    assert is_rewritten(project, out, formats="html")
    assert (out / "open" / "results.json").read_bytes() == results


def test_the_fingerprint_follows_the_figures_and_not_their_spelling(folder):
    def fingerprint():
        return reportgen.calculate(reportgen.load(folder / "a.yaml")).to_dict()["provenance"]["catalog_fingerprint"]

    first, (headings, *rows) = fingerprint(), (folder / "pumps.csv").read_text().splitlines()
    respelt = "\r\n".join([headings.replace("(mm)", "(cm)"), *reversed(rows)]).replace(",250,", ",25,")
    (folder / "pumps.csv").write_bytes(respelt.replace(",", ";").encode("utf-16"))
    assert fingerprint() == first
    revise_catalog(folder, 1.001)
    assert fingerprint() != first


@pytest.mark.parametrize("cause", ["force", "units", "missing", "damaged", "no record", "bad record"])
def test_what_else_brings_a_rewrite(folder, out, cause):
    project, workbook = folder / "a.yaml", out / "a" / "schedules.xlsx"
    build(project, out)
    whole, options = workbook.read_bytes(), {"force": ["--force"], "units": ["--units", "us"]}.get(cause, [])
    assert not is_rewritten(project, out)
    {
        "missing": workbook.unlink,
        "damaged": lambda: workbook.write_bytes(whole[:100]),
        "no record": lambda: shutil.rmtree(out / ".reportgen"),
        "bad record": lambda: (out / ".reportgen" / "a.json").write_text("[1"),
    }.get(cause, list)()
    assert is_rewritten(project, out, *options)
    assert (workbook.read_bytes() == whole) == (cause != "units")
    assert not list(out.rglob("change-note.*"))


@pytest.mark.parametrize(("part", "name"), [("_PACKAGE", "a.py"), ("TEMPLATES", "a.html"), ("CATALOGS", "a.csv")])
def test_any_change_of_the_program_brings_a_rewrite(folder, out, tmp_path, monkeypatch, part, name):
    (shipped := tmp_path / "shipped").mkdir()
    monkeypatch.setattr(record, part, shipped)
    monkeypatch.setattr(
        "reportgen.jobs.rebuilding.station.program_digest", uncached := record.program_digest.__wrapped__
    )
    monkeypatch.setattr(record, "program_digest", uncached)
    (shipped / name).write_text("1")
    build(folder / "a.yaml", out)
    (shipped / name).write_text("2")
    assert is_rewritten(folder / "a.yaml", out)


def test_a_new_table_counts_and_a_row_that_is_not_used_does_not(folder, out):
    project, table = write_station(folder, "own", catalogs="tables"), folder / "tables" / "fittings" / "losses.csv"
    project.write_text(project.read_text().replace('"bore"', '"fittings": ["exit"], "bore"'))
    table.parent.mkdir(parents=True)
    build(project, out)
    headings, *rows = (ROOT / "catalogs" / "fittings" / "losses.csv").read_text("utf-8").splitlines()
    table.write_text("\n".join([headings, *rows]), "utf-8")
    assert is_rewritten(project, out)
    table.write_text("\n".join([headings, *(row for row in rows if not row.startswith("foot_valve"))]), "utf-8")
    assert not is_rewritten(project, out)


def test_of_a_motor_catalog_only_the_chosen_motor_counts(folder, out):
    def write_motors(chosen, other):
        (folder / "motors.csv").write_text(
            f"model,power (kW),poles,efficiency (%)\nM30,30,4,{chosen}\nM55,55,4,{other}"
        )

    project = folder / "a.yaml"
    project.write_text(project.read_text().replace('"cables"', '"motors": {"catalog": "motors.csv"}, "cables"'))
    write_motors(93, 94)
    build(project, out)
    write_motors(93, 95)
    assert not is_rewritten(project, out)
    write_motors(92, 95)
    assert is_rewritten(project, out)
    assert "Catalog fingerprint" in (out / "a" / "change-note.html").read_text("utf-8")


def test_a_new_override_in_the_folder_of_templates_counts(folder, out):
    project = write_station(folder, "own", templates="house")
    (folder / "house").mkdir()
    build(project, out, formats="html")
    (folder / "house" / "screen.css").write_text("h1 { color: #123456; }")
    build(project, out, formats="html")
    assert "#123456" in (out / "own" / "design-report.html").read_text("utf-8")


def test_a_copy_that_names_the_first_ones_catalog_by_its_full_path(folder, tmp_path):
    project = folder / "a.yaml"
    project.write_text(project.read_text().replace("pumps.csv", (folder / "pumps.csv").as_posix()))
    build(project, folder / "out")
    copy = shutil.copytree(folder, tmp_path / "copy")
    revise_catalog(folder)
    assert build(copy / "a.yaml", copy / "out").exit_code == 1


def test_a_pinned_model_that_has_left_is_an_error_and_the_rest_are_built(folder, out):
    build(folder, out)
    before = contents(out / "a")
    write_catalog(folder, **{"A-101": 1, "B-200": 1.1})
    built = build(folder, out)
    assert built.exit_code == 2
    assert re.search(r'a\.yaml:\d+: pumps.model: "A-100" is not in pumps.csv; the nearest: A-101', built.stderr)
    assert "not built" in rows_of(built, "a")[0] and "written" in rows_of(built, "b")[0]
    assert contents(out / "a") == before


def test_a_dry_run_shows_the_impact_and_writes_nothing(folder, out):
    assert "to write" in rows_of(build(folder, out, "--dry-run"), "a")[0] and not out.exists()
    build(folder, out)
    before = stamps(out)
    revise_catalog(folder)
    shown = build(folder, out, "--dry-run")
    assert shown.exit_code == 1 and stamps(out) == before
    # NPSHa is (101325 − 2339) / (998.2 × 9.807) = 10.11 m. The shaft takes 998.2 × 9.807 × 300/3600 × 20 / 0.8 =
    # 20.4 kW, and with its margin the next motor is of 30 kW.
    old, new = rows_of(shown, "a")
    assert re.search(r"Before \w+ A-100, 1,450 rpm, 250 mm 300.0 m³/h at 20.00 m 7.11 m 30 kW \d+ mm²", old)
    assert re.search(r"After Fail A-100, .* −1.89 m 30 kW", new)
    assert re.search("up to date .*B-200.* 7.11 m", rows_of(shown, "b")[0])


def test_the_change_note_is_one_page_however_much_changes(folder, out):
    project = write_station(folder, "a", paper="Letter")
    build(project, out)
    model = "A very long name of a model " * 4 + "<b>"
    (folder / "pumps.csv").write_text(SPLIT_CASE.read_text().replace("Example 250-330", model))
    text = write_station(folder, "a", model, lift=27, paper="Letter").read_text()
    project.write_text(text.replace("280 m3/h", "990 m3/h").replace('"0 m"', '"1 m"').replace("2000 mm", "300 mm"))
    build(project, out)
    (page,) = pypdfium2.PdfDocument(render_pdf((out / "a" / "change-note.html").read_text("utf-8")))
    words = " ".join(page.get_textpage().get_text_range().split())
    assert words.index("A-100") < words.index("Verdicts") < words.index("Equipment") < words.index("Inputs")
    assert "pumps.flow 280 m³/h 990 m³/h" in words and "curves before and after" in words


def test_a_note_stands_until_the_results_change_again(folder, out):
    project, note = folder / "a.yaml", out / "a" / "change-note.html"
    build(project, out)
    revise_catalog(folder)
    build(project, out)
    first = note.read_bytes()
    note.unlink()
    build(project, out)
    assert note.read_bytes() == first
    revise_catalog(folder, 2)
    build(project, out)
    assert re.search("NPSH margin.*−1.89.*4.11", note.read_text("utf-8"))


def test_only_projects_are_taken_from_a_folder(folder):
    (folder / "mkdocs.yml").write_text("site_name: Stations\nnav:\n  - source: index.md\n")
    (folder / "out").mkdir()
    shutil.copy(folder / "a.yaml", folder / "out")
    built = build(folder, folder / "out")
    assert built.exit_code == 0 and "Of 2 projects" in built.stdout
    assert "mkdocs.yml: skipped" in built.stderr and "output folder" in built.stderr


@pytest.mark.parametrize("text", ["", "a: b: c", "projet: {name: A}\npipes: []", "format: 1"])
def test_a_file_that_may_be_a_broken_project_is_reported(tmp_path, out, text):
    (tmp_path / "c.yaml").write_text(text)
    built = build(tmp_path, out)
    assert built.exit_code == 2 and "c.yaml:" in built.stderr and "skipped" not in built.stderr


def test_two_projects_never_share_a_folder(folder, out):
    write_catalog(write_station(folder / "north", "A").parent)
    built = build(folder, out)
    assert built.exit_code == 2 and built.stderr.count("same folder") == 2
    assert [path.name for path in out.glob("[!.]*")] == ["b"]
    # Nor in two builds, one after the other.
    twin = write_station(folder / "north", "b", number="2")
    twin.write_text(twin.read_text().replace("Station b", "Another station"))
    before = contents(out)
    assert "same folder" in build(twin, out, "--force").stderr and contents(out) == before
    assert run("build", folder / "b.yaml", folder / "." / "b.yaml", "-o", out, "--format", "xlsx").exit_code == 0


def test_stations_of_one_name_are_told_apart_by_their_numbers(folder, out):
    build(folder / "b.yaml", out)
    twin = write_station(folder / "north", "b", number="2")
    write_catalog(twin.parent)
    assert "same folder" in build(twin, out).stderr


def test_a_catalogs_date_of_issue_is_no_change_to_a_station(folder, out):
    build(folder / "a.yaml", out)
    catalog = folder / "pumps.csv"
    catalog.write_text(catalog.read_text() + "\nIssued in December 2026\n")
    assert not is_rewritten(folder / "a.yaml", out)


def test_a_dry_run_shows_equipment_that_has_no_column_of_its_own(folder, out):
    build(folder / "a.yaml", out)
    project = json.loads((folder / "a.yaml").read_text())
    (folder / "a.yaml").write_text(json.dumps(project | {"panels": {"starter": "vfd"}}))
    before, after = rows_of(build(folder / "a.yaml", out, "--dry-run"), "a")
    assert "Starter (vfd)" in after and "Starter (" in before and "vfd" not in before
