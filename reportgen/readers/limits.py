"""The greatest table that is read. A catalog of 10,000 curves has about 90,000 rows and 630,000 cells."""

from reportgen.core.errors import complaint
from reportgen.readers.files import MEGABYTE

MOST_ROWS = 1_000_000
MOST_COLUMNS = 16_384
MOST_CELLS = 10_000_000
LARGEST_UNPACKED = 300 * MEGABYTE
TOO_MANY_ROWS = complaint("file.too_many_rows", limit=f"{MOST_ROWS:,}")
TOO_MANY_COLUMNS = complaint("file.too_many_columns", limit=f"{MOST_COLUMNS:,}")
TOO_MANY_CELLS = complaint("file.too_many_cells", limit=f"{MOST_CELLS:,}")
