"""What was read from disk for a project."""

from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.catalog.motor_file import MotorCatalog
from reportgen.catalog.pumps.curves import PumpCatalog
from reportgen.catalog.standards.tables import Tables
from reportgen.catalog.surveys import Survey
from reportgen.project.document import KeyPath, Places
from reportgen.project.identity_files import OwnTemplates, Picture


class GroupFiles(NamedTuple):
    pump_catalog: PumpCatalog | None
    motor_catalog: MotorCatalog | None
    moved: dict[KeyPath, KeyPath]


@dataclass(frozen=True)
class Files:
    """The project file itself and what it names, as they were read."""

    name: str = ""
    text: str = ""
    content: bytes = b""
    # Where the file lies changes no result.
    places: Places = field(default_factory=Places, compare=False, repr=False)
    tables: Tables = field(default_factory=Tables)
    pump_catalog: PumpCatalog | None = None
    # By the name of the pipe.
    surveys: dict[str, Survey] = field(default_factory=dict)
    motor_catalog: MotorCatalog | None = None
    logo: Picture | None = None
    templates: OwnTemplates = field(default_factory=OwnTemplates)
    # What each group of pumps has in place of the first group's.
    groups: tuple[GroupFiles, ...] = ()
