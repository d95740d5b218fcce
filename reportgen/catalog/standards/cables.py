"""IEC cables: what they carry, and what lessens it."""

from reportgen.catalog.standards.tables import Positive, TableRow, Tables


class Ampacity(TableRow):
    FILE = "cables/ampacity.csv"
    conductor: str
    insulation: str
    loaded_conductors: int
    installation: str
    size_mm2: Positive
    current_a: Positive


class Resistance(TableRow):
    FILE = "cables/resistance.csv"
    conductor: str
    size_mm2: Positive
    ohm_per_km: Positive


class AmbientFactor(TableRow):
    FILE = "cables/ambient.csv"
    medium: str
    insulation: str
    temperature_c: float
    factor: Positive


class GroupingFactor(TableRow):
    FILE = "cables/grouping.csv"
    laid: str
    circuits: int
    factor: Positive


class SpacingFactor(TableRow):
    FILE = "cables/spacing.csv"
    installation: str
    spacing_m: Positive
    circuits: int
    factor: Positive


class SoilFactor(TableRow):
    FILE = "cables/soil.csv"
    installation: str
    resistivity_k_m_per_w: Positive
    factor: Positive


class ShortCircuitFactor(TableRow):
    FILE = "cables/short_circuit.csv"
    conductor: str
    insulation: str
    largest_mm2: Positive | None = None
    top_temperature_c: float
    k: Positive


CableSize = tuple[Ampacity, Resistance, ShortCircuitFactor]


def cable_sizes(tables: Tables, conductor: str, insulation: str, installation: str, phases: int) -> list[CableSize]:
    """The sizes that all three tables hold, smallest first."""
    wanted = (conductor, insulation, installation, 3 if phases == 3 else 2)
    resistances = {row.size_mm2: row for row in tables.rows(Resistance) if row.conductor == conductor}
    factors = [row for row in tables.rows(ShortCircuitFactor) if (row.conductor, row.insulation) == wanted[:2]]
    sizes = []
    for row in tables.rows(Ampacity):
        if (row.conductor, row.insulation, row.installation, row.loaded_conductors) != wanted:
            continue
        fitting = [factor for factor in factors if row.size_mm2 <= (factor.largest_mm2 or row.size_mm2)]
        if fitting and row.size_mm2 in resistances:
            sizes.append((row, resistances[row.size_mm2], fitting[0]))
    return sorted(sizes, key=lambda size: size[0].size_mm2)
