"""Read the offers for a tender, and write their evaluation."""

from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from reportgen.catalog.pumps.curves import PumpCatalog, read_pump_catalog
from reportgen.core.errors import InputError, complaint, input_error
from reportgen.core.phrases import Phrase, phrase
from reportgen.evaluation import from_table
from reportgen.evaluation.from_workbook import offer_in
from reportgen.evaluation.offer import Offer
from reportgen.evaluation.returned_workbook import ReturnedWorkbook, returned_workbook
from reportgen.evaluation.verdicts import Evaluation, evaluate
from reportgen.jobs.atomic import write_all
from reportgen.project.loading import read_project
from reportgen.project.project import Project
from reportgen.readers.files import read_bytes
from reportgen.readers.sheets import read_sheets
from reportgen.render.html.evaluation import render_evaluation
from reportgen.render.pdf.printing import PdfUnavailable, render_pdf
from reportgen.stages.order import calculate
from reportgen.tender.issue import Tender, issue

REPORT = "evaluation-report"
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_SUFFIXES = (*_WORKBOOKS, ".csv", ".tsv")


@dataclass
class _Received:
    # Each file by the name that the report gives it.
    names: dict[Path, str] = field(default_factory=dict)
    workbooks: dict[Path, ReturnedWorkbook] = field(default_factory=dict)
    faults: dict[Path, InputError] = field(default_factory=dict)
    notes: list[Phrase] = field(default_factory=list)


def evaluate_offers(project_file: Path, paths: list[Path]) -> Evaluation:
    """A file that cannot be read is listed as such beside the rest. It is bad input only if none can be."""
    project, received = read_project(project_file), _receive(paths)
    if project.scheme == "ram":
        raise project.files.places.error(("ram",), complaint("offers.ram"))
    tender = issue(calculate(_as_issued(project, received)))
    offers: list[Offer] = []
    for file, name in received.names.items():
        try:
            if file in received.workbooks:
                offers.append(offer_in(received.workbooks[file], name, tender))
            elif file not in received.faults:
                offers += _table(file, name, tender, received.notes)
        except InputError as error:
            received.faults[file] = error
    if not offers:
        raise InputError(problem for fault in received.faults.values() for problem in fault.problems)
    by_set = next((offer for offer in offers if offer.set_price), None)
    if by_set and any(offer.price and not offer.set_price for offer in offers):
        raise input_error(by_set.file, complaint("offers.mixed_prices"))
    for file, fault in received.faults.items():
        name = received.names[file]
        offers.append(Offer(name, name, unreadable=str(fault).replace(str(file), name).replace("\n", "; ")))
    return evaluate(tender, offers, received.notes)


def write_evaluation(evaluation: Evaluation, folder: Path) -> tuple[list[Path], list[str]]:
    """The files written, and what the user should be told."""
    html = render_evaluation(evaluation)
    files, notices = {f"{REPORT}.html": html.encode()}, []
    try:
        files = {f"{REPORT}.pdf": render_pdf(html)} | files
    except PdfUnavailable as error:
        notices.append(str(error))
        if (folder / f"{REPORT}.pdf").exists():
            notices.append(f"{folder / REPORT}.pdf is from an earlier run")
    write_all(folder, files)
    return [folder / name for name in files], notices


def _receive(paths: list[Path]) -> _Received:
    received = _Received()
    names: dict[Path, tuple[Path, str]] = {}
    for path in paths:
        if not path.exists():
            raise input_error(path, complaint("offers.absent"))
        for file, name in _files_in(path, received.notes) if path.is_dir() else [(path, path.name)]:
            names.setdefault(file.resolve(), (file, name))
    # Every bidder may return a file called schedules.xlsx, each in a folder of its own.
    short = [name for _, name in names.values()]
    for file, name in names.values():
        received.names[file] = name if short.count(name) == 1 else f"{file.resolve().parent.name}/{file.name}"
        try:
            if workbook := returned_workbook(read_sheets(read_bytes(file), file)):
                received.workbooks[file] = workbook
        except InputError as error:
            received.faults[file] = error
    return received


def _files_in(folder: Path, notes: list[Phrase]) -> list[tuple[Path, str]]:
    under = {file: file.relative_to(folder) for file in sorted(folder.rglob("*")) if file.is_file()}
    # A spreadsheet leaves such a file beside one that is open.
    names = {
        file: own.as_posix() for file, own in under.items() if not any(p.startswith((".", "~$")) for p in own.parts)
    }
    if others := [name for file, name in names.items() if file.suffix.lower() not in _SUFFIXES]:
        notes.append(phrase("evaluation.note.other_files", files=others))
    if len(others) == len(names):
        raise input_error(folder, complaint("offers.empty_folder"))
    return [(file, name) for file, name in names.items() if name not in others]


def _as_issued(project: Project, received: _Received) -> Project:
    """A tender's figures are rounded in its units, so those of the workbooks say what the bidders were told."""
    systems = {workbook.units for workbook in received.workbooks.values()}
    if len(systems) > 1:
        received.notes.append(phrase("evaluation.note.mixed_units"))
    if len(systems) != 1:
        return project
    return project.model_copy(update={"project": project.project.model_copy(update={"units": systems.pop()})})


def _table(file: Path, name: str, tender: Tender, notes: list[Phrase]) -> list[Offer]:
    try:
        table, unread = _readable_part(file, name, tender)
    except InputError as error:
        if file.suffix.lower() in _WORKBOOKS:
            raise InputError([*error.problems, *input_error(file, complaint("offers.keys_lost")).problems]) from None
        raise
    if table.unused_columns:
        notes.append(phrase("evaluation.note.unused_columns", file=name, columns=table.unused_columns))
    notes += [phrase("evaluation.note.guess", file=name, guess=note.text) for note in table.notes if note.is_guess]
    return [*from_table.offers_in(table, name, tender), *unread]


def _readable_part(file: Path, name: str, tender: Tender) -> tuple[PumpCatalog, list[Offer]]:
    """A fault in one bidder's rows leaves the others to be read."""
    read = partial(read_pump_catalog, file, fields=from_table.fields_of(tender), owner=from_table.BIDDER)
    try:
        return read(), []
    except InputError as error:
        first = error
    rows, faults, problems = (
        from_table.bidders_by_row(read_sheets(read_bytes(file), file), tender),
        dict[str, str](),
        first.problems,
    )
    by_line = {line: bidder for (_, line), bidder in rows.items()}
    while all(each.line in by_line and by_line[each.line] not in faults for each in problems):
        for each in problems:
            faults.setdefault(by_line[each.line or 0], str(each).replace(str(file), name))
        try:
            table = read(left_out=frozenset(row for row, bidder in rows.items() if bidder in faults))
        except InputError as error:
            problems = error.problems
        else:
            return table, [Offer(bidder, name, unreadable=fault) for bidder, fault in faults.items()]
    raise first
