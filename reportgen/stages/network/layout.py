"""Can the pipework be built as it is described, and does it hold the water when the pumps stop?"""

import heapq
from collections import defaultdict
from collections.abc import Sequence

from scipy.optimize import brentq

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working
from reportgen.project.topology import INLET, PUMPS
from reportgen.stages.network.fittings import FittedItem
from reportgen.stages.network.levels import SHORT_RISER
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System

_PUMP, _STATION = phrase("subject.pump"), phrase("subject.station")
# A pump's own height, and lengths that were rounded.
_SLACK = 1.0
# A pipe may enter a tank this far below its lowest water without saying so.
_TANK_DEPTH = 3.0


def check_layout(work: Working, system: System, has_own_check_valve: bool) -> None:
    _check_own_reach(work, system)
    _check_reach(work, system)
    if not system.waterway.pumps.discharge:
        work.assume("no_discharge_pipe")
    elif not has_own_check_valve:
        _check_valves(work, system)
    _check_stopped(work, system)


def _too_short(
    work: Working, subject: object, status: Status, length: float, rise: float, says: str, **values: object
) -> None:
    needed = Kind.LENGTH.or_more(rise)
    work.check(
        "pipe.reach", phrase("common.list", items=subject), status, Kind.LENGTH.of(length), needed, says=says, **values
    )


def _check_own_reach(work: Working, system: System) -> None:
    waterway, levels = system.waterway, system.levels
    if waterway.pumps.level is None:
        return
    suction, lift = system.pipework.suction, levels.pump - waterway.source.level.min
    if suction and waterway.source.pressure <= 0 and (length := sum(pipe.length for pipe in suction)) < lift:
        _too_short(work, [pipe.name for pipe in suction], "fail", length, lift, "suction")
    riser = [pipe for pipe in system.pipework.pipes if pipe.role == "discharge"]
    if (top := levels.given.get(PUMPS, waterway.ground_level)) is not None and not suction:
        length, depth = sum(pipe.length for pipe in riser), top - levels.pump
        if SHORT_RISER < length < depth - _SLACK:
            _too_short(work, [pipe.name for pipe in riser], "fail", length, depth, "riser")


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


def _items(pipes: Sequence[FittedPipe]) -> list[FittedItem]:
    return [item for pipe in pipes for item in pipe.fittings]


def _check_valves(work: Working, system: System) -> None:
    pumps, pipes = system.waterway.pumps, system.pipework.pipes
    own = _items([pipe for pipe in pipes if pipe.is_per_pump])
    discharge = _items([pipe for pipe in pipes if pipe.role == "discharge"])
    # A pump that spills freely shares no pipe with the others.
    shares_a_main = pumps.sets > pumps.sharing_head(pumps.duty) and all(item.shape != "outfall" for item in discharge)
    held_by = own if shares_a_main else _items(pipes)
    unknown = [item.type for item in held_by if item.standard is None]
    if any(item.holds_back for item in held_by):
        work.check("pump.check_valve", _PUMP, "pass")
        if system.suction_holding_main:
            work.assume("suction_holds_main", pipes=system.suction_holding_main)
    elif shares_a_main or system.at(system.design_corner, 0).head > 0:
        status: Status = "not_checked" if unknown else "fail" if shares_a_main else "warn"
        work.check("pump.check_valve", _PUMP, status, names=unknown)
    can_be_shut = any(item.standard is None or (item.shape == "valve" and not item.is_one_way) for item in discharge)
    if shares_a_main:
        work.check("pump.isolating_valve", _PUMP, "pass" if can_be_shut else "warn")


def _check_stopped(work: Working, system: System) -> None:
    """A stopped pump and its check valve let water through forwards."""
    corner, design_flow = system.easiest_corner(system.waterway.pumps.duty), system.waterway.design_flow

    def head(flow: float) -> float:
        return system.at(corner, flow).head

    # Where the design flow itself needs no pump, design.head says so.
    if not system.free_outlets or head(0) >= 0 or system.at(system.design_corner, design_flow).head <= 0:
        return
    most = design_flow
    while head(most) < 0:
        most *= 2
    flow = Kind.FLOW.of(float(brentq(head, 0, most)))
    can_close = any(item.standard == "motorised_valve" for item in _items(system.pipework.pipes))
    work.check("station.stopped", _STATION, "pass" if can_close else "warn", flow, fall=Kind.HEAD.of(-head(0)))
