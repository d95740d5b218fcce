"""The kinds of value that several sections take, each with its bounds."""

from typing import Annotated

from reportgen.core.units import Kind
from reportgen.project.sections.fields import Measure, Number, Share, Span, Words, short_for

Text = Annotated[str, Words()]
Level = Annotated[float, Measure(Kind.LEVEL, -5000, 9000)]
Levels = Annotated[Span[Level], short_for("min", "max")]
Diameter = Annotated[float, Measure(Kind.DIAMETER, 0.003, 8)]
Flow = Annotated[float, Measure(Kind.FLOW, 0.01 / 3600, 200)]
GaugePressure = Annotated[float, Measure(Kind.PRESSURE, -110e3, 40e6)]
GaugePressures = Annotated[Span[GaugePressure], short_for("min", "max")]
Pressure = Annotated[float, Measure(Kind.PRESSURE, 10e3, 100e6)]
Velocity = Annotated[float, Measure(Kind.VELOCITY, 0, 20)]
Temperature = Annotated[float, Measure(Kind.TEMPERATURE, -60, 90)]
Efficiency = Annotated[float, Share(0.05, 1)]
Current = Annotated[float, Measure(Kind.CURRENT, 0.1, 10_000)]
FaultCurrent = Annotated[float, Measure(Kind.FAULT_CURRENT, 100, 300e3)]
Speed = Annotated[float, Measure(Kind.SPEED, 50, 30_000)]
Inertia = Annotated[float, Measure(Kind.INERTIA, 0, 1e6)]
Money = Annotated[float, Number(0, 1e13)]
Modulus = Annotated[float, Measure(Kind.MODULUS, 0.05e9, 1000e9)]
Mass = Annotated[float, Measure(Kind.MASS, 0, 1e6)]


def open_to_the_air() -> Span[GaugePressure]:
    return Span[GaugePressure].model_construct(min=0.0, max=0.0)
