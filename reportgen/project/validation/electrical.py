"""Faults between the supply, the motors, their cables and their panels."""

from collections.abc import Iterator

from reportgen.catalog.standards.cables import cable_sizes
from reportgen.catalog.standards.nec import WireImpedance
from reportgen.core.errors import listed, nearest
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.sections.electrical import IEC_INSULATIONS, Cable

_MOST_CABLES = 4
_IEC_ONLY = ("arrangement", "spacing", "soil_resistivity")
_NEC_ONLY = ("conduit", "terminal_temperature")


def faults(project: Project) -> Iterator[Fault]:
    supply, panels = project.site.supply, project.panels
    if supply.phases == 1 and panels.starter in ("star_delta", "soft_starter"):
        yield ("panels", "starter"), f"{panels.starter} needs three phases, and site.supply.phases is 1"
    if project.starter == "vfd" and panels.capacitor:
        yield ("panels", "capacitor"), "a capacitor does not mend a drive's power factor, and can destroy the drive"
    for key in ("drive", "drive_power_factor"):
        if project.starter != "vfd" and panels.gives(key):
            yield ("panels", key), "this needs starter: vfd"
    if panels.starter_size and supply.code != "NEC":
        yield ("panels", "starter_size"), "a NEMA size needs site.supply.code: NEC; give main_contactor instead"
    if project.starter == "soft_starter" and panels.current_limit > project.motors.starting_current_ratio:
        yield ("panels", "current_limit"), "this is above motors.starting_current_ratio, and so limits nothing"
    if project.motors.run_capacitor and supply.phases != 1:
        yield ("motors", "run_capacitor"), "this is for a single-phase motor; for correction, give panels.capacitor"
    yield from _catalog_faults(project)
    if len(project.cables) > _MOST_CABLES:
        yield ("cables",), f"at most {_MOST_CABLES} cables may lie in series from the panel to the motor"
    for index, cable in enumerate(project.cables):
        for key in _IEC_ONLY if supply.code == "NEC" else _NEC_ONLY:
            if cable.gives(key):
                yield ("cables", index, key), f"this has no meaning under {supply.code}; see site.supply.code"
        for key, message in (_nec_faults if supply.code == "NEC" else _iec_faults)(project, cable):
            yield ("cables", index, key), message


def _catalog_faults(project: Project) -> Iterator[Fault]:
    keys, catalog, frequency = project.motors, project.files.motor_catalog, project.site.supply.frequency
    if catalog is None or keys.model is None:
        return
    rows = [motor for motor in catalog.motors if motor.model == keys.model]
    if not rows:
        close = [f'"{name}"' for name in nearest(keys.model, (motor.model for motor in catalog.motors), 3, 0)]
        yield ("motors", "model"), f'{catalog.name} has no "{keys.model}"; the nearest: {listed(close, "and")}'
    elif frequency and all(row.frequency not in (None, frequency) for row in rows):
        yield ("motors", "model"), f"{catalog.name} does not give this motor at {frequency:g} Hz"


def _iec_faults(project: Project, cable: Cable) -> Iterator[tuple[str, str]]:
    if cable.insulation not in IEC_INSULATIONS:
        yield "insulation", f"{cable.insulation} needs site.supply.code: NEC; use {listed(IEC_INSULATIONS)}"
        return
    rows = cable_sizes(project.tables, cable.conductor, cable.insulation, cable.method, project.site.supply.phases)
    sizes = [row[0].size_mm2 for row in rows]
    described = f"{cable.conductor} in {cable.insulation} by method {cable.method}"
    if not sizes:
        yield "installation", f"the tables hold no sizes for {described}"
    elif isinstance(cable.size, str):
        yield "size", f"{cable.size} needs site.supply.code: NEC; give a size in mm2"
    elif cable.size is not None and cable.size not in sizes:
        choice = listed([f"{size:g}" for size in sizes])
        yield "size", f"{cable.size:g} mm2 is not tabulated for {described}; use {choice} mm2"


def _nec_faults(project: Project, cable: Cable) -> Iterator[tuple[str, str]]:
    rows = project.tables.rows(WireImpedance)
    sizes = [row.size for row in rows if (row.conductor, row.conduit) == (cable.conductor, cable.conduit)]
    if not sizes:
        yield "conduit", f"the tables hold no sizes for {cable.conductor} in {cable.conduit} conduit"
    elif isinstance(cable.size, str) and cable.size not in sizes:
        yield "size", f"the tables have no impedance for {cable.size} {cable.conductor}; use {listed(sizes)}"
