"""The ratings in which switchgear is commonly made."""

from reportgen.catalog.standards.tables import Positive, TableRow


class DeviceRating(TableRow):
    FILE = "panels/ratings.csv"
    device: str
    rating_a: Positive
