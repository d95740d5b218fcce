"""The tables in catalogs/, as typed rows. A project's own folder may replace any of them."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, ClassVar, Literal, TypeVar, cast

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from reportgen.core.errors import BadValue, InputError, Problem, complaint, input_error
from reportgen.core.numerals import split_number
from reportgen.core.resources import CATALOGS
from reportgen.core.working import Citation
from reportgen.readers.files import read_bytes
from reportgen.readers.sheets import TOP_ROWS, Row, Sheet, is_number, read_sheets, search_sheets, text_of

Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]


class TableRow(BaseModel):
    """One row of the file `FILE`. Each field is a column."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)
    FILE: ClassVar[str]
    # A table that a user stored may be older than these columns.
    LATER_COLUMNS: ClassVar[tuple[str, ...]] = ()

    source: str
    confidence: Literal["two sources", "one source", "unconfirmed"]

    @property
    def figures(self) -> list[object]:
        """An empty later column is left out, so that an older table keeps its fingerprint."""
        return [value for name, value in self if value is not None or name not in self.LATER_COLUMNS]

    @property
    def citation(self) -> Citation:
        return Citation(self.FILE, self.source, self.confidence, getattr(self, "material", getattr(self, "type", "")))


RowType = TypeVar("RowType", bound=TableRow)


@dataclass(frozen=True)
class Tables:
    # The project's own files by name, read once so that a result cannot change under a running build.
    own: tuple[tuple[str, Path, bytes], ...] = ()

    def rows(self, row_type: type[RowType]) -> tuple[RowType, ...]:
        for name, path, content in self.own:
            if name == row_type.FILE:
                return cast(tuple[RowType, ...], _own_rows(row_type, path, content))
        return cast(tuple[RowType, ...], _shipped_rows(row_type))


@cache
def _shipped_rows(row_type: type[TableRow]) -> tuple[TableRow, ...]:
    rows = csv.DictReader(read_bytes(CATALOGS / row_type.FILE).decode().splitlines())
    return tuple(row_type.model_validate({name: cell for name, cell in row.items() if cell}) for row in rows)


@cache
def _own_rows(row_type: type[TableRow], path: Path, content: bytes) -> tuple[TableRow, ...]:
    def header_in(sheets: list[Sheet]) -> tuple[Sheet, int] | None:
        top = enumerate(sheets[0].rows[:TOP_ROWS])
        return next(((sheets[0], at) for at, row in top if len(row_type.model_fields.keys() & _names(row)) > 1), None)

    sheet, start = search_sheets(content, path, header_in) or (read_sheets(content, path)[0], 0)
    if len(sheet.rows) < start + 2:
        raise input_error(path, complaint("table.empty"))
    headings = _names(sheet.rows[start])
    if absent := [name for name in row_type.model_fields if name not in (*headings, *row_type.LATER_COLUMNS)]:
        raise InputError(sheet.problem(sheet.rows[start], name, complaint("table.missing_column")) for name in absent)
    problems: list[Problem] = []
    rows = [_validated(row_type, sheet, row, headings, problems) for row in sheet.rows[start + 1 :]]
    if problems:
        raise InputError(problems)
    return tuple(filter(None, rows))


def _names(row: Row) -> list[str]:
    return [text_of(cell).lower() for cell in row.cells]


def _validated(
    row_type: type[RowType], sheet: Sheet, row: Row, headings: list[str], problems: list[Problem]
) -> RowType | None:
    cells = {name: row[at] for at, name in enumerate(headings) if row[at] != ""}
    try:
        return row_type.model_validate(cells)
    except ValidationError as error:
        unparsed = [str(fault["loc"][0]) for fault in error.errors() if fault["type"].endswith("_parsing")]
    try:
        # A spreadsheet may have saved the numbers with decimal commas, or in groups of thousands.
        for name in (name for name in unparsed if is_number(cells[name])):
            number, rest = split_number(text_of(cells[name]), sheet.decimal_mark)
            cells[name] = cells[name] if rest else number
        return row_type.model_validate(cells)
    except BadValue as error:
        problems.append(sheet.problem(row, "", error.phrase, headings.index(name)))
    except ValidationError as error:
        for fault in error.errors():
            name, cause = str(fault["loc"][0]), fault.get("ctx", {}).get("error")
            phrase = cause.phrase if isinstance(cause, BadValue) else complaint("table.bad_cell", detail=fault["msg"])
            problems.append(sheet.problem(row, name, phrase, headings.index(name)))
    return None
