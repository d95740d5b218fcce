"""The pump and system curves as series of points, for the figures and the tender."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.working import Working
from reportgen.physics.hydraulics.curves import Curve, Point
from reportgen.physics.hydraulics.water import TEST_DENSITY
from reportgen.stages.network.states import Corner, State
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operating_point import powers
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Stage

Series = tuple[Point, ...]
_SAMPLES = 60


@dataclass(frozen=True)
class SystemBand:
    """The system with so many pumps running, from its hardest corner to its easiest."""

    pumps_running: int
    highest: tuple[State, ...]
    lowest: tuple[State, ...]


@dataclass(frozen=True)
class Curves(Stage):
    """Each series is against the flow of one pump."""

    bands: tuple[SystemBand, ...]
    npsh_available: Series
    head: Series = ()
    efficiency: Series = ()
    shaft_power: Series = ()
    # As the file gives it, for this liquid. Only this tells the power near shut-off.
    stated_power: Series = ()
    npsh_required: Series = ()
    region: tuple[float, float] | None = None
    # Anywhere on the curve; at shut-off too if the file states the power there.
    greatest_shaft_power: float | None = None


def sample_curves(system: System, curve: PumpCurve | None) -> Curves:
    design_flow = system.design_pump_flow
    reach = max(1.15 * design_flow, curve.head.flows[-1]) if curve else 1.5 * design_flow
    flows = np.linspace(0, reach, _SAMPLES // 2).tolist()

    def states(corner: Corner) -> tuple[State, ...]:
        return tuple(system.at_pump_flow(corner, flow, is_throttled=True) for flow in flows)

    bands = tuple(
        SystemBand(pumps.all_running, states(pumps), states(system.easiest_corner(pumps)))
        for pumps in reversed(system.combinations)
    )
    available = tuple(
        (state.pump_flow, npsh) for state in bands[-1].highest if (npsh := system.npsh_available(state)) is not None
    )
    record = Working().record()
    if curve is None:
        return Curves(record, bands, available)

    def shaft_power(flow: float) -> float | None:
        head, efficiency = curve.head.at(flow), curve.efficiency.at(flow) if curve.efficiency else None
        # Near shut-off the power is a small number over a small number, and means nothing.
        if head is None or efficiency is None or flow < 0.1 * curve.head.flows[-1] or efficiency < 0.05:
            return None
        return powers(system.conditions.density, flow, head, efficiency)[1]

    power = sampled(curve.efficiency, shaft_power)
    stated = tuple(curve.power.scaled(1, system.conditions.density / TEST_DENSITY).points) if curve.power else ()
    least, most = system.waterway.criteria.region
    region = (least * curve.best_flow, most * curve.best_flow) if curve.best_flow else None
    return Curves(
        working=record,
        bands=bands,
        npsh_available=available,
        head=sampled(curve.head, also_at=region or ()),
        efficiency=sampled(curve.efficiency),
        shaft_power=power,
        stated_power=stated,
        npsh_required=sampled(curve.npshr),
        region=region,
        greatest_shaft_power=max((value for _, value in power + stated), default=None),
    )


def sampled(
    curve: Curve | None, value_at: Callable[[float], float | None] | None = None, also_at: Sequence[float] = ()
) -> Series:
    if curve is None:
        return ()
    flows = np.union1d(np.linspace(curve.flows[0], curve.flows[-1], _SAMPLES), [*curve.flows, *also_at]).tolist()
    return tuple((flow, value) for flow in flows if (value := (value_at or curve.at)(flow)) is not None)


def greatest_power(operation: Operation, curves: Curves) -> tuple[float, Phrase] | None:
    """The most that the pump takes at its shaft as it runs, and where."""
    points = [point for point in operation.every_point if point.shaft_power and operation.points] or [operation.design]
    powers = [(point.shaft_power, operation.subject(point)) for point in points if point.shaft_power]
    if curves.shaft_power and any(point.miss == "beyond_curve" for point in operation.points):
        # A pump that runs off its curve passes through the end of it on the way.
        powers.append((curves.shaft_power[-1][1], phrase("subject.curve_end")))
    return max(powers, key=lambda pair: pair[0], default=None)
