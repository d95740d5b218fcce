"""Solar modules, and the common sizes of hydraulic ram."""

from reportgen.catalog.standards.tables import Positive, TableRow


class SolarModule(TableRow):
    FILE = "solar/modules.csv"
    type: str
    power_w: Positive
    vmp_v: Positive
    imp_a: Positive
    voc_v: Positive | None = None
    isc_a: Positive | None = None


class RamSize(TableRow):
    FILE = "rams/sizes.csv"
    drive_in: Positive
    delivery_in: Positive
