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
from reportgen.stages.network.levels import Bounds, profile_of
from reportgen.stages.network.materials import allowed_pressure
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults
from reportgen.stages.surge.screening import Surge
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

    @property
    def greatest_in_service(self) -> float:
        return max(self.design, self.shut_off or 0)


@dataclass(frozen=True)
class Pressure(Stage):
    pipes: Mapping[str, PipePressure]
    highest_in_main: PipePressure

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
            for name, pipe in self.pipes.items()
        }
        return {"pressure": {"pipes": pipes}}


def check_pressures(
    system: System,
    curve: PumpCurve | None,
    operation: Operation,
    levels: Mapping[str, Bounds],
    surge: Surge | None,
    simulated: Case | None,
    is_ram: bool,
) -> Pressure:
    work, waterway, density = Working(), system.waterway, system.conditions.density
    note_defaults(work, waterway, "criteria.pressure_safety_factor")
    grades = [system.grade_levels(state) for state in operation.states]
    shut_off_head = curve.shut_off_head if curve else None
    # With the pumps at rest, a network stands at its highest tank.
    tanks = [system.needed_grade(each, system.design_corner) for each in system.free_outlets.values()]
    pressures = {}
    for pipe in system.under_pressure:
        step = work.about(f"pressure.{pipe.name}", pipe.name)
        ends = [each[pipe.name] for each in grades]
        if tanks and pipe.role == "main":
            ends.append((max(tanks), max(tanks)))
        grade, level, lowest = _hardest_pressed(pipe, ends, levels)
        working = step(formulas.WORKING_PRESSURE, density=density, grade_level=grade, pipe_level=level)
        if peak := _simulated_peak(system, pipe, simulated, lowest):
            design = step(
                formulas.SIMULATED_PRESSURE,
                density=density,
                surge_level=peak[0],
                pipe_level=peak[1],
                working_pressure=working,
            )
        else:
            note_defaults(work, waterway, "criteria.surge_allowance")
            design = step(
                formulas.DESIGN_PRESSURE,
                working_pressure=max(working, 0),
                surge_allowance=waterway.criteria.surge_allowance,
            )
        shut_off = with_joukowsky = None
        if shut_off_head is not None and system.feels_pumps(pipe):
            shut_off = step(
                formulas.SHUT_OFF_PRESSURE,
                source_pressure=waterway.source.pressure,
                density=density,
                source_level=waterway.source.level.max,
                shut_off_head=shut_off_head * waterway.pumps.sharing_head(waterway.pumps.duty),
                pipe_level=lowest,
            )
        if not peak and surge and (screened := surge.pipes.get(pipe.name)):
            with_joukowsky = step(
                formulas.JOUKOWSKY_PRESSURE,
                working_pressure=working,
                density=density,
                joukowsky_head=screened.joukowsky_head,
            )
        test = pipe.settings.test_pressure or _test_pressure(step, design, shut_off, is_simulated=bool(peak))
        rating, allowed, is_beyond_table = allowed_pressure(work, system, pipe, step)
        pressure = PipePressure(pipe.name, lowest, working, design, shut_off, with_joukowsky, test, rating, allowed)
        if is_beyond_table and allowed and at_most(pressure.greatest_in_service, allowed):
            pressure = replace(pressure, allowed=None)
        pressures[pipe.name] = pressure
        _check_class(work, system, pipe, pressure)
        _check_test(work, pressure)
    # A relief valve keeps a ram from pressing on a closed valve.
    if shut_off_head is None and not is_ram and any(pressure.allowed for pressure in pressures.values()):
        says = "no_shut_off_point" if curve else "no_curve"
        work.check("pipe.pressure", phrase("subject.shut_off"), "not_checked", says=says)
    mains = [pressures[pipe.name] for pipe in system.pipework.mains]
    return Pressure(work.record(), pressures, max(mains, key=lambda pressure: pressure.greatest_in_service))


def _hardest_pressed(
    pipe: Pipe, ends: list[tuple[float, float]], levels: Mapping[str, Bounds]
) -> tuple[float, float, float]:
    """The energy line and the pipe's level where the two are furthest apart, and the pipe's lowest level."""
    lowest = min(point.level for point in profile_of(pipe, levels, "low"))
    if not pipe.profile:
        return max(map(max, ends)), lowest, lowest
    points = [
        (formulas.GRADE_ALONG(start_grade=start, end_grade=end, along=point.along, length=pipe.length), point.level)
        for start, end in ends
        for point in pipe.profile
    ]
    return *max(points, key=lambda point: point[0] - point[1]), lowest


def _simulated_peak(
    system: System, pipe: FittedPipe, simulated: Case | None, lowest: float
) -> tuple[float, float] | None:
    """The highest head and the pipe's level, where the pressure is greatest."""
    if simulated is None or not system.feels_pumps(pipe):
        return None
    if pipe.is_per_pump:
        return simulated.station_heads[1], lowest
    reach = simulated.reaches[pipe.name]
    if not pipe.profile:
        return float(reach.highest.max()), lowest
    at = (reach.highest - reach.level).argmax()
    return float(reach.highest[at]), float(reach.level[at])


def _test_pressure(step: Evaluate, design: float, shut_off: float | None, is_simulated: bool) -> float:
    if is_simulated:
        return step(formulas.TEST_AFTER_SIMULATION, design_pressure=design, shut_off_pressure=shut_off or 0)
    if shut_off and shut_off > formulas.TEST_PRESSURE(design_pressure=design):
        return step(formulas.TEST_AT_SHUT_OFF, design_pressure=design, shut_off_pressure=shut_off)
    return step(formulas.TEST_PRESSURE, design_pressure=design)


def _check_class(work: Working, system: System, pipe: Pipe, pressure: PipePressure) -> None:
    of = Kind.PRESSURE.of
    greatest = of(pressure.greatest_in_service)
    if pressure.rating is None or pressure.allowed is None:
        reason = "too_hot" if pressure.rating else "no_rating"
        work.check("pipe.pressure", pipe.name, "not_checked", greatest, says=reason)
    elif not at_most(greatest.value, pressure.allowed):
        needed = greatest.value * pressure.rating / pressure.allowed
        classes = other_classes(system.waterway.tables, pipe.size) if pipe.size else []
        enough = [row.pipe_class for row in classes if at_most(needed, (row.rating_kpa or 0) * 1000)]
        says = "use_class" if enough and not pipe.settings.rating else None
        remedy = {"needed": of(needed), "grade": enough[:1]}
        work.check("pipe.pressure", pipe.name, "fail", greatest, of(pressure.allowed), says=says, **remedy)
    elif pressure.with_joukowsky and not at_most(pressure.with_joukowsky, pressure.allowed):
        work.check("pipe.pressure", pressure.name, "warn", of(pressure.with_joukowsky), of(pressure.allowed))
    else:
        work.check("pipe.pressure", pressure.name, "pass", greatest, of(pressure.allowed))


def _check_test(work: Working, pressure: PipePressure) -> None:
    of = Kind.PRESSURE.of
    if not at_most(pressure.greatest_in_service, pressure.test):
        work.check(
            "pipe.test_pressure", pressure.name, "warn", of(pressure.test), of(pressure.greatest_in_service), says="low"
        )
    elif pressure.rating:
        most, bursts = _TEST_OVER_RATING * pressure.rating, pressure.test > _TEST_THAT_BURSTS * pressure.rating
        status: Status = "pass" if at_most(pressure.test, most) else "fail" if bursts else "warn"
        says = "pass" if status == "pass" else "high"
        work.check("pipe.test_pressure", pressure.name, status, of(pressure.test), of(most), says=says)
