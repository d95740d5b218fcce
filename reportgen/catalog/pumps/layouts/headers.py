"""The headings of a table whose points run down the page."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.catalog.pumps.layouts.labels import Identity, quantity_of_unit, read_label
from reportgen.catalog.pumps.layouts.reading import Reading, is_figure
from reportgen.catalog.pumps.quantities import AGAINST_FLOW, FIELDS, fits, read_heading
from reportgen.readers.headings import bare_unit
from reportgen.readers.records import field_namer
from reportgen.readers.sheets import Row, Sheet, is_missing, is_number, text_of

_AXIS = re.compile(r"(?i)([xy])\s*(?:[(\[](.*)[)\]])?")
_UNNAMED = Identity()


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    quantity: str
    unit: str
    # The curve that it belongs to, where several stand side by side.
    label: Identity = _UNNAMED
    flow_of: str | None = None
    is_usual: bool = True


@dataclass(frozen=True)
class Header:
    row: Row
    columns: tuple[Column, ...]
    unused: tuple[str, ...]
    units_row: Row | None = None
    # Whether the row above is part of it, and so no title.
    takes_row_above: bool = False
    # The key of a note, where no heading says which column is the flow and which the head.
    guess: str | None = None

    def indices(self, *quantities: str) -> list[int]:
        return [column.index for column in self.columns if column.quantity in quantities]

    @property
    def is_usual(self) -> bool:
        return {"flow", "head"} <= {column.quantity for column in self.columns if column.is_usual}


def header_at(sheet: Sheet, at: int, reading: Reading) -> Header | None:
    """The header that this row is, if it names a flow and something to plot against it."""
    row = sheet.rows[at]
    if sum(isinstance(cell, str) and cell != "" for cell in row.cells) < 2:
        return None
    above = sheet.rows[at - 1] if at else Row(0, ())
    below = sheet.rows[at + 1] if at + 1 < len(sheet.rows) else Row(0, ())
    namer = field_namer(reading.fields)
    texts = {index: text_of(cell) for index, cell in enumerate(row.cells) if cell != ""}
    texts = {index: text for index, text in texts.items() if not (reading.fields and namer(text))}
    header = _headed(row, above, texts) or _digitized(row, above, texts)
    if header is None or _runs_across(header, below) or _spans_names(header, sheet.rows[max(at - 5, 0) : at], below):
        return None
    return _with_units_row(header, below)


def bare_header(sheet: Sheet) -> Header | None:
    """For two columns of numbers and nothing else, which is what a digitizer writes of one curve."""
    if len(sheet.rows) < 2 or any(len(row.cells) != 2 or not is_figure(row[0], "flow") for row in sheet.rows):
        return None
    columns = tuple(Column(at, "", quantity, "", is_usual=False) for at, quantity in enumerate(("flow", "head")))
    return Header(Row(0, ("", "")), columns, (), guess="two_columns")


def _headed(row: Row, above: Row, texts: dict[int, str]) -> Header | None:
    columns, takes_above, guess = _named(texts), False, None
    if not _has(columns, "flow", "head"):
        # A heading that is merged down two rows stands in the upper one.
        upper = {index: cell for index, cell in enumerate(above.cells) if isinstance(cell, str) and read_heading(cell)}
        joined = texts | {
            index: f"{text} ({bare_unit(texts[index])})" if index in texts else text
            for index, text in upper.items()
            if index not in texts or quantity_of_unit(texts[index])
        }
        if upper and _has(found := _named(joined), "flow", "head"):
            texts, columns, takes_above = joined, found, True
    labelled = _labelled(
        {index: text for index, text in texts.items() if index not in columns or _misfits(columns[index])}
    )
    if _has(labelled, "head") and not any(each.quantity == "head" and not _misfits(each) for each in columns.values()):
        columns |= labelled
    else:
        # "Flow 2" is the flow of the column after it.
        numbered = [each for each in labelled.values() if each.quantity == "flow" and len(each.label.model or "") == 1]
        columns |= {each.index: replace(each, label=_UNNAMED) for each in numbered}
    if not _has(columns, "flow") or not any(_has(columns, quantity) for quantity in AGAINST_FLOW):
        by_unit = {quantity_of_unit(text): index for index, text in texts.items()}
        if len(texts) != 2 or by_unit.keys() != {"flow", "head"}:
            return None
        columns = {
            at: Column(at, texts[at], of, bare_unit(texts[at]), is_usual=False) for of, at in by_unit.items() if of
        }
        guess = "units_alone"
    columns = {index: column for index, column in columns.items() if not _is_stray_flow(column, columns)}
    ordered = [columns[index] for index in sorted(columns)]
    if grouped := _grouped(ordered, above):
        ordered, takes_above = grouped, True
    unused = tuple(text for index, text in texts.items() if index not in columns)
    return Header(row, tuple(ordered), unused, None, takes_above, guess)


def _has(columns: dict[int, Column], *quantities: str) -> bool:
    return set(quantities) <= {column.quantity for column in columns.values()}


def _is_stray_flow(column: Column, columns: dict[int, Column]) -> bool:
    """Beside a usual flow, a rarer name such as "Discharge" is a flow only before a column that could need one."""
    usual = [each.index for each in columns.values() if each.quantity == "flow" and each.is_usual and not each.flow_of]
    if column.quantity != "flow" or column.is_usual or column.flow_of or not usual or column.label != _UNNAMED:
        return False
    after = columns.get(column.index + 1)
    is_numbered = column.title.partition("(")[0].partition("[")[0].strip()[-1:].isdigit()
    serves = after is not None and after.quantity in AGAINST_FLOW[1:] and usual[0] < column.index
    return not (serves and (is_numbered or column.unit))


def _misfits(column: Column) -> bool:
    return bool(column.unit) and column.quantity in FIELDS and not fits(column.unit, column.quantity)


def _named(texts: dict[int, str]) -> dict[int, Column]:
    return {
        index: Column(index, text, heading.quantity, heading.unit, flow_of=heading.flow_of, is_usual=heading.is_usual)
        for index, text in texts.items()
        if (heading := read_heading(text))
    }


def _labelled(texts: dict[int, str]) -> dict[int, Column]:
    """Headings such as "Head 250 mm (m)". The label needs a figure in it, or "Lost head" would be a pump."""
    columns = {}
    for index, text in texts.items():
        label = read_label(text)
        _, model, speed, impeller = label.identity
        if label.units and not label.is_foreign and (speed or impeller or re.search(r"\d", model or "")):
            quantity = (label.plotted or ["flow"])[0]
            columns[index] = Column(index, text, quantity, label.units[quantity], label.identity, is_usual=False)
    return columns


def _grouped(columns: list[Column], above: Row) -> list[Column] | None:
    """Where a quantity comes again, each name in the row above covers the columns up to the next."""
    counts = Counter(replace(each, index=0, title="") for each in columns if each.quantity in AGAINST_FLOW)
    names = {index: text_of(cell) for index, cell in enumerate(above.cells) if cell != ""}
    if max(counts.values()) < 2 or len(names) < 2:
        return None
    grouped = []
    for column in columns:
        name = names.get(max((index for index in names if index <= column.index), default=-1), "")
        label = read_label(name)
        if not (label.is_foreign and column.quantity in AGAINST_FLOW):
            grouped.append(replace(column, label=label.identity))
    if len({column.label for column in grouped if column.quantity in AGAINST_FLOW}) < 2 and grouped[len(columns) - 1 :]:
        return None
    return grouped if any(column.quantity in AGAINST_FLOW for column in grouped) else None


def _digitized(row: Row, above: Row, texts: dict[int, str]) -> Header | None:
    """Pairs of X and Y under each data set's name; or one X, and a named column for each data set."""
    axes = {index: axis for index, text in texts.items() if (axis := _AXIS.fullmatch(text))}
    starts = [index for index, axis in axes.items() if axis[1] in "xX"]
    step = 1 if starts[:1] == list(axes)[:1] else -1
    in_pairs = len(axes) == 2 * len(starts) and all(index + step in axes for index in starts)
    if not starts or not (in_pairs or list(axes) == [min(texts)] == starts):
        return None
    if in_pairs:
        sets = [(x, x + step, text_of(above[x]) or text_of(above[x + step])) for x in starts]
    else:
        sets = [(starts[0], index, text) for index, text in texts.items() if index not in axes]
        if any("flow" in (units := read_label(name).units) and len(units) == 1 for *_, name in sets):
            return None
    columns, guess = {}, None
    unused = [text for index, text in texts.items() if in_pairs and index not in axes]
    names_heads = any("head" in (label := read_label(name)).units and not label.is_foreign for *_, name in sets)
    for x, y, name in sets:
        # Beside heads that are named, P is power, and a set that names no quantity is something else.
        label = read_label(name)
        if names_heads and not label.plotted:
            label = read_label(re.sub(r"^[Pp](?=$|[ _(\[]|\d{3})", "power ", name))
        if label.is_foreign or len(label.plotted) > 1 or (names_heads and not label.plotted):
            unused.append(name)
            continue
        quantity, guess = (label.plotted[0], guess) if label.plotted else ("head", "unnamed_sets")
        identity = _UNNAMED if len(sets) == 1 and re.match("(?i)default", name) else label.identity
        for index, of in ((x, "flow"), (y, quantity)):
            unit = (index in axes and axes[index][2]) or label.units.get(of, label.unit * (index == y))
            columns[index] = Column(
                index, name, of, unit, identity if in_pairs or index == y else _UNNAMED, None, False
            )
    ordered = tuple(columns[index] for index in sorted(columns))
    return Header(row, ordered, tuple(unused), None, in_pairs, guess) if columns else None


def _runs_across(header: Header, below: Row) -> bool:
    """Whether figures follow the flow's heading in its own row, or several curves are named under one heading."""
    flow, first = header.indices("flow")[0], header.indices(*AGAINST_FLOW)[0]
    if any(all(is_figure(header.row[index + step], "flow") for step in (1, 2)) for index in header.indices("flow")):
        return True
    if is_figure(header.row[flow + 1], "flow") and is_figure(header.row[first + 1], "head"):
        return True
    spans = header.row[first + 1] in ("", header.row[first])
    names = [text_of(below[index]) for index in (first, first + 1)]
    return (
        spans and not is_number(below[flow]) and not any(is_missing(name) or quantity_of_unit(name) for name in names)
    )


def _spans_names(header: Header, above: Sequence[Row], below: Row) -> bool:
    """Whether one heading of heads stands over several columns, which the rows above it name."""
    for head in header.indices("head")[:1]:
        if header.row[head + 1] == "" and is_figure(below[head + 1], "head") and head > header.indices("flow")[0]:
            names = [text_of(row[head + 1]) for row in above[: len(above) - header.takes_row_above] if row[head] != ""]
            return any(name and not any(fits(bare_unit(name), quantity) for quantity in FIELDS) for name in names)
    return False


def _with_units_row(header: Header, below: Row) -> Header:
    cells = [text_of(below[index]) for index in header.indices("flow", "head")]
    stated = [cell for cell in cells if not is_missing(cell)]
    is_title = len(below.filled) == 1 and not any(map(quantity_of_unit, stated))
    if is_title or not any(cell[0].isalpha() or cell[0] in "([（［" for cell in stated) or any(map(is_number, stated)):
        return header
    return replace(header, units_row=below)
