"""Designs that each electrical check must catch, and those that use its rarer formulas."""

from stations import GONE

SOFT = {"panels.starter": "soft_starter"}
STAR_DELTA = {"panels.starter": "star_delta"}
BOREHOLE = {"motors": {"type": "borehole", "diameter": "240 mm", "efficiency": "88 %", "power_factor": "0.85"}}
NEC = {
    "site.supply": {"voltage": "460 V", "frequency": "60 Hz", "code": "NEC", "fault_current": "20 kA"},
    "pumps.catalog": None,
    "pumps.efficiency": "80 %",
    "motors.power": "125 hp",
}
ONE_PHASE = {
    "site.supply": {"voltage": "230 V", "frequency": "50 Hz", "phases": "1", "transformer": "auto"},
    "motors": {"power": "2.2 kW", "efficiency": "78 %", "power_factor": "0.8", "no_load_current": "8 A"},
}
GROUNDING = "conductor,device_up_to_a,size,source,confidence\ncopper,100,8 AWG,made up,unconfirmed\n"
FILES = {"short/nec/grounding.csv": GROUNDING}

SPOILT = [
    ("motor.voltage", "fail", {"motors.voltage": "690 V"}, {"motors.voltage": "415 V"}),
    ("motor.data", "fail", {"motors.current": "130 A"}, {"motors.current": "160 A"}, GONE),
    ("motor.data", "warn", {"motors.current": "400 A"}, {"motors.current": "160 A"}, GONE),
    ("motor.data", "fail", {"motors.no_load_current": "200 A"}, {"motors.no_load_current": "50 A"}, GONE),
    ("motor.speed", "fail", {"motors.poles": "4", "motors.speed": "980 rpm"}, {"motors.speed": "1480 rpm"}),
    (
        "supply.capacitor",
        "fail",
        {"motors.no_load_current": "150 A", "panels.capacitor": "80 kvar"},
        {"panels.capacitor": "auto"},
    ),
    ("cable.ampacity", "fail", NEC | {"cables.size": "1 AWG", "cables.runs": "2"}, {"cables.size": "1/0"}),
    ("motor.data", "warn", {"motors.type": "submersible"}, {"motors.efficiency": "90 %"}, GONE),
    ("motor.cooling", "fail", BOREHOLE | {"motors.well_diameter": "2 m"}, {"motors.well_diameter": "450 mm"}),
    ("motor.starting_voltage", "warn", {"site.supply.fault_current": "4 kA"}, STAR_DELTA),
    ("motor.starting_torque", "fail", {"motors.starting_torque_ratio": "0.4"}, {"motors.starting_torque_ratio": "1"}),
    ("motor.starting_torque", "fail", SOFT | {"panels.current_limit": "1.5"}, {"panels.current_limit": "3.5"}),
    ("motor.starting_torque", "warn", SOFT | {"panels.current_limit": "2.5"}, {"panels.current_limit": "3.5"}),
    (
        "motor.starting_torque",
        "warn",
        STAR_DELTA | {"motors.starting_torque_ratio": "1.1"},
        SOFT | {"panels.current_limit": "4.5"},
    ),
    ("motor.starting_torque", "fail", {"panels.starter": "vfd", "motors.power": "55 kW"}, {"motors.power": "90 kW"}),
    (
        "cable.protective_conductor",
        "not_checked",
        NEC | {"project.catalogs": "short"},
        {"project.catalogs": None},
        GONE,
    ),
    ("supply.voltage_dip", "warn", {"site.supply.fault_current": "8 kA"}, STAR_DELTA),
    ("supply.voltage_dip", "fail", {"site.supply.fault_current": "5 kA"}, SOFT),
    (
        "supply.fault_current",
        "warn",
        {"site.supply.transformer": "1000 kVA"},
        {"site.supply.fault_current": None},
        GONE,
    ),
    ("supply.transformer", "fail", {"site.supply.transformer": "160 kVA"}, STAR_DELTA),
    ("supply.generator", "fail", {"site.supply.generator": "300 kVA"}, STAR_DELTA),
    ("supply.capacitor", "fail", {"panels.capacitor": "60 kvar"}, {"panels.capacitor": "auto"}),
    ("supply.capacitor", "warn", {"panels.capacitor": "5 kvar"}, {"panels.capacitor": "auto"}),
    ("panel.soft_starter", "fail", SOFT | {"panels.soft_starter": "140 A"}, {"panels.soft_starter": "170 A"}),
    ("panel.drive", "fail", {"panels": {"starter": "vfd", "drive": "140 A"}}, {"panels.drive": "170 A"}),
    (
        "panel.drive",
        "not_checked",
        {"panels.starter": "vfd", "motors.power": "160 kW", "site.ambient_temperature": "58 °C"},
        {"site.ambient_temperature": "50 °C"},
    ),
    ("panel.starter_size", "fail", NEC | {"panels.starter_size": "4"}, {"panels.starter_size": "5"}),
    ("panel.incomer", "fail", {"panels.incomer": "160 A"}, {"panels.incomer": "250 A"}),
    ("panel.incomer", "warn", NEC | {"panels.incomer": "600 A"}, {"panels.incomer": "400 A"}),
]

UNUSUAL = {
    "american fuse": NEC | {"panels.let_through_energy": "1000000 A2s"},
    "one phase": ONE_PHASE | {"motors.run_capacitor": "40 uF"},
    "buried cable": {
        "cables.installation": "D1",
        "motors": {"voltage": "415 V", "current": "155 A", "no_load_current": "50 A"},
    },
    "drive on a transformer": {
        "panels.starter": "vfd",
        "site.supply.transformer": "auto",
        "site.supply.fault_current": None,
    },
    "borehole motor": BOREHOLE | {"motors.well_diameter": "400 mm"},
    "weak supply": {"site.supply.fault_current": "12 kA"},
    "nec": NEC | {"motors.service_factor": "1", "cables.length": "300 m"},
    **{f"wye-delta at {factor}": NEC | STAR_DELTA | {"motors.service_factor": factor} for factor in ("1", "1.15")},
}
