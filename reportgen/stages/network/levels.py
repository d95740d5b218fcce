"""The level of every point that the water passes, as far as the project file tells."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.project.parts import Waterway
from reportgen.project.route import Pipe, ProfilePoint
from reportgen.project.topology import INLET, PUMPS, SOURCE, joined_to

# A rise of less than this is often left out of a profile, or of a pump's own pipes.
SHORT_RISER = 10.0
# A pipe that climbs by more than this share of its length is a riser.
_STEEP = 0.7


@dataclass(frozen=True)
class Bounds:
    """A level lies somewhere in here. High pressures use the low end, and low pressures the high end."""

    low: float
    high: float


class Spot(NamedTuple):
    pipe: str
    point: ProfilePoint


@dataclass(frozen=True)
class Levels:
    # INLET is the pumps' own level, and PUMPS the start of the main.
    nodes: Mapping[str, Bounds]
    # Those that follow from the project file, with nothing assumed.
    given: Mapping[str, float]
    # Each main's profile: as surveyed, or up a well to the ground and then straight.
    profiles: Mapping[str, tuple[ProfilePoint, ...]]
    assumptions: tuple[Phrase, ...]
    # The lowest that each of a pump's own discharge pipes can lie, after the first.
    lowest_of_own: Mapping[str, float]

    @property
    def pump(self) -> float:
        return self.nodes[INLET].low

    def profile(self, pipe: Pipe, side: Literal["low", "high"]) -> tuple[ProfilePoint, ...]:
        """Where nothing more is known, it is a straight line between the pipe's ends."""
        lowest = self.lowest_of_own.get(pipe.name, -math.inf)
        ends = zip((0.0, pipe.length), pipe.nodes, strict=True)
        straight = tuple(ProfilePoint(at, at, max(getattr(self.nodes[node], side), lowest)) for at, node in ends)
        return self.profiles.get(pipe.name, straight)

    def top_of_riser(self, mains: Sequence[Pipe]) -> Spot | None:
        """Where a main that starts down a well reaches the ground."""
        node, top = PUMPS, None
        # Each pipe that is followed climbs, so no loop is followed round.
        while len(leaving := [pipe for pipe in mains if pipe.start == node]) == 1:
            pipe, node = leaving[0], leaving[0].end
            for low, high in pairwise(self.profile(pipe, "low")):
                if high.level - low.level <= _STEEP * (high.along - low.along):
                    return self._if_tall(top)
                top = Spot(pipe.name, high)
        return None

    def _if_tall(self, top: Spot | None) -> Spot | None:
        return top if top and top.point.level - self.nodes[PUMPS].low > SHORT_RISER else None


def find_levels(waterway: Waterway, pipes: Sequence[Pipe]) -> Levels:
    assumed, low_water = [], waterway.low_water
    given = {junction.name: junction.level for junction in waterway.junctions}
    if (pump := waterway.pumps.level) is None:
        assumed.append(phrase("assumption.pumps_at_source", level=Kind.LEVEL.of(pump := low_water)))
    else:
        given[INLET] = pump
    profiles = {pipe.name: pipe.profile for pipe in pipes if pipe.profile}
    for pipe in (each for each in pipes if each.profile):
        surveyed = zip(pipe.nodes, (pipe.profile[0].level, pipe.profile[-1].level), strict=True)
        given = {node: level for node, level in surveyed if node not in (INLET, SOURCE)} | given
    own = sum(pipe.length for pipe in pipes if pipe.role == "discharge")
    first = [pipe for pipe in pipes if pipe.role == "main" and PUMPS in pipe.nodes]
    if PUMPS not in given and waterway.ground_level is not None:
        laid = waterway.ground_level - _depth(first[0])
        if own and abs(laid - pump) <= own + 1:
            given[PUMPS] = laid
    known = {SOURCE: low_water, INLET: pump} | given
    for outlet in (*waterway.outlets, *waterway.inflows):
        if outlet.name not in known:
            assumed.append(phrase("assumption.pipe_at_outlet"))
            known[outlet.name] = outlet.level.min
    nodes = {node: Bounds(level, level) for node, level in known.items()}
    if PUMPS not in given:
        highest = max(pump, *(level for node, level in known.items() if node != SOURCE))
        nodes[PUMPS] = Bounds(pump, min(pump + own, highest) if own > SHORT_RISER else pump)
        key = "main_at_pumps" if nodes[PUMPS].high == pump else "main_over_pumps"
        assumed.append(phrase(f"assumption.{key}", levels=Kind.LEVEL.span(pump, nodes[PUMPS].high)))
    ends = [pipe.nodes for pipe in pipes if not nodes.keys() >= set(pipe.nodes)]
    settled = dict(nodes)
    for node in (node for pair in ends for node in pair if node not in nodes):
        assumed.append(phrase("assumption.junction_levels"))
        round_about = joined_to(node, ends, settled)
        bordering = [settled[other] for other in round_about if other in settled]
        between = Bounds(min(each.low for each in bordering), max(each.high for each in bordering))
        nodes |= dict.fromkeys(round_about - settled.keys(), between)
    if PUMPS not in given and own <= SHORT_RISER and len(first) == 1 and waterway.ground_level is not None:
        profiles = _up_a_well(first[0], pump, waterway.ground_level, nodes) | profiles
    return Levels(nodes, given, profiles, tuple(assumed), _lowest_of_own(waterway, pipes, pump, nodes[PUMPS].low))


def _lowest_of_own(waterway: Waterway, pipes: Sequence[Pipe], pump: float, start: float) -> dict[str, float]:
    """A pipe lies no further below the start of the main than it is from there. In a well, the pipes first rise."""
    own = [pipe for pipe in pipes if pipe.role == "discharge"]
    lowest, whole = {}, sum(pipe.length for pipe in own)
    for pipe, before in zip(own[1:], accumulate(each.length for each in own), strict=False):
        lowest[pipe.name] = min(pump + before, start) if waterway.well else start - (whole - before)
    return lowest


def _depth(pipe: Pipe) -> float:
    return pipe.settings.cover + (pipe.outside_diameter or pipe.bore) / 2 if pipe.settings.cover else 0.0


def _up_a_well(
    pipe: Pipe, pump: float, ground: float, nodes: Mapping[str, Bounds]
) -> dict[str, tuple[ProfilePoint, ...]]:
    """A main that starts far below the ground first rises straight to it."""
    top = ground - _depth(pipe)
    if pipe.start != PUMPS or not SHORT_RISER < top - pump < pipe.length:
        return {}
    end = nodes[pipe.end]
    points = ((0.0, pump), (top - pump, top), (pipe.length, min(max(top, end.low), end.high)))
    return {pipe.name: tuple(ProfilePoint(along, along, level) for along, level in points)}


@dataclass(frozen=True)
class LineValve:
    """`kind` is air_valve or washout; `reason` is high_point, spacing or low_point."""

    kind: str
    reason: str
    pipe: str
    point: ProfilePoint
    size: float | None
