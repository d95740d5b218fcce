"""The commands `build` and `diff`."""

import sys
from contextlib import closing
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli.exits import BAD_INPUT, CHECK_FAILED, reporting_bad_input

if TYPE_CHECKING:
    from reportgen.jobs.projects import Options
    from reportgen.jobs.rebuilding.outcome import Outcome

_INTERRUPTED = 130


def build(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Project files, or folders of them.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="Each project gets a folder in here.")
    ] = Path("build"),
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Any of pdf, html, docx and xlsx.")
    ] = "pdf,html,docx,xlsx",
    language: Annotated[str | None, typer.Option(metavar="CODE", help="In place of project.language.")] = None,
    units: Annotated[str | None, typer.Option(metavar="si|us", help="In place of project.units.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Write even what is up to date.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write nothing, and show what would change.")] = False,
) -> None:
    """Write the documents of each project that is out of date."""
    from reportgen.cli.impact import progress_bar
    from reportgen.core.wording import Wording
    from reportgen.jobs.projects import Options, checked_display, checked_formats, find_projects
    from reportgen.jobs.rebuilding.batch import build_all

    with reporting_bad_input():
        wanted = checked_formats(formats.split(","), "--format")
        options = Options(output, wanted, checked_display(language, units), force, dry_run)
    found, outcomes = find_projects(paths, options), []
    total = len(found.jobs) + len(found.refused)
    bar = progress_bar(Wording(options.display.get("language", "en"), "si"), is_shown=total > 1)
    try:
        with bar, closing(build_all(found)) as ending:
            task = bar.add_task("", total=total)
            for outcome in ending:
                outcomes.append(outcome)
                bar.update(task, advance=1, refresh=True)
    except KeyboardInterrupt:
        print(f"Stopped after {len(outcomes)} of {total} projects. Build again to finish.", file=sys.stderr)
        raise typer.Exit(_INTERRUPTED) from None
    outcomes.sort(key=lambda outcome: outcome.path)
    _report(outcomes, options, is_one_file=total == 1 and not any(path.is_dir() for path in paths))
    # A fault in a shared catalog is said once, and not for each station.
    messages = [*found.notices, *(message for outcome in outcomes for message in outcome.messages)]
    for message in dict.fromkeys(messages):
        print(message, file=sys.stderr)
    if any(outcome.state == "error" for outcome in outcomes):
        raise typer.Exit(BAD_INPUT)
    raise typer.Exit(CHECK_FAILED if any(outcome.fails for outcome in outcomes) else 0)


def _report(outcomes: list["Outcome"], options: "Options", is_one_file: bool) -> None:
    from statistics import mode

    from reportgen.cli.impact import print_outcomes
    from reportgen.core.wording import Wording

    first = outcomes[0]
    if is_one_file and first.results and first.written:
        from reportgen.cli.terminal import print_verdict

        print_verdict(first.results)
        print(*(f"Wrote {file}" for file in first.written), sep="\n")
    elif not (is_one_file and first.state == "error"):
        language, units = mode([each.display for each in outcomes if each.after] or [first.display])
        print_outcomes(outcomes, Wording(language, units), options.dry_run)


def diff(
    old: Annotated[Path, typer.Argument(help="A results.json, a folder that holds one, or a project file.")],
    new: Annotated[Path, typer.Argument(help="Likewise.")],
    json: Annotated[bool, typer.Option("--json", help="Print every change as JSON, and nothing else.")] = False,
) -> None:
    """Show what changed between two results or projects, and why."""
    from reportgen.jobs.changes import compare_files

    with reporting_bad_input():
        comparison, words = compare_files(old, new)
    if json:
        print(dumps(comparison.published(), indent=2, ensure_ascii=False))
    else:
        from reportgen.cli.impact import print_comparison

        print_comparison(comparison, words)
    raise typer.Exit(CHECK_FAILED if comparison.new["status"] == "fail" else 0)
