"""Published curves brought to the speed and the impeller that the project asks for."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.physics.hydraulics.curve_batch import CurveBatch
from reportgen.physics.hydraulics.curves import Curve
from reportgen.project.parts import Driver
from reportgen.project.pinned import SPEED_REACH, TRIM_REACH, agrees
from reportgen.project.sections.fields import AUTO
from reportgen.stages.network.states import State
from reportgen.stages.network.system import System

# Motors of the same poles differ in speed by less than this.
_SAME_POLES = 0.08


def as_run(system: System, driver: Driver, curves: list[PumpCurve], duty: State) -> list[PumpCurve]:
    """`auto` never goes above what is published, and leaves alone a curve that cannot be brought to the duty."""
    speed, impeller = system.waterway.pumps.speed, system.waterway.pumps.impeller
    if isinstance(speed, float):
        curves = [
            curve if agrees(speed, curve.speed) else at_speed(curve, speed / (curve.speed or speed)) for curve in curves
        ]
    curves = [_at_motor_speed(curve, driver) for curve in curves]
    if stages := system.waterway.pumps.stages:
        curves = [curve if curve.stages else replace(curve, stages=stages) for curve in curves]
    if isinstance(impeller, float):
        curves = [_with_impeller(family, impeller) for family in _families(curves)]
    if speed == AUTO:
        ratios = ratios_to_meet(curves, duty)
        return [
            at_speed(curve, ratio) if SPEED_REACH[0] <= ratio < 1 else curve
            for curve, ratio in zip(curves, ratios, strict=True)
        ]
    if impeller == AUTO:
        ratio_of = dict(zip(map(id, curves), ratios_to_meet(curves, duty), strict=True))
        return [
            _trimmed_to_duty(family, [ratio_of[id(curve)] for curve in family], duty) for family in _families(curves)
        ]
    return curves


def _at_motor_speed(curve: PumpCurve, driver: Driver) -> PumpCurve:
    """On the mains, a pump turns as fast as its motor does. A motor of other poles is a fault of its own."""
    if driver.starter == "vfd" or not (driver.speed and curve.speed) or agrees(driver.speed, curve.speed):
        return curve
    ratio = driver.speed / curve.speed
    return at_speed(curve, ratio) if abs(ratio - 1) < _SAME_POLES else curve


def at_speed(curve: PumpCurve, ratio: float) -> PumpCurve:
    assert curve.speed
    npshr = curve.npshr and curve.npshr.scaled(ratio, ratio**2)
    return replace(
        _similar(curve, ratio), speed=curve.speed * ratio, speed_ratio=curve.speed_ratio * ratio, npshr=npshr
    )


def _similar(curve: PumpCurve, ratio: float) -> PumpCurve:
    """Flow goes with the ratio, head with its square and power with its cube. NPSHr is left as it is."""
    return replace(
        curve,
        head=curve.head.scaled(ratio, ratio**2),
        efficiency=curve.efficiency and curve.efficiency.scaled(ratio, 1),
        power=curve.power and curve.power.scaled(ratio, ratio**3),
        basis=curve.basis or (curve,),
    )


def ratios_to_meet(curves: list[PumpCurve], duty: State) -> list[float]:
    """Like points lie on a parabola through nought. Infinity marks a curve below it, and 0 one that ends above."""
    similar, beyond = CurveBatch.of([curve.head for curve in curves]).crossing(
        lambda flow: duty.pump_head * (flow / duty.pump_flow) ** 2
    )
    ratios: list[float] = np.where(beyond, 0, np.nan_to_num(duty.pump_flow / similar, nan=math.inf)).tolist()
    return ratios


def _families(curves: list[PumpCurve]) -> list[list[PumpCurve]]:
    """The curves of each model and speed, the smallest impeller first."""
    families: dict[tuple[str, float | None], list[PumpCurve]] = {}
    for curve in sorted(curves, key=_diameter):
        families.setdefault((curve.model, curve.published_speed), []).append(curve)
    return list(families.values())


def _diameter(curve: PumpCurve) -> float:
    assert curve.impeller
    return curve.impeller


def _with_impeller(family: list[PumpCurve], diameter: float, through: float | None = None) -> PumpCurve:
    for curve in family:
        if agrees(diameter, curve.impeller) and through is None:
            return curve
    for small, large in pairwise(family):
        if _diameter(small) < diameter <= _diameter(large) and (blend := _between(small, large, diameter, through)):
            return blend
    larger = next((curve for curve in family if _diameter(curve) >= diameter), family[-1])
    ratio = diameter / _diameter(larger)
    return replace(_similar(larger, ratio), impeller=diameter, trim_ratio=ratio)


def _trimmed_to_duty(family: list[PumpCurve], ratios: list[float], duty: State) -> PumpCurve:
    enough = next((at for at, ratio in enumerate(ratios) if ratio <= 1), None)
    if enough is None or ratios[enough] < TRIM_REACH[0]:
        return family[-1 if enough is None else enough]
    large, diameter = family[enough], _diameter(family[enough]) * ratios[enough]
    if enough:
        small = family[enough - 1]

        def surplus(trial: float) -> float:
            share = (trial - _diameter(small)) / (_diameter(large) - _diameter(small))
            ratios = (trial / _diameter(small), trial / _diameter(large))
            heads = [
                (each.head.at(duty.pump_flow / ratio) or math.nan) * ratio**2
                for each, ratio in zip((small, large), ratios, strict=True)
            ]
            return heads[0] + share * (heads[1] - heads[0]) - duty.pump_head

        if not surplus(_diameter(small)) < 0 <= surplus(_diameter(large)):
            return _with_impeller([large], diameter, duty.pump_flow)
        diameter = float(brentq(surplus, _diameter(small), _diameter(large), xtol=1e-12))
    return _with_impeller(family, diameter, duty.pump_flow)


def _between(small: PumpCurve, large: PumpCurve, diameter: float, through: float | None) -> PumpCurve | None:
    """Both neighbours are scaled to this diameter, and then blended by how near each is."""
    share = (diameter - _diameter(small)) / (_diameter(large) - _diameter(small))
    low, high = (_similar(curve, diameter / _diameter(curve)) for curve in (small, large))

    def blend(part: Callable[[PumpCurve], Curve | None]) -> Curve | None:
        one, other = part(low), part(high)
        if one is None or other is None:
            return None
        start, end = max(one.flows[0], other.flows[0]), min(one.flows[-1], other.flows[-1])
        # The nearer curve's own points are kept, so that its peak is not smeared.
        flows = {start, end, *(other if share > 0.5 else one).flows, *([through] if through else [])}
        kept = sorted({round(flow, 12) for flow in flows if start <= flow <= end})
        points = [(flow, (1 - share) * one.within(flow) + share * other.within(flow)) for flow in kept]
        return Curve.through(points) if len(points) > 1 else None

    if (head := blend(lambda curve: curve.head)) is None:
        return None
    return replace(
        large,
        impeller=diameter,
        head=head,
        efficiency=blend(lambda curve: curve.efficiency),
        npshr=blend(lambda curve: curve.npshr),
        power=blend(lambda curve: curve.power),
        basis=(low.basis[-1], high.basis[-1]),
    )
