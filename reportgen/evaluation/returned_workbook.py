"""schedules.xlsx as a bidder returns it: its rows by their hidden keys, and its curve."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCatalog, PumpCurve, curves_in
from reportgen.core.errors import InputError, complaint, input_error, listed
from reportgen.core.numerals import decimal_mark_shown, split_number
from reportgen.core.phrases import Phrase, languages
from reportgen.core.units import UnitSystem
from reportgen.core.wording import Wording
from reportgen.readers.sheets import Cell, Row, Sheet, text_of
from reportgen.tender.schedules import workbook_keys as keys

_COLUMNS = {keys.BILL: keys.BILL_COLUMNS, keys.DATA: keys.DATA_COLUMNS, keys.CURVE: keys.CURVE_COLUMNS}
# Where the bidder types numbers.
_TYPED = ("unit_price", "offered", *keys.CURVE_COLUMNS)


@dataclass(frozen=True)
class KeyedRow:
    key: str
    line: int
    cells: Mapping[str, Cell]

    def text(self, column: str) -> str:
        return " ".join(text_of(self.cells[column]).split())


@dataclass(frozen=True)
class ReturnedWorkbook:
    # As it was issued. None for a language that this program lacks.
    wording: Wording | None
    units: UnitSystem
    # Settles a number typed as text, such as "1,250".
    decimal_mark: str
    bill: tuple[KeyedRow, ...]
    data: tuple[KeyedRow, ...]
    curve: PumpCurve | None
    # Why the points that were typed make no curve.
    curve_fault: str
    # What the reader of curves took on trust.
    guesses: tuple[Phrase, ...]


@dataclass(frozen=True)
class _KeyedSheet:
    sheet: Sheet
    language: str
    units: UnitSystem
    rows: tuple[KeyedRow, ...]


def returned_workbook(sheets: list[Sheet]) -> ReturnedWorkbook | None:
    """None if these sheets are not those of schedules.xlsx."""
    found: dict[str, _KeyedSheet] = {}
    for sheet in sheets:
        for kind, keyed in _keyed(sheet).items():
            if (first := found.setdefault(kind, keyed)) is not keyed:
                names = listed((f'"{first.sheet.name}"', f'"{sheet.name}"'), "and")
                raise input_error(sheet.path, complaint("file.repeated_schedule", sheets=names))
    if not found:
        return None
    issued = next(iter(found.values()))
    wording = Wording(issued.language, issued.units) if issued.language in languages() else None
    rows = [row for each in found.values() for row in each.rows]
    shown = {decimal_mark_shown(cell) for row in rows for key in _TYPED if isinstance(cell := row.cells.get(key), str)}
    marks = [mark for mark in shown if mark]
    # Unless the bidder's own numbers show another, the mark is that of the figures which the workbook prints.
    mark = marks[0] if len(marks) == 1 else wording.formatter.decimal_mark if wording else "."
    read, fault = None, ""
    try:
        read = _curve(found[keys.CURVE], mark) if keys.CURVE in found else None
    except InputError as error:
        fault = str(error.problems[0]).replace(str(issued.sheet.path), issued.sheet.path.name, 1)
    bill, data = (found[kind].rows if kind in found else () for kind in (keys.BILL, keys.DATA))
    guesses = tuple(note.text for note in read.notes if note.is_guess) if read else ()
    return ReturnedWorkbook(wording, issued.units, mark, bill, data, read.curves[0] if read else None, fault, guesses)


def _keyed(sheet: Sheet) -> dict[str, _KeyedSheet]:
    """By its kind, if the sheet bears a mark."""
    for marked in sheet.rows[:50]:
        for at, cell in enumerate(marked.cells):
            match text_of(cell).split():
                case [keys.MARK, kind, language, "si" | "us" as units] if kind in _COLUMNS:
                    places = {key: marked.cells.index(key) for key in _COLUMNS[kind] if key in marked.cells}
                    blank: dict[str, Cell] = dict.fromkeys(_COLUMNS[kind], "")
                    rows = tuple(
                        KeyedRow(text_of(row[at]), row.line, blank | {key: row[place] for key, place in places.items()})
                        for row in sheet.rows
                        if row.line > marked.line
                    )
                    return {kind: _KeyedSheet(sheet, language, "us" if units == "us" else "si", rows)}
    return {}


def _curve(keyed: _KeyedSheet, decimal_mark: str) -> PumpCatalog | None:
    """The points, with the units shown above them, are read as any pump file is."""
    units = next((row for row in keyed.rows if row.key == keys.UNITS), None)
    if units is None:
        raise InputError([keyed.sheet.problem(None, "", complaint("table.no_units_row"))])
    end = next((row.line for row in keyed.rows if row.line > units.line and row.key == keys.PLAIN), None)
    points = [
        Row(row.line, tuple(_plain_number(row.cells[key], decimal_mark) for key in keys.CURVE_COLUMNS))
        for row in keyed.rows
        if row.line > units.line and (end is None or row.line < end) and any(row.cells.values())
    ]
    if not points:
        return None
    headings = Row(units.line, tuple(f"{key} ({units.text(key)})" for key in keys.CURVE_COLUMNS))
    read = curves_in([Sheet(keyed.sheet.path, keyed.sheet.name, (headings, *points))])
    if len(read.curves) > 1:
        raise InputError([keyed.sheet.problem(None, "", complaint("pump_file.several_curves"))])
    return read


def _plain_number(cell: Cell, decimal_mark: str) -> Cell:
    with suppress(ValueError):
        if isinstance(cell, str):
            number, rest = split_number(cell, decimal_mark)
            return cell if rest else number
    return cell
