"""The open channel that brings water to the sump, its gate, and the basin that the pumps discharge into."""

import re
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen.core.errors import BadValue, Complaint, complaint
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind
from reportgen.project.sections.fields import Limits, Measure, Number, Section
from reportgen.project.sections.values import Diameter, Flow, Level, Velocity

_SLOPE_UNITS = {"": 1.0, "m/m": 1.0, "ft/ft": 1.0, "%": 0.01, "‰": 0.001, "m/km": 0.001, "mm/m": 0.001}
_AIR_IN_A_PIPE = 0.2


class _Slope(Number):
    """0.0004, 0.04 %, 0.4 m/km, 1:2500 or 1 in 2500."""

    def parse(self, text: str) -> float:
        if (ratio := re.fullmatch(r"\s*[1๑]\s*(?::|/|in)\s*(\d.*)", text)) and (run := super().parse(ratio[1])):
            return 1 / run
        number, unit = split_number(text)
        if unit not in _SLOPE_UNITS:
            raise BadValue(complaint("channel.not_a_slope", text=text))
        return number * _SLOPE_UNITS[unit]


class _SideSlope(Number):
    def parse(self, text: str) -> float:
        if ":" in text:
            raise BadValue(complaint("channel.side_slope_as_ratio", text=text))
        return super().parse(text)


_Size = Annotated[float, Measure(Kind.DEPTH, 0.005, 100)]


class Gate(Section):
    width: _Size
    upstream_depth: _Size
    """Over the sill, at low water."""
    opening: _Size | None = None
    """The most that it can open."""
    discharge_coefficient: Annotated[float, Number(0.3, 0.8)] = 0.6


class Basin(Section):
    width: _Size
    """The basin is rectangular, with a level floor."""
    floor_level: Level | None = None
    """It gives the jet's fall from the outlet's highest level, and the tailwater at its lowest."""
    inflow_depth: _Size | None = None
    """Of the jet on the floor, in place of that from its fall."""
    tailwater_depth: _Size | None = None
    """In place of that from the outlet's lowest level."""
    length: Annotated[float, Measure(Kind.LENGTH, 0.1, 500)] | None = None
    """It is chosen if absent."""

    def faults(self) -> Iterator[Complaint]:
        if self.floor_level is None and self.inflow_depth is None:
            yield complaint("channel.no_basin_floor")


class Channel(Section):
    bottom_width: Annotated[float, Measure(Kind.DEPTH, 0, 100)] | None = None
    """Of a rectangular or trapezoidal channel."""
    side_slope: Annotated[float, _SideSlope(0, 10)] = 0.0
    """Across for 1 up. A rectangle has 0."""
    diameter: Diameter | None = None
    """The bore of a pipe that runs part full, in place of bottom_width."""
    slope: Annotated[float, _Slope(1e-6, 0.2)]
    """Of the bed: 0.0004, 0.04 % or 1:2500."""
    n: Annotated[float, Number(0.005, 0.15)]
    """Manning's coefficient."""
    flow: Flow | None = None
    """By default the station's design flow."""
    depth: _Size | None = None
    """From the bed to the top of the banks."""
    length: Annotated[float, Measure(Kind.LENGTH, 1, 1e5)] | None = None
    bed_level: Level | None = None
    """At the sump. The freeboard needs it, and with length it switches on the backwater."""
    freeboard: Annotated[float, Measure(Kind.DEPTH, 0, 10)] | None = None
    """The least: by default 0.3 m, or a fifth of a pipe's bore."""
    velocity: Limits[Velocity] = Field(default_factory=Limits[Velocity])
    """At normal depth and at low water: 0.6 to 2 m/s by default."""
    gate: Gate | None = None
    """A sluice gate at the channel's head."""
    basin: Basin | None = None
    """The discharge basin at the governing outlet."""

    @property
    def velocity_range(self) -> tuple[float, float]:
        return self.velocity.ends((0.6, 2.0))

    @property
    def least_freeboard(self) -> float:
        return (_AIR_IN_A_PIPE * self.diameter if self.diameter else 0.3) if self.freeboard is None else self.freeboard

    def height_for(self, depth: float) -> float:
        """The least that leaves the freeboard. A larger pipe needs more."""
        return (
            depth / (1 - _AIR_IN_A_PIPE) if self.diameter and self.freeboard is None else depth + self.least_freeboard
        )

    @property
    def height(self) -> float | None:
        return self.diameter or self.depth

    @property
    def lacking_for_backwater(self) -> list[str]:
        return [f"channel.{key}" for key in ("length", "bed_level") if getattr(self, key) is None]

    def faults(self) -> Iterator[Complaint]:
        if self.diameter and self.gives("bottom_width", "side_slope", "depth"):
            yield complaint("channel.two_shapes")
        elif self.diameter is None and self.bottom_width is None:
            yield complaint("channel.no_shape")
        elif self.bottom_width == 0 and not self.side_slope:
            yield complaint("channel.no_side_slope")
        if self.velocity_range[0] >= self.velocity_range[1]:
            yield complaint("limits.reversed", key="velocity")
