"""Could a sudden stop harm the main? Joukowsky's bound, which warns only where no simulation is possible."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Check, Working
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.stages.network.materials import wall_modulus
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage

_QUICKEST_STOP = 1.0
# Of the longest main's length.
_MUCH_SHORTER = 0.1


@dataclass(frozen=True)
class PipeSurge:
    name: str
    velocity: float
    wave_speed: float
    joukowsky_head: float
    return_time: float
    closing_time: float
    drop_to_vapour: float
    # A wave crosses a much shorter pipe long before the flow can stop, so its own figure is never reached.
    governs: bool


@dataclass(frozen=True)
class Surge(Stage):
    pipes: Mapping[str, PipeSurge]
    study_is_needed: bool
    # Joukowsky's head at the fastest operating point, where that is above the design flow's.
    greatest_head: float | None
    suction_checks: tuple[Check, ...]

    def superseded(self, covers_suction: bool) -> "Surge":
        """A simulation takes the place of the screening's verdicts. Its figures still stand."""
        checks = () if covers_suction else self.suction_checks
        return replace(self, working=replace(self.working, checks=checks), study_is_needed=False)

    def published(self) -> Json:
        surges = {
            name: {
                "wave_speed_m_s": each.wave_speed,
                "joukowsky_head_m": each.joukowsky_head,
                "return_time_s": each.return_time,
            }
            for name, each in self.pipes.items()
        }
        return {"surge": {"pipes": surges}}


def screen_surge(system: System, operation: Operation) -> Surge:
    work, design, mains = Working(), operation.design.state, system.pipework.mains
    assert design
    shortest = _MUCH_SHORTER * max(pipe.length for pipe in mains)
    surges = {
        pipe.name: each for pipe in mains if (each := _screen(work, system, pipe, design, pipe.length >= shortest))
    }
    fastest = {
        name: formulas.JOUKOWSKY(
            wave_speed=each.wave_speed, velocity=max(state.pipes[name].velocity for state in operation.states)
        )
        for name, each in surges.items()
        if each.governs
    }
    boils = False
    if unscreened := [pipe.name for pipe in mains if pipe.name not in surges]:
        work.check("surge.minimum_pressure", phrase("common.list", items=unscreened[:5]), "not_checked")
    if fastest:
        name = min(fastest, key=lambda name: surges[name].drop_to_vapour - fastest[name])
        boils = fastest[name] >= surges[name].drop_to_vapour
        drop, limit = Kind.HEAD.of(fastest[name]), Kind.HEAD.of(surges[name].drop_to_vapour)
        work.check("surge.minimum_pressure", name, "warn" if boils else "pass", drop, limit)
    of_mains, greatest = work.record().checks, max(fastest.values(), default=0)
    is_greater = greatest > 1.01 * max((surges[name].joukowsky_head for name in fastest), default=0)
    surges |= _screen_suction_mains(work, system, design)
    record = work.record()
    return Surge(record, surges, boils, greatest if is_greater else None, record.checks[len(of_mains) :])


def _screen_suction_mains(work: Working, system: System, state: State) -> dict[str, PipeSurge]:
    """Only where the way from the source is long enough to matter."""
    mains = [pipe for pipe in system.pipework.pipes if pipe.role == "suction_main"]
    times = {
        pipe.name: formulas.CLOSING_TIME(
            density=system.conditions.density,
            length=pipe.length,
            velocity=state.pipes[pipe.name].velocity,
            surge_allowance=system.waterway.criteria.surge_allowance,
        )
        for pipe, _ in state.path
        if pipe.role == "suction_main"
    }
    if (time := sum(times.values())) <= _QUICKEST_STOP:
        return {}
    work.check("surge.study", max(times, key=lambda name: times[name]), "warn", Kind.TIME.of(time), says="suction")
    return {pipe.name: each for pipe in mains if (each := _screen(work, system, pipe, state, governs=True))}


def _screen(work: Working, system: System, pipe: FittedPipe, state: State, governs: bool) -> PipeSurge | None:
    conditions = system.conditions
    step = work.about(f"surge.{pipe.name}", pipe.name)
    wave_speed, velocity = pipe.settings.wave_speed, state.pipes[pipe.name].velocity
    if wave_speed is None and pipe.wall and (modulus := wall_modulus(work, pipe)):
        wave_speed = step(
            formulas.WAVE_SPEED,
            bulk_modulus=conditions.bulk_modulus,
            density=conditions.density,
            bore=pipe.bore,
            modulus=modulus,
            wall=pipe.wall,
        )
    if wave_speed is None:
        return None
    head = step(formulas.JOUKOWSKY, wave_speed=wave_speed, velocity=velocity)
    return_time = step(formulas.RETURN_TIME, length=pipe.length, wave_speed=wave_speed)
    profile = system.levels.profile(pipe, "high")
    points = zip(state.grades_along(pipe, profile), (point.level for point in profile), strict=True)
    grade, level = min(points, key=lambda point: point[0] - point[1])
    drop = step(
        formulas.DROP_TO_VAPOUR,
        grade_level=grade,
        pipe_level=level,
        atmospheric_pressure=conditions.atmospheric_pressure,
        vapour_pressure=conditions.vapour_pressure,
        density=conditions.density,
    )
    closing_time = step(
        formulas.CLOSING_TIME,
        density=conditions.density,
        length=pipe.length,
        velocity=velocity,
        surge_allowance=system.waterway.criteria.surge_allowance,
    )
    return PipeSurge(pipe.name, velocity, wave_speed, head, return_time, closing_time, drop, governs)
