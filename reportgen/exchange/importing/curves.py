"""A model's pump curves, as a pump file."""

import csv
import io
from collections.abc import Sequence
from itertools import pairwise
from math import log

import numpy as np

from reportgen.core.units import FOOT, to_si
from reportgen.exchange.importing.model import Link, Model
from reportgen.physics.hydraulics.curves import Point

# EPANET joins points by straight lines, and a project by a smooth curve. So many steps make the two agree.
_STEPS = 4
# A pump of constant power is written for these shares of its flow.
_SHARES = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0)


def head_curve(model: Model, pump: Link) -> tuple[list[Point], list[str]]:
    """At the speed at which it runs, and notes on how it differs from the model's own points."""
    if not pump.curve:
        head = model.nodes[pump.end].head - model.nodes[pump.start].head
        note = f"Pump {pump.id} has a constant power, and no curve. No real pump is so. Put a real curve in its place."
        return [(share * pump.flow, head / share) for share in _SHARES], [note]
    speed = pump.setting or 1.0
    points = [(speed * flow, speed**2 * head) for flow, head in pump.curve]
    notes = [] if speed == 1 else [f"Pump {pump.id} runs at {speed:.1%} of its speed, and its curve is scaled to that."]
    is_formula = len(points) == 1 or (len(points) == 3 and points[0][0] == 0)
    first, last = (0, 2 * points[0][0]) if len(points) == 1 else (points[0][0], points[-1][0])
    if first <= pump.flow <= last and is_formula and not pump.efficiency:
        return points, notes
    if not first <= pump.flow <= last:
        notes.append(
            f"Pump {pump.id} runs beyond its curve's points, so the curve is continued as EPANET continues it."
        )
    knots = sorted(
        {min(first, 0.98 * pump.flow), *(flow for flow, _ in points), max(last, 1.02 * pump.flow * (pump.flow > last))}
    )
    steps = _STEPS * (3 if is_formula else 1)
    flows = {flow for low, high in pairwise(knots) for flow in np.linspace(low, high, steps + 1).tolist()}
    flows = {flow for flow in flows if abs(flow - pump.flow) > 1e-3 * last or flow in (knots[0], knots[-1])} | {
        pump.flow
    }
    found = [(flow, (_by_formula if is_formula else _by_lines)(points, flow)) for flow in sorted(flows)]
    return [(flow, max(head, 0)) for flow, head in found if head > -1e-9], notes


def _by_formula(points: Sequence[Point], flow: float) -> float:
    if len(points) == 1:
        return points[0][1] * (4 - (flow / points[0][0]) ** 2) / 3
    (_, shut_off), (middle, head), (last, last_head) = points
    exponent = log((shut_off - last_head) / (shut_off - head)) / log(last / middle)
    return float(shut_off - (shut_off - head) * (flow / middle) ** exponent)


def _by_lines(points: Sequence[Point], flow: float) -> float:
    at = min(max(int(np.searchsorted([each for each, _ in points], flow)), 1), len(points) - 1)
    (low, low_head), (high, high_head) = points[at - 1 : at + 1]
    return low_head + (high_head - low_head) * (flow - low) / (high - low)


def pump_file(model: Model, pumps: Sequence[Link]) -> str:
    """One model for each pump, named by its id."""
    text, length = io.StringIO(), ("ft", FOOT) if model.is_american else ("m", 1.0)
    has_efficiency = any(len(pump.efficiency) > 1 for pump in pumps)
    rows = csv.writer(text, lineterminator="\n")
    rows.writerow(["model", f"flow ({model.flow_unit})", f"head ({length[0]})", *["efficiency (%)"] * has_efficiency])
    for pump in pumps:
        for flow, head in head_curve(model, pump)[0]:
            cells = [
                flow / to_si(1, model.flow_unit, "flow"),
                head / length[1],
                *[_efficiency(pump, flow)] * has_efficiency,
            ]
            rows.writerow([model_name(pump), *("" if cell is None else plain_number(cell) for cell in cells)])
    return text.getvalue()


def _efficiency(pump: Link, flow: float) -> float | None:
    similar = flow / (pump.setting or 1)
    if len(pump.efficiency) < 2 or not pump.efficiency[0][0] <= similar <= pump.efficiency[-1][0]:
        return None
    return 100 * _by_lines(pump.efficiency, similar)


def model_name(pump: Link) -> str:
    return f"Pump {pump.id}"


def plain_number(value: float) -> str:
    """To seven figures, with no exponent."""
    return np.format_float_positional(value + 0.0, 7, fractional=False, trim="-")
