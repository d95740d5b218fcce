"""What does a table of offers hold? It is a pump catalog with further columns."""

from itertools import islice
from pathlib import Path

from reportgen.catalog.pumps.curves import PumpCatalog
from reportgen.core.errors import InputError, complaint
from reportgen.core.phrases import phrase, without_group
from reportgen.core.units import Kind
from reportgen.evaluation.offer import Answer, Offer, not_stated
from reportgen.readers.records import NUMBER, Field, TableRecord, field_named
from reportgen.readers.sheets import Sheet
from reportgen.tender.issue import Tender
from reportgen.tender.questions import Question

BIDDER = "bidder"
_PRICES = {
    "price": Field("price|unit price|set price|price per set|price of one set|cost|ราคา", NUMBER, least=0),
    "total_price": Field("total price|tender price|bid price|ราคารวม", NUMBER, least=0),
}
# The curve answers these.
_OF_THE_CURVE = ("pump_make", "pump_type", "flow", "head", "efficiency", "npshr", "speed", "impeller", "region")
_ALSO_HEADED = {
    "motor_output": "|motor power|motor rating|motor",
    "poles": "|motor poles",
    "efficiency_class": "|motor efficiency class",
    "delivery": "|delivery time",
}


def heading_of(question: Question) -> str | None:
    """The heading of the column that answers it."""
    return (
        None
        if question.id in _OF_THE_CURVE or question.id != without_group(question.id)
        else question.id.replace("_", " ")
    )


def fields_of(tender: Tender) -> dict[str, Field]:
    fields = {BIDDER: Field("bidder|supplier|tenderer|vendor|ผู้เสนอราคา", required=True), **_PRICES}
    for question in tender.questions:
        if heading := heading_of(question):
            names, kind = heading + _ALSO_HEADED.get(question.id, ""), question.kind
            if kind is Kind.RATIO:
                fields[question.id] = Field(names, "ratio", least=0, most=1)
            else:
                fields[question.id] = Field(names, kind and (kind.display.dimension if kind.unit("si") else NUMBER))
    return fields


def offers_in(table: PumpCatalog, file: str, tender: Tender) -> list[Offer]:
    fields, first = fields_of(tender), table.records[0]
    above = [cell for row in first.sheet.rows if row.line < first.line for cell in row.cells if isinstance(cell, str)]
    given = {key for record in table.records for key in (*record.numbers, *record.texts)}
    given |= {named[0] for cell in above if (named := field_named(cell, fields))}
    if not given & _PRICES.keys():
        raise InputError([first.sheet.problem(None, "", complaint("offers.no_prices"))])
    column = "total_price" if "total_price" in given else "price"
    _check_currencies(table.records, column, tender)
    offers, sets = [], tender.results.project.sets
    for curve, record in zip(table.curves, table.records, strict=True):
        price = record.numbers.get(column) or None
        answers = {each.id: _answer(record, each.id) for each in tender.questions if each.id in given}
        missing = not_stated("prices", phrase("evaluation.test.price"), phrase("schedule.state"))
        offers.append(
            Offer(
                bidder=record.texts[BIDDER],
                file=file,
                # The reader names a pump that has no name after its file.
                model=None if curve.model == Path(table.name).stem else curve.model,
                curve=curve,
                answers=answers,
                price=price and (price * sets if column == "price" else price),
                set_price=price if column == "price" else None,
                findings=() if price else (missing,),
            )
        )
    return offers


def bidders_by_row(sheets: list[Sheet], tender: Tender) -> dict[tuple[str, int], str]:
    """By the sheet's name and the line. It is empty unless one sheet alone has a column of bidders."""
    fields, found = {BIDDER: fields_of(tender)[BIDDER]}, []
    for sheet in sheets:
        headed = (
            (row, at)
            for row in sheet.rows
            for at, cell in enumerate(row.cells)
            if isinstance(cell, str) and field_named(cell, fields)
        )
        found += [(sheet, *each) for each in islice(headed, 1)]
    bidders, bidder = {}, ""
    for sheet, header, column in found if len(found) == 1 else ():
        for row in (row for row in sheet.rows if row.line > header.line):
            if bidder := str(row[column]).strip() or bidder:
                bidders[sheet.name, row.line] = bidder
    return bidders


def _answer(record: TableRecord, key: str) -> Answer:
    number = record.numbers.get(key)
    return Answer(record.texts.get(key, "") if number is None else f"{number:g}", number if (number or 0) > 0 else None)


def _check_currencies(records: tuple[TableRecord, ...], column: str, tender: Tender) -> None:
    """No rate of exchange is known. A sign such as $ names no one currency, and is compared only with other signs."""
    project = tender.results.project.economics.currency or ""
    seen = {True: project} if _is_code(project) else {}
    for record in records:
        if (unit := record.units.get(column)) and (other := seen.setdefault(_is_code(unit), unit)) != unit:
            message = complaint("offers.mixed_currencies", unit=unit, other=other)
            raise InputError([record.problem(f'column "{_PRICES[column].name}"', message, column)])


def _is_code(unit: str) -> bool:
    return len(unit) == 3 and unit.isascii() and unit.isupper()
