"""Crests and open ends in networks, by hand. Each pipe loses exactly 1000 Q² for each kilometre."""

import math
import random

import pytest
from stations import calculate, load, results, statuses

from reportgen.stages.network.conditions import find_conditions
from reportgen.stages.network.pipework import resolve_pipework
from reportgen.stages.network.system import System

GRAVITY = 9.80665
BORE = (8 * 0.02 / (GRAVITY * math.pi**2)) ** 0.2
BASE = {"project": {"name": "Crests"}, "source": {"level": "0 m"}, "pumps": {"flow": "0.1 m3/s", "level": "0 m"}}


def pipe(name, start, end, *levels):
    """One kilometre, with its levels evenly spaced."""
    keys = {"name": name, "from": start, "to": end, "length": "1 km", "bore": f"{BORE} m", "friction_factor": "0.02"}
    points = (
        [[f"{1000 * at / (len(levels) - 1)} m", f"{level} m"] for at, level in enumerate(levels)] if levels else None
    )
    return keys | ({"profile": points} if points else {})


def station(pipes, **outlets):
    listed = [{"name": name, **({"level": each} if isinstance(each, str) else each)} for name, each in outlets.items()]
    return BASE | {"pipes": pipes, "outlets": listed}


def design(pipes, changes=None, **outlets):
    return results(changes, station(pipes, **outlets))["design"]


@pytest.mark.parametrize(
    ("levels", "head", "static"),
    [
        ((0, 24, 10), 30, 20),  # The energy line passes the crest at 25 m.
        ((0, 26, 10), 31, 26),
        ((0, 30, 20, 29, 10), 36.5, 29),  # The lower crest is further on, and needs more.
        ((0, 35, 20, 29, 10), 37.5, 35),
        ((0, 10, 23), 33, 23),
    ],
)
def test_the_point_that_needs_most_head_governs(levels, head, static):
    found = design([pipe("main", "pumps", "tank", *levels)], tank="20 m")
    assert (found["tdh_m"], found["static_head_m"]) == pytest.approx((head, static))


def test_a_pipe_typed_backwards_gives_the_same():
    assert design([pipe("main", "tank", "pumps", 10, 29, 20, 30, 0)], tank="20 m")["tdh_m"] == pytest.approx(36.5)


def test_a_junction_is_a_crest_too():
    pipes = [pipe("up", "pumps", "hill"), pipe("down", "hill", "tank")]
    found = design(pipes, {"junctions": [{"name": "hill", "level": "40 m"}]}, tank="20 m")
    assert (found["tdh_m"], found["governing_crest"]) == (pytest.approx(50), {"pipe": "down", "chainage_m": 0})


def test_an_open_end_in_a_closed_tank_adds_the_tanks_pressure():
    found = design(
        [pipe("main", "pumps", "tank", 0, 25)],
        {"fluid.density": "1000 kg/m3"},
        tank={"level": "20 m", "pressure": "10 m"},
    )
    assert found["tdh_m"] == pytest.approx(25 + 10 + 10)


def test_a_crest_on_one_branch_sends_water_down_the_other():
    # 22.8 + 500 × 0.04² = 20 + 1000 × 0.06² = 23.6 m
    found = design([pipe("over", "pumps", "one", 0, 22.8, 10), pipe("flat", "pumps", "two")], one="20 m", two="20 m")
    assert found["tdh_m"] == pytest.approx(23.6, abs=1e-4)
    assert [each["flow_m3_s"] for each in found["outlets"].values()] == pytest.approx([0.04, 0.06], abs=1e-6)


def test_a_crest_that_the_water_does_not_reach_leaves_its_outlet_dry():
    keys = station([pipe("over", "pumps", "one", 0, 31, 10), pipe("flat", "pumps", "two")], one="20 m", two="20 m")
    found = results(base=keys)
    assert (found["design"]["tdh_m"], found["design"]["outlets"]["one"]["flow_m3_s"]) == (
        pytest.approx(30, abs=1e-4),
        0,
    )
    assert statuses(found, "outlet.flow") == {"warn", "pass"}


def test_a_tank_cannot_feed_back_through_its_top_inlet():
    found = design([pipe("up", "pumps", "high", 0, 51), pipe("flat", "pumps", "low")], high="50 m", low="20 m")
    assert (found["tdh_m"], found["outlets"]["high"]["flow_m3_s"]) == (pytest.approx(30, abs=1e-4), 0)


def test_twin_mains_both_spill_over_their_crests():
    twins = [pipe(name, "pumps", "tank", 0, 40, 10) for name in "ab"]
    assert design(twins, tank="20 m")["tdh_m"] == pytest.approx(40 + 500 * 0.05**2, abs=1e-4)


def test_the_pumps_lift_set_draws_over_a_crest_and_the_draws_keep_the_surplus():
    found = design([pipe("main", "pumps", "zone", 0, 40, 10)], zone={"level": "10 m", "flow": "0.1 m3/s"})
    assert (found["tdh_m"], found["outlets"]["zone"]["surplus_head_m"]) == pytest.approx((45, 25))


def test_the_energy_line_follows_the_pipe_that_runs_part_full():
    found = calculate(base=station([pipe("main", "pumps", "tank", 0, 20, 40, 30, 10)], tank="20 m"))
    (main,) = found.pipework.mains
    assert found.duty.state.grades_along(main, main.profile) == pytest.approx([45, 42.5, 40, 30, 20])
    assert found.pressure.pipes["main"].working == pytest.approx(45 * found.conditions.unit_weight)


@pytest.mark.parametrize("seed", range(20))
def test_in_any_network_water_passes_no_crest_above_the_energy_line(seed):
    rng = random.Random(seed)
    levels = {"pumps": 0, "a": rng.uniform(0, 30), "b": rng.uniform(0, 30), "one": rng.uniform(5, 30), "two": 5}
    ends = [
        ("pumps", "a"),
        ("pumps", "b"),
        ("a", "one"),
        ("b", "two"),
        *rng.sample([("a", "b"), ("pumps", "a"), ("b", "one"), ("a", "one")], 2),
    ]
    pipes = [
        pipe(f"p{at}", start, end, levels[start], rng.uniform(0, 45), levels[end])
        for at, (start, end) in enumerate(ends)
    ]
    waterway = load(station(pipes, one="20 m", two=f"{rng.uniform(10, 30)} m"))
    system = System(waterway.waterway, find_conditions(waterway), resolve_pipework(waterway.waterway))
    heads = []
    for flow in (0.001, 0.03, 0.1, 0.3):
        state = system.at(system.design_corner, flow)
        heads.append(state.head)
        assert state.head == pytest.approx(state.grades["pumps"], abs=1e-4)
        for main in (each for each in system.pipework.mains if state.pipes[each.name].flow > 1e-4):
            grades = state.grades_along(main, main.profile)
            assert min(grade - point.level for grade, point in zip(grades, main.profile, strict=True)) > -1e-3, (
                main.name
            )
    assert heads == sorted(heads)
