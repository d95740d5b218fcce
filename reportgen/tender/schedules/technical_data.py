"""Schedule B of the tender: each requirement with its clause, for the bidder to answer."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.stages.network.materials import SOLIDS
from reportgen.stages.results import Results
from reportgen.tender import electrical
from reportgen.tender.clauses import flange_rating, pump_type
from reportgen.tender.questions import AS_CLAUSE, Choice, Question, ask, at_least, at_most, exactly
from reportgen.tender.requirements import HEAD_TOLERANCE, Requirements


def _flange_class(needs: Requirements, clause: str, id: str) -> Question:
    rating = needs.flange_class
    if rating is None:
        return ask(clause, id)
    return Question(
        id, clause, phrase("schedule.at_least", value=flange_rating(needs)), grade=("flange", f"PN {rating:g}")
    )


def _pump(results: Results, needs: Requirements) -> Iterator[Question]:
    (least, most) = results.project.criteria.region
    yield ask("pump_type", "pump_make")
    named = ask("pump_type", "pump_type", results.pump_type and pump_type(results))
    yield replace(named, expected=Choice("pump_type", results.pump_type) if results.pump_type else None)
    yield at_least("standard_product", "years_built", Kind.NUMBER, results.project.tender.years_built)
    yield exactly("duty", "flow", Kind.FLOW, needs.flow)
    least_head = needs.head * (1 - HEAD_TOLERANCE)
    yield Question("head", "duty", Kind.HEAD.of(needs.head), Kind.HEAD, least_head, is_printed=False)
    yield at_least("efficiency", "efficiency", Kind.RATIO, needs.efficiency)
    yield at_most("npshr", "npshr", Kind.HEAD, needs.npshr)
    yield at_most("speed", "speed", Kind.SPEED, needs.speed)
    yield ask("head_range", "head_range", needs.head_range and Kind.HEAD.span(*needs.head_range))
    yield ask("npshr_at_low_water", "npshr_at_low_water", AS_CLAUSE)
    yield Question("region", "region", Kind.RATIO.span(least, most), Kind.RATIO, least, most)
    # The published curve of a pump on a drive is not that at which it runs.
    if needs.shut_off_head and results.project.starter != "vfd":
        yield at_most("shut_off", "shut_off_head", Kind.HEAD, needs.shut_off_head)
    else:
        yield ask("curves", "shut_off_head", kind=Kind.HEAD)
    yield ask("curves", "impeller")
    yield at_least("casing", "casing_test", Kind.PRESSURE, needs.casing_test_pressure)
    if results.pump_type != "grinder":
        yield at_least("solids", "solids", Kind.DIAMETER, SOLIDS)
    yield _flange_class(needs, "flanges", "flanges")
    yield ask("materials", "materials", AS_CLAUSE)
    yield ask("seal", "seal", AS_CLAUSE)


def _others(results: Results, needs: Requirements) -> Iterator[Question]:
    yield exactly("pressure_gauge", "pressure_gauge", Kind.PRESSURE, needs.gauge_range)
    yield ask("pipes", "pipes", AS_CLAUSE)
    yield _flange_class(needs, "fittings", "valves")
    yield ask("control_valves", "control_valves")
    yield ask("surge", "surge")
    yield at_least("priming", "priming_flow", Kind.FLOW, needs.priming_flow)
    yield ask("hoist", "heaviest_part", kind=Kind.MASS)
    if needs.hoist:
        yield at_least("hoist", "hoist", Kind.MASS, needs.hoist)
    else:
        yield ask("hoist", "hoist", AS_CLAUSE, Kind.MASS)


def _terms(results: Results) -> Iterator[Question]:
    terms = results.project.tender
    yield Question("test_grade", "works_test", terms.test_grade, grade=("test_grade", terms.test_grade))
    yield at_least("validity", "validity", Kind.DAYS, terms.validity)
    yield at_most("delivery", "delivery", Kind.DAYS, terms.delivery)
    yield at_least("warranty", "warranty", terms.warranty_kind, terms.warranty)


def questions(results: Results, needs: Requirements) -> dict[str, Iterable[Question]]:
    """By group, all that may be asked. A scheme's questions follow the pump's, where the motor's would stand."""
    own = {
        subject: asked(results, needs)
        for subject in results.subjects_designed
        if (asked := subject.declares("tender", "questions"))
    }
    return {
        "pump": _pump(results, needs),
        **{subject.name: asked for subject, asked in own.items() if subject.is_scheme},
        "motor": electrical.motor_questions(results, needs) if results.motor else (),
        "panel": electrical.panel_questions(results, needs) if results.panel else (),
        "others": _others(results, needs),
        **{subject.name: asked for subject, asked in own.items() if not subject.is_scheme},
        "terms": _terms(results),
    }
