"""Where one pump curve meets the system in one corner."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.hydraulics import duty
from reportgen.physics.hydraulics.curves import crossings
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System

# The pump cannot lift the water; the system meets it left of its first point; or right of its last.
# Or a pump of another group is off its curve, so that no flow is known.
Miss = Literal["no_flow", "before_curve", "beyond_curve", "other_off_curve"]


@dataclass(frozen=True)
class OperatingPoint:
    corner: Corner
    state: State | None = None
    miss: Miss | None = None
    crossings: int = 0
    efficiency: float | None = None
    shaft_power: float | None = None
    flow_ratio: float | None = None
    npsh_available: float | None = None
    npsh_required: float | None = None
    npsh_needed: float | None = None
    # Where a drive has slowed the pump from the design's speed.
    speed: float | None = None
    # For a whole station of unlike pumps: each group's own point, or None where it does not run.
    groups: "tuple[OperatingPoint | None, ...]" = ()

    @property
    def flow(self) -> float | None:
        return self.state.flow if self.state else None

    @property
    def pump_flow(self) -> float | None:
        return self.state.pump_flow if self.state else None

    @property
    def head(self) -> float | None:
        return self.state.pump_head if self.state else None

    @property
    def npsh_surplus(self) -> float | None:
        if self.npsh_available is None or self.npsh_needed is None:
            return None
        return self.npsh_available - self.npsh_needed


def operating_point(system: System, curve: PumpCurve, corner: Corner) -> OperatingPoint:
    @cache
    def system_head(pump_flow: float) -> float:
        return system.at_pump_flow(corner, pump_flow, is_throttled=True).pump_head

    last_flow, last_head = curve.head.points[-1]
    if last_head > system_head(last_flow):
        return OperatingPoint(corner, miss="beyond_curve")
    flows = crossings(curve.head, system_head)
    if not flows:
        reaches_shut_off = curve.shut_off_head is not None
        return OperatingPoint(corner, miss="no_flow" if reaches_shut_off else "before_curve")
    # Of several crossings, the last is the stable one.
    state = system.at_pump_flow(corner, flows[-1], is_throttled=True)
    if state.valves:
        # Where a valve sets the flow, the system curve is upright, and only the pump tells the head.
        state = system.with_pump_head(state, curve.head.within(flows[-1]))
    efficiency = curve.efficiency.at(state.pump_flow) if curve.efficiency else system.waterway.pumps.efficiency
    required = curve.npshr.at(state.pump_flow) if curve.npshr else None
    return point_at(system, state, efficiency, required, curve.best_flow, len(flows))


def point_at(
    system: System,
    state: State,
    efficiency: float | None,
    npsh_required: float | None,
    best_flow: float | None = None,
    crossings: int = 0,
) -> OperatingPoint:
    return OperatingPoint(
        state.corner,
        state,
        crossings=crossings,
        efficiency=efficiency,
        shaft_power=powers(system.conditions.density, state.pump_flow, state.pump_head, efficiency)[1],
        flow_ratio=duty.FLOW_RATIO(pump_flow=state.pump_flow, best_flow=best_flow) if best_flow else None,
        npsh_available=system.npsh_available(state),
        npsh_required=npsh_required,
        npsh_needed=None if npsh_required is None else system.npsh_needed(npsh_required),
    )


def powers(
    density: float, pump_flow: float, head: float, efficiency: float | None, step: Evaluate = quietly
) -> tuple[float | None, float | None]:
    """Water power and shaft power."""
    if head <= 0:
        return None, None
    water = step(duty.HYDRAULIC_POWER, density=density, pump_flow=pump_flow, pump_head=head)
    return water, step(duty.SHAFT_POWER, hydraulic_power=water, pump_efficiency=efficiency) if efficiency else None
