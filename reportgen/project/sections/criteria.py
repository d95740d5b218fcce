"""The limits and margins that a design is judged by."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen.core.errors import Complaint, complaint
from reportgen.core.units import Kind
from reportgen.project.sections.fields import Limits, Margin, Measure, Number, Section, Share
from reportgen.project.sections.pipework import FrictionLaw
from reportgen.project.sections.values import Velocity

_FlowRatio = Annotated[float, Share(0, 2)]
_Drop = Annotated[float, Share(0.001, 0.5)]
_SafetyFactor = Annotated[float, Number(1, 10)]


class Criteria(Section):
    friction: FrictionLaw = "darcy_weisbach"
    """The law for pipes that name none."""
    velocity: Limits[Velocity] = Field(default_factory=Limits[Velocity])
    """In a main: 0.6 to 2.5 m/s by default."""
    preferred_velocity: Annotated[float, Measure(Kind.VELOCITY, 0.1, 10)] = 1.5
    """Without prices, size: auto takes the smallest main that runs no faster."""
    suction_velocity: Velocity = 2.5
    """The most in a suction pipe."""
    discharge_velocity: Velocity = 5.0
    """The most in a pump's own discharge pipe."""
    flow_tolerance: Annotated[float, Share(0, 0.2)] = 0.005
    """How far the station's flow may fall short of the design flow."""
    operating_region: Limits[_FlowRatio] = Field(default_factory=Limits[_FlowRatio])
    """As shares of best-efficiency flow: 70 to 120 % by default."""
    npsh_margin: Annotated[float, Measure(Kind.HEAD, 0, 20)] = 1.0
    """The least that NPSHa exceeds NPSHr by."""
    npsh_ratio: Annotated[float, Margin(1, 5)] = 1.1
    """The least NPSHa over NPSHr."""
    least_trim: Annotated[float, Share(0.5, 1)] = 0.85
    """Of the published impeller, where the affinity laws stand in for a published curve."""
    least_speed: Annotated[float, Share(0.2, 1)] = 0.75
    """Of the published speed, at the design point. A pump that runs slower is too large."""
    bell_velocity: Limits[Velocity] = Field(default_factory=Limits[Velocity])
    """By default 0.6 to 2.7 m/s, and narrower from 315 L/s."""
    approach_velocity: Velocity = 0.5
    """The most in a pump's bay."""
    flood_freeboard: Annotated[float, Measure(Kind.LENGTH, 0, 10)] = 0.0
    """Of the motors' floor over the flood."""
    scouring_velocity: Velocity = 0.6
    """The least in a sewage main, with one pump running."""
    fill_time: Annotated[float, Measure(Kind.MINUTES, 60, 86400)] = 1800.0
    """The longest for sewage to fill the active volume."""
    retention_time: Annotated[float, Measure(Kind.DURATION, 600, 864000)] = 21600.0
    """The longest for sewage to stay in the well and the main."""
    emergency_storage: Annotated[float, Measure(Kind.DURATION, 0, 864000)] = 14400.0
    """Of sewage above the high alarm, where the station has no generator."""
    sewage_bore: Annotated[float, Measure(Kind.DIAMETER, 0.02, 1)] = 0.1
    """The smallest sewage main, but for a grinder pump's. Its nominal size counts."""
    supply_pressure: Annotated[float, Measure(Kind.PRESSURE, 0, 2e6)] = 140e3
    """The least that a booster leaves in the main that supplies it."""
    suction_specific_speed: Annotated[float, Number(50, 600)] = 213.0
    """The most, in rpm, m³/s and m. 213 is 11,000 in US units."""
    surge_allowance: Annotated[float, Measure(Kind.PRESSURE, 1e3, 10e6)] = 200e3
    """The rise that a chosen vessel holds a surge to. Without a `surge` section, the pipes are designed for it."""
    least_surge_pressure: Annotated[float, Measure(Kind.PRESSURE, -100e3, 1e6)] = -50e3
    """Anywhere in the main, in a simulation."""
    grade_line_clearance: Annotated[float, Measure(Kind.HEAD, 0, 100)] = 3.5
    """Of the hydraulic grade line over the pipe."""
    outlet_pressure: Annotated[float, Measure(Kind.PRESSURE, 50e3, 20e6)] = 700e3
    """The most at a set draw that asks for much less."""
    cavitation_index: Annotated[float, Number(0.01, 10)] = 0.5
    """The minimum in a control valve: the absolute pressure after it, less the vapour pressure, over its loss."""
    valve_velocity: Annotated[float, Measure(Kind.VELOCITY, 1, 20)] = 6.0
    """The maximum in a control valve's own bore."""
    deflection: Annotated[float, Share(0.001, 0.2)] | None = None
    """By default 5 % of the bore, or 3 % for mortar-lined ductile iron."""
    flotation_factor: _SafetyFactor = 1.5
    pressure_safety_factor: _SafetyFactor = 1.0
    """A pipe's rating is divided by it."""
    thrust_safety_factor: _SafetyFactor = 1.5
    motor_margin: Annotated[float, Margin(1, 3)] | None = None
    """By default 1.25 below 22 kW at the shaft, 1.15 to 55 kW, and 1.10 above."""
    voltage_drop: _Drop = 0.03
    """In the motor's cables, running."""
    starting_voltage_drop: _Drop = 0.15
    """In the motor's cables, starting."""
    voltage_dip: _Drop = 0.10
    """At the panel, as a motor starts."""
    starting_voltage: Annotated[float, Share(0.3, 1)] = 0.8
    """The least at the motor's terminals as it starts, after the dip and the cables' drop."""
    generator_dip: _Drop = 0.20
    """At the generator, as a motor starts."""
    supply_loading: Annotated[float, Share(0.3, 1)] = 0.8
    """The greatest running load on a transformer or a generator, as a share of its rating."""
    power_factor: Annotated[float, Share(0.7, 1)] = 0.95
    """What a capacitor should bring each motor to."""

    @property
    def velocity_range(self) -> tuple[float, float]:
        return self.velocity.ends((0.6, 2.5))

    @property
    def region(self) -> tuple[float, float]:
        return self.operating_region.ends((0.7, 1.2))

    def faults(self) -> Iterator[Complaint]:
        for key, (least, most) in (("velocity", self.velocity_range), ("operating_region", self.region)):
            if least >= most:
                yield complaint("limits.reversed", key=key)
