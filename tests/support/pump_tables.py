"""Made-up pump files, and what was read of them in the units that they are written in."""

import io
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest

from reportgen import InputError
from reportgen.catalog.pumps.curves import read_pump_catalog
from reportgen.core.wording import Wording
from reportgen.render.catalog import published

FLOWS = (0, 18, 36, 54)
HIGH = list(zip(FLOWS, (40, 38.5, 33, 24), strict=True))
LOW = list(zip(FLOWS, (30, 28.5, 23, 14), strict=True))
EFFICIENCY = list(zip(FLOWS, (0, 0.5, 0.7, 0.6), strict=True))


def read(content, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pump.csv")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_pump_catalog(path, **options)


def shown(content, **options):
    return published(read(content, **options), Wording("en", "si"))


def refusal(content, **options):
    with pytest.raises(InputError) as error:
        read(content, **options)
    return str(error.value)


def points(curve):
    return [(round(flow * 3600, 3), round(value, 3)) for flow, value in curve.points] if curve else None


def heads(content, **options):
    """By model, speed and impeller in mm, as far as each is known."""
    found = {}
    for curve in read(content, **options).curves:
        name = (curve.model, curve.speed, curve.impeller and round(curve.impeller * 1000, 1))
        found[" ".join(part if isinstance(part, str) else f"{part:g}" for part in name if part)] = points(
            curve.stated_head or curve.head
        )
    return found


def cells(text):
    def typed(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    return [[typed(cell) for cell in line.split(",")] for line in text.splitlines()]


def turned(text):
    rows = [line.split(",") for line in text.splitlines()]
    width = max(map(len, rows))
    return "".join(",".join(row[at] if at < len(row) else "" for row in rows) + "\n" for at in range(width))


def xlsx(sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in cells(text):
            sheet.append(row)
        for span in merged:
            sheet.merge_cells(span)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(text):
    def cell(value):
        if isinstance(value, float):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        return f'<table:table-cell office:value-type="string"><text:p>{escape(value or "")}</text:p></table:table-cell>'

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in cells(text))
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    table = f'<table:table table:name="S">{rows}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return file.getvalue()


def workbook(*sheets):
    book = openpyxl.Workbook()
    for at, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{at}")
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


ROWS = "0,40,0\n18,38.5,50\n36,33,70\n54,24,60\n"
PLAIN = "flow (m3/h),head (m),efficiency (%)\n" + ROWS
THAI = "อัตราการไหล (ลบ.ม./ชม.),เฮด (ม.),ประสิทธิภาพ (%)\n" + ROWS
BROCHURE = (
    "Model,kW,HP,Q (m3/h),0,18,36,54\n,,,Q (l/min),0,300,600,900\n"
    "A,5.5,7.5,H (m),40,38.5,33,24\nB,4,5.5,,30,28.5,23,14\n"
)
A, B = "0,40\n18,38.5\n36,33\n54,24\n", "0,30\n18,28.5\n36,23\n54,14\n"
LONG = "model,Q (m3/h),H (m)\n" + "".join(
    f"{name},{row}\n" for name, rows in (("A", A), ("B", B)) for row in rows.split()
)
