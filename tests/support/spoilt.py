"""For each check, a change that spoils the sound station, and one that mends it."""

import spoilt_electrical
from stations import FAMILY, GONE, LEVEL, SOUND, SPLIT_CASE

STAR_DELTA = {"panels.starter": "star_delta"}
HAZEN_WILLIAMS = {"criteria.friction": "hazen_williams", "pumps.suction.0.c": "120"}
SEWAGE = {"fluid.type": "sewage", "pumps.suction.0.fittings": []}
SPUR = {"name": "spur", "from": "pumps", "to": "farm", "length": "300 m", "bore": "150 mm", "roughness": "0.1 mm"}
BRANCHED = {
    "pipes": [SOUND["pipes"][0] | {"to": "tank"}, SPUR],
    "outlets": [*SOUND["outlets"], {"name": "farm", "level": "35 m", "flow": "20 L/s"}],
}
LONG = {"pipes.0.length": "1500 m", "pipes.0.size": "DN500", "pipes.0.wave_speed": "600 m/s", "outlets.0.level": "32 m"}
STEEL = {"pipes.0.material": "steel", "pipes.0.size": "DN700", "pipes.0.class": "SCH10"}
TYPED = "\n".join(
    f"{row},{'split_case' if at else 'type'}" for at, row in enumerate(SPLIT_CASE.read_text().splitlines())
)
FILES = {"family.csv": FAMILY, "typed.csv": TYPED, "droop.csv": SPLIT_CASE.read_text().replace(",0,35.0", ",0,33.0")}
FILES["axial.csv"] = "flow (m3/h),head (m),power (kW),npshr (m)\n0,60,170,4\n450,43,120,4\n850,27,75,4\n1100,12,55,5\n"
FLOODED = {"pumps.level": "9 m", "pumps.suction.0.fittings": []}
STANDBY = {"pumps.standby": "1"}
SEALED = {"pipes.0.crests": "sealed"}
DOWNHILL = {"outlets.0.level": "8 m", "junctions": None, "pipes.0.length": "4000 m", "pipes.0.size": "DN450"}
INTAKE = {"name": "intake", "from": "source", "to": "pumps", "length": "300 m", "bore": "600 mm", "roughness": "0.1 mm"}
FILES["head-only.csv"] = "flow (m3/h),head (m)\n0,34\n500,32\n850,27\n1100,20\n"
# A given inertia needs the pump's power. Without that, the surge is only screened.
SCREENED = {"pipes.0.size": "DN630", "pumps.catalog": "head-only.csv", "pumps.inertia": "3 kg m2"}
HILL = {
    "pipes": [SOUND["pipes"][0] | {"name": name, "crests": "sealed"} for name in ("hill", "down")],
    "junctions": [{"name": "hill", "level": "20 m"}],
}
WELL = {
    "pumps.suction": None,
    "pumps.level": "-50 m",
    "pumps.discharge": [
        {"name": "riser", "length": "60 m", "bore": "400 mm", "roughness": "0.1 mm", "rating": "16 bar"}
    ],
}


def discharge(*fittings):
    pipe = {"name": "discharge", "length": "3 m", "bore": "300 mm", "roughness": "0.1 mm"}
    return {"pumps.discharge": [pipe | {"fittings": list(fittings)}]}


def over_a_crest(level):
    return {"pipes.0.profile": [["0 m", "11 m"], ["40 m", f"{level} m"], ["80 m", "12 m"]]}


# The check, the status to expect, what spoils the sound station, and what then mends it.
# The mended station passes the check, unless the row ends in GONE.
SUBMERSIBLE = {"pumps.type": "submersible", "pumps.suction": None, "pumps.level": "9 m"}
RAISED = {"source.level": "2800 m", "pumps.level": "2800 m", "junctions": None, "outlets.0.level": "2826 m"}
_STREET = {"length": "900 m", "material": "pe", "size": "DN400", "class": "PN10"}
# A high and a low customer, with no tank.
ZONE = {
    "pipes": [_STREET | {"name": name, "from": "pumps", "to": name} for name in ("high", "low")],
    "junctions": None,
    "outlets": [
        {"name": "high", "level": "24 m", "pressure": "1 bar", "flow": "425 m3/h"},
        {"name": "low", "level": "0 m", "pressure": "1 bar", "flow": "425 m3/h"},
    ],
}
OVER_A_HILL = ZONE | {
    "pipes": [
        _STREET | {"name": "up", "to": "hill", "size": "DN630"},
        _STREET | {"name": "down", "from": "hill", "to": "town", "size": "DN630"},
    ],
    "junctions": [{"name": "hill", "level": "34 m"}],
    "outlets": [{"name": "town", "level": "15 m", "pressure": "1.5 bar", "flow": "850 m3/h"}],
}

PLASTIC_SUCTION = {
    "pumps.suction": [{"name": "suction", "length": "6 m", "material": "pe", "size": "DN450", "class": "SDR26"}]
}

SPOILT = [
    # SDR26 collapses at 2 × 200 MPa / (0.84 × 25³), which is 30.5 kPa or 3.1 m.
    ("pipe.vacuum", "warn", PLASTIC_SUCTION | {"pumps.level": "12.5 m"}, {"pumps.level": "11.8 m"}),
    ("pipe.vacuum", "fail", PLASTIC_SUCTION | {"pumps.level": "13.4 m"}, {"pumps.suction.0.class": "SDR17"}),
    ("outlet.flood", "warn", {"site.flood_level": "36.5 m"}, {"outlets.0.level": "36.5 m"}, GONE),
    ("pipe.fit", "warn", WELL | {"motors.well_diameter": "450 mm"}, {"motors.well_diameter": "470 mm"}, GONE),
    ("station.control", "warn", ZONE | {"source.pressure": "20 kPa"}, {"panels.starter": "vfd"}, GONE),
    ("fluid.boiling", "fail", {"fluid.temperature": "120 °C"}, {"source.pressure": "1.5 bar"}, GONE),
    ("fluid.viscosity", "warn", {"fluid.viscosity": "100 cP"}, {"fluid.viscosity": "2 cP"}, GONE),
    ("design.head", "fail", {"outlets.0.level": "5 m", "junctions": None}, {"outlets.0.level": "36 m"}, GONE),
    ("pipe.velocity", "warn", {"pipes.0.size": "DN315"}, {"pipes.0.size": "DN500"}),
    (
        "pipe.velocity",
        "warn",
        {"pipes.0.size": "DN800", "pumps.flow": "700 m3/h"},
        {"criteria.velocity.min": "0.4 m/s"},
    ),
    ("pipe.velocity", "warn", {"pumps.suction.0.bore": "300 mm"}, {"pumps.suction.0.bore": "380 mm"}),
    ("pipe.friction_law", "warn", HAZEN_WILLIAMS | {"fluid.temperature": "60 °C"}, {"fluid.temperature": "20 °C"}),
    ("pipe.exit", "warn", {"pipes.0.fittings": []}, {"pipes.0.fittings": ["exit"]}),
    ("pipe.pressure", "fail", {"junctions.0.level": "-30 m"}, {"pipes.0.class": "PN12.5"}),
    (
        "pipe.pressure",
        "fail",
        {"criteria.surge_allowance": "10 kPa", "pipes.0.rating": "300 kPa"},
        {"pipes.0.rating": "6 bar"},
    ),
    (
        "pipe.pressure",
        "warn",
        SCREENED | {"pipes.0.rating": "4.7 bar", "pipes.0.wave_speed": "280 m/s"},
        {"pipes.0.rating": "8 bar"},
    ),
    ("pipe.pressure", "not_checked", WELL | {"pipes.0.rating": "7 bar"}, {"site.ground_level": "12 m"}),
    ("station.level", "not_checked", WELL, {"site.ground_level": "12 m"}, GONE),
    ("site.altitude", "not_checked", {"site.ground_level": "900 m"}, {"site.altitude": "0 m"}, GONE),
    ("station.stopped", "warn", DOWNHILL, {"pipes.0.fittings": ["motorised_valve", "exit"]}),
    ("pipe.reach", "fail", {"pumps.suction.0.length": "1 m"}, {"pumps.suction.0.length": "3 m"}, GONE),
    ("pipe.reach", "fail", WELL | {"site.ground_level": "20 m"}, {"site.ground_level": "12 m"}, GONE),
    ("pipe.reach", "fail", {"pipes.0.length": "5 m", "junctions.0.level": "30 m"}, {"pipes.0.length": "9 m"}, GONE),
    ("pipe.reach", "warn", {"pipes.0.length": "5 m", "junctions": None}, {"junctions": SOUND["junctions"]}, GONE),
    ("pipe.velocity", "fail", {"pipes.0.size": "DN200"}, {"pipes.0.size": "DN500"}),
    (
        "pipe.velocity",
        "warn",
        discharge("check_valve") | {"pumps.discharge.0.bore": "230 mm"},
        discharge("check_valve"),
    ),
    ("pump.submergence", "fail", {"pumps.type": "submersible"}, {"pumps.level": "9.5 m"}),
    ("pump.submergence", "warn", SUBMERSIBLE | {"pumps.level": "9.9 m"}, {"pumps.level": "9.5 m"}),
    ("pump.check_valve", "warn", FLOODED | discharge("gate_valve"), discharge("check_valve")),
    ("pump.check_valve", "fail", FLOODED | STANDBY | discharge("gate_valve"), discharge("check_valve")),
    (
        "pump.check_valve",
        "not_checked",
        FLOODED | discharge("NRV") | {"fittings": {"NRV": {"k": "2"}}},
        {"fittings.NRV.type": "check_valve"},
    ),
    ("pump.isolating_valve", "warn", STANDBY | discharge("check_valve"), discharge("check_valve", "gate_valve")),
    (
        "pump.priming",
        "fail",
        {"pumps.suction.0.fittings": ["foot_valve", "air_valve"]},
        {"pumps.suction.0.fittings": ["foot_valve"]},
    ),
    (
        "pump.speed_limit",
        "warn",
        {"pumps.speed": "1200 rpm", "panels.starter": "vfd", "pipes.0.rating": "3 bar"},
        {"pipes.0.rating": "4 bar"},
    ),
    ("motor.shut_off", "warn", {"pumps.catalog": "axial.csv"}, {"motors.power": "200 kW"}, GONE),
    ("sewage.solids", "fail", SEWAGE | {"pumps.type": "multistage"}, {"pumps.type": "end_suction"}),
    ("sewage.solids", "fail", SEWAGE | {"pumps.flow": "3 L/s", "pipes.0.size": "DN75"}, {"pipes.0.size": "DN110"}),
    ("profile.priming", "fail", over_a_crest(38) | SEALED, {"pipes.0.size": "DN280"}),
    ("profile.grade_line", "warn", over_a_crest(38), over_a_crest(30)),
    (
        "surge.maximum_pressure",
        "warn",
        {
            "pipes.0.length": "600 m",
            "pipes.0.rating": "3.5 bar",
            "pumps.inertia": "0.5 kg m2",
            "pipes.0.profile": [["0 m", "11 m"], ["600 m", "12 m"]],
        },
        {"pipes.0.rating": "8 bar"},
        GONE,
    ),
    ("pipe.test_pressure", "warn", {"pipes.0.test_pressure": "3 bar"}, {"pipes.0.test_pressure": "7 bar"}),
    ("pipe.test_pressure", "warn", {"pipes.0.test_pressure": "13 bar"}, {"pipes.0.class": "PN10"}),
    ("pump.selection", "fail", {"pumps.catalog": "family.csv", "pumps.flow": "1700 m3/h"}, {"pumps.duty": "2"}),
    (
        "pump.type",
        "warn",
        {"pumps.catalog": "typed.csv", "tender.pump_type": "multistage"},
        {"tender.pump_type": "split_case"},
        GONE,
    ),
    ("pump.curve", "warn", {"pumps.catalog": "droop.csv"}, {"pumps.catalog": str(SPLIT_CASE)}),
    ("pump.duty", "fail", {"pumps.flow": "950 m3/h"}, {"outlets.0.level": "34 m"}),
    ("pump.operating_region", "fail", LEVEL | {"outlets.0.level": "42 m"}, {"outlets.0.level": "39 m"}),
    ("pump.operating_region", "warn", {"source.level.max": "16 m"}, {"source.level.max": "12 m"}),
    ("pump.priming", "warn", {"pumps.suction.0.fittings": []}, {"pumps.suction.0.fittings": ["foot_valve"]}),
    ("npsh.margin", "fail", {"pumps.level": "14.5 m"}, {"pumps.level": "13.5 m"}),
    (
        "npsh.margin",
        "fail",
        {"pumps.level": "21 m", "pumps.catalog": None},
        {"pumps.level": "12 m", "pumps.npshr": "4 m"},
    ),
    ("npsh.margin", "not_checked", {"pumps.level": None}, {"pumps.level": "11 m"}),
    ("surge.minimum_pressure", "warn", LONG, {"surge.air_vessel.gas_volume": "auto"}),
    (
        "surge.minimum_pressure",
        "warn",
        SCREENED | {"pipes.0.wave_speed": "1500 m/s"},
        {"pipes.0.wave_speed": "300 m/s"},
    ),
    (
        "surge.study",
        "warn",
        {"pipes": [INTAKE, SOUND["pipes"][0] | {"from": "pumps"}]},
        {"pipes.0.length": "20 m"},
        GONE,
    ),
    (
        "thrust.block",
        "warn",
        {"pipes.0.cover": "0.6 m", "pipes.0.fittings.0.chainage": "2 m"},
        {"pipes.0.fittings.0.chainage": "40 m"},
    ),
    ("thrust.block", "fail", {"site.soil": {"group": "OH"}, "pipes.0.length": "5 m"}, {"pipes.0.length": "80 m"}),
    ("thrust.block", "not_checked", {"site.soil": None}, {"site.soil": {"group": "SW"}}),
    ("motor.rating", "fail", {"motors.power": "75 kW"}, {"motors.power": "90 kW"}),
    (
        "motor.rating",
        "fail",
        {"motors.power": "90 kW", "site.ambient_temperature": "55 °C"},
        {"motors.power": "110 kW"},
    ),
    ("motor.speed", "fail", {"site.supply.frequency": "60 Hz"}, {"site.supply.frequency": "50 Hz"}),
    ("motor.speed", "fail", {"motors.poles": "2"}, {"motors.poles": "4"}),
    ("motor.data", "warn", {"motors.poles": "8"}, {"motors.efficiency": "94 %"}, GONE),
    ("cable.ampacity", "fail", {"cables.size": "50 mm2"}, {"cables.size": "70 mm2"}),
    ("cable.voltage_drop", "fail", {"cables.size": "70 mm2", "cables.length": "200 m"}, {"cables.runs": "2"}),
    ("cable.starting_voltage_drop", "fail", {"cables.size": "300 mm2", "cables.length": "350 m"}, {"cables.runs": "2"}),
    (
        "cable.short_circuit",
        "fail",
        {"cables.size": "70 mm2", "site.supply.clearing_time": "2 s"},
        {"cables.size": "185 mm2"},
    ),
    (
        "motor.phases",
        "warn",
        {"site.supply.phases": "1", "motors.efficiency": "90 %"},
        {"site.supply.phases": "3"},
        GONE,
    ),
    (
        "motor.rating",
        "fail",
        {"site.altitude": "4100 m", "motors.power": "5.5 kW"},
        {"site.altitude": "0 m", "motors.power": "90 kW"},
    ),
    (
        "motor.data",
        "warn",
        {"motors": {"efficiency_class": "IE4", "efficiency": "80 %"}},
        {"motors.efficiency": "97 %"},
        GONE,
    ),
    ("panel.overload", "fail", {"panels.overload": "1000 A"}, {"panels.overload": "200 A"}),
    ("pipe.test_pressure", "fail", {"pipes.0.test_pressure": "40 bar"}, {"pipes.0.test_pressure": "9 bar"}),
    (
        "pipe.velocity",
        "warn",
        {"pumps.suction.0.bore": "350 mm", "outlets.0.level": "33 m"},
        {"pumps.suction.0.bore": "400 mm"},
    ),
    ("pump.excess_flow", "warn", {"pumps.flow": "600 m3/h"}, {"pumps.impeller": "auto"}, GONE),
    ("pump.speed", "warn", {"pumps.speed": "1600 rpm"}, {"pumps.speed": "1450 rpm"}),
    (
        "pump.speed",
        "warn",
        {"pumps.speed": "auto", "outlets.0.level": "20 m", "pumps.flow": "600 m3/h"},
        {"outlets.0.level": "30 m"},
    ),
    ("pump.speed", "fail", {"pumps.speed": "auto", "panels.starter": "direct_on_line"}, {"panels.starter": "vfd"}),
    ("pump.trim", "warn", {"pumps.impeller": "270 mm"}, {"pumps.impeller": "300 mm"}),
    ("junction.pressure", "warn", HILL | {"junctions.0.level": "40 m"}, {"junctions.0.level": "35 m"}),
    ("junction.pressure", "fail", {"junctions.0.level": "45.5 m"}, {"junctions.0.level": "35 m"}),
    (
        "junction.pressure",
        "fail",
        HILL | {"junctions.0.level": "50 m", "pumps.catalog": None},
        {"junctions.0.level": "35 m"},
    ),
    ("outlet.flow", "warn", {"outlets.0.flow": "1500 m3/h"}, {"outlets.0.flow": "850 m3/h"}, GONE),
    (
        "outlet.flow",
        "warn",
        BRANCHED | {"outlets.1": {"name": "farm", "level": "45 m"}},
        {"outlets.1": {"name": "farm", "level": "30 m"}},
    ),
    ("outlet.head", "fail", BRANCHED, {"outlets.1": {"name": "farm", "level": "25 m", "flow": "20 L/s"}}),
    (
        "sump.flow",
        "not_checked",
        {"sump": {}, "outlets.0.level": {"min": "20 m", "max": "36 m"}},
        {"outlets.0.level": "36 m"},
        GONE,
    ),
    ("sump.starts", "fail", {"sump.area": "15 m2"}, {"sump.area": "30 m2"}),
    ("sump.bell_velocity", "warn", {"sump.bell_diameter": "300 mm"}, {"sump.bell_diameter": "450 mm"}),
    ("sump.submergence", "fail", {"sump.bell_level": "9.2 m"}, {"sump.bell_level": "8.5 m"}),
    ("sump.submergence", "fail", {"sump.floor_level": "8.8 m"}, {"sump.floor_level": "8.3 m"}),
    (
        "sump.floor_clearance",
        "warn",
        {"sump": {"bell_level": "8.5 m", "floor_level": "8.45 m"}},
        {"sump.floor_level": "8.3 m"},
    ),
    ("sump.approach_velocity", "warn", {"sump.floor_level": "9.5 m"}, {"sump.floor_level": "8.3 m"}),
    ("sewage.fill_time", "warn", SEWAGE | {"sump.average_inflow": "10 L/s"}, {"sump.average_inflow": "60 L/s"}),
    (
        "sewage.scouring_velocity",
        "fail",
        SEWAGE | {"pipes.0.size": "DN800", "outlets.0.level": "38 m"},
        {"pipes.0.size": "DN630"},
    ),
    ("sewage.firm_capacity", "fail", SEWAGE, {"pumps.standby": "1"}),
    ("sewage.firm_capacity", "fail", SEWAGE | {"pumps.duty": "2", "pumps.flow": "1600 m3/h"}, {"pumps.standby": "1"}),
    (
        "building.flood",
        "fail",
        {"site.flood_level": "11.2 m", "building.floor_level": "11 m"},
        {"building.floor_level": "12.5 m"},
    ),
    ("building.flood", "not_checked", {"site.flood_level": "11.2 m"}, {"building.floor_level": "12.5 m"}),
    (
        "building.hoist",
        "fail",
        {"building": {"pump_mass": "1.2 t", "motor_mass": "700 kg", "hoist": "1 t"}},
        {"building.hoist": "2 t"},
    ),
    (
        "energy.demand",
        "fail",
        {"economics.flow_duration": [{"flow": "1500 m3/h", "hours": "100"}]},
        {"pumps.duty": "2"},
    ),
    ("energy.cost", "not_checked", {"economics.energy_price": "0.1"}, {"economics.hours_per_year": "2000"}, GONE),
    (
        "outlet.head",
        "fail",
        BRANCHED
        | {
            "outlets.1": {"name": "farm", "level": "30 m", "flow": "20 L/s"},
            "outlets.0.level": {"min": "30 m", "max": "36 m"},
        },
        {"outlets.0.level": "36 m"},
    ),
    (
        "pipe.direction",
        "fail",
        BRANCHED | {"pipes.1.from": "farm", "pipes.1.to": "pumps", "pipes.1.fittings": ["check_valve"]},
        {"pipes.1.from": "pumps", "pipes.1.to": "farm"},
        GONE,
    ),
    (
        "pipe.direction",
        "warn",
        BRANCHED | {"outlets.1": {"name": "farm", "level": "45 m"}, "pipes.1.fittings": ["check_valve"]},
        {"outlets.1": {"name": "farm", "level": "30 m"}},
        GONE,
    ),
    ("sump.fit", "warn", {"sump.area": "1 m2"}, {"sump.area": "30 m2"}),
    ("sump.fit", "fail", {"sump.bell_diameter": "380 mm"}, {"sump.bell_diameter": "450 mm"}, GONE),
    (
        "sump.fit",
        "fail",
        {"sump.bell_level": "8.5 m", "pumps.level": "8 m", "tender.pump_type": "submersible"},
        {"pumps.level": "9 m"},
        GONE,
    ),
    (
        "energy.demand",
        "fail",
        {
            "pumps.speed": "auto",
            "pumps.flow": "700 m3/h",
            "economics.flow_duration": [{"flow": "850 m3/h", "hours": "9"}],
        },
        {"pumps.flow": "850 m3/h"},
    ),
    (
        "energy.demand",
        "warn",
        {"pumps.speed": "auto", "economics.flow_duration": [{"flow": "90 m3/h", "hours": "9"}]},
        {"economics.flow_duration.0.flow": "700 m3/h"},
    ),
    (
        "sewage.scouring_velocity",
        "fail",
        SEWAGE | {"pumps.speed": "auto", "economics.flow_duration": [{"flow": "90 m3/h", "hours": "9"}]},
        {"economics.flow_duration.0.flow": "800 m3/h"},
    ),
    (
        "sewage.firm_capacity",
        "not_checked",
        SEWAGE | {"pumps.duty": "2", "outlets.0.level": "20 m"},
        {"outlets.0.level": "36 m"},
    ),
    ("profile.grade_line", "warn", over_a_crest(34), over_a_crest(30)),
    ("profile.siphon", "fail", over_a_crest(47) | SEALED, over_a_crest(42)),
    (
        "profile.siphon",
        "fail",
        BRANCHED
        | {"outlets.1.level": "20 m", "pipes.1.profile": [["0 m", "11 m"], ["150 m", "38 m"], ["300 m", "20 m"]]},
        {"pipes.1.profile.1.1": "25 m"},
    ),
    ("profile.siphon", "not_checked", {"surge": {}}, over_a_crest(20)),
    ("profile.ends", "warn", {"pipes.0.profile": [["0 m", "-89 m"], ["80 m", "-70 m"]]}, over_a_crest(20), GONE),
    ("profile.filling", "fail", over_a_crest(45.5), over_a_crest(44)),
    ("profile.filling", "not_checked", over_a_crest(40) | {"pumps.catalog": None}, {"pumps.catalog": str(SPLIT_CASE)}),
    ("surge.minimum_pressure", "fail", LONG | {"surge": {}}, {"surge.air_vessel.gas_volume": "auto"}),
    ("surge.minimum_pressure", "fail", LONG | {"surge": {}}, {"surge.flywheel": "60 kg m2"}),
    ("surge.simulation", "warn", LONG | {"surge.duration": "3 s"}, {"surge.duration": "90 s"}),
    (
        "surge.simulation",
        "not_checked",
        {"surge": {}, "pipes": [SOUND["pipes"][0] | {"to": "tank"}, SPUR | {"to": "tank"}]},
        {"pipes": SOUND["pipes"]},
    ),
    (
        "surge.air_vessel",
        "fail",
        LONG | {"surge.air_vessel": {"gas_volume": "4 m3", "total_volume": "4.2 m3"}},
        {"surge.air_vessel.total_volume": "9 m3"},
    ),
    ("surge.air_vessel", "fail", over_a_crest(43) | SEALED | {"surge.air_vessel.gas_volume": "auto"}, over_a_crest(20)),
    (
        "surge.open_tank",
        "fail",
        LONG | {"surge.open_tank": {"area": "3 m2", "top_level": "33 m"}},
        {"surge.open_tank.top_level": "45 m"},
    ),
    ("burial.cover", "fail", {"pipes.0.cover": "1 m"}, {"pipes.0.surface": "footway"}),
    (
        "burial.cover",
        "fail",
        {"pipes.0.profile": [["0 m", "11 m", "13.3 m"], ["80 m", "12 m", "13 m"]]},
        {"pipes.0.surface": "field"},
    ),
    (
        "burial.cover",
        "warn",
        {"pipes.0.profile": [["0 m", "11 m", "13.3 m"], ["80 m", "12 m", "16 m"]]},
        {"pipes.0.cover": "3.7 m"},
    ),
    ("burial.cover", "not_checked", {"pipes.0.surface": None}, {"pipes.0.surface": "field"}),
    (
        "burial.deflection",
        "fail",
        {"site.soil.modulus": "0.35 MPa", "pipes.0.cover": "4 m"},
        {"site.soil.modulus": "2.8 MPa"},
    ),
    (
        "burial.bending",
        "fail",
        STEEL | {"site.soil.modulus": "0.35 MPa", "pipes.0.cover": "5 m"},
        {"site.soil.modulus": "14 MPa"},
    ),
    ("burial.flotation", "fail", {"pipes.0.cover": "0.5 m"}, {"pipes.0.cover": "1.2 m"}),
    ("burial.bed", "warn", {"site.soil.bearing": "60 kPa"}, {"pipes.0.bedding_angle": "150 deg"}),
    ("panel.devices", "not_checked", {"site.supply.voltage": "6.6 kV"}, {"site.supply.voltage": "690 V"}, GONE),
    ("panel.breaker", "fail", {"panels.breaker": "200 A"}, {"panels.breaker": "250 A"}),
    ("panel.breaker", "warn", {"panels.breaker": "630 A"}, {"panels.breaker": "250 A"}),
    ("panel.breaking_capacity", "fail", {"panels.breaking_capacity": "6 kA"}, {"panels.breaking_capacity": "16 kA"}),
    ("panel.main_contactor", "fail", {"panels.main_contactor": "115 A"}, STAR_DELTA),
    (
        "panel.delta_contactor",
        "fail",
        STAR_DELTA | {"panels.delta_contactor": "80 A"},
        {"panels.delta_contactor": "95 A"},
    ),
    ("panel.star_contactor", "fail", STAR_DELTA | {"panels.star_contactor": "50 A"}, {"panels.star_contactor": "65 A"}),
    ("panel.overload", "fail", {"panels.overload": "125 A"}, {"panels.overload": "200 A"}),
    ("panel.fuse", "fail", {"panels.fuse": "160 A"}, {"panels.fuse": "200 A"}),
    (
        "panel.current_transformer",
        "fail",
        {"panels.current_transformer": "150/5"},
        {"panels.current_transformer": "250/5"},
    ),
    ("cable.reach", "fail", SUBMERSIBLE | {"pumps.level": "-25 m"}, {"cables.length": "36 m"}, GONE),
    ("surge.flywheel", "fail", SUBMERSIBLE | {"surge.flywheel": "5 kg m2"}, {"surge.flywheel": None}, GONE),
    ("motor.run_up_time", "warn", LONG | {"surge.flywheel": "80 kg m2"}, {"surge.flywheel": "10 kg m2"}),
    ("sump.overflow", "warn", {"sump": {}, "site.ground_level": "10.9 m"}, {"site.ground_level": "11 m"}, GONE),
    ("outlet.pressure", "warn", ZONE | {"outlets.1.level": "-40 m"}, {"outlets.1.level": "-20 m"}, GONE),
    (
        "pipe.fit",
        "fail",
        SUBMERSIBLE | discharge() | {"motors": {"type": "borehole", "diameter": "240 mm", "well_diameter": "300 mm"}},
        {"motors.well_diameter": "450 mm"},
        GONE,
    ),
    (
        "pipe.intake",
        "warn",
        {"pipes": [INTAKE | {"profile": [["0 m", "9.2 m"], ["300 m", "11 m"]]}, SOUND["pipes"][0]]},
        # At 0.835 m/s the Froude number is 0.344, so 600 mm needs 1.075 m.
        {"pipes.0.profile.0.1": "8.92 m"},
    ),
    (
        "profile.bends",
        "warn",
        over_a_crest(20) | {"pipes.0.material": "ductile_iron", "pipes.0.size": "DN600", "pipes.0.class": "K9"},
        {"pipes.0.fittings.0.plane": "crest"},
        GONE,
    ),
    (
        "surge.relief_valve",
        "fail",
        {"surge.relief_valve": {"bore": "100 mm", "pressure": "9 bar"}},
        {"surge.relief_valve.pressure": "6 bar"},
    ),
    ("sump.submergence", "warn", SUBMERSIBLE | {"sump": {}, "pumps.level": "9.4 m"}, {"pumps.level": "9 m"}),
    ("building.flood", "fail", SUBMERSIBLE | {"building.floor_level": "10.5 m"}, {"building.floor_level": "11.1 m"}),
    (
        "pipe.reach",
        "warn",
        SUBMERSIBLE | discharge() | over_a_crest(13) | {"pumps.level": "5 m"},
        {"pumps.level": "8 m"},
        GONE,
    ),
    ("site.altitude", "warn", RAISED | {"site.altitude": "280 m"}, {"site.altitude": "2800 m"}, GONE),
    # 850 m³/h in 400 mm has a Froude number of 0.949, and needs 1.273 m of water, besides the lift of 1.5 m.
    ("pipe.reach", "warn", {"pumps.suction.0.length": "2.7 m"}, {"pumps.suction.0.length": "2.8 m"}, GONE),
    ("sump.fit", "fail", {"sump.bell_level": "5 m"}, {"pumps.suction.0.length": "6.5 m"}, GONE),
    ("outlet.pressure", "warn", ZONE | {"outlets.1.level": "-27 m"}, {"panels.starter": "vfd"}, GONE),
    ("pipe.data", "warn", {"pipes.0.rating": "16 bar"}, {"pipes.0.rating": "8 bar"}, GONE),
    ("pipe.data", "warn", {"pipes.0.roughness": "0.0001 mm"}, {"pipes.0.roughness": "0.1 mm"}, GONE),
    ("pipe.data", "warn", HAZEN_WILLIAMS | {"pipes.0.c": "160"}, {"pipes.0.c": "150"}, GONE),
    (
        "pipe.data",
        "warn",
        {"pumps.suction.0.fittings": [{"type": "gate_valve", "opening": "50 %"}]},
        {"pumps.suction.0.fittings": ["gate_valve"]},
        GONE,
    ),
    ("motor.starts", "warn", {"sump.starts_per_hour": "40"}, {"sump.starts_per_hour": "10"}, GONE),
    # Water's vapour pressure is 2.34 kPa at 20 °C, and 19.9 kPa at 60 °C.
    (
        "fluid.vapour_pressure",
        "warn",
        {"fluid": {"temperature": "60 °C", "vapour_pressure": "2.34 kPa"}},
        {"fluid.vapour_pressure": "19.9 kPa"},
        GONE,
    ),
    ("pump.motor", "fail", SUBMERSIBLE | {"motors.type": "surface"}, {"motors.type": None}, GONE),
    (
        "pump.casing",
        "warn",
        {"source.pressure": "1.5 MPa", "outlets.0.pressure": "1.5 MPa", "tender.materials.casing": "grey_iron"},
        {"tender.materials.casing": "ductile_iron"},
        GONE,
    ),
    ("thrust.soil", "warn", {"site.soil.bearing": "1500 kPa"}, {"site.soil.bearing": "150 kPa"}, GONE),
    ("thrust.soil", "warn", {"site.soil": {"group": "CL", "bearing": "400 kPa"}}, {"site.soil.group": None}, GONE),
    (
        "cable.reach",
        "fail",
        SUBMERSIBLE
        | {"pumps.level": "-20 m", "cables": [{"length": "60 m"}, {"length": "20 m", "installation": "drop"}]},
        {"cables.1.length": "35 m"},
        GONE,
    ),
    *spoilt_electrical.SPOILT,
]
FILES |= spoilt_electrical.FILES
