"""Which Windows code page a table is in. Nothing marks one, so it is told from how its letters stand together."""

import codecs
import re

from reportgen.core.errors import BadValue, complaint
from reportgen.readers.files import unicode_form

_THAI, _WESTERN = "cp874", "cp1252"
# A vowel or tone mark sits on a consonant, and a leading vowel stands before one.
_THAI_WORD = re.compile(r"(?:[เ-ไ]{0,2}[ก-ฮ][ัิ-ฺ็-๎]{0,3}[ะาำๅ]{0,2}|[ฯๆ฿๐-๙])++")
# In the Thai code page these bytes are letters.
_WESTERN_SIGNS = "°±²³µ·¼½¾®©ªº£¥§«»"
_UTF_8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_SAMPLE = 2000


def known_encoding(name: str) -> str:
    """Python's name for an encoding that a user names."""
    try:
        found = codecs.lookup(re.sub(r"(?i)^windows[- ]?", "cp", name.strip())).name
        if b"a,1\n".decode(found, "replace") != "a,1\n" and not found.startswith("utf-"):
            raise LookupError
    except (LookupError, ValueError):
        raise BadValue(complaint("value.unknown_encoding", text=name)) from None
    return found


def code_page_of(content: bytes) -> str | None:
    """None for Unicode, and for a code page that its letters do not show."""
    is_marked = unicode_form(content) != "utf-8" or content.startswith(codecs.BOM_UTF8)
    if is_marked or _decoded(content, "utf-8") is not None:
        return None
    if (text := _decoded(content, _THAI)) and _is_thai(text):
        return _THAI
    # Western words have an accent here and there. Other scripts fill whole words with such bytes.
    if (text := _decoded(content, _WESTERN)) and not re.search("[À-ÖØ-öø-ÿ]{4}", text):
        return None if _UTF_8_LETTER.search(content) else _WESTERN
    return None


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _is_thai(text: str) -> bool:
    runs = list(dict.fromkeys(re.findall("([A-Za-z]?)([ก-๛]+)([A-Za-z]?)", text)))[:_SAMPLE]
    if not runs or sum(not _THAI_WORD.fullmatch(word) for _, word, _ in runs) > len(runs) // 10:
        return False
    if any(len(word) >= 3 for _, word, _ in runs):
        return True
    inside_latin_words = any(before or after for before, _, after in runs)
    signs_alone = all(word.encode(_THAI).decode(_WESTERN) in _WESTERN_SIGNS for _, word, _ in runs)
    return not inside_latin_words and not signs_alone
