"""What head must the pumps give at the design flow?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.project.topology import PUMPS
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.stage import Json, Stage, note_defaults, note_limit_defaults

# No pipe is meant to run faster. Linings wear away, and no valve can close on it.
_DESTRUCTIVE_VELOCITY = 8.0


@dataclass(frozen=True)
class Duty(Stage):
    """The design point: design flow, all duty pumps, lowest source, highest outlet and aged pipes."""

    state: State
    pipes: tuple[FittedPipe, ...]
    # The parts of the total head, in the order that the water meets them.
    breakdown: tuple[tuple[str, float], ...]
    # The energy line at the pump's delivery, and at the outlet or the crest that sets the head.
    energy_levels: tuple[float, float]

    @property
    def path_mains(self) -> list[FittedPipe]:
        return [pipe for pipe, _ in self.state.path if pipe.role == "main"]

    @property
    def route(self) -> list[tuple[FittedPipe, str, str]]:
        """Each main of the governing path, with its ends in the order that the path meets them."""
        route: list[tuple[FittedPipe, str, str]] = []
        for pipe in self.path_mains:
            start = route[-1][2] if route else PUMPS
            route.append((pipe, start, pipe.end if pipe.start == start else pipe.start))
        return route

    def published(self) -> Json:
        state = self.state
        return {
            "design": {
                "flow_m3_s": state.flow,
                "static_head_m": state.static_head,
                "friction_loss_m": state.friction_loss,
                "minor_loss_m": state.minor_loss,
                "tdh_m": state.head,
                "governing_outlet": state.outlet.name,
                "governing_crest": state.crest and {"pipe": state.crest.pipe, "chainage_m": state.crest.point.chainage},
                "governing_path": [pipe.name for pipe, _ in state.path],
                "pipes": {pipe.name: _published_pipe(pipe, state) for pipe in self.pipes},
            }
        }


def _published_pipe(pipe: FittedPipe, state: State) -> Json:
    flow = state.pipes[pipe.name]
    return {
        "bore_m": pipe.bore,
        "flow_m3_s": state.signed_flow(pipe.name),
        "is_closed": pipe.name in state.closed,
        "velocity_m_s": flow.velocity,
        "reynolds_number": flow.reynolds_number,
        "friction_factor": flow.friction_factor,
        "friction_loss_m": flow.friction_loss,
        "minor_loss_m": flow.minor_loss,
    }


def find_duty(system: System) -> Duty:
    work, waterway, pipes = Working(), system.waterway, system.pipework.pipes
    note_defaults(work, waterway, "pumps.duty", "pumps.standby")
    if waterway.pumps.duty > 1:
        note_defaults(work, waterway, "pumps.arrangement")
    state = system.at(system.design_corner, waterway.design_flow, work.about)
    if not all(outlet.gives("pressure") for outlet in waterway.outlets):
        work.default("outlets.pressure", Kind.PRESSURE.of(0))
    if state.head <= 0:
        work.check("design.head", phrase("subject.station"), "fail", Kind.HEAD.of(state.head), Kind.HEAD.of(0))
    for pipe in pipes:
        _check_velocity(work, system, pipe, state.pipes[pipe.name].velocity)
        if pipe.aged.law == "hazen_williams":
            _check_hazen_williams(work, system, pipe, state.pipes[pipe.name].velocity)
    for pipe in system.pipework.mains:
        if (end := pipe.start if pipe.name in state.reversed else pipe.end) in system.free_outlets:
            has_exit = any(item.shape in ("outfall", "nozzle") for item in pipe.fittings)
            work.check("pipe.exit", pipe.name, "pass" if has_exit else "warn", outlet=end)
    parts = {
        "lift": state.outlet_level - state.source_level,
        "pressure": system.conditions.head_of(state.outlet_pressure - state.source_pressure),
    }
    for side in ("suction", "delivery"):
        flows = [
            (pipe, times, state.pipes[pipe.name])
            for pipe, times in state.path
            if pipe.is_suction == (side == "suction")
        ]
        parts[f"{side}_friction"] = sum(times * flow.friction_loss for _, times, flow in flows)
        parts[f"{side}_fittings"] = sum(times * (flow.minor_loss - pipe.aged.fixed_loss) for pipe, times, flow in flows)
    parts["fixed"] = sum(times * pipe.aged.fixed_loss for pipe, times in state.path)
    parts["valves"] = state.valve_loss
    breakdown = tuple((name, head) for name, head in parts.items() if head or name == "lift")
    own_loss = sum(state.pipes[pipe.name].loss for pipe in pipes if pipe.role == "discharge")
    last = state.outlet_level + system.conditions.head_of(state.outlet_pressure)
    return Duty(work.record(), state, pipes, breakdown, (state.grades[PUMPS] + own_loss, last))


def velocity_limits(system: System, pipe: FittedPipe) -> tuple[float, float]:
    criteria = system.waterway.criteria
    if not system.is_station_pipe(pipe):
        return criteria.velocity_range
    return 0.0, criteria.suction_velocity if pipe.is_suction else criteria.discharge_velocity


def _check_velocity(work: Working, system: System, pipe: FittedPipe, velocity: float) -> None:
    criteria, of = system.waterway.criteria, Kind.VELOCITY.of
    least, most = velocity_limits(system, pipe)
    if not system.is_station_pipe(pipe):
        note_limit_defaults(work, criteria.velocity, "criteria.velocity", Kind.VELOCITY, least, most)
    else:
        note_defaults(work, system.waterway, f"criteria.{'suction' if pipe.is_suction else 'discharge'}_velocity")
    if velocity > max(_DESTRUCTIVE_VELOCITY, most):
        work.check("pipe.velocity", pipe.name, "fail", of(velocity), of(max(_DESTRUCTIVE_VELOCITY, most)))
    elif not at_most(least, velocity):
        work.check("pipe.velocity", pipe.name, "warn", of(velocity), of(least), says="slow")
    elif not at_most(velocity, most):
        work.check("pipe.velocity", pipe.name, "warn", of(velocity), of(most), says="fast")
    else:
        work.check("pipe.velocity", pipe.name, "pass", of(velocity), of(most))


def _check_hazen_williams(work: Working, system: System, pipe: FittedPipe, velocity: float) -> None:
    # The viscosities are those of water from about 5 to 30 °C.
    holds = 0.79e-6 <= system.conditions.viscosity <= 1.55e-6 and pipe.bore > 0.05 and velocity < 3
    limits = {"bore": Kind.DIAMETER.of(0.05), "velocity": Kind.VELOCITY.of(3), "temperature": Kind.TEMPERATURE.of(20)}
    work.check("pipe.friction_law", pipe.name, "pass" if holds else "warn", says=None, **limits)
