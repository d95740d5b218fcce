"""All that the stages found, and its form as results.json."""

import json
from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, Text, of_group, phrase
from reportgen.core.wording import Wording
from reportgen.core.working import Check, Citation, Default, Record, Step, worst
from reportgen.project.project import SUBJECTS, Project
from reportgen.project.subjects import Subject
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
from reportgen.stages.groups.combined import Combined
from reportgen.stages.groups.staging import Staging
from reportgen.stages.installation.installation import Installation
from reportgen.stages.network.conditions import Conditions
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.main_size import MainSizes
from reportgen.stages.network.pipework import FittedPipe, Pipework
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.burial import Burial
from reportgen.stages.pipeline.control_valves import ControlValves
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
# Each group of pumps has its own of these. The first four cover the shared pipes too, for the first group.
SHARED_IN_PART = ("installation", "pipework", "duty", "pressure")
GROUP_STAGES = (
    *SHARED_IN_PART,
    "selection",
    "speed",
    "operation",
    "npsh",
    "curves",
    "motor",
    "correction",
    "panel",
    "cable",
    "starting",
)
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
    combined: Combined | None
    staging: Staging | None
    outlets: Outlets
    control_valves: ControlValves | None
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
    # The results as each further group of pumps sees them. Only its GROUP_STAGES and its subjects are its own.
    other_groups: "tuple[Results, ...]" = ()

    @property
    def groups(self) -> "tuple[Results, ...]":
        return self, *self.other_groups

    @property
    def group_name(self) -> str | None:
        return self.project.group.name if self.project.group else None

    @property
    def subjects_designed(self) -> list[Subject]:
        """A further group of pumps has only those that concern the pumps."""
        return [each for each in self.project.subjects if each.is_of_a_group or not self.system.place]

    def name_of(self, pipe: FittedPipe) -> Text:
        """Two groups may have pipes of one name."""
        is_own = pipe.is_per_pump and self.group_name
        return phrase("common.of_group", title=pipe.name, group=self.group_name) if is_own else pipe.name

    @property
    def running(self) -> Operation:
        """Of the whole station."""
        return self.combined or self.operation

    @property
    def shut_off_head(self) -> float | None:
        return greatest_shut_off_head([each.curve for each in self.groups])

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
        results: Json = {"format": FORMAT, "status": self.status} | _merged(self._by_name)
        if self.combined:
            results["groups"] = {each.group_name: each._published_group() for each in self.groups}
        words = self.wording
        results["checks"] = [_published_check(check, words) for check in self.checks]
        results["steps"] = [_published_step(step, words, None) for stage in self.stages for step in stage.working.steps]
        for each in self.other_groups:
            steps = (step for stage in each._own.values() if stage for step in stage.working.steps)
            results["steps"] += [_published_step(step, words, each.group_name) for step in steps]
        return results | self.provenance.published(self.curves, self.main_sizes)

    def _published_group(self) -> Json:
        found, own = _merged(self._own), {pipe.name for pipe in self.pipework.pipes if pipe.is_per_pump}
        design = {key: value for key, value in found["design"].items() if not key.startswith("governing")}
        design |= {
            "flow_m3_s": self.system.duty_flow,
            "pipes": {name: design["pipes"][name] for name in design["pipes"] if name in own},
        }
        pressures = {name: each for name, each in found["pressure"]["pipes"].items() if name in own}
        del found["operating_points"]
        return found | {"design": design, "pressure": {"pipes": pressures}}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, ensure_ascii=False, allow_nan=False) + "\n"

    @property
    def provenance(self) -> Provenance:
        model, others = (
            self.motor.settings.model if self.motor else None,
            (each.provenance for each in self.other_groups),
        )
        return Provenance(self.project, self.curve, model, self.citations, tuple(others))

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
        by_group = [
            {each.key: each.value for record in group._own_records for each in record.defaults} for group in self.groups
        ]
        for key in found if self.other_groups else ():
            values = {
                group.group_name: own[key] for group, own in zip(self.groups, by_group, strict=True) if key in own
            }
            if len(set(map(repr, values.values()))) > 1:
                found[key] = Default(
                    key, [phrase("common.titled", title=each, subject=name) for name, each in values.items()]
                )
        return [each for key, each in found.items() if key not in refused_keys(self.project)]

    @property
    def assumptions(self) -> list[Phrase]:
        every = dict.fromkeys(each for record in self._records for each in record.assumptions)
        by_group = {
            each.group_name: [one for record in each._own_records for one in record.assumptions] for each in self.groups
        }

        def named(assumption: Phrase) -> Phrase:
            names = [name for name, own in by_group.items() if assumption in own]
            return (
                phrase("common.for_groups", text=assumption, groups=names)
                if 0 < len(names) < len(by_group)
                else assumption
            )

        return list(map(named, every)) if self.other_groups else list(every)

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
    def _own(self) -> dict[str, Stage | None]:
        subjects = {each.name: self.subjects[each.name] for each in self.project.subjects if each.is_of_a_group}
        return {name: getattr(self, name) for name in GROUP_STAGES} | subjects

    @property
    def _own_records(self) -> list[Record]:
        return [stage.working for stage in self._own.values() if stage]

    @property
    def _records(self) -> list[Record]:
        others = (record for each in self.other_groups for record in each._own_records)
        return [*(stage.working for stage in self.stages), *others]


def greatest_shut_off_head(curves: Sequence[PumpCurve | None]) -> float | None:
    """None unless every curve shows its own."""
    heads = [curve.shut_off_head if curve else None for curve in curves]
    return None if None in heads else max(each or 0 for each in heads)


def _merged(stages: Mapping[str, Stage | None]) -> Json:
    found: Json = {}
    for name, stage in stages.items():
        for key, part in (stage.published() if stage else deepcopy(_WHERE_ABSENT.get(name, {}))).items():
            found[key] = found[key] | part if key in found and isinstance(part, dict) else part
    return found


def _published_check(check: Check, words: Wording) -> Json:
    measured = check.value or check.limit
    return {
        "id": check.id,
        "subject": words("common.of_group", title=check.subject, group=check.group)
        if check.group
        else words.say(check.subject),
        "status": check.status,
        "value": check.value and check.value.value,
        "limit": check.limit and check.limit.value,
        "unit": measured and measured.kind.display.inside,
        "message": words.say(check.message),
    } | ({"group": check.group} if check.group else {})


def _published_step(step: Step, words: Wording, group: str | None) -> Json:
    return {
        "id": of_group(step.id, group),
        "title": words.say(step.title),
        "expression": step.formula.expression,
        "inputs": dict(step.inputs),
        "value": step.value,
        "unit": step.formula.result.kind.display.inside,
        "source": words(f"source.{step.formula.source}"),
    }
