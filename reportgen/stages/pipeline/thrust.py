"""What block holds each bend, tee, reducer, valve and dead end of the main?"""

from dataclasses import dataclass, replace

from reportgen.core.phrases import phrase
from reportgen.core.units import Kind
from reportgen.core.working import Evaluate, Status, Working, at_most
from reportgen.physics.civil import thrust as formulas
from reportgen.physics.hydraulics.friction import PipeFlow
from reportgen.project.project import Project
from reportgen.stages.network.fittings import FittedItem
from reportgen.stages.network.materials import check_typed_bearing, soil_bearing
from reportgen.stages.network.pipework import FittedPipe
from reportgen.stages.network.system import System
from reportgen.stages.pipeline.pressure import PipePressure, Pressure
from reportgen.stages.pumps.operation import Operation
from reportgen.stages.stage import Json, Stage, note_defaults

_BENDS = ("elbow", "bend", "mitre")
_CONES = ("reducer", "expander")
# The pipe runs through these blocks, so its own area does not bear on the soil.
_COLLARS = (*_CONES, "valve")
_NEED_A_BLOCK = (*_BENDS, *_COLLARS, "tee", "dead_end")


@dataclass(frozen=True)
class Block:
    """The block at each of `item.count` like fittings. What cannot be worked out is None."""

    mark: str
    pipe: str
    item: FittedItem
    pressure: float
    thrust: float | None = None
    soil_bearing: float | None = None
    bearing_area: float | None = None
    width: float | None = None
    height: float | None = None
    length: float | None = None
    depth: float | None = None
    volume: float | None = None
    # Of restrained joints that would do in its place: on each side of a bend, and behind any other fitting.
    restrained_length: float | None = None
    # Whether they must, since the soil bears nothing or no block fits under the ground.
    is_restrained: bool = False

    @property
    def is_collar(self) -> bool:
        return self.item.shape in _COLLARS


@dataclass(frozen=True)
class Thrust(Stage):
    blocks: tuple[Block, ...]

    @property
    def count(self) -> int:
        return sum(block.item.count for block in self.blocks)

    @property
    def restrained_count(self) -> int:
        return sum(block.item.count for block in self.blocks if block.is_restrained)

    @property
    def largest(self) -> Block | None:
        return max((block for block in self.blocks if block.thrust), key=lambda block: block.thrust or 0, default=None)

    @property
    def concrete(self) -> float | None:
        volume = sum((block.volume or 0) * block.item.count for block in self.blocks)
        return volume if volume and self.is_settled else None

    @property
    def is_settled(self) -> bool:
        return all(block.volume or (block.is_restrained and block.restrained_length) for block in self.blocks)

    def published(self) -> Json:
        return {
            "thrust_blocks": [
                {
                    "pipe": block.pipe,
                    "fitting": block.item.type,
                    "count": block.item.count,
                    "angle_deg": block.item.angle if block.item.shape in _BENDS else None,
                    "pressure_pa": block.pressure,
                    "thrust_n": block.thrust,
                    "bearing_area_m2": block.bearing_area,
                    "width_m": block.width,
                    "height_m": block.height,
                    "length_m": block.length,
                    "concrete_volume_m3": block.volume,
                    "restrained_length_m": block.restrained_length,
                }
                for block in self.blocks
            ]
        }


def needs_blocks(system: System) -> bool:
    pipes = (pipe for pipe in system.pipework.pipes if not _is_restrained(system, pipe))
    return any(item.shape in _NEED_A_BLOCK for pipe in pipes for item in pipe.fittings)


def _is_restrained(system: System, pipe: FittedPipe) -> bool:
    """The pipework of the station itself is flanged."""
    is_own_and_bare = pipe.role == "main" and system.is_station_pipe(pipe) and pipe.settings.cover is None
    return pipe.is_per_pump or is_own_and_bare


def size_thrust_blocks(project: Project, system: System, operation: Operation, pressure: Pressure) -> Thrust:
    work = Working()
    check_typed_bearing(work, project)
    blocks: list[Block] = []
    for pipe in system.pipework.pipes:
        items = [item for item in pipe.fittings if item.shape in _NEED_A_BLOCK]
        if _is_restrained(system, pipe) or not items:
            continue
        note_defaults(work, project, "criteria.thrust_safety_factor")
        pressures = pressure.pipes[pipe.name]
        fastest = max((state.pipes[pipe.name] for state in operation.states), key=lambda each: each.flow)
        bearing = soil_bearing(work, project, pipe)
        first = len(blocks)
        for item in items:
            block = Block(f"B{len(blocks) + 1}", pipe.name, item, max(pressures.test, pressures.greatest_in_service))
            step = work.about(f"thrust.{block.mark}", phrase("subject.block", mark=block.mark, fitting=item.label))
            thrust = _thrust(block, pipe, pressures, fastest, system.conditions.density, step)
            block, safety = replace(block, thrust=thrust, soil_bearing=bearing), project.criteria.thrust_safety_factor
            if thrust and item.plane == "crest":
                block = _held_by_weight(work, block, pipe, safety, step)
            elif thrust and bearing:
                block = _sized(block, pipe, safety, step)
            elif bearing == 0:
                block = replace(block, is_restrained=True)
            blocks.append(
                replace(block, restrained_length=_restrained_length(work, project, system, block, pipe, step))
            )
        _check(work, project, pipe, blocks[first:])
    return Thrust(work.record(), tuple(blocks))


def _diameters(pipe: FittedPipe, item: FittedItem) -> list[float] | None:
    """Outside diameters, the smaller first; a cone has two."""
    ends = [pipe.outside_diameter]
    if item.shape in _CONES:
        ends.append(item.other_end.outside_diameter if item.other_end else None)
    known = [end for end in ends if end]
    return sorted(known) if len(known) == len(ends) else None


def _thrust(
    block: Block, pipe: FittedPipe, pressures: PipePressure, flow: PipeFlow, density: float, step: Evaluate
) -> float | None:
    diameters, item = _diameters(pipe, block.item), block.item
    if diameters is None:
        return None
    area = step(formulas.PIPE_AREA, outside_diameter=diameters[-1])
    if item.shape in _CONES:
        small_area = step(formulas.SMALL_AREA, small_diameter=diameters[0])
        return step(formulas.CONE_THRUST, block_pressure=block.pressure, pipe_area=area, small_area=small_area)
    if item.shape not in _BENDS:
        return step(formulas.END_THRUST, block_pressure=block.pressure, pipe_area=area)
    assert item.angle
    under_test = step(formulas.BEND_UNDER_TEST, test_pressure=pressures.test, pipe_area=area, angle=item.angle)
    running = step(
        formulas.BEND_RUNNING,
        block_pressure=pressures.greatest_in_service,
        pipe_area=area,
        density=density,
        flow=flow.flow,
        velocity=flow.velocity,
        angle=item.angle,
    )
    return step(formulas.GREATER_THRUST, test_thrust=under_test, running_thrust=running)


def _sized(block: Block, pipe: FittedPipe, safety_factor: float, step: Evaluate) -> Block:
    diameters = _diameters(pipe, block.item)
    assert block.thrust and block.soil_bearing and diameters
    diameter = diameters[-1]
    pipe_area = formulas.PIPE_AREA(outside_diameter=diameter)
    area = step(
        formulas.BEARING_AREA, safety_factor=safety_factor, thrust=block.thrust, soil_bearing=block.soil_bearing
    )
    face = step(formulas.COLLAR_FACE, bearing_area=area, pipe_area=pipe_area) if block.is_collar else area
    # At a sag the face lies flat on the trench's bed, so its depth is no concern.
    cover = pipe.least_cover(block.item.chainage) if block.item.plane == "horizontal" else None
    sizes = formulas.block_size(face, diameter, block.is_collar, None if cover is None else cover + diameter / 2)
    if sizes is None:
        return replace(block, bearing_area=area, is_restrained=True)
    width, height, length = sizes
    size = {"block_width": width, "block_height": height, "block_length": length}
    if block.is_collar:
        volume = step(formulas.COLLAR_CONCRETE, pipe_area=pipe_area, **size)
    else:
        volume = step(formulas.CONCRETE, **size)
    depth = None
    if cover is not None:
        depth = step(formulas.BLOCK_DEPTH, cover=cover, outside_diameter=diameter, block_height=height)
    return replace(block, bearing_area=area, width=width, height=height, length=length, depth=depth, volume=volume)


def _held_by_weight(work: Working, block: Block, pipe: FittedPipe, safety_factor: float, step: Evaluate) -> Block:
    assert block.thrust and pipe.outside_diameter
    is_buried = pipe.settings.cover is not None
    work.assume("crest_under_water" if is_buried else "crest_dry")
    needed = step(
        formulas.WEIGHT_VOLUME,
        safety_factor=safety_factor,
        thrust=block.thrust,
        concrete_weight=formulas.SUBMERGED_CONCRETE_WEIGHT if is_buried else formulas.CONCRETE_WEIGHT,
    )
    width, height, length = formulas.weight_block_size(needed, pipe.outside_diameter)
    volume = step(formulas.CONCRETE, block_width=width, block_height=height, block_length=length)
    return replace(block, width=width, height=height, length=length, volume=volume)


def _restrained_length(
    work: Working, project: Project, system: System, block: Block, pipe: FittedPipe, step: Evaluate
) -> float | None:
    angle = block.item.angle if block.item.shape in _BENDS else None
    if not (block.thrust and pipe.settings.cover and pipe.outside_diameter):
        return None
    note_defaults(work, project, "site.soil.unit_weight", "site.soil.friction")
    friction = step(
        formulas.FRICTION_FORCE,
        soil_friction=project.site.soil.friction,
        unit_weight=project.site.soil.unit_weight,
        cover=pipe.least_cover(block.item.chainage) or 0,
        outside_diameter=pipe.outside_diameter,
        water_weight=system.conditions.unit_weight * pipe.bore_area,
    )
    safety_factor = project.criteria.thrust_safety_factor
    inputs = {"safety_factor": safety_factor, "thrust": block.thrust, "friction_force": friction}
    # Past a right angle the legs pull along themselves, as at a dead end.
    if angle and angle <= 90:
        return step(formulas.RESTRAINT_AT_A_BEND, angle=angle, **inputs)
    return step(formulas.RESTRAINT_IN_LINE, **inputs)


def _run_beside(block: Block, length: float) -> float:
    """The pipe that is sure to be there for the restrained joints."""
    if block.item.chainage is None:
        return length
    sides = (block.item.chainage, length - block.item.chainage)
    return max(sides) if block.item.shape == "dead_end" else min(sides)


def _check(work: Working, project: Project, pipe: FittedPipe, blocks: list[Block]) -> None:
    def marks(some: list[Block]) -> list[str]:
        return [block.mark for block in some]

    soil, bearing = project.site.soil, blocks[0].soil_bearing
    if unknown := [block for block in blocks if block.thrust is None]:
        work.check("thrust.block", pipe.name, "not_checked", says="no_diameter", marks=marks(unknown))
    blocks = [block for block in blocks if block.item.plane != "crest"]
    restrained = [block for block in blocks if block.is_restrained and block.restrained_length]
    deep = [(block.height, block.depth / 2, block.mark) for block in blocks if block.height and block.depth]
    if restrained:
        longest, length = max(block.restrained_length or 0 for block in restrained), pipe.length
        overrun = [
            block for block in restrained if not at_most(block.restrained_length or 0, _run_beside(block, length))
        ]
        status: Status = "fail" if not at_most(longest, length) else "warn" if overrun else "pass"
        why = phrase(
            "check.thrust.block.no_bearing" if bearing == 0 else "check.thrust.block.too_large", marks=marks(restrained)
        )
        lengths = Kind.LENGTH.of(longest), Kind.LENGTH.of(length)
        work.check(
            "thrust.block", pipe.name, status, *lengths, says=f"restrained_{status}", marks=marks(overrun), why=why
        )
    if deep:
        height, limit, mark = max(deep, key=lambda each: each[0] / each[1])
        work.check("thrust.block", pipe.name, "pass", Kind.LENGTH.of(height), Kind.LENGTH.of(limit), closest=mark)
    elif bearing is None and blocks:
        says = "no_soil" if soil.group is None else "shallow" if pipe.settings.cover else "no_cover"
        work.check("thrust.block", pipe.name, "not_checked", says=says)
    elif not pipe.settings.cover and any(
        block.is_restrained or (block.height and block.item.plane == "horizontal") for block in blocks
    ):
        work.check("thrust.block", pipe.name, "not_checked", says="no_cover")
