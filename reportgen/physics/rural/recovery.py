"""The head that an outlet has to spare: wasted in a valve, or turned to power."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

_SYMBOLS = {
    Kind.ELECTRIC_POWER: "wasted_power:P_v recovered_power:P_t",
    Kind.ENERGY: "recovered_energy:E_t",
    Kind.HEAD: "surplus_head:H_n",
    Kind.LEVEL: "needed_level:z_n",
    Kind.MONEY: "recovered_value:C_t",
    Kind.RATIO: "turbine_efficiency:η_t",
}
formula = formulas_with(_SYMBOLS)

SURPLUS_HEAD = formula("surplus_head = grade_level - needed_level", "energy")
WASTED_POWER = formula("wasted_power = density * g * flow * surplus_head", "definition")
RECOVERED_POWER = formula("recovered_power = turbine_efficiency * wasted_power", "definition")
RECOVERED_ENERGY = formula("recovered_energy = recovered_power * hours / 1000", "definition")
RECOVERED_VALUE = formula("recovered_value = energy_price * recovered_energy", "definition")
# The density cancels, since the loss is a head of the liquid itself.
VALVE_COEFFICIENT = formula("flow_coefficient = 3600 * flow * sqrt(100 / (g * surplus_head))", "flow_coefficient")
CAVITATION_INDEX = formula(
    "cavitation_index = (atmospheric_pressure + outlet_pressure - vapour_pressure) / (density * g * surplus_head)",
    "definition",
)
