"""Each check fails, or warns, on a design spoilt for it, and passes on the mended one."""

import pytest
import subjects
from spoilt import FILES, SPOILT
from stations import changed, results, statuses

from reportgen.core.phrases import phrases


def test_the_sound_station_passes_every_check():
    assert {check["status"] for check in results()["checks"]} == {"pass"}


def case(check, status, spoil, mend, mended=frozenset({"pass"})):
    return pytest.param(check, status, spoil, mend, mended, id=f"{check}-{status}")


@pytest.mark.parametrize(("check", "status", "spoil", "mend", "mended"), [case(*row) for row in SPOILT])
def test_spoilt_and_mended(check, status, spoil, mend, mended):
    assert statuses(results(spoil, files=FILES), check) - {"pass"} == {status}
    assert statuses(results(mend, changed(spoil), FILES), check) == mended


@pytest.mark.parametrize(
    ("scheme", "check", "status", "spoil", "mend"),
    subjects.SPOILT,
    ids=[f"{row[1]}-{row[2]}" for row in subjects.SPOILT],
)
def test_a_subject_spoilt_and_mended(scheme, check, status, spoil, mend):
    assert statuses(results(spoil, scheme), check) - {"pass"} == {status}
    assert statuses(results(mend, changed(spoil, scheme)), check) == {"pass"}


def test_no_check_is_left_out():
    named = {key.removeprefix("check_name.") for key in phrases("en") if key.startswith("check_name.")}
    assert named == {row[0] for row in SPOILT} | {row[1] for row in subjects.SPOILT}


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "pass"),
        ({"pipes.0.fittings": []}, "warn"),
        ({"pipes.0.fittings": [], "cables": None}, "incomplete"),
        ({"cables": None, "motors.power": "1 kW"}, "fail"),
    ],
)
def test_the_status_is_the_gravest_of_the_checks(changes, status):
    assert results(changes)["status"] == status
