"""Free text, such as a title or a data set's name: the quantities, speed, impeller and model that it mentions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from reportgen.catalog.pumps.quantities import (
    AGAINST_FLOW,
    IMPLIED_UNITS,
    QUANTITY_BY_NAME,
    fits,
    read_heading,
    si_factor,
)
from reportgen.readers.headings import bare_unit, spelling, tidy

_PLOTTED = ("flow", *AGAINST_FLOW)
_NAMES = sorted((name for name, of in QUANTITY_BY_NAME.items() if of in _PLOTTED and name != "p"), key=len)[::-1]
_NAME = re.compile(rf"(?<![a-z])(?:{'|'.join(_NAMES).replace(' ', '[ _.-]')})(?![a-z]|(?<=\d)\d)")
_JOINED = re.compile(r"(?i)(?<=[a-z])(?:x|vs)(?=flow|q\b)|(?<=flow)(?:x|vs)(?=[a-z])|(?<=\bq)(?=h\b)|(?<=\bh)(?=q\b)")
_LINK = re.compile(r"(?i)(?<![a-z])(?:at|vs|versus|against|bei)(?![a-z])\.?|@|ที่")
_FILLER = re.compile(r"(?i)(?<![a-z])(?:curves?|in|x|default dataset|dataset)(?![a-z])")
# These make it another thing than the pump's own curve. A share marks a contour of efficiency.
_FOREIGN = re.compile(
    r"(?i)(?<![a-z])(?:input|motor|overall|wire|electrical|system|static|duty|suction|inlet|available|npsha|loss|losses"
    r"|max|maximum|min|minimum|rated|nominal|bep|shut.?off)(?![a-z])|\d ?%|(?:power|^)\W*p1\W*(?:kw|hp|w)\b|power\W*p1"
)
_SPEED = re.compile(
    r"(?i)(?:\b(?:speed|n) ?[:=]? ?)?(?<![\d.,])(\d{1,2}[., ]?\d{3}|\d{3}) ?"
    r"(?:rpm|r/min|1/min|min.1|u/min|tr/min|รอบ/นาที)"
)
_IMPELLER = re.compile(
    r"(?i)(?:(?:\b(?:impeller|imp|diameter|dia|d2?)|[øφ⌀]|ใบพัด)[ .:=_]{0,3}){0,3}"
    r'(?<![\d.,/])(\d{1,4}(?:[.,]\d{1,3})?)[ _]?(mm|มม\.?|inch|in|")(?![a-z])'
)
_OTHER_SIZES = re.compile("(?i)outlet|inlet|discharge|suction|bore|submersible|well|solids|passage|pipe|flange|ท่อ|บ่อ")
_LEAST_UNNAMED_IMPELLER = 0.075
_SYMBOLS = ("h", "p2")
_LONGEST = 120


class Identity(NamedTuple):
    """What tells one curve from another. The owner is a bidder."""

    owner: str | None = None
    model: str | None = None
    speed: float | None = None
    impeller: float | None = None

    def over(self, other: "Identity") -> "Identity":
        """With what it leaves unsaid taken from the other."""
        return Identity(
            self.owner or other.owner,
            self.model or other.model,
            self.speed or other.speed,
            self.impeller or other.impeller,
        )


@dataclass(frozen=True)
class Label:
    # Each quantity in the order of mention, with its unit if that is stated.
    units: Mapping[str, str]
    identity: Identity
    # As "head at flow" is: the last quantity is the axis.
    is_linked: bool = False
    is_foreign: bool = False
    # In brackets after a name that is no quantity's, as in "Pump A (m)".
    unit: str = ""

    @property
    def plotted(self) -> list[str]:
        return [quantity for quantity in self.units if quantity != "flow"]


def identity_in(text: str) -> Identity:
    """The speed and the impeller where they have their units. The rest is the model."""
    if len(text) > _LONGEST:
        return Identity()
    speed = impeller = None
    if found := _SPEED.search(text):
        speed, text = float(re.sub(r"\D", "", found[1])), text.replace(found[0], " ")
    if (found := _IMPELLER.search(text)) and _is_impeller(found):
        impeller = float(found[1].replace(",", ".")) * si_factor(found[2], "impeller")
        text = text.replace(found[0], " ")
    text = re.sub(r"[(\[][\s,;]*[)\]]", " ", text)
    text = re.sub(r"(?i)^\s*(?:model|รุ่น)[\s:]+|\b(?:at|with)[\s,]*$", "", text)
    return Identity(None, " ".join(text.split()).strip(" _-–,;:=/\\@") or None, speed, impeller or None)


def _is_impeller(size: re.Match[str]) -> bool:
    """A size that is not called one may be that of a branch or a well, as in '4" borehole pumps'."""
    others = size.string.replace(size[0], " ")
    if size.start(1) > size.start() or not others.strip():
        return True
    is_large = float(size[1].replace(",", ".")) * si_factor(size[2], "impeller") >= _LEAST_UNNAMED_IMPELLER
    return is_large and not _OTHER_SIZES.search(others) and (size[2] != '"' or bool(_NAME.search(others.lower())))


def quantity_of_unit(text: str) -> str | None:
    """What a unit that stands alone most often measures."""
    unit = bare_unit(text)
    if len(unit) > _LONGEST or unit in ("", "-") or (fits(unit, "npshr") and si_factor(unit, "npshr") < 0.3):
        return None
    return next((quantity for quantity in ("flow", "head", "efficiency", "power") if fits(unit, quantity)), None)


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    if len(text) > _LONGEST:
        return Label({}, Identity())
    heading = read_heading(text)
    if heading and heading.quantity in _PLOTTED and (not heading.unit or fits(heading.unit, heading.quantity)):
        return Label({heading.quantity: heading.unit}, Identity())
    # Tidying takes the Thai vowel am apart, as it does in the names.
    stated = identity_in(_JOINED.sub(" ", tidy(text)))
    rest, units = _without_units(stated.model or "")
    is_foreign = bool(_FOREIGN.search(rest) or _FOREIGN.search(text.replace("/m", "")))
    found: dict[str, str] = {}
    mentions = list(
        _NAME.finditer("".join(spelling(letter)[:1] or letter if letter < "ก" else letter for letter in rest))
    )
    named = {QUANTITY_BY_NAME.get(spelling(each[0])) for each in mentions if each[0] not in _SYMBOLS} - {"flow"}
    for mention in mentions:
        name = spelling(mention[0])
        quantity = QUANTITY_BY_NAME[name]
        # Beside the name of another quantity, a symbol is part of a model's name.
        if name in _SYMBOLS and named - {quantity}:
            continue
        unit = next((unit for unit in units if fits(unit, quantity)), IMPLIED_UNITS.get(name, ""))
        found.setdefault(quantity, unit)
        rest = rest[: mention.start()] + " " * len(mention[0]) + rest[mention.end() :]
    if not found:
        last = re.fullmatch(r"(.+)([(\[].*[)\]])", text)
        name, unit = (last[1], bare_unit(last[2])) if last and quantity_of_unit(last[2]) else (text, "")
        return Label({}, identity_in(name), is_foreign=is_foreign, unit=unit)
    if flow_units := [unit for unit in units if fits(unit, "flow")]:
        found["flow"] = flow_units[0]
    is_linked = bool(_LINK.search(rest))
    model = identity_in(_FILLER.sub(" ", _LINK.sub(" ", rest)).replace("\u0e4d\u0e32", "\u0e33")).model
    return Label(found, stated._replace(model=model), is_linked, is_foreign)


def _without_units(text: str) -> tuple[str, list[str]]:
    units = []

    def taken(match: re.Match[str]) -> str:
        # A lone capital is part of a name.
        if not quantity_of_unit(match[0]) or re.fullmatch("[A-Z]", match[0]):
            return match[0]
        units.append(bare_unit(match[0]))
        return " "

    text = re.sub(r"[(\[][^()\[\]]*[)\]]", taken, text)
    return re.sub(r"(?i)(?:(?:us|imp)\.? )?[^\s_,;:=()\[\]\\]+", taken, text), units
