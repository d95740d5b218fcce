"""Faults in the ids by which a project changes its tender. An id is known by its words in the wording file."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from reportgen.core.errors import Complaint, advice, complaint, nearest
from reportgen.core.phrases import of_group, phrases, without_group
from reportgen.project.document import Fault, KeyPath
from reportgen.project.validation.names import Keys, keys_at, text_at

# Doubled braces are the user's text.
REFERENCE = re.compile(r"(?<!\{)\{clause_([^{}\n]+)\}(?!\})")
_CLAUSES = ("tender", "clauses")
# A stored project may have given one of these ids to a clause of its own, before it was a standard one.
LATER_CLAUSES = (
    *("let_through", "motorised_valve", "open_start", "own_valves", "speed_limit", "suction_pressure"),
    *("backflow_preventer", "flap_valve", "line_shaft", "riser_load", "saddle", "trash_rack"),
    *("alarms", "bypass", "dry_well", "hazardous_area", "level_backup", "set_points", "valve_chamber"),
    *("ventilation", "wet_well", "control_valves", "control_valve_fittings", "group", "staging", "alone"),
    "shut_off",
    *(
        "cut_out_head",
        "intake",
        "high_pressure",
        "low_suction",
        "pressure_control",
        "pressure_switch",
        "pressure_vessel",
    ),
)
_CLAUSE, _EARLIER_CLAUSE = complaint("tender_id.kind.clause"), complaint("tender_id.kind.earlier_clause")
_SECTION, _ITEM = complaint("tender_id.kind.section"), complaint("tender_id.kind.item")


def ids_under(table: str) -> list[str]:
    """A key of the wording file is an id, or `<id>-<variant>`."""
    keys = (key.removeprefix(f"{table}.") for key in phrases("en") if key.startswith(f"{table}."))
    return list(dict.fromkeys(key.partition("-")[0] for key in keys))


def clause_ids(root: Keys) -> list[str]:
    own = [id for _, each in _entries(root, *_CLAUSES, "add") if (id := text_at(keys_at(each), "id"))]
    return [*ids_under("clause"), *own]


def faults(root: Keys, later_groups: Sequence[str]) -> Iterator[Fault]:
    """These run on the file as typed, so that all faults come in one list."""
    standard, sections = (_of_each_group(ids_under(table), later_groups) for table in ("clause", "tender.section"))
    replaced = keys_at(root, *_CLAUSES, "replace")
    dropped = [id for _, id in _entries(root, *_CLAUSES, "drop")]
    for id in replaced:
        yield from _unknown((*_CLAUSES, "replace", id), id, _CLAUSE, standard)
    for path, id in _entries(root, *_CLAUSES, "drop"):
        if id in sections and id not in standard:
            yield path, complaint("tender_id.is_a_section", id=id)
        elif isinstance(id, str) and id in replaced:
            yield path, complaint("tender_id.dropped_and_replaced", id=id)
        else:
            yield from _unknown(path, id, _CLAUSE, standard)
    for path, id in _entries(root, *_CLAUSES, "drop_sections"):
        yield from _unknown(path, id, _SECTION, sections)

    texts: dict[KeyPath, Any] = {(*_CLAUSES, "replace", id): text for id, text in replaced.items()}
    known = list(standard)
    for path, each in _entries(root, *_CLAUSES, "add"):
        keys = keys_at(each)
        yield from _unknown((*path, "after"), keys.get("after"), _EARLIER_CLAUSE, known)
        yield from _unknown((*path, "section"), keys.get("section"), _SECTION, sections)
        id = text_at(keys, "id") or ""
        if id in standard and id not in LATER_CLAUSES:
            yield (*path, "id"), complaint("tender_id.standard", id=id)
        elif id in known[len(standard) :]:
            yield (*path, "id"), complaint("tender_id.repeated", id=id)
        known += [id] if id else []
        texts[*path, "text"] = keys.get("text")

    references = [(path, id) for path, text in texts.items() if isinstance(text, str) for id in REFERENCE.findall(text)]
    references += [((*path, "clause"), keys_at(each).get("clause")) for path, each in _entries(root, "tender", "items")]
    for path, id in references:
        yield from _unknown(path, id, _CLAUSE, known)
        if id in dropped:
            yield path, complaint("tender_id.dropped", id=id)
    yield from _quantity_faults(root, later_groups)


def _of_each_group(ids: list[str], later_groups: Sequence[str]) -> list[str]:
    return [*ids, *(of_group(id, name) for name in later_groups for id in ids)]


def _quantity_faults(root: Keys, later_groups: Sequence[str]) -> Iterator[Fault]:
    pipes = [*_entries(root, "pipes"), *_entries(root, "pumps", "suction"), *_entries(root, "pumps", "discharge")]
    items = [*ids_under("bill.item"), *(f"pipe {keys_at(pipe).get('name')}" for _, pipe in pipes)]
    for id in keys_at(root, "tender", "quantities"):
        if without_group(id) == "pump_set":
            yield ("tender", "quantities", id), complaint("quantity.pump_sets")
        elif not (later_groups and id.startswith("pipe ")):
            yield from _unknown(("tender", "quantities", id), id, _ITEM, _of_each_group(items, later_groups))


def _entries(root: Keys, *path: str) -> list[tuple[KeyPath, Any]]:
    value = keys_at(root, *path[:-1]).get(path[-1])
    if isinstance(value, str):
        return [(path, value)]
    return [((*path, index), each) for index, each in enumerate(value)] if isinstance(value, list) else []


def _unknown(path: KeyPath, id: object, what: Complaint, valid: Collection[str]) -> Iterator[Fault]:
    if isinstance(id, str) and id and id not in valid:
        if re.fullmatch(r"[\d.]+", id):
            remedy = complaint("tender_id.remedy.number")
        else:
            remedy = advice(id, valid) if nearest(id, valid) else complaint("tender_id.remedy.list")
        yield path, complaint("tender_id.unknown", id=id, kind=what, advice=remedy)
