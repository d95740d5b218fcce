"""`reportgen catalog`, what it finds suspect, and files that are damaged or too large."""

import io
import json
import random
import zipfile

import pypdfium2
import pytest
from pump_tables import BROCHURE, LONG, PLAIN, THAI, read, refusal, shown, xlsx
from stations import PUMP_FILES, SPLIT_CASE, changed, load, message, needs_pump_files, problems, statuses, with_curve
from typer.testing import CliRunner

from reportgen import InputError
from reportgen.catalog.pumps.plain_form import plain_form
from reportgen.catalog.surveys import read_survey
from reportgen.cli.main import app

# By hand, P = 998.2 × 9.80665 × Q × H / η: 0.2 m³/s at 29.25 m and 82 % takes 69.8 kW.
POWERED = "flow (l/s),head (m),eta (%),P2 (kW)\n0,35,0,40\n100,33.5,55,59.6\n200,29.25,82,69.8\n300,22,80.5,80.3\n"


def run(*arguments):
    return CliRunner().invoke(app, ["catalog", *map(str, arguments)])


def as_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def test_a_sound_file_is_shown_in_si_with_no_warning():
    found = as_json(SPLIT_CASE)
    (curve,) = found["curves"]
    assert (found["warnings"], curve["speed_rpm"], curve["power"]) == ([], 1470, [])
    assert curve["head"][-1] == pytest.approx([1200 / 3600, 18.5])
    assert "Nothing is suspect" in run(SPLIT_CASE).stdout


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--unit", "flow"], "as in flow=m3/h"),
        (["--unit", "flwo=l/s"], 'did you mean "flow"'),
        (["--unit", "head=kW"], "not a unit of head"),
        (["--unit", "flow=l/s"], "correct one"),
        (["--speed", "2900"], "the file says 1470 rpm"),
        (["--speed", "fast"], "--speed"),
        (["--decimal", "dot."], "point or comma"),
        (["--encoding", "rot13"], "not an encoding"),
        (["--sheet", "A"], "no sheet"),
        (["--model", "none"], "the nearest"),
        (["--write", SPLIT_CASE], "the pump file itself"),
        (["--plot", "a.txt"], ".pdf, .png or .svg"),
    ],
)
def test_a_bad_option_is_refused(arguments, says):
    result = run(SPLIT_CASE, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert says in result.stderr


@pytest.mark.parametrize(
    "content",
    [
        BROCHURE,
        POWERED,
        "Model,ปั๊ม; 1\n" + THAI,
        "Q (m3/h),H (m),P2 (kW)\n0,40,3\n18,38.5,4\n36,33,5\n",
        'model,rpm,Q (m3/h),H (m)\n"#1",,100,9\n=A1,1450,1.1250,30\n=A1,1450,500,20\n',
        "Model,A\nSpeed,1450 rpm\nQ (l/s),H (m)\n5,9\nModel,B\nQ (l/s),H (m)\n5,8\nModel,A\nQ (l/s),H (m)\n5,7\n",
    ],
    ids=range(6),
)
def test_the_plain_form_reads_back_the_same(content, tmp_path):
    (tmp_path / "maker.csv").write_text(content, "utf-8")
    first = as_json(tmp_path / "maker.csv", "--write", tmp_path / "plain.csv")
    again = as_json(tmp_path / "plain.csv")

    def figures(found):
        return sorted(
            json.dumps(json.loads(json.dumps(each), parse_float=lambda text: f"{float(text):.11g}"))
            for each in found["curves"]
        )

    assert figures(again) == figures(first)
    assert sorted(again["warnings"]) == sorted(first["warnings"])


def test_the_plain_form_keeps_a_name_from_being_a_formula():
    assert plain_form(read("model,Q (l/s),H (ft)\n=A1,5,100\n").curves) == "model,flow (m3/h),head (m)\n =A1,18,30.48\n"


def test_many_models_are_plotted_a_page_each_and_always_alike(tmp_path):
    rows = [f"{model},{size},{flow},{size / 5 - flow}" for model in "AB" for size in range(200, 207) for flow in (0, 9)]
    (tmp_path / "a.csv").write_text("\n".join(["model,impeller (mm),Q (l/s),H (m)", *rows]))
    for name in ("one.pdf", "two.pdf"):
        run(tmp_path / "a.csv", "--plot", tmp_path / name)
    pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(tmp_path / "one.pdf")]
    assert ["A (206" in page.replace("\xa0", " ") for page in pages] == [True, False]
    assert (tmp_path / "one.pdf").read_bytes() == (tmp_path / "two.pdf").read_bytes()
    assert "--model" in run(tmp_path / "a.csv", "--plot", tmp_path / "a.png").stderr


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (POWERED.replace("(m)", "(ft)"), "the head is read in ft, but they agree if it is in m"),
        (POWERED.replace("l/s", "m3/h"), "the flow is read in m3/h, but they agree if it is in L/s"),
        (POWERED.replace("kW", "hp"), "the power is read in hp, but they agree if it is in kW"),
        (POWERED.replace("(m)", "(yd)").replace("l/s", "gpm"), "A column’s unit may be wrong"),
        (POWERED.replace("69.8", "96.8"), "At 720"),
        ("Q (l/s),H (m),power (kW)\n0,35,90\n100,33,90\n200,29,90\n300,22,90\n", "motor’s rating"),
        ("Q (l/s),H (m)\n0,35\n100,34\n200,32\n300,29\n400,0\n", "drops abruptly"),
        # u = π × 0.2 × 1450 / 60 = 15.18 m/s, and u²/g = 23.51 m.
        ("Speed,1450 rpm\nImpeller,200 mm\n" + POWERED, "at most 23.51"),
    ],
    ids=range(8),
)
def test_suspect_figures_are_warned_of_and_reach_the_report(content, says):
    assert says in " ".join(shown(content)["warnings"])
    found = with_curve(content)
    assert statuses(found, "pump.curve") == {"warn"}
    assert says in message(found, "pump.curve")


def test_figures_that_agree_and_stages_that_explain_a_head_are_not_suspect():
    staged = "Speed,1450 rpm\nImpeller,200 mm\nstages," + POWERED.strip().replace("\n", "\n3,")
    assert shown(staged)["warnings"] == []


def test_a_unit_overrules_the_file_only_where_the_power_bears_it_out():
    mislabelled = POWERED.replace("(m)", "(ft)")
    found = shown(mislabelled, units={"head": "m"})
    assert (found["curves"][0]["head"][0], found["warnings"]) == ([0, 35], [])
    assert "says that its heads are in ft" in found["notes"][0]
    assert "correct one" in refusal(POWERED, units={"head": "ft"})


def test_a_project_settles_what_the_options_do():
    keys = {"path": "a.csv", "decimal": "point", "encoding": "Windows-1251", "units": {"head": "m"}}
    project = load(
        changed({"pumps.catalog": keys}), {"a.csv": "Подача (м3/ч);Напор\n0;35\n1,080;22\n".encode("cp1251")}
    )
    assert project.files.pump_catalog.curves[0].head.points == [(0, 35), (pytest.approx(0.3), 22)]


def test_a_model_that_has_left_the_catalog_is_an_error_that_names_the_nearest():
    names = ("Z-9", "A-251", "Q-7", "A-200", "A-315")
    text = "model,Q (m3/h),H (m)\n" + "".join(f"{name},900,27\n" for name in names)
    (problem,) = problems(changed({"pumps.catalog": "A-250.csv", "pumps.model": "A-250"}), {"A-250.csv": text})
    assert problem.key == "pumps.model"
    assert set(problem.message.split("the nearest: ")[1].split(", ")) == {"A-251", "A-200", "A-315"}


@pytest.mark.parametrize(
    "content",
    [
        "chainage（m）,level（m）\n0,10\n500,12.5\n",
        "chainage (m),level (m)\nm,\n0,10\n500,12.5\n",
        "chainage (m),level (m)\n(m),[m]\n0,10\n500,12.5\n",
        "ระยะทาง (ม.);ระดับท่อ (ม.)\n0+000;10\n0+500;12,5\n".encode("cp874"),
        "chainage (km),0,0.5\nlevel (m),10,12.5\n",
    ],
    ids=range(5),
)
def test_a_survey_goes_through_the_same_reader(content, tmp_path):
    (tmp_path / "a.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    assert [(each.chainage, each.level) for each in read_survey(tmp_path / "a.csv", None).points] == [
        (0, 10),
        (500, 12.5),
    ]


def repacked(content, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: b"1" * 50_000_001, "limit of 50 MB"),
        (lambda: b"\n" * 1_000_001, "limit of 1,000,000 rows"),
        (lambda: b"1," * 10_000_001, "limit of 10,000,000 cells"),
        (lambda: b"1," * 20_000, "limit of 16,384 columns"),
        (lambda: repacked(xlsx({"S": PLAIN}), b'r="C5"', b'r="XFD1048576"'), "limit of 10,000,000 cells"),
        (lambda: repacked(xlsx({"S": PLAIN}), b'r="C5"', b'r="Z400000"'), "limit of 10,000,000 cells"),
    ],
    ids=range(6),
)
def test_too_large_a_file_is_refused_by_its_limit(make, says):
    assert says in refusal(make())


def test_a_workbook_is_not_unpacked_beyond_its_limit(monkeypatch):
    monkeypatch.setattr("reportgen.readers.workbooks.LARGEST_UNPACKED", 1_000_000)
    assert "limit of 1 MB when unpacked" in refusal(repacked(xlsx({"S": PLAIN}), b"<sheetData>", b" " * 2_000_000))


def test_a_damaged_file_is_read_or_refused_and_nothing_else():
    draw, refused = random.Random(1), 0
    sources = [text.encode() for text in (BROCHURE, LONG, POWERED, THAI)] * 60 + [xlsx({"S": PLAIN})] * 6
    for source in sources:
        content = bytearray(source)
        for _ in range(3):
            at = draw.randrange(len(content))
            content[at : at + draw.randrange(4)] = draw.choice([b"", b",", b"\n", b'"', b"0", b"-", b"\xff", b"(m)"])
        try:
            read(bytes(content))
        except InputError:
            refused += 1
    assert len(sources) / 2 < refused < len(sources)


@needs_pump_files
def test_the_makers_files_read_as_their_notes_say():
    def near(curve, flow):
        return min(curve["head"], key=lambda point: abs(point[0] - flow))

    units = ["--unit", "flow=m3/h", "--unit", "head=m", "--unit", "power=kW", "--unit", "efficiency=%"]
    for name in ("wpd_ksb_megaline_40-250.csv", "offset_table_separate_x.xlsx"):
        assert "--unit flow=" in run(PUMP_FILES / name).stderr
    curves = as_json(PUMP_FILES / "wpd_ksb_megaline_40-250.csv", *units)["curves"]
    assert [round(curve["impeller_m"] * 1000) for curve in curves] == [261, 249, 233, 215, 197]
    assert near(curves[0], 3.383 / 3600) == pytest.approx([3.383 / 3600, 33.70], rel=1e-3)
    (curve,) = as_json(PUMP_FILES / "offset_table_separate_x.xlsx", *units)["curves"]
    assert (len(curve["head"]), len(curve["efficiency"])) == (5, 3)
    curve = as_json(PUMP_FILES / "wntr_practice_curves.csv")["curves"][0]
    assert near(curve, 0.10568) == pytest.approx([0.10568, 91.318], rel=1e-4)
    (curve,) = as_json(PUMP_FILES / "pandapipes_P1.csv")["curves"]
    assert (len(curve["head"]), curve["head"][1]) == (3, pytest.approx([19 / 3600, 59.25], rel=1e-3))
    assert "agree if it is in m." in as_json(PUMP_FILES / "sulzer_two_sheets.xlsx")["warnings"][0]
