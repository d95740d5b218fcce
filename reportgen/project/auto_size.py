"""Mains whose size is left to the program."""

import math

from reportgen.catalog.standards.pipes import PipeSize, sizes_in_class
from reportgen.project.project import Project
from reportgen.project.sections.pipework import Pipe


def sizes_for(project: Project, pipe: Pipe) -> list[PipeSize]:
    assert pipe.material and pipe.pipe_class
    return sizes_in_class(project.tables, pipe.material, pipe.standard, pipe.pipe_class)


def with_size(project: Project, index: int, size: PipeSize) -> Project:
    pipes = list(project.pipes)
    pipes[index] = pipes[index].model_copy(update={"size": f"DN{size.nominal_mm:g}"})
    return project.model_copy(update={"pipes": tuple(pipes)})


def with_first_sizes(project: Project) -> Project:
    """Each such main at the size that would carry the whole flow at about the preferred velocity."""
    bore = math.sqrt(4 * project.design_flow / (math.pi * project.criteria.preferred_velocity))
    for index, pipe in enumerate(project.pipes):
        if pipe.size_is_auto:
            project = with_size(
                project, index, min(sizes_for(project, pipe), key=lambda row: abs(row.bore_mm / 1000 - bore))
            )
    return project
