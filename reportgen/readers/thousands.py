"""A number such as 1.080, whose point marks thousands in much of the world."""

import re
from collections.abc import Sequence
from itertools import pairwise

from reportgen.readers.sheets import Cell

_POINTED = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_WHOLE = re.compile(r"\d{1,9}")


def misplaced_point(cells: Sequence[Cell]) -> int | None:
    """The first such number among whole ones, if the figures are in better order when it is read as thousands."""
    pointed = _pointed(cells)
    texts = [cell for cell in cells if isinstance(cell, str) and cell[:1].isdecimal()] if pointed else []
    if not texts or not all(text in pointed or _WHOLE.fullmatch(text) for text in texts):
        return None
    as_decimals, as_thousands = [float(text) for text in texts], [float(text.replace(".", "")) for text in texts]
    # Among figures of its own size, it is a decimal however they are ordered.
    greatest_whole = max((float(text) for text in texts if text not in pointed), default=0)
    if greatest_whole < 10 * min(map(float, pointed)) or _disorder(as_thousands) >= _disorder(as_decimals):
        return None
    return next(at for at, cell in enumerate(cells) if cell in pointed)


def round_thousands(cells: Sequence[Cell]) -> str | None:
    """The first such number, if each ends in a zero that a decimal would not need."""
    pointed = _pointed(cells)
    if not pointed or not all(text.endswith("0") for text in pointed):
        return None
    return next(str(cell) for cell in cells if cell in pointed)


def _pointed(cells: Sequence[Cell]) -> set[str]:
    return {cell for cell in set(cells) if isinstance(cell, str) and _POINTED.fullmatch(cell)}


def _disorder(numbers: list[float]) -> int:
    steps = list(pairwise(numbers))
    return min(sum(before < after for before, after in steps), sum(before > after for before, after in steps))
