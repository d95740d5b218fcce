"""Energy recovery, by hand."""

import math

import pytest
from pytest import approx
from stations import calculate, changed, problems, results
from subjects.recovery import RECOVERY
from tenders import text_of

from reportgen.render.html.pages import render_html
from reportgen.tender.issue import issue


def test_recovery():
    ((name, site),) = results(base=RECOVERY)["energy_recovery"]["outlets"].items()
    assert (name, site["net_head_m"]) == ("valley", approx(81.37, abs=0.005))
    assert site["power_w"] == approx(219e3, abs=500)
    assert site["yearly_energy_kwh"] == approx(4000 * 219, rel=1e-3)
    # 1,800 m³/h at 7.965 bar, with a relative density of 0.9982.
    assert site["valve_kv_m3_h"] == approx(637.2, rel=1e-3)
    assert site["cavitation_index"] == approx((101.325 + 489.45 - 2.339) / 796.5, rel=1e-3)


def test_a_valve_is_sized_for_the_least_surplus_head():
    tank = {"outlets.0": {"name": "hill", "level": {"min": "100 m", "max": "150 m"}}, "pumps.flow": "0.6 m3/s"}
    site = results(tank, RECOVERY)["energy_recovery"]["outlets"]["valley"]
    assert site["power_w"] == approx(219e3, abs=500)
    assert site["valve_kv_m3_h"] == approx(637.2 * math.sqrt(81.37 / 31.37), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"energy_recovery.hours_per_year": "8000"}, "energy_recovery.hours_per_year", "only 6000 h"),
        ({"energy_recovery.outlets": ["vally"]}, "energy_recovery.outlets[0]", "valley"),
    ],
)
def test_a_slip_is_located(changes, key, words):
    (problem,) = problems(changed(changes, RECOVERY))
    assert problem.key == key and words in problem.message


def test_the_documents_show_buy_and_ask_for_the_turbine():
    tender = issue(calculate(base=RECOVERY))
    assert "Turbines could recover 219\u00a0kW" in text_of(render_html(tender)["design-report"])
    bill = {item.id: item.total for item in tender.items.values()}
    assert (bill["turbines"], bill["reducing_valves"]) == (1, 1)
    assert [each.least for each in tender.questions if each.id == "turbine_efficiency"] == [0.55]
