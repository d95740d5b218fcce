"""A pump file's plain form and its plot, as files."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.pumps.plain_form import plain_form
from reportgen.core.errors import complaint, input_error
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
            raise input_error(plain, complaint("output.not_csv"))
        text = plain_form(curves)
        # Without the mark, Excel takes the text for a code page.
        files[plain] = text.encode("utf-8" if text.isascii() else "utf-8-sig")
    if plot:
        files[plot] = _plot(curves, plot, words)
    for path in files:
        if path.exists() and path.samefile(source):
            raise input_error(path, complaint("output.is_the_input"))
    for path, content in files.items():
        write_all(path.parent, {path.name: content})
    return list(files)


def _plot(curves: Sequence[PumpCurve], path: Path, words: Wording) -> bytes:
    form, pages = path.suffix.lower().removeprefix("."), pages_of(curves, _CURVES_A_PAGE)
    if form not in ("pdf", "png", "svg"):
        raise input_error(path, complaint("output.not_a_plot"))
    if len(pages) > _MOST_PAGES:
        raise input_error(path, complaint("output.too_many_pages", most=_MOST_PAGES))
    if len(pages) > 1 and form != "pdf":
        raise input_error(path, complaint("output.too_many_curves", most=_CURVES_A_PAGE))
    from reportgen.render.figures.pumps.catalog import catalog_plot

    return catalog_plot(pages, words, form)
