"""The page, the styles and the numbering: document.css and print.css as Word has them."""

from typing import Any
from xml.sax.saxutils import quoteattr

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from reportgen.project.sections.identity import Identity

FONT = "FiraGO"
CLAUSES, SCHEDULES, BULLETS = 1, 2, 3
_PAPER_MM = {"A4": (210, 297), "Letter": (215.9, 279.4)}
_INK, _GREY, _RULE = "1C1C1C", "5C5C5C", "C9CED3"
_KEEP = "<w:keepNext/><w:keepLines/>"


def children(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:root {nsdecls('w', 'r')}>{xml}</w:root>"))


def fill(element: Any, xml: str) -> None:
    element[:] = children(xml)


def text_width(document: Document) -> int:
    """In twentieths of a point, as are all lengths here."""
    page = document.sections[0]
    assert page.page_width and page.left_margin and page.right_margin
    return int(page.page_width.twips - page.left_margin.twips - page.right_margin.twips)


def set_styles(document: Document, identity: Identity, schedule_label: str) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = map(Mm, _PAPER_MM[identity.paper])
    page.top_margin, page.right_margin, page.bottom_margin, page.left_margin = map(Mm, (22, 18, 20, 20))
    page.header_distance = page.footer_distance = Mm(10)
    accent, tint = identity.colours.accent[1:].upper(), identity.colours.background[1:].upper()
    # Word keeps Thai apart as a complex script, with a font, a size, a weight and a language of its own.
    language = "en-GB" if identity.language in ("en", "th") else identity.language
    defaults = f"""<w:docDefaults><w:rPrDefault><w:rPr>
    <w:rFonts w:ascii="{FONT}" w:hAnsi="{FONT}" w:eastAsia="{FONT}" w:cs="{FONT}"/>{_type(9.5, _INK)}
    <w:lang w:val="{language}" w:bidi="th-TH"/></w:rPr></w:rPrDefault></w:docDefaults>"""
    styles = _text_styles(accent, tint) + _page_styles(accent, text_width(document)) + _table_styles()
    fill(document.styles.element, defaults + "".join(styles))
    fill(document.part.numbering_part.element, _numbering(accent, schedule_label))


def _type(size: float | None = None, colour: str = "", bold: bool = False) -> str:
    return (
        ("<w:b/><w:bCs/>" if bold else "")
        + (f'<w:color w:val="{colour}"/>' if colour else "")
        + (f'<w:sz w:val="{2 * size:.0f}"/><w:szCs w:val="{2 * size:.0f}"/>' if size else "")
    )


def _space(before: int, after: int, line: int = 250) -> str:
    return f'<w:spacing w:before="{before}" w:after="{after}" w:line="{line}" w:lineRule="auto"/>'


def _lines(sides: str, eighths: int, colour: str, gap: int = 0) -> str:
    return "".join(
        f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{gap}" w:color="{colour}"/>' for side in sides.split()
    )


def _border(sides: str, eighths: int, colour: str, gap: int = 2) -> str:
    return f"<w:pBdr>{_lines(sides, eighths, colour, gap)}</w:pBdr>"


def numbered(list_id: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>'


def _style(name: str, paragraph: str, run: str = "", base: str = "Normal", following: str = "") -> str:
    """Word's own styles have names in lower case, and ids that are not."""
    links = f'<w:basedOn w:val="{base}"/>' + (f'<w:next w:val="{following}"/>' if following else "")
    id = name.title().replace(" ", "").replace("Toc", "TOC")
    return f"""<w:style w:type="paragraph" w:styleId="{id}"><w:name w:val="{name}"/>{links}<w:qFormat/>
    <w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr></w:style>"""


def _text_styles(accent: str, tint: str) -> list[str]:
    def level(number: int) -> str:
        return f'<w:outlineLvl w:val="{number}"/>'

    rule, shade = _border("bottom", 8, accent), f'<w:shd w:val="clear" w:color="auto" w:fill="{tint}"/>'
    cell = _space(30, 30, 240)
    heading_1 = _KEEP + numbered(CLAUSES) + rule + _space(400, 140) + level(0)
    heading_2 = _KEEP + numbered(CLAUSES, 1) + _space(260, 90) + level(1)
    return [
        f"""<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>
        <w:pPr><w:widowControl/>{_space(0, 110)}</w:pPr></w:style>""",
        _style("heading 1", heading_1, _type(14, accent, True), following="Heading2"),
        _style("heading 2", heading_2, _type(11, accent, True), following="Clause"),
        _style("heading 3", _KEEP + _space(200, 80) + level(2), _type(None, accent, True), following="Normal"),
        _style("Schedule Heading", numbered(SCHEDULES) + level(0), base="Heading1", following="Normal"),
        _style("Clause", "<w:keepLines/>" + numbered(CLAUSES, 2) + _space(0, 90)),
        _style("List Bullet", numbered(BULLETS) + _space(0, 60)),
        _style("List Number", _space(0, 60)),
        _style("Note", "", _type(8.5, _GREY)),
        _style("Notice", _border("left", 20, accent, 6) + shade),
        _style("caption", "<w:keepLines/>" + _space(140, 80), _type(8.5)),
        _style("Figure", "<w:keepNext/>" + _space(140, 0, 240)),
        _style("Table Text", cell, _type(8.5)),
        _style("Table Small", "", _type(7.5), base="TableText"),
        _style("Table Label", "", _type(8.5, _GREY), base="TableText"),
        _style("Table Group", "<w:keepNext/>" + shade, _type(bold=True), base="TableText"),
        _style("After Table", _space(0, 0, 240), _type(5)),
        f"""<w:style w:type="character" w:styleId="Reference"><w:name w:val="Reference"/>
        <w:rPr>{_type(None, accent)}</w:rPr></w:style>""",
    ]


def _page_styles(accent: str, width: int) -> list[str]:
    def tabs(left: int = 0, leader: str = "none") -> str:
        first = f'<w:tab w:val="left" w:pos="{left}"/>' if left else ""
        return f'<w:tabs>{first}<w:tab w:val="right" w:leader="{leader}" w:pos="{width}"/></w:tabs>'

    frame = _border("top left bottom right", 10, _INK, 1)
    return [
        _style("Firm", _space(0, 0), _type(11, bold=True)),
        _style("Address", _space(0, 0), _type(None, _GREY)),
        _style("Document Kind", _border("top", 40, accent, 18) + _space(1300, 160), _type(15, accent, True)),
        _style("Title", _space(0, 280, 240), _type(26, bold=True)),
        _style("Long Title", "", _type(17), base="Title"),
        _style("Subtitle", _space(0, 3000), _type(12, _GREY)),
        _style("TOC Heading", _KEEP + _border("bottom", 8, accent) + _space(0, 140), _type(14, accent, True)),
        _style("toc 1", tabs(0, "dot") + _space(70, 0), _type(bold=True)),
        _style("toc 2", tabs(0, "dot") + _space(0, 0) + '<w:ind w:left="340"/>'),
        _style("header", _border("bottom", 3, _RULE) + tabs() + _space(0, 160, 240), _type(8, _GREY)),
        _style("footer", tabs() + _space(0, 0, 240), _type(8, _GREY)),
        _style("Draft Mark", frame + _space(0, 80, 240) + '<w:jc w:val="center"/>', _type(8.5, bold=True)),
    ]


def _table_styles() -> list[str]:
    def style(name: str, borders: str, heading: str = "") -> str:
        return f"""<w:style w:type="table" w:styleId="{name.replace(" ", "")}"><w:name w:val="{name}"/>
        <w:tblPr><w:tblBorders>{borders}</w:tblBorders>
        <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar></w:tblPr>
        {heading}</w:style>"""

    heading = f"""<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>{_lines("top", 8, _INK)}
    {_lines("bottom", 4, _INK)}</w:tcBorders></w:tcPr></w:tblStylePr>"""
    return [
        style("Data Table", _lines("bottom insideH", 3, _RULE), heading),
        style("Form Table", _lines("top left bottom right insideH insideV", 4, _GREY)),
        style("Signing Table", _lines("insideH", 4, _GREY)),
    ]


def list_level(
    at: int, form: str, text: str, indent: int, style: str = "", run: str = "", is_spaced: bool = False
) -> str:
    link = (f'<w:pStyle w:val="{style}"/>' if style else "") + ('<w:suff w:val="space"/>' if is_spaced else "")
    return f"""<w:lvl w:ilvl="{at}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>{link}
    <w:lvlText w:val={quoteattr(text)}/><w:lvlJc w:val="left"/>
    <w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr><w:rPr>{run}</w:rPr></w:lvl>"""


def _numbering(accent: str, schedule_label: str) -> str:
    lists = {
        CLAUSES: list_level(0, "decimal", "%1", 794, "Heading1")
        + list_level(1, "decimal", "%1.%2", 794, "Heading2")
        + list_level(2, "decimal", "%1.%2.%3", 794, "Clause", _type(None, accent, True)),
        SCHEDULES: list_level(0, "upperLetter", f"{schedule_label}\u2002", 0, "ScheduleHeading", is_spaced=True),
        BULLETS: list_level(0, "bullet", "•", 284, "ListBullet"),
    }
    kind = '<w:multiLevelType w:val="multilevel"/>'
    return "".join(
        [f'<w:abstractNum w:abstractNumId="{id}">{kind}{levels}</w:abstractNum>' for id, levels in lists.items()]
        + [f'<w:num w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>' for id in lists]
    )


def new_list(document: Document) -> int:
    """The id of a numbered list that starts at 1."""
    numbering = document.part.numbering_part.element
    id = len(numbering) // 2 + 1
    abstract = f'<w:abstractNum w:abstractNumId="{id}">{list_level(0, "decimal", "%1.", 340)}</w:abstractNum>'
    definition, use = children(f'{abstract}<w:num w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>')
    numbering.insert(id - 1, definition)
    numbering.append(use)
    return id
