"""Keep a line from breaking inside a word that the typesetter's dictionary lacks."""

import re
import unicodedata

from reportgen.core.phrases import languages, phrases

_BODY = re.compile(r'<html lang="([\w-]+)".*?<body', re.DOTALL)
# The dictionary would leave the sign behind on the line before.
_NEGATIVE_NUMBER = r"−[\d.,]+"
_NOT_TEXT = r"<style.*?</style>|<[^>]*>"


def with_words_whole(html: str) -> str:
    """Thai has no spaces, so Pango finds words by a dictionary and guesses at the rest. It ignores word joiners."""
    head = _BODY.search(html)
    if not head or head[1] not in languages() or not (words := phrases(head[1])["breaks.whole_words"].split()):
        return html
    longest_first = "|".join([*map(re.escape, sorted(words, key=len, reverse=True)), _NEGATIVE_NUMBER])

    def whole(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        before, after = (_gap(match.string[at : at + 1]) for at in (match.start() - 1, match.end()))
        return f"{before}<nobr>{match[1]}</nobr>{after}"

    start = head.end() - len("<body")
    return html[:start] + re.sub(f"{_NOT_TEXT}|({longest_first})", whole, html[start:], flags=re.DOTALL)


def _gap(neighbour: str) -> str:
    """A zero-width space, without which no line could end between the word and a letter beside it."""
    return "\u200b" if neighbour and unicodedata.category(neighbour) in ("Lo", "Mn") else ""


def with_spaces_in_links(html: str) -> str:
    """WeasyPrint breaks after a text's first word if all of it fits the line but for its last space."""
    return re.sub(r' (<a href="#[^>]*>)', r"\1 ", html)
