"""Which motor of the user's catalog is taken?"""

import math

from reportgen.catalog.motor_file import CatalogMotor
from reportgen.core.working import at_most
from reportgen.physics.electrical import circuits as formulas
from reportgen.project.project import Project
from reportgen.project.sections.electrical import Motors
from reportgen.stages.electrical.motor_current import suits_supply


def _catalog_motors(project: Project, poles: int | None) -> list[CatalogMotor]:
    """Those that suit the supply and the pump's speed: the smallest first, and of a size the most efficient."""
    catalog, frequency = project.files.motor_catalog, project.site.supply.frequency

    def poles_of(motor: CatalogMotor) -> float | None:
        speed = motor.number("speed")
        return motor.number("poles") or (formulas.poles_for(speed, frequency) or -1 if speed and frequency else None)

    motors = [
        motor
        for motor in (catalog.motors if catalog else ())
        if motor.frequency in (None, frequency or motor.frequency)
    ]
    if model := project.motors.model:
        named_so = [motor for motor in motors if motor.model == model]
        return sorted(named_so, key=lambda motor: not suits_supply(project, motor.number("voltage")))
    motors = [motor for motor in motors if suits_supply(project, motor.number("voltage"))]
    motors = [motor for motor in motors if poles is None or poles_of(motor) in (None, poles)]
    return sorted(motors, key=lambda motor: (motor.number("power"), -motor.number("efficiency")))


def from_catalog(project: Project, settings: Motors, required: float | None, suited_poles: int | None) -> Motors:
    """The keys with that motor's figures under them, or as they are if no motor suits."""
    motors = _catalog_motors(project, settings.poles or suited_poles)
    if not settings.model and settings.power:
        motors = [motor for motor in motors if math.isclose(motor.number("power"), settings.power, rel_tol=0.015)]
    elif not settings.model:
        motors = [motor for motor in motors if required and at_most(required, motor.number("power"))]
    if not motors:
        return settings
    return settings.model_copy(
        update={key: value for key, value in motors[0].figures.items() if not settings.gives(key)}
    )
