"""Faults between the values of a pipe, its fittings and its profile."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from reportgen.catalog.standards.fittings import part_open_rows
from reportgen.catalog.standards.pipes import nominal_diameter
from reportgen.core.errors import Complaint, complaint
from reportgen.project.document import Fault
from reportgen.project.parts import Waterway
from reportgen.project.route import Pipe, other_end, route, standard_row, stated_loss, surveyed
from reportgen.project.sections.pipework import Fitting
from reportgen.project.topology import PUMPS, SOURCE

# No pipe carries water this fast, so the flow or the bore has the wrong unit.
_ABSURD_VELOCITY = 50.0
_BY_FORMULA = ("mitre", "reducer", "expander", "nozzle")


def pipework_faults(waterway: Waterway) -> Iterator[Fault]:
    pipes = route(waterway)
    pipes_at = Counter(node for pipe in pipes if pipe.role == "main" for node in (pipe.start, pipe.end))
    is_one_main = (
        len(waterway.outlets) == 1 and not waterway.inflows and pipes_at[PUMPS] == 1 and max(pipes_at.values()) <= 2
    )
    for pipe in pipes:
        yield from _pipe_faults(waterway, pipe, carries_all=pipe.is_per_pump or (is_one_main and pipe.role == "main"))
        for index, fitting in enumerate(pipe.settings.fittings):
            if pipe.bore > 0 and (fault := _fitting_fault(waterway, fitting, pipe, pipes)):
                yield (*pipe.key_path, "fittings", index), fault


def belies_its_size(pipe: Pipe) -> bool:
    nominal = nominal_diameter(pipe.settings.size) if pipe.settings.size else None
    return not 0.6 < pipe.bore / nominal < 1.45 if nominal else False


def _pipe_faults(waterway: Waterway, pipe: Pipe, carries_all: bool) -> Iterator[Fault]:
    if pipe.bore <= 0:
        yield (*pipe.key_path, "wall"), complaint("pipe.no_bore")
        return
    if pipe.outside_diameter and pipe.bore + 2 * (pipe.wall or 0) > pipe.outside_diameter * (1.01 if pipe.wall else 1):
        yield pipe.key_path, complaint("pipe.walls_do_not_fit")
    if belies_its_size(pipe):
        yield pipe.key_path, complaint("pipe.bore_and_size", bore=f"{pipe.bore * 1000:.0f}", size=pipe.settings.size)
    if pipe.settings.roughness and pipe.settings.roughness.aged > 0.1 * pipe.bore:
        yield (*pipe.key_path, "roughness"), complaint("pipe.too_rough")
    if pipe.settings.crests == "sealed" and any(each.type == "air_valve" for each in pipe.settings.fittings):
        yield (*pipe.key_path, "crests"), complaint("pipe.sealed_with_air_valve")
    is_own = pipe.is_per_pump or waterway.has_own_mains
    flow = waterway.design_flow / (waterway.pumps.sharing_flow(waterway.pumps.duty) if is_own else 1)
    # The share of a group of pumps is not yet known.
    if (
        carries_all
        and not (is_own and waterway.pumps.groups)
        and (velocity := flow / pipe.bore_area) > _ABSURD_VELOCITY
    ):
        yield pipe.key_path, complaint("pipe.too_fast", velocity=f"{velocity:.0f}")


def _fitting_fault(waterway: Waterway, fitting: Fitting, pipe: Pipe, pipes: list[Pipe]) -> Complaint | None:
    row = standard_row(waterway, fitting, pipe)
    if row and row.shape == "reducer" and (fitting.to_outside_diameter or 0) >= (pipe.outside_diameter or pipe.bore):
        return complaint("fitting.reducer_widens")
    if stated_loss(waterway, fitting):
        return None
    if row is None or ({row.k, row.length_ratio, row.fixed_loss_m} == {None} and row.shape not in _BY_FORMULA):
        return complaint("fitting.no_loss", name=fitting.type)
    if row.shape in ("reducer", "expander") and other_end(fitting, row.shape, pipe, pipes) is None:
        if row.shape == "reducer":
            return complaint("fitting.never_narrows", name=fitting.type)
        return complaint("fitting.never_widens", name=fitting.type)
    if row.shape == "mitre" and fitting.angle and fitting.angle > 150:
        return complaint("fitting.mitre_angle")
    if row.shape == "nozzle" and fitting.bore and fitting.bore > pipe.bore:
        return complaint("fitting.wide_tip")
    if fitting.opening is not None and fitting.opening < 1:
        if not (rows := part_open_rows(waterway.tables, row.type)):
            return complaint("fitting.no_part_open_loss", name=fitting.type)
        if fitting.opening * 100 < rows[0].opening_pct:
            return complaint("fitting.small_opening", name=fitting.type, least=f"{rows[0].opening_pct:g}")
    return None


def profile_faults(waterway: Waterway) -> Iterator[Fault]:
    ends: dict[str, float] = {}
    for pipe in route(waterway):
        if pipe.settings.profile is None:
            continue
        path, points = (*pipe.key_path, "profile"), surveyed(waterway, pipe.settings)
        backwards = [after.chainage for before, after in pairwise(points) if after.chainage <= before.chainage]
        span = points[-1].chainage - points[0].chainage if points else 0
        if len(points) < 2:
            yield path, complaint("profile.too_few_points")
        elif backwards:
            yield path, complaint("profile.backwards", chainage=f"{backwards[0]:g}")
        elif abs(span - pipe.length) > 0.02 * pipe.length + 1:
            yield path, complaint("profile.wrong_length", span=f"{span:g}", length=f"{pipe.length:g}")
        elif pipe.settings.cover is None and any(point.level is None and point.invert is None for point in points):
            yield path, complaint("profile.no_cover")
        else:
            for node, level in ((pipe.start, pipe.profile[0].level), (pipe.end, pipe.profile[-1].level)):
                if node not in (PUMPS, SOURCE) and abs(ends.setdefault(node, level) - level) > 1 + pipe.bore:
                    yield path, complaint("profile.step", name=node, level=f"{level:g}", other=f"{ends[node]:g}")
