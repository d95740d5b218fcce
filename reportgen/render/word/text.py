"""What stands inside a paragraph: runs of text, fields, bookmarks and pictures."""

import base64
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element

from docx.shared import Mm, Twips
from docx.text.paragraph import Paragraph
from PIL import Image

from reportgen.core.errors import InputError
from reportgen.project.identity_files import as_png
from reportgen.render.word.styles import children

Marks = frozenset[str]
PLAIN: Marks = frozenset()

_THAI = re.compile(r"([\u0e00-\u0e7f]+(?: +[\u0e00-\u0e7f]+)*)")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MARKS = {"b": "bold", "strong": "bold", "i": "italic", "em": "italic", "u": "underline", "sub": "sub", "sup": "sup"}
_PAGE_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}
_UNSEEN = ("style", "script", "template", "svg")


def classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def is_seen(element: Element) -> bool:
    """A comment's tag is not a str."""
    return isinstance(element.tag, str) and element.tag.rpartition("}")[2] not in _UNSEEN


def text_of(element: Element) -> str:
    return re.sub(r"[ \t\n]+", " ", "".join(element.itertext())).strip(" ")


def add_text(paragraph: Paragraph, text: str | None, marks: Marks = PLAIN) -> None:
    text = re.sub(r"[ \t\r\n]+", " ", _NOT_IN_XML.sub("", text or ""))
    if text.startswith(" ") and paragraph.text[-1:] in ("", " ", "\n", "\t"):
        text = text[1:]
    for at, piece in enumerate(_THAI.split(text)):
        if not piece:
            continue
        run = paragraph.add_run(piece)
        if "reference" in marks:
            run._r.style = "Reference"
        if "bold" in marks:
            run.font.bold = run.font.cs_bold = True
        if "italic" in marks:
            run.font.italic = run.font.cs_italic = True
        if "underline" in marks:
            run.font.underline = True
        if "sub" in marks:
            run.font.subscript = True
        if "sup" in marks:
            run.font.superscript = True
        if at % 2:
            # Word breaks Thai between its words only in a run that is marked as Thai.
            run.font.complex_script = True
            run._r.get_or_add_rPr().extend(children('<w:lang w:bidi="th-TH"/>'))


def field_mark(paragraph: Paragraph, kind: str) -> None:
    paragraph.add_run()._r.extend(children(f'<w:fldChar w:fldCharType="{kind}"/>'))


def begin_field(paragraph: Paragraph, instruction: str) -> None:
    field_mark(paragraph, "begin")
    paragraph.add_run()._r.extend(children(f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>'))
    field_mark(paragraph, "separate")


def add_field(paragraph: Paragraph, instruction: str, shown: str, marks: Marks = PLAIN) -> None:
    begin_field(paragraph, instruction)
    add_text(paragraph, shown, marks)
    field_mark(paragraph, "end")


class Inline:
    """Writes an element's content into a paragraph. A link becomes a field, which Word keeps right through edits."""

    def __init__(self, page: Element, width: int) -> None:
        self._width = width
        self._targets = {id: element for element in page.iter() if is_seen(element) and (id := element.get("id"))}
        self._numbers = {id: number for number, id in enumerate(self._targets, 1)}
        self._last_in_series: dict[str, int] = {}

    def bookmark_of(self, id: str) -> str | None:
        return f"_Ref{self._numbers[id]:09}" if id in self._numbers else None

    @contextmanager
    def bookmarked(self, paragraph: Paragraph, element: Element) -> Iterator[None]:
        id = element.get("id", "")
        if self._targets.get(id) is not element:
            yield
            return
        number = self._numbers[id]
        paragraph._p.extend(children(f'<w:bookmarkStart w:id="{number}" w:name="{self.bookmark_of(id)}"/>'))
        yield
        paragraph._p.extend(children(f'<w:bookmarkEnd w:id="{number}"/>'))

    def content(
        self, paragraph: Paragraph, element: Element, marks: Marks = PLAIN, without: Element | None = None
    ) -> None:
        add_text(paragraph, element.text, marks)
        for child in element:
            if child is not without:
                self.element(paragraph, child, marks)
            add_text(paragraph, child.tail, marks)

    def element(self, paragraph: Paragraph, element: Element, marks: Marks = PLAIN) -> None:
        if not is_seen(element):
            return
        kinds, target = classes(element), element.get("href", "").removeprefix("#")
        marks |= {_MARKS[element.tag]} if element.tag in _MARKS else set()
        if element.tag == "br" or (paragraph.text.strip() and ("unit" in kinds or element.tag in ("p", "div", "li"))):
            paragraph.add_run().add_break()
        if element.tag == "img":
            self._picture(paragraph, element)
        elif element.tag == "a" and target in self._targets:
            self._reference(paragraph, target, text_of(element), marks | {"reference"})
        elif element.get("id", "").startswith(("table-", "figure-")):
            self._caption_label(paragraph, element, marks | {"reference"})
        elif page := next((_PAGE_FIELDS[kind] for kind in kinds if kind in _PAGE_FIELDS), None):
            add_field(paragraph, page, "1", marks)
        elif "fraction" in kinds:
            for opening, part in zip(("(", ")/("), element, strict=False):
                add_text(paragraph, opening, marks)
                self.content(paragraph, part, marks)
            add_text(paragraph, ")", marks)
        else:
            self.content(paragraph, element, marks - {"bold"} if "unit" in kinds else marks)

    def _reference(self, paragraph: Paragraph, target: str, shown: str, marks: Marks) -> None:
        bookmark = self.bookmark_of(target)
        if "clause" in classes(self._targets[target]) and re.fullmatch(r"[\d.]+", shown):
            add_field(paragraph, rf"REF {bookmark} \r \h \* MERGEFORMAT", shown, marks)
        elif shown == text_of(self._targets[target]):
            add_field(paragraph, rf"REF {bookmark} \h \* MERGEFORMAT", shown, marks)
        else:
            add_text(paragraph, shown, marks)

    def _caption_label(self, paragraph: Paragraph, label: Element, marks: Marks) -> None:
        series = label.attrib["id"].partition("-")[0].title()
        with self.bookmarked(paragraph, label):
            if parts := re.fullmatch(r"(.*\.)(\d+)(\D*)", text_of(label)):
                follows = int(parts[2]) == self._last_in_series.get(series, 0) + 1
                self._last_in_series[series] = int(parts[2])
                add_text(paragraph, parts[1], marks)
                restart = "" if follows else rf" \r {parts[2]}"
                add_field(paragraph, rf"SEQ {series} \* ARABIC{restart}", parts[2], marks)
                add_text(paragraph, parts[3], marks)
            else:
                self.content(paragraph, label, marks)

    def _picture(self, paragraph: Paragraph, image: Element) -> None:
        content = _raster(image.get("src", ""))
        if content is None:
            add_text(paragraph, image.get("alt"))
            return
        across, down = Image.open(io.BytesIO(content)).size
        box = {"Figure": (Twips(self._width), Mm(200)), "Header": (Mm(30), Mm(5))}.get(paragraph._p.style or "")
        if box is None:
            # At a screen's 96 dots an inch, as in the HTML.
            dots = int(width) if (width := image.get("width", "")).isdecimal() else across
            natural = min(Twips(self._width), Mm(dots * 25.4 / 96))
            box = (Mm(70), Mm(18)) if "logo" in classes(image) else (natural, Mm(200))
        shape = paragraph.add_run().add_picture(io.BytesIO(content), width=min(box[0], box[1] * across // down))
        shape._inline.attrib.update({"distL": "0", "distR": "0"})
        shape._inline.docPr.set("descr", _NOT_IN_XML.sub("", image.get("alt", "")))
        if paragraph._p.style == "Header":
            paragraph.add_run("\u2003")


def _raster(uri: str) -> bytes | None:
    """Only a picture that the page holds is read, and never one that it names."""
    found = re.fullmatch(r"data:image/(png|jpeg|gif|svg\+xml);base64,([\w+/=\s]+)", uri)
    if not found:
        return None
    try:
        content = base64.b64decode(found[2])
        if found[1] == "svg+xml":
            return as_png(content)
        Image.open(io.BytesIO(content)).verify()
    except (ValueError, OSError, InputError):
        return None
    return content
