"""Schedule C of the tender: the sheet on which a set's test on site is recorded."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.site_test import TERMS
from reportgen.render.html.typeset import equation, symbol
from reportgen.stages.results import Results
from reportgen.tender.issue import outline
from reportgen.tender.schedules import site_test


class Reading(NamedTuple):
    name: Phrase
    symbol: Markup
    unit: str
    specified: str


def readings(results: Results) -> dict[str, list[Reading]]:
    """What is read, and what is worked out from it."""
    needs, tender, formatter = results.requirements, outline(results), results.wording.formatter
    binding = tender.numbers.keys() - tender.own
    specified = {"flow": needs.flow, "head": needs.head} if "duty" in binding else {}
    kinds = {"speed": Kind.SPEED, "voltage": Kind.VOLTAGE, "current": Kind.CURRENT}

    def rows(*names: str) -> Iterator[Reading]:
        for name in names:
            kind = TERMS[name].kind if name in TERMS else kinds[name]
            figure = formatter.number(specified[name], kind) if name in specified else ""
            letter = symbol(TERMS[name]) if name in TERMS else Markup()
            yield Reading(phrase(f"site_sheet.{name}"), letter, formatter.unit(kind), figure)

    if needs.is_submerged:
        gauges, worked = ["height_above_water", "discharge_bore"], ["riser_loss"]
    else:
        gauges, worked = ["suction_pressure", "gauge_height", "discharge_bore", "suction_bore"], ["suction_velocity"]
    return {
        "read": list(rows("flow", "discharge_pressure", *gauges, *kinds, "input_power")),
        "worked": list(rows("discharge_velocity", *worked, "head", "overall_efficiency")),
    }


def formulas(results: Results) -> list[tuple[Phrase, Markup, Markup]]:
    """Each result's name, its formula, and the same for readings in the sheet's units."""
    formatter = results.wording.formatter
    return [
        (
            phrase(f"site_sheet.{rule.general.result.name}"),
            equation(rule.general, formatter),
            equation(rule.as_read, formatter, rule.factors),
        )
        for rule in site_test.rules(results.conditions.density, formatter.system, results.requirements.is_submerged)
    ]
