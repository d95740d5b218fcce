"""The verdict, for a terminal."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

from reportgen.cli.colours import COLOURS
from reportgen.core.wording import Wording
from reportgen.render import shortlist, summary
from reportgen.render.tables import columns
from reportgen.stages.pumps.ranking import Ranking
from reportgen.stages.results import Results

_MOST_LISTED = 20


def print_verdict(results: Results) -> None:
    # Text, and never a str, so that brackets in a user's names are not read as markup.
    words, console = results.wording, Console(highlight=False)
    facts = Table.grid(padding=(0, 2))
    facts.add_column(no_wrap=True)
    facts.add_column(overflow="fold")
    for label, value in (*summary.duty(results), *summary.equipment(results)):
        facts.add_row(Text(words.say(label), "dim"), Text(words.say(value)))
    findings = Table.grid(padding=(0, 2))
    findings.add_column(no_wrap=True)
    findings.add_column(overflow="fold")
    for finding in summary.findings(results):
        title = Text(words("common.run_in", title=finding.title), "bold")
        title += Text(" " + words.say(finding.message), "not bold")
        findings.add_row(Text(words(f"status.{finding.status}"), COLOURS[finding.status]), title)
    verdict = Text(words(f"verdict.{results.status}"), f"bold {COLOURS[results.status]}")
    console.print(Text(results.project.project.name, "bold"), facts, sep="\n")
    console.print()
    if findings.row_count:
        console.print(findings)
        console.print()
    console.print(verdict, Text(words.say(summary.tally(results))))


def print_ranking(ranking: Ranking, words: Wording) -> None:
    console = Console(highlight=False)
    # A number must never be split, even if the line then runs past a narrow terminal.
    console.width = max(console.width, 132)
    for name, trials in (("candidates", ranking.candidates), ("rejected", ranking.rejected)):
        if not trials:
            continue
        layout = shortlist.CANDIDATES if name == "candidates" else shortlist.REJECTED
        found = columns(words, layout, shortlist.rows(trials[:_MOST_LISTED]))
        table = Table(box=None, pad_edge=False)
        for column in found:
            heading = Text(f"{column.heading}\n{column.unit}")
            table.add_column(heading, justify="right" if column.style == "right" else "left", overflow="fold")
        for cells in zip(*(column.cells for column in found), strict=True):
            table.add_row(*map(Text, cells))
        key = "by_cost" if name == "candidates" and ranking.by_cost else name
        console.print(Text(words(f"select.{key}", count=len(trials)), "bold"), table, sep="\n")
        console.print(
            Text(words("select.more", count=len(trials) - _MOST_LISTED) + "\n" if len(trials) > _MOST_LISTED else "")
        )
    if not ranking.candidates:
        console.print(Text(words("select.none"), "bold red"))
