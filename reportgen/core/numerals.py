"""Numbers as people type them: decimal commas, grouped thousands, fractions, Thai digits."""

import math
import re
import unicodedata

from reportgen.core.errors import BadValue, complaint

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\t", " ")
    | dict.fromkeys("\u200b\ufeff", "")
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "．": ".", "，": ",", "－": "-"}
)
_LEADING_NUMBER = re.compile(r"([-+]?) ?((?:\d+[ -]+)?\d+/\d+|[.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*(?:[eE][-+]?\d+)?)(.*)")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2},\d{3}")


class AmbiguousNumber(BadValue):
    """Its one mark may part thousands or decimals."""


def plain(text: str) -> str:
    """The text with ASCII digits, signs and spaces."""
    text = text.translate(_TYPOGRAPHY).strip()
    if text.isascii():
        return text
    return "".join(str(unicodedata.decimal(letter)) if letter.isdecimal() else letter for letter in text)


def split_number(text: str, decimal_mark: str | None = None) -> tuple[float, str]:
    """The number that the text starts with, and the rest.

    `decimal_mark` settles "1,500" where the surrounding file shows which mark it uses.
    """
    match = _LEADING_NUMBER.fullmatch(plain(text))
    if not match:
        raise BadValue(complaint("value.not_a_number", text=text))
    sign, digits, rest = match.groups()
    if decimal_mark is None and _AMBIGUOUS.fullmatch(digits):
        whole, decimal = (f"{sign}{digits.replace(',', mark)}{rest}" for mark in ("", "."))
        raise AmbiguousNumber(complaint("value.ambiguous_comma", text=text, whole=whole, decimal=decimal, settle=""))
    try:
        value = _fraction(digits) if "/" in digits else _decimal(digits, decimal_mark)
    except (ValueError, ZeroDivisionError, OverflowError):
        value = math.nan
    if not math.isfinite(value):
        raise BadValue(complaint("value.unreadable_number", text=text))
    return -value if sign == "-" else value, rest.strip()


def decimal_mark_shown(text: str) -> str | None:
    """The decimal mark that this one number proves, if it proves one."""
    match = re.match(r"[-+]?(\d+)([.,])(\d+)(?![\d.,])", plain(text))
    if match and (len(match[3]) != 3 or len(match[1]) > 3 or match[1] == "0"):
        return match[2]
    both = re.match(r"[-+]?[1-9]\d{0,2}(?:([.,])\d{3})+(?!\1)([.,])\d+(?![\d.,])", plain(text))
    return both[2] if both else None


def _fraction(digits: str) -> float:
    *whole, numerator, denominator = map(int, re.split(r"[ /-]+", digits))
    return sum(whole) + numerator / denominator


def _decimal(digits: str, decimal_mark: str | None) -> float:
    for group, mark in ((" ", ".,"), ("'’", ".,"), (",", "."), (".", ",")):
        grouped = re.fullmatch(rf"([1-9]\d{{0,2}}((?:[{group}]\d{{3}})+))(?:[{mark}](\d*))?", digits)
        if not grouped:
            continue
        # One point or comma alone is a decimal mark, unless the file is known to use the other.
        if group in ".," and len(grouped[2]) == 4 and grouped[3] is None and decimal_mark != mark:
            continue
        return float(re.sub(r"\D", "", grouped[1]) + "." + (grouped[3] or "0"))
    return float(digits.replace(",", "."))
