"""A user's own catalog of motors, one row a motor."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from reportgen.core.errors import InputError, Problem, complaint
from reportgen.readers.records import NUMBER, Field, TableRecord, read_records

# But for the frequency, each is named as its key under `motors`.
_FIELDS = {
    "model": Field("model|type|motor|รุ่น", required=True),
    "power": Field("power|rated power|output|rated output|pn|p2|kw|hp|กำลัง", "power", True, least=10, most=30e6),
    "poles": Field("poles|pole|no of poles|number of poles|ขั้ว", NUMBER, least=2, most=40),
    "speed": Field("speed|rated speed|rpm|ความเร็วรอบ", "speed", unit="rpm", least=50, most=3600),
    "voltage": Field("voltage|rated voltage|volts|un|แรงดัน", "voltage", unit="V", least=100, most=15_000),
    "frequency": Field("frequency|hz|ความถี่", "frequency", unit="Hz", least=50, most=60),
    "current": Field(
        "current|rated current|full load current|fla|amps|in|กระแส", "current", unit="A", least=0.1, most=10_000
    ),
    "no_load_current": Field("no load current|i0", "current", unit="A", least=0.01, most=10_000),
    "efficiency": Field("efficiency|eff|eta|η|ประสิทธิภาพ", "ratio", least=0.05, most=1),
    "efficiency_class": Field("efficiency class|ie class|ie"),
    "power_factor": Field("power factor|pf|cos phi|cos φ|ตัวประกอบกำลัง", "ratio", least=0.3, most=1),
    "starting_current_ratio": Field("starting current ratio|is/in|ia/in|il/in|ist/in", NUMBER, least=1, most=15),
    "starting_torque_ratio": Field("starting torque ratio|ts/tn|ma/mn|tl/tn|ms/mn", NUMBER, least=0.1, most=5),
    "service_factor": Field("service factor|sf", NUMBER, least=1, most=2),
}


@dataclass(frozen=True)
class CatalogMotor:
    frequency: float | None
    # By the keys of `motors`.
    figures: Mapping[str, float | str]

    @property
    def model(self) -> str:
        return str(self.figures["model"])

    def number(self, key: str) -> float:
        """Zero where the catalog does not state it."""
        return float(self.figures.get(key, 0))


@dataclass(frozen=True)
class MotorCatalog:
    name: str
    content: bytes
    motors: tuple[CatalogMotor, ...]
    unused_columns: tuple[str, ...]


def read_motor_catalog(path: Path, sheet: str | None) -> MotorCatalog:
    table = read_records(path, _FIELDS, sheet, sheet_key="motors.catalog.sheet", table=complaint("table.kind.motors"))
    problems: list[Problem] = []
    motors = tuple(_motor(record, problems) for record in table.records)
    if problems:
        raise InputError(problems)
    return MotorCatalog(path.name, table.content, motors, table.unused_columns)


def _motor(record: TableRecord, problems: list[Problem]) -> CatalogMotor:
    figures: dict[str, float | str] = {**record.numbers, **record.texts}
    figures.pop("frequency", None)
    if poles := record.numbers.get("poles"):
        figures["poles"] = int(poles)
        if poles % 2:
            problems.append(record.problem("poles", complaint("table.odd_poles", poles=f"{poles:g}"), "poles"))
    if grade := record.texts.get("efficiency_class"):
        if match := re.fullmatch(r"(?:IE)?\s*([1-5])", grade.upper()):
            figures["efficiency_class"] = f"IE{match[1]}"
        else:
            unknown = complaint("table.efficiency_class", text=grade)
            problems.append(record.problem("efficiency class", unknown, "efficiency_class"))
    return CatalogMotor(record.numbers.get("frequency"), figures)
