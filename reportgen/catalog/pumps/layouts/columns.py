"""Curves whose points run down the page: one row a point, side by side, or from a digitizer."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from reportgen.catalog.pumps.layouts.blocks import Block
from reportgen.catalog.pumps.layouts.details import Headlines, stated_details, title_of
from reportgen.catalog.pumps.layouts.headers import Column
from reportgen.catalog.pumps.layouts.labels import Identity
from reportgen.catalog.pumps.layouts.reading import Piece, Reading, Series, Trace, is_figure
from reportgen.catalog.pumps.quantities import AGAINST_FLOW, FIELDS
from reportgen.core.errors import Complaint, complaint
from reportgen.readers.fields import Strip
from reportgen.readers.headings import bare_unit
from reportgen.readers.records import TableRecord, field_columns, records_of, with_units_row
from reportgen.readers.sheets import TOP_ROWS, Sheet, is_missing, text_of

NOT_A_PUMP = re.compile(r"(?i)\b(?:system|duty|operating) (?:curve|point|head)s?\b|^system$|^duty$")


def column_pieces(sheet: Sheet, blocks: Sequence[Block], reading: Reading, *, is_alone: bool) -> list[Piece]:
    """`is_alone` where this is the file's only sheet of curves, so that nothing needs a name."""
    others = [block for block in blocks if block.above and NOT_A_PUMP.search(title_of(block.above[-1]) or "")]
    if len(others) < len(blocks):
        reading.pass_over(sheet, [block.above[-1] for block in others])
        blocks = [block for block in blocks if not any(block is other for other in others)]
    with_heads = [block for block in blocks if block.header.indices("head")]
    headlines, pieces = Headlines(reading, [block.above for block in with_heads]), []
    is_lone = is_alone and blocks[0].header.is_usual
    below = Identity(**stated_details(blocks[0].below, reading, names_curves=False))._replace(model=None)
    stated = Identity(**stated_details(blocks[0].above, reading, names_curves=not is_lone)).over(below)
    for block in blocks:
        if len(with_heads) > 1 or block.is_section:
            names = len(with_heads) > 1 and bool(block.header.indices("head")) and not block.header.indices("model")
            stated = headlines.under(block.above, titles_name_models=names)
        reading.pass_over(sheet, block.passed_over)
        if block.rows:
            pieces += _Table(sheet, block, reading).pieces(stated)
        else:
            reading.problems.append(sheet.problem(block.header.row, "", complaint("pump_file.no_points")))
    return pieces


class _Table:
    def __init__(self, sheet: Sheet, block: Block, reading: Reading) -> None:
        self.sheet, self.header, self.rows, self.reading = sheet, block.header, block.rows, reading
        self.columns = [self._with_unit(column) for column in self._taken(self.header.columns)]
        self._series: dict[tuple[Column, ...], Series | None] = {}
        reading.unused += self.header.unused
        if self.header.guess:
            reading.guess(self.header.guess)

    def pieces(self, stated: Identity) -> list[Piece]:
        if overflowing := self.sheet.overflowing(len(self.header.row.cells), self.rows):
            self.reading.problems += overflowing
            return []
        self._note_unheaded()
        if self.header.is_usual and {each.is_usual for each in self.columns if each.quantity == "model"} == {False}:
            self.reading.other_name = stated.model or ""
        records, pieces = self._records(), []
        for label in dict.fromkeys(column.label for column in self.columns if column.quantity in AGAINST_FLOW):
            plotted = self._plotted(label)
            described = {name: self._described(name, label) for name in ("type", "stages", "price", *Identity._fields)}
            if self.reading.owner:
                described["owner"] = [record.texts.get(self.reading.owner) for record in records]
            outer = self.reading.named(label).over(stated)
            for identity, places in curves_by_row(described, len(self.rows)).items():
                traces = [Trace(quantity, flows, series, places) for quantity, flows, series in plotted]
                pieces.append(piece_of(identity.over(outer), traces, described, records, places))
        return pieces

    def _taken(self, columns: Sequence[Column]) -> list[Column]:
        reading, taken = self.reading, []
        has_model = bool(self.header.indices("model"))
        for column in columns:
            if self.header.is_usual and not column.is_usual and column.quantity not in ("flow", "head"):
                reading.rarely_named.add(column.quantity)
                if column.quantity in reading.set_aside:
                    reading.guess("column_set_aside", column=column.title)
                    continue
            if column.quantity == "type" and not has_model:
                reading.has_type_alone = True
                column = replace(column, quantity="model") if reading.type_names_model else column
            taken.append(column)
        return taken

    def _note_unheaded(self) -> None:
        """Figures beyond the first flow with no heading may be another curve. Those before it number the rows."""
        header, top = self.header, self.rows[:TOP_ROWS]
        known = {column.index for column in self.columns}
        for index in range(header.indices("flow")[0], max(len(row.cells) for row in top)):
            is_headed = index in known or header.row[index] != "" or (header.units_row and header.units_row[index])
            if not is_headed and sum(is_figure(row[index], "head") for row in top) > 1:
                self.reading.guess("unheaded")
                return

    def _with_unit(self, column: Column) -> Column:
        row = self.header.units_row
        unit = bare_unit(text_of(row[column.index])) if row and column.quantity in FIELDS else ""
        if column.quantity == "price" or (is_missing(unit) and column.quantity != "efficiency") or not unit:
            return column
        if column.unit and not is_missing(unit) and not FIELDS[column.quantity].same_unit(unit, column.unit):
            self.reading.guess("two_units", column=column.title, unit=unit)
        return replace(column, unit=column.unit or ("" if is_missing(unit) else unit))

    def _records(self) -> list[TableRecord]:
        fields, header = self.reading.fields, self.header
        if not fields:
            return []
        columns = field_columns(self.sheet, header.row, fields)
        if header.units_row:
            columns = with_units_row(self.sheet, header.units_row, columns, fields)
        return records_of(self.sheet, self.rows, columns, fields, self.reading.problems)

    def _plotted(self, label: Identity) -> list[tuple[str, Series, Series]]:
        plotted = []
        for quantity in AGAINST_FLOW:
            columns = self._one_of([each for each in self.columns if (each.quantity, each.label) == (quantity, label)])
            if not columns:
                continue
            flow_columns = self._one_of(_flows_for(columns[0], self.columns))
            if not flow_columns:
                self._fault(columns[0], complaint("pump_file.no_flow_column", quantity=quantity))
            elif (flows := self._read(flow_columns)) and (series := self._read(columns)):
                plotted.append((quantity, flows, series))
        return plotted

    def _described(self, quantity: str, label: Identity) -> Sequence[Any] | None:
        every = [column for column in self.columns if column.quantity == quantity]
        columns = self._one_of([column for column in every if column.label == label] or every)
        if not columns:
            return None
        if quantity in FIELDS:
            series = self._read(columns)
            return series.values if series else None
        return [None if text and not text.strip("-–—−") else text for text in self._strip(columns[0]).texts()]

    def _one_of(self, columns: list[Column]) -> tuple[Column, ...]:
        """Columns that give one thing: a single one, or one for each of several units."""
        kept = [column for column in columns if column.is_usual] or columns
        field = FIELDS.get(kept[0].quantity) if kept else None
        sizes = {field.in_si(1, each.unit) for each in kept if field and each.unit and field.fits(each.unit)}
        if len(kept) > max(len(sizes), 1):
            first, second, *_ = kept
            if first.is_usual or first.quantity in ("flow", "head"):
                self._fault(second, complaint("table.repeated_column", text=first.title, name=first.quantity))
            kept = kept[:1] if first.is_usual else []
        self.reading.unused += [column.title for column in columns if column not in kept]
        return tuple(kept)

    def _read(self, columns: tuple[Column, ...]) -> Series | None:
        if columns not in self._series:
            first, reading = columns[0], self.reading
            before = len(reading.problems)
            self._series[columns] = reading.one_series(list(map(self._strip, columns)), first.quantity)
            # Beside the usual headings, a rarer name whose cells do not read may mean something else.
            if reading.problems[before:] and self.header.is_usual and not first.is_usual and first.quantity != "flow":
                reading.guess("column_not_read", column=first.title)
                del reading.problems[before:]
                self._series[columns] = None
        return self._series[columns]

    def _strip(self, column: Column) -> Strip:
        return Strip.down(self.sheet, self.rows, column.index, column.title, column.unit)

    def _fault(self, column: Column, phrase: Complaint) -> None:
        self.reading.problems.append(self.sheet.cell_problem(self.header.row, column.index, column.title, phrase))


def curves_by_row(described: Mapping[str, Sequence[Any] | None], count: int) -> dict[Identity, list[int]]:
    """The rows of each curve. A model, speed or impeller is often written once, beside its first point."""
    filled: list[Sequence[Any]] = []
    for name in Identity._fields:
        values = described.get(name) or [None] * count
        last: dict[tuple[Any, ...], Any] = {}
        if any(values) and not all(values):
            values = list(values)
            for at, above in enumerate(zip(*filled, strict=True) if filled else [()] * count):
                values[at] = last[above] = values[at] or last.get(above)
        filled.append(values)
    rows: dict[tuple[Any, ...], list[int]] = {}
    for at, identity in enumerate(zip(*filled, strict=True)):
        rows.setdefault(identity, []).append(at)
    return {Identity(*identity): places for identity, places in rows.items()}


def piece_of(
    identity: Identity,
    traces: list[Trace],
    described: Mapping[str, Sequence[Any] | None],
    records: Sequence[TableRecord],
    places: list[int],
) -> Piece:
    pump_type, stages, price = (_first(described[name], places) for name in ("type", "stages", "price"))
    return Piece(identity, traces, pump_type, stages, price, [records[at] for at in places] if records else ())


def _first(values: Sequence[Any] | None, places: list[int]) -> Any:
    return next((values[at] for at in places if values[at]), None) if values else None


def _flows_for(column: Column, columns: list[Column]) -> list[Column]:
    """The flow that is named for it; else the nearest on the side where this table keeps its flows."""
    flows = [each for each in columns if each.quantity == "flow"]
    flows = [each for each in flows if each.label == column.label] or flows
    if own := [each for each in flows if each.flow_of == column.quantity]:
        return own
    plotted = [each.index for each in columns if each.quantity in AGAINST_FLOW]
    # Flows with nothing plotted between them are one flow in several units.
    runs: dict[int, list[Column]] = {}
    for each in (each for each in flows if not each.flow_of):
        runs.setdefault(sum(index < each.index for index in plotted), []).append(each)
    if not runs:
        return []
    place, last = plotted.index(column.index), len(plotted)
    if last in runs and 0 not in runs:
        return runs[min(start for start in runs if start > place)]
    start = max((start for start in runs if start <= place), default=min(runs))
    return runs[start] + (runs[last] if last in runs and len(runs) == 2 else [])
