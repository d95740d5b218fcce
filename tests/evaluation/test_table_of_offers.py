"""Offers in one table."""

import io
import json
import re

import openpyxl
import pypdfium2
import pytest
from bidders import POINTS, by_bidder, clause, curve, evaluation, offer, station, table
from stations import SAMPLES
from typer.testing import CliRunner

import reportgen
from reportgen.cli.main import app
from reportgen.evaluation.conclusions import cautions
from reportgen.evaluation.offer import Offer
from reportgen.evaluation.verdicts import evaluate
from reportgen.render.excel.workbook import render_xlsx
from reportgen.tender.issue import issue

# 900 m³/h at 26 m, where the curve has a point: 85 %. The pipe is too wide to lose any head.
EXACT = {
    "pumps.flow": "900 m3/h",
    "pumps.suction": None,
    "pumps.standby": "1",
    "pipes": [{"name": "main", "length": "1 m", "bore": "3 m", "roughness": "0 mm"}],
    "motors.efficiency": "95 %",
    "project.stations": "3",
    "economics": {"hours_per_year": "4000", "energy_price": "0.1", "years": "20", "discount_rate": "6 %"},
}


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return station(tmp_path_factory.mktemp("sound"))


def judged(path, *offers, more=()):
    return by_bidder(evaluation(path, {"offers.csv": table(*offers, more=more)}))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_each_samples_own_pump_complies_with_its_tender(sample, units):
    project = reportgen.load(sample)
    results = reportgen.calculate(
        project.model_copy(update={"project": project.project.model_copy(update={"units": units})})
    )
    if (pump := results.curve) is None:
        pytest.skip("this sample has no pump curve")
    # A bidder's curve is at the motor's speed.
    pump = pump.basis[-1] if pump.speed_ratio < 1 else pump
    (found,) = evaluate(issue(results), [Offer("Own", "", curve=pump, price=1)]).assessments
    assert (found.reasons, found.rank) == ((), 1)
    assert {"duty", "efficiency", "npshr", "region"} <= {each.clause for each in found.findings}


def test_the_cost_is_that_of_a_hand_calculation(tmp_path):
    # 900 × 4,000 = 3,600,000 m³ a year. 998.2 × 9.80665 × 26/(0.85 × 0.95) = 315,188 kWh at one station.
    # The annuity factor for 20 years at 6 % is 11.4699, so 3 × 315,188 × 0.1 × 11.4699 = 1,084,552.
    found = judged(station(tmp_path, EXACT)[0], offer("A", 10_000))["A"]
    assert found["total_price"] == 6 * 10_000
    assert found["yearly_energy_kwh"] == pytest.approx(315_188, rel=2e-5)
    assert found["evaluated_cost"] == pytest.approx(60_000 + 1_084_552, rel=2e-5)


@pytest.mark.parametrize(
    ("changes", "times"),
    [
        ({"pumps.duty": "2", "pumps.flow": "1800 m3/h"}, 2),
        ({"pumps.duty": "2", "pumps.arrangement": "series", "outlets.0.level": "62 m"}, 2),
        ({"economics.hours_per_year": None, "economics.flow_duration": [{"flow": "450 m3/h", "hours": "4000"}]}, 0.5),
    ],
)
def test_energy_goes_with_the_stations_volume_and_head(tmp_path, changes, times):
    found = judged(station(tmp_path, EXACT | changes)[0], offer("A"))["A"]
    assert found["energy_cost"] == pytest.approx(times * 1_084_552, rel=2e-5)


def test_a_dearer_pump_wins_by_its_energy_and_a_rejected_one_never(tmp_path):
    # Two points of efficiency are worth 1,084,552 × (1 − 85/87) = 24,932, or 4,155 a set.
    better = curve(efficiency=87 / 85)
    offers = offer("Weak", 1, curve(head=0.9)), offer("Cheap"), offer("Worth it", 14_100, better)
    found = judged(station(tmp_path, EXACT)[0], *offers, offer("Too dear", 14_200, better))
    assert [(name, each["rank"]) for name, each in found.items()] == [
        ("Worth it", 1),
        ("Cheap", 2),
        ("Too dear", 3),
        ("Weak", None),
    ]


def test_with_no_price_of_energy_efficiency_only_breaks_a_tie(sound):
    better = curve(efficiency=1.02)
    found = judged(sound[0], offer("A"), offer("B"), offer("Better", points=better), offer("Dearer", 10_001, better))
    assert {name: each["rank"] for name, each in found.items()} == {"Better": 1, "A": 2, "B": 2, "Dearer": 4}
    assert found["A"]["evaluated_cost"] == 10_000


def test_a_total_price_is_not_multiplied(tmp_path):
    found = judged(station(tmp_path, EXACT)[0], offer("A", "", more=[70_000]), more=["Total price"])
    assert found["A"]["total_price"] == 70_000


def test_the_head_may_be_one_per_cent_short_and_no_more(tmp_path):
    path, results = station(tmp_path, EXACT)
    found = judged(path, offer("In", points=curve(head=0.99)), offer("Out", points=curve(head=0.9899)))
    assert found["In"]["compliant"]
    (reason,) = found["Out"]["reasons"]
    assert reason.startswith(clause(results, "duty"))
    assert len(set(re.findall(r"25\.\d+", reason))) == 2


STEEP_NPSHR = [(*point[:3], 30 if point[0] > 900 else point[3]) for point in POINTS]
LATE_PEAK = [(*point[:2], {1200: 88}.get(point[0], point[2] and 86), point[3]) for point in POINTS]


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        ("duty", {"points": curve(head=0.95)}),
        ("efficiency", {"points": curve(efficiency=0.98)}),
        ("npshr", {"points": curve(npshr=2)}),
        ("speed", {"speed": 1501}),
        ("system_curves", {"points": curve(head=1.5)}),
        ("npshr_at_low_water", {"points": [(*p[:1], 1.08 * p[1], *p[2:]) for p in STEEP_NPSHR]}),
        ("region", {"points": [*LATE_PEAK, (1400, 12, 89, 9), (1500, 8, 80, 10)]}),
    ],
)
def test_each_clause_on_the_curve_can_reject(sound, id, changes):
    found = judged(sound[0], offer("A", **changes))["A"]
    assert (found["verdict"], found["compliant"], found["rank"]) == ("rejected", False, None)
    assert found["reasons"][0].startswith(clause(sound[1], id))


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        ("efficiency", {"points": curve(efficiency=None)}),
        ("npshr", {"points": curve(npshr=None)}),
        ("npshr", {"points": [(*point[:3], point[3] if point[0] < 700 else None) for point in POINTS]}),
        ("speed", {"speed": ""}),
        ("prices", {"price": ""}),
        ("prices", {"price": 0}),
        ("region", {"points": LATE_PEAK}),
        ("curves", {"points": [(850, 27, 85, 4)]}),
    ],
)
def test_what_is_missing_is_not_stated_and_never_complies(sound, id, changes):
    found = judged(sound[0], offer("Whole"), offer("A", **changes))
    assert (found["Whole"]["verdict"], found["A"]["verdict"]) == ("compliant", "incomplete")
    assert found["A"]["reasons"][0].startswith(clause(sound[1], id))
    assert "not stated" in found["A"]["reasons"][0]


def test_a_further_column_is_tested_and_a_blank_in_it_is_not_stated(sound):
    path, results = sound
    offers = [offer(name, more=[months]) for name, months in (("Long", 24), ("Short", 6), ("Silent", ""))]
    found = evaluation(path, {"offers.csv": table(*offers, more=["Warranty (months)"])})
    assert [each["verdict"] for each in by_bidder(found).values()] == ["compliant", "incomplete", "rejected"]
    untested = found.published()["clauses_not_tested"]
    numbers = found.tender.numbers
    assert [numbers[id] in untested for id in ("duty", "warranty", "delivery")] == [False, False, True]
    assert clause(results, "warranty") in by_bidder(found)["Short"]["text"]
    assert judged(path, offers[2], more=["Warranty (months)"])["Silent"]["verdict"] == "incomplete"


def test_the_motor_must_suit_the_offered_pump(sound):
    # At 1.2 times the head it runs at about 1,080 m³/h and 26 m, at 81 %: 95 kW, for which 90 kW will not do.
    path, results = sound
    big = curve(head=1.2, npshr=0.5)
    found = judged(path, offer("90", points=big, more=[90]), offer("132", points=big, more=[132]), more=["motor (kW)"])
    assert found["132"]["compliant"]
    assert [reason.startswith(clause(results, "motor_margin")) for reason in found["90"]["reasons"]] == [True]
    short = [(*point[:2], point[2] if point[0] < 1100 else None, point[3]) for point in big]
    assert (
        "greatest power is not stated"
        in judged(path, offer("A", points=short, more=[132]), more=["motor (kW)"])["A"]["text"]
    )
    unnamed = evaluation(path, {"offers.csv": table(offer("A", points=big))})
    assert "fails these checks: Motor" in " ".join(map(results.wording.say, cautions(unnamed)))


@pytest.mark.parametrize(
    "pinned", [{"model": "Example 250-330", "impeller": "auto"}, {"impeller": "325 mm"}, {"speed": "1460 rpm"}]
)
def test_an_offer_runs_as_offered_whatever_the_project_pins(tmp_path, pinned):
    changes = {f"pumps.{key}": value for key, value in pinned.items()} | {"pumps.flow": "800 m3/h"}
    path, _ = station(tmp_path, changes | {"pumps.efficiency": "85 %", "pumps.npshr": "3 m"})
    found = evaluation(path, {"a.csv": table(offer("A"), offer("Bare", points=curve(1, 1, None, None)))})
    run = found.assessments[0].run.curve
    assert (run.speed, run.head.at(900 / 3600)) == (1470, pytest.approx(26))
    assert by_bidder(found)["Bare"]["verdict"] == "incomplete"


def test_a_drive_slows_an_offer_to_the_guarantee_point_and_never_speeds_it(tmp_path):
    # At 1.02 times the speed, the curve has 1.02 times the flow and 1.0404 times the head.
    path, _ = station(tmp_path, EXACT | {"panels.starter": "vfd"})
    offers = offer("Fast", points=curve(1.02, 1.0404), speed=1499.4), offer("Slow", points=curve(0.9, 0.81), speed=1323)
    fast, slow = evaluation(path, {"a.csv": table(*offers)}).assessments
    assert (fast.verdict, slow.verdict) == ("compliant", "rejected")
    assert (fast.run.curve.speed, fast.cost.pump_efficiency) == pytest.approx((1470, 0.85))


def test_the_designs_pump_complies_once_its_drive_has_slowed_it(tmp_path):
    path, _ = station(tmp_path, {"pumps.flow": "900 m3/h", "outlets.0.level": "33 m", "panels.starter": "vfd"})
    assert judged(path, offer("Own"))["Own"]["reasons"] == []


# 1.7 m³/h for 5 hours gives 8.5 m³. At 1.7 m³/h, 23 m and 40 %, the shaft takes 266 W.
SOLAR = {
    "project": {"name": "Solar"},
    "source": {"level": "0 m"},
    "pumps": {"flow": "1.7 m3/h", "efficiency": "30 %"},
    "pipes": [{"name": "main", "length": "1 m", "bore": "200 mm", "roughness": "0 mm"}],
    "outlets": [{"name": "tank", "level": "21 m"}],
    "solar": {
        "daily_volume": "8 m3",
        "peak_sun_hours": "5",
        "pump_power": "500 W",
        "pump_voltage": "60 V",
        "motor_efficiency": "80 %",
        "module": {"power": "400 W", "vmp": "41.2 V", "imp": "9.71 A"},
        "borehole": {"drawdown": "2 m", "safe_yield": "2.2 m3/h"},
    },
}


def test_a_solar_pump_is_held_to_its_input_and_its_borehole(tmp_path):
    path, results = station(tmp_path, base=SOLAR)
    small = [(0, 30, 0, 1), (1, 27, 33, 1), (1.7, 23, 40, 1), (2.4, 17, 35, 1), (3, 10, 20, 1)]
    large, thirsty = curve(flow=1.4, points=small), curve(efficiency=0.6, points=small)
    found = judged(path, offer("Fits", points=small), offer("Large", points=large), offer("Thirsty", points=thirsty))
    assert found["Fits"]["reasons"] == []
    assert clause(results, "safe_yield") in found["Large"]["text"]
    assert clause(results, "solar_input") in found["Thirsty"]["text"]


def test_a_ram_is_refused(tmp_path):
    drive = {
        "drive_pipe": {"length": "10 m", "bore": "127 mm", "friction_factor": "0.024"},
        "waste_valve_area": "34.5 cm2",
    }
    changes = {"solar": None, "ram": drive, "source.level": "2 m", "pumps": {"flow": "12 L/min", "level": "0 m"}}
    path, results = station(tmp_path, changes, SOLAR)
    assert len(openpyxl.load_workbook(io.BytesIO(render_xlsx(issue(results)))).worksheets) == 2
    with pytest.raises(reportgen.InputError, match="ram has no curve"):
        evaluation(path, {"offers.csv": table(offer("A"))})


@pytest.mark.parametrize("override", [{"drop": ["efficiency"]}, {"replace": {"efficiency": "It shall be 70 %."}}])
def test_a_clause_that_is_dropped_or_reworded_rejects_nothing(tmp_path, sound, override):
    path, results = station(tmp_path, {"tender.clauses": override})
    found = evaluation(path, {"a.csv": table(offer("Poor", points=curve(efficiency=0.9)), offer("Fast", speed=2900))})
    assert by_bidder(found)["Poor"]["compliant"]
    shown = [each.outcome for each in found.assessments[0].findings if each.clause == "efficiency"]
    assert shown == (["by_hand"] if "replace" in override else [])
    assert by_bidder(found)["Fast"]["reasons"][0].startswith(clause(results, "speed"))
    assert (clause(results, "speed") == clause(sound[1], "speed")) == ("replace" in override)
    assert ("checked by hand" in " ".join(map(results.wording.say, cautions(found)))) == ("replace" in override)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (table(offer("A")).replace("bidder", "colour"), "bidder"),
        (table(offer("A")).replace("price", "colour"), "no column of prices"),
        (table(offer("A", "100 EUR"), offer("B", "100 USD")), "one currency"),
        (table(offer("A", 100)[:4], offer("A", 200)[4:]), "price"),
        (table(offer("A", -5)), "price"),
        (table(offer("")), "bidder"),
    ],
)
def test_a_bad_table_is_bad_input(sound, text, says):
    with pytest.raises(reportgen.InputError, match=says):
        evaluation(sound[0], {"offers.csv": text})


def test_the_report_gives_each_reason_and_keeps_names_as_text(tmp_path):
    name = "=<b>A</b> {{ 7*7 }} $x$"
    path, results = station(tmp_path, EXACT)
    (tmp_path / "offers.csv").write_text(table(offer(name), offer("Weak", points=curve(head=0.9))))
    arguments = ["evaluate", str(path), str(tmp_path / "offers.csv"), "-o", str(tmp_path / "out")]
    run = CliRunner().invoke(app, [*arguments, "--json"])
    best, weak = json.loads(run.stdout)["offers"]
    assert (run.exit_code, best["bidder"], best["compliant"], weak["compliant"]) == (0, name, True, False)
    pdf = pypdfium2.PdfDocument(tmp_path / "out/station/evaluation-report.pdf")
    summary = " ".join(pdf[1].get_textpage().get_text_range().split())
    assert f"that of {name}" in summary
    assert clause(results, "duty") + "Curve’s head at the guaranteed flow: 23.4 m is offered" in summary
    html = (tmp_path / "out/station/evaluation-report.html").read_text("utf-8")
    assert "<b>A</b>" not in html
    assert "warranty (months)" in html


def test_bad_input_exits_2_and_writes_nothing(sound, tmp_path):
    run = CliRunner().invoke(app, ["evaluate", str(sound[0]), str(tmp_path / "none.csv"), "-o", str(tmp_path / "out")])
    assert (run.exit_code, list(tmp_path.iterdir())) == (2, [])
