"""pydantic's findings, put in the project file's terms."""

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from reportgen.core.errors import BadValue, Complaint, advice, complaint, listed, nearest
from reportgen.project.document import Fault, KeyPath
from reportgen.project.project import SUBJECTS, Project

_MOST_HOMES = 2
_Section = TypeVar("_Section", bound=BaseModel)


def validated(root: dict[str, Any], section: type[_Section]) -> tuple[_Section | None, list[Fault]]:
    try:
        return section.model_validate(root), []
    except ValidationError as error:
        return None, [(finding["loc"], _fault(finding)) for finding in error.errors()]


def _fault(finding: ErrorDetails) -> Complaint:
    path, kind = finding["loc"], finding["type"]
    if kind == "extra_forbidden":
        return _unknown_key(path)
    if kind == "missing":
        section = section_at(path)
        needs = [key for key, field in keys_of(section).items() if field.is_required()] if section else []
        return complaint("missing.section", keys=listed(needs, "and")) if needs else complaint("missing.key")
    if kind == "value_error":
        error = finding["ctx"]["error"]
        return error.phrase if isinstance(error, BadValue) else complaint("value.invalid", detail=str(error))
    return _wrong_shape(path, kind, finding["input"])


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


def _unknown_key(path: KeyPath) -> Complaint:
    section, key = section_at(path[:-1]), str(path[-1])
    assert section
    if ":" in key:
        return complaint("key.unknown", advice=complaint("yaml.colon"))
    remedy, homes = advice(key, keys_of(section)), [home for home in _homes(key, Project, "") if _is_alike(home, path)]
    if not meant_key(path) and 0 < len(homes) <= _MOST_HOMES:
        remedy = complaint("advice.elsewhere", advice=remedy, places=listed(homes, "and"))
    return complaint("key.unknown", advice=remedy)


def _is_alike(home: str, path: KeyPath) -> bool:
    """Under another subject, the same word means another thing: a channel's depth is no well's."""
    others = ("tender", "pressure_vessel", *(each.key for each in SUBJECTS))
    return home.partition(".")[0] == path[0] or not home.startswith(tuple(f"{each}." for each in others))


def _homes(key: str, section: type[BaseModel], path: str) -> Iterator[str]:
    """Each place where the project file does take a key of this name."""
    for name, field in keys_of(section).items():
        if name == key:
            yield path + name
        if name != "groups" and (inner := section_in(field.annotation)):
            yield from _homes(key, inner, f"{path}{name}.")


def _wrong_shape(path: KeyPath, kind: str, found: object) -> Complaint:
    shapes = {
        dict: complaint("value.found.keys"),
        list: complaint("value.found.list"),
        type(None): complaint("value.found.nothing"),
    }
    what = shapes.get(type(found), f'"{found}"')
    if kind == "tuple_type":
        return complaint("value.not_a_list", found=what)
    if kind != "dict_type" and (section := section_at(path)):
        return complaint("value.not_a_section", keys=listed(list(keys_of(section))[:3], "and"), found=what)
    return complaint("value.not_keys", found=what)
