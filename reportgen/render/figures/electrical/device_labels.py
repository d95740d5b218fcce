"""What the single-line and wiring diagrams both write beside a device."""

from reportgen.core.phrases import Phrase, Text, phrase
from reportgen.core.units import Kind
from reportgen.render.figures.style import shortened
from reportgen.stages.results import Results


def heading(results: Results, name: Text) -> str:
    text = shortened(results.wording.say(name), 36)
    return text[:1].upper() + text[1:]


def amperes(results: Results, device: str) -> object:
    return Kind.CURRENT.maybe(results.electrical.panel.rating(device))


def contactor(results: Results, name: str) -> object:
    return results.electrical.panel.starter_size or amperes(results, f"{name}_contactor")


def overload_setting(results: Results) -> Phrase:
    key = "figure.trips_by" if results.project.site.supply.code == "NEC" else "figure.set_to"
    return phrase(key, current=Kind.CURRENT.maybe(results.electrical.panel.overload_setting))


def transformer_ratio(results: Results) -> Phrase:
    return phrase("figure.ratio", primary=Kind.COUNT.maybe(results.electrical.panel.rating("current_transformer")))


def motor_rating(results: Results) -> Phrase:
    motor = results.electrical.motor
    return phrase("common.then", first=motor.rating, second=Kind.CURRENT.maybe(motor.full_load_current))
