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
from reportgen.core.errors import advice, complaint, listed
from reportgen.project import topology
from reportgen.project.document import Fault, KeyPath
from reportgen.project.sections.fields import AUTO
from reportgen.project.sections.pipework import LOSS_KEYS

Keys = dict[str, Any]

_COEFFICIENTS = {"darcy_weisbach": "roughness", "hazen_williams": "c", "manning": "n", "lang": None}
_SHAPES_THAT_TAKE = {
    "angle": ("bend", "mitre", "reducer", "expander"),
    "to_outside_diameter": ("reducer", "expander"),
    "bore": ("nozzle",),
    "plane": ("elbow", "bend", "mitre"),
    "opening": ("valve",),
}


def keys_at(value: Any, *path: str) -> Keys:
    """The keys that have a value in a section, or none if the section is something else."""
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return {key: item for key, item in value.items() if item is not None} if isinstance(value, dict) else {}


def text_at(keys: Keys, key: str) -> str | None:
    value = keys.get(key)
    return value if isinstance(value, str) and value else None


def items_at(keys: Keys, key: str) -> list[Any]:
    value = keys.get(key)
    return value if isinstance(value, list) else []


def sections_at(root: Keys, *path: str) -> dict[KeyPath, Keys]:
    """The entries of a list that are sections, by their paths."""
    items = enumerate(items_at(keys_at(root, *path[:-1]), path[-1]))
    return {(*path, index): keys_at(item) for index, item in items if isinstance(item, dict)}


def mains_path(root: Keys) -> tuple[str, ...]:
    """With no `pipes`, each pump's discharge is its main."""
    return ("pumps", "discharge") if not root.get("pipes") and sections_at(root, "pumps", "discharge") else ("pipes",)


def faults(root: Keys, tables: Tables) -> Iterator[Fault]:
    pipes = sections_at(root, "pumps", "suction") | sections_at(root, "pumps", "discharge") | sections_at(root, "pipes")
    yield from _repeated_names(pipes)
    own = {name: keys_at(value) for name, value in keys_at(root, "fittings").items()}
    standard = [row.type for row in tables.rows(FittingLoss)]
    for name, keys in own.items():
        if (like := text_at(keys, "type")) and like not in standard:
            remedy = advice(like, standard)
            yield ("fittings", name, "type"), complaint("fitting.not_standard", name=like, advice=remedy)
    for path, pipe in pipes.items():
        found = [*_size_faults(pipe, tables, path[0] == "pipes"), *_friction_faults(pipe, keys_at(root, "criteria"))]
        if path[0] == "pumps":
            refused = ("from", "to") if path[:-1] == mains_path(root) else ("from", "to", "profile", "crests")
            found += [((key,), complaint("pipe.key_of_a_main")) for key in refused if key in pipe]
        for index, fitting in enumerate(items_at(pipe, "fittings")):
            keys = {"type": fitting} if isinstance(fitting, str) else keys_at(fitting)
            found += [(("fittings", index, *key), fault) for key, fault in _fitting_faults(keys, own, standard, tables)]
        yield from (((*path, *key), fault) for key, fault in found)
    yield from _route_faults(root)
    yield from _pump_faults(root, keys_at(root, "pumps"))
    groups = dict.fromkeys(row.group for row in tables.rows(SoilBearing))
    if (group := text_at(keys_at(root, "site", "soil"), "group")) and group.upper() not in groups:
        yield ("site", "soil", "group"), complaint("soil.unknown_group", name=group, groups=listed(groups))


def _repeated_names(sections: dict[KeyPath, Keys]) -> Iterator[Fault]:
    seen = set()
    for path, keys in sections.items():
        name = text_at(keys, "name")
        if name and name in seen:
            yield (*path, "name"), complaint("key.repeated_name", name=name)
        seen.add(name)


def _size_faults(pipe: Keys, tables: Tables, is_main: bool) -> Iterator[Fault]:
    is_auto = (text_at(pipe, "size") or "").lower() == AUTO
    try:
        yield from _auto_size_faults(pipe, tables, is_main) if is_auto else _given_size_faults(pipe, tables)
    except NotInTable as error:
        yield (error.key,), error.phrase


def _given_size_faults(pipe: Keys, tables: Tables) -> Iterator[Fault]:
    material, size, pipe_class = (text_at(pipe, key) for key in ("material", "size", "class"))
    measured = "bore" in pipe or {"outside_diameter", "wall"} <= pipe.keys()
    if material:
        find_material(tables, material)
    if material and size and (pipe_class or not measured):
        find_size(tables, material, text_at(pipe, "standard"), size, pipe_class)
    elif not measured and "size" not in pipe:
        yield ("size",), complaint("missing.size")
    elif not measured and "material" not in pipe:
        yield ("material",), complaint("missing.material")


def _auto_size_faults(pipe: Keys, tables: Tables, is_main: bool) -> Iterator[Fault]:
    material, standard, pipe_class = (text_at(pipe, key) for key in ("material", "standard", "class"))
    if not is_main or not material or not pipe_class or {"bore", "outside_diameter", "wall"} & pipe.keys():
        yield ("size",), complaint("pipe.cannot_be_auto")
        return
    sizes_in_class(tables, material, standard, pipe_class)
    for size in keys_at(pipe, "prices"):
        try:
            find_size(tables, material, standard, size, pipe_class)
        except NotInTable as error:
            yield ("prices", size), error.phrase


def _friction_faults(pipe: Keys, criteria: Keys) -> Iterator[Fault]:
    law = (text_at(pipe, "friction") or text_at(criteria, "friction") or "darcy_weisbach").lower()
    law = law.replace("-", "_").replace(" ", "_")
    if law not in _COEFFICIENTS:
        return
    if "friction_factor" in pipe:
        if "roughness" in pipe or ("friction" in pipe and law != "darcy_weisbach"):
            yield ("friction_factor",), complaint("pipe.two_frictions")
        return
    needed = _COEFFICIENTS[law]
    if needed in pipe:
        return
    for other_law, key in _COEFFICIENTS.items():
        if key and key in pipe:
            yield (key,), complaint("pipe.other_law", other=other_law, law=law)
            return
    if needed and "material" not in pipe:
        yield (needed,), complaint("missing.coefficient", law=law)


def _fitting_faults(fitting: Keys, own: dict[str, Keys], standard: list[str], tables: Tables) -> Iterator[Fault]:
    name = text_at(fitting, "type")
    if name is None:
        return
    if name not in own and name not in standard:
        remedy = advice(name, [*own, *standard])
        if re.match(r"\d+ ?(x|×|no\b)", name) or re.search(r"[ _][x×] ?\d+$", name):
            remedy = complaint("fitting.remedy.count")
        yield (), complaint("fitting.unknown", name=name, advice=remedy)
        return
    rows = fitting_rows(tables, text_at(own.get(name, {}), "type") or name)
    shape = rows[0].shape if rows else "other"
    states_loss = any(key in fitting for key in LOSS_KEYS)
    kinds = [row.kind for row in rows if row.kind]
    if (kind := text_at(fitting, "kind")) and kind not in kinds:
        yield ("kind",), complaint("fitting.unknown_kind", kind=kind, name=name, advice=advice(kind, kinds))
    if shape in ("bend", "mitre") and "angle" not in fitting:
        yield (), complaint("fitting.no_angle", name=name)
    if shape == "nozzle" and name not in own and not states_loss and "bore" not in fitting:
        yield (), complaint("fitting.no_tip")
    if "opening" in fitting and name in own and not states_loss:
        yield ("opening",), complaint("fitting.opening_unused", name=name)
    for key, shapes in _SHAPES_THAT_TAKE.items():
        if key in fitting and shape not in shapes:
            yield (key,), complaint("fitting.wrong_key", shapes=listed(shapes))


def _route_faults(root: Keys) -> Iterator[Fault]:
    *section, key = mains_path(root)
    pipes = [keys_at(item) for item in items_at(keys_at(root, *section), key)]
    outlets = [keys_at(item) for item in items_at(root, "outlets")]
    if root.get("outlets") == []:
        yield ("outlets",), complaint("route.empty")
    if not pipes and root.get("pipes") in (None, []):
        yield ("pipes",), complaint("missing.pipes")
    if section and (len(outlets) > 1 or any("flow" in outlet for outlet in outlets)):
        yield ("pipes",), complaint("missing.pipes_to_outlets")
        return
    if section and any("from" in pipe or "to" in pipe for pipe in pipes):
        return
    yield from _repeated_names(junctions := sections_at(root, "junctions"))
    yield from _repeated_names(sections_at(root, "outlets"))
    places = [name for outlet in outlets if (name := text_at(outlet, "name"))]
    named = [(name, text_at(pipe, "from"), text_at(pipe, "to")) for pipe in pipes if (name := text_at(pipe, "name"))]
    if not (0 < len(set(places)) == len(outlets) and 0 < len({name for name, _, _ in named}) == len(pipes)):
        return
    for index, name in enumerate(places):
        if name in (topology.SOURCE, topology.PUMPS):
            yield ("outlets", index, "name"), complaint("outlet.reserved_name", name=name)
            return
    takers = [name for name, outlet in zip(places, outlets, strict=True) if not _is_inflow(outlet)]
    if not takers:
        yield ("outlets",), complaint("outlet.only_inflows")
        return
    links = topology.connect(named, takers)
    yield from topology.faults(links, places)
    ends = dict.fromkeys(node for link in links for node in link[1:] if node not in (topology.SOURCE, topology.PUMPS))
    for path, junction in junctions.items():
        if (name := text_at(junction, "name")) and name not in ends:
            yield (*path, "name"), complaint("route.unknown_node", name=name, advice=advice(name, ends))


def _is_inflow(outlet: Keys) -> bool:
    return (text_at(outlet, "flow") or "").startswith(("-", "−", "–"))


def _pump_faults(root: Keys, pumps: Keys) -> Iterator[Fault]:
    outlets = [keys_at(outlet) for outlet in items_at(root, "outlets")]
    if (
        "flow" not in pumps
        and root.get("demand") is None
        and not (outlets and all("flow" in outlet for outlet in outlets))
    ):
        yield ("pumps", "flow"), complaint("missing.flow")
    if "catalog" not in pumps:
        for key in ("model", "speed", "impeller"):
            if key in pumps:
                yield ("pumps", key), complaint("pump.no_catalog")
