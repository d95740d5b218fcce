"""Pump curves, from a maker's file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from reportgen.catalog.pumps.agreement import AGREEMENT, efficiencies_from_power, explaining_units, power_ratio
from reportgen.catalog.pumps.layouts.labels import Identity
from reportgen.catalog.pumps.layouts.reading import Note, Piece, Reading
from reportgen.catalog.pumps.points import gathered, points_of, record_of, zigzags
from reportgen.catalog.pumps.quantities import AGAINST_FLOW, si_factor
from reportgen.catalog.pumps.sheets import PumpFile, pieces_of, pump_file_of
from reportgen.core.errors import Complaint, InputError, complaint, input_error, nearest
from reportgen.physics.hydraulics.curves import Curve, completed_head
from reportgen.readers.fields import Field
from reportgen.readers.files import read_bytes
from reportgen.readers.records import TableRecord
from reportgen.readers.sheets import Sheet, refuse, search_sheets

DECIMAL_MARKS = {"point": ".", "comma": ","}
# No pump's best efficiency lies outside the first span. Most lie within the second.
_POSSIBLE_BEST = (0.02, 0.97)
_LIKELY_BEST = (0.3, 0.92)
# A curve's greatest head over its first.
_MOST_DROOP = 1.1

PUMP_TYPES = (
    "end_suction",
    "split_case",
    "multistage",
    "vertical_turbine",
    "submersible",
    "borehole",
    "axial",
    "grinder",
)


@dataclass(frozen=True)
class PumpCurve:
    """One model at one speed with one impeller."""

    model: str
    speed: float | None
    impeller: float | None
    head: Curve
    efficiency: Curve | None = None
    npshr: Curve | None = None
    # As the file states it, for cold water. Calculations use the efficiency, so that they suit any liquid.
    power: Curve | None = None
    pump_type: str | None = None
    stages: int | None = None
    completed_from: int | None = None
    efficiency_from_power: bool = False
    price: float | None = None
    # Where this curve is not as published: the curves that it came from, and its shares of the last of them.
    basis: tuple["PumpCurve", ...] = ()
    speed_ratio: float = 1.0
    trim_ratio: float = 1.0
    # The file's own points, where `head` was completed from them.
    stated_head: Curve | None = None
    # By quantity, as the file writes them. They serve only to explain a doubt.
    units: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    @property
    def published_speed(self) -> float | None:
        return self.as_published.speed

    @property
    def as_published(self) -> "PumpCurve":
        return self.basis[-1] if self.basis else self

    @property
    def best_flow(self) -> float | None:
        return self.efficiency.peak_flow() if self.efficiency else None

    @property
    def table(self) -> list[tuple[float | None, ...]]:
        """Flow, head, efficiency and NPSHr, at each flow where one of them has a point."""
        values = [dict(curve.points) if curve else {} for curve in (self.head, self.efficiency, self.npshr)]
        flows = sorted({flow for each in values for flow in each})
        return [(flow, *(each.get(flow) for each in values)) for flow in flows]

    @property
    def shut_off_head(self) -> float | None:
        """The greatest head, known only if the curve starts at next to no flow."""
        return max(self.head.values) if self.head.flows[0] <= 0.02 * self.head.flows[-1] else None


@dataclass(frozen=True)
class PumpCatalog:
    name: str
    curves: tuple[PumpCurve, ...]
    # The user's file, to be attached to the report. The reference range has none.
    content: bytes | None = None
    unused_columns: tuple[str, ...] = ()
    # One for each curve, where further fields were asked for.
    records: tuple[TableRecord, ...] = ()
    notes: tuple[Note, ...] = ()
    # Another name for the only model, which a project may have pinned: see Reading.other_name.
    alias: str | None = None

    @property
    def is_reference(self) -> bool:
        return self.content is None

    def lacks(self, model: str) -> Complaint:
        """What to say of a model that is not here."""
        closest = nearest(model, {curve.model: None for curve in self.curves}, count=3, cutoff=0)
        return complaint("pump_file.unknown_model", model=model, file=self.name, nearest=", ".join(closest))


def read_pump_catalog(
    path: Path,
    sheet: str | None = None,
    units: Mapping[str, str] | None = None,
    speed: float | None = None,
    *,
    decimal: str | None = None,
    encoding: str | None = None,
    fields: Mapping[str, Field] | None = None,
    owner: str | None = None,
    left_out: frozenset[tuple[str, int]] = frozenset(),
) -> PumpCatalog:
    """`sheet`, `units`, `speed`, `decimal` and `encoding` supply what the file leaves unsaid.

    `fields` are further columns, with one value a curve. `owner` is the one that parts like models: a bidder.
    Rows are `left_out` by their sheet's name and their line.
    """
    given = tuple((units or {}).items()), speed, tuple((fields or {}).items()), owner, left_out
    return _parsed(read_bytes(path), path, sheet, decimal, encoding, *given)


def curves_in(sheets: list[Sheet]) -> PumpCatalog:
    """For sheets that the caller has read, or cut out of larger ones."""
    reading = Reading({})
    return _catalog(pump_file_of(sheets, None, reading), sheets[0].path, b"", reading)


# Many projects share one catalog.
@lru_cache(maxsize=4)
def _parsed(
    content: bytes,
    path: Path,
    sheet: str | None,
    decimal: str | None,
    encoding: str | None,
    units: tuple[tuple[str, str], ...],
    speed: float | None,
    fields: tuple[tuple[str, Field], ...],
    owner: str | None,
    left_out: frozenset[tuple[str, int]],
) -> PumpCatalog:
    def read(set_aside: frozenset[str], type_names_model: bool) -> tuple[PumpCatalog | InputError, Reading]:
        reading = Reading(dict(units), speed, dict(fields), owner)
        reading.set_aside, reading.type_names_model = set_aside, type_names_model

        def find(sheets: list[Sheet]) -> PumpFile | None:
            marked = [replace(each, given_decimal_mark=DECIMAL_MARKS.get(decimal or "")) for each in sheets]
            if left_out:
                marked = [
                    replace(each, rows=tuple(row for row in each.rows if (each.name, row.line) not in left_out))
                    for each in marked
                ]
            return pump_file_of(marked, sheet, reading)

        settle = reading.settle(complaint("pump_file.settle.encoding"))
        try:
            return _catalog(search_sheets(content, path, find, encoding, settle), path, content, reading), reading
        except InputError as error:
            return error, reading

    found, first = read(frozenset(), False)
    # A column with a rarer name may mean something else. It is set aside if it spoils curves that are sound without it.
    naming = frozenset(first.rarely_named.intersection(Identity._fields))
    if naming and (isinstance(found, InputError) or _has_fragments(found, path)):
        plainer, _ = read(naming, False)
        if isinstance(plainer, PumpCatalog) and _joins(plainer, found):
            return plainer
    if isinstance(found, PumpCatalog):
        return found
    if first.has_type_alone and isinstance(typed := read(frozenset(), True)[0], PumpCatalog):
        return typed
    others = frozenset(first.rarely_named - naming)
    if others and isinstance(plainer := read(others, False)[0], PumpCatalog):
        return plainer
    raise found


def _has_fragments(catalog: PumpCatalog, path: Path) -> bool:
    """Whether a curve has under three points, or lacks a model, speed or impeller that another has."""
    stated = {(curve.model == path.stem, curve.speed is None, curve.impeller is None) for curve in catalog.curves}
    return len(stated) > 1 or any(len((curve.stated_head or curve.head).flows) < 3 for curve in catalog.curves)


def _joins(plainer: PumpCatalog, found: PumpCatalog | InputError) -> bool:
    """Whether it has fewer curves, each of which falls from its peak as one pump's does."""
    for curve in plainer.curves:
        heads = (curve.stated_head or curve.head).values
        if any(after > before for before, after in pairwise(heads[heads.index(max(heads)) :])):
            return False
        if max(heads) > _MOST_DROOP * heads[0]:
            return False
    return isinstance(found, InputError) or len(plainer.curves) < len(found.curves)


def _catalog(file: PumpFile | None, path: Path, content: bytes, reading: Reading) -> PumpCatalog:
    if file is None:
        bare = reading.settle(complaint("pump_file.settle.bare_columns"))
        raise input_error(path, complaint("pump_file.no_headings", settle=bare))
    if code_page := file.curve_sheets[0].sheet.code_page:
        reading.note("code_page", code_page=code_page)
    pieces = pieces_of(file, reading)
    refuse(reading.problems)
    for piece in pieces:
        if piece.identity.model == path.stem:
            piece.identity = piece.identity._replace(model=None)
    curves, records = [], []
    for identity, own in gathered(pieces).items():
        try:
            curves.append(_curve(identity.over(Identity(None, path.stem, reading.speed)), own, reading))
        except InputError as error:
            reading.problems += error.problems
        if reading.fields:
            records.append(record_of(own, identity, reading))
    _judge_overruled(curves, reading)
    refuse(reading.problems)
    if not curves:
        raise input_error(path, complaint("pump_file.no_heads"))
    if other := next((curve for curve in curves if reading.speed and curve.speed != reading.speed), None):
        raise input_error(path, complaint("pump_file.two_speeds", own=f"{other.speed:g}", given=f"{reading.speed:g}"))
    is_renamed = reading.other_name is not None and len({curve.model for curve in curves}) == 1
    notes = {(note.text.key, repr(note.text.values), note.line): note for note in reading.notes}
    unused = tuple(dict.fromkeys(reading.unused))
    alias = reading.other_name or path.stem if is_renamed else None
    return PumpCatalog(path.name, tuple(curves), content, unused, tuple(records), tuple(notes.values()), alias)


def _judge_overruled(curves: list[PumpCurve], reading: Reading) -> None:
    """The user's unit stands against the file's only where each curve's power and efficiency bear it out."""
    for quantity, (unit, problem) in reading.overruled.items():
        change = si_factor(reading.units[quantity], quantity) / si_factor(unit, quantity)
        ratios = (
            power_ratio(curve.head, curve.efficiency, curve.power)
            for curve in curves
            if not curve.efficiency_from_power
        )
        agreeing = sum(ratio is not None and abs(ratio - 1) <= AGREEMENT for ratio in ratios)
        shows = quantity in ("flow", "head", "power") and abs(change - 1) > 2 * AGREEMENT
        if shows and len(reading.overruled) == 1 and 0 < agreeing == len(curves):
            reading.note(f"overruled.{quantity}", stated=unit, unit=reading.units[quantity])
        else:
            reading.problems[:] = [problem]


def _type_named(written: str | None) -> str | None:
    """Our name for a type such as "End suction". Any other stays as it is written."""
    name = "_".join((written or "").lower().replace("-", " ").split())
    return name if name in PUMP_TYPES else written


def _hint(best: float, units: Mapping[str, str]) -> Complaint | str:
    """The units that would make this best efficiency a likely one."""
    found = explaining_units(best, units, _LIKELY_BEST)
    parts = [complaint("pump_file.hint.unit", quantity=quantity, unit=unit) for quantity, unit in found]
    while len(parts) > 1:
        parts[:2] = [complaint("pump_file.hint.comma" if parts[2:] else "list.or", others=parts[0], last=parts[1])]
    return complaint("pump_file.hint.explains", units=parts[0]) if parts else ""


def _curve(identity: Identity, pieces: Sequence[Piece], reading: Reading) -> PumpCurve:
    model, first = identity.model or "", pieces[0].traces[0]

    def fault(phrase: Complaint) -> InputError:
        return InputError([first.series.strip.problem(next(iter(first.places), 0), phrase)])

    head_points, efficiency_points, npshr_points, power_points = (
        points_of(quantity, pieces, model, reading) for quantity in AGAINST_FLOW
    )
    completed = completed_head(head_points) if len(head_points) in (1, 3) else None
    if (completed is None and len(head_points) < 2) or not any(head for _, head in head_points):
        raise fault(complaint("pump_file.no_point", model=model))
    if zigzags(head_points):
        raise fault(complaint("pump_file.zigzag", model=model))
    head = completed or Curve.through(head_points)
    units = {"flow": first.flows.unit} | {each.quantity: each.series.unit for piece in pieces for each in piece.traces}
    if not any(value for _, value in efficiency_points):
        efficiency_points = []
    derived = not efficiency_points and bool(power_points)
    if derived:
        efficiency_points = efficiencies_from_power(head, power_points)
    best = max((value for _, value in efficiency_points), default=None)
    if best is not None and not _POSSIBLE_BEST[0] < best < _POSSIBLE_BEST[1]:
        if not derived:
            raise fault(complaint("pump_file.stated_efficiency", model=model, best=f"{best:.1%}"))
        raise fault(complaint("pump_file.derived_efficiency", model=model, best=f"{best:.1%}", hint=_hint(best, units)))
    efficiency, npshr, power = (
        Curve.through(points) if points else None for points in (efficiency_points, npshr_points, power_points)
    )
    return PumpCurve(
        model=model,
        speed=identity.speed,
        impeller=identity.impeller,
        head=head,
        efficiency=efficiency,
        npshr=npshr,
        power=power,
        pump_type=_type_named(pieces[0].pump_type),
        stages=round(pieces[0].stages) if pieces[0].stages else None,
        completed_from=len(head_points) if completed else None,
        efficiency_from_power=derived,
        price=pieces[0].price,
        stated_head=Curve.through(head_points) if completed else None,
        units=units,
    )
