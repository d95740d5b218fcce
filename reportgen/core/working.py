"""The records of a calculation: formulas, the steps that use them, checks and assumptions."""

import ast
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from reportgen.core.phrases import Phrase, Text, phrase, without_group
from reportgen.core.units import GRAVITY, Kind, Quantity

Status = Literal["pass", "warn", "not_checked", "fail"]
SEVERITY: tuple[Status, ...] = ("pass", "warn", "not_checked", "fail")

FUNCTIONS: dict[str, Any] = {"min": min, "max": max, "abs": abs} | {
    name: getattr(math, name) for name in ("cos", "exp", "tan", "log", "log10", "pi", "radians", "sin", "sqrt")
}
_ARRAY_FUNCTIONS = {name: getattr(np, name) for name in FUNCTIONS} | {"min": np.minimum, "max": np.maximum}


class Term(NamedTuple):
    name: str
    symbol: str
    kind: Kind


class Formula:
    """One definition, such as "velocity = 4 * flow / (pi * bore**2)", that is both computed and typeset."""

    def __init__(self, equation: str, source: str, glossary: Mapping[str, Term], us_form: str | None = None) -> None:
        result, self.expression = (side.strip() for side in equation.split("=", 1))
        self.result = glossary[result]
        self.source = source
        # The same law with its constant for the units of an American table. It is only printed.
        self.us_form = Formula(f"{result} = {us_form}", source, glossary) if us_form else None
        self.tree = ast.parse(self.expression, mode="eval").body
        names = [node for node in ast.walk(self.tree) if isinstance(node, ast.Name) and node.id not in FUNCTIONS]
        self.terms = {node.id: glossary[node.id] for node in sorted(names, key=lambda node: node.col_offset)}
        parameters = ", ".join(f"g={GRAVITY}" if name == "g" else name for name in self.terms)
        # Only this package's own constant strings are ever compiled here.
        code = compile(f"lambda *, {parameters}: {self.expression}", result, "eval")
        self.evaluate: Callable[..., float] = eval(code, dict(FUNCTIONS))
        self.on_arrays: Callable[..., NDArray[np.float64]] = eval(code, dict(_ARRAY_FUNCTIONS))

    def __call__(self, **inputs: float) -> float:
        return self.evaluate(**inputs)


class Evaluate(Protocol):
    """Computes a formula. Solvers pass `quietly`; a stage passes `Working.about(...)` to keep the step."""

    def __call__(self, formula: Formula, /, **inputs: float) -> float: ...


def quietly(formula: Formula, /, **inputs: float) -> float:
    return formula.evaluate(**inputs)


@dataclass(frozen=True)
class Step:
    topic: str
    subject: Text | None
    formula: Formula
    inputs: Mapping[str, float]
    value: float

    @property
    def id(self) -> str:
        return f"{self.topic}.{self.formula.result.name}"

    @property
    def title(self) -> Phrase:
        name = phrase(f"term.{self.formula.result.name}")
        return name if self.subject is None else phrase("common.titled", title=name, subject=self.subject)


@dataclass(frozen=True)
class Check:
    id: str
    subject: Text
    status: Status
    message: Phrase
    value: Quantity | None = None
    limit: Quantity | None = None
    # The name of the group of pumps that it concerns, where the station has groups.
    group: str | None = None


@dataclass(frozen=True)
class Default:
    """A key that the project file leaves out, and the value taken for it."""

    key: str
    value: object


class Citation(NamedTuple):
    table: str
    source: str
    confidence: str
    # The material or fitting that the row is for, where a table's rows differ in their sources.
    item: str = ""


@dataclass(frozen=True)
class Record:
    """All that one stage wrote down."""

    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    defaults: tuple[Default, ...]
    assumptions: tuple[Phrase, ...]
    citations: tuple[Citation, ...]

    def __add__(self, other: "Record") -> "Record":
        return Record(*(own + getattr(other, name) for name, own in vars(self).items()))

    def steps_of(self, topic: str) -> list[Step]:
        return [step for step in self.steps if without_group(step.topic) == topic]


class Working:
    """A stage's notepad, closed into a Record when the stage returns."""

    def __init__(self) -> None:
        self._steps: list[Step] = []
        self._checks: list[Check] = []
        self._defaults: list[Default] = []
        self._assumptions: list[Phrase] = []
        self._citations: list[Citation] = []

    def about(self, topic: str, subject: Text | None = None) -> Evaluate:
        def step(formula: Formula, /, **inputs: float) -> float:
            value = formula(**inputs)
            constants = {"g": GRAVITY} if "g" in formula.terms else {}
            self._steps.append(Step(topic, subject, formula, inputs | constants, value))
            return value

        return step

    def check(
        self,
        id: str,
        subject: Text,
        status: Status,
        value: Quantity | None = None,
        limit: Quantity | None = None,
        /,
        *,
        says: str | None = None,
        **values: object,
    ) -> None:
        """The message is `check.<id>.<says>` in the wording file, and `says` is the status unless given.

        Checks that share a message give a dotted `says`, which stands for `<id>.<says>`.
        """
        key = says if says and "." in says else f"{id}.{says or status}"
        message = phrase(f"check.{key}", subject=subject, value=value, limit=limit, **values)
        self._checks.append(Check(id, subject, status, message, value, limit))

    def check_at_most(
        self, id: str, subject: Text, kind: Kind, value: float, limit: float, bad: Status = "fail", /, **values: object
    ) -> None:
        status = "pass" if at_most(value, limit) else bad
        self.check(id, subject, status, kind.of(value), kind.of(limit), says=None, **values)

    def check_at_least(
        self, id: str, subject: Text, kind: Kind, value: float, limit: float, bad: Status = "fail", /, **values: object
    ) -> None:
        status = "pass" if at_most(limit, value) else bad
        self.check(id, subject, status, kind.of(value), kind.of(limit), says=None, **values)

    def lacks(self, id: str, subject: Text, *keys: str) -> None:
        """A check that cannot run until the project file gives these keys."""
        self.skip(id, subject, phrase("check.lacks", keys=keys))

    def skip(self, id: str, subject: Text, reason: Phrase, status: Status = "not_checked") -> None:
        self._checks.append(Check(id, subject, status, reason))

    def default(self, key: str, value: object) -> None:
        self._defaults.append(Default(key, value))

    def assume(self, key: str, /, **values: object) -> None:
        self._assumptions.append(phrase(f"assumption.{key}", **values))

    def cite(self, citation: Citation) -> None:
        self._citations.append(citation)

    def record(self) -> Record:
        return Record(
            tuple(self._steps),
            tuple(self._checks),
            tuple(self._defaults),
            tuple(self._assumptions),
            tuple(self._citations),
        )


def worst(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=SEVERITY.index, default="pass")


def at_most(value: float, limit: float) -> bool:
    """Compare with a limit, forgiving only the rounding that a change of units leaves."""
    return value <= limit or math.isclose(value, limit, rel_tol=1e-9)
