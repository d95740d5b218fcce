"""The few figures by which a station is known, from results.json of any version."""

from dataclasses import dataclass
from typing import Any

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.render.changes import Json


@dataclass(frozen=True)
class Headline:
    status: str
    model: str | None
    speed: float | None
    impeller: float | None
    flow: float | None
    head: float | None
    npsh_margin: float | None
    motor_power: float | None
    cable_size: float | str | None
    cable_runs: int | None

    def cells(self, words: Wording) -> dict[str, str]:
        """By the name of its heading under [impact]."""
        pump = [self.model, Kind.SPEED.maybe(self.speed), Kind.DIAMETER.maybe(self.impeller)]
        duty = phrase("common.flow_at_head", flow=Kind.FLOW.maybe(self.flow), head=Kind.HEAD.maybe(self.head))
        size = self.cable_size if isinstance(self.cable_size, str) else Kind.CONDUCTOR_SIZE.maybe(self.cable_size)
        values = {
            "verdict": phrase(f"impact.status.{self.status}"),
            "pump": words("common.comma").join(words.say(part) for part in pump if part) or None,
            "duty": None if self.flow is None or self.head is None else duty,
            "npsh_margin": Kind.HEAD.maybe(self.npsh_margin),
            "motor": Kind.POWER.maybe(self.motor_power),
            "cable": phrase("impact.runs", runs=self.cable_runs, size=size) if (self.cable_runs or 1) > 1 else size,
        }
        return {name: words.say(value) for name, value in values.items()}


def headline(results: Json) -> Headline:
    """The duty is where the pumps run at the design corner, or without a curve the design point."""

    def part(section: str, key: str) -> Any:
        return (results.get(section) or {}).get(key)

    points, design = results.get("operating_points") or [], results.get("design") or {}
    duty = points[0] if points else design
    margins = [
        point["npsha_m"] - point["npshr_m"]
        for point in points or [design]
        if point.get("npsha_m") is not None and point.get("npshr_m") is not None
    ]
    return Headline(
        status=results["status"],
        model=part("pump", "model"),
        speed=part("pump", "speed_rpm"),
        impeller=part("pump", "impeller_m"),
        flow=duty.get("flow_m3_s"),
        head=duty.get("pump_head_m" if points else "tdh_m"),
        npsh_margin=min(margins, default=None),
        motor_power=part("motor", "rated_power_w"),
        cable_size=part("cable", "gauge") or part("cable", "size_mm2"),
        cable_runs=part("cable", "runs"),
    )
