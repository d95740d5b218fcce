"""Fittings by type, kind and size."""

from typing import Literal

from reportgen.catalog.standards.tables import NotNegative, Positive, TableRow, Tables

# The shape picks the loss formula and the thrust.
Shape = Literal[
    "elbow",
    "bend",
    "mitre",
    "tee",
    "reducer",
    "expander",
    "valve",
    "foot_valve",
    "dead_end",
    "outfall",
    "nozzle",
    "other",
]


class FittingLoss(TableRow):
    FILE = "fittings/losses.csv"
    LATER_COLUMNS = ("fixed_loss_m",)
    type: str
    kind: str | None = None
    largest_bore_mm: Positive | None = None
    k: NotNegative | None = None
    length_ratio: NotNegative | None = None
    shape: Shape
    angle_deg: Positive | None = None
    fixed_loss_m: NotNegative | None = None


class PartOpenLoss(TableRow):
    FILE = "fittings/part_open.csv"
    type: str
    opening_pct: Positive
    k: Positive


def fitting_rows(tables: Tables, fitting_type: str | None) -> list[FittingLoss]:
    return [row for row in tables.rows(FittingLoss) if row.type == fitting_type]


def find_fitting(tables: Tables, fitting_type: str | None, kind: str | None, bore: float) -> FittingLoss | None:
    """The first row that fits, so the order of the rows sets the kind taken by default."""
    for row in fitting_rows(tables, fitting_type):
        if kind in (None, row.kind) and (row.largest_bore_mm is None or bore * 1000 <= row.largest_bore_mm):
            return row
    return None


def part_open_rows(tables: Tables, fitting_type: str | None) -> list[PartOpenLoss]:
    rows = [row for row in tables.rows(PartOpenLoss) if row.type == fitting_type]
    return sorted(rows, key=lambda row: row.opening_pct)
