"""The inputs that the design report's PDF carries."""

import csv
import io
from pathlib import PurePath

from reportgen.catalog.pumps.plain_form import plain_form
from reportgen.catalog.standards.tables import TableRow
from reportgen.stages.results import Results


def attachments(results: Results) -> dict[str, bytes]:
    """Of a catalog only the part used is attached, so that an edit to the rest leaves the report as it is."""
    files = results.project.files
    attached = {files.name: files.content}
    if (catalog := files.pump_catalog) and not catalog.is_reference:
        attached[f"{PurePath(catalog.name).stem}.csv"] = plain_form(results.provenance.used_curves).encode()
    attached |= {name.replace("/", "-"): _table(rows) for name, rows in results.provenance.used_rows.items()}
    attached |= {survey.name: survey.content for survey in files.surveys.values()}
    return {name: content for name, content in attached.items() if content}


def _table(rows: list[TableRow]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(type(rows[0]).model_fields), lineterminator="\n")
    writer.writeheader()
    writer.writerows(row.model_dump() for row in rows)
    return text.getvalue().encode()
