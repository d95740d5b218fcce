"""A pump station's design report and tender specification, from one project file.

The names below are the whole public API. They load on first use, so that `--help` stays quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.core.errors import InputError
from reportgen.core.version import __version__

if TYPE_CHECKING:
    from reportgen.jobs.documents import write_documents
    from reportgen.jobs.loading import load, load_text
    from reportgen.project.project import Project
    from reportgen.stages.order import calculate
    from reportgen.stages.results import Results

__all__ = ["InputError", "Project", "Results", "__version__", "calculate", "load", "load_text", "write_documents"]

_HOMES = {
    "Project": "project.project",
    "Results": "stages.results",
    "calculate": "stages.order",
    "load": "jobs.loading",
    "load_text": "jobs.loading",
    "write_documents": "jobs.documents",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
    return getattr(import_module(f"reportgen.{_HOMES[name]}"), name)
