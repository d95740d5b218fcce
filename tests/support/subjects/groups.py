"""Sound stations with unlike pumps and with control valves, and for each of their checks a change that spoils one."""

from spoilt_electrical import NEC
from stations import ROOT, SOUND, changed, read_yaml

ZONES = read_yaml(ROOT / "samples" / "two-zones.yaml")
PAIR = changed(
    {
        "pumps.flow": "1500 m3/h",
        "pumps.groups": [{"name": "old"}, {"name": "new", "speed": "1400 rpm"}],
    }
)
# The hill sets the head, 60 m. The pipes are too wide to lose any of it.
_WIDE = {"length": "10 m", "bore": "2 m", "roughness": "0 mm", "rating": "16 bar"}
REDUCED = {
    "project": {"name": "Two zones"},
    "source": {"level": "0 m"},
    "criteria": {"surge_allowance": "100 kPa"},
    "pipes": [
        _WIDE | {"name": "up", "from": "pumps", "to": "hill"},
        _WIDE
        | {
            "name": "down",
            "from": "pumps",
            "to": "chamber",
            "fittings": [{"type": "pressure_reducing_valve", "setting": "30 m", "k": "0"}],
        },
        _WIDE | {"name": "street", "from": "chamber", "to": "valley"},
    ],
    "junctions": [{"name": "chamber", "level": "0 m"}],
    "outlets": [
        {"name": "hill", "level": "60 m", "flow": "50 L/s"},
        {"name": "valley", "level": "5 m", "flow": "20 L/s"},
    ],
}
SETTING = "pipes.1.fittings.0.setting"
LIMITED = changed({"pipes.1.fittings.0": {"type": "flow_control_valve", "setting": "25 L/s"}}, REDUCED)
_INTAKE = {"name": "intake", "from": "source", "to": "pumps", "length": "600 m", "material": "steel", "class": "STD"}
FED = changed(
    {
        "source.level": "25 m",
        "outlets.0.level": "50 m",
        "pumps.suction": None,
        "pipes": [_INTAKE | {"size": "DN1200"}, SOUND["pipes"][0] | {"from": "pumps"}],
    }
)
UNUSUAL = {
    "two groups": dict.fromkeys(SOUND) | changed({"site.supply.transformer": "auto"}, PAIR),
    "two groups, by the NEC": dict.fromkeys(SOUND) | changed(NEC | {"pumps.groups.1": {"name": "new"}}, PAIR),
    "reducing valve": dict.fromkeys(SOUND) | REDUCED,
    "flow control": {
        "outlets.0.level": "30 m",
        "pumps.flow": "800 m3/h",
        "pipes.0.fittings": [{"type": "flow_control_valve", "setting": "800 m3/h"}, "exit"],
    },
}
SPOILT = [
    (PAIR, "pump.held_shut", "warn", {"pumps.groups.1.speed": "1150 rpm"}, {"pumps.groups.1.speed": "1400 rpm"}),
    (LIMITED, "valve.setting", "fail", {SETTING: "15 L/s"}, {SETTING: "21 L/s"}),
    (REDUCED, "valve.size", "warn", {"pipes.1.bore": "65 mm"}, {"pipes.1.bore": "80 mm"}),
    (REDUCED, "valve.cavitation", "warn", {SETTING: "12 m"}, {SETTING: "14 m"}),
    (FED, "surge.suction", "warn", {"pipes.0.size": "DN400"}, {"pipes.0.size": "DN900"}),
]
