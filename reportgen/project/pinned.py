"""The catalog's curves that a project's model, speed and impeller leave to choose from."""

import math
from collections.abc import Iterator

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.core.errors import Complaint, complaint
from reportgen.project.document import Fault
from reportgen.project.project import Project
from reportgen.project.sections.fields import AUTO

# Beyond these shares of the published figure, the affinity laws tell nothing.
SPEED_REACH = (0.2, 1.25)
TRIM_REACH = (0.7, 1.0)


def pinned_curves(project: Project) -> list[PumpCurve]:
    """Of each model, its curves at that speed and impeller; failing those, the ones that can be brought to them."""
    models: dict[str, list[PumpCurve]] = {}
    for curve in _of_model(project):
        models.setdefault(curve.model, []).append(curve)
    return [curve for curves in models.values() for curve in _with_impeller(project, _with_speed(project, curves))]


def agrees(wanted: float, published: float | None) -> bool:
    return published is not None and math.isclose(wanted, published, rel_tol=1e-3)


def _of_model(project: Project) -> list[PumpCurve]:
    catalog = project.files.pump_catalog
    if catalog is None:
        return []
    return [curve for curve in catalog.curves if project.pumps.model in (None, curve.model, catalog.alias)]


def _with_speed(project: Project, curves: list[PumpCurve]) -> list[PumpCurve]:
    speed, (least, most) = project.pumps.speed, SPEED_REACH
    if speed is None or speed == AUTO:
        return [curve for curve in curves if speed is None or curve.speed]
    published = [curve for curve in curves if agrees(speed, curve.speed)]
    return published or [curve for curve in curves if curve.speed and least <= speed / curve.speed <= most]


def _with_impeller(project: Project, curves: list[PumpCurve]) -> list[PumpCurve]:
    impeller, (least, most) = project.pumps.impeller, TRIM_REACH
    if impeller is None or impeller == AUTO:
        return [curve for curve in curves if impeller is None or curve.impeller]
    published = [curve for curve in curves if agrees(impeller, curve.impeller)]
    models = {
        (curve.model, curve.speed) for curve in curves if curve.impeller and least <= impeller / curve.impeller <= most
    }
    return published or [curve for curve in curves if curve.impeller and (curve.model, curve.speed) in models]


def faults(project: Project) -> Iterator[Fault]:
    catalog, model = project.files.pump_catalog, project.pumps.model
    if catalog is None or pinned_curves(project):
        return
    curves = _of_model(project)
    if model and not curves:
        yield ("pumps", "model"), catalog.lacks(model)
    elif not _with_speed(project, curves):
        speeds = [f"{curve.speed:g} rpm" for curve in curves if curve.speed]
        yield ("pumps", "speed"), _out_of_reach(speeds, SPEED_REACH) if speeds else complaint("pump.speed_unstated")
    else:
        sizes = [f"{curve.impeller * 1000:g} mm" for curve in curves if curve.impeller]
        yield ("pumps", "impeller"), _out_of_reach(sizes, TRIM_REACH) if sizes else complaint("pump.impeller_unstated")


def _out_of_reach(published: list[str], reach: tuple[float, float]) -> Complaint:
    some = ", ".join(list(dict.fromkeys(published))[:8])
    return complaint("pump.out_of_reach", least=f"{reach[0]:.0%}", most=f"{reach[1]:.0%}", published=some)
