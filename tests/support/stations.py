"""A sound station that the tests change one key at a time."""

import copy
import json
import tempfile
from pathlib import Path

import pytest
from ruamel.yaml import YAML

import reportgen

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "data" / "cases"
SAMPLES = sorted((ROOT / "samples").glob("*.yaml"))
SPLIT_CASE = CASES / "station" / "split-case.csv"
PUMP_FILES = ROOT.parent / "shared" / "pump-files"
needs_pump_files = pytest.mark.skipif(not PUMP_FILES.is_dir(), reason="the makers' files are not part of the project")

# Every check passes on this made-up station. Its short plastic main runs slowly, so even the surge screening does.
SOUND = {
    "project": {"name": "Sound station"},
    "site": {
        "supply": {"voltage": "400 V", "frequency": "50 Hz", "fault_current": "16 kA"},
        "soil": {"bearing": "150 kPa", "modulus": "7 MPa"},
    },
    "source": {"level": {"min": "10 m", "max": "11 m"}},
    "pumps": {
        "flow": "850 m3/h",
        "level": "11.5 m",
        "catalog": str(SPLIT_CASE),
        "suction": [
            {"name": "suction", "length": "6 m", "bore": "400 mm", "roughness": "0.1 mm", "fittings": ["foot_valve"]}
        ],
    },
    "pipes": [
        {
            "name": "main",
            "length": "80 m",
            "material": "pe",
            "size": "DN710",
            "class": "PN8",
            "cover": "2 m",
            "surface": "road",
            "fittings": [{"type": "bend", "angle": "45 deg"}, "exit"],
        }
    ],
    "junctions": [{"name": "tank", "level": "12 m"}],
    "outlets": [{"name": "tank", "level": "36 m"}],
    "cables": {"length": "30 m"},
}


def changed(changes=None, base=SOUND):
    """Keys are dotted paths, such as "pipes.0.length". None removes the key."""
    project = copy.deepcopy(base)
    for path, value in (changes or {}).items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
        section = project
        for part in parents:
            section = section[part] if isinstance(part, int) else section.setdefault(part, {})
        if value is None:
            section.pop(last, None)
        else:
            section[last] = copy.deepcopy(value)
    return project


def read_yaml(path):
    return YAML(typ="base").load(path)


def load(project, files=None):
    """`project` is keys, YAML text or bytes. `files` are written beside it."""
    text = json.dumps(project, indent=1) if isinstance(project, dict) else project
    with tempfile.TemporaryDirectory() as folder:
        for name, content in {"station.yaml": text, **(files or {})}.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return reportgen.load(Path(folder, "station.yaml"))


def calculate(changes=None, base=SOUND, files=None):
    return reportgen.calculate(load(changed(changes, base), files))


def results(changes=None, base=SOUND, files=None):
    return calculate(changes, base, files).to_dict()


def problems(project, files=None):
    with pytest.raises(reportgen.InputError) as error:
        load(project, files)
    return error.value.problems


def statuses(found, check_id):
    return {check["status"] for check in found["checks"] if check["id"] == check_id}


# The statuses of a check that is listed only when it has something to report, and has nothing.
GONE = frozenset()


def message(found, check_id):
    return " ".join(check["message"] for check in found["checks"] if check["id"] == check_id)


def limit(found, check_id):
    (value,) = {check["limit"] for check in found["checks"] if check["id"] == check_id}
    return value


def step(found, step_id):
    (value,) = [each["value"] for each in found["steps"] if each["id"] == step_id]
    return value


def with_curve(text, changes=None):
    return results({"pumps.catalog": "pump.csv", **(changes or {})}, files={"pump.csv": text})


PLAIN_MAIN = {"name": "main", "length": "100 m", "bore": "300 mm", "outside_diameter": "320 mm", "roughness": "0.1 mm"}


def family(**scales):
    header, *rows = SPLIT_CASE.read_text().splitlines()
    lines = [header]
    for model, (head, efficiency, npshr) in scales.items():
        for row in rows:
            _, speed, impeller, flow, *values = row.split(",")
            scaled = (float(value) * factor for value, factor in zip(values, (head, efficiency, npshr), strict=True))
            lines.append(",".join([model, speed, impeller, flow, *map(str, scaled)]))
    return "\n".join(lines)


FAMILY = family(weak=(0.9, 1.05, 1), thirsty=(1, 0.9, 1), cavitating=(1, 1.1, 2), right=(1, 1, 1), strong=(1.1, 1, 1))
# No loss to speak of, so the system is a level line at 26 m.
LEVEL = {
    "pumps.suction": None,
    "source.level": "10 m",
    "pipes": [{"name": "main", "length": "0.01 m", "bore": "3 m", "roughness": "0 mm"}],
}
# With no curve, and the pump at the water's level, each metre of lift is 9.789 kPa on the pump.
NO_CURVE = changed({"pumps": {"flow": "100 L/s", "level": "10 m", "efficiency": "80 %"}, "junctions": None} | LEVEL)
DIRECT = read_yaml(CASES / "station" / "direct-on-line.yaml")
