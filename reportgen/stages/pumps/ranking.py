"""A whole catalog tried on the station at once: which curves suit, in what order, and why the rest do not."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.pumps.doubts import doubts
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.physics.electrical.circuits import poles_for, usual_margin
from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.project.parts import Driver
from reportgen.stages.network.costing import Costing
from reportgen.stages.network.materials import greatest_shut_off_head
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.corners import Catalog, Points
from reportgen.stages.pumps.operation import GREATEST_EXCESS
from reportgen.stages.pumps.part_loads import Demand
from reportgen.stages.pumps.suitability import Suitability, may_have_two_eyes, suction_specific_speed
from reportgen.stages.pumps.switching import switch_band
from reportgen.stages.stage import Json

_TOLERANCE = 1e-7
# Only curves this near to suiting in the design corner are tried in the others.
_NEAR = 0.3
# Excursions from the region that differ by less than this are alike.
_EXCURSION_STEP = 0.05
# Of the design flow. A pump that gives more stays on its curve only because it is the wrong pump.
_FAR_TOO_LARGE = 1.5


@dataclass(frozen=True)
class Trial:
    """One curve in the design corner. `npsh_surplus` is the least over the corners tried."""

    curve: PumpCurve
    faults: tuple[Phrase, ...]
    # How far it is from suiting, as a sum of relative shortfalls.
    miss: float
    flow: float | None = None
    pump_head: float | None = None
    efficiency: float | None = None
    shaft_power: float | None = None
    flow_ratio: float | None = None
    npsh_surplus: float | None = None
    cost: float | None = None
    # Whether it has the data to be checked in every corner.
    is_proven: bool = False
    # The warnings that it would draw.
    cautions: tuple[Phrase, ...] = ()
    # Whether the pipes, a vessel, a well or the given motor would fail their checks with it.
    overloads: bool = False
    # How far it leaves the preferred region in its worst corner, as a share of the best-efficiency flow.
    excursion: float = 0.0

    @property
    def specific_energy(self) -> float | None:
        """At the shaft of one pump, for each m³ of the station's flow."""
        return self.shaft_power / self.flow if self.shaft_power and self.flow else None

    @property
    def identity(self) -> Json:
        return {"model": self.curve.model, "speed_rpm": self.curve.speed, "impeller_m": self.curve.impeller}

    @property
    def reason(self) -> Phrase:
        return phrase("common.list", items=self.faults)


@dataclass(frozen=True)
class Ranking:
    candidates: tuple[Trial, ...]
    # The nearest misses first.
    rejected: tuple[Trial, ...]
    by_cost: bool

    def with_models_left_out(self, catalog: Sequence[PumpCurve]) -> "Ranking":
        """Lists too each model that cannot be brought to the project's speed or impeller."""
        tried = {trial.curve.model for trial in (*self.candidates, *self.rejected)}
        left_out = {curve.model: curve for curve in catalog if curve.model not in tried}.values()
        fault = (phrase("rejected.out_of_reach"),)
        untried = [Trial(curve, fault, math.inf) for curve in left_out]
        return replace(self, rejected=(*self.rejected, *untried))

    def published(self, words: Wording) -> Json:
        """What `reportgen select --json` prints."""
        return {
            "ranked_by": "life_cycle_cost" if self.by_cost else "power",
            "candidates": [
                trial.identity
                | {
                    "flow_m3_s": trial.flow,
                    "pump_head_m": trial.pump_head,
                    "efficiency": trial.efficiency,
                    "shaft_power_w": trial.shaft_power,
                    "npsh_surplus_m": trial.npsh_surplus,
                    "life_cycle_cost": trial.cost,
                    "is_fully_checked": trial.is_proven,
                    "warnings": list(map(words.say, trial.cautions)),
                }
                for trial in self.candidates
            ],
            "rejected": [trial.identity | {"reason": words.say(trial.reason)} for trial in self.rejected],
        }


def rank(costing: Costing, curves: list[PumpCurve], duty: State, suitability: Suitability) -> Ranking:
    system, waterway = costing.system, costing.system.waterway
    design = Catalog(system, curves).points(system.design_corner)
    least, most = waterway.criteria.region
    is_outside = (design.flow_ratio < least - _NEAR) | (design.flow_ratio > most + _NEAR)
    near = np.flatnonzero((design.pump_flow > (1 - _NEAR) * duty.pump_flow) & ~is_outside).tolist()
    corners: dict[Corner, Points] = {}
    demand = Demand(system, costing.economics, costing.driver.starter == "vfd")
    if near:
        nearby = Catalog(system, [curves[at] for at in near])
        corners = {corner: nearby.points(corner) for corner in system.corners() if not demand.is_held(corner)}
    judge = _Judge(costing, corners, demand)
    station_flow = design.pump_flow * (system.duty_flow / duty.pump_flow)
    names = ("pump_head", "efficiency", "shaft_power", "flow_ratio", "npsh_surplus")
    columns = {"flow": station_flow} | {name: getattr(design, name).copy() for name in names}
    for points in corners.values():
        columns["npsh_surplus"][near] = np.fmin(columns["npsh_surplus"][near], points.npsh_surplus)

    trials, row_of = [], {at: row for row, at in enumerate(near)}
    for at, (curve, *row) in enumerate(zip(curves, *map(_listed, columns.values()), strict=True)):
        figures = dict(zip(columns, row, strict=True))
        flow, flow_ratio, npsh_surplus = figures["flow"], figures["flow_ratio"], figures["npsh_surplus"]
        found = [
            *_faults(system, curve, flow, flow_ratio, npsh_surplus),
            *_misfits(costing.driver, suitability, curve),
        ]
        if flow is None:
            reason = phrase("rejected.beyond_curve" if design.is_beyond_curve[at] else "rejected.no_flow")
            found.insert(0, (reason, 10 + _distance(curve, duty)))
        trial = Trial(curve, tuple(fault for fault, _ in found), sum(shortfall for _, shortfall in found), **figures)
        trials.append(trial if found else judge.judged(trial, row_of[at]))
    candidates = [trial for trial in trials if not trial.faults]
    by_cost = bool(candidates) and all(trial.cost for trial in candidates if trial.shaft_power)

    def order(trial: Trial) -> tuple[object, ...]:
        # Missing data is no reason to reject a pump, and no reason to prefer it to one that is shown to work.
        merit = (trial.cost if by_cost else trial.specific_energy) or math.inf
        return (
            trial.overloads,
            (trial.flow or 0) > _FAR_TOO_LARGE * system.duty_flow,
            not trial.is_proven,
            len(trial.cautions),
            math.ceil(trial.excursion / _EXCURSION_STEP),
            merit,
            trial.flow,
        )

    rejected = sorted((trial for trial in trials if trial.faults), key=lambda trial: trial.miss)
    return Ranking(tuple(sorted(candidates, key=order)), tuple(rejected), by_cost)


class _Judge:
    """Foresees what the later stages would say of a pump that suits."""

    def __init__(self, costing: Costing, corners: Mapping[Corner, Points], demand: Demand) -> None:
        self._costing, self._corners, self._waterway = costing, corners, costing.system.waterway
        self._demand, self._held = demand, list(filter(demand.is_held, costing.system.corners()))
        self._greatest_head = greatest_shut_off_head(costing.system)
        # A chosen cut-out is at its lowest for a pump with no head.
        self._narrowest_band = switch_band(costing.system, 0.0)

    def judged(self, trial: Trial, row: int) -> Trial:
        assert trial.flow
        overloads, (least, most) = tuple(self._overloads(trial.curve, row)), self._waterway.criteria.region
        held = [point for corner in self._held if (point := self._demand.held(trial.curve, corner))]
        ratios = [*self._known("flow_ratio", row), *(point.flow_ratio for point in held if point.flow_ratio)]
        is_held_on_curve = all(point.state for point in held)
        return replace(
            trial,
            cost=self._costing.of_pump(trial.curve.price, trial.flow, trial.shaft_power),
            is_proven=bool(trial.shaft_power and trial.flow_ratio)
            and is_held_on_curve
            and self._is_checked_in_each_corner(row),
            cautions=(*overloads, *self._cautions(trial.curve, trial.flow, row, ratios)),
            overloads=bool(overloads),
            excursion=max([0, *(max(least - ratio, ratio - most) for ratio in ratios)]),
        )

    def _known(self, name: str, row: int) -> list[float]:
        return [value for points in self._corners.values() if math.isfinite(value := float(getattr(points, name)[row]))]

    def _is_checked_in_each_corner(self, row: int) -> bool:
        has_npsh = len(self._known("npsh_surplus", row)) == len(self._known("pump_flow", row))
        return not any(self._known("is_beyond_curve", row)) and (has_npsh or self._waterway.pumps.level is None)

    def _overloads(self, curve: PumpCurve, row: int) -> Iterator[Phrase]:
        if (curve.shut_off_head or 0) > self._greatest_head:
            yield phrase("caution.pressure")
        if (band := self._narrowest_band) and (curve.shut_off_head or math.inf) < band.shut_off_needed:
            yield phrase("caution.cut_out")
        if (well := self._waterway.well) and (safe := well.allowed_flow):
            at_low_water = (each for corner, each in self._corners.items() if corner.source_level == "min")
            if any(points.pump_flow[row] > safe for points in at_low_water):
                yield phrase("caution.yield")
        power, rated = max(self._known("shaft_power", row), default=0), self._costing.driver.power
        if rated and power * (self._waterway.criteria.motor_margin or usual_margin(power)) > rated * (1 + _TOLERANCE):
            yield phrase("caution.motor")

    def _cautions(self, curve: PumpCurve, flow: float, row: int, ratios: list[float]) -> Iterator[Phrase]:
        pumps, (least, most) = self._waterway.pumps, self._waterway.criteria.region
        meant = [
            each for corner, each in self._corners.items() if corner.pumps_running >= pumps.sharing_head(pumps.duty)
        ]
        if any(math.isnan(points.pump_flow[row]) for points in meant):
            yield phrase("caution.off_curve")
        if outside := [ratio for ratio in ratios if not least <= ratio <= most]:
            yield phrase("caution.region", ratio=Kind.RATIO.of(max(outside, key=lambda ratio: abs(ratio - 1))))
        if any(self._demand.outside_region(load.point) > _TOLERANCE for load in self._demand.loads(curve, flow)):
            yield phrase("caution.part_load")
        if flow > (1 + GREATEST_EXCESS) * self._costing.system.duty_flow:
            yield phrase("caution.excess")
        if max(self._known("velocity_ratio", row)) > 1:
            yield phrase("caution.velocity")
        speed, limit = suction_specific_speed(curve, pumps.type) or 0, self._waterway.criteria.suction_specific_speed
        if speed > limit and not may_have_two_eyes(curve, pumps.type, speed, limit):
            yield phrase("caution.suction_speed")
        if doubts(curve.as_published):
            yield phrase("caution.curve")


def motor_speed(starter: str, curve: PumpCurve) -> float | None:
    """The speed that the motor must have on the mains. A drive slows it from the published one."""
    return curve.published_speed if starter == "vfd" else curve.speed


def _faults(
    system: System, curve: PumpCurve, flow: float | None, ratio: float | None, npsh_surplus: float | None
) -> Iterator[tuple[Phrase, float]]:
    criteria, share = system.waterway.criteria, Kind.RATIO.of
    least, most = criteria.region
    if flow is not None and (short := 1 - criteria.flow_tolerance - flow / system.duty_flow) > _TOLERANCE:
        yield phrase("rejected.duty", flow=Kind.FLOW.of(flow)), 3 * short
    if ratio is not None and (outside := max(1 - ratio / least if least else 0, 1 - most / ratio)) > _TOLERANCE:
        yield phrase("rejected.region", ratio=share(ratio)), outside
    if npsh_surplus is not None and npsh_surplus < -_TOLERANCE:
        yield phrase("rejected.npsh", gap=Kind.HEAD.of(-npsh_surplus)), -npsh_surplus / 8
    if curve.trim_ratio < criteria.least_trim:
        yield phrase("rejected.trim", ratio=share(curve.trim_ratio)), criteria.least_trim - curve.trim_ratio
    if curve.speed_ratio < criteria.least_speed:
        yield phrase("rejected.slow", ratio=share(curve.speed_ratio)), criteria.least_speed - curve.speed_ratio


def _misfits(driver: Driver, suitability: Suitability, curve: PumpCurve) -> Iterator[tuple[Phrase, float]]:
    if (speed := motor_speed(driver.starter, curve)) and driver.frequency:
        poles = poles_for(speed, driver.frequency)
        if poles is None or driver.poles not in (None, poles):
            yield phrase("rejected.speed", speed=Kind.SPEED.of(speed)), 1
    if misfit := suitability.misfit(curve):
        yield misfit, 1


def _distance(curve: PumpCurve, duty: State) -> float:
    """For a curve that never meets the system: how far its middle is from the duty."""
    middle = len(curve.head.flows) // 2
    flow, head = max(curve.head.flows[middle], 1e-9), max(curve.head.values[middle], 0.01)
    return abs(math.log(flow / duty.pump_flow)) + 2 * abs(math.log(head / max(duty.pump_head, 0.1)))


def _listed(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
