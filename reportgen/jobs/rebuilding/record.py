"""What a project's last build was made from and what it wrote. It tells what is up to date, and loads nothing heavy."""

import json
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from importlib import metadata
from pathlib import Path

from reportgen.core.resources import CATALOGS, TEMPLATES
from reportgen.core.units import UnitSystem
from reportgen.core.version import __version__
from reportgen.jobs.atomic import leftovers
from reportgen.jobs.headline import Headline
from reportgen.jobs.projects import Job
from reportgen.readers.watch import Seen, digest, files_under, watching

_PACKAGE = Path(__file__).parents[2]


@dataclass(frozen=True)
class BuildRecord:
    program: str
    formats: list[str]
    display: dict[str, str]
    # The project file as seen from the output folder, and what tells its station from others.
    source: str
    station: str
    # Three digests, each dearer to find than the last: of the files as read, of what the project takes from them,
    # and of what the documents show. While any one stays the same, so do the documents.
    inputs: str
    loaded: str
    calculated: str
    # What was read, as seen from the project file where it lies beneath that.
    files: list[str]
    folders: list[str]
    # A digest of each file written, by its name; and of the earlier results, if there is a change note.
    outputs: dict[str, str]
    earlier: str | None
    headline: Headline
    language: str
    units: UnitSystem
    notices: list[str]

    def to_bytes(self) -> bytes:
        return json.dumps(asdict(self), indent=1).encode()

    def stands(self, job: Job) -> bool:
        """Whether the files are all there, as this program writes them with these options."""
        return (
            not job.options.force
            and (self.program, self.display) == (program_digest(), job.options.display)
            and job.options.formats <= set(self.formats)
            and self.is_on_disk(job)
        )

    def is_on_disk(self, job: Job) -> bool:
        written = {job.earlier_file: self.earlier} | {job.folder / name: value for name, value in self.outputs.items()}
        return all(file_digest(path) == value for path, value in written.items())

    def is_current(self, job: Job, digest_of: Callable[[Path], str | None]) -> bool:
        base = job.path.parent
        with watching() as seen:
            for name in self.folders:
                files_under(base / name)
        seen.files.update({base / name: digest_of((base / name).resolve()) or "" for name in self.files})
        return self.inputs == inputs_digest(job, seen) and self.stands(job) and not leftovers(job.folder)


def read_record(job: Job) -> BuildRecord | None:
    """None too if it is damaged, or in another version's form."""
    try:
        values = json.loads(job.record_file.read_bytes())
        return BuildRecord(**values | {"headline": Headline(**values["headline"])})
    except (OSError, ValueError, TypeError, KeyError):
        return None


def source_of(job: Job) -> str:
    path = job.path.resolve()
    # Windows has no relative path to another drive.
    with suppress(ValueError):
        path = Path(os.path.relpath(path, job.options.output.resolve()))
    return path.as_posix()


def by_name(job: Job, digests: dict[Path, str]) -> dict[str, str]:
    """The shipped catalogs are left out: they are read once for all projects, and count as the program."""
    base = job.path.parent
    return {
        (path.relative_to(base) if path.is_relative_to(base) else path).as_posix(): value
        for path, value in sorted(digests.items())
        if not path.is_relative_to(CATALOGS)
    }


def inputs_digest(job: Job, seen: Seen) -> str:
    # With the project's place, since a copy of it elsewhere may still name the first one's files by full path.
    named = [str(job.path.absolute()), by_name(job, seen.files), by_name(job, seen.folders)]
    return digest(json.dumps(named, sort_keys=True).encode())


def file_digest(path: Path) -> str | None:
    try:
        return digest(path.read_bytes())
    except OSError:
        return None


@cache
def program_digest() -> str:
    """Of the code, the templates, the shipped catalogs and the versions of the libraries."""
    parts = [__version__, *_library_versions()]
    for root, pattern in ((_PACKAGE, "*.py"), (TEMPLATES, "*.*"), (CATALOGS, "*.*")):
        parts += [f"{path.relative_to(root).as_posix()} {file_digest(path)}" for path in sorted(root.rglob(pattern))]
    return digest("\n".join(parts).encode())


def _library_versions() -> list[str]:
    versions = []
    with suppress(metadata.PackageNotFoundError):
        for requirement in metadata.requires("reportgen") or ():
            if "extra ==" not in requirement:
                with suppress(metadata.PackageNotFoundError):
                    versions.append(metadata.version(re.split(r"[^\w.-]", requirement)[0]))
    return versions
