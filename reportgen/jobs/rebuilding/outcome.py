"""What came of building one project."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from reportgen.core.units import UnitSystem
from reportgen.jobs.headline import Headline
from reportgen.jobs.projects import Job
from reportgen.jobs.rebuilding.record import BuildRecord
from reportgen.render.changes import Change

if TYPE_CHECKING:
    from reportgen.stages.results import Results


@dataclass(frozen=True)
class Outcome:
    path: Path
    state: Literal["written", "to_write", "unchanged", "error"]
    after: Headline | None = None
    # Only where the results differ from those in the folder, or none could be had.
    before: Headline | None = None
    # What else is to be bought differently, such as a starter or a solar array.
    equipment: tuple[Change, ...] = ()
    # Its language and units.
    display: tuple[str, UnitSystem] = ("en", "si")
    written: tuple[Path, ...] = ()
    # Errors and notices, in English.
    messages: tuple[str, ...] = ()
    # Only from a build in this process.
    results: "Results | None" = None

    @property
    def fails(self) -> bool:
        return self.after is not None and self.after.status == "fail"


def unchanged(job: Job, record: BuildRecord) -> Outcome:
    display = record.language, record.units
    return Outcome(job.path, "unchanged", record.headline, display=display, messages=tuple(record.notices))
