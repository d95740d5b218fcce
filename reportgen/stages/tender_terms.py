"""Which of the tender's terms does the project leave to their defaults? The report lists them with its assumptions."""

from reportgen.core.working import Working
from reportgen.project.project import Project
from reportgen.stages.stage import Stage, note_defaults

_TERMS = ("delivery", "warranty", "quantity_variation", "years_built", "test_grade", "test_notice", "site_run")


def note_tender_terms(project: Project, pump_type: str | None) -> Stage:
    work = Working()
    note_defaults(work, project, "project.stations", *(f"tender.{term}" for term in _TERMS))
    if pump_type is None and not project.ram:
        work.assume("pump_type")
    return Stage(work.record())
