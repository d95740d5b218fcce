import json
import math

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ruamel.yaml import YAML
from stations import CASES, ROOT, SAMPLES, SOUND, changed, load, problems, results

import reportgen
from reportgen.project.schema import json_schema

LEAST = """\
project: {name: Least}
source: {level: 0 m}
pumps: {flow: 20 L/s}
pipes:
  - {name: main, length: 100 m, bore: 150 mm, roughness: 0.1 mm}
outlets:
  - {name: tank, level: 10 m}
"""


def test_all_faults_come_at_once_each_with_its_line_and_key():
    text = """\
format: 1
project: {name: Faults, revision: A, revision: B}
source: {level: 3}
pumps:
  flow: 200 m3
  catalog: nowhere.csv
pipes:
  - name: main
    lenght: 100 m
    material: pe
    size: DN300
    class: PN10
    fittings: [gate_vlave]
outlets:
  - {name: tank, level: 4,5 m}
"""
    found = {problem.key: (problem.line, problem.message) for problem in problems(text)}
    expected = {
        "project.revision": (2, "repeated"),
        "source.level": (3, "has no unit"),
        "pumps.flow": (5, "is a volume"),
        "pumps.catalog": (6, "no such file"),
        "pipes[0].lenght": (9, 'did you mean "length"'),
        "pipes[0].size": (11, "DN280 and DN315"),
        "pipes[0].fittings[0]": (13, 'did you mean "gate_valve"'),
        "outlets[0].level": (15, '"4,5 m" in quotes'),
    }
    assert found.keys() == expected.keys()
    for key, (line, says) in expected.items():
        assert found[key][0] == line
        assert says in found[key][1]


def test_an_error_reads_file_line_key_and_remedy():
    (problem,) = problems(LEAST.replace("20 L/s", "200 m3"))
    assert str(problem).endswith(
        'station.yaml:3: pumps.flow: "200 m3" is a volume; a flow needs a unit such as m3/h, L/s or gpm'
    )


def test_names_and_numbers_stay_as_typed():
    identity = load(LEAST.replace("{name: Least}", "{name: NO, revision: 1.10, number: 014, date: 2026-01-02}")).project
    assert (identity.name, identity.revision, identity.number, identity.date) == ("NO", "1.10", "014", "2026-01-02")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_notepad_encodings_and_line_ends(encoding):
    text = LEAST.replace("Least", "สถานี").replace("\n", "\r\n")
    assert load(text.encode(encoding)).project.name == "สถานี"


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "a project file holds keys"),
        ("- a list", "a project file holds keys"),
        ("project:\n\tname: x", "tab"),
        ("project: {name: x\nsource: 1", "not valid YAML"),
        ("project: \x07", "control character"),
        ("a: &a [*a]", "aliases"),
        ("a: " + "[" * 5000, "nested"),
        ("project: {name: Café}".encode("cp1252"), "UTF-8"),
        (b"PK\x03\x04\x00\x00", "not a text file"),
        ("format: 2\n" + LEAST, "reads format 1"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_file_that_is_no_project(text, says):
    assert says in problems(text)[0].message


def test_a_tag_never_runs_code(tmp_path):
    mark = tmp_path / "ran"
    problems(LEAST.replace("Least", f"!!python/object/apply:os.mkdir ['{mark}']"))
    assert not mark.exists()


def test_anchors_and_merges():
    pipes = "  - &a {name: a, length: 100 m, bore: 150 mm, roughness: 0.1 mm}\n  - {<<: *a, name: b, length: 7 m}\n"
    project = load(LEAST.replace(LEAST.splitlines(keepends=True)[4], pipes))
    assert [(pipe.name, pipe.length, pipe.bore) for pipe in project.pipes] == [("a", 100, 0.15), ("b", 7, 0.15)]


@pytest.mark.parametrize(
    ("changes", "key", "says"),
    [
        ({"pumps.flow": None}, "pumps.flow", "is needed"),
        ({"pumps.flow": "-5 L/s"}, "pumps.flow", "outside"),
        ({"pumps.flow": "100 m3/s"}, "pipes[0]", "check the units"),
        ({"pumps.efficiency": "80"}, "pumps.efficiency", '"80 %"'),
        ({"pumps.duty": "1.5"}, "pumps.duty", "whole"),
        ({"pumps.model": "Example 250-331"}, "pumps.model", "Example 250-330"),
        ({"pumps.catalog": None, "pumps.model": "A"}, "pumps.model", "pumps.catalog"),
        ({"source.level": {"min": "5 m", "max": "4 m"}}, "source.level", "min is above max"),
        ({"source.pressure": "-1.05 bar"}, "source.pressure", "vacuum"),
        ({"pipes": []}, "pipes", "pumps.discharge"),
        ({"pipes": "main"}, "pipes", "a list"),
        ({"pipes.0.bore": "300 m"}, "pipes[0].bore", "outside"),
        ({"pipes.0.roughness": "0.15 m"}, "pipes[0].roughness", "outside"),
        ({"pipes.0.roughness": {"new": "1 mm", "aged": "0.1 mm"}}, "pipes[0]", "rougher with age"),
        ({"pipes.0.c": "130"}, "pipes[0].c", "friction: hazen_williams"),
        ({"pipes.0.class": None}, "pipes[0].class", "PN10/SDR17"),
        ({"pipes.0.material": "pvc", "pipes.0.size": "DN200", "pipes.0.class": "13.5"}, "pipes[0].standard", "TIS 17"),
        ({"pipes.0.material": "steal"}, "pipes[0].material", '"steel"'),
        ({"pipes.0.name": "suction"}, "pipes[0].name", "earlier"),
        ({"pipes.0.to": "tnak"}, "pipes[0].to", 'leads nowhere; did you mean "tank"'),
        ({"pipes.0.from": "pump"}, "pipes[0].from", 'did you mean "pumps"'),
        ({"pipes.0.wall": "400 mm"}, "pipes[0].wall", "no bore"),
        ({"pipes.0.fittings": ["bend"]}, "pipes[0].fittings[0]", "angle"),
        ({"pipes.0.fittings": ["reducer"]}, "pipes[0].fittings[0]", "to_outside_diameter"),
        ({"pipes.0.fittings": [{"type": "exit", "k": "1", "kv": "9"}]}, "pipes[0].fittings[0]", "keep one"),
        ({"pipes.0.fittings": [{"type": "gate_valve", "opening": "10 %"}]}, "pipes[0].fittings[0]", "below 25 %"),
        ({"pipes.0.fittings": [{"type": "check_valve", "kind": "swnig"}]}, "pipes[0].fittings[0].kind", '"swing"'),
        ({"fittings.mine": {"loss": "1 m"}}, "fittings.mine", "go together"),
        ({"fittings.mine": {"kk": "1"}}, "fittings.mine.kk", "unknown key"),
        ({"junctions.0.name": "nowhere"}, "junctions[0].name", "no pipe ends"),
        ({"cables.size": "90 mm2"}, "cables.size", "70, 95"),
        ({"site.supply.frequency": "55 Hz"}, "site.supply", "50 Hz or 60 Hz"),
        ({"site.supply.phases": "1", "panels.starter": "star_delta"}, "panels.starter", "three phases"),
        ({"site.soil.group": "mud"}, "site.soil.group", "GW"),
        ({"criteria.motor_margin": "0.15"}, "criteria.motor_margin", "1.15"),
        ({"pumps.speed": "auto", "pumps.impeller": "auto"}, "pumps", "both be auto"),
        ({"pumps.speed": "2900 rpm"}, "pumps.speed", "1470 rpm"),
        ({"pumps.impeller": "400 mm"}, "pumps.impeller", "330 mm"),
        ({"pipes.0.size": "auto", "pipes.0.bore": "300 mm"}, "pipes[0].size", "auto is for"),
        ({"pipes.0.size": "auto", "pipes.0.prices": {"DN400": "90"}}, "pipes[0].prices.DN400", "90 /m"),
        ({"pipes.0.size": "auto", "pipes.0.prices": {"DN300": "90 /m"}}, "pipes[0].prices.DN300", "nearest"),
        ({"pipes.0.size": "DN160", "pipes.0.bore": "400 mm"}, "pipes[0]", "not that of a DN160"),
        (
            {"pipes.0.fittings": [{"type": "reducer", "to_outside_diameter": "900 mm"}]},
            "pipes[0].fittings[0]",
            "small end",
        ),
        ({"economics.hours_per_year": "9000"}, "economics.hours_per_year", "outside"),
        ({"pipes.0.profile": [["0 m", "9 m"], ["50 m", "9 m"]]}, "pipes[0].profile", "within 2 %"),
        ({"pipes.0.profile": [["0 m", "9 m"], ["90 m", "9 m"], ["80 m", "9 m"]]}, "pipes[0].profile", "must rise"),
        ({"pipes.0.profile": [["0 m", "9 m"], ["80", "9 m"]]}, "pipes[0].profile[1]", "unit of length"),
        ({"pipes.0.profile": [["0 m", "9 m"], ["80 m"]]}, "pipes[0].profile[1]", "a point is"),
        ({"pipes.0.profile": []}, "pipes[0].profile", "two points"),
        ({"pipes.0.profile": "nowhere.csv"}, "pipes[0].profile", "no such file"),
        ({"pipes.0.bedding_angle": "100 deg"}, "pipes[0]", "60, 90, 120 or 150"),
        ({"surge.valve_closure": {"time": "5 s", "outlet": "tnak"}}, "surge.valve_closure.outlet", '"tank"'),
        ({"surge.open_tank": {"area": "5 m2", "chainage": "1+000"}}, "surge.open_tank.chainage", "beyond"),
        ({"surge.air_vessel": {"gas_volume": "5 m3", "total_volume": "4 m3"}}, "surge.air_vessel", "less than"),
    ],
)
def test_a_fault_names_its_key_and_remedy(changes, key, says):
    found = problems(changed(changes))
    assert any(problem.key == key and says in problem.message for problem in found), found


@pytest.mark.parametrize("path", [*SAMPLES, *sorted(CASES.glob("*/*.yaml"))], ids=lambda path: path.stem)
def test_the_schema_accepts_what_an_editor_sees(path):
    keys = json.loads(json.dumps(YAML(typ="safe").load(path), default=str))
    assert not list(jsonschema.Draft202012Validator(json.loads(json_schema())).iter_errors(keys))


@pytest.mark.parametrize("changes", [{"pumps.flow": 200}, {"pumps.flwo": "1 L/s"}, {"panels.starter": "kick"}])
def test_the_schema_refuses_slips(changes):
    assert not jsonschema.Draft202012Validator(json.loads(json_schema())).is_valid(changed(changes))


def test_the_page_of_keys_is_not_stale():
    from make_project_file_page import PAGE, page_text

    assert PAGE.read_text("utf-8") == page_text(), "run make generated"


def test_a_projects_own_table_replaces_ours():
    table = (ROOT / "catalogs" / "motors" / "ratings.csv").read_text().splitlines()[0] + "\nIEC,97,kW,Ours,one source"
    found = results({"project.catalogs": "own"}, files={"own/motors/ratings.csv": table})
    assert found["motor"]["rated_power_w"] == 97_000
    (problem,) = problems(changed({"project.catalogs": "own"}), {"own/motors/ratings.csv": table.replace("97", "x")})
    assert (problem.line, problem.key) == (2, "rating")


def paths_in(value, prefix=""):
    items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, item in items:
        yield f"{prefix}{key}"
        yield from paths_in(item, f"{prefix}{key}.")


ODD_VALUES = st.one_of(
    st.sampled_from([[], {}, [[]], [{}], {"a": "b"}, "", "0", "-1", "auto", "source", "pumps", "tank"]),
    st.builds(
        "{} {}".format,
        st.sampled_from([0, -3, 0.004, 1, 45, 900, 1e9]),
        st.sampled_from(["m", "mm", "L/s", "kPa", "deg"]),
    ),
)


@given(st.sampled_from(list(paths_in(SOUND))), ODD_VALUES)
def test_any_value_gives_results_or_a_located_error(path, value):
    try:
        found = results({path: value})
    except reportgen.InputError as error:
        assert error.problems and all(problem.line and problem.message for problem in error.problems)
    else:
        assert math.isfinite(json.loads(json.dumps(found, allow_nan=False))["design"]["tdh_m"])
