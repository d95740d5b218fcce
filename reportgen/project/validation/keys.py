"""pydantic's findings, put in the project file's terms."""

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError

from reportgen.core.errors import advice, listed, nearest
from reportgen.project.document import Fault, KeyPath
from reportgen.project.project import Project


def faults(error: ValidationError) -> Iterator[Fault]:
    for finding in error.errors():
        path, kind = finding["loc"], finding["type"]
        if kind == "extra_forbidden":
            yield path, _unknown_key(path)
        elif kind == "missing":
            section = section_at(path)
            needs = [key for key, field in keys_of(section).items() if field.is_required()] if section else []
            yield path, "is needed" + (f", with {listed(needs, 'and')}" if needs else "")
        elif kind == "value_error":
            yield path, str(finding["ctx"]["error"])
        else:
            yield path, _wrong_shape(path, kind, finding["input"])


def keys_of(section: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field for name, field in section.model_fields.items()}


def section_in(annotation: Any) -> type[BaseModel] | None:
    """The section that a field holds, whether alone, optional or in a list."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    if get_origin(annotation) in (Annotated, Union, UnionType, tuple, dict):
        return next(filter(None, map(section_in, get_args(annotation))), None)
    return None


def section_at(path: KeyPath) -> type[BaseModel] | None:
    section: type[BaseModel] | None = Project
    # The second part of ("fittings", name, ...) is the user's name, and no key.
    for part in (path[0], *path[2:]) if path[:1] == ("fittings",) else path:
        if isinstance(part, str):
            field = keys_of(section).get(part) if section else None
            section = section_in(field.annotation) if field else None
    return section


def meant_key(path: KeyPath) -> str | None:
    """The valid key that an unknown one is probably a slip for."""
    section = section_at(path[:-1])
    return next(iter(nearest(str(path[-1]), keys_of(section))), None) if section else None


def _unknown_key(path: KeyPath) -> str:
    section, key = section_at(path[:-1]), str(path[-1])
    assert section
    if ":" in key:
        return "unknown key; a colon needs a space after it"
    return f"unknown key; {advice(key, keys_of(section))}"


def _wrong_shape(path: KeyPath, kind: str, found: object) -> str:
    what = {dict: "keys", list: "a list", type(None): "nothing"}.get(type(found), f'"{found}"')
    if kind == "tuple_type":
        return f'a list is needed here, in [ ] or with "- " before each entry; found {what}'
    section = section_at(path)
    example = f" such as {listed(list(keys_of(section))[:3], 'and')}" if section and kind != "dict_type" else ""
    return f"keys{example} are needed here; found {what}"
