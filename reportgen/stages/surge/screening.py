"""Could a sudden stop harm the main? A screening by Joukowsky's formula: it warns, and never fails."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import accumulate

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Check, Working
from reportgen.physics.hydraulics import pressure as formulas
from reportgen.project.topology import PUMPS
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.levels import Bounds, grade_at, profile_of
from reportgen.stages.network.materials import wall_modulus
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import State, System
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage

_MAIN = phrase("subject.main")
_QUICKEST_STOP = 1.0


@dataclass(frozen=True)
class PipeSurge:
    name: str
    velocity: float
    wave_speed: float
    joukowsky_head: float
    return_time: float
    closing_time: float
    drop_to_vapour: float


@dataclass(frozen=True)
class Surge(Stage):
    pipes: Mapping[str, PipeSurge]
    study_is_needed: bool
    is_incomplete: bool
    # Joukowsky's head at the fastest operating point, where that is above the design flow's.
    greatest_head: float | None
    suction_checks: tuple[Check, ...]

    def superseded(self) -> "Surge":
        """A simulation takes the place of the screening's verdicts on the mains. Its figures still stand."""
        return replace(self, working=replace(self.working, checks=self.suction_checks), study_is_needed=False)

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


def screen_surge(system: System, duty: Duty, operation: Operation, levels: Mapping[str, Bounds]) -> Surge:
    work = Working()
    surges = {}
    for pipe in system.pipework.mains:
        if screened := _screen(work, system, pipe, duty.state, levels):
            surges[pipe.name] = screened
    unscreened = [pipe.name for pipe in system.pipework.mains if pipe.name not in surges]
    boils = False
    if surges:
        lowest = min(surges.values(), key=lambda each: each.drop_to_vapour - each.joukowsky_head)
        boils = lowest.joukowsky_head >= lowest.drop_to_vapour
        drop, limit = Kind.HEAD.of(lowest.joukowsky_head), Kind.HEAD.of(lowest.drop_to_vapour)
        work.check("surge.minimum_pressure", lowest.name, "warn" if boils else "pass", drop, limit)
    if unscreened:
        work.check("surge.minimum_pressure", phrase("common.list", items=unscreened[:5]), "not_checked")
    reasons = _reasons_for_study(duty, surges, levels)
    if reasons:
        work.check("surge.study", _MAIN, "warn", reasons=reasons)
    else:
        work.check("surge.study", _MAIN, "not_checked" if unscreened else "pass")
    of_mains = work.record().checks
    surges |= _screen_suction_mains(work, system, duty.state, levels)
    heads = [
        formulas.JOUKOWSKY(wave_speed=each.wave_speed, velocity=point.state.pipes[name].velocity)
        for point in operation.points
        for name, each in surges.items()
        if point.state
    ]
    fastest = max(heads) if heads and max(heads) > 1.01 * max(each.joukowsky_head for each in surges.values()) else None
    record = work.record()
    return Surge(record, surges, boils or bool(reasons), bool(unscreened), fastest, record.checks[len(of_mains) :])


def _screen_suction_mains(
    work: Working, system: System, state: State, levels: Mapping[str, Bounds]
) -> dict[str, PipeSurge]:
    """Only those long enough to matter: the simulation never covers them."""
    surges = {}
    for pipe in (pipe for pipe in system.pipework.pipes if pipe.role == "suction_main"):
        time = formulas.CLOSING_TIME(
            density=system.conditions.density,
            length=pipe.length,
            velocity=state.pipes[pipe.name].velocity,
            surge_allowance=system.waterway.criteria.surge_allowance,
        )
        if time > _QUICKEST_STOP:
            work.check("surge.study", pipe.name, "warn", Kind.TIME.of(time), says="suction")
            if screened := _screen(work, system, pipe, state, levels):
                surges[pipe.name] = screened
    return surges


def _screen(
    work: Working, system: System, pipe: FittedPipe, state: State, levels: Mapping[str, Bounds]
) -> PipeSurge | None:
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
    points = [(grade_at(state, pipe, point.along), point.level) for point in profile_of(pipe, levels, "high")]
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
    return PipeSurge(pipe.name, velocity, wave_speed, head, return_time, closing_time, drop)


def _reasons_for_study(duty: Duty, surges: Mapping[str, PipeSurge], levels: Mapping[str, Bounds]) -> list[Phrase]:
    """Along the governing path."""
    mains, static = duty.path_mains, duty.state.static_head
    chainages = list(accumulate(pipe.length for pipe in mains))
    reasons = []
    if static > 10 and chainages[-1] > 20 * static:
        reasons.append(phrase("check.surge.study.long", times=round(chainages[-1] / static)))
    if (return_time := sum(each.return_time for pipe in mains if (each := surges.get(pipe.name)))) > 1:
        reasons.append(phrase("check.surge.study.slow", time=Kind.TIME.of(return_time)))
    start, end = levels[PUMPS].low, levels[duty.state.outlet.name].low
    for (pipe, first, _), chainage in zip(duty.route, chainages, strict=True):
        length = pipe.length
        points = [
            (chainage - (length - each.along if pipe.start == first else each.along), each.level)
            for each in profile_of(pipe, levels, "low")
        ]
        if any(level > start + (end - start) * along / chainages[-1] + pipe.bore for along, level in points):
            return [*reasons, phrase("check.surge.study.rises", pipe=pipe.name)]
    return reasons
