"""Words that are not yet in any language, and the files that hold them: a folder of templates/wording for each."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from reportgen.core.resources import TEMPLATES

# "{flow}" is a value; "{count:pump|pumps}" is the singular or the plural, by a value.
PLACEHOLDER = re.compile(r"\{(\w+)(?::([^|{}]*)\|([^{}]*))?\}")


@dataclass(frozen=True)
class Phrase:
    """Words not yet in any language: a key of the wording file, and the values that it names."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)


def phrase(key: str, /, **values: object) -> Phrase:
    return Phrase(key, values)


def named(identifier: str) -> Phrase:
    """The words for a name of the project file, such as a material or a starter."""
    return phrase(f"name.{identifier}")


# A plain str is the user's own text, and is never translated.
Text = Phrase | str


def of_group(id: str, group: str | None) -> str:
    """The id or the key of something that belongs to one group of pumps, such as duty@jockey."""
    return f"{id}@{group}" if group else id


def without_group(id: str) -> str:
    return id.partition("@")[0]


def languages() -> list[str]:
    return sorted(path.name for path in (TEMPLATES / "wording").iterdir() if path.is_dir())


def written_in(language: str) -> Iterator[tuple[str, str]]:
    """Each key of this language's own files, with its words. Which file holds a key does not matter."""
    for path in sorted((TEMPLATES / "wording" / language).rglob("[!.]*.toml")):
        yield from _flattened(tomllib.loads(path.read_text(encoding="utf-8")), "")


@cache
def phrases(language: str) -> Mapping[str, str]:
    """What has not been translated is in English."""
    return {**({} if language == "en" else phrases("en")), **dict(written_in(language))}


def filled(pattern: str, values: Mapping[str, object], say: Callable[[object], str]) -> str:
    def fill(match: re.Match[str]) -> str:
        name, singular, plural = match.groups()
        return say(values[name]) if singular is None else str(singular if values[name] == 1 else plural)

    return PLACEHOLDER.sub(fill, pattern)


def _flattened(table: dict[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
