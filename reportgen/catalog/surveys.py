"""A main's profile from a survey table."""

import re
from dataclasses import dataclass
from pathlib import Path

from reportgen.core.errors import BadValue, complaint
from reportgen.core.numerals import plain, split_number
from reportgen.core.units import is_unit, to_si
from reportgen.readers.records import Field, read_records
from reportgen.readers.sheets import refuse

_STATION = re.compile(r"(\d+)\+(\d{2,3})((?:[.,]\d+)?)\s*(\D*)")
_NAMES = {
    "chainage": "chainage|ch|station|sta|distance|ระยะทาง",
    "level": "level|elevation|elev|z|pipe|pipe level|pipe elevation|centreline|centerline|ระดับท่อ",
    "invert": "invert|invert level|invert elevation|il",
    "ground": "ground|ground level|ground elevation|gl|ngl|ระดับดิน",
}


@dataclass(frozen=True)
class SurveyPoint:
    """It has at least one of the three levels. `level` is the pipe's centre."""

    chainage: float
    level: float | None = None
    ground: float | None = None
    invert: float | None = None


@dataclass(frozen=True)
class Survey:
    name: str
    content: bytes
    points: tuple[SurveyPoint, ...]
    # Each heading whose own unit gave way to the row of units, with the unit that was taken.
    overruled: tuple[tuple[str, str], ...] = ()


def length_in(text: str) -> float:
    """A length, or a chainage as surveyors write it."""
    number, unit = _split_station(text, None, "")
    if not is_unit(unit, "length"):
        raise BadValue(complaint("value.not_a_length", text=text))
    return to_si(number, unit, "length")


def read_survey(path: Path, sheet_name: str | None) -> Survey:
    fields = {key: Field(names, "length", key == "chainage", split=_split_station) for key, names in _NAMES.items()}
    kind = complaint("table.kind.profile")
    table = read_records(path, fields, sheet_name, sheet_key="{path, sheet}", table=kind, units_row_rules=True)
    refuse([row.problem("", complaint("table.no_level")) for row in table.records if len(row.numbers) < 2])
    return Survey(path.name, table.content, tuple(SurveyPoint(**row.numbers) for row in table.records), table.overruled)


def _split_station(text: str, decimal_mark: str | None, column_unit: str) -> tuple[float, str]:
    """1+250 counts thousands, of metres unless a unit is stated; 12+50 counts hundreds."""
    if station := _STATION.fullmatch(plain(text)):
        whole, rest, decimals, unit = station.groups()
        return float(whole + rest + decimals.replace(",", ".")), unit or column_unit or "m" * (len(rest) == 3)
    return split_number(text, decimal_mark)
