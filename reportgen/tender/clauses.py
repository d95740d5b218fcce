"""The tender's clauses: which apply, and with what figures. Their words are under [clause]."""

from collections.abc import Callable, Iterator

from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.project.sections.surge import Surge as SurgeSettings
from reportgen.stages.network.materials import SOLIDS
from reportgen.stages.pumps.npsh import PRIMING_TIME
from reportgen.stages.results import Results
from reportgen.tender.clause import Clause, clause, exact_share, figure, for_type
from reportgen.tender.plan import Section
from reportgen.tender.quantities import lacks_own_valves
from reportgen.tender.requirements import FLANGE_CLASSES, HEAD_TOLERANCE, Requirements

_CONSTRUCTION = {
    None: (),
    "end_suction": ("construction",),
    "split_case": ("construction",),
    "multistage": ("construction",),
    "vertical_turbine": ("construction", "column", "critical_speed"),
    "axial": ("construction", "column", "critical_speed"),
    "submersible": (),
    "grinder": (),
    "borehole": ("construction", "borehole_fit"),
}
_MOUNTING = {
    None: ("coupling", "bedplate", "guide_rails"),
    "vertical_turbine": ("discharge_head", "coupling", "thrust_bearing"),
    "axial": ("discharge_head", "coupling", "thrust_bearing"),
    "submersible": ("guide_rails",),
    "grinder": ("guide_rails",),
    "borehole": ("coupling", "well_head", "suspension"),
}


def _scope(results: Results, needs: Requirements) -> Iterator[Clause]:
    project, sets = results.project, results.project.pumps.station_sets
    yield clause("scope", sets=project.sets, stations=project.project.stations, name=project.project.name)
    yield clause(
        "arrangement",
        "one" if sets == 1 else "groups" if project.pumps.groups else "",
        pumps=project.pumps.described,
        sets=sets,
    )
    yield from (clause("complete"), for_type(results, "by_others"))
    if project.tender.quantities:
        yield clause("quantities")


def _site(results: Results, needs: Requirements) -> Iterator[Clause]:
    project, liquid = results.project, results.conditions
    site, source, outlet = project.site, project.source, results.duty.state.outlet
    yield clause(
        "site", altitude=Kind.LENGTH.of(site.altitude), temperature=Kind.TEMPERATURE.of(site.ambient_temperature)
    )
    yield clause(
        "liquid",
        "other" if project.fluid.gives("density", "viscosity", "vapour_pressure") else project.fluid.type,
        temperature=Kind.TEMPERATURE.of(liquid.temperature),
        density=Kind.DENSITY.of(liquid.density),
        viscosity=Kind.VISCOSITY.of(liquid.viscosity),
        vapour_pressure=Kind.PRESSURE.of(liquid.vapour_pressure),
    )
    yield clause(
        "levels",
        source=Kind.LEVEL.span(project.low_water, source.level.max),
        outlet=Kind.LEVEL.span(outlet.level.min, outlet.level.max),
    )
    pressures = {"source": source.pressure, "outlet": outlet.pressure}
    if any(each.min or each.max for each in pressures.values()):
        yield clause("pressures", **{name: Kind.PRESSURE.span(each.min, each.max) for name, each in pressures.items()})
    if results.npsh and (lift := results.npsh.lift) is not None:
        level = Kind.LEVEL.maybe(project.pumps.level)
        variant = "lift" if lift > 0 else "submerged" if results.is_submerged else "flooded"
        yield clause("setting", variant, level=level, height=Kind.HEAD.of(abs(lift)))
    yield clause("supply", "" if site.supply.voltage else "open", supply=site.supply.described)


def pump_type(results: Results) -> Phrase:
    return phrase(f"pump_type.{results.pump_type or 'any'}")


def flange_rating(needs: Requirements) -> Phrase:
    bars = needs.flange_class or 0
    return phrase("tender.rating", rating=bars, psi=FLANGE_CLASSES.get(bars))


def _pump(results: Results, needs: Requirements) -> Iterator[Clause]:
    project = results.project
    yield clause(
        "pump_type",
        "either" if results.pump_type is None else "stages" if needs.is_single_stage else "",
        type=pump_type(results),
    )
    yield clause("standard_product", years=project.tender.years_built)
    yield clause(
        "duty", flow=Kind.FLOW.of(needs.flow), head=Kind.HEAD.of(needs.head), tolerance=Kind.RATIO.of(HEAD_TOLERANCE)
    )
    yield figure("efficiency", Kind.RATIO, needs.efficiency)
    yield figure("npshr", Kind.HEAD, needs.npshr)
    yield figure("speed", Kind.SPEED, needs.speed)
    if project.starter == "vfd":
        yield clause("variable_speed")
        if results.curve and results.curve.speed_ratio < 1:
            yield clause("speed_limit")
    if results.motor and results.motor.must_start_open:
        yield clause("open_start")
    yield clause("system_curves", "" if needs.meets_every_corner else "partly")
    if needs.head_range:
        yield clause("head_range", low=Kind.HEAD.of(needs.head_range[0]), high=Kind.HEAD.of(needs.head_range[1]))
    if needs.npshr:
        yield clause("npshr_at_low_water")
    least, most = project.criteria.region
    yield clause(
        "region", least=Kind.RATIO.of(least), most=Kind.RATIO.of(most), duty=results.system.design_corner.all_running
    )
    if needs.shut_off_head:
        on_a_drive = "drive" if project.starter == "vfd" else ""
        yield clause("shut_off", on_a_drive, head=Kind.HEAD.of(needs.shut_off_head))
    yield from (for_type(results, id) for id in _CONSTRUCTION[results.pump_type])
    yield for_type(results, "casing", pressure=Kind.PRESSURE.of(needs.casing_test_pressure))
    if needs.suction_pressure:
        yield clause("suction_pressure", pressure=Kind.PRESSURE.of(needs.suction_pressure))
    yield for_type(results, "impeller")
    if project.fluid.type == "sewage":
        yield for_type(results, "solids", size=Kind.DIAMETER.of(SOLIDS))
    yield from (for_type(results, id) for id in ("wear_rings", "shaft", "seal", "bearings"))
    rating = flange_rating(needs)
    yield for_type(results, "flanges", rating=rating) if needs.flange_class else clause("flanges", "open")
    yield from (clause("materials"), for_type(results, "nameplate"), clause("manuals"))


def _mounting(results: Results, needs: Requirements) -> Iterator[Clause]:
    for id in _MOUNTING.get(results.pump_type, ("coupling", "bedplate")):
        yield for_type(results, id)


def _gauges(results: Results, needs: Requirements) -> Iterator[Clause]:
    yield figure("pressure_gauge", Kind.PRESSURE, needs.gauge_range, dial=Kind.DIAMETER.of(needs.dial))
    if not results.is_submerged:
        value = Kind.PRESSURE.maybe(needs.suction_gauge_range)
        yield for_type(results, "suction_gauge", value=value) if value else clause("suction_gauge", "open")
    if results.project.fluid.type == "sewage":
        yield clause("gauge_diaphragm")
    yield clause("tools")


def _spares(results: Results, needs: Requirements) -> Iterator[Clause]:
    yield from (for_type(results, "spares"), clause("spares_packing"))


def _pipework(results: Results, needs: Requirements) -> Iterator[Clause]:
    pipes = results.pipework.pipes
    items = [item for pipe in pipes for item in pipe.fittings]
    shapes = {item.shape for item in items}
    yield clause("pipes")
    if any(pipe.size is None for pipe in pipes):
        yield clause("unclassed_pipes")
    if iron := [pipe.size for pipe in pipes if pipe.size and pipe.size.material == "ductile_iron"]:
        yield clause("ductile_iron", "k_class" if any(size.pipe_class.startswith("K") for size in iron) else "")
    yield clause("fittings", "" if needs.flange_class else "open", rating=flange_rating(needs))
    if "foot_valve" in shapes:
        yield clause("foot_valve")
    if "valve" in shapes:
        yield clause("valves")
    if lacks_own_valves(results):
        yield clause("own_valves")
    if any(item.standard == "motorised_valve" for item in items):
        yield clause("motorised_valve")
    if results.control_valves:
        yield from (clause("control_valves"), clause("control_valve_fittings"))
    if any(item.standard == "backflow_preventer" for item in items):
        loss = max(item.fixed_loss for item in items if item.standard == "backflow_preventer")
        yield figure("backflow_preventer", Kind.PRESSURE, results.conditions.unit_weight * loss)
    if "air_valve" in {item.type for item in items} | {each.kind for each in results.long_section.valves}:
        yield clause("air_valves")
    if results.long_section.valves:
        yield clause("line_valves")
    yield clause("joints")
    if results.burial and results.burial.pipes:
        # A soil's modulus is quoted in MPa, but in psi.
        kind = Kind.PRESSURE if results.project.project.units == "us" else Kind.STRESS
        yield clause("trench", modulus=kind.of(results.project.site.soil.modulus))
    if results.transient and results.transient.for_the_pipes:
        yield from _protection(results)
    elif results.surge:
        yield clause("surge", pressure=Kind.PRESSURE.of(results.project.criteria.surge_allowance))
    if results.thrust:
        strength = phrase(f"tender.concrete_{results.project.project.units}")
        sized = "mixed" if results.thrust.restrained_count else ""
        variant = sized if needs.soil_bearing else "no_bearing" if results.thrust.is_settled else "open"
        yield clause("thrust_blocks", variant, value=Kind.BEARING.maybe(needs.soil_bearing), strength=strength)
    yield clause("pipe_test")


def _protection(results: Results) -> Iterator[Clause]:
    settings, transient = results.project.surge or SurgeSettings(), results.transient
    assert transient
    greatest = Kind.PRESSURE.or_more(results.pressure.highest_in_main.greatest_in_service)
    least, top = results.project.criteria.least_surge_pressure, results.pressure.highest_in_main.greatest_in_service
    shared = (results.pressure.pipes[pipe.name] for pipe in results.system.shared.pipes)
    # One limit for all would let a weaker pipe burst.
    is_mixed = any(each.allowed and each.allowed < top for each in shared)
    yield clause("surge", "by_pipe" if is_mixed else "simulated", least=Kind.PRESSURE.of(least), greatest=greatest)
    if transient.gas_volume:
        volumes = {
            "gas": Kind.VOLUME.of(transient.gas_volume),
            "total": Kind.VOLUME.or_more(transient.vessel_volume or 0),
        }
        level = Kind.LEVEL.maybe(transient.vessel_level)
        yield clause(
            "air_vessel", "provisional" if transient.provisional else "", pressure=greatest, level=level, **volumes
        )
    if throttle := settings.air_vessel and settings.air_vessel.throttle:
        yield clause(
            "throttle", bore=Kind.DIAMETER.of(throttle.bore), inflow=throttle.inflow_k, outflow=throttle.outflow_k
        )
    if settings.flywheel:
        yield clause("flywheel", inertia=Kind.INERTIA.of(settings.flywheel))
    if tank := settings.open_tank:
        pipe = tank.pipe or results.duty.path_mains[0].name
        yield clause("open_tank", area=Kind.AREA.of(tank.area), chainage=Kind.LENGTH.of(tank.chainage), pipe=pipe)
    if relief := settings.relief_valve:
        yield clause("relief_valve", bore=Kind.DIAMETER.of(relief.bore), pressure=Kind.PRESSURE.of(relief.pressure))
    if closure := settings.valve_closure:
        outlet = closure.outlet or results.duty.state.outlet.name
        yield clause("closing_time", time=Kind.TIME.of(closure.time), outlet=outlet)


def _ancillaries(results: Results, needs: Requirements) -> Iterator[Clause]:
    if results.npsh and results.npsh.needs_priming:
        lift, time = Kind.HEAD.maybe(results.npsh.priming_lift), Kind.MINUTES.of(PRIMING_TIME)
        yield figure("priming", Kind.FLOW, needs.priming_flow, lift=lift, time=time)
    if (sump := results.sump) and sump.start_levels:
        starts = [Kind.LEVEL.of(level) for level in sump.start_levels]
        yield clause(
            "level_control",
            "groups" if results.group_name else "",
            stop=Kind.LEVEL.maybe(sump.stop_level),
            starts=starts,
        )
    is_borehole = results.pump_type == "borehole"
    if is_borehole:
        yield clause("well_probes")
    # A rig lifts a borehole's set, unless the project has a building with a hoist.
    if needs.hoist or not is_borehole:
        yield figure("hoist", Kind.MASS, needs.hoist)


def _commercial(results: Results, needs: Requirements) -> Iterator[Clause]:
    terms, economics = results.project.tender, results.project.economics
    yield clause("prices", "in_currency" if economics.currency else "", currency=economics.currency)
    if terms.validity:
        yield clause("validity", time=Kind.DAYS.of(terms.validity))
    yield clause("variation", share=exact_share(results, terms.quantity_variation))
    yield clause("delivery", time=Kind.DAYS.of(terms.delivery))
    if damages := terms.delay_damages:
        shares = {"share": exact_share(results, damages.per_day), "most": exact_share(results, damages.most)}
        yield clause("delay_damages", "limited" if damages.most else "", **shares)
    if terms.performance_bond:
        yield clause("performance_bond", share=exact_share(results, terms.performance_bond))
    yield clause("warranty", time=terms.warranty_kind.of(terms.warranty))
    yield clause(
        "evaluation",
        ("of_group" if results.group_name else "with_energy")
        if economics.energy_price and economics.periods(0)
        else "",
        name=results.group_name,
        volume=Kind.VOLUME.of(economics.yearly_volume(results.project.design_flow)),
        head=Kind.HEAD.of(needs.station_head),
        price=Kind.MONEY.maybe(economics.energy_price),
        years=economics.years,
        rate=exact_share(results, economics.discount_rate),
    )


def _tests(results: Results, needs: Requirements) -> Iterator[Clause]:
    yield clause("works_test", grade=results.project.tender.test_grade)
    yield from (clause("certificates"), clause("witness", time=Kind.DAYS.of(results.project.tender.test_notice)))


def _on_site(results: Results, needs: Requirements) -> Iterator[Clause]:
    run = results.project.tender.site_run
    yield clause("delivery_inspection")
    yield clause("site_test", time=Kind.MINUTES.of(run) if run % 3600 else Kind.HOURS.of(run / 3600))
    yield from (clause("site_sheet"), clause("acceptance"))


_Source = Callable[[Results, Requirements], Iterator[Clause]] | tuple[str, ...]

# A tuple lists clauses that always apply and hold no figure. An empty one is left for the scheme to fill.
_OUTLINE: dict[str, dict[str, _Source]] = {
    "scope": {"purpose": _scope, "site": _site},
    "equipment": {
        "pump": _pump,
        "motor": (),
        "mounting": _mounting,
        "panel": (),
        "cables": (),
        "gauges": _gauges,
        "spares": _spares,
        "pipework": _pipework,
        "ancillaries": _ancillaries,
        "further": (),
    },
    "submission": {"documents": ("curves", "catalogues", "equivalence", "data_schedule"), "commercial": _commercial},
    "inspection": {"works": _tests, "on_site": _on_site, "rejection": ("rejection", "remedy")},
}


def standard_sections(results: Results, needs: Requirements) -> list[Section]:
    return [
        Section(part, id, list(map(clause, source) if isinstance(source, tuple) else source(results, needs)))
        for part, sections in _OUTLINE.items()
        for id, source in sections.items()
    ]
