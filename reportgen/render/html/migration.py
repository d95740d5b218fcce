"""A firm's edited copy of a template that an earlier release shipped, brought to today's names as it is read."""

import re

_TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_SINCE_0_2_0 = {
    r"\bresults\.catalog_fingerprint\b": "results.provenance.catalog_fingerprint",
    r"\bresults\.requirements\b": "tender.requirements",
    r"\bresults\.quantities\.sets\b": "project.sets",
    r"\bresults\.pipework\.lines\b": "results.pipework.pipes",
    r"\bproject\.outlets_move\b": "project.waterway.outlets_move",
    r"\boutline\.(numbers|parts)\b": r"tender.\1",
    r"\bsummary\.arrangement\(results\)": "project.pumps.described",
    r"\b(segment|first|channel|motor|ram|solar)\.keys\b(?!\()": r"\1.settings",
    r"\.leg\.pipe\.length\b": ".length",
    r"\.leg\.pipe\b": ".settings",
    r'\.leg\b|(?<=")leg\.': "",
    r'\bdrawing\("system"\)': 'drawing("system", tender.requirements)',
    r"\bsite_sheet\.readings\(results\)": "site_sheet.readings(tender)",
    r"\b(outlet|source)\.pressure\b(?![.\"'])": r"\1.pressure.max",
    r"\bproject\.source\.level\.min != project\.source\.level\.max\b": "project.source.varies",
    # The schedules.
    r"\bbill\(\)": "tender.bill",
    r"\brow\.number, row\.description\b": "row.number, row.item.description",
    r'"clause_" ~ row\.clause\b': '"clause_" ~ row.item.clause',
    r'\bq\(row\.(per_station|total), "amount"\)': r'q(row.item.\1, "amount")',
    r"\bdata_schedule\(tender\.numbers\)": "tender.question_groups",
    r"\bfor clause, name, required in found\b": (
        "for each in found %}{% set clause, name, required = each.clause, each.name, each.required"
    ),
    # The report's sections.
    r'(?s)(\("station",.*?\)) if results\.uses\(name\)': r"with_later_sections(\1)",
    r"\bresults\.uses\(([^()]*)\)": r"(\1 in report_sections)",
    r'\bt\("report\.discharge_velocity"\)': '""',
    r'\bm\.figure\("bay", drawing\("bay"\)\)(?! if)': 'm.figure("bay", drawing("bay")) if results.sump.bay else ""',
    r"\bsupply\.working\.checks \+ correction\.working\.checks": (
        'results.groups | sum(attribute="correction.working.checks", start=supply.working.checks)'
    ),
    # A stage that did not apply was empty, and is now None.
    r"\b(results\.)?selection\.curve\b": "results.curve",
    r"\bif ((?:results\.)?selection)\.catalog and": r"if \1 and",
    r"\bm\.checks\(selection\.working\.checks": "m.checks((selection.working.checks if selection else ())",
    r"\bresults\.transient\.designed\b": "results.simulated",
    r"\bresults\.thrust\.blocks\)": "results.thrust and results.thrust.blocks)",
    r"\b(building|sewage)\.applies\b": r"\1",
    r"\bif sump\.active_volume\b": "if sump",
    r'(?<="sewage_only", volume=q\()sump\.(.*?)q\(sump\.': r"sump and sump.\1q(sump and sump.",
    r"\bsump\.working\.checks \+ sewage\.working\.checks": '(sump, sewage) | select | sum("working.checks", ())',
    r"\+ sewage\.working\.steps \| list": "+ (sewage.working.steps | list if sewage else [])",
}


def migrated(source: str) -> str:
    """Only what stands in a tag changes, and no line moves. Today's names are left as they are."""

    def renamed(tag: re.Match[str]) -> str:
        code = tag[0]
        for earlier, present in _SINCE_0_2_0.items():
            code = re.sub(earlier, present, code)
        return code

    return _TAG.sub(renamed, source)
