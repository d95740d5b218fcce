"""The one place where a number becomes text, and where text is measured and cut."""

import math
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from reportgen.core.units import Kind, Quantity, UnitSystem

NO_VALUE = "–"
_NO_BREAK_SPACE = "\u00a0"
# Thai vowels that are written before their consonant, and the vowel am, whose ring stands on the letter before it.
_LEADING_VOWELS, _SARA_AM = "เแโใไ", "ำ"


def _is_mark(character: str) -> bool:
    return unicodedata.category(character) == "Mn"


def letter_count(text: str) -> int:
    """The letters that take up width. An accent or a tone mark stands on another letter."""
    return sum(not _is_mark(character) for character in text)


def shortened(text: str, letters: int) -> str:
    """One line of at most so many letters. No letter is parted from its marks or its vowel."""
    text = " ".join(text.split())
    starts = [at for at, character in enumerate(text) if not _is_mark(character)]
    if len(starts) <= letters:
        return text
    cut = starts[letters - 2 if text[starts[letters - 1]] == _SARA_AM else letters - 1]
    return text[:cut].rstrip(_LEADING_VOWELS) + "…"


def decimals_for(value: float, figures: int) -> int:
    """Decimal places that show this many significant figures; negative for tens and above."""
    return figures - 1 - int(f"{value:.{figures - 1}e}".split("e")[1]) if value else 0


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else number + _NO_BREAK_SPACE + unit


def _exact_at(value: float, decimals: int) -> bool:
    return math.isclose(round(value, decimals), value, rel_tol=1e-9, abs_tol=1e-12)


@dataclass(frozen=True)
class Formatter:
    system: UnitSystem = "si"
    decimal_mark: str = "."
    thousands_mark: str = ","
    # For the units that are words, such as days.
    unit_names: Mapping[str, str] = field(default_factory=dict, hash=False)

    def quantity(self, quantity: Quantity) -> str:
        value, kind = quantity.value, quantity.kind
        if quantity.rounding:
            shown = kind.shown(value, self.system)
            decimals = min(decimals_for(shown, kind.display.figures), kind.display.most_decimals)
            scale = 10.0 ** max(decimals, min(0, decimals_for(shown, 4)))
            value = kind.stored(quantity.rounding(round(shown * scale, 9)) / scale, self.system)
        return with_unit(self.number(value, kind), self.unit(kind))

    def unit(self, kind: Kind) -> str:
        unit = kind.unit(self.system)
        return self.unit_names.get(unit, unit)

    def number(self, value: float | None, kind: Kind) -> str:
        return self.column([value], kind)[0]

    def column(self, values: Sequence[float | None], kind: Kind) -> list[str]:
        """Numbers with the same decimal places, so that they line up in a table."""
        shown = [None if value is None else kind.shown(value, self.system) for value in values]
        present = [value for value in shown if value is not None]
        sizes = [abs(value) for value in present if value] or [1.0]
        figures = kind.display.figures
        # The smallest entry keeps two figures, where that costs the largest at most one more.
        decimals = decimals_for(max(sizes), figures)
        decimals = min(max(decimals, min(decimals + 1, decimals_for(min(sizes), 2))), kind.display.most_decimals)
        # A rating or a limit is exact: 110 kW, not 110.0 kW.
        if kind is Kind.PRICE:
            decimals = 0 if all(round(value, 2) % 1 == 0 for value in present) else 2
        while (
            kind not in (Kind.LEVEL, Kind.PRICE)
            and decimals > 0
            and all(_exact_at(value, decimals - 1) for value in present)
        ):
            decimals -= 1
        return [NO_VALUE if value is None else self._large_or_fixed(value, decimals) for value in shown]

    def significant(self, value: float, figures: int) -> str:
        """A number inside a formula. Thousands are spaced, since a comma there parts arguments."""
        decimals = decimals_for(value, figures)
        while decimals > 0 and _exact_at(value, decimals - 1):
            decimals -= 1
        return self._fixed(value, decimals, "\u202f" if abs(value) >= 10_000 else "")

    def _large_or_fixed(self, value: float, decimals: int) -> str:
        # Whole units are rounded away only beyond four figures: 1,124 m/s, but 833,600 N.
        return self._fixed(value, max(decimals, min(0, decimals_for(value, 4))), self.thousands_mark)

    def _fixed(self, value: float, decimals: int, thousands_mark: str) -> str:
        rounded = round(value, decimals)
        marks = {ord(","): thousands_mark, ord("."): self.decimal_mark}
        return ("−" if rounded < 0 else "") + f"{abs(rounded):,.{max(decimals, 0)}f}".translate(marks)
