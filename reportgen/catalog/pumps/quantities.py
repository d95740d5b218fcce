"""What each column of a pump file holds, and in what unit."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from reportgen.core.errors import nearest
from reportgen.core.numerals import plain, split_number
from reportgen.readers.fields import HEAD, Field
from reportgen.readers.headings import readings, spelling


def _split_speed(text: str, decimal_mark: str | None, _: str) -> tuple[float, str]:
    """No pump turns at 1.450 rpm, so there the mark parts thousands."""
    return split_number(re.sub(r"^(\d{1,2})[.,](\d{3})(?![\d.,])", r"\1\2", plain(text)), decimal_mark)


def _split_flow(text: str, decimal_mark: str | None, _: str) -> tuple[float, str]:
    return (0.0, "") if spelling(text) in _NO_FLOW else split_number(text, decimal_mark)


_NO_FLOW = {spelling(name) for name in ("shut-off", "shutoff", "closed valve", "valve closed", "ปิดวาล์ว")}
# Past the greatest figure, in SI, a number is a slip of units and no pump.
FIELDS = {
    "flow": Field("flow", "flow", least=0, most=200, split=_split_flow),
    "head": Field("head", HEAD, least=0, most=5000),
    "efficiency": Field("efficiency", "ratio", least=0, most=1),
    "npshr": Field("npshr", "length", least=0, most=200),
    "power": Field("power", "power", least=0, most=1e8),
    "speed": Field("speed", "speed", unit="rpm", least=0, most=5e4, split=_split_speed),
    "impeller": Field("impeller", "length", least=0, most=10),
    "stages": Field("stages", "ratio", least=0, most=100),
    "price": Field("price", "ratio", least=0, most=1e13),
}
AGAINST_FLOW = ("head", "efficiency", "npshr", "power")
# A user may give the unit of these.
WITH_UNITS = ("flow", *AGAINST_FLOW, "impeller")
DIMENSIONS = {quantity: field.dimension or "" for quantity, field in FIELDS.items()} | {"head": "length"}

_USUAL_NAMES = {
    "flow": "flow|q|flow rate|flowrate|capacity|vdot|volume flow|อัตราการไหล",
    "head": "head|h|tdh|total head|total dynamic head|pump head|pressure|p|เฮด|เฮดรวม",
    "efficiency": "efficiency|eff|eta|η|pump efficiency|hydraulic efficiency|ประสิทธิภาพ",
    "npshr": "npshr|npsh|npsh r|npsh3|npshre|npsh required|required npsh|npshr values|npsh req",
    "power": "power|p2|shaft power|shaft power p2|power p2|bhp|brake power|absorbed power|กำลังเพลา",
    "speed": "speed|n|rpm|pump speed|rated speed|revolutions|ความเร็วรอบ",
    "impeller": "impeller|impeller diameter|diameter|impeller dia|ใบพัด",
    "model": "model|pump|pump model|name|curve|curve number|รุ่น",
    "type": "type|pump type",
    "stages": "stages",
    "price": "price|cost|unit price|ราคา",
}
# Where a column has a usual name, it is taken before one with any of these.
_OTHER_NAMES = {
    "flow": "discharge|delivery|pump flow|volumetric flow|volumetric flow rate|volume flow rate|qv|flows|débit|caudal"
    "|vazão|portata|förderstrom|fördermenge|volumenstrom|durchfluss|debiet|capaciteit|подача|расход|流量"
    "|อัตราไหล|อัตราการสูบ|อัตราสูบ|อัตราการไหลของน้ำ|อัตราการสูบน้ำ|ปริมาณน้ำ|ปริมาณการไหล|ปริมาณการสูบ",
    "head": "heads|differential head|delivery head|manometric head|total manometric head|hm|hmt|ht|dp|δp|pressure rise"
    "|differential pressure|hauteur|hauteur manométrique|hauteur manométrique totale|altura|altura manométrica"
    "|altura total|prevalenza|förderhöhe|opvoerhoogte|напор|扬程"
    "|เฮดน้ำ|หัวน้ำ|ระยะส่ง|ระยะส่งสูง|ระยะยก|ระยะยกน้ำ|ความสูง|ความสูงรวม|แรงดัน|แรงดันน้ำ|ความดัน|แรงส่ง",
    "efficiency": "effy|effi|rend|effic|pump eff|eta pump|eta p|ηp|η p|η pump|rendement|rendimiento|rendimento"
    "|eficiencia|wirkungsgrad|кпд|效率|ประสิทธิภาพปั๊ม|ประสิทธิภาพเครื่องสูบน้ำ",
    "npshr": "npsh 3|npsh 3%|npsh3%|npshreq|npsh erf|npsh requis|npsh requerido|npsh richiesto|汽蚀余量"
    "|npsh ที่ต้องการ|เอ็นพีเอสเอช",
    "power": "pump power|pow|pwr|pot|brake horsepower|power absorbed|p shaft|bkw|puissance|puissance absorbée"
    "|potencia|potenza|potenza assorbita|leistung|wellenleistung|leistungsbedarf|vermogen|мощность|轴功率"
    "|กำลัง|กำลังงาน|กำลังขับ|กำลังที่เพลา|กำลังขับเพลา|แรงม้าเพลา",
    "speed": "rotational speed|nominal speed|drehzahl|vitesse|velocidad|velocità|rotação|toerental|รอบ|ความเร็ว|รอบหมุน",
    "impeller": "impeller size|impeller ø|imp dia|d2|trim|laufrad|laufraddurchmesser|roue|rodete|impulsor|girante|rotor"
    "|waaier|ขนาดใบพัด|เส้นผ่านศูนย์กลางใบพัด|เส้นผ่าศูนย์กลางใบพัด",
    "model": "model name|model no|model number|pump name|pump id|curve id|curve no|modell|modèle|modelo|modello|pumpe"
    "|pompe|bomba|pompa|модель|型号|รุ่นปั๊ม|ชื่อรุ่น|รุ่นเครื่องสูบน้ำ",
    "stages": "number of stages|no of stages|stufen|étages|etapas|stadi|จำนวนใบพัด",
}
_USUAL = {spelling(name): quantity for quantity, names in _USUAL_NAMES.items() for name in names.split("|")}
QUANTITY_BY_NAME = {
    spelling(name): quantity for quantity, names in _OTHER_NAMES.items() for name in names.split("|")
} | _USUAL
# Headings that name their own unit.
IMPLIED_UNITS = {"rpm": "rpm", "bhp": "hp", "brake horsepower": "hp", "bkw": "kW"}


@dataclass(frozen=True)
class Heading:
    quantity: str
    unit: str
    # Set on a flow column that serves one quantity alone, as "NPSHr flow" does.
    flow_of: str | None = None
    is_usual: bool = True


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading | None:
    """A heading that is a name and a unit, and no more."""
    misfit = None
    for name, unit, bracketed in readings(text):
        heading = _named(name, unit)
        if heading is None:
            continue
        if not unit or fits(unit, heading.quantity) or (bracketed and heading.quantity not in FIELDS):
            return heading
        if bracketed and heading.quantity == "price":
            # A price's currency is the project's.
            return replace(heading, unit="")
        if bracketed and heading.is_usual:
            misfit = misfit or heading
    return misfit


def fits(unit: str, quantity: str) -> bool:
    return quantity in FIELDS and FIELDS[quantity].fits(unit)


def si_factor(unit: str, quantity: str) -> float:
    return FIELDS[quantity].in_si(1, unit)


def _named(name: str, unit: str) -> Heading | None:
    if name == "p" and fits(unit, "power"):
        return Heading("power", unit)
    if quantity := _USUAL.get(name) or _misspelt(name):
        return Heading(quantity, unit or IMPLIED_UNITS.get(name, ""))
    if (served := _USUAL.get(name.removesuffix(" flow"))) in AGAINST_FLOW:
        return Heading("flow", unit, served)
    if quantity := QUANTITY_BY_NAME.get(name):
        return Heading(quantity, unit or IMPLIED_UNITS.get(name, ""), is_usual=False)
    # Two names: a word and its symbol, two languages, or a flow and the quantity that it serves.
    words = [word for word in re.split(r"[ /=()\[\]]+", name) if word not in ("", "for", "of")]
    for at in range(1, min(len(words), 5)):
        first, second = (QUANTITY_BY_NAME.get(" ".join(part)) for part in (words[:at], words[at:]))
        if first == "power" and words[at:] == ["p"]:
            second = first
        if first and first == second:
            return Heading(first, unit, is_usual=False)
        if first == "flow" and second in AGAINST_FLOW[1:]:
            return Heading("flow", unit, second, is_usual=False)
    return None


def _misspelt(name: str) -> str | None:
    # Only long names are forgiven a slip: "NPSHa" and "power P1" are other things, one letter away.
    if not 8 < len(name) < 25 or not name.isalpha():
        return None
    close = nearest(name, _USUAL, cutoff=0.9)
    return _USUAL[close[0]] if close else None
