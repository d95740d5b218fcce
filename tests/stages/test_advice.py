"""Where a finding names a remedy with a value, that value, typed in as it is printed, makes the finding go."""

import random
import re
from collections.abc import Callable
from typing import NamedTuple

import pytest
from spoilt import INTAKE, LONG, STAR_DELTA
from spoilt_electrical import NEC, SOFT
from stations import SOUND, changed, load
from subjects.groups import REDUCED
from subjects.kinds import LIFT_STATION, OBLONG, SWITCHED, TOWN
from subjects.rural import CHANNEL, RAM, SOLAR

import reportgen
from reportgen.core.phrases import Phrase, phrases

# Stations for each remedy. A value that is rounded the wrong way still works on about half of them.
TRIALS = 3
NEEDS_A_CURVE = "check.pipe.pressure.no_curve"
NO_CURVE = changed({"pumps.catalog": None, "pumps.efficiency": "80 %", "pumps.npshr": "4 m"})
AMERICAN = changed(NEC)
WELL = changed({"surge": {}, "pumps.catalog": None, "pumps.efficiency": "60 %"}, SOLAR)
FLUSHED = changed({"pumps.suction": None, "pumps.type": "submersible"}, NO_CURVE)
SURGING = changed(LONG | {"pipes.0.profile": [["0 m", "11 m"], ["1500 m", "12 m"]]})
CHANNEL = changed({"pumps": NO_CURVE["pumps"]}, CHANNEL)


class Remedy(NamedTuple):
    message: str
    placeholder: str
    # The key that takes the value.
    key: str
    station: dict
    # In its values, "2..3 m" stands for an awkward number in that range.
    spoil: dict
    # The part of the printed words that is the value.
    pick: Callable[[str], str] = lambda printed: printed.split(" (")[0]
    # Tells apart the rows of one message and key.
    case: str = ""


def last_word(printed):
    return printed.split()[-1]


def lower_end(printed):
    return printed.split(" to ")[0]


def upper_end(printed):
    return printed.split(" to ")[1]


def panel(message, device, station, rating, others=None, case=""):
    key = f"panels.{device}"
    return Remedy(f"panel.{message}", "enough", key, station, {key: rating} | (others or {}), case=case)


def well(message, placeholder, key, value, others=None):
    return Remedy(message, placeholder, key, LIFT_STATION, {key: value, "pumps.flow": "28..32 L/s"} | (others or {}))


def source(name, rating, others=None, case=""):
    key = f"site.supply.{name}"
    return Remedy("supply.source.fail", "enough", key, NO_CURVE, {key: rating} | (others or {}), case=case)


FLOW = {"pumps.flow": "700..900 m3/h"}
LIFT = {"outlets.0.level": "33..37 m"}
VESSEL = {"surge.air_vessel.gas_volume": "3.9..4.1 m3"}
FLOOD = {"site.flood_level": "11..11.4 m"}
HOT = {"fluid.temperature": "25..38 °C"}
REMEDIES = [
    Remedy("sump.starts.fail", "level", "source.level.max", NO_CURVE, FLOW | {"sump.area": "12..15 m2"}),
    Remedy(
        "sump.starts.no_band",
        "level",
        "source.level.max",
        NO_CURVE,
        {"sump.area": "20..30 m2", "pumps.duty": "3", "source.level.max": "10.05..10.1 m"},
    ),
    Remedy(
        "sump.starts.not_checked",
        "level",
        "source.level.max",
        NO_CURVE,
        {"sump.area": "20..30 m2", "source.level.max": "10 m"},
    ),
    Remedy("sump.submergence.fail", "level", "sump.bell_level", NO_CURVE, FLOW | {"sump.bell_level": "9.3..9.6 m"}),
    Remedy("building.flood.not_checked", "level", "building.floor_level", NO_CURVE, FLOOD),
    Remedy("building.flood.fail", "level", "building.floor_level", NO_CURVE, FLOOD | {"building.floor_level": "10 m"}),
    Remedy(
        "for_solar.building.flood.not_checked",
        "level",
        "building.floor_level",
        WELL,
        {"site.flood_level": "211..212 m"},
    ),
    Remedy("motor.rating.fail", "enough", "motors.power", NO_CURVE, FLOW | {"motors.power": "40..55 kW"}),
    Remedy("motor.rating.fail", "enough", "motors.power", AMERICAN, FLOW | {"motors.power": "60 hp"}, case="NEC"),
    Remedy(
        "motor.rating.fail",
        "enough",
        "motors.power",
        NO_CURVE,
        FLOW | {"motors.power": "40..55 kW", "site.ambient_temperature": "46..54 °C"},
        case="derated",
    ),
    Remedy("sump.submergence.warn", "level", "pumps.level", FLUSHED, FLOW | {"sump": {}, "pumps.level": "9.4..9.5 m"}),
    Remedy(
        "pipe.intake.warn",
        "level",
        "pipes.0.profile.0.1",
        NO_CURVE,
        FLOW | {"pipes": [INTAKE | {"profile": [["0 m", "9.5 m"], ["300 m", "11 m"]]}, SOUND["pipes"][0]]},
    ),
    Remedy("pipe.reach.shallow", "limit", "pumps.suction.0.length", NO_CURVE, FLOW | {"pumps.suction.0.length": "2 m"}),
    Remedy(
        "surge.relief_valve.warn",
        "limit",
        "surge.relief_valve.pressure",
        NO_CURVE,
        {"surge.relief_valve": {"bore": "100 mm", "pressure": "250..260 kPa"}},
    ),
    Remedy("motor.speed.wrong_poles", "poles", "motors.poles", SOUND, {"motors.poles": "2"}),
    panel("small", "breaker", NO_CURVE, "100..140 A", FLOW),
    panel("small", "breaking_capacity", NO_CURVE, "6 kA", {"site.supply.fault_current": "11..40 kA"}),
    panel("small", "main_contactor", NO_CURVE, "60..100 A", FLOW),
    panel("small", "delta_contactor", NO_CURVE, "30..60 A", FLOW | STAR_DELTA),
    panel("small", "star_contactor", NO_CURVE, "20..30 A", FLOW | STAR_DELTA),
    panel("small", "overload", NO_CURVE, "60..100 A", FLOW),
    panel("small", "fuse", NO_CURVE, "60..100 A", FLOW),
    panel("small", "current_transformer", NO_CURVE, "60..100 A", FLOW),
    panel("small", "incomer", NO_CURVE, "60..100 A", FLOW),
    panel("small", "soft_starter", NO_CURVE, "60..100 A", SOFT | {"site.ambient_temperature": "41..49 °C"}),
    panel("small", "drive", NO_CURVE, "60..100 A", {"panels.starter": "vfd", "site.altitude": "1100..1900 m"}),
    panel("small", "breaker", NO_CURVE, "100..140 A", {"motors.power": "400 kW"}, "thousands"),
    panel("small", "breaker", NO_CURVE, "100..140 A", {"motors.power": "2500..2900 kW"}, "past the table"),
    panel("small", "breaker", AMERICAN, "100..140 A", case="NEC"),
    panel("small", "fuse", AMERICAN, "100..140 A", case="NEC"),
    panel("small", "incomer", AMERICAN, "100..140 A", case="NEC"),
    panel("small", "overload", AMERICAN, "60..100 A", case="NEC"),
    panel("large", "breaker", NO_CURVE, "600..900 A", FLOW),
    panel("large", "overload", NO_CURVE, "600..900 A", FLOW),
    panel("large", "fuse", NO_CURVE, "600..900 A", FLOW),
    panel("large", "current_transformer", NO_CURVE, "800..990 A", FLOW),
    panel("may_trip", "breaker", AMERICAN, "181..195 A"),
    panel("above_code", "breaker", AMERICAN, "700..900 A"),
    panel("above_code", "fuse", AMERICAN, "700..900 A"),
    Remedy(
        "panel.starter_size.fail", "enough", "panels.starter_size", AMERICAN, {"panels.starter_size": "3"}, last_word
    ),
    Remedy(
        "panel.starter_size.not_tabulated",
        "enough",
        "panels.starter_size",
        AMERICAN,
        {"panels.starter_size": "9", "site.supply.voltage": "208 V"},
        last_word,
    ),
    source("transformer", "60..100 kVA", FLOW),
    source("generator", "60..100 kVA", FLOW | STAR_DELTA),
    source("transformer", "60..100 kVA", {"motors.power": "400 kW"}, "thousands"),
    Remedy(
        "supply.capacitor.warn",
        "limit",
        "panels.capacitor",
        NO_CURVE,
        {"panels.capacitor": "2..5 kvar", "motors.power_factor": "0.8..0.88"},
    ),
    Remedy("pipe.pressure.fail", "needed", "pipes.0.rating", NO_CURVE, LIFT | {"pipes.0.rating": "1..2 bar"}),
    Remedy(
        "pipe.pressure.fail",
        "needed",
        "pipes.0.rating",
        NO_CURVE,
        LIFT | HOT | {"pipes.0.rating": "1..2 bar", "criteria.pressure_safety_factor": "1.1..1.4"},
        case="derated",
    ),
    Remedy(
        "pipe.pressure.open_fail",
        "needed",
        "pipes.2.rating",
        REDUCED,
        {"pipes.2.rating": "5 bar", "outlets.0.level": "58..64 m"},
    ),
    Remedy(
        "pipe.pressure.open_use_class",
        "grade",
        "pipes.2.class",
        REDUCED,
        {
            "pipes.2": {"name": "street", "from": "chamber", "to": "valley", "length": "10 m", "material": "pe"}
            | {"size": "DN315", "class": "PN6"},
            "outlets.0.level": "68..74 m",
        },
    ),
    Remedy("pipe.pressure.use_class", "grade", "pipes.0.class", NO_CURVE, HOT | {"junctions.0.level": "-35..-25 m"}),
    Remedy(
        "pipe.pressure.no_rating",
        "value",
        "pipes.0.rating",
        NO_CURVE,
        LIFT
        | {
            "pipes.0": {
                "name": "main",
                "length": "80 m",
                "bore": "600 mm",
                "roughness": "0.1 mm",
                "wave_speed": "300 m/s",
            }
        },
    ),
    Remedy(
        "burial.cover.warn",
        "value",
        "pipes.0.cover",
        NO_CURVE,
        {"pipes.0.profile": [["0 m", "11 m", "13.3 m"], ["80 m", "12 m", "15.5..16.5 m"]]},
    ),
    Remedy(
        "pump.submergence.warn",
        "level",
        "pumps.level",
        FLUSHED,
        {"pumps.level": "9.9 m", "source.level.min": "9.95..10.1 m"},
    ),
    Remedy("pump.submergence.fail", "level", "pumps.level", FLUSHED, {"source.level.min": "9..10 m"}),
    Remedy("npsh.margin.fail", "level", "pumps.level", SOUND, HOT | {"pumps.level": "14.5..15.5 m"}),
    Remedy(
        "npsh.margin.no_suction",
        "level",
        "pumps.level",
        FLUSHED,
        HOT | {"pumps.level": "9.9 m", "pumps.npshr": "10..12 m"},
    ),
    Remedy("npsh.margin.no_npshr", "allowed", "pumps.npshr", NO_CURVE, HOT | {"pumps.npshr": None}),
    Remedy(
        "surge.air_vessel.warn",
        "needed",
        "surge.air_vessel.total_volume",
        SURGING,
        VESSEL | {"surge.air_vessel.total_volume": "8.6 m3"},
    ),
    Remedy(
        "surge.open_tank.fail",
        "needed",
        "surge.open_tank.top_level",
        SURGING,
        {"surge.open_tank": {"area": "2..4 m2", "top_level": "33 m"}},
    ),
    Remedy(
        "surge.open_tank.not_checked",
        "value",
        "surge.open_tank.top_level",
        SURGING,
        {"surge.open_tank.area": "2..4 m2"},
    ),
    Remedy("surge.cure.vessel", "gas", "surge.air_vessel.gas_volume", SURGING, {"outlets.0.level": "31..33 m"}),
    Remedy("channel.backwater.warn", "bed", "channel.bed_level", CHANNEL, FLOW | {"channel.bed_level": "9.9 m"}),
    Remedy(
        "channel.freeboard.fail",
        "needed",
        "channel.depth",
        CHANNEL,
        {"channel.depth": "1.5 m", "source.level.max": "11..11.1 m"},
    ),
    Remedy(
        "channel.freeboard.not_checked",
        "needed",
        "channel.depth",
        CHANNEL,
        {"channel.depth": None, "source.level.max": "11..11.1 m"},
    ),
    Remedy(
        "ram.source.not_checked",
        "limit",
        "ram.source_flow",
        RAM,
        {"ram.source_flow": None, "pumps.level": "419..420 m"},
    ),
    *(
        Remedy(
            "ram.drive_length.warn",
            "lengths",
            "ram.drive_pipe.length",
            RAM,
            {"ram.drive_pipe": {"length": "10 m", "bore": "95..110 mm", "wave_speed": "1300 m/s"}},
            end,
            end.__name__,
        )
        for end in (lower_end, upper_end)
    ),
    Remedy(
        "ram.drive_pressure.not_checked",
        "value",
        "ram.drive_pipe.rating",
        RAM,
        {"ram.drive_pipe": {"length": "20 m", "bore": "95..110 mm", "wave_speed": "1300 m/s"}},
    ),
    Remedy(
        "borehole.submergence.fail",
        "level",
        "pumps.level",
        WELL,
        {"pumps.level": "188 m", "solar.borehole.drawdown": "4.5..5 m"},
    ),
    Remedy(
        "solar.voltage.fail",
        "needed",
        "solar.modules_in_series",
        WELL,
        {"solar.modules_in_series": "2", "solar.pump_voltage": "130..220 V"},
    ),
    Remedy(
        "solar.array.fail", "needed", "solar.strings", WELL, {"solar.strings": "1", "solar.pump_power": "1800..4000 W"}
    ),
    Remedy(
        "demand.flow.fail", "limit", "pumps.flow", TOWN, {"pumps.flow": "20 L/s", "demand.per_person": "150..250 L/d"}
    ),
    well("sump.submergence.shallow", "level", "sump.floor_level", "9.36 m", {"pumps.level": "9.46 m"}),
    well("sump.starts.too_low", "level", "sump.start_level", "10.1 m"),
    well("wet_well.alarm.fail", "limit", "sump.alarm_level", "10.2 m"),
    well("wet_well.alarm.warn", "limit", "sump.alarm_level", "10.7 m"),
    well("wet_well.top.fail", "limit", "sump.top_level", "11.8 m", {"sump.inlet_level": "11.8..12.5 m"}),
    well("wet_well.storage.warn", "needed", "sump.extra_storage", "1 m3"),
    well("wet_well.flotation.wider", "needed", "sump.base.diameter", "2.8 m", {"sump.base.thickness": "0.2..0.3 m"}),
    Remedy(
        "wet_well.flotation.fail",
        "needed",
        "sump.base.lip",
        OBLONG,
        {"sump.base.lip": "0 m", "sump.wall": "0.1..0.15 m"},
    ),
    Remedy(
        "vessel.cut_in.fail",
        "needed",
        "pressure_vessel.cut_in",
        SWITCHED,
        {"pressure_vessel.cut_in": "300 kPa", "outlets.0.level": "33..36 m"},
    ),
    Remedy(
        "vessel.volume.fail",
        "needed",
        "pressure_vessel.volume",
        SWITCHED,
        {"pressure_vessel.volume": "10 L", "outlets.0.level": "33..36 m"},
    ),
]

# Their placeholders stand where advice does, but are no value to type.
NO_REMEDY = {
    *("profile.bends.warn", "sewage.retention_time.warn", "sewage.solids.ground_pass", "wet_well.storage.generator"),
    "sewage.firm_capacity.nearly",
    "surge.cure.besides",
    *("energy.demand.by_curve", "panel.beyond_table", "profile.priming.too_large", "pump.check_valve.not_checked"),
    *("pump.selection.fail", "pump.speed_limit.warn", "supply.capacitor.largest", "surge.simulation.short_pipes"),
    # These carry surge.cure.vessel, which is tried.
    *("surge.maximum_pressure.warn", "surge.minimum_pressure.falls", "surge.minimum_pressure.separates"),
}


def drawn(value, chance):
    if isinstance(value, dict):
        return {key: drawn(item, chance) for key, item in value.items()}
    if isinstance(value, list):
        return [drawn(item, chance) for item in value]
    return value and re.sub(
        r"(-?[\d.]+?)\.\.(-?[\d.]+)", lambda ends: f"{chance.uniform(float(ends[1]), float(ends[2])):.5f}", value
    )


def said(phrase):
    """The phrase and those inside it."""
    yield phrase
    for value in phrase.values.values():
        if isinstance(value, Phrase):
            yield from said(value)


def finding(results, remedy):
    key = "check." + remedy.message.removeprefix("for_solar.")
    found = [(check, each) for check in results.checks for each in said(check.message) if each.key == key]
    if not found:
        raise LookupError(f"no {key} among {[each.message.key for each in results.checks if each.status != 'pass']}")
    return found[0]


def case(remedy):
    return pytest.param(remedy, id="-".join(filter(None, (remedy.message, remedy.key, remedy.case))))


@pytest.mark.parametrize("remedy", [case(each) for each in REMEDIES])
def test_the_remedy_as_printed_makes_the_finding_go(remedy):
    chance, results = random.Random(f"{remedy.message} {remedy.key}"), None
    for _ in range(TRIALS):
        spoil = drawn(remedy.spoil, chance)
        for units in ("si", "us"):
            station = changed(spoil | {"project.units": units}, remedy.station)
            results = reportgen.calculate(load(station), results)
            check, advice = finding(results, remedy)
            printed = remedy.pick(results.wording.say(advice.values[remedy.placeholder]))
            assert printed in results.wording.say(check.message)
            # A project file takes no mark between thousands.
            printed = printed.replace(",", "")
            try:
                mended = reportgen.calculate(load(changed({remedy.key: printed}, station)), results)
            except reportgen.InputError as error:
                raise AssertionError(f"{remedy.key}: {printed} is refused: {error}") from None
            left = [
                each
                for each in mended.checks
                if each.id == check.id and each.status != "pass" and each.message.key != NEEDS_A_CURVE
            ]
            assert not [mended.wording.say(each.message) for each in left], f"{spoil}, then {remedy.key}: {printed}"


def advised(words):
    """A message states its finding in its first sentence, and its advice after that.

    One that asks for a key may instead open with what that key must be.
    """
    first, _, rest = words.partition(". ")
    return re.findall(r"\{(\w+)\}", rest + (first.partition(" must ")[2] if rest.startswith("Give ") else ""))


def test_no_advice_that_names_a_value_is_left_out():
    named = {
        (key.replace("check.", "", 1), placeholder)
        for key, words in phrases("en").items()
        if re.match(r"(for_\w+\.)?check\.", key) and not key.endswith(".pass")
        for placeholder in advised(words)
    }
    tried = {(each.message, each.placeholder) for each in REMEDIES}
    assert {message for message, _ in named - tried} == NO_REMEDY
