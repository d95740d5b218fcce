"""What a transient run takes and gives. Heads are levels on the project's datum."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.hydraulics.curves import Curve


@dataclass(frozen=True)
class Pipe:
    """`start` is the end nearer the pumps, and `flow` is positive away from them."""

    name: str
    start: str
    end: str
    length: float
    bore: float
    wave_speed: float
    flow: float
    # The whole pipe loses resistance × Q|Q|, fittings included.
    resistance: float
    # Chainage from `start` and elevation, from 0 to `length`.
    profile: tuple[tuple[float, float], ...]
    # It stands for a valve, and is as short as a pipe can be.
    is_valve: bool = False
    # The end at which it shuts against reverse flow, and the sign of the flow that it passes.
    one_way: tuple[str, int] | None = None


@dataclass(frozen=True)
class Pumps:
    """Like pumps, behind a check valve. They pass water forwards even when stopped."""

    node: str
    source_head: float
    in_parallel: int
    in_series: int
    # All the station's pipework up to the node loses resistance × Q², on the flow of these pumps.
    resistance: float
    # One pump's head and shaft power against its flow, at the running speed. They may not reach zero flow.
    head: Curve
    shaft_power: Curve
    speed: float
    # Of one pump with its motor and any flywheel. Nought stops it at once.
    inertia: float
    # Of the station's steady flow.
    share: float = 1.0


@dataclass(frozen=True)
class Inlet:
    """The pumps' end of a suction main. Its steady head is the pumps' `source_head`."""

    node: str
    # Its other end, whose head stays as it is.
    source: str
    # Those of the model's pipes that lie before the pumps.
    pipes: frozenset[str]


@dataclass(frozen=True)
class AirVessel:
    """At `place`, or the pumps' node. Its water stands at `level`, and its throttle loses resistance × Q² each way."""

    level: float
    gas_volume: float
    exponent: float
    inflow_resistance: float = 0.0
    outflow_resistance: float = 0.0
    place: "Place | None" = None


@dataclass(frozen=True)
class Place:
    pipe: str
    chainage: float


@dataclass(frozen=True)
class OpenTank:
    place: Place
    area: float


@dataclass(frozen=True)
class ReliefValve:
    """At the pumps' node. Above `set_head` it opens as far as it must, up to `flow_area`, to air at `level`."""

    level: float
    set_head: float
    # The port's area times its coefficient of discharge.
    flow_area: float


@dataclass(frozen=True)
class Model:
    pipes: tuple[Pipe, ...]
    pumps: Pumps
    # The steady head at the pumps' node. The rest follow from the flows and resistances.
    station_head: float
    # Nodes whose head stays as it is.
    free_levels: frozenset[str]
    # Nodes that draw water, with the level that they discharge at. A draw goes with the root of its pressure.
    draws: Mapping[str, float]
    # As heads of the liquid: the atmosphere's absolute pressure, and the vapour's gauge pressure (negative).
    atmospheric_head: float
    vapour_head: float
    density: float
    air_vessel: AirVessel | None = None
    # Each admits air freely below atmospheric pressure, and lets it out freely.
    air_valves: tuple[Place, ...] = ()
    open_tanks: tuple[OpenTank, ...] = ()
    relief_valve: ReliefValve | None = None
    # Unlike pumps at the same node.
    other_pumps: tuple[Pumps, ...] = ()
    inlet: Inlet | None = None

    @property
    def all_pumps(self) -> tuple[Pumps, ...]:
        return self.pumps, *self.other_pumps

    @property
    def roots(self) -> dict[str, float]:
        """The two sides of the pumps, with their steady heads."""
        return {self.pumps.node: self.station_head} | ({self.inlet.node: self.pumps.source_head} if self.inlet else {})


@dataclass(frozen=True)
class PowerFailure:
    pass


@dataclass(frozen=True)
class ValveClosure:
    """The pumps run on, while a valve at the end of a pipe that meets no other shuts in `time` seconds."""

    node: str
    time: float
    # What the open valve loses at the steady flow. Its flow area then falls in a straight line.
    open_loss: float


@dataclass(frozen=True)
class Envelope:
    """At each computing point of one pipe."""

    chainage: Array
    elevation: Array
    steady: Array
    lowest: Array
    highest: Array


@dataclass(frozen=True)
class Run:
    time_step: float
    # The most that any wave speed was changed to fit the time step, as a share.
    wave_speed_adjustment: float
    envelopes: Mapping[str, Envelope]
    times: Array
    station_head: Array
    # The largest vapour cavity after the pumps; nought if none formed.
    greatest_cavity: float
    gas_volume: Array | None = None
    greatest_air_pocket: float = 0.0
    # The lowest and highest level of each open tank.
    tank_levels: tuple[tuple[float, float], ...] = field(default=())
    relieved_volume: float = 0.0
