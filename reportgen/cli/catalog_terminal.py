"""How a pump file was read, for a terminal."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from reportgen.catalog.pumps.curves import PumpCatalog
from reportgen.core.wording import Wording
from reportgen.render import catalog as shown
from reportgen.render.tables import columns

_MOST_LISTED = 40


def print_catalog(catalog: PumpCatalog, words: Wording) -> None:
    # Text, and never a str, so that brackets in a user's names are not read as markup.
    console, curves = Console(highlight=False), catalog.curves
    console.print(Text(words("catalog.title", file=catalog.name, count=len(curves)), "bold"))
    _print_table(console, words, shown.CURVES, [shown.curve_row(curve) for curve in curves[:_MOST_LISTED]])
    if len(curves) > _MOST_LISTED:
        console.print(Text(words("catalog.more", count=len(curves) - _MOST_LISTED)))
    if len(curves) == 1:
        console.print()
        _print_table(console, words, shown.POINTS, shown.point_rows(curves[0]))
    console.print()
    if units := shown.units_read(catalog):
        console.print(Text(words("catalog.units", units=units)))
    warnings = shown.warnings(catalog)
    for heading, colour, texts in (("catalog.note", "cyan", shown.notes(catalog)), ("status.warn", "yellow", warnings)):
        for text in texts[:_MOST_LISTED]:
            console.print(Text(words(heading), colour) + Text("  " + words.say(text), "default"), soft_wrap=True)
        if len(texts) > _MOST_LISTED:
            console.print(Text(words("catalog.more", count=len(texts) - _MOST_LISTED)))
    if not warnings:
        console.print(Text(words("catalog.nothing_suspect"), "green"))


def _print_table(console: Console, words: Wording, layout: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    found, table = columns(words, layout, rows), Table(box=None, pad_edge=False)
    for column in found:
        heading = Text(column.heading.replace(" ", "\n") + f"\n{column.unit}")
        table.add_column(heading, justify="right" if column.style == "right" else "left", overflow="fold")
    for cells in zip(*(column.cells for column in found), strict=True):
        table.add_row(*map(Text, cells))
    # A number must never be split, even if the line then runs past a narrow terminal.
    console.width = max(console.width, 132)
    console.print(table)
