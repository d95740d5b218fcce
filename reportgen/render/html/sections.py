"""The design report's sections, in order. Each is the template of that name in templates/report."""

from collections.abc import Sequence
from itertools import pairwise

from reportgen.stages.results import Results

_ORDER = (
    *("station", "installation", "main_size", "losses", "network", "head"),
    *("selection", "pump", "speed", "npsh", "sump", "building"),
    *("long_section", "surge", "transient", "power_loss", "pressure", "thrust", "burial"),
    *("motor", "supply", "panel", "cable", "starting", "energy", "appendices"),
)
_LATER = ("installation", "power_loss", "demand", "axial", "line_shaft", "wet_well", "booster")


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
    return sections


def with_later_sections(results: Results, listed: Sequence[str]) -> list[str]:
    """A firm's own list of the sections of version 0.2.0. Each later section follows what it follows in ours."""
    ours = report_sections(results)
    sections = [name for name in listed if name in ours]
    for before, name in pairwise(ours):
        if name in _LATER and name not in sections:
            sections.insert(sections.index(before) + 1 if before in sections else 0, name)
    return sections
