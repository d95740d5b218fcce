"""Each side of the limits that the manual gives for the liquid and the law of friction."""

import pytest
from stations import GONE, NO_CURVE, changed, results, statuses

HAZEN_WILLIAMS = changed(
    {
        "pumps.flow": "3 L/s",
        "pipes": [{"name": "main", "length": "10 m", "bore": "100 mm", "friction": "hazen_williams", "c": "120"}],
    },
    NO_CURVE,
)


@pytest.mark.parametrize(
    ("key", "within", "beyond"),
    [
        ("fluid.temperature", "5 °C", "4 °C"),
        ("fluid.temperature", "30 °C", "31 °C"),
        ("pipes.0.bore", "51 mm", "50 mm"),
        # 3 m/s is 23.56 L/s.
        ("pumps.flow", "23.4 L/s", "23.7 L/s"),
    ],
)
def test_hazen_williams_holds_only_within_its_range(key, within, beyond):
    found = [statuses(results({key: each}, HAZEN_WILLIAMS), "pipe.friction_law") for each in (within, beyond)]
    assert found == [{"pass"}, {"warn"}]


@pytest.mark.parametrize(("viscosity", "expected"), [("9.9 cP", GONE), ("10.1 cP", {"warn"})])
def test_a_liquid_above_ten_centistokes_warns(viscosity, expected):
    assert statuses(results({"fluid.viscosity": viscosity}, NO_CURVE), "fluid.viscosity") == expected


def test_sizes_of_main_are_compared_with_a_pump_of_78_and_a_motor_of_93_per_cent():
    main = {"name": "main", "length": "0.01 m", "material": "ductile_iron", "size": "auto", "class": "K9"}
    economics = {"hours_per_year": "1000", "energy_price": "1", "years": "1", "discount_rate": "0 %"}
    changes = {"pipes": [main | {"prices": {"DN300": "1 /m"}}], "economics": economics, "pumps.efficiency": None}
    sizes = results(changes, NO_CURVE)["pipe_sizes"]["main"]["compared"]
    (cost,) = [each["life_cycle_cost"] for each in sizes if each["size"] == "DN300"]
    # 9.789 kN/m³ × 0.1 m³/s × 26 m is 25.45 kW.
    assert cost == pytest.approx(25.45 / (0.78 * 0.93) * 1000, rel=1e-3)
