"""One reading of a pump file: what the user gave, and what was met on the way."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from reportgen.catalog.pumps.layouts.labels import Identity, read_label
from reportgen.catalog.pumps.quantities import FIELDS, WITH_UNITS, fits, read_heading, si_factor
from reportgen.core.errors import Complaint, Problem, complaint
from reportgen.core.numerals import plain
from reportgen.core.phrases import Phrase, phrase
from reportgen.readers.fields import Field, Strip, no_unit, read_figures
from reportgen.readers.records import TableRecord
from reportgen.readers.sheets import Cell, Row, Sheet, is_number, text_of
from reportgen.readers.thousands import round_thousands

# Two units of one figure agree within this share, beyond their rounding.
_AGREEMENT = 0.03
# Between these, in mm, a bare number that names a curve is its impeller's diameter.
_IMPELLERS = (75, 700)
_MOST_ROWS_NAMED = 10
_LONGEST_REMARK = 120
# As in "Q x 100 (gpm)".
_SCALE = re.compile(r"(?i)[x×*/÷] ?10(?:[.,]?0)*(?!\d)")
# A click on a chart's axis lands within this share of the greatest figure.
_CLICK = 0.01


@dataclass(frozen=True)
class Note:
    """Something about the reading that the user should know. A guess is one to confirm."""

    text: Phrase
    is_guess: bool = False
    # None where it bears on the whole file, and empty where it bears on no one curve.
    model: str | None = None
    # Kept apart from the text, since a report must not change when rows move.
    line: int | None = None


class Series(NamedTuple):
    """A strip in SI."""

    strip: Strip
    unit: str
    values: list[float | None]


class Trace(NamedTuple):
    """One quantity of one curve: these places of two strips."""

    quantity: str
    flows: Series
    series: Series
    places: Sequence[int]


@dataclass
class Piece:
    """What one table holds of one curve."""

    identity: Identity
    traces: list[Trace]
    pump_type: str | None = None
    stages: float | None = None
    price: float | None = None
    records: Sequence[TableRecord] = ()


@dataclass
class Reading:
    units: Mapping[str, str]
    speed: float | None = None
    # Further columns that are wanted, as an offer's are. Such a file takes no options.
    fields: Mapping[str, Field] = field(default_factory=dict)
    owner: str | None = None
    problems: list[Problem] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    # Where the user's unit was taken against the file's: by quantity, the file's unit and what to say of it.
    overruled: dict[str, tuple[str, Problem]] = field(default_factory=dict)
    lacking_units: set[str] = field(default_factory=set)
    # Where a rarely used heading names the model: the name that it has without that column, or "" for the file's.
    other_name: str | None = None
    # Quantities whose columns were met under a rarer name beside the usual headings, and those not to be taken so.
    rarely_named: set[str] = field(default_factory=set)
    set_aside: frozenset[str] = frozenset()
    # Whether a column of types was met with none of models, and whether it is to name the models.
    has_type_alone: bool = False
    type_names_model: bool = False

    def note(self, key: str, /, **values: object) -> None:
        self.notes.append(Note(phrase(f"assumption.reading.{key}", **values)))

    def guess(self, key: str, /, line: int | None = None, **values: object) -> None:
        self.notes.append(Note(phrase(f"assumption.reading.{key}", **values), True, line=line))

    def pass_over(self, sheet: Sheet, rows: Sequence[Row]) -> None:
        for row in rows[:_MOST_ROWS_NAMED]:
            if not (text := " ".join(map(text_of, row.filled))).startswith("#"):
                said = phrase("assumption.reading.passed_over", text=" ".join(text.split())[:60])
                # A remark, such as the date of issue, must not bring a new report for every station.
                has_figures = is_number(row.filled[0]) or any(is_figure(cell, "head") for cell in row.filled)
                is_remark = not has_figures and not read_label(text[:_LONGEST_REMARK]).units
                self.notes.append(Note(said, True, "" if is_remark else None, None if sheet.turned_lines else row.line))
        if len(rows) > _MOST_ROWS_NAMED:
            self.guess("more_passed_over")

    def settle(self, remedy: Complaint) -> Complaint | str:
        """The part of a message that says how to settle it without touching the file, where an option can."""
        return "" if self.fields else remedy

    def settle_unit(self, quantity: str, unit: str) -> Complaint | str:
        return self.settle(complaint("pump_file.settle.unit", quantity=quantity, unit=unit))

    def series(self, strip: Strip, quantity: str) -> Series:
        wanted, given = FIELDS[quantity], self.units.get(quantity, "")
        if given and strip.unit and wanted.fits(strip.unit) and not wanted.same_unit(given, strip.unit):
            differ = complaint("pump_file.two_units", own=strip.unit, given=given)
            self.overruled[quantity] = strip.unit, strip.problem(0, differ)
        if (scale := _SCALE.search(strip.title)) and read_heading(strip.title.replace(scale[0], " ")):
            self.problems.append(strip.problem(0, complaint("pump_file.scale", text=scale[0].strip())))
        settle_mark = self.settle(complaint("pump_file.settle.decimal"))
        figures = read_figures(strip := replace(strip, unit=given or strip.unit), wanted, settle_mark)
        if figures.lacks_unit is not None and quantity == "npshr" and fits(self.units.get("head", ""), "npshr"):
            self.guess("npshr_unit", unit=self.units["head"])
            figures = read_figures(strip := replace(strip, unit=self.units["head"]), wanted, settle_mark)
        if figures.problems and quantity in ("flow", "efficiency") and (cells := _from_the_axis(strip.cells)):
            self.note("below_zero")
            figures = read_figures(strip := replace(strip, cells=cells), wanted, settle_mark)
        self.problems += figures.problems
        if figures.lacks_unit is not None and quantity not in self.lacking_units:
            self.lacking_units.add(quantity)
            example = "mm" if quantity == "impeller" else wanted.usual_units[0]
            settle = self.settle_unit(quantity, example) if quantity in WITH_UNITS else ""
            self.problems.append(strip.problem(figures.lacks_unit, no_unit(strip, wanted, example, settle)))
        if quantity != "speed" and (text := round_thousands(strip.cells)) and not strip.sheet.decimal_mark:
            self.guess("decimal_point", text=text)
        unit = next(iter(figures.units.values()), strip.unit)
        if quantity == "head" and unit and wanted.fits(unit) and not fits(unit, "npshr"):
            self.note("pressure", unit=unit)
        return Series(strip, unit, figures.values)

    def one_series(self, strips: Sequence[Strip], quantity: str) -> Series:
        """Of strips that give one quantity in several units, the first, checked against the others."""
        wanted, given = FIELDS[quantity], self.units.get(quantity, "")
        chosen = [strip for strip in strips if given and wanted.same_unit(strip.unit, given)]
        first, *others = chosen[:1] or strips
        series = self.series(first, quantity)
        for other in (self.series(strip, quantity) for strip in others):
            scales = [si_factor(each.unit, quantity) for each in (series, other)]
            for at, (own, value) in enumerate(zip(series.values, other.values, strict=True)):
                if own is None or value is None:
                    series.values[at] = value if own is None else own
                    continue
                rounding = _last_place(own / scales[0]) * scales[0] + _last_place(value / scales[1]) * scales[1]
                if abs(own - value) > rounding + _AGREEMENT * own:
                    said, meant = f"{value / scales[1]:g} {other.unit}", f"{own / scales[0]:g} {series.unit}"
                    cell, settle = first.address(at), self.settle_unit(quantity, series.unit)
                    differ = complaint("pump_file.two_figures", figure=said, other=meant, cell=cell, settle=settle)
                    self.problems.append(other.strip.problem(at, differ))
        return series

    def named(self, identity: Identity) -> Identity:
        """A curve whose name is a bare number, such as "261" or "261_1", is named for its impeller."""
        bare = re.fullmatch(r"([ØøΦφ⌀D]? ?)(\d{1,4}(?:\.\d+)?)(?:[ _]\d)?", identity.model or "")
        if not bare or identity.impeller:
            return identity
        size, unit = float(bare[2]), self.units.get("impeller")
        if not unit and not _IMPELLERS[0] <= size <= _IMPELLERS[1]:
            return identity
        impeller = size * si_factor(unit or "mm", "impeller")
        if not unit:
            self.guess("impeller_names")
        return identity._replace(model=None, impeller=impeller or None)


def is_figure(cell: Cell, quantity: str) -> bool:
    """A number, bare or with a unit of the quantity; and not a name that starts with one."""
    if isinstance(cell, float):
        return True
    parts = re.fullmatch(r"[-+]?[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?(.*)", plain(cell))
    return bool(parts and (not parts[1] or fits(parts[1], quantity)))


def _from_the_axis(cells: Sequence[Cell]) -> list[Cell] | None:
    """The cells with a zero for each figure that a digitizer's click has put just below it, if there is one."""
    numbers: dict[Cell, float] = {}
    for cell in set(cells):
        with suppress(ValueError):
            numbers[cell] = cell if isinstance(cell, float) else float(plain(cell).replace(",", "."))
    reach = _CLICK * max(filter(math.isfinite, numbers.values()), default=0)
    # A whole number, such as -1, is a mark for a missing figure.
    near = {cell for cell, number in numbers.items() if -reach <= number < 0 and not number.is_integer()}
    return [0.0 if cell in near else cell for cell in cells] if near else None


def _last_place(number: float) -> float:
    return next((step for step in (1, 0.1, 0.01) if abs(number / step - round(number / step)) < 1e-6), 0.001)
