"""YAML text to plain text values, with the line of each key.

Every scalar stays as it was typed, so `revision: 1.10` and `name: NO` are never turned into something else.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from reportgen.core.errors import Complaint, InputError, Problem, complaint, input_error
from reportgen.project.limits import LARGEST_PROJECT_FILE, LONGEST_VALUE, MOST_DEPTH, MOST_ENTRIES, MOST_VALUES

KeyPath = tuple[str | int, ...]
Fault = tuple[KeyPath, Complaint]
# A line and a column, each from 1.
Mark = tuple[int, int]

# Word's own spaces and quotes, which a paste brings along.
_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f", " "))
_IN_CURLY_QUOTES = re.compile(r"[“”„]([^“”„]*)[“”]|[‘’]([^‘’]*)’")
_TYPOGRAPHY = {
    r"^\s*([–—−•‣◦])\s": complaint("yaml.changed_hyphen"),
    r"([“”„‘’])": complaint("yaml.curly_quotes"),
    r"^\s*([\u200b\u3000\ufeff])": complaint("yaml.invisible_character"),
    r"(：)": complaint("yaml.wide_colon"),
}
_NULLS = ("", "~", "null")


@dataclass(frozen=True)
class Places:
    """The line and column of each key of a project file."""

    path: Path = Path()
    marks: dict[KeyPath, Mark] = field(default_factory=dict)
    # A group of pumps is read as if its keys stood at the top. This gives where each of them is typed.
    moved: dict[KeyPath, KeyPath] = field(default_factory=dict)

    def at(self, mark: Mark, phrase: Complaint, key_path: KeyPath = ()) -> Problem:
        return Problem(str(self.path), mark[0], dotted(key_path), phrase, mark[1])

    def problem(self, key_path: KeyPath, phrase: Complaint) -> Problem:
        """A key that the file lacks is placed at the nearest section above it."""
        start = next((key_path[:size] for size in (2, 1) if key_path[:size] in self.moved), None)
        present = key_path = (*self.moved[start], *key_path[len(start) :]) if start else key_path
        while present and present not in self.marks:
            present = present[:-1]
        return self.at(self.marks.get(present, (1, 1)), phrase, key_path)

    def error(self, key_path: KeyPath, phrase: Complaint) -> InputError:
        return InputError([self.problem(key_path, phrase)])


class _Relayed(Problem):
    """Another file's fault, which keeps its code."""

    @property
    def code(self) -> str:
        return cast(Complaint, self.phrase.values["fault"]).key.removeprefix("problem.")


@dataclass
class Document:
    places: Places
    root: dict[str, Any] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    # Values that were cut short, by a comma or by the limit; what is left is not worth a second message.
    cut: set[KeyPath] = field(default_factory=set)
    values: int = 0

    @property
    def path(self) -> Path:
        return self.places.path

    def report(self, key_path: KeyPath, phrase: Complaint) -> None:
        if key_path not in self.cut:
            self.problems.append(self.places.problem(key_path, phrase))

    def relay(self, key_path: KeyPath, problem: Problem) -> None:
        """Another file's fault with no line of its own is placed at the key that names the file."""
        if problem.line is not None:
            self.problems.append(problem)
        elif key_path not in self.cut:
            place = ": ".join(filter(None, (problem.file, problem.key)))
            at = self.places.problem(key_path, complaint("key.other_file", place=place, fault=problem.phrase))
            self.problems.append(_Relayed(at.file, at.line, at.key, at.phrase, at.column))


def _mark(node: Node) -> Mark:
    return node.start_mark.line + 1, node.start_mark.column + 1


def dotted(key_path: KeyPath) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in key_path).removeprefix(".")


def parse(text: str, path: Path) -> Document:
    document, text = Document(Places(path)), text.translate(_SPACES)
    _check_size(text, path)
    try:
        node = YAML(typ="safe", pure=True).compose(text)
    except YAMLError as error:
        raise InputError([document.places.at(*_syntax_fault(error, text))]) from None
    except RecursionError:
        raise input_error(path, complaint("yaml.too_deep", limit=MOST_DEPTH)) from None
    if not isinstance(node, MappingNode):
        raise document.places.error((), complaint("yaml.not_a_project"))
    document.root = _value(node, (), document)
    for key, entries in document.root.items():
        if isinstance(entries, list) and len(entries) > MOST_ENTRIES:
            raise document.places.error((key,), complaint("yaml.too_many_entries", limit=f"{MOST_ENTRIES:,}"))
    return document


def _check_size(text: str, path: Path) -> None:
    """Parsing is slow, so what can be counted is counted first."""
    if len(text) > LARGEST_PROJECT_FILE:
        raise input_error(path, complaint("yaml.too_large", limit=f"{LARGEST_PROJECT_FILE:,}"))
    keys = re.sub(r"(?m)(^|\s)#.*", "", text)
    # A value brings at most two such marks.
    if len(re.findall(r"[:,\[]|- ", keys)) > 2 * MOST_VALUES:
        raise input_error(path, complaint("yaml.too_many_values", limit=f"{MOST_VALUES:,}"))
    if len(re.findall(r'\blength"?:', keys)) > MOST_ENTRIES:
        raise input_error(path, complaint("yaml.too_many_pipes", limit=f"{MOST_ENTRIES:,}"))
    if len(re.findall(r'\blevel"?:', keys)) > MOST_ENTRIES:
        raise input_error(path, complaint("yaml.too_many_nodes", limit=f"{MOST_ENTRIES:,}"))


def _pasted(text: str, *lines: int) -> tuple[Mark, Complaint] | None:
    """The first of these lines that holds a word processor's typography, and what it is."""
    rows = text.split("\n")
    for line in lines:
        # An apostrophe is no quote, and a comment may hold anything.
        typed = re.sub(r"(?<=\w)’(?=\w)", "'", rows[line]) if 0 <= line < len(rows) else ""
        for pattern, cause in _TYPOGRAPHY.items():
            if found := re.search(pattern, re.sub(r"(^|\s)#.*", "", typed)):
                return (line + 1, found.start(1) + 1), cause
    return None


def _syntax_fault(error: YAMLError, text: str) -> tuple[Mark, Complaint]:
    if not isinstance(error, MarkedYAMLError) or (mark := error.problem_mark) is None:
        before = text[: getattr(error, "position", 0)].split("\n")
        return (len(before), len(before[-1]) + 1), complaint("yaml.control_character")
    context_line = (error.context_mark or mark).line
    if pasted := _pasted(text, mark.line, context_line, mark.line - 1):
        return pasted
    # YAML takes `flow:14` for a text, and stumbles only on the next line.
    for line, row in list(enumerate(text.split("\n"), 1))[max(mark.line - 1, 0) : mark.line + 1]:
        if found := re.match(r"[\s-]*[a-z_]{2,}(:)[^\s/]", row):
            return (line, found.start(1) + 1), complaint("yaml.colon")
    place, detail = (mark.line + 1, mark.column + 1), str(error.problem)
    if "'\\t'" in detail:
        return place, complaint("yaml.tab")
    if "mapping values are not allowed" in detail:
        return place, complaint("yaml.misplaced_colon", detail=detail)
    if "escape" in f"{detail}{error.context}":
        return place, complaint("yaml.escape", detail=detail)
    if context_line != mark.line:
        return place, complaint("yaml.unclosed", detail=detail, line=context_line + 1)
    return place, complaint("yaml.invalid", detail=detail)


def _value(node: Node, key_path: KeyPath, document: Document) -> Any:
    # An alias repeats its anchor, so a short file could otherwise unfold without end.
    document.values += 1
    if len(key_path) > MOST_DEPTH or document.values > MOST_VALUES:
        fault = complaint("yaml.aliases", limit=f"{MOST_VALUES:,}", depth=MOST_DEPTH)
        raise InputError([document.places.at(_mark(node), fault)])
    if isinstance(node, MappingNode):
        return _mapping(node, key_path, document)
    if isinstance(node, SequenceNode):
        for index, item in enumerate(node.value):
            document.places.marks[*key_path, index] = _mark(item)
        return [_value(item, (*key_path, index), document) for index, item in enumerate(node.value)]
    if _is_null(node):
        return None
    if len(node.value) > LONGEST_VALUE:
        document.report(key_path, complaint("yaml.too_long", limit=f"{LONGEST_VALUE:,}"))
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
    before: tuple[str, Node] | None = None
    for key_node, value_node in node.value:
        mark = _mark(key_node)
        if not isinstance(key_node, ScalarNode):
            document.problems.append(document.places.at(mark, complaint("key.not_a_name"), key_path))
            continue
        key = _text(key_node).replace("\u200b", "")
        if not key_node.style and not key[:1].isalnum() and (pasted := _pasted(key, 0)):
            raise InputError([document.places.at(mark, pasted[1])])
        if key == "<<":
            for part in value_node.value if isinstance(value_node, SequenceNode) else [value_node]:
                values = _value(part, (*key_path, key), document)
                merged = (values if isinstance(values, dict) else {key: values}) | merged
        elif node.flow_style and before and _is_null(value_node) and not _has_colon(key_node):
            _report_comma(before, key_node, key_path, document)
        elif key in mapping:
            fault = complaint("key.repeated", line=document.places.marks[*key_path, key][0])
            document.problems.append(document.places.at(mark, fault, (*key_path, key)))
        else:
            document.places.marks[*key_path, key] = mark
            mapping[key] = _value(value_node, (*key_path, key), document)
            before = (key, value_node)
    return merged | mapping


def _has_colon(key_node: Node) -> bool:
    end = key_node.end_mark
    return bool(end.buffer[end.pointer : end.pointer + 9].lstrip().startswith(":"))


def _report_comma(before: tuple[str, Node], rest: Node, key_path: KeyPath, document: Document) -> None:
    key, start = before
    whole = rest.end_mark.buffer[start.start_mark.pointer : rest.end_mark.pointer]
    remedy = complaint("yaml.remedy.quotes", text=whole)
    if not isinstance(start, ScalarNode):
        remedy = complaint("yaml.remedy.value", text=rest.value)
    elif pasted := _pasted(whole, 0):
        remedy = pasted[1]
    document.report((*key_path, key), complaint("yaml.comma", remedy=remedy))
    document.cut.add((*key_path, key))
