"""What all figures share: one accent colour, line styles that survive in black and white, and SVG output."""

import base64
import io
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from reportgen.core.formatting import shortened as shortened
from reportgen.project.sections.identity import Colours
from reportgen.render.fonts import font_file

Style = dict[str, Any]

# The firm's colours, as places in the colour cycle that `figure` sets.
ACCENT = "C0"
TINT = "C3"
INK = "#1c1c1c"
GREY = "#6b6b6b"
PALE = "#e4e4e4"
WIDTH_MM = 172
HALO = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.85}
LEADER: Style = {"arrowstyle": "-", "linewidth": 0.5, "color": INK}

_SETTINGS: dict[Any, Any] = {
    "font.family": ["FiraGO", "DejaVu Sans"],
    "font.size": 8,
    # Users' names are text, and never mathematics.
    "text.parse_math": False,
    "text.color": INK,
    # As outlines, since WeasyPrint drops Thai tone marks from SVG text.
    "svg.fonttype": "path",
    "svg.hashsalt": "reportgen",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "grid.color": PALE,
    "grid.linewidth": 0.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}

_DEFAULT_MANNER = (Colours(), "svg")
_MANNER = ContextVar("manner", default=_DEFAULT_MANNER)


@contextmanager
def drawn_in(colours: Colours, format: str = "svg") -> Iterator[None]:
    """The colours of every figure made meanwhile, and its format: svg or png."""
    token = _MANNER.set((colours, format))
    try:
        yield
    finally:
        _MANNER.reset(token)


@cache
def _font_folder() -> tempfile.TemporaryDirectory[str]:
    """matplotlib takes fonts only from files. The folder lasts as long as the process."""
    folder = tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True)
    for name in ("figo", "figbo"):
        path = Path(folder.name) / f"{name}.ttf"
        path.write_bytes(font_file(name))
        font_manager.fontManager.addfont(path)
    return folder


@contextmanager
def figure(height_mm: float) -> Iterator[Figure]:
    """A figure as wide as the page's text, untouched by the user's own matplotlib settings."""
    _font_folder()
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS)
        colours, _ = _MANNER.get()
        matplotlib.rcParams["axes.prop_cycle"] = cycler(color=[colours.accent, INK, GREY, colours.background])
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        yield Figure(figsize=(WIDTH_MM / 25.4, height_mm / 25.4))


def data_uri(drawing: Figure) -> str:
    file = io.BytesIO()
    if _MANNER.get()[1] == "png":
        drawing.savefig(file, format="png", dpi=220, metadata={"Software": None})
        return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    drawing.savefig(file, format="svg", metadata={"Date": None, "Creator": None, "Format": None, "Type": None})
    return "data:image/svg+xml;base64," + base64.b64encode(file.getvalue()).decode()
