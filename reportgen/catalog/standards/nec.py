"""The National Electrical Code's tables, and NEMA's starters."""

from typing import Annotated

from pydantic import AfterValidator

from reportgen.catalog.standards.tables import Positive, TableRow
from reportgen.core.errors import BadValue, complaint
from reportgen.physics.electrical.nec import wire_name


def _wire(text: str) -> str:
    if name := wire_name(text):
        return name
    raise BadValue(complaint("table.wire_size"))


Wire = Annotated[str, AfterValidator(_wire)]


class FullLoadCurrent(TableRow):
    FILE = "nec/full_load_current.csv"
    phases: int
    voltage_v: Positive
    rated_hp: Positive
    current_a: Positive


class WireAmpacity(TableRow):
    FILE = "nec/ampacity.csv"
    conductor: str
    size: Wire
    rating_c: Positive
    current_a: Positive


class WireImpedance(TableRow):
    FILE = "nec/impedance.csv"
    conductor: str
    conduit: str
    size: Wire
    resistance_ohm_per_kft: Positive
    reactance_ohm_per_kft: Positive


class WireInsulation(TableRow):
    FILE = "nec/insulation.csv"
    insulation: str
    conductor: str
    rating_c: Positive
    k: Positive


class AmbientCorrection(TableRow):
    FILE = "nec/ambient.csv"
    rating_c: Positive
    up_to_c: float
    factor: Positive


class CountAdjustment(TableRow):
    FILE = "nec/adjustment.csv"
    from_conductors: int
    factor: Positive


class GroundingConductor(TableRow):
    FILE = "nec/grounding.csv"
    conductor: str
    device_up_to_a: Positive
    size: Wire


class StandardRating(TableRow):
    FILE = "nec/ratings.csv"
    device: str
    rating_a: Positive


class StarterSize(TableRow):
    FILE = "nec/starters.csv"
    size: str
    continuous_a: Positive
    voltage_v: Positive
    greatest_hp: Positive
