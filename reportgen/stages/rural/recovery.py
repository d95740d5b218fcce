"""What power could a turbine recover at an outlet with head to spare, and what valve would otherwise waste it?"""

from dataclasses import dataclass, replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.rural import recovery as formulas
from reportgen.project.sections.rural.recovery import Recovery as Settings
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.outlets import Served
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

# A valve or a turbine loses this much even when it is wide open.
_LEAST_SURPLUS = 1.0


@dataclass(frozen=True)
class Site:
    """One outlet, at the design point. Its valve is sized for its least surplus head."""

    name: str
    flow: float
    head: float
    wasted_power: float
    power: float
    flow_coefficient: float
    cavitation_index: float
    energy: float | None
    value: float | None


@dataclass(frozen=True)
class Recovery(Stage):
    LIMITS = ("recovery",)
    FOLLOWS = "energy"

    settings: Settings
    sites: tuple[Site, ...]

    @property
    def power(self) -> float:
        return float(sum(site.power for site in self.sites))

    def equipment_facts(self) -> Facts:
        value = phrase("summary.recovery_value", power=Kind.ELECTRIC_POWER.of(self.power), count=len(self.sites))
        return {"recovery": value if self.sites else None}

    def published(self) -> Json:
        outlets = {
            site.name: {
                "flow_m3_s": site.flow,
                "net_head_m": site.head,
                "wasted_power_w": site.wasted_power,
                "power_w": site.power,
                "yearly_energy_kwh": site.energy,
                "valve_kv_m3_h": site.flow_coefficient,
                "cavitation_index": site.cavitation_index,
            }
            for site in self.sites
        }
        return {"energy_recovery": {"power_w": self.power, "outlets": outlets}}


def design(results: Results) -> Recovery:
    project, system, outlets = results.project, results.system, results.outlets
    settings = project.energy_recovery
    assert settings
    work, sites = Working(), []
    note_defaults(work, project, "energy_recovery.efficiency", "energy_recovery.cavitation_index")
    least = {each.outlet.name: _at_its_least(system, each) for each in outlets.served}
    spare = [each for each in outlets.served if at_most(_LEAST_SURPLUS, least[each.outlet.name].surplus_head)]
    wanted = [each for each in outlets.served if each.outlet.name in settings.outlets] or spare
    for each in wanted:
        name = each.outlet.name
        work.check_at_least("recovery.surplus", name, Kind.HEAD, least[name].surplus_head, _LEAST_SURPLUS, "warn")
        if each in spare:
            sites.append(_site(work, results, settings, each, least[name]))
    if not wanted:
        work.check(
            "recovery.surplus", phrase("subject.station"), "warn", None, Kind.HEAD.of(_LEAST_SURPLUS), says="none"
        )
    return Recovery(work.record(), settings, tuple(sites))


def _at_its_least(system: System, served: Served) -> Served:
    """The design point has the outlets high and the pipes aged, which may leave more to spare than other corners."""
    outlet, waterway = served.outlet, system.waterway
    others = [
        replace(
            served,
            needed_grade=system.needed_grade(outlet, corner),
            grade=system.at(corner, waterway.design_flow).grades[outlet.name],
        )
        for corner in system.corners()[1:]
        if outlet.flow and corner.pumps_running == waterway.pumps.duty
    ]
    return min([served, *others], key=lambda each: round(each.surplus_head, 6))


def _site(work: Working, results: Results, settings: Settings, served: Served, least: Served) -> Site:
    name, flow, liquid, economics = served.outlet.name, served.flow, results.conditions, results.project.economics
    step = work.about(f"recovery.{name}", name)
    head = step(formulas.SURPLUS_HEAD, grade_level=served.grade, needed_level=served.needed_grade)
    wasted = step(formulas.WASTED_POWER, density=liquid.density, flow=flow, surplus_head=head)
    power = step(formulas.RECOVERED_POWER, turbine_efficiency=settings.efficiency, wasted_power=wasted)
    hours, energy, value = (
        economics.hours_per_year if settings.hours_per_year is None else settings.hours_per_year,
        None,
        None,
    )
    if hours is not None:
        energy = step(formulas.RECOVERED_ENERGY, recovered_power=power, hours=hours)
        if economics.energy_price is not None:
            value = step(formulas.RECOVERED_VALUE, energy_price=economics.energy_price, recovered_energy=energy)
    index = step(
        formulas.CAVITATION_INDEX,
        atmospheric_pressure=liquid.atmospheric_pressure,
        outlet_pressure=served.outlet.pressure.max,
        vapour_pressure=liquid.vapour_pressure,
        density=liquid.density,
        surplus_head=head,
    )
    # The valve must pass the whole flow even when it has least head to do so.
    least_head = head
    if least is not served:
        step = work.about(
            f"recovery.{name}.least", phrase("common.then", first=name, second=phrase("subject.least_surplus"))
        )
        least_head = step(formulas.SURPLUS_HEAD, grade_level=least.grade, needed_level=least.needed_grade)
    coefficient = step(formulas.VALVE_COEFFICIENT, flow=flow, surplus_head=least_head)
    work.check_at_least("recovery.cavitation", name, Kind.NUMBER, index, settings.cavitation_index, "warn")
    return Site(name, flow, head, wasted, power, coefficient, index, energy, value)
