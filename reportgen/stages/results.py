"""All that the stages found, and its form as results.json."""

import json
from dataclasses import dataclass, fields

from reportgen.core.phrases import Phrase
from reportgen.core.wording import Wording
from reportgen.core.working import Check, Citation, Default, Record, Step, worst
from reportgen.project.project import Project
from reportgen.project.validation.schemes import refused_keys
from reportgen.stages.civil.building import Building
from reportgen.stages.civil.sewage import Sewage
from reportgen.stages.civil.sump import Sump
from reportgen.stages.electrical.cables.cable import Cable
from reportgen.stages.electrical.energy import Energy
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.panel import Panel
from reportgen.stages.electrical.power_factor import Correction
from reportgen.stages.electrical.starting import Starting
from reportgen.stages.electrical.supply import Supply
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.main_size import MainSizes
from reportgen.stages.network.pipework import Pipework
from reportgen.stages.pipeline.burial import Burial
from reportgen.stages.pipeline.long_section import LongSection
from reportgen.stages.pipeline.outlets import Outlets
from reportgen.stages.pipeline.pressure import Pressure
from reportgen.stages.pipeline.thrust import Thrust
from reportgen.stages.provenance import catalog_fingerprint, published_provenance
from reportgen.stages.pumps.curves import Curves
from reportgen.stages.pumps.npsh import Npsh
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.selection import Selection
from reportgen.stages.pumps.speed import Speed
from reportgen.stages.rural.borehole import Borehole
from reportgen.stages.rural.channel import Channel
from reportgen.stages.rural.ram import Ram
from reportgen.stages.rural.recovery import Recovery
from reportgen.stages.rural.solar import Solar
from reportgen.stages.stage import Json, Stage
from reportgen.stages.surge.screening import Surge
from reportgen.stages.surge.transient import Transient
from reportgen.tender.quantities import Quantities
from reportgen.tender.requirements import Requirements

FORMAT = 1

# The stages and sections of the report that a scheme has no use for. Such a stage still runs, on the keys' defaults,
# so that no later one meets None; but nothing that it finds is published, checked or printed.
_OF_THE_MAINS = ("motor", "starting", "cable", "panel", "supply", "correction", "energy")
_STAND_ASIDE = {"mains": (), "solar": _OF_THE_MAINS, "ram": (*_OF_THE_MAINS, "pump", "npsh", "building", "surge")}


@dataclass(frozen=True)
class Results:
    """The public part is `status`, `to_dict()` and `to_json()`. The stages' own records may change."""

    project: Project
    conditions: Conditions
    main_sizes: MainSizes
    pipework: Pipework
    duty: Duty
    selection: Selection
    speed: Speed
    operation: Operation
    outlets: Outlets
    npsh: Npsh
    curves: Curves
    long_section: LongSection
    surge: Surge
    transient: Transient
    pressure: Pressure
    thrust: Thrust
    burial: Burial
    motor: Motor
    supply: Supply
    correction: Correction
    panel: Panel
    cable: Cable
    starting: Starting
    sump: Sump
    sewage: Sewage
    building: Building
    energy: Energy
    requirements: Requirements
    quantities: Quantities
    # An optional subject is None where the project does not have it.
    borehole: Borehole | None
    solar: Solar | None
    ram: Ram | None
    channel: Channel | None
    recovery: Recovery | None

    def uses(self, name: str) -> bool:
        """Whether the design has this stage, or this section of the report."""
        return name not in _STAND_ASIDE[self.project.scheme] and getattr(self, name, True) is not None

    @property
    def status(self) -> str:
        """`fail`, `incomplete`, `warn` or `pass`."""
        status = worst(check.status for check in self.checks)
        return "incomplete" if status == "not_checked" else status

    def to_dict(self) -> Json:
        """What results.json holds: SI, unrounded, with the unit at the end of each key."""
        results: Json = {"format": FORMAT, "status": self.status}
        for stage in self.stages:
            for key, part in stage.published().items():
                results[key] = results[key] | part if key in results else part
        words = self.wording
        results["checks"] = [_published_check(check, words) for check in self.checks]
        results["steps"] = [_published_step(step, words) for step in self.steps]
        return results | published_provenance(self)

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, ensure_ascii=False, allow_nan=False) + "\n"

    @property
    def catalog_fingerprint(self) -> str | None:
        return catalog_fingerprint(self)

    @property
    def wording(self) -> Wording:
        return Wording(self.project.project.language, self.project.project.units, self.project.scheme)

    @property
    def checks(self) -> list[Check]:
        return [check for record in self._records for check in record.checks]

    @property
    def steps(self) -> list[Step]:
        return [step for record in self._records for step in record.steps]

    @property
    def defaults(self) -> list[Default]:
        found = {each.key: each for record in self._records for each in record.defaults}
        return [each for key, each in found.items() if key not in refused_keys(self.project)]

    @property
    def assumptions(self) -> list[Phrase]:
        return list(dict.fromkeys(each for record in self._records for each in record.assumptions))

    @property
    def citations(self) -> list[Citation]:
        return sorted({each for record in self._records for each in record.citations})

    @property
    def stages(self) -> list[Stage]:
        used = [getattr(self, field.name) for field in fields(self) if self.uses(field.name)]
        return [value for value in used if isinstance(value, Stage)]

    @property
    def _records(self) -> list[Record]:
        return [stage.working for stage in self.stages]


def _published_check(check: Check, words: Wording) -> Json:
    measured = check.value or check.limit
    return {
        "id": check.id,
        "subject": words.say(check.subject),
        "status": check.status,
        "value": check.value and check.value.value,
        "limit": check.limit and check.limit.value,
        "unit": measured and measured.kind.display.inside,
        "message": words.say(check.message),
    }


def _published_step(step: Step, words: Wording) -> Json:
    return {
        "id": step.id,
        "title": words.say(step.title),
        "expression": step.formula.expression,
        "inputs": dict(step.inputs),
        "value": step.value,
        "unit": step.formula.result.kind.display.inside,
        "source": words(f"source.{step.formula.source}"),
    }
