"""What does an offer cost, on the basis that the tender's clause gives bidders?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.agreement import efficiencies_from_power
from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.units import Kind
from reportgen.core.working import Step, Working
from reportgen.evaluation.offer import Offer, as_printed
from reportgen.physics import economics as formulas
from reportgen.stages.network.costing import MOTOR_EFFICIENCY, present_worth
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender

# Power, head and efficiency may disagree this much from rounding alone.
_ROUNDED_POWER = 0.015


@dataclass(frozen=True)
class Basis:
    """The same for every offer, with the figures as the clause prints them."""

    # At one station.
    yearly_volume: float
    # Of all the pumps that the water passes through.
    head: float
    energy_price: float


@dataclass(frozen=True)
class Cost:
    pump_efficiency: float | None
    motor_efficiency: float | None
    # At one station.
    yearly_energy: float | None = None
    # At all stations.
    energy_worth: float | None = None
    evaluated: float | None = None
    steps: tuple[Step, ...] = ()

    @property
    def efficiency(self) -> float:
        return (self.pump_efficiency or 0) * (self.motor_efficiency or 0)


def basis_of(tender: Tender) -> Basis | None:
    """None where the tender compares prices alone."""
    project = tender.results.project
    economics = project.economics
    if not (economics.energy_price and economics.periods(0)) or "evaluation" not in tender.numbers:
        return None
    return Basis(
        as_printed(Kind.VOLUME, economics.yearly_volume(project.design_flow), tender.units),
        as_printed(Kind.HEAD, tender.requirements.station_head, tender.units),
        as_printed(Kind.MONEY, economics.energy_price, tender.units),
    )


def assumed_motor_efficiency(tender: Tender) -> float:
    """For a table with no such column: the least that the tender allows."""
    solar = tender.results.project.solar
    return solar.motor_efficiency if solar else tender.results.electrical.motor.efficiency or MOTOR_EFFICIENCY


def efficiency_by_power(curve: PumpCurve, flow: float) -> float | None:
    """What the curve's power implies at this flow, if that is clearly below the efficiency that it states."""
    stated, head, power = (part.at(flow) if part else None for part in (curve.efficiency, curve.head, curve.power))
    if not (stated and head and power) or curve.efficiency_from_power:
        return None
    ((_, implied),) = efficiencies_from_power(curve.head, [(flow, power)])
    return implied if implied < stated * (1 - _ROUNDED_POWER) else None


def cost_of(tender: Tender, basis: Basis | None, offer: Offer, run: Results | None) -> Cost:
    design, curve = tender.results, run.curve if run else None
    on_curve = curve.efficiency.at(tender.requirements.flow) if curve and curve.efficiency else None
    by_power = efficiency_by_power(curve, tender.requirements.flow) if curve else None
    # A bidder is held to the stated figure, and is given no credit that the curve does not bear out.
    pump = min(filter(None, (on_curve, by_power, offer.number("efficiency")))) if on_curve else None
    is_asked = "motor_efficiency" in offer.answers
    motor = offer.number("motor_efficiency") if is_asked else assumed_motor_efficiency(tender)
    if basis is None:
        return Cost(pump, motor, evaluated=offer.price)
    if not (pump and motor):
        return Cost(pump, motor)
    work, economics = Working(), design.project.economics
    step = work.about("evaluation")
    energy = step(
        formulas.OFFERED_ENERGY,
        density=design.conditions.density,
        yearly_volume=basis.yearly_volume,
        total_head=basis.head,
        pump_efficiency=pump,
        motor_efficiency=motor,
    )
    worth = step(
        formulas.ENERGY_WORTH,
        stations=design.project.project.stations,
        present_worth=present_worth(economics, step),
        energy_price=basis.energy_price,
        yearly_energy=energy,
    )
    total = offer.price and step(formulas.EVALUATED_COST, total_price=offer.price, energy_worth=worth)
    return Cost(pump, motor, energy, worth, total, work.record().steps)
