"""The keys that a solar scheme or a ram has no use for."""

from collections.abc import Iterator
from functools import reduce

from reportgen.core.errors import complaint
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.sections.economics import Economics
from reportgen.project.sections.fields import Section

_OF_THE_MAINS = (
    *("pressure_vessel", "pumps.line_shaft"),
    *("site.supply", "motors", "cables", "panels", "criteria.motor_margin", "criteria.starting_voltage_drop"),
    *(
        f"criteria.{key}"
        for key in ("voltage_dip", "starting_voltage", "generator_dip", "supply_loading", "power_factor")
    ),
    *(f"economics.{key}" for key in Economics.model_fields if key != "currency"),
)
_OF_A_ROTATING_PUMP = (
    *(f"pumps.{key}" for key in ("catalog", "type", "stages", "inertia", "efficiency", "npshr", "suction")),
    *(f"criteria.{key}" for key in ("operating_region", "npsh_margin", "npsh_ratio", "voltage_drop")),
    *("source.pressure", "source.well", "surge", "sump", "building", "tender.pump_type", "tender.test_grade"),
)
# A key that a scheme has no use for is refused, and never passed over in silence.
_REFUSED = {"mains": (), "solar": _OF_THE_MAINS, "ram": (*_OF_THE_MAINS, *_OF_A_ROTATING_PUMP, "solar")}


def refused_keys(project: Project) -> tuple[str, ...]:
    return _REFUSED[project.scheme]


def faults(project: Project) -> Iterator[Fault]:
    for key in refused_keys(project):
        *path, name = key.split(".")
        section: Section = reduce(getattr, path, project)
        if section.gives(name):
            yield (*path, name), complaint("key.unused_by_scheme", scheme=project.scheme)
