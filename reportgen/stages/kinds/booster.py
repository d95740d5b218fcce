"""What pressure does a booster leave in its supply, and what does it put on its zone?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.kinds import booster as formulas
from reportgen.project.topology import PUMPS, SOURCE
from reportgen.stages.kinds.pressure_vessel import Vessel, size_vessel
from reportgen.stages.results import Results
from reportgen.stages.stage import Facts, Json, Stage, note_defaults

_STATION = phrase("subject.station")


@dataclass(frozen=True)
class Booster(Stage):
    FOLLOWS = "npsh"

    # The lowest and the highest of each, by its words under [figure].
    pressures: dict[str, tuple[float, float]]
    # None where the source is open.
    supply_pressure: float | None
    # Of head, from the supply's lowest pressure to its highest.
    supply_swing: float
    # At the lowest outlet.
    no_flow_pressure: float | None
    vessel: Vessel | None

    def equipment_facts(self) -> Facts:
        if self.vessel is None:
            return {}
        band = Kind.PRESSURE.span(self.vessel.cut_in, self.vessel.cut_out)
        return {
            "pressure_vessel": phrase("common.then", first=Kind.WATER_VOLUME.or_more(self.vessel.volume), second=band)
        }

    def published(self) -> Json:
        vessel = self.vessel and {
            "cut_in_pa": self.vessel.cut_in,
            "cut_out_pa": self.vessel.cut_out,
            "drawdown_m3": self.vessel.drawdown,
            "volume_m3": self.vessel.volume,
        }
        pressures = {"supply_pressure_pa": self.supply_pressure, "no_flow_pressure_pa": self.no_flow_pressure}
        return {"booster": pressures | {"vessel": vessel}}


def design(results: Results) -> Booster:
    work, project, states = Working(), results.project, results.running.states
    weight, levels, pressures = results.conditions.unit_weight, results.installation.levels, {}
    supply = None
    if project.source.pressure.max > 0:
        at_inlet = [weight * (state.grades[SOURCE] - state.suction_loss - levels.pump) for state in states]
        pressures["supply"] = project.source.pressure.min, project.source.pressure.max
        pressures["pump_inlet"] = min(at_inlet), max(at_inlet)
        supply = _check_supply(work, results, min(at_inlet))
    start = levels.nodes[PUMPS].low
    if not results.is_submerged:
        delivered = [weight * (state.grades[PUMPS] - start) for state in states]
        pressures["delivery"] = min(delivered), max(delivered)
    no_flow = _no_flow_pressure(work, results)
    settings, band = project.pressure_vessel, results.running.band
    vessel = size_vessel(work, results, settings, band) if settings and band else None
    if vessel:
        pressures["vessel"] = vessel.cut_in, vessel.cut_out
    if no_flow is not None:
        pressures["no_flow"] = no_flow, no_flow
    swing = (project.source.pressure.max - project.source.pressure.min) / weight
    return Booster(work.record(), pressures, supply, swing, no_flow, vessel)


def _check_supply(work: Working, results: Results, at_inlet: float) -> float:
    """A backflow preventer is the customer's own, so the main's pressure is taken before it."""
    state = min(results.running.states, key=lambda each: each.grades[SOURCE] - each.suction_loss)
    left = work.about("supply")(
        formulas.SUPPLY_PRESSURE,
        source_pressure=state.source_pressure,
        density=results.conditions.density,
        source_level=state.source_level,
        pump_level=results.installation.levels.pump,
        suction_loss=state.suction_loss,
        fixed_loss=sum(pipe.aged.fixed_loss for pipe, _ in state.path if pipe.is_suction),
    )
    note_defaults(work, results.project, "criteria.supply_pressure")
    of, least = Kind.PRESSURE.of, results.project.criteria.supply_pressure
    if at_inlet < 0 < least:
        work.check("booster.supply", _STATION, "fail", of(at_inlet), of(0))
    else:
        status: Status = "pass" if not least or at_most(least, left) else "warn"
        work.check("booster.supply", _STATION, status, of(left), of(least))
    return left


def _no_flow_pressure(work: Working, results: Results) -> float | None:
    """pipe.pressure judges it, and outlet.pressure too where nothing stops the pumps."""
    project, shut_off = results.project, results.shut_off_head
    if shut_off is None:
        return None
    lowest = min(project.deliveries, key=lambda each: each.level.min)
    return work.about("no_flow", lowest.name)(
        formulas.NO_FLOW_PRESSURE,
        source_pressure=project.source.pressure.max,
        density=results.conditions.density,
        source_level=project.source.level.max,
        shut_off_head=shut_off * project.pumps.sharing_head(project.pumps.duty),
        outlet_level=lowest.level.min,
    )
