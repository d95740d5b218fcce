"""Where does the pump really run, and what power does it take?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, Text, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most, quietly
from reportgen.physics.hydraulics import duty as formulas
from reportgen.project.sections.fields import AUTO
from reportgen.stages.network.duty import Duty, velocity_limits
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.adjustment import ratios_to_meet
from reportgen.stages.pumps.operating_point import Miss, OperatingPoint, operating_point, point_at, powers
from reportgen.stages.pumps.part_loads import Control, Demand, PartLoad, check_part_loads
from reportgen.stages.pumps.switching import Band, standing_states, switch_band
from reportgen.stages.stage import Json, Stage, note_defaults, note_limit_defaults

_PUMP = phrase("subject.pump")
# Past this, what was worked at the design flow no longer describes the station.
GREATEST_EXCESS = 0.3
_HOUSE_FLOW = 2e-3


@dataclass(frozen=True)
class Operation(Stage):
    # The design point, with the pump's efficiency and NPSHr at the design flow.
    design: OperatingPoint
    hydraulic_power: float | None
    # Empty without a curve. The first is the design corner's.
    points: tuple[OperatingPoint, ...]
    part_loads: tuple[PartLoad, ...] = ()
    control: Control = "switching"
    # Each steady part load again, against the least system head.
    easier: tuple[State, ...] = ()
    # Of a pressure vessel; and a closed zone with no draw.
    band: Band | None = None
    standing: tuple[State, ...] = ()
    # Of one group's points, among those of the whole station.
    numbers: tuple[int, ...] = ()

    @property
    def running(self) -> list[OperatingPoint]:
        return [point for point in self.points if point.state]

    @property
    def every_point(self) -> list[OperatingPoint]:
        """Each way in which the pumps run: each corner at the design's speed, and each steady part load."""
        return [*self.points, *(load.point for load in self.part_loads if load.point)]

    @property
    def states(self) -> list[State]:
        """Each way in which the water flows or stands. A check on the pipework reads them all."""
        flowing = (point.state for point in (self.design, *self.every_point) if point.state)
        return [*flowing, *self.easier, *self.standing]

    def number(self, point: OperatingPoint) -> int:
        return self.numbers[self.points.index(point)] if self.numbers else self.points.index(point) + 1

    def subject(self, *points: OperatingPoint) -> Phrase:
        """ "Points 3, 4 and 7", with a run of three or more written as a range. A part load goes by its flow."""
        if points[0] is self.design:
            return phrase("subject.design_point")
        runs: list[list[int]] = []
        for number in sorted(self.number(point) for point in points if point in self.points):
            if runs and runs[-1][-1] == number - 1:
                runs[-1].append(number)
            else:
                runs.append([number])
        parts: list[Text | int] = []
        for run in runs:
            parts += [phrase("common.range", low=run[0], high=run[-1])] if len(run) > 2 else run
        if parts:
            return phrase("subject.points", count=sum(map(len, runs)), numbers=parts)
        return phrase("subject.at_flow", flows=[Kind.FLOW.maybe(point.flow) for point in points])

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
                    "pumps_running": point.corner.all_running,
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
                | _published_network(point)
                for point in self.points
            ],
        }


def _published_network(point: OperatingPoint) -> Json:
    """Only what this station has."""
    found: Json = {} if point.corner.has_inflows else {"inflows_stopped": True}
    if point.state and point.state.valves:
        found["valves"] = {
            name: {"state": valve.status, "flow_m3_s": point.state.signed_flow(name), "throttled_head_m": valve.drop}
            for name, valve in point.state.valves.items()
        }
    return found


_Found = TypeVar("_Found", bound=Operation)


def design_point(work: Working, system: System, state: State, curve: PumpCurve | None) -> Operation:
    """With no operating points yet."""
    pumps = system.waterway.pumps
    efficiency = curve.efficiency.at(state.pump_flow) if curve and curve.efficiency else None
    required = curve.npshr.at(state.pump_flow) if curve and curve.npshr else None
    for key, from_curve in (("efficiency", efficiency), ("npshr", required)):
        if from_curve and pumps.gives(key):
            work.assume("curve_overrides", key=f"pumps.{key}")
    design = point_at(system, state, efficiency or pumps.efficiency, required or pumps.npshr)
    step = work.about("design", phrase("subject.design_point"))
    water_power, _ = powers(system.conditions.density, state.pump_flow, state.pump_head, design.efficiency, step)
    return Operation(work.record(), design, water_power, ())


def find_operating_points(system: System, duty: Duty, curve: PumpCurve | None, demand: Demand) -> Operation:
    """Of like pumps."""
    work = Working()
    found = design_point(work, system, duty.state, curve)
    points = tuple(_in_each_corner(work, system, curve, demand)) if curve else ()
    # With no operating point, the duty's own finding says all that there is to say.
    greatest = points[0].flow if points else duty.state.flow
    loads, control = demand.loads(curve, greatest) if greatest else (), demand.control(curve)
    found = replace(found, points=points, part_loads=loads, control=control)
    found = with_other_states(work, system, found, curve.shut_off_head if curve else None)
    if curve is None:
        lack_a_curve(work)
    else:
        work_first_point(work, system, curve, found)
        check_duty(work, system, curve, found)
        check_misses(work, system, found, points[0].miss)
        check_velocities(work, system.pipework.pipes, system, found)
        check_region(work, system, curve, found)
    check_part_loads(work, demand, control, bool(curve), loads)
    return replace(found, working=work.record())


def with_other_states(work: Working, system: System, found: _Found, shut_off_head: float | None) -> _Found:
    steady = [load.point.state for load in found.part_loads if load.point and load.point.state and system.free_outlets]
    easier = tuple(
        system.at(system.easiest_corner(each.corner), each.flow, pump_flow=each.pump_flow) for each in steady
    )
    band = switch_band(system, shut_off_head)
    if found.control == "curve" and not found.part_loads and _is_drawn_at_will(system):
        work.check("station.control", phrase("subject.station"), "warn")
    return replace(found, easier=easier, band=band, standing=standing_states(system, band))


def lack_a_curve(work: Working) -> None:
    work.lacks("pump.duty", _PUMP, "pumps.catalog")
    work.lacks("pump.operating_region", _PUMP, "pumps.catalog")


def work_first_point(work: Working, system: System, curve: PumpCurve, operation: Operation) -> None:
    point = operation.points[0]
    if (state := point.state) is not None:
        step = work.about("operating_point", operation.subject(point))
        system.at(
            state.corner, state.flow, lambda topic, _: step if topic == "system" else quietly, state.pump_flow, True
        )
        if curve.best_flow:
            step(formulas.FLOW_RATIO, pump_flow=state.pump_flow, best_flow=curve.best_flow)
        powers(system.conditions.density, state.pump_flow, state.pump_head, point.efficiency, step)
    if curve.efficiency is None and system.waterway.pumps.efficiency:
        work.assume("one_efficiency")


def _is_drawn_at_will(system: System) -> bool:
    """From the taps of a house or a building, as against a field whose pump is started by hand."""
    waterway = system.waterway
    return waterway.source.pressure.max > 0 or bool(waterway.well and waterway.design_flow <= _HOUSE_FLOW)


def _in_each_corner(work: Working, system: System, curve: PumpCurve, demand: Demand) -> Iterator[OperatingPoint]:
    for corner in system.corners():
        if not demand.is_held(corner):
            yield operating_point(system, curve, corner)
        elif point := demand.held(curve, corner):
            work.assume("drive_holds_pressure" if demand.control(curve) == "drive" else "zone_holds_flow")
            yield point
        else:
            work.assume("supply_is_enough")


def operation_of_rams(system: System, duty: Duty, states: tuple[State, ...]) -> Operation:
    """A ram has no curve and no shaft. Its own stage finds where it runs."""
    work, points = Working(), tuple(OperatingPoint(state.corner, state) for state in states)
    found = Operation(work.record(), OperatingPoint(duty.state.corner, duty.state), None, points)
    check_velocities(work, system.pipework.pipes, system, found)
    return replace(found, working=work.record())


def check_duty(work: Working, system: System, curve: PumpCurve | None, operation: Operation) -> None:
    waterway, points, design = system.waterway, operation.points, operation.points[0]
    note_defaults(work, waterway, "criteria.flow_tolerance")
    least = Kind.FLOW.of(waterway.design_flow * (1 - waterway.criteria.flow_tolerance))
    subject = operation.subject(design)
    if design.flow is None:
        alike = [point for point in points if point.miss == design.miss]
        work.check("pump.duty", operation.subject(*alike), "fail", None, least, says=design.miss)
    else:
        status: Status = "pass" if at_most(least.value, design.flow) else "fail"
        work.check(
            "pump.duty", subject, status, Kind.FLOW.of(design.flow), least, flow=Kind.FLOW.of(waterway.design_flow)
        )
        if (excess := design.flow / waterway.design_flow - 1) > GREATEST_EXCESS:
            assert operation.design.state
            ratio = (
                ratios_to_meet([curve], operation.design.state)[0] * curve.trim_ratio if curve and curve.impeller else 0
            )
            can_trim = ratio >= waterway.criteria.least_trim
            says = None if can_trim and AUTO not in (waterway.pumps.impeller, waterway.pumps.speed) else "no_trim"
            ratios = Kind.RATIO.of(excess), Kind.RATIO.of(GREATEST_EXCESS)
            work.check("pump.excess_flow", subject, "warn", *ratios, says=says)


def check_misses(work: Working, system: System, operation: Operation, reported: Miss | None) -> None:
    """`reported` is how the design corner misses the curve, which has its own finding."""
    waterway, points = system.waterway, operation.points
    # Pumps in series are not meant to run short of one, and often cannot lift the water when they do.
    fewest = waterway.pumps.sharing_head(waterway.pumps.duty)
    meant = [point for point in points if point.corner.pumps_running >= fewest or point.miss == "beyond_curve"]
    for miss in ("no_flow", "before_curve", "beyond_curve"):
        # A pump that another holds shut has a finding of its own.
        missed = [each for each in meant if each.miss == miss and not (miss == "no_flow" and each.corner.beside)]
        if miss != reported and missed:
            is_pushed = waterway.source.pressure.varies and all(each.corner.source_level == "max" for each in missed)
            says = "pushed" if is_pushed and miss == "beyond_curve" else miss
            work.check("pump.duty", operation.subject(*missed), "warn", says=says)
    if twice := [point for point in points if point.crossings > 1]:
        work.check("pump.duty", operation.subject(*twice), "warn", says="two_crossings")


def check_velocities(work: Working, pipes: Sequence[FittedPipe], system: System, operation: Operation) -> None:
    """Pipes that keep their limit at the design flow, and pass it where the pump really runs."""
    design, running = operation.design.state, [(point.state, point) for point in operation.every_point if point.state]
    assert design
    for pipe in pipes if running else ():
        _, most = velocity_limits(system, pipe)
        velocity, point = max(
            ((state.pipes[pipe.name].velocity, point) for state, point in running), key=lambda pair: pair[0]
        )
        if at_most(design.pipes[pipe.name].velocity, most) and not at_most(velocity, most):
            subject = phrase("common.then", first=pipe.name, second=operation.subject(point))
            work.check(
                "pipe.velocity", subject, "warn", Kind.VELOCITY.of(velocity), Kind.VELOCITY.of(most), says="fast"
            )


def check_region(work: Working, system: System, curve: PumpCurve, operation: Operation) -> None:
    criteria, points = system.waterway.criteria, operation.points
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
            operation.subject(*(outside or group)),
            when_outside if outside else "pass",
            (Kind.RATIO.of if not outside else Kind.RATIO.or_less if low else Kind.RATIO.or_more)(worst.flow_ratio),
            Kind.RATIO.of(least if low else most),
            says=("low" if low else "high") if outside else None,
        )

    if points[0].state is None:
        # A pump that another holds shut has a finding of its own.
        if not (points[0].miss == "no_flow" and points[0].corner.beside):
            work.check("pump.operating_region", operation.subject(points[0]), "not_checked", says="no_point")
    elif excess(points[0]) > 1e-9:
        # The other corners are outside for the same cause.
        check(operation.running, "fail")
        return
    else:
        check([points[0]], "fail")
    if others := [point for point in points[1:] if point.state]:
        check(others, "warn")
