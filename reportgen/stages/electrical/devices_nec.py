"""The devices that article 430 rules, and NEMA's size of starter."""

import math
from dataclasses import replace

from reportgen.catalog.standards.nec import StandardRating, StarterSize
from reportgen.core.phrases import named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.electrical import nec as formulas
from reportgen.physics.tabulated import next_rating
from reportgen.project.project import Project
from reportgen.stages.electrical.devices import Device, judged, standard_rating
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.motor_current import Currents
from reportgen.stages.stage import note_defaults

# NEMA's table is for a full-voltage starter on three phases. These are on the safe side of its other tables.
_WYE_DELTA_GAIN = 1.5
_SINGLE_PHASE_RESERVE = 1.25
_STARTER_COLUMNS = {200: 200, 208: 200, 230: 230, 460: 460, 575: 460}


def _ratings(work: Working, project: Project, device: str) -> list[float]:
    rows = [row for row in project.tables.rows(StandardRating) if row.device == device]
    for row in rows[-1:]:
        work.cite(row.citation)
    return [row.rating_a for row in rows]


def short_circuit_devices(work: Working, project: Project, currents: Currents, rides_through: float) -> list[Device]:
    """Each is the table's percentage, raised to the next standard rating."""
    # A drive may take more from the line than its motor does.
    step, current = work.about("panel"), max(currents.full_load, currents.line)
    least = formulas.LEAST_DISCONNECT * current
    breaker = next_rating(
        _ratings(work, project, "breaker"), step(formulas.GREATEST_BREAKER, full_load_current=current)
    )
    fuse = next_rating(_ratings(work, project, "fuse"), step(formulas.GREATEST_FUSE, full_load_current=current))
    return [
        _capped(work, project, "breaker", (least, rides_through), breaker, formulas.breaker_ceiling(current)),
        _capped(work, project, "fuse", (least, least), fuse, formulas.FUSE_CEILING * current),
    ]


def incomer(work: Working, project: Project, breaker: float, loads: dict[str, float]) -> Device:
    """The largest standard rating that the feeder may have, if that carries its load."""
    step, has_groups = work.about("incomer"), "groups_current" in loads
    least = step(formulas.FEEDER_AMPACITY[has_groups], **loads)
    most = step(formulas.GREATEST_INCOMER[has_groups], branch_breaker=breaker, **loads)
    ratings = _ratings(work, project, "breaker")
    within = [rating for rating in ratings if at_most(least, rating) and at_most(rating, most)]
    # A larger one is lawful where the feeder's conductors are sized for it.
    return _capped(work, project, "incomer", (least, least), max(within, default=next_rating(ratings, least)), None)


def _capped(
    work: Working, project: Project, name: str, least: tuple[float, float], most: float | None, ceiling: float | None
) -> Device:
    """Below the first of `least` it fails, and below the second it may trip at a start."""
    given: float | None = getattr(project.panels, name)
    rating, check, subject, of = given or most, f"panel.{name}", named(name), Kind.CURRENT.of
    if most is None or rating is None:
        work.skip(check, subject, phrase("check.panel.beyond_code", duty=of(least[0])))
    elif not at_most(least[0], rating):
        work.check(check, subject, "fail", of(rating), of(least[0]), says="panel.small", enough=of(most))
    elif not at_most(min(least[1], most), rating):
        work.check(check, subject, "warn", of(rating), of(least[1]), says="panel.may_trip", enough=of(most))
    elif at_most(rating, most):
        work.check(check, subject, "pass", of(rating), of(most), says="panel.within_code")
    elif ceiling is None:
        work.check(check, subject, "warn", of(rating), of(most), says="panel.large_feeder")
    elif at_most(rating, ceiling):
        work.check(check, subject, "warn", of(rating), of(most), says="panel.by_exception")
    else:
        work.check(check, subject, "fail", of(rating), of(max(most, ceiling)), says="panel.above_code", enough=of(most))
    return Device(name, least[0], rating, given is not None, most)


def overload(work: Working, project: Project, motor: Motor, currents: Currents) -> Device:
    if currents.plate is None:
        work.assume("table_for_plate")
    if not motor.settings.gives("service_factor"):
        note_defaults(work, project, "motors.service_factor")
    formula = formulas.OVERLOAD_TRIP[at_most(1.15, motor.settings.service_factor), project.starter == "star_delta"]
    trip = work.about("panel")(formula, plate_current=currents.plate or currents.full_load)
    # The code caps the trip. The relay's range need only reach the current that it carries.
    carried = (currents.plate or currents.full_load) / (math.sqrt(3) if project.starter == "star_delta" else 1)
    device = judged(work, project, "overload", carried, standard_rating(work, project, "overload", trip))
    return replace(device, most=trip)


def starter_size(work: Working, project: Project, motor: Motor, duty: float) -> StarterSize | None:
    """By the motor's horsepower, and by the current in the main contactor."""
    supply, given = project.site.supply, project.panels.starter_size
    assert supply.voltage and motor.rated_power
    horsepower = Kind.HORSEPOWER.shown(motor.rated_power, "us")
    column = _STARTER_COLUMNS.get(formulas.table_voltage(supply.voltage) or 0, 460) if supply.phases == 3 else 460
    rows = sorted(
        (row for row in project.tables.rows(StarterSize) if row.voltage_v == column), key=lambda row: row.continuous_a
    )
    if supply.phases == 1:
        enough = [row for row in rows if at_most(_SINGLE_PHASE_RESERVE * duty, row.continuous_a)]
    else:
        gain = _WYE_DELTA_GAIN if project.starter == "star_delta" else 1
        enough = [
            row for row in rows if at_most(horsepower, gain * row.greatest_hp) and at_most(duty, row.continuous_a)
        ]
    check, subject = "panel.starter_size", named("starter_size")
    taken = next((row for row in rows if row.size == f"NEMA {given}"), None) if given else next(iter(enough), None)
    if enough and not taken:
        work.check(check, subject, "not_checked", says="not_tabulated", size=given, enough=enough[0].size)
        return None
    if not (taken and enough):
        work.skip(check, subject, phrase("check.panel.beyond_code", duty=Kind.CURRENT.of(duty)))
        return None
    work.cite(taken.citation)
    power = Kind.HORSEPOWER.of(motor.rated_power)
    work.check(
        check, subject, "pass" if taken in enough else "fail", size=taken.size, enough=enough[0].size, power=power
    )
    return taken
