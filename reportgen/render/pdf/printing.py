"""HTML to PDF."""

import contextlib
import io
import re
import struct
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import partial
from types import ModuleType
from typing import Any

from fontTools.misc.timeTools import timestampNow, timestampSinceEpoch
from fontTools.ttLib.sfnt import SFNTReader, calcChecksum

from reportgen.render.pdf.line_breaks import with_spaces_in_links, with_words_whole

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
    document = weasyprint.HTML(string=with_spaces_in_links(with_words_whole(html)), url_fetcher=only_embedded)
    return bytes(document.write_pdf(attachments=attached, finisher=partial(_finish, timestampNow())))


def _finish(started: int, _: object, pdf: Any) -> None:
    for each in pdf.objects:
        if b"begincmap" in (lines := getattr(each, "stream", ())):
            # The vowel am is drawn with the glyph of aa. If it comes first, every aa would be copied out as am.
            each.stream = [_COPIED_AS_AM.sub(rb"\1 <0e32>", line) for line in lines]
        elif lines and ("Length1" in each.extra or each.extra.get("Subtype") == "/OpenType"):
            each.stream = [_undated(lines[0], started)]


def _undated(font: bytes, started: int) -> bytes:
    """fontTools stamps each font that WeasyPrint converts with the time. The date is under two checksums."""
    tables, file = SFNTReader(io.BytesIO(font)).tables, bytearray(font)
    head, entry = tables["head"].offset, font.index(b"head", 12)
    if struct.unpack_from(">q", font, head + 28)[0] < started:
        return font
    struct.pack_into(">q", file, head + 28, timestampSinceEpoch(_NO_DATE.timestamp()))
    struct.pack_into(">I", file, head + 8, 0)
    struct.pack_into(">I", file, entry + 4, calcChecksum(bytes(file[head : head + tables["head"].length])))
    struct.pack_into(">I", file, head + 8, (0xB1B0AFBA - calcChecksum(bytes(file))) % 2**32)
    return bytes(file)


def prepare_for_pdf() -> None:
    """Load the typesetter ahead of need."""
    with contextlib.suppress(PdfUnavailable):
        _weasyprint()


def _weasyprint() -> ModuleType:
    try:
        # It prints advice of its own when a library is missing.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        raise PdfUnavailable(_NO_PANGO) from None
    module: ModuleType = weasyprint
    return module
