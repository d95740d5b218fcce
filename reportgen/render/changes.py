"""What differs between two results, as rows for the terminal and the change note alike."""

import re
from dataclasses import dataclass
from typing import Any

from reportgen.core.formatting import with_unit
from reportgen.core.phrases import phrases
from reportgen.core.units import Kind
from reportgen.core.wording import Wording

Json = dict[str, Any]
Row = tuple[str, str, str]

# By the ending of a key of results.json, the longest first.
_BY_ENDING = {
    "_kwh_m3": Kind.SPECIFIC_ENERGY,
    "_kg_m3": Kind.DENSITY,
    "_m3_s": Kind.FLOW,
    "_m2_s": Kind.VISCOSITY,
    "_n_m": Kind.TORQUE,
    "_m_s": Kind.VELOCITY,
    "_mm2": Kind.CONDUCTOR_SIZE,
    "_kwh": Kind.ENERGY,
    "_rpm": Kind.SPEED,
    "_deg": Kind.ANGLE,
    "_var": Kind.REACTIVE_POWER,
    "_va": Kind.APPARENT_POWER,
    "_m3": Kind.VOLUME,
    "_m2": Kind.AREA,
    "_kg": Kind.MASS,
    "_pa": Kind.PRESSURE,
    "_a": Kind.CURRENT,
    "_c": Kind.TEMPERATURE,
    "_m": Kind.HEAD,
    "_n": Kind.FORCE,
    "_s": Kind.TIME,
    "_v": Kind.VOLTAGE,
    "_w": Kind.POWER,
}
# Where the name of a value calls for another unit of display than is usual for its SI unit.
_BY_NAME = {
    Kind.DIAMETER: "impeller|bore|diameter|wall|size_m",
    Kind.ROUGHNESS: "roughness",
    Kind.RATIO: "efficiency|voltage_drop|deflection|operating_region|_rate",
    Kind.FAULT_CURRENT: "fault_current|breaking_capacity",
    Kind.ELECTRIC_POWER: "input_power|station_power",
    Kind.WATTS: "array_power|module_power|pump_power",
    Kind.STRESS: "stress|modulus",
    Kind.DAYS: "delivery",
    Kind.MONTHS: "warranty",
}
_MOST_FIGURES = 8
# The changes that a station's main figures already show.
IN_HEADLINE = (
    *("status", "pump.model", "pump.speed_rpm", "pump.impeller_m", "duty.flow_m3_s", "duty.pump_head_m"),
    *("motor.rated_power_w", "cable.gauge", "cable.size_mm2", "cable.runs"),
)


@dataclass(frozen=True)
class Change:
    # A path in results.json, or a key of the project file.
    key: str
    old: Any
    new: Any
    # The SI unit, where the key does not end in it.
    unit: str | None = None
    # A check's id and subject; or the flow at which a curve has moved.
    check: tuple[str, str] | None = None
    flow: float | None = None
    # The key under [change.name], where that is not `key`.
    alias: str | None = None

    @property
    def phrase_key(self) -> str | None:
        key = f"change.name.{self.alias or self.key}"
        return key if key in phrases("en") else None


@dataclass(frozen=True)
class Comparison:
    old: Json
    new: Json
    verdicts: list[Change]
    equipment: list[Change]
    # None where either side is from a version that did not record its inputs.
    inputs: list[Change] | None
    others: list[Change]

    @property
    def results(self) -> list[Change]:
        return [*self.verdicts, *self.equipment, *self.others]

    def published(self) -> Json:
        inputs = [
            {"key": each.key, "old": each.old, "new": each.new, "unit": each.unit}
            | ({} if each.flow is None else {"flow_m3_s": each.flow})
            for each in self.inputs or ()
        ]
        changes = [{"result": each.key, "old": each.old, "new": each.new} for each in self.results]
        return {"changes": changes, "inputs": None if self.inputs is None else inputs}


def row(change: Change, words: Wording) -> Row:
    """Its name, the old value and the new."""
    return _name(change, words), *_values(change, words)


def pump_flow(results: Json, inputs: list[Json]) -> float | None:
    """Through one pump, at the design corner."""
    point = (results.get("operating_points") or [{}])[0]
    in_series = any((each["key"], each["value"]) == ("pumps.arrangement", "series") for each in inputs)
    if groups := point.get("groups"):
        point = next(iter(groups.values()))
    flow: float | None = point.get("flow_m3_s")
    return flow and flow / (1 if in_series else point.get("pumps_running", 1))


def _name(change: Change, words: Wording) -> str:
    known = phrases(words.language)
    if change.check:
        check, subject = change.check
        name = known.get(f"check_name.{check}", check)
        if subject and not any(subject == text for key, text in known.items() if key.startswith("subject.")):
            name = words("common.titled", title=name, subject=subject)
        part = change.key.rpartition(".")[2]
        return name if part == "status" else words(f"change.check_{part}", check=name)
    return words(change.phrase_key, flow=Kind.FLOW.maybe(change.flow)) if change.phrase_key else change.key


def _values(change: Change, words: Wording) -> tuple[str, str]:
    """Numbers take as many figures as tell them apart."""
    kind, formatter = _kind(change), words.formatter

    def said(value: Any, figures: int | None) -> str:
        if isinstance(value, list):
            return words("common.comma").join(said(item, figures) for item in value)
        if isinstance(value, bool):
            return words("change.yes" if value else "change.no")
        if isinstance(value, float) or (isinstance(value, int) and kind):
            if figures is None and kind is not None:
                return words.say(kind.of(value))
            if kind is None:
                return with_unit(formatter.significant(value, figures or 4), change.unit or "")
            return with_unit(
                formatter.significant(kind.shown(value, formatter.system), figures or 4), formatter.unit(kind)
            )
        is_status = change.key == "status" or (change.check and change.key.endswith(".status"))
        if is_status and f"impact.status.{value}" in phrases(words.language):
            return words(f"impact.status.{value}")
        return words.say(None) if value is None else str(value)

    for figures in (None, *range(4, _MOST_FIGURES + 1)):
        old, new = said(change.old, figures), said(change.new, figures)
        # "20 m" and "20.00 m" are not told apart.
        if len({re.sub(r"(\.\d*[1-9])0+\b|\.0+\b", r"\1", each) for each in (old, new)}) > 1:
            break
    return old, new


def _kind(change: Change) -> Kind | None:
    if change.unit is None and not change.check:
        usual = next((kind for ending, kind in _BY_ENDING.items() if change.key.endswith(ending)), None)
        unit = usual.display.inside if usual else ""
    else:
        unit = change.unit or ""
        usual = next((kind for kind in _BY_ENDING.values() if kind.display.inside == unit), None)
    # Only the last words count, since a pipe's own name stands earlier in the key.
    name = change.check[0] if change.check else re.sub(r"\.(min|max|new|aged)$", "", change.key).rpartition(".")[2]
    special = (kind for kind, pattern in _BY_NAME.items() if kind.display.inside == unit and re.search(pattern, name))
    return next(special, usual)
