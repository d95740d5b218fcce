"""A user's file as bytes and as text."""

import codecs
from pathlib import Path

from reportgen.core.errors import Complaint, complaint, input_error
from reportgen.readers.watch import noted

MEGABYTE = 1_000_000
LARGEST_FILE = 50 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise input_error(path, complaint("file.is_folder"))
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        raise input_error(path, complaint("file.absent")) from None
    except (OSError, ValueError) as error:
        raise input_error(path, complaint("file.unreadable", detail=str(getattr(error, "strerror", error)))) from None
    if len(content) > LARGEST_FILE:
        raise input_error(path, complaint("file.too_large", limit=LARGEST_FILE // MEGABYTE))
    return noted(path, content)


def unicode_form(content: bytes) -> str:
    """UTF-8, unless a mark or the place of the zero bytes shows another form."""
    if marked := next((name for mark, name in _MARKS if content.startswith(mark)), None):
        return marked
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    return "utf-8" if abs(even - odd) <= len(content[:400]) // 20 else "utf-16-be" if even > odd else "utf-16-le"


def decode(content: bytes, path: Path, encoding: str | None = None, settle: Complaint | str = "") -> str:
    """Unicode in any of its forms, or the encoding given. `settle` ends the message, where a user can give one."""
    try:
        text = content.decode(encoding or unicode_form(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise input_error(path, complaint("file.encoding", encoding=encoding or "UTF-8", settle=settle), line) from None
    if "\0" in text:
        raise input_error(path, complaint("file.not_text"))
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
