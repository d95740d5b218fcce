"""Where does the pump really run, and what power does it take?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, Text, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most, quietly
from reportgen.physics.hydraulics import duty as formulas
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.system import State, System
from reportgen.stages.pumps.operating_point import OperatingPoint, operating_point, point_at, powers
from reportgen.stages.stage import Json, Stage, note_defaults, note_limit_defaults

_PUMP = phrase("subject.pump")
# Past this, what was worked at the design flow no longer describes the station.
_GREATEST_EXCESS = 0.3


@dataclass(frozen=True)
class Operation(Stage):
    # The design point, with the pump's efficiency and NPSHr at the design flow.
    design: OperatingPoint
    hydraulic_power: float | None
    # Empty without a curve. The first is the design corner's.
    points: tuple[OperatingPoint, ...]

    @property
    def running(self) -> list[OperatingPoint]:
        return [point for point in self.points if point.state]

    @property
    def states(self) -> list[State]:
        """The system at the design flow, and at every operating point that exists."""
        return [point.state for point in (self.design, *self.points) if point.state]

    def number(self, point: OperatingPoint) -> int:
        return self.points.index(point) + 1

    def subject(self, point: OperatingPoint) -> Phrase:
        return phrase("subject.design_point") if point is self.design else _subject(self.points, point)

    def published(self) -> Json:
        return {
            "design": {
                "efficiency": self.design.efficiency,
                "hydraulic_power_w": self.hydraulic_power,
                "shaft_power_w": self.design.shaft_power,
                "npsha_m": self.design.npsh_available,
                "npshr_m": self.design.npsh_required,
            },
            "operating_points": [
                {
                    "pumps_running": point.corner.pumps_running,
                    "source_level": point.corner.source_level,
                    "outlet_level": point.corner.outlet_level,
                    "pipe_condition": point.corner.pipe_condition,
                    "flow_m3_s": point.flow,
                    "pump_head_m": point.head,
                    "efficiency": point.efficiency,
                    "shaft_power_w": point.shaft_power,
                    "npsha_m": point.npsh_available,
                    "npshr_m": point.npsh_required,
                }
                for point in self.points
            ],
        }


def _subject(points: tuple[OperatingPoint, ...], point: OperatingPoint) -> Phrase:
    return phrase("subject.point", number=points.index(point) + 1)


def find_operating_points(system: System, duty: Duty, curve: PumpCurve | None) -> Operation:
    work, pumps, state = Working(), system.waterway.pumps, duty.state
    efficiency = curve.efficiency.at(state.pump_flow) if curve and curve.efficiency else None
    required = curve.npshr.at(state.pump_flow) if curve and curve.npshr else None
    for key, from_curve in (("efficiency", efficiency), ("npshr", required)):
        if from_curve and pumps.gives(key):
            work.assume("curve_overrides", key=f"pumps.{key}")
    design = point_at(system, state, efficiency or pumps.efficiency, required or pumps.npshr)
    step = work.about("design", phrase("subject.design_point"))
    water_power, _ = powers(system.conditions.density, state.pump_flow, state.pump_head, design.efficiency, step)
    if curve is None:
        work.lacks("pump.duty", _PUMP, "pumps.catalog")
        work.lacks("pump.operating_region", _PUMP, "pumps.catalog")
        return Operation(work.record(), design, water_power, ())

    points = tuple(operating_point(system, curve, corner) for corner in system.corners())
    if (first := points[0].state) is not None:
        step = work.about("operating_point", _subject(points, points[0]))
        system.at(first.corner, first.flow, lambda topic, _: step if topic == "system" else quietly)
        if curve.best_flow:
            step(formulas.FLOW_RATIO, pump_flow=first.pump_flow, best_flow=curve.best_flow)
        powers(system.conditions.density, first.pump_flow, first.pump_head, points[0].efficiency, step)
    if curve.efficiency is None and pumps.efficiency:
        work.assume("one_efficiency")
    _check_duty(work, system, points)
    _check_velocities(work, system, state, points)
    _check_region(work, system, curve, points)
    return Operation(work.record(), design, water_power, points)


def operation_of_rams(system: System, duty: Duty, states: tuple[State, ...]) -> Operation:
    """A ram has no curve and no shaft. Its own stage finds where it runs."""
    work, points = Working(), tuple(OperatingPoint(state.corner, state) for state in states)
    _check_velocities(work, system, duty.state, points)
    return Operation(work.record(), OperatingPoint(duty.state.corner, duty.state), None, points)


def numbered(points: tuple[OperatingPoint, ...], some: list[OperatingPoint]) -> Phrase:
    """ "Points 3, 4 and 7", with a run of three or more written as a range."""
    runs: list[list[int]] = []
    for number in sorted(points.index(point) + 1 for point in some):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts: list[Text | int] = []
    for run in runs:
        parts += [phrase("common.range", low=run[0], high=run[-1])] if len(run) > 2 else run
    return phrase("subject.points", count=len(some), numbers=parts)


def _check_duty(work: Working, system: System, points: tuple[OperatingPoint, ...]) -> None:
    waterway, design = system.waterway, points[0]
    note_defaults(work, waterway, "criteria.flow_tolerance")
    least = Kind.FLOW.of(waterway.design_flow * (1 - waterway.criteria.flow_tolerance))
    subject = _subject(points, design)
    if design.flow is None:
        work.check("pump.duty", subject, "fail", None, least, says=design.miss)
    else:
        status: Status = "pass" if at_most(least.value, design.flow) else "fail"
        work.check(
            "pump.duty", subject, status, Kind.FLOW.of(design.flow), least, flow=Kind.FLOW.of(waterway.design_flow)
        )
        if (excess := design.flow / waterway.design_flow - 1) > _GREATEST_EXCESS:
            work.check("pump.excess_flow", subject, "warn", Kind.RATIO.of(excess), Kind.RATIO.of(_GREATEST_EXCESS))
    # Pumps in series are not meant to run short of one, and often cannot lift the water when they do.
    fewest = waterway.pumps.sharing_head(waterway.pumps.duty)
    meant = [point for point in points if point.corner.pumps_running >= fewest or point.miss == "beyond_curve"]
    for miss in ("no_flow", "before_curve", "beyond_curve"):
        if missed := [point for point in meant[1:] if point.miss == miss]:
            work.check("pump.duty", numbered(points, missed), "warn", says=miss)
    if twice := [point for point in points if point.crossings > 1]:
        work.check("pump.duty", numbered(points, twice), "warn", says="two_crossings")


def _check_velocities(work: Working, system: System, design: State, points: tuple[OperatingPoint, ...]) -> None:
    """Pipes that keep their limit at the design flow, and pass it where the pump really runs."""
    criteria, running = system.waterway.criteria, [(point.state, point) for point in points if point.state]
    for pipe in system.pipework.pipes if running else ():
        most = criteria.suction_velocity if pipe.is_suction else criteria.velocity_range[1]
        velocity, point = max(
            ((state.pipes[pipe.name].velocity, point) for state, point in running), key=lambda pair: pair[0]
        )
        if pipe.role != "discharge" and at_most(design.pipes[pipe.name].velocity, most) and not at_most(velocity, most):
            subject = phrase("common.then", first=pipe.name, second=_subject(points, point))
            work.check(
                "pipe.velocity", subject, "warn", Kind.VELOCITY.of(velocity), Kind.VELOCITY.of(most), says="fast"
            )


def _check_region(work: Working, system: System, curve: PumpCurve, points: tuple[OperatingPoint, ...]) -> None:
    criteria = system.waterway.criteria
    least, most = criteria.region
    if curve.best_flow is None:
        work.check(
            "pump.operating_region", _PUMP, "not_checked", says="no_peak" if curve.efficiency else "no_efficiency"
        )
        return
    note_limit_defaults(work, criteria.operating_region, "criteria.operating_region", Kind.RATIO, least, most)

    def excess(point: OperatingPoint) -> float:
        assert point.flow_ratio
        return max(least - point.flow_ratio, point.flow_ratio - most)

    def check(group: list[OperatingPoint], when_outside: Status) -> None:
        worst = max(group, key=excess)
        assert worst.flow_ratio
        low = least - worst.flow_ratio > worst.flow_ratio - most
        outside = [point for point in group if excess(point) > 1e-9]
        work.check(
            "pump.operating_region",
            numbered(points, outside or group),
            when_outside if outside else "pass",
            Kind.RATIO.of(worst.flow_ratio),
            Kind.RATIO.of(least if low else most),
            says=("low" if low else "high") if outside else None,
        )

    if points[0].state:
        check([points[0]], "fail")
    else:
        work.check("pump.operating_region", _subject(points, points[0]), "not_checked", says="no_point")
    if others := [point for point in points[1:] if point.state]:
        check(others, "warn")
