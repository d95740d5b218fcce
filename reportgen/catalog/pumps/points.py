"""Pieces of curves gathered into each curve's points, in order and without repeats."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reportgen.catalog.pumps.layouts.labels import Identity
from reportgen.catalog.pumps.layouts.reading import Note, Piece, Reading
from reportgen.catalog.pumps.sheets import owners_of
from reportgen.core.errors import InputError, complaint
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.physics.hydraulics.curves import Point
from reportgen.readers.records import TableRecord

# Two readings of one point may differ by this share.
_SCATTER = 0.02
# No scatter of readings comes to this share of the greatest head.
_ZIGZAG = 0.08


def gathered(pieces: Sequence[Piece]) -> dict[Identity, list[Piece]]:
    """A piece with no head goes to the one curve that it can belong to."""
    curves: dict[Identity, list[Piece]] = {}
    headless = []
    for piece in pieces:
        if any(trace.quantity == "head" for trace in piece.traces):
            curves.setdefault(piece.identity, []).append(piece)
        elif piece.traces:
            headless.append(piece)
    for piece in headless:
        owners = {piece.identity} if piece.identity in curves else owners_of(piece, pieces)
        if len(owners) != 1:
            trace, code = piece.traces[0], "pump_file.several_head_curves" if owners else "pump_file.no_head_curve"
            raise InputError([trace.series.strip.problem(0, complaint(code, quantity=trace.quantity))])
        curves[owners.pop()].append(piece)
    return curves


def points_of(quantity: str, pieces: Sequence[Piece], model: str, reading: Reading) -> list[Point]:
    traces = [trace for piece in pieces for trace in piece.traces if trace.quantity == quantity]
    found: dict[float, float] = {}
    repeats: dict[float, list[float]] = {}
    zeros = set()
    for trace in traces:
        flows, values = trace.flows.values, trace.series.values
        for at in trace.places:
            flow, value = flows[at], values[at]
            if value is None or (flow is None and not value):
                continue
            if flow is None:
                raise InputError([trace.series.strip.problem(at, complaint("pump_file.no_flow", quantity=quantity))])
            if not value:
                zeros.add(flow)
            elif (earlier := found.setdefault(flow, value)) != value and not math.isclose(earlier, value, rel_tol=1e-6):
                if not math.isclose(earlier, value, rel_tol=_SCATTER):
                    repeated = complaint("pump_file.repeated_flow", model=model, quantity=quantity)
                    raise InputError([trace.series.strip.problem(at, repeated)])
                repeats.setdefault(flow, [earlier]).append(value)
    for flow, every in repeats.items():
        found[flow] = sum(every) / len(every)
    if repeats:
        reading.notes.append(Note(phrase("assumption.reading.averaged", model=model), model=model))
    # Makers print 0 where they have no figure. Efficiency is truly nil at shut-off, and head at the curve's one end.
    if zeros and quantity == "efficiency" and 0 in zeros:
        found.setdefault(0.0, 0.0)
    elif zeros and quantity == "head":
        last = max(found, default=0)
        beyond = [flow for flow in zeros if flow > last]
        if len(beyond) == 1:
            found[beyond[0]] = 0.0
        if missing := sorted(zeros - found.keys()):
            named = [Kind.FLOW.of(flow) for flow in missing[:5]]
            reading.notes.append(Note(phrase("assumption.reading.zero_head", model=model, flows=named), model=model))
    return sorted(found.items())


def zigzags(head_points: Sequence[Point]) -> bool:
    """Whether the head falls and climbs steeply again, twice, as it does where two curves are read as one."""
    heads = [head for _, head in head_points]
    step = _ZIGZAG * max(heads, default=0)
    climbs = [after > before for before, after in pairwise(heads) if abs(after - before) > step]
    return sum(now and not earlier for earlier, now in pairwise(climbs)) > 1


def record_of(pieces: Sequence[Piece], identity: Identity, reading: Reading) -> TableRecord:
    """The further fields of a curve. Each may stand on any of its rows."""
    rows = [record for piece in pieces for record in piece.records]
    texts = {reading.owner: identity.owner} if reading.owner and identity.owner else {}
    numbers: dict[str, float] = {}
    units: dict[str, str] = {}
    for row in rows:
        differing = [key for key, text in row.texts.items() if texts.setdefault(key, text) != text]
        differing += [
            key for key, value in row.numbers.items() if not math.isclose(numbers.setdefault(key, value), value)
        ]
        units = {**row.units, **units}
        for key in differing:
            name = reading.fields[key].name
            reading.problems.append(row.problem(name, complaint("pump_file.two_values", name=name), key))
    for key, field in reading.fields.items():
        if field.required and key not in numbers and key not in texts:
            reading.problems.append(rows[0].problem("", complaint("pump_file.missing_field", name=field.name)))
    return TableRecord(rows[0].sheet, rows[0].line, numbers, texts, units, rows[0].indices)
