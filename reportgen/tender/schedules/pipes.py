"""The tender's table of pipes."""

from reportgen.core.phrases import named
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.results import Results
from reportgen.tender.quantities import MOST_PIPES_APART

_MOST_IN_A_ROW = 25


def rows(results: Results) -> list[tuple[object, ...]]:
    """In a large network, pipes share a row where all that it says of them is the same, to a kilopascal."""
    pipes, alike = results.pipework.pipes, dict[str, list[FittedPipe]]()
    for pipe in pipes:
        pressure = results.pressure.pipes.get(pipe.name)
        test = pressure and round(pressure.test, -3)
        key = repr((_laid(results, pipe), pipe.description, test)) if len(pipes) > MOST_PIPES_APART else pipe.name
        alike.setdefault(key, []).append(pipe)
    parts = (each[at : at + _MOST_IN_A_ROW] for each in alike.values() for at in range(0, len(each), _MOST_IN_A_ROW))
    found = [_row(results, part) for part in parts]
    # The first group's own pipes stand together, after any suction mains.
    at = max((at + 1 for at, pipe in enumerate(pipes) if pipe.is_per_pump), default=0)
    found[at:at] = [
        _row(each, [pipe]) for each in results.other_groups for pipe in each.pipework.pipes if pipe.is_per_pump
    ]
    return found


def _laid(results: Results, pipe: FittedPipe) -> tuple[object, ...]:
    settings, buried = pipe.settings, results.burial.pipes.get(pipe.name) if results.burial else None
    return (
        named(results.system.place_of(pipe)),
        settings.cover,
        buried and buried.trench_width,
        buried and settings.bedding_angle,
    )


def _row(results: Results, pipes: list[FittedPipe]) -> tuple[object, ...]:
    role, *trench = _laid(results, pipes[0])
    pressures = [results.pressure.pipes[pipe.name] for pipe in pipes if pipe.name in results.pressure.pipes]
    return (
        [results.name_of(pipe) for pipe in pipes],
        role,
        pipes[0].description,
        sum(pipe.length for pipe in pipes),
        *trench,
        max((each.working for each in pressures), default=None),
        max((each.test for each in pressures), default=None),
    )
