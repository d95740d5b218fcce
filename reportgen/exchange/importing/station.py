"""One station of an EPANET model, as the files of a project."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.core.errors import complaint, input_error
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.exchange.importing.curves import head_curve, pump_file
from reportgen.exchange.importing.model import Model, read_model
from reportgen.exchange.importing.project_text import Writer, comment
from reportgen.exchange.importing.stations import PumpLine, choose, stations_of
from reportgen.exchange.importing.surroundings import some_of, surroundings
from reportgen.project.limits import MOST_GROUPS
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.stages.pumps.operating_point import OperatingPoint

_LEAST_FLOW = 1e-5
_NEAR_ENOUGH = 0.005
_SMALL_HEAD = 1.0
# EPANET meets a draw that is cut off by sending its head this far below the ground, and more.
_STARVED = 1000.0


@dataclass(frozen=True)
class Imported:
    writer: Writer
    curves: str
    # What was left out or changed.
    notes: list[str]

    @property
    def project(self) -> str:
        return self.writer.text()

    def matched(self, lift: float) -> "Imported":
        """`lift` is what the project's pipework asks of the pumps at EPANET's flow."""
        nodes, around = self.writer.model.nodes, self.writer.around
        added = nodes[around.outlet].head - nodes[around.inlet].head - lift
        return replace(self, writer=replace(self.writer, added_head=added if abs(added) < _SMALL_HEAD else 0.0))

    def agreement(self, point: OperatingPoint) -> str:
        """How far the project's first operating point is from EPANET's."""
        model, around = self.writer.model, self.writer.around
        if point.state is None:
            return "The project finds no operating point on these curves, so it cannot be compared with EPANET."
        pairs = zip(point.groups, self.writer.groups, strict=True)
        worst = max(abs(((own and own.pump_flow) or 0) / lines[0].pump.flow - 1) for own, (lines, _) in pairs)
        # A node that no water reaches has no true head in either program.
        fed = (id for link in around.mains if abs(link.flow) > _LEAST_FLOW for id in (link.start, link.end))
        heads = {id: point.state.grades[id] for id in (around.outlet, *fed) if id not in (PUMPS, SOURCE)}
        gap, node = max(((abs(head - model.nodes[id].head), id) for id, head in heads.items()), default=(0, ""))
        say = Wording("en", "us" if model.is_american else "si").say
        found = (
            f"The station gives {say(Kind.FLOW.of(point.state.flow))}, and in EPANET {say(Kind.FLOW.of(around.flow))}. "
            f"Each pump's flow is within {math.ceil(1e4 * worst + 1e-9) / 100:.2f} % of EPANET's, "
            f"and each head within {say(Kind.HEAD.or_more(max(gap, 0.001)))}."
        )
        found += f" The heads differ most at {node}." if gap > _SMALL_HEAD else ""
        return found if worst <= _NEAR_ENOUGH else f"{found} That is far apart, so check the project against the model."

    def with_heading(self, agreement: str) -> str:
        first = f"Imported from {self.writer.model.file.name}, as it stands at the start of its run. {agreement}"
        return "\n".join([comment(first), *(comment(note, "# - ", "#   ") for note in self.notes), self.project])


def import_station(file: Path, pumps: Sequence[str], catalog: str) -> Imported:
    """`catalog` is the name under which the curves will stand beside the project."""
    model = read_model(file)
    running, idle = choose(model, pumps)
    notes = []
    if off := [id for id in running if model.links[id].is_closed]:
        notes.append(
            f"These pumps are off at the start, and are switched on here and for the comparison: {some_of(off)}."
        )
        model = read_model(file, off)
    if dry := [id for id in running if model.links[id].flow < _LEAST_FLOW]:
        raise input_error(file, complaint("import.no_flow", names=some_of(dry)))
    around = surroundings(model, running, idle)
    if not (any(flow > 0 for flow in around.draws.values()) or around.has_tank):
        raise input_error(file, complaint("import.no_outlet"))
    if starved := [id for id in around.nodes if model.nodes[id].head < model.nodes[id].level - _STARVED]:
        raise input_error(file, complaint("import.starved", names=some_of(starved)))
    alike: dict[object, list[PumpLine]] = {}
    for line in around.lines:
        alike.setdefault(_make_up(line, line.pump.setting), []).append(line)
    if len(alike) > MOST_GROUPS:
        raise input_error(file, complaint("import.many_kinds", count=len(alike), most=MOST_GROUPS))
    standby, unlike = dict.fromkeys(alike, 0), []
    for line in (each for station in stations_of(model) for each in station if each.pump.id in idle):
        if key := next((key for key, lines in alike.items() if _make_up(line, lines[0].pump.setting) == key), None):
            standby[key] += 1
        else:
            unlike.append(line.pump.id)
    notes += [
        f"These pumps give no flow at the start, are like none that runs, and are left out: {some_of(unlike)}."
    ] * bool(unlike)
    writer, firsts = (
        Writer(model, around, [(lines, standby[key]) for key, lines in alike.items()], catalog),
        [lines[0].pump for lines in alike.values()],
    )
    # Writing it shows what has to be changed.
    writer.text()
    notes += [
        *(note for pump in firsts for note in head_curve(model, pump)[1]),
        *around.notes,
        *writer.notes,
        *_of_the_run(model),
    ]
    return Imported(writer, pump_file(model, firsts), notes)


def _make_up(line: PumpLine, speed: float | None) -> object:
    """Pumps of the same make-up share the flow alike. One of constant power is known only by its flow."""
    pipes = [
        tuple((each.kind, each.length, each.bore, each.roughness, each.minor_loss, each.setting) for each in side)
        for side in (line.suction, line.discharge)
    ]
    return line.pump.curve or f"{line.pump.flow:.5g}", line.pump.efficiency, speed, *pipes


def _of_the_run(model: Model) -> Iterator[str]:
    if timed := [f"{name} ({count})" for name, count in model.timed.items() if count]:
        yield f"What acts over time is not carried over: {', '.join(timed)}."
        yield "Each draw is that at the start of the run, which may not be the peak."
    if model.is_pressure_driven:
        yield "The model's demands vary with pressure. Each is fixed here at its flow in the model."
    yield "Water quality, tariffs, tags and the map are not carried over."
