"""Does an answer in words say what its clause asks? Where it might mean either, the buyer judges."""

import re
from collections.abc import Iterable
from typing import Literal

from reportgen.core.numerals import plain
from reportgen.tender.questions import Choice, Conductors, Winding

Judged = Literal["pass", "fail", "by_hand"]

# The other names under which a maker may list a pump of the type required.
ALSO_LISTED_AS = {
    "submersible": ("end_suction", "multistage", "borehole"),
    "borehole": ("submersible", "multistage"),
    "vertical_turbine": ("multistage",),
    "multistage": ("vertical_turbine",),
}
# Free words are looser than a catalog's type: a bidder may call a grinder pump just a submersible.
_ALSO_CALLED = ALSO_LISTED_AS | {
    "submersible": (*ALSO_LISTED_AS["submersible"], "grinder"),
    "grinder": ("submersible",),
    "axial": ("submersible", "vertical_turbine"),
}
_NAMES = {
    "pump_type": {
        "end_suction": r"end[ -]?suction|ดูดปลายเพลา",
        "split_case": r"split[ -]?cas|double[ -]suction|เรือนแยก",
        "multistage": r"multi[ -]?stage|หลายชั้น",
        "vertical_turbine": r"vertical turbine|line[ -]?shaft|เทอร์ไบน์",
        "submersible": r"submersible|จุ่มน้ำ",
        "borehole": r"borehole|deep[ -]well|บาดาล",
        "axial": r"axial[ -]flow|propeller|ตามแนวแกน",
        "grinder": r"grinder|ใบมีด",
        "displacement": r"progressi\w+[ -]cavity|positive[ -]displacement|piston|rotary lobe",
    },
    "starter": {
        "direct_on_line": r"direct[ -]?on[ -]?line|\bd\.?o\.?l\b|across[ -]the[ -]line|full[ -]voltage|fvnr|ต่อตรง",
        "star_delta": r"(star|wye|\by)[ /-]?(delta|d\b|δ)|สตาร์[ -]?เดล",
        "soft_starter": r"soft[ -]?start|rvss|ซอฟต์",
        "vfd": r"\bv[fs]d\b|vvvf|drive\b|variable[ -](frequency|speed)|frequency (converter|drive)|inverter|อินเวอร์เตอร์",
        "autotransformer": r"auto[ -]?transformer",
    },
}
# What a type is by its nature.
_IMPLIED = {"borehole": ("submersible", "multistage"), "vertical_turbine": ("multistage",), "grinder": ("submersible",)}
# A screen's or an armour's metal is not the conductor's.
_COVERING = re.compile(
    r"\b(alumin\w*|alu?|copper|cu)\b[ /-]*((pet|wire|foil|tape|braid\w*) ?)*(screen|armo|shield|foil|tape|sheath)"
)
_METALS = {"copper": r"copper|\bcu\b|ทองแดง", "aluminium": r"alumin|\balu?\b|อะลูมิเนียม|อลูมิเนียม"}
# Words round these may turn a name into its opposite.
_HEDGED = re.compile(r"\b(not?|non|without|instead|or|alternative|option\w*)\b|ไม่|หรือ")
# A motor's plate is below its supply's voltage by up to this, as 460 V is for 480 V.
_VOLTAGE_TOLERANCE = 0.06
_NUMBERS = r"(?<![\d.,])((?:\d+(?:\.\d+)?\s*[/–-]\s*)*\d+(?:\.\d+)?)\s*"


def judged(expected: Choice | Winding | Conductors, text: str) -> Judged:
    words = plain(text).lower()
    if isinstance(expected, Choice):
        found = _choice(expected, words)
    else:
        found = _worst(_winding(expected, words) if isinstance(expected, Winding) else _cable(expected, words))
    return "by_hand" if _HEDGED.search(words) else found


def _worst(parts: Iterable[Judged]) -> Judged:
    return min(parts, key=("fail", "by_hand", "pass").index)


def _named(patterns: dict[str, str], words: str) -> set[str]:
    return {name for name, pattern in patterns.items() if re.search(pattern, words)}


def _choice(expected: Choice, words: str) -> Judged:
    named = _named(_NAMES[expected.among], words)
    # A drive starts softly too, and may have another starter as its bypass.
    may_be_drive = expected.name == "vfd" and re.search(r"soft[ -]?start\b|bypass", words)
    is_other = named and named.isdisjoint({expected.name, *_ALSO_CALLED.get(expected.name, ())}) and not may_be_drive
    if is_other or "displacement" in named:
        return "fail"
    is_upright = expected.name in ("end_suction", "split_case") and "vertical" in words
    is_plain = named - set(_IMPLIED.get(expected.name, ())) == {expected.name} and not is_upright
    return "pass" if is_plain else "by_hand"


def _spans(words: str, unit: str) -> list[tuple[float, float]]:
    """400/690 V is two voltages, and 380-420 V is a range."""
    parts = (part for each in re.findall(_NUMBERS + unit, words) for part in each.split("/"))
    ends = ([float(end) for end in re.split("[–-]", part)] for part in parts)
    return [(min(each), max(each)) for each in ends]


def _holds(spans: list[tuple[float, float]], value: float, tolerance: float = 0) -> Judged:
    if not spans:
        return "by_hand"
    return (
        "pass"
        if any(low <= value * (1 + tolerance) and value * (1 - tolerance) <= high for low, high in spans)
        else "fail"
    )


def _winding(expected: Winding, words: str) -> Iterable[Judged]:
    # As 480Y/277 V and 460/3/60 are written in America.
    words = re.sub(r"(?<=\d)y(?=/)", "", words)
    words = re.sub(r"\b(\d{3,4}) ?v? ?/ ?([13]) ?/ ?(50|60)\b( ?hz)?", r"\1 v, \2 ph, \3 hz", words)
    volts = _spans(words, r"(?:v|vac|volts?|โวลต์)(?![a-z])")
    volts += [(1000 * low, 1000 * high) for low, high in _spans(words, r"kv\b")]
    yield _holds(volts, expected.voltage, _VOLTAGE_TOLERANCE)
    if expected.frequency:
        yield _holds(_spans(words, r"(?:hz|hertz|เฮิรตซ์)"), expected.frequency)
    if phases := _named({"1": r"\b(single|one|1)[ -]?(ph|[~øφ]|เฟส)", "3": r"\b(three|3)[ -]?(p|[~øφ]|เฟส)"}, words):
        yield "pass" if str(expected.phases) in phases else "fail"


def _cable(expected: Conductors, words: str) -> Iterable[Judged]:
    """Copper may serve for aluminium in a smaller size, and so may cables in parallel."""
    metals = _named(_METALS, _COVERING.sub("", words))
    if metals == {"aluminium"} and expected.metal == "copper":
        yield "fail"
    yield "pass" if metals == {expected.metal} else "by_hand"
    # In 3 x 70 + 35 mm², the line conductors come first.
    size = re.search(r"(\d+(?:[.,]\d+)?)(?:\s*[+/][\d\s.,x×]*)?\s*(?:mm|sq|ตร)", words)
    cores = re.findall(r"(\d+)\s*(?:c|cores?)?\s*[x×*]", words.split("+")[0])
    is_one_cable = len(cores) <= 1 and not re.search(r"parallel|runs?\b|sets?\b|per phase|ขนาน", words)
    if not (expected.area and size and is_one_cable and metals <= {expected.metal}):
        yield "by_hand"
    elif float(size[1].replace(",", ".")) < expected.area:
        # So many cores may be two for each line.
        yield "by_hand" if cores and int(cores[0]) >= 2 * expected.cores else "fail"
    elif (int(cores[0]) if cores else 3) < expected.cores:
        yield "by_hand"
