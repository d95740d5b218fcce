"""Pipes by material, standard, size and class."""

import re
from functools import cache

from reportgen.catalog.standards.tables import NotNegative, Positive, TableRow, Tables
from reportgen.core.errors import advice, listed
from reportgen.core.numerals import plain, split_number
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
    def designation(self) -> str:
        return f"{self.nominal_in:g} in" if self.standard.startswith("AWWA") else f"DN{self.nominal_mm:g}"


class TemperatureDerating(TableRow):
    FILE = "pipes/temperature_derating.csv"
    material: str
    standard: str
    temperature_c: float
    factor: Positive


TABLES = (Material, PipeSize, TemperatureDerating)


class NotInTable(ValueError):
    """`key` is the key of the project file to change."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


@cache
def find_material(tables: Tables, name: str) -> Material:
    materials = {row.material: row for row in tables.rows(Material)}
    for known, row in materials.items():
        if _designation(known) == _designation(name):
            return row
    raise NotInTable("material", f'"{name}" is not a known material; {advice(name, materials)}')


@cache
def find_size(tables: Tables, material: str, standard: str | None, size: str, pipe_class: str | None) -> PipeSize:
    rows = _of_size(_of_standard(_of_material(tables, material), standard), size)
    classes = listed([row.classes.replace(" ", "/") for row in rows])
    if pipe_class is None:
        raise NotInTable("class", f"is needed to settle the bore; {size} {material} comes in {classes}")
    for row in rows:
        if _designation(pipe_class) in map(_designation, row.classes.split()):
            return row
    raise NotInTable("class", f'"{pipe_class}" is not a class of {size} {material}, which comes in {classes}')


def sizes_in_class(tables: Tables, material: str, standard: str | None, pipe_class: str) -> list[PipeSize]:
    rows = _of_standard(_of_material(tables, material), standard)
    if found := [row for row in rows if _designation(pipe_class) in map(_designation, row.classes.split())]:
        return sorted(found, key=lambda row: row.bore_mm)
    classes = [name for row in rows for name in row.classes.split()]
    raise NotInTable("class", f'"{pipe_class}" is not a class of {material}; {advice(pipe_class, classes)}')


def other_classes(tables: Tables, size: PipeSize) -> list[PipeSize]:
    """Every class of this size, the thinnest wall first."""
    same = (size.material, size.standard, size.nominal_mm)
    rows = [row for row in tables.rows(PipeSize) if (row.material, row.standard, row.nominal_mm) == same]
    return sorted(rows, key=lambda row: row.wall_mm)


def _designation(text: str) -> str:
    text = re.sub(r"[\s_-]", "", plain(text)).upper().replace(",", ".")
    return text.removeprefix("CLASS").replace("SCHEDULE", "SCH")


def _of_material(tables: Tables, name: str) -> list[PipeSize]:
    material = find_material(tables, name).material
    if rows := [row for row in tables.rows(PipeSize) if row.material == material]:
        return rows
    raise NotInTable("size", f"there is no table of sizes for {material}; give the pipe's bore, and no class")


def _of_standard(rows: list[PipeSize], standard: str | None) -> list[PipeSize]:
    standards = list(dict.fromkeys(row.standard for row in rows))
    if standard is None:
        if len(standards) > 1:
            raise NotInTable("standard", f"is needed, since {rows[0].material} has several: {listed(standards)}")
        return rows
    wanted = _designation(standard)
    if matching := [row for row in rows if wanted in map(_designation, (row.standard, row.standard.split()[-1]))]:
        return matching
    raise NotInTable("standard", f'"{standard}" is not a standard for {rows[0].material}; use {listed(standards)}')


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
        raise NotInTable("size", f'"{size}" is not a pipe size; write it as DN300, 300 mm or 12 in')
    number, in_inches = stated
    if matching := [row for row in rows if number == (row.nominal_in if in_inches else row.nominal_mm)]:
        return matching
    millimetres = number * 25 if in_inches else number
    closest = sorted({row.nominal_mm for row in rows}, key=lambda nominal: abs(nominal - millimetres))[:2]
    names = listed([f"DN{nominal:g}" for nominal in sorted(closest)], "and")
    raise NotInTable(
        "size", f'"{size}" is not a size of {rows[0].material} to {rows[0].standard}; the nearest are {names}'
    )
