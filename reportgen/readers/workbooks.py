"""An XLSX, XLS or ODS file as lines of cells, by sheet."""

import io
import json
import subprocess
import sys
import zipfile
from functools import lru_cache
from pathlib import Path
from typing import Any

from reportgen.core.errors import complaint, input_error
from reportgen.readers.files import MEGABYTE
from reportgen.readers.limits import LARGEST_UNPACKED, MOST_CELLS, MOST_ROWS, TOO_MANY_CELLS, TOO_MANY_ROWS

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def workbook_lines(content: bytes, path: Path) -> list[tuple[str, list[tuple[int, list[str | float]]]]]:
    size = _unpacked_size(content)
    if size > LARGEST_UNPACKED:
        raise input_error(path, complaint("file.too_large_unpacked", limit=f"{LARGEST_UNPACKED // MEGABYTE:,}"))
    try:
        found = _read_apart(content, 10 + size // MEGABYTE)
    except OSError as error:
        raise input_error(path, complaint("file.no_workbook_reader", detail=str(error.strerror))) from None
    except subprocess.SubprocessError:
        raise input_error(path, complaint("file.damaged_workbook", limit=f"{MOST_CELLS:,}")) from None
    if things := found.get("too_many"):
        raise input_error(path, TOO_MANY_CELLS if things == "cells" else TOO_MANY_ROWS)
    if not found.get("sheets"):
        detail = found.get("error", complaint("file.no_sheets"))
        raise input_error(path, complaint("file.unreadable_workbook", detail=detail))
    return list(found["sheets"])


def _unpacked_size(content: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        return len(content)


# Many projects share one catalog, and a process is slow to start.
@lru_cache(maxsize=2)
def _read_apart(content: bytes, seconds: int) -> dict[str, Any]:
    """`seconds` are of processor time. The clock allows more, for a busy machine."""
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), *map(str, (MOST_ROWS, MOST_CELLS, seconds))]
    output = subprocess.run(command, input=content, capture_output=True, timeout=6 * seconds, check=True).stdout
    return dict(json.loads(output))
