"""An HTML table as a Word table, with its heading repeated on each page."""

from xml.etree.ElementTree import Element

from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm, Twips
from docx.table import _Cell

from reportgen.core.formatting import letter_count
from reportgen.render.word.styles import children, text_width
from reportgen.render.word.text import PLAIN, Inline, classes, text_of

_STYLES = {"signatures": "FormTable", "form": "FormTable", "sign-off": "SigningTable"}
_ROW_HEIGHTS_MM = {"signatures": 9, "form": 9, "bill": 5.5, "answers": 5.5, "readings": 6}
_BLANK_WIDTHS_MM = {"answers": 42, "bill": 20, "readings": 20}
_RULED = '<w:tcBorders><w:left w:val="single" w:sz="3" w:space="0" w:color="C9CED3"/></w:tcBorders>'
# In twentieths of a point: a letter of table text, and a cell's margins.
_LETTER, _MARGINS = 98, 170


def add_table(document: Document, inline: Inline, source: Element) -> None:
    kinds, headings = classes(source), source.findall("thead/tr")
    rows = [row for row in (*headings, *source.findall("tbody/tr"), *source.findall("tfoot/tr")) if _cells(row)]
    if not rows:
        return
    widths = _widths(rows, kinds, text_width(document))
    table = document.add_table(0, len(widths))
    table._tbl.tblStyle_val = next((_STYLES[kind] for kind in kinds if kind in _STYLES), "DataTable")
    table.autofit = False
    (look,) = table._tbl.tblPr.xpath("w:tblLook")
    table._tbl.tblPr.replace(look, *children('<w:tblLook w:val="0420"/>' if headings else '<w:tblLook w:val="0400"/>'))
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Twips(width)
    if "sign-off" in kinds:
        # Room to sign in, above the line.
        room = table.add_row()
        room.height = Mm(12)
        for cell in room.cells:
            cell.paragraphs[0].paragraph_format.keep_with_next = True

    is_signed = "bill" in kinds or "answers" in kinds
    for each in rows:
        row, is_heading = table.add_row(), each in headings
        row._tr.get_or_add_trPr().extend(children("<w:cantSplit/>" + "<w:tblHeader/>" * is_heading))
        if not is_heading and "group" not in classes(each):
            row.height = next((Mm(_ROW_HEIGHTS_MM[kind]) for kind in kinds if kind in _ROW_HEIGHTS_MM), None)
        is_kept = is_heading or "keep-with-next" in classes(each) or (is_signed if each is rows[-1] else len(rows) <= 7)
        cells, at = row.cells, 0
        for content in _cells(each):
            span = _span(content)
            cell = cells[at] if span == 1 else cells[at].merge(cells[at + span - 1])
            at += span
            _fill(cell, inline, content, kinds + classes(each), is_heading)
            if is_kept:
                cell.paragraphs[0].paragraph_format.keep_with_next = True
    gap = document.add_paragraph()
    gap._p.style = "AfterTable"
    gap.paragraph_format.keep_with_next = is_signed or None


def _fill(cell: _Cell, inline: Inline, content: Element, kinds: list[str], is_heading: bool) -> None:
    paragraph = cell.paragraphs[0]
    is_row_heading = content.tag == "th" and ("facts" in kinds or "signatures" in kinds)
    is_label = is_row_heading or "form" in kinds or "sign-off" in kinds
    style = "TableLabel" if is_label else "TableSmall" if "dense" in kinds else "TableText"
    paragraph._p.style = "TableGroup" if "group" in kinds else style
    if "right" in classes(content):
        paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if "blank" in classes(content):
        cell._tc.get_or_add_tcPr().extend(children(_RULED))
    if is_heading or "signatures" in kinds:
        cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM if is_heading else WD_CELL_VERTICAL_ALIGNMENT.CENTER
    is_bold = "total" in kinds or (content.tag == "th" and not is_label)
    inline.content(paragraph, content, frozenset({"bold"}) if is_bold else PLAIN)


def _cells(row: Element) -> list[Element]:
    return [cell for cell in row if cell.tag in ("td", "th")]


def _span(cell: Element) -> int:
    span = cell.get("colspan", "1")
    return min(max(int(span), 1), 63) if span.isdecimal() else 1


def _widths(rows: list[Element], kinds: list[str], total: int) -> list[int]:
    """As a browser shares them: each column gets its longest word, and what is left goes where lines would wrap."""
    count = max(sum(map(_span, _cells(row))) for row in rows)
    if any(kind in _STYLES for kind in kinds):
        return [total // count] * count
    if "facts" in kinds and count == 2:
        return [total // 4, total - total // 4]
    letter = _LETTER * (0.88 if "dense" in kinds else 1)
    blank = Mm(next((_BLANK_WIDTHS_MM[kind] for kind in kinds if kind in _BLANK_WIDTHS_MM), 24)).twips

    def width(text: str) -> float:
        return _MARGINS + letter * letter_count(text)

    least, most = [float(_MARGINS)] * count, [float(_MARGINS)] * count
    for cells in (cells for row in rows if len(cells := _cells(row)) == count):
        for at, cell in enumerate(cells):
            lines = [text_of(cell)] if cell.tag == "td" else list(cell.itertext()) or [""]
            whole = blank if "blank" in classes(cell) else max(map(width, lines))
            # Thai has no spaces, and still wraps.
            word = max(width(word[:14]) for line in lines for word in line.split(" "))
            is_unbroken = "blank" in classes(cell) or (cell.tag == "td" and {"short", "right"} & set(classes(cell)))
            least[at], most[at] = max(least[at], whole if is_unbroken else word), max(most[at], whole)
    if sum(least) >= total or sum(most) <= total:
        shares = least if sum(least) >= total else most
        return [int(share * total / sum(shares)) for share in shares]
    stretch = (total - sum(least)) / (sum(most) - sum(least))
    return [int(low + stretch * (high - low)) for low, high in zip(least, most, strict=True)]
