"""The two public ways to load a project: from its file, and from its text."""

import os
from pathlib import Path

from reportgen.project.loading import read_project
from reportgen.project.project import Project


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file. Raises InputError with every fault found in it."""
    return _with_sound_references(read_project(Path(path)))


def load_text(text: str, path: str | os.PathLike[str] = "project.yaml") -> Project:
    """Read a project as if the file `path` held this text. The files that it names are sought beside that one."""
    return _with_sound_references(read_project(Path(path), text.encode("utf-8", "surrogatepass")))


def _with_sound_references(project: Project) -> Project:
    """Only the design shows which clauses and items this station's tender has, and so whether each change fits."""
    if project.tender.gives("clauses", "items", "quantities"):
        from reportgen.stages.order import calculate
        from reportgen.tender.issue import issue

        issue(calculate(project))
    return project
