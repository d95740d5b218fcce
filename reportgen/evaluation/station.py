"""An offered pump, put in the place of the design's."""

from dataclasses import replace

from reportgen.catalog.pumps.curves import PumpCatalog, PumpCurve
from reportgen.core.working import Check
from reportgen.evaluation.offer import Offer
from reportgen.physics.hydraulics.affinity import ratio_to_meet
from reportgen.project.pinned import SPEED_REACH
from reportgen.stages.order import calculate
from reportgen.stages.pumps.adjustment import at_speed
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender


def run_in_station(tender: Tender, offer: Offer, curve: PumpCurve) -> Results:
    """The pump runs as offered: the model, speed, trim and figures that the project gives its own are set aside.

    The pipes stay as designed, and the motor is the offered one, or else the tender's.
    """
    project, motor, transient = tender.results.project, tender.results.motor, tender.results.transient
    unpinned = dict.fromkeys(("model", "speed", "impeller", "efficiency", "npshr", "stages"))
    margin = motor.demand.margin if motor and motor.demand else project.criteria.motor_margin
    changes: dict[str, dict[str, object]] = {
        "panels": {"starter": project.starter},
        "motors": {"power": offer.number("motor_output") or (motor and motor.rated_power), "speed": None},
        "criteria": {"motor_margin": margin},
    }
    # The other groups keep their shares of the flow, and so their pumps.
    shares = zip(project.pumps.groups, tender.results.system.shares, strict=True)
    groups = tuple(each.model_copy(update={"flow": share.duty * share.pump_flow}) for each, share in shares)
    changes["pumps"] = {**unpinned, "groups": groups}
    offered = project.model_copy(
        update={name: getattr(project, name).model_copy(update=values) for name, values in changes.items()}
    )
    if project.surge and project.surge.air_vessel and transient and transient.gas_volume:
        vessel = project.surge.air_vessel.model_copy(update={"gas_volume": transient.gas_volume})
        offered = offered.model_copy(update={"surge": project.surge.model_copy(update={"air_vessel": vessel})})
    offered._files = replace(project.files, pump_catalog=PumpCatalog(offer.file, (_as_run(tender, curve),), b""))
    return calculate(offered)


def _as_run(tender: Tender, curve: PumpCurve) -> PumpCurve:
    """A drive slows the pump to the guarantee point, and never speeds it up."""
    needs = tender.requirements
    if tender.results.project.starter == "vfd" and curve.speed:
        ratio = ratio_to_meet(curve.head, needs.flow, needs.head)
        if ratio and SPEED_REACH[0] <= ratio < 1:
            return at_speed(curve, ratio)
    return curve


def new_troubles(design: Results, offered: Results) -> list[Check]:
    """The station's checks that fail or warn with the offered pump, and did not with the design's."""
    known = {(check.id, check.status, check.group) for check in design.checks}
    found = [check for check in offered.checks if check.status in ("fail", "warn")]
    return [
        check
        for check in found
        if (check.id, check.status, check.group) not in known
        or (check.id == "pump.curve" and check.group == design.group_name)
    ]
