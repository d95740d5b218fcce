"""How do the pumps give each flow of the project's table?

A drive slows them. With no drive, they stop and start where a tank or a vessel takes up the difference.
In a closed zone they cannot stop, and ride back on their curve.
"""

from dataclasses import dataclass, field, replace
from typing import Literal

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.hydraulics.affinity import ratio_to_meet
from reportgen.project.sections.economics import Economics
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import OperatingPoint, operating_point, point_at

Control = Literal["drive", "switching", "curve"]
# A drive meets the design point itself to within this.
_FULL_SPEED = 1.002


@dataclass(frozen=True)
class PartLoad:
    flow: float
    hours: float
    # None where the pumps stop and start, or cannot give the flow, or the curve does not tell.
    point: OperatingPoint | None = None
    is_too_much: bool = False
    # Some pumps stop and start to give it, though others have drives.
    is_switched: bool = False


@dataclass(frozen=True)
class Demand:
    """The flows of a year, in the design corner."""

    system: System
    economics: Economics
    has_drive: bool
    _states: dict[tuple[Corner, float], State] = field(default_factory=dict, compare=False, repr=False)

    def control(self, curve: PumpCurve | None) -> Control:
        if self.has_drive and (curve is None or curve.speed):
            return "drive"
        return "switching" if self.system.free_outlets or self.system.waterway.pressure_vessel else "curve"

    def is_held(self, corner: Corner) -> bool:
        """A booster's zone takes no more water as the pressure of its supply rises, unless a vessel fills."""
        waterway = self.system.waterway
        is_boosting = not self.system.free_outlets and waterway.source.pressure.varies
        return is_boosting and corner.source_level == "max" and (self.has_drive or not waterway.pressure_vessel)

    def held(self, curve: PumpCurve, corner: Corner) -> OperatingPoint | None:
        """Each pump gives its share of the design flow. None where a drive stops it, since the supply is enough."""
        state = self._state(corner, self.system.share_of_design(corner))
        if state.pump_head <= 0 and self.control(curve) == "drive":
            return None
        return self._point(curve, state) or operating_point(self.system, curve, corner)

    def loads(self, curve: PumpCurve | None, greatest_flow: float) -> tuple[PartLoad, ...]:
        """`greatest_flow` is the station's, with all duty pumps at the design's speed."""
        reach, loads = 1 - self.system.waterway.criteria.flow_tolerance, []
        for period in self.economics.flow_duration:
            is_too_much = not at_most(period.flow * reach, greatest_flow)
            is_steady = not is_too_much and self.control(curve) != "switching"
            point = self._best(curve, min(period.flow, greatest_flow)) if is_steady else None
            loads.append(PartLoad(period.flow, period.hours, point, is_too_much))
        return tuple(loads)

    def outside_region(self, point: OperatingPoint | None) -> float:
        """How far, as a share of the best-efficiency flow."""
        least, most = self.system.waterway.criteria.region
        if point and point.groups:
            return max(map(self.outside_region, point.groups))
        return max(least - point.flow_ratio, point.flow_ratio - most, 0) if point and point.flow_ratio else 0

    def _best(self, curve: PumpCurve | None, flow: float) -> OperatingPoint | None:
        """Of the numbers of pumps that can give this flow, that which takes least power inside the preferred region."""
        counts = range(1, self.system.waterway.pumps.duty + 1)
        points = [point for running in counts if (point := self._point(curve, self._state(Corner(running), flow)))]

        def rank(point: OperatingPoint) -> tuple[bool, float]:
            return self.outside_region(point) > 1e-9, point.corner.pumps_running * (point.shaft_power or 1e12)

        return min(points, key=rank, default=None)

    def _state(self, corner: Corner, flow: float) -> State:
        if (corner, flow) not in self._states:
            self._states[corner, flow] = self.system.at(corner, flow)
        return self._states[corner, flow]

    def _point(self, curve: PumpCurve | None, state: State) -> OperatingPoint | None:
        system, pumps = self.system, self.system.waterway.pumps
        if curve is None:
            # Each pump is known to give its share of the design flow and of the design head, and no more.
            fits = at_most(state.pump_flow, system.design_pump_flow) and (
                pumps.sharing_head(state.corner.pumps_running) == pumps.sharing_head(pumps.duty)
            )
            return point_at(system, state, pumps.efficiency, None) if fits and self.has_drive else None
        if self.control(curve) == "drive":
            ratio = ratio_to_meet(curve.head, state.pump_flow, state.pump_head)
            if ratio is None or ratio > _FULL_SPEED:
                return None
        else:
            ratio, head = 1.0, curve.head.at(state.pump_flow)
            if head is None or head * _FULL_SPEED**2 < state.pump_head:
                return None
            state = system.with_pump_head(state, head)
        similar = state.pump_flow / ratio
        efficiency = curve.efficiency.at(similar) if curve.efficiency else pumps.efficiency
        required = curve.npshr.at(similar) if curve.npshr else None
        point = point_at(
            system, state, efficiency, required and required * ratio**2, curve.best_flow and curve.best_flow * ratio
        )
        return replace(point, speed=curve.speed and curve.speed * ratio) if self.control(curve) == "drive" else point


def check_part_loads(
    work: Working, demand: Demand, control: Control, has_curve: bool, loads: tuple[PartLoad, ...]
) -> None:
    def flows(some: list[PartLoad]) -> list[object]:
        return [Kind.FLOW.of(load.flow) for load in some]

    station = phrase("subject.station")
    unknown = [
        load for load in loads if not (load.point or load.is_too_much or load.is_switched or control == "switching")
    ]
    if unmet := [load for load in loads if load.is_too_much]:
        work.check("energy.demand", station, "fail", flows=flows(unmet))
    if unknown:
        work.check(
            "energy.demand", station, "not_checked", says="off_curve" if has_curve else "no_curve", flows=flows(unknown)
        )
    if outside := [load for load in loads if demand.outside_region(load.point) > 1e-9]:
        own = (each for load in outside if load.point for each in load.point.groups or (load.point,))
        worst = max(own, key=demand.outside_region)
        share, hours = (
            Kind.RATIO.maybe(worst.flow_ratio if worst else None),
            Kind.HOURS.of(sum(load.hours for load in outside)),
        )
        work.check("energy.demand", station, "warn", share, says=f"by_{control}", flows=flows(outside), hours=hours)
    if loads and not (unmet or unknown or outside):
        work.check("energy.demand", station, "pass")
