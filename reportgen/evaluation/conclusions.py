"""What the purchaser is told of the offers as a whole, and of how they were compared."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from reportgen.core.phrases import Phrase, Text, phrase
from reportgen.core.units import Kind
from reportgen.evaluation.cost import assumed_motor_efficiency
from reportgen.evaluation.from_table import heading_of
from reportgen.evaluation.offer import Finding, Offer
from reportgen.evaluation.verdicts import Assessment, Evaluation
from reportgen.tender.clause import exact_share


def conclusion(evaluation: Evaluation) -> Phrase:
    best = [each for each in evaluation.compliant if each.rank == 1]
    if not best:
        return phrase("evaluation.none_complies")
    cost = _money(evaluation, round(best[0].cost.evaluated or 0, 0 if evaluation.basis else 2))
    key = "evaluation.best" if len(best) == 1 else "evaluation.tie"
    return phrase(key, bidders=_bidders(best), cost=cost)


def cautions(evaluation: Evaluation) -> Iterator[Phrase]:
    """What the buyer must know before relying on the ranking."""
    tender = evaluation.tender
    if tender.results.status == "fail":
        yield phrase("cover.draft")
    if unread := [_unread_name(each.offer) for each in evaluation.unreadable]:
        yield phrase("evaluation.caution.unread", files=unread)
    if low := _bidders(each for each in evaluation.assessments if each.low_prices and each.verdict != "rejected"):
        yield phrase("evaluation.caution.low", bidders=low)
    if len(currencies := sorted({each.offer.currency for each in evaluation.assessments if each.offer.currency})) > 1:
        yield phrase("evaluation.caution.currencies", currencies=currencies)
    for each in (each for each in evaluation.compliant if each.rank == 1 and each.open_points):
        yield phrase("evaluation.caution.open", bidder=each.offer.bidder, count=len(each.open_points))
    least = min((each.cost.evaluated or 0 for each in evaluation.compliant), default=None)
    incomplete = [each for each in evaluation.assessments if each.verdict == "incomplete"]
    if least and (cheaper := _bidders(each for each in incomplete if (each.cost.evaluated or least) < least)):
        yield phrase("evaluation.caution.cheaper", bidders=cheaper)
    for each in evaluation.compliant:
        if failed := [phrase(f"check_name.{check.id}") for check in each.troubles if check.status == "fail"]:
            yield phrase("evaluation.caution.trouble", bidder=each.offer.bidder, checks=list(dict.fromkeys(failed)))
    if to_weigh := _bidders(each for each in evaluation.compliant if each.remarks or each.troubles):
        yield phrase("evaluation.caution.remarks", bidders=to_weigh)
    counts = Counter(each.offer.bidder for each in evaluation.assessments)
    if several := [bidder for bidder, count in counts.items() if count > 1]:
        yield phrase("evaluation.caution.several", bidders=several)
    if others := [each.group_name for each in tender.results.other_groups]:
        yield phrase("evaluation.caution.groups", first=tender.results.group_name, others=others)
    if unasked(evaluation):
        yield phrase("evaluation.caution.unasked")
    if any(each.offer.set_price for each in evaluation.assessments):
        yield phrase("evaluation.caution.set_price", sets=tender.results.project.sets)
    if own := [number for id, number in tender.numbers.items() if id in tender.own]:
        yield phrase("evaluation.caution.own", clauses=own, count=len(own))
    if not tender.binds("evaluation"):
        yield phrase("evaluation.caution.own_basis" if "evaluation" in tender.own else "evaluation.caution.no_basis")
    yield from evaluation.notes


def _unread_name(offer: Offer) -> Text:
    return offer.file if offer.bidder == offer.file else phrase("common.titled", title=offer.file, subject=offer.bidder)


def _bidders(assessments: Iterable[Assessment]) -> list[str]:
    return list(dict.fromkeys(each.offer.bidder for each in assessments))


def _money(evaluation: Evaluation, amount: float, kind: Kind = Kind.PRICE) -> object:
    currency = evaluation.tender.results.project.economics.currency
    return phrase("report.money", amount=kind.of(amount), currency=currency) if currency else kind.of(amount)


def method(evaluation: Evaluation) -> Iterator[Phrase]:
    tender, basis = evaluation.tender, evaluation.basis
    project, offers = tender.results.project, [each.offer for each in evaluation.assessments if each.run]
    if tender.binds("evaluation"):
        yield phrase(f"evaluation.method.{'with_energy' if basis else 'price'}", clause=tender.numbers["evaluation"])
    if any(offer.set_price for offer in offers):
        counts = {
            "duty": project.pumps.station_duty,
            "standby": project.pumps.station_sets - project.pumps.station_duty,
            "stations": project.project.stations,
        }
        yield phrase("evaluation.method.set_price", sets=tender.results.project.sets, **counts)
    elif any(offer.price and not offer.unit_prices for offer in offers):
        yield phrase("evaluation.method.total_price")
    if any(offer.unit_prices for offer in offers):
        yield phrase("evaluation.method.unit_prices")
    if basis:
        yield phrase(
            "evaluation.method.energy",
            volume=Kind.VOLUME.of(basis.yearly_volume),
            stations=project.project.stations,
            head=Kind.HEAD.of(basis.head),
            price=_money(evaluation, basis.energy_price, Kind.MONEY),
            years=project.economics.years,
            rate=exact_share(tender.results, project.economics.discount_rate),
        )
    yield phrase("evaluation.method.efficiency")
    if any("motor_efficiency" not in offer.answers for offer in offers):
        yield phrase("evaluation.method.motor", efficiency=Kind.RATIO.of(assumed_motor_efficiency(tender)))
    yield phrase("evaluation.method.on_a_drive" if project.starter == "vfd" else "evaluation.method.as_offered")


def untested(evaluation: Evaluation) -> list[tuple[Text, list[Text], list[Text]]]:
    """Each section's title, the numbers of its clauses that were tested, and those of the rest."""
    tested, rows = evaluation.tested, []
    for sections in evaluation.tender.parts.values():
        for name, clauses in sections.items():
            runs: dict[bool, list[Text]] = {True: [], False: []}
            for is_tested, run in groupby(clauses, lambda clause: clause.id in tested):
                numbers = [clause.number for clause in run]
                runs[is_tested] += (
                    [phrase("common.range", low=numbers[0], high=numbers[-1])] if numbers[2:] else numbers
                )
            title: Text = phrase(f"tender.section.{name}")
            rows.append((title, runs[True], runs[False]))
    return rows


def side_by_side(evaluation: Evaluation) -> list[tuple[Finding, list[Finding | None]]]:
    """Each line that any offer was tested on, with each offer's own finding there."""
    words, places = evaluation.tender.results.wording, list(evaluation.tender.numbers)
    own = [{(each.clause, words.say(each.name)): each for each in offer.findings} for offer in evaluation.assessments]
    lines = {key: finding for findings in own for key, finding in findings.items()}
    in_order = sorted(lines, key=lambda key: places.index(key[0]) if key[0] in places else len(places))
    return [(lines[key], [findings.get(key) for findings in own]) for key in in_order]


def unasked(evaluation: Evaluation) -> list[tuple[str, Phrase, object, str]]:
    """The tender's limits for which a table had no column, each with the heading that would have it tested."""
    tender, offers = evaluation.tender, [each.offer for each in evaluation.assessments if not each.offer.unreadable]
    rows = []
    for question in sorted(tender.questions, key=lambda each: list(tender.numbers).index(each.clause)):
        heading = heading_of(question)
        if heading and question.has_limit and any(question.id not in offer.answers for offer in offers):
            unit = question.kind and question.kind.unit(tender.units)
            title = f"{heading} ({unit})" if unit else heading
            rows.append((tender.numbers[question.clause], question.name, question.required, title))
    return rows


def needed_motor(evaluation: Evaluation, each: Assessment) -> Phrase | None:
    """For an offer that names no motor."""
    demand = each.run.motor.demand if each.run and each.run.motor and "motor_output" not in each.offer.answers else None
    if not (demand and demand.required_power and evaluation.tender.binds("motor_margin")):
        return None
    clause = evaluation.tender.numbers["motor_margin"]
    return phrase("evaluation.needed_motor", power=Kind.POWER.of(demand.required_power), clause=clause)
