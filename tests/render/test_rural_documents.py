"""The documents of a rural scheme speak of what it has, and of nothing else."""

import html
import re
from functools import cache

import pytest
from stations import ROOT, SOUND, calculate, changed
from subjects.rural import BARE, CHANNEL, RAM, SOLAR
from typer.testing import CliRunner

from reportgen.cli.main import app
from reportgen.core.phrases import PLACEHOLDER, phrases
from reportgen.exchange.epanet import epanet_model
from reportgen.render.html.pages import render_html
from reportgen.tender.issue import issue

SCHEMES = {
    "mains": SOUND,
    "solar": SOLAR,
    "bare solar": changed(
        {"project.units": "us", "solar.pump_power": "9 kW", "solar.pump_voltage": "300 V"}, BARE["solar"]
    ),
    "ram": changed({"pumps.duty": "2", "pumps.standby": "1", "site.flood_level": "420 m"}, RAM),
    "channel": CHANNEL,
}
OF_THE_MAINS = r"panel|starter|breaker|contactor|phases?\b|\bHz|hoist|transformer|supply of|mains supply"


@cache
def calculated(name):
    return calculate(base=SCHEMES[name])


@cache
def text_of(name):
    """Both documents, without the project file's own listing."""
    pages = "".join(render_html(issue(calculated(name))).values())
    return html.unescape(
        re.sub(r'<style>.*?</style>|<div class="listing">.*?</div>|<[^>]*>', " ", pages, flags=re.DOTALL)
    )


@pytest.mark.parametrize(
    ("name", "absent"),
    [
        ("mains", r"solar|\brams?\b|channel|turbine|sluice|borehole"),
        ("solar", OF_THE_MAINS + r"|bedplate|\brams?\b|\bsump"),
        ("bare solar", OF_THE_MAINS + "|borehole"),
        ("ram", OF_THE_MAINS + r"|\bpumps?\b(?!\.\w)|motor|cable|NPSH|curve|impeller|coupling|shaft|suction|solar"),
        ("channel", r"solar|\brams?\b|turbine|borehole"),
    ],
)
def test_nothing_is_said_of_what_a_scheme_lacks(name, absent):
    assert re.findall(rf".{{0,30}}(?:{absent}).{{0,30}}", text_of(name), flags=re.IGNORECASE) == []


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("solar", "array rated at least 2,000\u00a0W"),
        ("ram", "connections of 4 × 1¼\u00a0in"),
        ("channel", "bed at level 9.85\u00a0m at its head"),
    ],
)
def test_what_a_scheme_has_is_said(name, said):
    assert said in text_of(name)


@pytest.mark.parametrize(
    ("name", "bought", "asked"),
    [
        ("solar", {"array": 1, "controller": 1, "array_cable": 15, "pump_cable": 40, "tank": 1}, "array_power"),
        ("ram", {"pump_set": 3, "drive_pipe": 60, "drive_intake": 3, "tests": 3}, "drive_flow"),
        ("channel", {"channel": 200, "sluice_gate": 1, "basin": 1, "panel": 1}, "gate_opening"),
    ],
)
def test_the_bill_and_schedule_b(name, bought, asked):
    bill = {item.id: item.total for item in issue(calculated(name)).items.values()}
    assert {id: bill[id] for id in bought} == bought
    assert any(each.id == asked and each.has_limit for each in issue(calculated(name)).questions)


def test_a_schemes_own_phrase_stands_for_a_general_one_and_asks_for_no_other_values():
    english = phrases("en")
    own = {key: english[key.split(".", 1)[1]] for key in english if key.startswith(("for_solar", "for_ram"))}
    assert len(own) > 10
    for key, general in own.items():
        names = [{match[0] for match in PLACEHOLDER.findall(text)} for text in (english[key], general)]
        assert names[0] <= names[1], key


def test_select_refuses_a_ram():
    run = CliRunner().invoke(app, ["select", str(ROOT / "samples" / "ram.yaml"), "--catalog", "reference"])
    assert (run.exit_code, "no pump curve" in run.output) == (2, True)


def test_an_export_says_what_stands_for_a_ram_and_draws_a_borehole_down():
    assert "no hydraulic ram" in " ".join(epanet_model(calculated("ram"))[1])
    solar = calculated("solar")
    level = re.search(r"\[RESERVOIRS\].*?\n source +([\d.]+)\n", epanet_model(solar)[0], re.DOTALL)[1]
    # The test gave 4.8 m at 6 m³/h.
    assert float(level) == pytest.approx(192 - 0.8 * 3600 * solar.operation.points[0].flow, abs=1e-3)
