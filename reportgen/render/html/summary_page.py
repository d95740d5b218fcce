"""Keep the summary to one page, however many checks do not pass."""

import math
from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.working import Check
from reportgen.render import summary
from reportgen.stages.results import Results

# Millimetres, by the print style sheet: what the facts, the findings and the plot share on each paper.
_ROOM = {"A4": 198, "Letter": 181}
_LINE, _ROW_PADDING = 4.1, 1.9
_FINDING_LETTERS, _FACT_LETTERS = 98, 36
_MOST_IN_FULL = 16
_PLOT_HEIGHTS = (58, 115)


@dataclass(frozen=True)
class SummaryPage:
    findings: list[summary.Finding]
    # Those for which there is no room are named in two columns, and their messages are left to the sections.
    brief_findings: list[summary.Finding]
    plot_height: float


def lay_out(results: Results) -> SummaryPage:
    words = results.wording

    def height(texts: list[str], letters: int) -> float:
        return sum(math.ceil(len(text) / letters) * _LINE + _ROW_PADDING for text in texts)

    facts = max(
        height([words.say(value) for _, value in part], _FACT_LETTERS)
        for part in (summary.duty(results), summary.equipment(results))
    )
    room = _ROOM[results.project.project.paper] - facts
    findings = summary.findings(results)
    for cut in range(min(len(findings), _MOST_IN_FULL), -1, -1):
        full, brief = findings[:cut], _brief(findings[cut:])
        needed = height([f"{words.say(each.title)}. {words.say(each.message)}" for each in full], _FINDING_LETTERS)
        needed += height([words.say(each.title) for each in brief], _FACT_LETTERS) / 2 + (_LINE if brief else 0)
        if room - needed >= _PLOT_HEIGHTS[0]:
            break
    return SummaryPage(full, brief, min(max(room - needed, _PLOT_HEIGHTS[0]), _PLOT_HEIGHTS[1]))


def _brief(findings: list[summary.Finding]) -> list[summary.Finding]:
    groups: dict[tuple[str, str], list[Check]] = {}
    for check in (check for finding in findings for check in finding.checks):
        groups.setdefault((check.id, check.status), []).append(check)
    brief = []
    for first, *others in groups.values():
        title = summary.title(first)
        if others:
            title = phrase("summary.times", title=phrase(f"check_name.{first.id}"), count=1 + len(others))
        brief.append(summary.Finding(first.status, title, first.message, (first, *others)))
    return brief
