"""An EPANET model at the start of its run, as EPANET's own library reads and solves it. All is in SI."""

import re
import tempfile
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from epanet import toolkit

from reportgen.core.errors import InputError, Problem, complaint, input_error
from reportgen.core.units import FOOT, INCH, to_si
from reportgen.physics.hydraulics.curves import Point
from reportgen.readers.files import decode, read_bytes

# By EPANET's number for it: the unit that the project is written in, and so many of those in EPANET's own.
_FLOW_UNITS = [
    *(("cfs", 1), ("gpm", 1), ("mgd", 1), ("igpm", 1e6 / 1440), ("cfs", 43560 / 86400)),
    *(("L/s", 1), ("L/min", 1), ("MLD", 1), ("m3/h", 1), ("m3/d", 1), ("m3/s", 1)),
]
_LAWS = ("hazen_williams", "darcy_weisbach", "manning")
_LINKS = ("CV", "pipe", "pump", "PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV")
# EPANET states viscosity as a multiple of this.
UNIT_VISCOSITY = 1.1e-5 * FOOT**2
# These lines would have EPANET read or write a file of the model's choosing.
_NAMES_A_FILE = re.compile(r'(?im)^[ \t]*"?(HYDR\S*[ \t]+"?(USE|SAVE)|FILE\S*[ \t]|MAP\S*[ \t])')
# Among EPANET's own states of a link.
_REGULATING = 4


@dataclass(frozen=True)
class Node:
    id: str
    level: float
    head: float
    # Of a junction, with what its emitter gives and its pipes leak.
    demand: float
    has_emitter: bool
    has_leak: bool
    is_fixed: bool
    # The lowest and highest water of a tank.
    range: tuple[float, float] | None


@dataclass(frozen=True)
class Link:
    id: str
    kind: str
    start: str
    end: str
    flow: float
    is_closed: bool
    length: float = 0.0
    bore: float = 0.0
    roughness: float = 0.0
    minor_loss: float = 0.0
    # A head, a flow, a loss coefficient or a pump's share of its speed. None where a valve is fixed open or shut.
    setting: float | None = None
    is_regulating: bool = False
    # A pump with no curve has a constant power.
    curve: tuple[Point, ...] = ()
    efficiency: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Model:
    file: Path
    title: str
    flow_unit: str
    is_american: bool
    law: str
    viscosity: float
    specific_gravity: float
    efficiency: float
    nodes: dict[str, Node]
    links: dict[str, Link]
    # How many it has of each thing that acts only over time.
    timed: dict[str, int]
    is_pressure_driven: bool


def read_model(file: Path, switched_on: Collection[str] = ()) -> Model:
    """The pumps that are `switched_on` run at full speed, whatever their status, pattern and controls say."""
    with _opened(file) as project:
        try:
            _solve(project, switched_on)
        except Exception as error:
            raise input_error(file, complaint("import.unsolved", detail=str(error))) from None
        if toolkit.getstatistic(project, toolkit.RELATIVEERROR) > 1e-3:
            raise input_error(file, complaint("import.unbalanced"))
        return _Reader(project).model(file)


@contextmanager
def _opened(file: Path) -> Iterator[Any]:
    content = read_bytes(file)
    if content.startswith(b"\x06\t<EPANET") or file.suffix.lower() == ".net":
        raise input_error(file, complaint("import.net_file"))
    try:
        text = decode(content, file)
    except InputError:
        # EPANET's editor saves in the computer's own code page.
        text = content.decode("cp1252", "replace")
    lines = text.replace("\0", "").splitlines()
    if not any(line.strip().upper().startswith(("[JUNCTIONS", "[PIPES", "[PUMPS")) for line in lines):
        raise input_error(file, complaint("import.not_a_model"))
    with tempfile.TemporaryDirectory() as folder:
        copy, report = Path(folder, "model.inp"), Path(folder, "model.rpt")
        copy.write_text("\n".join(_without_files(lines)) + "\n", "utf-8")
        project = toolkit.createproject()
        try:
            try:
                toolkit.open(project, str(copy), str(report), "")
            except Exception as error:
                with suppress(Exception):
                    toolkit.close(project)
                raise InputError(_faults(file, lines, report.read_text("utf-8", "replace"), str(error))) from None
            yield project
        finally:
            toolkit.deleteproject(project)


def _without_files(lines: list[str]) -> Iterator[str]:
    section = ""
    for line in lines:
        section = line.strip().strip('"').upper() if line.strip().startswith(("[", '"[')) else section
        yield "" if section.startswith(("[OPT", "[REP")) and _NAMES_A_FILE.match(line) else line


def _faults(file: Path, lines: list[str], report: str, summary: str) -> list[Problem]:
    """EPANET's report gives each fault, and under it the line that holds it."""
    numbers = {" ".join(line.split()): number for number, line in reversed(list(enumerate(lines, 1))) if line.strip()}
    found = [
        Problem(
            str(file), numbers.get(" ".join(line.split())), "", complaint("import.unreadable", detail=fault.strip(" :"))
        )
        for fault, line in re.findall(r"(Error (?!200)\d+:.*)\n(?=(.*))", report)
    ]
    return found[:10] or [Problem(str(file), None, "", complaint("import.unreadable", detail=summary))]


def _solve(project: Any, switched_on: Collection[str]) -> None:
    links = {toolkit.getlinkindex(project, id) for id in switched_on}
    for control in range(toolkit.getcount(project, toolkit.CONTROLCOUNT), 0, -1):
        if toolkit.getcontrol(project, control)[1] in links:
            toolkit.deletecontrol(project, control)
    for link in links:
        for key, value in ((toolkit.LINKPATTERN, 0), (toolkit.INITSTATUS, 1), (toolkit.INITSETTING, 1)):
            toolkit.setlinkvalue(project, link, key, value)
    is_american = toolkit.getflowunits(project) < toolkit.LPS
    toolkit.setoption(project, toolkit.PRESS_UNITS, toolkit.FEET if is_american else toolkit.METERS)
    toolkit.setoption(project, toolkit.ACCURACY, 1e-5)
    toolkit.setoption(project, toolkit.TRIALS, 500)
    with warnings.catch_warnings():
        # It warns of any negative pressure, and of any pump that is off its curve.
        warnings.simplefilter("ignore")
        toolkit.openH(project)
        toolkit.initH(project, toolkit.NOSAVE)
        toolkit.runH(project)


class _Reader:
    def __init__(self, project: Any) -> None:
        self._project, units = project, toolkit.getflowunits(project)
        self._unit, count = _FLOW_UNITS[units]
        self._is_american, self._flow = units < toolkit.LPS, to_si(count, self._unit, "flow")
        self._length, self._bore = (FOOT, INCH) if self._is_american else (1.0, 1e-3)
        self._law = _LAWS[int(toolkit.getoption(project, toolkit.HEADLOSSFORM))]

    def model(self, file: Path) -> Model:
        project = self._project
        nodes = [self._node(index) for index in range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1)]
        links = [self._link(index, nodes) for index in range(1, toolkit.getcount(project, toolkit.LINKCOUNT) + 1)]
        counted = {"patterns": toolkit.PATCOUNT, "controls": toolkit.CONTROLCOUNT, "rules": toolkit.RULECOUNT}
        return Model(
            file=file,
            title=" ".join(toolkit.gettitle(project)[0].encode("utf-8", "ignore").decode().split()),
            flow_unit=self._unit,
            is_american=self._is_american,
            law=self._law,
            viscosity=UNIT_VISCOSITY * toolkit.getoption(project, toolkit.SP_VISCOS),
            specific_gravity=toolkit.getoption(project, toolkit.SP_GRAVITY),
            efficiency=toolkit.getoption(project, toolkit.GLOBALEFFIC) / 100,
            nodes={node.id: node for node in nodes},
            links={link.id: link for link in links},
            timed={name: toolkit.getcount(project, key) for name, key in counted.items()},
            is_pressure_driven=toolkit.getdemandmodel(project)[0] == toolkit.PDA,
        )

    def _node(self, index: int) -> Node:
        def value(key: int) -> float:
            return float(toolkit.getnodevalue(self._project, index, key))

        kind, level = toolkit.getnodetype(self._project, index), self._length * value(toolkit.ELEVATION)
        low, high = (level + self._length * value(key) for key in (toolkit.MINLEVEL, toolkit.MAXLEVEL))
        return Node(
            id=toolkit.getnodeid(self._project, index),
            level=level,
            head=self._length * value(toolkit.HEAD),
            demand=self._flow * value(toolkit.DEMAND) if kind == toolkit.JUNCTION else 0.0,
            has_emitter=kind == toolkit.JUNCTION and value(toolkit.EMITTER) > 0,
            has_leak=kind == toolkit.JUNCTION and value(toolkit.LEAKAGEFLOW) > 0,
            is_fixed=kind != toolkit.JUNCTION,
            range=(low, high) if kind == toolkit.TANK else None,
        )

    def _link(self, index: int, nodes: list[Node]) -> Link:
        def value(key: int) -> float:
            return float(toolkit.getlinkvalue(self._project, index, key))

        kind, status = _LINKS[toolkit.getlinktype(self._project, index)], value(toolkit.STATUS)
        start, end = (nodes[node - 1].id for node in toolkit.getlinknodes(self._project, index))
        ends = toolkit.getlinkid(self._project, index), kind, start, end, self._flow * value(toolkit.FLOW), not status
        if kind == "pump":
            curve = self._curve(int(value(toolkit.PUMP_HCURVE)), self._length)
            efficiency = self._curve(int(value(toolkit.PUMP_ECURVE)), 0.01)
            return Link(*ends, setting=value(toolkit.SETTING), curve=curve, efficiency=efficiency)
        # A roughness is in thousandths of a foot, or in millimetres.
        roughness = value(toolkit.ROUGHNESS) * (self._length / 1000 if self._law == "darcy_weisbach" else 1)
        scale = {"PRV": self._length, "PSV": self._length, "PBV": self._length, "FCV": self._flow}.get(kind, 1.0)
        # A valve whose status is fixed shows no setting.
        is_regulating = value(toolkit.PUMP_STATE) == _REGULATING
        is_set = kind not in ("pipe", "CV") and (is_regulating or value(toolkit.SETTING) > 0)
        return Link(
            *ends,
            length=self._length * value(toolkit.LENGTH),
            bore=self._bore * value(toolkit.DIAMETER),
            roughness=roughness,
            minor_loss=value(toolkit.MINORLOSS),
            setting=scale * value(toolkit.SETTING) if is_set else None,
            is_regulating=is_regulating,
        )

    def _curve(self, index: int, scale: float) -> tuple[Point, ...]:
        count = toolkit.getcurvelen(self._project, index) if index else 0
        points = (toolkit.getcurvevalue(self._project, index, at + 1) for at in range(count))
        return tuple((self._flow * flow, scale * value) for flow, value in points)
