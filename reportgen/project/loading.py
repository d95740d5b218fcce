"""Read a project file and all that it names, or say everything that is wrong with them."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from reportgen.catalog.motor_file import MotorCatalog, read_motor_catalog
from reportgen.catalog.pumps.curves import PumpCatalog, read_pump_catalog, reference_range
from reportgen.catalog.standards.own_tables import read_own_tables
from reportgen.catalog.standards.tables import Tables
from reportgen.catalog.surveys import Survey, read_survey
from reportgen.core.errors import InputError, input_error
from reportgen.project.document import Document, Fault, KeyPath, parse
from reportgen.project.files import Files
from reportgen.project.identity_files import OwnTemplates, Picture, read_own_templates, read_picture
from reportgen.project.project import Project
from reportgen.project.sections import identity
from reportgen.project.sections.pumps import CatalogFile, CatalogKey
from reportgen.project.validation import consistency, names
from reportgen.project.validation import keys as messages
from reportgen.project.validation import tender as tender_ids
from reportgen.readers.files import decode, read_bytes

REFERENCE = "reference"


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file. Raises InputError with every fault found in it."""
    return read_project(Path(path))


def load_for_selection(path: Path, catalog: str | None) -> Project:
    """The project with no model pinned, and with this catalog if one is given."""

    def unpin(root: dict[str, Any]) -> None:
        if root.get("ram"):
            raise input_error(path, "a ram has no pump curve to select; reportgen check gives its size", key="ram")
        if isinstance(pumps := root.setdefault("pumps", {}), dict):
            pumps.pop("model", None)
            if catalog:
                pumps["catalog"] = catalog if catalog == REFERENCE else str(Path(catalog).absolute())

    project = read_project(path, unpin)
    if project.files.pump_catalog is None:
        raise input_error(path, "is needed to select from; or give --catalog", key="pumps.catalog")
    return project


def read_project(path: Path, amend: Callable[[dict[str, Any]], None] | None = None) -> Project:
    content = read_bytes(path)
    text = decode(content, path)
    document = parse(text, path)
    if amend:
        amend(document.root)
    tables = _tables(document)
    project, faults = _validated(document.root)
    _report(document, [*faults, *names.faults(document.root, tables)])
    _report(document, [*tender_ids.faults(document.root), *identity.colour_faults(document.root)])
    logo, templates = _logo(document), _templates(document)
    catalog = _pump_catalog(document, project)
    surveys, motors = _surveys(document), _motor_catalog(document)
    if project and not document.problems:
        project._files = Files(path.name, text, content, tables, catalog, surveys, motors, logo, templates)
        _report(document, [*consistency.faults(project), *tender_ids.type_faults(project)])
    if document.problems:
        own_first = sorted(document.problems, key=lambda problem: (problem.file != str(path), problem.line or 0))
        raise InputError(own_first)
    assert project
    return project


def _validated(root: dict[str, Any]) -> tuple[Project | None, list[Fault]]:
    try:
        return Project.model_validate(root), []
    except ValidationError as error:
        return None, list(messages.faults(error))


def _report(document: Document, faults: list[Fault]) -> None:
    # A mistyped key is one fault, and not also a missing key.
    meant = {(*path[:-1], messages.meant_key(path)) for path, message in faults if message.startswith("unknown key")}
    for path, message in faults:
        if not (message.startswith("is needed") and any(path[: len(key)] == key for key in meant)):
            document.report(_as_typed(document.root, path), message)


def _as_typed(value: Any, path: KeyPath) -> KeyPath:
    """The path without the parts that a short form, such as one level for {min, max}, leaves out."""
    typed: list[str | int] = []
    for part in path:
        if isinstance(value, str):
            break
        if isinstance(value, dict if isinstance(part, int) else list):
            continue
        typed.append(part)
        if isinstance(value, list):
            value = value[part] if isinstance(part, int) else None
        else:
            value = value.get(part) if value else None
    return tuple(typed)


def _beside(document: Document, name: str) -> Path:
    return document.path.parent / name.replace("\\", "/")


def _tables(document: Document) -> Tables:
    folder = names.text_at(names.keys_at(document.root, "project"), "catalogs")
    try:
        return read_own_tables(_beside(document, folder)) if folder else Tables()
    except InputError as error:
        _report_other_file(document, ("project", "catalogs"), error)
        return Tables()


def _logo(document: Document) -> Picture | None:
    file = names.text_at(names.keys_at(document.root, "project"), "logo")
    try:
        return read_picture(_beside(document, file)) if file else None
    except InputError as error:
        _report_other_file(document, ("project", "logo"), error)
        return None


def _templates(document: Document) -> OwnTemplates:
    if folder := names.text_at(names.keys_at(document.root, "project"), "templates"):
        try:
            return read_own_templates(_beside(document, folder), tender_ids.clause_ids(document.root))
        except InputError as error:
            _report_other_file(document, ("project", "templates"), error)
    return OwnTemplates()


def _pump_catalog(document: Document, project: Project | None) -> PumpCatalog | None:
    try:
        file: CatalogFile = TypeAdapter(CatalogKey).validate_python(
            names.keys_at(document.root, "pumps").get("catalog")
        )
    except ValidationError:
        return None
    if file.path == REFERENCE:
        if file.gives("sheet", "units", "speed", "decimal", "encoding"):
            document.report(
                ("pumps", "catalog"), "the reference range takes no sheet, units or speed, nor a decimal or an encoding"
            )
        return reference_range(project.site.supply.frequency or 50) if project else None
    units = {quantity: unit for quantity, unit in file.units if unit}
    try:
        path = _beside(document, file.path)
        return read_pump_catalog(path, file.sheet, units, file.speed, decimal=file.decimal, encoding=file.encoding)
    except InputError as error:
        _report_other_file(document, ("pumps", "catalog"), error)
        return None


def _motor_catalog(document: Document) -> MotorCatalog | None:
    motors = names.keys_at(document.root, "motors")
    keys = names.keys_at(motors, "catalog")
    path = names.text_at(motors, "catalog") or names.text_at(keys, "path")
    try:
        return read_motor_catalog(_beside(document, path), names.text_at(keys, "sheet")) if path else None
    except InputError as error:
        _report_other_file(document, ("motors", "catalog"), error)
        return None


def _surveys(document: Document) -> dict[str, Survey]:
    surveys, pipes = {}, document.root.get("pipes")
    for index, pipe in enumerate(map(names.keys_at, pipes if isinstance(pipes, list) else ())):
        keys = names.keys_at(pipe, "profile")
        if path := names.text_at(pipe, "profile") or names.text_at(keys, "path"):
            try:
                surveys[str(pipe.get("name"))] = read_survey(_beside(document, path), names.text_at(keys, "sheet"))
            except InputError as error:
                _report_other_file(document, ("pipes", index, "profile"), error)
    return surveys


def _report_other_file(document: Document, key_path: KeyPath, error: InputError) -> None:
    """A fault with no line of its own is placed at the key that names the file."""
    for problem in error.problems:
        if problem.line is None:
            document.report(key_path, str(problem))
        else:
            document.problems.append(problem)
