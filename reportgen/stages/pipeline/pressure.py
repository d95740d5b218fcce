"""Is each pipe's class enough, and to what pressure is it tested?"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.standards.pipes import other_classes
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Status, Working, at_most
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.project.route import Pipe
from reportgen.project.topology import PUMPS
from reportgen.stages.network.materials import CASING_PRESSURES, allowed_pressure
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.vacuum import check_vacuum
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults
from reportgen.stages.surge.screening import Surge
from reportgen.stages.surge.transient import Transient
from reportgen.stages.surge.transient_cases import Case

# A site test is brief, so it may pass a pipe's lasting rating by this much.
_TEST_OVER_RATING = 1.5
_TEST_THAT_BURSTS = 2.0


@dataclass(frozen=True)
class PipePressure:
    """The greatest gauge pressures anywhere along the pipe. `level` is its lowest."""

    name: str
    level: float
    working: float
    design: float
    shut_off: float | None
    with_joukowsky: float | None
    test: float
    rating: float | None
    allowed: float | None
    # After a reducing valve that has failed open, with no draw.
    failed_open: float | None = None

    @property
    def greatest_in_service(self) -> float:
        return max(self.design, self.shut_off or 0, self.failed_open or 0)


@dataclass(frozen=True)
class Pressure(Stage):
    pipes: Mapping[str, PipePressure]
    highest_in_main: PipePressure
    # Of the first pipe after the pump.
    at_pump: PipePressure

    @property
    def highest(self) -> PipePressure:
        return max(self.pipes.values(), key=lambda pipe: pipe.greatest_in_service)

    @property
    def unprotected(self) -> float | None:
        """The greatest pressure after a sudden stop, if that passes what the design allows for."""
        pressures = ((pipe.with_joukowsky, pipe.greatest_in_service) for pipe in self.pipes.values())
        return max((surge for surge, allowed_for in pressures if surge and surge > allowed_for), default=None)

    def published(self) -> Json:
        pipes = {
            name: {
                "working_pressure_pa": pipe.working,
                "design_pressure_pa": pipe.design,
                "shut_off_pressure_pa": pipe.shut_off,
                "test_pressure_pa": pipe.test,
                "allowed_pressure_pa": pipe.allowed,
            }
            | ({} if pipe.failed_open is None else {"failed_open_pressure_pa": pipe.failed_open})
            for name, pipe in self.pipes.items()
        }
        return {"pressure": {"pipes": pipes}}


def check_pressures(
    system: System,
    curve: PumpCurve | None,
    shut_off_head: float | None,
    operation: Operation,
    station: Operation,
    surge: Surge | None,
    transient: Transient | None,
    starter: str | None,
    casing: str | None,
) -> Pressure:
    """A ram has no `starter`, and no surge in its main. `casing` is the metal that the project names.

    `shut_off_head` is the greatest of any group's, and `station` is the operation of all groups.
    """
    work, waterway, density = Working(), system.waterway, system.conditions.density
    note_defaults(work, waterway, "criteria.pressure_safety_factor")
    grades = [(state, system.grade_levels(state)) for state in operation.states]
    simulated = transient.for_the_pipes if transient else None
    # While a group rests, the others press on its pipes as far as its check valves.
    beside = max(state.grades[PUMPS] for state in station.states) if system.shares else None
    # With the pumps at rest, a network stands at its highest tank.
    tanks = [system.needed_grade(each, system.design_corner) for each in system.free_outlets.values()]
    unreduced = [system.failed_open(state) for state in station.states] if system.reduced_nodes else []
    pressures = {}
    for pipe in system.under_pressure:
        step = work.about(f"pressure.{pipe.name}", pipe.name)
        is_reduced = pipe.role == "main" and pipe.start in system.reduced_nodes
        at_rest = max(tanks) if tanks and pipe.role == "main" and not is_reduced else None
        at_rest = beside if pipe.role == "discharge" else at_rest
        grade, level, lowest = _hardest_pressed(system, pipe, grades, at_rest)
        working = step(formulas.WORKING_PRESSURE, density=density, grade_level=grade, pipe_level=level)
        peak, allowance = _simulated_peak(system, pipe, simulated, lowest), waterway.criteria.surge_allowance
        is_calculated = bool(peak and transient and transient.is_asked)
        if peak and is_calculated:
            design = step(
                formulas.SIMULATED_PRESSURE,
                density=density,
                surge_level=peak[0],
                pipe_level=peak[1],
                working_pressure=working,
            )
        else:
            note_defaults(work, waterway, "criteria.surge_allowance")
            # Where the project names no protection, the simulation may raise the allowance and never lowers it.
            rise = system.conditions.unit_weight * (peak[0] - peak[1]) - max(working, 0) if peak else 0
            design = step(
                formulas.DESIGN_PRESSURE, working_pressure=max(working, 0), surge_allowance=max(allowance, rise)
            )
        shut_off = with_joukowsky = None
        if shut_off_head is not None and system.feels_pumps(pipe) and not is_reduced:
            shut_off = step(
                formulas.SHUT_OFF_PRESSURE,
                source_pressure=waterway.source.pressure.max,
                density=density,
                source_level=waterway.source.level.max,
                shut_off_head=shut_off_head * waterway.pumps.sharing_head(waterway.pumps.duty),
                pipe_level=lowest,
            )
        if (
            not (transient and transient.designed)
            and surge
            and (screened := surge.pipes.get(pipe.name))
            and screened.governs
        ):
            with_joukowsky = step(
                formulas.JOUKOWSKY_PRESSURE,
                working_pressure=working,
                density=density,
                joukowsky_head=screened.joukowsky_head,
            )
        failed_open = None
        if is_reduced:
            # With no draw, it stands at the pumps' head or a tank's. An inflow may raise it further.
            highest = max([*tanks, *(heads[node] for heads in unreduced for node in (PUMPS, *pipe.nodes))])
            highest = max(highest, system.shut_off_grade(shut_off_head) or highest)
            failed_open = step(formulas.FAILED_OPEN_PRESSURE, density=density, grade_level=highest, pipe_level=lowest)
        test = pipe.settings.test_pressure or _test_pressure(step, design, failed_open or shut_off, is_calculated)
        rating, allowed, is_beyond_table = allowed_pressure(work, system, pipe, step)
        pressure = PipePressure(
            pipe.name, lowest, working, design, shut_off, with_joukowsky, test, rating, allowed, failed_open
        )
        if is_beyond_table and allowed and at_most(pressure.greatest_in_service, allowed):
            pressure = replace(pressure, allowed=None)
        pressures[pipe.name] = pressure
        # A pipe that is too weak in service is also too weak for the test that follows from that pressure.
        if _check_class(work, system, pipe, pressure, surge) or pipe.settings.test_pressure:
            _check_test(work, pressure)
    check_vacuum(work, system, operation)
    if curve and starter == "vfd" and curve.speed_ratio < 1:
        _check_full_speed(work, system, curve, pressures)
    # A relief valve keeps a ram from pressing on a closed valve.
    if shut_off_head is None and starter and any(pressure.allowed for pressure in pressures.values()):
        says = "no_shut_off_point" if curve and curve.shut_off_head is None else "no_curve"
        work.check("pipe.pressure", phrase("subject.shut_off"), "not_checked", says=says)
    mains = [pressures[pipe.name] for pipe in system.pipework.mains]
    at_pump = pressures[next(pipe.name for pipe in system.pipework.pipes if not pipe.is_suction)]
    if casing in CASING_PRESSURES and at_pump.greatest_in_service > CASING_PRESSURES[casing]:
        both = Kind.PRESSURE.of(at_pump.greatest_in_service), Kind.PRESSURE.of(CASING_PRESSURES[casing])
        work.check("pump.casing", phrase("subject.pump"), "warn", *both)
    return Pressure(work.record(), pressures, max(mains, key=lambda pressure: pressure.greatest_in_service), at_pump)


def _hardest_pressed(
    system: System, pipe: Pipe, grades: list[tuple[State, dict[str, tuple[float, float]]]], at_rest: float | None
) -> tuple[float, float, float]:
    """The energy line and the pipe's level where the two are furthest apart, and the pipe's lowest level."""
    profile = system.levels.profile(pipe, "low")
    lowest = min(point.level for point in profile)
    if pipe.role == "main" and pipe.name in system.levels.profiles:
        along = (zip(state.grades_along(pipe, profile), profile, strict=True) for state, _ in grades)
        points = [(grade, point.level) for each in along for grade, point in each]
    else:
        points = [(max(ends[pipe.name]), lowest) for _, ends in grades]
    points += [] if at_rest is None else [(at_rest, lowest)]
    return *max(points, key=lambda point: point[0] - point[1]), lowest


def _simulated_peak(
    system: System, pipe: FittedPipe, simulated: Case | None, lowest: float
) -> tuple[float, float] | None:
    """The highest head and the pipe's level, where the pressure is greatest."""
    if simulated is None:
        return None
    if pipe.is_per_pump and system.feels_pumps(pipe):
        return simulated.station_heads[1], lowest
    if pipe.is_per_pump:
        return (simulated.inlet_peak, lowest) if simulated.suction else None
    if (reach := simulated.reaches.get(pipe.name) or simulated.suction.get(pipe.name)) is None:
        return None
    if pipe.name not in system.levels.profiles:
        return float(reach.highest.max()), lowest
    at = (reach.highest - reach.level).argmax()
    return float(reach.highest[at]), float(reach.level[at])


def _test_pressure(step: Evaluate, design: float, shut_off: float | None, is_simulated: bool) -> float:
    if is_simulated:
        return step(formulas.TEST_AFTER_SIMULATION, design_pressure=design, shut_off_pressure=shut_off or 0)
    if shut_off and shut_off > formulas.TEST_PRESSURE(design_pressure=design):
        return step(formulas.TEST_AT_SHUT_OFF, design_pressure=design, shut_off_pressure=shut_off)
    return step(formulas.TEST_PRESSURE, design_pressure=design)


def _stronger(system: System, pipe: Pipe, pressure: PipePressure, greatest: float) -> tuple[str, dict[str, object]]:
    """The words and the values that advise a pipe for this pressure."""
    assert pressure.rating and pressure.allowed
    needed = greatest * pressure.rating / pressure.allowed
    classes = other_classes(system.waterway.tables, pipe.size) if pipe.size and not pipe.settings.rating else []
    enough = [row.pipe_class for row in classes if at_most(needed, (row.rating_kpa or 0) * 1000)]
    return "use_class" if enough else "fail", {"needed": Kind.PRESSURE.or_more(needed), "grade": enough[:1]}


def _check_class(work: Working, system: System, pipe: Pipe, pressure: PipePressure, surge: Surge | None) -> bool:
    """Whether the pipe is not known to be too weak."""
    of = Kind.PRESSURE.of
    greatest = of(pressure.greatest_in_service)
    if pressure.rating is None or pressure.allowed is None:
        reason = "too_hot" if pressure.rating else "no_rating"
        work.check("pipe.pressure", pipe.name, "not_checked", Kind.PRESSURE.or_more(greatest.value), says=reason)
    elif not at_most(greatest.value, pressure.allowed):
        doubt = min(point.level for point in system.levels.profile(pipe, "high")) - pressure.level
        if at_most(greatest.value - system.conditions.unit_weight * doubt, pressure.allowed):
            start = system.levels.nodes[PUMPS]
            work.lacks("pipe.pressure", pipe.name, "site.ground_level" if start.low < start.high else "junctions")
        else:
            says, remedy = _stronger(system, pipe, pressure, greatest.value)
            says = f"open_{says}" if greatest.value == pressure.failed_open else says
            work.check("pipe.pressure", pipe.name, "fail", greatest, of(pressure.allowed), says=says, **remedy)
        return False
    elif (
        pressure.with_joukowsky
        and not at_most(pressure.with_joukowsky, pressure.allowed)
        and not (surge and surge.study_is_needed)
    ):
        work.check("pipe.pressure", pressure.name, "warn", of(pressure.with_joukowsky), of(pressure.allowed))
    else:
        says = "open_pass" if greatest.value == pressure.failed_open else "pass"
        work.check("pipe.pressure", pressure.name, "pass", greatest, of(pressure.allowed), says=says)
    return True


def _check_full_speed(work: Working, system: System, curve: PumpCurve, pressures: Mapping[str, PipePressure]) -> None:
    """The tender locks the drive at the design's speed. A pipe that a wrong setting would burst also warns."""
    pumps = system.waterway.pumps
    more = (
        system.conditions.unit_weight
        * (curve.shut_off_head or 0)
        * (curve.speed_ratio**-2 - 1)
        * pumps.sharing_head(pumps.duty)
    )
    speeds = {"speed": Kind.SPEED.maybe(curve.speed), "full": Kind.SPEED.maybe(curve.published_speed)}
    overloaded = [
        (shut + more, each.allowed, name)
        for name, each in pressures.items()
        if (shut := each.shut_off or each.failed_open) and each.allowed and shut <= each.allowed < shut + more
    ]
    if worst := max(overloaded, key=lambda each: each[0] / each[1], default=None):
        work.check(
            "pump.speed_limit",
            worst[2],
            "warn",
            Kind.PRESSURE.of(worst[0]),
            Kind.PRESSURE.of(worst[1]),
            says=None,
            **speeds,
        )
    else:
        work.check("pump.speed_limit", phrase("subject.pump"), "pass", says=None, **speeds)


def _check_test(work: Working, pressure: PipePressure) -> None:
    of = Kind.PRESSURE.of
    if not at_most(pressure.greatest_in_service, pressure.test):
        work.check(
            "pipe.test_pressure",
            pressure.name,
            "warn",
            of(pressure.test),
            Kind.PRESSURE.or_more(pressure.greatest_in_service),
            says="low",
        )
    elif pressure.rating:
        most, bursts = _TEST_OVER_RATING * pressure.rating, pressure.test > _TEST_THAT_BURSTS * pressure.rating
        status: Status = "pass" if at_most(pressure.test, most) else "fail" if bursts else "warn"
        says = "pass" if status == "pass" else "high"
        work.check("pipe.test_pressure", pressure.name, status, of(pressure.test), of(most), says=says)
