"""A bad cell gives its kind of fault and its place, whatever the words of the message."""

import pytest
from pump_tables import PLAIN, read, refusal, turned

from reportgen.catalog.motor_file import read_motor_catalog
from reportgen.catalog.standards.own_tables import read_own_tables
from reportgen.core.errors import InputError


def fault(reader, *arguments):
    with pytest.raises(InputError) as error:
        reader(*arguments)
    (problem,) = error.value.problems
    return problem.code, problem.line, problem.column


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (PLAIN.replace("33", "x"), ("value.not_a_number", 4, 2)),
        (turned(PLAIN.replace("33", "x")), ("value.not_a_number", 2, 4)),
        (PLAIN.replace("70", "170"), ("value.impossible", 4, 3)),
        ("flow (m3/h);head (m)\n0;40\n500;33\n1,050;24\n", ("value.ambiguous_comma", 4, 1)),
    ],
)
def test_a_bad_cell_of_a_pump_file(content, expected):
    assert fault(read, content) == expected


def test_a_bad_cell_of_a_motor_catalog(tmp_path):
    path = tmp_path / "motors.csv"
    path.write_text("model,power (kW),poles\nA,11,4\nB,15,3\n")
    assert fault(read_motor_catalog, path, None) == ("table.odd_poles", 3, 3)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [("60,big", ("table.wire_size", 2, 3)), ("-1,4 AWG", ("table.bad_cell", 2, 2))],
)
def test_a_bad_cell_of_a_table_of_the_project(tmp_path, cells, expected):
    (tmp_path / "nec").mkdir()
    text = f"conductor,device_up_to_a,size,source,confidence\ncopper,{cells},own,unconfirmed\n"
    (tmp_path / "nec" / "grounding.csv").write_text(text)
    assert fault(read_own_tables, tmp_path) == expected


def test_a_long_cell_is_quoted_in_part():
    assert f'"{"x" * 60}…" does not start' in refusal(PLAIN.replace("33", "x" * 300))
