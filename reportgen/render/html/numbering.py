"""Numbers for sections, tables, figures and equations.

A document is rendered twice: the first pass finds the numbers, so that the second can refer forwards.
"""

from collections import Counter
from dataclasses import dataclass
from string import ascii_uppercase

from markupsafe import escape

from reportgen.core.working import Step, Term
from reportgen.render.html.sections import GROUP_SECTIONS


@dataclass(frozen=True)
class Entry:
    kind: str
    name: str
    number: str
    title: str = ""

    @property
    def anchor(self) -> str:
        return f"{self.kind}-{self.name}"


class Numbering:
    def __init__(self, first_pass: "Numbering | None" = None, first_group: str | None = None) -> None:
        self._first_group = self._group = first_group
        # It sets a further group's names apart from the first group's.
        self._scope = ""
        self._first_pass = first_pass
        self._entries: dict[tuple[str, str], Entry] = {}
        self._counts: Counter[str] = Counter()
        self._section = Entry("section", "", "")
        self._explained: set[str] = set()
        self._section_of_check: dict[int, Entry] = {}
        self._clause = ""
        self._exhibits: dict[str, Entry] = {}

    def section(self, name: str, title: str, lettered: bool = False) -> Entry:
        series = "lettered" if lettered else "numbered"
        count = self._counts[series] = self._counts[series] + 1
        self._explained = set()
        if self._group and (self._scope or name in GROUP_SECTIONS):
            title = escape(title) + f" ({self._group})"
        self._section = Entry(
            "section", name + self._scope, ascii_uppercase[count - 1] if lettered else str(count), title
        )
        return self._keep(self._section)

    def add(self, kind: str, name: str = "", title: str = "") -> Entry:
        """The next subsection, table, figure or equation of this section."""
        series = f"{kind} {self._section.number}"
        self._counts[series] += 1
        number = f"{self._section.number}.{self._counts[series]}"
        entry = self._keep(Entry(kind, name + self._scope if name else number, number, title))
        if self._clause:
            self._exhibits.setdefault(f"{kind}_{self._clause}", entry)
        return entry

    def under_clause(self, id: str) -> str:
        """The first table and figure from here on are known as `table_<id>` and `figure_<id>`."""
        self._clause = id
        return ""

    def exhibit(self, name: str) -> Entry:
        return self._first_pass._exhibits[name] if self._first_pass else Entry("table", name, "")

    def find(self, kind: str, name: str) -> Entry:
        if self._first_pass is None:
            return Entry(kind, name, "")
        return self._first_pass._entries.get((kind, name + self._scope)) or self._first_pass._entries[kind, name]

    def enter(self, group: str, place: int) -> None:
        self._group, self._scope = group, f"-{place + 1}"

    def leave(self) -> None:
        self._group, self._scope = self._first_group, ""

    def contents(self) -> list[Entry]:
        entries = self._first_pass._entries.values() if self._first_pass else ()
        return [entry for entry in entries if entry.kind in ("section", "subsection")]

    def new_terms(self, step: Step) -> list[Term]:
        """The step's symbols that this section has not yet explained."""
        self._explained.add(step.formula.result.name)
        terms = [term for term in step.formula.terms.values() if term.name not in self._explained]
        self._explained.update(term.name for term in terms)
        return terms

    def place(self, check: object) -> str:
        self._section_of_check[id(check)] = self._section
        return ""

    def section_of(self, check: object) -> Entry:
        """Raises if no section shows the check, so that none can be left out of the report."""
        return self._first_pass._section_of_check[id(check)] if self._first_pass else self._section

    def _keep(self, entry: Entry) -> Entry:
        self._entries[entry.kind, entry.name] = entry
        return entry
