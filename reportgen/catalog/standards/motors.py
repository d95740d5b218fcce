"""Standard motors: ratings, efficiencies, power factors and derating."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.catalog.standards.tables import NotNegative, Positive, TableRow
from reportgen.core.units import to_si


class MotorRating(TableRow):
    FILE = "motors/ratings.csv"
    code: Literal["IEC", "NEC"]
    rating: Positive
    unit: Literal["kW", "hp"]

    @property
    def power(self) -> float:
        return to_si(self.rating, self.unit, "power")


class MotorEfficiency(TableRow):
    FILE = "motors/efficiency.csv"
    frequency_hz: Positive
    efficiency_class: str
    poles: int
    rated_kw: Positive
    efficiency_pct: Annotated[float, Field(gt=0, lt=100)]


class MotorPowerFactor(TableRow):
    FILE = "motors/power_factor.csv"
    poles: int
    from_kw: NotNegative
    power_factor: Annotated[float, Field(gt=0, le=1)]


class MotorDerating(TableRow):
    FILE = "motors/derating.csv"
    ambient_c: float
    altitude_m: float
    factor: Positive


class MotorStarts(TableRow):
    FILE = "motors/starts.csv"
    above_kw: NotNegative
    starts_per_hour: Positive


class BoreholeStarts(MotorStarts):
    FILE = "motors/borehole_starts.csv"


class SubmersibleMotor(TableRow):
    FILE = "motors/submersible.csv"
    from_kw: NotNegative
    efficiency_pct: Annotated[float, Field(gt=0, lt=100)]
    power_factor: Annotated[float, Field(gt=0, le=1)]
