"""A pump at another speed, or with another impeller."""

from reportgen.physics.hydraulics.curves import Curve, crossings
from reportgen.physics.terms import formula

SPEED_RATIO = formula("affinity_ratio = speed / published_speed", "affinity")
TRIM_RATIO = formula("affinity_ratio = impeller / published_impeller", "affinity")
# The point of the published curve that becomes the design point. It is found by iteration.
SIMILAR_FLOW = formula("similar_flow = pump_flow / affinity_ratio", "affinity")
SCALED_HEAD = formula("pump_head = similar_head * affinity_ratio**2", "affinity")
LEAST_SPEED = formula("least_speed = speed * sqrt(no_flow_head / shut_off_head)", "affinity")
SPECIFIC_SPEED = formula("specific_speed = speed * sqrt(best_flow / eyes) / (best_head / stages)**0.75", "definition")
US_SPECIFIC_SPEED = formula("us_specific_speed = 51.64 * specific_speed", "definition")
SUCTION_SPEED = formula("suction_speed = speed * sqrt(best_flow / eyes) / npsh_required**0.75", "definition")
US_SUCTION_SPEED = formula("us_suction_speed = 51.64 * suction_speed", "definition")
TIP_SPEED = formula("tip_speed = pi * impeller * speed / 60", "geometry")
EULER_HEAD = formula("euler_head = stages * tip_speed**2 / g", "euler")


def ratio_to_meet(head: Curve, flow: float, wanted_head: float) -> float | None:
    """The ratio of speed that brings the curve through this point. Like points lie on a parabola through nought."""
    similar = crossings(head, lambda each: wanted_head * (each / flow) ** 2) if wanted_head > 0 else []
    return flow / similar[-1] if similar and similar[-1] else None
