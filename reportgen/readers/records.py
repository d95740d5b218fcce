"""A table with one row a record, read into SI by a list of the columns wanted."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.core.errors import Complaint, InputError, Problem, complaint, input_error, listed
from reportgen.readers.fields import HEAD, NUMBER, Field, Strip, no_unit, read_figures
from reportgen.readers.files import read_bytes
from reportgen.readers.headings import bare_unit, readings, spelling
from reportgen.readers.sheets import (
    TOP_ROWS,
    Row,
    Sheet,
    is_missing,
    is_number,
    refuse,
    search_sheets,
    sheets_named,
    text_of,
)

__all__ = ["HEAD", "NUMBER", "Field", "RecordTable", "TableRecord", "read_records"]

_CURRENCY = re.compile(r"[A-Z]{3}|[$€£¥฿₹]|บาท|(?i:baht)")


@dataclass(frozen=True)
class TableRecord:
    """One row, by the keys of the fields. A cell that is empty, or a dash, is absent."""

    sheet: Sheet
    line: int
    numbers: dict[str, float]
    texts: dict[str, str]
    # Each number's unit as the file writes it, such as a price's currency.
    units: dict[str, str]
    # The place of each field's cell in the row.
    indices: Mapping[str, int]

    def problem(self, title: str, phrase: Complaint, key: str = "") -> Problem:
        """`key` is the field at fault, if there is one."""
        return self.sheet.problem(Row(self.line, ()), title, phrase, self.indices.get(key))


@dataclass(frozen=True)
class RecordTable:
    content: bytes
    records: tuple[TableRecord, ...]
    unused_columns: tuple[str, ...]
    # Each heading whose own unit gave way to the row of units, with the unit that was taken.
    overruled: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class FieldColumn:
    index: int
    title: str
    unit: str


def read_records(
    path: Path,
    fields: Mapping[str, Field],
    sheet: str | None,
    *,
    sheet_key: str,
    table: Complaint,
    units_row_rules: bool = False,
) -> RecordTable:
    """The headings are the first row that names each required field. `sheet_key` and `table` are for messages.

    With `units_row_rules`, a full row of units stands against the headings' own, and the caller must say so.
    """
    content = read_bytes(path)
    tables = search_sheets(content, path, lambda sheets: _tables(sheets_named(sheets, sheet), fields))
    if not tables:
        needed = sorted(fields.values(), key=lambda field: not field.required)
        examples = [_example(field) for at, field in enumerate(needed) if field.required or at < 2]
        raise input_error(path, complaint("table.not_found", table=table, headings=listed(examples, "and")))
    if len(tables) > 1:
        holders = listed([f'"{each.name}"' for each, _ in tables], "and")
        raise input_error(path, complaint("table.several_sheets", table=table, sheets=holders, key=sheet_key))
    found, at = tables[0]
    header, rows = found.rows[at], list(found.rows[at + 1 :])
    columns, repeated = field_columns(found, header, fields), [header.cells]
    overruled: tuple[tuple[str, str], ...] = ()
    if rows and _holds_units(rows[0], columns, fields):
        repeated.append(rows[0].cells)
        below = {key: bare_unit(text_of(rows[0][column.index])) for key, column in columns.items()}
        if units_row_rules and all(fields[key].fits(unit) for key, unit in below.items()):
            overruled = tuple(
                (column.title, below[key])
                for key, column in columns.items()
                if fields[key].fits(column.unit) and not fields[key].same_unit(column.unit, below[key])
            )
            columns = {key: replace(column, unit="") for key, column in columns.items()}
        columns = with_units_row(found, rows[0], columns, fields)
    rows = [row for row in rows if row.cells not in repeated and not _is_comment(row)]
    if not rows:
        raise InputError([found.problem(header, "", complaint("table.no_rows"))])
    problems = found.overflowing(len(header.cells), rows)
    records = records_of(found, rows, columns, fields, problems)
    refuse(problems)
    refuse(
        [
            found.cell_problem(row, column.index, column.title, complaint("table.empty_cell", name=fields[key].name))
            for key, column in columns.items()
            for row in (rows if fields[key].required else ())
            if is_missing(row[column.index])
        ]
    )
    used = {column.index for column in columns.values()}
    unused = tuple(text_of(cell) for index, cell in enumerate(header.cells) if cell != "" and index not in used)
    return RecordTable(content, tuple(records), unused, overruled)


def field_namer(fields: Mapping[str, Field]) -> Callable[[str], tuple[str, str] | None]:
    """Gives the key of the field that a heading names, and the unit that it states."""
    keys = {spelling(name): key for key, field in fields.items() for name in field.names.split("|")}

    def named(text: str) -> tuple[str, str] | None:
        for name, unit, bracketed in readings(text):
            if (key := keys.get(name)) is None:
                continue
            field = fields[key]
            if not unit:
                # "kW" or "rpm" alone is both name and unit.
                return key, name if field.dimension != NUMBER and field.fits(name) else ""
            if bracketed or (_CURRENCY.fullmatch(unit) if field.dimension == NUMBER else field.fits(unit)):
                return key, unit
        return None

    return named


def field_named(text: str, fields: Mapping[str, Field]) -> tuple[str, str] | None:
    return field_namer(fields)(text)


def field_columns(sheet: Sheet, header: Row, fields: Mapping[str, Field]) -> dict[str, FieldColumn]:
    columns: dict[str, FieldColumn] = {}
    namer = field_namer(fields)
    for index, cell in enumerate(header.cells):
        if isinstance(cell, str) and (named := namer(cell)):
            key, unit = named
            if key in columns:
                twice = complaint("table.repeated_column", text=columns[key].title, name=fields[key].name)
                raise InputError([sheet.cell_problem(header, index, cell, twice)])
            columns[key] = FieldColumn(index, cell, unit)
    return columns


def with_units_row(
    sheet: Sheet, row: Row, columns: Mapping[str, FieldColumn], fields: Mapping[str, Field]
) -> dict[str, FieldColumn]:
    settled = dict(columns)
    for key, column in columns.items():
        unit, field = bare_unit(text_of(row[column.index])), fields[key]
        if is_missing(unit) or field.dimension is None:
            continue
        if column.unit and field.fits(column.unit) and not field.same_unit(unit, column.unit):
            differ = complaint("table.two_units", heading=column.unit, row=unit)
            raise InputError([sheet.cell_problem(row, column.index, column.title, differ)])
        settled[key] = replace(column, unit=unit)
    return settled


def records_of(
    sheet: Sheet,
    rows: Sequence[Row],
    columns: Mapping[str, FieldColumn],
    fields: Mapping[str, Field],
    problems: list[Problem],
) -> list[TableRecord]:
    indices = {key: column.index for key, column in columns.items()}
    records = [TableRecord(sheet, row.line, {}, {}, {}, indices) for row in rows]
    for key, column in columns.items():
        strip, field = Strip.down(sheet, rows, column.index, column.title, column.unit), fields[key]
        if field.dimension is None:
            for record, text in zip(records, strip.texts(), strict=True):
                if text and not is_missing(text):
                    record.texts[key] = text
            continue
        figures = read_figures(strip, field)
        problems += figures.problems
        if figures.lacks_unit is not None:
            problems.append(strip.problem(figures.lacks_unit, no_unit(strip, field)))
        for record, cell, value in zip(records, strip.cells, figures.values, strict=True):
            if value is not None:
                record.numbers[key], record.units[key] = value, figures.units[cell]
    return records


def _is_comment(row: Row) -> bool:
    first, *others = row.filled
    return not others and text_of(first).startswith("#")


def _holds_units(row: Row, columns: Mapping[str, FieldColumn], fields: Mapping[str, Field]) -> bool:
    cells = [(row[each.index], fields[key]) for key, each in columns.items() if fields[key].dimension]
    stated = [(bare_unit(text_of(cell)), field) for cell, field in cells if not is_missing(cell)]
    units = [unit for unit, field in stated if field.dimension != NUMBER and field.fits(unit)]
    return bool(units) and not any(is_number(text) for text, _ in stated if text not in units)


def _tables(sheets: list[Sheet], fields: Mapping[str, Field]) -> list[tuple[Sheet, int]]:
    required, namer = {key for key, field in fields.items() if field.required}, field_namer(fields)

    def header_at(sheet: Sheet) -> int | None:
        for at, row in enumerate(sheet.rows[:TOP_ROWS]):
            keys = {named[0] for cell in row.filled if not is_number(cell) and (named := namer(text_of(cell)))}
            if required <= keys and len(keys) >= min(2, len(fields)):
                return at
        return None

    upright = [(sheet, at) for sheet in sheets if (at := header_at(sheet)) is not None]
    return upright or [(sheet, at) for sheet in map(Sheet.turned, sheets) if (at := header_at(sheet)) is not None]


def _example(field: Field) -> str:
    return f'"{field.name} ({field.usual_units[0]})"' if field.usual_units else f'"{field.name}"'
