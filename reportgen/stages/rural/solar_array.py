"""How many modules does one solar pump need, and can its controller stand them?"""

import math
from dataclasses import dataclass

from reportgen.catalog.standards.rural import SolarModule
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Working, at_most, quietly
from reportgen.physics.rural import solar as formulas
from reportgen.project.project import Project
from reportgen.project.sections.rural.solar import Module, Solar
from reportgen.stages.stage import note_defaults

_ARRAY, _CONTROLLER = phrase("subject.array"), phrase("subject.controller")
# In full sun the cells run this much hotter than the air.
_CELLS_OVER_AIR = 30.0
# Fewer modules are worth an array this much larger.
_NEARLY_AS_SMALL = 1.1
# With fewer strings, the others cannot drive a harmful current back through a faulty one.
_STRINGS_THAT_NEED_FUSES = 3


@dataclass(frozen=True)
class Array:
    """That of one pump."""

    module: Module
    modules_in_series: int
    strings: int
    power: float
    voltage: float
    current: float
    usable_power: float

    @property
    def modules(self) -> int:
        return self.modules_in_series * self.strings

    @property
    def needs_fuses(self) -> bool:
        return self.strings >= _STRINGS_THAT_NEED_FUSES


@dataclass(frozen=True)
class Extremes:
    """What the controller meets. None is a figure that the module's data do not give."""

    cold_voltage: float | None
    hot_voltage: float
    greatest_current: float | None


def size_array(work: Working, project: Project, settings: Solar) -> Array:
    note_defaults(work, project, "solar.array_factor")
    steps = work.about("solar.array"), work.about("solar.array.hot", phrase("subject.controller_minimum"))
    array = _array(project, settings, _module(work, project, settings), *steps)
    needed = _whole(settings.pump_voltage * array.modules_in_series / array.voltage)
    work.check_at_least("solar.voltage", _ARRAY, Kind.VOLTAGE, array.voltage, settings.pump_voltage, needed=needed)
    needed = _whole(settings.pump_power * array.strings / array.usable_power)
    work.check_at_least("solar.array", _ARRAY, Kind.WATTS, array.usable_power, settings.pump_power, needed=needed)
    return array


def _whole(needed: float) -> int:
    return max(math.ceil(round(needed, 9)), 1)


def _module(work: Working, project: Project, settings: Solar) -> Module:
    given = settings.module
    if given and given.vmp:
        return given

    def module(row: SolarModule) -> Module:
        figures = {"power": row.power_w, "vmp": row.vmp_v, "imp": row.imp_a, "voc": row.voc_v, "isc": row.isc_a}
        own = {key: getattr(given, key) for key in given.model_fields_set} if given else {}
        return Module.model_construct(None, **(figures | own))

    rows = [row for row in project.tables.rows(SolarModule) if given is None or row.power_w == given.power]
    arrays = {row: _array(project, settings, module(row)) for row in rows}
    fitting = [row for row, array in arrays.items() if _suits(project, settings, array)] or rows
    least = min(arrays[row].power for row in fitting)
    small = [row for row in fitting if arrays[row].power <= _NEARLY_AS_SMALL * least]
    chosen = min(small, key=lambda row: (arrays[row].modules, arrays[row].power))
    work.cite(chosen.citation._replace(item=""))
    if given is None:
        work.default("solar.module.power", Kind.WATTS.of(chosen.power_w))
    return module(chosen)


def _suits(project: Project, settings: Solar, array: Array) -> bool:
    """Whether it drives the pump, and nothing that is known of it is beyond the controller."""
    trial = Working()
    check_controller(trial, project, settings, array)
    return (
        at_most(settings.pump_voltage, array.voltage)
        and at_most(settings.pump_power, array.usable_power)
        and at_most(greatest_current_at_least(array), settings.controller.max_current or math.inf)
        and all(check.status != "fail" for check in trial.record().checks)
    )


def greatest_current_at_least(array: Array) -> float:
    """A module's short-circuit current, if it is not given, is surely above its working current."""
    current = array.module.isc or array.current / array.strings
    return formulas.GREATEST_CURRENT(strings=array.strings, short_circuit_current=current)


def _array(
    project: Project, settings: Solar, module: Module, step: Evaluate = quietly, hot: Evaluate = quietly
) -> Array:
    vmp, imp = module.vmp, module.imp
    assert vmp and imp
    needed = step(formulas.SERIES_NEEDED, pump_voltage=settings.pump_voltage, module_voltage=vmp)
    if settings.controller.min_voltage and not settings.modules_in_series:
        for_controller = hot(
            formulas.SERIES_NEEDED_HOT,
            hot_voltage=settings.controller.min_voltage,
            module_voltage=vmp,
            voltage_coefficient=module.vmp_coefficient,
            cell_temperature=project.site.ambient_temperature + _CELLS_OVER_AIR,
        )
        needed = max(needed, for_controller)
    series = settings.modules_in_series or _whole(needed)
    needed = step(
        formulas.STRINGS_NEEDED,
        pump_power=settings.pump_power,
        modules_in_series=series,
        module_voltage=vmp,
        module_current=imp,
        array_factor=settings.array_factor,
    )
    strings = settings.strings or _whole(needed)
    power = step(formulas.ARRAY_POWER, modules_in_series=series, strings=strings, module_power=module.power)
    voltage = step(formulas.ARRAY_VOLTAGE, modules_in_series=series, module_voltage=vmp)
    current = step(formulas.ARRAY_CURRENT, strings=strings, module_current=imp)
    usable = step(
        formulas.USABLE_POWER, array_factor=settings.array_factor, array_voltage=voltage, array_current=current
    )
    return Array(module, series, strings, power, voltage, current, usable)


def check_controller(work: Working, project: Project, settings: Solar, array: Array) -> Extremes:
    module, limits, step = array.module, settings.controller, work.about("solar.controller")
    cold = greatest = None
    if module.voc and settings.lowest_temperature is not None:
        _note_coefficient(work, module, "voc_coefficient")
        cold = step(
            formulas.COLD_VOLTAGE,
            modules_in_series=array.modules_in_series,
            open_circuit_voltage=module.voc,
            voltage_coefficient=module.voc_coefficient,
            cell_temperature=settings.lowest_temperature,
        )
    note_defaults(work, project, "site.ambient_temperature")
    _note_coefficient(work, module, "vmp_coefficient")
    work.assume("hot_cells", temperature=Kind.TEMPERATURE.of(project.site.ambient_temperature + _CELLS_OVER_AIR))
    hot = step(
        formulas.HOT_VOLTAGE,
        array_voltage=array.voltage,
        voltage_coefficient=module.vmp_coefficient,
        cell_temperature=project.site.ambient_temperature + _CELLS_OVER_AIR,
    )
    if module.isc:
        greatest = step(formulas.GREATEST_CURRENT, strings=array.strings, short_circuit_current=module.isc)

    needs = {"module.voc": module.voc, "lowest_temperature": settings.lowest_temperature}
    surely = array.modules_in_series * module.voc if module.voc else array.voltage
    _check_ceiling(work, "max_voltage", Kind.VOLTAGE, cold, surely, limits.max_voltage, needs)
    if limits.min_voltage is None:
        work.lacks("controller.min_voltage", _CONTROLLER, "solar.controller.min_voltage")
    else:
        work.check_at_least("controller.min_voltage", _CONTROLLER, Kind.VOLTAGE, hot, limits.min_voltage)
    needs = {"module.isc": module.isc}
    _check_ceiling(work, "max_current", Kind.CURRENT, greatest, array.current, limits.max_current, needs)
    return Extremes(cold, hot, greatest)


def _note_coefficient(work: Working, module: Module, key: str) -> None:
    if not module.gives(key):
        work.default(f"solar.module.{key}", Kind.RATIO.of(getattr(module, key)))


def _check_ceiling(
    work: Working,
    key: str,
    kind: Kind,
    value: float | None,
    surely: float,
    limit: float | None,
    needs: dict[str, float | None],
) -> None:
    """Where the greatest value is not known, one that the array `surely` reaches may still be enough to fail it."""
    id = f"controller.{key}"
    if limit and value:
        work.check_at_most(id, _CONTROLLER, kind, value, limit)
    elif limit and not at_most(surely, limit):
        work.check(id, _CONTROLLER, "fail", kind.of(surely), kind.of(limit), says="surely")
    else:
        work.lacks(
            id, _CONTROLLER, *(f"solar.{name}" for name, given in (needs | {id: limit}).items() if given is None)
        )
