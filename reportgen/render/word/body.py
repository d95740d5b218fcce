"""The page's blocks, in order, as Word's paragraphs and tables."""

from xml.etree.ElementTree import Element

from docx.document import Document
from docx.text.paragraph import Paragraph

from reportgen.render.word import styles
from reportgen.render.word.tables import add_table
from reportgen.render.word.text import Inline, add_field, add_text, begin_field, classes, field_mark, is_seen, text_of

_HEADINGS = {"h1": "Heading1", "h2": "Heading2", "h3": "Heading3", "h4": "Heading3", "h5": "Heading3", "h6": "Heading3"}
_BY_CLASS = {
    "clause": "Clause",
    "kind": "DocumentKind",
    "long": "LongTitle",
    "name": "Title",
    "strap": "Subtitle",
    "firm": "Firm",
    "address": "Address",
    "note": "Note",
    "notice": "Notice",
}
_INLINE = ("a", "b", "br", "code", "em", "i", "img", "small", "span", "strong", "sub", "sup", "u")


class Writer:
    def __init__(self, document: Document, page: Element) -> None:
        self._document, self._page = document, page
        self._inline = Inline(page, styles.text_width(document))
        self._starts_page = False

    def write(self) -> None:
        self._head_and_foot()
        for body in self._page.iter("body"):
            self._blocks(body)
        # python-docx numbers the pictures of each part apart, and Word wants no two alike.
        for number, picture in enumerate(self._document.element.xpath("//wp:docPr"), 1000):
            picture.set("id", str(number))

    def _head_and_foot(self) -> None:
        section = self._document.sections[0]
        section.different_first_page_header_footer = True
        head, foot = section.header.paragraphs[0], section.footer.paragraphs[0]
        for paragraph, ids in ((head, ("name", "title")), (foot, ("number", "page"))):
            for id in ids:
                if id == ids[1]:
                    paragraph.add_run().add_tab()
                for element in self._page.findall(f".//*[@id='running-{id}']"):
                    self._inline.content(paragraph, element)
        cover = section.first_page_header.paragraphs[0]
        cover._p.style = "Normal"
        for mark in self._page.findall(".//*[@class='draft']")[:1]:
            for paragraph in (cover, head.insert_paragraph_before()):
                paragraph._p.style = "DraftMark"
                self._inline.content(paragraph, mark)

    def _paragraph(self, style: str | None = None) -> Paragraph:
        paragraph = self._document.add_paragraph()
        paragraph._p.style = style
        if self._starts_page:
            paragraph.paragraph_format.page_break_before, self._starts_page = True, False
        return paragraph

    def _blocks(self, parent: Element) -> None:
        """Text that stands loose between blocks makes paragraphs of its own."""
        loose: Paragraph | None = None
        for part in (parent.text, *(each for child in parent for each in (child, child.tail))):
            if isinstance(part, Element) and part.tag not in _INLINE:
                loose = None
                self._block(part)
            elif isinstance(part, Element):
                loose = loose or self._paragraph("Figure" if parent.tag == "figure" else None)
                self._inline.element(loose, part)
            elif part and (loose or part.strip()):
                loose = loose or self._paragraph()
                add_text(loose, part)

    def _block(self, element: Element) -> None:
        if not is_seen(element) or {"running", "draft"} & set(kinds := classes(element)):
            return
        self._starts_page |= "new-page" in kinds
        if element.tag == "nav":
            self._contents(element)
        elif element.tag == "table":
            self._table(element)
        elif element.tag in ("ul", "ol"):
            self._list(element)
        elif element.tag in ("p", "figcaption", *_HEADINGS):
            self._text(element)
        else:
            self._blocks(element)
        self._starts_page |= "cover" in kinds

    def _text(self, element: Element) -> None:
        by_class = next((_BY_CLASS[kind] for kind in _BY_CLASS if kind in classes(element)), None)
        style = _HEADINGS.get(element.tag, by_class)
        # Word numbers these itself.
        is_counted = style in ("Heading1", "Heading2", "Clause")
        number = element.find("span[@class='number']") if is_counted else None
        if style == "Heading1" and number is not None and not text_of(number).isdecimal():
            style = "ScheduleHeading"
        paragraph = self._paragraph("Caption" if element.tag == "figcaption" else style)
        if is_counted and number is None:
            _number(paragraph, 0)
        if "keep-with-next" in classes(element):
            paragraph.paragraph_format.keep_with_next = True
        with self._inline.bookmarked(paragraph, element):
            self._inline.content(paragraph, element, without=number)

    def _table(self, table: Element) -> None:
        for caption in table.findall("caption"):
            paragraph = self._paragraph("Caption")
            paragraph.paragraph_format.keep_with_next = True
            self._inline.content(paragraph, caption)
        if self._starts_page:
            self._paragraph("AfterTable")
        add_table(self._document, self._inline, table)

    def _list(self, element: Element) -> None:
        list_id = styles.new_list(self._document) if element.tag == "ol" else styles.BULLETS
        for item in element.findall("li"):
            paragraph = self._paragraph("ListNumber" if element.tag == "ol" else "ListBullet")
            _number(paragraph, list_id)
            self._inline.content(paragraph, item)

    def _contents(self, contents: Element) -> None:
        for title in contents.findall("h1"):
            self._inline.content(self._paragraph("TOCHeading"), title)
        entries = list(contents.iter("a"))
        for entry in entries:
            paragraph = self._paragraph("TOC1" if "section" in classes(entry) else "TOC2")
            if entry is entries[0]:
                begin_field(paragraph, r'TOC \o "1-2" \h \z \u')
            # Until Word fills in the page numbers, each entry is a link alone.
            bookmark = self._inline.bookmark_of(entry.get("href", "").removeprefix("#"))
            add_field(paragraph, rf'HYPERLINK \l "{bookmark}"', "\u2003".join(entry.itertext()))
            if entry is entries[-1]:
                field_mark(paragraph, "end")


def _number(paragraph: Paragraph, list_id: int) -> None:
    """List 0 is no list."""
    paragraph._p.get_or_add_pPr()._insert_numPr(*styles.children(styles.numbered(list_id)))
