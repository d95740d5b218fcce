"""A tender as plain text, for the tests to read."""

import base64
import html
import io
import re
from unittest import mock

from PIL import Image

from reportgen.render.clause_list import plain_text
from reportgen.render.html import pages as html_module
from reportgen.tender.issue import issue


def png(colour="red", size=(30, 10)):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, "PNG")
    return file.getvalue()


_BLANK = "data:image/png;base64," + base64.b64encode(png()).decode()
# Figures take most of the time, and most tests read only words.
undrawn = mock.patch.object(html_module, "draw", lambda *_: _BLANK)


def text_of(page):
    return html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", page, flags=re.DOTALL))


def clauses(results):
    found = issue(results)
    listed = [clause for sections in found.parts.values() for section in sections.values() for clause in section]
    return {each.id: plain_text(each, found, results.wording).replace("\u00a0", " ") for each in listed}


def bill(results):
    items = issue(results).items.values()
    return {results.wording.say(item.description).replace("\u00a0", " "): item.total for item in items}
