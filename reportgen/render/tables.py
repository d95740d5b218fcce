"""Rows of values as the cells of a table, with the unit in the heading and the decimals lined up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from reportgen.core.units import Kind
from reportgen.core.wording import Wording


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str
    style: str
    cells: list[str]


def columns(words: Wording, specifications: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[Column]:
    """Each specification is "name" for text, or "name:kind" for numbers; the name is a key under [column].

    "name:right" is text set to the right, and "name:blank" is left for the reader to fill.
    A column with nothing in it is dropped.
    """
    found = []
    for at, specification in enumerate(specifications):
        name, _, style = specification.partition(":")
        values, heading = [row[at] for row in rows], words(f"column.{name}")
        if style == "blank":
            found.append(Column(heading, "", style, [""] * len(rows)))
        elif all(value is None for value in values):
            continue
        elif style in ("", "right", "short"):
            cells = [value if isinstance(value, Markup) else words.say(value) for value in values]
            found.append(Column(heading, "", style or "text", cells))
        else:
            kind = Kind[style.upper()]
            found.append(Column(heading, words.formatter.unit(kind), "right", words.formatter.column(values, kind)))
    return found
