"""Which stages run, which are spared a second run, and where a stage places an error."""

import json

import pytest
from stations import SOUND, calculate, changed, load, results
from subjects.rural import CHANNEL, RAM, SOLAR

import reportgen

ELECTRICAL = ("motor", "supply", "correction", "panel", "cable", "starting", "energy")
SLOW = ("main_sizes", "selection", "transient")
# All three slow stages run on this station.
BUSY = changed({"pipes.0.size": "auto", "pipes.0.length": "300 m", "outlets.0.level": "34 m", "surge": {}})


@pytest.mark.parametrize(
    ("scheme", "absent"),
    [
        (SOUND, ("main_sizes", "sump", "sewage", "building")),
        (SOLAR, ELECTRICAL),
        (RAM, (*ELECTRICAL, "selection", "speed", "npsh", "surge", "transient", "building")),
    ],
    ids=["mains", "solar", "ram"],
)
def test_a_stage_that_does_not_apply_is_none(scheme, absent):
    found = calculate(base=scheme)
    assert [name for name in absent if getattr(found, name) is not None] == []


def test_the_keys_of_a_stage_that_did_not_run_are_still_published():
    bare = calculate(
        {"pumps.catalog": None, "pipes.0.fittings": ["exit"], "pipes.0.cover": None, "pipes.0.surface": None}
    )
    assert (bare.selection, bare.speed, bare.thrust, bare.burial) == (None,) * 4
    found = bare.to_dict()
    assert (found["pipe_sizes"], found["thrust_blocks"], found["burial"]) == ({}, [], {})
    assert found["pump"].keys() == results()["pump"].keys()


@pytest.mark.parametrize(("power", "starts"), [("1500 W", 12), ("4500 W", 4)])
def test_a_solar_sump_lists_the_starts_that_it_assumes(power, starts):
    # The table allows a borehole motor 12 starts an hour up to 4 kW, and 4 above.
    changes = {"solar.borehole": None, "pumps.level": "188 m", "solar.pump_power": power, "sump": {}}
    found = calculate(changes, SOLAR)
    assert [each.value for each in found.defaults if each.key == "sump.starts_per_hour"] == [starts]
    assert "assumption.solar_starts" in [each.key for each in found.assumptions]
    assert found.sump.active_volume == pytest.approx(found.sump.pump_flow * 3600 / starts / 4)

    given = calculate(changes | {"sump": {"starts_per_hour": "6"}}, SOLAR)
    assert "assumption.solar_starts" not in [each.key for each in given.assumptions]


@pytest.fixture(scope="module")
def earlier():
    return calculate(base=BUSY)


@pytest.mark.parametrize(
    ("changes", "reused"),
    [
        ({}, SLOW),
        ({"project.name": "Other", "project.language": "th", "tender.delivery": "90 days"}, SLOW),
        ({"cables.length": "90 m", "site.soil.bearing": "90 kPa", "site.supply.voltage": "380 V", "sump": {}}, SLOW),
        ({"surge.flywheel": "5 kg m2"}, ("main_sizes", "selection")),
        ({"motors.power": "160 kW"}, ("main_sizes",)),
        ({"economics.hours_per_year": "3000"}, ("transient",)),
        ({"tender.pump_type": "split_case"}, ("main_sizes", "transient")),
        ({"pipes.0.length": "310 m"}, ()),
        ({"fluid.temperature": "30 °C"}, ()),
        # Typing a default out changes no number, but the report then no longer lists it.
        ({"criteria.least_surge_pressure": "-50 kPa"}, ()),
    ],
)
def test_a_slow_stage_runs_again_only_if_its_inputs_differ(earlier, changes, reused):
    project = load(changed(changes, BUSY))
    again, afresh = reportgen.calculate(project, earlier), reportgen.calculate(project)
    assert tuple(name for name in SLOW if getattr(again, name) is getattr(earlier, name)) == reused
    assert (again.to_json(), again.defaults, again.assumptions) == (
        afresh.to_json(),
        afresh.defaults,
        afresh.assumptions,
    )


def test_a_revised_curve_is_never_taken_for_the_old_one():
    header = "flow (m3/h),head (m)\n0,35\n500,32\n"
    first, second = (
        load(changed({"pumps.catalog": "pump.csv"}, BUSY), {"pump.csv": f"{header}900,{head}\n1200,18\n"})
        for head in (26, 28)
    )
    again = reportgen.calculate(second, reportgen.calculate(first))
    assert again.curve.head.at(0.25) == pytest.approx(28)
    assert again.to_json() == reportgen.calculate(second).to_json()


def test_an_error_raised_in_a_stage_has_its_line_and_column():
    text = json.dumps(changed({"outlets.0.pressure": "1 bar"}, CHANNEL), indent=1)
    with pytest.raises(reportgen.InputError) as error:
        reportgen.calculate(reportgen.load_text(text, "river.yaml"))
    (problem,) = error.value.problems
    line = text.split("\n").index('  "basin": {') + 1
    assert (problem.file, problem.line, problem.column) == ("river.yaml", line, 3)
    assert (problem.key, problem.code) == ("channel.basin", "basin.under_pressure")


def test_a_reused_size_brings_nothing_else_from_the_earlier_project():
    main = {"name": "main", "length": "400 m", "material": "pe", "size": "auto", "class": "PN10"}
    prices = [("DN500", "50 /m"), ("DN560", "70 /m")]
    first, second = (load(changed({"pipes": [main | {"prices": dict(each)}]})) for each in (prices, prices[::-1]))
    assert reportgen.calculate(second, reportgen.calculate(first)).to_json() == reportgen.calculate(second).to_json()
