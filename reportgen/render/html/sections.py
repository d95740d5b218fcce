"""The design report's sections, in order. Each is the template of that name in templates/report."""

from collections.abc import Sequence
from itertools import pairwise

from reportgen.core.phrases import of_group, without_group
from reportgen.project.project import SUBJECTS
from reportgen.stages.results import Results

_ORDER = (
    *("station", "installation", "main_size", "losses", "network", "head"),
    *("selection", "pump", "speed", "npsh", "combined", "sump", "building"),
    *("control_valves", "long_section", "surge", "transient", "power_loss", "pressure", "thrust", "burial"),
    *("motor", "supply", "panel", "cable", "starting", "staging", "energy", "appendices"),
)
_LATER = (
    "installation",
    "power_loss",
    "demand",
    "axial",
    "line_shaft",
    "wet_well",
    "booster",
    "control_valves",
    "combined",
    "staging",
)
# Each further group of pumps has these too, after the first group's section that heads the list.
_OF_EACH_GROUP = {
    "npsh": ("group", "head", "selection", "pump", "axial", "line_shaft", "speed", "npsh"),
    "starting": ("motor", "panel", "cable", "starting"),
}
GROUP_SECTIONS = {name for names in _OF_EACH_GROUP.values() for name in names}


def report_sections(results: Results) -> list[str]:
    """One that is named as a stage is left out where that stage does not apply."""
    needs: dict[str, object] = {
        "main_size": results.main_sizes,
        "pump": not results.project.ram,
        "sump": results.sump or results.sewage,
    }
    needs |= {"transient": results.project.surge, "power_loss": results.simulated and not results.project.surge}
    sections = []
    for name in _ORDER:
        sections += [name] if needs.get(name, getattr(results, name, True)) else []
        sections += [subject for subject, stage in results.subjects.items() if name == stage.FOLLOWS]
        for group in results.other_groups:
            own = (each for each in _OF_EACH_GROUP.get(name, ()) if _has(group, each))
            sections += [of_group(each, group.group_name) for each in own]
    return sections


def _has(group: Results, section: str) -> bool:
    if section in (each.name for each in SUBJECTS):
        return section in group.subjects
    return bool(getattr(group, section, True))


def with_later_sections(results: Results, listed: Sequence[str]) -> list[str]:
    """A firm's own list of the sections of version 0.2.0. Each later section follows what it follows in ours."""
    ours = report_sections(results)
    sections = [name for name in listed if name in ours]
    for before, name in pairwise(ours):
        if (name in _LATER or name != without_group(name)) and name not in sections:
            sections.insert(sections.index(before) + 1 if before in sections else 0, name)
    return sections
