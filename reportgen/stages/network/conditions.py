"""What is the liquid like, and the air above it?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import GRAVITY, Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics import water
from reportgen.project.project import Project
from reportgen.stages.stage import Json, Stage, note_defaults

# Above this a pump's water curve no longer holds.
_GREATEST_VISCOSITY = 10e-6
_FAR_BELOW = 0.5


@dataclass(frozen=True)
class Conditions(Stage):
    temperature: float
    density: float
    viscosity: float
    vapour_pressure: float
    bulk_modulus: float
    atmospheric_pressure: float

    @property
    def unit_weight(self) -> float:
        return self.density * GRAVITY

    def head_of(self, pressure: float) -> float:
        return pressure / self.unit_weight

    def published(self) -> Json:
        return {
            "site": {"atmospheric_pressure_pa": self.atmospheric_pressure},
            "fluid": {
                "temperature_c": self.temperature,
                "density_kg_m3": self.density,
                "kinematic_viscosity_m2_s": self.viscosity,
                "vapour_pressure_pa": self.vapour_pressure,
                "bulk_modulus_pa": self.bulk_modulus,
            },
        }


def find_conditions(project: Project) -> Conditions:
    work, fluid = Working(), project.fluid
    note_defaults(work, project, "site.altitude", "fluid.temperature")
    if not project.source.gives("pressure"):
        work.default("source.pressure", Kind.PRESSURE.of(0))
    pure = water.water_at(fluid.temperature)
    density = fluid.density or pure.density
    if fluid.viscosity is None:
        viscosity = pure.dynamic_viscosity / pure.density
    else:
        viscosity = fluid.viscosity.value / (density if fluid.viscosity.is_dynamic else 1)
    vapour_pressure = pure.vapour_pressure if fluid.vapour_pressure is None else fluid.vapour_pressure
    if fluid.bulk_modulus is None:
        work.default("fluid.bulk_modulus", Kind.MODULUS.of(water.BULK_MODULUS))
    atmosphere = work.about("site")(water.ATMOSPHERE, altitude=project.site.altitude)

    subject, surface = phrase("subject.liquid"), atmosphere + project.source.pressure.min
    if vapour_pressure > 1.01 * surface:
        work.check("fluid.boiling", subject, "fail", Kind.PRESSURE.of(vapour_pressure), Kind.PRESSURE.of(surface))
    # Another liquid would have its own density too.
    if fluid.density is None and vapour_pressure < _FAR_BELOW * pure.vapour_pressure:
        pressures = Kind.PRESSURE.of(vapour_pressure), Kind.PRESSURE.of(pure.vapour_pressure)
        work.check("fluid.vapour_pressure", subject, "warn", *pressures)
    if viscosity > _GREATEST_VISCOSITY:
        limit = Kind.VISCOSITY.of(_GREATEST_VISCOSITY)
        work.check("fluid.viscosity", subject, "warn", Kind.VISCOSITY.of(viscosity), limit)
    bulk_modulus = fluid.bulk_modulus or water.BULK_MODULUS
    return Conditions(work.record(), fluid.temperature, density, viscosity, vapour_pressure, bulk_modulus, atmosphere)
