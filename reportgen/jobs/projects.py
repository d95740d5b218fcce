"""The projects that one build covers, and the folder of each."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.core.errors import InputError, Problem, complaint, input_error, listed
from reportgen.readers.files import decode, read_bytes

FORMATS = ("pdf", "html", "docx", "xlsx")
RECORDS = ".reportgen"
_SECTIONS = ("project", "source", "pumps", "pipes", "outlets")


@dataclass(frozen=True)
class Options:
    output: Path
    formats: frozenset[str]
    # Settings of the `project` section that the command line gives instead.
    display: dict[str, str] = field(default_factory=dict)
    force: bool = False
    dry_run: bool = False


@dataclass(frozen=True)
class Job:
    path: Path
    options: Options

    @property
    def folder(self) -> Path:
        return self.options.output / self.path.stem

    @property
    def record_file(self) -> Path:
        return self.options.output / RECORDS / f"{self.path.stem}.json"

    @property
    def earlier_file(self) -> Path:
        """The results from before the last change, which the change note is made from."""
        return self.options.output / RECORDS / "earlier" / f"{self.path.stem}.json"


@dataclass(frozen=True)
class Found:
    jobs: list[Job] = field(default_factory=list)
    refused: dict[Path, Problem] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


def checked_formats(names: list[str], option: str) -> frozenset[str]:
    wanted = frozenset(name.strip().lower() for name in names)
    if unknown := sorted(wanted - set(FORMATS)):
        raise input_error(option, complaint("option.format", name=unknown[0], names=listed(FORMATS)))
    return wanted


def checked_display(language: str | None, units: str | None) -> dict[str, str]:
    from reportgen.core.phrases import languages

    display, problems = {}, []
    for key, given, valid in (("language", language, languages()), ("units", units, ["si", "us"])):
        if given is not None:
            display[key] = given.strip().lower()
            if display[key] not in valid:
                problems.append(
                    Problem(f"--{key}", None, "", complaint("option.choice", text=given, names=listed(valid)))
                )
    if problems:
        raise InputError(problems)
    return display


def find_projects(paths: list[Path], options: Options) -> Found:
    found = Found()
    by_folder: dict[str, dict[Path, Path]] = defaultdict(dict)
    for path in paths:
        files = _projects_under(path, options, found.notices) if path.is_dir() else [path]
        if not files:
            found.refused[path] = Problem(str(path), None, "", complaint("job.no_projects"))
        for file in files:
            # Windows and macOS take names that differ in letter case for one folder.
            by_folder[file.stem.casefold()].setdefault(file.resolve(), file)
    for name, sharing in by_folder.items():
        for file in sharing.values():
            if others := [str(other) for other in sharing.values() if other is not file]:
                message = complaint("job.same_name", others=listed(others, "and"))
                found.refused[file] = Problem(str(file), None, "", message)
            elif name in (".", "..", RECORDS):
                found.refused[file] = Problem(str(file), None, "", complaint("job.bad_name"))
            else:
                found.jobs.append(Job(file, options))
    return found


def _projects_under(folder: Path, options: Options, notices: list[str]) -> list[Path]:
    projects, root, output = [], folder.resolve(), options.output.resolve()
    for file in sorted(folder.rglob("*")):
        inner = file.relative_to(folder)
        if file.suffix.lower() not in (".yaml", ".yml") or file.is_dir() or any(part[0] == "." for part in inner.parts):
            continue
        if root in output.parents and (root / inner).is_relative_to(output):
            notices.append(f"{file}: skipped, since it lies in the output folder")
        elif not Job(file, options).record_file.exists() and _is_other_yaml(file):
            notices.append(f"{file}: skipped, since it has none of a project's keys")
        else:
            projects.append(file)
    return projects


def _is_other_yaml(file: Path) -> bool:
    """Sound YAML with no section of a project. A file that is empty or broken may be a project, and is reported."""
    try:
        text = decode(read_bytes(file), file)
    except InputError:
        return False
    if re.search(rf"^(({'|'.join(_SECTIONS)})\s*:|format: *1\b)", text, re.MULTILINE | re.IGNORECASE):
        return False

    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError
    from ruamel.yaml.nodes import MappingNode, SequenceNode

    try:
        nodes = list(YAML(typ="safe", pure=True).compose_all(text))
    except (YAMLError, RecursionError):
        return False
    keys = [key.value for node in nodes if isinstance(node, MappingNode) for key, _ in node.value]
    has_structure = any(isinstance(node, MappingNode | SequenceNode) and node.value for node in nodes)
    return has_structure and not any(key in _SECTIONS for key in keys)
