"""A sheet's tables of points, each with its headings and the rows of text above it."""

from dataclasses import dataclass, field

from reportgen.catalog.pumps.layouts.details import stated_details, title_of
from reportgen.catalog.pumps.layouts.headers import Header, bare_header, header_at
from reportgen.catalog.pumps.layouts.labels import identity_in
from reportgen.catalog.pumps.layouts.reading import Reading, is_figure
from reportgen.catalog.pumps.quantities import AGAINST_FLOW
from reportgen.core.numerals import split_number
from reportgen.readers.records import field_columns
from reportgen.readers.sheets import TOP_ROWS, Row, Sheet, is_missing, is_number, text_of


@dataclass
class Block:
    header: Header
    above: list[Row]
    rows: list[Row] = field(default_factory=list)
    below: list[Row] = field(default_factory=list)
    # Rows that may have been meant as points, and are not read.
    passed_over: list[Row] = field(default_factory=list)
    # Whether a title under the headings opened it.
    is_section: bool = False


def blocks_in(sheet: Sheet, reading: Reading) -> list[Block]:
    headers: list[tuple[int, Header]] = []
    for at in range(min(len(sheet.rows), TOP_ROWS)):
        if header := header_at(sheet, at, reading):
            headers.append((at, header))
            if header.is_usual:
                break
    if not headers:
        bare = bare_header(sheet) if {"flow", "head"} <= reading.units.keys() else None
        return [Block(bare, [], list(sheet.rows))] if bare else []
    # What stands above a table with the usual headings is most often a summary of the duty.
    at, header = headers[-1] if headers[-1][1].is_usual else headers[0]
    first = Block(header, list(sheet.rows[: at - header.takes_row_above]))
    first.passed_over = [earlier.row for position, earlier in headers if position < at - 1]
    return _Splitter(sheet, reading, first).split(at + 1)


class _Splitter:
    def __init__(self, sheet: Sheet, reading: Reading, first: Block) -> None:
        self.sheet, self.reading, self.blocks = sheet, reading, [first]
        self._enter(first.header)

    def _enter(self, header: Header) -> None:
        self.header = header
        self.flows, self.plotted = header.indices("flow"), header.indices(*AGAINST_FLOW)
        further = [column.index for column in field_columns(self.sheet, header.row, self.reading.fields).values()]
        self.describing = [*further, *({column.index for column in header.columns} - {*self.flows, *self.plotted})]

    def split(self, start: int) -> list[Block]:
        gap: list[Row] = []
        for at, row in enumerate(self.sheet.rows[start:], start):
            if row is self.header.units_row:
                continue
            if (is_number(row[self.flows[0]]) and row[self.plotted[0]] != "") or self._has_flow(row):
                if gap:
                    self._within(gap, row)
                    gap = []
                self.blocks[-1].rows.append(row)
            elif self.header.units_row and row.cells == self.header.units_row.cells:
                continue
            elif len(gap) < TOP_ROWS and (header := header_at(self.sheet, at, self.reading)):
                self._before(header, gap[: len(gap) - header.takes_row_above])
                gap = []
            else:
                gap.append(row)
        # The details of a lone table may stand under it.
        for row in self._without_points(gap):
            is_detail = len(self.blocks) == 1 and stated_details([row], self.reading).keys() & {"speed", "impeller"}
            (self.blocks[0].below if is_detail else self.blocks[-1].passed_over).append(row)
        return self.blocks

    def _has_flow(self, row: Row) -> bool:
        if title_of(row):
            return any(is_figure(row[index], "flow") for index in self.flows)
        return any(is_number(row[index]) for index in self.flows)

    def _within(self, gap: list[Row], following: Row) -> None:
        """Text between points: the title of another curve, a remark, or a faulty row for the figures to report."""
        block = self.blocks[-1]
        texts: list[Row] = []
        for row in gap:
            start = next(index for index, cell in enumerate(row.cells) if cell != "")
            in_margin = start < self.flows[0] and all(
                own[start] == "" for own in (self.header.row, *block.rows[:TOP_ROWS])
            )
            outside = start in (*self.flows, *self.plotted) or (in_margin and start not in self.describing)
            is_text = outside and not is_missing(row[start]) and (title_of(row) or stated_details([row], self.reading))
            (texts if is_text else block.rows).append(row)
        titles = [identity_in(title) for row in texts if (title := title_of(row))]
        states = stated_details(texts, self.reading) or any(title.speed or title.impeller for title in titles)
        if not block.rows:
            block.above += texts
            block.is_section = bool(titles)
        elif states or (titles and (block.is_section or self._starts_again([*block.rows[-2:], following]))):
            self.blocks.append(Block(self.header, texts, is_section=block.is_section))
        else:
            block.passed_over += texts

    def _starts_again(self, rows: list[Row]) -> bool:
        """Whether the last of three flows turns back, in a table where no column names the curves."""
        mark = self.sheet.decimal_mark
        try:
            first, second, third = (split_number(text_of(row[self.flows[0]]), mark)[0] for row in rows)
        except ValueError:
            return False
        return (second - first) * (third - second) < 0 and not self.header.indices("model", "speed", "impeller")

    def _before(self, header: Header, gap: list[Row]) -> None:
        texts = self._without_points(gap)
        details = [row for row in texts if stated_details([row], self.reading)]
        self.blocks[-1].passed_over += [row for row in texts if row not in details and self._has_figures(row)]
        repeats = header.columns == self.header.columns and header.row.cells == self.header.row.cells
        units = [each.units_row and each.units_row.cells for each in (header, self.header)]
        # Headings that come again at the top of a page go on with the same table.
        if repeats and units[0] in (None, units[1]) and (not texts or (header.indices("model") and not details)):
            return
        self.blocks.append(Block(header, texts))
        self._enter(header)

    def _has_figures(self, row: Row) -> bool:
        return any(is_number(row[index]) for index in self.plotted)

    def _without_points(self, gap: list[Row]) -> list[Row]:
        """Of the rows after a table's last flow, those that are not its own."""
        block = self.blocks[-1]
        texts: list[Row] = []
        full = len(block.rows[-1].filled) if block.rows else 0
        for row in gap:
            if all(map(is_missing, row.cells)):
                continue
            has_figures = self._has_figures(row) or any(is_figure(row[index], "stages") for index in self.describing)
            is_shaped_like_a_point = all(is_missing(row[index]) for index in self.flows) or len(row.filled) == full
            is_own = has_figures and is_shaped_like_a_point and not stated_details([row], self.reading)
            (block.rows if is_own and not texts else texts).append(row)
        return texts
