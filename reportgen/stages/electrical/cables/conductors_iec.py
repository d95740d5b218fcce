"""A cable by IEC 60364."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.catalog.standards.cables import (
    AmbientFactor,
    CableSize,
    GroupingFactor,
    Resistance,
    SoilFactor,
    SpacingFactor,
    cable_sizes,
)
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import Kind
from reportgen.core.working import Citation, Evaluate, Working, at_most
from reportgen.physics.electrical import circuits as formulas
from reportgen.physics.tabulated import derating_at, next_rating
from reportgen.project.project import Project
from reportgen.project.sections.electrical import BURIED, Cable
from reportgen.stages.electrical.cables.conductors import Conductor, Laying

_LEAST_SEPARATE_PROTECTIVE = 2.5


@dataclass(frozen=True)
class _Laying:
    project: Project
    settings: Cable
    rows: Mapping[Conductor, CableSize]
    ambient_factor: float
    soil_factor: float | None

    @property
    def sizes(self) -> list[Conductor]:
        return list(self.rows)

    def _circuits(self, runs: int) -> int:
        return runs * (2 if self.project.starter == "star_delta" else 1) + self.settings.other_circuits

    def _grouping(self, runs: int) -> GroupingFactor | SpacingFactor | None:
        """The row for at least so many circuits, at no more than their spacing."""
        settings, tables = self.settings, self.project.tables
        laid = (
            settings.method
            if settings.method in BURIED
            else "air"
            if settings.arrangement == "bunched"
            else settings.arrangement
        )
        rows: list[GroupingFactor | SpacingFactor] = [row for row in tables.rows(GroupingFactor) if row.laid == laid]
        rows += [
            row
            for row in tables.rows(SpacingFactor)
            if row.installation == laid and at_most(row.spacing_m, settings.spacing)
        ]
        rows = [row for row in rows if row.circuits >= self._circuits(runs)]
        return min(rows, key=lambda row: (row.circuits, -row.factor), default=None)

    def _is_alone(self, runs: int) -> bool:
        return self._circuits(runs) == 1 and self.settings.arrangement == "bunched"

    def ampacity(self, size: Conductor, runs: int, step: Evaluate) -> float | None:
        grouping = None if self._is_alone(runs) else self._grouping(runs)
        if grouping is None and not self._is_alone(runs):
            return None
        inputs = {"runs": runs, "tabulated_current": self.rows[size][0].current_a}
        inputs |= {"ambient_factor": self.ambient_factor, "grouping_factor": grouping.factor if grouping else 1.0}
        if self.soil_factor:
            return step(formulas.BURIED_AMPACITY, soil_factor=self.soil_factor, **inputs)
        return step(formulas.AMPACITY, **inputs)

    def impedance(self, size: Conductor, step: Evaluate) -> tuple[float, float]:
        _, cold, insulation = self.rows[size]
        hot = step(
            formulas.HOT_RESISTANCE[self.settings.conductor],
            cold_resistance=cold.ohm_per_km / 1000,
            conductor_temperature=insulation.top_temperature_c,
        )
        return hot, formulas.REACTANCE

    def fault_factor(self, size: Conductor) -> float:
        return self.rows[size][2].k

    def protective(self, size: Conductor, runs: int, step: Evaluate) -> Conductor | None:
        # The line's own size to 16 mm², then 16 mm² up to a line of 35 mm², then half the line's.
        area = min(size.area, 16) if size.area <= 35 else size.area / 2
        if self.settings.method == "B1":
            area = max(area, _LEAST_SEPARATE_PROTECTIVE)
        rows = self.project.tables.rows(Resistance)
        standard = next_rating((row.size_mm2 for row in rows if row.conductor == self.settings.conductor), area)
        return Conductor(standard) if standard else None

    def citations(self, size: Conductor, runs: int) -> list[Citation]:
        grouping = None if self._is_alone(runs) else self._grouping(runs)
        return [row.citation for row in (*self.rows[size], grouping) if row]


def lay(work: Working, project: Project, settings: Cable, temperature: float) -> Laying | Phrase:
    """Or else why the tables do not reach."""
    tables, is_buried = project.tables, settings.method in BURIED
    wanted = ("ground" if is_buried else "air", settings.insulation)
    ambient = [row for row in tables.rows(AmbientFactor) if (row.medium, row.insulation) == wanted]
    ambient_factor = derating_at([(row.temperature_c, row.factor) for row in ambient], temperature)
    if ambient_factor is None:
        return phrase("check.cable.too_hot", insulation=settings.insulation)
    work.cite(ambient[0].citation)
    soil_factor = None
    if is_buried:
        soil = [row for row in tables.rows(SoilFactor) if row.installation == settings.method]
        soil_factor = derating_at([(row.resistivity_k_m_per_w, row.factor) for row in soil], settings.soil_resistivity)
        if soil_factor is None:
            return phrase("check.cable.dry_soil", resistivity=Kind.THERMAL_RESISTIVITY.of(settings.soil_resistivity))
        work.cite(soil[0].citation)
    work.assume("reactance", reactance=Kind.RESISTANCE.of(formulas.REACTANCE))
    sizes = cable_sizes(tables, settings.conductor, settings.insulation, settings.method, project.site.supply.phases)
    return _Laying(
        project, settings, {Conductor(size[0].size_mm2): size for size in sizes}, ambient_factor, soil_factor
    )
