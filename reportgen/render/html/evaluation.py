"""The evaluation report."""

from functools import partial

from reportgen.evaluation import conclusions
from reportgen.evaluation.verdicts import Evaluation
from reportgen.render.figures.pumps.offers import MOST_CURVES, offers_figure
from reportgen.render.figures.style import drawn_in
from reportgen.render.html.pages import render_page

# The boxes of the design report's checks serve for these too.
_STYLES = {
    "compliant": "pass",
    "pass": "pass",
    "incomplete": "warn",
    "not_stated": "warn",
    "by_hand": "not_checked",
    "unreadable": "not_checked",
    "rejected": "fail",
    "fail": "fail",
}


def render_evaluation(evaluation: Evaluation) -> str:

    drawn = [(number, each) for number, each in enumerate(evaluation.assessments, 1) if each.run]
    batches = [drawn[at : at + MOST_CURVES] for at in range(0, len(drawn), MOST_CURVES)]
    results = evaluation.tender.results
    with drawn_in(results.project.project.colours):
        figures = [offers_figure(evaluation.tender, batch) for batch in batches]
    return render_page(
        evaluation.tender,
        "evaluation/evaluation.html",
        evaluation=evaluation,
        conclusion=conclusions.conclusion(evaluation),
        cautions=list(conclusions.cautions(evaluation)),
        method=list(conclusions.method(evaluation)),
        side_by_side=conclusions.side_by_side(evaluation),
        untested=conclusions.untested(evaluation),
        unasked=conclusions.unasked(evaluation),
        needed_motor=partial(conclusions.needed_motor, evaluation),
        figures=figures,
        styles=_STYLES,
    )
