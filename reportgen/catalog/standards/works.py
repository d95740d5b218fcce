"""The proportions of an intake bay, and the sizes of hoists, air valves and washouts."""

from reportgen.catalog.standards.tables import Positive, TableRow


class BaySize(TableRow):
    FILE = "works/intake_bay.csv"
    dimension: str
    bell_diameters: Positive


class HoistSize(TableRow):
    FILE = "works/hoists.csv"
    capacity_kg: Positive


class LineValveSize(TableRow):
    FILE = "works/line_valves.csv"
    type: str
    largest_main_mm: Positive
    size_mm: Positive
