import pytest
from formulas import FORMULAS
from stations import SAMPLES
from tenders import text_of

import reportgen
from reportgen.core.formatting import Formatter
from reportgen.core.working import Step
from reportgen.physics.terms import formula
from reportgen.render.html.step_units import in_si, in_working_units
from reportgen.render.html.typeset import typeset


def step_of(equation, **inputs):
    made = formula(equation, "definition")
    return Step("test", None, made, inputs, made(**inputs))


def test_a_velocity_is_worked_in_feet_with_each_conversion_in_sight():
    # 500 gpm is 1.114 ft³/s, and runs at 5.674 ft/s in a bore of 6 in.
    found = typeset(step_of("velocity = 4 * flow / (pi * bore**2)", flow=0.0315451, bore=0.1524), Formatter("us"))
    assert found.result == "5.674\u00a0ft/s"
    lines = [text_of(line).replace("\u00a0", " ") for line in found.conversions.values()]
    assert lines == ["Q = 500.0 gpm = 1.114 ft³/s", "D = 6 in = 0.5 ft"]


@pytest.mark.parametrize("equation", ["bore = length + 0.6", "bore = max(length, 0.6)", "bore = length**1.852"])
def test_a_formula_with_a_constant_of_si_stays_in_si_even_where_the_constant_is_idle(equation):
    assert in_working_units(step_of(equation, length=5.0), "us")[1] is in_si


@pytest.mark.parametrize(
    "path", [path for path in SAMPLES if path.stem in ("irrigation", "sewage")], ids=lambda path: path.stem
)
def test_each_step_as_shown_gives_its_own_result(path):
    for step in reportgen.calculate(reportgen.load(path)).steps:
        shown, units = in_working_units(step, "us")
        assert shown.formula(**shown.inputs) * units(step.formula.result.kind).size == pytest.approx(
            step.value, rel=5e-5
        )


@pytest.mark.parametrize("made", [each for each in FORMULAS if each.us_form], ids=lambda each: each.result.name)
def test_a_us_form_is_the_same_law(made):
    inputs = {name: 1.3 + at for at, name in enumerate(made.terms)}
    shown, _ = in_working_units(Step("test", None, made, inputs, made(**inputs)), "us")
    assert shown.formula is made.us_form
    assert shown.formula(**shown.inputs) == pytest.approx(shown.value, rel=5e-5)
