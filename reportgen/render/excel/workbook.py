"""schedules.xlsx: the bill of quantities, the technical data and the pump's curve, for a bidder to fill in."""

import io
from datetime import UTC, datetime
from typing import Any

import xlsxwriter

from reportgen.catalog.pumps.curves import PUMP_TYPES
from reportgen.core.phrases import Phrase, named, phrase
from reportgen.core.units import Kind
from reportgen.render.excel.worksheet import ANSWER, BOLD, CELL, CENTRED, RIGHT, Style, Worksheet
from reportgen.tender.issue import Tender
from reportgen.tender.questions import Choice
from reportgen.tender.schedules import workbook_keys as keys
from reportgen.tender.schedules.bill import BillRow

# A workbook must bear a date, and the clock's would make each build differ.
_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)
_MONEY: Style = RIGHT | {"num_format": "#,##0.00", "text_wrap": 0, "shrink": True}
_CURVE_KINDS = (Kind.FLOW, Kind.HEAD, Kind.RATIO, Kind.HEAD, Kind.POWER)
_CURVE_POINTS = 15


def render_xlsx(tender: Tender) -> bytes:
    file, results, words = io.BytesIO(), tender.results, tender.results.wording
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        title = words("common.titled", title=words("tender.title"), subject=results.project.project.name)
        book.set_properties({"title": "".join(filter(str.isprintable, title))[:255], "created": _NO_DATE})
        _bill_sheet(book, tender)
        _data_sheet(book, tender)
        if results.project.scheme != "ram":
            _curve_sheet(book, tender)
    return file.getvalue()


def _title(letter: str, name: str) -> Phrase:
    return phrase("workbook.title", schedule=phrase("common.schedule", letter=letter), title=phrase(f"tender.{name}"))


def _bill_sheet(book: Any, tender: Tender) -> None:
    results = tender.results
    stations, currency = results.project.project.stations, results.project.economics.currency
    widths = dict(zip(keys.BILL_COLUMNS, (10, 37, 7, 6, 8, 9, 13, 16), strict=True))
    if stations == 1:
        del widths["per_station"]
    page = Worksheet(book, results, keys.BILL, results.wording("workbook.bill_tab"), widths)
    page.title_block(_title("A", "bill"), phrase("workbook.bill_note", stations=stations))
    page.next_row(keys.BIDDER, 22)
    page.text("item", phrase("tender.bidder"), BOLD)
    page.text("description", "", ANSWER | {"num_format": "@"}, to="amount")
    page.next_row(height=6)
    titles = {key: phrase(f"column.{key}") for key in widths}
    for key in ("unit_price", "amount") if currency else ():
        titles[key] = phrase("common.titled", title=titles[key], subject=currency)
    page.headings(titles)

    # Each range starts at its group's heading, so that it takes in a row inserted above the first item.
    ranges: dict[bool, list[str]] = {False: [], True: []}
    for group in tender.bill:
        page.group(f"{group.number}  {page.words.say(group.title)}")
        first = page.address("amount")
        for row in group.rows:
            _bill_row(page, row)
        ranges[group.id == "spares"].append(f"{first}:{page.address('amount')}")
    page.group(phrase("bill.group.totals"))
    everything = ranges[False] + ranges[True]
    if ranges[False] and ranges[True]:
        _total(page, "without_spares", ranges[False], CELL)
        _total(page, "spares_total", ranges[True], CELL)
    _total(page, "grand_total", everything, CELL | BOLD | {"top": 2, "top_color": "black"}, keys.TOTAL)
    count = len(tender.items)
    page.next_row()
    page.text("item", phrase("workbook.unpriced"), RIGHT, to="unit_price")
    page.formula("amount", f"=MAX(0,{count}-COUNT({','.join(everything) or '0'}))", RIGHT, count)
    page.finish()


def _bill_row(page: Worksheet, row: BillRow) -> None:
    page.next_row(keys.item_key(row.number, row.item.clause))
    page.text("item", row.number)
    page.text("description", row.item.description)
    page.text("clause", row.clause_number, CELL | CENTRED)
    page.text("unit", row.unit, CELL | CENTRED)
    for column, amount in (("per_station", row.item.per_station), ("quantity", row.item.total)):
        if column in page.columns:
            amount = round(amount, 6)
            page.number(column, amount, CELL | {"num_format": "#,##0.0" if amount % 1 else "#,##0"})
    page.ask_for_number("unit_price", _MONEY)
    quantity, price = page.address("quantity"), page.address("unit_price")
    page.formula("amount", f'=IF(ISNUMBER({price}),ROUND({quantity}*{price},2),"")', CELL | _MONEY)


def _total(page: Worksheet, name: str, ranges: list[str], style: Style, key: str = keys.PLAIN) -> None:
    cells = ",".join(ranges) or "0"
    page.next_row(key, 18)
    page.text("item", phrase(f"bill.{name}"), style | RIGHT, to="unit_price")
    page.formula("amount", f'=IF(COUNT({cells})=0,"",SUM({cells}))', style | _MONEY)


def _data_sheet(book: Any, tender: Tender) -> None:
    results, words, numbers = tender.results, tender.results.wording, tender.numbers
    widths = dict(zip(keys.DATA_COLUMNS, (35, 7, 25, 26, 10), strict=True))
    page = Worksheet(book, results, keys.DATA, words("workbook.data_tab"), widths)
    page.title_block(_title("B", "data"), phrase("tender.data_note"), phrase("workbook.data_note"))
    page.headings({key: phrase(f"column.{key}") for key in widths})
    for at, (group, found) in enumerate(tender.question_groups.items()):
        # The pump and its motor fill a page, and a spreadsheet would strand the next heading at its foot.
        if at == 2:
            page.sheet.set_h_pagebreaks([page.row + 1])
        page.group(phrase(f"schedule.group.{group}"))
        for question in found:
            # An answer in words has room for two lines.
            page.next_row(keys.answer_key(question.id), 0 if question.kind or question.grade else 31)
            page.text("item", question.name)
            page.text("clause", numbers[question.clause], CELL | CENTRED)
            page.text("required", question.required)
            if question.kind:
                page.ask_for_number("offered", RIGHT)
            else:
                # As text, or a spreadsheet takes "3-4" for a date.
                page.text("offered", "", ANSWER | {"num_format": "@"})
            if isinstance(question.expected, Choice):
                page.offer_choices("offered", _choices(question.expected))
            page.text("unit", words.formatter.unit(question.kind) if question.kind else "", CELL | {"indent": 1})
    page.finish()


def _choices(choice: Choice) -> list[Phrase]:
    if choice.among == "starter":
        return [named(each) for each in ("direct_on_line", "star_delta", "soft_starter", "vfd")]
    return [phrase(f"workbook.pump_type.{each}") for each in PUMP_TYPES]


def _curve_sheet(book: Any, tender: Tender) -> None:
    results, words, needs, units = tender.results, tender.results.wording, tender.requirements, tender.units
    page = Worksheet(book, results, keys.CURVE, words("workbook.curve_tab"), dict.fromkeys(keys.CURVE_COLUMNS, 20))
    note = phrase("workbook.curve_note", flow=Kind.FLOW.of(needs.flow))
    page.title_block(phrase("workbook.curve_title"), note)
    names = ("flow", "head", "efficiency", "npshr", "shaft_power")
    page.headings({key: phrase(f"column.{name}") for key, name in zip(keys.CURVE_COLUMNS, names, strict=True)})
    page.next_row(keys.UNITS)
    for key, kind in zip(keys.CURVE_COLUMNS, _CURVE_KINDS, strict=True):
        page.text(key, kind.unit(units), CELL | CENTRED)
    first = page.row + 1
    for _ in range(_CURVE_POINTS):
        page.next_row("", 17)
        for key in keys.CURVE_COLUMNS:
            page.ask_for_number(key, RIGHT)
    _curve_chart(page, first)
    page.finish()


def _curve_chart(page: Worksheet, first_row: int) -> None:
    """The head as it is typed, so that a bidder sees a mistyped point."""
    words, chart = page.words, page.book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    flows, heads = ([page.sheet.name, first_row, at, page.row, at] for at in map(page.columns.get, ("flow", "head")))
    marker = {"type": "circle", "size": 5, "fill": {"color": page.accent}, "border": {"color": page.accent}}
    line = {"color": page.accent, "width": 1.5}
    chart.add_series({"categories": flows, "values": heads, "line": line, "marker": marker})
    axis = {
        "min": 0,
        "name_font": {"name": "Arial", "size": 9, "bold": False},
        "major_gridlines": {"visible": True, "line": {"color": "#e4e4e4"}},
    }
    chart.set_x_axis(axis | {"name": words("column.flow")})
    chart.set_y_axis(axis | {"name": words("column.head")})
    chart.set_legend({"none": True})
    chart.set_size({"width": 700, "height": 300})
    page.next_row(height=240)
    page.sheet.insert_chart(page.address("flow"), chart, {"x_offset": 8, "y_offset": 14})
