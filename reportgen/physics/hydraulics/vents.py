"""Where air can enter a main, the energy line cannot pass below the pipe.

Water then spills over the crest, and the pipe beyond runs part full. A crest that the water does not reach passes none.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

_TOLERANCE = 1e-4


class Vent(NamedTuple):
    # Of the link's length, from its start.
    share: float
    # The lowest that the energy line can be there.
    head: float

    def upstream(self, forward: bool) -> float:
        """The share of the link that the water passes before it."""
        return self.share if forward else 1 - self.share


# By link, and by whether the water runs from the link's start: the vents that it must pass.
Vents = Mapping[int, Mapping[bool, Sequence[Vent]]]


class Spill(NamedTuple):
    """A link that does not run full. Its flow depends on the head upstream alone, or is nought if it `is_dry`."""

    forward: bool
    vent: Vent
    is_dry: bool = False


def crests_among(vents: Sequence[Vent]) -> list[Vent]:
    """Only the corners of the upper hull can touch a straight energy line."""
    hull: list[Vent] = []
    for vent in vents:
        while len(hull) > 1:
            before, last = hull[-2:]
            if (last.head - before.head) * (vent.share - before.share) > (vent.head - before.head) * (
                last.share - before.share
            ):
                break
            hull.pop()
        hull.append(vent)
    return hull


def governing(vents: Sequence[Vent], loss: float, forward: bool) -> tuple[float, Vent]:
    """The head that the vents ask for at the link's upstream end, and the one that asks most."""
    return max((vent.head + loss * vent.upstream(forward), vent) for vent in vents)


def next_spill(
    now: Spill | None, vents: Mapping[bool, Sequence[Vent]], heads: tuple[float, float], flow: float, loss: float
) -> Spill | None:
    """How a link should run, once the network has been solved with it as it is `now`. None is full."""
    if now and now.is_dry:
        forward, loss = heads[0] > heads[1], 0.0
    else:
        forward = now.forward if now else flow > 0
    upstream, downstream = heads if forward else heads[::-1]
    if now and not now.is_dry and flow and (flow > 0) != forward:
        return now._replace(is_dry=True)
    if not vents[forward]:
        return None
    needed, vent = governing(vents[forward], loss, forward)
    if now is None:
        return Spill(forward, vent) if flow and upstream < needed - _TOLERANCE else None
    if now.is_dry and upstream < max(needed, downstream) + _TOLERANCE:
        return now
    if downstream + loss > needed + _TOLERANCE:
        return None
    return Spill(forward, vent) if now.is_dry or upstream < needed - _TOLERANCE else now
