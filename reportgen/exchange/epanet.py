"""The design corner as an EPANET model, in L/s, m and mm."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from reportgen.core.units import FOOT
from reportgen.physics.hydraulics.fittings import FROM_STATED_LOSS
from reportgen.physics.hydraulics.friction import HAZEN_WILLIAMS, pipe_flow
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.schematic import places
from reportgen.stages.network.states import State
from reportgen.stages.results import Results

# EPANET states viscosity as a multiple of this, and joins a curve's points by straight lines.
_UNIT_VISCOSITY = 1.1e-5 * FOOT**2
# Its editor drops the points of a curve beyond these.
_MOST_POINTS = 50
_SAMPLES = 400
_LONGEST_ID = 22
# In Thai, these take 240 of the 255 bytes that EPANET keeps of a comment.
_LONGEST_COMMENT = 80
_SPOOL = 0.01
VALVE_TYPES = {"end": "PRV", "start": "PSV", "flow": "FCV"}
_KINDS = {"JUNCTIONS": "node", "RESERVOIRS": "node", "PIPES": "link", "PUMPS": "link", "VALVES": "link"}


class _Model:
    def __init__(self) -> None:
        self.sections: dict[str, list[str]] = defaultdict(list)
        self.places: dict[str, tuple[float, float]] = {}
        self._ids: dict[tuple[str, object], str] = {}
        self._taken: set[tuple[str, str]] = set()
        # By kind and id, the names that an id does not show.
        self._names: dict[tuple[str, str], str] = {}
        self._numbers: dict[str, dict[str, int]] = defaultdict(dict)

    def id(self, kind: str, name: str, copy: object = None) -> str:
        """EPANET takes 31 plain characters, and no two nodes or links of one name."""
        if (key := (kind, (name, copy))) not in self._ids:
            plain = re.sub(r"[^A-Za-z0-9_.-]+", "_", name)[:_LONGEST_ID]
            if not name.isascii():
                numbers = self._numbers[kind]
                plain = f"{kind}{numbers.setdefault(name, len(numbers) + 1)}"
            stem = plain + (f"_{copy}" if copy else "")
            unique, count = stem, 1
            while (kind, unique.upper()) in self._taken:
                count += 1
                unique = f"{stem[:25]}_{count}"
            self._taken.add((kind, unique.upper()))
            self._ids[key] = unique
            if plain != name or unique != stem:
                self.describe(kind, unique, name)
        return self._ids[key]

    def describe(self, kind: str, id: str, name: str | None) -> None:
        self._names[kind, id] = " ".join((name or "").split())[:_LONGEST_COMMENT]

    def add(self, section: str, *cells: object) -> None:
        texts = [f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in cells]
        name = self._names.get((_KINDS.get(section, ""), texts[0]))
        self.sections[section].append(" " + "  ".join(texts) + (f"  ;{name}" if name else ""))

    def node(self, name: str, place: tuple[float, float], section: str, *cells: float) -> str:
        self.add(section, name, *cells)
        self.places[name] = place
        self.add("COORDINATES", name, 100.0 * place[0], 100.0 * place[1])
        return name


def epanet_model(results: Results) -> tuple[str, list[str]]:
    """The text, and notes on where it differs from the design."""
    model, words = _Model(), results.wording
    laws = {pipe.aged.law for group in results.groups for pipe in group.pipework.pipes}
    notes = [] if laws in ({"darcy_weisbach"}, {"hazen_williams"}) else [words("epanet.equivalent")]
    is_darcy = laws == {"darcy_weisbach"}
    inlet, outlet = _nodes(model, results)
    for pipe in results.pipework.pipes:
        if not (pipe.is_per_pump or results.system.waterway.has_own_mains):
            at_pumps = inlet if pipe.is_suction else outlet
            ends = [at_pumps if node == PUMPS else model.id("node", node) for node in (pipe.start, pipe.end)]
            _pipe(model, results, pipe, None, ends, is_darcy)
    count = 0
    for group in results.groups:
        count += _pumps(model, group, (inlet, outlet), count, is_darcy)
        notes += [words(f"epanet.{note}") for note in _curve(model, group)]
    notes = list(dict.fromkeys(notes))
    if results.curve and all(each.flow for each in results.project.outlets):
        notes.append(words("epanet.set_draws"))
    if any(state.part_full for state in results.running.states if state.corner == results.system.design_corner):
        notes.append(words("epanet.part_full"))
    if results.project.well:
        notes.append(words("epanet.drawdown"))
    if any(pipe.aged.fixed_loss for pipe in results.pipework.pipes):
        notes.append(words("epanet.fixed_loss"))
    model.add("OPTIONS", "UNITS", "LPS")
    model.add("OPTIONS", "HEADLOSS", "D-W" if is_darcy else "H-W")
    model.add("OPTIONS", "VISCOSITY", results.conditions.viscosity / _UNIT_VISCOSITY)
    # EPANET's versions differ on whether it scales a valve's setting in metres.
    model.add("OPTIONS", "SPECIFIC GRAVITY", 1.0 if results.control_valves else results.conditions.density / 1000)
    model.add("OPTIONS", "ACCURACY", 1e-5)
    model.add("OPTIONS", "TRIALS", 500)
    model.add("TIMES", "DURATION", 0)
    title = " ".join(words("epanet.title", name=results.project.project.name).split())[:79]
    text = ["[TITLE]", title, *(f"; {note}" for note in notes)]
    for section in (
        "JUNCTIONS",
        "RESERVOIRS",
        "PIPES",
        "PUMPS",
        "VALVES",
        "STATUS",
        "CURVES",
        "OPTIONS",
        "TIMES",
        "COORDINATES",
    ):
        text += ["", f"[{section}]", *model.sections[section]]
    return "\n".join([*text, "", "[END]", ""]), notes


def _nodes(model: _Model, results: Results) -> tuple[str, str]:
    """Returns the nodes before and after the pumps."""
    state, levels = results.duty.state, results.installation.levels.nodes
    placed = {node: (x if x < 0 else x + 2, y) for node, (x, y) in places(list(results.pipework.pipes)).items()}
    served = {each.outlet.name: each for each in results.outlets.served}
    has_own_mains = results.system.waterway.has_own_mains
    inflows = {each.name: each.flow or 0.0 for each in results.system.waterway.inflows}
    for node, place in placed.items():
        if node == SOURCE or (has_own_mains and node not in served):
            continue
        name = model.id("node", node)
        if node in served and served[node].outlet.flow is None:
            model.node(name, place, "RESERVOIRS", served[node].grade)
        elif node in served:
            model.node(name, place, "JUNCTIONS", served[node].outlet.level.max, 1000 * served[node].flow)
        else:
            model.node(name, place, "JUNCTIONS", levels[node].low, 1000 * inflows.get(node, 0.0))
    inlet = model.node(
        model.id("node", SOURCE), placed.get(SOURCE, (0, 0)), "RESERVOIRS", _steady(results).grades[SOURCE]
    )
    if SOURCE in placed:
        inlet = model.node(model.id("node", PUMPS, "in"), (0, 0), "JUNCTIONS", results.installation.levels.pump, 0.0)
    return inlet, model.id("node", state.outlet.name if has_own_mains else PUMPS)


def _pumps(model: _Model, results: Results, ends: tuple[str, str], before: int, is_darcy: bool) -> int:
    """One group's duty pumps, numbered on from those `before` them. Returns how many they are."""
    (inlet, outlet), curve = ends, str(results.system.place + 1)
    pumps, level = results.project.pumps, results.installation.levels.pump
    own = [pipe for pipe in results.pipework.pipes if pipe.is_per_pump or results.system.waterway.has_own_mains]
    # None stands for the pump itself.
    train = [*(pipe for pipe in own if pipe.is_suction), None, *(pipe for pipe in own if not pipe.is_suction)]
    rows, in_series = pumps.sharing_flow(pumps.duty), pumps.sharing_head(pumps.duty)
    for row in range(rows):
        parts = [(before + row + stage + 1, part) for stage in range(in_series) for part in train]
        start = inlet
        for at, (number, part) in enumerate(parts, 1):
            end = outlet
            if at < len(parts):
                place = (2 * at / len(parts), 0.4 * (before + row - (pumps.sharing_flow(pumps.station_duty) - 1) / 2))
                end = model.node(model.id("node", f"set{number}", at), place, "JUNCTIONS", level, 0.0)
            if part is None:
                link = model.id("link", "pump", number)
                model.describe("link", link, results.group_name)
                model.add("PUMPS", link, start, end, "HEAD", curve)
                if results.project.group and results.project.group.runs_alone:
                    model.add("STATUS", link, "Closed")
            else:
                _pipe(model, results, part, number, [start, end], is_darcy)
            start = end
    return pumps.duty


def _pipe(model: _Model, results: Results, pipe: FittedPipe, copy: int | None, ends: list[str], is_darcy: bool) -> None:
    aged = pipe.aged
    coefficient = max(aged.coefficient * 1000, 1e-6) if is_darcy else aged.coefficient
    flow = _steady(results).pipes[pipe.name].flow or aged.bore**2
    if not is_darcy and aged.law != "hazen_williams":
        loss = pipe_flow(aged, flow, results.conditions.viscosity).friction_loss
        loss_at_unit_c = HAZEN_WILLIAMS(length=aged.length, flow=flow, hazen_williams_c=1, bore=aged.bore)
        coefficient = (loss_at_unit_c / loss) ** (1 / 1.852)
    link = model.id("link", pipe.name, copy)
    fixed = FROM_STATED_LOSS(stated_loss=aged.fixed_loss, bore=aged.bore, stated_flow=flow)
    length = aged.length + aged.equivalent_length
    status, minor = "CV" if pipe.is_one_way and copy is None else "Open", aged.total_coefficient + fixed
    if pipe.control_valve:
        ends, minor = (
            _valve(model, results, pipe, copy, ends, coefficient),
            minor - (pipe.control_valve.coefficient or 0),
        )
    model.add("PIPES", link, *ends, length, aged.bore * 1000, coefficient, minor, status)


def _valve(
    model: _Model, results: Results, pipe: FittedPipe, copy: int | None, ends: list[str], roughness: float
) -> list[str]:
    """Returns its pipe's new ends. EPANET joins no valve to a tank or another valve, so a spool lies between."""
    valve, level = results.system.shared.valve_of(pipe), results.installation.levels.nodes[pipe.valve_node].low
    assert valve and valve.held and pipe.control_valve
    start, end = (np.array(model.places.get(node, (0, 0))) for node in ends)
    before, after = (
        model.node(
            model.id("node", pipe.name, f"{side}{copy or ''}"),
            tuple(start + share * (end - start)),
            "JUNCTIONS",
            level,
            0.0,
        )
        for side, share in zip(("in", "out"), (0.1, 0.2) if valve.held == "start" else (0.8, 0.9), strict=True)
    )
    setting = 1000 * valve.setting if valve.held == "flow" else valve.setting - level
    figures = pipe.bore * 1000, VALVE_TYPES[valve.held], setting, pipe.control_valve.coefficient or 0.0
    model.add("VALVES", model.id("link", pipe.name, f"valve{copy or ''}"), before, after, *figures)
    spool = (ends[0], before) if valve.held == "start" else (after, ends[1])
    model.add(
        "PIPES",
        model.id("link", pipe.name, f"spool{copy or ''}"),
        *spool,
        _SPOOL,
        pipe.bore * 1000,
        roughness,
        0.0,
        "Open",
    )
    return [after, ends[1]] if valve.held == "start" else [ends[0], before]


def _steady(results: Results) -> State:
    """The state that EPANET will find."""
    points = results.operation.points
    return points[0].state if points and points[0].state and results.system.free_outlets else results.duty.state


def _curve(model: _Model, results: Results) -> Iterator[str]:
    curve, state = results.curve, results.duty.state
    points: list[tuple[float, float]] = []
    if curve:
        # EPANET needs a head that always falls, so it is read back from the end for as long as it does.
        for flow in np.linspace(curve.head.flows[-1], curve.head.flows[0], _SAMPLES).tolist():
            if not points or curve.head.within(flow) > points[-1][1] + 1e-6:
                points.append((flow, curve.head.within(flow)))
        if curve.head.rises():
            yield "droop"
    if len(points) < 4:
        points = [(state.pump_flow, max(state.pump_head, 0.01))]
        yield "one_point"
    for flow, head in _thinned(points[::-1], _steady(results).pump_flow):
        model.add("CURVES", results.system.place + 1, 1000 * flow, head)


def _thinned(points: list[tuple[float, float]], flow: float) -> list[tuple[float, float]]:
    """The ends, the points round this flow, and then those that straight lines would miss by most."""
    flows, heads = np.array(points).T
    after = min(int(np.searchsorted(flows, flow)), len(points) - 1)
    kept = {0, len(points) - 1, max(after - 1, 0), after}
    while len(kept) < min(_MOST_POINTS, len(points)):
        misses = np.abs(np.interp(flows, flows[sorted(kept)], heads[sorted(kept)]) - heads)
        misses[list(kept)] = -1
        kept.add(int(misses.argmax()))
    return [points[at] for at in sorted(kept)]
