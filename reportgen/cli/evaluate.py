"""`reportgen evaluate`. Heavy modules are imported inside it, so that `--help` stays quick."""

import sys
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli.exits import CHECK_FAILED, reporting_bad_input

if TYPE_CHECKING:
    from reportgen.evaluation.verdicts import Evaluation


def evaluate(
    project: Annotated[Path, typer.Argument(help="The project file from which the tender was built.")],
    offers: Annotated[
        list[Path],
        typer.Argument(metavar="OFFERS...", help="A table of offers, returned workbooks, or a folder of them."),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The project gets a folder in here.")
    ] = Path("build"),
    json: Annotated[bool, typer.Option("--json", help="Print the ranking as JSON, and nothing else.")] = False,
) -> None:
    """Test bidders' offers against the tender, rank those that comply, and write the evaluation report."""
    from reportgen.jobs.offers import evaluate_offers, write_evaluation

    with reporting_bad_input():
        evaluation = evaluate_offers(project, offers)
        written, notices = write_evaluation(evaluation, output / project.stem)
    if json:
        print(dumps(evaluation.published(), indent=2, ensure_ascii=False, allow_nan=False))
        notices += [each.offer.unreadable for each in evaluation.unreadable]
    else:
        _print_ranking(evaluation)
        print(*(f"Wrote {file}" for file in written), sep="\n")
    for notice in notices:
        print(notice, file=sys.stderr)
    is_settled = evaluation.compliant and not evaluation.unreadable and evaluation.tender.results.status != "fail"
    raise typer.Exit(0 if is_settled else CHECK_FAILED)


def _print_ranking(evaluation: "Evaluation") -> None:
    from reportgen.core.units import Kind
    from reportgen.evaluation.conclusions import cautions, conclusion

    words = evaluation.tender.results.wording
    for number, each in enumerate(evaluation.assessments, 1):
        name = words("evaluation.offer_title", number=number, bidder=each.offer.bidder)
        facts = [each.offer.model, words.say(each.standing)]
        facts += [words.say(Kind.PRICE.of(round(each.cost.evaluated)))] if each.rank and each.cost.evaluated else []
        print(name, *filter(None, facts), sep="  |  ")
        for line in (*each.reasons, *each.remarks, *(check.message for check in each.troubles)):
            print(f"    {words.say(line)}")
    print("", *map(words.say, (conclusion(evaluation), *cautions(evaluation))), sep="\n")
