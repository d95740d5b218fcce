"""Which types of pump suit the liquid and the installation?"""

import math
from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PUMP_TYPES, PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.working import Evaluate, quietly
from reportgen.physics.hydraulics.affinity import SUCTION_SPEED
from reportgen.project.project import Project
from reportgen.stages.installation.installation import SUBMERGED_TYPES

_SMALLEST_SPLIT_CASE = 190 / 3600

# Their passages are narrow, or rags wrap round the shaft that crosses the eye.
CLEAN_WATER_TYPES = ("split_case", "multistage", "vertical_turbine", "borehole", "axial")
# Manufacturers also list a type under these names.
_ALSO_LISTED_AS = {
    "borehole": ("submersible", "multistage"),
    "vertical_turbine": ("multistage",),
    "submersible": ("borehole",),
    "grinder": ("submersible",),
}


@dataclass(frozen=True)
class Suitability:
    wanted_type: str | None
    is_sewage: bool
    is_above_water: bool
    is_reference: bool

    @classmethod
    def of(cls, project: Project) -> "Suitability":
        level, catalog = project.pumps.level, project.files.pump_catalog
        is_above_water = level is not None and level > project.low_water
        return cls(
            project.pump_type, project.fluid.type == "sewage", is_above_water, bool(catalog and catalog.is_reference)
        )

    @property
    def stands_in(self) -> bool:
        """Where the reference range has no pump of a submerged type, its dry pumps stand in."""
        return self.is_reference and self.wanted_type in SUBMERGED_TYPES

    def is_other_type(self, curve: PumpCurve) -> bool:
        wanted, own = self.wanted_type, curve.pump_type
        if wanted is None or own not in PUMP_TYPES or self.stands_in:
            return False
        return own not in (wanted, *_ALSO_LISTED_AS.get(wanted, ()))

    def misfit(self, curve: PumpCurve) -> Phrase | None:
        own = curve.pump_type
        if self.is_other_type(curve):
            return phrase("rejected.type", type=phrase(f"pump_type.{own}"))
        if self.is_sewage and own in CLEAN_WATER_TYPES:
            return phrase("rejected.sewage", type=phrase(f"pump_type.{own}"))
        if self.wanted_type is None and self.is_above_water and own in SUBMERGED_TYPES:
            return phrase("rejected.above_water")
        return None


def eyes_of(curve: PumpCurve, pump_type: str | None) -> int:
    return 2 if (curve.pump_type or pump_type) == "split_case" else 1


def may_have_two_eyes(curve: PumpCurve, pump_type: str | None, suction_speed: float, most: float) -> bool:
    """A large pump of no stated type, which would keep the limit as a double-suction pump."""
    is_large = (curve.best_flow or 0) >= _SMALLEST_SPLIT_CASE
    return not (curve.pump_type or pump_type) and is_large and suction_speed / math.sqrt(2) <= most


def suction_specific_speed(curve: PumpCurve, pump_type: str | None, step: Evaluate = quietly) -> float | None:
    """A high one means a large eye, in which the water recirculates at part flow."""
    required = curve.npshr.at(curve.best_flow) if curve.npshr and curve.best_flow else None
    if not (curve.speed and curve.best_flow and required):
        return None
    eyes = eyes_of(curve, pump_type)
    return step(SUCTION_SPEED, speed=curve.speed, best_flow=curve.best_flow, eyes=eyes, npsh_required=required)
