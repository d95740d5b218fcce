"""What to simulate, and what protects the main."""

from typing import Annotated, Literal

from reportgen.core.units import Kind
from reportgen.project.sections.fields import Measure, Number, OneOf, OrAuto, Section
from reportgen.project.sections.profile import Chainage
from reportgen.project.sections.values import Diameter, Inertia, Level, Pressure, Text

_VOLUME = Measure(Kind.VOLUME, 1e-3, 1e4)
_Loss = Annotated[float, Number(0, 1e6)]


class Throttle(Section):
    bore: Diameter
    """Of the vessel's connection."""
    inflow_k: _Loss = 1.0
    """Loss coefficient on the velocity in that bore, as the vessel fills."""
    outflow_k: _Loss = 1.0


class AirVessel(Section):
    gas_volume: Annotated[float | Literal["auto"], OrAuto(_VOLUME)]
    """In steady running, or `auto` for the smallest that keeps the limits and the surge allowance."""
    total_volume: Annotated[float, _VOLUME] | None = None
    """It is chosen if absent."""
    level: Level | None = None
    """Of its water. By default that of the main where the vessel joins it."""
    exponent: Annotated[float, Number(1, 1.4)] = 1.2
    throttle: Throttle | None = None


class OpenTank(Section):
    area: Annotated[float, Measure(Kind.AREA, 0.01, 1e5)]
    pipe: Text | None = None
    """By default the first main from the pumps."""
    chainage: Chainage = 0.0
    """From the start of that pipe."""
    top_level: Level | None = None


class ReliefValve(Section):
    bore: Diameter
    pressure: Pressure
    """At which it opens, at the station."""


class ValveClosure(Section):
    time: Annotated[float, Measure(Kind.TIME, 0, 3600)]
    """Over which its flow area falls evenly to nothing, while the pumps run on."""
    outlet: Text | None = None
    """Where the valve is. By default the governing outlet."""
    k: Annotated[float, Number(0.01, 1e4)] = 1.0
    """The open valve's loss coefficient."""


class Surge(Section):
    duration: Annotated[float, Measure(Kind.TIME, 0.1, 7200)] | None = None
    """By default long enough for the extremes."""
    air_vessel: AirVessel | None = None
    """At the start of the main, or at the top of a submerged pump's riser."""
    flywheel: Inertia | None = None
    """Added to each set."""
    air_valves: Annotated[str, OneOf("ignored", "counted")] = "ignored"
    """Whether the profile's air valves are relied on to admit air."""
    open_tank: OpenTank | None = None
    relief_valve: ReliefValve | None = None
    valve_closure: ValveClosure | None = None
    """Simulated as well as a loss of power."""
