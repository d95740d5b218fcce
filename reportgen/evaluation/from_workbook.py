"""What does a returned workbook offer, and at what price?"""

import math
import re
from contextlib import suppress
from dataclasses import replace

from reportgen.core.numerals import plain, split_number
from reportgen.core.phrases import Phrase, phrase, without_group
from reportgen.core.units import Kind, is_unit, to_si
from reportgen.evaluation.offer import Answer, Finding, Offer, not_stated
from reportgen.evaluation.returned_workbook import KeyedRow, ReturnedWorkbook
from reportgen.readers.sheets import Cell
from reportgen.tender.issue import Tender
from reportgen.tender.quantities import Item
from reportgen.tender.questions import Question
from reportgen.tender.schedules import workbook_keys as keys

_SIGNS = {"USD": ("$", "US$"), "EUR": ("€",), "GBP": ("£",), "THB": ("฿", "บาท", "baht")}
_INCLUDED = re.compile(
    r"(incl?\.?|included)( (in|with) .*)?|inclusive|n/c|no charge|free|f\.?o\.?c\.?|รวมแล้ว", re.IGNORECASE
)
# These are known by their range: 110-150 A, 0 to 6 bar.
_RANGES, _RANGE = (
    ("overload", "pressure_gauge", "delivery"),
    re.compile(r"([\d.,]+)\s*[A-Za-z]*?\s*(?:[-–~]|to|\.{3}|…)\s*(\d.*)"),
)
# A breaker is known by its trip and its frame, as 320AT/400AF.
_BREAKER_MARKS = {"breaker": "AT", "incomer": "AT", "breaker_frame": "AF"}
# What may follow a bare count without changing it: "4 poles", "10 starts/h".
_COUNTED = re.compile(r"(poles?|p|years?|yrs?|starts?|ขั้ว|ปี|ครั้ง)?\s*((/|per |an )\s*(h|hr|hour))?", re.IGNORECASE)


def offer_in(book: ReturnedWorkbook, file: str, tender: Tender) -> Offer:
    remarks = list(book.guesses)
    bidder = _text_of(book, keys.BIDDER, "description")
    if not bidder:
        remarks.append(phrase("evaluation.remark.no_bidder"))
    _note_issue(book, tender, remarks)
    answers = {question.id: _answer(book, question) for question in tender.questions}
    unit_prices, findings = _unit_prices(book, tender, remarks)
    price = None if findings else _total(book, tender, unit_prices, remarks)
    model, curve = answers.get("pump_make", Answer()).text or None, book.curve
    if curve:
        curve = replace(curve, model=model or bidder or file, speed=answers.get("speed", Answer()).number)
    if book.curve_fault:
        name = phrase("evaluation.test.curve")
        reason = phrase("evaluation.reason.bad_curve", fault=book.curve_fault)
        findings.append(Finding("curves", name, phrase("schedule.as_clause"), None, "not_stated", reason))
    return Offer(
        bidder=bidder or file,
        file=file,
        model=model,
        curve=curve,
        answers=answers,
        price=price,
        unit_prices=unit_prices,
        currency=None if tender.results.project.economics.currency else _currency_of(book),
        findings=tuple(findings),
        remarks=tuple(remarks),
    )


def _text_of(book: ReturnedWorkbook, key: str, column: str) -> str:
    return next((row.text(column) for row in book.bill if row.key == key), "")


def _note_issue(book: ReturnedWorkbook, tender: Tender, remarks: list[Phrase]) -> None:
    name, issue = (_text_of(book, key, "item") for key in (keys.PROJECT, keys.REVISION))
    identity = tender.results.project.project
    # The words about them are in the workbook's language.
    words = re.split(r"[\s,]+", issue)
    parts = [word for part in (identity.number, identity.revision) if part for word in re.split(r"[\s,]+", part)]
    if book.bill and (name != " ".join(identity.name.split()) or not set(parts) <= set(words)):
        remarks.append(phrase("evaluation.remark.other_issue", heading=[each for each in (name, issue) if each] or ""))


def _answer(book: ReturnedWorkbook, question: Question) -> Answer:
    rows = [row for row in book.data if row.key == keys.answer_key(question.id) and row.text("offered").strip("-–—")]
    texts = list(dict.fromkeys(row.text("offered") for row in rows))
    # A row that was copied and given a second answer leaves the figure unsettled.
    if len(texts) != 1 or question.kind is None:
        return Answer(" / ".join(texts))
    cell, shown, id = rows[0].cells["offered"], rows[0].text("unit"), without_group(question.id)
    with suppress(ValueError):
        if isinstance(cell, str) and id in _RANGES and (ends := _RANGE.fullmatch(plain(cell).strip())):
            top = _in_si(ends[2], shown, question.kind, book)
            share = split_number(ends[1], book.decimal_mark)[0] / split_number(ends[2], book.decimal_mark)[0]
            return Answer(texts[0], top, share * top) if share < 1 else Answer(texts[0])
        if (
            isinstance(cell, str)
            and id in _BREAKER_MARKS
            and (marked := re.search(rf"(?i)([\d,.]+) ?{_BREAKER_MARKS[id]}\b", cell))
        ):
            cell = f"{marked[1]} A"
        return Answer(texts[0], _in_si(cell, shown, question.kind, book))
    return Answer(texts[0])


def _in_si(cell: Cell, shown_unit: str, kind: Kind, book: ReturnedWorkbook) -> float:
    """A unit typed after the number wins over that shown beside it."""
    if isinstance(cell, str) and _may_mark_thousands(cell, book, r"\d00"):
        raise ValueError(cell)
    if isinstance(cell, str) and kind is Kind.CURRENT:
        # A current transformer is known as 400/5 A.
        cell = re.sub(r"\s*A?\s*[/:]\s*5\s*A?$", "", cell)
    number, own = (cell, "") if isinstance(cell, float) else split_number(cell, book.decimal_mark)
    unit, dimension = own or shown_unit or kind.unit(book.units), kind.display.dimension
    if book.wording:
        unit = {name: english for english, name in book.wording.formatter.unit_names.items()}.get(unit, unit)
    if not kind.unit(book.units) and _COUNTED.fullmatch(own):
        unit = ""
    if kind is Kind.MASS and unit.lower() in ("ton", "tons", "ตัน"):
        number, unit = (2000 * number, "lb") if book.units == "us" else (number, "t")
    # A spreadsheet stores 85 % as 0.85.
    if kind is Kind.RATIO and not own and number <= 2:
        unit = ""
    if number <= 0 or not is_unit(unit, dimension):
        raise ValueError(cell)
    return to_si(number, unit, dimension)


def _may_mark_thousands(text: str, book: ReturnedWorkbook, decimals: str) -> bool:
    """Much of Europe writes 25.200 for 25,200. Unless the bidder's other numbers show that, it must be asked."""
    return book.decimal_mark != "," and bool(re.match(rf"\s*[1-9]\d{{0,2}}\.{decimals}(?![\d.,])", text))


def _currency_of(book: ReturnedWorkbook) -> str | None:
    """The code that the bidder's prices bear, if they bear one alone."""
    codes = {
        code
        for row in book.bill
        if keys.item_of(row.key)
        for code in re.findall(r"\b[A-Z]{3}(?=\b|\d)", row.text("unit_price"))
    }
    return codes.pop() if len(codes) == 1 else None


def _money(cell: Cell, book: ReturnedWorkbook, tender: Tender) -> float | None:
    """Text counts only if it is a number, in no other currency than the tender's."""
    if isinstance(cell, float):
        return cell
    if _INCLUDED.fullmatch(cell.strip()):
        return 0.0
    currency = tender.results.project.economics.currency or _currency_of(book) or ""
    for sign in sorted((currency, *_SIGNS.get(currency.upper(), ())), key=len, reverse=True):
        cell = re.sub(re.escape(sign), "", cell, flags=re.IGNORECASE)
    cell = re.sub(r"(?i)\s*([.,/]-|ea\.?|each)\s*$", "", cell)
    if _may_mark_thousands(cell, book, r"\d{3}"):
        return None
    with suppress(ValueError):
        number, rest = split_number(cell, book.decimal_mark)
        return None if rest or "/" in cell else number
    return None


def _unit_prices(
    book: ReturnedWorkbook, tender: Tender, remarks: list[Phrase]
) -> tuple[dict[str, float], list[Finding]]:
    """Each is for the unit that this tender shows, though the workbook was issued in other units."""
    prices, blank, findings, rows = {}, [], [], _rows_of_items(book, tender)
    used = {row.line for row in rows.values()}
    for number, item in tender.items.items():
        if number not in rows and item.id == "air_vessel" and _prices_protection(book, tender, rows):
            prices[number] = 0.0
            remarks.append(phrase("evaluation.remark.with_surge", item=number))
        elif (row := rows.get(number)) is None or not row.text("unit_price"):
            blank.append(number)
        elif (price := _money(row.cells["unit_price"], book, tender)) is None or price < 0:
            name = phrase("evaluation.test.unit_price", item=number)
            findings.append(not_stated("prices", name, phrase("schedule.state"), row.text("unit_price")))
        else:
            prices[number] = price * item.kind.shown(item.kind.stored(1, tender.units), book.units)
            _note_changes(book, tender, number, row, price, remarks)
    for row in book.bill:
        is_added = row.line not in used and (not row.key or keys.item_of(row.key))
        if is_added and (sums := [row.text(column) for column in ("amount", "unit_price") if row.text(column)]):
            text = row.text("description") or row.text("item")
            remarks.append(phrase("evaluation.remark.added_item", line=str(row.line), text=text, price=sums[0]))
    if blank or not (findings or any(prices.values())):
        name = phrase("evaluation.test.price")
        key = "unpriced" if blank and len(blank) < len(tender.items) else "blank"
        reason = phrase(f"evaluation.reason.{key}", name=name, items=blank, count=len(blank))
        findings.append(Finding("prices", name, phrase("schedule.state"), None, "not_stated", reason))
    return prices, findings


def _prices_protection(book: ReturnedWorkbook, tender: Tender, rows: dict[str, KeyedRow]) -> bool:
    """Where an earlier version could not simulate the main, its item for surge held the protection too."""
    return any(_holds_protection(row, tender.items[number], book) for number, row in rows.items())


def _holds_protection(row: KeyedRow, item: Item, book: ReturnedWorkbook) -> bool:
    both = replace(item, description=phrase("bill.item.surge"))
    return item.id == "surge" and bool(book.wording) and _describes(row, both, book)


def _rows_of_items(book: ReturnedWorkbook, tender: Tender) -> dict[str, KeyedRow]:
    """By the item's number. An earlier issue of the workbook may have numbered the same item otherwise."""
    found: dict[str, KeyedRow] = {}
    for by_number, by_words in ((True, True), (False, True), (True, False)):
        for number, item in tender.items.items():
            taken = {row.line for row in found.values()}
            rows = (
                row
                for row in book.bill
                if row.line not in taken
                and (key := keys.item_of(row.key))
                and key[1] == item.clause
                and (key[0] == number or not by_number)
                and (
                    not by_words
                    or ((by_number or book.wording) and _describes(row, item, book))
                    or _holds_protection(row, item, book)
                )
            )
            if number not in found and (row := next(rows, None)):
                found[number] = row
    return found


def _describes(row: KeyedRow, item: Item, book: ReturnedWorkbook) -> bool:
    if book.wording is None:
        return True
    said = (words.say(item.description) for words in (book.wording, book.wording.in_general_words()))
    return row.text("description") in (" ".join(text.split()) for text in said)


def _note_changes(
    book: ReturnedWorkbook, tender: Tender, number: str, row: KeyedRow, price: float, remarks: list[Phrase]
) -> None:
    item, stations = tender.items[number], tender.results.project.project.stations
    if not _describes(row, item, book):
        remarks.append(phrase("evaluation.remark.description", item=number, text=row.text("description")))
    ours = item.kind.shown(item.kind.stored(item.total, tender.units), book.units)
    theirs, amount = (_money(row.cells[column], book, tender) for column in ("quantity", "amount"))
    # In other units, one station's length or volume was rounded up to another tenth.
    slack = 4 * stations if book.units != tender.units and item.kind is not Kind.COUNT else 1e-6
    if theirs is None or abs(theirs - ours) > slack:
        values = {"theirs": Kind.AMOUNT.maybe(theirs), "ours": Kind.AMOUNT.of(ours)}
        remarks.append(phrase("evaluation.remark.quantity", item=number, **values))
    # A formula that was never calculated is saved as nothing, or as 0.
    elif amount and not math.isclose(amount, theirs * price, abs_tol=0.011):
        values = {"theirs": Kind.PRICE.of(amount), "ours": Kind.PRICE.of(theirs * price)}
        remarks.append(phrase("evaluation.remark.amount", item=number, **values))


def _total(book: ReturnedWorkbook, tender: Tender, prices: dict[str, float], remarks: list[Phrase]) -> float:
    """From the unit prices and the tender's quantities. The workbook's own sums are only compared with it."""
    total = round(sum(round(prices[number] * item.total, 2) for number, item in tender.items.items()), 2)
    stated = next((_money(row.cells["amount"], book, tender) for row in book.bill if row.key == keys.TOTAL), None)
    if stated and abs(stated - total) > 0.01 * len(prices):
        remarks.append(phrase("evaluation.remark.total", theirs=Kind.PRICE.of(stated), ours=Kind.PRICE.of(total)))
    return total
