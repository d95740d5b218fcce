"""Made-up bidders: tables of offers, and workbooks filled in from what they show."""

import csv
import io
import json
import re
import tempfile
from pathlib import Path

import openpyxl
from stations import SOUND, SPLIT_CASE, changed

import reportgen
from reportgen.jobs.offers import evaluate_offers
from reportgen.render.excel.workbook import render_xlsx
from reportgen.tender.issue import issue

# Flow in m³/h, head in m, efficiency in % and NPSHr in m, of the sound station's own pump.
POINTS = [tuple(map(float, row[3:])) for row in list(csv.reader(SPLIT_CASE.read_text().splitlines()))[1:]]
HEADINGS = ["bidder", "price", "model", "speed (rpm)", "flow (m3/h)", "head (m)", "efficiency (%)", "npshr (m)"]


def curve(flow=1, head=1, efficiency=1, npshr=1, points=POINTS):
    factors = (flow, head, efficiency, npshr)
    return [tuple(by and value and value * by for value, by in zip(point, factors, strict=True)) for point in points]


def offer(bidder, price=10_000, points=POINTS, speed=1470, more=()):
    return [[bidder, price, "P1", speed, *point, *more] for point in points]


def table(*offers, more=()):
    file = io.StringIO()
    csv.writer(file).writerows([[*HEADINGS, *more], *(row for rows in offers for row in rows)])
    return file.getvalue()


def evaluation(project_file, files):
    """`files` are written into one folder of offers."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            path = Path(folder, name)
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return evaluate_offers(project_file, [Path(folder)])


def by_bidder(found):
    offers = found.published()["offers"]
    for each in offers:
        each["text"] = " ".join(each["reasons"] + each["remarks"]).replace("\u00a0", " ")
    return {each["bidder"]: each for each in offers}


def shaded(row):
    return [cell for cell in row if cell.fill.fgColor.rgb == "FFFFFBE6"]


class Bid:
    """It finds its way by the shaded cells and the words beside them, and never by the hidden keys."""

    def __init__(self, results, bidder, unit_price=100, points=POINTS, speed=1470):
        self.book, self.words = openpyxl.load_workbook(io.BytesIO(render_xlsx(issue(results)))), results.wording
        self.bill, self.data, self.curve = self.book.worksheets
        name, *self.prices = [cells[0] for row in self.bill.iter_rows() if (cells := shaded(row))]
        name.value = bidder
        for cell in self.prices:
            cell.value = unit_price
        self.answers = {row[1].value: cells[0] for row in self.data.iter_rows() if (cells := shaded(row))}
        for cell in self.answers.values():
            cell.value = _as_required(cell)
        flow, head = (1, 1) if results.project.project.units == "si" else (4.402868, 3.28084)
        self.answer(speed=speed, shut_off_head=points[0][1] * head, pump_make="Maker P1", region=100)
        if "poles" in self and not results.project.motors.poles:
            self.answer(poles=results.motor.poles or 4)
        rows = [cells[0].row for row in self.curve.iter_rows() if (cells := shaded(row))]
        self.first_point = rows[0]
        if len(points) > len(rows):
            self.curve.merged_cells = type(self.curve.merged_cells)()
            self.curve.insert_rows(rows[-1], len(points) - len(rows))
        for row, point in enumerate(curve(flow, head, 1, head, points), rows[0]):
            for column, value in enumerate(point, 2):
                self.curve.cell(row, column, value)

    def __contains__(self, name):
        return self.words(f"schedule.{name}") in self.answers

    def cell(self, name):
        return self.answers[self.words(f"schedule.{name}")]

    def answer(self, **answers):
        for name, value in answers.items():
            self.cell(name).value = value
        return self

    def saved(self):
        """As openpyxl saves it: with no values for the formulas."""
        file = io.BytesIO()
        self.book.save(file)
        return file.getvalue()


def _as_required(cell):
    required, unit = cell.offset(column=-1).value, cell.offset(column=1).value
    if cell.number_format == "@":
        grade = re.search(r"IP\d\d|IE\d|PN \d+|\d+\spsi|\bF\b|^\d[BEU]$|NEMA \d+", required)
        return grade[0] if grade else "See the catalogue"
    figure = re.search(rf"([\d,.]+)\u00a0{unit}" if unit else r"(\d[\d,.]*)", required)
    return float(figure[1].replace(",", "")) if figure else 50


def station(folder, changes=None, base=SOUND):
    """The sound station's file and its results."""
    path = folder / "station.yaml"
    path.write_text(json.dumps(changed(changes, base)))
    return path, reportgen.calculate(reportgen.load(path))


def clause(results, id):
    return f"Clause {issue(results).numbers[id]}. "
