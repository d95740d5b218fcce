"""Does a plastic suction pipe keep its shape under a lasting vacuum?"""

from reportgen.core.units import Kind
from reportgen.core.working import Status, Working
from reportgen.physics.hydraulics.pressure import COLLAPSE_PRESSURE
from reportgen.project.topology import SOURCE
from reportgen.stages.network.materials import is_plastic, wall_modulus
from reportgen.stages.network.system import System
from reportgen.stages.pumps.operation import Operation

# What is left of a plastic's modulus after years under load.
_LASTING, _LASTING_OF_PE = 1 / 3, 1 / 5
_SAFETY = 1.5


def check_vacuum(work: Working, system: System, operation: Operation) -> None:
    """The soil holds a buried pipe round."""
    lowest_grade = min(state.grades[SOURCE] - state.suction_loss for state in operation.states)
    for pipe in system.pipework.suction:
        highest = max(point.level for point in system.levels.profile(pipe, "high"))
        vacuum = system.conditions.unit_weight * (highest - lowest_grade)
        if vacuum <= 0 or pipe.settings.cover or not (is_plastic(pipe) and pipe.wall):
            continue
        modulus = (wall_modulus(work, pipe) or 0) * (_LASTING_OF_PE if pipe.settings.material == "pe" else _LASTING)
        step = work.about(f"vacuum.{pipe.name}", pipe.name)
        collapse = step(COLLAPSE_PRESSURE, lasting_modulus=modulus, wall=pipe.wall, bore=pipe.bore)
        bad: Status = "fail" if vacuum > collapse else "warn"
        work.check_at_most("pipe.vacuum", pipe.name, Kind.PRESSURE, vacuum, collapse / _SAFETY, bad)
