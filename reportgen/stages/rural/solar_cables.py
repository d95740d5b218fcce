"""What size are the two direct-current cables: from the array to the controller, and from there to the pump?"""

from dataclasses import dataclass

from reportgen.catalog.standards.cables import AmbientFactor, CableSize
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.electrical.circuits import HOT_RESISTANCE
from reportgen.physics.rural import solar as formulas
from reportgen.physics.tabulated import derating_at
from reportgen.project.project import Project
from reportgen.project.sections.rural.solar import DirectCable, Solar, direct_cable_sizes
from reportgen.stages.rural.solar_array import Array, greatest_current_at_least
from reportgen.stages.stage import note_defaults


@dataclass(frozen=True)
class SizedCable:
    length: float
    size: float
    current: float
    voltage_drop: float
    # None where the site is hotter than the table.
    ampacity: float | None


@dataclass(frozen=True)
class _Load:
    voltage: float
    current: float
    greatest_current: float
    # Without the module's short-circuit current, the greatest is only a lower bound.
    is_known: bool = True


def size_cables(work: Working, project: Project, settings: Solar, array: Array) -> dict[str, SizedCable]:
    """By key: array_cable and pump_cable, where the project file gives them."""
    cables = {}
    if settings.array_cable:
        load = _Load(array.voltage, array.current, greatest_current_at_least(array), bool(array.module.isc))
        cables["array_cable"] = _size(work, project, "array_cable", settings.array_cable, load)
    if settings.pump_cable:
        step = work.about("solar.cables.pump")
        current = step(formulas.PUMP_CURRENT, pump_power=settings.pump_power, pump_voltage=settings.pump_voltage)
        load = _Load(settings.pump_voltage, current, current)
        cables["pump_cable"] = _size(work, project, "pump_cable", settings.pump_cable, load)
    if absent := [f"solar.{key}" for key in ("array_cable", "pump_cable") if key not in cables]:
        for id in ("solar.voltage_drop", "solar.ampacity"):
            work.lacks(id, phrase("subject.cable"), *absent)
    return cables


def _size(work: Working, project: Project, key: str, cable: DirectCable, load: _Load) -> SizedCable:
    subject, limit = phrase("common.list", items=phrase(f"subject.{key}")), project.criteria.voltage_drop
    note_defaults(work, project, "criteria.voltage_drop")
    work.assume("direct_cables")
    factors = [row for row in project.tables.rows(AmbientFactor) if (row.medium, row.insulation) == ("air", "XLPE")]
    factor = derating_at([(row.temperature_c, row.factor) for row in factors], project.site.ambient_temperature)
    duty = load.greatest_current

    def drop(size: CableSize, step: Evaluate = quietly) -> float:
        _, cold, insulation = size
        resistance = step(
            HOT_RESISTANCE["copper"],
            cold_resistance=cold.ohm_per_km / 1000,
            conductor_temperature=insulation.top_temperature_c,
        )
        return step(
            formulas.DIRECT_DROP,
            cable_length=cable.length,
            resistance=resistance,
            direct_current=load.current,
            direct_voltage=load.voltage,
        )

    sizes = direct_cable_sizes(project.tables)
    enough = [size for size in sizes if at_most(drop(size), limit) and at_most(duty, size[0].current_a * (factor or 1))]
    size = next((size for size in sizes if size[0].size_mm2 == cable.size), enough[0] if enough else sizes[-1])
    for row in (*size[:2], *factors[:1]):
        work.cite(row.citation)

    step, ampacity = work.about(f"solar.cables.{key}", subject), None
    share = drop(size, step)
    work.check_at_most("solar.voltage_drop", subject, Kind.RATIO, share, limit)
    if factor is None:
        work.check("solar.ampacity", subject, "not_checked", says="too_hot")
    else:
        ampacity = step(formulas.AMPACITY, tabulated_current=size[0].current_a, ambient_factor=factor)
        if load.is_known or not at_most(duty, ampacity):
            work.check_at_least("solar.ampacity", subject, Kind.CURRENT, ampacity, duty)
        else:
            work.lacks("solar.ampacity", subject, "solar.module.isc")
    return SizedCable(cable.length, size[0].size_mm2, load.current, share, ampacity)
