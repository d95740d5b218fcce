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
_KINDS = {"JUNCTIONS": "node", "RESERVOIRS": "node", "PIPES": "link", "PUMPS": "link"}


class _Model:
    def __init__(self) -> None:
        self.sections: dict[str, list[str]] = defaultdict(list)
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
                self._names[kind, unique] = " ".join(name.split())[:_LONGEST_COMMENT]
        return self._ids[key]

    def add(self, section: str, *cells: object) -> None:
        texts = [f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in cells]
        name = self._names.get((_KINDS.get(section, ""), texts[0]))
        self.sections[section].append(" " + "  ".join(texts) + (f"  ;{name}" if name else ""))

    def node(self, name: str, place: tuple[float, float], section: str, *cells: float) -> str:
        self.add(section, name, *cells)
        self.add("COORDINATES", name, 100.0 * place[0], 100.0 * place[1])
        return name


def epanet_model(results: Results) -> tuple[str, list[str]]:
    """The text, and notes on where it differs from the design."""
    model, words = _Model(), results.wording
    laws = {pipe.aged.law for pipe in results.pipework.pipes}
    notes = [] if laws in ({"darcy_weisbach"}, {"hazen_williams"}) else [words("epanet.equivalent")]
    is_darcy = laws == {"darcy_weisbach"}
    inlet, outlet = _nodes(model, results)
    for pipe in results.pipework.pipes:
        if not (pipe.is_per_pump or results.system.waterway.has_own_mains):
            at_pumps = inlet if pipe.is_suction else outlet
            ends = [at_pumps if node == PUMPS else model.id("node", node) for node in (pipe.start, pipe.end)]
            _pipe(model, results, pipe, None, ends, is_darcy)
    _pumps(model, results, inlet, outlet, is_darcy)
    notes += [words(f"epanet.{note}") for note in _curve(model, results)]
    if results.curve and all(each.flow for each in results.project.outlets):
        notes.append(words("epanet.set_draws"))
    if any(state.part_full for state in results.operation.states if state.corner == results.system.design_corner):
        notes.append(words("epanet.part_full"))
    if results.project.well:
        notes.append(words("epanet.drawdown"))
    if any(pipe.aged.fixed_loss for pipe in results.pipework.pipes):
        notes.append(words("epanet.fixed_loss"))
    model.add("OPTIONS", "UNITS", "LPS")
    model.add("OPTIONS", "HEADLOSS", "D-W" if is_darcy else "H-W")
    model.add("OPTIONS", "VISCOSITY", results.conditions.viscosity / _UNIT_VISCOSITY)
    model.add("OPTIONS", "SPECIFIC GRAVITY", results.conditions.density / 1000)
    model.add("OPTIONS", "ACCURACY", 1e-5)
    model.add("OPTIONS", "TRIALS", 500)
    model.add("TIMES", "DURATION", 0)
    title = " ".join(words("epanet.title", name=results.project.project.name).split())[:79]
    text = ["[TITLE]", title, *(f"; {note}" for note in notes)]
    for section in ("JUNCTIONS", "RESERVOIRS", "PIPES", "PUMPS", "CURVES", "OPTIONS", "TIMES", "COORDINATES"):
        text += ["", f"[{section}]", *model.sections[section]]
    return "\n".join([*text, "", "[END]", ""]), notes


def _nodes(model: _Model, results: Results) -> tuple[str, str]:
    """Returns the nodes before and after the pumps."""
    state, levels = results.duty.state, results.installation.levels.nodes
    placed = {node: (x if x < 0 else x + 2, y) for node, (x, y) in places(list(results.pipework.pipes)).items()}
    served = {each.outlet.name: each for each in results.outlets.served}
    has_own_mains = results.system.waterway.has_own_mains
    for node, place in placed.items():
        if node == SOURCE or (has_own_mains and node not in served):
            continue
        name = model.id("node", node)
        if node in served and served[node].outlet.flow is None:
            model.node(name, place, "RESERVOIRS", served[node].grade)
        elif node in served:
            model.node(name, place, "JUNCTIONS", served[node].outlet.level.max, 1000 * served[node].flow)
        else:
            model.node(name, place, "JUNCTIONS", levels[node].low, 0.0)
    inlet = model.node(
        model.id("node", SOURCE), placed.get(SOURCE, (0, 0)), "RESERVOIRS", _steady(results).grades[SOURCE]
    )
    if SOURCE in placed:
        inlet = model.node(model.id("node", PUMPS, "in"), (0, 0), "JUNCTIONS", results.installation.levels.pump, 0.0)
    return inlet, model.id("node", state.outlet.name if has_own_mains else PUMPS)


def _pumps(model: _Model, results: Results, inlet: str, outlet: str, is_darcy: bool) -> None:
    pumps, level = results.project.pumps, results.installation.levels.pump
    own = [pipe for pipe in results.pipework.pipes if pipe.is_per_pump or results.system.waterway.has_own_mains]
    # None stands for the pump itself.
    train = [*(pipe for pipe in own if pipe.is_suction), None, *(pipe for pipe in own if not pipe.is_suction)]
    rows, in_series = pumps.sharing_flow(pumps.duty), pumps.sharing_head(pumps.duty)
    for row in range(rows):
        parts = [(row + stage + 1, part) for stage in range(in_series) for part in train]
        start = inlet
        for at, (number, part) in enumerate(parts, 1):
            end = outlet
            if at < len(parts):
                place = (2 * at / len(parts), 0.4 * (row - (rows - 1) / 2))
                end = model.node(model.id("node", f"set{number}", at), place, "JUNCTIONS", level, 0.0)
            if part is None:
                model.add("PUMPS", model.id("link", "pump", number), start, end, "HEAD", "1")
            else:
                _pipe(model, results, part, number, [start, end], is_darcy)
            start = end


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
    status = "CV" if pipe.is_one_way and copy is None else "Open"
    model.add("PIPES", link, *ends, length, aged.bore * 1000, coefficient, aged.total_coefficient + fixed, status)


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
        model.add("CURVES", "1", 1000 * flow, head)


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
