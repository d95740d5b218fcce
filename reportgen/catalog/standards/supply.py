"""The sizes in which transformers, generators and capacitors are commonly made."""

from reportgen.catalog.standards.tables import Positive, TableRow


class TransformerSize(TableRow):
    FILE = "supply/transformers.csv"
    code: str
    phases: int
    rating_kva: Positive
    impedance_pct: Positive


class GeneratorSize(TableRow):
    FILE = "supply/generators.csv"
    rating_kva: Positive


class CapacitorSize(TableRow):
    FILE = "supply/capacitors.csv"
    rating_kvar: Positive
