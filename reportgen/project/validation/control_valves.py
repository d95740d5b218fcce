"""Faults in where a control valve stands, and in its setting."""

from collections.abc import Iterator

from reportgen.catalog.standards.fittings import FittingLoss
from reportgen.core.errors import Complaint, complaint, listed
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.valves import Held
from reportgen.project.document import Fault
from reportgen.project.parts import Waterway
from reportgen.project.route import Pipe, held_by, route
from reportgen.project.sections.pipework import CONTROL_VALVES, Fitting
from reportgen.project.topology import PUMPS

# A valve this near to its pipe's end stands there.
_NEAR = 10.0


def faults(waterway: Waterway) -> Iterator[Fault]:
    pipes = route(waterway)
    levelled = {PUMPS, *(each.name for each in (*waterway.outlets, *waterway.inflows))}
    levelled.update(each.name for each in waterway.junctions)
    levelled.update(node for pipe in pipes if pipe.profile for node in pipe.nodes)
    # A stored project may have a plain loss of its own under one of these names.
    has_own_table = any(name == FittingLoss.FILE for name, _, _ in waterway.tables.own)
    for pipe in pipes:
        count = 0
        for index, fitting in enumerate(pipe.settings.fittings):
            path, held = (*pipe.key_path, "fittings", index), held_by(waterway, fitting)
            if held is None and fitting.setting:
                yield (*path, "setting"), complaint("valve.takes_no_setting", names=listed(CONTROL_VALVES))
            elif held and not fitting.setting and not (has_own_table or fitting.type in waterway.fittings):
                yield path, complaint("valve.no_flow_set" if held == "flow" else "valve.no_pressure_set")
            elif held and fitting.setting:
                count += fitting.count
                if fault := complaint("valve.several") if count > 1 else _fault(fitting, held, pipe, levelled):
                    yield path, fault


def _fault(fitting: Fitting, held: Held, pipe: Pipe, levelled: set[str]) -> Complaint | None:
    assert fitting.setting
    node, along = (pipe.start, 0.0) if held == "start" else (pipe.end, pipe.length)
    if pipe.role != "main":
        return complaint("valve.not_on_a_main")
    if (fitting.setting.kind is Kind.FLOW) != (held == "flow"):
        return complaint("valve.no_flow_set" if held == "flow" else "valve.no_pressure_set")
    if fitting.opening is not None:
        return complaint("valve.opening")
    if fitting.chainage is not None and abs(fitting.chainage - along) > _NEAR:
        return complaint("valve.at_start" if held == "start" else "valve.at_end")
    return complaint("valve.no_level", name=node) if held != "flow" and node not in levelled else None
