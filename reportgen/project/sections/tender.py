"""The tender's terms, materials, quantities and clauses, where the project changes them."""

import re
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from reportgen.core.errors import BadValue, Complaint, complaint
from reportgen.core.numerals import split_number
from reportgen.core.units import Kind, is_unit, to_si
from reportgen.project.sections.fields import Measure, OneOf, Reader, Section, Share, Short, Whole, short_for
from reportgen.project.sections.pumps import PumpType
from reportgen.project.sections.values import Text

MATERIALS = (
    "grey_iron",
    "ductile_iron",
    "bronze",
    "steel",
    "stainless_420",
    "stainless_304",
    "stainless_316",
    "duplex",
)
_DAY = 86400.0


class Amount(NamedTuple):
    measure: Literal["count", "length", "volume"]
    value: float


class _Amount(Reader):
    def read(self, text: str) -> Amount:
        value, unit = split_number(text)
        if value <= 0:
            raise BadValue(complaint("quantity.not_positive", text=text))
        if value > 1e7:
            raise BadValue(complaint("quantity.too_large", text=text))
        for measure in ("length", "volume"):
            if is_unit(unit, measure):
                return Amount(measure, to_si(value, unit, measure))
        if unit or value != int(value):
            raise BadValue(complaint("quantity.wrong_unit", text=text))
        return Amount("count", value)


class _Id(Reader):
    def read(self, text: str) -> str:
        if not re.fullmatch(r"[a-z][a-z0-9_]*", text):
            raise BadValue(complaint("tender_id.malformed", text=text))
        return text


Ids = Annotated[tuple[Text, ...], Short(lambda ids: [ids] if isinstance(ids, str) else ids)]
Period = Annotated[float, Measure(Kind.DAYS, _DAY, 5 * 365 * _DAY)]


class PartMaterial(Section):
    type: Annotated[str, OneOf(*MATERIALS, cast_iron="grey_iron", gray_iron="grey_iron")] | None = None
    """One of grey_iron, ductile_iron, bronze, steel, stainless_420, stainless_304, stainless_316 and duplex."""
    name: Text | None = None
    """Any other material, in your own words."""
    grades: Text | None = None
    """The grades that are accepted, in place of the usual ones."""

    def faults(self) -> Iterator[Complaint]:
        if (self.type is None) == (self.name is None):
            yield complaint("material.type_or_name")


MaterialKey = Annotated[PartMaterial, short_for("type")]


class Materials(Section):
    casing: MaterialKey | None = None
    """Or the bowls. A type may stand alone, as in `casing: ductile_iron`."""
    impeller: MaterialKey | None = None
    wear_rings: MaterialKey | None = None
    """With the sleeves. By default the impeller's."""
    shaft: MaterialKey | None = None


class OwnClause(Section):
    id: Annotated[str, _Id()]
    text: Text
    """Printed as typed, but for `{clause_<id>}`, which becomes that clause's number."""
    after: Text | None = None
    """The id of the clause that it follows."""
    section: Text | None = None
    """The id of the section that it ends. With neither key, it goes under "Further requirements"."""

    def faults(self) -> Iterator[Complaint]:
        if self.after and self.section:
            yield complaint("tender_id.two_places")


class Clauses(Section):
    add: tuple[OwnClause, ...] = ()
    replace: dict[str, Text] = Field(default_factory=dict)
    """New words, by the clause's id. `reportgen clauses` lists the ids."""
    drop: Ids = ()
    """Ids of clauses to leave out, with their items in the schedules."""
    drop_sections: Ids = ()
    """Ids of sections whose standard clauses are all left out."""


class OwnItem(Section):
    description: Text
    quantity: Annotated[Amount, _Amount()]
    """For one station: a count, a length or a volume."""
    clause: Text | None = None
    """The id of the clause that specifies it."""
    group: Annotated[str, OneOf("plant", "pipework", "tests", "spares")] = "plant"


class DelayDamages(Section):
    per_day: Annotated[float, Share(0.0001, 0.05)]
    """A share of the contract's price."""
    most: Annotated[float, Share(0.0001, 1)] | None = None
    """Their limit, as a share of the contract's price."""


class Tender(Section):
    pump_type: PumpType | None = None
    """Another name for pumps.type."""
    delivery: Period = 180 * _DAY
    """Time to deliver, from the signing of the contract."""
    warranty: Annotated[float, Measure(Kind.MONTHS, 28 * _DAY, 20 * 365 * _DAY)] = 365 * _DAY
    """From acceptance."""
    quantity_variation: Annotated[float, Share(0, 1)] = 0.25
    """How far the buyer may vary the quantities."""
    validity: Period | None = None
    """How long an offer must stay open."""
    performance_bond: Annotated[float, Share(0.0001, 1)] | None = None
    """A share of the contract's price."""
    delay_damages: Annotated[DelayDamages, short_for("per_day")] | None = None
    years_built: Annotated[int, Whole(1, 100)] = 5
    """For how many years the maker must have built the type of pump."""
    test_grade: Annotated[str, OneOf("1U", "1E", "1B", "2B", "2U", "3B")] = "2B"
    """The acceptance grade of the works test to ISO 9906."""
    test_notice: Period = 14 * _DAY
    """Notice to the buyer of the works test."""
    site_run: Annotated[float, Measure(Kind.MINUTES, 600, 30 * _DAY)] = 7200.0
    """How long each set is run on site."""
    materials: Materials = Field(default_factory=Materials)
    quantities: dict[str, Annotated[Amount, _Amount()]] = Field(default_factory=dict)
    """For one station, by the item's id in `reportgen clauses`."""
    items: tuple[OwnItem, ...] = ()
    """Further items for the bill."""
    clauses: Clauses = Field(default_factory=Clauses)

    @property
    def warranty_kind(self) -> Kind:
        """A warranty of 45 days is not printed as a month."""
        months = Kind.MONTHS.shown(self.warranty, "si")
        return Kind.MONTHS if abs(months - round(months)) < 1e-6 else Kind.DAYS
