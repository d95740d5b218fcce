"""Faults between the supply, the motors, their cables and their panels."""

from collections.abc import Iterator

from reportgen.catalog.standards.cables import cable_sizes
from reportgen.catalog.standards.nec import WireImpedance
from reportgen.core.errors import Complaint, complaint, listed, nearest
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.sections.electrical import IEC_INSULATIONS, Cable

_MOST_CABLES = 4
_IEC_ONLY = ("arrangement", "spacing", "soil_resistivity")
_NEC_ONLY = ("conduit", "terminal_temperature")


def faults(project: Project) -> Iterator[Fault]:
    supply, panels = project.site.supply, project.panels
    if supply.phases == 1 and panels.starter in ("star_delta", "soft_starter"):
        yield ("panels", "starter"), complaint("panel.needs_three_phases", starter=panels.starter)
    if project.starter == "vfd" and panels.capacitor:
        yield ("panels", "capacitor"), complaint("panel.capacitor_with_drive")
    for key in ("drive", "drive_power_factor"):
        if project.starter != "vfd" and panels.gives(key):
            yield ("panels", key), complaint("panel.needs_drive")
    if panels.starter_size and supply.code != "NEC":
        yield ("panels", "starter_size"), complaint("panel.nema_size")
    if project.starter == "soft_starter" and panels.current_limit > project.motors.starting_current_ratio:
        yield ("panels", "current_limit"), complaint("panel.current_limit")
    if project.motors.run_capacitor and supply.phases != 1:
        yield ("motors", "run_capacitor"), complaint("motor.run_capacitor")
    yield from _catalog_faults(project)
    if len(project.cables) > _MOST_CABLES:
        yield ("cables",), complaint("cable.too_many", limit=_MOST_CABLES)
    for index, cable in enumerate(project.cables):
        for key in _IEC_ONLY if supply.code == "NEC" else _NEC_ONLY:
            if cable.gives(key):
                yield ("cables", index, key), complaint("cable.other_code", code=supply.code)
        for key, fault in (_nec_faults if supply.code == "NEC" else _iec_faults)(project, cable):
            yield ("cables", index, key), fault


def _catalog_faults(project: Project) -> Iterator[Fault]:
    keys, catalog, frequency = project.motors, project.files.motor_catalog, project.site.supply.frequency
    if catalog is None or keys.model is None:
        return
    rows = [motor for motor in catalog.motors if motor.model == keys.model]
    if not rows:
        close = [f'"{name}"' for name in nearest(keys.model, (motor.model for motor in catalog.motors), 3, 0)]
        fault = complaint("motor.unknown_model", file=catalog.name, model=keys.model, nearest=listed(close, "and"))
        yield ("motors", "model"), fault
    elif frequency and all(row.frequency not in (None, frequency) for row in rows):
        yield ("motors", "model"), complaint("motor.other_frequency", file=catalog.name, frequency=f"{frequency:g}")


def _iec_faults(project: Project, cable: Cable) -> Iterator[tuple[str, Complaint]]:
    if cable.insulation not in IEC_INSULATIONS:
        yield "insulation", complaint("cable.nec_insulation", name=cable.insulation, others=listed(IEC_INSULATIONS))
        return
    rows = cable_sizes(project.tables, cable.conductor, cable.insulation, cable.method, project.site.supply.phases)
    sizes = [row[0].size_mm2 for row in rows]
    laid = complaint("cable.kind.laid", conductor=cable.conductor, insulation=cable.insulation, method=cable.method)
    if not sizes:
        yield "installation", complaint("cable.no_sizes", laid=laid)
    elif isinstance(cable.size, str):
        yield "size", complaint("cable.nec_size", size=cable.size)
    elif cable.size is not None and cable.size not in sizes:
        choice = listed([f"{size:g}" for size in sizes])
        yield "size", complaint("cable.unknown_size", size=f"{cable.size:g}", laid=laid, sizes=choice)


def _nec_faults(project: Project, cable: Cable) -> Iterator[tuple[str, Complaint]]:
    rows = project.tables.rows(WireImpedance)
    sizes = [row.size for row in rows if (row.conductor, row.conduit) == (cable.conductor, cable.conduit)]
    if not sizes:
        yield "conduit", complaint("cable.no_conduit_sizes", conductor=cable.conductor, conduit=cable.conduit)
    elif isinstance(cable.size, str) and cable.size not in sizes:
        yield "size", complaint("cable.no_impedance", size=cable.size, conductor=cable.conductor, sizes=listed(sizes))
