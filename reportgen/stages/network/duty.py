"""What head must the pumps give at the design flow?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.project.topology import PUMPS
from reportgen.stages.network.pipework import Line
from reportgen.stages.network.system import State, System
from reportgen.stages.stage import Json, Stage, note_defaults


@dataclass(frozen=True)
class Duty(Stage):
    """The design point: design flow, all duty pumps, lowest source, highest outlet and aged pipes."""

    state: State
    lines: tuple[Line, ...]
    # The parts of the total head, in the order that the water meets them.
    breakdown: tuple[tuple[str, float], ...]
    # The energy line at the pump's delivery and at the outlet.
    energy_levels: tuple[float, float]

    @property
    def path_mains(self) -> list[Line]:
        return [line for line, _ in self.state.path if line.leg.role == "main"]

    @property
    def route(self) -> list[tuple[Line, str, str]]:
        """Each main of the governing path, with its ends in the order that the path meets them."""
        route: list[tuple[Line, str, str]] = []
        for line in self.path_mains:
            start = route[-1][2] if route else PUMPS
            route.append((line, start, line.leg.end if line.leg.start == start else line.leg.start))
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
                "governing_path": [line.name for line, _ in state.path],
                "pipes": {line.name: _published_pipe(line, state) for line in self.lines},
            }
        }


def _published_pipe(line: Line, state: State) -> Json:
    pipe = state.pipes[line.name]
    return {
        "bore_m": line.leg.bore,
        "flow_m3_s": state.signed_flow(line.name),
        "velocity_m_s": pipe.velocity,
        "reynolds_number": pipe.reynolds_number,
        "friction_factor": pipe.friction_factor,
        "friction_loss_m": pipe.friction_loss,
        "minor_loss_m": pipe.minor_loss,
    }


def find_duty(system: System) -> Duty:
    work, project, lines = Working(), system.project, system.pipework.lines
    note_defaults(work, project, "pumps.duty", "pumps.standby")
    if project.pumps.duty > 1:
        note_defaults(work, project, "pumps.arrangement")
    state = system.at(system.design_corner, project.design_flow, work.about)
    if not all(outlet.gives("pressure") for outlet in project.outlets):
        work.default("outlets.pressure", Kind.PRESSURE.of(0))
    if state.head <= 0:
        work.check("design.head", phrase("subject.station"), "fail", Kind.HEAD.of(state.head), Kind.HEAD.of(0))
    for line in lines:
        _check_velocity(work, system, line, state.pipes[line.name].velocity)
        if line.aged.law == "hazen_williams":
            _check_hazen_williams(work, system, line, state.pipes[line.name].velocity)
    for line in system.pipework.mains:
        if (end := line.leg.start if line.name in state.reversed else line.leg.end) in system.free_outlets:
            has_exit = any(item.shape in ("outfall", "nozzle") for item in line.fittings)
            work.check("pipe.exit", line.name, "pass" if has_exit else "warn", outlet=end)
    parts = {
        "lift": state.outlet_level - state.source_level,
        "pressure": system.conditions.head_of(state.outlet.pressure - project.source.pressure),
    }
    for side in ("suction", "delivery"):
        pipes = [
            (times, state.pipes[line.name]) for line, times in state.path if line.leg.is_suction == (side == "suction")
        ]
        parts[f"{side}_friction"] = sum(times * pipe.friction_loss for times, pipe in pipes)
        parts[f"{side}_fittings"] = sum(times * pipe.minor_loss for times, pipe in pipes)
    breakdown = tuple((name, head) for name, head in parts.items() if head or name == "lift")
    own_loss = sum(state.pipes[line.name].loss for line in lines if line.leg.role == "discharge")
    return Duty(
        work.record(), state, lines, breakdown, (state.grades[PUMPS] + own_loss, state.grades[state.outlet.name])
    )


def _check_velocity(work: Working, system: System, line: Line, velocity: float) -> None:
    """A pump's own discharge pipe is short and runs fast by design, so it has no limit."""
    criteria, of = system.project.criteria, Kind.VELOCITY.of
    if line.leg.role == "discharge":
        return
    if line.leg.is_suction:
        note_defaults(work, system.project, "criteria.suction_velocity")
        least, most = 0.0, criteria.suction_velocity
    else:
        least, most = criteria.velocity_range
        for end, value in (("min", least), ("max", most)):
            if not criteria.velocity.gives(end):
                work.default(f"criteria.velocity.{end}", of(value))
    if not at_most(least, velocity):
        work.check("pipe.velocity", line.name, "warn", of(velocity), of(least), says="slow")
    elif not at_most(velocity, most):
        work.check("pipe.velocity", line.name, "warn", of(velocity), of(most), says="fast")
    else:
        work.check("pipe.velocity", line.name, "pass", of(velocity), of(most))


def _check_hazen_williams(work: Working, system: System, line: Line, velocity: float) -> None:
    # The viscosities are those of water from about 5 to 30 °C.
    holds = 0.79e-6 <= system.conditions.viscosity <= 1.55e-6 and line.leg.bore > 0.05 and velocity < 3
    limits = {"bore": Kind.DIAMETER.of(0.05), "velocity": Kind.VELOCITY.of(3), "temperature": Kind.TEMPERATURE.of(20)}
    work.check("pipe.friction_law", line.name, "pass" if holds else "warn", says=None, **limits)
