"""The station's single-line diagram, from its supply to its motors."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from reportgen.core.phrases import Text, named, phrase
from reportgen.core.units import Kind
from reportgen.render.figures.electrical import device_labels as labels
from reportgen.render.figures.electrical.symbols import Sheet
from reportgen.render.figures.sketching import sketch
from reportgen.render.figures.style import ACCENT, WIDTH_MM, data_uri, figure, shortened
from reportgen.stages.results import Results

_FIRST, _LABELS, _OTHER_LOADS = 68.0, 62.0, 160.0
_MOST_DRAWN = 4
_PITCH = 10.0


@dataclass(frozen=True)
class _Part:
    """A symbol on each feeder, labelled once."""

    draw: Callable[[Sheet, float, float], None]
    name: Text
    value: object


def single_line_figure(results: Results) -> str:
    if results.combined:
        return _of_groups(results)
    supply, parts = results.electrical.supply, _feeder(results)
    has_source = any(source and source.is_bought for source in (supply.transformer, supply.generator))
    bus = 20 + _PITCH * len(parts)
    top = bus + (47 if has_source else 26 if "incomer" in results.electrical.panel.devices else 13)
    with figure(top + 2) as drawing:
        sheet = Sheet(sketch(drawing, WIDTH_MM, top + 2))
        _sources(sheet, results, top, bus)
        _feeders(sheet, results, parts, bus)
        return data_uri(drawing)


def _of_groups(results: Results) -> str:
    """One feeder for each group, three to a row of the busbar."""
    supply, rows = results.electrical.supply, [results.groups[at : at + 3] for at in range(0, len(results.groups), 3)]
    heights = [26 + _PITCH * max(len(_feeder(each)) for each in row) for row in rows]
    bus = sum(heights)
    has_source = any(source and source.is_bought for source in (supply.transformer, supply.generator))
    top = bus + (47 if has_source else 26)
    with figure(top + 2) as drawing:
        sheet = Sheet(sketch(drawing, WIDTH_MM, top + 2))
        _sources(sheet, results, top, bus)
        if len(supply.loads) > len(results.groups):
            sheet.dot(_OTHER_LOADS, bus)
            sheet.wire((_OTHER_LOADS, bus), (_OTHER_LOADS, bus + 16))
            sheet.breaker(_OTHER_LOADS, bus + 8)
            power = Kind.ELECTRIC_POWER.of(supply.other_power)
            _label(sheet, results, _OTHER_LOADS, bus + 21, phrase("figure.other_loads"), power, "center")
        sheet.wire((WIDTH_MM - 1, bus), (WIDTH_MM - 1, heights[-1]), color=ACCENT, linewidth=2.6)
        for row, height in zip(rows, heights, strict=True):
            places = (70.0, 145.0) if len(results.groups) == 2 else (46.0, 101.0, 156.0)
            sheet.wire(
                (_FIRST - 3 if row is rows[0] else places[0] - 3, bus), (WIDTH_MM - 1, bus), color=ACCENT, linewidth=2.6
            )
            for group, x in zip(row, places, strict=False):
                _group_feeder(sheet, group, x, bus, bus - height)
            bus -= height
        return data_uri(drawing)


def _group_feeder(sheet: Sheet, results: Results, x: float, bus: float, foot: float) -> None:
    assert results.project.group
    # The supply's label stands at the busbar's left end, so the first feeder steps down past it.
    start = max(x, _FIRST)
    sheet.dot(start, bus)
    sheet.wire((start, bus), (start, bus - 6), (x, bus - 6), (x, foot + 14))
    for at, part in enumerate(_feeder(results)):
        part.draw(sheet, x, y := bus - _PITCH * (at + 1.3))
        _label(sheet, results, x - 6, y, part.name, part.value)
    sheet.circle(x, foot + 13, 4.4, f"M\n{results.project.site.supply.phases}~")
    _label(sheet, results, x - 6, foot + 13, phrase("subject.motor"), labels.motor_rating(results))
    name = phrase("common.times", count=results.project.group.sets, name=shortened(results.project.group.name, 20))
    sheet.text(x, foot + 5, results.wording.say(name), "center", fontweight="bold")


def _label(sheet: Sheet, results: Results, x: float, y: float, name: Text, value: object, align: str = "right") -> None:
    sheet.label(x, y, labels.heading(results, name), results.wording.say(value) if value else "", align)


def _sources(sheet: Sheet, results: Results, top: float, bus: float) -> None:
    supply, panel = results.electrical.supply, results.electrical.panel
    x = _FIRST + 24
    sheet.wire((x, top), (x, bus))
    sheet.arrow(x, top - 5)
    fault = supply.fault_current and phrase("figure.fault_level", current=Kind.FAULT_CURRENT.of(supply.fault_current))
    _label(sheet, results, x - 6, top - 3, phrase("figure.mains"), None)
    if (transformer := supply.transformer) and transformer.is_bought:
        for centre in (top - 10.5, top - 14.5):
            sheet.circle(x, centre, 3.2)
        sheet.circle(x, top - 10.5, 3.2, fill="none")
        rating, share = Kind.APPARENT_POWER.maybe(transformer.rating), Kind.RATIO.maybe(transformer.impedance)
        value = phrase("figure.transformer", rating=rating, share=share)
        _label(sheet, results, x - 6, top - 12.5, named("transformer"), value)
    if (generator := supply.generator) and generator.is_bought:
        at, y = x + 22, bus + 23
        sheet.wire((at, top - 12), (at, y + 2.5), (x + 3, y + 2.5))
        sheet.circle(at, top - 12.5, 4.2, "G")
        rating = Kind.APPARENT_POWER.maybe(generator.rating)
        _label(sheet, results, at + 7, top - 12.5, named("generator"), rating, "left")
        sheet.gap(x, y - 2.5, y + 2.5)
        sheet.wire((x, y - 2.5), (x + 1.2, y + 2.3), zorder=4)
        for contact in ((x, y + 2.5), (x + 3, y + 2.5), (x, y - 2.5)):
            sheet.dot(*contact)
        _label(sheet, results, x - 6, y, phrase("figure.changeover"), None)
    if "incomer" in panel.devices:
        sheet.breaker(x, bus + 12)
        _label(sheet, results, x - 6, bus + 12, named("incomer"), _breaker(results, "incomer"))
    sheet.dot(x, bus)
    _label(sheet, results, _LABELS, bus, results.project.site.supply.described, fault)


def _breaker(results: Results, device: str) -> object:
    trip = labels.amperes(results, device)
    capacity = Kind.FAULT_CURRENT.maybe(results.electrical.panel.rating("breaking_capacity"))
    return phrase("common.then", first=trip, second=capacity) if capacity else trip


def _feeder(results: Results) -> list[_Part]:
    panel, correction = results.electrical.panel, results.electrical.correction
    amperes = partial(labels.amperes, results)

    parts = [_Part(Sheet.breaker, named("breaker"), _breaker(results, "breaker"))]
    if panel.rating("current_transformer"):
        parts.append(_Part(_metering, named("current_transformer"), labels.transformer_ratio(results)))
    if correction.is_bought:
        parts.append(_Part(_capacitor, named("capacitor"), Kind.REACTIVE_POWER.maybe(correction.rating)))
    if panel.starter == "star_delta":
        contactors = {name: amperes(f"{name}_contactor") for name in ("main", "delta", "star")}
        value = panel.starter_size or phrase("figure.contactors", **contactors)
        parts.append(_Part(_star_delta, phrase("figure.star_delta"), value))
    else:
        parts.append(_Part(Sheet.contactor, named("main_contactor"), labels.contactor(results, "main")))
    if panel.starter == "vfd":
        parts.append(_Part(lambda sheet, x, y: sheet.converter(x - 4, x + 4, y, 7.5), named("drive"), amperes("drive")))
    else:
        parts.append(_Part(Sheet.overload, named("overload"), labels.overload_setting(results)))
    if panel.starter == "soft_starter":
        parts.append(_Part(_soft_starter, named("soft_starter"), amperes("soft_starter")))
    for segment in results.electrical.cable.segments:
        length, conductor = Kind.LENGTH.of(segment.settings.length), named(segment.settings.conductor)
        name = phrase("common.then", first=segment.name or phrase("subject.cable"), second=length)
        parts.append(_Part(_cable, name, phrase("common.then", first=segment.description, second=conductor)))
    if not results.electrical.cable.segments:
        parts.append(_Part(_cable, phrase("subject.cable"), phrase("summary.not_settled")))
    return parts


def _metering(sheet: Sheet, x: float, y: float) -> None:
    sheet.current_transformer(x, y)
    sheet.wire((x + 1.7, y), (x + 6, y), linewidth=0.6)
    sheet.circle(x + 7.5, y, 2.3, "A")


def _capacitor(sheet: Sheet, x: float, y: float) -> None:
    sheet.dot(x, y + 4)
    sheet.wire((x, y + 4), (x + 9, y + 4), (x + 9, y - 8))
    sheet.contactor(x + 9, y - 0.8)
    sheet.capacitor(x + 9, y - 6)


def _star_delta(sheet: Sheet, x: float, y: float) -> None:
    sheet.box(x - 4, x + 4, y, 6.5)
    sheet.text(x, y, "Y/Δ", "center")


def _soft_starter(sheet: Sheet, x: float, y: float) -> None:
    sheet.box(x - 4, x + 4, y, 6.5)
    sheet.thyristors(x, y)


def _cable(sheet: Sheet, x: float, y: float) -> None:
    sheet.wire((x, y + 3.5), (x, y - 3.5), color=ACCENT, linewidth=2.6, solid_capstyle="butt", zorder=3)


def _feeders(sheet: Sheet, results: Results, parts: list[_Part], bus: float) -> None:
    words, pumps, others = results.wording, results.project.pumps, results.electrical.supply.loads[1:]
    count = pumps.sets
    # Of many, the first ones and the last are drawn.
    numbers = list(range(1, count + 1)) if count <= _MOST_DRAWN else [*range(1, _MOST_DRAWN), count]
    places = [_FIRST + 24 * at for at in range(len(numbers))] if count > 1 else [_FIRST + 24]
    label_x = places[0] - 6
    last = _OTHER_LOADS if others else max(places[-1], _FIRST + 40)
    sheet.wire((_FIRST - 3, bus), (last + 6, bus), color=ACCENT, linewidth=2.6)
    for number, x in zip(numbers, places, strict=True):
        sheet.dot(x, bus)
        sheet.wire((x, bus), (x, 14))
        for at, part in enumerate(parts):
            part.draw(sheet, x, bus - _PITCH * (at + 0.9))
        sheet.circle(x, 11, 4.4, f"M\n{results.project.site.supply.phases}~")
        role = "duty_pump" if number <= pumps.duty else "standby_pump"
        sheet.text(x, 3, words(f"figure.{role}", number=number), "center")
    if count > _MOST_DRAWN:
        sheet.text(places[-1] - 12, 11, "· · ·", "center", fontweight="bold")
    for at, part in enumerate(parts):
        _label(sheet, results, label_x, bus - _PITCH * (at + 0.9), part.name, part.value)
    _label(sheet, results, label_x, 11, phrase("subject.motor"), labels.motor_rating(results))
    if others:
        sheet.dot(_OTHER_LOADS, bus)
        sheet.wire((_OTHER_LOADS, bus), (_OTHER_LOADS, bus - 19))
        sheet.breaker(_OTHER_LOADS, bus - 9)
        sheet.arrow(_OTHER_LOADS, bus - 20)
        power = Kind.ELECTRIC_POWER.of(results.electrical.supply.other_power)
        _label(sheet, results, _OTHER_LOADS + 1, bus - 25, phrase("figure.other_loads"), power, "center")
