"""Try sizes and runs against the rules, for one cable or for several in series."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.core.units import Kind, Quantity
from reportgen.core.working import Evaluate, Formula, at_most, quietly
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.electrical import nec
from reportgen.project.project import Project
from reportgen.project.sections.electrical import Cable
from reportgen.stages.electrical.cables.conductors import Conductor, Laying

Rule = Literal["ampacity", "voltage_drop", "starting_voltage_drop", "short_circuit"]
Drops = Mapping[Rule, float]

_MOST_RUNS = 8
_MOST_PASSES = 10


@dataclass(frozen=True)
class Trial:
    """One size in so many runs, with each rule's value and limit."""

    size: Conductor
    runs: int
    rules: dict[Rule, tuple[Quantity, Quantity]]

    @property
    def broken(self) -> list[Rule]:
        return [rule for rule in self.rules if not self.keeps(rule)]

    def value(self, rule: Rule) -> float:
        return self.rules[rule][0].value

    def keeps(self, rule: Rule) -> bool:
        value, limit = (each.value for each in self.rules[rule])
        return at_most(limit, value) if rule in ("ampacity", "short_circuit") else at_most(value, limit)


@dataclass(frozen=True)
class Circuit:
    """What each cable of the route must carry."""

    project: Project
    current: float
    required_ampacity: float
    power_factor: float
    starting_ratio: float
    fault_current: float | None

    def trial(
        self, settings: Cable, laying: Laying, size: Conductor, runs: int, allowed: Drops, step: Evaluate = quietly
    ) -> Trial | None:
        supply = self.project.site.supply
        assert supply.voltage
        if (ampacity := laying.ampacity(size, runs, step)) is None:
            return None
        resistance, reactance = laying.impedance(size, step)
        wiring = "loop" if self.project.starter == "star_delta" or supply.phases == 1 else "three_wire"
        line = {"conductor_current": self.current, "cable_length": settings.length, "runs": runs}
        line |= {"voltage": supply.voltage, "resistance": resistance, "reactance": reactance}
        running = step(formulas.RUNNING_DROP[wiring], power_factor=self.power_factor, **line)
        starting = step(
            formulas.STARTING_DROP[wiring],
            starting_ratio=self.starting_ratio,
            starting_power_factor=formulas.STARTING_POWER_FACTOR,
            **line,
        )
        rules: dict[Rule, tuple[Quantity, Quantity]] = {
            "ampacity": (Kind.CURRENT.of(ampacity), Kind.CURRENT.of(self.required_ampacity)),
            "voltage_drop": (Kind.RATIO.of(running), Kind.RATIO.of(allowed["voltage_drop"])),
            "starting_voltage_drop": (Kind.RATIO.of(starting), Kind.RATIO.of(allowed["starting_voltage_drop"])),
        }
        # Under NEC, article 430 sizes a motor's conductors.
        if supply.code != "NEC" and (least := self.fault_size(laying, size, step)):
            rules["short_circuit"] = (Kind.CONDUCTOR_SIZE.of(size.area), Kind.CONDUCTOR_SIZE.of(least))
        return Trial(size, runs, rules)

    @property
    def adiabatic(self) -> dict[str, Formula]:
        return nec.ADIABATIC if self.project.site.supply.code == "NEC" else formulas.ADIABATIC

    def fault_size(self, laying: Laying, size: Conductor, step: Evaluate) -> float | None:
        """The least that a short circuit does not overheat, if the project says how it is cleared."""
        supply, factor = self.project.site.supply, laying.fault_factor(size)
        if energy := self.project.panels.let_through_energy:
            return step(self.adiabatic["by_energy"], let_through_energy=energy, fault_factor=factor)
        if self.fault_current and supply.gives("clearing_time"):
            fault = {"fault_current": self.fault_current, "clearing_time": supply.clearing_time}
            return step(self.adiabatic["by_time"], fault_factor=factor, **fault)
        return None

    def search(self, settings: Cable, laying: Laying, allowed: Drops) -> list[Trial]:
        """The fewest runs and then the smallest size, up to the first that keeps every rule."""
        tried = []
        for runs in [settings.runs or 1] if settings.runs or settings.size else range(1, _MOST_RUNS + 1):
            for size in laying.sizes:
                if settings.size in (None, size.gauge or size.area) and (
                    trial := self.trial(settings, laying, size, runs, allowed)
                ):
                    tried.append(trial)
                    if not trial.broken:
                        return tried
        return tried

    def search_route(self, route: Sequence[tuple[Cable, Laying]], limits: Drops) -> list[list[Trial]]:
        """The cables first share each drop by length. Then each in turn takes what the others leave."""
        length = sum(settings.length for settings, _ in route)
        shares = [{rule: limit * settings.length / length for rule, limit in limits.items()} for settings, _ in route]
        tried = [self.search(settings, laying, share) for (settings, laying), share in zip(route, shares, strict=True)]
        for _ in range(_MOST_PASSES if len(route) > 1 and all(tried) else 0):
            before = list(tried)
            for at, (settings, laying) in enumerate(route):
                others = [trials[-1] for other, trials in enumerate(tried) if other != at]
                left = {rule: limit - sum(each.value(rule) for each in others) for rule, limit in limits.items()}
                # Where the others leave nothing, no size of this one can mend it.
                tried[at] = self.search(settings, laying, left if min(left.values()) > 0 else shares[at])
            if tried == before:
                break
        return tried
