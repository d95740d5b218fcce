"""What a design was made from. Two results.json files then show what changed between them, and why."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, get_args

from pydantic import BaseModel

from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.catalog.standards.own_tables import ROW_TYPES
from reportgen.catalog.standards.tables import TableRow
from reportgen.core.units import Kind, Quantity
from reportgen.core.version import __version__
from reportgen.core.working import Citation
from reportgen.physics.hydraulics.curves import Curve
from reportgen.project.project import Project
from reportgen.project.sections.fields import AUTO, Measure, OrAuto, Span
from reportgen.stages.network.main_size import MainSizes
from reportgen.stages.pumps.curves import Curves
from reportgen.stages.stage import Json

# These say whose project it is and where its files lie, and so cause no result.
_NO_CAUSES = ("format", "project", "catalog", "path", "sheet")


@dataclass(frozen=True)
class Provenance:
    project: Project
    curve: PumpCurve | None
    motor_model: str | None
    citations: list[Citation]
    other_groups: "tuple[Provenance, ...]" = ()

    @property
    def used_curves(self) -> list[PumpCurve]:
        """The chosen model's curves as published, in an order that does not hang on the catalog's."""
        catalog, chosen = self.project.files.pump_catalog, self.curve
        curves = [curve for curve in catalog.curves if curve.model == chosen.model] if catalog and chosen else []
        return sorted(curves, key=lambda curve: (curve.speed or 0, curve.impeller or 0))

    @property
    def used_rows(self) -> dict[str, list[TableRow]]:
        """Of each of the project's own tables, the rows that the report cites; of one that it does not cite, all."""
        tables, cited, used = self.project.tables, set(self.citations), {}
        for name, _, _ in tables.own:
            rows = tables.rows(ROW_TYPES[name])
            used[name] = [row for row in rows if row.citation in cited] or list(rows)
        return used

    @property
    def catalog_fingerprint(self) -> str | None:
        """It covers the figures used, and neither the rest of the catalog nor the way that the file is laid out."""
        catalog = self.project.files.motor_catalog
        motors = [motor for motor in catalog.motors if motor.model == self.motor_model] if catalog else []
        data: list[object] = [
            [curve.model, curve.speed, curve.impeller, curve.pump_type, curve.stages, curve.price]
            + [_points(each) for each in (curve.head, curve.efficiency, curve.npshr, curve.power)]
            for curve in self.used_curves
        ]
        data += [[name, [row.figures for row in rows]] for name, rows in self.used_rows.items()]
        data += [[motor.frequency, *map(list, sorted(motor.figures.items()))] for motor in motors]
        data += filter(None, (each.catalog_fingerprint for each in self.other_groups))
        return _fingerprint(data) if data else None

    def published(self, curves: Curves, main_sizes: MainSizes | None) -> Json:
        published = self.curve and self.curve.as_published
        system = [[state.pump_flow, state.pump_head] for band in curves.bands[-1:] for state in band.highest]
        return {
            "provenance": {
                "version": __version__,
                "catalog_fingerprint": self.catalog_fingerprint,
                "published_curve": published
                and {"model": published.model, "speed_rpm": published.speed, "impeller_m": published.impeller}
                | _series(published),
            },
            "curves": _series(self.curve) | {"system": system},
            "inputs": _published_inputs(self.project, main_sizes),
        }


def _series(curve: PumpCurve | None) -> Json:
    return {name: _points(getattr(curve, name, None)) for name in ("head", "efficiency", "npshr")}


def _points(curve: Curve | None) -> list[list[float]]:
    return [list(point) for point in curve.points] if curve else []


def _fingerprint(data: list[Any]) -> str:
    def spelt(value: object) -> str:
        if isinstance(value, list):
            return f"[{','.join(map(spelt, value))}]"
        # Nine figures forgive the rounding that a change of units leaves.
        return f"{value:.9g}" if isinstance(value, float) else repr(value)

    return hashlib.sha256(spelt(data).encode()).hexdigest()[:12]


def _published_inputs(project: Project, main_sizes: MainSizes | None) -> list[Json]:
    inputs = {key: (value, unit) for key, value, unit in _inputs("", project, None)}
    inputs |= {f"pipes.{each.pipe}.size": (AUTO, None) for each in (main_sizes.comparisons if main_sizes else ())}
    for pipe, survey in project.files.surveys.items():
        inputs[f"pipes.{pipe}.profile"] = (_fingerprint([list(vars(each).values()) for each in survey.points]), None)
    return [{"key": key, "value": value, "unit": unit} for key, (value, unit) in inputs.items()]


def _inputs(key: str, value: object, unit: str | None) -> Iterator[tuple[str, object, str | None]]:
    """Each value of the project, defaults too. An item of a list goes by its name where it has one."""
    # One pressure keeps the key that it had before it could be a range.
    if isinstance(value, Span) and key.endswith(".pressure") and not value.varies:
        yield key, value.min, Kind.PRESSURE.display.inside
    elif isinstance(value, BaseModel):
        for name, field in type(value).model_fields.items():
            if name not in (*_NO_CAUSES, "name") and (part := getattr(value, name)) is not None:
                inner = f"{key}.{field.alias or name}".removeprefix(".")
                yield from _inputs(inner, part, _unit([*field.metadata, field.annotation]))
    elif isinstance(value, dict):
        for name, part in value.items():
            yield from _inputs(f"{key}.{name}", part, unit)
    elif isinstance(value, tuple | list):
        for at, part in enumerate(value):
            yield from _inputs(f"{key}.{part.name}" if getattr(part, "name", None) else f"{key}[{at}]", part, unit)
    elif isinstance(value, Quantity):
        yield key, value.value, value.kind.display.inside
    elif isinstance(value, str | int | float):
        yield key, value, unit if isinstance(value, float) else None


def _unit(annotations: list[Any]) -> str | None:
    for each in annotations:
        if isinstance(measure := each.measure if isinstance(each, OrAuto) else each, Measure):
            return measure.kind.display.inside
        if (unit := _unit(list(get_args(each)))) is not None:
            return unit
    return None
