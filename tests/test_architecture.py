"""docs/architecture.md, followed in a copy of the project: a subject is added, and another is removed."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from stations import ROOT, changed
from tenders import text_of

PAGE = (ROOT / "docs" / "architecture.md").read_text("utf-8")
# A block whose first line names a file.
FILE_BLOCK = re.compile(r"^```(\w+)\n\{?# (\S+/\S+)[^\n]*\n(.*?)^```$", re.DOTALL | re.MULTILINE)
FOLDERS = ("reportgen", "templates", "catalogs", "samples", "tests", "docs", "scripts", "benchmarks")
THIS_FILE = "tests/test_architecture.py"


@pytest.fixture
def copy(tmp_path):
    for name in FOLDERS:
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("README.md", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    return tmp_path


def run_in(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(folder)}
    done = subprocess.run(
        [sys.executable, "-m", *arguments], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout + done.stderr


def patched(text, hunks):
    """Each hunk is one line of the file, and the lines to add after it."""
    for hunk in hunks.strip("\n").split("\n\n"):
        before, *added = (line[1:] + "\n" for line in hunk.split("\n"))
        assert text.count(before) == 1, before
        text = text.replace(before, before + "".join(added))
    return text


def test_a_stage_is_added_as_the_page_says(copy):
    blocks = FILE_BLOCK.findall(PAGE)
    assert [name for _, name, _ in blocks if (copy / name).exists()] == ["reportgen/project/project.py"]
    for language, name, body in blocks:
        file = copy / name
        file.write_text(patched(file.read_text("utf-8"), body) if language == "diff" else body, "utf-8")

    (copy / "station.yaml").write_text(json.dumps(changed({"cistern.volume": "600 m3", "project.language": "th"})))
    run_in(copy, "reportgen", "build", "station.yaml", "--format", "html")
    built = {path.stem: path.read_text("utf-8") for path in (copy / "build" / "station").iterdir()}
    results = json.loads(built["results"])
    greatest = max(point["flow_m3_s"] for point in results["operating_points"])
    assert results["cistern"]["run_volume_m3"] == pytest.approx(1800 * greatest)
    assert "holds the" in text_of(built["design-report"]) and "Time of one run" in text_of(built["design-report"])
    for words in ("The cistern shall hold at least 600\u00a0m³.", "Useful volume"):
        assert words in text_of(built["tender-specification"])

    run_in(copy, "pytest", "-q", "tests/stages/test_checks.py", "-k", "cistern or left_out")


def test_energy_recovery_is_removed_with_its_own_files_and_three_others(copy):
    files = [path for path in copy.rglob("*") if path.is_file()]
    own = [path for path in files if re.search("recovery|turbines", path.name)]
    mention = re.compile(rb"recover|turbines\b|turbine_(efficiency|make|trip)", re.IGNORECASE)
    others = {
        path.relative_to(copy).as_posix()
        for path in files
        if path not in own and "released" not in path.parts and mention.search(path.read_bytes())
    }
    # The second is written by `make generated`.
    assert others - {THIS_FILE} == {"reportgen/project/project.py", "docs/project-file.md", "README.md"}

    for path in own:
        path.unlink()
    listing = copy / "reportgen" / "project" / "project.py"
    listing.write_bytes(b"".join(line for line in listing.read_bytes().splitlines(True) if not mention.search(line)))
    run_in(copy, "reportgen", "build", "samples/booster.yaml", "--format", "html,xlsx")
    assert "Design report" in (copy / "build" / "booster" / "design-report.html").read_text("utf-8")
