"""Which offers comply, and in what order?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.core.phrases import Phrase, phrase, without_group
from reportgen.core.units import Kind
from reportgen.core.working import Check
from reportgen.evaluation.answers import answer_findings, power_remarks
from reportgen.evaluation.cost import Basis, Cost, basis_of, cost_of
from reportgen.evaluation.curve import curve_findings
from reportgen.evaluation.low_prices import low_prices
from reportgen.evaluation.offer import Finding, Offer, not_stated
from reportgen.evaluation.solar import solar_findings
from reportgen.evaluation.station import new_troubles, run_in_station
from reportgen.stages.results import Results
from reportgen.stages.stage import Json
from reportgen.tender.issue import Tender

# `incomplete` breaks no clause that could be tested, but leaves something unstated.
Verdict = Literal["compliant", "incomplete", "rejected", "unreadable"]
_ORDER = ("compliant", "incomplete", "rejected", "unreadable")
# A stated efficiency may be this far above the curve's from rounding alone.
_ROUNDING = 0.005
_MOST_BLANKS_APART = 3
_MINOR = ("motor_make", "solar_motor_make", "module_make", "controller_make", "gate_make", "impeller")


@dataclass(frozen=True)
class Assessment:
    offer: Offer
    verdict: Verdict
    # In the order of the clauses.
    findings: tuple[Finding, ...] = ()
    reasons: tuple[Phrase, ...] = ()
    cost: Cost = Cost(None, None)  # noqa: RUF009
    # The station with this pump in it.
    run: Results | None = None
    # For the buyer to weigh. No clause rejects an offer for these.
    remarks: tuple[Phrase, ...] = ()
    troubles: tuple[Check, ...] = ()
    # Among the compliant offers; equal offers share one.
    rank: int | None = None
    low_prices: tuple[Phrase, ...] = ()

    @property
    def open_points(self) -> list[Finding]:
        """What only the buyer can judge. They no longer matter once an offer is rejected."""
        return [each for each in self.findings if each.outcome == "by_hand" and self.verdict != "rejected"]

    @property
    def standing(self) -> Phrase:
        if self.verdict == "compliant" and self.open_points:
            return phrase("evaluation.subject_to", count=len(self.open_points))
        return phrase(f"evaluation.verdict.{self.verdict}")


@dataclass(frozen=True)
class Evaluation:
    tender: Tender
    basis: Basis | None
    # The best first.
    assessments: tuple[Assessment, ...]
    # On the files as a whole.
    notes: tuple[Phrase, ...]

    @property
    def compliant(self) -> list[Assessment]:
        return [each for each in self.assessments if each.verdict == "compliant"]

    @property
    def unreadable(self) -> list[Assessment]:
        return [each for each in self.assessments if each.verdict == "unreadable"]

    def open_points(self, each: Assessment) -> list[Phrase]:
        return [
            _cited(
                self.tender,
                point,
                phrase(
                    f"evaluation.open.{'blank' if point.offered is None else 'answer'}",
                    name=point.name,
                    offered=point.offered,
                ),
            )
            for point in each.open_points
        ]

    def questions(self, each: Assessment) -> list[Phrase]:
        """To send to the bidder. None invites a change to the offer, or tells of another bidder's price."""
        if each.verdict not in ("compliant", "incomplete"):
            return []
        unstated = (point for point in each.findings if point.outcome == "not_stated" or point.is_to_be_asked)
        asked = [_cited(self.tender, point, phrase("evaluation.ask.state", name=point.name)) for point in unstated]
        for low in each.low_prices:
            item = {key: low.values[key] for key in ("item", "description") if key in low.values}
            asked.append(phrase("evaluation.ask.item" if item else "evaluation.ask.total", **item))
        return asked

    @property
    def tested(self) -> set[str]:
        """The clauses on which every compliant offer, or failing that every offer with a curve, was tested."""
        judged = self.compliant or [each for each in self.assessments if each.run]
        tested = [{finding.clause for finding in each.findings if finding.outcome != "by_hand"} for each in judged]
        return set.intersection(*tested) if tested else set()

    def published(self) -> Json:
        """What `reportgen evaluate --json` prints."""
        words, tested = self.tender.results.wording, self.tested
        return {
            "ranked_by": "price_and_energy" if self.basis else "price",
            "currency": self.tender.results.project.economics.currency,
            "offers": [
                {
                    "bidder": each.offer.bidder,
                    "model": each.offer.model,
                    "file": each.offer.file,
                    "compliant": each.verdict == "compliant",
                    "verdict": each.verdict,
                    "rank": each.rank,
                    "reasons": [words.say(reason) for reason in each.reasons],
                    "open_points": [words.say(point) for point in self.open_points(each)],
                    "questions": [words.say(question) for question in self.questions(each)],
                    "remarks": [words.say(remark) for remark in (*each.remarks, *(c.message for c in each.troubles))],
                    "total_price": each.offer.price,
                    "yearly_energy_kwh": each.cost.yearly_energy,
                    "energy_cost": each.cost.energy_worth,
                    "evaluated_cost": each.cost.evaluated,
                }
                for each in self.assessments
            ],
            "clauses_not_tested": [number for id, number in self.tender.numbers.items() if id not in tested],
            "notes": [words.say(note) for note in self.notes],
        }


def evaluate(tender: Tender, offers: Sequence[Offer], notes: Sequence[Phrase] = ()) -> Evaluation:
    basis = basis_of(tender)
    found = sorted((_assess(tender, basis, offer, offers) for offer in offers), key=_standing)
    standings = [_standing(each) for each in found]
    ranked = [
        replace(each, rank=standings.index(standing) + 1) if each.verdict == "compliant" else each
        for each, standing in zip(found, standings, strict=True)
    ]
    return Evaluation(tender, basis, tuple(ranked), tuple(notes))


def _standing(each: Assessment) -> tuple[int, float, float]:
    cost = each.cost.evaluated
    return _ORDER.index(each.verdict), round(cost, 2) if cost else float("inf"), -round(each.cost.efficiency, 6)


def _assess(tender: Tender, basis: Basis | None, offer: Offer, offers: Sequence[Offer]) -> Assessment:
    if offer.unreadable:
        return Assessment(
            offer, "unreadable", reasons=(phrase("evaluation.reason.unreadable", fault=offer.unreadable),)
        )
    # The reader draws a likely curve through a single point, but the bidder has promised none.
    curve = offer.curve if offer.curve and offer.curve.completed_from != 1 else None
    run = run_in_station(tender, offer, curve) if curve else None
    cost = cost_of(tender, basis, offer, run)
    findings = [*curve_findings(tender, run), *solar_findings(tender, offer, run)] if run else []
    findings += [*answer_findings(tender, offer, run), *offer.findings]
    if run is None and all(finding.clause != "curves" for finding in offer.findings):
        findings.append(not_stated("curves", phrase("evaluation.test.curve"), phrase("schedule.as_clause")))
    if cost.evaluated is None and not any(finding.reason for finding in findings):
        # The project dropped or reworded the clause that asks for an efficiency, but its energy is still costed.
        findings.append(not_stated("evaluation", phrase("evaluation.test.efficiencies"), phrase("schedule.state")))
    places = {id: at for at, id in enumerate(tender.numbers)}
    findings.sort(key=lambda finding: places.get(finding.clause, len(places)))
    findings, low = _with_minor_blanks(findings), tuple(low_prices(tender, offer, offers))
    outcomes = {finding.outcome for finding in findings}
    return Assessment(
        offer=offer,
        verdict="rejected" if "fail" in outcomes else "incomplete" if "not_stated" in outcomes else "compliant",
        findings=tuple(findings),
        reasons=tuple(_reasons(tender, findings)),
        cost=cost,
        run=run,
        low_prices=low,
        remarks=(*low, *offer.remarks, *_remarks(offer, cost), *power_remarks(tender, offer, run)),
        troubles=tuple(new_troubles(tender.results, run)) if run and "fail" not in outcomes else (),
    )


def _with_minor_blanks(findings: list[Finding]) -> list[Finding]:
    """A few names that are left blank change neither the price nor the duty, and so can be asked for."""
    blank = [each for each in findings if each.outcome == "not_stated"]
    minor = [each for each in blank if without_group(each.name.key).removeprefix("schedule.") in _MINOR]
    minor = minor if len(minor) <= _MOST_BLANKS_APART else []
    return [
        replace(each, outcome="by_hand", reason=None, is_to_be_asked=True) if each in minor else each
        for each in findings
    ]


def _cited(tender: Tender, finding: Finding, words: Phrase) -> Phrase:
    number = tender.numbers.get(finding.clause)
    return phrase("evaluation.reason.cited", clause=number, reason=words) if number else words


def _reasons(tender: Tender, findings: list[Finding]) -> Iterator[Phrase]:
    """What fails comes first. Many lines left blank in Schedule B make one reason."""
    blank = [each for each in findings if each.outcome == "not_stated" and each.offered is None]
    blank = [each for each in blank if each.name.key.startswith("schedule.")]
    joined = blank if len(blank) > _MOST_BLANKS_APART else []
    for finding in sorted(findings, key=lambda finding: finding.outcome != "fail"):
        if finding.reason and finding not in joined:
            yield _cited(tender, finding, finding.reason)
    if joined:
        clauses = list(dict.fromkeys(tender.numbers[each.clause] for each in joined))
        yield phrase("evaluation.reason.blank_lines", count=len(joined), clauses=clauses)


def _remarks(offer: Offer, cost: Cost) -> Iterator[Phrase]:
    stated, used = offer.number("efficiency"), cost.pump_efficiency
    if stated and used and stated - used > _ROUNDING:
        yield phrase("evaluation.remark.efficiency", stated=Kind.RATIO.of(stated), curve=Kind.RATIO.of(used))
