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
from reportgen.render.figures.rural.channel import backwater_figure, channel_figure, jump_figure
from reportgen.render.figures.rural.ram import cycle_figure, ram_figure
from reportgen.render.figures.rural.recovery import recovery_figure
from reportgen.render.figures.rural.sections import borehole_figure, ram_section_figure
from reportgen.render.figures.rural.solar import array_figure, yield_figure

FIGURES: dict[str, Callable[..., str]] = {
    "array": array_figure,
    "backwater": backwater_figure,
    "bay": bay_figure,
    "borehole": borehole_figure,
    "channel": channel_figure,
    "cost": cost_figure,
    "family": family_figure,
    "history": history_figure,
    "jump": jump_figure,
    "long_section": long_section_figure,
    "main_sizes": main_sizes_figure,
    "network": network_figure,
    "plate": plate_figure,
    "pump": pump_figure,
    "ram": ram_figure,
    "ram_cycle": cycle_figure,
    "ram_section": ram_section_figure,
    "recovery": recovery_figure,
    "section": section_figure,
    "short_list": short_list_figure,
    "solar_yield": yield_figure,
    "single_line": single_line_figure,
    "station": station_figure,
    "system": system_figure,
    "thrust_block": thrust_block_figure,
    "wiring": wiring_figure,
}
