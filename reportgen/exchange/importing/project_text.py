"""The text of the project file for one station of a model."""

import json
import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from reportgen.core.units import FOOT, GRAVITY, INCH, to_si
from reportgen.exchange.importing.curves import model_name, plain_number
from reportgen.exchange.importing.model import UNIT_VISCOSITY, Link, Model
from reportgen.exchange.importing.stations import PumpLine, links_at
from reportgen.exchange.importing.surroundings import Surroundings, ends_of, is_control_valve, reached, some_of
from reportgen.project.topology import PUMPS, SOURCE

_VALVES = {"PRV": "pressure_reducing_valve", "PSV": "pressure_sustaining_valve", "FCV": "flow_control_valve"}
# For each law: its key, the range that a project takes, the power of it with which the loss goes, and a smooth pipe's.
_LAWS = {
    "hazen_williams": ("c", 30, 170, -1.852, 140),
    "manning": ("n", 0.005, 0.1, 2, 0.011),
    "darcy_weisbach": ("roughness", 0, math.inf, 0, 0),
}
# Of a project's pipes.
_SHORTEST, _WIDEST = 0.01, 8.0
_OUTLET_VELOCITY = 1.2
_TOKEN = 1e-5
# The density that a project takes by default.
_WATER = 998.2


def _name(text: str) -> str:
    is_plain = re.fullmatch(r"[^\W_][\w. -]*", text) and text.strip() == text and text != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def _keys(**values: object) -> str:
    return "{" + ", ".join(f"{key.rstrip('_')}: {value}" for key, value in values.items() if value is not None) + "}"


def comment(text: str, first: str = "# ", later: str = "# ") -> str:
    return textwrap.fill(text, 118, initial_indent=first, subsequent_indent=later, break_on_hyphens=False)


@dataclass
class Writer:
    model: Model
    around: Surroundings
    # Like pumps together, each with the number that stand by for them.
    groups: Sequence[tuple[Sequence[PumpLine], int]]
    catalog: str
    # By what was changed: the ids that it was changed in.
    changed: dict[str, list[str]] = field(default_factory=dict)
    has_minor_losses: bool = False
    # Where no tank sets the head, it makes up for the small difference between the two programs' losses.
    added_head: float = 0.0

    @property
    def notes(self) -> list[str]:
        return [f"{text}: {some_of(dict.fromkeys(ids))}." for text, ids in self.changed.items()]

    def text(self) -> str:
        model = self.model
        lines = [
            "format: 1",
            "",
            "project:",
            f"  name: {_name(model.title[:200] or model.file.stem)}",
            *["  units: us"] * model.is_american,
            *self._fluid(),
            *self._source(),
            *self._pumps(),
            "",
            f"criteria: {{friction: {model.law}}}",
            "",
            "pipes:                        # for the checks of pressure, give each its material, size and class",
            *(f"  - {pipe}" for pipe in self._pipes()),
            *self._nodes(),
        ]
        return "\n".join(lines) + "\n"

    def node(self, id: str) -> str:
        return _name(f"node {id}" if id in (SOURCE, PUMPS) else id)

    def _note(self, text: str, id: str) -> None:
        self.changed.setdefault(text, []).append(id)

    def _flow(self, flow: float) -> str:
        return f"{plain_number(flow / to_si(1, self.model.flow_unit, 'flow'))} {self.model.flow_unit}"

    def _length(self, length: float) -> str:
        return f"{plain_number(length / FOOT)} ft" if self.model.is_american else f"{plain_number(length)} m"

    def _bore(self, bore: float) -> str:
        return f"{plain_number(bore / INCH)} in" if self.model.is_american else f"{plain_number(bore * 1000)} mm"

    def _water(self, id: str) -> str:
        """A comment on a tank's level."""
        levels = self.model.nodes[id].range
        return "  # a tank, whose range is {{min: {}, max: {}}}".format(*map(self._length, levels)) if levels else ""

    @property
    def _density(self) -> float | None:
        return None if abs(self.model.specific_gravity - 1) < 0.005 else 1000 * self.model.specific_gravity

    @property
    def _short(self) -> float:
        """For what has no length in the model."""
        return 0.1 * FOOT if self.model.is_american else _SHORTEST

    def _fluid(self) -> Iterator[str]:
        model = self.model
        is_water = abs(model.viscosity / UNIT_VISCOSITY - 1) < 1e-6 and model.law != "darcy_weisbach"
        viscosity = None if is_water else f"{plain_number(1e6 * model.viscosity)} cSt"
        density = self._density and f"{plain_number(self._density)} kg/m3"
        yield from ("", f"fluid: {_keys(density=density, viscosity=viscosity)}") if density or viscosity else ()

    def _source(self) -> Iterator[str]:
        node = self.model.nodes[self.around.source]
        yield from ("", f"source:                       # {node.id} in the model")
        yield f"  level: {self._length(node.head)}{self._water(node.id)}"

    def _pumps(self) -> Iterator[str]:
        yield from (
            "",
            "pumps:",
            f"  flow: {self._flow(self.around.flow)}  # what EPANET finds; put the design flow here",
        )
        level = self.model.nodes[self.around.lines[0].pump.end].level
        yield f"  # level: {self._length(level)}  # of the node after the pump; NPSH needs the impeller's"
        yield f"  catalog: {_keys(path=_name(self.catalog), decimal='point')}"
        if any(len(lines[0].pump.efficiency) < 2 for lines, _ in self.groups):
            yield f"  # efficiency: {100 * self.model.efficiency:g} %  # the model's figure for any pump"
        if len(self.groups) == 1:
            yield from (f"  {line}" for line in self._group(*self.groups[0]))
            return
        yield "  groups:"
        for lines, standby in self.groups:
            yield f"    - name: {_name(re.sub(r'[{}@]', '_', lines[0].pump.id))}"
            yield from (f"      {line}" for line in self._group(lines, standby))

    def _group(self, lines: Sequence[PumpLine], standby: int) -> Iterator[str]:
        line = lines[0]
        yield f"model: {_name(model_name(line.pump))}"
        yield f"duty: {len(lines)}  # {', '.join(each.pump.id for each in lines)} in the model"
        yield from [f"standby: {standby}"] * bool(standby)
        for side, links in (("suction", line.suction), ("discharge", line.discharge)):
            yield from [f"{side}:"] * bool(links)
            yield from (f"  - {self._pipe(link)}" for link in links)

    def _pipes(self) -> Iterator[str]:
        around = self.around
        sides = {around.source: SOURCE, around.inlet: PUMPS}
        for link in around.suction:
            yield self._pipe(link, *(sides.get(node) or self.node(node) for node in (link.start, link.end)))
        step = INCH if self.model.is_american else 0.01
        bore = step * math.ceil(math.sqrt(4 * around.flow / (math.pi * _OUTLET_VELOCITY)) / step)
        name = next(each for each in ("station outlet", "outlet of the pumps") if each not in self.model.links)
        link = Link(name, "pipe", "", "", around.flow, False, self._short, bore, _LAWS[self.model.law][-1])
        yield self._pipe(link, PUMPS, self.node(around.outlet)) + "  # added, to join the pumps to the model's node"
        yield from (self._pipe(link, self.node(link.start), self.node(link.end)) for link in around.mains)

    def _pipe(self, link: Link, start: str | None = None, end: str | None = None) -> str:
        link = self._narrowed(link) if link.bore > _WIDEST else link
        key, least, most, power, smooth = _LAWS[self.model.law]
        nodes = [self.model.nodes[id] for id in (link.start, link.end) if id in self.model.nodes]
        length, typed = max(link.length, _SHORTEST), link.roughness
        if link.kind not in ("pipe", "CV"):
            self._note("Each valve stands on a short pipe that bears its id", link.id)
            length, typed = self._short, smooth
        elif not least <= typed <= most:
            self._note(
                f"A {key} that no pipe has is brought into range, and the length is changed to lose the same", link.id
            )
            typed = min(max(typed, least), most)
            length = max(length * (link.roughness / typed) ** power, _SHORTEST)
        # EPANET runs a pipe full under any vacuum.
        if is_sealed := start and any(not node.is_fixed and node.head < node.level for node in nodes):
            self._note("EPANET finds a pressure below the atmosphere's, so these pipes are marked as sealed", link.id)
        fittings = list(self._fittings(link))
        return _keys(
            name=_name(link.id),
            from_=start,
            to=end,
            length=self._length(length),
            bore=self._bore(link.bore),
            **{key: self._bore(typed) if key == "roughness" else plain_number(typed)},
            fittings=f"[{', '.join(fittings)}]" if fittings else None,
            crests="sealed" if is_sealed else None,
        )

    def _narrowed(self, link: Link) -> Link:
        """Modellers give such a bore to a link that is to lose nothing."""
        self._note(
            "A bore that no pipe has is replaced by that of the widest pipe beside it, with as little loss", link.id
        )
        beside = (each.bore for node in (link.start, link.end) for each in self._touching[node] if each.bore <= _WIDEST)
        bore = max(beside, default=0) or _WIDEST
        share = bore / link.bore
        setting = link.setting and link.setting * (share**4 if link.kind == "TCV" else 1)
        return replace(
            link, bore=bore, length=link.length * share**5, minor_loss=link.minor_loss * share**4, setting=setting
        )

    @cached_property
    def _touching(self) -> dict[str, list[Link]]:
        return links_at(self.model)

    def _fittings(self, link: Link) -> Iterator[str]:
        minor = plain_number(link.minor_loss)
        drop = abs(self.model.nodes[link.start].head - self.model.nodes[link.end].head) if link.start else 0
        if link.kind in _VALVES and link.setting is None:
            self._note("These valves are fixed open in the model, so each is a plain pipe with no setting", link.id)
        if is_control_valve(link):
            assert link.setting is not None
            setting = self._flow(link.setting) if link.kind == "FCV" else self._length(link.setting)
            yield _keys(type=_VALVES[link.kind], setting=setting, k=minor)
        elif link.kind == "TCV" and link.setting is not None:
            yield _keys(type="globe_valve", k=plain_number(link.setting))
        elif link.kind in ("PBV", "GPV", "PCV") and abs(link.flow) > 1e-9:
            self._note(
                f"A {link.kind} becomes a loss coefficient, which is right only at its flow in the model", link.id
            )
            loss = 2 * GRAVITY * drop * (math.pi * link.bore**2 / (4 * link.flow)) ** 2
            yield _keys(type="globe_valve", k=plain_number(loss))
        elif link.kind == "CV":
            yield _keys(type="check_valve", k=minor)
        elif link.minor_loss:
            self.has_minor_losses = True
            yield _keys(type="minor_loss", k=minor)

    def _nodes(self) -> Iterator[str]:
        model, around = self.model, self.around
        nodes = [model.nodes[id] for id in around.nodes]
        draws, governing = dict(around.draws), None if around.has_tank else self._least_pressure()
        if not around.has_tank and governing is None:
            self._note("Every draw lies after a valve, so a token draw holds the pumps' pressure", around.outlet)
            governing, draws[around.outlet] = around.outlet, _TOKEN * around.flow
        # With no tank, the pumps would be asked to lift the water to these, which in EPANET they do not.
        dry = (
            []
            if around.has_tank
            else [node.id for node in nodes if draws.get(node.id, 0) > 0 and node.head < node.level]
        )
        if plain := [node for node in nodes if node.id in dry or not (node.is_fixed or node.id in draws)]:
            yield from ("", "junctions:")
            yield from (f"  - {_keys(name=self.node(node.id), level=self._length(node.level))}" for node in plain)
        yield from ("", "outlets:                      # give each draw the pressure that it needs")
        for node in (each for each in nodes if each.is_fixed):
            yield f"  - {_keys(name=self.node(node.id), level=self._length(node.head))}{self._water(node.id)}"
        for node in (each for each in nodes if each.id in draws):
            level, pressure = node.level, None
            if node.has_emitter:
                self._note("An emitter's flow is part of a set draw", node.id)
            if node.has_leak:
                self._note("The leakage of pipes is part of the set draws at their ends", node.id)
            if node.id in dry:
                self._note(
                    "EPANET's head is below these draws. Each takes that head as its level; see junctions", node.id
                )
                level = node.head + self.added_head
            elif node.id == governing:
                self._note(
                    "No tank sets the head, so the draw with least pressure is taken to need what it has", node.id
                )
                weight = (self._density or _WATER) * GRAVITY
                pressure = f"{plain_number(weight * (node.head - level + self.added_head) / 1000)} kPa"
            keys = {"level": self._length(level), "flow": self._flow(draws[node.id]), "pressure": pressure}
            yield f"  - {_keys(name=self.node(node.id), **keys)}"
        if self.has_minor_losses:
            yield from ("", "fittings:", "  minor_loss: {k: 0}          # each pipe gives its own k")

    def _least_pressure(self) -> str | None:
        """Of the draws that the pumps reach through no regulating valve."""
        model, around = self.model, self.around
        free = {
            link.id for link in around.mains if not ((link.is_regulating and is_control_valve(link)) or link.is_closed)
        }
        ids = {around.outlet, *ends_of(reached(model, around.outlet, self._touching, free).values())}
        drawn = [node for id, node in model.nodes.items() if id in ids and around.draws.get(id, 0) > 0]
        return min(drawn, key=lambda node: node.head - node.level).id if drawn else None
