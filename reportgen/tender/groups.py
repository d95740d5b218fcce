"""Each further group of pumps has its own clauses, items and questions, under ids such as duty@jockey."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from reportgen.core.phrases import of_group, phrase
from reportgen.stages.results import Results
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan, Section
from reportgen.tender.quantities import Item
from reportgen.tender.questions import Question

# These sections concern one group's sets, and so do these clauses of the others.
SECTIONS = ("pump", "motor", "mounting", "panel", "cables", "gauges", "spares")
_CLAUSES = ("setting", "priming")


def introduce(plan: Plan, results: Results) -> None:
    """The group's first clause says which sets its sections are for, and its items bear its name."""
    assert results.project.group
    own = results.project.group
    first = [clause("group", name=own.name, sets=own.sets, pumps=own.described)]
    first += [each for id, each in plan.clauses.items() if id in _CLAUSES]
    plan.drop(*_CLAUSES)
    plan.section("pump").clauses[:0] = first
    for items in plan.items.values():
        items[:] = [
            replace(each, description=phrase("common.of_group", title=each.description, group=own.name))
            if each.is_of_a_group
            else each
            for each in items
        ]


def add_group(
    plan: Plan, own: Plan, results: Results, asked: Mapping[str, Iterable[Question]]
) -> dict[str, list[Question]]:
    """Moves what is the group's own into the station's plan, and returns its questions."""
    name, sections = results.group_name, [own.section(id) for id in SECTIONS]
    ids = {each.id: of_group(each.id, name) for section in sections for each in section.clauses}

    def renamed(each: Clause) -> Clause:
        return replace(each, id=ids[each.id], own_ids=ids)

    at = plan.sections.index(plan.section("pipework"))
    plan.sections[at:at] = [
        Section(each.part, of_group(each.id, name), list(map(renamed, each.clauses))) for each in sections
    ]
    # Its own pipes may hold a kind of valve that no other pipe does.
    extra = [each for each in own.section("pipework").clauses if each.id not in plan.clauses]
    plan.add(*extra, after="fittings")

    def item(each: Item) -> Item:
        return replace(each, id=each.id and of_group(each.id, name), clause=ids.get(each.clause, each.clause))

    for part, items in own.items.items():
        theirs = [item(each) for each in items if each.is_of_a_group]
        at = max((at + 1 for at, each in enumerate(plan.items[part]) if each.is_of_a_group), default=0)
        plan.items[part][at:at] = theirs
    found = {
        of_group(part, name): [
            replace(each, id=of_group(each.id, name), clause=ids.get(each.clause, each.clause))
            for each in questions
            if each.clause in (*ids, "curves")
        ]
        for part, questions in asked.items()
    }
    return {part: questions for part, questions in found.items() if questions}
