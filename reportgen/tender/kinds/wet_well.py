"""What a wet well adds to the tender: its set points, and for sewage its alarms, air and safety."""

from collections.abc import Iterator

from reportgen.core.units import Kind
from reportgen.physics.kinds.wet_well import ENTERED_AIR_CHANGES
from reportgen.stages.kinds.wet_well import WetWell
from reportgen.stages.results import Results
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import AS_CLAUSE, Question, ask, at_least
from reportgen.tender.requirements import Requirements


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    well = results.subject(WetWell)
    assert well
    plan.add_section("wet_well", _clauses(results, well), after="ancillaries")
    # A workbook that was issued before these keys existed has no price for the items.
    if well.settings.describes_a_well:
        for id in ("level_control", "alarms", "ventilation", "bypass", "dry_well"):
            plan.buy(id, id, "set", 1)


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    well = results.subject(WetWell)
    if well and well.settings.describes_a_well:
        yield ask("level_backup", "level_sensors", AS_CLAUSE)
        yield ask("hazardous_area", "hazardous_area")
        yield ask("alarms", "telemetry", AS_CLAUSE)
        air_flow = well.air_flow and Kind.AIR_FLOW.or_more(well.air_flow)
        yield at_least("ventilation", "fan", Kind.AIR_FLOW, well.air_flow, air_flow)


def _clauses(results: Results, well: WetWell) -> Iterator[Clause]:
    levels = {name: Kind.LEVEL.of(level) for name, level in well.set_levels.items()}
    size = well.equipment_facts()["wet_well"] or Kind.AREA.maybe(well.settings.plan_area)
    if size:
        yield clause("wet_well", "sewage" if well.is_sewage else "", size=size, floor=levels["floor"])
    if well.start_levels:
        standby = "groups" if results.group_name else "standby"
        yield clause("set_points", standby if "standby" in levels else "", **levels)
    if not well.is_sewage:
        return
    yield from (clause("level_backup"), clause("alarms"))
    yield clause("hazardous_area", "nec" if results.project.site.supply.code == "NEC" else "")
    assert well.vent_bore
    air = {"bore": Kind.DIAMETER.or_more(well.vent_bore), "changes": ENTERED_AIR_CHANGES}
    if well.air_flow:
        yield clause("ventilation", value=Kind.AIR_FLOW.or_more(well.air_flow), **air)
    else:
        yield clause("ventilation", "open", **air)
    if not results.is_submerged:
        yield clause("dry_well")
    yield from (clause("valve_chamber"), clause("bypass"))
