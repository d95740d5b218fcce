"""How does the pump's speed or trim bring it to the duty, and what kind of pump is it?"""

from dataclasses import dataclass

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Working
from reportgen.physics.hydraulics import affinity as formulas
from reportgen.project.project import Project
from reportgen.project.sections.fields import AUTO
from reportgen.stages.network.duty import Duty
from reportgen.stages.network.states import Corner
from reportgen.stages.network.system import System
from reportgen.stages.pumps.adjustment import at_speed
from reportgen.stages.pumps.curves import Series, sampled
from reportgen.stages.pumps.operating_point import OperatingPoint, operating_point
from reportgen.stages.pumps.suitability import eyes_of
from reportgen.stages.stage import Json, Stage, note_defaults

_PUMP = phrase("subject.pump")
_FAMILY = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)
# One motor of the same poles may run this much faster than another.
_SLIP = 1.03
_MULTISTAGE_TYPES = ("multistage", "borehole", "vertical_turbine")


@dataclass(frozen=True)
class Member:
    """One of the family of curves: a speed, or an impeller."""

    curve: PumpCurve
    head: Series
    point: OperatingPoint
    is_running: bool


@dataclass(frozen=True)
class Speed(Stage):
    specific_speed: float | None
    impeller_shape: str | None
    # Below this speed the duty pumps cannot overcome the static head.
    least_speed: float | None
    family: tuple[Member, ...]
    by_speed: bool
    tip_speed: float | None
    # The most head that impellers of this tip speed could give.
    euler_head: float | None
    # The least speed is that beside the other groups.
    is_beside: bool = False

    def by_cube_law(self, member: Member) -> float | None:
        """The power at this member's flow, if it fell from the fastest member's with the cube of the flow."""
        top, flow = self.family[0].point, member.point.flow
        return top.shaft_power * (flow / top.flow) ** 3 if top.shaft_power and top.flow and flow else None

    def published(self) -> Json:
        shape = {"specific_speed": self.specific_speed, "impeller_shape": self.impeller_shape}
        return {"pump": shape | {"least_speed_rpm": self.least_speed, "tip_speed_m_s": self.tip_speed}}


def find_speed_and_trim(
    project: Project, system: System, pump_type: str | None, duty: Duty, curve: PumpCurve, others_lift: float | None
) -> Speed:
    """`others_lift` is what the other groups' duty pumps raise without this group."""
    work = Working()
    specific_speed = _specific_speed(work, curve, pump_type)
    shape = specific_speed and ("radial" if specific_speed < 80 else "mixed_flow" if specific_speed < 160 else "axial")
    tip_speed, euler_head = _tip_speed(work, curve, pump_type)
    _work_affinity(work, duty, curve)
    _check(work, project, curve)
    by_speed = bool(curve.speed) and (project.starter == "vfd" or curve.speed_ratio != 1)
    least_speed, others = None, []
    if by_speed and project.starter != "vfd" and project.pumps.speed is None:
        work.assume("motor_sets_speed", speed=Kind.SPEED.maybe(curve.speed))
    elif by_speed:
        assert curve.speed
        at_rest = others_lift or system.at(system.design_corner, 0).pump_head
        if curve.shut_off_head and at_rest > 0:
            step = work.about("affinity")
            least_speed = step(
                formulas.LEAST_SPEED, speed=curve.speed, no_flow_head=at_rest, shut_off_head=curve.shut_off_head
            )
        shares = [share for share in _FAMILY if abs(share - curve.speed_ratio) > 0.025]
        others = [at_speed(curve, share / curve.speed_ratio) for share in shares]
        # One curve that cannot lift the water is enough to show why.
        useful = [other for other in others if (other.speed or 0) > (least_speed or 0)]
        others = others[: len(useful) + 1]
    elif curve.basis:
        others = list(curve.basis)
    # Beside other groups, the flow of each would move with this one's speed.
    corner = Corner(1) if system.design_corner.beside else system.design_corner
    members = [
        Member(each, sampled(each.head), operating_point(system, each, corner), each is curve)
        for each in sorted([curve, *others], key=lambda each: -max(each.head.values))
    ]
    return Speed(
        working=work.record(),
        specific_speed=specific_speed,
        impeller_shape=shape or None,
        least_speed=least_speed,
        family=tuple(members) if others else (),
        by_speed=by_speed,
        tip_speed=tip_speed,
        euler_head=euler_head,
        is_beside=bool(others_lift),
    )


def _tip_speed(work: Working, curve: PumpCurve, pump_type: str | None) -> tuple[float | None, float | None]:
    if not (curve.speed and curve.impeller):
        return None, None
    step = work.about("tip_speed")
    tip_speed = step(formulas.TIP_SPEED, impeller=curve.impeller, speed=curve.speed)
    if curve.stages is None and pump_type in _MULTISTAGE_TYPES:
        return tip_speed, None
    return tip_speed, step(formulas.EULER_HEAD, stages=curve.stages or 1, tip_speed=tip_speed)


def _specific_speed(work: Working, curve: PumpCurve, pump_type: str | None) -> float | None:
    if not curve.speed or not curve.best_flow or not (head := curve.head.at(curve.best_flow)):
        return None
    if curve.stages is None and pump_type in _MULTISTAGE_TYPES:
        work.assume("stages_unknown")
        return None
    if pump_type is None or curve.stages is None:
        work.assume("one_eye_and_stage")
    step, eyes = work.about("specific_speed"), eyes_of(curve, pump_type)
    value = step(
        formulas.SPECIFIC_SPEED,
        speed=curve.speed,
        best_flow=curve.best_flow,
        eyes=eyes,
        best_head=head,
        stages=curve.stages or 1,
    )
    step(formulas.US_SPECIFIC_SPEED, specific_speed=value)
    return value


def _work_affinity(work: Working, duty: Duty, curve: PumpCurve) -> None:
    if not curve.basis:
        return
    published, ratio, step = curve.basis[-1], 1.0, work.about("affinity")
    if curve.speed_ratio != 1 and curve.speed and published.speed:
        ratio *= step(formulas.SPEED_RATIO, speed=curve.speed, published_speed=published.speed)
    if curve.trim_ratio != 1 and curve.impeller and published.impeller:
        ratio *= work.about("trim")(formulas.TRIM_RATIO, impeller=curve.impeller, published_impeller=published.impeller)
    if len(curve.basis) == 1 and (head := published.head.at(duty.state.pump_flow / ratio)):
        step(formulas.SIMILAR_FLOW, pump_flow=duty.state.pump_flow, affinity_ratio=ratio)
        step(formulas.SCALED_HEAD, similar_head=head, affinity_ratio=ratio)


def _check(work: Working, project: Project, curve: PumpCurve) -> None:
    criteria, share = project.criteria, Kind.RATIO.of
    if curve.speed_ratio != 1:
        note_defaults(work, project, "criteria.least_speed")
        if curve.speed_ratio > _SLIP:
            work.check("pump.speed", _PUMP, "warn", share(curve.speed_ratio), share(1), says="fast")
        else:
            work.check_at_least("pump.speed", _PUMP, Kind.RATIO, curve.speed_ratio, criteria.least_speed, "warn")
    if project.pumps.speed == AUTO and project.starter != "vfd":
        work.check("pump.speed", _PUMP, "fail")
    if curve.trim_ratio != 1:
        note_defaults(work, project, "criteria.least_trim")
        work.check_at_least("pump.trim", _PUMP, Kind.RATIO, curve.trim_ratio, criteria.least_trim, "warn")
