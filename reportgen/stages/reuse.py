"""Spare a slow stage from running again on the same inputs."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, TypeVarTuple

Inputs = TypeVarTuple("Inputs")
Result = TypeVar("Result")
# By the stage's function: its inputs, and what it made of them.
Runs = Mapping[Callable[..., Any], tuple[tuple[object, ...], Any]]


class Reuse:
    def __init__(self, earlier: Runs) -> None:
        self.runs = dict(earlier)

    def run(self, stage: Callable[[*Inputs], Result], *inputs: *Inputs) -> Result:
        """The stage must read nothing but its inputs."""
        if stage not in self.runs or self.runs[stage][0] != inputs:
            self.runs[stage] = inputs, stage(*inputs)
        result: Result = self.runs[stage][1]
        return result
