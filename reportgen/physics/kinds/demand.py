"""The design flow, from the people served or the land irrigated."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

formula = formulas_with(
    {
        Kind.APPLICATION: "application:d",
        Kind.COUNT: "population:P",
        Kind.FLOW: "domestic_flow:Q_p average_flow:Q_avg peak_flow:Q_pk infiltration:Q_i pumped_flow:Q_d",
        Kind.HOURS: "pumping_hours:t_p",
        Kind.LAND: "irrigated_area:A",
        Kind.NUMBER: "peak_factor:PF",
        Kind.PER_PERSON: "per_person:q",
        Kind.RATIO: "irrigation_efficiency:η_i",
    }
)

DOMESTIC_FLOW = formula(
    "domestic_flow = population * per_person", "definition", us_form="population * per_person / 1440"
)
AVERAGE_FLOW = formula("average_flow = domestic_flow + infiltration", "definition")
PEAK_FACTORS = {
    "harmon": formula("peak_factor = 1 + 14 / (4 + sqrt(population / 1000))", "harmon"),
    "babbitt": formula("peak_factor = 5 / (population / 1000)**0.2", "babbitt"),
}
PEAK_FLOW = formula("peak_flow = domestic_flow * peak_factor + infiltration", "definition")
IRRIGATION_FLOW = formula(
    "peak_flow = irrigated_area * application / irrigation_efficiency",
    "definition",
    us_form="18.857 * irrigated_area * application / irrigation_efficiency",
)
PUMPED_FLOW = formula("pumped_flow = peak_flow * 24 / pumping_hours", "definition")
