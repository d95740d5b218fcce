"""What thrust does a vertical pump put on its line shaft, and does the shaft carry it?"""

from dataclasses import dataclass

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working
from reportgen.physics.kinds import line_shaft as formulas
from reportgen.stages.network.materials import is_plastic
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.results import Results
from reportgen.stages.stage import Json, Stage

_PUMP = phrase("subject.pump")
# For a shaft of carbon or stainless steel, with threaded couplings.
_ALLOWED_SHEAR = 85e6
_USUAL_END_PLAY = 0.012


@dataclass(frozen=True)
class LineShaft(Stage):
    FOLLOWS = "motor"
    LIMITS = ("line_shaft",)

    length: float
    loss: float
    # These are at shut-off.
    downthrust: float | None = None
    stretch: float | None = None

    def published(self) -> Json:
        return {"line_shaft": {"loss_w": self.loss, "downthrust_n": self.downthrust, "stretch_m": self.stretch}}


def design(results: Results) -> LineShaft:
    work, shaft, motor = Working(), results.project.pumps.line_shaft, results.electrical.motor
    assert shaft
    column = next(pipe for pipe in results.pipework.pipes if not pipe.is_suction)
    length = results.project.line_shaft_length
    if length > column.length:
        work.assume("shaft_to_floor", length=Kind.LENGTH.of(length))
    _check_column(work, results, column, shaft.tube or shaft.diameter)
    head = results.curve.shut_off_head if results.curve else None
    if head is None or motor.torque is None:
        work.check("line_shaft.stress", _PUMP, "not_checked")
        return LineShaft(work.record(), length, motor.shaft_loss)
    step, size = work.about("line_shaft"), {"shaft_diameter": shaft.diameter}
    if (factor := shaft.thrust_factor) is None:
        factor = step(formulas.THRUST_FACTOR, density=results.conditions.density, bore=column.bore)
        work.default("pumps.line_shaft.thrust_factor", Kind.LINE_LOAD.of(factor))
    weight = step(formulas.SHAFT_WEIGHT, steel_weight=formulas.STEEL_WEIGHT, length=length, **size)
    pull = {"thrust_factor": factor, "shut_off_head": head}
    thrust = step(formulas.DOWNTHRUST, shaft_weight=weight, **pull)
    stress = step(formulas.SHEAR_STRESS, downthrust=thrust, torque=motor.torque, **size)
    stretch = step(formulas.STRETCH, length=length, shaft_modulus=formulas.STEEL_MODULUS, **pull, **size)
    work.check_at_most("line_shaft.stress", _PUMP, Kind.STRESS, stress, _ALLOWED_SHEAR)
    if shaft.end_play:
        work.check_at_most("line_shaft.stretch", _PUMP, Kind.DIAMETER, stretch, shaft.end_play)
    else:
        status: Status = "pass" if stretch <= _USUAL_END_PLAY else "warn"
        both = Kind.DIAMETER.of(stretch), Kind.DIAMETER.of(_USUAL_END_PLAY)
        work.check("line_shaft.stretch", _PUMP, status, *both, says="usual" if status == "pass" else None)
    return LineShaft(work.record(), length, motor.shaft_loss, thrust, stretch)


def _check_column(work: Working, results: Results, column: FittedPipe, core: float) -> None:
    if is_plastic(column):
        work.check("line_shaft.column", column.name, "fail")
        return
    flow = max(state.pump_flow for state in results.operation.states)
    velocity = work.about("line_shaft")(
        formulas.RING_VELOCITY, greatest_flow=flow, bore=column.bore, core_diameter=core
    )
    most = results.project.criteria.discharge_velocity
    work.check_at_most("line_shaft.column", column.name, Kind.VELOCITY, velocity, most, "warn")
