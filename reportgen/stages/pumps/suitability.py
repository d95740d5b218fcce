"""Which types of pump suit the liquid and the installation?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PUMP_TYPES, PumpCurve
from reportgen.core.phrases import Phrase, phrase
from reportgen.project.project import Project
from reportgen.stages.network.installation import SUBMERGED_TYPES

# Their passages are narrow, or rags wrap round the shaft that crosses the eye.
CLEAN_WATER_TYPES = ("split_case", "multistage", "vertical_turbine", "borehole")
# Manufacturers also list a type under these names.
_ALSO_LISTED_AS = {
    "borehole": ("submersible", "multistage"),
    "vertical_turbine": ("multistage",),
    "submersible": ("borehole",),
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
        is_above_water = level is not None and level > project.source.level.min
        return cls(
            project.pump_type, project.fluid.type == "sewage", is_above_water, bool(catalog and catalog.is_reference)
        )

    @property
    def stands_in(self) -> bool:
        """The reference range has only dry pumps, whose curves stand in for those of submerged ones."""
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
        if self.is_sewage and own in (("multistage",) if self.stands_in else CLEAN_WATER_TYPES):
            return phrase("rejected.sewage", type=phrase(f"pump_type.{own}"))
        if self.wanted_type is None and self.is_above_water and own in SUBMERGED_TYPES:
            return phrase("rejected.above_water")
        return None

    def is_poor_stand_in(self, curve: PumpCurve) -> bool:
        """A pump that fits down a borehole has many small stages, and so a steeper curve and a lower efficiency."""
        return self.stands_in and self.wanted_type == "borehole" and curve.pump_type != "multistage"
