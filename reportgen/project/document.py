"""YAML text to plain text values, with the line of each key.

Every scalar stays as it was typed, so `revision: 1.10` and `name: NO` are never turned into something else.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from reportgen.core.errors import Complaint, Problem, input_error
from reportgen.project.limits import LARGEST_PROJECT_FILE, LONGEST_VALUE, MOST_DEPTH, MOST_ENTRIES, MOST_VALUES

KeyPath = tuple[str | int, ...]
Fault = tuple[KeyPath, Complaint]

# Word's own spaces and quotes, which a paste brings along.
_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f", " "))
_IN_CURLY_QUOTES = re.compile(r"[“”„]([^“”„]*)[“”]|[‘’]([^‘’]*)’")
_TYPOGRAPHY = {
    r"^\s*[–—−•‣◦]\s": "a list's entries start with a plain hyphen, and Word has changed this one",
    r"[“”„‘’]": 'YAML does not take curly quotes for quotes; type straight ones, "like these"',
    r"^\s*[\u200b\u3000\ufeff]": "this line starts with an invisible character; type its indentation again",
    r"：": "this line has a full-width colon; type a plain one",
}
_NULLS = ("", "~", "null")


@dataclass
class Document:
    path: Path
    root: dict[str, Any] = field(default_factory=dict)
    lines: dict[KeyPath, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    # Values that were cut short, by a comma or by the limit; what is left is not worth a second message.
    cut: set[KeyPath] = field(default_factory=set)
    values: int = 0

    def report(self, key_path: KeyPath, message: str) -> None:
        if key_path in self.cut:
            return
        present = key_path
        while present and present not in self.lines:
            present = present[:-1]
        self.problems.append(Problem(str(self.path), self.lines.get(present, 1), dotted(key_path), message))


def dotted(key_path: KeyPath) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in key_path).removeprefix(".")


def parse(text: str, path: Path) -> Document:
    document, text = Document(path), text.translate(_SPACES)
    _check_size(text, path)
    try:
        node = YAML(typ="safe", pure=True).compose(text)
    except YAMLError as error:
        raise _syntax_error(error, text, path) from None
    except RecursionError:
        raise input_error(path, f"the file is nested deeper than the limit of {MOST_DEPTH} levels") from None
    if not isinstance(node, MappingNode):
        raise input_error(
            path, "a project file holds keys such as project, source and pumps; `reportgen new` writes one", 1
        )
    document.root = _value(node, (), document)
    for key, entries in document.root.items():
        if isinstance(entries, list) and len(entries) > MOST_ENTRIES:
            raise input_error(
                path, f"this has more than the limit of {MOST_ENTRIES:,} entries", document.lines.get((key,)), key
            )
    return document


def _check_size(text: str, path: Path) -> None:
    """Parsing is slow, so what can be counted is counted first."""
    remedy = "keep a long survey in a table file, and give its name as the pipe's profile"
    if len(text) > LARGEST_PROJECT_FILE:
        raise input_error(path, f"the file has more than the limit of {LARGEST_PROJECT_FILE:,} characters; {remedy}")
    keys = re.sub(r"(?m)(^|\s)#.*", "", text)
    # A value brings at most two such marks.
    if len(re.findall(r"[:,\[]|- ", keys)) > 2 * MOST_VALUES:
        raise input_error(path, f"the file has more than the limit of {MOST_VALUES:,} values; {remedy}")
    for key, things in (("length", "pipes"), ("level", "outlets and junctions")):
        if len(re.findall(rf"\b{key}\"?:", keys)) > MOST_ENTRIES:
            raise input_error(path, f"the file has more than the limit of {MOST_ENTRIES:,} {things}")


def _pasted(text: str, *lines: int | None) -> tuple[int, str] | None:
    """The first of these lines that holds a word processor's typography, and what it is."""
    rows = text.split("\n")
    for line in lines:
        if line is None or not 0 <= line < len(rows):
            continue
        typed = re.sub(r"(^|\s)#.*|(?<=\w)’(?=\w)", "", rows[line])
        for pattern, cause in _TYPOGRAPHY.items():
            if re.search(pattern, typed):
                return line + 1, cause
    return None


def _syntax_error(error: YAMLError, text: str, path: Path) -> Exception:
    mark = error.problem_mark if isinstance(error, MarkedYAMLError) else None
    if mark is None:
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        return input_error(path, "this line holds a control character; type it again", line)
    assert isinstance(error, MarkedYAMLError)
    if pasted := _pasted(text, mark.line, error.context_mark.line if error.context_mark else None, mark.line - 1):
        return input_error(path, pasted[1], pasted[0])
    # YAML takes `flow:14` for a text, and stumbles only on the next line.
    for line, row in list(enumerate(text.split("\n"), 1))[max(mark.line - 1, 0) : mark.line + 1]:
        if re.match(r"[\s-]*[a-z_]{2,}:[^\s/]", row):
            return input_error(path, "a colon needs a space after it", line)
    problem = str(error.problem)
    message = f"this is not valid YAML: {problem}"
    if "'\\t'" in problem:
        message = "YAML does not allow a tab here; use spaces"
    elif "mapping values are not allowed" in problem:
        message += '; check the indentation, and put a text that holds ": " in quotes'
    elif "escape" in f"{problem}{error.context}":
        message += "; write a path with / or put it in single quotes"
    elif error.context_mark and error.context_mark.line != mark.line:
        message += f"; check the brackets, quotes and indentation from line {error.context_mark.line + 1}"
    return input_error(path, message, mark.line + 1)


def _value(node: Node, key_path: KeyPath, document: Document) -> Any:
    # An alias repeats its anchor, so a short file could otherwise unfold without end.
    document.values += 1
    if len(key_path) > MOST_DEPTH or document.values > MOST_VALUES:
        message = f"the file unfolds past the limit of {MOST_VALUES:,} values or {MOST_DEPTH} levels; check its aliases"
        raise input_error(document.path, message, node.start_mark.line + 1)
    if isinstance(node, MappingNode):
        return _mapping(node, key_path, document)
    if isinstance(node, SequenceNode):
        for index, item in enumerate(node.value):
            document.lines[(*key_path, index)] = item.start_mark.line + 1
        return [_value(item, (*key_path, index), document) for index, item in enumerate(node.value)]
    if _is_null(node):
        return None
    if len(node.value) > LONGEST_VALUE:
        document.report(
            key_path, f"this is longer than the limit of {LONGEST_VALUE:,} characters; look for an open quote"
        )
        document.cut.add(key_path)
    return _text(node)[:LONGEST_VALUE]


def _text(node: Node) -> str:
    text = node.value.strip()
    if isinstance(node, ScalarNode) and not node.style and (quoted := _IN_CURLY_QUOTES.fullmatch(text)):
        text = quoted[1] or quoted[2] or ""
    # Joins the halves of a character that a JSON writer escaped as a surrogate pair.
    return str(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))


def _is_null(node: Node) -> bool:
    return isinstance(node, ScalarNode) and not node.style and node.value in _NULLS


def _mapping(node: MappingNode, key_path: KeyPath, document: Document) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    merged: dict[str, Any] = {}
    seen: dict[str, int] = {}
    before: tuple[str, Node] | None = None
    for key_node, value_node in node.value:
        line = key_node.start_mark.line + 1
        if not isinstance(key_node, ScalarNode):
            message = "a key must be a plain name; put a text that starts with { or [ in quotes"
            document.problems.append(Problem(str(document.path), line, dotted(key_path), message))
            continue
        key = _text(key_node).replace("\u200b", "")
        if not key_node.style and not key[:1].isalnum() and (pasted := _pasted(key, 0)):
            raise input_error(document.path, pasted[1], line)
        if key == "<<":
            for part in value_node.value if isinstance(value_node, SequenceNode) else [value_node]:
                values = _value(part, (*key_path, key), document)
                merged = (values if isinstance(values, dict) else {key: values}) | merged
        elif node.flow_style and before and _is_null(value_node) and not _has_colon(key_node):
            _report_comma(before, key_node, key_path, document)
        elif key in seen:
            message = f"this key is repeated; it first stands on line {seen[key]}"
            document.problems.append(Problem(str(document.path), line, dotted((*key_path, key)), message))
        else:
            seen[key] = document.lines[(*key_path, key)] = line
            mapping[key] = _value(value_node, (*key_path, key), document)
            before = (key, value_node)
    return merged | mapping


def _has_colon(key_node: Node) -> bool:
    end = key_node.end_mark
    return bool(end.buffer[end.pointer : end.pointer + 9].lstrip().startswith(":"))


def _report_comma(before: tuple[str, Node], rest: Node, key_path: KeyPath, document: Document) -> None:
    key, start = before
    whole = rest.end_mark.buffer[start.start_mark.pointer : rest.end_mark.pointer]
    remedy = f'put "{whole}" in quotes'
    if not isinstance(start, ScalarNode):
        remedy = f'"{rest.value}" needs a colon and a value'
    elif pasted := _pasted(whole, 0):
        remedy = pasted[1]
    document.report((*key_path, key), f"inside braces YAML splits at a comma: {remedy}")
    document.cut.add((*key_path, key))
