"""A pipe's profile: pairs typed in, or a survey table."""

from typing import Annotated, Any

from pydantic import BeforeValidator, WithJsonSchema

from reportgen.catalog.surveys import length_in
from reportgen.core.errors import BadValue, complaint
from reportgen.core.units import Kind
from reportgen.project.sections.fields import Measure, Section
from reportgen.project.sections.values import Level, Text


class _Chainage(Measure):
    def parse(self, text: str) -> float:
        return length_in(text)


Chainage = Annotated[float, _Chainage(Kind.LENGTH, 0, 1e7)]


class TypedPoint(Section):
    chainage: Chainage
    level: Level
    """Of the pipe's centre."""
    ground: Level | None = None


def _named(value: Any) -> Any:
    if isinstance(value, list) and len(value) not in (2, 3):
        raise BadValue(complaint("profile.not_a_point"))
    return dict(zip(TypedPoint.model_fields, value, strict=False)) if isinstance(value, list) else value


class ProfileKeys(Section):
    path: Text | None = None
    """A survey table, relative to the project file."""
    sheet: Text | None = None
    points: tuple[Annotated[TypedPoint, BeforeValidator(_named)], ...] = ()
    """In place of a table."""


def _in_full(value: Any) -> Any:
    return {"path": value} if isinstance(value, str) else {"points": value} if isinstance(value, list) else value


Profile = Annotated[ProfileKeys, BeforeValidator(_in_full), WithJsonSchema({"type": ["string", "array", "object"]})]
