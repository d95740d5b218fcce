"""Which findings may only follow from another? The summary then gives the cause, and names the rest under it."""

from collections.abc import Sequence

from reportgen.core.working import Check

_OF_THE_DUTY = (
    *("pump.operating_region", "profile.filling", "junction.pressure", "surge.simulation", "energy.demand"),
    *("sewage.firm_capacity", "sewage.scouring_velocity", "sump.flow"),
)
_OF_THE_CHOICE = ("pump.duty", "npsh.margin", "pump.trim", "pump.speed", "pump.type", "motor.speed", *_OF_THE_DUTY)
# By the id of a check that fails. An id that ends in a dot stands for all that begin so.
_CONSEQUENCES = {
    "pipe.reach": ("profile.ends",),
    "surge.simulation": ("surge.minimum_pressure",),
    "design.head": ("pump.selection", "motor.rating", *_OF_THE_CHOICE),
    "fluid.boiling": ("pump.selection", "npsh.margin"),
    "pump.submergence": ("pump.selection", "npsh.margin"),
    # The nearest miss stands in for the pump, and all else is sized on it.
    "pump.selection": (*_OF_THE_CHOICE, "pump.excess_flow", "motor.", "supply.", "cable.", "panel.", "surge.", "sump."),
    "valve.setting": ("pump.selection", *_OF_THE_CHOICE),
    "pump.duty": _OF_THE_DUTY,
    "surge.air_vessel": ("surge.minimum_pressure",),
}


def consequences(checks: Sequence[Check]) -> list[tuple[Check, list[Check]]]:
    """Each check that does not pass and follows from no other, with those that may follow from it."""
    found: list[tuple[Check, list[Check]]] = [(check, []) for check in checks if check.status != "pass"]
    for cause, ids in _CONSEQUENCES.items():
        for group in dict.fromkeys(check.group for check, _ in found if check.id == cause and check.status == "fail"):
            own = next(own for check, own in found if (check.id, check.status, check.group) == (cause, "fail", group))
            # A fault of one group of pumps says nothing of another.
            follows = [_is_among(check.id, ids) and group in (None, check.group) for check, _ in found]
            own += [
                each for (check, below), does in zip(found, follows, strict=True) if does for each in (check, *below)
            ]
            found = [each for each, does in zip(found, follows, strict=True) if not does]
    return found


def _is_among(id: str, ids: Sequence[str]) -> bool:
    return id in ids or id.partition(".")[0] + "." in ids
