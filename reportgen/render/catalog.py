"""How a pump file was read, as rows of a table and as JSON."""

from collections.abc import Sequence

from reportgen.catalog.pumps.curves import PumpCatalog, PumpCurve
from reportgen.catalog.pumps.doubts import doubts
from reportgen.catalog.pumps.layouts.reading import Note
from reportgen.core.phrases import Text, phrase
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.stages.stage import Json

CURVES = (
    "model",
    "speed:speed",
    "impeller:diameter",
    "catalog_points:count",
    "catalog_greatest_flow:flow",
    "catalog_greatest_head:head",
    "catalog_best_flow:flow",
    "catalog_best_efficiency:ratio",
    "catalog_greatest_power:power",
    "catalog_greatest_npshr:head",
)
POINTS = ("flow:flow", "head:head", "efficiency:ratio", "shaft_power:power", "npshr:head")


def curve_name(curve: PumpCurve) -> Text:
    sizes = [size for size in (Kind.SPEED.maybe(curve.speed), Kind.DIAMETER.maybe(curve.impeller)) if size]
    if len(sizes) == 2:
        return phrase("catalog.curve_name", model=curve.model, speed=sizes[0], impeller=sizes[1])
    return phrase("common.titled", title=curve.model, subject=sizes[0]) if sizes else curve.model


def curve_row(curve: PumpCurve) -> tuple[object, ...]:
    head = curve.stated_head or curve.head
    greatest = [max(each.values) if each else None for each in (curve.efficiency, curve.power, curve.npshr)]
    extent = len(head.flows), head.flows[-1], max(head.values)
    return curve.model, curve.speed, curve.impeller, *extent, curve.best_flow, *greatest


def point_rows(curve: PumpCurve) -> list[tuple[float | None, ...]]:
    curves = curve.stated_head or curve.head, curve.efficiency, curve.power, curve.npshr
    values = [dict(each.points) if each else {} for each in curves]
    return [(flow, *(each.get(flow) for each in values)) for flow in sorted(set().union(*values))]


def warnings(catalog: PumpCatalog) -> list[Text]:
    """What the reader had to take on trust, then what is suspect in each curve."""
    return [
        *(_located(note) for note in catalog.notes if note.is_guess),
        *(_about(curve_name(curve), doubt) for curve in catalog.curves for doubt in doubts(curve)),
    ]


def notes(catalog: PumpCatalog) -> list[Text]:
    models = {None, *(curve.model for curve in catalog.curves)}
    found = [_located(note) for note in catalog.notes if not note.is_guess and note.model in models]
    if catalog.unused_columns:
        found.append(phrase("assumption.unused_columns", file=catalog.name, columns=catalog.unused_columns))
    if any(curve.efficiency_from_power for curve in catalog.curves):
        found.append(phrase("assumption.efficiency_from_power"))
    return found


def units_read(catalog: PumpCatalog) -> list[Text]:
    pairs = dict.fromkeys(pair for curve in catalog.curves for pair in curve.units.items() if pair[1])
    names = {"power": "shaft_power"}
    return [phrase("common.titled", title=phrase(f"column.{names.get(of, of)}"), subject=unit) for of, unit in pairs]


def published(catalog: PumpCatalog, words: Wording) -> Json:
    return {
        "curves": [_published(curve) for curve in catalog.curves],
        "warnings": [words.say(text) for text in warnings(catalog)],
        "notes": [words.say(text) for text in notes(catalog)],
    }


def pages_of(curves: Sequence[PumpCurve], most: int) -> list[list[PumpCurve]]:
    """All on one page if they fit; else each model on its own."""
    by_model: dict[str, list[PumpCurve]] = {}
    for curve in curves:
        by_model.setdefault(curve.model if len(curves) > most else "", []).append(curve)
    return [own[start : start + most] for own in by_model.values() for start in range(0, len(own), most)]


def _published(curve: PumpCurve) -> Json:
    head = curve.stated_head or curve.head
    plotted = {"head": head, "efficiency": curve.efficiency, "npshr": curve.npshr, "power": curve.power}
    return {
        "model": curve.model,
        "speed_rpm": curve.speed,
        "impeller_m": curve.impeller,
        **{name: [list(point) for point in each.points] if each else [] for name, each in plotted.items()},
    }


def _located(note: Note) -> Text:
    return _about(phrase("catalog.at_line", line=str(note.line)), note.text) if note.line else note.text


def _about(subject: Text, text: Text) -> Text:
    return phrase("catalog.about", subject=subject, text=text)
