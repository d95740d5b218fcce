"""The slips of a new user get advice that leads to what was meant."""

import pytest
from stations import ROOT, changed, problems

STARTER = (ROOT / "samples" / "starter.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    ("meant", "typed", "advice"),
    [
        ("check_valve", "non-return valve", 'did you mean "check_valve"?'),
        ("check_valve", "NRV", 'did you mean "check_valve"?'),
        ("gate_valve", "sluice valve", 'did you mean "gate_valve"?'),
        ("elbow_90", "2 x elbow_90", "count: 2"),
        ("material: steel", "material: GI", 'did you mean "galvanised_steel"?'),
        ("size: DN150", "diameter: DN150", 'did you mean "size"?'),
        ("flow: 120", "flow:120", "a colon needs a space"),
        ("duty: 1", "duty:1", "a colon needs a space"),
    ],
)
def test_the_advice_and_its_line(meant, typed, advice):
    (problem,) = problems(STARTER.replace(meant, typed, 1))
    assert advice in problem.message
    assert problem.line == STARTER[: STARTER.index(meant)].count("\n") + 1


@pytest.mark.parametrize(
    ("changes", "hint"),
    [
        ({"sump.diamter": "3 m"}, "diameter"),
        ({"sump.level_alarm": "3 m"}, "alarm_level"),
        ({"sump.stop_level": "3 m"}, None),
        ({"sump.flood_level": "3 m"}, None),
        ({"site.floor_level": "3 m"}, None),
        ({"site.groundwater_level": "3 m"}, "water_table"),
        ({"sump.bottom_level": "3 m"}, "floor_level"),
        ({"source.wall": "3 m"}, None),
        ({"sump.pump_diameter": "3 m"}, None),
        ({"site.river_level": "3 m"}, None),
        ({"pipes.0.fittings": ["pinch_valve"]}, None),
    ],
)
def test_a_hint_never_points_to_a_key_that_means_something_else(changes, hint):
    (problem,) = problems(changed(changes))
    assert f'did you mean "{hint}"' in problem.message if hint else "did you mean" not in problem.message


@pytest.mark.parametrize(
    ("key", "home"), [("pumps.depth", None), ("sump.volume", None), ("pumps.poles", "motors.poles")]
)
def test_a_key_is_not_sent_to_another_subject(key, home):
    (problem,) = problems(changed({key: "3 m"}))
    assert f"elsewhere there is {home}" in problem.message if home else "elsewhere" not in problem.message
