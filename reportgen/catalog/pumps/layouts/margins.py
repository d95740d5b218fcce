"""The columns beside a brochure's figures, which say what each row is and whose."""

from dataclasses import dataclass, field

from reportgen.catalog.pumps.layouts.axes import Spread
from reportgen.catalog.pumps.layouts.details import stated_details, title_of
from reportgen.catalog.pumps.layouts.labels import Identity, identity_in, quantity_of_unit, read_label
from reportgen.catalog.pumps.layouts.reading import Reading, is_figure
from reportgen.catalog.pumps.quantities import Heading, fits, read_heading
from reportgen.readers.headings import bare_unit
from reportgen.readers.records import FieldColumn
from reportgen.readers.sheets import Row, is_missing, is_number, text_of

DESCRIBING = ("model", "type", "speed", "impeller", "stages", "price")


@dataclass
class Margins:
    heading_rows: list[Row]
    width: int
    described: dict[str, FieldColumn] = field(default_factory=dict)
    # Columns of labels, units or names, which have no heading of their own to say which.
    free: list[int] = field(default_factory=list)
    # By index, the headings that mean nothing here, such as a motor's "kW".
    unknown: dict[int, str] = field(default_factory=dict)
    # A pump that has its own row of flows may be named at the start of that row.
    identity: Identity = field(default_factory=Identity)


def margins_of(spread: Spread, reading: Reading, earlier: Margins | None) -> Margins:
    """A table with no headings of its own has those of the `earlier` one."""
    axis, rows = spread.axes[0], spread.rows
    near = [*spread.above[-2:], *spread.below[: spread.below.index(rows[0])]]
    near = [row for row in near if not title_of(row) and not _is_detail(row, axis.row, reading)]
    heading_rows = sorted([*near, *(each.row for each in spread.axes)], key=lambda row: row.line)
    margins = Margins(heading_rows, max(len(row.cells) for row in heading_rows))
    for index in (index for index in range(margins.width) if index not in axis.columns):
        texts = [text_of(row[index]) for row in heading_rows if row[index] != ""]
        cells = [text_of(row[index]) for row in rows if not is_missing(row[index])]
        is_left = index < axis.columns[0]
        has_labels = any(is_quantity(cell) or quantity_of_unit(cell) for cell in cells)
        heading = next((each for each in map(_heading, texts) if each and each.quantity in DESCRIBING), None)
        if heading and heading.quantity not in margins.described and not (heading.quantity == "type" and has_labels):
            units = [bare_unit(text) for text in texts if fits(bare_unit(text), heading.quantity)]
            margins.described[heading.quantity] = FieldColumn(index, texts[0], heading.unit or "".join(units[:1]))
        elif is_left and (has_labels or all(map(_is_about_figures, texts))):
            margins.free.append(index)
        elif index == 0 and axis.row[0] != "" and not cells:
            margins.identity = identity_in(text_of(axis.row[0]))
        elif texts:
            margins.unknown[index] = " ".join(texts)
    if earlier and earlier.described and not margins.described and margins.identity == Identity():
        return Margins(
            heading_rows, max(margins.width, earlier.width), earlier.described, earlier.free, earlier.unknown
        )
    _find_models(margins, spread, reading)
    return margins


def is_quantity(text: str) -> bool:
    label = read_label(text)
    return bool(label.units) and label.identity == Identity() and not is_number(text)


def _find_models(margins: Margins, spread: Spread, reading: Reading) -> None:
    """A brochure's "type" is its model. Under a heading in an unknown language, so is its first column of words."""
    described, start = margins.described, spread.axes[0].columns[0]
    if "model" not in described and "type" in described:
        described["model"] = described.pop("type")
    if "model" in described:
        name = text_of(spread.axes[0].row[described["model"].index])
        if name and not _heading(name) and all(row[described["model"].index] == "" for row in spread.rows):
            margins.identity = Identity(model=name)
        return
    for index in sorted([*margins.free, *margins.unknown]):
        cells = [text_of(row[index]) for row in spread.rows if not is_missing(row[index])]
        if index < start and not all(
            is_figure(each, "stages") or is_quantity(each) or quantity_of_unit(each) for each in cells
        ):
            if index in margins.unknown and not reading.fields:
                described["model"] = FieldColumn(index, margins.unknown.pop(index), "")
            return


def _is_detail(row: Row, axis_row: Row, reading: Reading) -> bool:
    """Such as "Model | A". But "Model | kW" over the empty start of the axis is a row of headings."""
    start = row.cells.index(row.filled[0])
    return bool(stated_details([row], reading)) and (axis_row[start] != "" or any(map(is_number, row.filled)))


def _heading(text: str) -> Heading | None:
    """Brochures head their columns in several languages at once."""
    return read_heading(text) or read_heading(text.replace("\n", "/").replace(" - ", "/").split("/")[0])


def _is_about_figures(text: str) -> bool:
    label = read_label(text)
    names_one = not label.is_foreign and ("flow" in label.units or "head" in label.units)
    return names_one or quantity_of_unit(text) in ("flow", "head")
