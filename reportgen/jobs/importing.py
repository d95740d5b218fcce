"""Write a station of an EPANET model as a project file and its pump curves."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from reportgen.core.errors import InputError, complaint, input_error
from reportgen.exchange.importing.station import import_station
from reportgen.jobs.atomic import write_all
from reportgen.project.loading import read_project
from reportgen.project.project import Project
from reportgen.stages.order import design_lift, first_operating_point


def import_model(model: Path, file: Path, pumps: Sequence[str]) -> tuple[Path, list[str]]:
    """Returns the file of the curves, and what the user should know. Nothing is ever overwritten."""
    curves = file.with_name(f"{file.stem}-pumps.csv")
    if file.suffix.lower() not in (".yaml", ".yml"):
        raise input_error(file, complaint("import.not_yaml"))
    for path in (each for each in (file, curves) if each.exists()):
        raise input_error(path, complaint("import.exists"))
    found = import_station(model, pumps, curves.name)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, curves.name).write_text(found.curves, "utf-8")
        draft = Path(folder, file.name)
        if not found.writer.around.has_tank:
            found = found.matched(design_lift(_read(model, draft, found.project)))
        point = first_operating_point(_read(model, draft, found.project))
    agreement = found.agreement(point)
    write_all(file.parent, {curves.name: found.curves.encode(), file.name: found.with_heading(agreement).encode()})
    return curves, [agreement, *found.notes]


def _read(model: Path, draft: Path, text: str) -> Project:
    try:
        return read_project(draft, text.encode())
    except InputError as error:
        first = error.problems[0]
        line = text.splitlines()[first.line - 1].strip(" -") if first.line and first.file == str(draft) else None
        fault = complaint("import.refused_at", line=line, fault=first.phrase) if line else first.phrase
        raise input_error(model, complaint("import.refused", fault=fault)) from None
