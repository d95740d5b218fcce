"""What the project file changes in the plan, and what becomes of references to a clause that is gone."""

import re
from collections.abc import Iterator
from dataclasses import replace

from reportgen.core.errors import InputError, complaint
from reportgen.core.phrases import Phrase, phrases, without_group
from reportgen.core.wording import Wording
from reportgen.project.document import Fault, KeyPath
from reportgen.project.project import Project
from reportgen.project.sections.tender import Amount
from reportgen.tender.clause import Clause
from reportgen.tender.plan import Plan
from reportgen.tender.quantities import Entry, Item, Measure, item_of

_CLAUSES = ("tender", "clauses")
# A whole section specifies these items, so each stays in the bill while any of that section does.
_OF_A_SECTION = re.compile(r"pump_set|panel|cable(_\d+)?|gauges|spares")


def override(plan: Plan, words: Wording) -> list[str]:
    """Returns a line for each idle or doubtful change. Raises InputError for one that cannot be made."""
    project, standard = plan.project, plan.clauses
    plan.items = {group: [item for item in items if item.clause in standard] for group, items in plan.items.items()}
    sections = {id: plan.section_of(id) for id in standard}
    notices = _change_clauses(plan)

    def kept(item: Item) -> Item | None:
        if item.clause in plan.clauses:
            return item
        left = [
            each.id
            for each in sections[item.clause].clauses
            if each.id in standard or without_group(item.id) == "pump_set"
        ]
        return replace(item, clause=left[0]) if left and _OF_A_SECTION.fullmatch(without_group(item.id)) else None

    plan.items = {group: list(filter(None, map(kept, items))) for group, items in plan.items.items()}
    unused, faults = _change_items(plan)
    faults += _settle_references(plan, standard, words)
    if faults:
        raise InputError(project.files.places.problem(*fault) for fault in faults)
    return [str(project.files.places.problem(*notice)) for notice in notices + unused]


def _change_clauses(plan: Plan) -> list[Fault]:
    changes, standard = plan.project.tender.clauses, plan.clauses
    notices: list[Fault] = [
        ((*_CLAUSES, "replace", id), complaint("override.idle_words")) for id in changes.replace if id not in standard
    ]
    dropped = [each.id for section in plan.sections if section.id in changes.drop_sections for each in section.clauses]
    # The last clause added after each, so that several keep the order in which they were typed.
    last: dict[str, str] = {}
    for index, own in enumerate(changes.add):
        new = Clause(own.id, own.text)
        if own.id in standard:
            plan.drop(own.id)
            notices.append(((*_CLAUSES, "add", index, "id"), complaint("override.takes_place", id=own.id)))
        if own.after and own.after in plan.clauses:
            after = own.after
            while after in last:
                after = last[after]
            plan.add(new, after=after)
            last[own.after] = own.id
        elif own.section and any(section.id == own.section for section in plan.sections):
            plan.section(own.section).clauses.append(new)
        else:
            plan.section("further").clauses.append(new)
            if place := own.after or own.section:
                notices.append(((*_CLAUSES, "add", index), complaint("override.idle_place", place=place, id=own.id)))
    plan.replace(*(Clause(id, text) for id, text in changes.replace.items()))
    plan.drop(*changes.drop, *(id for id in dropped if id not in changes.replace))
    return notices


def _change_items(plan: Plan) -> tuple[list[Fault], list[Fault]]:
    project, terms = plan.project, plan.project.tender
    notices: list[Fault] = []
    faults: list[Fault] = []
    for id, amount in terms.quantities.items():
        path = ("tender", "quantities", id)
        places = [(items, at) for items in plan.items.values() for at, item in enumerate(items) if item.id == id]
        if not places:
            notices.append((path, complaint("override.idle_quantity")))
        for items, at in places:
            item = items[at]
            if (measure := "count" if item.measure in ("set", "each") else item.measure) != amount.measure:
                faults.append((path, complaint(f"override.billed_by.{measure}")))
            items[at] = item_of(project, Entry(id, item.description, item.clause, item.measure, amount.value))
    for index, own in enumerate(terms.items):
        if own.clause and own.clause not in plan.clauses:
            faults.append((("tender", "items", index, "clause"), complaint("override.no_clause", id=own.clause)))
        entry = Entry("", own.description, own.clause or "", _measure(own.quantity), own.quantity.value)
        plan.items.setdefault(own.group, []).append(item_of(project, entry))
    return notices, faults


def _measure(amount: Amount) -> Measure:
    return "each" if amount.measure == "count" else amount.measure


def _settle_references(plan: Plan, standard: dict[str, Clause], words: Wording) -> Iterator[Fault]:
    """A table outlives its clause while another refers to it, and then follows the first that does."""
    present, own_templates = plan.clauses, plan.project.files.templates.sources
    shown = {
        id for id, each in present.items() if not isinstance(each.text, str) or f"tender/{id}.html" in own_templates
    }

    def missing(each: Clause) -> list[str]:
        return [id for kind, id in each.references(words) if id not in (present if kind == "clause" else standard)]

    placed = set(shown)
    for each in present.values():
        if missing(each) and isinstance(each.text, Phrase) and (key := f"{each.text.key}-alone") in phrases("en"):
            each = replace(each, text=replace(each.text, key=key))
        for id in missing(each):
            yield _dangling(plan.project, each, id)
        tables = dict.fromkeys(id for kind, id in each.references(words) if kind != "clause" and id not in placed)
        placed.update(tables)
        plan.replace(replace(each, shows=(each.id, *tables) if each.id in shown else tuple(tables)))


def _dangling(project: Project, referring: Clause, id: str) -> Fault:
    changes = project.tender.clauses
    if isinstance(referring.text, Phrase):
        message = complaint("override.refers_to_dropped", clause=referring.id, id=id)
        return (*_CLAUSES, "drop" if id in changes.drop else "drop_sections"), message
    added = [own.id for own in changes.add]
    path: KeyPath = ("add", added.index(referring.id), "text") if referring.id in added else ("replace", referring.id)
    return (*_CLAUSES, *path), complaint("override.refers_to_absent", id=id)
