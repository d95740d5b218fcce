"""A sound station with a turbine, and for each of its checks a change that spoils it."""

from stations import SOUND

# The hill sets the head, and leaves 81.37 m to spare at the valley. The pipes are too wide to lose any of it.
_WIDE = {"from": "pumps", "length": "1 m", "bore": "4 m", "roughness": "0 mm"}
RECOVERY = {
    "project": {"name": "Turbine"},
    "source": {"level": "0 m"},
    "pipes": [_WIDE | {"name": "up", "to": "hill"}, _WIDE | {"name": "down", "to": "valley"}],
    "outlets": [
        {"name": "hill", "level": "150 m", "flow": "0.1 m3/s"},
        {"name": "valley", "level": "18.63 m", "pressure": "489.45 kPa", "flow": "0.5 m3/s"},
    ],
    "energy_recovery": {"efficiency": "55 %", "hours_per_year": "4000"},
    "economics": {"hours_per_year": "6000", "energy_price": "0.1"},
}
UNUSUAL = {"turbine": dict.fromkeys(SOUND) | RECOVERY}
SPOILT = [
    (
        RECOVERY,
        "recovery.surplus",
        "warn",
        {"energy_recovery.outlets": ["hill"]},
        {"energy_recovery.outlets": ["valley"]},
    ),
    (RECOVERY, "recovery.surplus", "warn", {"outlets.1.level": "100 m"}, {"outlets.1.level": "90 m"}),
    (RECOVERY, "recovery.cavitation", "warn", {"outlets.1.pressure": None}, {"outlets.1.pressure": "5 bar"}),
]
