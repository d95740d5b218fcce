"""Valves that shut or throttle by themselves: when each does so, and what size and duty it has."""

from typing import Literal, NamedTuple

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

Status = Literal["open", "regulating", "closed"]
# The head at its link's end, the head at its start, or its flow.
Held = Literal["end", "start", "flow"]

# A flow and a head below which a valve is left as it is, so that it does not chatter.
_BACKFLOW, _HEAD = 1e-9, 1e-6

formula = formulas_with({Kind.DIAMETER: "valve_bore:d_v", Kind.HEAD: "head_drop:ΔH_v"})
CAVITATION_INDEX = formula(
    "cavitation_index = (atmospheric_pressure + outlet_pressure - vapour_pressure) / (density * g * head_drop)",
    "definition",
)
FLOW_COEFFICIENT = formula("flow_coefficient = 3600 * flow * sqrt(100 / (g * head_drop))", "flow_coefficient")
VALVE_VELOCITY = formula("velocity = 4 * flow / (pi * valve_bore**2)", "continuity")


class Valve(NamedTuple):
    """All that acts by itself on one link. With nothing `held`, it is a check valve."""

    is_one_way: bool
    # The fall of head that opens it.
    opening_head: float = 0.0
    held: Held | None = None
    setting: float = 0.0


def next_status(valve: Valve, now: Status, heads: tuple[float, float], flow: float, loss: float) -> Status:
    """How it should stand, once the network is solved with it as it is `now`. `loss` is its link's, wide open."""
    start, end = heads
    # How far what it holds is past its setting, on the side that shuts it.
    excess = {"end": end - valve.setting, "start": valve.setting - start}.get(valve.held or "")
    if now == "closed":
        is_pushed = start - end > valve.opening_head + _HEAD
        return "open" if is_pushed and (excess is None or excess < -_HEAD) else "closed"
    if valve.is_one_way and flow < -_BACKFLOW:
        return "closed"
    if now == "regulating":
        return "open" if start - end < loss - _HEAD else now
    if valve.held == "flow":
        return "regulating" if flow > valve.setting * (1 + 1e-9) else now
    return "regulating" if excess is not None and excess > _HEAD else now
