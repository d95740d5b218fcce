"""A whole catalog tried on the station at once: which curves suit, in what order, and why the rest do not."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.physics.electrical.circuits import poles_for
from reportgen.physics.hydraulics.curve_batch import Array, CurveBatch
from reportgen.physics.hydraulics.duty import HYDRAULIC_POWER, NPSH_NEEDED
from reportgen.project.parts import Driver, Waterway
from reportgen.stages.network.costing import Costing
from reportgen.stages.network.system import Corner, State, System
from reportgen.stages.stage import Json

_TOLERANCE = 1e-7
# Only curves this near to suiting in the design corner are tried in the others.
_NEAR = 0.3
# A submersible pump may have the hydraulics of any of these, so that type shuts none of them out.
_EXCLUSIVE_TYPES = ("end_suction", "split_case", "multistage")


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
                }
                for trial in self.candidates
            ],
            "rejected": [trial.identity | {"reason": words.say(trial.reason)} for trial in self.rejected],
        }


def rank(costing: Costing, curves: list[PumpCurve], duty: State, wanted_type: str | None) -> Ranking:
    system, waterway = costing.system, costing.system.waterway
    head, efficiency, npshr = (
        CurveBatch.of([getattr(curve, name) for curve in curves]) for name in ("head", "efficiency", "npshr")
    )
    grid = _flow_grid(system, float(np.nanmax(head.flows)))
    system_head, available = _tabulated(system, system.design_corner, grid)
    pump_flow, beyond = head.crossing(system_head)
    heads, efficiencies = system_head(pump_flow), efficiency.at(pump_flow)
    water_power = HYDRAULIC_POWER.on_arrays(density=system.conditions.density, pump_flow=pump_flow, pump_head=heads)
    power = water_power / np.where((efficiencies > 0) & (heads > 0), efficiencies, np.nan)
    ratio = pump_flow / np.array([curve.best_flow or np.nan for curve in curves])
    surplus = _npsh_surplus(system, npshr.at(pump_flow), available(pump_flow))
    proven = np.isfinite(power) & np.isfinite(ratio) & (np.isfinite(surplus) | (waterway.pumps.level is None))

    least, most = waterway.criteria.region
    near = np.flatnonzero(
        (pump_flow > (1 - _NEAR) * duty.pump_flow) & ~(ratio < least - _NEAR) & ~(ratio > most + _NEAR)
    )
    near_head, near_npshr = head.rows(near), npshr.rows(near)
    for corner in system.corners()[1:] if len(near) else ():
        corner_head, available = _tabulated(system, corner, grid)
        flows, off_curve = near_head.crossing(corner_head)
        here = _npsh_surplus(system, near_npshr.at(flows), available(flows))
        surplus[near] = np.fmin(surplus[near], here)
        proven[near] &= ~off_curve & (np.isfinite(here) | np.isnan(flows) | (waterway.pumps.level is None))

    station_flow = pump_flow * (duty.flow / duty.pump_flow)
    columns = {"flow": station_flow, "pump_head": heads, "efficiency": efficiencies, "shaft_power": power}
    columns |= {"flow_ratio": ratio, "npsh_surplus": surplus}
    trials, rows = [], zip(curves, beyond.tolist(), proven.tolist(), *map(_listed, columns.values()), strict=True)
    for curve, is_beyond, is_proven, *row in rows:
        figures = dict(zip(columns, row, strict=True))
        flow, flow_ratio, npsh_surplus = figures["flow"], figures["flow_ratio"], figures["npsh_surplus"]
        found = [
            *_faults(waterway, curve, flow, flow_ratio, npsh_surplus),
            *_misfits(costing.driver, wanted_type, curve),
        ]
        if flow is None:
            reason = phrase("rejected.beyond_curve" if is_beyond else "rejected.no_flow")
            found.insert(0, (reason, 10 + _distance(curve, duty)))
        cost = None if found else costing.of_pump(curve.price, flow, figures["shaft_power"])
        faults, miss = tuple(fault for fault, _ in found), sum(shortfall for _, shortfall in found)
        trials.append(Trial(curve, faults, miss, **figures, cost=cost, is_proven=is_proven))
    candidates = [trial for trial in trials if not trial.faults]
    by_cost = bool(candidates) and all(trial.cost for trial in candidates if trial.shaft_power)
    # Missing data is no reason to reject a pump, and no reason to prefer it to one that is shown to work.
    candidates.sort(
        key=lambda trial: (not trial.is_proven, (trial.cost if by_cost else trial.shaft_power) or math.inf, trial.flow)
    )
    return Ranking(
        tuple(candidates),
        tuple(sorted((trial for trial in trials if trial.faults), key=lambda trial: trial.miss)),
        by_cost,
    )


def motor_speed(starter: str, curve: PumpCurve) -> float | None:
    """The speed that the motor must have on the mains. A drive slows it from the published one."""
    return curve.published_speed if starter == "vfd" else curve.speed


def _faults(
    waterway: Waterway, curve: PumpCurve, flow: float | None, ratio: float | None, npsh_surplus: float | None
) -> Iterator[tuple[Phrase, float]]:
    criteria, share = waterway.criteria, Kind.RATIO.of
    least, most = criteria.region
    if flow is not None and (short := 1 - criteria.flow_tolerance - flow / waterway.design_flow) > _TOLERANCE:
        yield phrase("rejected.duty", flow=Kind.FLOW.of(flow)), 3 * short
    if ratio is not None and (outside := max(1 - ratio / least if least else 0, 1 - most / ratio)) > _TOLERANCE:
        yield phrase("rejected.region", ratio=share(ratio)), outside
    if npsh_surplus is not None and npsh_surplus < -_TOLERANCE:
        yield phrase("rejected.npsh", gap=Kind.HEAD.of(-npsh_surplus)), -npsh_surplus / 8
    if curve.trim_ratio < criteria.least_trim:
        yield phrase("rejected.trim", ratio=share(curve.trim_ratio)), criteria.least_trim - curve.trim_ratio
    if curve.speed_ratio < criteria.least_speed:
        yield phrase("rejected.slow", ratio=share(curve.speed_ratio)), criteria.least_speed - curve.speed_ratio


def _misfits(driver: Driver, wanted_type: str | None, curve: PumpCurve) -> Iterator[tuple[Phrase, float]]:
    if (speed := motor_speed(driver.starter, curve)) and driver.frequency:
        poles = poles_for(speed, driver.frequency)
        if poles is None or driver.poles not in (None, poles):
            yield phrase("rejected.speed", speed=Kind.SPEED.of(speed)), 1
    if curve.pump_type in _EXCLUSIVE_TYPES and wanted_type in _EXCLUSIVE_TYPES and curve.pump_type != wanted_type:
        yield phrase("rejected.type", type=phrase(f"pump_type.{curve.pump_type}")), 1


def _distance(curve: PumpCurve, duty: State) -> float:
    """For a curve that never meets the system: how far its middle is from the duty."""
    middle = len(curve.head.flows) // 2
    flow, head = max(curve.head.flows[middle], 1e-9), max(curve.head.values[middle], 0.01)
    return abs(math.log(flow / duty.pump_flow)) + 2 * abs(math.log(head / max(duty.pump_head, 0.1)))


def _flow_grid(system: System, greatest: float) -> Array:
    """Close round the design flow, where the choice is made, and exact at the least flow that passes."""
    design = system.design_pump_flow
    far = 3.2 * 2 ** np.arange(max(math.ceil(math.log2(greatest / design / 3.2)), 0) + 1)
    shares = np.concatenate(
        [[0, 0.1, 0.25, 1 - system.waterway.criteria.flow_tolerance], 1.1 ** np.arange(-9, 11), far]
    )
    return np.asarray(design * np.unique(shares.round(12)))


def _tabulated(
    system: System, corner: Corner, grid: Array
) -> tuple[Callable[[Array], Array], Callable[[Array], Array]]:
    """The head asked of one pump, and the NPSH available, against its flow."""
    states = [system.at_pump_flow(corner, flow) for flow in grid.tolist()]
    head = CubicSpline(grid, [state.pump_head for state in states])
    if system.waterway.pumps.level is None:
        return head, lambda flows: np.full_like(flows, np.nan)
    return head, CubicSpline(grid, [system.npsh_available(state) or 0 for state in states])


def _npsh_surplus(system: System, required: Array, available: Array) -> Array:
    return available - NPSH_NEEDED.on_arrays(npsh_required=required, **system.npsh_criteria)


def _listed(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
