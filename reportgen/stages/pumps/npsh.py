"""Will the pump cavitate, and can it be primed?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most, quietly
from reportgen.physics.civil.sump import PRIMING_FLOW
from reportgen.physics.hydraulics import duty as formulas
from reportgen.physics.hydraulics.affinity import US_SUCTION_SPEED
from reportgen.physics.hydraulics.curves import Curve
from reportgen.project.topology import SOURCE
from reportgen.stages.installation.installation import Installation
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import OperatingPoint, point_at
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.suitability import may_have_two_eyes, suction_specific_speed
from reportgen.stages.stage import Json, Stage, note_defaults

_PUMP = phrase("subject.pump")
PRIMING_TIME = 300.0


@dataclass(frozen=True)
class Npsh(Stage):
    # The point with least to spare; the design point where there is no curve.
    worst: OperatingPoint | None
    # Height of the pump over the lowest water. Negative on a flooded suction.
    lift: float | None
    # How high a priming set must draw the water: to the pump, or to a crest before it.
    priming_lift: float | None
    greatest_lift: float | None
    # The most NPSHr that keeps the margin at the design point.
    allowed: float | None
    suction_speed: float | None
    priming_flow: float | None = None

    @property
    def shows_lift(self) -> bool:
        """It tells nothing about a pump under water, or on a supply under pressure."""
        return any(step.formula is formulas.SUCTION_LIFT for step in self.working.steps)

    @property
    def needs_priming(self) -> bool:
        return self.priming_lift is not None

    def published(self) -> Json:
        return {
            "design": {"max_suction_lift_m": self.greatest_lift},
            "pump": {"suction_specific_speed": self.suction_speed},
        }


def status_of(point: OperatingPoint) -> Status:
    if point.npsh_available is None or point.npsh_needed is None:
        return "not_checked"
    return "pass" if at_most(point.npsh_needed, point.npsh_available) else "fail"


def check_npsh(system: System, installation: Installation, curve: PumpCurve | None, operation: Operation) -> Npsh:
    work, waterway, design = Working(), system.waterway, operation.design
    assert design.state
    step = work.about("npsh.design", operation.subject(design))
    greatest_lift = allowed = None
    if waterway.pumps.level is not None or design.npsh_required is not None:
        pressure_head = system.pressure_head(design.state, work.about("npsh"))
        if not system.pipework.suction:
            work.assume("no_suction_pipe")
        if (available := system.npsh_available(design.state, step)) is not None:
            note_defaults(work, waterway, "criteria.npsh_margin", "criteria.npsh_ratio")
            allowed = system.npsh_allowed(available, step)
        if design.npsh_required is not None:
            may_lift = not (installation.is_submerged or waterway.well or waterway.source.pressure.max > 0)
            greatest_lift = (step if may_lift else quietly)(
                formulas.SUCTION_LIFT,
                pressure_head=pressure_head,
                suction_loss=design.state.suction_loss,
                npsh_required=design.npsh_required,
            )
    if waterway.pumps.level is None:
        work.lacks("npsh.margin", _PUMP, "pumps.level")
        suction_speed = _check_suction_speed(work, system, installation, curve)
        priming_lift = _check_priming(work, system, installation, operation)
        return Npsh(work.record(), None, None, priming_lift, greatest_lift, None, suction_speed)

    worst = _check_margin(work, system, operation, allowed)
    if curve and curve.npshr:
        _check_curve_end(work, system, curve.npshr, operation)
    suction_speed = _check_suction_speed(work, system, installation, curve)
    lift = waterway.pumps.level - waterway.low_water
    priming_lift = _check_priming(work, system, installation, operation)
    priming_flow = _priming_flow(work, system, priming_lift) if priming_lift else None
    return Npsh(work.record(), worst, lift, priming_lift, greatest_lift, allowed, suction_speed, priming_flow)


def _check_suction_speed(
    work: Working, system: System, installation: Installation, curve: PumpCurve | None
) -> float | None:
    step, most = work.about("suction_speed"), system.waterway.criteria.suction_specific_speed
    if curve is None or (value := suction_specific_speed(curve, installation.pump_type, step)) is None:
        return None
    if not at_most(value, most) and may_have_two_eyes(curve, installation.pump_type, value, most):
        work.assume("eyes_unknown")
        return value
    note_defaults(work, system.waterway, "criteria.suction_specific_speed")
    us, us_limit = step(US_SUCTION_SPEED, suction_speed=value), US_SUCTION_SPEED(suction_speed=most)
    work.check_at_most("pump.suction_speed", _PUMP, Kind.NUMBER, value, most, "warn", us=us, us_limit=us_limit)
    return value


def _check_priming(work: Working, system: System, installation: Installation, operation: Operation) -> float | None:
    low_water, suction, pump = system.waterway.low_water, system.pipework.suction, installation.levels.pump
    flooded_to = low_water + max(system.conditions.head_of(system.waterway.source.pressure.min), 0)
    if any(item.standard == "air_valve" for pipe in suction for item in pipe.fittings):
        highest = max([pump, *(point.level for pipe in suction for point in pipe.profile)])
        if any(state.grades[SOURCE] - state.suction_loss < highest for state in operation.states):
            work.check("pump.priming", _PUMP, "fail", says="air_valve")
    points = [(point.level, point.chainage, pipe) for pipe in suction for point in pipe.profile]
    level, chainage, pipe = max(points, key=lambda each: each[0], default=(pump, 0.0, None))
    # Air leaves through the pump, unless the pipe stands more than its bore above it.
    if pipe and level > max(flooded_to, pump + pipe.bore):
        subject = phrase("subject.at_chainage", pipe=pipe.name, chainage=Kind.LENGTH.of(chainage))
        work.check("pump.priming", subject, "warn", says="crest", lift=Kind.HEAD.of(level - low_water))
        return level - low_water
    if installation.is_submerged or pump <= flooded_to:
        return None
    has_foot_valve = any(item.shape == "foot_valve" for pipe in suction for item in pipe.fittings)
    status: Status = "pass" if has_foot_valve else "warn"
    says = "sewage" if system.waterway.is_sewage and not has_foot_valve else None
    work.check("pump.priming", _PUMP, status, says=says, lift=Kind.HEAD.of(pump - low_water))
    return pump - low_water


def _priming_flow(work: Working, system: System, lift: float) -> float | None:
    conditions, volume = system.conditions, sum(pipe.volume for pipe in system.pipework.suction)
    if not volume or lift >= conditions.head_of(conditions.atmospheric_pressure - conditions.vapour_pressure):
        return None
    return work.about("priming")(
        PRIMING_FLOW,
        air_volume=volume,
        atmospheric_pressure=conditions.atmospheric_pressure,
        density=conditions.density,
        lift=lift,
        priming_time=PRIMING_TIME,
    )


def _check_curve_end(work: Working, system: System, npshr: Curve, operation: Operation) -> None:
    """A pump that runs past its last published NPSHr passes through it, and needs more still."""
    flow, required = npshr.points[-1]
    past = [point for point in operation.points if point.miss == "beyond_curve" or (point.pump_flow or 0) > flow]
    at_end = [(point_at(system, system.at_pump_flow(point.corner, flow), None, required), point) for point in past]
    if failing := [(end, point) for end, point in at_end if status_of(end) == "fail"]:
        end = min((end for end, _ in failing), key=lambda each: each.npsh_surplus or 0)
        subject = operation.subject(*[point for _, point in failing])
        heads = Kind.HEAD.maybe(end.npsh_available), Kind.HEAD.maybe(end.npsh_needed)
        work.check("npsh.margin", subject, "fail", *heads, says="at_curve_end")


def _check_margin(work: Working, system: System, operation: Operation, allowed: float | None) -> OperatingPoint | None:
    known = [point for point in operation.every_point if point.npsh_surplus is not None and operation.points]
    # With no curve, only the design point has an NPSHr.
    unknown = [
        point
        for point in operation.every_point
        if point.npsh_surplus is None and point.miss != "no_flow" and operation.points
    ]
    if not known and operation.design.npsh_surplus is not None:
        known = [operation.design]
    worst = min(known, key=lambda point: point.npsh_surplus or 0, default=None)
    if worst:
        assert worst.state and worst.npsh_required and worst.npsh_available is not None
        subject = operation.subject(worst)
        step = work.about("npsh.worst", subject)
        if worst is not operation.design:
            system.npsh_available(worst.state, step)
        needed = system.npsh_needed(worst.npsh_required, step)
        failing = [point for point in operation.every_point if status_of(point) == "fail"]
        work.check(
            "npsh.margin",
            operation.subject(*failing) if failing else subject,
            status_of(worst),
            Kind.HEAD.of(worst.npsh_available),
            Kind.HEAD.of(needed),
            says="no_suction" if status_of(worst) == "fail" and not system.pipework.suction else None,
            level=Kind.LEVEL.or_less(system.levels.pump + worst.npsh_available - needed),
            required=Kind.HEAD.of(worst.npsh_required),
            gap=Kind.HEAD.of(abs(worst.npsh_available - needed)),
        )
        if unknown:
            work.check("npsh.margin", operation.subject(*unknown), "not_checked", says="off_curve")
    elif allowed is not None and allowed <= 0:
        # No pump could work here, whatever its NPSHr.
        available, margin = operation.design.npsh_available or 0, system.waterway.criteria.npsh_margin
        work.check("npsh.margin", _PUMP, "fail", Kind.HEAD.of(available), Kind.HEAD.of(margin), says="none_possible")
    else:
        work.check("npsh.margin", _PUMP, "not_checked", says="no_npshr", allowed=Kind.HEAD.or_less(allowed or 0))
    return worst
