"""A pump file's plain form and its plot, as files."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.pumps.plain_form import plain_form
from reportgen.core.errors import input_error
from reportgen.core.wording import Wording
from reportgen.jobs.atomic import write_all
from reportgen.render.catalog import pages_of

_CURVES_A_PAGE = 12
_MOST_PAGES = 100


def write_catalog_files(
    curves: Sequence[PumpCurve], source: Path, words: Wording, *, plain: Path | None, plot: Path | None
) -> list[Path]:
    """Both are made before either is written."""
    files = {}
    if plain:
        if plain.suffix.lower() != ".csv":
            raise input_error(plain, "the plain form is CSV; end the name with .csv")
        text = plain_form(curves)
        # Without the mark, Excel takes the text for a code page.
        files[plain] = text.encode("utf-8" if text.isascii() else "utf-8-sig")
    if plot:
        files[plot] = _plot(curves, plot, words)
    for path in files:
        if path.exists() and path.samefile(source):
            raise input_error(path, "this is the pump file itself; give another name")
    for path, content in files.items():
        write_all(path.parent, {path.name: content})
    return list(files)


def _plot(curves: Sequence[PumpCurve], path: Path, words: Wording) -> bytes:
    form, pages = path.suffix.lower().removeprefix("."), pages_of(curves, _CURVES_A_PAGE)
    if form not in ("pdf", "png", "svg"):
        raise input_error(path, "end the plot's name with .pdf, .png or .svg")
    if len(pages) > _MOST_PAGES:
        raise input_error(path, f"the plot would pass the limit of {_MOST_PAGES} pages; choose some with --model")
    if len(pages) > 1 and form != "pdf":
        raise input_error(path, f"a picture holds {_CURVES_A_PAGE} curves; plot to a .pdf, or choose with --model")
    from reportgen.render.figures.pumps.catalog import catalog_plot

    return catalog_plot(pages, words, form)
