"""Made-up EPANET models, brought in as projects. EPANET's own flows are the expected ones."""

import warnings

import pytest
from commands import run
from epanet import toolkit
from stations import ROOT

import reportgen

TOWN = """[TITLE]
Made-up town
[JUNCTIONS]
in 2 0
out 2 0
square 10 12
high 15 0
low 5 0
harbour 3 9
[RESERVOIRS]
river 5
[TANKS]
tower 40 3 1 6 12 0
[PIPES]
intake river in 30 400 120 0.5
trunk out square 900 300 120 2
ring out square 1400 200 110 0
rise square tower 700 250 130 1
down square high 300 150 120 0
quay low harbour 400 150 120 0
[PUMPS]
old in out HEAD 1
new in out HEAD 2
[VALVES]
reducer high low 150 PRV 20 0
[CURVES]
1 40 45
2 0 66
2 30 58
2 60 44
2 80 28
[OPTIONS]
Units LPS
Accuracy 0.000001
[END]
"""


def converted(folder, text, units=None, law=None):
    """Written by EPANET itself. Returns the file, and its pumps' flows in m³/s."""
    (file := folder / "town.inp").write_text(text, "utf-8")
    model = toolkit.createproject()
    toolkit.open(model, str(file), str(folder / "town.rpt"), "")
    links = {toolkit.getlinkid(model, at): at for at in range(1, toolkit.getcount(model, toolkit.LINKCOUNT) + 1)}
    if law:
        toolkit.setoption(model, toolkit.HEADLOSSFORM, getattr(toolkit, law))
        for at in (at for at in links.values() if toolkit.getlinktype(model, at) == toolkit.PIPE):
            toolkit.setlinkvalue(model, at, toolkit.ROUGHNESS, {"DW": 0.3, "CM": 0.011}[law])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        toolkit.solveH(model)
    flows = {id: toolkit.getlinkvalue(model, at, toolkit.FLOW) / 1000 for id, at in links.items()}
    if units or law:
        toolkit.setflowunits(model, getattr(toolkit, units or "LPS"))
        toolkit.saveinpfile(model, str(file))
    toolkit.deleteproject(model)
    return file, flows


def imported(file, *flags):
    result = run("import", file, file.with_name("station.yaml"), *flags)
    assert result.exit_code == 0, result.output
    return reportgen.calculate(reportgen.load(file.with_name("station.yaml"))).to_dict()["operating_points"][0]


def refusal(folder, text, *flags):
    (file := folder / "town.inp").write_text(text)
    result = run("import", file, folder / "station.yaml", *flags)
    assert (result.exit_code, [path.name for path in folder.iterdir()]) == (2, ["town.inp"])
    return " ".join(result.output.split())


@pytest.mark.parametrize(
    ("units", "law"),
    [(None, None), ("GPM", None), ("AFD", "DW"), ("IMGD", "CM"), ("CMD", "DW"), ("MLD", "CM")],
)
def test_any_units_and_any_law(units, law, tmp_path):
    file, flows = converted(tmp_path, TOWN, units, law)
    point = imported(file)
    assert [each["flow_m3_s"] for each in point["groups"].values()] == pytest.approx(
        [flows["old"], flows["new"]], rel=0.005
    )
    assert point["valves"]["reducer"]["state"] == "regulating"


def test_a_pump_whose_flow_a_valve_sets(tmp_path):
    text = TOWN.replace("rise square tower", "rise harbour tower").replace("tower 40", "tower 20")
    file, flows = converted(tmp_path, text)
    assert imported(file)["flow_m3_s"] == pytest.approx(flows["old"] + flows["new"], rel=0.001)


def test_a_tank_comes_in_at_its_starting_level_and_what_is_left_out_is_named(tmp_path):
    file, _ = converted(tmp_path, TOWN.replace("[OPTIONS]", "[CONTROLS]\nLINK old CLOSED AT TIME 5\n[OPTIONS]"))
    imported(file)
    text = file.with_name("station.yaml").read_text()
    assert "{name: tower, level: 43 m}  # a tank, whose range is {min: 41 m, max: 46 m}" in text
    assert "controls (1)" in text


TWO_STATIONS = TOWN.replace("new in out", "new in square")


def test_several_stations_are_listed_and_the_other_is_an_inflow(tmp_path):
    assert "--pump old (from in to out) --pump new (from in to square)" in refusal(tmp_path, TWO_STATIONS)
    file, flows = converted(tmp_path, TWO_STATIONS)
    assert imported(file, "--pump", "old")["flow_m3_s"] == pytest.approx(flows["old"], rel=0.001)


@pytest.mark.parametrize(
    ("text", "flags", "reason"),
    [
        ("format: 1", (), "not an EPANET model"),
        (TOWN.replace("trunk out square", "trunk out nowhere"), (), "nowhere"),
        (TOWN, ("--pump", "olf"), 'no pump "olf"'),
        (TOWN.replace("tower 40", "tower 400"), (), "no flow through old, new"),
    ],
    ids=["not a model", "unknown node", "unknown pump", "no flow"],
)
def test_a_refusal_gives_its_reason_and_writes_nothing(text, flags, reason, tmp_path):
    assert reason in refusal(tmp_path, text, *flags)


@pytest.mark.parametrize("name", ["station.yaml", "station-pumps.csv"])
def test_nothing_is_overwritten(name, tmp_path):
    file, _ = converted(tmp_path, TOWN)
    (tmp_path / name).write_text("mine")
    assert run("import", file, tmp_path / "station.yaml").exit_code == 2
    assert (tmp_path / name).read_text() == "mine"


@pytest.mark.parametrize("sample", ["two-zones", "sewage", "transmission"])
def test_an_export_comes_back_with_its_flow(sample, tmp_path):
    project = ROOT / "samples" / f"{sample}.yaml"
    assert run("export", project, tmp_path / "model.inp").exit_code == 0
    before = reportgen.calculate(reportgen.load(project)).to_dict()["operating_points"][0]
    assert imported(tmp_path / "model.inp")["flow_m3_s"] == pytest.approx(before["flow_m3_s"], rel=0.01)


@pytest.mark.parametrize(
    ("change", "note"),
    [
        (("[OPTIONS]", "[STATUS]\nreducer Open\n[OPTIONS]"), "fixed open"),
        (("[OPTIONS]", "[LEAKAGE]\ntrunk 20 0\n[OPTIONS]"), "leakage"),
        (("tower 40 3", "tower 37 6"), "Tank tower is full"),
    ],
)
def test_what_has_changed_is_named(change, note, tmp_path):
    file, _ = converted(tmp_path, TOWN.replace(*change))
    assert note in run("import", file, tmp_path / "station.yaml").output


def test_a_bypass_round_the_pumps_leaves_the_suction_main_where_it_is(tmp_path):
    file, flows = converted(tmp_path, TOWN.replace("[PUMPS]", "bypass in out 5 200 120 0 CV\n[PUMPS]"))
    assert imported(file)["flow_m3_s"] == pytest.approx(flows["old"] + flows["new"], rel=0.001)
    assert "name: intake, from: source, to: pumps" in file.with_name("station.yaml").read_text()
