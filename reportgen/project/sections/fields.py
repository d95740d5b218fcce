"""The building blocks of the project file: sections, and values that carry their units."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Final, Generic, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, model_validator
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from reportgen.core.errors import listed, nearest
from reportgen.core.formatting import Formatter
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, is_unit, parse_quantity, to_si, usual_units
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
            raise ValueError("; ".join(faults))
        return self

    def faults(self) -> Iterator[str]:
        """What is wrong between this section's values, once each is right by itself."""
        return iter(())

    def gives(self, *keys: str) -> bool:
        return any(key in self.model_fields_set for key in keys)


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
        if isinstance(value, dict | list):
            raise ValueError(f"one value is needed here, not {'a list' if isinstance(value, list) else 'keys'}")
        if value is None or not str(value).strip():
            raise ValueError("a value is needed here")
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
            raise ValueError(f'"{text}" is outside {least} to {most}; check the number and its unit')
        return value

    def parse(self, text: str) -> float:
        return parse_quantity(text, self.kind.display.dimension)

    def schema(self) -> JsonSchemaValue:
        return {"type": "string", "examples": [f"1 {unit}" for unit in usual_units(self.kind.display.dimension)]}


class Number(Measure):
    """A number that has no unit."""

    def __init__(self, least: float, most: float) -> None:
        super().__init__(Kind.NUMBER, least, most)

    def parse(self, text: str) -> float:
        value, unit = split_number(text)
        if unit:
            raise ValueError(f'"{text}" must be a plain number, with no unit')
        return value

    def schema(self) -> JsonSchemaValue:
        return Reader.schema(self)


class Whole(Number):
    def read(self, text: str) -> int:
        value = super().read(text)
        if value != int(value):
            raise ValueError(f'"{text}" must be a whole number')
        return int(value)


class Share(Measure):
    """80 %, or the fraction 0.8."""

    def __init__(self, least: float, most: float) -> None:
        super().__init__(Kind.RATIO, least, most)

    def parse(self, text: str) -> float:
        value = super().parse(text)
        if value > self.most and not split_number(text)[1]:
            raise ValueError(f'"{text}" has no unit; write "{text} %" if that is meant')
        return value

    def schema(self) -> JsonSchemaValue:
        return Reader.schema(self)


class Margin(Number):
    """A factor such as 1.15, which may be written as the 15 % that it adds."""

    def parse(self, text: str) -> float:
        value, unit = split_number(text)
        if unit and is_unit(unit, "ratio"):
            return value / 100 + (value < 100)
        if not unit and not self.least <= value <= self.most:
            raise ValueError(f'"{text}" is not a margin; write a factor such as 1.15, or what it adds, such as 15 %')
        return super().parse(text)


@dataclass(frozen=True)
class OrAuto(Reader):
    """A quantity, or `auto` to have it solved."""

    measure: Measure

    def read(self, text: str) -> object:
        return AUTO if text.lower() == AUTO else self.measure.read(text)

    def schema(self) -> JsonSchemaValue:
        return self.measure.schema()


class PerLength(Reader):
    """A price such as "90 /m", kept per metre."""

    def read(self, text: str) -> float:
        price, unit = split_number(text)
        length = re.sub(r"^(/|per )", "", unit)
        if length == unit or not is_unit(length, "length") or price < 0:
            raise ValueError(f'"{text}" is not a price by length; write it as 90 /m or 27 /ft')
        return price / to_si(1, length, "length")


class Words(Reader):
    """Any text, kept as typed."""

    def read(self, text: str) -> str:
        if re.search(r"[\x00-\x08\x0b-\x1f]", text):
            raise ValueError("this holds a control character; inside double quotes, a backslash starts one")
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
        close = nearest(text, self.names)
        raise ValueError(
            f'"{text}" is not one of {listed(self.names)}' + (f'; did you mean "{close[0]}"?' if close else "")
        )

    def schema(self) -> JsonSchemaValue:
        return {"enum": list(self.names)}


def _spelling(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", text).lower()


def short_for(*keys: str) -> BeforeValidator:
    """Lets one value stand for a section whose `keys` all take it."""

    def expand(value: Any) -> Any:
        return dict.fromkeys(keys, value) if isinstance(value, str) else value

    return BeforeValidator(expand)


@dataclass(frozen=True)
class Or:
    """Adds a short form to a field's JSON Schema."""

    other: Callable[[JsonSchemaValue], JsonSchemaValue] = lambda _: {"type": ["string", "number"]}

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        full = handler(schema)
        return {"anyOf": [full, self.other(full)]}


class Span(Section, Generic[T]):
    min: T
    max: T

    def faults(self) -> Iterator[str]:
        if not at_most(self.min, self.max):  # type: ignore[arg-type]
            yield "min is above max"


class Limits(Section, Generic[T]):
    """Either end may be left to its default."""

    min: T | None = None
    max: T | None = None

    def ends(self, default: tuple[T, T]) -> tuple[T, T]:
        return default[0] if self.min is None else self.min, default[1] if self.max is None else self.max


class Ageing(Section, Generic[T]):
    new: T
    aged: T


Text = Annotated[str, Words()]
Level = Annotated[float, Measure(Kind.LEVEL, -5000, 9000)]
Levels = Annotated[Span[Level], short_for("min", "max"), Or()]
Length = Annotated[float, Measure(Kind.LENGTH, 0.01, 1e6)]
Diameter = Annotated[float, Measure(Kind.DIAMETER, 0.003, 8)]
Flow = Annotated[float, Measure(Kind.FLOW, 0.01 / 3600, 200)]
GaugePressure = Annotated[float, Measure(Kind.PRESSURE, -110e3, 40e6)]
Pressure = Annotated[float, Measure(Kind.PRESSURE, 10e3, 100e6)]
Velocity = Annotated[float, Measure(Kind.VELOCITY, 0, 20)]
Temperature = Annotated[float, Measure(Kind.TEMPERATURE, -60, 90)]
Efficiency = Annotated[float, Share(0.05, 1)]
Current = Annotated[float, Measure(Kind.CURRENT, 0.1, 10_000)]
FaultCurrent = Annotated[float, Measure(Kind.FAULT_CURRENT, 100, 300e3)]
Speed = Annotated[float, Measure(Kind.SPEED, 50, 30_000)]
Inertia = Annotated[float, Measure(Kind.INERTIA, 0, 1e6)]
Money = Annotated[float, Number(0, 1e13)]
Modulus = Annotated[float, Measure(Kind.MODULUS, 0.05e9, 1000e9)]
