"""The power wiring of one starter, from the panel's terminals to the motor's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from reportgen.core.phrases import named, phrase
from reportgen.core.units import Kind
from reportgen.render.figures.electrical import device_labels as labels
from reportgen.render.figures.electrical.symbols import Sheet
from reportgen.render.figures.sketching import sketch
from reportgen.render.figures.style import GREY, WIDTH_MM, data_uri, figure
from reportgen.stages.results import Results

_POLE_PITCH = 7.0
_MAIN, _DELTA, _STAR = 54.0, 100.0, 126.0
_MOTOR_Y = 17.0
# The starts of the windings, then the ends that the delta contactor joins to L1, L2 and L3.
_TERMINALS = {"IEC": (("U1", "V1", "W1"), ("W2", "U2", "V2")), "NEC": (("T1", "T2", "T3"), ("T6", "T4", "T5"))}


@dataclass(frozen=True)
class _Wiring:
    sheet: Sheet
    results: Results

    def poles(self, left: float) -> list[float]:
        count = 3 if self.results.project.site.supply.phases == 3 else 2
        return [left + _POLE_PITCH * at for at in range(count)]

    def amperes(self, name: str) -> object:
        return labels.amperes(self.results, name)

    def label(self, x: float, y: float, name: str, value: object, align: str = "right") -> None:
        self.sheet.label(x, y, labels.heading(self.results, named(name)), self.results.wording.say(value), align)

    def across(
        self, draw: Callable[[float, float], None], poles: Sequence[float], y: float, linked: bool = True
    ) -> None:
        for x in poles:
            draw(x, y)
        if linked:
            self.sheet.link((poles[0] - 1.1, y), (poles[-1] - 1.1, y))

    def tap(self, sources: Sequence[float], poles: Sequence[float], y: float, ends: Sequence[float]) -> None:
        """Each pole is fed from its own source, a step lower than the last, and runs on to its end."""
        for at, (source, x, end) in enumerate(zip(sources, poles, ends, strict=True)):
            level = y - 2.5 * at
            self.sheet.dot(source, level)
            self.sheet.wire((source, level), (x, level), (x, end))


def wiring_figure(results: Results) -> str:
    panel, supply = results.electrical.panel, results.project.site.supply
    starter_top = {"direct_on_line": 61.0, "star_delta": 82.0, "soft_starter": 77.0, "vfd": 67.0}[panel.starter]
    metered = bool(panel.rating("current_transformer"))
    top = starter_top + 18 + 9 * metered + 9 * results.electrical.correction.is_bought
    with figure(top + 4) as drawing:
        wiring = _Wiring(sheet := Sheet(sketch(drawing, WIDTH_MM, top + 4)), results)
        left = _MAIN if panel.starter == "star_delta" or results.electrical.correction.is_bought else 84.0
        poles = wiring.poles(left)
        has_neutral = supply.phases != 3 and (supply.code != "NEC" or supply.voltage == 120)
        names = ("L", "N") if has_neutral else ("L1", "L2", "L3")
        for x, name in zip(poles, names, strict=False):
            sheet.text(x, top + 1.5, name, "center", fontweight="bold")
            sheet.wire((x, top - 1), (x, starter_top))
            sheet.circle(x, top - 1.5, 0.7)
        sheet.text(left - 6, top + 1.5, results.wording.say(supply.described), "right")
        wiring.across(sheet.breaker, poles, top - 11)
        wiring.label(left - 6, top - 11, "breaker", wiring.amperes("breaker"))
        if metered:
            wiring.across(sheet.current_transformer, poles[: supply.phases], top - 21, linked=False)
            wiring.label(left - 6, top - 21, "current_transformer", labels.transformer_ratio(results))
        if results.electrical.correction.is_bought:
            _capacitor(wiring, poles, starter_top + 8)
        (_star_delta if panel.starter == "star_delta" else _in_line)(wiring, poles, starter_top)
        return data_uri(drawing)


def _capacitor(wiring: _Wiring, sources: list[float], y: float) -> None:
    """It has its own contactor ahead of the starter, so the overload relay still sees the motor's whole current."""
    sheet, poles = wiring.sheet, wiring.poles(152 if wiring.results.electrical.panel.starter == "star_delta" else 110)
    wiring.tap(sources, poles, y, [y - 24] * len(poles))
    wiring.across(sheet.contactor, poles, y - 13)
    middle = (poles[0] + poles[-1]) / 2
    sheet.box(poles[0] - 3, poles[-1] + 3, y - 24, 8)
    sheet.wire((middle, y - 21.5), (middle, y - 26.5), zorder=3)
    sheet.capacitor(middle, y - 24)
    rating = Kind.REACTIVE_POWER.maybe(wiring.results.electrical.correction.rating)
    wiring.label(middle, y - 33, "capacitor", rating, "center")


def _overload(wiring: _Wiring, poles: list[float], y: float) -> None:
    wiring.across(wiring.sheet.overload, poles, y, linked=False)
    wiring.label(poles[0] - 6, y, "overload", labels.overload_setting(wiring.results))


def _motor(wiring: _Wiring, x: float, label_x: float) -> None:
    sheet, results = wiring.sheet, wiring.results
    sheet.circle(x, _MOTOR_Y, 7, f"M\n{results.project.site.supply.phases}~")
    sheet.wire((x, _MOTOR_Y - 7), (x, _MOTOR_Y - 12))
    sheet.earth(x, _MOTOR_Y - 12)
    rating = labels.motor_rating(results)
    wiring.label(label_x, _MOTOR_Y - 3, f"{results.electrical.motor.settings.type}_motor", rating)


def _panel_edge(wiring: _Wiring, left: float, right: float, y: float) -> None:
    wiring.sheet.wire((left, y), (right, y), color=GREY, linewidth=0.5, linestyle="-.")
    for key, offset in (("in_panel", 2.2), ("in_field", -2.2)):
        wiring.sheet.text(right, y + offset, wiring.results.wording(f"figure.{key}"), "right", color=GREY)


def _in_line(wiring: _Wiring, poles: list[float], top: float) -> None:
    sheet, results, left = wiring.sheet, wiring.results, poles[0]
    starter, middle = results.electrical.panel.starter, (poles[0] + poles[-1]) / 2
    terminals = _TERMINALS[results.project.site.supply.code][0]
    if len(poles) == 2 and results.project.site.supply.code == "IEC":
        terminals = ("U1", "U2", "")
    for x, name in zip(poles, terminals, strict=False):
        sheet.wire((x, top), (x, _MOTOR_Y + 9), (middle, _MOTOR_Y))
        sheet.text(x + 0.8, _MOTOR_Y + 11.5, name, fontsize=7)
    wiring.across(sheet.contactor, poles, top - 5)
    wiring.label(left - 6, top - 5, "main_contactor", labels.contactor(wiring.results, "main"))
    if starter == "vfd":
        sheet.converter(left - 4, poles[-1] + 4, top - 19, 13)
        wiring.label(left - 6, top - 19, "drive", wiring.amperes("drive"))
    else:
        _overload(wiring, poles, top - 16)
    if starter == "soft_starter":
        sheet.box(left - 4.5, poles[-1] + 4.5, top - 30, 11)
        for x in poles:
            sheet.thyristors(x, top - 30)
            for way in (-1, 1):
                sheet.wire((x, top - 30 + 2 * way), (x, top - 30 + 5.5 * way), zorder=4)
        rating = phrase("figure.with_bypass", current=wiring.amperes("soft_starter"))
        wiring.label(left - 6, top - 30, "soft_starter", rating)
    _panel_edge(wiring, left - 4, left + 46, _MOTOR_Y + 19)
    _motor(wiring, middle, middle - 10)
    if capacitance := results.electrical.motor.settings.run_capacitor:
        x = middle + 13
        sheet.wire((middle, _MOTOR_Y + 4), (x, _MOTOR_Y + 4), (x, _MOTOR_Y - 4), (middle, _MOTOR_Y - 4))
        sheet.capacitor(x, _MOTOR_Y)
        wiring.label(x + 4, _MOTOR_Y, "run_capacitor", Kind.CAPACITANCE.of(capacitance), "left")


def _star_delta(wiring: _Wiring, main: list[float], top: float) -> None:
    sheet, delta, star = wiring.sheet, wiring.poles(_DELTA), wiring.poles(_STAR)
    starts, ends = _TERMINALS[wiring.results.project.site.supply.code]
    middle, contacts = (main[-1] + delta[0]) / 2, top - 19
    # The outermost conductor on each side takes the lowest way in, so that none crosses another.
    levels = [_MOTOR_Y - 4.5, _MOTOR_Y, _MOTOR_Y + 4.5]
    for x, y, name in zip(main, levels, starts, strict=True):
        sheet.wire((x, top), (x, y), (middle, y))
        sheet.text(middle - 8, y + 1.6, name, "right", fontsize=7)
    wiring.tap(main, delta, top - 2, levels[::-1])
    for x, y, name in zip(delta, levels[::-1], ends, strict=True):
        sheet.wire((x, y), (middle, y))
        sheet.text(middle + 8, y + 1.6, name, fontsize=7)
    wiring.tap(delta, star, contacts - 13, [contacts + 7] * 3)
    sheet.wire((star[0], contacts + 7), (star[-1], contacts + 7))
    sheet.dot(star[1], contacts + 7)
    for poles in (main, delta, star):
        wiring.across(sheet.contactor, poles, contacts)
    wiring.label(main[0] - 6, contacts, "main_contactor", labels.contactor(wiring.results, "main"))
    wiring.label(delta[0] - 4.5, contacts, "delta_contactor", labels.contactor(wiring.results, "delta"))
    wiring.label(star[1], contacts + 13, "star_contactor", labels.contactor(wiring.results, "star"), "center")
    _overload(wiring, main, contacts - 14)
    _panel_edge(wiring, main[0] - 4, star[-1] + 6, _MOTOR_Y + 18)
    _motor(wiring, middle, main[0] - 6)
