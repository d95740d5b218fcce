"""Compare two results. Either may lack any key, and their languages and versions may differ."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.core.errors import InputError, Problem
from reportgen.core.wording import Wording
from reportgen.jobs.results_file import RESULTS, read_results
from reportgen.physics.hydraulics.curves import Curve
from reportgen.render.changes import Change, Comparison, Json, pump_flow

if TYPE_CHECKING:
    from reportgen.stages.results import Results

_EQUIPMENT = re.compile(
    r"pump\.(model|speed_rpm|impeller_m)"
    r"|motor\.(model|rated_power_w|poles)"
    r"|cable\.(segments\[.*\]\.)?(gauge|size_mm2|runs|protective_size_mm2|protective_gauge)"
    r"|panel\.(starter|starter_size|(breaker|incomer|breaking_capacity|\w+_contactor|overload|fuse|current_transformer)_a)"
    r"|panel\.(soft_starter|drive)_a"
    r"|supply\.(transformer_va|generator_va|capacitor_var)"
    r"|solar\.(module_power_w|modules_in_series|strings|array_power_w|cables.*\.size_mm2)"
    r"|ram\.(drive_size_m|delivery_size_m)"
    r"|pipe_sizes\..*[^]]\.size|surge\.vessel_volume_m3|building\.hoist_kg"
)
# These are compared in ways of their own, or only restate the rest.
_NOT_RESULTS = ("format", "status", "checks", "steps", "provenance", "curves", "inputs")
# What tells the rows of a list apart, where they have it.
_LABELS = ("pumps_running", "source_level", "outlet_level", "pipe_condition", "inflows_stopped", "name", "size")
_GRAVEST_FIRST = ("fail", "warn", "not_checked", "pass")


def compare_files(old: Path, new: Path) -> tuple[Comparison, Wording]:
    """Each is a results file, a folder that holds one, or a project. A project sets the language and units."""
    sides, words = [], Wording("en", "si")
    problems: list[Problem] = []
    for path in (old, new):
        try:
            if results := read_results(path / RESULTS if path.is_dir() else path):
                sides.append(results)
            else:
                calculated = _calculated(path)
                sides.append(calculated.to_dict())
                words = calculated.wording
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return compare(*sides), words


def _calculated(path: Path) -> "Results":
    from reportgen.project.loading import read_project
    from reportgen.stages.order import calculate

    return calculate(read_project(path))


def compare(old: Json, new: Json) -> Comparison:
    verdicts = [Change("status", old["status"], new["status"])] if old["status"] != new["status"] else []
    of_checks = list(_check_changes(old["checks"], new["checks"]))
    statuses = [change for change in of_checks if _is_verdict(change)]
    verdicts += sorted(statuses, key=lambda change: (*_GRAVEST_FIRST, change.new).index(change.new))
    versions = [(each.get("provenance") or {}).get("version") for each in (old, new)]
    figures = [{key: value for key, value in each.items() if key not in _NOT_RESULTS} for each in (old, new)]
    changes = list(_changes("", figures[0], figures[1], versions[0] == versions[1]))
    corner = f"operating_points[{next(iter(_by_label(new.get('operating_points'))), '')}]"
    # The only length of cable repeats the figures of the whole.
    is_one_length = all(len(_by_label((each.get("cable") or {}).get("segments"))) < 2 for each in (old, new))

    def is_equipment(change: Change) -> bool:
        return bool(_EQUIPMENT.fullmatch(change.key)) and not (is_one_length and "cable.segments" in change.key)

    others = [
        replace(change, alias=change.key.replace(corner, "duty")) if change.key.startswith(corner) else change
        for change in changes
        if not is_equipment(change)
    ]
    return Comparison(
        old=old,
        new=new,
        verdicts=verdicts,
        # The supply is sized for the rest, and so follows it.
        equipment=sorted(filter(is_equipment, changes), key=lambda change: change.key.startswith("supply.")),
        inputs=list(_input_changes(old, new)) if "inputs" in old and "inputs" in new else None,
        others=sorted(others, key=lambda change: not change.phrase_key)
        + [each for each in of_checks if not _is_verdict(each)],
    )


def _differ(old: Any, new: Any) -> bool:
    """By more than a solver's last figures."""
    if isinstance(old, int | float) and isinstance(new, int | float):
        return not math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-9)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) != len(new) or any(map(_differ, old, new))
    return bool(old != new)


def _changes(path: str, old: Any, new: Any, is_one_version: bool) -> Iterator[Change]:
    if any(isinstance(each, dict) for each in (old, new)):
        old, new = (each if isinstance(each, dict) else {} for each in (old, new))
        for key in new | old:
            # A figure that only one version reports has not changed.
            if (
                is_one_version
                or not (old and new)
                or (key in old and key in new)
                or _holds_rows(old.get(key) or new.get(key))
            ):
                yield from _changes(f"{path}.{key}".removeprefix("."), old.get(key), new.get(key), is_one_version)
    elif _holds_rows(old) or _holds_rows(new):
        old, new = _by_label(old), _by_label(new)
        for label in new | old:
            yield from _changes(f"{path}[{label}]", old.get(label), new.get(label), is_one_version)
    elif _differ(None if old == [] else old, None if new == [] else new):
        yield Change(path, old, new)


def _holds_rows(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and any(isinstance(row, dict) for row in value))


def _by_label(value: Any) -> Json:
    rows = [row for row in value if isinstance(row, dict)] if isinstance(value, list) else []
    labelled = {
        ";".join(f"{key}={row[key]}" for key in _LABELS if key in row): {
            key: value for key, value in row.items() if key not in _LABELS
        }
        for row in rows
    }
    return labelled if len(labelled) == len(rows) and all(labelled) else {str(at): row for at, row in enumerate(rows)}


def _is_verdict(change: Change) -> bool:
    """A check that comes or goes with a pass is no news."""
    return change.key.endswith(".status") and {change.old, change.new} != {"pass", None}


def _check_changes(old: list[Json], new: list[Json]) -> Iterator[Change]:
    for before, after in _paired(old, new):
        check, subject = (after or before)["id"], (after or before).get("subject") or ""
        unit = after.get("unit") or before.get("unit")
        for key in ("status", "value", "limit"):
            if _differ(before.get(key), after.get(key)):
                path = f"checks[id={check};subject={subject}].{key}"
                yield Change(path, before.get(key), after.get(key), unit, (check, subject))


def _paired(old: list[Json], new: list[Json]) -> Iterator[tuple[Json, Json]]:
    """Checks of one id pair by subject, and the rest in order: the worst point moves, and words are translated."""
    by_id: dict[str, tuple[list[Json], list[Json]]] = defaultdict(lambda: ([], []))
    for side, checks in ((1, new), (0, old)):
        for check in checks:
            by_id[check["id"]][side].append(check)
    for befores, afters in by_id.values():
        waiting: dict[object, list[Json]] = defaultdict(list)
        for before in befores:
            waiting[before.get("subject")].append(before)
        unpaired = []
        for after in afters:
            if alike := waiting[after.get("subject")]:
                yield alike.pop(0), after
            else:
                unpaired.append(after)
        left = {id(before) for alike in waiting.values() for before in alike}
        yield from zip_longest([before for before in befores if id(before) in left], unpaired, fillvalue={})


def _input_changes(old: Json, new: Json) -> Iterator[Change]:
    sources = [each.get("provenance") or {} for each in (old, new)]
    befores, afters = ({row["key"]: row for row in each["inputs"]} for each in (old, new))
    for key in afters | befores:
        before, after = befores.get(key, {}), afters.get(key, {})
        if _differ(before.get("value"), after.get("value")):
            yield Change(key, before.get("value"), after.get("value"), after.get("unit") or before.get("unit") or "")
    curves = [each.get("published_curve") or {} for each in sources]
    yield from _curve_changes(curves[0], curves[1], pump_flow(old, old["inputs"]) or pump_flow(new, new["inputs"]) or 0)
    for key in ("catalog_fingerprint", "version"):
        if sources[0].get(key) != sources[1].get(key):
            yield Change(f"provenance.{key}", sources[0].get(key), sources[1].get(key))


def _curve_changes(old: Json, new: Json, duty: float) -> Iterator[Change]:
    """Of each published curve, the moved point that is nearest the duty, and the last point that has come or gone."""
    if any(_differ(old.get(key), new.get(key)) for key in ("model", "speed_rpm", "impeller_m")):
        return
    for name, unit in (("head", "m"), ("efficiency", ""), ("npshr", "m")):
        before, after = (Curve.through(each[name]) if each.get(name) else None for each in (old, new))
        moves = [
            Change(f"catalog.{name}", before and before.at(flow), after and after.at(flow), unit, flow=flow)
            for flow in sorted({flow for curve in (before, after) if curve for flow in curve.flows})
        ]
        moves = [move for move in moves if _differ(move.old, move.new)]
        if on_both := [move for move in moves if None not in (move.old, move.new)]:
            yield min(on_both, key=lambda move: abs((move.flow or 0) - duty))
        yield from [move for move in moves if None in (move.old, move.new)][-1:]
