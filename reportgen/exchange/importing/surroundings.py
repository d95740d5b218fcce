"""The part of a model that one station draws from and delivers to."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from reportgen.exchange.importing.model import Link, Model
from reportgen.exchange.importing.stations import PumpLine, links_at, other_end, stations_of

CONTROL_KINDS = ("PRV", "PSV", "FCV")
# EPANET leaves so much in a link that is shut, and in the demand of a node that has none.
_TRACE = 1e-9
_MOST_NAMED = 12
_THINNEST, _GREATEST_LOSS = 0.003, 1e6


@dataclass(frozen=True)
class Surroundings:
    lines: list[PumpLine]
    # The node whose head is the source's level, and the pipes from there to the pumps.
    source: str
    suction: list[Link]
    mains: list[Link]
    # By node of the mains. They include the flows of the pumps that are left out.
    draws: dict[str, float]
    has_tank: bool
    notes: list[str]

    @property
    def inlet(self) -> str:
        return self.lines[0].inlet

    @property
    def outlet(self) -> str:
        return self.lines[0].outlet

    @property
    def nodes(self) -> list[str]:
        """Those after the pumps."""
        return list(dict.fromkeys([self.outlet, *ends_of(self.mains)]))

    @property
    def flow(self) -> float:
        return sum(line.pump.flow for line in self.lines)


def some_of(ids: Iterable[str]) -> str:
    every = list(ids)
    more = f" and {len(every) - _MOST_NAMED} more" if len(every) > _MOST_NAMED else ""
    return ", ".join(every[:_MOST_NAMED]) + more


def is_control_valve(link: Link) -> bool:
    return link.kind in CONTROL_KINDS and link.setting is not None


def _is_as_good_as_shut(link: Link) -> bool:
    """Modellers mark a future pipe, or a shut valve, by a size or a loss that nothing real has."""
    return (
        link.bore < _THINNEST or max(link.minor_loss, link.setting or 0 if link.kind == "TCV" else 0) > _GREATEST_LOSS
    )


def reached(model: Model, start: str, touching: Mapping[str, list[Link]], usable: Collection[str]) -> dict[str, Link]:
    """The links that lead on from a node, by id. A tank or a reservoir hides all that lies beyond it."""
    nodes, seen, links = [start], {start}, {}
    for node in (each for each in nodes if not model.nodes[each].is_fixed):
        for link in (each for each in touching[node] if each.id in usable):
            links[link.id] = link
            if (other := other_end(link, node)) not in seen:
                seen.add(other)
                nodes.append(other)
    return links


def ends_of(links: Iterable[Link]) -> Counter[str]:
    return Counter(node for link in links for node in (link.start, link.end))


def _without_dead_ends(model: Model, links: dict[str, Link], kept: Collection[str]) -> list[Link]:
    while True:
        tips = {node for node, count in ends_of(links.values()).items() if count == 1}
        tips = {node for node in tips if node not in kept and not model.nodes[node].is_fixed}
        if not tips:
            return [link for link in model.links.values() if link.id in links]
        links = {id: link for id, link in links.items() if tips.isdisjoint((link.start, link.end))}


def surroundings(model: Model, running: Sequence[str], idle: Sequence[str]) -> Surroundings:
    every = {line.pump.id: line for station in stations_of(model) for line in station}
    lines = [every[id] for id in running]
    if len(running) + len(idle) == 1:
        # One pump's pipes are the mains.
        lines = [PumpLine(pump := lines[0].pump, pump.start, (), (), pump.end)]
    own = {link.id for line in (*lines, *(every[id] for id in idle)) for link in line.links}
    rest = [link for link in model.links.values() if link.id not in own]
    shut = [link.id for link in rest if link.is_closed and link.kind != "CV" and not is_control_valve(link)]
    others = [link for link in rest if not link.is_closed and (link.kind == "pump" or _is_as_good_as_shut(link))]
    usable = {link.id for link in rest if link.kind != "pump"} - {*shut, *(link.id for link in others)}
    draws = {id: node.demand for id, node in model.nodes.items()}
    for link in others:
        draws[link.start] += link.flow
        draws[link.end] -= link.flow
    inlet, outlet, touching = lines[0].inlet, lines[0].outlet, links_at(model)
    mains, suction = (reached(model, node, touching, usable) for node in (outlet, inlet))
    if mains.keys() & suction.keys():
        # A bypass round the pumps is shut while they run.
        idle_valves = {link.id for link in rest if link.is_closed and link.id in usable}
        apart = [reached(model, node, touching, usable - idle_valves) for node in (outlet, inlet)]
        if not apart[0].keys() & apart[1].keys():
            (mains, suction), shut = apart, [*shut, *sorted(idle_valves)]
    source, notes = _source(model, inlet, suction, mains, draws)
    suction = suction if source != inlet else {}
    draws[inlet] += sum(line.pump.flow for line in lines)
    nodes = {outlet, *ends_of(mains.values())}
    draws = {
        id: flow for id, flow in draws.items() if id in nodes and abs(flow) > _TRACE and not model.nodes[id].is_fixed
    }
    live = _without_dead_ends(model, mains, {outlet, *draws}), _without_dead_ends(model, suction, {inlet})
    near = {*nodes, *ends_of(suction.values()), inlet}
    shut = [id for id in shut if {model.links[id].start, model.links[id].end} & near]
    fixed = [link.id for link in others if {link.start, link.end} & nodes]
    kept, named = {link.id for part in live for link in part}, {*mains, *suction, *shut, *fixed}
    dead, far = [id for id in (*mains, *suction) if id not in kept], [link.id for link in rest if link.id not in named]
    left_out = (
        (
            [id for id in fixed if model.links[id].kind == "pump"],
            "Other pumps count as fixed draws, negative after them",
        ),
        ([id for id in fixed if model.links[id].kind != "pump"], "Links too narrow to be real count as fixed draws"),
        (shut, "Links that are closed at the start are left out"),
        (dead, "Dead ends that draw no water are left out"),
        (far, "Links that this station does not bear on are left out"),
    )
    notes += [f"{text}: {some_of(ids)}." for ids, text in left_out if ids]
    for tank in (model.nodes[id] for id in ends_of(model.links[id] for id in shut)):
        if tank.range and (ends := [end for end in tank.range if abs(tank.head - end) < 1e-3]):
            state = "full" if ends[-1] == tank.range[1] else "empty"
            notes.append(
                f"Tank {tank.id} is {state} at the start, so EPANET may close its pipes. Change its level to keep it."
            )
    return Surroundings(lines, source, live[1], live[0], draws, any(model.nodes[id].is_fixed for id in nodes), notes)


def _source(
    model: Model, inlet: str, suction: Mapping[str, Link], mains: Mapping[str, Link], draws: Mapping[str, float]
) -> tuple[str, list[str]]:
    """A project's suction mains come from one source, and have no draw and no control valve."""
    if model.nodes[inlet].is_fixed:
        return inlet, []
    nodes = [model.nodes[id] for id in ends_of(suction.values())]
    fixed = [node.id for node in nodes if node.is_fixed]
    has_draws = any(abs(draws[node.id]) > _TRACE for node in nodes if not node.is_fixed)
    if len(fixed) == 1 and not (
        has_draws or suction.keys() & mains.keys() or any(map(is_control_valve, suction.values()))
    ):
        return fixed[0], []
    return inlet, [
        f"The pumps draw from a network. The source is the head at {inlet}, which here does not fall as they draw more."
    ]
