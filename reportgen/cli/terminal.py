"""The verdict, for a terminal."""

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from reportgen.cli.printing import COLOURS, print_table
from reportgen.core.wording import Wording
from reportgen.render import shortlist, summary
from reportgen.render.tables import columns
from reportgen.stages.pumps.ranking import Ranking
from reportgen.stages.results import Results

_MOST_LISTED = 20


def print_verdict(results: Results) -> None:
    # Text, and never a str, so that brackets in a user's names are not read as markup.
    words, console = results.wording, Console(highlight=False)
    facts = _labelled_rows()
    for label, value in (*summary.duty(results), *summary.equipment(results)):
        facts.add_row(Text(words.say(label), "dim"), Text(words.say(value)))
    findings = _labelled_rows()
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


def _labelled_rows() -> Table:
    return Table.grid(Column(no_wrap=True), Column(overflow="fold"), padding=(0, 2))


def print_ranking(ranking: Ranking, words: Wording) -> None:
    console = Console(highlight=False)
    for name, trials in (("candidates", ranking.candidates), ("rejected", ranking.rejected)):
        if not trials:
            continue
        layout = shortlist.CANDIDATES if name == "candidates" else shortlist.REJECTED
        found = columns(words, layout, shortlist.rows(trials[:_MOST_LISTED]))
        key = "by_cost" if name == "candidates" and ranking.by_cost else name
        print_table(console, found, Text(words(f"select.{key}", count=len(trials)), "bold"))
        if len(trials) > _MOST_LISTED:
            console.print(Text(words("select.more", count=len(trials) - _MOST_LISTED)))
        console.print()
    if not ranking.candidates:
        console.print(Text(words("select.none"), "bold red"))
