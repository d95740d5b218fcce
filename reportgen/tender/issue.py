"""The tender as it is issued: the clauses that apply, after every amendment, under their numbers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby

from reportgen.stages.results import Results
from reportgen.tender import electrical
from reportgen.tender.clause import Clause
from reportgen.tender.clauses import standard_sections
from reportgen.tender.overrides import override
from reportgen.tender.plan import Plan
from reportgen.tender.quantities import Item
from reportgen.tender.rural import channel, ram, recovery, solar

# Each amends the plan if the project has its subject, and otherwise does nothing. They run in this order.
_SUBJECTS: tuple[Callable[[Plan, Results], None], ...] = (
    electrical.amend,
    channel.amend,
    recovery.amend,
    solar.amend,
    ram.amend,
)


@dataclass(frozen=True)
class Outline:
    # Part, then section, then its clauses.
    parts: dict[str, dict[str, list[Clause]]]
    # By the clause's id.
    numbers: dict[str, str]
    # The clauses in the project's own words, for which the design's figures no longer hold.
    own: frozenset[str]
    # By the bill's groups.
    items: dict[str, list[Item]]
    # For the terminal: each change in the project file that has no effect on this station.
    notices: list[str]


def outline(results: Results) -> Outline:
    items = {group: list(found) for group, found in results.quantities.groups.items()}
    plan = Plan(results.project, standard_sections(results), items)
    for amend in _SUBJECTS:
        amend(plan, results)
    notices = override(plan, results.wording)
    parts = _numbered(plan)
    numbers = {each.id: each.number for sections in parts.values() for found in sections.values() for each in found}
    own = frozenset(id for id, each in plan.clauses.items() if isinstance(each.text, str))
    return Outline(parts, numbers, own, {group: found for group, found in plan.items.items() if found}, notices)


def _numbered(plan: Plan) -> dict[str, dict[str, list[Clause]]]:
    parts: dict[str, dict[str, list[Clause]]] = {}
    filled = (section for section in plan.sections if section.clauses)
    for part_number, (part, sections) in enumerate(groupby(filled, lambda section: section.part), 1):
        parts[part] = {
            section.id: [
                replace(each, number=f"{part_number}.{section_number}.{number}")
                for number, each in enumerate(section.clauses, 1)
            ]
            for section_number, section in enumerate(sections, 1)
        }
    return parts
