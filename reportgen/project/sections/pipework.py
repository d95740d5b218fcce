"""Pipes, their fittings, and the places where they end."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen.catalog.pumps.quantities import fits, si_factor
from reportgen.core.errors import BadValue, Complaint, complaint
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, Quantity, is_unit, parse_quantity
from reportgen.physics.civil.burial import BEDDING, LEAST_COVER
from reportgen.physics.hydraulics.valves import Held
from reportgen.project.sections.economics import PricePerLength
from reportgen.project.sections.fields import (
    AUTO,
    Ageing,
    Measure,
    Number,
    OneOf,
    Reader,
    Section,
    Share,
    Whole,
    short_for,
)
from reportgen.project.sections.profile import Chainage, Profile
from reportgen.project.sections.values import (
    Diameter,
    Flow,
    GaugePressures,
    Level,
    Levels,
    Modulus,
    Pressure,
    Text,
    open_to_the_air,
)

FrictionLaw = Annotated[str, OneOf("darcy_weisbach", "hazen_williams", "manning", "lang")]
LOSS_KEYS = ("k", "kv", "cv", "length", "loss", "fixed_loss")
# Each with what it holds at its setting: the pressure at its pipe's end or start, or the flow.
CONTROL_VALVES: dict[str, Held] = {
    "pressure_reducing_valve": "end",
    "pressure_sustaining_valve": "start",
    "flow_control_valve": "flow",
}

_Roughness = Annotated[float, Measure(Kind.ROUGHNESS, 0, 0.03)]
_HazenWilliams = Annotated[float, Number(30, 170)]
_Manning = Annotated[float, Number(0.005, 0.1)]
_FrictionFactor = Annotated[float, Number(0.001, 0.5)]
_NEW_AND_AGED = short_for("new", "aged")


class _Kv(Number):
    def parse(self, text: str) -> float:
        number, unit = split_number(text)
        return parse_quantity(text, "flow") * 3600 if unit else number


class _HeadLost(Measure):
    def parse(self, text: str) -> float:
        number, unit = split_number(text)
        return number * si_factor(unit, "head") if fits(unit, "head") else super().parse(text)


class _Setting(Reader):
    # A length is a head of the liquid itself, and not a pressure of cold water.
    _MEASURES = (Measure(Kind.HEAD, 0, 4000), Measure(Kind.PRESSURE, 0, 40e6), Measure(Kind.FLOW, 0.01 / 3600, 200))

    def read(self, text: str) -> Quantity:
        for measure in self._MEASURES:
            if (unit := split_number(text)[1]) and is_unit(unit, measure.kind.display.dimension):
                return measure.kind.of(measure.read(text))
        raise BadValue(complaint("valve.not_a_setting", text=text))


class _Draw(Measure):
    def read(self, text: str) -> float:
        return -super().read(text.lstrip("-−– ")) if self.parse(text) < 0 else super().read(text)


class Loss(Section):
    """One way to state what a fitting loses."""

    k: Annotated[float, Number(0, 1e6)] | None = None
    """Loss coefficient, on the velocity in the fitting's pipe."""
    kv: Annotated[float, _Kv(0.01, 1e7)] | None = None
    """Flow in m³/h at a loss of 1 bar."""
    cv: Annotated[float, Number(0.01, 1e7)] | None = None
    """Flow in US gpm at a loss of 1 psi."""
    length: Annotated[float, Measure(Kind.LENGTH, 0, 1e4)] | None = None
    """Equivalent length of the fitting's pipe."""
    loss: Annotated[float, _HeadLost(Kind.HEAD, 0, 1000)] | None = None
    """Head, or pressure of cold water, lost at the flow `at`. It scales with the square of the flow."""
    at: Flow | None = None
    fixed_loss: Annotated[float, _HeadLost(Kind.HEAD, 0, 1000)] | None = None
    """Head, or pressure of cold water, lost at any flow, as in a backflow preventer."""

    def faults(self) -> Iterator[Complaint]:
        if len(given := [key for key in LOSS_KEYS if self.gives(key)]) > 1:
            keys: Complaint | str = given[0]
            for key in given[1:]:
                keys = complaint("list.and", others=keys, last=key)
            yield complaint("fitting.several_losses", keys=keys)
        if self.gives("loss") != self.gives("at"):
            yield complaint("fitting.loss_and_at")


class OwnFitting(Loss):
    type: Text | None = None
    """The standard fitting that it is a kind of, for its thrust block and the checks of valves and exits."""

    def faults(self) -> Iterator[Complaint]:
        yield from super().faults()
        if not self.gives(*LOSS_KEYS):
            yield complaint("fitting.no_own_loss")


class Fitting(Loss):
    type: Text
    """A standard fitting, or one of the project's own."""
    kind: Text | None = None
    """Of an entrance, elbow, tee, check valve, foot valve, meter or backflow preventer."""
    count: Annotated[int, Whole(1, 10_000)] = 1
    angle: Annotated[float, Measure(Kind.ANGLE, 0.1, 180)] | None = None
    """The turn of a bend or mitre, or the included angle of a reducer's or expander's cone."""
    plane: Annotated[str, OneOf("horizontal", "crest", "sag")] = "horizontal"
    """Of a bend. At a crest its thrust is upwards, and at a sag downwards."""
    opening: Annotated[float, Share(0.01, 1)] | None = None
    """Of a valve that is part open, as a share of its travel."""
    chainage: Chainage | None = None
    """Distance from the start of its pipe, for the schedule of thrust blocks."""
    to_outside_diameter: Diameter | None = None
    """The other end of a reducer or expander; by default that of the next pipe."""
    bore: Diameter | None = None
    """The tip of a nozzle."""
    setting: Annotated[Quantity, _Setting()] | None = None
    """Of a control valve: the gauge pressure or the head over the pipe that it holds, or the flow."""


class Pipe(Section):
    name: Text
    start: Text | None = Field(None, alias="from")
    """By default the end of the pipe before, or `pumps` for the first."""
    end: Text | None = Field(None, alias="to")
    """By default a junction with the pipe's name, or the outlet for the last."""
    length: Annotated[float, Measure(Kind.LENGTH, 0.01, 1e6)]
    material: Text | None = None
    """It gives the friction coefficients and the modulus."""
    standard: Text | None = None
    """Needed only where two standards have this size and class, as TIS 17 and TIS 17-2532 do."""
    size: Text | None = None
    """A designation: DN300, 300 mm or 12 in. On a main, `auto` has it chosen."""
    pipe_class: Text | None = Field(None, alias="class")
    """A designation: C40, PN10, SDR17, DR18, SCH40, STD or 350."""
    bore: Diameter | None = None
    """In place of size and class, or to override them."""
    outside_diameter: Diameter | None = None
    wall: Annotated[float, Measure(Kind.DIAMETER, 0.0003, 0.5)] | None = None
    friction: FrictionLaw | None = None
    """By default criteria.friction."""
    roughness: Annotated[Ageing[_Roughness], _NEW_AND_AGED] | None = None
    """For darcy_weisbach: one value, or {new, aged}."""
    c: Annotated[Ageing[_HazenWilliams], _NEW_AND_AGED] | None = None
    """For hazen_williams: one value, or {new, aged}."""
    n: Annotated[Ageing[_Manning], _NEW_AND_AGED] | None = None
    """For manning: one value, or {new, aged}."""
    friction_factor: Annotated[Ageing[_FrictionFactor], _NEW_AND_AGED] | None = None
    """A fixed Darcy factor: one value, or {new, aged}."""
    fittings: tuple[Annotated[Fitting, short_for("type")], ...] = ()
    """Each a name, or keys."""
    modulus: Modulus | None = None
    """Elastic modulus of the wall."""
    wave_speed: Annotated[float, Measure(Kind.VELOCITY, 20, 2000)] | None = None
    rating: Pressure | None = None
    """Allowed pressure, before any derating for temperature."""
    test_pressure: Pressure | None = None
    """By default that of EN 805."""
    cover: Annotated[float, Measure(Kind.LENGTH, 0.1, 30)] | None = None
    """Soil over the crown. It switches on the checks of burial."""
    surface: Annotated[str, OneOf(*LEAST_COVER)] | None = None
    """Over the pipe. It sets the least cover, and whether traffic loads it."""
    bedding_angle: Annotated[float, Measure(Kind.ANGLE, 60, 150)] = 90.0
    """60, 90, 120 or 150 deg."""
    profile: Profile | None = None
    """Points [chainage, level] or [chainage, level, ground]; or the path of a survey table; or keys."""
    crests: Annotated[str, OneOf("vented", "sealed")] = "vented"
    """`sealed` leaves a main without air valves, and counts on it as a siphon."""
    prices: dict[str, PricePerLength] = Field(default_factory=dict)
    """Laid prices by size, for size: auto, such as {DN200: 90 /m, DN250: 120 /m}."""

    @property
    def size_is_auto(self) -> bool:
        return (self.size or "").lower() == AUTO

    def faults(self) -> Iterator[Complaint]:
        for key in ("roughness", "n", "friction_factor"):
            if (value := getattr(self, key)) and value.aged < value.new:
                yield complaint("pipe.smoother_aged", key=key)
        if round(self.bedding_angle, 3) not in BEDDING:
            yield complaint("pipe.bedding_angle")
        if self.c and self.c.aged > self.c.new:
            yield complaint("pipe.c_higher_aged")
        for fitting in self.fittings:
            if fitting.chainage is not None and fitting.chainage > self.length:
                yield complaint("fitting.beyond_pipe", name=fitting.type)


class Junction(Section):
    name: Text
    level: Level
    """The level of the pipe there."""


class Outlet(Section):
    name: Text
    level: Levels
    """The water's surface, or the pipe's end if it discharges freely: one level, or {min, max}."""
    pressure: GaugePressures = Field(default_factory=open_to_the_air)
    """Gauge pressure needed there: one value, or {min, max}. By default none."""
    flow: Annotated[float, _Draw(Kind.FLOW, 1e-10, 200)] | None = None
    """A set draw. Without it the outlet is a free level. A negative flow is another station's inflow."""

    @property
    def is_inflow(self) -> bool:
        return (self.flow or 0) < 0

    def faults(self) -> Iterator[Complaint]:
        if self.is_inflow and self.gives("pressure"):
            yield complaint("outlet.inflow_pressure")
