"""What must an offered pump guarantee? The design's figures, rounded as a tender prints them.

They are rounded in the units of display, so they are not part of results.json.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.formatting import decimals_for
from reportgen.core.units import INCH, Kind, UnitSystem
from reportgen.core.working import at_most
from reportgen.physics.electrical.circuits import SYNCHRONOUS_SPEED
from reportgen.physics.hydraulics.affinity import ratio_to_meet
from reportgen.physics.tabulated import next_rating
from reportgen.stages.network.system import System
from reportgen.stages.pumps.ranking import motor_speed
from reportgen.stages.results import Results

HEAD_TOLERANCE = 0.01
_ORDINARY_SUCTION = 200e3
_FLOW_SHARES = (0.0, 0.5, 0.75, 1.0, 1.25, 1.5)
# Each PN, and the round rating in psi that covers it.
FLANGE_CLASSES: dict[float, int] = {10: 150, 16: 250, 25: 400, 40: 600, 63: 1000, 100: 1500}
_GAUGE_RANGES = {
    "si": (100, 160, 250, 400, 600, 1000, 1600, 2500, 4000, 6000, 10000),
    "us": (15, 30, 60, 100, 160, 200, 300, 400, 600, 1000, 1500),
}


@dataclass(frozen=True)
class SystemRow:
    pumps_running: int
    pump_flow: float
    least_head: float
    least_head_at_low_water: float
    greatest_head: float
    greatest_npshr: float | None


@dataclass(frozen=True)
class Requirements:
    """Each is for one pump. None is a figure that the design does not settle, and the tender then asks for it."""

    # In some types, the number of stages is the manufacturer's choice.
    is_single_stage: bool
    flow: float
    head: float
    # Of all the pumps that the water passes through.
    station_head: float
    efficiency: float | None
    npshr: float | None
    head_range: tuple[float, float] | None
    system: tuple[SystemRow, ...]
    flange_class: float | None
    # The most that the pipes, the valves and any vessel can take.
    shut_off_head: float | None
    casing_test_pressure: float
    # Only where it is more than any pump's seal takes.
    suction_pressure: float | None
    gauge_range: float | None
    priming_flow: float | None
    speed: float | None
    motor_current: float | None
    breaking_capacity: float | None
    dial: float
    suction_gauge_range: float | None
    # Whether the design's own pump stays on its curve in every corner.
    meets_every_corner: bool
    soil_bearing: float | None
    hoist: float | None


def _greatest_shut_off_head(results: Results, flange_class: float | None) -> float | None:
    system, transient = results.system, results.transient
    if not results.motor:
        return None
    pipes = [results.pressure.pipes[pipe.name] for pipe in system.under_pressure if system.feels_pumps(pipe)]
    ratings = [(rating, each.level) for each in pipes for rating in (each.allowed, flange_class and 1e5 * flange_class)]
    if transient and transient.gas_volume and transient.vessel_level is not None:
        ratings.append((results.pressure.highest_in_main.greatest_in_service, transient.vessel_level))
    for subject in results.project.subjects:
        ratings += own(results) if (own := subject.declares("tender", "ratings", is_optional=True)) else ()
    if not (grades := [level + system.conditions.head_of(rating) for rating, level in ratings if rating]):
        return None
    pumps = system.waterway.pumps
    head = (min(grades) - system.still_grade("max")) / pumps.sharing_head(pumps.duty)
    designed = results.curve.shut_off_head if results.curve else None
    options = [rounded(head, Kind.HEAD, results.project.project.units, decimals, math.floor) for decimals in (0, 1)]
    # Where the design's own pump sets a rating, the limit must not round to below that pump.
    found = next((each for each in options if at_most(designed or 0, each)), None)
    return found or rounded(head, Kind.HEAD, results.project.project.units, 1, math.ceil)


def set_requirements(results: Results) -> Requirements:
    project, system, curve, operation = results.project, results.system, results.curve, results.operation
    npsh, motor, panel, thrust = results.npsh, results.motor, results.panel, results.thrust
    design, units = operation.design, project.project.units
    assert design.state
    flow, head = _guarantee(design.state.pump_flow, design.state.pump_head, curve, units)
    efficiency = (curve.efficiency.at(flow) if curve and curve.efficiency else None) or design.efficiency
    if project.starter == "vfd" and curve and curve.efficiency and efficiency:
        # The clauses apply at the speed that meets the guarantee point, where the efficiency may be lower.
        ratio = min(ratio_to_meet(curve.head, flow, head) or 1, 1)
        efficiency = min(efficiency, curve.efficiency.at(flow / ratio) or efficiency)
    own_npshr = (curve.npshr.at(flow) if curve and curve.npshr else None) or design.npsh_required
    npshr = None
    if npsh and npsh.allowed and npsh.allowed > 0:
        options = [rounded(npsh.allowed, Kind.HEAD, units, decimals, math.floor) for decimals in (1, 2, 3)]
        npshr = next((option for option in options if option and at_most(own_npshr or 0, option)), options[0])

    # A pump that just meets the guarantee runs lower than the design's own.
    easiest = system.at_pump_flow(system.easiest_corner(system.design_corner), flow).pump_head
    heads = [each for each in (head, easiest, *(point.head for point in operation.points)) if each and each > 0]
    head_range = None
    if heads and max(heads) - min(heads) > 0.01 * head:
        low = rounded(min(heads), Kind.HEAD, units, 1, math.floor)
        high = rounded(max(heads), Kind.HEAD, units, 1, math.ceil)
        head_range = (low, high) if low < high else None

    current, synchronous = (motor.full_load_current, motor.synchronous_speed) if motor else (None, None)
    lift, priming_flow = (npsh.lift, npsh.priming_flow) if npsh else (None, None)
    at_pump = results.pressure.at_pump
    # In series, the last pump draws from all the others.
    before = (project.pumps.sharing_head(project.pumps.duty) - 1) * (max(curve.head.values) if curve else 1.3 * head)
    flooded = 0 if lift is None else project.source.level.max - system.levels.pump
    at_inlet = max(system.conditions.unit_weight * (flooded + before) + project.source.pressure.max, 0)
    casing = 1.5 * at_pump.greatest_in_service
    stages = curve.stages if curve and results.pump_type == curve.pump_type else None
    bearing = max(block.soil_bearing or 0 for block in thrust.blocks) if thrust and thrust.concrete else None
    flange_class = next_rating(FLANGE_CLASSES, results.pressure.highest.greatest_in_service / 1e5)
    return Requirements(
        is_single_stage=stages == 1 and results.pump_type in ("end_suction", "split_case", "submersible"),
        flow=flow,
        head=head,
        station_head=head * project.pumps.sharing_head(project.pumps.duty),
        efficiency=rounded(efficiency, Kind.RATIO, units, 0, math.floor) if efficiency else None,
        npshr=npshr,
        head_range=head_range,
        system=_system_rows(system, flow, units),
        flange_class=flange_class,
        shut_off_head=_greatest_shut_off_head(results, flange_class),
        casing_test_pressure=rounded(casing, Kind.PRESSURE, units, -2 if units == "si" else -1, math.ceil),
        suction_pressure=rounded(at_inlet, Kind.PRESSURE, units, -1, math.ceil)
        if at_inlet > _ORDINARY_SUCTION and not results.is_submerged
        else None,
        gauge_range=_gauge(at_pump.shut_off or 1.3 * at_pump.working, units),
        priming_flow=rounded(priming_flow, Kind.FLOW, units, 0, math.ceil) if priming_flow else None,
        speed=synchronous or _synchronous_above(motor_speed(project.starter, curve) if curve else None),
        motor_current=rounded(current, Kind.CURRENT, units, decimals_for(current, 3), math.ceil) if current else None,
        breaking_capacity=(panel.rating("breaking_capacity") if panel else None) or project.panels.breaking_capacity,
        dial=0.1 if units == "si" else 4 * INCH,
        suction_gauge_range=_gauge(at_inlet + 100e3, units),
        meets_every_corner=all(point.state and not point.speed for point in operation.points),
        soil_bearing=bearing or None,
        hoist=results.building.hoist if results.building else None,
    )


def _gauge(reading: float, units: UnitSystem) -> float | None:
    """A gauge lasts when it works in the lower three quarters of its dial."""
    dial = next_rating(_GAUGE_RANGES[units], Kind.PRESSURE.shown(reading / 0.75, units))
    return Kind.PRESSURE.stored(dial, units) if dial else None


def _synchronous_above(speed: float | None) -> float | None:
    """On a supply of either frequency, so that a maker's slightly faster motor is not shut out."""
    speeds = [SYNCHRONOUS_SPEED(frequency=hertz, poles=poles) for hertz in (50, 60) for poles in range(2, 26, 2)]
    return (next_rating(speeds, speed) or speed) if speed else None


def _guarantee(flow: float, head: float, curve: PumpCurve | None, units: UnitSystem) -> tuple[float, float]:
    """The design point to three figures, or to four where the design's own pump would miss it at three."""

    def to_figures(value: float, kind: Kind, figures: int, how: Callable[[float], float] = round) -> float:
        return rounded(value, kind, units, decimals_for(kind.shown(value, units), figures), how)

    options = [(to_figures(flow, Kind.FLOW, figures), to_figures(head, Kind.HEAD, figures)) for figures in (3, 4)]
    if curve is None:
        return options[0]
    for option_flow, option_head in options:
        if at_most((1 - HEAD_TOLERANCE) * option_head, curve.head.at(option_flow) or 0):
            return option_flow, option_head
    # On steep curves, the 0.5 % of flow that pump.duty forgives can be more than 1 % of head.
    reach = (curve.head.at(options[1][0]) or 0) / (1 - HEAD_TOLERANCE)
    return (options[1][0], to_figures(reach, Kind.HEAD, 4, math.floor)) if reach > 0.97 * head else options[0]


def rounded(value: float, kind: Kind, units: UnitSystem, decimals: int, how: Callable[[float], float]) -> float:
    scale = 10.0**decimals
    return kind.stored(how(round(kind.shown(value, units) * scale, 6)) / scale, units)


def _system_rows(system: System, flow: float, units: UnitSystem) -> tuple[SystemRow, ...]:
    rows = []
    for pumps in system.extremes:
        for share in _FLOW_SHARES:
            hardest = system.at_pump_flow(pumps, share * flow)
            easiest = system.at_pump_flow(system.easiest_corner(pumps), share * flow)
            low_water = system.at_pump_flow(replace(easiest.corner, source_level="min"), share * flow)
            # A control valve lets no more than its setting pass, so the system curve ends there.
            if share > 1 and any(valve.is_forced_open for valve in hardest.valves.values()):
                break
            available = system.npsh_available(low_water)
            allowed = None if available is None or not share else max(system.npsh_allowed(available), 0)
            npshr = None if allowed is None else rounded(allowed, Kind.HEAD, units, 2, math.floor)
            rows.append(
                SystemRow(
                    pumps.all_running, share * flow, easiest.pump_head, low_water.pump_head, hardest.pump_head, npshr
                )
            )
    return tuple(rows)
