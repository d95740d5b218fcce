"""An XLSX, XLS or ODS file as lines of cells, by sheet."""

import io
import json
import subprocess
import sys
import zipfile
from functools import lru_cache
from pathlib import Path
from typing import Any

from reportgen.core.errors import input_error
from reportgen.readers.files import MEGABYTE
from reportgen.readers.limits import LARGEST_UNPACKED, MOST_CELLS, MOST_ROWS, too_large

_ZIP = b"PK\x03\x04"
SIGNATURES = (_ZIP, b"\xd0\xcf\x11\xe0")
_REMEDY = "save it again as XLSX or CSV"


def workbook_lines(content: bytes, path: Path) -> list[tuple[str, list[tuple[int, list[str | float]]]]]:
    size = _unpacked_size(content)
    if size > LARGEST_UNPACKED:
        raise too_large(path, LARGEST_UNPACKED // MEGABYTE, "MB when unpacked")
    try:
        found = _read_apart(content, 10 + size // MEGABYTE)
    except OSError as error:
        raise input_error(path, f"the workbook's reader cannot be started: {error.strerror}") from None
    except subprocess.SubprocessError:
        cause = f"it is damaged, or a sheet spans more than the limit of {MOST_CELLS:,} cells"
        raise input_error(path, f"the workbook cannot be read: {cause}; {_REMEDY}") from None
    if things := found.get("too_many"):
        raise too_large(path, MOST_CELLS if things == "cells" else MOST_ROWS, things)
    if not found.get("sheets"):
        raise input_error(path, f"the workbook cannot be read ({found.get('error', 'it has no sheet')}); {_REMEDY}")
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
