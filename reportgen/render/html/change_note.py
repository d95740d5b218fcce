"""One page on what a rebuild changed."""

import math
from dataclasses import dataclass, replace

from reportgen.render.changes import IN_HEADLINE, Change, Comparison, Row, row
from reportgen.render.figures.pumps.overlay import overlay_figure
from reportgen.render.figures.style import shortened
from reportgen.render.html.pages import render_page
from reportgen.tender.issue import Tender

# The tables and the figure share this height. Change these with change_note.css.
_ROOM_MM = {"A4": 208, "Letter": 190}
_LINE_MM, _ROW_PADDING_MM, _TABLE_MARGIN_MM = 3.8, 1.3, 3
_LEAST_FIGURE_MM, _MOST_FIGURE_MM = 94, 125
# Letters on a line of each column, in the table across the page and in those side by side.
_WIDE, _NARROW = (22, 42, 42), (24, 12, 12)
_MOST_LETTERS = 80


@dataclass(frozen=True)
class Group:
    name: str
    rows: list[Row]
    left_out: int = 0

    def height(self, letters: tuple[int, int, int]) -> float:
        lines = [max(math.ceil(len(cell) / most) for cell, most in zip(row, letters, strict=True)) for row in self.rows]
        lines += [1, 1] if self.left_out else [1]
        return _TABLE_MARGIN_MM + sum(count * _LINE_MM + _ROW_PADDING_MM for count in lines)


def render_change_note(tender: Tender, comparison: Comparison, before: dict[str, str], after: dict[str, str]) -> str:
    """`before` and `after` are the station's main figures, by the name of each one's heading."""
    words, room = tender.results.wording, _ROOM_MM[tender.results.project.project.paper]

    def group(name: str, changes: list[Change]) -> Group:
        return Group(name, [_cut(row(each, words)) for each in changes if (each.alias or each.key) not in IN_HEADLINE])

    known = [name for name in after if {before[name], after[name]} != {words.say(None)}]
    main = Group("main", [_cut((words(f"impact.{name}"), before[name], after[name])) for name in known])
    named = [change for change in comparison.others if change.phrase_key]
    left = [group("verdicts", comparison.verdicts), group("equipment", comparison.equipment)]
    right = [group("inputs", comparison.inputs or [])]
    if not _height(left):
        left, right = right, []
    # The lesser results go where there is more room, and the reader is told of those that are left out.
    others = group("others", named or comparison.others)
    others = replace(others, left_out=len(comparison.others) - len(named) if named else 0)
    min(right, left, key=_height).append(others)
    sides = [_fitted(side, room - _LEAST_FIGURE_MM - main.height(_WIDE)) for side in (left, right)]
    height = min(room - main.height(_WIDE) - max(map(_height, sides)), _MOST_FIGURE_MM)
    overlay = overlay_figure(comparison.old, comparison.new, words, height)
    names = {"comparison": comparison, "main": main, "sides": sides, "overlay": overlay, "known": known}
    return render_page(tender, "change_note.html", **names)


def _cut(cells: Row) -> Row:
    name, old, new = (cell if len(cell) <= _MOST_LETTERS else shortened(cell, _MOST_LETTERS) for cell in cells)
    return name, old, new


def _fitted(groups: list[Group], room: float) -> list[Group]:
    """The lesser results give way first, and then the longest group."""
    groups = [group for group in groups if group.rows]
    while _height(groups) > room and any(group.rows for group in groups):
        at, group = max(enumerate(groups), key=lambda each: (each[1].name == "others", len(each[1].rows)))
        kept = min(len(group.rows) - 1, int(room / _LINE_MM))
        groups[at] = Group(group.name, group.rows[:kept], group.left_out + len(group.rows) - kept)
        groups = [group for group in groups if group.rows or group.name != "others"]
    return groups


def _height(groups: list[Group]) -> float:
    return sum(group.height(_NARROW) for group in groups if group.rows or group.left_out)
