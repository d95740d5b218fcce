"""Each side of the limits that the manual gives for the liquid and the law of friction."""

import math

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


@pytest.mark.parametrize(("angle", "share"), [(80, (80 / 90) ** 0.5), (100, 1 + (0.25 * math.pi * 1.5 / 14 + 0.5) / 9)])
def test_a_bend_follows_cranes_formula_only_past_a_right_angle(angle, share):
    # Crane adds 0.25 π f r/d + 0.5 K for each further right angle, where K is 14 f at an r/d of 1.5.
    def loss(degrees):
        found = results({"pipes.0.fittings": [{"type": "bend", "angle": f"{degrees} deg"}]}, HAZEN_WILLIAMS)
        return found["design"]["pipes"]["main"]["minor_loss_m"]

    assert loss(angle) / loss(90) == pytest.approx(share, rel=1e-4)


def test_sizes_of_main_are_compared_with_a_pump_of_78_and_a_motor_of_93_per_cent():
    main = {"name": "main", "length": "0.01 m", "material": "ductile_iron", "size": "auto", "class": "K9"}
    economics = {"hours_per_year": "1000", "energy_price": "1", "years": "1", "discount_rate": "0 %"}
    changes = {"pipes": [main | {"prices": {"DN300": "1 /m"}}], "economics": economics, "pumps.efficiency": None}
    sizes = results(changes, NO_CURVE)["pipe_sizes"]["main"]["compared"]
    (cost,) = [each["life_cycle_cost"] for each in sizes if each["size"] == "DN300"]
    # 9.789 kN/m³ × 0.1 m³/s × 26 m is 25.45 kW.
    assert cost == pytest.approx(25.45 / (0.78 * 0.93) * 1000, rel=1e-3)
