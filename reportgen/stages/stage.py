"""What every stage's result has."""

from dataclasses import dataclass
from operator import attrgetter
from typing import Any, ClassVar

from reportgen.core.phrases import named
from reportgen.core.units import Kind
from reportgen.core.working import Record, Working
from reportgen.project.parts import Waterway
from reportgen.project.project import Project
from reportgen.project.sections.fields import Measure, Section

Json = dict[str, Any]
# Lines of the summary, by their keys under [summary] in the wording file. None leaves a line out.
Facts = dict[str, object]


@dataclass(frozen=True)
class Stage:
    # What its methods cannot show, for the report's appendix: keys under [limit] in the wording file.
    LIMITS: ClassVar[tuple[str, ...]] = ()

    # For an optional subject: the section of the report that its own follows.
    FOLLOWS: ClassVar[str] = "energy"

    working: Record

    def summary_figure(self) -> str | None:
        """The name of a figure that should take the place of the pump's curves on the summary page."""
        return None

    def duty_facts(self) -> Facts:
        return {}

    def equipment_facts(self) -> Facts:
        return {}

    def published(self) -> Json:
        """This stage's part of results.json. A key, once released, is kept for good."""
        return {}


def note_defaults(work: Working, project: Project | Waterway, *keys: str) -> None:
    """List among the assumptions each of these keys that the project file leaves out."""
    for key in keys:
        path, _, name = key.rpartition(".")
        note_section_defaults(work, attrgetter(path)(project), path, name)


def note_section_defaults(work: Working, section: Section, path: str, *names: str) -> None:
    """The same for one section, such as an entry of a list."""
    for name in names:
        if section.gives(name):
            continue
        value = getattr(section, name)
        readers = type(section).model_fields[name].metadata
        if isinstance(value, float):
            value = next(reader for reader in readers if isinstance(reader, Measure)).kind.of(value)
        elif isinstance(value, str) and value.islower():
            value = named(value)
        work.default(f"{path}.{name}", value)


def note_limit_defaults(work: Working, limits: Section, path: str, kind: Kind, least: float, most: float) -> None:
    """The same for a {min, max}, of which either end may be left out."""
    for end, value in (("min", least), ("max", most)):
        if not limits.gives(end):
            work.default(f"{path}.{end}", kind.of(value))
