"""Steady flow in a prismatic open channel, under a sluice gate and through a hydraulic jump."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.terms import formulas_with

_SYMBOLS = {
    Kind.ANGLE: "half_angle:θ",
    Kind.AREA: "flow_area:A",
    Kind.DEPTH: """flow_depth:y bottom_width:b top_width:T wetted_perimeter:P flow_energy:E next_energy:E′ freeboard:F
        bank_height:h_b upstream_depth:y_0 tailwater_depth:y_t gate_opening:a gate_width:b_g jet_depth:y_1 jet_width:b_j
        sequent_depth:y_2 jump_loss:ΔE jet_fall:Δz""",
    Kind.LENGTH: "step_length:Δx jump_length:L_j",
    Kind.LEVEL: "bed_level:z_b",
    Kind.NUMBER: "side_slope:m bed_slope:S_0 friction_slope:S_f next_friction_slope:S′_f discharge_coefficient:C_d",
    Kind.VELOCITY: "jet_velocity:V_1",
}
formula = formulas_with(_SYMBOLS)

TRAPEZOID_AREA = formula("flow_area = (bottom_width + side_slope * flow_depth) * flow_depth", "geometry")
TRAPEZOID_PERIMETER = formula("wetted_perimeter = bottom_width + 2 * flow_depth * sqrt(1 + side_slope**2)", "geometry")
TRAPEZOID_WIDTH = formula("top_width = bottom_width + 2 * side_slope * flow_depth", "geometry")
CIRCLE_DEPTH = formula("flow_depth = bore * (1 - cos(radians(half_angle))) / 2", "geometry")
CIRCLE_AREA = formula(
    "flow_area = bore**2 * (pi * half_angle / 180 - sin(radians(half_angle)) * cos(radians(half_angle))) / 4",
    "geometry",
)
CIRCLE_PERIMETER = formula("wetted_perimeter = pi * bore * half_angle / 180", "geometry")
CIRCLE_WIDTH = formula("top_width = bore * sin(radians(half_angle))", "geometry")

UNIFORM_FLOW = formula(
    "flow = flow_area * (flow_area / wetted_perimeter)**(2 / 3) * sqrt(bed_slope) / manning_n", "manning"
)
CRITICAL_FLOW = formula("flow = sqrt(g * flow_area**3 / top_width)", "critical_flow")
VELOCITY = formula("velocity = flow / flow_area", "continuity")
FROUDE = formula("froude_number = velocity / sqrt(g * flow_area / top_width)", "definition")
FREEBOARD = formula("freeboard = bank_height - flow_depth", "geometry")

DEPTH_AT_SUMP = formula("flow_depth = source_level - bed_level", "geometry")
ENERGY = formula("flow_energy = flow_depth + velocity**2 / (2 * g)", "energy")
FRICTION_SLOPE = formula(
    "friction_slope = (manning_n * velocity)**2 / (flow_area / wetted_perimeter)**(4 / 3)", "manning"
)
STEP_LENGTH = formula(
    "step_length = (flow_energy - next_energy) / (bed_slope - (friction_slope + next_friction_slope) / 2)",
    "direct_step",
)

FREE_OPENING = formula(
    "gate_opening = flow / (discharge_coefficient * gate_width * sqrt(2 * g * upstream_depth))", "free_gate"
)
DROWNED_OPENING = formula(
    "gate_opening = flow / (discharge_coefficient * gate_width * sqrt(2 * g * (upstream_depth - tailwater_depth)))",
    "drowned_gate",
)
FREE_FLOW = formula(
    "flow = discharge_coefficient * gate_opening * gate_width * sqrt(2 * g * upstream_depth)", "free_gate"
)
DROWNED_FLOW = formula(
    "flow = discharge_coefficient * gate_opening * gate_width * sqrt(2 * g * (upstream_depth - tailwater_depth))",
    "drowned_gate",
)
GATE_JET = formula("jet_depth = 0.61 * gate_opening", "vena_contracta")

FALLING_JET = formula("jet_velocity = sqrt(velocity**2 + 2 * g * jet_fall)", "energy")
JET_DEPTH = formula("jet_depth = flow / (jet_width * jet_velocity)", "continuity")
JET_FROUDE = formula("froude_number = flow / (jet_width * jet_depth * sqrt(g * jet_depth))", "definition")
SEQUENT_DEPTH = formula("sequent_depth = jet_depth * (sqrt(1 + 8 * froude_number**2) - 1) / 2", "belanger")
JUMP_LOSS = formula("jump_loss = (sequent_depth - jet_depth)**3 / (4 * jet_depth * sequent_depth)", "energy")
JUMP_LENGTH = formula("jump_length = 6 * sequent_depth", "program_rule")

_STEPS = 12
# A backwater curve only nears its limit, so it is taken to end within this share of it.
_NEAR_ENOUGH = 0.01


class Wetted(NamedTuple):
    area: float
    perimeter: float
    top_width: float


@dataclass(frozen=True)
class Trapezoid:
    """A rectangle has no side slope."""

    bottom_width: float
    side_slope: float
    crown = math.inf

    def wetted(self, depth: float, step: Evaluate = quietly) -> Wetted:
        sizes = {"bottom_width": self.bottom_width, "side_slope": self.side_slope, "flow_depth": depth}
        return Wetted(*(step(each, **sizes) for each in (TRAPEZOID_AREA, TRAPEZOID_PERIMETER, TRAPEZOID_WIDTH)))


@dataclass(frozen=True)
class Circle:
    crown: float

    def wetted(self, depth: float, step: Evaluate = quietly) -> Wetted:
        sizes = {"bore": self.crown, "half_angle": math.degrees(math.acos(1 - 2 * depth / self.crown))}
        step(CIRCLE_DEPTH, **sizes)
        return Wetted(*(step(each, **sizes) for each in (CIRCLE_AREA, CIRCLE_PERIMETER, CIRCLE_WIDTH)))


class Station(NamedTuple):
    """One section of a backwater curve, so far upstream of the channel's end."""

    distance: float
    depth: float
    velocity: float
    energy: float
    friction_slope: float


@dataclass(frozen=True)
class Reach:
    shape: Trapezoid | Circle
    slope: float
    manning_n: float
    flow: float

    def uniform_flow(self, depth: float, step: Evaluate = quietly) -> float:
        area, perimeter, _ = self.shape.wetted(depth, step)
        return step(
            UNIFORM_FLOW, flow_area=area, wetted_perimeter=perimeter, bed_slope=self.slope, manning_n=self.manning_n
        )

    def critical_flow(self, depth: float, step: Evaluate = quietly) -> float:
        area, _, width = self.shape.wetted(depth, step)
        return step(CRITICAL_FLOW, flow_area=area, top_width=width)

    def normal_depth(self) -> float | None:
        """None in a pipe that cannot carry the flow when full: the little more that it carries near its crown is lost
        to the first wave that touches it."""
        if self.shape.crown < math.inf and self.uniform_flow(self.shape.crown) < self.flow:
            return None
        return self._depth_that_gives(self.uniform_flow)

    def critical_depth(self) -> float:
        return self._depth_that_gives(self.critical_flow)

    def _depth_that_gives(self, flow_at: Callable[[float], float]) -> float:
        return _boundary(lambda depth: flow_at(depth) < self.flow, 0.0, min(self.shape.crown, 1e4))

    def station(self, depth: float, step: Evaluate = quietly) -> Station:
        area, perimeter, _ = self.shape.wetted(depth)
        velocity = step(VELOCITY, flow=self.flow, flow_area=area)
        energy = step(ENERGY, flow_depth=depth, velocity=velocity)
        slope = step(
            FRICTION_SLOPE, manning_n=self.manning_n, velocity=velocity, flow_area=area, wetted_perimeter=perimeter
        )
        return Station(0.0, depth, velocity, energy, slope)

    def step_length(self, below: Station, above: Station, step: Evaluate = quietly) -> float:
        return step(
            STEP_LENGTH,
            flow_energy=below.energy,
            next_energy=above.energy,
            bed_slope=self.slope,
            friction_slope=below.friction_slope,
            next_friction_slope=above.friction_slope,
        )

    def backwater(self, depth: float, limit: float, length: float) -> list[Station]:
        """By the direct step, upstream from `depth` towards `limit`, until that or the channel's head is reached."""
        gap = depth - limit
        if abs(gap) <= _NEAR_ENOUGH * limit:
            return [self.station(depth)]

        def curve(share_left: float) -> list[Station]:
            # The steps shrink as the limit nears, where a little depth takes a great length.
            stations = [self.station(limit + gap * share_left ** (at / _STEPS)) for at in range(_STEPS + 1)]
            placed = stations[:1]
            for below, above in pairwise(stations):
                placed.append(above._replace(distance=placed[-1].distance + self.step_length(below, above)))
            return placed

        least = _NEAR_ENOUGH * limit / abs(gap)
        if curve(least)[-1].distance <= length:
            return curve(least)
        return curve(_boundary(lambda share: curve(share)[-1].distance > length, least, 1.0))


def _boundary(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Where a condition that holds at `low` stops holding. Neither end is tried, since a section may have no width."""
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
