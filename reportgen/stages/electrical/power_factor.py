"""What capacitor corrects each motor's power factor?"""

from dataclasses import dataclass
from functools import partial

from reportgen.catalog.standards.supply import CapacitorSize
from reportgen.core.phrases import named
from reportgen.core.units import Kind
from reportgen.core.working import Working, at_most
from reportgen.physics.electrical import supply as formulas
from reportgen.physics.tabulated import next_rating
from reportgen.project.project import Project
from reportgen.stages.electrical.motor import Motor
from reportgen.stages.stage import Json, Stage


@dataclass(frozen=True)
class PowerFactorCorrection(Stage):
    """It is sized in any case, and bought only if the project names it."""

    rating: float | None = None
    power_factor: float | None = None
    is_bought: bool = False

    def published(self) -> Json:
        return {"supply": {"capacitor_var": self.rating, "corrected_power_factor": self.power_factor}}


def correct_power_factor(project: Project, motor: Motor) -> PowerFactorCorrection:
    work, supply, given, subject = Working(), project.site.supply, project.panels.capacitor, named("capacitor")
    if motor.no_current or project.starter == "vfd":
        if given and motor.no_current:
            work.skip("supply.capacitor", subject, motor.no_current)
        return PowerFactorCorrection(work.record())
    assert motor.currents and motor.rated_power and supply.voltage
    step, wanted, own = work.about("correction"), project.criteria.power_factor, motor.currents.power_factor
    if at_most(wanted, own) and not isinstance(given, float):
        if given:
            work.check("supply.capacitor", subject, "pass", says="not_needed", power_factor=own)
        return PowerFactorCorrection(work.record())
    if not project.criteria.gives("power_factor"):
        work.default("criteria.power_factor", wanted)
    apparent = formulas.SET_APPARENT_POWER[supply.phases](voltage=supply.voltage, line_current=motor.currents.full_load)
    drawn = {"input_power": motor.rated_power / motor.efficiency if motor.efficiency else apparent * own}
    drawn["power_factor"] = own
    needed = step(formulas.NEEDED_CORRECTION, wanted_power_factor=wanted, **drawn)
    # A larger one keeps a coasting motor excited, at a voltage that can harm it.
    if no_load := motor.settings.no_load_current:
        most = step(formulas.GREATEST_CORRECTION[supply.phases], voltage=supply.voltage, no_load_current=no_load)
    else:
        most = step(formulas.GREATEST_CORRECTION_ESTIMATED, **drawn)
    rows = {row.rating_kvar * 1000: row for row in project.tables.rows(CapacitorSize) if row.rating_kvar * 1000 <= most}
    standard = next_rating(rows, needed) or max(rows, default=None)
    rating, of = given if isinstance(given, float) else standard, Kind.REACTIVE_POWER.of
    if rating is None:
        if given:
            work.check("supply.capacitor", subject, "warn", None, of(most), says="none_fits")
        return PowerFactorCorrection(work.record())
    if standard:
        work.cite(rows[standard].citation)
    corrected = step(formulas.CORRECTED_POWER_FACTOR, capacitor_rating=rating, **drawn)
    step(formulas.CAPACITOR_CURRENT[supply.phases], capacitor_rating=rating, voltage=supply.voltage)
    if given:
        check = partial(work.check, "supply.capacitor", subject, power_factor=corrected, wanted=wanted)
        if not at_most(rating, own_reactive := formulas.NEEDED_CORRECTION(wanted_power_factor=1, **drawn)):
            check("fail", of(rating), of(own_reactive), says="leading")
        elif not at_most(rating, most):
            check("fail", of(rating), of(most))
        elif at_most(needed, rating):
            check("pass", of(rating), of(most))
        elif standard and rating < standard:
            check("warn", of(rating), of(standard))
        else:
            check("pass", of(rating), of(most), says="largest")
    return PowerFactorCorrection(work.record(), rating, corrected, given is not None)
