"""What a soil can bear sideways."""

from reportgen.catalog.standards.tables import NotNegative, Positive, TableRow


class SoilBearing(TableRow):
    FILE = "soils/bearing.csv"
    group: str
    cover_m: Positive
    bearing_kpa: NotNegative
