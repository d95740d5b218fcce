"""Water and the air above it."""

from typing import NamedTuple

from chemicals.iapws import Psat_IAPWS, iapws97_region1_rho
from chemicals.viscosity import mu_IAPWS

from reportgen.physics.terms import formula

BULK_MODULUS = 2.2e9
# Makers test on cold water, so this turns their powers and pressures into efficiencies and heads.
TEST_DENSITY = 998.2

ATMOSPHERE = formula("atmospheric_pressure = 101325 * (1 - 2.25577e-5 * altitude)**5.25588", "standard_atmosphere")


class Water(NamedTuple):
    density: float
    dynamic_viscosity: float
    vapour_pressure: float


def water_at(celsius: float) -> Water:
    """Liquid water by IAPWS, at one atmosphere or at saturation if that is higher."""
    kelvin = celsius + 273.15
    vapour_pressure = Psat_IAPWS(kelvin)
    density = iapws97_region1_rho(kelvin, max(101325.0, vapour_pressure))
    return Water(density, mu_IAPWS(kelvin, density), vapour_pressure)
