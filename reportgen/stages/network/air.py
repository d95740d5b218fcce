"""Where air can enter the mains: at each known point of a vented pipe, and at an open end."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.physics.hydraulics.vents import Vent, crests_among
from reportgen.project.route import Pipe, ProfilePoint
from reportgen.project.sections.pipework import Outlet
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.levels import Levels


class Opening(NamedTuple):
    point: ProfilePoint
    # Of the air there: a closed tank's at an open end, and otherwise none.
    pressure: float


def openings(
    pipe: Pipe, levels: Levels, conditions: Conditions, tank_pressures: Mapping[str, float], is_sealed: bool
) -> dict[Vent, Opening]:
    """Air that enters at a crest spreads down the pipe beyond, so no point of a vented main is under vacuum."""
    known = zip((0.0, pipe.length), pipe.nodes, strict=True)
    ends = [ProfilePoint(along, along, levels.given[node]) for along, node in known if node in levels.given]
    points: Sequence[ProfilePoint] = levels.profiles.get(pipe.name, ends)
    found = {}
    for point in points:
        node = pipe.start if point.along == 0 else pipe.end if point.along == pipe.length else ""
        if node in tank_pressures or not is_sealed:
            pressure = tank_pressures.get(node, 0.0)
            found[Vent(point.along / pipe.length, point.level + conditions.head_of(pressure))] = Opening(
                point, pressure
            )
    return found


def in_the_way(pipe: Pipe, vents: Sequence[Vent], forward: bool, tanks: Mapping[str, Outlet]) -> list[Vent]:
    """Those that water must pass in this direction. A junction belongs to the pipes that leave it."""
    last, node = (1, pipe.end) if forward else (0, pipe.start)
    return crests_among([vent for vent in vents if vent.share != last or node in tanks])
