"""A panel's device against its duty, under either code."""

import math
from dataclasses import dataclass

from reportgen.catalog.standards.panels import DeviceRating
from reportgen.core.phrases import named, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.tabulated import next_rating
from reportgen.project.project import Project

# Past so many times its duty, a device that protects or measures no longer does so well.
_OVERSIZE = {"breaker": 1.8, "overload": 1.6, "fuse": 1.8, "current_transformer": 2.5}
# Past this many times, it does not do so at all.
_USELESS = 4
_SERIES = {"incomer": "breaker"} | {f"{name}_contactor": "contactor" for name in ("main", "delta", "star")}


@dataclass(frozen=True)
class Device:
    name: str
    duty: float
    rating: float | None
    is_given: bool
    # The most that the code allows, where it sets one.
    most: float | None = None

    @property
    def kind(self) -> Kind:
        return Kind.FAULT_CURRENT if self.name == "breaking_capacity" else Kind.CURRENT


def standard_rating(work: Working, project: Project, name: str, duty: float) -> float | None:
    rows = {row.rating_a: row for row in project.tables.rows(DeviceRating) if row.device == _SERIES.get(name, name)}
    rating = next_rating(rows, duty)
    if rating:
        work.cite(rows[rating].citation)
    return rating


def from_series(work: Working, project: Project, name: str, duty: float) -> Device:
    return judged(work, project, name, duty, standard_rating(work, project, name, duty))


def electronic_starter(work: Working, project: Project, current: float) -> list[Device]:
    """Each maker has its own ratings, so the duty is only rounded up."""
    name, site = "drive" if project.starter == "vfd" else "soft_starter", project.site
    derating = formulas.electronic_derating(site.ambient_temperature, site.altitude)
    if derating is None:
        work.skip(f"panel.{name}", named(name), phrase("check.panel.no_derating"))
        return []
    duty = work.about("panel")(formulas.ELECTRONIC_DUTY, full_load_current=current, electronic_derating=derating)
    return [judged(work, project, name, duty, math.ceil(round(duty, 6)))]


def judged(work: Working, project: Project, name: str, duty: float, standard: float | None) -> Device:
    """The rating that the project gives, or else the standard one, with its check."""
    given: float | None = getattr(project.panels, name)
    device = Device(name, duty, given or standard, given is not None)
    check, subject, of = f"panel.{name}", named(name), device.kind.of
    if device.rating is None:
        work.skip(check, subject, phrase("check.panel.beyond_table", duty=of(duty), key=f"panels.{name}"))
        return device
    most = max(_OVERSIZE[name] * duty, standard or 0) if name in _OVERSIZE else device.rating
    enough = of(standard) if standard else device.kind.or_more(duty)
    if not at_most(duty, device.rating):
        work.check(check, subject, "fail", of(device.rating), of(duty), says="panel.small", enough=enough)
    elif not at_most(device.rating, most):
        status: Status = "fail" if device.rating > _USELESS * max(duty, standard or 0) else "warn"
        work.check(check, subject, status, of(device.rating), of(most), says="panel.large", enough=enough)
    else:
        work.check(check, subject, "pass", of(device.rating), of(duty), says="panel.enough")
    return device
