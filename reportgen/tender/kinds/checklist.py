"""What a regulator asks of a sewage lift station, and where this design answers it."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Check, Status, worst
from reportgen.stages.kinds.wet_well import WetWell
from reportgen.stages.network.materials import SOLIDS
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender

_UNKNOWN = phrase("answer.unknown")


class Answer(NamedTuple):
    item: Phrase
    answer: Phrase
    # The design's checks of it, and the tender's clauses for it. With neither, it is left to the owner.
    checks: list[Check]
    clauses: list[str]

    @property
    def status(self) -> Status | None:
        found = [check.status for check in self.checks]
        if self.answer == _UNKNOWN:
            found.append("not_checked")
        return worst(found) if found else None


# Each item's checks and clauses, by their ids.
_ITEMS = {
    "flows": ("demand.flow sewage.firm_capacity", "arrangement"),
    "head": ("pump.duty pump.operating_region npsh.margin", "system_curves"),
    "solids": ("sewage.solids", "solids"),
    "starts": ("sump.starts sewage.fill_time", "motor_duty"),
    "controls": ("wet_well.alarm", "level_control level_backup"),
    "inlet": ("wet_well.inlet", ""),
    "structure": ("wet_well.flotation", "wet_well"),
    "ventilation": ("", "ventilation dry_well"),
    "hazard": ("", "hazardous_area"),
    "lifting": ("building.hoist", "guide_rails hoist"),
    "valves": ("pump.check_valve pump.isolating_valve", "valve_chamber"),
    "alarms": ("", "alarms"),
    "power": ("wet_well.storage", "generator bypass"),
    "flood": ("building.flood wet_well.top", ""),
    "velocity": ("sewage.scouring_velocity pipe.velocity", ""),
    "retention": ("sewage.retention_time", ""),
    "pressure": ("pipe.pressure surge.minimum_pressure surge.maximum_pressure surge.air_vessel", "pipes surge"),
    "air": ("profile.grade_line profile.ends profile.siphon profile.filling", "air_valves line_valves"),
    "thrust": ("thrust.block", "thrust_blocks"),
    "test": ("pipe.test_pressure", "pipe_test"),
    "discharge": ("", ""),
    "site": ("", ""),
}


def checklist(tender: Tender) -> Iterator[Answer]:
    results, well = tender.results, tender.results.subject(WetWell)
    assert well
    checks, said = results.checks, _figures(results, well)
    for item, (check_ids, clause_ids) in _ITEMS.items():
        yield Answer(
            item=phrase(f"checklist.{item}"),
            answer=said.get(item) or phrase(f"answer.{item}"),
            checks=[check for check in checks if check.id in check_ids.split()],
            clauses=[tender.numbers[id] for id in clause_ids.split() if id in tender.numbers],
        )


def _answer(key: str, **values: object) -> Phrase:
    return _UNKNOWN if None in values.values() else phrase(f"answer.{key}", **values)


def _figures(results: Results, well: WetWell) -> dict[str, Phrase]:
    project, sewage, levels, main = results.project, results.sewage, well.set_levels, results.pressure.highest_in_main
    assert sewage
    flow, level, states = Kind.FLOW.maybe, Kind.LEVEL.maybe, results.running.states
    fastest = max(state.pipes[pipe.name].velocity for state in states for pipe in results.pipework.mains)
    shortest = min((cycle.time for cycle in well.cycles if cycle.time), default=None)
    valves = [valve.kind for valve in results.long_section.valves]
    has_profile = all(pipe.profile for pipe in results.pipework.mains)
    stored = {
        "time": Kind.DURATION.maybe(well.emergency_time),
        "volume": Kind.WATER_VOLUME.maybe(well.emergency_volume),
    }
    floats = _answer("structure", factor=well.flotation_factor)
    is_dry = any(check.id == "wet_well.flotation" and check.status == "pass" for check in well.working.checks)
    return {
        "flows": _answer(
            "flows", flow=flow(project.design_flow), firm=flow(sewage.firm_capacity), pumps=project.pumps.described
        ),
        "head": _answer("head", head=Kind.HEAD.of(results.duty.state.head), count=len(results.running.points) or None),
        "solids": _answer("ground" if results.pump_type == "grinder" else "solids", size=Kind.DIAMETER.of(SOLIDS)),
        "starts": _answer("starts", time=Kind.MINUTES.maybe(shortest), fill=Kind.MINUTES.maybe(sewage.fill_time)),
        "controls": _answer("controls", stop=level(levels["stop"]), alarm=level(levels.get("alarm"))),
        "inlet": _answer("inlet", inlet=level(levels.get("inlet")), start=level(max(well.start_levels, default=None))),
        "structure": _answer("no_uplift") if is_dry and well.flotation_factor is None else floats,
        "ventilation": _answer(
            "ventilation", bore=Kind.DIAMETER.maybe(well.vent_bore), flow=Kind.AIR_FLOW.maybe(well.air_flow)
        ),
        "power": _answer("generator" if project.site.supply.generator else "power", **stored),
        "flood": _answer("flood", flood=level(project.site.flood_level), top=level(levels.get("top"))),
        "velocity": _answer(
            "velocity", least=Kind.VELOCITY.maybe(sewage.least_velocity), most=Kind.VELOCITY.of(fastest)
        ),
        "retention": _answer(
            "retention",
            time=Kind.DURATION.maybe(sewage.retention_time),
            main=Kind.DURATION.maybe(sewage.main_retention),
        ),
        "pressure": _answer(
            "pressure", pressure=Kind.PRESSURE.of(main.greatest_in_service), allowed=Kind.PRESSURE.maybe(main.allowed)
        ),
        "air": _answer("air", count=valves.count("air_valve") if has_profile else None),
        "test": _answer("test", pressure=Kind.PRESSURE.of(main.test)),
        "discharge": _answer("discharge", flow=flow(max(state.flow for state in states))),
    }
