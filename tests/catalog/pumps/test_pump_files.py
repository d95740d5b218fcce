import pytest
from make_reference_range import RANGES, catalog_text, least_efficiency
from pump_tables import workbook
from stations import (
    LEVEL,
    PUMP_FILES,
    SPLIT_CASE,
    changed,
    load,
    message,
    needs_pump_files,
    problems,
    results,
    with_curve,
)

from reportgen.catalog.pumps.curves import read_pump_catalog
from reportgen.catalog.pumps.reference import reference_file, reference_range
from reportgen.catalog.standards.own_tables import ROW_TYPES
from reportgen.catalog.standards.tables import Tables
from reportgen.core.resources import CATALOGS

PLAIN = "flow (m3/h),head (m),efficiency (%)\n0,35,0\n360,33.5,55\n720,29.25,82\n1080,22,80.5\n"


def curve_of(content, **keys):
    project = load(changed({"pumps.catalog": {"path": "pump.csv", **keys}}), {"pump.csv": content})
    (curve,) = project.files.pump_catalog.curves
    return curve


ROWS = [[0, 35, 0], [0.1, 33.5, 0.55], [0.2, 29.25, 0.82], [0.3, 22, 0.805]]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-16"),
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace(",", ";").replace(".", ","),
        "sep=;\n" + PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t"),
        '# a 12" pump\nTest report\n\n' + PLAIN + "\n,,\n",
        PLAIN.replace("1080", '"1,080"'),
        "ETA [%],TDH [m],Q [l/s]\n80.5,22,300\n0,35,0\n82,29.25,200\n55,33.5,100\n55,33.5,100\n",
        "Flow,Head,Efficiency\nl/s,m,%\n0,35,0\n100,33.5,55\n200,29.25,82\n300,22,80.5\n",
        "flow,head,efficiency\n0 l/s,35 m,0 %\n100 l/s,33.5 m,55 %\n200 l/s,29.25 m,82 %\n300 l/s,22 m,80.5 %\n",
        workbook([["flow (m3/s)", "head (m)", "efficiency (%)"], *ROWS]),
    ],
    ids=range(12),
)
def test_one_curve_however_it_was_saved(content):
    curve = curve_of(content)
    assert curve.head.flows == pytest.approx((0, 0.1, 0.2, 0.3))
    assert curve.head.values == pytest.approx((35, 33.5, 29.25, 22))
    assert curve.efficiency.values == pytest.approx((0, 0.55, 0.82, 0.805))


def test_the_project_gives_what_the_file_leaves_unsaid():
    sheet = [["flow", "head", "efficiency"], *ROWS]
    curve = curve_of(workbook(sheet, sheet), sheet="S1", units={"flow": "m3/s", "head": "ft"}, speed="1450 rpm")
    assert (curve.speed, curve.head.values[0]) == (1450, pytest.approx(10.668))


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("flow,head\n0,35\n100,30\n", "there is no unit"),
        ("a,b\n1,2\n", "no row of headings"),
        ("flow (m3/h),head (m)\n", "no points"),
        ("flow (m3/h),head (kW)\n0,35\n", "not a unit of head"),
        (PLAIN.replace("33.5", "3x.5"), "not a number"),
        (PLAIN.replace("33.5", "-33.5"), "cannot be"),
        (PLAIN.replace(",82", ",182"), "cannot be"),
        (PLAIN.replace("33.5", "33,5"), "more cells"),
        (PLAIN + "360,20,50\n", "another head"),
        (PLAIN + ",20,50\n", "no flow"),
        ('flow (m3/h),head (m)\n0,35\n"1,080",22\n', "ambiguous"),
        ("flow (m3/h),head (m),tdh (m)\n0,35,35\n", "keep one"),
        ("flow (m3/h),head (m),power (kW)\n0,35,5\n720,29,10\n", "no pump has"),
        (workbook(*[[["flow (l/s)", "head (m)"], [0, 9]]] * 2), "pumps.catalog.sheet"),
        (b"PK\x03\x04broken", "cannot be read"),
    ],
    ids=range(15),
)
def test_a_doubtful_file_is_refused(content, says):
    assert says in problems(changed({"pumps.catalog": "pump.csv"}), {"pump.csv": content})[0].message


def test_efficiency_is_derived_from_power():
    # 998.2 × 9.80665 × 0.2 × 29.25 / 70,000
    curve = curve_of("flow (l/s),head (m),P2 (kW)\n0,35,40\n100,33.5,60\n200,29.25,70\n300,22,80\n")
    assert curve.efficiency.at(0.2) == pytest.approx(0.81808, rel=1e-4)


def test_one_point_is_completed_as_epanet_does_with_a_warning():
    text = "flow (m3/h),head (m)\n900,27\n"
    head = curve_of(text).head
    assert (head.at(0), head.at(0.125), head.at(0.5)) == pytest.approx((36, 33.75, 0), abs=1e-6)
    assert "only 1 point" in message(with_curve(text), "pump.curve")


def test_a_curve_is_never_extrapolated():
    head = read_pump_catalog(SPLIT_CASE).curves[0].head
    assert head.at(1200 / 3600) == pytest.approx(18.5)
    assert head.at(1201 / 3600) is None


@needs_pump_files
def test_a_xylect_export():
    (curve,) = read_pump_catalog(PUMP_FILES / "flygt_xylect_N3400.xls").curves
    assert (len(curve.head.flows), curve.speed, curve.impeller) == (26, None, pytest.approx(0.54))
    at = [each.at(0.33894) for each in (curve.head, curve.efficiency, curve.power, curve.npshr)]
    assert at == pytest.approx([10.093, 0.8313, 54.14 * 745.7, 2.20], rel=1e-3)


@needs_pump_files
def test_a_mislabelled_head_is_warned_of():
    found = results({"pumps.catalog": str(PUMP_FILES / "sulzer_two_sheets.xlsx")})
    assert found["pump"]["speed_rpm"] == 1450
    assert "unit may be wrong" in message(found, "pump.curve")


@pytest.mark.parametrize("frequency", [50, 60])
@pytest.mark.parametrize("name", RANGES)
def test_the_reference_range_is_what_its_script_writes(name, frequency):
    assert reference_file(frequency, name).read_text("utf-8") == catalog_text(frequency, name)


def test_the_reference_model_by_hand():
    # Split case, 1000 m³/h at 25 m and 1450 rpm: n_q = 1450 √0.13889 / 25^0.75 = 48.33, so x = 3.8781, y = 6.9078.
    assert least_efficiency(48.33, 1000) == pytest.approx(343.56 + 92.98 - 172.65 - 40.56 - 10.18 - 128.07, abs=0.02)
    curve = next(curve for curve in reference_range(50).curves if curve.model == "REF50 S1000-25/4")
    assert curve.head.at(0) == pytest.approx(25 * (1.1 + 0.4 * 38.33 / 70), rel=1e-3)
    assert curve.npshr.at(1000 / 3600) == pytest.approx((540.4 / 165) ** (4 / 3), rel=2e-3)


@pytest.mark.parametrize("frequency", ["50 Hz", "60 Hz"])
@pytest.mark.parametrize(("flow", "head"), [(6, 6), (7, 145), (60, 40), (400, 150), (900, 8), (5000, 20), (4500, 140)])
def test_the_reference_range_spans_its_duties(flow, head, frequency):
    changes = {"pumps.catalog": "reference", "pumps.flow": f"{flow} m3/h", "site.supply.frequency": frequency}
    found = results(
        changes
        | {"pumps.suction": None, "pumps.level": "5 m", "outlets.0.level": f"{10 + head} m", "source.level": "10 m"}
    )
    assert found["pump"]["is_reference"]
    assert 0.995 <= found["operating_points"][0]["flow_m3_s"] * 3600 / flow < 1.3
    assert not [check for check in found["checks"] if check["id"].startswith("pump.") and check["status"] == "fail"]


@pytest.mark.parametrize("frequency", [50, 60])
@pytest.mark.parametrize("name", RANGES)
def test_the_reference_range_is_what_the_general_reader_finds_in_its_file(name, frequency):
    assert reference_range(frequency, name).curves == read_pump_catalog(reference_file(frequency, name)).curves


@pytest.mark.parametrize("frequency", ["50 Hz", "60 Hz"])
@pytest.mark.parametrize(
    ("pump_type", "fluid", "flow", "head", "efficiencies"),
    [
        ("borehole", "water", 1, 60, (0.2, 0.5)),
        ("borehole", "water", 200, 150, (0.65, 0.85)),
        ("multistage", "water", 2, 30, (0.25, 0.6)),
        ("grinder", "sewage", 5, 25, (0.15, 0.4)),
        ("submersible", "sewage", 40, 10, (0.35, 0.7)),
        ("submersible", "sewage", 1500, 20, (0.65, 0.82)),
        ("axial", "water", 800, 3, (0.65, 0.85)),
        ("axial", "water", 15000, 4, (0.7, 0.85)),
    ],
)
def test_each_kind_of_pump_has_its_range(pump_type, fluid, flow, head, efficiencies, frequency):
    pumps = {"catalog": "reference", "type": pump_type, "flow": f"{flow} m3/h", "level": "5 m"}
    changes = {"pumps": pumps, "fluid.type": fluid, "site.supply.frequency": frequency, "source.level": "10 m"}
    found = results(changes | {"outlets.0.level": f"{10 + head} m", "pipes": LEVEL["pipes"]})
    point = found["operating_points"][0]
    assert 0.995 <= point["flow_m3_s"] * 3600 / flow < 1.3
    assert efficiencies[0] < point["efficiency"] < efficiencies[1]


@pytest.mark.parametrize("name", ROW_TYPES)
def test_a_copy_of_a_shipped_table_reads_the_same(name):
    copy = Tables(((name, CATALOGS / name, (CATALOGS / name).read_bytes()),))
    assert copy.rows(ROW_TYPES[name]) == Tables().rows(ROW_TYPES[name])


def test_a_type_is_known_however_it_is_spelt(tmp_path):
    rows = [
        f"{row},{'Split-Case' if at else 'Pump type'}" for at, row in enumerate(SPLIT_CASE.read_text().splitlines())
    ]
    (tmp_path / "pump.csv").write_text("\n".join(rows))
    assert read_pump_catalog(tmp_path / "pump.csv").curves[0].pump_type == "split_case"
