"""A column's heading as a name and a unit, however the two are joined."""

import re
import unicodedata
from collections.abc import Iterator

_BRACKETS = str.maketrans("{}【】〔〕", "()()()")
# A heading is a few words. Longer text is a note, and is not worth searching.
_LONGEST = 120


def tidy(text: str) -> str:
    """One line, with full-width letters, brackets and superscripts in their plain forms."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_BRACKETS).replace("\u200b", "").split())


def spelling(name: str) -> str:
    """The form in which names are compared: no case, no Latin accents, and no punctuation between words."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name)).casefold()
    return re.sub(r"[\s_.:*,-]+", " ", letters).strip()


def bare_unit(text: str) -> str:
    """A unit without the brackets that it stands in."""
    text = tidy(text)
    return text[1:-1].strip() if text[:1] in ("(", "[") and text[-1:] in (")", "]") else text


def readings(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to part the text into a name and a unit, and whether brackets mark that unit as one."""
    text = tidy(text).rstrip(":=* ")
    if len(text) > _LONGEST:
        return
    if last := re.fullmatch(r"(.*)[(\[]([^(\[]*)[)\]]", text):
        yield spelling(last[1]), last[2].strip(), True
    if first := re.fullmatch(r"(.*?)[(\[](.*)[)\]]", text):
        yield spelling(first[1]), first[2].strip(), True
    for gap in re.finditer(r"\s+(?:in|en|em)\s+|[\s_,/:-]+|(?=%)", text):
        if unit := text[gap.end() :].replace("_", "/"):
            yield spelling(text[: gap.start()]), unit, False
    yield spelling(text), "", False
