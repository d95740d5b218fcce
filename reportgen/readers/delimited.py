"""Text as lines of cells."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from reportgen.core.errors import complaint, input_error
from reportgen.readers import limits

Lines = list[tuple[int, tuple[str, ...]]]

_END = "\uffff"
# Spaces part cells, but a unit in brackets stays with its heading.
_WORD = re.compile(r"\S+(?: [(\[][^)\]]{0,20}[)\]])?")
_COMMENT = re.compile(r"(?m)^#.*$")


def partings(text: str, path: Path) -> Iterator[Lines]:
    """The ways to part the text into cells, likeliest first. The caller takes the first that has its headings."""
    if text.count("\n") > limits.MOST_ROWS:
        raise input_error(path, limits.TOO_MANY_ROWS)
    # Excel's own hint of the delimiter, when it is there.
    if hint := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        yield _parted(_COMMENT.sub("", text[hint.end() - 1 :]), hint[1], path)
        return
    # A quote in a comment must not open a quoted cell. Some programs write the headings as the last comment.
    texts = [_COMMENT.sub("", text)]
    if comments := re.match(r"((?:#.*\n)*)#(.*\n)", text):
        texts.append("\n" * comments[1].count("\n") + comments[2] + _COMMENT.sub("", text[comments.end() :]))
    for each in texts:
        for delimiter in _delimiters(each):
            yield _parted(each, delimiter, path)
        if len(each) < limits.MOST_ROWS:
            yield _spaced(each)


def _delimiters(text: str) -> list[str]:
    """By the lines that each is found on. A comma comes last in a tie, since it may be a decimal mark."""
    lines = [re.sub(r'"[^"]*"', "", line).strip() for line in text.split("\n", 200)[:200]]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    first, *others = sorted(counts, key=lambda mark: -counts[mark])
    return [first, *(mark for mark in others if counts[mark])]


def _parted(text: str, delimiter: str, path: Path) -> Lines:
    if text.count(delimiter) > limits.MOST_CELLS:
        raise input_error(path, limits.TOO_MANY_CELLS)
    try:
        reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    except ValueError:
        raise input_error(path, complaint("file.bad_delimiter", delimiter=delimiter), 1) from None
    lines: Lines = []
    try:
        for cells in reader:
            lines.append((reader.line_num, tuple(map(str.strip, cells))))
    except csv.Error:
        lines.append((0, ()))
    if lines.pop()[1] != (_END,):
        raise input_error(path, complaint("file.open_quote"), lines[-1][0] + 1 if lines else 1)
    if any(len(cells) > limits.MOST_COLUMNS for _, cells in lines):
        raise input_error(path, limits.TOO_MANY_COLUMNS)
    return lines


def _spaced(text: str) -> Lines:
    """Spaces cannot mark an empty cell, so this is a table only if it ends in full rows of numbers."""
    lines = [(at, line.strip()) for at, line in enumerate(text.split("\n"), 1) if line.strip()]
    width = len(lines[-1][1].split()) if lines else 0
    parted: Lines = []
    for at, line in lines:
        cells = next((cells for cells in (_WORD.findall(line), re.split(r"\s{2,}", line)) if len(cells) == width), None)
        if width > 100 or (cells is None and re.match(r"[-+.\d]", line)):
            return []
        parted.append((at, tuple(cells or [line])))
    return parted
