"""Whose project it is, and how its documents are shown."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from reportgen.core.errors import BadValue, Complaint, complaint
from reportgen.core.phrases import languages
from reportgen.core.units import UnitSystem
from reportgen.project.document import Fault
from reportgen.project.sections.fields import OneOf, Reader, Section, Whole, short_for
from reportgen.project.sections.values import Text


class _Colour(Reader):
    def read(self, text: str) -> str:
        digits = text.removeprefix("#").lower()
        if not re.fullmatch(r"[0-9a-f]{6}|[0-9a-f]{3}", digits):
            raise BadValue(complaint("colour.not_hex", text=text))
        return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))


def _channels(colour: str) -> list[int]:
    return list(bytes.fromhex(colour[1:]))


def _contrast_with_white(colour: str) -> float:
    """As WCAG 2 defines it, from 1 to 21."""
    shares = (channel / 255 for channel in _channels(colour))
    red, green, blue = (share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares)
    return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)


class Colours(Section):
    accent: Annotated[str, _Colour()] = "#14527d"
    """Of headings, numbers and curves. It may stand alone, as in `colours: "#7a1f2b"`."""
    tint: Annotated[str, _Colour()] | None = None
    """Behind text, and of water in figures. By default a pale shade of the accent."""

    @property
    def background(self) -> str:
        return self.tint or "#" + bytes(round(255 - 0.12 * (255 - each)) for each in _channels(self.accent)).hex()

    def faults(self) -> Iterator[Complaint]:
        if _contrast_with_white(self.accent) < 2:
            yield complaint("colour.too_pale", colour=self.accent)
        if _contrast_with_white(self.background) > 3:
            yield complaint("colour.too_dark", colour=self.background)


class Identity(Section):
    name: Text
    """The station's name, printed on every page."""
    number: Text | None = None
    """The job or document number."""
    client: Text | None = None
    revision: Text | None = None
    date: Text | None = None
    """Printed as typed. No clock time goes into any output."""
    prepared_by: Text | None = None
    checked_by: Text | None = None
    approved_by: Text | None = None
    firm: Text | None = None
    """The firm's name on the cover, with its address on further lines."""
    logo: Text | None = None
    """A PNG, JPEG or SVG file, for the cover and the head of each page."""
    colours: Annotated[Colours, short_for("accent")] = Field(default_factory=Colours)
    title_block: dict[str, Text] = Field(default_factory=dict)
    """Further lines for the cover, each under its own label."""
    templates: Text | None = None
    """A folder of templates and style sheets that replace or add to the shipped ones."""
    language: Annotated[str, OneOf(*languages())] = "en"
    units: Annotated[UnitSystem, OneOf("si", "us")] = "si"
    """For display only: any unit may be typed, and results.json is always SI."""
    paper: Annotated[str, OneOf("A4", "Letter")] = "A4"
    stations: Annotated[int, Whole(1, 10_000)] = 1
    """Identical stations in one tender."""
    catalogs: Text | None = None
    """A folder of tables that replace the shipped ones of the same name."""


def colour_faults(root: dict[str, Any]) -> Iterator[Fault]:
    """YAML takes an unquoted #14527d for a comment, which would leave the usual colour in silence."""
    keys = root.get("project")
    if isinstance(keys, dict) and "colours" in keys:
        colours = keys["colours"]
        if colours is None or (isinstance(colours, dict) and None in colours.values()):
            yield ("project", "colours"), complaint("colour.missing")
