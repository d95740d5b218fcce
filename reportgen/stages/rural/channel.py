"""How deep does the intake channel run, do its banks hold it, and how far does the sump's level reach up it?"""

from dataclasses import dataclass, replace

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.rural import channel as formulas
from reportgen.physics.rural.channel import Circle, Reach, Station, Trapezoid
from reportgen.project.project import Project
from reportgen.project.sections.rural.channel import Channel as Settings
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.results import Results
from reportgen.stages.rural.channel_works import Gate, Jump, find_jump, set_gate
from reportgen.stages.rural.ram import Ram
from reportgen.stages.stage import Facts, Json, Stage, note_limit_defaults

_CHANNEL = phrase("subject.channel")
# Nearer to critical flow than this, the surface stands in waves.
_GREATEST_FROUDE = 0.86


@dataclass(frozen=True)
class Backwater:
    # "low" or "high", for the sump's level.
    side: str
    sump_depth: float
    # From the sump upstream. Empty where the sump does not govern the flow, or drowns a pipe.
    stations: tuple[Station, ...]
    # At the channel's head. None where a pipe runs full.
    head_depth: float | None
    head_level: float | None


@dataclass(frozen=True)
class Channel(Stage):
    LIMITS = ("channel",)
    FOLLOWS = "npsh"

    settings: Settings
    flow: float
    critical_depth: float
    # These three are None in a pipe that is too small for the flow.
    normal_depth: float | None
    velocity: float | None
    froude_number: float | None
    freeboard: float | None
    backwaters: tuple[Backwater, ...]
    gate: Gate | None
    jump: Jump | None

    @property
    def shape(self) -> str:
        return "circular" if self.settings.diameter else "trapezoidal" if self.settings.side_slope else "rectangular"

    @property
    def description(self) -> Phrase:
        settings = self.settings
        width, bore = Kind.DEPTH.maybe(settings.bottom_width), Kind.DIAMETER.maybe(settings.diameter)
        return phrase(f"channel.{self.shape}", width=width, bore=bore, side=settings.side_slope)

    def bed_at(self, distance: float) -> float:
        """The bed's level so far upstream of the sump."""
        assert self.settings.bed_level is not None
        return self.settings.bed_level + self.settings.slope * distance

    def equipment_facts(self) -> Facts:
        depth, shape = Kind.DEPTH.maybe(self.normal_depth), phrase(f"channel.shape.{self.shape}")
        return {"channel": phrase("summary.channel_value", shape=shape, depth=depth) if depth else shape}

    def published(self) -> Json:
        gate, jump = self.gate, self.jump
        channel = {
            "shape": self.shape,
            "flow_m3_s": self.flow,
            "normal_depth_m": self.normal_depth,
            "critical_depth_m": self.critical_depth,
            "velocity_m_s": self.velocity,
            "froude_number": self.froude_number,
            "freeboard_m": self.freeboard,
            "backwater": {
                each.side: {
                    "head_level_m": each.head_level,
                    "profile": [{"distance_m": at.distance, "depth_m": at.depth} for at in each.stations],
                }
                for each in self.backwaters
            },
            "gate": gate and {"opening_m": gate.opening, "is_drowned": gate.is_drowned, "capacity_m3_s": gate.capacity},
            "jump": jump
            and {
                "inflow_depth_m": jump.inflow_depth,
                "froude_number": jump.froude_number,
                "sequent_depth_m": jump.sequent_depth,
                "loss_m": jump.loss,
                "length_m": jump.length,
            },
        }
        return {"channel": channel}


def design(results: Results) -> Channel:
    project, operation, ram = results.project, results.running, results.subject(Ram)
    work, settings = Working(), project.channel
    assert settings
    # A ram draws its waste flow too.
    draw = ram.source_flow if ram else project.design_flow
    if settings.flow is None:
        work.default("channel.flow", Kind.FLOW.of(draw))
    else:
        work.check_at_least("channel.flow", _CHANNEL, Kind.FLOW, settings.flow, draw)
    shape = (
        Circle(settings.diameter) if settings.diameter else Trapezoid(settings.bottom_width or 0, settings.side_slope)
    )
    reach = Reach(shape, settings.slope, settings.n, settings.flow or draw)
    normal, critical = reach.normal_depth(), reach.critical_depth()
    velocity, froude = _uniform_flow(work, reach, normal) if normal else (None, None)
    reach.critical_flow(critical, work.about("channel.critical"))
    backwaters = _backwaters(work, project, settings, reach, normal, critical)
    if velocity:
        _check_velocity(work, settings, [velocity, *(at.velocity for low in backwaters[:1] for at in low.stations)])
    # Water enters a steep channel at critical depth, and falls to normal depth only further down.
    own_depth = normal and max(normal, critical)
    freeboard = _check_banks(work, settings, own_depth, project.source.level.max)
    if settings.height:
        capacity = reach.uniform_flow(settings.height, work.about("channel.capacity", phrase("subject.brim_full")))
        flows = [ram.greatest_source_flow] if ram else [state.flow for state in operation.states]
        greatest = max(reach.flow, *flows)
        work.check_at_least("channel.capacity", _CHANNEL, Kind.FLOW, capacity, greatest)
    gate = _gate(work, project, settings, reach, operation) if settings.gate else None
    jump = find_jump(work, project, settings, results.duty, operation)
    return Channel(
        working=work.record(),
        settings=settings,
        flow=reach.flow,
        critical_depth=critical,
        normal_depth=normal,
        velocity=velocity,
        froude_number=froude,
        freeboard=freeboard,
        backwaters=backwaters,
        gate=gate,
        jump=jump,
    )


def _gate(work: Working, project: Project, settings: Settings, reach: Reach, operation: Operation) -> Gate | None:
    """A gate that passed less than the pumps really draw at low water would let them empty the sump."""
    flow = max(state.flow for state in operation.states if state.corner.source_level == "min")
    if flow > reach.flow:
        work.assume("gate_flow", flow=Kind.FLOW.of(flow))
        reach = replace(reach, flow=flow)
    normal, critical = reach.normal_depth(), reach.critical_depth()
    backwaters = _backwaters(Working(), project, settings, reach, normal, critical)
    tailwater = backwaters[0].head_depth if backwaters else normal and max(normal, critical)
    return set_gate(work, project, settings, reach.flow, tailwater)


def _uniform_flow(work: Working, reach: Reach, depth: float) -> tuple[float, float]:
    reach.uniform_flow(depth, work.about("channel.normal"))
    step, (area, _, width) = work.about("channel.regime"), reach.shape.wetted(depth)
    velocity = step(formulas.VELOCITY, flow=reach.flow, flow_area=area)
    froude = step(formulas.FROUDE, velocity=velocity, flow_area=area, top_width=width)
    work.check_at_most("channel.froude", _CHANNEL, Kind.NUMBER, froude, _GREATEST_FROUDE, "warn")
    return velocity, froude


def _check_velocity(work: Working, settings: Settings, velocities: list[float]) -> None:
    """At normal depth, and along the backwater at low water."""
    (least, most), slowest, fastest, of = settings.velocity_range, min(velocities), max(velocities), Kind.VELOCITY.of
    note_limit_defaults(work, settings.velocity, "channel.velocity", Kind.VELOCITY, least, most)
    if at_most(least, slowest) or not at_most(fastest, most):
        ranges = {"found": Kind.VELOCITY.span(slowest, fastest), "allowed": Kind.VELOCITY.span(least, most)}
        work.check_at_most("channel.velocity", _CHANNEL, Kind.VELOCITY, fastest, most, "warn", **ranges)
    else:
        work.check("channel.velocity", _CHANNEL, "warn", of(slowest), of(least), says="slow")


def _backwaters(
    work: Working, project: Project, settings: Settings, reach: Reach, normal: float | None, critical: float
) -> tuple[Backwater, ...]:
    bed, length, levels = settings.bed_level, settings.length, project.source.level
    if bed is None or length is None:
        work.lacks("channel.backwater", _CHANNEL, *settings.lacking_for_backwater)
        return ()
    found = []
    for side, level in {"low": levels.min, "high": levels.max}.items():
        if side == "high" and level == levels.min:
            break
        step = work.about(f"channel.backwater.{side}", phrase(f"subject.{side}_water"))
        depth = step(formulas.DEPTH_AT_SUMP, source_level=level, bed_level=bed)
        stations: list[Station] = []
        head_depth = max(normal, critical) if normal and depth < reach.shape.crown else None
        # A low sump leaves a mild channel at critical depth, and does not reach up a steep one at all.
        if normal and head_depth and max(normal, depth) > critical:
            stations = reach.backwater(max(depth, critical), head_depth, length)
            if stations[-1].distance > length * (1 - 1e-6):
                head_depth = stations[-1].depth
        if len(stations) > 1:
            reach.station(stations[0].depth, step)
            reach.step_length(stations[0], stations[1], step)
        head_level = head_depth and bed + settings.slope * length + head_depth
        found.append(Backwater(side, depth, tuple(stations), head_depth, head_level))
    low, highest_bed = found[0], Kind.LEVEL.or_less(levels.min - critical)
    if low.head_depth is None:
        work.check("channel.backwater", _CHANNEL, "not_checked", says="full")
    elif at_most(low.head_depth, critical) and normal and normal < critical:
        work.check("channel.backwater", _CHANNEL, "warn", *map(Kind.DEPTH.of, (normal, critical)), says="steep")
    else:
        work.check_at_least(
            "channel.backwater", _CHANNEL, Kind.DEPTH, low.sump_depth, critical, "warn", bed=highest_bed
        )
    return tuple(found)


def _check_banks(work: Working, settings: Settings, own_depth: float | None, high_water: float) -> float | None:
    """The banks run parallel to the bed, so the freeboard is least where the water is deepest."""
    least = settings.least_freeboard
    if settings.freeboard is None:
        work.default("channel.freeboard", Kind.DEPTH.of(least))
    if own_depth is None:
        work.check("channel.freeboard", _CHANNEL, "fail", says="full")
        return None
    deepest = own_depth if settings.bed_level is None else max(own_depth, high_water - settings.bed_level)
    needed = Kind.DEPTH.or_more(settings.height_for(deepest))
    if settings.height is None:
        work.check("channel.freeboard", _CHANNEL, "not_checked", needed=needed)
        return None
    freeboard = work.about("channel.banks")(formulas.FREEBOARD, bank_height=settings.height, flow_depth=deepest)
    if settings.bed_level is None and at_most(least, freeboard):
        work.lacks("channel.freeboard", _CHANNEL, "channel.bed_level")
    else:
        work.check_at_least("channel.freeboard", _CHANNEL, Kind.DEPTH, freeboard, least, needed=needed)
    return freeboard
