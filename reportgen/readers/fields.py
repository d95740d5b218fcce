"""What a column is to hold, and its cells as SI numbers."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from reportgen.core.errors import BadValue, Complaint, Problem, complaint, listed
from reportgen.core.numerals import AmbiguousNumber, split_number
from reportgen.core.units import GRAVITY, is_unit, to_si, usual_units
from reportgen.physics.hydraulics.water import TEST_DENSITY
from reportgen.readers.headings import spelling
from reportgen.readers.sheets import Cell, Row, Sheet, is_missing
from reportgen.readers.thousands import misplaced_point

# Two dimensions beside those of units.py: a count or a price, and a length that may be given as a pressure.
NUMBER = "number"
HEAD = "head"

# Makers' spellings, beyond those that a project file takes.
_SPELLINGS = {
    "m": "mca|mce|mws|mlc|mtr|mt|mts|metros|metri|м",
    "mm": "millimetres|millimeters|มิลลิเมตร|мм",
    "ft": "ฟุต",
    "m3/h": "m3/hour|m3h-1|mc/h|cbm/h|m3/u|cum/hr|m3perhour|m3/ชม|ม3/ชม|ลบม/ชั่วโมง|ลูกบาศก์เมตร/ชั่วโมง|м3/ч",
    "m3/s": "m3s|m3s-1|m3ps|ลบม/วินาที|ลบม/วิ|ม3/วินาที",
    "m3/min": "ลบม/นาที",
    "L/s": "ls-1|lt/s|ltr/s|dm3/s|litres/s|liters/s|ล/วินาที|ลิตร/วิ|л/с",
    "L/min": "lmin|l/m|l/1'|lt/min|ltr/min|lit/min|litres/min|liters/min|ล/นาที",
    "L/h": "ลิตร/ชม|ลิตร/ชั่วโมง",
    "igpm": "ukgpm|impgal/min",
    "bar": "บาร์",
    "kW": "kilowatts|กิโลวัตต์|квт",
    "W": "watt|watts|วัตต์",
    "rpm": "u/min|tr/min|giri/min|รอบ/นาที|รอบ|об/мин",
    "%": "เปอร์เซ็นต์|ร้อยละ",
}


def _squeezed(unit: str) -> str:
    return re.sub(r"[ ^·]", "", spelling(unit.replace("-", "~").replace("−", "~"))).replace("ต่อ", "/")


_USUAL_SPELLING = {_squeezed(other): unit for unit, others in _SPELLINGS.items() for other in others.split("|")}
_BARE_NUMBER = re.compile(r"\d{1,15}(?:\.\d{1,2}|\.\d{4,30})?|0\.\d{3}")
_CURRENCY_FIRST = re.compile(r"([A-Z]{3}|[A-Z]{0,2}[$€£¥฿₹])\s*(\d.*)")


@dataclass(frozen=True)
class Field:
    """A column that is wanted."""

    # Its usual headings, parted by "|". Messages use the first.
    names: str
    # A dimension of units.py; HEAD; NUMBER, whose unit is kept as text; or None for text.
    dimension: str | None = None
    required: bool = False
    # Taken where none is stated. Only for a quantity that is written in one unit alone, such as rpm.
    unit: str = ""
    # In SI. Beyond these, a figure is a slip.
    least: float = -math.inf
    most: float = math.inf
    # Parts a cell's text into number and unit, given the decimal mark and the column's unit.
    split: Callable[[str, str | None, str], tuple[float, str]] = lambda text, mark, _: split_number(text, mark)

    @property
    def name(self) -> str:
        return self.names.split("|")[0]

    @property
    def usual_units(self) -> list[str]:
        if self.dimension in (None, NUMBER):
            return []
        return ["m", "ft", "bar"] if self.dimension == HEAD else list(filter(None, usual_units(self.dimension or "")))

    def fits(self, unit: str) -> bool:
        return self.dimension == NUMBER or self._known(unit) is not None

    def in_si(self, number: float, unit: str) -> float:
        if (known := self._known(unit)) is None:
            return number
        value = to_si(number, *known)
        return value / (TEST_DENSITY * GRAVITY) if self.dimension == HEAD and known[1] == "pressure" else value

    def same_unit(self, one: str, other: str) -> bool:
        return self.fits(one) and self.fits(other) and self.in_si(1, one) == self.in_si(1, other)

    def not_a_unit(self, unit: str) -> Complaint:
        return complaint("value.not_a_unit", text=unit, name=self.name, units=listed(self.usual_units))

    def _known(self, unit: str) -> tuple[str, str] | None:
        if self.dimension is None or self.dimension == NUMBER:
            return None
        dimensions = ("length", "pressure") if self.dimension == HEAD else (self.dimension,)
        for dimension in dimensions:
            if is_unit(unit, dimension):
                return unit, dimension
        usual = _USUAL_SPELLING.get(_squeezed(unit))
        return next(((usual, dimension) for dimension in dimensions if usual and is_unit(usual, dimension)), None)


@dataclass(frozen=True)
class Strip:
    """The cells of one quantity, down a column or along a row."""

    sheet: Sheet
    title: str
    unit: str
    cells: Sequence[Cell]
    # The row and the column of each cell.
    place: Callable[[int], tuple[Row, int]]

    @classmethod
    def down(cls, sheet: Sheet, rows: Sequence[Row], index: int, title: str, unit: str) -> "Strip":
        cells = [row.cells[index] if index < len(row.cells) else "" for row in rows]
        return cls(sheet, title, unit, cells, lambda at: (rows[at], index))

    @classmethod
    def along(cls, sheet: Sheet, row: Row, columns: Sequence[int], title: str, unit: str) -> "Strip":
        return cls(sheet, title, unit, [row[index] for index in columns], lambda at: (row, columns[at]))

    def problem(self, at: int, phrase: Complaint) -> Problem:
        return self.sheet.cell_problem(*self.place(at), self.title, phrase)

    def address(self, at: int) -> str:
        return self.sheet.address(*self.place(at))[-1]

    def texts(self) -> list[str | None]:
        texts = {cell: f"{cell:.12g}" if isinstance(cell, float) else " ".join(cell.split()) for cell in {*self.cells}}
        return [texts[cell] or None for cell in self.cells]


@dataclass(frozen=True)
class Figures:
    """A strip's numbers in SI, and their units as written. A missing figure is None."""

    values: list[float | None]
    units: dict[Cell, str]
    problems: list[Problem]
    # The first cell that has no unit, where one is needed.
    lacks_unit: int | None


def read_figures(strip: Strip, field: Field, settle: Complaint | str = "") -> Figures:
    """`settle` ends the message about an ambiguous number, where the user can give the decimal mark."""
    parts: dict[Cell, tuple[float, str]] = {}
    faults: dict[Cell, Complaint] = {}
    for cell in dict.fromkeys(strip.cells):
        try:
            if not is_missing(cell):
                parts[cell] = _split(cell, field, strip)
        except AmbiguousNumber as error:
            faults[cell] = replace(error.phrase, values={**error.phrase.values, "settle": settle})
        except BadValue as error:
            faults[cell] = error.phrase
    if (at := _doubtful_point(strip, field)) is not None:
        text = str(strip.cells[at])
        faults[text] = complaint("value.ambiguous_point", text=text, whole=text.replace(".", ""), settle=settle)
    bare_unit = _unit_of_bare_numbers(strip, field, parts)
    units = {cell: own or bare_unit for cell, (_, own) in parts.items()}
    scales = {unit: (field.in_si(1, unit), field.in_si(0, unit)) for unit in {*units.values()} if field.fits(unit)}
    values: dict[Cell, float] = {}
    lacks_unit = None
    for cell, (number, own) in parts.items():
        unit = units[cell]
        if unit in scales:
            one, zero = scales[unit]
            values[cell] = value = number * (one - zero) + zero
            if not (field.least <= value <= field.most and math.isfinite(value)):
                faults[cell] = complaint("value.impossible", figure=f"{number:g} {unit}".strip(), name=field.name)
        elif own:
            faults[cell] = complaint("value.wrong_unit", text=cell, name=field.name)
        elif unit:
            faults[cell] = field.not_a_unit(unit)
            break
        elif lacks_unit is None:
            lacks_unit = strip.cells.index(cell)
    problems = [strip.problem(at, faults.pop(cell)) for at, cell in enumerate(strip.cells) if faults and cell in faults]
    return Figures(list(map(values.get, strip.cells)), units, problems, lacks_unit)


def no_unit(strip: Strip, field: Field, example: str = "", settle: Complaint | str = "") -> Complaint:
    title = strip.title if field.name == spelling(strip.title) else field.name
    heading = f"{title} ({example or field.usual_units[0]})"
    dimension = complaint(f"value.dimension.{field.dimension}")
    return complaint("table.no_unit", dimension=dimension, heading=heading, settle=settle)


def _doubtful_point(strip: Strip, field: Field) -> int | None:
    """A survey's levels keep no order. Flows keep one so strictly that it counts against the sheet's decimal point."""
    if field.dimension == "length" or strip.sheet.given_decimal_mark or (at := misplaced_point(strip.cells)) is None:
        return None
    mark = strip.sheet.decimal_mark
    return at if mark is None or (mark == "." and field.dimension == "flow") else None


def _split(cell: Cell, field: Field, strip: Strip) -> tuple[float, str]:
    # Most cells read the same whatever the decimal mark, which is slow to find.
    if isinstance(cell, float) or _BARE_NUMBER.fullmatch(cell):
        return float(cell), ""
    if field.dimension == NUMBER and (price := _CURRENCY_FIRST.fullmatch(cell)):
        cell = f"{price[2]} {price[1]}"
    return field.split(cell, strip.sheet.decimal_mark, strip.unit)


def _unit_of_bare_numbers(strip: Strip, field: Field, parts: dict[Cell, tuple[float, str]]) -> str:
    unit = strip.unit or field.unit
    if field.dimension != "ratio" or field.most > 1 or not field.fits(unit):
        return unit
    # A share that cannot pass 1 shows its own scale. A workbook stores a cell that it shows as 85 % as 0.85.
    greatest = max((number for number, own in parts.values() if not own), default=0)
    return "" if greatest <= 1 else unit or ("%" if greatest > 2 else "")
