"""A project's own templates: where they are found, what they may touch, and where a fault in one lies."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import jinja2
from jinja2.exceptions import SecurityError
from jinja2.sandbox import SandboxedEnvironment
from pydantic import BaseModel

from reportgen.catalog.standards.tables import Tables
from reportgen.core.errors import Complaint, InputError, complaint, input_error
from reportgen.core.resources import TEMPLATES
from reportgen.project.identity_files import OwnTemplates
from reportgen.render.html.migration import migrated

_SHIPPED = "reportgen/"
_PLAIN = (str, int, float, tuple, list, dict, set, frozenset, range)


class Sandbox(SandboxedEnvironment):
    """Jinja's sandbox lets through any public method, and paths, arrays and pydantic have some that open files."""

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if not super().is_safe_attribute(obj, attr, value) or isinstance(obj, type | Tables):
            return False
        if isinstance(obj, ModuleType):
            is_own_function = isinstance(value, FunctionType) and value.__module__ == obj.__name__
            return is_own_function or isinstance(value, _PLAIN)
        if isinstance(obj, BaseModel) and attr in vars(BaseModel):
            return False
        if isinstance(obj, float):
            return hasattr(float, attr)
        package = type(obj).__module__.partition(".")[0]
        return isinstance(obj, _PLAIN) or package in ("reportgen", "jinja2")

    def join_path(self, template: str, parent: str) -> str:
        """A template that names itself means the shipped one that it replaces."""
        return _SHIPPED + template if template == parent else template


class OwnFirst(jinja2.FileSystemLoader):
    def __init__(self, own: OwnTemplates) -> None:
        super().__init__(TEMPLATES)
        self._own = own

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        if template in self._own.sources:
            return migrated(self._own.sources[template]), str(Path(self._own.folder, template)), lambda: True
        return super().get_source(environment, template.removeprefix(_SHIPPED))


@contextmanager
def faults_located(own: OwnTemplates) -> Iterator[None]:
    """Whatever goes wrong under a project's templates is bad input, at the last line of theirs that ran."""
    try:
        yield
    except Exception as error:
        if isinstance(error, InputError) or not own.sources:
            raise
        files = {str(Path(own.folder, name)) for name in own.sources}
        places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
        if isinstance(error, jinja2.TemplateSyntaxError):
            places.append((error.filename or "", error.lineno))
        if theirs := [place for place in places if place[0] in files]:
            raise input_error(theirs[-1][0], _explained(error), theirs[-1][1]) from error
        raise input_error(own.folder, complaint("template.breaks_shipped", cause=_explained(error))) from error


def _explained(error: Exception) -> Complaint:
    match error:
        case jinja2.TemplateNotFound():
            return complaint("template.absent", name=error.name)
        case SecurityError():
            return complaint("template.forbidden", detail=str(error))
        case jinja2.TemplateError():
            return complaint("template.mistake", detail=error.message)
        case RecursionError():
            return complaint("template.endless")
        case KeyError():
            return complaint("template.unknown_name", name=str(error))
    return complaint("template.fails", kind=type(error).__name__, detail=str(error))
