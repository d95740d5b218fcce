"""What is bought, and how much of it?"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from reportgen.core.phrases import Phrase, Text, named, phrase
from reportgen.core.units import INCH, Kind, UnitSystem
from reportgen.project.project import Project
from reportgen.stages.electrical.cables.cable import Cable
from reportgen.stages.network.fittings import FittedItem
from reportgen.stages.network.pipework import FittedPipe, Pipework
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.long_section import LongSection
from reportgen.stages.pipeline.thrust import Thrust
from reportgen.stages.results import Results
from reportgen.tender.requirements import rounded

Measure = Literal["set", "each", "length", "volume"]

# A larger network is billed by what is bought, and not pipe by pipe.
MOST_PIPES_APART = 150
_KINDS = {"length": Kind.LENGTH, "volume": Kind.VOLUME}
_OF_A_GROUP = re.compile(r"pump_set|panel|cable(_\d+)?|gauges|priming|own_valves|tests|spares")
_NOT_OF_PIPE_SIZE = ("air_valve", "nozzle")


@dataclass(frozen=True)
class Item:
    # By which `tender.quantities` changes it; empty for a fitting, which is changed on its pipe.
    id: str
    description: Text
    # The id of the clause that specifies it.
    clause: str
    measure: Measure
    kind: Kind
    # In the units of display.
    per_station: float
    total: float
    # Each group of pumps has its own.
    is_of_a_group: bool = False


class Entry(NamedTuple):
    id: str
    description: Text
    clause: str
    measure: Measure
    # For one station, in SI.
    amount: float
    is_of_a_group: bool = False


def take_off_quantities(results: Results) -> dict[str, list[Item]]:
    """By the bill's groups."""
    project, pipework = results.project, results.pipework
    sets = project.pumps.sets
    mains = project.waterway.sharing_mains(sets)
    pipes = [
        each._replace(is_of_a_group=pipe.is_per_pump)
        for pipe in pipework.pipes
        for each in _pipe(results.system, pipe, sets if pipe.is_per_pump else mains)
    ]
    if len(pipework.pipes) > MOST_PIPES_APART:
        pipes = _gathered(project, pipes)
    entries = {
        "plant": list(_plant(results, sets)),
        "pipework": [
            *pipes,
            *([entry("own_valves", "own_valves", "set", sets)] if lacks_own_valves(results) else []),
            *_control_valves(results, mains),
            *_line_valves(results.long_section, project.project.units, mains),
            *_protection(results, project.pumps.station_sets, mains),
            *_pipe_works(results.thrust, mains),
        ],
        "tests": [entry("tests", "works_test", "set", sets)],
        "spares": [entry("spares", "spares", "set", sets)],
    }
    return {name: [item_of(project, each) for each in found] for name, found in entries.items()}


def lacks_own_valves(results: Results) -> bool:
    """The design counts on a check valve, though the project describes no pump's own discharge."""
    has_one = any(item.standard == "check_valve" for pipe in results.pipework.pipes for item in pipe.fittings)
    is_enough = has_one and results.project.pumps.station_sets == 1
    return not (results.project.pumps.discharge or results.project.ram or results.pump_type == "borehole" or is_enough)


def entry(key: str, clause: str, measure: Measure, amount: float, /, **values: object) -> Entry:
    """`key` is the item's id, or `<id>-<variant>`."""
    id = key.partition("-")[0]
    return Entry(id, phrase(f"bill.item.{key}", **values), clause, measure, amount, bool(_OF_A_GROUP.fullmatch(id)))


def item_of(project: Project, entry: Entry) -> Item:
    # Rounded up before it is multiplied, so that the bill's own figures multiply out.
    kind, units = _KINDS.get(entry.measure, Kind.COUNT), project.project.units
    amount = kind.shown(rounded(entry.amount, kind, units, 1, math.ceil), units)
    total = amount * project.project.stations
    return Item(entry.id, entry.description, entry.clause, entry.measure, kind, amount, total, entry.is_of_a_group)


def _plant(results: Results, sets: int) -> Iterator[Entry]:
    yield entry("pump_set", "pump_type", "set", sets)
    if results.cable:
        yield entry("panel", "enclosure", "set", sets)
        yield from _cables(results.project, results.cable, sets)
    yield entry("gauges", "pressure_gauge", "set", sets)
    if results.npsh and results.npsh.needs_priming:
        yield entry("priming", "priming", "set", 1)
    yield entry("hoist", "hoist", "each", 1)
    yield entry("tools", "tools", "set", 1)


def _cables(project: Project, cable: Cable, sets: int) -> Iterator[Entry]:
    if not project.cables:
        yield entry("cable-set", "cable", "set", sets)
    elif not cable.segments:
        yield entry("cable-unsized", "cable", "length", sets * sum(settings.length for settings in project.cables))
    for segment in cable.segments:
        made_of = {"cable": segment.description, "conductor": named(segment.settings.conductor)}
        yield entry(segment.topic, "cable", "length", sets * segment.settings.length, **made_of)


def _pipe(system: System, pipe: FittedPipe, times: int) -> Iterator[Entry]:
    description = phrase("bill.pipe", name=pipe.name, pipe=pipe.description)
    yield Entry(f"pipe {pipe.name}", description, "pipes", "length", pipe.length * times)
    # On a pipe with a profile, the air valves are those that the long section places.
    bought = [
        item
        for item in pipe.fittings
        if item.is_bought and not item.held and not (pipe.profile and item.type == "air_valve")
    ]
    articles = [(_article(item, pipe, system.pipework), item.count) for item in bought]
    for at, (article, _) in enumerate(articles):
        if all(article != earlier for earlier, _ in articles[:at]):
            alike = sum(count for other, count in articles if other == article)
            yield Entry("", article, "fittings", "each", times * alike)
    # A pump's own pipework is flanged throughout, and a main at its valves.
    valves = sum(item.count for item in pipe.fittings if item.shape == "valve")
    is_flanged = pipe.role != "suction_main" and system.is_station_pipe(pipe)
    if flanges := 1 + sum(count for _, count in articles) if is_flanged else 2 * valves:
        yield Entry("", phrase("bill.flanges", size=pipe.designation), "joints", "set", times * flanges)


def _gathered(project: Project, entries: list[Entry]) -> list[Entry]:
    """Like items are added up. A pipe whose quantity the project changes keeps its own line."""
    totals: dict[str, Entry] = {}
    for each in entries:
        if each.id and each.id not in project.tender.quantities and isinstance(each.description, Phrase):
            each = each._replace(id="", description=phrase("bill.pipes_alike", pipe=each.description.values["pipe"]))
        earlier = totals.get(key := repr((each.description, each.is_of_a_group)))
        totals[key] = each._replace(amount=each.amount + (earlier.amount if earlier else 0))
    return list(totals.values())


def _article(item: FittedItem, pipe: FittedPipe, pipework: Pipework) -> Phrase:
    if end := item.other_end:
        sizes = [other.designation for other in pipework.pipes if other.bore == end.bore]
        other = sizes[0] if sizes else phrase("pipe.by_outside", diameter=Kind.DIAMETER.maybe(end.outside_diameter))
        return phrase("bill.cone", fitting=item.article, size=pipe.designation, other=other)
    key = "bill.fitting_for" if item.type in _NOT_OF_PIPE_SIZE else "bill.fitting"
    return phrase(key, fitting=item.article, size=pipe.designation)


def nominal_size(size: float | None, units: UnitSystem) -> float | None:
    """A valve is sold by a name: DN100 is the 4 in size, and none is made of 3.937 in."""
    return round(2 * size / 0.025) / 2 * INCH if size and units == "us" else size


def _control_valves(results: Results, mains: int) -> Iterator[Entry]:
    for each in results.control_valves.valves if results.control_valves else ():
        size = Kind.DIAMETER.maybe(nominal_size(each.size, results.project.project.units))
        description = phrase("bill.control_valve", valve=each.item.article, size=size, pipe=each.pipe.name)
        yield Entry("", description, "control_valves", "each", mains)


def _line_valves(section: LongSection, units: UnitSystem, mains: int) -> Iterator[Entry]:
    for (kind, size), count in Counter(
        (valve.kind, nominal_size(valve.size, units)) for valve in section.valves
    ).items():
        key = "bill.line_valve" if size else "bill.unsized_valve"
        yield Entry(
            "", phrase(key, kind=named(kind), size=Kind.DIAMETER.maybe(size)), "line_valves", "each", mains * count
        )


def _protection(results: Results, sets: int, mains: int) -> Iterator[Entry]:
    if (transient := results.transient) is None:
        return
    if transient.for_the_pipes is None:
        yield entry("surge", "surge", "set", 1)
        return
    yield entry("surge-analysis", "surge", "set", 1)
    if transient.provisional:
        yield entry("air_vessel-provisional", "air_vessel", "each", mains)
    for device in ("air_vessel", "flywheel", "open_tank", "relief_valve"):
        if getattr(results.project.surge, device, None):
            yield entry(device, device, "each", sets if device == "flywheel" else mains)


def _pipe_works(thrust: Thrust | None, mains: int) -> Iterator[Entry]:
    yield entry("pipe_test", "pipe_test", "set", 1)
    if thrust is None:
        return
    if thrust.concrete:
        count = mains * sum(block.item.count for block in thrust.blocks if block.volume)
        yield entry("thrust_blocks", "thrust_blocks", "volume", mains * thrust.concrete, count=count)
    restrained = [block for block in thrust.blocks if not block.volume]
    if restrained and thrust.is_settled:
        yield entry("restraints", "thrust_blocks", "each", mains * sum(block.item.count for block in restrained))
    elif restrained:
        yield entry("restraints-unsized", "thrust_blocks", "each", mains * thrust.count)
