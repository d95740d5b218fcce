"""Write catalogs/pumps/reference_*.csv, a range of pumps that is modelled and no maker's.

Run `python scripts/make_reference_range.py`. docs/catalogs.md states the model.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from reportgen.core.resources import CATALOGS
from reportgen.core.units import GRAVITY

FLOWS_M3_H = (6, 8.5, 12, 17, 24, 34, 48, 67, 95, 135, 190, 270, 380, 530, 750, 1000, 1400, 1900, 2600, 3600, 5000)
HEADS_M = (5, 6.3, 8, 10, 12.5, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160)
# Each trim takes about 7 % off the head, which fills the step to the next model.
TRIMS = (1.0, 0.963, 0.927)
FLOW_RATIOS = (0, 0.25, 0.5, 0.7, 0.85, 1, 1.15, 1.3, 1.45)
SPEEDS_AT_50_HZ = {2: 2900, 4: 1450, 6: 970, 8: 730, 10: 585, 12: 485}
SPECIFIC_SPEEDS = (10, 80)
GREATEST_NPSHR_M = 10
LEAST_SPLIT_CASE_FLOW_M3_H = 190
GREATEST_END_SUCTION_FLOW_M3_H = 1400


@dataclass(frozen=True)
class Design:
    pump_type: str
    flow_m3_h: float
    head: float
    poles: int
    speed: float
    stages: int = 1

    @property
    def eye_flow(self) -> float:
        return self.flow_m3_h / 3600 / (2 if self.pump_type == "split_case" else 1)

    @property
    def specific_speed(self) -> float:
        return float(self.speed * math.sqrt(self.eye_flow) / (self.head / self.stages) ** 0.75)

    @property
    def best_npshr(self) -> float:
        return float((self.speed * math.sqrt(self.eye_flow) / 165) ** (4 / 3))

    @property
    def holds(self) -> bool:
        return SPECIFIC_SPEEDS[0] <= self.specific_speed <= SPECIFIC_SPEEDS[1] and self.best_npshr <= GREATEST_NPSHR_M

    @property
    def impeller_mm(self) -> float:
        head_coefficient = 1.21 * math.exp(-0.0077 * self.specific_speed)
        tip_speed = math.sqrt(2 * GRAVITY * self.head / self.stages / head_coefficient)
        return 60_000 * tip_speed / (math.pi * self.speed)


def least_efficiency(specific_speed: float, flow_m3_h: float) -> float:
    """In per cent, by Regulation (EU) 547/2012 for end-suction pumps at 1450 rpm and MEI 0.4."""
    x, y = math.log(specific_speed), math.log(min(flow_m3_h, 1000))
    return 88.59 * x + 13.46 * y - 11.48 * x**2 - 0.85 * y**2 - 0.38 * x * y - 128.07


def designs(flow: float, head: float, frequency: int) -> list[Design]:
    """The fastest pump for a duty, which is the cheapest, and two of lower NPSHr for a suction lift."""
    speeds = [(poles, speed * frequency / 50) for poles, speed in SPEEDS_AT_50_HZ.items()]
    end_suction = [Design("end_suction", flow, head, *speed) for speed in speeds]
    split_case = [Design("split_case", flow, head, *speed) for speed in speeds]
    end_suction = [design for design in end_suction if design.holds and flow <= GREATEST_END_SUCTION_FLOW_M3_H]
    split_case = [design for design in split_case if design.holds and flow >= LEAST_SPLIT_CASE_FLOW_M3_H]
    chosen = end_suction[:1] + split_case[:2] if split_case else end_suction[:2]
    if all(design.specific_speed < 15 for design in chosen):
        stacks = (Design("multistage", flow, head, *speed, stages) for speed in speeds for stages in range(2, 21))
        chosen += [design for design in stacks if design.holds and design.specific_speed >= 20][:1]
    return chosen


def rows(design: Design, frequency: int) -> Iterator[str]:
    letter = design.pump_type[0].upper()
    model = f"REF{frequency} {letter}{design.flow_m3_h:g}-{design.head:g}/{design.poles}"
    shut_off = 1.1 + 0.4 * (design.specific_speed - 10) / 70
    best_efficiency = least_efficiency(design.specific_speed, design.flow_m3_h)
    for trim in TRIMS:
        impeller = round(design.impeller_mm * trim)
        identity = f"{model},{design.pump_type},{design.stages},{design.speed:g},{impeller}"
        for u in FLOW_RATIOS:
            flow = design.flow_m3_h * u * trim
            head = design.head * (shut_off - (shut_off - 1) * u**2) * trim**2
            # Trimming leaves the eye alone, so NPSHr is that of the full impeller at the same flow.
            npshr = design.best_npshr * (0.6 + 0.4 * (u * trim) ** 3)
            yield f"{identity},{flow:.4g},{head:.4g},{best_efficiency * (2 * u - u**2):.3g},{npshr:.3g}"
            # The reader carries a model, speed and impeller down, which halves the file.
            identity = ",,,,"


def catalog_text(frequency: int) -> str:
    lines = [
        "# Modelled curves: no maker's data. Written by scripts/make_reference_range.py.",
        "model,type,stages,speed (rpm),impeller (mm),flow (m3/h),head (m),efficiency (%),npshr (m)",
    ]
    for flow, head in product(FLOWS_M3_H, HEADS_M):
        for design in designs(flow, head, frequency):
            lines += rows(design, frequency)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for hertz in (50, 60):
        (CATALOGS / "pumps" / f"reference_{hertz}hz.csv").write_text(catalog_text(hertz), "utf-8", newline="\n")
