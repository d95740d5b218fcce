"""A PDF repeats without any change to the process that makes it."""

import gc
import os
import time

import fontTools.ttLib.tables._h_e_a_d as head_table
import weasyprint

from reportgen.render.fonts import font_faces
from reportgen.render.pdf.printing import render_pdf

PAGE = f'<html lang="en"><style>{font_faces("")} p {{font-family: Report}}</style><body><p>Pump</p></body></html>'


def test_the_bytes_do_not_follow_the_clock(monkeypatch):
    first, stamped = render_pdf(PAGE), []
    monkeypatch.setattr(head_table, "timestampNow", lambda: stamped.append(1) or int(time.time()) + 2**31)
    assert render_pdf(PAGE) == first
    assert stamped


def test_the_collector_and_the_environment_are_left_alone_throughout(monkeypatch):
    def process():
        return gc.isenabled(), gc.get_threshold(), dict(os.environ)

    before, during, write_pdf = process(), [], weasyprint.HTML.write_pdf
    monkeypatch.setattr(weasyprint.HTML, "write_pdf", lambda *a, **k: during.append(process()) or write_pdf(*a, **k))
    render_pdf(PAGE)
    assert during == [before] == [process()]
