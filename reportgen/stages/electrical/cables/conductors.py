"""What each code's rules for a cable have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from reportgen.core.units import Kind, Quantity
from reportgen.core.working import Citation, Evaluate


@dataclass(frozen=True)
class Conductor:
    """One size, as it is sold."""

    # In mm².
    area: float
    # Its gauge, such as "4 AWG", if it is not sold by its area.
    gauge: str | None = None

    @property
    def name(self) -> Quantity | str:
        return self.gauge.replace(" ", "\u00a0") if self.gauge else Kind.CONDUCTOR_SIZE.of(self.area)


class Laying(Protocol):
    """One length of cable, where it lies, under one code."""

    @property
    def sizes(self) -> Sequence[Conductor]:
        """The smallest first."""

    def ampacity(self, size: Conductor, runs: int, step: Evaluate) -> float | None:
        """Of all the runs. None where the code or its tables do not allow so many."""

    def impedance(self, size: Conductor, step: Evaluate) -> tuple[float, float]:
        """Resistance when hot and reactance, for a metre."""

    def fault_factor(self, size: Conductor) -> float: ...

    def protective(self, size: Conductor, runs: int, step: Evaluate) -> Conductor | None:
        """The protective conductor of each run."""

    def citations(self, size: Conductor, runs: int) -> list[Citation]: ...
