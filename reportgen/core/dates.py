"""Read a date as people type it, where it can mean only one day or one month."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date

# A year outside these is of another era, or is no year at all.
_YEARS = range(1900, 2200)
_YEAR, _NAME, _DAY = r"(?P<year>[0-9]{4})", r"(?P<month>[^\d\s,/-]+)", r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_GAP = r"[\s,./-]+"
_FORMS = (
    rf"{_YEAR}([./-])(?P<month>[0-9]{{1,2}})\2(?P<day>[0-9]{{1,2}})",
    rf"(?:{_DAY}{_GAP})?{_NAME}{_GAP}{_YEAR}",
    rf"{_NAME}{_GAP}{_DAY}{_GAP}{_YEAR}",
)
_IN_EITHER_ORDER = re.compile(rf"([0-9]{{1,2}})([./-])([0-9]{{1,2}})\2{_YEAR}")


def read_date(text: str, months: Mapping[str, int], year_offset: int) -> tuple[int, int, int | None] | None:
    """The Gregorian year, the month and any day. The year may be typed in an era that is `year_offset` ahead."""
    if parts := _parts(text.strip(), {_plain(name): number for name, number in months.items()}):
        typed_year, month, day = parts
        for year in (typed_year, typed_year - year_offset):
            if year in _YEARS:
                with suppress(ValueError):
                    date(year, month, 1 if day is None else day)
                    return year, month, day
    return None


def _parts(text: str, months: Mapping[str, int]) -> tuple[int, int, int | None] | None:
    if match := _IN_EITHER_ORDER.fullmatch(text):
        # 3/4/2026 is in April or in March, by where it was typed.
        month, day = sorted((int(match[1]), int(match[3])))
        return (int(match["year"]), month, day) if day > 12 or day == month else None
    for form in _FORMS:
        if match := re.fullmatch(form, text, re.IGNORECASE):
            month = int(match["month"]) if match["month"].isdecimal() else months.get(_plain(match["month"]), 0)
            return int(match["year"]), month, int(match["day"]) if match["day"] else None
    return None


def _plain(name: str) -> str:
    return name.replace(".", "").casefold()
