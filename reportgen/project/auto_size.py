"""Mains whose size is left to the program."""

import math
from dataclasses import replace

from reportgen.catalog.standards.pipes import PipeSize, sizes_in_class
from reportgen.project.parts import Waterway
from reportgen.project.sections.pipework import Pipe


def sizes_for(waterway: Waterway, pipe: Pipe) -> list[PipeSize]:
    assert pipe.material and pipe.pipe_class
    return sizes_in_class(waterway.tables, pipe.material, pipe.standard, pipe.pipe_class)


def with_size(waterway: Waterway, index: int, size: PipeSize) -> Waterway:
    pipes = list(waterway.pipes)
    name = size.designation if size.is_american else f"{size.nominal_mm:g} mm"
    pipes[index] = pipes[index].model_copy(update={"size": name})
    return replace(waterway, pipes=tuple(pipes))


def with_first_sizes(waterway: Waterway) -> Waterway:
    """Each such main at the size that would carry the whole flow at about the preferred velocity."""
    bore = math.sqrt(4 * waterway.design_flow / (math.pi * waterway.criteria.preferred_velocity))
    for index, pipe in enumerate(waterway.pipes):
        if pipe.size_is_auto:
            waterway = with_size(
                waterway, index, min(sizes_for(waterway, pipe), key=lambda row: abs(row.bore_mm / 1000 - bore))
            )
    return waterway
