"""A CSV file or a workbook as sheets of cells."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from reportgen.core.errors import Complaint, InputError, Problem, advice, complaint, input_error
from reportgen.core.numerals import decimal_mark_shown, plain
from reportgen.readers.code_pages import code_page_of
from reportgen.readers.delimited import partings
from reportgen.readers.files import decode
from reportgen.readers.workbooks import SIGNATURES, workbook_lines

Cell = str | float
Found = TypeVar("Found")

# Headings are looked for in so many of a sheet's first rows.
TOP_ROWS = 100
_MOST_PROBLEMS = 20
_MISSING = {"", "-", "–", "—", "−", "--", "---", "/", "n/a", "na", "n.a.", "#n/a", "nan", "null", "none"}
_NUMBER_START = re.compile(r"[-+−–]? ?[.,]?\d")
_LONG_TEXT = re.compile(r'(?<![^"])([^"]{60})[^"]{200,}')
_OTHER_FILES = {
    rb"%PDF": complaint("file.is_pdf"),
    rb"\x89PNG|\xff\xd8\xff": complaint("file.is_picture"),
    rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table|\?xml)": complaint("file.is_web_page"),
}


@dataclass(slots=True)
class Row:
    line: int
    cells: tuple[Cell, ...]

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]


@dataclass(frozen=True)
class Sheet:
    """Its rows leave out empty lines and comments. A CSV file is one sheet with no name."""

    path: Path
    name: str
    rows: tuple[Row, ...]
    # Where the text is not Unicode, and the user did not say what it is.
    code_page: str | None = None
    given_decimal_mark: str | None = None
    # In a turned sheet, the line of the file that each column came from.
    turned_lines: tuple[int, ...] = ()

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the sheet's own numbers prove, which settles one such as "1,050"."""
        if self.given_decimal_mark:
            return self.given_decimal_mark
        texts = {cell for row in self.rows for cell in row.cells if isinstance(cell, str)}
        proofs = {text: mark for text in texts if (mark := decimal_mark_shown(text))}
        # A name such as "2.5x3" has no say against the numbers.
        marks = {mark for text, mark in proofs.items() if re.fullmatch(r"[-+\d.,]+", plain(text))} or {*proofs.values()}
        return marks.pop() if len(marks) == 1 else None

    def turned(self) -> "Sheet":
        """With its columns as rows. Its problems still name the file's own cells."""
        top = self.rows[: 10 * TOP_ROWS]
        width = max((len(row.cells) for row in top), default=0) if top == self.rows else 0
        rows = (Row(index + 1, tuple(row[index] for row in top)) for index in range(width))
        return replace(self, rows=tuple(row for row in rows if row.filled), turned_lines=tuple(row.line for row in top))

    def problem(self, row: Row | None, title: str, phrase: Complaint, index: int | None = None) -> Problem:
        """`index` is the cell's place in the row, where the fault is in one cell."""
        key = ", ".join(part for part in (self.name and f'sheet "{self.name}"', title) if part)
        if row is None or self.turned_lines:
            return Problem(str(self.path), None, key, phrase)
        return Problem(str(self.path), row.line, key, phrase, None if index is None else index + 1)

    def address(self, row: Row, index: int) -> tuple[int, int, str]:
        """The cell's line and column in the file, and its name in a spreadsheet."""
        line, column = (self.turned_lines[index], row.line) if self.turned_lines else (row.line, index + 1)
        letters, rest = "", column
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return line, column, f"{letters}{line}"

    def cell_problem(self, row: Row, index: int, title: str, phrase: Complaint) -> Problem:
        """The user's own words, which a phrase quotes as `text` or `model`, are cut short if they run on."""
        line, column, name = self.address(row, index)
        quoted = {key: _LONG_TEXT.sub(r"\1…", str(own)) for key in ("text", "model") if (own := phrase.values.get(key))}
        key = f'cell {name} ("{" ".join(title.split())}")' if title else f"cell {name}"
        problem = self.problem(None, key, replace(phrase, values={**phrase.values, **quoted}))
        return replace(problem, line=line, column=column)

    def overflowing(self, width: int, rows: Sequence[Row]) -> list[Problem]:
        """Rows of a text file that run past the headings, as one does when a decimal comma parts a number."""
        phrase = complaint("table.extra_cells")
        return [] if self.name else [self.problem(row, "", phrase) for row in rows if any(row.cells[width:])]


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def is_number(cell: Cell) -> bool:
    """Whether it starts as a number does."""
    return isinstance(cell, float) or cell[:1].isdecimal() or bool(_NUMBER_START.match(cell))


def refuse(problems: Sequence[Problem]) -> None:
    if problems:
        raise InputError(sorted(dict.fromkeys(problems), key=lambda problem: problem.line or 0)[:_MOST_PROBLEMS])


def read_sheets(content: bytes, path: Path) -> list[Sheet]:
    return next(_readings(content, path, None, ""))


def search_sheets(
    content: bytes,
    path: Path,
    find: Callable[[list[Sheet]], Found | None],
    encoding: str | None = None,
    settle: Complaint | str = "",
) -> Found | None:
    """What `find` finds in the file's sheets. Where it finds nothing in a text, other delimiters are tried."""
    return next(filter(None, map(find, _readings(content, path, encoding, settle))), None)


def sheets_named(sheets: list[Sheet], name: str | None) -> list[Sheet]:
    names = [sheet.name for sheet in sheets if sheet.name]
    if name is not None and name not in names:
        raise input_error(sheets[0].path, complaint("file.unknown_sheet", name=name, advice=advice(name, names)))
    return [sheet for sheet in sheets if name in (None, sheet.name)]


def _readings(content: bytes, path: Path, encoding: str | None, settle: Complaint | str) -> Iterator[list[Sheet]]:
    if content.startswith(SIGNATURES):
        yield [
            Sheet(path, name, tuple(Row(line, tuple(cells)) for line, cells in lines))
            for name, lines in workbook_lines(content, path)
        ]
        return
    for start, phrase in _OTHER_FILES.items():
        if re.match(start, content):
            raise input_error(path, phrase)
    code_page = None if encoding else code_page_of(content)
    for lines in partings(decode(content, path, encoding or code_page, settle), path):
        yield [Sheet(path, "", tuple(Row(line, cells) for line, cells in lines if any(cells)), code_page)]
