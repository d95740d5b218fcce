"""The wet well to scale: a section with every level, and a plan."""

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from reportgen.core.units import Kind
from reportgen.render.figures.civil.section import PIPE, PLINTH, SOLID, THIN
from reportgen.render.figures.sketching import callout, dimension, note, polyline, sketch
from reportgen.render.figures.style import ACCENT, GREY, INK, TINT, Style, data_uri, figure
from reportgen.stages.kinds.flotation import lip_of, sides_of
from reportgen.stages.kinds.wet_well import WetWell
from reportgen.stages.results import Results

# The sheet is 100 wide. These are the room for the section, and the middles of the section and the plan.
_TALLEST, _WIDEST, _FOOT, _SECTION, _PLAN = 52.0, 24.0, 5.0, 22.0, 85.0
_LABELS, _LINE = 40.0, 2.5


def wet_well_figure(results: Results) -> str:
    well = results.subject(WetWell)
    assert well
    settings, levels = well.settings, [level for _, level in well.levels]
    beyond, thickness = (settings.wall or 0) + lip_of(settings), settings.base.thickness if settings.base else 0
    bottom, top = min(levels) - thickness, max(levels) + (0 if "top" in well.set_levels else 0.5)
    scale = min(_TALLEST / (top - bottom), _WIDEST / (max(sides_of(settings)) + 2 * beyond))
    height = _FOOT + 5 + max(scale * (top - bottom), _LINE * (len(levels) + 1), _WIDEST + 6)
    with figure(height * 1.72) as drawing:
        axes = sketch(drawing, 100, height)
        _section(axes, results, well, scale, bottom, top)
        _label_levels(axes, results, well, scale, bottom, height)
        _plan(axes, results, well, scale, (height + _FOOT) / 2)
        for x, name in ((_SECTION, "section"), (_PLAN, "plan")):
            axes.text(x, 0.5, results.wording(f"figure.{name}"), ha="center", va="bottom", fontweight="bold")
        return data_uri(drawing)


def _section(axes: Axes, results: Results, well: WetWell, scale: float, bottom: float, top: float) -> None:
    def y(level: float) -> float:
        return _FOOT + scale * (level - bottom)

    settings, levels, site = well.settings, well.set_levels, results.project.site
    half, wall, lip = (scale * each for each in (sides_of(settings)[0] / 2, settings.wall or 0, lip_of(settings)))
    left, right, floor = _SECTION - half, _SECTION + half, y(levels["floor"])
    for level in (levels["stop"], max(well.start_levels, default=levels["stop"])):
        axes.add_patch(Rectangle((left, floor), 2 * half, y(level) - floor, color=TINT, alpha=0.7, linewidth=0))
    for x in (left - wall, right):
        axes.add_patch(Rectangle((x, floor), wall, y(top) - floor, **PLINTH))
    axes.add_patch(Rectangle((left - wall - lip, _FOOT), 2 * (half + wall + lip), floor - _FOOT, **PLINTH))
    axes.plot([left, left, right, right], [y(top), floor, floor, y(top)], color=INK, linewidth=1.1)
    for outside, name, style in ((site.ground_level, "well_ground", "-"), (site.water_table, "water_table", "--")):
        if outside is not None and bottom <= outside <= top:
            axes.plot([1, left - wall], [y(outside)] * 2, color=GREY, linewidth=0.7, linestyle=style)
            text = results.wording(f"figure.{name}", level=Kind.LEVEL.of(outside))
            side, offset = ("bottom", 0.3) if style == "-" else ("top", -0.4)
            note(axes, 1, y(outside) + offset, text, "left", side)
    if "inlet" in levels:
        inlet = y(levels["inlet"]) + 0.4
        polyline(axes, [(left - wall - 1.2, inlet), (left + 0.6, inlet)], **PIPE | {"color": GREY})
    if results.is_submersible and "pump" in levels and results.sump:
        size = min(2 * scale * results.sump.bell_diameter, half)
        x, pump = _SECTION - size / 3, y(levels["pump"])
        riser = min(x + size, right - 0.8)
        polyline(axes, [(x, pump), (riser, pump), (riser, y(top) - 2), (right + wall + 2, y(top) - 2)], **PIPE)
        axes.add_patch(Rectangle((x - size / 4, pump), size / 2, size, **SOLID))
        axes.add_patch(Rectangle((x - size / 2, pump - size / 6), size, size / 3, **SOLID))


def _label_levels(axes: Axes, results: Results, well: WetWell, scale: float, bottom: float, height: float) -> None:
    """Each label lies as near to its level as those beside it allow."""
    levels, half = well.levels[::-1], scale * sides_of(well.settings)[0] / 2
    wanted = [_FOOT + scale * (level - bottom) for _, level in levels]
    places = list(wanted)
    for at in range(1, len(places)):
        places[at] = max(places[at], places[at - 1] + _LINE)
    for at in reversed(range(len(places))):
        places[at] = min(places[at], places[at + 1] - _LINE if at + 1 < len(places) else height - 1.5)
    for (name, level), y, place in zip(levels, wanted, places, strict=True):
        if level not in (well.set_levels.get(each) for each in ("top", "floor", "pump")):
            axes.plot([_SECTION - half, _SECTION + half], [y, y], color=ACCENT, linewidth=0.5, zorder=2)
        polyline(axes, [(_SECTION + half, y), (_LABELS - 5, y), (_LABELS - 1.5, place), (_LABELS - 0.4, place)], **THIN)
        note(axes, _LABELS + 8.5, place, results.wording.say(Kind.LEVEL.of(level)), "right")
        note(axes, _LABELS + 9.7, place, results.wording.say(name), "left")


def _plan(axes: Axes, results: Results, well: WetWell, scale: float, middle: float) -> None:
    settings, (length, width), sets = well.settings, sides_of(well.settings), results.project.pumps.station_sets
    wall = settings.wall or 0
    rings: list[tuple[float, Style]] = [(wall + lip_of(settings), {"fill": False, "linestyle": "--"}), (wall, {})]
    rings.append((0, {"facecolor": TINT}))
    for beyond, style in rings:
        across, up = (scale * (side / 2 + beyond) for side in (length, width))
        if settings.diameter:
            axes.add_patch(Circle((_PLAN, middle), across, **PLINTH | style))
        else:
            axes.add_patch(Rectangle((_PLAN - across, middle - up), 2 * across, 2 * up, **PLINTH | style))
    if results.is_submersible and results.sump:
        pitch = 0.8 * scale * width / sets
        for at in range(sets):
            radius = min(scale * results.sump.bell_diameter, 0.45 * pitch)
            axes.add_patch(Circle((_PLAN, middle + pitch * (at - (sets - 1) / 2)), radius, **SOLID))
    if settings.diameter or settings.length:
        below, half = middle - scale * (width / 2 + wall + lip_of(settings)) - 1.5, scale * length / 2
        dimension(axes, (_PLAN - half, below), (_PLAN + half, below))
        callout(axes, _PLAN, below - 0.8, results.wording.say(well.equipment_facts()["wet_well"]), up="top")


FIGURES = {"wet_well": wet_well_figure}
