"""A step's expression, its value and its printed form agree; and units change nothing."""

import html
import math
import re
from functools import cache

import pint
import pytest
import spoilt_electrical
import subjects
from formulas import FORMULAS
from stations import CASES, PLAIN_MAIN, SAMPLES, calculate, results

import reportgen
from reportgen.core.formatting import Formatter
from reportgen.physics import economics
from reportgen.render.html.typeset import typeset

FITTINGS = [
    {"type": "bend", "angle": "120 deg"},
    {"type": "mitre", "angle": "30 deg"},
    {"type": "nozzle", "bore": "250 mm"},
    {"type": "gate_valve", "kv": "5000"},
    {"type": "tee", "length": "3 m"},
    *(
        {"type": cone, "angle": angle, "to_outside_diameter": end}
        for cone, end in (("reducer", "250 mm"), ("expander", "400 mm"))
        for angle in ("20 deg", "90 deg")
    ),
]
# These use the formulas that no case or sample does.
UNUSUAL = {
    "fittings": {"pipes": [PLAIN_MAIN | {"fittings": FITTINGS, "cover": "1 m"}], "cables.conductor": "aluminium"},
    "low head": {"outlets.0.level": "15 m", "criteria.surge_allowance": "10 kPa"},
    "deep": {"pipes.0.cover": "3 m", "pipes.0.fittings": [{"type": "bend", "angle": "20 deg", "plane": "sag"}]},
    "rigid": {"pipes": [PLAIN_MAIN | {"material": "concrete", "cover": "3 m"}]},
    "siphon": {"pipes.0.profile": [["0 m", "11 m"], ["40 m", "38 m"], ["80 m", "12 m"]], "pipes.0.crests": "sealed"},
    "fuse": {"panels.let_through_energy": "1000000 A2s"},
    "well": {"motors.type": "borehole", "pumps.level": "5 m"},
    "slow breaker": {"site.supply.clearing_time": "0.1 s"},
    "flywheel": {"surge.flywheel": "5 kg m2"},
    "laminar": {"fluid.viscosity": "300 cSt"},
    **spoilt_electrical.UNUSUAL,
    **subjects.UNUSUAL,
}
PATHS = {f"{path.parent.name}/{path.stem}": path for path in (*SAMPLES, *sorted(CASES.glob("*/*.yaml")))}
NAMES = [*PATHS, *UNUSUAL]


@cache
def calculated(name):
    return calculate(UNUSUAL[name]) if name in UNUSUAL else reportgen.calculate(reportgen.load(PATHS[name]))


@pytest.mark.parametrize("name", NAMES)
def test_every_expression_evaluates_to_its_value(name):
    steps = calculated(name).to_dict()["steps"]
    assert len({step["id"] for step in steps}) == len(steps) > 5
    for step in steps:
        names = {"__builtins__": {"min": min, "max": max, "abs": abs}} | vars(math) | step["inputs"]
        assert eval(step["expression"], names) == pytest.approx(step["value"], rel=1e-12), step["id"]


def test_every_formula_is_used_by_some_step():
    used = {step.formula for name in NAMES for step in calculated(name).steps}
    # These are steps of the evaluation of offers, and not of a design.
    used |= {economics.OFFERED_ENERGY, economics.ENERGY_WORTH, economics.EVALUATED_COST}
    assert [formula.expression for formula in FORMULAS if formula not in used] == []


IN_DEGREES = {"sin": lambda angle: math.sin(math.radians(angle)), "cos": lambda angle: math.cos(math.radians(angle))}


def on_a_calculator(printed):
    """Read the page as a person would, knowing nothing of the formula behind it."""
    text = re.sub(r'<span class="fraction"><span>(.*?)</span><span>(.*?)</span></span>', r"((\1)/(\2))", str(printed))
    text = re.sub(r"([\d.]+)\u202f×\u202f10<sup>(.*?)</sup>", r"\1e\2", text).replace("log<sub>10</sub>", "log10")
    text = re.sub(r"√([\d.\u202f]+)", r"√(\1)", text).replace("\u202f", "")
    for sign, python in {
        "<sup>": "**(",
        "</sup>": ")",
        "×": "*",
        "−": "-",
        "π": "pi",
        "√": "sqrt",
        "[": "(",
        "]": ")",
        "°": "",
    }.items():
        text = text.replace(sign, python)
    return eval(html.unescape(text), vars(math) | IN_DEGREES)


@pytest.mark.parametrize("name", NAMES)
def test_the_printed_numbers_give_the_printed_result(name):
    for step in calculated(name).steps:
        printed = typeset(step, Formatter())
        assert "&lt;" not in printed.symbols + printed.numbers
        result = on_a_calculator(printed.result.split("\u00a0")[0])
        last_figure = 10.0 ** (math.floor(math.log10(abs(result))) - 3) if result else 1e-12
        assert on_a_calculator(printed.numbers) == pytest.approx(result, abs=1.5 * last_figure), step.id
        assert result == pytest.approx(step.value, rel=5e-4, abs=1e-12)


def leaves(value, path=""):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, f"{path}.{key}")
    else:
        yield path, value


def test_a_station_typed_in_us_units_gives_the_same_results():
    units = pint.UnitRegistry()
    # The key, its value in SI, and the US unit as it is typed and as pint knows it.
    quantities = [
        ("site.altitude", 1200, "m", "ft", "ft"),
        ("site.ambient_temperature", 45, "degC", "°F", "degF"),
        ("site.soil.bearing", 150, "kPa", "psf", "lbf/ft**2"),
        ("fluid.temperature", 27, "degC", "°F", "degF"),
        ("source.level.min", 10, "m", "ft", "ft"),
        ("source.level.max", 11, "m", "ft", "ft"),
        ("pumps.flow", 220, "L/s", "gpm", "gallon/min"),
        ("pumps.level", 11.5, "m", "ft", "ft"),
        ("pumps.suction.0.bore", 400, "mm", '"', "inch"),
        ("pumps.suction.0.roughness", 0.1, "mm", "in", "inch"),
        ("pipes.0.length", 80, "m", "ft", "ft"),
        ("pipes.0.cover", 2, "m", "ft", "ft"),
        ("pipes.0.test_pressure", 900, "kPa", "psi", "psi"),
        ("outlets.0.level", 34, "m", "ft", "ft"),
        ("outlets.0.pressure", 20, "kPa", "psi", "psi"),
        ("motors.power", 110, "kW", "hp", "hp"),
        ("cables.length", 30, "m", "ft", "ft"),
    ]
    si = {key: f"{value} {unit}" for key, value, unit, _, _ in quantities}
    us = {
        key: f"{units.Quantity(value, unit).to(known).magnitude!r} {typed}"
        for key, value, unit, typed, known in quantities
    }
    in_si, in_us = dict(leaves(results(si))), dict(leaves(results(us)))
    assert len(in_si) > 500
    assert in_us == {
        path: pytest.approx(value, rel=1e-9) if type(value) is float else value for path, value in in_si.items()
    }


def test_the_units_of_display_change_only_the_words():
    in_si, in_us = (dict(leaves(results({"project.units": units}))) for units in ("si", "us"))
    assert {path.rsplit(".", 1)[1] for path in in_si if in_si[path] != in_us[path]} == {"message"}
