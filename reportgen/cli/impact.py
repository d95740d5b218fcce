"""A build's progress and closing table, and a comparison, for a terminal. Nothing here loads the calculation."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn
from rich.table import Table
from rich.text import Text

from reportgen.cli.printing import COLOURS
from reportgen.core.phrases import phrase
from reportgen.core.wording import Wording
from reportgen.jobs.headline import Headline
from reportgen.jobs.rebuilding.outcome import Outcome
from reportgen.render.changes import Comparison, row

_FIGURES = ("verdict", "pump", "duty", "npsh_margin", "motor", "cable")
_MOST_OTHERS = 15
_MOST_EQUIPMENT = 2
_LONGEST_KEY = 48


def progress_bar(words: Wording, is_shown: bool) -> Progress:
    console = Console(stderr=True)
    columns = TextColumn(words("impact.progress")), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    # It is redrawn by hand, since a process with a drawing thread cannot safely fork.
    return Progress(
        *columns,
        console=console,
        auto_refresh=False,
        transient=True,
        disable=not (is_shown and console.is_terminal),
        redirect_stdout=False,
        redirect_stderr=False,
    )


def print_outcomes(outcomes: Sequence[Outcome], words: Wording, dry_run: bool) -> None:
    names = ("project", "documents", "", *_FIGURES) if dry_run else ("project", "documents", "verdict", "pump")
    table = _table(words(f"impact.{name}") if name else "" for name in names)
    if dry_run and any(outcome.equipment for outcome in outcomes):
        table.add_column(Text(words("change.group.equipment")), no_wrap=True)
    for outcome in outcomes:
        state = Text(words(f"impact.state.{outcome.state}"), "red" if outcome.state == "error" else "")
        start = Text(str(outcome.path)), state
        if not dry_run:
            table.add_row(*start, *_in_brief(outcome, words))
        elif outcome.before:
            before, after = _cells(outcome.before, None, words), _cells(outcome.after, outcome.before, words)
            if rows := [row(change, words) for change in outcome.equipment]:
                before.append(_equipment([(name, old) for name, old, _ in rows], words))
                after.append(_equipment([(name, new) for name, _, new in rows], words))
            table.add_row(*start, Text(words("impact.before"), "dim"), *before)
            table.add_row("", "", Text(words("impact.after"), "dim"), *after)
        else:
            table.add_row(*start, "", *_cells(outcome.after, None, words))
    _print(table, Text(), Text(" ".join(_tally(outcomes, words, dry_run))))


def print_comparison(comparison: Comparison, words: Wording) -> None:
    # The path to a figure of a lesser operating point is wider than a terminal.
    others = [change for change in comparison.others if change.phrase_key or len(change.key) <= _LONGEST_KEY]
    groups = {
        "verdicts": comparison.verdicts,
        "equipment": comparison.equipment,
        "inputs": comparison.inputs or [],
        "others": others[:_MOST_OTHERS],
    }
    table = _table(("", words("impact.before"), words("impact.after")))
    for name, changes in groups.items():
        if changes:
            table.add_row(Text(words(f"change.group.{name}"), "bold"))
        for change in changes:
            label, old, new = row(change, words)
            table.add_row(Text(f"  {label}"), Text(old), Text(new, COLOURS.get(str(change.new), "")))
    notes = []
    if not comparison.results:
        notes.append(words("change.none"))
    elif comparison.inputs is None:
        notes.append(words("change.no_inputs"))
    if more := len(comparison.others) - len(groups["others"]):
        notes.append(words("change.more", count=more))
    _print(*([table] if table.row_count else []), *map(Text, notes))


def _table(headings: Iterable[str]) -> Table:
    table = Table(box=None, pad_edge=False)
    for heading in headings:
        table.add_column(Text(heading), no_wrap=True)
    return table


def _print(*parts: Table | Text) -> None:
    # A row stays one line however narrow the terminal, so that no number is split and a station can be searched for.
    Console(highlight=False, width=10_000).print(*parts, sep="\n")


def _cells(figures: Headline | None, earlier: Headline | None, words: Wording) -> list[Text]:
    if figures is None:
        return [Text(words.say(None))]
    cells = figures.cells(words)
    before = earlier.cells(words) if earlier else cells
    texts = [Text(cells[name], "bold" if cells[name] != before[name] else "") for name in _FIGURES]
    texts[0].stylize(COLOURS[figures.status])
    return texts


def _equipment(items: list[tuple[str, str]], words: Wording) -> Text:
    """The first few, since every row of the table is as wide as the widest. `diff` gives them all."""
    named = [words("common.titled", title=name, subject=value) for name, value in items[:_MOST_EQUIPMENT]]
    return Text(words("common.comma").join(named + ["…"] * (len(items) > _MOST_EQUIPMENT)))


def _in_brief(outcome: Outcome, words: Wording) -> list[Text]:
    if outcome.after is None:
        return [Text(words.say(None))]
    before, after = (each.cells(words) for each in (outcome.before or outcome.after, outcome.after))
    verdict, pump = (
        after[name] if before[name] == after[name] else words("impact.became", old=before[name], new=after[name])
        for name in ("verdict", "pump")
    )
    return [Text(verdict, COLOURS[outcome.after.status]), Text(pump)]


def _tally(outcomes: Sequence[Outcome], words: Wording, dry_run: bool) -> list[str]:
    states = Counter(outcome.state for outcome in outcomes)
    parts = [phrase(f"impact.count.{state}", count=count) for state, count in sorted(states.items(), reverse=True)]
    sentences = [words("impact.tally", total=len(outcomes), parts=parts)]
    if changed := sum(bool(outcome.before and outcome.after) for outcome in outcomes):
        sentences.append(words("impact.changed", count=changed))
    if failing := sum(outcome.fails for outcome in outcomes):
        sentences.append(words("impact.failing", count=failing))
    return [*sentences, words("impact.dry_run")] if dry_run else sentences
