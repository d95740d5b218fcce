"""The tender specification for Word, made from the same page as the PDF so that the two cannot differ."""

import docx
import tinyhtml5

from reportgen.render.html.pages import tender_for_word
from reportgen.render.word.body import Writer
from reportgen.render.word.package import saved
from reportgen.render.word.styles import set_styles
from reportgen.tender.issue import Tender


def render_docx(tender: Tender) -> bytes:
    """tender-specification.docx. Raises InputError for a fault in the project's own templates."""
    identity, words = tender.results.project.project, tender.results.wording
    page = tinyhtml5.parse(tender_for_word(tender), namespace_html_elements=False)
    document = docx.Document()
    set_styles(document, identity, words("common.schedule", letter="%1"))
    Writer(document, page).write()
    return saved(document, page.findtext("head/title") or "", identity.prepared_by or "")
