"""The building blocks of the project file: sections, and the readers of their values."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Final, Generic, Self, TypeVar

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, model_validator
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from reportgen.core.errors import BadValue, Complaint, complaint, listed, nearest
from reportgen.core.formatting import Formatter
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, is_unit, parse_quantity, usual_units
from reportgen.core.working import at_most

T = TypeVar("T")

AUTO: Final = "auto"


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _empty_keys_are_absent(cls, value: Any) -> Any:
        return {key: item for key, item in value.items() if item is not None} if isinstance(value, dict) else value

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if faults := list(self.faults()):
            raise BadValue(_joined(faults))
        return self

    def faults(self) -> Iterator[Complaint]:
        """What is wrong between this section's values, once each is right by itself."""
        return iter(())

    def __eq__(self, other: object) -> bool:
        """A default that is typed out differs from one left unsaid, which the report lists."""
        return isinstance(other, Section) and super().__eq__(other) and self.model_fields_set == other.model_fields_set

    def gives(self, *keys: str) -> bool:
        return any(key in self.model_fields_set for key in keys)


def _joined(faults: list[Complaint]) -> Complaint:
    """By halves, since a pipe may have a fault for each of a thousand fittings, and phrases cannot nest so deep."""
    if half := len(faults) // 2:
        return complaint("key.several_faults", first=_joined(faults[:half]), second=_joined(faults[half:]))
    return faults[0]


class Reader:
    """Annotates a field: reads its text, and describes it in the JSON Schema."""

    def read(self, text: str) -> object:
        raise NotImplementedError

    def schema(self) -> JsonSchemaValue:
        return {"type": ["number", "string"]}

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        return self.schema()

    def _validate(self, value: object) -> object:
        if isinstance(value, list):
            raise BadValue(complaint("value.list_for_one"))
        if isinstance(value, dict):
            raise BadValue(complaint("value.keys_for_one"))
        if value is None or not str(value).strip():
            raise BadValue(complaint("value.empty"))
        return self.read(str(value))


@dataclass(frozen=True)
class Measure(Reader):
    """A quantity with its unit. The bounds, in SI, are there to catch a slip of units."""

    kind: Kind
    least: float
    most: float

    def read(self, text: str) -> float:
        value = self.parse(text)
        if not (at_most(self.least, value) and at_most(value, self.most)):
            least, most = (Formatter(thousands_mark="").quantity(self.kind.of(end)) for end in (self.least, self.most))
            raise BadValue(complaint("value.out_of_range", text=text, least=least, most=most))
        return value

    def parse(self, text: str) -> float:
        return parse_quantity(text, self.kind.display.dimension)

    def schema(self) -> JsonSchemaValue:
        return {"type": "string", "examples": [f"1 {unit}" for unit in usual_units(self.kind.display.dimension)]}


class Bare(Measure):
    """A quantity that may be typed with no unit."""

    def schema(self) -> JsonSchemaValue:
        return Reader.schema(self)


@dataclass(frozen=True)
class Duration(Bare):
    """The key names the unit, which lasts so many `seconds`, so a bare number will do."""

    seconds: int

    def parse(self, text: str) -> float:
        number, unit = split_number(text)
        return parse_quantity(text, "time") / self.seconds if unit else number


class Number(Bare):
    """A number that has no unit."""

    def __init__(self, least: float, most: float) -> None:
        super().__init__(Kind.NUMBER, least, most)

    def parse(self, text: str) -> float:
        value, unit = split_number(text)
        if unit:
            raise BadValue(complaint("value.not_plain", text=text))
        return value


class Whole(Number):
    def read(self, text: str) -> int:
        value = super().read(text)
        if value != int(value):
            raise BadValue(complaint("value.not_whole", text=text))
        return int(value)


class Share(Bare):
    """80 %, or the fraction 0.8."""

    def __init__(self, least: float, most: float) -> None:
        super().__init__(Kind.RATIO, least, most)

    def parse(self, text: str) -> float:
        value = super().parse(text)
        if value > self.most and not split_number(text)[1]:
            raise BadValue(complaint("value.no_percent", text=text))
        return value


class Margin(Number):
    """A factor such as 1.15, which may be written as the 15 % that it adds."""

    def parse(self, text: str) -> float:
        value, unit = split_number(text)
        if unit and is_unit(unit, "ratio"):
            return value / 100 + (value < 100)
        if not unit and not self.least <= value <= self.most:
            raise BadValue(complaint("value.not_a_margin", text=text))
        return super().parse(text)


@dataclass(frozen=True)
class OrAuto(Reader):
    """A quantity, or `auto` to have it solved."""

    measure: Measure

    def read(self, text: str) -> object:
        return AUTO if text.lower() == AUTO else self.measure.read(text)

    def schema(self) -> JsonSchemaValue:
        return self.measure.schema()


class Words(Reader):
    """Any text, kept as typed."""

    def read(self, text: str) -> str:
        if re.search(r"[\x00-\x08\x0b-\x1f]", text):
            raise BadValue(complaint("value.control_character"))
        return text

    def schema(self) -> JsonSchemaValue:
        return {"type": ["string", "number", "boolean"]}


class OneOf(Reader):
    """One of some names. Letter case, spaces and hyphens do not matter."""

    def __init__(self, *names: str, **synonyms: str) -> None:
        self.names = names
        self._by_spelling = {_spelling(name): name for name in names} | synonyms

    def read(self, text: str) -> str:
        if _spelling(text) in self._by_spelling:
            return self._by_spelling[_spelling(text)]
        if close := nearest(text, self.names):
            raise BadValue(complaint("value.near_a_choice", text=text, names=listed(self.names), nearest=close[0]))
        raise BadValue(complaint("value.not_a_choice", text=text, names=listed(self.names)))

    def schema(self) -> JsonSchemaValue:
        return {"enum": list(self.names)}


def _spelling(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", text).lower()


@dataclass(frozen=True)
class Short:
    """Annotates a field that may be typed in short. `expand` writes it in full, and `other` is its JSON Schema."""

    expand: Callable[[Any], Any]
    other: Callable[[JsonSchemaValue], JsonSchemaValue] = lambda _: {"type": ["string", "number"]}

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.expand, handler(source))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        full = handler(schema)
        return {"anyOf": [full, self.other(full)]}


def short_for(*keys: str) -> Short:
    """Lets one value stand for a section whose `keys` all take it."""
    return Short(lambda value: dict.fromkeys(keys, value) if isinstance(value, str) else value)


class Span(Section, Generic[T]):
    min: T
    max: T

    @property
    def varies(self) -> bool:
        return self.min != self.max

    def at(self, extreme: str) -> T:
        return self.min if extreme == "min" else self.max

    def faults(self) -> Iterator[Complaint]:
        if not at_most(self.min, self.max):  # type: ignore[arg-type]
            yield complaint("limits.min_above_max")


class Limits(Section, Generic[T]):
    """Either end may be left to its default."""

    min: T | None = None
    max: T | None = None

    def ends(self, default: tuple[T, T]) -> tuple[T, T]:
        return default[0] if self.min is None else self.min, default[1] if self.max is None else self.max


class Ageing(Section, Generic[T]):
    new: T
    aged: T
