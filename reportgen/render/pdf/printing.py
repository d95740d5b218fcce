"""HTML to PDF."""

import contextlib
import gc
import io
import os
import re
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from types import ModuleType
from typing import Any

from reportgen.render.pdf.line_breaks import with_words_whole

_NO_PANGO = """No PDF was written, since the Pango library was not found. The HTML files were written. To get Pango:
  Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS:            brew install pango
  Windows:          install MSYS2, and in its shell run: pacman -S mingw-w64-x86_64-pango"""
# An attachment must bear a date, and the clock's would make each build differ.
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)
_COPIED_AS_AM = re.compile(rb"^(<\w{4}>) <(?:\w{4})*0e33>$")


class PdfUnavailable(Exception):
    pass


def render_pdf(html: str, attachments: Mapping[str, bytes] | None = None) -> bytes:
    weasyprint = _weasyprint()
    attached = [
        weasyprint.Attachment(file_obj=io.BytesIO(content), name=name, created=_NO_DATE, modified=_NO_DATE)
        for name, content in (attachments or {}).items()
    ]
    only_embedded = weasyprint.urls.URLFetcher(allowed_protocols=["data"])
    document = weasyprint.HTML(string=with_words_whole(html), url_fetcher=only_embedded)
    with _stopped_clock(), uncollected():
        return bytes(document.write_pdf(attachments=attached, finisher=_mend_thai_text))


def _mend_thai_text(_: object, pdf: Any) -> None:
    """The vowel am is drawn with the glyph of aa. If it comes first, WeasyPrint has every aa copied out as am."""
    for each in pdf.objects:
        if b"begincmap" in (lines := getattr(each, "stream", ())):
            each.stream = [_COPIED_AS_AM.sub(rb"\1 <0e32>", line) for line in lines]


def prepare_for_pdf() -> None:
    """Load the typesetter ahead of need."""
    with contextlib.suppress(PdfUnavailable):
        _weasyprint()


@contextlib.contextmanager
def uncollected() -> Iterator[None]:
    """A layout's boxes and a font's tables live to the end, so searching them for garbage on the way is time lost."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextlib.contextmanager
def _stopped_clock() -> Iterator[None]:
    """fontTools stamps each font that WeasyPrint embeds with the time, unless this variable gives one."""
    is_ours = "SOURCE_DATE_EPOCH" not in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", str(int(_NO_DATE.timestamp())))
    try:
        yield
    finally:
        if is_ours:
            os.environ.pop("SOURCE_DATE_EPOCH", None)


def _weasyprint() -> ModuleType:
    try:
        # It prints advice of its own when a library is missing.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        raise PdfUnavailable(_NO_PANGO) from None
    module: ModuleType = weasyprint
    return module
