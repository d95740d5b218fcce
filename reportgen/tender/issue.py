"""The tender as it is issued: the clauses that apply, after every amendment, under their numbers."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from reportgen.core.phrases import of_group
from reportgen.core.units import UnitSystem
from reportgen.stages.results import Results
from reportgen.tender import electrical, groups
from reportgen.tender.clause import Clause
from reportgen.tender.clauses import standard_sections
from reportgen.tender.overrides import override
from reportgen.tender.plan import Plan
from reportgen.tender.quantities import Item, take_off_quantities
from reportgen.tender.questions import AS_CLAUSE, OWN_CLAUSE, Question
from reportgen.tender.requirements import Requirements, set_requirements
from reportgen.tender.schedules.bill import BillGroup, bill
from reportgen.tender.schedules.technical_data import questions


@dataclass(frozen=True)
class Tender:
    results: Results
    requirements: Requirements
    # Of each further group of pumps.
    other_requirements: tuple[Requirements, ...]
    # Part, then section, then its clauses.
    parts: dict[str, dict[str, list[Clause]]]
    # By the clause's id.
    numbers: dict[str, str]
    # The clauses in the project's own words, for which the design's figures no longer hold.
    own: frozenset[str]
    # Schedules A and B, by group.
    bill: list[BillGroup]
    question_groups: dict[str, list[Question]]
    # For the terminal: each change in the project file that has no effect on this station.
    notices: list[str]

    @property
    def items(self) -> dict[str, Item]:
        """By their numbers in Schedule A."""
        return {row.number: row.item for group in self.bill for row in group.rows}

    @property
    def questions(self) -> list[Question]:
        return [question for group in self.question_groups.values() for question in group]

    @property
    def units(self) -> UnitSystem:
        return self.results.project.project.units

    def of_group(self, place: int) -> "Tender":
        """As the templates of that group's tables and figures read it."""
        needs = (self.requirements, *self.other_requirements)[place]
        return replace(self, results=self.results.groups[place], requirements=needs)

    def binds(self, clause: str) -> bool:
        return clause in self.numbers and clause not in self.own


def issue(results: Results) -> Tender:
    """Raises InputError for a change in the project file that cannot be made to this station's tender."""
    words, needs = results.wording, list(map(set_requirements, results.groups))
    plan, *others = map(_planned, results.groups, needs)
    asked, own_questions = questions(results, needs[0]), dict[str, list[Question]]()
    for group, own_needs, own_plan in zip(results.other_groups, needs[1:], others, strict=True):
        own_questions |= groups.add_group(plan, own_plan, group, questions(group, own_needs))
    # Each group's lines follow the first group's.
    first = {
        of_group(part, results.group_name): asked.pop(part) for part in ("pump", "motor", "panel") if own_questions
    }
    notices = override(plan, words)
    parts = _numbered(plan)
    numbers = {each.id: each.number for sections in parts.values() for found in sections.values() for each in found}
    own = frozenset(id for id, each in plan.clauses.items() if isinstance(each.text, str))
    return Tender(
        results=results,
        requirements=needs[0],
        other_requirements=tuple(needs[1:]),
        parts=parts,
        numbers=numbers,
        own=own,
        bill=bill(plan.items, numbers, words.formatter),
        question_groups=_asked({**first, **own_questions, **asked}, plan, own),
        notices=notices,
    )


def _planned(results: Results, needs: Requirements) -> Plan:
    plan = Plan(results.project, standard_sections(results, needs), take_off_quantities(results))
    if results.motor:
        electrical.amend(plan, results, needs)
    for subject in sorted(results.subjects_designed, key=lambda subject: subject.is_scheme):
        if amend := subject.declares("tender", "amend"):
            amend(plan, results, needs)
    if results.group_name:
        groups.introduce(plan, results)
    return plan


def _asked(groups: dict[str, Iterable[Question]], plan: Plan, own: frozenset[str]) -> dict[str, list[Question]]:
    """A question goes where its clause goes, and has no limit where the project rewords that clause."""
    clauses = plan.clauses
    asked = {
        name: [
            Question(each.id, each.clause, AS_CLAUSE, each.kind) if each.clause in own else each
            for each in group
            if each.clause in clauses
        ]
        for name, group in groups.items()
    }
    unasked = own - {each.clause for found in asked.values() for each in found}
    equipment = (each.id for section in plan.sections if section.part == "equipment" for each in section.clauses)
    asked["own"] = [Question(f"{OWN_CLAUSE}{id}", id, AS_CLAUSE) for id in equipment if id in unasked]
    return {name: found for name, found in asked.items() if found}


def _numbered(plan: Plan) -> dict[str, dict[str, list[Clause]]]:
    parts: dict[str, dict[str, list[Clause]]] = {}
    # The first group keeps the plain ids, but its sections' titles name it.
    first = plan.project.group.name if plan.project.group else None
    filled = (section for section in plan.sections if section.clauses)
    for part_number, (part, sections) in enumerate(groupby(filled, lambda section: section.part), 1):
        parts[part] = {
            of_group(section.id, first if section.id in groups.SECTIONS else None): [
                replace(each, number=f"{part_number}.{section_number}.{number}")
                for number, each in enumerate(section.clauses, 1)
            ]
            for section_number, section in enumerate(sections, 1)
        }
    return parts
