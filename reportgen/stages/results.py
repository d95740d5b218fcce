"""All that the stages found, and its form as results.json."""

import json
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase
from reportgen.core.wording import Wording
from reportgen.core.working import Check, Citation, Default, Record, Step, worst
from reportgen.project.project import SUBJECTS, Project
from reportgen.project.validation.schemes import refused_keys
from reportgen.stages.civil.building import Building
from reportgen.stages.civil.sewage import Sewage
from reportgen.stages.civil.sump import Sump
from reportgen.stages.electrical.cables.cable import Cable
from reportgen.stages.electrical.energy import Energy
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.panel import Panel
from reportgen.stages.electrical.power_factor import PowerFactorCorrection
from reportgen.stages.electrical.starting import Starting
from reportgen.stages.electrical.supply import Supply
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.installation import Installation
from reportgen.stages.network.main_size import MainSizes
from reportgen.stages.network.pipework import Pipework
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.burial import Burial
from reportgen.stages.pipeline.long_section import LongSection
from reportgen.stages.pipeline.outlets import Outlets
from reportgen.stages.pipeline.pressure import Pressure
from reportgen.stages.pipeline.thrust import Thrust
from reportgen.stages.provenance import Provenance
from reportgen.stages.pumps.curves import Curves
from reportgen.stages.pumps.npsh import Npsh
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.pumps.selection import Selection
from reportgen.stages.pumps.speed import Speed
from reportgen.stages.reuse import Runs
from reportgen.stages.stage import Json, Stage
from reportgen.stages.surge.screening import Surge
from reportgen.stages.surge.transient import Transient
from reportgen.stages.surge.transient_cases import Case

FORMAT = 1
# The keys of results.json that are there even where their stage does not apply.
_WHERE_ABSENT: dict[str, Json] = {
    "main_sizes": {"pipe_sizes": {}},
    "selection": {"pump": {"model": None, "speed_rpm": None, "impeller_m": None, "is_reference": False}},
    "speed": {"pump": {"specific_speed": None, "impeller_shape": None, "least_speed_rpm": None, "tip_speed_m_s": None}},
    "thrust": {"thrust_blocks": []},
    "burial": {"burial": {}},
}
SomeStage = TypeVar("SomeStage", bound=Stage)


class Electrical(NamedTuple):
    motor: Motor
    supply: Supply
    correction: PowerFactorCorrection
    panel: Panel
    cable: Cable
    starting: Starting


@dataclass(frozen=True)
class Results:
    """The public part is `status`, `to_dict()` and `to_json()`. The stages' own records may change."""

    project: Project
    system: System
    # A stage that does not apply is None.
    conditions: Conditions
    installation: Installation
    main_sizes: MainSizes | None
    pipework: Pipework
    duty: Duty
    selection: Selection | None
    speed: Speed | None
    operation: Operation
    outlets: Outlets
    npsh: Npsh | None
    curves: Curves
    long_section: LongSection
    surge: Surge | None
    transient: Transient | None
    pressure: Pressure
    thrust: Thrust | None
    burial: Burial | None
    motor: Motor | None
    supply: Supply | None
    correction: PowerFactorCorrection | None
    panel: Panel | None
    cable: Cable | None
    starting: Starting | None
    sump: Sump | None
    sewage: Sewage | None
    building: Building | None
    energy: Energy | None
    tender_terms: Stage
    # The optional subjects that the project has, by name.
    subjects: Mapping[str, Stage]
    slow_runs: Runs = field(compare=False, repr=False)

    def subject(self, kind: type[SomeStage]) -> SomeStage | None:
        return next((stage for stage in self.subjects.values() if isinstance(stage, kind)), None)

    def __getitem__(self, name: str) -> Stage | None:
        """Templates reach an optional subject through this, as they do any other stage: `results.channel`."""
        return {subject.name: self.subjects.get(subject.name) for subject in SUBJECTS}[name]

    @property
    def curve(self) -> PumpCurve | None:
        return self.selection.curve if self.selection else None

    @property
    def pump_type(self) -> str | None:
        return self.installation.pump_type

    @property
    def is_submerged(self) -> bool:
        return self.installation.is_submerged

    @property
    def is_submersible(self) -> bool:
        return self.installation.is_submersible

    @property
    def electrical(self) -> Electrical:
        """The stages that come with a motor, for code that runs only where there is one."""
        assert self.motor and self.supply and self.correction and self.panel and self.cable and self.starting
        return Electrical(self.motor, self.supply, self.correction, self.panel, self.cable, self.starting)

    @property
    def simulated(self) -> Case | None:
        """The surge with the design's protection, if it was simulated."""
        return self.transient.designed if self.transient else None

    @property
    def status(self) -> str:
        """`fail`, `incomplete`, `warn` or `pass`."""
        status = worst(check.status for check in self.checks)
        return "incomplete" if status == "not_checked" else status

    def to_dict(self) -> Json:
        """What results.json holds: SI, unrounded, with the unit at the end of each key."""
        results: Json = {"format": FORMAT, "status": self.status}
        for name, stage in self._by_name.items():
            for key, part in (stage.published() if stage else deepcopy(_WHERE_ABSENT.get(name, {}))).items():
                results[key] = results[key] | part if key in results else part
        words = self.wording
        results["checks"] = [_published_check(check, words) for check in self.checks]
        results["steps"] = [_published_step(step, words) for step in self.steps]
        return results | self.provenance.published(self.curves, self.main_sizes)

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, ensure_ascii=False, allow_nan=False) + "\n"

    @property
    def provenance(self) -> Provenance:
        return Provenance(self.project, self.curve, self.motor.settings.model if self.motor else None, self.citations)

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
        return [stage for stage in self._by_name.values() if stage]

    @property
    def _by_name(self) -> dict[str, Stage | None]:
        common = {name: value for name, value in vars(self).items() if isinstance(value, Stage | None)}
        return {**common, **self.subjects}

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
