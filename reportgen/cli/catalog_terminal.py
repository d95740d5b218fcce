"""How a pump file was read, for a terminal."""

from rich.console import Console
from rich.text import Text

from reportgen.catalog.pumps.curves import PumpCatalog
from reportgen.cli.printing import print_table
from reportgen.core.wording import Wording
from reportgen.render import catalog as shown
from reportgen.render.tables import columns

_MOST_LISTED = 40


def print_catalog(catalog: PumpCatalog, words: Wording) -> None:
    # Text, and never a str, so that brackets in a user's names are not read as markup.
    console, curves = Console(highlight=False), catalog.curves
    console.print(Text(words("catalog.title", file=catalog.name, count=len(curves)), "bold"))
    rows = [shown.curve_row(curve) for curve in curves[:_MOST_LISTED]]
    print_table(console, columns(words, shown.CURVES, rows), word_gap="\n")
    if len(curves) > _MOST_LISTED:
        console.print(Text(words("catalog.more", count=len(curves) - _MOST_LISTED)))
    if len(curves) == 1:
        console.print()
        print_table(console, columns(words, shown.POINTS, shown.point_rows(curves[0])), word_gap="\n")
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
