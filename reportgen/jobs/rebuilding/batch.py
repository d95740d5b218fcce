"""Build many projects. This process only finds which are out of date, and hands those to workers."""

import traceback
from collections.abc import Generator
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import cache, partial

from reportgen.core.errors import InputError
from reportgen.jobs.headline import headline
from reportgen.jobs.projects import Found, Job
from reportgen.jobs.rebuilding.outcome import Outcome, unchanged
from reportgen.jobs.rebuilding.record import file_digest, read_record
from reportgen.jobs.results_file import RESULTS, earlier_results
from reportgen.jobs.workers import Worker, WorkerDied, core_count, in_parallel


def build_all(found: Found) -> Generator[Outcome, None, None]:
    """An outcome for every project, as each ends."""
    for path, problem in found.refused.items():
        yield Outcome(path, "error", messages=(str(problem),))
    # A catalog that all share is read once.
    stale, digest_of = [], cache(file_digest)
    for job in found.jobs:
        if (record := read_record(job)) and record.is_current(job, digest_of):
            yield unchanged(job, record)
        else:
            stale.append(job)
    side_by_side = 2 * len(stale) <= core_count()
    if len(found.jobs) == 1:
        yield from (_build(job, side_by_side) for job in stale)
        return
    with closing(in_parallel(partial(_build_in_worker, side_by_side), stale, core_count())) as outcomes:
        for job, outcome in outcomes:
            yield _failure(job, outcome) if isinstance(outcome, Exception) else outcome


def _build_in_worker(side_by_side: bool, job: Job) -> Outcome:
    return replace(_build(job, side_by_side), results=None)


def _build(job: Job, side_by_side: bool) -> Outcome:
    from reportgen.render.pdf.printing import prepare_for_pdf

    wants_helper = side_by_side and "pdf" in job.options.formats and not job.options.dry_run
    try:
        with Worker() if wants_helper else nullcontext() as helper:
            if helper:
                helper.send(prepare_for_pdf)
            from reportgen.jobs.rebuilding.station import build_station

            return build_station(job, helper)
    except Exception as error:
        return _failure(job, error)


def _failure(job: Job, error: Exception) -> Outcome:
    if isinstance(error, InputError):
        message = str(error)
    elif isinstance(error, WorkerDied | OSError):
        message = f"{job.path}: not built: {error}"
    else:
        message = f"{job.path}: not built, through a fault in reportgen:\n{''.join(traceback.format_exception(error))}"
    earlier = earlier_results(job.folder / RESULTS)
    return Outcome(job.path, "error", before=headline(earlier) if earlier else None, messages=(message,))
