"""Do the valves hold the water when the pumps stop?"""

from collections.abc import Iterable

from scipy.optimize import brentq

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working
from reportgen.project.topology import PUMPS
from reportgen.stages.network.fittings import FittedItem
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System

_PUMP, _STATION = phrase("subject.pump"), phrase("subject.station")
# A valve this far along the main still stands at the station.
_AT_THE_STATION = 10.0


def check_valves(work: Working, system: System, has_own_check_valve: bool, has_vessel: bool) -> None:
    if system.waterway.has_own_mains:
        work.assume("own_mains")
    if not (system.waterway.pumps.discharge or system.waterway.has_own_mains):
        work.assume("no_discharge_pipe")
    elif not has_own_check_valve:
        pumps = system.waterway.pumps
        discharge = _items(pipe for pipe in system.pipework.pipes if pipe.role == "discharge")
        # A pump that spills freely shares no pipe with the others.
        spills = system.waterway.has_own_mains or any(item.shape == "outfall" for item in discharge)
        is_shared = pumps.sets > pumps.sharing_head(pumps.duty) and not spills
        _check_backflow(work, system, is_shared, has_vessel)
        if is_shared:
            shuts = any(item.standard is None or (item.shape == "valve" and not item.is_one_way) for item in discharge)
            work.check("pump.isolating_valve", _PUMP, "pass" if shuts else "warn")
    _check_stopped(work, system)


def _items(pipes: Iterable[FittedPipe]) -> list[FittedItem]:
    return [item for pipe in pipes for item in pipe.fittings]


def _is_at_the_station(pipe: FittedPipe, item: FittedItem) -> bool:
    along = item.chainage or (pipe.length if item.standard == "flap_valve" else 0)
    return pipe.role != "main" or (pipe.start == PUMPS and along <= _AT_THE_STATION)


def _check_backflow(work: Working, system: System, is_shared: bool, has_vessel: bool) -> None:
    pipes = [pipe for pipe in system.pipework.pipes if pipe.is_per_pump or not is_shared]
    near = [item for pipe in pipes for item in pipe.fittings if _is_at_the_station(pipe, item)]
    has_far_valve = any(pipe.is_one_way for pipe in pipes)
    is_short = system.has_short_main and not has_vessel
    # A vessel would empty through the pump, and the simulation counts on a check valve.
    status: Status = "fail" if has_vessel else "warn"
    if any(item.is_one_way for item in near) or (has_far_valve and is_short):
        work.check("pump.check_valve", _PUMP, "pass")
        if system.suction_holding_main:
            work.assume("suction_holds_main", pipes=system.suction_holding_main)
    elif not is_shared and system.at(system.design_corner, 0).head <= 0:
        return
    elif not is_shared and is_short and _breaks_above_the_outlet(system):
        work.check("pump.check_valve", _PUMP, "pass", says="air_gap")
    elif unknown := [item.type for item in near if item.standard is None]:
        work.check("pump.check_valve", _PUMP, "not_checked", names=unknown)
    elif any(item.standard == "motorised_valve" for item in near):
        work.check("pump.check_valve", _PUMP, status, says="slow")
    elif is_shared:
        work.check("pump.check_valve", _PUMP, "fail")
    else:
        work.check("pump.check_valve", _PUMP, status, says="far" if has_far_valve else "warn")


def _breaks_above_the_outlet(system: System) -> bool:
    """Air enters at a crest or an open end above the outlet's highest water, so none of that water comes back."""
    state = system.at(system.design_corner, 0)
    return bool(state.crest) and len(system.waterway.outlets) == 1 and not state.outlet_pressure


def _check_stopped(work: Working, system: System) -> None:
    """A stopped pump and its check valve let water through forwards."""
    corner, design_flow = system.easiest_corner(system.design_corner), system.waterway.design_flow

    def head(flow: float) -> float:
        return system.at(corner, flow, is_throttled=True).head

    # Where the design flow itself needs no pump, design.head says so.
    if not system.free_outlets or head(0) >= 0 or system.at(system.design_corner, design_flow).head <= 0:
        return
    most = design_flow
    while head(most) < 0:
        most *= 2
    flow = Kind.FLOW.of(float(brentq(head, 0, most)))
    can_close = any(item.standard == "motorised_valve" for item in _items(system.pipework.pipes))
    work.check("station.stopped", _STATION, "pass" if can_close else "warn", flow, fall=Kind.HEAD.of(-head(0)))
