"""The modelled pumps that stand in for a manufacturer's. scripts/make_reference_range.py writes their files."""

import csv
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

from reportgen.catalog.pumps.curves import PumpCatalog, PumpCurve
from reportgen.core.resources import CATALOGS
from reportgen.physics.hydraulics.curves import Curve
from reportgen.readers.files import read_bytes

# From the files' units of flow, head, efficiency, NPSHr and power.
_TO_SI = (1 / 3600, 1, 0.01, 1, 1000)
# Of one pump. The dry range starts here.
_SMALL_FLOW = 6 / 3600


def reference_for(
    frequency: float, pump_type: str | None, is_sewage: bool, flow: float, model: str | None
) -> PumpCatalog:
    """The range for this kind of pump. A project may have pinned a dry model before its kind had a range."""
    if pump_type in ("borehole", "grinder", "axial"):
        own = reference_range(frequency, pump_type)
    elif is_sewage and pump_type in ("submersible", "end_suction", None):
        own = reference_range(frequency, "non_clog", pump_type or "end_suction")
    elif flow >= _SMALL_FLOW and model is None:
        return reference_range(frequency)
    else:
        return _dry_and_small(frequency)
    is_pinned_dry = model and all(curve.model != model for curve in own.curves)
    return _dry_and_small(frequency) if is_pinned_dry else own


@cache
def _dry_and_small(frequency: float) -> PumpCatalog:
    return PumpCatalog("reference", reference_range(frequency, "small").curves + reference_range(frequency).curves)


def reference_file(frequency: float, name: str) -> Path:
    return CATALOGS / "pumps" / f"reference_{'' if name == 'dry' else name + '_'}{frequency:g}hz.csv"


@cache
def reference_range(frequency: float, name: str = "dry", as_type: str | None = None) -> PumpCatalog:
    """Its layout is known, so it skips the reader's search, which would take most of a `check`."""
    rows = list(csv.reader(read_bytes(reference_file(frequency, name)).decode().splitlines()[2:]))
    # Only a curve's first row names it.
    starts = [at for at, row in enumerate(rows) if row[0]]
    curves = (_modelled(rows[start:end]) for start, end in pairwise([*starts, len(rows)]))
    return PumpCatalog("reference", tuple(replace(each, pump_type=as_type) if as_type else each for each in curves))


def _modelled(rows: list[list[str]]) -> PumpCurve:
    model, pump_type, stages, speed, impeller = rows[0][:5]
    flows, head, efficiency, npshr, *power = (
        tuple([float(row[column]) * factor for row in rows])
        for column, factor in enumerate(_TO_SI[: len(rows[0]) - 5], 5)
    )
    return PumpCurve(
        model=model,
        speed=float(speed),
        impeller=float(impeller) * 1e-3,
        head=Curve(flows, head),
        efficiency=Curve(flows, efficiency),
        npshr=Curve(flows, npshr),
        power=Curve(flows, power[0]) if power else None,
        pump_type=pump_type,
        stages=int(stages),
    )
