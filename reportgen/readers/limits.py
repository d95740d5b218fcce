"""The greatest table that is read. A catalog of 10,000 curves has about 90,000 rows and 630,000 cells."""

from pathlib import Path

from reportgen.core.errors import InputError, input_error
from reportgen.readers.files import MEGABYTE

MOST_ROWS = 1_000_000
MOST_COLUMNS = 16_384
MOST_CELLS = 10_000_000
LARGEST_UNPACKED = 300 * MEGABYTE


def too_large(path: Path, limit: int, things: str) -> InputError:
    return input_error(path, f"the file has more than the limit of {limit:,} {things}; keep only the table in it")
