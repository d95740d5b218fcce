"""The tender's table of pipes."""

from reportgen.core.phrases import named
from reportgen.stages.network.pipework import Line
from reportgen.stages.results import Results
from reportgen.tender.quantities import MOST_PIPES_APART

_MOST_IN_A_ROW = 25


def rows(results: Results) -> list[tuple[object, ...]]:
    """In a large network, pipes share a row where all that it says of them is the same, to a kilopascal."""
    lines, alike = results.pipework.lines, dict[str, list[Line]]()
    for line in lines:
        pressure = results.pressure.pipes.get(line.name)
        test = pressure and round(pressure.test, -3)
        key = repr((_laid(results, line), line.description, test)) if len(lines) > MOST_PIPES_APART else line.name
        alike.setdefault(key, []).append(line)
    parts = (each[at : at + _MOST_IN_A_ROW] for each in alike.values() for at in range(0, len(each), _MOST_IN_A_ROW))
    return [_row(results, part) for part in parts]


def _laid(results: Results, line: Line) -> tuple[object, ...]:
    pipe, buried = line.leg.pipe, results.burial.pipes.get(line.name)
    return named(line.leg.role), pipe.cover, buried and buried.trench_width, buried and pipe.bedding_angle


def _row(results: Results, lines: list[Line]) -> tuple[object, ...]:
    role, *trench = _laid(results, lines[0])
    pressures = [results.pressure.pipes[line.name] for line in lines if line.name in results.pressure.pipes]
    return (
        [line.name for line in lines],
        role,
        lines[0].description,
        sum(line.leg.pipe.length for line in lines),
        *trench,
        max((each.working for each in pressures), default=None),
        max((each.test for each in pressures), default=None),
    )
