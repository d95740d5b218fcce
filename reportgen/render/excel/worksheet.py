"""One sheet of schedules.xlsx, written row by row and set up for printing."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from reportgen.core.formatting import letter_count, shortened
from reportgen.core.phrases import Text
from reportgen.stages.results import Results
from reportgen.tender.schedules.workbook_keys import MARK, PLAIN, PROJECT, REVISION

Style = dict[str, Any]

_PAPERS = {"A4": 9, "Letter": 1}
_LINE_HEIGHT = 13.5
_EVERY_CELL: Style = {"font_name": "Arial", "font_size": 10, "valign": "vcenter", "text_wrap": 1}
# Pale enough to print as white, so an answer's cell has a darker frame too.
ANSWER: Style = {"bg_color": "#fffbe6", "border": 1, "border_color": "#8a8a8a"}
CELL: Style = {"border": 1, "border_color": "#c9ced3"}
BOLD: Style = {"bold": True}
CENTRED: Style = {"align": "center"}
RIGHT: Style = {"align": "right"}


class Worksheet:
    """`widths` are by the columns' keys, in letters. Each method writes in the current row."""

    def __init__(self, book: Any, results: Results, kind: str, name: str, widths: Mapping[str, float]) -> None:
        self.book, self.results, self.words, self.widths = book, results, results.wording, widths
        self.accent = results.project.project.colours.accent
        self.sheet = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", name)[:31].strip())
        self.columns = {key: at for at, key in enumerate(widths, 1)}
        self.row, self._row_height = 0, 0.0
        self._formats: dict[str, Any] = {}
        identity = results.project.project
        self.sheet.set_row(0, options={"hidden": True})
        self.sheet.set_column(0, 0, options={"hidden": True})
        self.sheet.write_string(0, 0, f"{MARK} {kind} {identity.language} {identity.units}")
        for key, at in self.columns.items():
            self.sheet.set_column(at, at, widths[key])
            self.sheet.write_string(0, at, key)

    def next_row(self, key: str = PLAIN, height: float = 0) -> None:
        """It grows from this height to hold its text."""
        self.row, self._row_height = self.row + 1, 0
        self._grow_to(height)
        if key:
            self.sheet.write_string(self.row, 0, key)

    def address(self, column: str) -> str:
        return str(xl_rowcol_to_cell(self.row, self.columns[column]))

    def text(self, column: str, value: object, style: Style = CELL, to: str = "") -> None:
        """Never a formula, a link or markup, whatever it holds. `to` is the last of the columns that it spans."""
        text, at = self.words.say(value), self.columns[column]
        # The prefix keeps it text when someone edits the cell, too.
        format = self._format(style | {"quote_prefix": text[:1] in tuple("=+-@")})
        width = sum(list(self.widths.values())[at - 1 : self.columns[to or column]])
        self._grow_to(_height(text, width, style.get("font_size", 10) / 10))
        if to and to != column:
            self.sheet.merge_range(self.row, at, self.row, self.columns[to], "", format)
        if text.startswith("<r>"):
            # XlsxWriter takes such a string for ready-made XML.
            self.sheet.write_rich_string(self.row, at, text[:1], self._format(style), text[1:], format)
        elif text:
            self.sheet.write_string(self.row, at, text, format)
        else:
            self.sheet.write_blank(self.row, at, None, format)

    def number(self, column: str, value: float, style: Style = CELL) -> None:
        self.sheet.write_number(self.row, self.columns[column], value, self._format(style))

    def formula(self, column: str, formula: str, style: Style, value: object = "") -> None:
        """`value` is what it gives in the blank workbook, for viewers that do not calculate."""
        self.sheet.write_formula(self.row, self.columns[column], formula, self._format(style), value)

    def ask_for_number(self, column: str, style: Style) -> None:
        self.text(column, "", ANSWER | style)
        rule = {"validate": "decimal", "criteria": ">=", "value": 0, "error_type": "warning"}
        self.sheet.data_validation(self.address(column), rule | {"error_message": self.words("workbook.a_number")})

    def offer_choices(self, column: str, choices: Sequence[Text]) -> None:
        """A drop-down list. The bidder may still type something else."""
        names = [self.words.say(each) for each in choices]
        self.sheet.data_validation(self.address(column), {"validate": "list", "source": names, "show_error": False})

    def line(self, value: object, style: Style, key: str = PLAIN) -> None:
        """A row of its own, across the sheet."""
        first, *_, last = self.columns
        self.next_row(key)
        self.text(first, value, style, to=last)

    def title_block(self, title: Text, *notes: Text) -> None:
        identity = self.results.project.project
        if self.results.status == "fail":
            self.line(self.words("cover.draft"), BOLD | CENTRED | {"border": 2, "font_color": "#a32018"})
        self.line(title, BOLD | {"font_size": 14, "font_color": self.accent})
        self.line(identity.name, BOLD | {"font_size": 11}, PROJECT)
        if issue := _issue(self.results):
            self.line(issue, {"font_color": "#5c5c5c"}, REVISION)
        for note in notes:
            self.line(note, {})
        self.next_row(height=6)

    def headings(self, titles: Mapping[str, object]) -> None:
        """They repeat on each page."""
        self.next_row()
        for key, title in titles.items():
            self.text(key, title, CELL | BOLD | CENTRED | {"bg_color": self.accent, "font_color": "white"})
        self.sheet.repeat_rows(self.row)

    def group(self, title: object) -> None:
        self.line(title, CELL | BOLD | {"bg_color": "#ebeef1"})

    def finish(self) -> None:
        """The lines to sign on, and the page's set-up."""
        first, *_, last = self.columns
        self.next_row(height=34)
        self.line(self.words("tender.signed"), {"top": 1, "font_color": "#5c5c5c"})
        sheet, identity = self.sheet, self.results.project.project
        sheet.print_area(1, self.columns[first], self.row, self.columns[last])
        sheet.set_paper(_PAPERS[identity.paper])
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.75, 0.75)
        sheet.center_horizontally()
        sheet.hide_gridlines(2)
        sheet.set_selection(1, 1, 1, 1)
        sheet.ignore_errors({"number_stored_as_text": f"A1:{self.address(last)}"})
        if self.results.status == "fail":
            sheet.set_header("&C&B" + _margin_text(self.words("cover.draft"), 120))
        page = self.words("common.page", page="&P", pages="&N")
        sheet.set_footer(f'&L&8&"Arial"{_margin_text(identity.name, 60)}&R&8&"Arial"{page}')

    def _format(self, style: Style) -> Any:
        if (key := repr(style)) not in self._formats:
            self._formats[key] = self.book.add_format(_EVERY_CELL | style)
        return self._formats[key]

    def _grow_to(self, height: float) -> None:
        if height > self._row_height:
            self._row_height = height
            self.sheet.set_row(self.row, height)


def _height(text: str, width: float, scale: float) -> float:
    """Not every spreadsheet fits a row to its text, and none to merged cells."""
    lengths = [letter_count(line) for line in text.split("\n")]
    return 4 + scale * _LINE_HEIGHT * sum(math.ceil(scale * length / width) or 1 for length in lengths)


def _issue(results: Results) -> str:
    """The tender's number and revision, as the workbook prints them."""
    identity, words = results.project.project, results.wording
    revision = identity.revision and words("cover.revision_short", revision=identity.revision)
    return words("common.comma").join(filter(None, (identity.number, revision)))


def _margin_text(text: str, letters: int) -> str:
    """In a header or a footer, an ampersand begins a code."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return shortened(text, letters).replace("&", "&&")
