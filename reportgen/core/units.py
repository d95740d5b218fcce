"""Units: what may be typed, what is kept inside, and what is shown.

Inside, everything is SI, but for °C, degrees, rpm, kWh, running hours and conductor areas in mm².
"""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Literal, NamedTuple, Self

from reportgen.core.errors import BadValue, complaint, listed
from reportgen.core.numerals import split_number

UnitSystem = Literal["si", "us"]

GRAVITY = 9.80665
INCH = 0.0254
FOOT = 0.3048
_GALLON = 231 * INCH**3
_POUND = 0.45359237
_POUND_FORCE = _POUND * GRAVITY
_PSI = _POUND_FORCE / INCH**2
_KCMIL = math.pi / 4 * 0.0254**2 * 1000
_METRE_OF_WATER = 1000 * GRAVITY
_MILLIMETRE_OF_MERCURY = 13.5951 * GRAVITY

# Spellings of one unit are parted by "|". Letter case, spaces and dots do not matter.
_FACTORS: dict[str, dict[str, float]] = {
    "length": {
        "m|metre|metres|meter|meters|ม|เมตร": 1,
        "mm|มม": 1e-3,
        "ft|feet|foot|'": FOOT,
        'in|inch|inches|"|นิ้ว': INCH,
        "cm": 1e-2,
        "km|กม": 1e3,
        "um|μm": 1e-6,
        "yd": 3 * FOOT,
        "mi|mile|miles": 5280 * FOOT,
    },
    "flow": {
        "m3/h|m3/hr|cmh|m3ph|m3h|cum/h|ลบม/ชม": 1 / 3600,
        "L/s|lps|l/sec|lit/s|ลิตร/วินาที": 1e-3,
        "gpm|usgpm|gal/min|usgal/min": _GALLON / 60,
        "m3/s|cms|cumec|cumecs|m3/sec": 1,
        "m3/min": 1 / 60,
        "m3/d|m3/day|cmd": 1 / 86400,
        "L/min|lpm|ลิตร/นาที": 1e-3 / 60,
        "L/h|lph|l/hr": 1e-3 / 3600,
        "MLD|ML/d": 1e3 / 86400,
        "cfs|ft3/s|cusec": FOOT**3,
        "igpm|impgpm": 4.54609e-3 / 60,
        "gph": _GALLON / 3600,
        "mgd": 1e6 * _GALLON / 86400,
        "L/d|L/day|lpd": 1e-3 / 86400,
        "gpd|gal/d|gal/day": _GALLON / 86400,
    },
    "flow per person": {
        "L/d|L/day|lpcd|L/person/d|L/person/day|L/c/d": 1e-3 / 86400,
        "gpd|gpcd|gal/d|gal/day": _GALLON / 86400,
        "m3/d|m3/day": 1 / 86400,
        "m3/s": 1,
    },
    "air flow": {"m3/h": 1 / 3600, "m3/s": 1, "cfm": FOOT**3 / 60},
    "depth per day": {"mm/d|mm/day": 1e-3 / 86400, "in/d|in/day": INCH / 86400, "m/s": 1},
    "land area": {"ha|hectare|hectares": 1e4, "acres|acre|ac": 43560 * FOOT**2, "rai|ไร่": 1600, "m2": 1, "km2": 1e6},
    "pressure": {
        "kPa|kN/m2|kPag": 1e3,
        "bar|barg": 1e5,
        "psi|psig|lbf/in2": _PSI,
        "Pa|N/m2": 1,
        "MPa|N/mm2": 1e6,
        "GPa": 1e9,
        "mbar": 100,
        "ksc|kg/cm2|kgf/cm2": GRAVITY * 1e4,
        "t/m2|tf/m2": GRAVITY * 1e3,
        "ksi": 1e3 * _PSI,
        "psf|lb/ft2|lbf/ft2": _POUND_FORCE / FOOT**2,
        "inHg": 25.4 * _MILLIMETRE_OF_MERCURY,
        "mmHg": _MILLIMETRE_OF_MERCURY,
        "m|mH2O|mwc|mwg|m of water": _METRE_OF_WATER,
        "ft|ftH2O|ft of water": FOOT * _METRE_OF_WATER,
    },
    "power": {
        "kW|kWp": 1e3,
        "hp|bhp|แรงม้า": 550 * FOOT * _POUND_FORCE,
        "W|Wp|watt|watts": 1,
        "MW": 1e6,
        "CV|PS": 75 * GRAVITY,
    },
    "apparent power": {"kVA": 1e3, "VA": 1, "MVA": 1e6},
    "reactive power": {"kvar": 1e3, "var": 1, "Mvar": 1e6},
    "thermal resistivity": {"K m/W|°C m/W|m K/W": 1, "°C cm/W|K cm/W": 0.01},
    "temperature": {"°C|C|degC": 1, "°F|F|degF": 5 / 9, "K": 1},
    "velocity": {"m/s": 1, "ft/s|fps": FOOT},
    "angle": {"deg|°|degree|degrees": 1, "rad": 57.29577951308232},
    "density": {"kg/m3": 1, "lb/ft3|pcf": _POUND / FOOT**3, "g/cm3|kg/L|t/m3": 1e3},
    "kinematic viscosity": {"cSt|mm2/s": 1e-6, "m2/s": 1, "ft2/s": FOOT**2},
    "dynamic viscosity": {"cP|mPa s": 1e-3, "Pa s": 1},
    "voltage": {"V|volt|volts|VAC|VDC": 1, "kV": 1e3},
    "current": {"A|amp|amps": 1, "kA": 1e3},
    "capacitance": {"µF|uF|mfd": 1e-6, "F": 1},
    "frequency": {"Hz": 1},
    "speed": {"rpm|r/min|1/min|min-1|rev/min": 1},
    "time": {
        "s|sec": 1,
        "ms": 1e-3,
        "min": 60,
        "h|hr": 3600,
        "days|day|d|วัน": 86400,
        "weeks|week|สัปดาห์": 7 * 86400,
        "months|month|เดือน": 365 * 86400 / 12,
        "years|year|ปี": 365 * 86400,
    },
    "conductor size": {"mm2|sqmm": 1},
    "gauge size": {"mm2": 1, "kcmil": _KCMIL},
    "fault factor": {"A√s/mm2": 1, "A√s/kcmil": 1 / _KCMIL},
    "area": {"m2|sqm": 1, "ft2|sqft": FOOT**2, "cm2": 1e-4, "in2": INCH**2},
    "volume": {"m3": 1, "L|litres|liters": 1e-3, "gal|gallons": _GALLON, "ft3": FOOT**3, "yd3": 27 * FOOT**3},
    "mass": {"kg": 1, "t|tonne|tonnes": 1e3, "lb|lbs": _POUND},
    "energy": {"kWh": 1},
    "energy per volume": {"kWh/m3": 1, "kWh/kgal": 1 / (1000 * _GALLON)},
    "hours": {"h": 1},
    "let-through energy": {"A2s": 1},
    "workload": {"m4": 1},
    "inertia": {"kg m2": 1, "lb ft2": _POUND * FOOT**2},
    "unit weight": {
        "kN/m3": 1e3,
        "N/m3": 1,
        "lbf/ft3|pcf|lb/ft3": _POUND_FORCE / FOOT**3,
        "t/m3": 1e3 * GRAVITY,
        "kg/m3": GRAVITY,
    },
    "force per length": {"kN/m": 1e3, "N/m": 1, "lbf/ft|lb/ft": _POUND_FORCE / FOOT},
    "force": {"kN": 1e3, "N": 1, "lbf": _POUND_FORCE, "kip": 1e3 * _POUND_FORCE},
    "torque": {"N m": 1, "lbf ft": _POUND_FORCE * FOOT},
    "resistance per length": {"Ω/m": 1, "Ω/km": 1e-3, "Ω/kft": 1e-3 / FOOT},
    "acceleration": {"m/s2": 1, "ft/s2": FOOT},
    "ratio": {"%|percent|pct": 0.01, "|-|fraction": 1},
}
_ZERO_CELSIUS = {"°f": 32.0, "f": 32.0, "degf": 32.0, "k": 273.15}
_LOOKALIKES = str.maketrans({"º": "°", "˚": "°", "”": '"', "“": '"', "″": '"', "’": "'", "′": "'"})


@cache
def _spelling(unit: str) -> str:
    unit = unicodedata.normalize("NFKC", unit.translate(_LOOKALIKES)).replace("''", '"').replace("−", "-")
    return re.sub(r"[\s.^·*()]", "", unit).lower()


_UNITS = {
    dimension: {_spelling(name): factor for names, factor in factors.items() for name in names.split("|")}
    for dimension, factors in _FACTORS.items()
}


def is_unit(unit: str, dimension: str) -> bool:
    return _spelling(unit) in _UNITS[dimension]


def usual_units(dimension: str) -> list[str]:
    return [names.split("|")[0] for names in _FACTORS[dimension]][:3]


def to_si(value: float, unit: str, dimension: str) -> float:
    zero = _ZERO_CELSIUS.get(_spelling(unit), 0.0) if dimension == "temperature" else 0.0
    return (value - zero) * _UNITS[dimension][_spelling(unit)]


def from_si(value: float, unit: str, dimension: str) -> float:
    zero = _ZERO_CELSIUS.get(_spelling(unit), 0.0) if dimension == "temperature" else 0.0
    return value / _UNITS[dimension][_spelling(unit)] + zero


def parse_quantity(text: str, dimension: str) -> float:
    """Read "200 m3/h" as an SI number. The BadValue says what was found and what would do."""
    usual = usual_units(dimension)
    needs = complaint("value.needs_unit", measure=complaint(f"value.measure.{dimension}"), units=listed(usual))
    if not any(letter.isdecimal() or letter in "¼½¾" for letter in text):
        raise BadValue(complaint("value.no_number", text=text, needs=needs))
    value, unit = split_number(text)
    if is_unit(unit, dimension):
        return to_si(value, unit, dimension)
    if not unit:
        raise BadValue(complaint("value.no_unit", text=text, needs=needs, example=f"{text.strip()} {usual[0]}"))
    if other := next((other for other in _UNITS if is_unit(unit, other)), None):
        measure = complaint(f"value.measure.{other}")
        raise BadValue(complaint("value.wrong_dimension", text=text, measure=measure, needs=needs))
    raise BadValue(complaint("value.unknown_unit", text=text, unit=unit, needs=needs))


class Display(NamedTuple):
    dimension: str
    # The unit in which the program holds it.
    inside: str
    si: str
    us: str
    figures: int = 4
    most_decimals: int = 6


class Kind(StrEnum):
    """What a number measures, which settles how it is shown. Templates know each by its name in small letters."""

    display: Display

    ACCELERATION = "acceleration", Display("acceleration", "m/s²", "m/s²", "ft/s²")
    AIR_FLOW = "air_flow", Display("air flow", "m³/s", "m³/h", "cfm", 3)
    AMOUNT = "amount", Display("ratio", "", "", "", 9, 1)
    ANGLE = "angle", Display("angle", "°", "°", "°")
    APPARENT_POWER = "apparent_power", Display("apparent power", "VA", "kVA", "kVA")
    APPLICATION = "application", Display("depth per day", "m/s", "mm/d", "in/d", 3)
    AREA = "area", Display("area", "m²", "m²", "ft²", 3)
    BEARING = "bearing", Display("pressure", "Pa", "kPa", "psf", 3)
    CAPACITANCE = "capacitance", Display("capacitance", "F", "µF", "µF", 3)
    COEFFICIENT = "coefficient", Display("ratio", "", "", "", 4, 3)
    CONDUCTOR_SIZE = "conductor_size", Display("conductor size", "mm²", "mm²", "mm²", 3)
    COUNT = "count", Display("ratio", "", "", "", 9, 0)
    CURRENT = "current", Display("current", "A", "A", "A", 4, 2)
    DAYS = "days", Display("time", "s", "days", "days", 4, 0)
    DENSITY = "density", Display("density", "kg/m³", "kg/m³", "lb/ft³")
    DEPTH = "depth", Display("length", "m", "m", "ft", 3, 3)
    DIAMETER = "diameter", Display("length", "m", "mm", "in", 4, 3)
    DURATION = "duration", Display("time", "s", "h", "h", 3, 2)
    ELECTRIC_POWER = "electric_power", Display("power", "W", "kW", "kW", 3)
    ENERGY = "energy", Display("energy", "kWh", "kWh", "kWh")
    FAULT_CURRENT = "fault_current", Display("current", "A", "kA", "kA", 3)
    FAULT_FACTOR = "fault_factor", Display("fault factor", "A√s/mm²", "A√s/mm²", "A√s/mm²", 3)
    FLOW = "flow", Display("flow", "m³/s", "m³/h", "gpm", 4, 3)
    FORCE = "force", Display("force", "N", "kN", "kip", 3)
    FREQUENCY = "frequency", Display("frequency", "Hz", "Hz", "Hz")
    GAUGE_FACTOR = "gauge_factor", Display("fault factor", "A√s/mm²", "A√s/mm²", "A√s/kcmil", 3)
    GAUGE_SIZE = "gauge_size", Display("gauge size", "mm²", "mm²", "kcmil", 3)
    HEAD = "head", Display("length", "m", "m", "ft", 4, 2)
    HORSEPOWER = "horsepower", Display("power", "W", "hp", "hp", 3)
    HOURS = "hours", Display("hours", "h", "h", "h", 4, 1)
    INERTIA = "inertia", Display("inertia", "kg·m²", "kg·m²", "lb·ft²", 3)
    LAND = "land", Display("land area", "m²", "ha", "acres")
    LENGTH = "length", Display("length", "m", "m", "ft", 4, 2)
    LET_THROUGH = "let_through", Display("let-through energy", "A²s", "A²s", "A²s", 3)
    LEVEL = "level", Display("length", "m", "m", "ft", 9, 2)
    LINE_LOAD = "line_load", Display("force per length", "N/m", "kN/m", "lbf/ft", 3)
    LOSS = "loss", Display("length", "m", "m", "ft", 5, 3)
    MASS = "mass", Display("mass", "kg", "kg", "lb")
    MINUTES = "minutes", Display("time", "s", "min", "min", 3)
    MODULUS = "modulus", Display("pressure", "Pa", "GPa", "ksi", 3)
    MONEY = "money", Display("ratio", "", "", "", 4, 4)
    MONTHS = "months", Display("time", "s", "months", "months", 3, 0)
    NUMBER = "number", Display("ratio", "", "", "", 3)
    PER_PERSON = "per_person", Display("flow per person", "m³/s", "L/d", "gpd", 3)
    POWER = "power", Display("power", "W", "kW", "hp", 3)
    PRESSURE = "pressure", Display("pressure", "Pa", "kPa", "psi", 3, 2)
    PRICE = "price", Display("ratio", "", "", "", 15, 2)
    RATIO = "ratio", Display("ratio", "", "%", "%", 3, 2)
    REACTIVE_POWER = "reactive_power", Display("reactive power", "var", "kvar", "kvar", 3)
    RESISTANCE = "resistance", Display("resistance per length", "Ω/m", "Ω/km", "Ω/kft", 3)
    ROUGHNESS = "roughness", Display("length", "m", "mm", "in", 3)
    SMALL_AREA = "small_area", Display("area", "m²", "cm²", "in²", 3)
    SPECIFIC_ENERGY = "specific_energy", Display("energy per volume", "kWh/m³", "kWh/m³", "kWh/kgal", 3)
    SPEED = "speed", Display("speed", "rpm", "rpm", "rpm")
    STRESS = "stress", Display("pressure", "Pa", "MPa", "ksi", 3)
    SUN_HOURS = "sun_hours", Display("hours", "h", "h", "h", 3, 2)
    TEMPERATURE = "temperature", Display("temperature", "°C", "°C", "°F", 3, 1)
    THERMAL_RESISTIVITY = "thermal_resistivity", Display("thermal resistivity", "K·m/W", "K·m/W", "K·m/W", 3)
    TIME = "time", Display("time", "s", "s", "s", 3)
    TORQUE = "torque", Display("torque", "N·m", "N·m", "lbf·ft", 3)
    UNIT_WEIGHT = "unit_weight", Display("unit weight", "N/m³", "kN/m³", "pcf", 3)
    VELOCITY = "velocity", Display("velocity", "m/s", "m/s", "ft/s", 3, 3)
    VISCOSITY = "viscosity", Display("kinematic viscosity", "m²/s", "mm²/s", "cSt")
    VOLTAGE = "voltage", Display("voltage", "V", "V", "V")
    VOLUME = "volume", Display("volume", "m³", "m³", "ft³", 3)
    WATER_VOLUME = "water_volume", Display("volume", "m³", "m³", "gal", 3)
    WATTS = "watts", Display("power", "W", "W", "W", 4, 1)
    WORKLOAD = "workload", Display("workload", "m⁴", "m⁴", "m⁴", 4, 1)

    def __new__(cls, name: str, display: Display) -> Self:
        kind = str.__new__(cls, name)
        kind._value_, kind.display = name, display
        return kind

    def of(self, value: float) -> "Quantity":
        return Quantity(value, self)

    def or_more(self, value: float) -> "Quantity":
        """For advice: printed, it is rounded up, so that the printed figure is enough."""
        return Quantity(value, self, math.ceil)

    def or_less(self, value: float) -> "Quantity":
        return Quantity(value, self, math.floor)

    def maybe(self, value: float | None) -> "Quantity | None":
        return None if value is None else Quantity(value, self)

    def span(self, low: float, high: float) -> "Quantity | Range":
        return self.of(low) if low == high else Range(self.of(low), self.of(high))

    def unit(self, system: UnitSystem) -> str:
        return self.display.si if system == "si" else self.display.us

    def shown(self, value: float, system: UnitSystem) -> float:
        return from_si(value, self.unit(system), self.display.dimension)

    def stored(self, shown: float, system: UnitSystem) -> float:
        return to_si(shown, self.unit(system), self.display.dimension)


@dataclass(frozen=True)
class Quantity:
    value: float
    kind: Kind
    rounding: Callable[[float], int] | None = None


@dataclass(frozen=True)
class Range:
    low: Quantity
    high: Quantity
