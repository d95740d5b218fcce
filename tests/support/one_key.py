"""Stations on which each key of a project file bears, and the changes to try on them."""

import subjects
from spoilt import BRANCHED, FILES, SPUR, ZONE
from spoilt_electrical import BOREHOLE, NEC, ONE_PHASE, SOFT, STAR_DELTA
from stations import SOUND, SPLIT_CASE, changed
from subjects.groups import PAIR, REDUCED, SETTING
from subjects.kinds import STREET, SWITCHED, TOWN, TURBINE
from subjects.rural import CHANNEL, RAM, SOLAR

OWN_FILES = FILES | {
    "motors.csv": "model,power (kW),poles,efficiency (%)\nsmall,110,4,95\nlarge,132,4,96\n",
    "no-speed.csv": SPLIT_CASE.read_text().replace("speed (rpm),", "").replace(",1470,", ","),
}
NO_CURVE = {"pumps.catalog": None, "pumps.efficiency": "80 %", "pumps.npshr": "4 m"}
PLAIN = changed(NO_CURVE)
DISCHARGE = {"name": "discharge", "length": "5 m", "bore": "350 mm", "roughness": "0.1 mm", "fittings": ["check_valve"]}
RICH = changed(
    {
        "site.altitude": "1300 m",
        "site.flood_level": "11.2 m",
        "site.water_table": "12.5 m",
        "site.supply.other_loads": [{"name": "fans", "power": "20 kW"}],
        "site.supply.transformer": {"rating": "630 kVA", "impedance": "5 %"},
        "site.supply.generator": {"rating": "800 kVA"},
        "pumps.discharge": [DISCHARGE],
        "pipes.0.profile": {
            "points": [
                {"chainage": "0 m", "level": "11 m", "ground": "13.3 m"},
                {"chainage": "40 m", "level": "14 m", "ground": "16.3 m"},
                {"chainage": "80 m", "level": "12 m", "ground": "14.3 m"},
            ]
        },
        "outlets.0.level": {"min": "35 m", "max": "36 m"},
        "cables": [{"length": "30 m"}],
        "panels.capacitor": "auto",
        "sump": {"area": "30 m2"},
        "building": {"floor_level": "12.5 m", "pump_mass": "1.2 t", "motor_mass": "700 kg"},
        "economics": {"hours_per_year": "3000", "energy_price": "0.1", "pump_price": "20000"},
    }
)
LONG = changed(
    {
        "pipes.0.length": "900 m",
        "pipes.0.size": "DN560",
        "pipes.0.wave_speed": "600 m/s",
        "pipes.0.profile": [["0 m", "11 m"], ["900 m", "12 m"]],
        "outlets.0.level": "33 m",
        "surge": {},
    }
)
VESSEL = changed({"surge.air_vessel": {"gas_volume": "4 m3", "total_volume": "12 m3", "level": "12 m"}}, LONG)
HEAVY = changed({"pumps.inertia": "30 kg m2", "surge.flywheel": "30 kg m2"}, LONG)
TANK = changed({"surge.open_tank": {"area": "3 m2", "chainage": "100 m", "top_level": "45 m"}}, LONG)
CLOSING = changed({"surge.valve_closure": {"time": "6 s"}}, VESSEL)
AMERICAN = changed(NEC | {"cables": [{"length": "100 m"}]})
BURIED_CABLE = changed({"cables": [{"length": "30 m", "installation": "D2", "other_circuits": "2"}]}, PLAIN)
DRIVEN = changed({"panels.starter": "vfd"}, PLAIN)
SEWAGE = changed({"fluid.type": "sewage", "sump.average_inflow": "60 L/s"}, PLAIN)
AUTO_SIZE = changed({"pipes.0.size": "auto"}, PLAIN)
WELL = changed({"surge": {}, "solar.pump_cable": {"length": "40 m"}}, SOLAR)
IN_A_BOREHOLE = changed(BOREHOLE | {"motors.well_diameter": "400 mm"}, PLAIN)
NETWORK = changed(BRANCHED | {"outlets.1.level": "25 m"})
STEEL_DRIVE = changed(
    {"ram.drive_pipe": {"length": "20 m", "bore": "100 mm", "wall": "6 mm", "modulus": "200 GPa"}}, RAM
)

# A number that one of these stations types, or leaves at its default, is changed without a row in CHANGES.
STATIONS = [
    RICH,
    VESSEL,
    HEAVY,
    TANK,
    CLOSING,
    SEWAGE,
    PLAIN,
    IN_A_BOREHOLE,
    WELL,
    RAM,
    STEEL_DRIVE,
    CHANNEL,
    *(changed(changes) for changes in subjects.UNUSUAL.values()),
]


def on(station, changes):
    """Rows in which each of `changes` is made alone."""
    return [(station, path, value) for path, value in changes.items()]


PVC = {"material": "pvc", "standard": "TIS 17", "size": "DN200", "class": "13.5", "length": "6 m"}


def pipe_changes(place, name):
    """The same keys serve a main and a pump's own pipes, and each is tried in each place."""
    bare = {"name": name, "length": "80 m", "bore": "500 mm", "roughness": "0.1 mm"}
    made = {"name": name, "length": "80 m", "material": "steel", "size": "DN500", "class": "STD"}
    walled = bare | {"wall": "10 mm", "modulus": "200 GPa"}
    bend = {"type": "bend", "angle": "45 deg"}
    buried = made | {"cover": "2 m", "surface": "road", "fittings": [bend]}
    points = [
        {"chainage": f"{at} m", "level": f"{level} m", "ground": f"{level + 2} m"}
        for at, level in ((0, 10), (30, 15), (80, 11.5))
    ]
    surveyed = buried | {"profile": {"points": points}}

    def pipe(keys, changes, station=PLAIN):
        # A suction's strength counts only where it is under pressure.
        station = changed({"pumps.discharge": [DISCHARGE], "source.pressure": "1 kPa", place: keys}, station)
        return on(station, {f"{place}.{path}": value for path, value in changes.items()})

    def fitting(keys, changes):
        return pipe(made | {"fittings": [keys]}, {f"fittings.0.{path}": value for path, value in changes.items()})

    def ageing(key, law, new, aged, between):
        keys = {"name": name, "length": "80 m", "bore": "500 mm", key: {"new": new, "aged": aged}} | law
        return pipe(keys, {f"{key}.new": between, f"{key}.aged": between}, SOUND)

    return [
        *pipe(
            made, {"name": "other", "length": "90 m", "material": "galvanised_steel", "size": "DN450", "class": "XS"}
        ),
        *pipe(
            made, {"friction": "hazen_williams", "rating": "9 bar", "test_pressure": "9 bar", "wave_speed": "500 m/s"}
        ),
        *pipe(bare | {"material": "concrete", "roughness": None}, {"material": "cast_iron", "bore": "450 mm"}),
        *pipe(made | PVC, {"standard": "TIS 17-2532"}),
        *pipe(walled, {"modulus": "100 GPa"}),
        *pipe(made, {"wall": "5 mm"}),
        *pipe(
            walled | {"outside_diameter": "520 mm", "cover": "2 m", "fittings": [bend]}, {"outside_diameter": "540 mm"}
        ),
        *pipe(buried, {"cover": "3 m", "surface": "field", "bedding_angle": "120 deg"}),
        *pipe(buried, {"fittings.0.angle": "60 deg", "fittings.0.plane": "crest", "fittings.0.count": "2"}),
        *pipe(
            buried
            | {"length": "900 m", "cover": "0.3 m", "fittings": [bend | {"chainage": "450 m", "angle": "90 deg"}]},
            {"fittings.0.chainage": "1 m"},
        ),
        *pipe(surveyed, {"crests": "sealed", "profile.points.1.chainage": "50 m"}),
        *pipe(surveyed, {"profile.points.1.level": "15.5 m", "profile.points.1.ground": "16 m"}),
        *ageing("roughness", {}, "0.1 mm", "1 mm", "0.5 mm"),
        *ageing("c", {"friction": "hazen_williams"}, "140", "100", "120"),
        *ageing("n", {"friction": "manning"}, "0.011", "0.015", "0.013"),
        *ageing("friction_factor", {}, "0.015", "0.025", "0.02"),
        *fitting({"type": "gate_valve"}, {"type": "globe_valve", "opening": "50 %", "k": "3", "length": "30 m"}),
        *fitting({"type": "gate_valve"}, {"kv": "5000", "cv": "5000", "fixed_loss": "2 m"}),
        *fitting({"type": "meter", "loss": "1 m", "at": "800 m3/h"}, {"loss": "2 m", "at": "900 m3/h"}),
        *fitting({"type": "elbow_90"}, {"kind": "long_radius"}),
        *fitting({"type": "reducer", "to_outside_diameter": "400 mm"}, {"to_outside_diameter": "300 mm"}),
        *fitting({"type": "nozzle", "bore": "400 mm"}, {"bore": "300 mm"}),
    ]


def own_fitting(keys, changes):
    station = changed({"fittings": {"own": keys}, "pipes.0.fittings": ["own"]}, PLAIN)
    return on(station, {f"fittings.own.{key}": value for key, value in changes.items()})


THIRD = SPUR | {"name": "twig", "from": "farm", "to": "barn"}
FORKED = changed(
    {
        "pipes": [*NETWORK["pipes"], THIRD],
        "outlets": [*NETWORK["outlets"], {"name": "barn", "level": "20 m", "flow": "5 L/s"}],
    },
    PLAIN,
)
TWO_OUTLETS = changed(
    {
        "pipes": [LONG["pipes"][0] | {"to": "tank"}, SPUR | {"wave_speed": "600 m/s"}],
        "outlets": [*LONG["outlets"], {"name": "farm", "level": "30 m"}],
    },
    VESSEL,
)
PRICED = {
    "pipes.0.prices": {"DN450": "100 /m", "DN560": "101 /m"},
    "economics": {"hours_per_year": "3000", "energy_price": "0.1"},
}

# A station, a path in it, and the value that it is changed to.
CHANGES = [
    *pipe_changes("pipes.0", "main"),
    *pipe_changes("pumps.suction.0", "suction"),
    *pipe_changes("pumps.discharge.0", "discharge"),
    *on(FORKED, {"pipes.2.from": "pumps"}),
    *on(
        changed({"pipes": [*FORKED["pipes"], THIRD | {"name": "tie", "from": "pumps"}]}, FORKED), {"pipes.3.to": "farm"}
    ),
    *on(changed(PRICED, AUTO_SIZE), {"pipes.0.prices.DN560": "900 /m"}),
    *on(AUTO_SIZE, {"criteria.preferred_velocity": "2.2 m/s"}),
    *own_fitting({"k": "1"}, {"k": "2", "type": "exit"}),
    *own_fitting({"fixed_loss": "1 m"}, {"fixed_loss": "2 m"}),
    *own_fitting({"kv": "5000"}, {"kv": "6000"}),
    *own_fitting({"cv": "5000"}, {"cv": "6000"}),
    *own_fitting({"length": "10 m"}, {"length": "20 m"}),
    *own_fitting({"loss": "1 m", "at": "800 m3/h"}, {"loss": "2 m", "at": "900 m3/h"}),
    *on(changed({"junctions": None}, PLAIN), {"outlets.0.name": "other"}),
    *on(changed({"pipes": [SOUND["pipes"][0] | {"name": name} for name in "ab"]}, PLAIN), {"junctions.0.name": "a"}),
    *on(TANK, {"surge.open_tank.chainage": "500 m"}),
    *on(WELL, {"solar.module.imp": "9.6 A"}),
    *on(changed({"solar.module.vmp_coefficient": "-0.3 %/K"}, WELL), {"solar.module.vmp_coefficient": "-0.6 %/K"}),
    *on(PLAIN, {"criteria.starting_voltage_drop": "0.5 %"}),
    *on(changed({"site.supply.other_loads.0.power": "900 kW"}, RICH), {"criteria.supply_loading": "40 %"}),
    *on(changed(ZONE | {"outlets.1.level": "-40 m"}, PLAIN), {"criteria.outlet_pressure": "9 bar"}),
    *on(NETWORK, {"outlets.1.flow": "30 L/s"}),
    *on(
        PLAIN,
        {
            "site.supply.frequency": "60 Hz",
            "site.supply.code": "NEC",
            "site.soil.friction": "0.4",
            "fluid.type": "sewage",
            "fluid.density": "1100 kg/m3",
            "fluid.viscosity": "3 cSt",
            "fluid.vapour_pressure": "9 kPa",
            "fluid.bulk_modulus": "1.5 GPa",
            "pumps.type": "submersible",
            "tender.pump_type": "submersible",
            "motors.type": "submersible",
            "motors.power": "132 kW",
            "motors.poles": "6",
            "motors.voltage": "415 V",
            "motors.current": "170 A",
            "motors.efficiency_class": "IE2",
            "motors.efficiency": "93 %",
            "motors.power_factor": "0.8",
            "motors.no_load_current": "20 A",
            "panels.starter": "star_delta",
            "panels.breaker": "400 A",
            "panels.breaking_capacity": "50 kA",
            "panels.let_through_energy": "900000000 A2s",
            "panels.main_contactor": "400 A",
            "panels.overload": "400 A",
            "panels.fuse": "400 A",
            "panels.current_transformer": "400/5 A",
            "panels.incomer": "630 A",
            "panels.capacitor": "10 kvar",
            "site.supply.clearing_time": "2 s",
            "cables.conductor": "aluminium",
            "cables.insulation": "PVC",
            "cables.installation": "E",
            "cables.ambient_temperature": "50 °C",
            "cables.other_circuits": "3",
            "cables.size": "240 mm2",
            "cables.runs": "2",
            "criteria.velocity.min": "0.9 m/s",
            "criteria.velocity.max": "0.7 m/s",
            "criteria.deflection": "3 %",
            "criteria.motor_margin": "1.4",
        },
    ),
    *on(changed({"pumps.suction": None}, PLAIN), {"criteria.friction": "hazen_williams"}),
    *on(changed({"site.soil": {"group": "SW"}}, PLAIN), {"site.soil.group": "CL"}),
    *on(
        changed(
            {
                "pipes.0": {
                    "name": "main",
                    "length": "80 m",
                    "material": "concrete",
                    "bore": "600 mm",
                    "outside_diameter": "750 mm",
                    "cover": "4 m",
                }
            },
            PLAIN,
        ),
        {"site.soil.backfill": "cohesionless"},
    ),
    *on(changed({"pumps.discharge": [DISCHARGE]}, PLAIN), {"site.ground_level": "13 m"}),
    *on(changed({"site.water_table": "20 m"}, RICH), {"site.water_table": "5 m"}),
    *on(changed({"motors.efficiency": "90 %"}, PLAIN), {"site.supply.phases": "1"}),
    *on(changed({"pumps.duty": "2"}, PLAIN), {"pumps.arrangement": "series"}),
    *on(
        SOUND,
        {
            "pumps.stages": "2",
            "pumps.speed": "1400 rpm",
            "pumps.impeller": "320 mm",
            "motors.speed": "1485 rpm",
            "criteria.operating_region.min": "99 %",
            "criteria.operating_region.max": "110 %",
        },
    ),
    *on(changed({"pumps.impeller": "320 mm"}), {"criteria.least_trim": "90 %"}),
    *on(changed({"pumps.speed": "1400 rpm"}), {"criteria.least_speed": "98 %"}),
    *on(changed({"pumps.catalog": "family.csv", "pumps.model": "right"}), {"pumps.model": "strong"}),
    *on(changed({"pumps.catalog": {"path": "no-speed.csv", "speed": "1470 rpm"}}), {"pumps.catalog.speed": "1450 rpm"}),
    *on(changed({"motors.catalog": "motors.csv"}, PLAIN), {"motors.model": "large"}),
    *on(changed(ONE_PHASE), {"motors.run_capacitor": "40 uF"}),
    *on(changed({"fluid.temperature": "35 °C"}, IN_A_BOREHOLE), {"motors.liquid_temperature": "40 °C"}),
    *on(AMERICAN, {"motors.service_factor": "1", "panels.starter_size": "6"}),
    *on(AMERICAN, {"cables.0.conduit": "PVC", "cables.0.terminal_temperature": "60 °C"}),
    *on(BURIED_CABLE, {"cables.0.spacing": "0.5 m", "cables.0.soil_resistivity": "1 K m/W"}),
    *on(changed({"cables.installation": "E", "cables.other_circuits": "3"}, PLAIN), {"cables.arrangement": "ladder"}),
    *on(changed({"cables": [{"length": "30 m"}, {"length": "20 m"}]}, PLAIN), {"cables.0.name": "riser"}),
    *on(changed(STAR_DELTA, PLAIN), {"panels.delta_contactor": "400 A", "panels.star_contactor": "400 A"}),
    *on(changed(SOFT, PLAIN), {"panels.current_limit": "4", "panels.soft_starter": "400 A"}),
    *on(DRIVEN, {"panels.drive_efficiency": "90 %", "panels.drive_power_factor": "0.8", "panels.drive": "400 A"}),
    *on(
        RICH,
        {
            "sump.starts_per_hour": "4",
            "sump.bell_diameter": "500 mm",
            "sump.bell_level": "8 m",
            "sump.floor_level": "8 m",
            "criteria.bell_velocity.min": "2 m/s",
            "criteria.bell_velocity.max": "1.2 m/s",
            "criteria.flood_freeboard": "0.5 m",
            "building.bedplate_mass": "300 kg",
            "building.water_mass": "300 kg",
            "building.hoist": "5 t",
            "economics.upkeep": "500",
            "economics.currency": "EUR",
            "site.supply.other_loads.0.name": "lights",
        },
    ),
    *on(
        changed({"economics.flow_duration": [{"flow": "600 m3/h", "hours": "3000"}]}),
        {"economics.flow_duration.0.flow": "700 m3/h", "economics.flow_duration.0.hours": "2000"},
    ),
    *on(SEWAGE, {"criteria.scouring_velocity": "0.9 m/s", "criteria.fill_time": "20 min"}),
    *on(LONG, {"surge.duration": "3 s"}),
    *on(
        changed({"pipes.0.profile": [["0 m", "11 m"], ["400 m", "28 m"], ["900 m", "12 m"]]}, LONG),
        {"surge.air_valves": "counted"},
    ),
    *on(
        changed({"surge.air_vessel.throttle": {"bore": "200 mm"}}, VESSEL),
        {
            f"surge.air_vessel.throttle.{key}": value
            for key, value in (("bore", "150 mm"), ("inflow_k", "5"), ("outflow_k", "5"))
        },
    ),
    *on(
        changed({"surge.relief_valve": {"bore": "25 mm", "pressure": "3 bar"}}, LONG),
        {"surge.relief_valve.bore": "150 mm", "surge.relief_valve.pressure": "3.5 bar"},
    ),
    *on(
        changed({"surge.open_tank": {"area": "3 m2", "chainage": "100 m"}}, TWO_OUTLETS),
        {"surge.open_tank.pipe": "spur"},
    ),
    *on(changed({"surge.valve_closure": {"time": "2 s"}}, TWO_OUTLETS), {"surge.valve_closure.outlet": "farm"}),
    *on(REDUCED, {SETTING: "20 m"}),
    *on(
        changed({"pumps.flow": "800 m3/h", "pumps.groups.1.flow": "100 m3/h", "pumps.groups.1.speed": None}, PAIR),
        {
            f"pumps.groups.1.{key}": value
            for key, value in {
                "name": "other",
                "flow": "200 m3/h",
                "runs": "alone",
                "duty": "2",
                "level": "11 m",
                "motors.power": "200 kW",
                "cables.length": "90 m",
                "panels.starter": "vfd",
            }.items()
        },
    ),
    *on(SWITCHED, {"pressure_vessel.level": "3 m"}),
    *on(STREET, {"source.pressure.min": "290 kPa", "source.pressure.max": "400 kPa"}),
    *on(
        changed({"outlets.0.pressure": {"min": "10 kPa", "max": "20 kPa"}}),
        {"outlets.0.pressure.min": "5 kPa", "outlets.0.pressure.max": "25 kPa"},
    ),
    *on(TOWN, {"demand.peak_factor": "3", "sump.minimum_inflow": "2 L/s", "criteria.sewage_bore": "250 mm"}),
    *on(
        TURBINE,
        {
            "pumps.line_shaft.tube": "100 mm",
            "pumps.line_shaft.end_play": "9 mm",
            "pumps.line_shaft.thrust_factor": "300 N/m",
        },
    ),
    *on(TURBINE, {"source.well.safe_yield": "500 m3/h"}),
    *on(changed({"site.ground_level": "420 m"}, WELL), {"solar.borehole.set_mass": "90 kg"}),
    *on(WELL, {"solar.daily_volume": "30 m3", "solar.peak_sun_hours": "4", "solar.pump_cable.length": "90 m"}),
    *on(WELL, {"solar.strings": "2", "solar.borehole.safe_yield": "4 m3/h"}),
    *on(
        changed({"solar.pump_cable": {"length": "40 m"}}, WELL),
        {"solar.pump_cable.length": "90 m", "solar.pump_cable.size": "16 mm2"},
    ),
    *on(WELL, {"solar.array_cable.size": "6 mm2"}),
    *on(
        RAM,
        {
            f"ram.drive_pipe.{key}": value
            for key, value in (("size", "DN125"), ("class", "XS"), ("wave_speed", "900 m/s"), ("rating", "16 bar"))
        },
    ),
    *on(
        changed({"ram.drive_pipe.modulus": None, "ram.drive_pipe.material": "steel"}, STEEL_DRIVE),
        {"ram.drive_pipe.material": "cast_iron"},
    ),
    *on(changed({"ram.drive_pipe": PVC | {"length": "20 m"}}, RAM), {"ram.drive_pipe.standard": "TIS 17-2532"}),
    *on(
        CHANNEL,
        {
            "channel.flow": "1000 m3/h",
            "channel.freeboard": "0.4 m",
            "channel.velocity.min": "0.9 m/s",
            "channel.velocity.max": "0.7 m/s",
            "channel.basin.inflow_depth": "0.05 m",
            "channel.basin.tailwater_depth": "0.4 m",
        },
    ),
]
