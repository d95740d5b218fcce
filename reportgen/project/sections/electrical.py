"""Motors, cables and panels."""

import re
from collections.abc import Iterator
from typing import Annotated, Literal

from reportgen.core.errors import BadValue, Complaint, complaint, listed
from reportgen.core.units import Kind
from reportgen.physics.electrical.nec import wire_name
from reportgen.project.sections.fields import Measure, Number, OneOf, OrAuto, Reader, Section, Short, Whole, short_for
from reportgen.project.sections.supply import PowerFactor, Voltage
from reportgen.project.sections.values import Current, Diameter, Efficiency, FaultCurrent, Speed, Temperature, Text

BURIED = ("D1", "D2")
IEC_INSULATIONS = ("XLPE", "PVC")
_CLASSES = OneOf("IE1", "IE2", "IE3", "IE4", "IE5", premium="IE3", nema_premium="IE3")
_CONDUCTORS = OneOf("copper", "aluminium", cu="copper", al="aluminium", aluminum="aluminium")


class MotorFile(Section):
    path: Text
    """A CSV file or a workbook, relative to the project file."""
    sheet: Text | None = None


class Motors(Section):
    catalog: Annotated[MotorFile, short_for("path")] | None = None
    """Your own table of motors. A key given below overrides its figure."""
    model: Text | None = None
    """By default the catalog's smallest that will do."""
    type: Annotated[str, OneOf("surface", "submersible", "borehole")] | None = None
    """By default that which suits the pump's type."""
    power: Annotated[float, Measure(Kind.POWER, 10, 30e6)] | None = None
    """Rated output. It is chosen if absent."""
    poles: Annotated[int, Whole(2, 40)] | None = None
    """By default those that suit the curve's speed."""
    speed: Speed | None = None
    """At full load. By default the curve's."""
    voltage: Voltage | None = None
    """On its plate. By default the supply's."""
    current: Current | None = None
    """On its plate. By default it is calculated, or under NEC tabulated."""
    efficiency_class: Annotated[str, _CLASSES] = "IE3"
    """A submersible motor has none unless it is given."""
    efficiency: Efficiency | None = None
    """At full load. By default the least that its class allows."""
    power_factor: PowerFactor | None = None
    """At full load."""
    starting_current_ratio: Annotated[float, Number(1, 15)] = 7.0
    """Locked-rotor current over full-load current."""
    starting_torque_ratio: Annotated[float, Number(0.1, 5)] = 1.8
    """Locked-rotor torque over full-load torque. A single-phase motor has no default."""
    no_load_current: Annotated[float, Measure(Kind.CURRENT, 0.01, 10_000)] | None = None
    """It limits the capacitor. By default an estimate."""
    service_factor: Annotated[float, Number(1, 2)] = 1.15
    """Under NEC, it sets the overload's trip. It never counts towards the motor's margin."""
    run_capacitor: Annotated[float, Measure(Kind.CAPACITANCE, 0.5e-6, 2e-3)] | None = None
    """Of a single-phase motor."""
    liquid_temperature: Temperature | None = None
    """The warmest in which a submersible motor gives its full output: 40 °C, or 30 °C for a borehole motor."""
    diameter: Diameter | None = None
    """A borehole motor's outside, for the flow that cools it."""
    well_diameter: Diameter | None = None
    """Inside the casing or the shroud round a borehole motor."""

    def faults(self) -> Iterator[Complaint]:
        if self.poles and self.poles % 2:
            yield complaint("motor.odd_poles")
        if self.diameter and self.well_diameter and self.diameter >= self.well_diameter:
            yield complaint("motor.wider_than_well")
        if self.current and self.no_load_current and self.no_load_current >= self.current:
            yield complaint("motor.no_load_current")


class _ConductorSize(Reader):
    def read(self, text: str) -> float | str:
        if name := wire_name(text):
            return name
        try:
            return Measure(Kind.CONDUCTOR_SIZE, 0.5, 2500).read(text)
        except BadValue as error:
            raise BadValue(complaint("cable.not_a_size", fault=error.phrase)) from None


class Cable(Section):
    length: Annotated[float, Measure(Kind.LENGTH, 0.1, 20_000)]
    """One way."""
    name: Text | None = None
    conductor: Annotated[str, _CONDUCTORS] = "copper"
    insulation: Annotated[str, OneOf(*IEC_INSULATIONS, "TW", "THW", "THWN", "THHN", "THWN-2", "XHHW-2")] = "XLPE"
    """IEC takes the first two. Under NEC, XLPE counts as 90 °C and PVC as 75 °C."""
    installation: Annotated[str, OneOf("B1", "B2", "C", "D1", "D2", "E", "F", "drop")] = "B2"
    """The reference method of IEC 60364-5-52, or `drop` for one that hangs in a well. NEC has one table for all."""
    ambient_temperature: Temperature | None = None
    """Of the air or the ground round the cable. By default the site's."""
    other_circuits: Annotated[int, Whole(0, 50)] = 0
    """Loaded circuits beside it, or under NEC in the same raceway."""
    arrangement: Annotated[str, OneOf("bunched", "wall", "ceiling", "perforated_tray", "ladder")] = "bunched"
    """Of IEC circuits in air. All but `bunched` are one layer."""
    spacing: Annotated[float, Measure(Kind.LENGTH, 0, 20)] = 0.0
    """Clear distance between buried IEC circuits."""
    soil_resistivity: Annotated[float, Measure(Kind.THERMAL_RESISTIVITY, 0.1, 20)] = 2.5
    """Thermal, round a buried IEC cable."""
    conduit: Annotated[str, OneOf("steel", "PVC", "aluminium", aluminum="aluminium")] = "steel"
    """Under NEC, for the impedance."""
    terminal_temperature: Temperature = 75.0
    """Under NEC, the terminals' rating: 60, 75 or 90 °C."""
    size: Annotated[float | str, _ConductorSize()] | None = None
    """Of each conductor, in mm2, or under NEC in AWG or kcmil. It is chosen if absent."""
    runs: Annotated[int, Whole(1, 20)] | None = None
    """Cables in parallel. The fewest are chosen if this and the size are absent."""

    @property
    def method(self) -> str:
        """The part of a drop cable that hangs above the water is a multicore cable in free air."""
        return "E" if self.installation == "drop" else self.installation

    def faults(self) -> Iterator[Complaint]:
        if self.installation not in BURIED and self.gives("spacing", "soil_resistivity"):
            yield complaint("cable.not_buried")
        if self.arrangement not in _LAYERS.get(self.installation, ("bunched",)):
            yield complaint("cable.arrangement")
        if round(self.terminal_temperature) not in (60, 75, 90):
            yield complaint("cable.terminal_temperature")


_LAYERS = {"C": ("bunched", "wall", "ceiling")} | dict.fromkeys("EF", ("bunched", "perforated_tray", "ladder"))
_ONE_CABLE = Short(lambda value: [value] if isinstance(value, dict) else value, lambda many: many["items"])
Cables = Annotated[tuple[Cable, ...], _ONE_CABLE]


class _Primary(Measure):
    def parse(self, text: str) -> float:
        return super().parse(re.sub(r"\s*A?\s*[/:]\s*5\s*A?$", " A", text))


_STARTERS = OneOf(
    "direct_on_line",
    "star_delta",
    "soft_starter",
    "vfd",
    dol="direct_on_line",
    across_the_line="direct_on_line",
    wye_delta="star_delta",
    soft_start="soft_starter",
    vsd="vfd",
)
# The keys that only some starters take.
_ONLY_WITH = {
    "delta_contactor": ("star_delta",),
    "star_contactor": ("star_delta",),
    "current_limit": ("soft_starter",),
    "soft_starter": ("soft_starter",),
    "starter_size": ("direct_on_line", "star_delta"),
}


class Panels(Section):
    starter: Annotated[str, _STARTERS] = "direct_on_line"
    """With pumps.speed: auto, the default is `vfd`."""
    current_limit: Annotated[float, Number(1.5, 8)] = 3.0
    """Of a soft starter, over the full-load current."""
    drive_efficiency: Efficiency = 0.97
    """Of a variable-frequency drive."""
    drive_power_factor: PowerFactor | None = None
    """At a drive's input, harmonics included. By default 0.9, or 0.6 on one phase."""
    breaker: Current | None = None
    """Its trip rating. This and each rating below is checked if given, and chosen if absent."""
    breaking_capacity: FaultCurrent | None = None
    let_through_energy: Annotated[float, Measure(Kind.LET_THROUGH, 100, 1e10)] | None = None
    """I²t of a breaker or fuse that limits the fault current, in A2s. By default the tender sets its limit."""
    main_contactor: Current | None = None
    """AC-3 rating."""
    delta_contactor: Current | None = None
    star_contactor: Current | None = None
    starter_size: Annotated[str, OneOf("00", *"0123456789")] | None = None
    """NEMA's, under NEC."""
    soft_starter: Current | None = None
    """Its rated current at 40 °C and 1,000 m."""
    drive: Current | None = None
    """Its continuous output at 40 °C and 1,000 m."""
    overload: Current | None = None
    """The top of the relay's setting range."""
    fuse: Current | None = None
    """A back-up fuse of class aM, or under NEC a time-delay fuse."""
    current_transformer: Annotated[float, _Primary(Kind.CURRENT, 5, 10_000)] | None = None
    """Such as 400/5 A."""
    incomer: Current | None = None
    """The station's main breaker."""
    capacitor: Annotated[float | Literal["auto"], OrAuto(Measure(Kind.REACTIVE_POWER, 50, 10e6))] | None = None
    """Power-factor correction for each motor: a rating or `auto`. If absent, its size is only reported."""

    def faults(self) -> Iterator[Complaint]:
        for key, starters in _ONLY_WITH.items():
            if self.gives(key) and self.starter not in starters:
                yield complaint("panel.wrong_starter", key=key, starters=listed(starters))
        if self.starter == "vfd" and self.gives("overload"):
            yield complaint("panel.overload_with_drive")
