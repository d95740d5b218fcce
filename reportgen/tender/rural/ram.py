"""What a ram changes in the tender: it takes the place of the pump, and of all that is electric."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core.formatting import decimals_for
from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.stages.rural.ram import Ram
from reportgen.tender.clause import Clause, clause
from reportgen.tender.plan import Plan
from reportgen.tender.questions import Question, ask, at_least, at_most
from reportgen.tender.requirements import Requirements, rounded


class Guarantee(NamedTuple):
    """For one ram, each rounded to three figures on the side that the design's own ram meets."""

    drive_flow: float
    surge_pressure: float
    test_pressure: float


def guarantee(results: Results, ram: Ram) -> Guarantee:
    units = results.project.project.units

    def up(value: float, kind: Kind) -> float:
        return rounded(value, kind, units, decimals_for(kind.shown(value, units), 3), math.ceil)

    return Guarantee(
        up(ram.cycle.drive_flow, Kind.FLOW),
        up(ram.greatest_pressure, Kind.PRESSURE),
        up(ram.test_pressure, Kind.PRESSURE),
    )


def amend(plan: Plan, results: Results, needs: Requirements) -> None:
    ram = results.subject(Ram)
    assert ram
    sets, figures, pipe = results.project.pumps.sets, guarantee(results, ram), ram.drive
    plan.add(
        clause("fall", level=Kind.LEVEL.maybe(results.project.pumps.level), fall=Kind.HEAD.of(ram.cycle.fall)),
        after="levels",
    )
    plan.drop("setting", "supply", "suction_gauge", "site_sheet")
    plan.drop_sections("mounting", "ancillaries")
    plan.replace_section("pump", _ram(results, needs, ram, figures))
    sizes = {"length": Kind.LENGTH.of(pipe.length), "pipe": pipe.description}
    drive = clause("drive_pipe", pressure=Kind.PRESSURE.of(figures.surge_pressure), **sizes)
    plan.add_section(
        "drive_pipe", (drive, clause("drive_laying"), clause("drive_intake"), clause("ram_base")), after="pump"
    )
    plan.replace(clause("spares", "ram"))
    plan.add(clause("ram_performance"), after="curves")
    plan.add(clause("ram_test", pressure=Kind.PRESSURE.of(figures.test_pressure)), after="works_test")
    plan.drop("curves", "works_test")

    plan.buy("drive_pipe", "drive_pipe", "length", pipe.length * sets, pipe=pipe.description)
    plan.buy("drive_intake", "drive_intake", "set", sets)
    plan.buy("tests", "ram_test", "set", sets, group="tests")


def _ram(results: Results, needs: Requirements, ram: Ram, figures: Guarantee) -> Iterator[Clause]:
    fall = Kind.HEAD.of(ram.cycle.fall)
    yield clause("pump_type", "ram" if ram.size_name else "ram_open", size=ram.size_name)
    yield clause("standard_product", years=results.project.tender.years_built)
    yield clause("ram_duty", flow=Kind.FLOW.of(needs.flow), head=Kind.HEAD.of(needs.head), fall=fall)
    yield clause("ram_water", flow=Kind.FLOW.of(figures.drive_flow))
    yield clause("ram_efficiency", value=Kind.RATIO.of(ram.settings.efficiency))
    yield clause("ram_body", pressure=Kind.PRESSURE.of(figures.surge_pressure))
    yield from (clause("ram_valves"), clause("air_chamber"))
    yield clause("ram_relief", pressure=Kind.PRESSURE.of(ram.relief_pressure))
    yield from (clause("nameplate", "ram"), clause("manuals"))


def questions(results: Results, needs: Requirements) -> Iterator[Question]:
    ram = results.subject(Ram)
    assert ram
    figures = guarantee(results, ram)
    yield at_least("ram_duty", "ram_delivery", Kind.FLOW, needs.flow)
    yield at_most("ram_water", "drive_flow", Kind.FLOW, figures.drive_flow)
    yield at_least("ram_efficiency", "ram_efficiency", Kind.RATIO, ram.settings.efficiency)
    yield ask("ram_valves", "beats", kind=Kind.NUMBER)
    yield at_least("ram_body", "ram_rating", Kind.PRESSURE, figures.surge_pressure)
    yield at_least("ram_test", "ram_test", Kind.PRESSURE, figures.test_pressure)
    yield ask("air_chamber", "air_chamber", kind=Kind.WATER_VOLUME)
    yield ask("drive_pipe", "drive_pipe", ram.drive.description)
