"""Curves as the plain catalog: one row a point, which reads back the same."""

import re
from collections.abc import Sequence

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.pumps.quantities import si_factor
from reportgen.physics.hydraulics.curves import Curve

_UNITS = {"speed": "rpm", "impeller": "mm", "flow": "m3/h", "head": "m", "efficiency": "%", "npshr": "m", "power": "kW"}


def stated_curves(curve: PumpCurve) -> dict[str, Curve | None]:
    """What the file gave, without what was completed or derived from it."""
    return {
        "head": curve.stated_head or curve.head,
        "efficiency": None if curve.efficiency_from_power else curve.efficiency,
        "npshr": curve.npshr,
        "power": curve.power,
    }


def plain_form(curves: Sequence[PumpCurve]) -> str:
    # It is slow to load, and most commands write no table.
    import pandas

    # An empty speed or impeller is read as that of the row above, so a model's curves without one come first.
    order = {model: at for at, model in enumerate(dict.fromkeys(curve.model for curve in curves))}
    rows = []
    for curve in sorted(curves, key=lambda each: (order[each.model], bool(each.speed), bool(each.impeller))):
        identity = {"model": curve.model, "type": curve.pump_type, "stages": curve.stages, "price": curve.price}
        identity |= {"speed": curve.speed, "impeller": curve.impeller}
        values = {name: dict(each.points) if each else {} for name, each in stated_curves(curve).items()}
        for flow in sorted({flow for each in values.values() for flow in each}):
            row = {**identity, "flow": flow, **{name: each.get(flow) for name, each in values.items()}}
            rows.append({name: _text(name, value) for name, value in row.items()})
    table = pandas.DataFrame(rows).dropna(axis="columns", how="all")
    table = table.rename(columns={name: f"{name} ({unit})" for name, unit in _UNITS.items()})
    return table.to_csv(index=False, lineterminator="\n")


def _text(name: str, value: str | float | None) -> str | None:
    if value is None:
        return None
    if isinstance(value, str):
        # The space, which reading drops, keeps a name from being taken for a formula or a comment.
        return f" {value}" if value[0] in "=+-@#" else value
    text = f"{value / si_factor(_UNITS[name], name) if name in _UNITS else value:.14g}"
    # 1.125 could be taken for a number over a thousand.
    return f"{text}0" if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) else text
