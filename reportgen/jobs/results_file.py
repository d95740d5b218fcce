"""Read results.json, as this or an earlier version wrote it."""

import json
from pathlib import Path

from reportgen.core.errors import InputError, complaint, input_error
from reportgen.readers.files import decode, read_bytes
from reportgen.render.changes import Json

RESULTS = "results.json"
_FORMAT = 1
_NUMBER_ENDINGS = ("_m", "_m3_s", "_w", "_rpm", "_mm2", "runs")
_STATUSES = ("pass", "warn", "incomplete", "fail")


def read_results(path: Path) -> Json | None:
    """None if the file is not results, and so may be a project. A project can be written as JSON too."""
    text = decode(read_bytes(path), path)
    if not text.lstrip().startswith("{"):
        return None
    try:
        results: Json = json.loads(text, parse_constant=lambda _: None)
    except (ValueError, RecursionError) as error:
        if path.suffix.lower() != ".json":
            return None
        raise input_error(path, complaint("results.broken"), getattr(error, "lineno", None)) from None
    if "project" in results:
        return None
    if results.get("status") not in _STATUSES or not isinstance(results.get("checks"), list):
        raise input_error(path, complaint("results.other_file"))
    if results.get("format") != _FORMAT:
        raise input_error(path, complaint("results.format", own=_FORMAT))
    if key := _misshapen(results):
        raise input_error(path, complaint("results.misshapen"), key=key)
    return results


def earlier_results(path: Path) -> Json | None:
    """None too if the file is missing or damaged."""
    try:
        return read_results(path)
    except InputError:
        return None


def _misshapen(results: Json) -> str | None:
    for key in ("design", "pump", "motor", "cable", "curves", "provenance"):
        if not isinstance(results.get(key) or {}, dict):
            return key
    for key, needed in (("checks", {"id", "status"}), ("inputs", {"key", "value"}), ("operating_points", set())):
        rows = results.get(key) or []
        if not (isinstance(rows, list) and all(isinstance(row, dict) and needed <= row.keys() for row in rows)):
            return key
    parts = [results.get(key) or {} for key in ("design", "pump", "motor", "cable")]
    for part in (*parts, *(results.get("operating_points") or ())):
        for key, value in part.items():
            if key.endswith(_NUMBER_ENDINGS) and not isinstance(value, int | float | None):
                return str(key)
    return None
