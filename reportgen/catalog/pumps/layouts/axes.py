"""The row of flows at the top of a brochure's table; or of heads, where the cells give flows."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from reportgen.catalog.pumps.layouts.labels import Label, identity_in, quantity_of_unit, read_label
from reportgen.catalog.pumps.layouts.reading import is_figure
from reportgen.catalog.pumps.quantities import read_heading
from reportgen.core.numerals import split_number
from reportgen.readers.headings import bare_unit
from reportgen.readers.sheets import TOP_ROWS, Cell, Row, Sheet, is_number, text_of

# As in "Head at 10 m3/h" and "Q=10".
_AT_A_FLOW = re.compile(r"(?i)^(?:(?:h|head) ?(?:\(\w+\) ?)?(?:@|at)|(?:q|flow) ?=) ?(\d[^(]{0,20}?) ?(?:\(\w+\))?$")


@dataclass(frozen=True)
class Axis:
    row: Row
    columns: range
    quantity: str
    title: str
    unit: str
    # Its heading names both flow and head, or neither.
    is_guess: bool = False


@dataclass
class Spread:
    """One table of a brochure. Its axes are one row in one or more units."""

    axes: list[Axis]
    above: list[Row]
    below: list[Row] = field(default_factory=list)

    @cached_property
    def rows(self) -> list[Row]:
        """Those with figures."""
        return list(filter(self.has_figures, self.below))

    def has_figures(self, row: Row) -> bool:
        return any(is_number(row[index]) for index in self.axes[0].columns)


def spreads_in(sheet: Sheet) -> list[Spread]:
    spreads: list[Spread] = []
    texts: list[Row] = []
    for at, row in enumerate(sheet.rows):
        if not spreads and at >= TOP_ROWS:
            break
        last = spreads[-1] if spreads else None
        # Between an axis and its first figures, a banner is about those figures.
        axis = _axis(row, texts[-2:] if last is None or last.below else [])
        if axis and last and axis.quantity != last.axes[0].quantity:
            axis = None
        if axis and last and not last.below and axis.columns[0] == last.axes[0].columns[0]:
            last.axes.append(axis)
        elif axis:
            spreads.append(Spread([axis], texts))
            texts = []
        elif last and last.has_figures(row):
            last.below += [*texts, row]
            texts = []
        else:
            texts.append(row)
    if spreads:
        spreads[-1].below += texts
    return [spread for spread in spreads if spread.rows]


def _axis(row: Row, banners: list[Row]) -> Axis | None:
    if sum(isinstance(cell, str) and bool(_AT_A_FLOW.fullmatch(cell)) for cell in row.cells) > 1:
        row = Row(row.line, tuple(_AT_A_FLOW.sub(r"\1", text_of(cell)) for cell in row.cells))
    filled = [index for index, cell in enumerate(row.cells) if cell != ""]
    figures = [index for index in filled if _is_flow_or_head(row[index])]
    if len(figures) < 2:
        return None
    known = set(figures)
    starts = [index for before, index in pairwise([-1, *filled]) if index in known and before not in known]
    for start in starts[:3]:
        columns = range(start, figures[-1] + 1)
        # A mistyped last figure is still part of the row, and is reported.
        while is_number(row[columns.stop]):
            columns = range(start, columns.stop + 1)
        if len(columns) > 1 and (axis := _labelled(row, columns, banners)):
            return axis
    return None


def _is_flow_or_head(cell: Cell) -> bool:
    return is_figure(cell, "flow") or (is_figure(cell, "head") and not identity_in(text_of(cell)).impeller)


def _labelled(row: Row, columns: range, banners: list[Row]) -> Axis | None:
    left = [text_of(cell) for cell in row.cells[: columns[0]] if cell != ""]
    unit = bare_unit(left[-1]) if left and quantity_of_unit(left[-1]) in ("flow", "head") else ""
    title = (left[: len(left) - bool(unit)] or [""])[-1]
    label = read_label(title)
    own_unit = re.sub(r"^[\d.,' ]+", "", text_of(row[columns[-1]]))
    by_unit = quantity_of_unit(unit or own_unit)
    if label.plotted and "flow" not in label.units and "head" not in label.units and by_unit != "flow":
        # "kW" or "Power" may head the motors' column, under a banner of flows.
        by_unit = None
    if by_unit == "flow" or (by_unit == "head" and "flow" not in label.units):
        return Axis(row, columns, by_unit, title if label.units else unit, unit)
    over = _over(banners, columns)
    for text in [title, *(over if rises(row, columns[:3]) else ())]:
        label = read_label(text)
        if (quantity := _axis_quantity(label)) and not label.is_foreign:
            units = [label.units[quantity], *(read_label(each).units.get(quantity, "") for each in over)]
            units += [bare_unit(each) for each in over if quantity_of_unit(each) == quantity]
            is_guess = len(label.units) > 1 and not label.is_linked
            return Axis(row, columns, quantity, text, next(filter(None, units), ""), is_guess)
        if text != title and quantity_of_unit(text) == "flow":
            return Axis(row, columns, "flow", text, bare_unit(text))
    leading = read_heading(left[0]) if left else None
    if leading and leading.quantity == "model" and len(columns) > 2 and rises(row, columns):
        return Axis(row, columns, "flow", "", "", is_guess=True)
    return None


def _over(banners: list[Row], columns: range) -> list[str]:
    """Nearest first. A banner is one cell over the figures, or alone in its row; more cells are other headings."""
    texts = []
    for banner in banners[::-1]:
        cells = [banner[index] for index in columns if banner[index] != ""]
        if len(cells) > 1:
            break
        texts += [text_of(cell) for cell in (banner.filled if len(banner.filled) == 1 else cells)]
    return texts


def _axis_quantity(label: Label) -> str | None:
    named = [quantity for quantity in label.units if quantity in ("flow", "head")]
    if len(named) == 2:
        return named[-1] if label.is_linked else "flow"
    return named[0] if named else None


def rises(row: Row, columns: range) -> bool:
    return all(earlier < later for earlier, later in pairwise(numbers_of(row, columns)))


def numbers_of(row: Row, columns: range) -> list[float]:
    """As far as they can be read, and only to see which way they run."""
    numbers = []
    for cell in (row[index] for index in columns):
        with suppress(ValueError):
            numbers.append(split_number(text_of(cell), ".")[0])
    return numbers
