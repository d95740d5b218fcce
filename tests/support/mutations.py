"""The slips that a person makes in a project file or a table, drawn from a seeded generator."""

import copy
import re

from stations import CASES, SAMPLES, read_yaml

PROJECTS = [*SAMPLES, *sorted(CASES.glob("*/*.yaml"))]
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_FACTORS = (0, -1, 1e-3, 0.01, 0.1, 0.3, 0.5, 0.9, 1.1, 2, 3, 10, 100, 1e3, 1e9)
_ODD = ("", "auto", "nan", "inf", "1e999 m", "-", "0", "yes", "pumps", "source", "ก่อ", "{{ x }}", "<b>", [], {}, [[]])
_UNITS = ("m", "mm", "ft", "in", "km", "m3/h", "L/s", "gpm", "m3/s", "kW", "hp", "bar", "kPa", "%", "V", "A", "s")
_CELLS = ("", "-", "0", "-5", "1e308", "1e-300", "nan", "x", "1,500", "999999", '"', "=A1")


def _places(value):
    for key in list(value) if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _places(value[key])


def _scaled(text, draw):
    return _NUMBER.sub(lambda match: f"{float(match[0]) * draw.choice(_FACTORS):g}", text, count=1)


def _slip(project, donor, draw):
    places = list(_places(project))
    numbers = [(holder, key) for holder, key in places if isinstance(holder[key], str) and _NUMBER.match(holder[key])]
    # Most slips leave a file that reads, since those are the ones that reach the calculations.
    kind = draw.choices(("scale", "drop", "borrow", "unit", "odd", "repeat"), (10, 4, 3, 1, 1, 1))[0]
    holder, key = draw.choice(numbers if kind in ("scale", "unit") and numbers else places)
    if kind == "scale":
        holder[key] = _scaled(str(holder[key]), draw)
    elif kind == "unit":
        holder[key] = f"{str(holder[key]).partition(' ')[0]} {draw.choice(_UNITS)}"
    elif kind == "drop":
        del holder[key]
    elif kind == "borrow":
        section = draw.choice(sorted(donor))
        project[section] = copy.deepcopy(donor[section])
    elif kind == "repeat" and isinstance(holder, list):
        holder.append(copy.deepcopy(holder[key]))
    else:
        holder[key] = copy.deepcopy(draw.choice(_ODD))


def _spoilt_table(text, draw):
    rows = [row.split(",") for row in text.splitlines()]
    at = draw.randrange(len(rows))
    column, kind = (
        draw.randrange(len(rows[at])),
        draw.choice(("scale", "scale", "cell", "row", "cut", "column", "swap")),
    )
    if kind == "scale":
        rows[at][column] = _scaled(rows[at][column], draw)
    elif kind == "cell":
        rows[at][column] = draw.choice(_CELLS)
    elif kind == "row":
        del rows[at]
    elif kind == "cut":
        del rows[at + 1 :]
    elif kind == "column":
        rows = [row[:column] + row[column + 1 :] for row in rows]
    else:
        rows.insert(draw.randrange(len(rows)), rows.pop(at))
    return "\n".join(map(",".join, rows))


def mutated(draw):
    """A project's keys, and the files beside it."""
    path = draw.choice(PROJECTS)
    project, text = read_yaml(path), path.read_text("utf-8")
    files = {table.name: table.read_text("utf-8") for table in sorted(path.parent.glob("*.csv")) if table.name in text}
    if files and draw.random() < 0.5:
        name = draw.choice(sorted(files))
        return project, files | {name: _spoilt_table(files[name], draw)}
    for _ in range(draw.choice((1, 1, 2, 3))):
        _slip(project, read_yaml(draw.choice(PROJECTS)), draw)
    return project, files
