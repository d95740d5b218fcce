"""Article 430's percentages, and American wire sizes."""

import math
import re

from reportgen.core.units import Kind
from reportgen.physics.electrical.circuits import adiabatic
from reportgen.physics.terms import formulas_with

# In US units, a conductor that is sold by its gauge is worked in kcmil.
formula = formulas_with(
    {
        Kind.GAUGE_SIZE: "fault_size:S_min grounding_size:S_g table_grounding_size:S_t line_size:S least_line_size:S_0",
        Kind.GAUGE_FACTOR: "fault_factor:k",
    }
)
ADIABATIC = adiabatic(formula)

CONDUCTOR_AMPACITY = formula("required_ampacity = 1.25 * conductor_current", "nec_430_22")
AMPACITY = formula(
    "ampacity = runs * min(terminal_current, tabulated_current * ambient_factor * grouping_factor)", "nec_310_16"
)
GREATEST_BREAKER = formula("greatest_breaker = 2.5 * full_load_current", "nec_breaker")
GREATEST_FUSE = formula("greatest_fuse = 1.75 * full_load_current", "nec_fuse")
# By whether the service factor is 1.15 or more, and whether the relay sits in the windings of a wye-delta motor.
OVERLOAD_TRIP = {
    (has_reserve, in_windings): formula(
        f"overload_trip = {1.25 if has_reserve else 1.15} * plate_current{' / sqrt(3)' if in_windings else ''}",
        "nec_430_32",
    )
    for has_reserve in (True, False)
    for in_windings in (True, False)
}
# By whether other groups of pumps run beside the largest motor's.
_WITH_GROUPS = {False: "", True: " + groups_current"}
FEEDER_AMPACITY = {
    has_groups: formula(
        f"incomer_duty = (pumps_running + 0.25) * line_current{term} + 1.25 * other_current", "nec_430_24"
    )
    for has_groups, term in _WITH_GROUPS.items()
}
GREATEST_INCOMER = {
    has_groups: formula(
        f"greatest_incomer = branch_breaker + (pumps_running - 1) * line_current{term} + 1.25 * other_current",
        "nec_430_62",
    )
    for has_groups, term in _WITH_GROUPS.items()
}
GROUNDING_IN_PROPORTION = formula("grounding_size = table_grounding_size * line_size / least_line_size", "nec_250_122")

# What 430.110 asks of a disconnect, and the most that 430.52 allows where a motor will not otherwise start.
LEAST_DISCONNECT = 1.15
FUSE_CEILING = 2.25


def breaker_ceiling(current: float) -> float:
    return (4 if current <= 100 else 3) * current


# Each column of the tables of full-load current serves a range of system voltages.
_COLUMNS = {115: (110, 120), 200: (200, 207), 208: (208, 219), 230: (220, 240), 460: (440, 480), 575: (550, 600)}


def table_voltage(voltage: float) -> int | None:
    return next((column for column, (low, high) in _COLUMNS.items() if low <= round(voltage) <= high), None)


_KCMIL = math.pi / 4 * 0.0254**2 * 1000


def wire_name(text: str) -> str | None:
    """The usual spelling of a size such as "#4", "0000 AWG" or "250 MCM"."""
    text = text.strip().lower()
    if match := re.fullmatch(r"(\d{3,4})\s*(kcmil|mcm)", text):
        return f"{int(match[1])} kcmil"
    match = re.fullmatch(r"(#|no\.?|awg)?\s*([1-4]/0|0{1,4}|[1-9]\d?)\s*(awg)?", text)
    if not match or not (match[1] or match[3] or "/" in match[2]):
        return None
    return f"{len(match[2])}/0 AWG" if not match[2].strip("0") else f"{match[2]} AWG"


def wire_area(name: str) -> float:
    """In mm². The gauge steps geometrically from 0.46 in at 4/0 to 0.005 in at 36."""
    number, unit = name.split()
    if unit == "kcmil":
        return int(number) * _KCMIL
    gauge = 1 - int(number[0]) if number.endswith("/0") else int(number)
    return float(math.pi / 4 * (0.127 * 92 ** ((36 - gauge) / 39)) ** 2)
