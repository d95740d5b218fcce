"""The figures that a template may ask for."""

from collections.abc import Callable

from reportgen.render.figures.civil.bay import bay_figure
from reportgen.render.figures.civil.section import section_figure
from reportgen.render.figures.electrical.plate import plate_figure
from reportgen.render.figures.electrical.single_line import single_line_figure
from reportgen.render.figures.electrical.wiring import wiring_figure
from reportgen.render.figures.network.costs import cost_figure, main_sizes_figure
from reportgen.render.figures.network.schematic import network_figure
from reportgen.render.figures.pipeline.long_section import history_figure, long_section_figure
from reportgen.render.figures.pipeline.thrust_block import thrust_block_figure
from reportgen.render.figures.pumps.curves import (
    family_figure,
    pump_figure,
    short_list_figure,
    station_figure,
    system_figure,
)
from reportgen.stages.results import Results

_FIGURES: dict[str, Callable[..., str]] = {
    "bay": bay_figure,
    "cost": cost_figure,
    "family": family_figure,
    "history": history_figure,
    "long_section": long_section_figure,
    "main_sizes": main_sizes_figure,
    "network": network_figure,
    "plate": plate_figure,
    "pump": pump_figure,
    "section": section_figure,
    "short_list": short_list_figure,
    "single_line": single_line_figure,
    "station": station_figure,
    "system": system_figure,
    "thrust_block": thrust_block_figure,
    "wiring": wiring_figure,
}


def draw(results: Results, name: str, *arguments: object) -> str:
    """The figure as a data URI. An optional subject names its own in its module's FIGURES."""
    figures = dict(_FIGURES)
    for subject in results.project.subjects:
        figures |= subject.declares("render.figures", "FIGURES") or {}
    return figures[name](results, *arguments)
