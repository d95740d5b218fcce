"""What the terminal's reports share: the colour of each verdict, and tables of figures."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from reportgen.render.tables import Column

COLOURS = {"pass": "green", "warn": "yellow", "not_checked": "cyan", "incomplete": "cyan", "fail": "red"}


def print_table(console: Console, columns: Sequence[Column], *title: Text, word_gap: str = " ") -> None:
    """`word_gap` stands between the words of a heading. A line break there keeps the columns narrow."""
    table = Table(box=None, pad_edge=False)
    for column in columns:
        heading = Text(column.heading.replace(" ", word_gap) + f"\n{column.unit}")
        table.add_column(heading, justify="right" if column.style == "right" else "left", overflow="fold")
    for cells in zip(*(column.cells for column in columns), strict=True):
        table.add_row(*map(Text, cells))
    # A number must never be split, even if the line then runs past a narrow terminal.
    console.width = max(console.width, 132)
    console.print(*title, table, sep="\n")
