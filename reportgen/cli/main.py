"""The commands. Heavy modules are imported inside each, so that `--help` and `check` load only what they use."""

import atexit
import gc
import io
import sys
from json import dumps
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.catalog import catalog
from reportgen.cli.evaluate import evaluate
from reportgen.cli.exits import CHECK_FAILED, reporting_bad_input
from reportgen.cli.rebuilding import build, diff
from reportgen.core.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    epilog="Exit status: 0 when no check fails, 1 when one does, 2 for bad input.",
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"reportgen {__version__}")
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[bool, typer.Option("--version", help="Show the version.", callback=_show_version)] = False,
) -> None:
    """A pump station's design report and tender specification, from one project file."""
    # Imports and page layouts make many objects and free few, so most searches for cycles are time lost.
    # The collector's settings hold for a whole process, so only the command line may change them.
    gc.set_threshold(200_000, 20, 20)
    atexit.register(gc.freeze)
    # Windows gives a pipe a code page that lacks m³ and Thai.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


@app.command()
def new(
    file: Annotated[Path, typer.Argument(help="The project file to write. It is never overwritten.")],
    sample: Annotated[str, typer.Option(metavar="NAME", help="The sample to start from.")] = "starter",
) -> None:
    """Write a commented project file that builds as it stands."""
    from reportgen.jobs.samples import write_sample

    with reporting_bad_input():
        write_sample(sample, file)
    print(f"Wrote {file}. Edit it, then run: reportgen build {file}")


@app.command()
def check(
    project: Annotated[Path, typer.Argument(help="A project file.")],
    json: Annotated[bool, typer.Option("--json", help="Print the results as JSON, and nothing else.")] = False,
) -> None:
    """Calculate a project and print the verdict."""
    # It lays out no page, so an ordinary station ends before any search is needed.
    gc.set_threshold(1_000_000)
    from reportgen.project.loading import read_project
    from reportgen.stages.order import calculate
    from reportgen.tender.issue import issue

    with reporting_bad_input():
        results = calculate(read_project(project))
        notices = issue(results).notices
    for notice in notices:
        print(notice, file=sys.stderr)
    if json:
        sys.stdout.write(results.to_json())
    else:
        from reportgen.cli.terminal import print_verdict

        print_verdict(results)
    raise typer.Exit(CHECK_FAILED if results.status == "fail" else 0)


app.command()(build)
app.command()(diff)


@app.command()
def select(
    project: Annotated[Path, typer.Argument(help="A project file. Any model that it pins is set aside.")],
    catalog: Annotated[str | None, typer.Option(metavar="FILE", help="A pump file, or reference.")] = None,
    group: Annotated[str | None, typer.Option(metavar="NAME", help="The group of pumps. By default the first.")] = None,
    json: Annotated[bool, typer.Option("--json", help="Print the ranking as JSON, and nothing else.")] = False,
) -> None:
    """Rank a catalog's pumps for the station, and say why each of the rest is rejected."""
    from reportgen.core.wording import Wording
    from reportgen.project.loading import load_for_selection
    from reportgen.stages.order import rank_catalog

    with reporting_bad_input():
        loaded = load_for_selection(project, catalog, group)
        ranking = rank_catalog(loaded, group)
    words = Wording(loaded.project.language, loaded.project.units)
    if json:
        print(dumps(ranking.published(words), indent=2, ensure_ascii=False, allow_nan=False))
    else:
        from reportgen.cli.terminal import print_ranking

        print_ranking(ranking, words)
    raise typer.Exit(0 if ranking.candidates else CHECK_FAILED)


app.command()(catalog)
app.command()(evaluate)


@app.command()
def export(
    project: Annotated[Path, typer.Argument(help="A project file.")],
    file: Annotated[Path, typer.Argument(metavar="FILE.inp", help="The model to write.")],
) -> None:
    """Write the design point as an EPANET model."""
    from reportgen.jobs.epanet import write_epanet_model
    from reportgen.project.loading import read_project
    from reportgen.stages.order import calculate

    with reporting_bad_input():
        results = calculate(read_project(project))
        notes = write_epanet_model(results, file)
    print(f"Wrote {file}", *notes, sep="\n")
    raise typer.Exit(CHECK_FAILED if results.status == "fail" else 0)


@app.command("import")
def import_(
    model: Annotated[Path, typer.Argument(metavar="MODEL.inp", help="An EPANET model.")],
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.yaml", help="The project to write. It is never overwritten.")
    ],
    pump: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="A pump of the station. Give it once for each.")
    ] = None,
) -> None:
    """Write one station of an EPANET model as a project file, with its pump curves."""
    from reportgen.jobs.importing import import_model

    with reporting_bad_input():
        curves, notes = import_model(model, project, pump or ())
    print(f"Wrote {project} and {curves}", *notes, sep="\n")


@app.command()
def clauses(project: Annotated[Path, typer.Argument(help="A project file.")]) -> None:
    """List the tender's sections, clauses and bill items, with the ids by which the project file changes them."""
    from reportgen.project.loading import read_project
    from reportgen.render.clause_list import lines
    from reportgen.stages.order import calculate
    from reportgen.tender.issue import issue

    with reporting_bad_input():
        tender = issue(calculate(read_project(project)))
    print(*lines(tender), sep="\n")
    for notice in tender.notices:
        print(notice, file=sys.stderr)


@app.command()
def schema() -> None:
    """Print the JSON Schema of the project file, for editors."""
    from reportgen.project.schema import json_schema

    sys.stdout.write(json_schema())
