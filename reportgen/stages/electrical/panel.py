"""What switchgear starts and protects the motor, and what breaker feeds the station?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from reportgen.core.phrases import named, phrase
from reportgen.core.working import Evaluate, Working, quietly
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.tabulated import next_rating
from reportgen.project.project import Project
from reportgen.stages.electrical import devices_nec
from reportgen.stages.electrical.devices import Device, electronic_starter, from_series, judged, standard_rating
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.electrical.motor_current import Currents
from reportgen.stages.electrical.supply import Feeder, Supply, running_beside
from reportgen.stages.stage import Json, Stage

_VOLTMETER_RANGES = (150, 300, 500, 600, 750, 1000, 1500)
# Up to this an ammeter is wired straight into the line.
_DIRECT_AMMETER_CURRENT = 40
_CONTACTORS = ("main_contactor", "delta_contactor", "star_contactor")


@dataclass(frozen=True)
class Panel(Stage):
    starter: str
    devices: Mapping[str, Device] = field(default_factory=dict)
    starting_current: float | None = None
    breaker_frame: float | None = None
    voltmeter_range: float | None = None
    # Such as "NEMA 3".
    starter_size: str | None = None

    def duty(self, name: str) -> float | None:
        return self.devices[name].duty if name in self.devices else None

    def rating(self, name: str) -> float | None:
        return self.devices[name].rating if name in self.devices else None

    @property
    def overload_setting(self) -> float | None:
        """Under NEC, the greatest current at which it may trip."""
        relay = self.devices.get("overload")
        return (relay.most or relay.duty) if relay else None

    def published(self) -> Json:
        rated = ("breaker", "breaking_capacity", *_CONTACTORS, "overload", "fuse", "current_transformer")
        panel: Json = {"starter": self.starter, "starting_current_a": self.starting_current}
        panel |= {f"{name}_duty_a": self.duty(name) for name in _CONTACTORS}
        panel |= {"overload_setting_a": self.overload_setting}
        panel |= {f"{name}_a": self.rating(name) for name in (*rated, "soft_starter", "drive")}
        panel["incomer_a"] = self.rating("incomer" if "incomer" in self.devices else "breaker")
        return {"panel": panel | {"starter_size": self.starter_size and self.starter_size.removeprefix("NEMA ")}}


def size_panel(project: Project, motor: Motor, supply: Supply) -> Panel:
    work, starter, currents = Working(), project.starter, motor.currents
    if not project.panels.gives("starter"):
        work.default("panels.starter", named(starter))
    if motor.no_current:
        work.skip("panel.devices", phrase("subject.panel"), motor.no_current)
        return Panel(work.record(), starter)
    assert currents and project.site.supply.voltage
    step, is_nec = work.about("panel"), project.site.supply.code == "NEC"
    if is_nec:
        breaker, fuse = devices_nec.short_circuit_devices(
            work, project, currents, _breaker_duty(project, currents, quietly)
        )
    else:
        breaker = from_series(work, project, "breaker", _breaker_duty(project, currents, step))
        duty = step(formulas.FUSE_DUTY, line_current=currents.line)
        fuse = from_series(work, project, "fuse", duty)
    devices = [breaker, *_breaking_capacity(work, project, supply)]
    duties = _contactor_duties(project, currents, step)
    size = None
    if is_nec and starter in ("direct_on_line", "star_delta"):
        size = devices_nec.starter_size(work, project, motor, duties["main_contactor"])
    for name, duty in duties.items():
        # A NEMA starter's contactors are those of its size.
        rating = max(size.continuous_a, duty) if size else standard_rating(work, project, name, duty)
        devices.append(judged(work, project, name, duty, rating))
    if starter in ("soft_starter", "vfd"):
        devices += electronic_starter(work, project, currents.full_load)
    if starter != "vfd" and is_nec:
        devices.append(devices_nec.overload(work, project, motor, currents))
    elif starter != "vfd":
        devices.append(from_series(work, project, "overload", duties["main_contactor"]))
    devices.append(fuse)
    if currents.line > _DIRECT_AMMETER_CURRENT or project.panels.current_transformer:
        duty = step(formulas.TRANSFORMER_DUTY, line_current=currents.line)
        devices.append(from_series(work, project, "current_transformer", duty))
    frame = standard_rating(work, project, "breaker_frame", breaker.rating) if breaker.rating and not is_nec else None
    voltmeter = next_rating(_VOLTMETER_RANGES, 1.2 * project.site.supply.voltage)
    by_name = {device.name: device for device in devices}
    return Panel(work.record(), starter, by_name, currents.starting, frame, voltmeter, size.size if size else None)


def _breaker_duty(project: Project, currents: Currents, step: Evaluate) -> float:
    if project.starter == "vfd":
        return step(formulas.BREAKER_DUTY_ON_A_DRIVE, line_current=currents.line)
    if project.starter == "soft_starter":
        formula = formulas.BREAKER_DUTY_ON_A_SOFT_STARTER
        return step(formula, full_load_current=currents.full_load, starting_current=currents.starting)
    return step(formulas.BREAKER_DUTY, full_load_current=currents.full_load, locked_rotor_current=currents.locked_rotor)


def _breaking_capacity(work: Working, project: Project, supply: Supply) -> list[Device]:
    if supply.fault_current is None:
        work.lacks("panel.breaking_capacity", named("breaker"), "site.supply.fault_current")
        return []
    return [from_series(work, project, "breaking_capacity", supply.fault_current)]


def _contactor_duties(project: Project, currents: Currents, step: Evaluate) -> dict[str, float]:
    if project.starter != "star_delta":
        return {"main_contactor": currents.line}
    winding = step(formulas.WINDING_CURRENT, full_load_current=currents.full_load)
    star = step(formulas.STAR_CURRENT, full_load_current=currents.full_load)
    return dict(zip(_CONTACTORS, (winding, winding, star), strict=True))


def _needs_incomer(project: Project) -> bool:
    """Where one set is all that the mains feed, a second breaker of the same rating would add nothing."""
    supply, sets = project.site.supply, project.pumps.station_sets
    return bool(sets > 1 or supply.other_loads or supply.transformer or supply.generator or project.panels.incomer)


def with_incomer(panels: Sequence[Panel], feeders: Sequence[Feeder], supply: Supply) -> Panel:
    """The first group's panel, with the breaker that feeds them all."""
    first, project, work = panels[0], feeders[0].project, Working()
    if not (supply.total and _needs_incomer(project)):
        return first
    lines = [each.motor.currents.line if each.motor.currents else 0.0 for each in feeders]

    def loads(at: int) -> tuple[float, float]:
        """This group's breaker, and the current of the other groups that run beside it."""
        others = zip(feeders, lines, strict=True)
        beside = sum(
            each.project.pumps.duty * line for each, line in others if running_beside(feeders[at].project, each.project)
        )
        return panels[at].rating("breaker") or panels[at].duty("breaker") or 0, beside

    at = max(range(len(panels)), key=lambda at: sum(loads(at)) + (feeders[at].project.pumps.duty - 1) * lines[at])
    breaker, beside = loads(at)
    if project.pumps.station_sets > project.pumps.station_duty:
        work.assume("standby_interlocked")
    own = {"pumps_running": feeders[at].project.pumps.duty, "line_current": lines[at]}
    if project.site.supply.code == "NEC":
        own |= {"other_current": supply.other_current} | ({"groups_current": beside} if beside else {})
        incomer = devices_nec.incomer(work, project, breaker, own)
    else:
        other = supply.other_current + beside
        duty = work.about("incomer")(formulas.INCOMER_DUTY, branch_breaker=breaker, other_current=other, **own)
        incomer = from_series(work, project, "incomer", duty)
    return replace(first, working=first.working + work.record(), devices={**first.devices, "incomer": incomer})
