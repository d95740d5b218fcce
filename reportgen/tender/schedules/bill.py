"""Schedule A of the tender: the bill of quantities."""

from dataclasses import dataclass

from reportgen.core.phrases import Text, phrase
from reportgen.core.units import Kind
from reportgen.stages.results import Results
from reportgen.tender.issue import outline


@dataclass(frozen=True)
class BillRow:
    number: str
    description: Text
    # The id and the number of the clause that specifies it.
    clause: str
    clause_number: str
    unit: Text
    # In the units of display.
    per_station: float
    total: float


@dataclass(frozen=True)
class BillGroup:
    # The group "spares" is totalled apart.
    id: str
    number: str
    title: Text
    rows: tuple[BillRow, ...]


def bill(results: Results) -> list[BillGroup]:
    found, formatter = outline(results), results.wording.formatter
    return [
        BillGroup(
            group,
            str(group_number),
            phrase(f"bill.group.{group}"),
            tuple(
                BillRow(
                    f"{group_number}.{number}",
                    item.description,
                    item.clause,
                    found.numbers.get(item.clause, ""),
                    phrase(f"bill.unit.{item.measure}") if item.kind is Kind.COUNT else formatter.unit(item.kind),
                    item.per_station,
                    item.total,
                )
                for number, item in enumerate(items, 1)
            ),
        )
        for group_number, (group, items) in enumerate(found.items.items(), 1)
    ]
