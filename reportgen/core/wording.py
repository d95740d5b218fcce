"""Phrases into a language."""

from collections.abc import Mapping
from copy import copy
from functools import cache
from typing import Self

from reportgen.core.dates import read_date
from reportgen.core.formatting import NO_VALUE, Formatter
from reportgen.core.phrases import Phrase, filled, phrases
from reportgen.core.units import Kind, Quantity, Range, UnitSystem


@cache
def unit_names(language: str) -> Mapping[str, str]:
    """Its own word for each unit that is a word in English."""
    return {key.removeprefix("unit."): text for key, text in phrases(language).items() if key.startswith("unit.")}


class Wording:
    """Says phrases and numbers in one language and one system of units. The result is plain text."""

    def __init__(self, language: str, system: UnitSystem, scheme: str = "mains") -> None:
        """A phrase under [for_<scheme>], or under [for_us] in US units, takes the place of the general one."""
        self._own = [f"for_{scheme}.", f"for_{system}."]
        self.language = language
        self._phrases = phrases(language)
        marks = self._phrases["number.decimal"], self._phrases["number.thousands"]
        self.formatter = Formatter(system, *marks, unit_names(language))

    def __call__(self, key: str, /, **values: object) -> str:
        if key.startswith("name.") and key not in self._phrases:
            # A project's own tables may hold materials and fittings that no wording file knows.
            return key.removeprefix("name.")
        general, _, group = key.partition("@")
        if group:
            return self("common.of_group", title=self(general, **values), group=group)
        return filled(self.pattern(key), values, self.say)

    def pattern(self, key: str) -> str:
        """The phrase with its placeholders still in it."""
        return self._phrases[next((own + key for own in self._own if own + key in self._phrases), key)]

    def in_general_words(self) -> Self:
        """As version 0.2.0 said things in US units too."""
        general = copy(self)
        general._own = []
        return general

    def date(self, typed: str) -> str:
        """A date with the language's own month and year. What is not plainly a date stays as typed."""
        offset = int(self._phrases["date.year_offset"])
        months = {
            phrases(language)[f"month.{form}{number}"]: number
            for language in ("en", self.language)
            for form in ("", "short.")
            for number in range(1, 13)
        }
        if (found := read_date(typed, months, offset)) is None:
            return typed
        year, month, day = found
        key = "date.day" if day else "date.month"
        return self(key, typed=typed, day=day, month=self(f"month.{month}"), year=str(year + offset))

    def origin(self, source: str) -> str:
        """What a table's row gives as its source. That of a project's own table stays as typed."""
        keys = (key for key, text in phrases("en").items() if text == source and key.startswith("origin."))
        return next(map(self, keys), source)

    def say(self, value: object) -> str:
        match value:
            case None:
                return NO_VALUE
            case str():
                return value
            case Phrase():
                return self(value.key, **value.values)
            case Quantity():
                return self.formatter.quantity(value)
            case Range():
                return self("common.range", low=value.low, high=value.high)
            case int():
                return self.formatter.number(value, Kind.COUNT)
            case float():
                return self.formatter.number(value, Kind.NUMBER)
            case list() | tuple():
                *others, last = map(self.say, value)
                return self("common.and", others=self("common.comma").join(others), last=last) if others else last
        raise TypeError(f"no wording for {value!r}")
