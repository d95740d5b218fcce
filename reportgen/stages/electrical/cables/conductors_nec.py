"""Conductors by the National Electrical Code. Each parallel run has its own raceway."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.catalog.standards import nec as tables
from reportgen.core.phrases import Phrase, phrase
from reportgen.core.units import FOOT, Kind
from reportgen.core.working import Citation, Evaluate, Working, at_most, quietly
from reportgen.physics.electrical import nec as formulas
from reportgen.project.project import Project
from reportgen.project.sections.electrical import Cable
from reportgen.stages.electrical.cables.conductors import Conductor, Laying

_LEAST_IN_PARALLEL = formulas.wire_area("1/0 AWG")


def _conductor(gauge: str) -> Conductor:
    return Conductor(formulas.wire_area(gauge), gauge)


@dataclass(frozen=True)
class _Laying:
    # For each size: at the insulation's rating, and at the terminals'.
    ampacities: Mapping[Conductor, tuple[tables.WireAmpacity, tables.WireAmpacity]]
    impedances: Mapping[Conductor, tables.WireImpedance]
    insulation: tables.WireInsulation
    ambient: tables.AmbientCorrection
    adjustment: tables.CountAdjustment
    grounding: tables.GroundingConductor | None
    required_ampacity: float

    @property
    def sizes(self) -> list[Conductor]:
        return sorted((size for size in self.ampacities if size in self.impedances), key=lambda size: size.area)

    def ampacity(self, size: Conductor, runs: int, step: Evaluate) -> float | None:
        if runs > 1 and size.area < _LEAST_IN_PARALLEL:
            return None
        own, at_terminals = self.ampacities[size]
        return step(
            formulas.AMPACITY,
            runs=runs,
            terminal_current=at_terminals.current_a,
            tabulated_current=own.current_a,
            ambient_factor=self.ambient.factor,
            grouping_factor=self.adjustment.factor,
        )

    def impedance(self, size: Conductor, step: Evaluate) -> tuple[float, float]:
        row = self.impedances[size]
        return row.resistance_ohm_per_kft / (1000 * FOOT), row.reactance_ohm_per_kft / (1000 * FOOT)

    def fault_factor(self, size: Conductor) -> float:
        return self.insulation.k

    def protective(self, size: Conductor, runs: int, step: Evaluate) -> Conductor | None:
        if self.grounding is None:
            return None
        # The least metal that would carry the current, in no more runs than are laid.
        enough = (
            count * each.area
            for count in range(1, runs + 1)
            for each in self.sizes
            if at_most(self.required_ampacity, self.ampacity(each, count, quietly) or 0)
        )
        area, least = formulas.wire_area(self.grounding.size), next(enough, runs * size.area)
        if runs * size.area > least:
            inputs = {"table_grounding_size": area, "line_size": runs * size.area, "least_line_size": least}
            area = step(formulas.GROUNDING_IN_PROPORTION, **inputs)
        # It need be no larger than the conductors that it guards. The gauge's own rounding is forgiven.
        area = min(area, runs * size.area) / 1.001
        return min((each for each in self.ampacities if each.area >= area), key=lambda each: each.area, default=None)

    def citations(self, size: Conductor, runs: int) -> list[Citation]:
        rows = (*self.ampacities[size], self.impedances[size], self.ambient, self.adjustment, self.grounding)
        return [row.citation for row in (*rows, self.insulation) if row]


def lay(
    work: Working,
    project: Project,
    settings: Cable,
    temperature: float,
    required_ampacity: float,
    breaker: float | None,
) -> Laying | Phrase:
    """Or else why the tables do not reach."""
    if isinstance(settings.size, float):
        return phrase("check.cable.not_a_gauge", size=Kind.CONDUCTOR_SIZE.of(settings.size))
    rows, metal = project.tables.rows, settings.conductor
    kinds = [
        row for row in rows(tables.WireInsulation) if (row.insulation, row.conductor) == (settings.insulation, metal)
    ]
    corrections = [row for row in rows(tables.AmbientCorrection) if kinds and row.rating_c == kinds[0].rating_c]
    ambient = min(
        (row for row in corrections if at_most(temperature, row.up_to_c)), key=lambda row: row.up_to_c, default=None
    )
    if ambient is None:
        return phrase("check.cable.too_hot", insulation=settings.insulation)
    insulation, phases = kinds[0], project.site.supply.phases
    loaded = ((2 if project.starter == "star_delta" else 1) + settings.other_circuits) * (3 if phases == 3 else 2)
    adjustments = [row for row in rows(tables.CountAdjustment) if row.from_conductors <= loaded]
    if not adjustments:
        return phrase("check.cable.too_many_runs")

    def column(rating: float) -> dict[Conductor, tables.WireAmpacity]:
        return {
            _conductor(row.size): row
            for row in rows(tables.WireAmpacity)
            if (row.conductor, row.rating_c) == (metal, rating)
        }

    own, at_terminals = (
        column(insulation.rating_c),
        column(min(insulation.rating_c, round(settings.terminal_temperature))),
    )
    impedances = [
        row for row in rows(tables.WireImpedance) if (row.conductor, row.conduit) == (metal, settings.conduit)
    ]
    grounding = [row for row in rows(tables.GroundingConductor) if row.conductor == metal]
    grounding = [row for row in grounding if breaker and at_most(breaker, row.device_up_to_a)]
    work.assume("nec_insulation", insulation=settings.insulation, rating=Kind.TEMPERATURE.of(insulation.rating_c))
    return _Laying(
        {size: (row, at_terminals[size]) for size, row in own.items() if size in at_terminals},
        {_conductor(row.size): row for row in impedances},
        insulation,
        ambient,
        max(adjustments, key=lambda row: row.from_conductors),
        min(grounding, key=lambda row: row.device_up_to_a, default=None),
        required_ampacity,
    )
