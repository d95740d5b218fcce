"""Render and write one project's documents."""

import os
import warnings
from collections.abc import Iterable
from pathlib import Path

from reportgen.jobs.atomic import locked, write_all
from reportgen.jobs.changes import compare
from reportgen.jobs.headline import headline
from reportgen.jobs.projects import FORMATS, checked_formats
from reportgen.jobs.results_file import RESULTS
from reportgen.jobs.workers import Worker
from reportgen.render.changes import Json
from reportgen.render.html.change_note import render_change_note
from reportgen.render.html.pages import DOCUMENTS, render_html
from reportgen.render.pdf.attachments import attachments
from reportgen.render.pdf.printing import PdfUnavailable, render_pdf
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender, issue

_REPORT, _NOTE = "design-report", "change-note"
NOTES = (f"{_NOTE}.pdf", f"{_NOTE}.html")
_DOCX, _XLSX = "tender-specification.docx", "schedules.xlsx"
_ALL_FILES = (*(f"{name}.{kind}" for name in DOCUMENTS for kind in ("pdf", "html")), _DOCX, _XLSX, *NOTES)


def write_documents(results: Results, folder: str | os.PathLike[str], formats: Iterable[str] = FORMATS) -> list[Path]:
    """Write the design report, the tender and results.json into `folder`, and return their paths.

    Where PDFs cannot be made, it writes HTML and gives a warning that says what to install.
    """
    wanted = checked_formats([formats] if isinstance(formats, str) else list(formats), "formats")
    files, notices = render_files(issue(results), wanted)
    with locked(Path(folder)):
        write_all(Path(folder), files)
    for notice in notices + left_behind(Path(folder), files):
        warnings.warn(notice, stacklevel=2)
    return [Path(folder, name) for name in files]


def render_files(
    tender: Tender, formats: frozenset[str], earlier: Json | None = None, helper: Worker | None = None
) -> tuple[dict[str, bytes], list[str]]:
    """Each file by its name, with results.json last; and what the user should be told.

    Earlier results give a change note. A helper, sent `prepare_for_pdf`, lays out the longest PDF meanwhile.
    """
    pages = render_html(tender) if formats & {"pdf", "html"} else {}
    attached = {_REPORT: attachments(tender.results)}
    if helper:
        helper.receive()
        helper.send(render_pdf, pages[_REPORT], attached[_REPORT])
    if earlier:
        pages[_NOTE] = _change_note(tender, earlier)
    files = _office_files(tender, formats)
    notices = list(tender.notices)
    if "pdf" in formats:
        try:
            own = [name for name in pages if not (helper and name == _REPORT)]
            files |= {f"{name}.pdf": render_pdf(pages[name], attached.get(name)) for name in own}
            if helper:
                files[f"{_REPORT}.pdf"] = helper.receive()
        except PdfUnavailable as error:
            notices.append(str(error))
    files |= {
        f"{name}.html": html.encode() for name, html in pages.items() if "html" in formats or f"{name}.pdf" not in files
    }
    files[RESULTS] = tender.results.to_json().encode()
    return {name: files[name] for name in (*_ALL_FILES, RESULTS) if name in files}, notices


def left_behind(folder: Path, written: Iterable[str]) -> list[str]:
    left = [name for name in _ALL_FILES if name not in written and (folder / name).exists()]
    return [f"{folder}: not written again, and so perhaps out of date: {', '.join(left)}"] if left else []


def _office_files(tender: Tender, formats: frozenset[str]) -> dict[str, bytes]:
    """Their libraries load only if they are asked for."""
    files = {}
    if "docx" in formats:
        from reportgen.render.word.document import render_docx

        files[_DOCX] = render_docx(tender)
    if "xlsx" in formats:
        from reportgen.render.excel.workbook import render_xlsx

        files[_XLSX] = render_xlsx(tender)
    return files


def _change_note(tender: Tender, earlier: Json) -> str:
    now, words = tender.results.to_dict(), tender.results.wording
    before, after = (headline(each).cells(words) for each in (earlier, now))
    return render_change_note(tender, compare(earlier, now), before, after)
