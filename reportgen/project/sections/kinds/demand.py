"""The people or the land that set the design flow."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

from reportgen.core.errors import Complaint, complaint
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.kinds import demand as formulas
from reportgen.project.sections.fields import Duration, Measure, Number, OneOf, Section, Whole
from reportgen.project.sections.values import Efficiency

_OF_PEOPLE, _OF_LAND = ("population", "per_person", "peak_factor"), ("area", "application", "efficiency")


class _PeakFactor(Number):
    def read(self, text: str) -> float | str:  # type: ignore[override]
        return OneOf(*formulas.PEAK_FACTORS).read(text) if text.strip()[0].isalpha() else super().read(text)


class Flows(NamedTuple):
    average: float
    peak: float
    # The peak day's volume, in the hours of pumping.
    pumped: float
    peak_factor: float | None


class Demand(Section):
    population: Annotated[int, Whole(1, 50_000_000)] | None = None
    """People served. It needs per_person and peak_factor."""
    per_person: Annotated[float, Measure(Kind.PER_PERSON, 5e-3 / 86400, 3 / 86400)] | None = None
    """On an average day, such as 200 L/d or 100 gpd."""
    peak_factor: Annotated[float | str, _PeakFactor(1, 20)] | None = None
    """A number, `harmon` or `babbitt`."""
    infiltration: Annotated[float, Measure(Kind.FLOW, 0, 200)] = 0.0
    """Or leakage. It is added to the average and to the peak."""
    area: Annotated[float, Measure(Kind.LAND, 10, 1e10)] | None = None
    """Irrigated, in ha, acres or rai. It needs application and efficiency."""
    application: Annotated[float, Measure(Kind.APPLICATION, 1e-4 / 86400, 0.1 / 86400)] | None = None
    """What the crop needs in its peak month, such as 6 mm/d."""
    efficiency: Efficiency | None = None
    """The share of the pumped water that reaches the crop."""
    pumping_hours: Annotated[float, Duration(Kind.HOURS, 1, 24, 3600)] = 24.0
    """In a day. Fewer than 24 need storage, or fields that can wait."""

    def faults(self) -> Iterator[Complaint]:
        keys = _OF_LAND if self.gives(*_OF_LAND) else _OF_PEOPLE
        if self.gives(*_OF_LAND) and self.gives(*_OF_PEOPLE, "infiltration"):
            yield complaint("demand.both")
        elif missing := [key for key in keys if not self.gives(key)]:
            yield complaint("demand.incomplete", keys=", ".join(missing))
        elif self.peak_factor == "babbitt" and not 1e3 <= (self.population or 0) <= 1e6:
            yield complaint("demand.beyond_babbitt")

    def flows(self, step: Evaluate = quietly) -> Flows:
        factor = None
        if self.area and self.application and self.efficiency:
            land = {"irrigated_area": self.area, "application": self.application}
            average = peak = step(formulas.IRRIGATION_FLOW, irrigation_efficiency=self.efficiency, **land)
        else:
            assert self.population and self.per_person and self.peak_factor
            average = own = step(formulas.DOMESTIC_FLOW, population=self.population, per_person=self.per_person)
            if self.infiltration:
                average = step(formulas.AVERAGE_FLOW, domestic_flow=own, infiltration=self.infiltration)
            typed = self.peak_factor
            factor = step(formulas.PEAK_FACTORS[typed], population=self.population) if isinstance(typed, str) else typed
            peak = step(formulas.PEAK_FLOW, domestic_flow=own, peak_factor=factor, infiltration=self.infiltration)
        pumped = peak
        if self.pumping_hours < 24:
            pumped = step(formulas.PUMPED_FLOW, peak_flow=peak, pumping_hours=self.pumping_hours)
        return Flows(average, peak, pumped, factor)
