"""What is wrong with the input, and where."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import SequenceMatcher, get_close_matches
from functools import cache

from reportgen.core.phrases import Phrase, filled, phrases

# Names of the trade, for which the nearest spelling would be another thing: a sluice valve is no globe valve.
_ALSO_CALLED = {
    "check_valve": ("non_return_valve", "nonreturn_valve", "nrv", "reflux_valve"),
    "gate_valve": ("sluice_valve", "isolating_valve", "isolation_valve"),
    "galvanised_steel": ("gi", "galvanised_iron", "galvanized_iron"),
    "ductile_iron": ("di",),
    "size": ("diameter", "dn"),
    "water_table": ("groundwater", "groundwater_level", "ground_water_level"),
    "floor_level": ("bottom_level",),
    "bottom_level": ("floor_level",),
    "extra_storage": ("storage",),
    "sump": ("wet_well", "wetwell"),
}


class Complaint(Phrase):
    """What is wrong, as a phrase under [problem] in the wording files. As a string it is in English."""

    def __str__(self) -> str:
        return filled(phrases("en")[self.key], self.values, str)


def complaint(code: str, /, **values: object) -> Complaint:
    """Each value is a string, a whole number or another complaint."""
    return Complaint(f"problem.{code}", values)


class BadValue(ValueError):
    """One value that cannot be taken. Whoever knows its place makes a Problem of it."""

    def __init__(self, phrase: Complaint) -> None:
        super().__init__(phrase)
        self.phrase = phrase


@dataclass(frozen=True)
class Problem:
    file: str
    # Lines and columns count from 1. In a table they are the cell's row and column.
    line: int | None
    key: str
    phrase: Complaint = field(compare=False, repr=False)
    column: int | None = None
    message: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "message", str(self.phrase))

    @property
    def code(self) -> str:
        """The kind of fault, whatever the language of its message."""
        return self.phrase.key.removeprefix("problem.")

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return ": ".join(part for part in (place, self.key, self.message) if part)


class InputError(Exception):
    """Bad input. `problems` holds every fault found; the text has one line for each."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def input_error(file: object, phrase: Complaint, line: int | None = None, key: str = "") -> InputError:
    return InputError([Problem(str(file), line, key, phrase)])


def nearest(name: str, valid: Iterable[str], count: int = 1, cutoff: float = 0.6) -> list[str]:
    by_lower_case = {candidate.lower(): candidate for candidate in valid}
    typed = name.lower().replace(" ", "_").replace("-", "_")
    if meant := [ours for ours, others in _ALSO_CALLED.items() if typed in others and ours in by_lower_case]:
        return [by_lower_case[meant[0]]]
    likely = [each for each in by_lower_case if not cutoff or _may_be_a_slip(typed, each)]
    return [by_lower_case[match] for match in get_close_matches(name.lower(), likely, count, cutoff / 2)]


def _may_be_a_slip(typed: str, valid: str) -> bool:
    """Another word makes another thing: alarm_level is no floor_level, and diameter is no bell_diameter."""
    own, other = (re.split(r"[\W_]+", each) for each in (typed, valid))
    if sorted(own) == sorted(other):
        return True
    if len(own) != len(other):
        return SequenceMatcher(None, "".join(own), "".join(other)).ratio() > 0.88
    return all(map(_is_misspelt, own, other))


def _is_misspelt(typed: str, word: str) -> bool:
    is_cut_short = min(len(typed), len(word)) > 2 and (typed[:-1] == word or word.startswith(typed))
    is_alike = SequenceMatcher(None, typed, word).ratio() >= (0.72 if typed[:1] == word[:1] else 0.8)
    is_jumbled = sorted(typed) == sorted(word) or (typed.isdigit() and word.isdigit())
    return is_cut_short or is_jumbled or (is_alike and typed not in _words_of_the_trade())


@cache
def _words_of_the_trade() -> frozenset[str]:
    """Whoever types one of these means it: a flood is no floor, and a stop is no top."""
    return frozenset(re.findall(r"[a-z]+", " ".join(phrases("en").values()).lower()))


def advice(name: str, valid: Iterable[str]) -> Complaint:
    """The end of a message about an unknown name: the nearest valid one, or all of them."""
    names = list(dict.fromkeys(valid))
    if close := nearest(name, names):
        return complaint("advice.nearest", name=close[0])
    return complaint("advice.choices", names=listed(names)) if names else complaint("advice.no_choices")


def listed(names: Iterable[str], joint: str = "or") -> Complaint | str:
    *others, last = names
    return complaint(f"list.{joint}", others=", ".join(others), last=last) if others else last
