"""The loss coefficient of each fitting on a pipe."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.catalog.standards.fittings import FittingLoss, Shape, part_open_rows
from reportgen.core.phrases import Phrase, Text, named, phrase
from reportgen.core.units import Kind, Quantity
from reportgen.core.working import Evaluate, Working, quietly
from reportgen.physics.hydraulics import fittings as formulas
from reportgen.physics.hydraulics.valves import Held
from reportgen.physics.kinds.line_shaft import ADDED_LENGTH
from reportgen.project.parts import Waterway
from reportgen.project.route import End, Pipe, held_by, other_end, standard_row, stated_loss
from reportgen.project.sections.pipework import Fitting, Loss
from reportgen.project.sections.pumps import LineShaft

_CONE_ANGLE = 30.0


@dataclass(frozen=True)
class FittedItem:
    """`count` like fittings. The loss of each is a coefficient, an equivalent length or a fixed head."""

    type: str
    # The standard fitting that it is, or is a kind of.
    standard: str | None
    kind: str | None
    label: Text
    # What to buy, whatever its setting.
    article: Text
    shape: Shape
    count: int
    angle: float | None
    chainage: float | None
    other_end: End | None
    coefficient: float | None
    equivalent_length: float | None
    basis: Phrase
    # An exit, or a plain entrance, is a loss of head and nothing that can be bought.
    is_bought: bool
    plane: str
    fixed_loss: float = 0.0
    # Of a control valve.
    held: Held | None = None
    setting: Quantity | None = None

    @property
    def is_one_way(self) -> bool:
        return self.standard in ("check_valve", "flap_valve", "foot_valve", "backflow_preventer")

    @property
    def holds_back(self) -> bool:
        return self.is_one_way or self.standard == "motorised_valve"

    @property
    def total_coefficient(self) -> float | None:
        return None if self.coefficient is None else self.count * self.coefficient


def fit(work: Working, waterway: Waterway, pipe: Pipe, pipes: list[Pipe], index: int) -> FittedItem:
    fitting = pipe.settings.fittings[index]
    row = standard_row(waterway, fitting, pipe)
    shape: Shape = row.shape if row else "other"
    is_cone = shape in ("reducer", "expander")
    angle = fitting.angle or (row.angle_deg if row else None)
    end = other_end(fitting, shape, pipe, pipes) if is_cone else None
    stated = stated_loss(waterway, fitting)
    # A default kind is named only where it settled the loss.
    article = _article(waterway, fitting, fitting.kind or (row.kind if row and not stated else None), shape)
    label = article
    if fitting.opening:
        label = phrase("fitting.part_open", name=article, opening=Kind.RATIO.of(fitting.opening))
    step = work.about(f"fitting.{pipe.name}.{index}", phrase("subject.fitting", fitting=label, pipe=pipe.name))
    if stated:
        coefficient, basis = _stated(stated, pipe, step)
    else:
        assert row
        work.cite(row.citation)
        if is_cone and angle is None:
            angle = _CONE_ANGLE
            work.assume("cone_angle", angle=Kind.ANGLE.of(angle))
        coefficient, basis = _standard(fitting, row, pipe, angle, end, step)
        if coefficient and fitting.opening and fitting.opening < 1:
            coefficient, basis = _part_open(work, waterway, fitting.opening, row, coefficient), phrase("basis.table")
    length = stated.length if stated else None
    if fixed_loss := (stated.fixed_loss if stated else row.fixed_loss_m if row else None) or 0.0:
        basis = phrase("basis.fixed" if stated else "basis.usual_fixed", loss=Kind.HEAD.of(fixed_loss))
    is_bought = row is None or row.type not in ("exit", "entrance") or fitting.kind == "bellmouth"
    return FittedItem(
        type=fitting.type,
        standard=row.type if row else None,
        kind=row.kind if row else None,
        label=label,
        article=article,
        shape=shape,
        count=fitting.count,
        angle=angle,
        chainage=fitting.chainage,
        other_end=end,
        coefficient=coefficient,
        equivalent_length=length,
        basis=basis,
        is_bought=is_bought,
        plane=fitting.plane,
        fixed_loss=fixed_loss,
        held=held_by(waterway, fitting) if fitting.setting else None,
        setting=fitting.setting,
    )


def line_shaft_in(work: Working, shaft: LineShaft, column: Pipe) -> FittedItem:
    name = named("line_shaft")
    step = work.about("fitting.line_shaft", phrase("subject.fitting", fitting=name, pipe=column.name))
    length = step(ADDED_LENGTH, length=column.length, core_diameter=shaft.tube or shaft.diameter, bore=column.bore)
    return FittedItem(
        type="line_shaft",
        standard="line_shaft",
        kind=None,
        label=name,
        article=name,
        shape="other",
        count=1,
        angle=None,
        chainage=None,
        other_end=None,
        coefficient=None,
        equivalent_length=length,
        basis=phrase("basis.added_length", length=Kind.LENGTH.of(length)),
        is_bought=False,
        plane="horizontal",
    )


def _article(waterway: Waterway, fitting: Fitting, kind: str | None, shape: Shape) -> Text:
    name: Text = fitting.type if fitting.type in waterway.fittings else named(fitting.type)
    if kind:
        name = phrase("fitting.of_kind", name=name, kind=named(kind))
    if shape in ("bend", "mitre") and fitting.angle:
        name = phrase("fitting.angled", name=name, angle=Kind.ANGLE.of(fitting.angle))
    return name if fitting.plane == "horizontal" else phrase("fitting.of_kind", name=name, kind=named(fitting.plane))


def _stated(loss: Loss, pipe: Pipe, step: Evaluate) -> tuple[float | None, Phrase]:
    if loss.loss is not None and loss.at:
        coefficient = step(formulas.FROM_STATED_LOSS, stated_loss=loss.loss, bore=pipe.bore, stated_flow=loss.at)
        return coefficient, phrase("basis.loss_at", loss=Kind.HEAD.of(loss.loss), flow=Kind.FLOW.of(loss.at))
    if kv := loss.kv or (loss.cv or 0) * formulas.KV_PER_CV:
        basis = phrase("basis.kv", kv=kv) if loss.kv else phrase("basis.cv", cv=loss.cv, kv=kv)
        return step(formulas.FROM_FLOW_COEFFICIENT, bore=pipe.bore, flow_coefficient=kv), basis
    if loss.length is not None:
        return None, phrase("basis.length", length=Kind.LENGTH.of(loss.length))
    return loss.k, phrase("basis.given")


def _standard(
    fitting: Fitting, row: FittingLoss, pipe: Pipe, angle: float | None, end: End | None, step: Evaluate
) -> tuple[float | None, Phrase]:
    if row.k is not None or row.fixed_loss_m is not None:
        return row.k, phrase("basis.table")
    if row.length_ratio is not None:
        evaluate = quietly if fitting.opening and fitting.opening < 1 else step
        factor = evaluate(formulas.FITTING_FACTOR, bore=pipe.bore)
        if row.shape == "bend" and angle:
            bend = formulas.BEND if angle > 90 else formulas.SHALLOW_BEND
            coefficient = step(bend, angle=angle, length_ratio=row.length_ratio, fitting_factor=factor)
            return coefficient, phrase("basis.bend", factor=factor)
        coefficient = evaluate(formulas.BY_LENGTH_RATIO, length_ratio=row.length_ratio, fitting_factor=factor)
        return coefficient, phrase("basis.length_ratio", ratio=row.length_ratio, factor=factor)
    if row.shape == "nozzle":
        assert fitting.bore
        return step(formulas.NOZZLE, bore=pipe.bore, small_bore=fitting.bore), phrase("basis.formula")
    assert angle
    if end is None:
        return step(formulas.MITRE, angle=angle), phrase("basis.formula")
    cone = formulas.cone(row.shape, angle)
    small, large = sorted((pipe.bore, end.bore))
    inputs = {"small_bore": small, "large_bore": large, "bore": pipe.bore, "angle": angle}
    basis = phrase("basis.cone", angle=Kind.ANGLE.of(angle), bore=Kind.DIAMETER.of(end.bore))
    return step(cone, **{name: inputs[name] for name in cone.terms}), basis


def _part_open(work: Working, waterway: Waterway, opening: float, row: FittingLoss, full_open: float) -> float:
    """A closing valve's loss grows about geometrically, so it is interpolated on its logarithm."""
    rows = part_open_rows(waterway.tables, row.type)
    work.cite(rows[0].citation)
    openings = [each.opening_pct / 100 for each in rows] + [1.0]
    return math.exp(np.interp(opening, openings, np.log([each.k for each in rows] + [full_open])))
