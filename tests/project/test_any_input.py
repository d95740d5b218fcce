"""Whatever is typed, pasted or saved, the outcome is results or a located error."""

import json
import random
import re

import pytest
from mutations import mutated
from stations import ROOT, changed, load, problems

import reportgen
from reportgen.project import limits

STARTER = (ROOT / "samples" / "starter.yaml").read_text("utf-8")


def outcome(text):
    return reportgen.calculate(load(text)).to_dict()


@pytest.mark.parametrize("seed", range(120))
def test_a_mutated_project_gives_results_or_a_located_error(seed):
    project, files = mutated(random.Random(seed))
    try:
        results = reportgen.calculate(load(project, files))
    except reportgen.InputError as error:
        assert error.problems and all(problem.file and problem.line and problem.message for problem in error.problems)
    else:
        # It refuses to write a NaN or an infinity.
        assert json.loads(results.to_json())["status"] in ("pass", "warn", "incomplete", "fail")


@pytest.mark.parametrize(
    "saved",
    [
        STARTER.encode("utf-8-sig"),
        STARTER.replace("\n", "\r\n").encode("utf-16"),
        STARTER.encode("utf-16-be"),
        STARTER.replace(" m", "\u202fm").replace("\n  ", "\n\u00a0\u00a0").encode(),
        STARTER.replace("altitude: 50 m", "altitude: “50 m”").replace("min: -", "min: −").encode(),
    ],
    ids=["mark", "utf-16", "no mark", "spaces", "quotes"],
)
def test_what_notepad_or_word_saved_reads_the_same(saved):
    assert outcome(saved)["design"] == outcome(STARTER)["design"]


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (STARTER.replace("\n  altitude", "\n\taltitude"), "tab"),
        (STARTER.replace("  - name", "  – name"), "hyphen"),
        (STARTER.replace("  - ", "  • "), "hyphen"),
        (STARTER.replace("name: My pump station", "name: “Ban Na: phase 2”"), "curly quotes"),
        (STARTER.replace("altitude: ", "altitude： "), "colon"),
        (STARTER.replace("My pump station", "สถานีสูบน้ำ").encode("cp874", "replace"), "UTF-8"),
    ],
    ids=["tab", "dash", "bullet", "quotes", "colon", "code page"],
)
def test_what_cannot_be_read_has_its_cause_named(saved, cause):
    (problem,) = problems(saved)
    assert cause in problem.message and problem.line


def aliases(depth):
    return "a0: &a0 [x]\n" + "".join(f"a{at + 1}: &a{at + 1} [{f'*a{at}, ' * 9}]\n" for at in range(depth))


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (STARTER + "#" * limits.LARGEST_PROJECT_FILE, limits.LARGEST_PROJECT_FILE),
        ("a: " + "[" * 30 + "]" * 30, limits.MOST_DEPTH),
        ("a: " + "[" * 600 + "]" * 600, limits.MOST_DEPTH),
        (aliases(7), limits.MOST_VALUES),
        ("a: [" + "1," * (2 * limits.MOST_VALUES) + "]", limits.MOST_VALUES),
        ("pipes:\n" + "- {length: 1 m}\n" * (limits.MOST_ENTRIES + 1), limits.MOST_ENTRIES),
        ("a: &a x\npipes: [" + "*a," * (limits.MOST_ENTRIES + 1) + "]", limits.MOST_ENTRIES),
        (STARTER.replace("My pump station", "x" * (limits.LONGEST_VALUE + 1)), limits.LONGEST_VALUE),
    ],
    ids=["size", "nesting", "deep nesting", "aliases", "values", "pipes", "aliased pipes", "text"],
)
def test_a_refusal_names_the_limit(text, limit):
    (problem,) = problems(text)
    assert re.search(rf"limit of.* {limit:,}", problem.message)


@pytest.mark.parametrize(
    ("key", "slip"),
    [
        ("pumps.suction.0.bore", "300 m"),
        ("pumps.suction.0.roughness", "0.15 m"),
        ("pumps.suction.0.bore", "4 mm"),
        ("pumps.flow", "850 m3/s"),
        ("pipes.0.cover", "2 mm"),
        ("site.supply.voltage", "400 kV"),
        ("site.supply.fault_current", "16 A"),
    ],
)
def test_a_slip_of_units_is_caught(key, slip):
    assert "unit" in problems(changed({key: slip}))[0].message


def test_a_project_file_runs_no_code(tmp_path):
    made = tmp_path / "made"
    assert problems(STARTER.replace("My pump station", f"!!python/object/apply:os.mkdir ['{made}']"))
    assert not made.exists()
