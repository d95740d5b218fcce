"""Bring one project's folder up to date, with no more work than it takes to show that it is."""

from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from reportgen.core.errors import complaint, input_error
from reportgen.jobs.atomic import leftovers, locked, replace_all
from reportgen.jobs.changes import compare
from reportgen.jobs.headline import headline
from reportgen.jobs.projects import Job
from reportgen.jobs.rebuilding.outcome import Outcome, unchanged
from reportgen.jobs.rebuilding.record import (
    BuildRecord,
    by_name,
    file_digest,
    inputs_digest,
    program_digest,
    read_record,
    source_of,
)
from reportgen.jobs.results_file import RESULTS, earlier_results
from reportgen.jobs.workers import Worker
from reportgen.project.loading import read_project
from reportgen.project.pinned import pinned_curves
from reportgen.readers.watch import digest, watching
from reportgen.render.changes import IN_HEADLINE, Json
from reportgen.render.shortlist import best_of_each_model
from reportgen.stages.order import calculate
from reportgen.stages.results import Results
from reportgen.tender.issue import issue

# No fewer than the report lists of the candidates, or of the rejected.
_MODELS_LISTED = 6


class _Design:
    """A project as it now stands. It is calculated only if need be."""

    def __init__(self, job: Job) -> None:
        with watching() as self.seen:
            project = read_project(job.path)
        self.job = job
        self.project = project.model_copy(update={"project": project.project.model_copy(update=job.options.display)})

    @property
    def station(self) -> str:
        """Many stations share a name, such as "Booster station"."""
        identity = self.project.project
        return ascii([identity.name, identity.number, identity.client])

    @cached_property
    def results(self) -> Results:
        return calculate(self.project)

    @cached_property
    def published(self) -> Json:
        return self.results.to_dict()

    @cached_property
    def loaded(self) -> str:
        """A pinned model depends on its own curves alone."""
        catalog, motors = self.project.files.pump_catalog, self.project.files.motor_catalog
        if catalog is None or catalog.is_reference:
            return self._with_other_files(motors)
        models = {curve.model for curve in pinned_curves(self.project)}
        curves = tuple(curve for curve in catalog.curves if curve.model in models)
        return self._with_other_files(replace(catalog, curves=curves, content=None), motors)

    @cached_property
    def calculated(self) -> str:
        """The results, and all else that the report takes from the catalogs of pumps and motors."""
        results, ranking = self.results, self.results.selection and self.results.selection.ranking
        lists = (ranking.candidates, ranking.rejected) if ranking else ()
        listed = [best_of_each_model(trials)[:_MODELS_LISTED] for trials in lists]
        return self._with_other_files(
            self.published,
            results.assumptions,
            results.provenance.used_curves,
            results.motor and results.motor.settings,
            listed,
        )

    def _with_other_files(self, *parts: object) -> str:
        files = self.project.files
        catalogs = [digest(each.content) for each in (files.pump_catalog, files.motor_catalog) if each and each.content]
        others = {name: value for name, value in by_name(self.job, self.seen.files).items() if value not in catalogs}
        # One workbook may hold the catalog and a survey, so what was taken from the files counts too.
        return digest(ascii([others, replace(files, pump_catalog=None, motor_catalog=None), *parts]).encode())

    def record(self) -> dict[str, Any]:
        """The part of a record that says what was read."""
        return {
            "source": source_of(self.job),
            "station": self.station,
            "inputs": inputs_digest(self.job, self.seen),
            "loaded": self.loaded,
            "files": list(by_name(self.job, self.seen.files)),
            "folders": list(by_name(self.job, self.seen.folders)),
        }


def build_station(job: Job, helper: Worker | None = None) -> Outcome:
    design = _Design(job)
    if not job.folder.is_dir():
        # Bad input that shows only in the calculation must leave no folder behind.
        design.published  # noqa: B018
    with nullcontext() if job.options.dry_run else locked(job.folder):
        # Another build may have held the folder for a while.
        if any(file_digest(path) != read for path, read in design.seen.files.items()):
            design = _Design(job)
        record = read_record(job)
        if record:
            _refuse_anothers_folder(job, record, design)
        if not job.options.dry_run:
            _clear_leftovers(job)
        if record and record.stands(job) and (record.loaded == design.loaded or record.calculated == design.calculated):
            if not job.options.dry_run:
                replace_all({job.record_file: replace(record, **design.record()).to_bytes()})
            return unchanged(job, record)
        return _rebuild(job, design, record, helper)


def _refuse_anothers_folder(job: Job, record: BuildRecord, design: _Design) -> None:
    """A project that has moved, or a copy of it, keeps its folder."""
    owner = (job.options.output.resolve() / record.source).resolve()
    is_other = owner.is_file() and not owner.samefile(job.path) and record.station != design.station
    if is_other and (job.folder / RESULTS).exists():
        raise input_error(job.path, complaint("job.folder_taken", owner=str(owner), folder=str(job.folder)))


def _clear_leftovers(job: Job) -> None:
    paths = list(leftovers(job.folder))
    for file in (job.record_file, job.earlier_file):
        paths += [path for path, name in leftovers(file.parent).items() if name == file.name]
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _rebuild(job: Job, design: _Design, record: BuildRecord | None, helper: Worker | None) -> Outcome:
    identity, previous = design.project.project, earlier_results(job.folder / RESULTS)
    comparison = compare(previous, design.published) if previous else None
    has_changed = bool(comparison and comparison.results)
    outcome = Outcome(
        job.path,
        "to_write",
        after=headline(design.published),
        before=headline(previous) if previous and has_changed else None,
        equipment=tuple(each for each in comparison.equipment if each.key not in IN_HEADLINE) if comparison else (),
        display=(identity.language, identity.units),
        results=design.results,
    )
    if job.options.dry_run:
        return replace(outcome, messages=tuple(issue(design.results).notices))

    from reportgen.jobs.documents import NOTES, left_behind, render_files

    # The last change's note stands, and is kept up, until the results change again.
    is_same = previous is not None or (record is not None and record.calculated == design.calculated)
    earlier_file = job.folder / RESULTS if has_changed else job.earlier_file
    earlier = earlier_results(earlier_file) if is_same else None
    if earlier and not compare(earlier, design.published).results:
        earlier = None
    files, notices = render_files(issue(design.results), job.options.formats, earlier, helper)
    kept = earlier_file.read_bytes() if earlier else None
    new = BuildRecord(
        program=program_digest(),
        formats=sorted({name.rpartition(".")[2] for name in files if name not in (RESULTS, *NOTES)}),
        display=job.options.display,
        calculated=design.calculated,
        outputs={name: digest(content) for name, content in files.items()},
        earlier=digest(kept) if kept else None,
        headline=headline(design.published),
        language=identity.language,
        units=identity.units,
        notices=notices,
        **design.record(),
    )
    # An input can change and yet leave every document as it was.
    if record and record.program == new.program and not job.options.force and new.is_on_disk(job):
        replace_all({job.record_file: new.to_bytes()})
        return unchanged(job, new)
    # In this order a kill at any point loses nothing: results.json is replaced only once the earlier one is kept and
    # all else is in place, and no record matches the folder until the new one is written.
    replace_all(
        {job.earlier_file: kept}
        | {job.folder / name: None for name in NOTES if name not in files and (has_changed or not earlier)}
        | {job.folder / name: content for name, content in files.items()}
        | {job.record_file: new.to_bytes()}
    )
    written = tuple(job.folder / name for name in files)
    return replace(outcome, state="written", written=written, messages=(*notices, *left_behind(job.folder, files)))
