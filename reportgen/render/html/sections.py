"""The design report's sections, in order. Each is the template of that name in templates/report."""

from reportgen.stages.results import Results

_ORDER = (
    *("station", "installation", "main_size", "losses", "network", "head"),
    *("selection", "pump", "speed", "npsh", "sump", "building"),
    *("long_section", "surge", "transient", "power_loss", "pressure", "thrust", "burial"),
    *("motor", "supply", "panel", "cable", "starting", "energy", "appendices"),
)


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
