"""Write catalogs/pumps/reference_*.csv, ranges of pumps that are modelled and no maker's.

Run `python scripts/make_reference_range.py`. docs/catalogs.md states the model.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from reportgen.catalog.pumps.reference import reference_file
from reportgen.core.units import GRAVITY
from reportgen.physics.hydraulics.water import TEST_DENSITY

SMALL_FLOWS_M3_H = (1, 1.5, 2.1, 3, 4.2)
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
AXIAL_SPEEDS_AT_50_HZ = SPEEDS_AT_50_HZ | {14: 415, 16: 365, 20: 290}
# As shares of those at the best efficiency: flow, head and efficiency. The curve flattens where its blades stall.
AXIAL_SHAPE = (
    *((0, 2.2, 0), (0.25, 1.85, 0.27), (0.5, 1.5, 0.55), (0.65, 1.45, 0.74), (0.8, 1.32, 0.91)),
    *((0.9, 1.18, 0.975), (1, 1, 1), (1.1, 0.79, 0.96), (1.2, 0.55, 0.84), (1.3, 0.28, 0.55)),
)
AXIAL_SHUT_OFF_POWER = 2.1


@dataclass(frozen=True)
class Design:
    pump_type: str
    flow_m3_h: float
    head: float
    poles: int
    speed: float
    stages: int = 1
    # These are for a pump that is not of the common kind.
    letter: str | None = None
    own_efficiency: float | None = None
    own_shut_off: float | None = None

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


def speeds_at(frequency: int, at_50_hz: dict[int, int] = SPEEDS_AT_50_HZ) -> list[tuple[int, float]]:
    return [(poles, speed * frequency / 50) for poles, speed in at_50_hz.items()]


def dry(flow: float, head: float, frequency: int) -> list[Design]:
    """The fastest pump for a duty, which is the cheapest, and two of lower NPSHr for a suction lift."""
    speeds = speeds_at(frequency)
    end_suction = [Design("end_suction", flow, head, *speed) for speed in speeds]
    split_case = [Design("split_case", flow, head, *speed) for speed in speeds]
    end_suction = [design for design in end_suction if design.holds and flow <= GREATEST_END_SUCTION_FLOW_M3_H]
    split_case = [design for design in split_case if design.holds and flow >= LEAST_SPLIT_CASE_FLOW_M3_H]
    chosen = end_suction[:1] + split_case[:2] if split_case else end_suction[:2]
    if all(design.specific_speed < 15 for design in chosen):
        stacks = (Design("multistage", flow, head, *speed, stages) for speed in speeds for stages in range(2, 21))
        chosen += [design for design in stacks if design.holds and design.specific_speed >= 20][:1]
    return chosen


def stacked(pump_type: str, flow: float, head: float, frequency: int) -> Design:
    """Two poles, and so many stages that each is as slim as those of real pumps for this flow."""
    poles, speed = speeds_at(frequency)[0]
    one = Design(pump_type, flow, head, poles, speed)
    stages = max(round((min(14 * flow**0.36, 72) / one.specific_speed) ** (4 / 3)), 1)
    design = replace(one, stages=stages, own_shut_off=1.4)
    # The regulation's formula was not made for the smallest pumps, which do better than it says.
    return replace(
        design, own_efficiency=max(least_efficiency(design.specific_speed, flow) - 3, 35 + 7 * math.log(flow))
    )


def small(flow: float, head: float, frequency: int) -> list[Design]:
    return [stacked("multistage", flow, head, frequency)]


def borehole(flow: float, head: float, frequency: int) -> list[Design]:
    return [stacked("borehole", flow, head, frequency)]


def non_clog(flow: float, head: float, frequency: int) -> list[Design]:
    """Two poles only where four cannot give the head."""
    each = [Design("submersible", flow, head, *speed, letter="N", own_shut_off=1.45) for speed in speeds_at(frequency)]
    suited = [one for one in (*each[1:], each[0]) if 12 <= one.specific_speed <= 90 and one.best_npshr <= 8]
    return [replace(one, own_efficiency=least_efficiency(one.specific_speed, flow) - 10) for one in suited[:1]]


def grinder(flow: float, head: float, frequency: int) -> list[Design]:
    efficiency = 17 + 6 * math.log(flow)
    return [Design("grinder", flow, head, *speeds_at(frequency)[0], own_efficiency=efficiency, own_shut_off=1.4)]


def axial(flow: float, head: float, frequency: int) -> list[Design]:
    efficiency = min(62 + 2.2 * math.log(flow), 84)
    speeds = speeds_at(frequency, AXIAL_SPEEDS_AT_50_HZ)[1:]
    each = [Design("axial", flow, head, *speed, own_efficiency=efficiency) for speed in speeds]
    return [one for one in each if 110 <= one.specific_speed <= 280 and one.best_npshr <= 7][:1]


def _between(steps: tuple[float, ...], least: float, most: float) -> list[float]:
    return [step for step in steps if least <= step <= most]


_FLOWS, _HEADS = (*SMALL_FLOWS_M3_H, *FLOWS_M3_H), (1.6, 2, 2.5, 3.2, 4, *HEADS_M, 200, 250, 320, 400)
# Each range's designs for a duty, and its flows and heads.
RANGES: dict[str, tuple[Callable[[float, float, int], list[Design]], list[float], list[float]]] = {
    "dry": (dry, list(FLOWS_M3_H), list(HEADS_M)),
    "small": (small, list(SMALL_FLOWS_M3_H), list(HEADS_M)),
    "borehole": (borehole, _between(_FLOWS, 1, 380), _between(_HEADS, 10, 400)),
    "non_clog": (non_clog, _between(_FLOWS, 17, 5000), _between(_HEADS, 3.2, 80)),
    "grinder": (grinder, _between(_FLOWS, 2.1, 24), _between(_HEADS, 6.3, 63)),
    "axial": (axial, [*_between(_FLOWS, 380, 5000), 7000, 10000, 14000, 20000, 28000], _between(_HEADS, 1.6, 10)),
}


def shape(design: Design) -> tuple[tuple[float, float, float], ...]:
    if design.pump_type == "axial":
        return AXIAL_SHAPE
    shut_off = design.own_shut_off or 1.1 + 0.4 * (design.specific_speed - 10) / 70
    return tuple((u, shut_off - (shut_off - 1) * u**2, 2 * u - u**2) for u in FLOW_RATIOS)


def rows(design: Design, frequency: int) -> Iterator[str]:
    letter = design.letter or design.pump_type[0].upper()
    model = f"REF{frequency} {letter}{design.flow_m3_h:g}-{design.head:g}/{design.poles}"
    best_efficiency = design.own_efficiency or least_efficiency(design.specific_speed, design.flow_m3_h)
    for trim in TRIMS:
        impeller = round(design.impeller_mm * trim)
        identity = f"{model},{design.pump_type},{design.stages},{design.speed:g},{impeller}"
        for u, head_share, efficiency_share in shape(design):
            flow = design.flow_m3_h * u * trim
            head = design.head * head_share * trim**2
            # Trimming leaves the eye alone, so NPSHr is that of the full impeller at the same flow.
            npshr = design.best_npshr * (0.6 + 0.4 * (u * trim) ** 3)
            row = f"{identity},{float(f'{flow:.4g}'):g},{head:.4g},{best_efficiency * efficiency_share:.3g},{npshr:.3g}"
            if design.pump_type == "axial":
                at_best = TEST_DENSITY * GRAVITY * design.eye_flow * design.head * trim**3 / (10 * best_efficiency)
                row += f",{at_best * (u * head_share / efficiency_share if u else AXIAL_SHUT_OFF_POWER):.4g}"
            yield row
            # The reader carries a model, speed and impeller down, which halves the file.
            identity = ",,,,"


def catalog_text(frequency: int, name: str) -> str:
    designs, flows, heads = RANGES[name]
    lines = [
        "# Modelled curves: no maker's data. Written by scripts/make_reference_range.py.",
        "model,type,stages,speed (rpm),impeller (mm),flow (m3/h),head (m),efficiency (%),npshr (m)"
        + (",power (kW)" if name == "axial" else ""),
    ]
    for flow, head in product(flows, heads):
        for design in designs(flow, head, frequency):
            lines += rows(design, frequency)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for hertz, range_name in product((50, 60), RANGES):
        reference_file(hertz, range_name).write_text(catalog_text(hertz, range_name), "utf-8", newline="\n")
