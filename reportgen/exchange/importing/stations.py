"""Which of a model's pumps make a station, and which pipes are each pump's own."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.core.errors import advice, complaint, input_error
from reportgen.exchange.importing.model import Link, Model

_MOST_LISTED = 30


@dataclass(frozen=True)
class PumpLine:
    """A pump, and the pipes that carry its flow alone, in the direction of that flow."""

    pump: Link
    inlet: str
    suction: tuple[Link, ...]
    discharge: tuple[Link, ...]
    outlet: str

    @property
    def links(self) -> tuple[Link, ...]:
        return *self.suction, self.pump, *self.discharge


def links_at(model: Model) -> dict[str, list[Link]]:
    found = defaultdict(list)
    for link in model.links.values():
        found[link.start].append(link)
        found[link.end].append(link)
    return found


def other_end(link: Link, node: str) -> str:
    return link.end if node == link.start else link.start


def _own_pipes(model: Model, touching: Mapping[str, list[Link]], pump: Link, node: str) -> tuple[list[Link], str]:
    """From one side of a pump, as far as the first node at which its water meets any other."""
    pipes = [pump]
    while len(touching[node]) == 2 and not (model.nodes[node].is_fixed or model.nodes[node].demand):
        onward = next(link for link in touching[node] if link is not pipes[-1])
        if onward.kind not in ("pipe", "CV", "TCV"):
            break
        pipes.append(onward)
        node = other_end(onward, node)
    return pipes[1:], node


def stations_of(model: Model) -> list[list[PumpLine]]:
    """Pumps make one station if they work in parallel between the same two nodes."""
    touching, found = links_at(model), defaultdict(list)
    for pump in (link for link in model.links.values() if link.kind == "pump"):
        (suction, inlet), (discharge, outlet) = (
            _own_pipes(model, touching, pump, node) for node in (pump.start, pump.end)
        )
        # A model may give each pump a reservoir of its own, all at one level.
        source = model.nodes[inlet].head if model.nodes[inlet].is_fixed else inlet
        found[source, outlet].append(PumpLine(pump, inlet, tuple(suction[::-1]), tuple(discharge), outlet))
    return list(found.values())


def choose(model: Model, ids: Sequence[str]) -> tuple[list[str], list[str]]:
    """The pumps that are to run, and the others of their station that stand idle."""
    stations = {tuple(line.pump.id for line in lines): lines for lines in stations_of(model)}
    known = [id for station in stations for id in station]
    if not known:
        raise input_error(model.file, complaint("import.no_pump"))
    if unknown := [id for id in ids if id not in known]:
        raise input_error(
            model.file, complaint("import.unknown_pump", name=unknown[0], advice=advice(unknown[0], known))
        )
    meant = [station for station in stations if not ids or set(station) & set(ids)]
    if len(meant) > 1:
        names = "".join(f"\n  {_described(stations[each])}" for each in meant[:_MOST_LISTED])
        more = f"\n  and {len(meant) - _MOST_LISTED} more" if len(meant) > _MOST_LISTED else ""
        raise input_error(
            model.file, complaint("import.apart" if ids else "import.several", count=len(meant), stations=names + more)
        )
    idle = [id for id in meant[0] if model.links[id].is_closed]
    running = list(dict.fromkeys(ids)) or [id for id in meant[0] if id not in idle] or list(meant[0])
    return running, [id for id in idle if id not in running]


def _described(lines: Sequence[PumpLine]) -> str:
    flags = " ".join(f"--pump {line.pump.id}" for line in lines)
    idle = [line.pump.id for line in lines if line.pump.is_closed]
    off = f"; {', '.join(idle)} off at the start" if idle else ""
    return f"{flags}   (from {lines[0].pump.start} to {lines[0].pump.end}{off})"
