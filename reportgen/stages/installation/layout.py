"""Can the pipework be built as it is described?"""

import heapq
from collections import defaultdict

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working
from reportgen.physics.civil.sump import FROUDE, SUBMERGENCE
from reportgen.project.topology import INLET, PUMPS, SOURCE
from reportgen.stages.network.levels import SHORT_RISER
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System

# A pump's own height, and lengths that were rounded.
_SLACK = 1.0
# A pipe may enter a tank this far below its lowest water without saying so.
_TANK_DEPTH = 3.0
# A riser's joints are wider than its pipe by this factor, and its cable runs beside them.
_COUPLING, _CABLE = 1.12, 0.01


def check_layout(work: Working, system: System, is_submerged: bool, well_diameter: float | None) -> None:
    _check_own_reach(work, system, is_submerged)
    _check_reach(work, system)
    _check_intakes(work, system)
    riser = next((pipe for pipe in system.pipework.pipes if pipe.role == "discharge"), None)
    if not (well_diameter and riser):
        return
    if (width := riser.outside_diameter or riser.bore) >= well_diameter:
        work.check("pipe.fit", riser.name, "fail", Kind.DIAMETER.of(width), Kind.DIAMETER.of(well_diameter))
    elif (width := _COUPLING * width + _CABLE) > well_diameter:
        work.check("pipe.fit", riser.name, "warn", Kind.DIAMETER.of(width), Kind.DIAMETER.of(well_diameter))


def _submergence(system: System, pipe: FittedPipe) -> float:
    """Against vortices, at the design flow."""
    velocity = system.at(system.design_corner, system.waterway.design_flow).pipes[pipe.name].velocity
    return SUBMERGENCE(bell_diameter=pipe.bore, froude_number=FROUDE(velocity=velocity, bell_diameter=pipe.bore))


def _check_intakes(work: Working, system: System) -> None:
    """Only a survey tells where a suction main's mouth lies."""
    source = system.waterway.source
    for pipe in system.pipework.suction:
        if pipe.profile and SOURCE in pipe.nodes and source.pressure.min <= 0:
            depth = system.waterway.low_water - pipe.profile[0 if pipe.start == SOURCE else -1].level
            needed = _submergence(system, pipe)
            level = Kind.LEVEL.or_less(system.waterway.low_water - needed)
            work.check_at_least("pipe.intake", pipe.name, Kind.LENGTH, depth, needed, "warn", level=level)


def _too_short(
    work: Working, subject: object, status: Status, length: float, rise: float, says: str, **values: object
) -> None:
    needed = Kind.LENGTH.or_more(rise)
    work.check(
        "pipe.reach", phrase("common.list", items=subject), status, Kind.LENGTH.of(length), needed, says=says, **values
    )


def _check_own_reach(work: Working, system: System, is_submerged: bool) -> None:
    waterway, levels = system.waterway, system.levels
    if waterway.pumps.level is None:
        return
    suction, lift = system.pipework.suction, levels.pump - waterway.low_water
    if suction and waterway.source.pressure.min <= 0 and lift > 0:
        length, names = sum(pipe.length for pipe in suction), [pipe.name for pipe in suction]
        if length < lift:
            _too_short(work, names, "fail", length, lift, "suction")
        elif length < (needed := lift + _submergence(system, suction[0])):
            _too_short(work, names, "warn", length, needed, "shallow")
    riser = [pipe for pipe in system.pipework.pipes if pipe.role == "discharge"]
    if (top := levels.given.get(PUMPS, waterway.ground_level)) is not None and not suction:
        length, depth = sum(pipe.length for pipe in riser), top - levels.pump
        # Short pipes may be a wellhead's alone, with the riser typed as the start of the main.
        is_whole = length > SHORT_RISER or (is_submerged and riser and PUMPS in levels.given)
        if is_whole and length < depth - _SLACK:
            status: Status = "fail" if depth > SHORT_RISER else "warn"
            _too_short(work, [pipe.name for pipe in riser], status, length, depth, "riser")


def _check_reach(work: Working, system: System) -> None:
    """No node can lie higher than another by more than the length of pipe between them."""
    levels, mains = system.levels, system.pipework.mains
    lengths = defaultdict(list)
    for pipe in mains:
        # A survey's chainage is level, so a steep pipe may rise by more than it.
        length = max(pipe.length, abs(pipe.profile[-1].level - pipe.profile[0].level) if pipe.profile else 0)
        lengths[pipe.start].append((pipe.end, length, pipe))
        lengths[pipe.end].append((pipe.start, length, pipe))
    starts = {node: level for node, level in levels.given.items() if node in lengths and node != INLET}
    own = sum(pipe.length for pipe in system.pipework.pipes if pipe.role == "discharge")
    if PUMPS not in starts and INLET in levels.given:
        starts[PUMPS] = levels.pump + (own or SHORT_RISER)
    # The highest level that each node can have, and the pipe that brings it there.
    highest: dict[str, tuple[float, str]] = {}
    waiting = sorted((level, node, "") for node, level in starts.items())
    while waiting:
        level, node, by_pipe = heapq.heappop(waiting)
        if node not in highest:
            highest[node] = level, by_pipe
            onward = starts.get(node, level) if node in levels.given else level
            for other, length, pipe in lengths[node]:
                heapq.heappush(waiting, (onward + length, other, pipe.name))
    outlets, by_name = (
        {each.name: each.level.min for each in system.waterway.outlets},
        {pipe.name: pipe for pipe in mains},
    )
    for node, (level, name) in highest.items():
        is_given, needed = node in levels.given, levels.given.get(node, outlets.get(node))
        if name and needed is not None and needed - level > (_SLACK if is_given else _TANK_DEPTH):
            length = by_name[name].length
            status: Status = "fail" if is_given else "warn"
            _too_short(work, name, status, length, length + needed - level, status, node=node)
