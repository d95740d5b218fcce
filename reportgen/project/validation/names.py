"""Faults in what the project file names: materials, sizes, fittings, junctions.

These run on the file as typed, beside the checks of each value, so that all faults come in one list.
"""

import re
from collections.abc import Iterator
from typing import Any

from reportgen.catalog.standards.fittings import FittingLoss, fitting_rows
from reportgen.catalog.standards.pipes import NotInTable, find_material, find_size, sizes_in_class
from reportgen.catalog.standards.soils import SoilBearing
from reportgen.catalog.standards.tables import Tables
from reportgen.core.errors import advice, listed
from reportgen.project import topology
from reportgen.project.document import Fault, KeyPath
from reportgen.project.sections.fields import AUTO
from reportgen.project.sections.pipework import LOSS_KEYS

Keys = dict[str, Any]

_COEFFICIENTS = {"darcy_weisbach": "roughness", "hazen_williams": "c", "manning": "n", "lang": None}


def keys_at(value: Any, *path: str) -> Keys:
    """The keys that have a value in a section, or none if the section is something else."""
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return {key: item for key, item in value.items() if item is not None} if isinstance(value, dict) else {}


def text_at(keys: Keys, key: str) -> str | None:
    value = keys.get(key)
    return value if isinstance(value, str) and value else None


def _items(keys: Keys, key: str) -> list[Any]:
    value = keys.get(key)
    return value if isinstance(value, list) else []


def faults(root: Keys, tables: Tables) -> Iterator[Fault]:
    pumps = keys_at(root, "pumps")
    pipes: dict[KeyPath, Keys] = {
        (*path, index): keys_at(pipe)
        for section, path in ((pumps, ("pumps", "suction")), (pumps, ("pumps", "discharge")), (root, ("pipes",)))
        for index, pipe in enumerate(_items(section, path[-1]))
        if isinstance(pipe, dict)
    }
    yield from _repeated_names(pipes)
    own = {name: keys_at(value) for name, value in keys_at(root, "fittings").items()}
    standard = [row.type for row in tables.rows(FittingLoss)]
    for name, keys in own.items():
        if (like := text_at(keys, "type")) and like not in standard:
            yield ("fittings", name, "type"), f'"{like}" is not a standard fitting; {advice(like, standard)}'
    for path, pipe in pipes.items():
        is_auto = (text_at(pipe, "size") or "").lower() == AUTO
        sizes = _auto_size_faults(pipe, tables, path[0] == "pipes") if is_auto else _size_faults(pipe, tables)
        found = [*sizes, *_friction_faults(pipe, keys_at(root, "criteria"))]
        if path[0] == "pumps":
            found += [
                ((key,), "only a pipe under pipes takes this key") for key in ("from", "to", "profile") if key in pipe
            ]
        for index, fitting in enumerate(_items(pipe, "fittings")):
            keys = {"type": fitting} if isinstance(fitting, str) else keys_at(fitting)
            found += [(("fittings", index, *key), text) for key, text in _fitting_faults(keys, own, standard, tables)]
        yield from (((*path, *key), message) for key, message in found)
    yield from _route_faults(root)
    yield from _pump_faults(root, pumps)
    groups = [row.group for row in tables.rows(SoilBearing)]
    if (group := text_at(keys_at(root, "site", "soil"), "group")) and group.upper() not in groups:
        message = f'"{group}" is not a tabulated group; use {listed(dict.fromkeys(groups))}, or give the bearing'
        yield ("site", "soil", "group"), message


def _repeated_names(sections: dict[KeyPath, Keys]) -> Iterator[Fault]:
    seen = set()
    for path, keys in sections.items():
        name = text_at(keys, "name")
        if name and name in seen:
            yield (*path, "name"), f'"{name}" is the name of an earlier one too; each needs its own'
        seen.add(name)


def _size_faults(pipe: Keys, tables: Tables) -> Iterator[Fault]:
    material, size, pipe_class = (text_at(pipe, key) for key in ("material", "size", "class"))
    measured = "bore" in pipe or {"outside_diameter", "wall"} <= pipe.keys()
    try:
        if material:
            find_material(tables, material)
        if measured and not (material and size and pipe_class):
            return
        if "size" not in pipe:
            yield ("size",), "is needed, with material and class; or give the bore"
        elif "material" not in pipe:
            yield ("material",), "is needed to look up the size; or give the bore"
        elif material and size:
            find_size(tables, material, text_at(pipe, "standard"), size, pipe_class)
    except NotInTable as error:
        yield (error.key,), str(error)


def _auto_size_faults(pipe: Keys, tables: Tables, is_main: bool) -> Iterator[Fault]:
    material, standard, pipe_class = (text_at(pipe, key) for key in ("material", "standard", "class"))
    if not is_main or not material or not pipe_class or {"bore", "outside_diameter", "wall"} & pipe.keys():
        yield ("size",), "auto is for a main with a material and a class, and with no bore, outside_diameter or wall"
        return
    try:
        sizes_in_class(tables, material, standard, pipe_class)
    except NotInTable as error:
        yield (error.key,), str(error)
        return
    for size in keys_at(pipe, "prices"):
        try:
            find_size(tables, material, standard, size, pipe_class)
        except NotInTable as error:
            yield ("prices", size), str(error)


def _friction_faults(pipe: Keys, criteria: Keys) -> Iterator[Fault]:
    law = (text_at(pipe, "friction") or text_at(criteria, "friction") or "darcy_weisbach").lower()
    law = law.replace("-", "_").replace(" ", "_")
    if law not in _COEFFICIENTS:
        return
    if "friction_factor" in pipe:
        if "roughness" in pipe or ("friction" in pipe and law != "darcy_weisbach"):
            yield ("friction_factor",), "it takes the place of a roughness or another friction law; keep one"
        return
    needed = _COEFFICIENTS[law]
    if needed in pipe:
        return
    for other_law, key in _COEFFICIENTS.items():
        if key and key in pipe:
            yield (key,), f"this is for friction: {other_law}, and the pipe's law is {law}; add friction: {other_law}"
            return
    if needed and "material" not in pipe:
        yield (needed,), f"is needed for friction: {law}; or give the pipe's material"


def _fitting_faults(fitting: Keys, own: dict[str, Keys], standard: list[str], tables: Tables) -> Iterator[Fault]:
    name = text_at(fitting, "type")
    if name is None:
        return
    if name not in own and name not in standard:
        remedy = advice(name, [*own, *standard])
        if re.match(r"\d+ ?(x|×|no\b)", name) or re.search(r"[ _][x×] ?\d+$", name):
            remedy = "write several as {type: elbow_90, count: 2}"
        yield (), f'"{name}" is neither a standard fitting nor one under fittings; {remedy}'
        return
    rows = fitting_rows(tables, text_at(own.get(name, {}), "type") or name)
    shape = rows[0].shape if rows else "other"
    loss_is_given = name in own or any(key in fitting for key in LOSS_KEYS)
    kinds = [row.kind for row in rows if row.kind]
    if (kind := text_at(fitting, "kind")) and kind not in kinds:
        yield ("kind",), f'"{kind}" is not a kind of {name}; {advice(kind, kinds)}'
    if shape in ("bend", "mitre") and "angle" not in fitting:
        yield (), f"a {name} needs its angle, as in {{type: {name}, angle: 45 deg}}"
    if shape == "nozzle" and not loss_is_given and "bore" not in fitting:
        yield (), "a nozzle needs the bore of its tip, as in {type: nozzle, bore: 25 mm}"
    if "opening" in fitting and name in own and not any(key in fitting for key in LOSS_KEYS):
        yield (
            ("opening",),
            f"the loss of {name} is stated, and is not changed by an opening; give its k at that opening",
        )
    cones = ("reducer", "expander")
    takers = {
        "angle": ("bend", "mitre", *cones),
        "to_outside_diameter": cones,
        "bore": ("nozzle",),
        "plane": ("elbow", "bend", "mitre"),
        "opening": ("valve",),
    }
    for key, shapes in takers.items():
        if key in fitting and shape not in shapes:
            yield (key,), f"only a {listed(shapes)} takes this key"


def _route_faults(root: Keys) -> Iterator[Fault]:
    pipes, outlets, junctions = (
        [keys_at(item) for item in _items(root, key)] for key in ("pipes", "outlets", "junctions")
    )
    for key in ("pipes", "outlets"):
        if root.get(key) == []:
            yield (key,), "at least one is needed"
    yield from _repeated_names({("junctions", index): keys for index, keys in enumerate(junctions)})
    yield from _repeated_names({("outlets", index): keys for index, keys in enumerate(outlets)})
    places = [name for outlet in outlets if (name := text_at(outlet, "name"))]
    named = [(name, text_at(pipe, "from"), text_at(pipe, "to")) for pipe in pipes if (name := text_at(pipe, "name"))]
    if not (0 < len(set(places)) == len(outlets) and 0 < len({name for name, _, _ in named}) == len(pipes)):
        return
    for index, name in enumerate(places):
        if name in (topology.SOURCE, topology.PUMPS):
            yield ("outlets", index, "name"), f'"{name}" is a place of its own; give the outlet another name'
            return
    links = topology.connect(named, places)
    yield from topology.faults(links, places)
    ends = dict.fromkeys(node for link in links for node in link[1:] if node not in (topology.SOURCE, topology.PUMPS))
    for index, junction in enumerate(junctions):
        if (name := text_at(junction, "name")) and name not in ends:
            yield ("junctions", index, "name"), f'no pipe ends at "{name}"; {advice(name, ends)}'


def _pump_faults(root: Keys, pumps: Keys) -> Iterator[Fault]:
    outlets = [keys_at(outlet) for outlet in _items(root, "outlets")]
    if "flow" not in pumps and not (outlets and all("flow" in outlet for outlet in outlets)):
        yield ("pumps", "flow"), "is needed: the station's design flow, such as 200 m3/h"
    if "catalog" not in pumps:
        for key in ("model", "speed", "impeller"):
            if key in pumps:
                yield ("pumps", key), "this picks a curve, so pumps.catalog is needed too"
