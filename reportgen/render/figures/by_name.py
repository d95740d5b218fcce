"""The figures that a template may ask for."""

from collections.abc import Callable

from reportgen.render.figures.civil import bay, section
from reportgen.render.figures.electrical import plate, single_line, wiring
from reportgen.render.figures.network import costs, schematic
from reportgen.render.figures.pipeline import long_section, thrust_block
from reportgen.render.figures.pumps import combined, curves
from reportgen.stages.results import Results

_FIGURES: dict[str, Callable[..., str]] = {
    "bay": bay.bay_figure,
    "combined": combined.combined_figure,
    "cost": costs.cost_figure,
    "family": curves.family_figure,
    "history": long_section.history_figure,
    "long_section": long_section.long_section_figure,
    "main_sizes": costs.main_sizes_figure,
    "network": schematic.network_figure,
    "plate": plate.plate_figure,
    "pump": curves.pump_figure,
    "section": section.section_figure,
    "short_list": curves.short_list_figure,
    "single_line": single_line.single_line_figure,
    "station": curves.station_figure,
    "system": curves.system_figure,
    "thrust_block": thrust_block.thrust_block_figure,
    "wiring": wiring.wiring_figure,
}


def draw(results: Results, name: str, *arguments: object) -> str:
    """The figure as a data URI. An optional subject names its own in its module's FIGURES."""
    figures = dict(_FIGURES)
    for subject in results.project.subjects:
        figures |= subject.declares("render.figures", "FIGURES") or {}
    return figures[name](results, *arguments)
