"""Head lost in one pipe."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from fluids.friction import Clamond

from reportgen.core.working import Evaluate, quietly
from reportgen.physics.terms import formula

Law = Literal["darcy_weisbach", "hazen_williams", "manning", "lang", "fixed_factor"]

LAMINAR_LIMIT = 2000
TURBULENT_LIMIT = 4000

VELOCITY = formula("velocity = 4 * flow / (pi * bore**2)", "continuity")
REYNOLDS = formula("reynolds_number = velocity * bore / viscosity", "definition")
LAMINAR = formula("friction_factor = 64 / reynolds_number", "laminar")
TRANSITION = formula(
    "friction_factor = 0.032 + (turbulent_factor - 0.032) * (reynolds_number - 2000) / 2000", "transition"
)
COLEBROOK = formula(
    "friction_factor = (-2 * log10(roughness / (3.7 * bore) + 2.51 / (reynolds_number * sqrt(friction_factor))))**-2",
    "colebrook",
)
LANG = formula("friction_factor = 0.02 + 0.0018 / sqrt(velocity * bore)", "lang")
DARCY_WEISBACH = formula(
    "friction_loss = friction_factor * (length / bore) * (velocity**2 / (2 * g))", "darcy_weisbach"
)
HAZEN_WILLIAMS = formula(
    "friction_loss = 10.667 * length * flow**1.852 / (hazen_williams_c**1.852 * bore**4.871)",
    "hazen_williams",
    us_form="10.462 * length * flow**1.852 / (hazen_williams_c**1.852 * bore**4.871)",
)
MANNING = formula("friction_loss = 10.294 * manning_n**2 * flow**2 * length / bore**(16 / 3)", "manning")
MINOR_LOSS = formula("minor_loss = total_coefficient * (velocity**2 / (2 * g))", "minor_loss")
MINOR_LOSS_WITH_LENGTH = formula(
    "minor_loss = total_coefficient * (velocity**2 / (2 * g)) + friction_loss * (equivalent_length / length)",
    "minor_loss",
)
WITH_FIXED_LOSS = formula("fittings_loss = minor_loss + fixed_loss", "definition")


@dataclass(frozen=True)
class PipeResistance:
    """`coefficient` is the law's own: roughness, C, n or a fixed friction factor. Lang has none."""

    length: float
    bore: float
    law: Law
    coefficient: float
    total_coefficient: float = 0.0
    equivalent_length: float = 0.0
    # Lost at any flow from the pipe's start to its end, however small.
    fixed_loss: float = 0.0


class PipeFlow(NamedTuple):
    flow: float
    velocity: float
    reynolds_number: float
    friction_factor: float | None
    friction_loss: float
    minor_loss: float

    @property
    def loss(self) -> float:
        return self.friction_loss + self.minor_loss


STILL = PipeFlow(0.0, 0.0, 0.0, None, 0.0, 0.0)


def pipe_flow(pipe: PipeResistance, flow: float, viscosity: float, step: Evaluate = quietly) -> PipeFlow:
    if flow == 0:
        return STILL._replace(minor_loss=pipe.fixed_loss) if pipe.fixed_loss else STILL
    velocity = step(VELOCITY, flow=flow, bore=pipe.bore)
    reynolds_number = step(REYNOLDS, velocity=velocity, bore=pipe.bore, viscosity=viscosity)
    factor = None
    if pipe.law == "hazen_williams":
        friction = step(
            HAZEN_WILLIAMS, length=pipe.length, flow=flow, hazen_williams_c=pipe.coefficient, bore=pipe.bore
        )
    elif pipe.law == "manning":
        friction = step(MANNING, manning_n=pipe.coefficient, flow=flow, length=pipe.length, bore=pipe.bore)
    else:
        factor = _friction_factor(pipe, velocity, reynolds_number, step)
        friction = step(DARCY_WEISBACH, friction_factor=factor, length=pipe.length, bore=pipe.bore, velocity=velocity)
    if pipe.equivalent_length:
        minor = step(
            MINOR_LOSS_WITH_LENGTH,
            total_coefficient=pipe.total_coefficient,
            velocity=velocity,
            friction_loss=friction,
            equivalent_length=pipe.equivalent_length,
            length=pipe.length,
        )
    else:
        minor = step(MINOR_LOSS, total_coefficient=pipe.total_coefficient, velocity=velocity)
    if pipe.fixed_loss:
        minor = step(WITH_FIXED_LOSS, minor_loss=minor, fixed_loss=pipe.fixed_loss)
    return PipeFlow(flow, velocity, reynolds_number, factor, friction, minor)


def _friction_factor(pipe: PipeResistance, velocity: float, reynolds_number: float, step: Evaluate) -> float:
    if pipe.law == "fixed_factor":
        return pipe.coefficient
    if pipe.law == "lang":
        return step(LANG, velocity=velocity, bore=pipe.bore)
    if reynolds_number <= LAMINAR_LIMIT:
        return step(LAMINAR, reynolds_number=reynolds_number)
    # Clamond's method solves Colebrook's equation to machine precision.
    solved = Clamond(max(reynolds_number, TURBULENT_LIMIT), pipe.coefficient / pipe.bore)
    if reynolds_number < TURBULENT_LIMIT:
        return step(TRANSITION, turbulent_factor=solved, reynolds_number=reynolds_number)
    return step(
        COLEBROOK, roughness=pipe.coefficient, bore=pipe.bore, reynolds_number=reynolds_number, friction_factor=solved
    )
