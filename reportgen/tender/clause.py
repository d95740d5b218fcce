"""One clause: its id, and its words with their figures."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.core.formatting import with_unit
from reportgen.core.phrases import PLACEHOLDER, Text, phrase, phrases
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.project.validation.tender import REFERENCE
from reportgen.stages.results import Results

_BUILT_LIKE = {"axial": "vertical_turbine", "grinder": "submersible"}


@dataclass(frozen=True)
class Clause:
    id: str
    # A plain str is the project's own words.
    text: Text
    number: str = ""
    # The ids of the templates that follow it, for tables and figures.
    shows: tuple[str, ...] = ()
    # In a further group of pumps: the ids of its own clauses, by those of the first group's.
    own_ids: Mapping[str, str] = field(default_factory=dict, compare=False)

    def references(self, words: Wording) -> list[tuple[str, str]]:
        """`clause`, `table` or `figure`, each with the id of the clause that it means or belongs to."""
        if isinstance(self.text, str):
            return [("clause", id) for id in REFERENCE.findall(self.text)]
        names = (match[1] for match in PLACEHOLDER.finditer(words.pattern(self.text.key)))
        parted = (name.partition("_") for name in names if name not in self.text.values)
        return [(kind, self.own_ids.get(id, id)) for kind, _, id in parted if kind in ("clause", "table", "figure")]


def clause(id: str, variant: str = "", /, **values: object) -> Clause:
    """Its words are `clause.<id>`, or `clause.<id>-<variant>`."""
    return Clause(id, phrase(f"clause.{id}-{variant}" if variant else f"clause.{id}", **values))


def figure(id: str, kind: Kind, value: float | None, /, **values: object) -> Clause:
    """A clause with a figure, or its form that asks the bidder for one where the design settles none."""
    return clause(id, "" if value else "open", value=kind.maybe(value), **values)


def exact_share(results: Results, share: float | None) -> str | None:
    """A term of the contract is printed as it was given: 0.025 % a day is not 0.03 %."""
    return None if share is None else with_unit(results.wording.formatter.significant(100 * share, 9), "%")


def by_type(results: Results) -> str:
    """The variant of a clause that differs for a submersible pump, or that must allow for either kind."""
    return "either" if results.pump_type is None else "submersible" if results.is_submersible else ""


def for_type(results: Results, id: str, /, **values: object) -> Clause:
    """The clause in the words for this type of pump, where it has any of its own."""
    own = results.pump_type or "either"
    variants = (each for each in (own, _BUILT_LIKE.get(own)) if f"clause.{id}-{each}" in phrases("en"))
    return clause(id, next(variants, None) or "", **values)
