"""README.md and docs/: their commands and examples run, their links lead somewhere, and their tables are whole."""

import json
import re
import shlex
from pathlib import Path

import openpyxl
import pytest
from bidders import Bid
from commands import run
from ruamel.yaml import YAML
from stations import ROOT, SAMPLES, changed, read_yaml
from tenders import png, undrawn

import reportgen
from reportgen.core.phrases import phrases
from reportgen.project import limits as project_limits
from reportgen.project.project import SUBJECTS
from reportgen.readers import files, limits
from reportgen.tender.issue import issue

PAGES = {path.stem: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
# An example is laid over the sample that its comment names, or else over the starter.
BASE = re.compile(r"#.* the (\w+) sample")
MOTORS = "model,power (kW),poles,efficiency (%),power factor\nM-15,15,2,82,0.85\n"


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return [body for kind, body in FENCED.findall(text(page)) if kind == language]


def prose(path):
    return FENCED.sub("", path.read_text("utf-8"))


def words(output):
    return " ".join(output.split())


def save(keys, name):
    YAML().dump(keys, Path(name))


def run_line(line):
    """Returns what it printed. A line that does not exit with 0 says so in its comment."""
    program, *arguments = shlex.split(line, comments=True) or [""]
    if program == "make":
        assert f"\n{arguments[0]}:" in (ROOT / "Makefile").read_text("utf-8")
    if program in ("", "make"):
        return ""
    assert program == "reportgen", line
    done = run(*arguments, *(["--format", "html"] if arguments[0] == "build" and "--format" not in arguments else []))
    assert done.exit_code == int("# exits 1" in line), f"{line}\n{done.output}"
    return done.output


def run_commands(page):
    return "".join(run_line(line) for block in blocks(page, "sh") for line in block.splitlines())


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # PDFs and figures are slow, and have their own tests.
    monkeypatch.setattr("reportgen.jobs.offers.render_pdf", lambda html: b"")
    with undrawn:
        yield


def test_the_readme(capsys):
    Path("offers.csv").write_text(
        "bidder,price,speed (rpm),flow (m3/h),head (m),efficiency (%),npshr (m)\n"
        "A,900,2900,0,33,0,2\nA,900,2900,60,31.5,62,2.5\nA,900,2900,120,26.6,82,4\nA,900,2900,160,19,74,6\n"
    )
    run_commands("README")
    for example in blocks("README", "python"):
        exec(example, {})
    assert capsys.readouterr().out.startswith("pass 26.3")
    assert Path("station.inp").exists() and Path("build/station/evaluation-report.html").exists()


def test_the_first_station():
    keys, printed = {}, ""
    for language, body in FENCED.findall(text("first-station")):
        if language == "yaml":
            keys |= YAML(typ="base").load(body)
            save(keys, "village.yaml")
        elif language == "csv":
            Path("maker.csv").write_text(body, "utf-8")
        elif language == "sh":
            printed = words(" ".join(map(run_line, body.splitlines())))
        else:
            assert [line for line in body.splitlines() if words(line) not in printed] == [], printed
    keys["pumps"]["catalog"] = "maker.csv"
    save(keys, "village.yaml")
    assert "V-50" in run_line("reportgen check village.yaml")


def test_checking_a_pump_file():
    book = openpyxl.Workbook()
    for row in blocks("catalogs", "csv")[0].splitlines():
        book.active.append(row.split(","))
    book.save("maker.xlsx")
    run_commands("catalogs")
    assert "A-250" in Path("plain.csv").read_text("utf-8-sig") and Path("curves.pdf").exists()


def test_the_pump_files():
    for example, models in zip(blocks("catalogs", "csv"), ({"A-250"}, {"B-40", "B-30"}), strict=True):
        Path("pumps.csv").write_text(example, "utf-8")
        curves = json.loads(run("catalog", "pumps.csv", "--json").stdout)["curves"]
        assert {curve["model"] for curve in curves} == models


def test_rebuilding():
    first, revise, *rest = "".join(blocks("rebuilding", "sh")).splitlines()
    assert revise.startswith("#")
    Path("stations").mkdir()
    save(changed({"pumps.catalog": "pumps.csv"}), "stations/north.yaml")
    (curve := Path("stations/pumps.csv")).write_text(blocks("catalogs", "csv")[0], "utf-8")
    run_line(first)
    curve.write_text(curve.read_text("utf-8").replace("900,26.0", "900,26.5"), "utf-8")
    dry_run, _, diff = map(run_line, rest)
    assert "to write" in dry_run and "26 m 26.5 m" in words(diff)
    assert Path("build/north/change-note.html").exists()


def test_evaluating():
    Path("pumps.csv").write_text(blocks("catalogs", "csv")[0], "utf-8")
    save(changed({"pumps.catalog": "pumps.csv"}), "station.yaml")
    Path("offers.csv").write_text(blocks("evaluation", "csv")[0], "utf-8")
    Path("returned").mkdir()
    bid = Bid(reportgen.calculate(reportgen.load("station.yaml")), "Eastern").answer(hoist=1000)
    Path("returned/a.xlsx").write_bytes(bid.saved())
    printed = run_commands("evaluation")
    assert all(bidder in printed for bidder in ("Eastern", "Northern", "Southern"))


def test_another_language():
    Path("samples").mkdir()
    run("new", "samples/irrigation.yaml", "--sample", "irrigation")
    run_commands("languages")
    assert '<html lang="th">' in Path("build/irrigation/design-report.html").read_text("utf-8")


def test_no_page_has_code_that_is_not_run():
    are_run = {"README", "first-station", "catalogs", "rebuilding", "evaluation", "languages"}
    assert {page for page in PAGES if blocks(page, "sh") or blocks(page, "csv")} == are_run
    assert {page for page in PAGES if blocks(page, "python")} == {"README", "architecture"}
    assert not [page for page in PAGES if any(block.startswith("reportgen ") for block in blocks(page, ""))]
    kinds = {kind for page in PAGES for kind, _ in FENCED.findall(text(page))}
    assert kinds <= {"sh", "python", "yaml", "csv", "jinja", "toml", "diff", "text", ""}


def merged(base, example):
    if not (isinstance(base, dict) and isinstance(example, dict)):
        return example
    return base | {key: merged(base.get(key), value) for key, value in example.items()}


def write_example(example):
    keys = YAML(typ="base").load(example)
    sample = found[1] if (found := BASE.search(example)) else "starter"
    run("new", "sample.yaml", "--sample", sample)
    base = {
        key: value
        for key, value in read_yaml(Path("sample.yaml")).items()
        if key not in keys.keys() & {each.key for each in SUBJECTS}
    }
    save(keys if "outlets" in keys else merged(base, keys), "station.yaml")
    Path("motors.csv").write_text(MOTORS)
    Path("logo.png").write_bytes(png())
    Path("house-style").mkdir()
    Path("house-style/base.html").write_text(blocks("customising", "jinja")[0], "utf-8")


@pytest.mark.parametrize(
    "example",
    [
        pytest.param(each, id=page)
        for page in PAGES
        if page not in ("first-station", "architecture")
        for each in blocks(page, "yaml")
    ],
)
def test_a_yaml_example_gives_a_design_and_a_tender(example):
    write_example(example)
    assert not issue(reportgen.calculate(reportgen.load("station.yaml"))).notices


def test_the_template_example():
    write_example(next(each for each in blocks("customising", "yaml") if "templates:" in each))
    run_line("reportgen build station.yaml")
    assert "Confidential" in Path("build/station/design-report.html").read_text("utf-8")


def anchors(path):
    headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for link in re.findall(r'(?:\]\(|<img src=")(?!https:)([^)"]*)', prose(PAGES[page])):
        file, _, anchor = link.partition("#")
        target = PAGES[page].parent / file if file else PAGES[page]
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link
    assert page == "README" or f"(docs/{page}.md)" in text("README")


@pytest.mark.parametrize("page", PAGES)
def test_the_source_files_named_exist(page):
    for name in re.findall(r"`([\w./]*/[\w.]*\.py|templates/[\w./]+)`", prose(PAGES[page])):
        assert (ROOT / name).exists() or (ROOT / "reportgen" / name).exists(), name


def test_every_check_is_described():
    described = "".join(map(text, PAGES))
    ids = [key.removeprefix("check_name.") for key in phrases("en") if key.startswith("check_name.")]
    # The panel's devices share one row.
    assert [id for id in ids if f"`{id}`" not in described and not id.startswith("panel.")] == []


def test_every_command_sample_and_result_is_described():
    commands = re.findall(r"^  (\w+)  ", run("--help").output.partition("Commands:")[2], re.MULTILINE)
    assert commands and [name for name in commands if f"`reportgen {name}" not in text("commands")] == []
    assert [path.stem for path in SAMPLES if f"| `{path.stem}` |" not in text("commands")] == []
    results = reportgen.calculate(reportgen.load(ROOT / "samples" / "irrigation.yaml")).to_dict()
    assert [key for key in results if not re.search(rf"`{key}[`.]", text("commands"))] == []


def test_the_limits_are_the_programs():
    counts = [value for module in (limits, project_limits) for name, value in vars(module).items() if "MOST" in name]
    counts += [project_limits.LARGEST_PROJECT_FILE, project_limits.LONGEST_VALUE]
    sizes = [f"{size // files.MEGABYTE} MB" for size in (files.LARGEST_FILE, limits.LARGEST_UNPACKED)]
    for figure in [*(f"{count:,}" for count in counts), *sizes]:
        assert f"| {figure} " in text("limits")
