"""Where each pipe starts and ends, from what the project file leaves unsaid."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from reportgen.core.errors import advice, complaint
from reportgen.project.document import Fault

SOURCE = "source"
PUMPS = "pumps"
# The pumps' suction side, as a node of its own. No name in a project file can be empty.
INLET = ""


class Link(NamedTuple):
    name: str
    start: str
    end: str


def connect(pipes: Sequence[tuple[str, str | None, str | None]], outlets: Sequence[str]) -> list[Link]:
    """Fill in the `from` and `to` of each (name, from, to)."""
    links: list[Link] = []
    for index, (name, start, end) in enumerate(pipes):
        last = index == len(pipes) - 1 and len(outlets) == 1
        start = start or (links[-1].end if links else PUMPS)
        links.append(Link(name, start, end or (outlets[0] if last else name)))
    return links


def joined_to(start: str, ends: Iterable[tuple[str, str]], not_through: Iterable[str] = ()) -> set[str]:
    neighbours = defaultdict(list)
    for one, other in ends:
        neighbours[one].append(other)
        neighbours[other].append(one)
    found, waiting, closed = {start}, [start], set(not_through)
    for node in waiting:
        new = [other for other in neighbours[node] if other not in found]
        found.update(new)
        waiting += [other for other in new if other not in closed]
    return found


def suction_side(links: Sequence[Link]) -> set[str]:
    """The nodes that the source reaches before the pumps."""
    return joined_to(SOURCE, (link[1:] for link in links), [PUMPS]) - {PUMPS}


def faults(links: Sequence[Link], outlets: Sequence[str]) -> Iterator[Fault]:
    if slips := list(_slips(links, outlets)):
        yield from slips
        return
    suction = suction_side(links)
    delivery = joined_to(PUMPS, (link[1:] for link in links if not suction & {link.start, link.end}))
    for index, outlet in enumerate(outlets):
        if outlet in suction:
            yield ("outlets", index), complaint("route.bypass", name=outlet)
        elif outlet not in delivery:
            yield ("outlets", index), complaint("route.outlet_cut_off", name=outlet)
    feeds_pumps = any(PUMPS in link[1:] and suction & set(link[1:]) for link in links)
    for index, link in enumerate(links):
        if suction & {link.start, link.end}:
            if not feeds_pumps and not suction & set(outlets):
                yield ("pipes", index), complaint("route.suction_dead_end")
        elif link.start not in delivery:
            yield ("pipes", index), complaint("route.pipe_cut_off", name=link.start)


def _slips(links: Sequence[Link], outlets: Sequence[str]) -> Iterator[Fault]:
    """A junction with one pipe leads nowhere, and is usually a mistyped name."""
    pipes_at = Counter(node for link in links for node in link[1:])
    places = {SOURCE, PUMPS, *outlets}
    for index, link in enumerate(links):
        if link.start == link.end:
            yield ("pipes", index), complaint("route.loop", name=link.end)
        for key, node in (("from", link.start), ("to", link.end)):
            if pipes_at[node] == 1 and node not in places:
                others = [other for other in (*outlets, PUMPS, SOURCE, *pipes_at) if other != node][:200]
                if key == "from":
                    yield ("pipes", index, key), complaint("route.unknown_node", name=node, advice=advice(node, others))
                else:
                    yield ("pipes", index, key), complaint("route.dead_end", name=node, advice=advice(node, others))
