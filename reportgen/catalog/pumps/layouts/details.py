"""The model, speed and impeller that rows outside a table state."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import Any

from reportgen.catalog.pumps.layouts.labels import Identity, identity_in
from reportgen.catalog.pumps.layouts.reading import Reading
from reportgen.catalog.pumps.quantities import FIELDS, Heading, fits, read_heading, si_factor
from reportgen.readers.headings import bare_unit
from reportgen.readers.sheets import Row, text_of

IDENTIFYING = ("model", "speed", "impeller")
_LONGEST_TITLE = 60


def stated_details(rows: Sequence[Row], reading: Reading, *, names_curves: bool = True) -> dict[str, Any]:
    """Rows such as "Impeller | 540 mm" or "Speed: 1450 rpm", in the order that they come.

    Over a lone table, only a row that starts with a usual label in a cell of its own may name the model, or stand
    against the user's speed: a project that pins the file's name must not lose its pump to a title.
    """
    details: dict[str, Any] = {}
    for at, row in enumerate(rows):
        for heading, value, leads in _labelled(row, rows[at + 1] if at + 1 < len(rows) else None):
            quantity, is_firm = heading.quantity, names_curves or (leads and heading.is_usual)
            if quantity == "model":
                if is_firm:
                    details[quantity] = value[0]
            elif (figure := _figure(value, heading, reading)) and (
                is_firm or not (quantity in details or (quantity == "speed" and reading.speed))
            ):
                details[quantity] = figure
    return details


def title_of(row: Row) -> str | None:
    first, *others = row.filled
    return None if others or not isinstance(first, str) or first.startswith("#") else first


class Headlines:
    """Each table's identity in turn. A new model, speed or impeller ends what was stated after it."""

    def __init__(self, reading: Reading, gaps: Sequence[Sequence[Row]]) -> None:
        self._reading = reading
        self._stated: dict[str, Any] = {}
        titles = [{title_of(row) for row in gap} for gap in gaps]
        # A title over every table names none of them.
        self._common: Collection[str | None] = set.intersection(*titles) if len(titles) > 1 else ()

    def under(self, rows: Sequence[Row], *, titles_name_models: bool) -> Identity:
        found: dict[str, Any] = {}
        details = stated_details(rows, self._reading)
        for row in rows:
            title, own = title_of(row), stated_details([row], self._reading)
            if title and not own and len(title) <= _LONGEST_TITLE:
                model, *figures = self._reading.named(identity_in(title))[1:]
                names = titles_name_models and "model" not in details and title not in self._common
                own = dict(zip(IDENTIFYING, [model if names else None, *figures], strict=True))
            found |= {key: value for key, value in own.items() if value}
        for key, value in (found | details).items():
            if key in self._stated:
                later = list(self._stated)[list(self._stated).index(key) + 1 :]
                self._stated = {own: each for own, each in self._stated.items() if own == "model" or own not in later}
            self._stated[key] = value
        self._stated |= found | details
        return Identity(**self._stated)


def _labelled(row: Row, below: Row | None) -> Iterator[tuple[Heading, list[str], bool]]:
    """Each label, the cells that it labels, and whether it leads the row in a cell of its own."""
    places = [index for index, cell in enumerate(row.cells[:50]) if cell != ""]
    texts = [text_of(row[index]) for index in places]
    labels = {at: each for at, text in enumerate(texts) if (each := _label(text)) and (not at or len(text) > 1)}
    if 0 in labels and 1 in labels and labels[0].quantity != labels[1].quantity:
        # Labels side by side have their values below.
        for at, heading in labels.items():
            if below and (value := text_of(below[places[at]])) and not _label(value):
                yield heading, [value], False
        return
    if 0 in labels:
        labels.pop(1, None)
    for at, text in enumerate(texts):
        if at in labels and (rest := texts[at + 1 : min((later for later in labels if later > at), default=None)]):
            yield labels[at], rest, at == 0
        for part in re.split(r"[;,] ", text) if at not in labels else ():
            if (pair := re.fullmatch(r"([^:=]+)[:=]\s*(\S.*)", part)) and (named := _label(pair[1])):
                yield named, [pair[2]], False


def _label(text: str) -> Heading | None:
    heading = read_heading(text)
    return heading if heading and heading.quantity in IDENTIFYING else None


def _figure(cells: list[str], heading: Heading, reading: Reading) -> float | None:
    quantity, field = heading.quantity, FIELDS[heading.quantity]
    with suppress(ValueError):
        text = " ".join([cells[0], *map(bare_unit, cells[1:])])
        number, own = field.split(text, None, "")
        unit = own or heading.unit or reading.units.get(quantity) or field.unit
        if field.fits(unit) and 0 < (value := field.in_si(number, unit)) <= field.most:
            return value
        if not unit:
            reading.guess("impeller_without_unit", text=text)
    # Among other words, as in "1270 540mm".
    stated = re.findall(r"(?<![\d.,])(\d{1,9}(?:\.\d+)?)\s*([^\d\s.,]+)", " ".join([*cells, heading.unit]))
    fitting = [float(number) * si_factor(unit, quantity) for number, unit in stated if fits(unit, quantity)]
    fitting = list(filter(None, fitting))
    return fitting[0] if len(fitting) == 1 else None
