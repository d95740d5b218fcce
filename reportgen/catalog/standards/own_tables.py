"""A project's folder of tables that replace the shipped ones."""

from pathlib import Path

from reportgen.catalog.standards import cables, fittings, motors, nec, panels, pipes, rural, soils, supply, works
from reportgen.catalog.standards.tables import TableRow, Tables
from reportgen.core.errors import InputError, Problem, advice, complaint, input_error
from reportgen.readers.files import read_bytes
from reportgen.readers.watch import files_under

ROW_TYPES: dict[str, type[TableRow]] = {
    row_type.FILE: row_type
    for module in (cables, fittings, motors, nec, panels, pipes, rural, soils, supply, works)
    for row_type in vars(module).values()
    if isinstance(row_type, type) and hasattr(row_type, "FILE")
}


def read_own_tables(folder: Path) -> Tables:
    if not folder.is_dir():
        raise input_error(folder, complaint("file.no_folder"))
    # Pump files may share the folder: the project names those one by one.
    paths = {path.relative_to(folder).as_posix(): path for path in files_under(folder) if path.suffix == ".csv"}
    paths = {name: path for name, path in paths.items() if not name.startswith("pumps/")}
    tables = Tables(tuple((name, path, read_bytes(path)) for name, path in paths.items()))
    problems: list[Problem] = []
    for name, path in paths.items():
        try:
            if name not in ROW_TYPES:
                raise input_error(path, complaint("table.unknown_name", advice=advice(name, ROW_TYPES)))
            tables.rows(ROW_TYPES[name])
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return tables
