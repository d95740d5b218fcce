"""Schedule C of the tender: the sheet on which a set's test on site is recorded."""

from typing import NamedTuple

from markupsafe import Markup

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.site_test import TERMS
from reportgen.render.html.typeset import equation, symbol
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender
from reportgen.tender.schedules import site_test


class Reading(NamedTuple):
    name: Phrase
    symbol: Markup
    unit: str
    specified: str


def readings(tender: Tender) -> dict[str, list[Reading]]:
    needs, formatter = tender.requirements, tender.results.wording.formatter
    specified = {"flow": needs.flow, "head": needs.head} if tender.binds("duty") else {}

    def row(name: str) -> Reading:
        kind = TERMS[name].kind if name in TERMS else Kind[name.upper()]
        figure = formatter.number(specified[name], kind) if name in specified else ""
        letter = symbol(TERMS[name]) if name in TERMS else Markup()
        return Reading(phrase(f"site_sheet.{name}"), letter, formatter.unit(kind), figure)

    return {group: list(map(row, names)) for group, names in site_test.readings(tender.results.is_submerged).items()}


def formulas(results: Results) -> list[tuple[Phrase, Markup, Markup]]:
    """Each result's name, its formula, and the same for readings in the sheet's units."""
    formatter = results.wording.formatter
    return [
        (
            phrase(f"site_sheet.{rule.general.result.name}"),
            equation(rule.general, formatter),
            equation(rule.as_read, formatter, rule.factors),
        )
        for rule in site_test.rules(results.conditions.density, formatter.system, results.is_submerged)
    ]
