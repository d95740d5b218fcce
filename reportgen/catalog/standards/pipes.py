"""Pipes by material, standard, size and class."""

import re
from functools import cache

from reportgen.catalog.standards.tables import NotNegative, Positive, TableRow, Tables
from reportgen.core.errors import BadValue, Complaint, advice, complaint, listed
from reportgen.core.numerals import plain, split_number
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import INCH, is_unit, to_si


class Material(TableRow):
    FILE = "pipes/materials.csv"
    material: str
    roughness_new_mm: NotNegative
    roughness_aged_mm: NotNegative
    c_new: Positive
    c_aged: Positive
    manning_n: Positive
    modulus_gpa: Positive | None = None
    yield_mpa: Positive | None = None
    density_kg_m3: Positive | None = None


class PipeSize(TableRow):
    FILE = "pipes/sizes.csv"
    material: str
    standard: str
    nominal_mm: Positive
    nominal_in: Positive | None = None
    # Names of one class, parted by spaces; the first is printed.
    classes: str
    outside_diameter_mm: Positive
    wall_mm: Positive
    bore_mm: Positive
    rating_kpa: Positive | None = None

    @property
    def pipe_class(self) -> str:
        return self.classes.split()[0]

    @property
    def is_american(self) -> bool:
        """Whether it is sold only by the inch."""
        return self.standard.startswith(("AWWA", "ASTM"))

    @property
    def designation(self) -> str:
        return f"{self.nominal_in:g} in" if self.is_american else f"DN{self.nominal_mm:g}"

    @property
    def name(self) -> Phrase:
        """In US units it goes by its inches, where it has any."""
        american = f"{self.nominal_in:g} in" if self.nominal_in else f"{self.nominal_mm:g} mm"
        return phrase("pipe.named", name=self.designation, american=american)

    @property
    def made_of(self) -> str:
        return "pe4710" if self.material == "pe" and self.is_american else self.material

    def class_named(self, typed: str) -> str:
        return next(name for name in self.classes.split() if _designation(name) == _designation(typed))


class TemperatureDerating(TableRow):
    FILE = "pipes/temperature_derating.csv"
    material: str
    standard: str
    temperature_c: float
    factor: Positive


class NotInTable(BadValue):
    """`key` is the key of the project file to change."""

    def __init__(self, key: str, phrase: Complaint) -> None:
        super().__init__(phrase)
        self.key = key


@cache
def find_material(tables: Tables, name: str) -> Material:
    materials = {row.material: row for row in tables.rows(Material)}
    for known, row in materials.items():
        if _designation(known) == _designation(name):
            return row
    raise NotInTable("material", complaint("pipe_table.unknown_material", text=name, advice=advice(name, materials)))


@cache
def find_size(tables: Tables, material: str, standard: str | None, size: str, pipe_class: str | None) -> PipeSize:
    stated, made = _stated_size(size), _of_standard(tables, material, standard)
    # A size in mm means a metric pipe, wherever the material has one.
    made = made if stated and stated[1] else _metric_first(made)
    in_size = _of_size(made, size)
    if found := _of_class(in_size, pipe_class or ""):
        return _of_one_standard(found)[0]
    _of_one_standard(_metric_first(made))
    classes = listed([row.classes.replace(" ", "/") for row in in_size])
    if pipe_class is None:
        raise NotInTable("class", complaint("pipe_table.no_class", size=size, material=material, classes=classes))
    unmade = complaint("pipe_table.class_not_in_size", text=pipe_class, size=size, material=material, classes=classes)
    raise NotInTable("class", unmade)


def sizes_in_class(tables: Tables, material: str, standard: str | None, pipe_class: str) -> list[PipeSize]:
    rows = _of_standard(tables, material, standard)
    if found := _of_class(rows, pipe_class):
        return sorted(_of_one_standard(_metric_first(found)), key=lambda row: row.bore_mm)
    choices = advice(pipe_class, (name for row in rows for name in row.classes.split()))
    raise NotInTable("class", complaint("pipe_table.unknown_class", text=pipe_class, material=material, advice=choices))


def _metric_first(rows: list[PipeSize]) -> list[PipeSize]:
    return [row for row in rows if not row.is_american] or rows


def _of_one_standard(rows: list[PipeSize]) -> list[PipeSize]:
    if len(standards := dict.fromkeys(row.standard for row in rows)) > 1:
        unsettled = complaint("pipe_table.no_standard", material=rows[0].material, names=listed(standards))
        raise NotInTable("standard", unsettled)
    return rows


def other_classes(tables: Tables, size: PipeSize) -> list[PipeSize]:
    """Every class of this size, the thinnest wall first."""
    same = (size.material, size.standard, size.nominal_mm)
    rows = [row for row in tables.rows(PipeSize) if (row.material, row.standard, row.nominal_mm) == same]
    return sorted(rows, key=lambda row: row.wall_mm)


def _designation(text: str) -> str:
    text = re.sub(r"[\s_-]", "", plain(text)).upper().replace(",", ".")
    return text.removeprefix("CLASS").removeprefix("TYPE").replace("SCHEDULE", "SCH")


def _of_class(rows: list[PipeSize], pipe_class: str) -> list[PipeSize]:
    return [row for row in rows if _designation(pipe_class) in map(_designation, row.classes.split())]


def _of_standard(tables: Tables, name: str, standard: str | None) -> list[PipeSize]:
    material = find_material(tables, name).material
    rows = [row for row in tables.rows(PipeSize) if row.material == material]
    if not rows:
        raise NotInTable("size", complaint("pipe_table.no_sizes", material=material))
    standards = list(dict.fromkeys(row.standard for row in rows))
    if standard is None:
        return rows
    if matching := [row for row in rows if _designation(standard) in _spellings(row.standard)]:
        return matching
    unknown = complaint("pipe_table.unknown_standard", text=standard, material=material, names=listed(standards))
    raise NotInTable("standard", unknown)


def _spellings(standard: str) -> set[str]:
    """ASTM F714/D3035 is also ASTM F714, or D3035 alone."""
    body, _, numbers = standard.rpartition(" ")
    return {_designation(name) for each in (numbers, *numbers.split("/")) for name in (each, f"{body} {each}")}


def nominal_diameter(size: str) -> float | None:
    stated = _stated_size(size)
    return stated[0] * (INCH if stated[1] else 1e-3) if stated else None


def _stated_size(size: str) -> tuple[float, bool] | None:
    """The number, and whether it is in inches."""
    prefix = re.match(r"(DN|OD|NPS)?\s*(.*)", plain(size), re.IGNORECASE | re.DOTALL)
    assert prefix
    try:
        number, unit = split_number(prefix[2])
    except ValueError:
        return None
    unit = unit or {"DN": "mm", "OD": "mm", "NPS": "in"}.get((prefix[1] or "").upper(), "?")
    factor = to_si(1, unit, "length") if is_unit(unit, "length") else None
    return (number, factor == INCH) if factor in (INCH, 1e-3) else None


def _of_size(rows: list[PipeSize], size: str) -> list[PipeSize]:
    if (stated := _stated_size(size)) is None:
        raise NotInTable("size", complaint("pipe_table.not_a_size", text=size))
    number, in_inches = stated
    if matching := [row for row in rows if number == (row.nominal_in if in_inches else row.nominal_mm)]:
        return matching
    millimetres = number * 25 if in_inches else number
    names_by_size = {
        row.nominal_mm: f"{row.nominal_in:g} in" if in_inches and row.nominal_in else row.designation for row in rows
    }
    closest = sorted(names_by_size, key=lambda nominal: abs(nominal - millimetres))[:2]
    names = listed([names_by_size[nominal] for nominal in sorted(closest)], "and")
    standards = listed(dict.fromkeys(row.standard for row in rows))
    unmade = complaint("pipe_table.unknown_size", text=size, material=rows[0].material, of=standards, near=names)
    raise NotInTable("size", unmade)
