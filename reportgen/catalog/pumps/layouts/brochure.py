"""Curves whose points run across the page: a row of flows, and under it a row for each pump or each quantity."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.catalog.pumps.layouts.axes import Spread, numbers_of, rises
from reportgen.catalog.pumps.layouts.columns import curves_by_row, piece_of
from reportgen.catalog.pumps.layouts.details import Headlines, stated_details, title_of
from reportgen.catalog.pumps.layouts.labels import Identity, identity_in, quantity_of_unit, read_label
from reportgen.catalog.pumps.layouts.margins import DESCRIBING, Margins, is_quantity, margins_of
from reportgen.catalog.pumps.layouts.reading import Piece, Reading, Series, Trace, is_figure
from reportgen.catalog.pumps.quantities import AGAINST_FLOW, FIELDS, fits, read_heading
from reportgen.readers.fields import Strip
from reportgen.readers.headings import bare_unit
from reportgen.readers.records import TableRecord, field_columns, records_of
from reportgen.readers.sheets import Row, Sheet, is_missing, text_of

_SUMS = ("total", "sum", "average", "mean", "รวม", "เฉลี่ย")


@dataclass(frozen=True)
class _Line:
    """A row of figures, and what the cells beside it say of them."""

    row: Row
    title: str
    quantity: str
    unit: str
    identity: Identity


def is_brochure(spreads: Sequence[Spread]) -> bool:
    """Not where a table with one row a point was only turned on its side, nor where the flows run down the page."""
    if not spreads:
        return False
    first, axis = spreads[0], spreads[0].axes[0]

    def labelled(rows: Sequence[Row], *quantities: str) -> list[Row]:
        return [row for row in rows if (own := read_heading(text_of(row.filled[0]))) and own.quantity in quantities]

    # Head falls as flow rises. Where both go the same way, the top row holds sizes, and the first column flows.
    top, under = numbers_of(axis.row, axis.columns), numbers_of(first.rows[0], axis.columns)
    has_numbers_down = all(is_figure(row[axis.columns[0] - 1], "flow") for row in first.rows)
    if has_numbers_down and top and under and (top[-1] - top[0]) * (under[-1] - under[0]) > 0:
        return False
    described = labelled([*first.above, *first.below], *DESCRIBING)
    is_turned = (
        any(all(row[index] != "" for index in axis.columns) for row in described if len(axis.columns) > 2)
        or (described and not rises(axis.row, axis.columns) and len({*axis.row.filled}) < len(axis.row.filled))
        or any(len(row.filled) > 2 and first.has_figures(row) for row in labelled(first.above, *AGAINST_FLOW))
        or (axis.quantity == "head" and len(labelled(first.below, "flow")) == 1)
    )
    return not (is_turned and labelled([axis.row], axis.quantity))


def brochure_pieces(sheet: Sheet, spreads: Sequence[Spread], reading: Reading) -> list[Piece]:
    headlines, pieces = Headlines(reading, [spread.above for spread in spreads]), []
    margins, units = None, dict[str, str]()
    for spread in spreads:
        margins = margins_of(spread, reading, margins)
        above = [row for row in spread.above if row not in margins.heading_rows]
        titles = [row for row in above if not read_label(title_of(row) or "").units]
        stated = headlines.under(titles, titles_name_models=len(spreads) > 1 and "model" not in margins.described)
        pieces += _Table(sheet, spread, margins, units, reading).pieces(margins.identity.over(stated))
    return pieces


class _Table:
    def __init__(self, sheet: Sheet, spread: Spread, margins: Margins, units: dict[str, str], reading: Reading) -> None:
        """`units` are the last stated for each quantity, which hold from one table to the next."""
        self.sheet, self.spread, self.margins, self.units, self.reading = sheet, spread, margins, units, reading
        self.axis = spread.axes[0]

    def pieces(self, stated: Identity) -> list[Piece]:
        reading, axes = self.reading, self.spread.axes
        if overflowing := self.sheet.overflowing(self.margins.width, self.spread.rows):
            reading.problems += overflowing
            return []
        if self.axis.is_guess:
            reading.guess("axis")
        columns = range(self.axis.columns[0], max(axis.columns.stop for axis in axes))
        strips = [Strip.along(self.sheet, axis.row, columns, axis.title, axis.unit) for axis in axes]
        along = reading.one_series([strip for strip in strips if strip.unit] or strips[:1], self.axis.quantity)
        lines = self._lines(stated)
        described, records = self._described(lines), self._records([line.row for line in lines])
        if reading.owner:
            described["owner"] = [record.texts.get(reading.owner) for record in records]
        return [
            piece_of(identity, self._traces([lines[at] for at in places], columns, along), described, records, places)
            for identity, places in curves_by_row(described, len(lines)).items()
        ]

    def _records(self, rows: list[Row]) -> list[TableRecord]:
        fields, margins = self.reading.fields, self.margins
        titles = margins.unknown | {
            each.index: each.title for name, each in margins.described.items() if name in fields
        }
        header = Row(self.axis.row.line, tuple(titles.get(index, "") for index in range(margins.width)))
        further = field_columns(self.sheet, header, fields)
        taken = {column.index for column in further.values()}
        self.reading.unused += [title for index, title in margins.unknown.items() if index not in taken]
        return records_of(self.sheet, rows, further, fields, self.reading.problems) if fields else []

    def _described(self, lines: list[_Line]) -> dict[str, list[Any]]:
        rows = [line.row for line in lines]
        found = {name: [getattr(line.identity, name, None) for line in lines] for name in DESCRIBING}
        for name, column in self.margins.described.items():
            if name in self.reading.fields:
                continue
            strip = Strip.down(self.sheet, rows, column.index, column.title, column.unit)
            values: list[Any] = self.reading.series(strip, name).values if name in FIELDS else strip.texts()
            if name == "model":
                # A pump that is not made for one supply has its name in the next column.
                beside = Strip.down(self.sheet, rows, column.index + 1, "", "").texts()
                values = [other if own and is_missing(own) else own for own, other in zip(values, beside, strict=True)]
            if any(values):
                found[name] = values
        return found

    def _lines(self, stated: Identity) -> list[_Line]:
        """A row that says nothing of itself is of the same quantity and pump as the one above."""
        spread, free = self.spread, self.margins.free
        quantity = "flow" if self.axis.quantity == "head" else "head"
        self._find_unit(quantity)
        naming = {index for index in free if any(is_quantity(text_of(row[index])) for row in spread.rows)}
        lines, identity = [], stated
        for row in (*spread.above, *spread.below):
            if row.line < self.axis.row.line or not spread.has_figures(row):
                quantity = self._banner(row) or quantity
                if row.line > self.axis.row.line and row not in self.margins.heading_rows:
                    figures = identity_in(title_of(row) or "")._replace(model=None)
                    stated = identity = Identity(**stated_details([row], self.reading)).over(figures).over(stated)
            elif text_of(row.filled[0]).lower().rstrip(":") in _SUMS:
                self.reading.pass_over(self.sheet, [row])
            elif line := self._line(row, naming, quantity):
                quantity = line.quantity
                self.units[quantity] = line.unit
                identity = line.identity.over(stated if line.identity.model else identity)
                lines.append(replace(line, identity=identity))
        return lines

    def _find_unit(self, quantity: str) -> None:
        """The figures' unit may be said once, anywhere about the table. If even their name is not, that is a guess."""
        spread = self.spread
        below = [row for row in spread.below if not spread.has_figures(row)]
        words = [*spread.above, *self.margins.heading_rows, *below]
        texts = [text_of(cell) for row in words for cell in row.cells[: self.axis.columns.stop] if cell != ""]
        texts += [text_of(row[index]) for row in spread.rows for index in self.margins.free]
        labels = [label for label in map(read_label, dict.fromkeys(texts)) if not label.is_foreign]
        units = [label.units[quantity] for label in labels if quantity in label.units]
        if any(units):
            self.units[quantity] = next(filter(None, units))
        elif not units and quantity not in self.units and quantity not in map(quantity_of_unit, texts):
            self.reading.guess(f"unnamed_figures.{quantity}")

    def _banner(self, row: Row) -> str | None:
        """The quantity that a row of words announces for the figures under it."""
        for cell in row.filled if title_of(row) else [row[index] for index in self.axis.columns]:
            label = read_label(text_of(cell))
            named = [quantity for quantity in label.units if quantity != self.axis.quantity]
            if len(named) == 1 and not label.is_foreign and (label.units[named[0]] or not label.identity.model):
                self.units[named[0]] = label.units[named[0]] or self.units.get(named[0], "")
                return named[0]
        return None

    def _line(self, row: Row, naming: set[int], carried: str) -> _Line | None:
        """In a column that names quantities, a name that is not known is another quantity, and no pump."""
        texts = {index: text_of(row[index]) for index in self.margins.free if not is_missing(row[index])}
        units = [bare_unit(text) for text in texts.values() if quantity_of_unit(text)]
        quantity, unit, identity = None, "", Identity()
        for index, text in texts.items():
            if quantity_of_unit(text):
                continue
            label = read_label(text)
            if (index in naming and not label.units) or (
                label.is_foreign and (label.units or label.unit or index in naming)
            ):
                self.reading.unused.append(text)
                return None
            if label.units:
                quantity, unit = next(iter(label.units.items()))
            units += filter(None, [label.unit])
            identity = identity.over(self.reading.named(label.identity))
        if quantity is None:
            quantity = quantity_of_unit(units[0]) if units and not fits(units[0], carried) else carried
        if quantity is None or quantity == self.axis.quantity:
            self.reading.pass_over(self.sheet, [row])
            return None
        unit = unit or next((each for each in units if fits(each, quantity)), self.units.get(quantity, ""))
        return _Line(row, " ".join(texts.values()), quantity, unit, identity)

    def _traces(self, lines: list[_Line], columns: range, along: Series) -> list[Trace]:
        by_quantity: dict[str, list[Series]] = {}
        for quantity in dict.fromkeys(line.quantity for line in lines):
            strips = [
                Strip.along(self.sheet, each.row, columns, each.title, each.unit)
                for each in lines
                if each.quantity == quantity
            ]
            groups = [strips] if len({strip.unit for strip in strips}) == len(strips) else [[each] for each in strips]
            by_quantity[quantity] = [self.reading.one_series(group, quantity) for group in groups]
        traces = []
        for quantity, every in by_quantity.items():
            for series in every:
                # A brochure prints a zero where the pump does not reach.
                places = [at for at, value in enumerate(series.values) if value or quantity == "efficiency"]
                if quantity == "flow":
                    traces.append(Trace("head", series, along, places))
                else:
                    flows = along if self.axis.quantity == "flow" else by_quantity.get("flow", [None])[0]
                    traces += [Trace(quantity, flows, series, places)] if flows else []
        return traces
