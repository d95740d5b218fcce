"""Unlike pumps and control valves, against EPANET."""

import os
from itertools import count, islice

import pytest
from networks import links_in_epanet, with_groups_and_valves
from stations import load

import reportgen

# Each takes a second or two. `STATIONS=200` gives the figure in the manual.
STATIONS = int(os.environ.get("STATIONS", "12"))


def agrees(seed, folder):
    """The states of its valves and pumps. None where a valve cannot keep its setting, or no balance is found."""
    station, files = with_groups_and_valves(seed)
    found = reportgen.calculate(load(station, files))
    point = found.combined.points[0]
    if (
        point.state is None
        or not point.state.valves
        or any(valve.is_forced_open for valve in point.state.valves.values())
    ):
        return None
    theirs, number = links_in_epanet(found, folder), 1
    if theirs is None:
        return None
    for own, group in zip(point.groups, found.groups, strict=True):
        assert theirs[f"pump_{number}"][0] == pytest.approx(own.pump_flow or 0, rel=0.001, abs=1e-4 * point.flow), seed
        if own.state:
            assert own.head == pytest.approx(group.curve.head.at(own.pump_flow), abs=0.001), seed
        number += own.corner.pumps_running
    for name, valve in point.state.valves.items():
        assert theirs[f"{name}_valve"][1] == valve.status, (seed, name)
        assert theirs[name][0] == pytest.approx(point.state.signed_flow(name), abs=0.001 * point.flow), (seed, name)
    return {valve.status for valve in point.state.valves.values()} | {own.miss for own in point.groups}


def test_each_pumps_flow_and_each_valves_state(tmp_path):
    compared = islice(filter(None, (agrees(seed, tmp_path) for seed in count())), STATIONS)
    assert set.union(*compared) == {"open", "regulating", "closed", "no_flow", None}
