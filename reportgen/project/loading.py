"""Read a project file and all that it names, or say everything that is wrong with them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from reportgen.catalog.motor_file import read_motor_catalog
from reportgen.catalog.pumps.curves import PumpCatalog, read_pump_catalog
from reportgen.catalog.pumps.reference import reference_for
from reportgen.catalog.standards.own_tables import read_own_tables
from reportgen.catalog.standards.tables import Tables
from reportgen.catalog.surveys import Survey, read_survey
from reportgen.core.errors import InputError, complaint
from reportgen.project import groups
from reportgen.project.document import Document, Fault, KeyPath, parse
from reportgen.project.files import Files
from reportgen.project.identity_files import OwnTemplates, read_own_templates, read_picture
from reportgen.project.project import Project
from reportgen.project.sections import identity
from reportgen.project.sections.pumps import CatalogFile, CatalogKey, GroupTerms
from reportgen.project.validation import consistency, names, shapes, tender
from reportgen.readers.files import decode, read_bytes

T = TypeVar("T")

REFERENCE = "reference"
# The faults that say only that a key is absent.
_MISSING = ("problem.missing.", "problem.pipe_table.no_standard", "problem.pipe_table.no_class")


def load_for_selection(path: Path, catalog: str | None, group: str | None = None) -> Project:
    """The project with no model pinned, and with this catalog if one is given. Only the named group is changed."""
    place = 0

    def unpin(document: Document) -> None:
        if document.root.get("ram"):
            raise document.places.error(("ram",), complaint("pump.ram_not_selected"))
        nonlocal place
        typed = [
            each for each in names.items_at(names.keys_at(document.root, "pumps"), "groups") if isinstance(each, dict)
        ]
        known = [str(each.get("name")) for each in typed]
        if group and group not in known:
            raise document.places.error(("pumps", "groups"), complaint("group.unknown", name=group))
        place = known.index(group) if group else 0
        if isinstance(pumps := document.root.setdefault("pumps", {}), dict):
            model = pumps.pop("model", None)
            for each in typed:
                each["model"] = each.get("model") or model
            own = typed[place] if typed else pumps
            own.pop("model", None)
            if catalog:
                own["catalog"] = catalog if catalog == REFERENCE else str(Path(catalog).absolute())

    project = read_project(path, amend=unpin)
    if project.groups[place].files.pump_catalog is None:
        raise project.files.places.error(("pumps", "catalog"), complaint("pump.no_catalog_to_select"))
    return project


def read_project(path: Path, content: bytes | None = None, amend: Callable[[Document], None] | None = None) -> Project:
    """Raises InputError with every fault found. `content` stands in for the file's own, and it need not exist."""
    content = read_bytes(path) if content is None else content
    try:
        text = decode(content, path)
    except InputError as error:
        # Bytes that are not text have no columns, so their fault is placed at the start of its line.
        raise InputError(replace(each, column=1) if each.line else each for each in error.problems) from None
    document = parse(text, path)
    if amend:
        amend(document)
    if terms := groups.read_terms(document):
        each_group = [
            _read_keys(each, text, content, terms, at) for at, each in enumerate(groups.documents_of(document, terms))
        ]
        project = None if document.problems else groups.assembled(list(filter(None, each_group)), terms)
        _report(document, list(groups.faults(project)) if project else [])
    else:
        project = None if _has_faulty_groups(document) else _read_keys(document, text, content)
    if project and not document.problems:
        roots = [each.root for each in groups.documents_of(document, terms)] if terms else [document.root]
        for own, root in zip(project.groups, roots, strict=True):
            _report(replace(document, root=root, places=own.files.places), list(consistency.faults(own)))
    if document.problems:
        # What the groups share is found once for each of them.
        problems = {str(problem): problem for problem in document.problems}.values() if terms else document.problems
        raise InputError(sorted(problems, key=lambda problem: (problem.file != str(path), problem.line or 0)))
    assert project
    return project


def _has_faulty_groups(document: Document) -> bool:
    return names.keys_at(document.root, "pumps").get("groups") not in (None, [])


def _read_keys(
    document: Document, text: str, content: bytes, terms: Sequence[GroupTerms] = (), place: int = 0
) -> Project | None:
    """Each value by itself, and the files that the values name."""
    root = document.root
    tables = _read_own(document, "catalogs", read_own_tables) or Tables()
    project, faults = shapes.validated(root, Project)
    _report(document, [*faults, *names.faults(root, tables)])
    _report(document, [*tender.faults(root, [each.name for each in terms[1:]]), *identity.colour_faults(root)])
    logo = _read_own(document, "logo", read_picture)
    templates = _read_own(document, "templates", lambda folder: read_own_templates(folder, tender.clause_ids(root)))
    # It tells only which of the reference ranges to try.
    flow = project and ((terms[place].flow if terms else None) or project.design_flow / max(len(terms), 1))
    catalog, surveys = _pump_catalog(document, project, flow or 0), _surveys(document)
    motors = _read_table(document, ("motors", "catalog"), names.keys_at(root, "motors"), read_motor_catalog)
    if project:
        project._files = Files(
            name=document.path.name,
            text=text,
            content=content,
            places=document.places,
            tables=tables,
            pump_catalog=catalog,
            surveys=surveys,
            motor_catalog=motors,
            logo=logo,
            templates=templates or OwnTemplates(),
        )
    return project


def _report(document: Document, faults: list[Fault]) -> None:
    # A mistyped key is one fault, and not also a missing key.
    meant = {(*path[:-1], shapes.meant_key(path)) for path, fault in faults if fault.key == "problem.key.unknown"}
    for path, fault in faults:
        if not (fault.key.startswith(_MISSING) and any(path[: len(key)] == key for key in meant)):
            document.report(_as_typed(document.root, path), fault)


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


def _read(document: Document, key_path: KeyPath, name: str | None, reader: Callable[[Path], T]) -> T | None:
    """The file or folder that a key names, if it names one. Its faults join the document's."""
    try:
        return reader(document.path.parent / name.replace("\\", "/")) if name else None
    except InputError as error:
        for problem in error.problems:
            document.relay(key_path, problem)
        return None


def _read_own(document: Document, key: str, reader: Callable[[Path], T]) -> T | None:
    return _read(document, ("project", key), names.text_at(names.keys_at(document.root, "project"), key), reader)


def _read_table(
    document: Document, key_path: KeyPath, section: names.Keys, reader: Callable[[Path, str | None], T]
) -> T | None:
    """The key holds a path, or {path, sheet}."""
    keys = names.keys_at(section, key := str(key_path[-1]))
    name = names.text_at(section, key) or names.text_at(keys, "path")
    return _read(document, key_path, name, lambda path: reader(path, names.text_at(keys, "sheet")))


def _pump_catalog(document: Document, project: Project | None, flow: float) -> PumpCatalog | None:
    key_path, typed = ("pumps", "catalog"), names.keys_at(document.root, "pumps").get("catalog")
    try:
        file: CatalogFile = TypeAdapter(CatalogKey).validate_python(typed)
    except ValidationError:
        return None
    if file.path == REFERENCE:
        if file.gives("sheet", "units", "speed", "decimal", "encoding"):
            document.report(key_path, complaint("pump.reference_options"))
        if project is None:
            return None
        kind = project.pump_type, project.fluid.type == "sewage", flow / project.pumps.duty
        return reference_for(project.site.supply.frequency or 50, *kind, project.pumps.model)
    units = {quantity: unit for quantity, unit in file.units if unit}

    def read(path: Path) -> PumpCatalog:
        return read_pump_catalog(path, file.sheet, units, file.speed, decimal=file.decimal, encoding=file.encoding)

    return _read(document, key_path, file.path, read)


def _surveys(document: Document) -> dict[str, Survey]:
    return {
        str(pipe.get("name")): survey
        for path, pipe in names.sections_at(document.root, *names.mains_path(document.root)).items()
        if (survey := _read_table(document, (*path, "profile"), pipe, read_survey))
    }
