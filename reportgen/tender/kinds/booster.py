"""What a booster adds to the tender: its pressure switches, its backflow preventer and its vessel."""

from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.project.topology import PUMPS
from reportgen.stages.kinds.booster import Booster
from reportgen.stages.kinds.pressure_vessel import Vessel
from reportgen.stages.results import Results
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, at_least
from reportgen.tender.requirements import Requirements

# Above the highest pressure of normal running.
_TRIP = 1.1


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    booster = results.subject(Booster)
    assert booster
    plan.add_section("booster", _clauses(results, booster), after="ancillaries")
    if results.project.source.pressure.max > 0 and not results.sump:
        plan.replace(
            clause("by_others", "booster"), clause("setting", "fed", level=Kind.LEVEL.of(results.system.levels.pump))
        )
    if booster.vessel:
        plan.buy(
            "pressure_vessel", "pressure_vessel", "each", 1, volume=Kind.WATER_VOLUME.or_more(booster.vessel.volume)
        )


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    booster = results.subject(Booster)
    if booster and (vessel := booster.vessel):
        volume, rating = Kind.WATER_VOLUME.or_more(vessel.volume), Kind.PRESSURE.or_more(_rating(results, vessel))
        yield at_least("pressure_vessel", "vessel_volume", Kind.WATER_VOLUME, volume.value, volume)
        yield at_least("pressure_vessel", "vessel_rating", Kind.PRESSURE, rating.value, rating)
        if (head := vessel.shut_off_needed) > 0:
            yield at_least("cut_out_head", "cut_out_head", Kind.HEAD, head, Kind.HEAD.or_more(head))


def ratings(results: Results) -> list[tuple[float, float]]:
    booster = results.subject(Booster)
    return [(_rating(results, booster.vessel), booster.vessel.level)] if booster and booster.vessel else []


def _rating(results: Results, vessel: Vessel) -> float:
    """It must hold the pumps at shut-off, should the switch fail."""
    grade = results.system.shut_off_grade(results.shut_off_head)
    at_shut_off = 0 if grade is None else results.conditions.unit_weight * (grade - vessel.level)
    return max(at_shut_off, _TRIP**2 * vessel.cut_out)


def _clauses(results: Results, booster: Booster) -> Iterator[Clause]:
    of, pressures, vessel = Kind.PRESSURE.of, booster.pressures, booster.vessel
    if (inlet := pressures.get("pump_inlet")) and inlet[0] > 0:
        yield clause("low_suction", pressure=Kind.PRESSURE.or_less(inlet[0] / 2))
    if results.running.control == "drive" and not vessel and not results.system.free_outlets:
        yield clause("pressure_control", pressure=Kind.PRESSURE.or_more(_design_pressure(results)))
    if vessel:
        variant = "drive" if results.running.control == "drive" else ""
        yield clause("pressure_switch", variant, on=of(vessel.cut_in), off=of(vessel.cut_out))
        if vessel.shut_off_needed > 0:
            yield clause("cut_out_head", head=Kind.HEAD.or_more(vessel.shut_off_needed))
        volume, rating = Kind.WATER_VOLUME.or_more(vessel.volume), Kind.PRESSURE.or_more(_rating(results, vessel))
        values = {"volume": volume, "drawdown": Kind.WATER_VOLUME.of(vessel.drawdown), "rating": rating}
        yield clause("pressure_vessel", precharge=of(vessel.precharge), level=Kind.LEVEL.of(vessel.level), **values)
    if running := [pressures[name][1] for name in ("delivery", "vessel") if name in pressures]:
        yield clause("high_pressure", pressure=Kind.PRESSURE.or_more(_TRIP * max(running)))


def _design_pressure(results: Results) -> float:
    start = results.installation.levels.nodes[PUMPS].low
    return results.conditions.unit_weight * (results.duty.state.grades[PUMPS] - start)
