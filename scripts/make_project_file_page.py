"""Write the tables of keys in docs/project-file.md from the project file's own definition."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from reportgen.core.formatting import Formatter
from reportgen.project.project import Project
from reportgen.project.schema import descriptions
from reportgen.project.sections.fields import Ageing, Limits, Measure, OneOf, Span
from reportgen.project.sections.pumps import Group, LikePumps
from reportgen.project.validation.shapes import keys_of, section_in

PAGE = Path(__file__).resolve().parents[1] / "docs" / "project-file.md"
MARK = "<!-- The rest is written by scripts/make_project_file_page.py. -->\n"


def default_of(field: FieldInfo) -> str:
    if field.is_required():
        return "**needed**"
    if field.default_factory or field.default in (None, ()):
        return ""
    measures = [reader for reader in field.metadata if isinstance(reader, Measure)]
    return Formatter().quantity(measures[0].kind.of(field.default)) if measures else f"`{field.default}`"


def meaning_of(field: FieldInfo, description: str) -> str:
    choices = [
        ", ".join(f"`{name}`" for name in each.names) + "." for each in field.metadata if isinstance(each, OneOf)
    ]
    return " ".join([*choices, description]).strip()


def tables(section: type[BaseModel], path: str, titles: dict[type[BaseModel], str]) -> Iterator[str]:
    yield f"\n### {f'`{path}`' if path else 'Top level'}\n\n| Key | Default | Meaning |\n|---|---|---|\n"
    below, described = [], descriptions(section)
    for key, field in keys_of(section).items():
        if issubclass(section, Group) and key in keys_of(LikePumps):
            continue
        inner, meaning = section_in(field.annotation), meaning_of(field, described.get(key, ""))
        if inner and not issubclass(inner, Ageing | Limits | Span):
            if inner not in titles:
                titles[inner] = f"{path}.{key}".lstrip(".")
                below.append(inner)
            meaning = f"{meaning} See [`{titles[inner]}`](#{titles[inner].replace('.', '')}).".strip()
        yield f"| `{key}` | {default_of(field)} | {meaning} |\n"
    for inner in below:
        yield from tables(inner, titles[inner], titles)


def page_text() -> str:
    introduction = PAGE.read_text("utf-8").partition(MARK)[0]
    return introduction + MARK + "".join(tables(Project, "", {}))


if __name__ == "__main__":
    PAGE.write_text(page_text(), "utf-8", newline="\n")
