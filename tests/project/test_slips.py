"""The slips of a new user get advice that leads to what was meant."""

import pytest
from stations import ROOT, problems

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
