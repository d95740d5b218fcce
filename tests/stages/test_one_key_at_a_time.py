"""Every key reaches the stages that it bears on: alone it changes a result, and moves it the way that physics says."""

import json
import math
import random
import re
from functools import cache, reduce
from typing import get_args

import pytest
import subjects
from one_key import CHANGES, CLOSING, DISCHARGE, HEAVY, NO_CURVE, OWN_FILES, PLAIN, RICH, STATIONS, TANK, VESSEL, WELL
from pydantic import BaseModel
from stations import changed, load
from subjects.rural import CHANNEL, RAM

import reportgen
from reportgen.project.project import Project
from reportgen.project.sections.fields import Measure

SEED = 1
LEFT_OUT = re.compile(
    # These change the documents, and no result.
    r"project\..*|tender\.(?!pump_type).*"
    # These say how to read a file.
    r"|format|.*\.(catalog|profile)\.(path|sheet|decimal|encoding|units\..*)"
    # These are labels.
    r"|economics\.currency|site\.supply\.other_loads\.name"
    # These are refused on a pump's own pipes.
    r"|pumps\.(suction|discharge)\.(from|to|profile\..*|crests|prices|fittings\.setting)"
    # A group's other keys are those of the whole station, and are tried there.
    r"|pumps\.groups\.(?!(name|flow|runs|duty|level|motors\.power|cables\.length|panels\.starter)$).*"
    # A pump's own pipes carry no wave, and have no thrust blocks.
    r"|pumps\.(suction|discharge)\.(modulus|wave_speed|fittings\.(plane|chainage))"
)


def sections_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [section for each in get_args(annotation) for section in sections_in(each)]


def fields_of(section, prefix=""):
    for name, field in section.model_fields.items():
        key, inner = prefix + (field.alias or name), sections_in(field.annotation)
        if not inner:
            yield key, field
        for each in inner:
            yield from fields_of(each, f"{key}.")


FIELDS = dict(fields_of(Project))
KEYS = [key for key in FIELDS if not LEFT_OUT.fullmatch(key)]
_BEGINNINGS = {key.rsplit(".", cut)[0] for key in FIELDS for cut in range(key.count(".") + 1)}


def key_of(path):
    """A path such as pipes.0.length, less its places in lists and the user's own names."""
    return reduce(lambda key, part: f"{key}.{part}" if f"{key}.{part}" in _BEGINNINGS else key, path.split("."))


def leaves(value, path=""):
    if isinstance(value, dict | list):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, f"{path}.{name}" if path else name)
    else:
        yield path, value


# These bear on no result, and must change a step of the report.
ONLY_IN_THE_WORKING = {"motors.run_capacitor"}


# What a change does

_earlier = None


@cache
def _calculated(text):
    global _earlier
    _earlier = reportgen.calculate(load(json.loads(text), OWN_FILES), _earlier)
    return _earlier


def calculated(station):
    return _calculated(json.dumps(station))


def figures(station):
    """The results by their paths, without what only echoes the input."""
    found = calculated(station).to_dict()
    for name in ("inputs", "steps", "provenance"):
        del found[name]
    found["checks"] = [check | {"message": None} for check in found["checks"]]
    return dict(leaves(found))


def steps(station):
    return dict(leaves(calculated(station).to_dict()["steps"]))


def differ(before, after):
    """A solver's last digits are no effect."""
    return before.keys() != after.keys() or any(
        not math.isclose(old, new, rel_tol=1e-7, abs_tol=1e-12) if type(old) is type(new) is float else old != new
        for old, new in ((before[path], after[path]) for path in before)
    )


def is_accepted(station):
    try:
        calculated(station)
    except reportgen.InputError:
        return False
    return True


def number_in(station, key):
    """The path, number and unit that the station types for a key, or else those of the key's default."""
    typed = dict(leaves(station))
    for path, text in reversed(typed.items()):
        if key_of(path) == key and (match := re.fullmatch(r"(-?[\d.]+)(.*)", text)):
            return path, float(match[1]), match[2]
    field, (section, _, name) = FIELDS[key], key.rpartition(".")
    measure = next((each for each in field.metadata if isinstance(each, Measure)), None)
    if measure is None or not isinstance(field.default, int | float):
        return None
    unit = f" {measure.kind.display.inside}" if type(measure) is Measure else ""
    inside = (path.rpartition(".")[0] for path in typed)
    if place := next((each for each in inside if each and key_of(each) == section), None):
        return f"{place}.{name}", field.default, unit
    # A section that is left out has all its defaults, unless it switches something on.
    is_always_there = section in Project.model_fields and Project.model_fields[section].default_factory
    return (key, field.default, unit) if is_always_there else None


def changes_of(key):
    """Stations on which the key may bear, each with its one change."""
    if rows := [row for row in CHANGES if key_of(row[1]) == key]:
        yield from rows
        return
    share = random.Random(f"{SEED} {key}").uniform(0.08, 0.15)
    for station in STATIONS:
        if found := number_in(station, key):
            path, number, unit = found
            tries = (number * (1 + share), number * (1 - share), number + 1, number - 1)
            texts = (f"{each:.6g}{unit}" for each in tries if each != number)
            if text := next((each for each in texts if is_accepted(changed({path: each}, station))), None):
                yield station, path, text
    for station, _, _, spoil, mend in subjects.SPOILT:
        if [key_of(path) for path in mend] == [key]:
            yield changed(spoil, station), *next(iter(mend.items()))


@pytest.mark.parametrize("key", KEYS)
def test_each_key_alone_changes_a_result(key):
    effects, tried = steps if key in ONLY_IN_THE_WORKING else figures, []
    for station, path, value in changes_of(key):
        before = effects(station)
        try:
            if differ(before, effects(changed({path: value}, station))):
                return
            tried.append(f"{path}: {value}")
        except reportgen.InputError as error:
            tried.append(f"{path}: {value} is refused: {error}")
    assert tried, f"Give {key} a row in CHANGES, or type it in one of the STATIONS"
    raise AssertionError(f"Nothing changes with {tried}")


def test_the_tables_name_only_keys_that_exist():
    assert {key_of(path) for _, path, _ in CHANGES} | ONLY_IN_THE_WORKING <= set(FIELDS)


# Which way it goes

UP, DOWN = 1, -1
FLOW, HEAD, NPSHA = "operating_points.0.flow_m3_s", "design.tdh_m", "design.npsha_m"
WORKING, LEAST, GAS = "pressure.pipes.main.working_pressure_pa", "surge.min_pressure_pa", "surge.max_gas_volume_m3"
BASES = {
    "rich": changed({"pipes.0.profile": None, "motors.power": "110 kW", "cables.0.size": "120 mm2"}, RICH),
    "plain": PLAIN,
    "vessel": VESSEL,
    "heavy": HEAVY,
    "tank": TANK,
    "closing": changed({"surge.flywheel": "100 kg m2"}, CLOSING),
    "riser": changed(
        {
            "pipes.0.profile": None,
            "site.ground_level": "12 m",
            "pumps.type": "borehole",
            "pumps.level": "0 m",
            "pumps.suction": None,
            "pumps.discharge": [DISCHARGE | {"length": "20 m", "wave_speed": "1000 m/s"}],
            "junctions.0.level": "20 m",
            "surge.air_vessel.level": None,
        },
        VESSEL,
    ),
    "wet": changed({"pipes.0.profile": RICH["pipes"][0]["profile"]}, PLAIN),
    "grouped": changed({"site.soil": {"group": "SW"}}, PLAIN),
    "faulty": changed({"site.supply.fault_current": "50 kA"}, PLAIN),
    "solar": WELL,
    "ram": RAM,
    "channel": changed(NO_CURVE, CHANNEL),
}
# The station, a key, a lower and a higher value of it, and which way results go from the one to the other.
DIRECTIONS = [
    ("rich", "site.altitude", "1300 m", "2600 m", {NPSHA: DOWN, "motor.derating": DOWN}),
    ("plain", "site.ambient_temperature", "40 °C", "50 °C", {"motor.derating": DOWN, "motor.required_power_w": UP}),
    ("rich", "site.ambient_temperature", "40 °C", "50 °C", {"cable.ampacity_a": DOWN}),
    ("rich", "motors.speed", "1470 rpm", "1490 rpm", {FLOW: UP, "operating_points.0.shaft_power_w": UP}),
    ("rich", "pumps.impeller", "320 mm", "330 mm", {FLOW: UP, "operating_points.0.shaft_power_w": UP}),
    ("riser", "site.ground_level", "12 m", "15 m", {WORKING: DOWN, GAS: UP}),
    ("wet", "site.water_table", "10.9 m", "17 m", {"burial.main.flotation_factor": DOWN}),
    ("plain", "fluid.temperature", "20 °C", "35 °C", {NPSHA: DOWN, "pressure.pipes.main.allowed_pressure_pa": DOWN}),
    ("plain", "fluid.density", "1000 kg/m3", "1100 kg/m3", {"design.shaft_power_w": UP, WORKING: UP, NPSHA: DOWN}),
    ("plain", "fluid.viscosity", "1 cSt", "4 cSt", {"design.friction_loss_m": UP}),
    ("plain", "fluid.vapour_pressure", "3 kPa", "9 kPa", {NPSHA: DOWN}),
    ("plain", "fluid.bulk_modulus", "1.5 GPa", "2.2 GPa", {"surge.pipes.main.wave_speed_m_s": UP}),
    ("heavy", "pumps.inertia", "30 kg m2", "60 kg m2", {LEAST: UP}),
    ("heavy", "surge.flywheel", "30 kg m2", "60 kg m2", {LEAST: UP}),
    ("vessel", "surge.air_vessel.level", "12 m", "16 m", {GAS: UP}),
    ("vessel", "surge.air_vessel.gas_volume", "4 m3", "6 m3", {LEAST: UP, "surge.max_pressure_pa": DOWN, GAS: UP}),
    ("vessel", "surge.air_vessel.exponent", "1.2", "1.4", {LEAST: DOWN, GAS: DOWN}),
    ("tank", "surge.open_tank.area", "3 m2", "6 m2", {"checks.surge.open_tank.value": DOWN}),
    ("closing", "surge.valve_closure.time", "6 s", "30 s", {"pressure.pipes.main.design_pressure_pa": DOWN}),
    ("rich", "pipes.0.roughness", "0.05 mm", "2 mm", {HEAD: UP, FLOW: DOWN}),
    ("rich", "pipes.0.length", "80 m", "120 m", {HEAD: UP, FLOW: DOWN, "surge.pipes.main.return_time_s": UP}),
    (
        "plain",
        "pipes.0.size",
        "DN560",
        "DN710",
        {HEAD: DOWN, "surge.pipes.main.joukowsky_head_m": DOWN, "thrust_blocks.0.thrust_n": UP},
    ),
    (
        "plain",
        "pipes.0.class",
        "PN8",
        "PN12.5",
        {HEAD: UP, "surge.pipes.main.wave_speed_m_s": UP, "burial.main.deflection": DOWN},
    ),
    (
        "plain",
        "pipes.0.cover",
        "2 m",
        "4 m",
        {"burial.main.deflection": UP, "burial.main.flotation_factor": UP, "burial.main.traffic_pressure_pa": DOWN},
    ),
    ("grouped", "pipes.0.cover", "1 m", "1.4 m", {"thrust_blocks.0.bearing_area_m2": DOWN}),
    ("plain", "pipes.0.cover", "1 m", "2 m", {"thrust_blocks.0.height_m": UP}),
    (
        "plain",
        "pipes.0.fittings.0.angle",
        "45 deg",
        "80 deg",
        {"thrust_blocks.0.thrust_n": UP, "design.minor_loss_m": UP},
    ),
    ("plain", "pipes.0.test_pressure", "7 bar", "9 bar", {"thrust_blocks.0.thrust_n": UP}),
    ("plain", "site.soil.bearing", "150 kPa", "250 kPa", {"thrust_blocks.0.bearing_area_m2": DOWN}),
    ("plain", "site.soil.modulus", "3 MPa", "7 MPa", {"burial.main.deflection": DOWN}),
    (
        "plain",
        "site.soil.unit_weight",
        "18 kN/m3",
        "21 kN/m3",
        {"burial.main.earth_pressure_pa": UP, "burial.main.flotation_factor": UP},
    ),
    ("plain", "criteria.thrust_safety_factor", "1.5", "2", {"thrust_blocks.0.bearing_area_m2": UP}),
    ("plain", "criteria.pressure_safety_factor", "1", "1.3", {"pressure.pipes.main.allowed_pressure_pa": DOWN}),
    ("rich", "source.level.min", "10 m", "10.4 m", {HEAD: DOWN, NPSHA: UP, "sump.bell_level_m": UP}),
    ("plain", "source.pressure", "0 kPa", "20 kPa", {HEAD: DOWN, NPSHA: UP}),
    (
        "rich",
        "outlets.0.level",
        "34 m",
        "36 m",
        {HEAD: UP, FLOW: DOWN, WORKING: UP, "energy.specific_energy_kwh_m3": UP},
    ),
    ("plain", "outlets.0.pressure", "0 kPa", "50 kPa", {HEAD: UP, WORKING: UP, "motor.required_power_w": UP}),
    ("plain", "junctions.0.level", "5 m", "9 m", {WORKING: DOWN}),
    ("plain", "pumps.level", "11.5 m", "12.5 m", {NPSHA: DOWN}),
    ("plain", "pumps.flow", "700 m3/h", "900 m3/h", {HEAD: UP, NPSHA: DOWN, "surge.pipes.main.joukowsky_head_m": UP}),
    ("plain", "pumps.efficiency", "70 %", "80 %", {"design.shaft_power_w": DOWN, "energy.station_power_w": DOWN}),
    ("plain", "pumps.suction.0.bore", "400 mm", "450 mm", {NPSHA: UP, HEAD: DOWN}),
    ("plain", "pumps.suction.0.length", "6 m", "30 m", {NPSHA: DOWN, HEAD: UP}),
    ("rich", "motors.efficiency", "93 %", "96 %", {"motor.full_load_current_a": DOWN, "energy.yearly_cost": DOWN}),
    (
        "rich",
        "motors.power_factor",
        "0.8",
        "0.9",
        {"motor.full_load_current_a": DOWN, "supply.apparent_power_va": DOWN},
    ),
    (
        "rich",
        "motors.starting_current_ratio",
        "6",
        "8",
        {"supply.voltage_dip": UP, "cable.starting_voltage_drop": UP, "supply.generator_duty_va": UP},
    ),
    ("rich", "site.supply.voltage", "400 V", "690 V", {"motor.full_load_current_a": DOWN, "cable.voltage_drop": DOWN}),
    (
        "plain",
        "site.supply.fault_current",
        "10 kA",
        "25 kA",
        {"supply.voltage_dip": DOWN, "panel.breaking_capacity_a": UP, "starting.torque_ratio": UP},
    ),
    (
        "rich",
        "site.supply.other_loads.0.power",
        "20 kW",
        "300 kW",
        {"supply.power_w": UP, "supply.transformer_duty_va": UP, "panel.incomer_a": UP},
    ),
    ("rich", "cables.0.length", "30 m", "90 m", {"cable.voltage_drop": UP, "starting.terminal_voltage_ratio": DOWN}),
    ("rich", "cables.0.size", "120 mm2", "185 mm2", {"cable.voltage_drop": DOWN, "cable.ampacity_a": UP}),
    ("rich", "cables.0.other_circuits", "0", "3", {"cable.ampacity_a": DOWN}),
    ("faulty", "panels.let_through_energy", "1000000 A2s", "900000000 A2s", {"cable.size_mm2": UP}),
    ("faulty", "site.supply.clearing_time", "0.02 s", "0.4 s", {"cable.size_mm2": UP}),
    ("rich", "sump.starts_per_hour", "4", "8", {"sump.active_volume_m3": DOWN}),
    ("rich", "sump.bell_diameter", "450 mm", "550 mm", {"sump.min_submergence_m": DOWN, "sump.bay_width_m": UP}),
    ("rich", "building.pump_mass", "1.2 t", "2.5 t", {"building.foundation_load_n": UP, "building.hoist_kg": UP}),
    ("rich", "economics.hours_per_year", "3000", "4000", {"energy.yearly_energy_kwh": UP}),
    ("rich", "economics.discount_rate", "6 %", "9 %", {"energy.life_cycle_cost": DOWN}),
    ("solar", "solar.borehole.drawdown", "4.8 m", "6 m", {HEAD: UP, "solar.borehole.pumping_level_m": DOWN}),
    ("solar", "solar.lowest_temperature", "0 °C", "8 °C", {"solar.cold_open_circuit_voltage_v": DOWN}),
    ("ram", "pumps.level", "419.5 m", "420.5 m", {"ram.delivery_m3_s": DOWN, "ram.surge_head_m": DOWN}),
    ("ram", "ram.waste_valve_area", "30 cm2", "37 cm2", {"ram.drive_flow_m3_s": UP, "ram.surge_head_m": UP}),
    ("channel", "channel.n", "0.014", "0.02", {"channel.normal_depth_m": UP, "channel.velocity_m_s": DOWN}),
    ("channel", "channel.slope", "0.001", "0.002", {"channel.normal_depth_m": DOWN, "channel.froude_number": UP}),
]
# Stations for each row.
TRIALS = 2


def varied(name, trial):
    """A like station. Each number moves by so little that the pump still suits."""
    chance, station = random.Random(f"{SEED} {name} {trial}"), BASES[name]
    changes = {"fluid.temperature": f"{chance.uniform(10, 30):.2f} °C"}
    for path, text in leaves(station):
        if key_of(path) in ("pumps.flow", "pipes.cover", "pipes.wave_speed", "cables.length", "pumps.suction.length"):
            number, unit = text.split()
            changes[path] = f"{float(number) * chance.uniform(0.9, 1):.4g} {unit}"
        elif key_of(path).startswith("outlets.level"):
            changes[path] = f"{float(text.split()[0]) + chance.uniform(-0.4, 0.4):.3f} m"
    return changed(changes, station)


def result(station, path):
    if not path.startswith("checks."):
        return figures(station)[path]
    check, _, part = path.removeprefix("checks.").rpartition(".")
    return next(each[part] for each in calculated(station).to_dict()["checks"] if each["id"] == check)


@pytest.mark.parametrize(
    ("name", "path", "lower", "higher", "moved", "way"),
    [
        pytest.param(*row, moved, way, id=f"{row[0]}-{row[1]}-{moved}")
        for *row, ways in DIRECTIONS
        for moved, way in ways.items()
    ],
)
def test_a_result_moves_the_way_that_physics_says(name, path, lower, higher, moved, way):
    for trial in range(TRIALS):
        before, after = (result(changed({path: value}, varied(name, trial)), moved) for value in (lower, higher))
        assert way * (after - before) > 1e-7 * abs(before), f"from {before} to {after} on station {trial}"
