"""The losses of `friction.py` for many pipes at once, with the gradients that Newton's method needs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.physics.hydraulics import friction
from reportgen.physics.hydraulics.curve_batch import Array
from reportgen.physics.hydraulics.friction import LAMINAR_LIMIT, TURBULENT_LIMIT, PipeFlow, PipeResistance


class Losses(NamedTuple):
    flow: Array
    velocity: Array
    reynolds_number: Array
    friction_factor: Array
    friction_loss: Array
    minor_loss: Array
    gradient: Array

    def by_pipe(self) -> list[PipeFlow]:
        factors = [factor or None for factor in self.friction_factor.tolist()]
        columns = [factors if column is self.friction_factor else column.tolist() for column in self[:6]]
        return [PipeFlow(*row) if row[0] else friction.STILL for row in zip(*columns, strict=True)]


class PipeResistances:
    def __init__(self, pipes: Sequence[PipeResistance]) -> None:
        figures = [
            (each.length, each.bore, each.coefficient, each.total_coefficient, each.equivalent_length) for each in pipes
        ]
        self.length, self.bore, self.coefficient, self.total_coefficient, self.equivalent_length = np.array(
            figures, dtype=float
        ).T
        self.fixed_loss = np.array([each.fixed_loss for each in pipes])
        laws = np.array([each.law for each in pipes])
        self._by_law = {law: np.flatnonzero(laws == law) for law in dict.fromkeys(each.law for each in pipes)}

    def losses(self, flow: Array, viscosity: float) -> Losses:
        """`flow` is not negative. The fixed losses are left out."""
        moving = np.maximum(flow, 1e-30)
        velocity = friction.VELOCITY.on_arrays(flow=moving, bore=self.bore)
        reynolds = friction.REYNOLDS.on_arrays(velocity=velocity, bore=self.bore, viscosity=viscosity)
        # The friction loss goes with the flow to the power `exponent`.
        factor, exponent = np.zeros_like(moving), np.full_like(moving, 2)
        loss = np.zeros_like(moving)
        for law, at in self._by_law.items():
            pipe, coefficient = {"length": self.length[at], "bore": self.bore[at]}, self.coefficient[at]
            if law == "hazen_williams":
                loss[at], exponent[at] = (
                    friction.HAZEN_WILLIAMS.on_arrays(flow=moving[at], hazen_williams_c=coefficient, **pipe),
                    1.852,
                )
                continue
            if law == "manning":
                loss[at] = friction.MANNING.on_arrays(flow=moving[at], manning_n=coefficient, **pipe)
                continue
            if law == "lang":
                factor[at] = friction.LANG.on_arrays(velocity=velocity[at], bore=self.bore[at])
                exponent[at] = 1.5 + 0.01 / factor[at]
            elif law == "darcy_weisbach":
                factor[at], exponent[at] = _darcy(reynolds[at], coefficient, self.bore[at])
            else:
                factor[at] = coefficient
            loss[at] = friction.DARCY_WEISBACH.on_arrays(friction_factor=factor[at], velocity=velocity[at], **pipe)
        minor = friction.MINOR_LOSS_WITH_LENGTH.on_arrays(
            total_coefficient=self.total_coefficient,
            velocity=velocity,
            friction_loss=loss,
            equivalent_length=self.equivalent_length,
            length=self.length,
        )
        like_friction = loss * (1 + self.equivalent_length / self.length)
        gradient = (exponent * like_friction + 2 * (loss + minor - like_friction)) / moving
        return Losses(flow, velocity, reynolds, factor, loss, minor, gradient)


def _darcy(reynolds: Array, roughness: Array, bore: Array) -> tuple[Array, Array]:
    turbulent, factor = np.maximum(reynolds, TURBULENT_LIMIT), np.full_like(reynolds, 0.02)
    before = np.zeros_like(factor)
    # Each pass gains most of a decimal figure.
    while np.abs(before / factor - 1).max() > 1e-13:
        before = factor
        factor = friction.COLEBROOK.on_arrays(
            roughness=roughness, bore=bore, reynolds_number=turbulent, friction_factor=factor
        )
    between = friction.TRANSITION.on_arrays(
        turbulent_factor=factor, reynolds_number=np.clip(reynolds, LAMINAR_LIMIT, TURBULENT_LIMIT)
    )
    regimes = [reynolds <= LAMINAR_LIMIT, reynolds < TURBULENT_LIMIT]
    exponents = [np.ones_like(factor), 2 + (factor - 0.032) * reynolds / (TURBULENT_LIMIT - LAMINAR_LIMIT) / between]
    return (
        np.select(regimes, [friction.LAMINAR.on_arrays(reynolds_number=reynolds), between], factor),
        np.select(regimes, exponents, 2 / (1 + 2.18 / (turbulent * roughness / (3.7 * bore) + 2.51 / np.sqrt(factor)))),
    )
