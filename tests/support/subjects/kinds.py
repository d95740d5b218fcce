"""A sound station of each kind, and for each of its checks a change that spoils it."""

from spoilt import PLASTIC_SUCTION
from stations import ROOT, SOUND, changed, read_yaml

_PE = {"name": "main", "length": "300 m", "material": "pe", "size": "DN200", "class": "PN10", "fittings": ["exit"]}
LIFT_STATION = {
    "project": {"name": "Lift station"},
    "site": {"ground_level": "14 m", "water_table": "13 m", "soil": {"unit_weight": "19 kN/m3"}},
    "fluid": {"type": "sewage"},
    "source": {"level": {"min": "10 m", "max": "11.5 m"}},
    "pumps": {"flow": "30 L/s", "standby": "1", "type": "submersible", "level": "9.4 m", "efficiency": "60 %"},
    "pipes": [_PE],
    "outlets": [{"name": "manhole", "level": "20 m"}],
    "sump": {
        "diameter": "2.4 m",
        "starts_per_hour": "10",
        "floor_level": "9 m",
        "inlet_level": "11.8 m",
        "top_level": "14.3 m",
        "wall": "200 mm",
        "base": {"thickness": "400 mm", "diameter": "3.4 m"},
        "average_inflow": "8 L/s",
    },
}
OBLONG = changed(
    {
        "sump.diameter": None,
        "sump.length": "3 m",
        "sump.width": "2 m",
        "sump.base": {"thickness": "0.4 m", "lip": "0.3 m"},
    },
    LIFT_STATION,
)
PEOPLE = {"population": "4000", "per_person": "200 L/d", "peak_factor": "harmon", "infiltration": "2 L/s"}
TOWN = changed({"demand": PEOPLE, "pumps.flow": None, "sump.average_inflow": None}, LIFT_STATION)
LAND = {"area": "40 ha", "application": "6 mm/d", "efficiency": "75 %", "pumping_hours": "16"}
FARM = {
    "project": {"name": "Farm"},
    "source": {"level": "0 m"},
    "demand": LAND,
    "pipes": [_PE],
    "outlets": [{"name": "field", "level": "20 m"}],
}

WELL = changed({"surge": None}, read_yaml(ROOT / "samples" / "well.yaml"))
PLASTIC_RISER = {"name": "riser", "length": "51 m", "material": "pe", "size": "DN90", "class": "PN16"}
TURBINE = {
    "project": {"name": "Vertical turbine"},
    "site": {"ground_level": "30 m"},
    "source": {"level": "10 m", "well": {"drawdown": "5 m", "at": "900 m3/h", "bottom_level": "-20 m"}},
    "pumps": {
        "flow": "850 m3/h",
        "type": "vertical_turbine",
        "level": "0 m",
        "catalog": SOUND["pumps"]["catalog"],
        "line_shaft": {"diameter": "50 mm"},
        "discharge": [
            {"name": "column", "length": "30 m", "bore": "400 mm", "roughness": "0.1 mm", "fittings": ["check_valve"]}
        ],
    },
    "pipes": [{"name": "main", "length": "10 m", "bore": "500 mm", "roughness": "0.1 mm", "fittings": ["exit"]}],
    "outlets": [{"name": "canal", "level": "31 m"}],
    "motors": {"power": "110 kW"},
}

_STEEL = {"material": "steel", "size": "DN80", "class": "STD"}
STREET = {
    "project": {"name": "Booster"},
    "source": {"level": "0 m", "pressure": {"min": "275 kPa", "max": "350 kPa"}},
    "pumps": {"flow": "6 L/s", "level": "0 m", "catalog": "reference"},
    "pipes": [
        _STEEL
        | {"name": "service", "from": "source", "to": "pumps", "length": "10 m", "fittings": ["backflow_preventer"]},
        _STEEL | {"name": "riser", "from": "pumps", "length": "60 m"},
    ],
    "outlets": [{"name": "top floor", "level": "35 m", "pressure": "140 kPa", "flow": "6 L/s"}],
}
SWITCHED = changed({"pressure_vessel": {"starts_per_hour": "15"}}, STREET)
DRAINAGE = read_yaml(ROOT / "samples" / "drainage.yaml")
SUCTION = changed({"pumps.type": "end_suction"})

_STATIONS = {
    "lift station": changed({"sump.start_level": "11 m"}, TOWN),
    "oblong well": OBLONG,
    "babbitt": changed({"demand.peak_factor": "babbitt"}, TOWN),
    "farm": FARM,
    "plastic suction": changed(PLASTIC_SUCTION),
    "plastic riser": changed({"pumps.discharge": [PLASTIC_RISER]}, WELL),
    "vertical turbine": TURBINE,
    "pressure vessel": SWITCHED,
}
UNUSUAL = {name: dict.fromkeys(SOUND) | station for name, station in _STATIONS.items()}


def _row(station, check, status, key, spoilt, mended):
    return station, check, status, {key: spoilt}, {key: mended}


_PINNED = changed({"pumps.model": "REF50 A3600-5/10"}, DRAINAGE)
_GENERATOR = changed({"site.supply": {"voltage": "400 V", "frequency": "50 Hz", "generator": "auto"}}, LIFT_STATION)
_PVC = {"name": "riser", "length": "51 m", "material": "pvc", "standard": "ASTM D1785", "size": "3 in"}
_GASKETED = _PVC | {"standard": "AWWA C900", "size": "4 in", "class": "DR14"}
_HOUSE = changed({"pumps.discharge": [_PVC], "surge.air_vessel.gas_volume": "50 L"}, WELL)
SPOILT = [
    _row(TOWN, "demand.flow", "fail", "pumps.flow", "32 L/s", "33 L/s"),
    _row(LIFT_STATION, "sump.starts", "fail", "sump.start_level", "10.55 m", "10.6 m"),
    _row(LIFT_STATION, "sump.starts", "fail", "sump.start_level", "11.6 m", "11.5 m"),
    _row(LIFT_STATION, "wet_well.alarm", "fail", "sump.alarm_level", "10.5 m", "10.9 m"),
    _row(LIFT_STATION, "wet_well.alarm", "warn", "sump.alarm_level", "10.8 m", "10.9 m"),
    _row(LIFT_STATION, "wet_well.inlet", "fail", "sump.inlet_level", "10.5 m", "11.5 m"),
    _row(LIFT_STATION, "wet_well.inlet", "warn", "sump.inlet_level", "11.4 m", "11.5 m"),
    _row(LIFT_STATION, "wet_well.top", "fail", "sump.top_level", "11.9 m", "14 m"),
    _row(LIFT_STATION, "wet_well.top", "fail", "sump.overflow_level", "11.4 m", "12 m"),
    _row(LIFT_STATION, "wet_well.top", "warn", "site.flood_level", "14.4 m", "14.2 m"),
    _row(LIFT_STATION, "wet_well.storage", "warn", "sump.extra_storage", "100 m3", "104 m3"),
    _row(LIFT_STATION, "wet_well.flotation", "fail", "sump.base", "300 mm", {"thickness": "0.4 m", "lip": "0.3 m"}),
    _row(LIFT_STATION, "sewage.retention_time", "warn", "sump.average_inflow", "0.4 L/s", "0.5 L/s"),
    _row(WELL, "borehole.riser", "fail", "source.well.set_mass", "8 t", "200 kg"),
    _row(TURBINE, "line_shaft.stress", "fail", "pumps.line_shaft.diameter", "32 mm", "40 mm"),
    _row(TURBINE, "line_shaft.stretch", "fail", "pumps.line_shaft.end_play", "1.5 mm", "2 mm"),
    _row(TURBINE, "line_shaft.stretch", "warn", "pumps.line_shaft.thrust_factor", "5 kN/m", "4 kN/m"),
    _row(TURBINE, "line_shaft.column", "fail", "pumps.discharge.0.material", "pvc", "steel"),
    _row(TURBINE, "line_shaft.column", "warn", "criteria.discharge_velocity", "1.9 m/s", "2.2 m/s"),
    _row(TURBINE, "borehole.fit", "fail", "motors.well_diameter", "350 mm", "450 mm"),
    _row(_HOUSE, "borehole.riser", "warn", "pumps.discharge.0.class", "SCH40", "SCH80"),
    _row(LIFT_STATION, "wet_well.top", "warn", "sump.top_level", "13.5 m", "14 m"),
    _row(_GENERATOR, "wet_well.storage", "warn", "sump.overflow_level", "12.2 m", "12.4 m"),
    _row(_HOUSE, "borehole.riser", "warn", "pumps.discharge", [_GASKETED], [PLASTIC_RISER]),
    _row(STREET, "booster.supply", "warn", "source.pressure.min", "135 kPa", "150 kPa"),
    _row(STREET, "booster.supply", "fail", "source.pressure.min", "60 kPa", "150 kPa"),
    _row(SWITCHED, "vessel.cut_in", "fail", "pressure_vessel.cut_in", "470 kPa", "490 kPa"),
    _row(
        changed({"pumps.model": "REF50 E34-32/2"}, SWITCHED),
        "vessel.cut_out",
        "fail",
        "pressure_vessel.cut_out",
        "900 kPa",
        "530 kPa",
    ),
    _row(SWITCHED, "vessel.volume", "fail", "pressure_vessel.volume", "100 L", "30 m3"),
    _row(_PINNED, "axial.saddle", "warn", "outlets.0.level.max", "5.8 m", "5 m"),
    _row(_PINNED, "axial.saddle", "fail", "outlets.0.level.max", "6.2 m", "5 m"),
    _row(SUCTION, "pump.suction_speed", "warn", "criteria.suction_specific_speed", "213", "230"),
]
