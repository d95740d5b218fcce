"""Run as a script: a workbook on standard input, and its cells as JSON on standard output.

A damaged workbook can make the library abort, loop or take all memory, which no `except` can catch. So it has a
process of its own, and this file imports nothing of the package.
"""

import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

_MOST_MEMORY = 2**31


def _cell(value: object) -> str | float:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value).strip()


def _grid(sheet: CalamineSheet) -> list[list[str | float]]:
    grid = [list(map(_cell, cells)) for cells in sheet.to_python(skip_empty_area=False)]
    # A number that is merged down several rows holds for each. Merged words are headings or names, and stay single.
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        if top < len(grid) and column < len(grid[top]) and isinstance(grid[top][column], float):
            for cells in grid[top + 1 : bottom + 1]:
                if cells[column] == "":
                    cells[column] = grid[top][column]
    return grid


def _read(content: bytes, most_rows: int, most_cells: int) -> dict[str, object]:
    book, sheets, cells = CalamineWorkbook.from_filelike(io.BytesIO(content)), [], 0
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        cells += (last_row + 1) * (last_column + 1)
        if cells > most_cells or last_row >= most_rows:
            return {"too_many": "cells" if cells > most_cells else "rows"}
        sheets.append((name, [(line, row) for line, row in enumerate(_grid(sheet), 1) if row.count("") < len(row)]))
    return {"sheets": sheets}


def main(most_rows: int, most_cells: int, seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: seconds, resource.RLIMIT_AS: _MOST_MEMORY}
        for limit, value in limits.items():
            with suppress(ValueError, OSError):
                resource.setrlimit(limit, (value, value))
    try:
        found = _read(sys.stdin.buffer.read(), most_rows, most_cells)
    except CalamineError as error:
        found = {"too_many": "cells"} if "limit exceeded" in str(error) else {"error": str(error)}
    sys.stdout.write(json.dumps(found))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
