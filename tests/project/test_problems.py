"""Each fault has a code, a line and a column, and its words are in the wording files."""

import pytest
from stations import SPLIT_CASE, changed, problems

import reportgen
from reportgen.project.loading import load_for_selection
from reportgen.project.sections.fields import Words

LEAST = """\
project: {name: Least}
source: {level: 0 m}
pumps:
  flow: 20 L/s
pipes:
  - {name: main, length: 100 m, bore: 150 mm, roughness: 0.1 mm}
outlets:
  - {name: tank, level: 10 m}
"""


def places(text):
    return [(problem.code, problem.line, problem.column) for problem in problems(text)]


@pytest.mark.parametrize(
    ("meant", "typed", "code", "line", "column"),
    [
        ("length", "lenght", "key.unknown", 6, 18),
        ("flow", "flwo", "key.unknown", 4, 3),
        ("length: 100 m, ", "", "missing.key", 6, 5),
        ("20 L/s", "20 kW", "value.wrong_dimension", 4, 3),
        ("10 m}", "10 mtrs}", "value.unknown_unit", 8, 18),
        ("Least}", "Least, name: B}", "key.repeated", 1, 24),
        ("Least}", "Least, [a]: b}", "key.not_a_name", 1, 24),
        ("20 L/s", "20 L/s: 2", "yaml.misplaced_colon", 4, 15),
        ("  flow", "\tflow", "yaml.tab", 4, 1),
        ("  flow", "  duty:1\n  flow", "yaml.colon", 4, 7),
        ("Least}", "Le\x07ast}", "yaml.control_character", 1, 19),
        ("20 L/s", "a’s “b: c”", "yaml.curly_quotes", 4, 13),
        ("  - {name: tank", "  – {name: tank", "yaml.changed_hyphen", 8, 3),
        (LEAST, "- a list", "yaml.not_a_project", 1, 1),
        ("0 m}\npumps", "{min: 2 m, max: 1 m}}\npumps", "limits.min_above_max", 2, 10),
        ("pipes:", "surge: {valve_closure: {time: 5 s, outlet: tnak}}\npipes:", "outlet.unknown", 5, 36),
        (
            "pipes:",
            "site: {supply: {phases: 1}}\npanels: {starter: wye_delta}\npipes:",
            "panel.needs_three_phases",
            6,
            10,
        ),
        ("pipes:", "  catalog: nowhere.csv\npipes:", "file.absent", 5, 3),
    ],
)
def test_a_fault_has_its_code_line_and_column(meant, typed, code, line, column):
    assert places(LEAST.replace(meant, typed, 1)) == [(code, line, column)]


def test_bytes_that_are_not_text_are_placed_at_the_start_of_their_line():
    assert places(LEAST.replace("tank", "château").encode("cp1252")) == [("file.encoding", 8, 1)]


def test_a_mistyped_class_is_not_also_a_missing_one():
    text = LEAST.replace("bore: 150 mm", "material: pe, size: DN160, clas: PN10")
    assert places(text) == [("key.unknown", 6, 60)]


def test_the_faults_of_one_section_are_one_problem():
    (problem,) = problems(LEAST + "site: {supply: {frequency: 55 Hz, phases: 2}}")
    assert (problem.code, problem.line, problem.column) == ("key.several_faults", 9, 8)
    assert problem.message == "frequency must be 50 Hz or 60 Hz; phases must be 1 or 3"


def test_a_section_may_have_a_thousand_faults():
    (problem,) = problems(changed({"pipes.0.fittings": [{"type": "exit", "chainage": "90 m"}] * 1000}))
    assert problem.message.count("lies beyond") == 1000


def test_an_error_from_a_library_is_still_a_problem(monkeypatch):
    def refuse(self, text):
        raise ValueError("not {so}")

    monkeypatch.setattr(Words, "read", refuse)
    assert {(problem.code, problem.message) for problem in problems(LEAST)} == {("value.invalid", "not {so}")}


@pytest.mark.parametrize(
    ("more", "expected"), [("", ("pump.no_catalog_to_select", 3, 1)), ("ram: {a: b}", ("pump.ram_not_selected", 9, 1))]
)
def test_what_cannot_be_selected_is_placed(tmp_path, more, expected):
    (tmp_path / "a.yaml").write_text(LEAST + more)
    with pytest.raises(reportgen.InputError) as error:
        load_for_selection(tmp_path / "a.yaml", None)
    assert [(problem.code, problem.line, problem.column) for problem in error.value.problems] == [expected]


def test_text_needs_no_file(tmp_path):
    assert reportgen.load_text(LEAST, tmp_path / "unsaved.yaml").design_flow == pytest.approx(0.02)
    assert not list(tmp_path.iterdir())


def test_text_finds_a_pump_file_beside_its_path(tmp_path):
    (tmp_path / "pump.csv").write_bytes(SPLIT_CASE.read_bytes())
    project = reportgen.load_text(LEAST.replace("pipes:", "  catalog: pump.csv\npipes:"), tmp_path / "unsaved.yaml")
    assert {curve.model for curve in project.files.pump_catalog.curves} == {"Example 250-330"}


@pytest.mark.parametrize(("start", "line_end"), [("", "\n"), ("", "\r\n"), ("\ufeff", "\n"), ("\ufeff", "\r\n")])
def test_text_names_its_path_and_places_whatever_its_mark_and_line_ends(tmp_path, start, line_end):
    text, path = start + LEAST.replace("\n", line_end), tmp_path / "unsaved.yaml"
    assert reportgen.load_text(text, path).project.name == "Least"
    with pytest.raises(reportgen.InputError) as error:
        reportgen.load_text(text.replace("name: Least", "nmae: Least").replace("10 m}", "10}"), path)
    found = [(problem.file, problem.line, problem.column) for problem in error.value.problems]
    assert found == [(str(path), 1, 11), (str(path), 8, 18)]
    assert str(error.value).startswith(f"{path}:1: project.nmae: unknown key")
