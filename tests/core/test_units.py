import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.core.formatting import Formatter
from reportgen.core.units import _FACTORS, Kind, parse_quantity

UNITS = pint.UnitRegistry()
# For each dimension: the unit inside, and what pint calls each of ours where the names differ.
IN_PINT = {
    "length": ("m", {}),
    "flow per person": ("m**3/s", {"L/d": "L/day", "gpd": "gallon/day", "m3/d": "m**3/day"}),
    "air flow": ("m**3/s", {"cfm": "ft**3/min"}),
    "depth per day": ("m/s", {"mm/d": "mm/day", "in/d": "inch/day"}),
    "land area": ("m**2", {"acres": "* 43560 ft**2", "rai": "* 1600 m**2"}),
    "flow": (
        "m**3/s",
        {
            "m3/h": "m**3/hour",
            "gpm": "gallon/min",
            "m3/d": "m**3/day",
            "L/h": "L/hour",
            "MLD": "megaliter/day",
            "cfs": "ft**3/s",
            "igpm": "imperial_gallon/min",
            "gph": "gallon/hour",
            "mgd": "megagallon/day",
            "L/d": "L/day",
            "gpd": "gallon/day",
        },
    ),
    "pressure": (
        "Pa",
        {"ksc": "kgf/cm**2", "t/m2": "force_metric_ton/m**2", "psf": "lbf/ft**2", "m": "mH2O", "ft": "ftH2O"},
    ),
    "power": ("W", {"CV": "metric_horsepower"}),
    "velocity": ("m/s", {}),
    "angle": ("degree", {}),
    "density": ("kg/m**3", {}),
    "kinematic viscosity": ("m**2/s", {}),
    "dynamic viscosity": ("Pa*s", {}),
    "area": ("m**2", {}),
    "volume": ("m**3", {}),
    "force": ("N", {}),
    "torque": ("N*m", {}),
}


@pytest.mark.parametrize(
    ("dimension", "unit"), [(dimension, names.split("|")[0]) for dimension in IN_PINT for names in _FACTORS[dimension]]
)
def test_factor_agrees_with_pint(dimension, unit):
    inside, renamed = IN_PINT[dimension]
    theirs = renamed.get(unit, unit.replace("2", "**2").replace("3", "**3"))
    assert parse_quantity(f"1 {unit}", dimension) == pytest.approx(UNITS(f"1 {theirs}").to(inside).magnitude, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("360 m³/h", "flow", 0.1),
        ("360cmh", "flow", 0.1),
        ("100 l/s", "flow", 0.1),
        ("๑๐๐ LPS", "flow", 0.1),
        ("4,5 m", "length", 4.5),
        ("0,125 m", "length", 0.125),
        ("1.500 m", "length", 1.5),
        ("1,500.5 m", "length", 1500.5),
        ("1.500,5 m", "length", 1500.5),
        ("1\u00a0500\u00a0m", "length", 1500),
        ("1,500,000 mm", "length", 1500),
        ("−3 m", "length", -3),
        ('12"', "length", 0.3048),
        ("12”", "length", 0.3048),
        ("1½ in", "length", 0.0381),
        ("1 1/2 in", "length", 0.0381),
        ("68 °F", "temperature", 20),
        ("20C", "temperature", 20),
        ("293.15 K", "temperature", 20),
        ("45°", "angle", 45),
        ("1 kg/cm2", "pressure", 98066.5),
        ("1e-6 m2/s", "kinematic viscosity", 1e-6),
    ],
)
def test_what_engineers_type(text, dimension, value):
    assert parse_quantity(text, dimension) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "dimension", "says"),
    [
        ("200 m3", "flow", '"200 m3" is a volume; a flow needs a unit such as m3/h, L/s or gpm'),
        ("200", "flow", 'as in "200 m3/h"'),
        ("1,500 m", "length", "write 1500 m or 1.500 m"),
        ("3 furlongs", "length", "unknown unit"),
        ("nan m", "length", "no number"),
        ("1e999 m", "length", "not a number"),
        ("1.2.3 m", "length", "not a number"),
        ("1/0 in", "length", "not a number"),
        ("5-6 m", "length", "unknown unit"),
    ],
)
def test_what_is_refused(text, dimension, says):
    with pytest.raises(ValueError) as error:
        parse_quantity(text, dimension)
    assert says in str(error.value)


@pytest.mark.parametrize(
    ("kind", "value", "si", "us"),
    [
        (Kind.FLOW, 0.2523608, "908.5 m³/h", "4,000 gpm"),
        (Kind.HEAD, 27.391, "27.39 m", "89.87 ft"),
        (Kind.LEVEL, -1.5, "−1.50 m", "−4.92 ft"),
        (Kind.LEVEL, -0.001, "0.00 m", "0.00 ft"),
        (Kind.POWER, 110_000, "110 kW", "148 hp"),
        (Kind.POWER, 99_970, "100 kW", "134 hp"),
        (Kind.TEMPERATURE, 20, "20 °C", "68 °F"),
        (Kind.RATIO, 0.842, "84.2 %", "84.2 %"),
        (Kind.ANGLE, 22.5, "22.5°", "22.5°"),
    ],
)
def test_numbers_are_shown_in_either_system(kind, value, si, us):
    shown = [Formatter(system).quantity(kind.of(value)).replace("\u00a0", " ") for system in ("si", "us")]
    assert shown == [si, us]


def test_a_column_lines_up():
    assert Formatter().column([27.391, 0.5, None], Kind.HEAD) == ["27.39", "0.50", "–"]


@given(
    st.floats(10, 1e6),
    st.sampled_from([Kind.FLOW, Kind.HEAD, Kind.POWER, Kind.PRESSURE]),
    st.sampled_from(["si", "us"]),
)
def test_a_printed_quantity_reads_back_to_three_figures(shown, kind, system):
    value = kind.stored(shown, system)
    text = Formatter(system, thousands_mark="").quantity(kind.of(value))
    assert parse_quantity(text, kind.display.dimension) == pytest.approx(value, rel=0.005)
