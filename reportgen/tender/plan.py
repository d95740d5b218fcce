"""The tender before it is numbered: sections of clauses, and the items of the bill.

A subject such as a solar array or a transformer amends it through these methods, from a module of its own.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.project.project import Project
from reportgen.tender.clause import Clause
from reportgen.tender.quantities import Item, Measure, entry, item_of


@dataclass
class Section:
    part: str
    id: str
    clauses: list[Clause]


@dataclass
class Plan:
    project: Project
    sections: list[Section]
    # By the bill's groups. An item is left out of the bill if its clause is not in the plan.
    items: dict[str, list[Item]]

    @property
    def clauses(self) -> dict[str, Clause]:
        return {each.id: each for section in self.sections for each in section.clauses}

    def section(self, id: str) -> Section:
        return next(section for section in self.sections if section.id == id)

    def section_of(self, clause_id: str) -> Section:
        return next(section for section in self.sections if any(each.id == clause_id for each in section.clauses))

    def add_section(self, id: str, clauses: Iterable[Clause], *, after: str) -> None:
        """Its title is `tender.section.<id>`, and it joins the part of the section that it follows."""
        before = self.section(after)
        self.sections.insert(self.sections.index(before) + 1, Section(before.part, id, list(clauses)))

    def replace_section(self, id: str, clauses: Iterable[Clause]) -> None:
        self.section(id).clauses = list(clauses)

    def drop_sections(self, *ids: str) -> None:
        for id in ids:
            self.replace_section(id, ())

    def add(self, *clauses: Clause, after: str) -> None:
        found = self.section_of(after).clauses
        at = [each.id for each in found].index(after) + 1
        found[at:at] = clauses

    def replace(self, *clauses: Clause) -> None:
        """Each takes the place of the clause with its id, if the plan has one."""
        new = {each.id: each for each in clauses}
        for section in self.sections:
            section.clauses = [new.get(each.id, each) for each in section.clauses]

    def drop(self, *ids: str) -> None:
        for section in self.sections:
            section.clauses = [each for each in section.clauses if each.id not in ids]

    def buy(
        self, key: str, clause: str, measure: Measure, amount: float, /, group: str = "plant", **values: object
    ) -> None:
        """Bill `amount`, in SI and for one station, as `bill.item.<key>`. It replaces any item of the same id."""
        new, items = item_of(self.project, entry(key, clause, measure, amount, **values)), self.items[group]
        at = next((at for at, item in enumerate(items) if item.id == new.id), len(items))
        items[at : at + 1] = [new]
