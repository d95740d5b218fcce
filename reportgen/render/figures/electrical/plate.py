"""The motor's data plate. It names no make or model, so the tender can carry it."""

from matplotlib.patches import FancyBboxPatch

from reportgen.core.phrases import named
from reportgen.core.units import Kind
from reportgen.render.figures.electrical import device_labels as labels
from reportgen.render.figures.electrical.symbols import Sheet
from reportgen.render.figures.sketching import sketch
from reportgen.render.figures.style import GREY, INK, WIDTH_MM, data_uri, figure
from reportgen.stages.results import Results

_LEFT, _COLUMN, _ROW, _HEIGHT = 14.0, 36.0, 10.0, 52.0


def plate_figure(results: Results) -> str:
    motor, supply, words = results.electrical.motor, results.project.site.supply, results.wording
    currents, is_surface = motor.currents, motor.settings.type == "surface"
    temperature = results.project.site.ambient_temperature if is_surface else motor.warmest_liquid
    cells = {
        "output": motor.rating,
        "voltage": Kind.VOLTAGE.maybe(motor.settings.voltage or supply.voltage),
        "frequency": Kind.FREQUENCY.maybe(supply.frequency),
        "current": Kind.CURRENT.maybe((currents.plate or currents.full_load) if currents else None),
        "speed": Kind.SPEED.maybe(motor.speed),
        "poles": motor.poles,
        "power_factor": motor.power_factor,
        "starting_ratio": motor.settings.starting_current_ratio,
        "efficiency": Kind.RATIO.maybe(motor.efficiency),
        "efficiency_class": motor.efficiency_class,
        "enclosure": "IP55" if is_surface else "IP68",
        "insulation": "F",
        "phases": supply.phases,
        "duty": words("plate.continuous"),
        "cooled_by" if is_surface else "liquid": Kind.TEMPERATURE.maybe(temperature),
    }
    if motor.settings.run_capacitor:
        cells["run_capacitor"] = Kind.CAPACITANCE.of(motor.settings.run_capacitor)
    elif supply.code == "NEC":
        cells["service_factor"] = motor.settings.service_factor
    else:
        is_star_delta = results.electrical.panel.starter == "star_delta"
        cells["connection"] = words("plate.six_ends" if is_star_delta else "plate.any")
    with figure(_HEIGHT) as drawing:
        sheet = Sheet(sketch(drawing, WIDTH_MM, _HEIGHT))
        size = (4 * _COLUMN + 10, _HEIGHT - 6)
        sheet.axes.add_patch(FancyBboxPatch((_LEFT - 5, 3), *size, "round,pad=2", facecolor="white", edgecolor=INK))
        for x in (_LEFT - 4, _LEFT + 4 * _COLUMN + 4):
            for y in (4, _HEIGHT - 4):
                sheet.circle(x, y, 1)
        title = labels.heading(results, named(f"{motor.settings.type}_motor"))
        sheet.text(WIDTH_MM / 2, _HEIGHT - 4.6, title, "center", fontweight="bold", fontsize=9)
        for at, (name, value) in enumerate(cells.items()):
            x, y = _LEFT + _COLUMN * (at % 4), _HEIGHT - 8 - _ROW * (at // 4 + 0.5)
            sheet.frame(x, x + _COLUMN, y - 5, y + 5, linewidth=0.5)
            sheet.text(x + 1.5, y + 2.3, words(f"plate.{name}"), color=GREY, fontsize=7)
            sheet.text(x + 1.5, y - 1.8, words.say(value), fontweight="bold", fontsize=8.5)
        return data_uri(drawing)
