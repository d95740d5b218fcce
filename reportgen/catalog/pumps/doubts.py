"""What is suspect in a published curve. `reportgen catalog` and the report's check say the same."""

from collections.abc import Iterator

from reportgen.catalog.pumps.agreement import AGREEMENT, explaining_units, power_ratio, power_ratios
from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.affinity import EULER_HEAD, TIP_SPEED

# A unit explains a disagreement only if it leaves no more than this.
_EXPLAINED = 0.05
# One point that is this far out is mistyped. Near shut-off, rounding alone can do as much.
_STRAY = 0.25
_CLEAR_OF_SHUT_OFF = 0.25
# A last step to no head that is this much steeper than the one before is a missing figure.
_CLIFF = 4
# Of the best efficiency.
_COLLAPSE = 0.15


def doubts(curve: PumpCurve) -> list[Phrase]:
    return [*_of_shape(curve), *_of_efficiency(curve), *_of_power(curve), *_of_tip_speed(curve)]


def _of_shape(curve: PumpCurve) -> Iterator[Phrase]:
    if curve.completed_from:
        yield phrase("check.pump.curve.completed", points=curve.completed_from)
    if len(curve.head.flows) < 4:
        yield phrase("check.pump.curve.few_points", points=len(curve.head.flows))
    # An axial pump's curve dips between its shut-off and its working range.
    if curve.head.rises() and curve.pump_type != "axial":
        yield phrase("check.pump.curve.droops")
    if len(points := (curve.stated_head or curve.head).points) > 3 and not points[-1][1]:
        (before, higher), (flow, head), (last, _) = points[-3:]
        if head / (last - flow) > _CLIFF * (higher - head) / (flow - before):
            yield phrase("check.pump.curve.ends_in_zero", flow=Kind.FLOW.of(last))


def _of_efficiency(curve: PumpCurve) -> Iterator[Phrase]:
    """A fraction among percentages, or a lost digit, leaves next to no efficiency where the pump does real work."""
    if curve.efficiency is None:
        return
    least, last = _COLLAPSE * max(curve.efficiency.values), curve.head.flows[-1]
    for flow, value in curve.efficiency.points:
        is_low = value < least and flow > _CLEAR_OF_SHUT_OFF * last
        if is_low and (curve.head.at(flow) or 0) > _CLEAR_OF_SHUT_OFF * max(curve.head.values):
            yield phrase("check.pump.curve.low_efficiency", flow=Kind.FLOW.of(flow), efficiency=Kind.RATIO.of(value))
            return


def _of_power(curve: PumpCurve) -> Iterator[Phrase]:
    if curve.efficiency_from_power:
        if curve.power and len(curve.power.values) > 2 and len(set(curve.power.values)) == 1:
            yield phrase("check.pump.curve.constant_power", power=Kind.POWER.of(curve.power.values[0]))
        return
    if (ratio := power_ratio(curve.head, curve.efficiency, curve.power)) is None:
        return
    if abs(ratio - 1) > AGREEMENT:
        others = explaining_units(ratio, curve.units, (1 - _EXPLAINED, 1 + _EXPLAINED))
        for quantity, unit in others:
            values = {"ratio": Kind.RATIO.of(ratio), "stated": curve.units[quantity], "unit": unit}
            yield phrase(f"check.pump.curve.unit_explains.{quantity}", **values)
        if not others:
            yield phrase("check.pump.curve.power_disagrees", ratio=Kind.RATIO.of(ratio))
        return
    for flow, own in power_ratios(curve.head, curve.efficiency, curve.power):
        if flow > _CLEAR_OF_SHUT_OFF * curve.head.flows[-1] and abs(own - 1) > _STRAY:
            yield phrase("check.pump.curve.stray_point", flow=Kind.FLOW.of(flow), ratio=Kind.RATIO.of(own))
            return


def _of_tip_speed(curve: PumpCurve) -> Iterator[Phrase]:
    """By Euler's equation, vanes that do not lean forward give at most u²/g. Real ones give about half of it."""
    if not curve.speed or not curve.impeller:
        return
    tip_speed = TIP_SPEED(impeller=curve.impeller, speed=curve.speed)
    head, most = (
        max((curve.stated_head or curve.head).values),
        EULER_HEAD(stages=curve.stages or 1, tip_speed=tip_speed),
    )
    if head > most:
        yield phrase(
            "check.pump.curve.tip_speed",
            head=Kind.HEAD.of(head),
            most=Kind.HEAD.of(most),
            stages=curve.stages or 1,
            impeller=Kind.DIAMETER.of(curve.impeller),
            speed=Kind.SPEED.of(curve.speed),
            tip_speed=Kind.VELOCITY.of(tip_speed),
        )
