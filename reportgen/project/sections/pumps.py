"""The pumps and their catalog."""

import re
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from reportgen.catalog.pumps.curves import PUMP_TYPES
from reportgen.catalog.pumps.quantities import DIMENSIONS, fits
from reportgen.core.errors import BadValue, Complaint, complaint, listed
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind, usual_units
from reportgen.project.sections.electrical import Cables, Motors, Panels
from reportgen.project.sections.fields import AUTO, Measure, OneOf, OrAuto, Reader, Section, Whole, short_for
from reportgen.project.sections.pipework import Pipe
from reportgen.project.sections.values import Efficiency, Flow, Inertia, Level, Speed, Text
from reportgen.readers.code_pages import known_encoding


class _UnitOf(Reader):
    def __init__(self, quantity: str) -> None:
        self.quantity = quantity

    def read(self, text: str) -> str:
        if not fits(text, self.quantity):
            usual = listed(filter(None, usual_units(DIMENSIONS[self.quantity])))
            raise BadValue(complaint("value.not_a_unit", text=text, name=self.quantity, units=usual))
        return text


class _Encoding(Reader):
    def read(self, text: str) -> str:
        return known_encoding(text)


class ColumnUnits(Section):
    flow: Annotated[str, _UnitOf("flow")] | None = None
    head: Annotated[str, _UnitOf("head")] | None = None
    efficiency: Annotated[str, _UnitOf("efficiency")] | None = None
    npshr: Annotated[str, _UnitOf("npshr")] | None = None
    power: Annotated[str, _UnitOf("power")] | None = None
    impeller: Annotated[str, _UnitOf("impeller")] | None = None


class CatalogFile(Section):
    path: Text
    """A CSV file or a workbook, relative to the project file; or `reference`."""
    sheet: Text | None = None
    """The one sheet to read. By default, all that hold curves."""
    units: ColumnUnits = Field(default_factory=ColumnUnits)
    """For columns whose unit the file leaves unsaid."""
    speed: Speed | None = None
    """The curves' speed, if the file leaves it unsaid."""
    decimal: Annotated[str, OneOf("point", "comma")] | None = None
    """The decimal mark, where the file's own numbers do not settle one such as 1,050."""
    encoding: Annotated[str, _Encoding()] | None = None
    """The code page of a text file, such as `cp874`, where its letters do not show it."""


CatalogKey = Annotated[CatalogFile, short_for("path")]
PumpType = Annotated[str, OneOf(*PUMP_TYPES, borehole_submersible="borehole")]


class LineShaft(Section):
    diameter: Annotated[float, Measure(Kind.DIAMETER, 0.01, 0.5)]
    tube: Annotated[float, Measure(Kind.DIAMETER, 0.015, 0.8)] | None = None
    """The outside diameter of the tube that encloses it, if it has one."""
    thrust_factor: Annotated[float, Measure(Kind.LINE_LOAD, 1, 1e5)] | None = None
    """The manufacturer's downthrust for each unit of head, such as 7 lb/ft. By default an estimate."""
    end_play: Annotated[float, Measure(Kind.DIAMETER, 0.001, 0.3)] | None = None
    """How far the impellers can move up and down in their bowls."""

    def faults(self) -> Iterator[Complaint]:
        if self.tube and self.tube <= self.diameter:
            yield complaint("line_shaft.narrow_tube")


class LikePumps(Section):
    flow: Flow | None = None
    """The design flow, from all duty pumps. By default that of `demand`, or the sum of the outlets' flows."""
    duty: Annotated[int, Whole(1, 24)] = 1
    """Pumps that run together."""
    standby: Annotated[int, Whole(0, 24)] = 0
    arrangement: Annotated[str, OneOf("parallel", "series")] = "parallel"
    type: PumpType | None = None
    """end_suction, split_case, multistage, vertical_turbine, axial, submersible, grinder or borehole."""
    stages: Annotated[int, Whole(1, 500)] | None = None
    """Impellers in series in one pump, where the catalog does not say."""
    level: Level | None = None
    """The impeller's centre. Without it NPSH is not checked."""
    catalog: CatalogKey | None = None
    """A path, `reference`, or keys."""
    model: Text | None = None
    """By default the catalog's only pump, or its best for this station."""
    speed: Annotated[float | Literal["auto"], OrAuto(Measure(Kind.SPEED, 50, 30_000))] | None = None
    """The speed to run at, or `auto` for that which meets the design point."""
    impeller: Annotated[float | Literal["auto"], OrAuto(Measure(Kind.DIAMETER, 0.01, 8))] | None = None
    """The diameter to trim to, or `auto` for that which meets the design point."""
    inertia: Inertia | None = None
    """Of one pump with its motor. By default an estimate for the motor alone."""
    efficiency: Efficiency | None = None
    """At the design point, while no curve gives it."""
    npshr: Annotated[float, Measure(Kind.HEAD, 0.05, 100)] | None = None
    """At the design point, while no curve gives it."""
    suction: tuple[Pipe, ...] = ()
    """Each pump's own suction pipes, in the direction of flow."""
    discharge: tuple[Pipe, ...] = ()
    """Each pump's own discharge pipes, in the direction of flow. With no `pipes`, they reach the outlet."""
    line_shaft: LineShaft | None = None
    """Of a vertical turbine or an axial pump. Its column is the first discharge pipe."""

    def faults(self) -> Iterator[Complaint]:
        if self.speed == self.impeller == AUTO:
            yield complaint("pump.both_auto")

    @property
    def sets(self) -> int:
        return self.duty + self.standby

    @property
    def described(self) -> Phrase:
        duty = phrase("summary.duty_pumps" if self.duty == 1 else f"summary.in_{self.arrangement}", duty=self.duty)
        return phrase("summary.with_standby" if self.standby else "summary.no_standby", duty=duty, standby=self.standby)

    def sharing_flow(self, running: int) -> int:
        return running if self.arrangement == "parallel" else 1

    def sharing_head(self, running: int) -> int:
        return running if self.arrangement == "series" else 1


class GroupTerms(Section):
    name: Text
    flow: Flow | None = None
    """The design flow of its duty pumps together. By default its share of the station's."""
    runs: Annotated[str, OneOf("together", "alone")] = "together"
    """`alone` stops it whenever another group runs, as for a jockey pump."""

    @property
    def runs_alone(self) -> bool:
        return self.runs == "alone"

    def faults(self) -> Iterator[Complaint]:
        if self.runs_alone and self.flow is None:
            yield complaint("group.alone_without_flow")
        if re.search(r"[{}@\n]", self.name):
            yield complaint("group.name")


class Group(GroupTerms, LikePumps):
    """It takes any key of `pumps`. Once the project is read, it holds what it takes from above too."""

    motors: Motors = Field(default_factory=Motors)
    cables: Cables = ()
    panels: Panels = Field(default_factory=Panels)


class Pumps(LikePumps):
    groups: tuple[Group, ...] = ()
    """Unlike pumps in parallel. Each group takes any key of `pumps`. What it leaves out, it takes from above."""

    @property
    def every_group(self) -> tuple[LikePumps, ...]:
        return self.groups or (self,)

    @property
    def station_sets(self) -> int:
        return sum(each.sets for each in self.every_group)

    @property
    def station_duty(self) -> int:
        return sum(each.duty for each in self.every_group)

    @property
    def described(self) -> Phrase:
        groups = [phrase("summary.group", name=each.name, pumps=each.described) for each in self.groups]
        return phrase("common.list", items=groups) if groups else super().described
