"""Schedule A of the tender: the bill of quantities."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.core.formatting import Formatter
from reportgen.core.phrases import Text, phrase
from reportgen.core.units import Kind
from reportgen.tender.quantities import Item


@dataclass(frozen=True)
class BillRow:
    number: str
    item: Item
    # Of the clause that specifies it.
    clause_number: str
    unit: Text


@dataclass(frozen=True)
class BillGroup:
    # The group "spares" is totalled apart.
    id: str
    number: str
    title: Text
    rows: tuple[BillRow, ...]


def bill(items: Mapping[str, list[Item]], clause_numbers: Mapping[str, str], formatter: Formatter) -> list[BillGroup]:
    def row(number: str, item: Item) -> BillRow:
        unit = phrase(f"bill.unit.{item.measure}") if item.kind is Kind.COUNT else formatter.unit(item.kind)
        return BillRow(number, item, clause_numbers.get(item.clause, ""), unit)

    groups = []
    for number, id in enumerate(filter(items.get, items), 1):
        rows = tuple(row(f"{number}.{at}", item) for at, item in enumerate(items[id], 1))
        groups.append(BillGroup(id, str(number), phrase(f"bill.group.{id}"), rows))
    return groups
