"""Series pumps, speed, trim and the ranking of a catalog."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import PchipInterpolator
from stations import (
    CASES,
    FAMILY,
    LEVEL,
    ROOT,
    SPLIT_CASE,
    changed,
    load,
    message,
    read_yaml,
    results,
    step,
    with_curve,
)

from reportgen.physics.hydraulics.curve_batch import CurveBatch
from reportgen.physics.hydraulics.curves import Curve
from reportgen.stages.order import rank_catalog

HEADER = "model,speed (rpm),impeller (mm),flow (m3/h),head (m),efficiency (%),npshr (m)\n"


def first_point(found):
    return found["operating_points"][0]


def test_pumps_in_series_share_the_head_and_add_at_shut_off():
    found = results(LEVEL | {"pumps.duty": "2", "pumps.arrangement": "series", "outlets.0.level": "62 m"})
    assert (first_point(found)["flow_m3_s"], first_point(found)["pump_head_m"]) == pytest.approx((0.25, 26), rel=1e-4)
    assert found["design"]["hydraulic_power_w"] == pytest.approx(9789.1 * (850 / 3600) * 26, rel=1e-4)
    assert found["pressure"]["pipes"]["main"]["shut_off_pressure_pa"] == pytest.approx(
        9789.1 * (10 + 70 - 11.5), rel=1e-4
    )


def test_a_given_speed_follows_the_affinity_laws():
    # 900 m³/h, 26 m, 85 % and 4.9 m, at 80 % of the speed.
    point = first_point(results(LEVEL | {"pumps.speed": "1176 rpm", "outlets.0.level": f"{10 + 26 * 0.64} m"}))
    assert [point[key] for key in ("flow_m3_s", "efficiency", "npshr_m")] == pytest.approx(
        [0.2, 0.85, 4.9 * 0.64], rel=1e-4
    )
    assert point["shaft_power_w"] == pytest.approx(9789.1 * 0.25 * 26 / 0.85 * 0.8**3, rel=1e-4)


def test_the_least_useful_speed_and_the_motor_on_a_drive():
    found = results(LEVEL | {"pumps.speed": "auto", "pumps.flow": "720 m3/h", "outlets.0.level": f"{10 + 26 * 0.64} m"})
    assert found["pump"]["speed_rpm"] == pytest.approx(1176, rel=1e-4)
    assert found["pump"]["least_speed_rpm"] == pytest.approx(1470 * (16.64 / 35) ** 0.5, rel=1e-4)
    assert (found["panel"]["starter"], found["motor"]["poles"]) == ("vfd", 4)
    assert found["motor"]["required_power_w"] == pytest.approx(1.15 * 38326 / 0.8, rel=1e-3)


@pytest.mark.parametrize("key", ["speed", "impeller"])
def test_auto_never_goes_above_what_is_published(key):
    found = results({f"pumps.{key}": "auto", "pumps.flow": "1000 m3/h"})
    assert (found["pump"]["speed_rpm"], found["pump"]["impeller_m"], found["status"]) == (1470, 0.33, "fail")


def test_a_trim_leaves_npshr_unchanged_at_the_same_flow():
    # Trimmed to 5/6, the point at 900 m³/h moves to 750 m³/h, where the table has 4.1 m.
    point = first_point(results(LEVEL | {"pumps.impeller": "275 mm", "outlets.0.level": f"{10 + 26 * 25 / 36} m"}))
    assert (point["flow_m3_s"] * 3600, point["npshr_m"]) == pytest.approx((750, 4.1), rel=1e-4)


def test_a_trim_between_published_impellers():
    # Flat curves of 20 m at 250 mm and 36 m at 300 mm: at 275 mm they scale to 24.2 and 30.25 m, whose mean is 27.225.
    rows = [
        f"A,1470,{size},{flow},{head - flow * 1e-9},80,3\n"
        for size, head in ((250, 20), (300, 36))
        for flow in (0, 500, 1000, 1500)
    ]
    changes = LEVEL | {"pumps.impeller": "auto", "outlets.0.level": "37.225 m"}
    assert with_curve(HEADER + "".join(rows), changes)["pump"]["impeller_m"] == pytest.approx(0.275, rel=1e-4)


def test_specific_speed():
    found = results()
    assert found["pump"]["specific_speed"] == pytest.approx(1470 * 0.5 / 11.514, rel=1e-4)
    assert step(found, "specific_speed.us_specific_speed") == pytest.approx(1470 * 3962.6**0.5 / 85.30**0.75, rel=1e-3)
    assert found["pump"]["impeller_shape"] == "radial"


def power_at_half_flow(static_head):
    """As a share of that at full flow, on a system that asks 26 m at 900 m³/h."""
    main = LEVEL["pipes"][0] | {"fittings": [{"type": "exit", "loss": f"{26 - static_head} m", "at": "900 m3/h"}]}
    changes = LEVEL | {
        "pipes": [main],
        "outlets.0.level": f"{10 + static_head} m",
        "junctions": None,
        "pumps.speed": "auto",
    }
    full, half = (
        first_point(results(changes | {"pumps.flow": flow}))["shaft_power_w"] for flow in ("900 m3/h", "450 m3/h")
    )
    return half / full


def test_variable_speed_on_a_high_static_head_saves_far_less_than_the_cube_law():
    assert power_at_half_flow(0) == pytest.approx(1 / 8, rel=1e-3)
    # The water power alone is 0.5 × 24.5/26 = 47 %, and the pump is less efficient there.
    assert power_at_half_flow(24) > 0.47


@given(st.lists(st.tuples(st.floats(0.01, 1), st.integers(0, 50)), min_size=2, max_size=8), st.floats(0, 0.999))
def test_a_batch_reads_curves_as_scipy_does(steps, share):
    flows, values = np.cumsum([width for width, _ in steps]), [float(value) for _, value in steps]
    flow = flows[0] + share * (flows[-1] - flows[0])
    batch = CurveBatch.of([Curve(tuple(flows), tuple(values)), None, Curve(tuple(flows + 100), tuple(values))])
    read = batch.at(np.full(3, flow))
    assert read[0] == pytest.approx(float(PchipInterpolator(flows, values)(flow)), abs=1e-9)
    assert np.isnan(read[1:]).all()


def test_the_ranking_agrees_with_designing_on_each_curve_in_turn():
    base = read_yaml(CASES / "station" / "parallel-pumps.yaml")
    ranking = rank_catalog(load(changed({"pumps.catalog": "reference"}, base)))
    assert len(ranking.candidates) > 3
    for trial in (*ranking.candidates[:4], *ranking.rejected[:6]):
        found = results(
            {
                "pumps.catalog": "reference",
                "pumps.model": trial.curve.model,
                "pumps.impeller": f"{trial.curve.impeller} m",
            },
            base,
        )
        assert (found["status"] == "fail") == bool(trial.faults)
        assert first_point(found)["flow_m3_s"] == pytest.approx(trial.flow, rel=1e-5)


@pytest.mark.parametrize(("hours", "model"), [("50", "thirsty"), ("4000", "right")])
def test_prices_rank_by_life_cycle_cost(hours, model):
    # "thirsty" takes 9 kW more and costs 5,000 less. At 0.1 a kWh and a present worth of 11.47, they tie near 480 h.
    header, *rows = FAMILY.splitlines()
    text = "\n".join([f"{header},price", *(f"{row},{15000 if 'thirsty' in row else 20000}" for row in rows)])
    assert with_curve(text, {"economics": {"hours_per_year": hours, "energy_price": "0.1"}})["pump"]["model"] == model


def test_where_nothing_fits_the_nearest_misses_are_named():
    found = with_curve(FAMILY, {"pumps.flow": "1050 m3/h"})
    assert (found["pump"]["model"], found["status"]) == ("strong", "fail")
    assert "The nearest: strong (gives only" in message(found, "pump.selection")


def test_a_curve_without_npshr_ranks_below_one_that_is_shown_to_work():
    rows = SPLIT_CASE.read_text().splitlines()[1:]
    untested = [",".join(["untested", *row.split(",")[1:5], str(float(row.split(",")[5]) * 1.05), ""]) for row in rows]
    assert with_curve(HEADER + "\n".join(untested + rows))["pump"]["model"] == "Example 250-330"


def test_a_given_impeller_leaves_every_model_ranked_or_rejected():
    sample = read_yaml(ROOT / "samples" / "sewage.yaml")
    changes = {"pumps.catalog": str(ROOT / "samples" / "sewage-pumps.csv"), "pumps.impeller": "9 in"}
    ranking = rank_catalog(load(changed(changes, sample)))
    assert sorted(trial.curve.model[-2:] for trial in ranking.candidates + ranking.rejected) == ["4A", "4B", "4C", "6A"]
