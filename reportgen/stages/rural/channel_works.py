"""How far must the sluice gate open, and does the discharge basin hold its jump?"""

from dataclasses import dataclass

from reportgen.core.errors import complaint
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most
from reportgen.physics.rural import channel as formulas
from reportgen.project.project import Project
from reportgen.project.sections.rural.channel import Channel
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.states import State
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import note_defaults

_GATE, _BASIN = phrase("subject.gate"), phrase("subject.basin")
# Opened past this share of the depth upstream, a gate's lip leaves the water.
_MOST_OPEN = 2 / 3


@dataclass(frozen=True)
class Gate:
    # That which passes the greatest flow at low water.
    opening: float
    tailwater_depth: float
    is_drowned: bool
    # The flow at its greatest opening, if that is given.
    capacity: float | None


@dataclass(frozen=True)
class Jump:
    flow: float
    inflow_depth: float
    froude_number: float
    tailwater_depth: float | None
    # None where the jet is too slow to jump.
    sequent_depth: float | None = None
    loss: float | None = None
    length: float | None = None


def _froude_and_sequent(flow: float, width: float, depth: float, step: Evaluate) -> tuple[float, float | None]:
    froude = step(formulas.JET_FROUDE, flow=flow, jet_width=width, jet_depth=depth)
    return froude, step(formulas.SEQUENT_DEPTH, jet_depth=depth, froude_number=froude) if froude > 1 else None


def set_gate(work: Working, project: Project, channel: Channel, flow: float, tailwater: float | None) -> Gate | None:
    settings = channel.gate
    assert settings
    if tailwater is None:
        work.check("channel.gate", _GATE, "not_checked", says="channel.backwater.full")
        return None
    if at_most(settings.upstream_depth, tailwater):
        work.check(
            "channel.gate", _GATE, "fail", *map(Kind.DEPTH.of, (settings.upstream_depth, tailwater)), says="no_head"
        )
        return None
    note_defaults(work, project, "channel.gate.discharge_coefficient")
    gate = {
        "discharge_coefficient": settings.discharge_coefficient,
        "gate_width": settings.width,
        "upstream_depth": settings.upstream_depth,
    }
    step = work.about("channel.gate.free", phrase("subject.free_gate"))
    opening = step(formulas.FREE_OPENING, flow=flow, **gate)
    _, sequent = _froude_and_sequent(flow, settings.width, step(formulas.GATE_JET, gate_opening=opening), step)
    # The jet runs free only if it can push its jump away from the gate.
    if is_drowned := sequent is None or sequent < tailwater:
        gate["tailwater_depth"] = tailwater
        step = work.about("channel.gate.drowned", phrase("subject.drowned_gate"))
        opening = step(formulas.DROWNED_OPENING, flow=flow, **gate)
    most, capacity = _MOST_OPEN * settings.upstream_depth, None
    if settings.opening:
        most = min(most, settings.opening)
        step = work.about("channel.gate.open", phrase("subject.open_gate"))
        capacity = step(formulas.DROWNED_FLOW if is_drowned else formulas.FREE_FLOW, gate_opening=most, **gate)
    if channel.lacking_for_backwater and at_most(opening, most):
        # The sump may yet back the water up against the gate.
        work.lacks("channel.gate", _GATE, *channel.lacking_for_backwater)
    else:
        work.check_at_most("channel.gate", _GATE, Kind.DEPTH, opening, most)
    return Gate(opening, tailwater, is_drowned, capacity)


def _inflow(duty: Duty, state: State) -> tuple[float, float]:
    """What the governing outlet receives from all its pipes, and the velocity of the fastest that feeds it."""
    name = duty.state.outlet.name
    flows = {
        pipe.name: state.signed_flow(pipe.name) * (1 if pipe.end == name else -1)
        for pipe in duty.pipes
        if name in (pipe.start, pipe.end)
    }
    return sum(flows.values()), max((state.pipes[each].velocity for each in flows if flows[each] > 0), default=0)


def find_jump(work: Working, project: Project, channel: Channel, duty: Duty, operation: Operation) -> Jump | None:
    if (settings := channel.basin) is None:
        return None
    outlet, floor, step = duty.state.outlet, settings.floor_level, work.about("channel.jump")
    flow, pipe_velocity = max(_inflow(duty, state) for state in operation.states)
    if outlet.pressure.max:
        raise project.files.places.error(("channel", "basin"), complaint("basin.under_pressure", outlet=outlet.name))
    if flow <= 0 or (floor is not None and floor >= outlet.level.min):
        raise project.files.places.error(("channel", "basin"), complaint("basin.dry", outlet=outlet.name))
    depth, tailwater = settings.inflow_depth, settings.tailwater_depth
    if depth is None:
        assert floor is not None
        work.assume("jet_spreads")
        velocity = step(formulas.FALLING_JET, velocity=pipe_velocity, jet_fall=outlet.level.max - floor)
        depth = step(formulas.JET_DEPTH, flow=flow, jet_width=settings.width, jet_velocity=velocity)
    if tailwater is None and floor is not None:
        tailwater = outlet.level.min - floor
    froude, sequent = _froude_and_sequent(flow, settings.width, depth, step)
    if sequent is None:
        work.check("channel.jump", _BASIN, "pass", Kind.NUMBER.of(froude), Kind.NUMBER.of(1), says="none")
        return Jump(flow, depth, froude, tailwater)
    loss = step(formulas.JUMP_LOSS, sequent_depth=sequent, jet_depth=depth)
    length = step(formulas.JUMP_LENGTH, sequent_depth=sequent)
    if tailwater is None:
        work.lacks("channel.jump", _BASIN, "channel.basin.tailwater_depth")
    else:
        work.check_at_least("channel.jump", _BASIN, Kind.DEPTH, tailwater, sequent)
    if settings.length:
        work.check_at_least("channel.basin_length", _BASIN, Kind.LENGTH, settings.length, length)
    return Jump(flow, depth, froude, tailwater, sequent, loss, length)
