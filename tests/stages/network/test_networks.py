"""The network solver, by hand and against EPANET."""

import random
import re

import numpy as np
import pytest
from networks import generated_station, in_epanet, pipe
from stations import CASES, SAMPLES, calculate, changed, load, problems, read_yaml, results

import reportgen
from reportgen.exchange.epanet import epanet_model
from reportgen.physics.hydraulics import network
from reportgen.physics.hydraulics.friction import PipeResistance, pipe_flow
from reportgen.physics.hydraulics.friction_arrays import PipeResistances

BRANCHES = read_yaml(CASES / "networks" / "branches.yaml")
LOOPS = read_yaml(CASES / "networks" / "loops.yaml")


def test_parallel_pipes_share_the_flow_by_hand():
    # Equal losses: the pipe that is four times as long takes half as much. It is typed the wrong way round.
    found = results(
        {"pipes": [pipe("short", "pumps", "tank"), pipe("long", "tank", "pumps", 400)], "pumps.flow": "0.3 m3/s"}
    )
    flows = {name: each["flow_m3_s"] for name, each in found["design"]["pipes"].items()}
    assert flows == pytest.approx({"suction": 0.3, "short": 0.2, "long": -0.1})


def test_parallel_suction_mains():
    intakes = [pipe(name, "source", "pumps") for name in "ab"]
    found = results(
        {"pipes": [*intakes, pipe("main", "pumps", "tank")], "pumps.flow": "0.2 m3/s", "pumps.suction": None}
    )
    # 0.02 × (100/0.3) × 1.4147²/2g in each
    assert found["design"]["npsha_m"] == pytest.approx(10.112 - 1.5 - 0.6803, abs=2e-3)


def test_each_outlets_surplus_and_the_governing_path():
    design = results(base=BRANCHES)["design"]
    loss = {name: each["friction_loss_m"] for name, each in design["pipes"].items()}
    assert design["governing_path"] == ["suction", "PA", "AC"]
    assert design["outlets"]["C"]["surplus_head_m"] == 0
    assert design["outlets"]["B"]["surplus_head_m"] == pytest.approx(loss["AC"] - loss["AB"])


def test_set_draws_keep_their_shares():
    outlets = results({"pumps.flow": "100 m3/h"}, BRANCHES)["design"]["outlets"]
    assert [outlets[name]["flow_m3_s"] * 3600 for name in "BC"] == pytest.approx([25, 75])


def test_a_balanced_bridge_carries_nothing():
    pipes = [
        pipe(start + end, start, end)
        for start, end in (("pumps", "a"), ("pumps", "b"), ("a", "tank"), ("b", "tank"), ("a", "b"))
    ]
    assert results({"pipes": pipes})["design"]["pipes"]["ab"]["flow_m3_s"] == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(
    ("extra_pipes", "extra_outlets", "says"),
    [
        ([], ["D"], '"D" is cut off'),
        ([pipe("DE", "D", "E")], ["D", "E"], "this pipe is cut off"),
        ([pipe("AX", "A", "X")], [], "leads nowhere"),
        ([pipe("bypass", "source", "A")], [], "without passing through the pumps"),
        ([pipe("AA", "A", "A")], [], "starts and ends"),
    ],
)
def test_a_broken_network_is_an_error(extra_pipes, extra_outlets, says):
    outlets = [{"name": name, "level": "20 m", "flow": "1 L/s"} for name in extra_outlets]
    project = changed({"pipes": BRANCHES["pipes"] + extra_pipes, "outlets": BRANCHES["outlets"] + outlets}, BRANCHES)
    assert any(says in problem.message for problem in problems(project))


def test_a_solve_that_does_not_converge_is_an_error_and_never_a_number(monkeypatch):
    monkeypatch.setattr(network, "_MOST_ITERATIONS", 2)
    with pytest.raises(reportgen.InputError, match=r"pipes\[\d+\]: the flows in the network do not settle"):
        calculate(base=LOOPS)


@pytest.mark.parametrize("flow", [1e-4, 2.5e-4, 0.02])
@pytest.mark.parametrize(
    ("law", "coefficient"), [("darcy_weisbach", 1e-4), ("hazen_williams", 120), ("manning", 0.012), ("lang", 0)]
)
def test_many_pipes_at_once_lose_what_each_does_alone(law, coefficient, flow):
    resistance = PipeResistance(100, 0.1, law, coefficient, 3, 20)
    low, at, high = (pipe_flow(resistance, flow * share, 1e-6) for share in (0.9999, 1, 1.0001))
    together = PipeResistances([PipeResistance(5, 1, "fixed_factor", 0.02), resistance]).losses(
        np.array([0, flow]), 1e-6
    )
    assert list(together.by_pipe()[1]) == [value and pytest.approx(value, rel=1e-12) for value in at]
    assert together.gradient[1] == pytest.approx((high.loss - low.loss) / (2e-4 * flow), rel=1e-3)


@pytest.mark.parametrize("batch", range(4))
@pytest.mark.parametrize(("law", "tolerance"), [("hazen_williams", 0.001), ("darcy_weisbach", 0.01)])
def test_generated_stations_agree_with_epanet(law, tolerance, batch, tmp_path):
    """240 stations in all. The tolerance is a share of a pump's own flow, and for a pipe, of the station's."""
    for seed in range(30 * batch, 30 * batch + 30):
        found = reportgen.calculate(load(generated_station(seed, law)))
        ours, theirs = found.operation.points[0].state, in_epanet(found, tmp_path)
        assert theirs["pump_1"] == pytest.approx(ours.pump_flow, rel=tolerance), seed
        for line in found.pipework.pipes:
            if not line.is_per_pump:
                assert theirs[line.name] == pytest.approx(ours.signed_flow(line.name), abs=tolerance * ours.flow), seed


def with_check_valves(seed):
    """In about a third of the mains. The first stays open, so that the pumps have a way out."""
    station, draw = generated_station(seed, "hazen_williams"), random.Random(-seed)
    for each in station["pipes"][1:]:
        if each["from"] != "source" and draw.random() < 0.35:
            each["fittings"].append("check_valve")
    return station


@pytest.mark.parametrize("batch", range(2))
def test_check_valves_shut_where_epanet_shuts_them(batch, tmp_path):
    closed = 0
    for seed in range(30 * batch, 30 * batch + 30):
        found = reportgen.calculate(load(with_check_valves(seed)))
        ours, theirs = found.operation.points[0].state, in_epanet(found, tmp_path)
        assert theirs["pump_1"] == pytest.approx(ours.pump_flow, rel=0.001), seed
        for line in found.pipework.mains:
            assert theirs[line.name] == pytest.approx(ours.signed_flow(line.name), abs=0.001 * ours.flow), seed
        closed += len(ours.closed)
    assert closed > 5


def test_a_check_valve_keeps_a_high_tank_from_feeding_a_low_one():
    pipes = [pipe("low", "pumps", "low"), pipe("high", "pumps", "high") | {"fittings": ["check_valve"]}]
    outlets = [{"name": "low", "level": "20 m"}, {"name": "high", "level": "40 m"}]
    keys = {"pipes": pipes, "outlets": outlets, "junctions": None, "pumps.suction": None, "pumps.flow": "0.1 m3/s"}
    design = results(keys)["design"]
    # All 0.1 m³/s go to the low tank, and lose 0.02 × (100/0.3) × 1.4147²/2g.
    assert (design["tdh_m"], design["governing_outlet"]) == (pytest.approx(10.6803, abs=1e-4), "low")
    assert (design["pipes"]["high"]["flow_m3_s"], design["pipes"]["high"]["is_closed"]) == (0, True)


@pytest.mark.parametrize("path", [*SAMPLES, *sorted(CASES.glob("*/*.yaml"))], ids=lambda path: path.stem)
def test_epanet_opens_and_solves_every_sample_and_case(path, tmp_path):
    found = reportgen.calculate(reportgen.load(path))
    points, has_tank = found.operation.points, any(outlet.flow is None for outlet in found.project.outlets)
    # With no curve, as for a ram, the model has a pump through the design point.
    state = points[0].state if found.curve and has_tank else found.duty.state
    assert in_epanet(found, tmp_path)["pump_1"] == pytest.approx(state.pump_flow, rel=0.01)


def test_a_large_grid_agrees_with_epanet(tmp_path):
    nodes = [(x, y) for x in range(8) for y in range(8)]
    ends = [("pumps", "n00"), ("n77", "tank")]
    ends += [(f"n{x}{y}", f"n{x + dx}{y + dy}") for x, y in nodes for dx, dy in ((1, 0), (0, 1)) if x + dx < 8 > y + dy]
    pipes = [pipe(start + end, start, end, 50 + at, 400, c="120") for at, (start, end) in enumerate(ends)]
    found = calculate({"pipes": pipes, "pumps.suction": None, "criteria.friction": "hazen_williams"})
    ours, theirs = found.operation.points[0].state, in_epanet(found, tmp_path)
    assert {name: theirs[name] for name in ours.pipes} == pytest.approx(
        {name: ours.signed_flow(name) for name in ours.pipes}, abs=2e-4
    )


def test_any_names_make_a_valid_model(tmp_path):
    names = ["ท่อส่ง", "ท่อดูด", "a;b c", "A_B_C", "x" * 60, "x" * 61, "pump_1"]
    pipes = [{"name": name, "length": "10 m", "bore": "500 mm", "roughness": "0 mm"} for name in names]
    flows = in_epanet(calculate({"pipes": pipes, "project.name": "two\nlines [END]"}), tmp_path)
    assert len(flows) == len(names) + 2
    assert {"link1", "link2"} < flows.keys()
    assert min(flows.values()) == pytest.approx(max(flows.values()))


def test_a_name_that_an_id_cannot_hold_stands_in_a_comment():
    model = epanet_model(calculate({"pipes.0.name": "ท่อส่ง\u00a0หลัก"}))[0]
    assert re.search(r"\n link1 .*Open  ;ท่อส่ง หลัก\n", model)


def test_a_curve_has_no_more_points_than_epanets_editor_keeps():
    rows = epanet_model(calculate())[0].partition("[CURVES]\n")[2].partition("\n\n")[0].splitlines()
    assert len(rows) == 50
    assert [float(cell) for row in (rows[0], rows[-1]) for cell in row.split()[1:]] == pytest.approx(
        [0, 35, 1000 / 3, 18.5]
    )
