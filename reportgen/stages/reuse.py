"""Spare a slow stage from running again on the same inputs."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, TypeVarTuple

Inputs = TypeVarTuple("Inputs")
Result = TypeVar("Result")
# By the stage's function and the group of pumps: its inputs, and what it made of them.
Runs = Mapping[tuple[Callable[..., Any], int], tuple[tuple[object, ...], Any]]


class Reuse:
    def __init__(self, earlier: Runs) -> None:
        self.runs = dict(earlier)

    def run(self, stage: Callable[[*Inputs], Result], *inputs: *Inputs, group: int = 0) -> Result:
        """The stage must read nothing but its inputs."""
        if (key := (stage, group)) not in self.runs or self.runs[key][0] != inputs:
            self.runs[key] = inputs, stage(*inputs)
        result: Result = self.runs[key][1]
        return result
