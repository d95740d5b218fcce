"""A sound solar scheme, ram and channel, and for each of their checks a change that spoils it."""

from stations import CASES, ROOT, SOUND, changed, read_yaml

SOLAR = changed(
    {"pumps.catalog": str(ROOT / "samples" / "solar-pumps.csv")}, read_yaml(ROOT / "samples" / "solar.yaml")
)
DOWNHILL = dict.fromkeys(("junctions", "pipes.0.profile", "site.ground_level"))
RAM = read_yaml(ROOT / "samples" / "ram.yaml")
CHANNEL = changed(
    {
        "channel": {
            "bottom_width": "0.5 m",
            "side_slope": "1",
            "slope": "0.001",
            "n": "0.014",
            "depth": "1.8 m",
            "length": "200 m",
            "bed_level": "9.65 m",
            "gate": {"width": "0.8 m", "upstream_depth": "0.9 m", "opening": "0.3 m"},
            "basin": {"width": "1.2 m", "floor_level": "35 m", "length": "4 m"},
        }
    },
    SOUND,
)
BARE = {name: read_yaml(CASES / "rural" / f"{name}.yaml") for name in ("solar", "ram", "channel")}
CULVERT = {"diameter": "1.8 m", "slope": "0.001", "n": "0.013", "length": "200 m", "bed_level": "9.68 m"}
CHUTE = {
    "bottom_width": "0.5 m",
    "slope": "5 %",
    "n": "0.014",
    "depth": "1.8 m",
    "length": "100 m",
    "bed_level": "9.68 m",
}
PLASTIC = {"length": "20 m", "material": "pe", "size": "DN125", "class": "PN6"}

# Changes to the sound station that use the formulas which no case or sample does.
UNUSUAL = {
    "culvert": {"channel": CULVERT | {"gate": {"width": "1 m", "upstream_depth": "3 m", "opening": "0.2 m"}}},
    "chosen array": dict.fromkeys(SOUND) | changed({"solar.modules_in_series": None}, SOLAR),
}

# The scheme, the check, the status to expect, what spoils the scheme, and what then mends it.
SPOILT = [
    (SOLAR, "solar.sun", "warn", {"solar.peak_sun_hours": "11"}, {"solar.peak_sun_hours": "7"}),
    (
        SOLAR,
        "borehole.yield",
        "fail",
        {"solar.borehole.safe_yield": "4 m3/h"},
        {"solar.borehole.safe_yield": "5.5 m3/h"},
    ),
    (
        SOLAR,
        "borehole.yield",
        "warn",
        {"solar.borehole": {"drawdown": "2.4 m", "at": "3 m3/h", "safe_yield": "8 m3/h"}},
        {"solar.borehole.at": "7 m3/h"},
    ),
    (SOLAR, "borehole.submergence", "fail", {"pumps.level": "187 m"}, {"pumps.level": "185 m"}),
    *(
        (SOLAR, check, "not_checked", DOWNHILL | {"outlets.0.level": "200 m"}, {"outlets.0.level": "222 m"})
        for check in ("borehole.yield", "borehole.submergence", "solar.pump_power")
    ),
    (SOLAR, "borehole.depth", "fail", {"pumps.level": "166 m"}, {"solar.borehole.bottom_level": "160 m"}),
    (SOLAR, "solar.workload", "warn", {"solar.daily_volume": "45 m3"}, {"solar.daily_volume": "39 m3"}),
    (SOLAR, "solar.workload", "fail", {"solar.daily_volume": "55 m3"}, {"outlets.0.level": "212 m"}),
    (SOLAR, "solar.pump_power", "fail", {"solar.pump_power": "1100 W"}, {"solar.motor_efficiency": "85 %"}),
    (
        BARE["solar"],
        "solar.pump_power",
        "fail",
        {"solar.pump_power": "200 W"},
        {"solar.pump_power": "400 W", "pumps.efficiency": "60 %"},
    ),
    (SOLAR, "solar.voltage", "fail", {"solar.modules_in_series": "3"}, {"solar.modules_in_series": "4"}),
    (SOLAR, "solar.array", "fail", {"solar.pump_power": "1800 W", "solar.strings": "1"}, {"solar.strings": "2"}),
    (
        SOLAR,
        "solar.voltage_drop",
        "fail",
        {"solar.pump_cable": {"length": "40 m", "size": "2.5 mm2"}},
        {"solar.pump_cable.size": "4 mm2"},
    ),
    (SOLAR, "solar.ampacity", "fail", {"solar.strings": "3"}, {"solar.array_cable.size": "6 mm2"}),
    (SOLAR, "solar.ampacity", "not_checked", {"solar.module.isc": None}, {"solar.module.isc": "10.3 A"}),
    (SOLAR, "solar.yield", "fail", {"solar.peak_sun_hours": "4.5"}, {"solar.daily_volume": "22 m3/day"}),
    (SOLAR, "solar.storage", "fail", {"solar.storage": "50 m3"}, {"solar.storage_days": "2 days"}),
    (
        SOLAR,
        "controller.max_voltage",
        "fail",
        {"solar.controller.max_voltage": "250 V"},
        {"solar.modules_in_series": "4"},
    ),
    (
        SOLAR,
        "controller.max_voltage",
        "fail",
        {"solar.controller.max_voltage": "200 V", "solar.module.voc": None},
        {"solar.controller.max_voltage": "270 V", "solar.module.voc": "49.6 V"},
    ),
    (
        SOLAR,
        "controller.max_voltage",
        "not_checked",
        {"solar.lowest_temperature": None},
        {"solar.lowest_temperature": "0 °C"},
    ),
    (
        SOLAR,
        "controller.min_voltage",
        "fail",
        {"solar.controller.min_voltage": "170 V"},
        {"solar.modules_in_series": "6"},
    ),
    (SOLAR, "controller.max_current", "fail", {"solar.strings": "2"}, {"solar.controller.max_current": "26 A"}),
    (RAM, "ram.delivery", "fail", {"pumps.flow": "40 L/min"}, {"pumps.duty": "2"}),
    (RAM, "ram.source", "fail", {"pumps.duty": "2"}, {"ram.source_flow": "14 L/s"}),
    (RAM, "ram.source", "not_checked", {"ram.source_flow": None}, {"ram.source_flow": "7 L/s"}),
    (RAM, "ram.fall", "fail", {"pumps.level": "423.6 m"}, {"pumps.level": "423.4 m"}),
    (RAM, "ram.flood", "warn", {"site.flood_level": "420 m"}, {"pumps.level": "420.2 m"}),
    (RAM, "ram.head_ratio", "warn", {"pumps.level": "423 m"}, {"pumps.level": "422 m"}),
    (RAM, "ram.drive_length", "warn", {"ram.drive_pipe.length": "12 m"}, {"ram.drive_pipe.length": "16 m"}),
    (RAM, "ram.drive_length", "warn", {"ram.drive_pipe.length": "110 m"}, {"ram.drive_pipe.size": "DN125"}),
    (RAM, "ram.size", "warn", {"ram.drive_pipe.size": "DN250"}, {"ram.drive_pipe.size": "DN150"}),
    (
        RAM,
        "ram.lift",
        "fail",
        {"ram.drive_pipe": PLASTIC, "ram.waste_valve_area": "25 cm2"},
        {"ram.drive_pipe": RAM["ram"]["drive_pipe"]},
    ),
    (
        RAM,
        "ram.lift",
        "not_checked",
        {"ram.drive_pipe": {"length": "20 m", "bore": "100 mm"}},
        {"ram.drive_pipe.wave_speed": "1300 m/s"},
    ),
    *(
        (RAM, check, status, {"ram.drive_pipe.wave_speed": "250 m/s"}, {"ram.drive_pipe.wave_speed": "350 m/s"})
        for check, status in (("ram.lift", "warn"), ("ram.delivery", "not_checked"))
    ),
    (RAM, "ram.drive_pressure", "fail", {"ram.drive_pipe.rating": "16 bar"}, {"ram.waste_valve_area": "24 cm2"}),
    (CHANNEL, "channel.flow", "fail", {"channel.flow": "800 m3/h"}, {"channel.flow": "900 m3/h"}),
    (CHANNEL, "channel.velocity", "warn", {"channel.bed_level": "9 m"}, {"channel.bed_level": "9.62 m"}),
    (CHANNEL, "channel.velocity", "warn", {"channel.velocity.max": "0.7 m/s"}, {"channel.velocity.max": "1 m/s"}),
    (CHANNEL, "channel.froude", "warn", {"channel.slope": "1:100"}, {"channel.slope": "1:500"}),
    (CHANNEL, "channel.backwater", "warn", {"channel.bed_level": "9.9 m"}, {"channel.bed_level": "9.7 m"}),
    (CHANNEL, "channel.freeboard", "fail", {"channel.depth": "1.5 m"}, {"source.level.max": "10.8 m"}),
    (CHANNEL, "channel.freeboard", "fail", {"channel": CULVERT | {"diameter": "0.5 m"}}, {"channel.diameter": "1.8 m"}),
    (CHANNEL, "channel.freeboard", "fail", {"channel.depth": "1 m", "channel.length": None}, {"channel.depth": "2 m"}),
    (CHANNEL, "channel.freeboard", "not_checked", {"channel.bed_level": None}, {"channel.bed_level": "9.6 m"}),
    (CHANNEL, "channel.backwater", "warn", {"channel": CHUTE}, {"channel.slope": "0.1 %"}),
    (CHANNEL, "channel.gate", "not_checked", {"channel.length": None}, {"channel.length": "50 m"}),
    (CHANNEL, "channel.capacity", "fail", {"channel.depth": "0.3 m"}, {"channel.bottom_width": "2 m"}),
    (CHANNEL, "channel.gate", "fail", {"channel.gate.opening": "0.1 m"}, {"channel.gate.width": "1.6 m"}),
    (
        CHANNEL,
        "channel.gate",
        "fail",
        {"channel.gate.upstream_depth": "0.3 m"},
        {"channel.gate.upstream_depth": "0.7 m"},
    ),
    (CHANNEL, "channel.jump", "fail", {"channel.basin.floor_level": "35.8 m"}, {"channel.basin.floor_level": "35.4 m"}),
    (CHANNEL, "channel.basin_length", "fail", {"channel.basin.length": "2 m"}, {"channel.basin.width": "3 m"}),
]
