"""Groups of unlike pumps. Each is read as a project of its own, in which its keys take the place of those above."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import prod
from typing import Any

from reportgen.core.errors import advice, complaint
from reportgen.core.working import at_most
from reportgen.project.document import Document, Fault, KeyPath
from reportgen.project.files import GroupFiles
from reportgen.project.limits import MOST_COMBINATIONS, MOST_GROUPS
from reportgen.project.project import Project
from reportgen.project.sections.pumps import Group, GroupTerms, LikePumps
from reportgen.project.validation import shapes
from reportgen.project.validation.names import Keys, keys_at

_GROUPS = ("pumps", "groups")
_OF_THE_MOTOR = ("motors", "cables", "panels")


def read_terms(document: Document) -> list[GroupTerms]:
    """What only a group has. It is empty where the project has no groups, or where a fault has been reported."""
    typed = keys_at(document.root, "pumps").get("groups")
    if typed is None or typed == []:
        return []
    if not isinstance(typed, list) or not all(isinstance(each, dict) for each in typed) or len(typed) > MOST_GROUPS:
        document.report(_GROUPS, complaint("group.not_a_list", most=MOST_GROUPS))
        return []
    found: list[GroupTerms] = []
    for index, keys in enumerate(typed):
        for key in (key for key in keys if key not in shapes.keys_of(Group)):
            document.report((*_GROUPS, index, key), complaint("key.unknown", advice=advice(key, shapes.keys_of(Group))))
        own = {key: value for key, value in keys.items() if key in GroupTerms.model_fields}
        terms, faults = shapes.validated(own, GroupTerms)
        for path, fault in faults:
            document.report((*_GROUPS, index, *path), fault)
        if terms and any(terms.name == each.name for each in found):
            document.report((*_GROUPS, index, "name"), complaint("key.repeated_name", name=terms.name))
        found += [terms] if terms else []
    return found if len(found) == len(typed) else []


def documents_of(document: Document, terms: Sequence[GroupTerms]) -> Iterator[Document]:
    """They share the file's list of problems."""
    root, above = document.root, keys_at(document.root, "pumps")
    typed = above.pop("groups")
    flows = [each.flow for each in terms if not each.runs_alone]
    outlets = root.get("outlets")
    is_drawn = isinstance(outlets, list) and all("flow" in keys_at(each) for each in outlets)
    if "flow" not in above and root.get("demand") is None and not is_drawn and flows and all(flows):
        above["flow"] = f"{sum(filter(None, flows)):.15f} m3/s"
    for index, group in enumerate(map(keys_at, typed)):
        own = {key: value for key, value in group.items() if key in LikePumps.model_fields and key != "flow"}
        merged, here = root | {"pumps": above | own}, (*_GROUPS, index)
        moved: dict[KeyPath, KeyPath] = {("pumps", key): (*here, key) for key in own}
        for name in (name for name in _OF_THE_MOTOR if name in group):
            is_by_key = isinstance(group[name], dict) and isinstance(root.get(name), dict)
            merged[name] = root[name] | keys_at(group, name) if is_by_key else group[name]
            moved[name,] = (*here, name)
            moved |= {(name, key): (name, key) for key in root[name] if key not in group[name]} if is_by_key else {}
        yield replace(document, root=merged, places=replace(document.places, moved=moved))


def assembled(projects: Sequence[Project], terms: Sequence[GroupTerms]) -> Project:
    """The first group's project, which holds every group."""

    def group(project: Project, own: GroupTerms) -> Group:
        values: Keys = {key: getattr(project.pumps, key) for key in LikePumps.model_fields}
        values |= {key: getattr(project, key) for key in _OF_THE_MOTOR} | dict(own)
        return Group.model_construct(project.pumps.model_fields_set - {"flow"} | own.model_fields_set, **values)

    first, groups = projects[0], tuple(map(group, projects, terms))
    whole = first.model_copy(update={"pumps": first.pumps.model_copy(update={"groups": groups})})
    files = (
        GroupFiles(each.files.pump_catalog, each.files.motor_catalog, each.files.places.moved) for each in projects
    )
    whole._files = replace(first.files, groups=tuple(files))
    return whole


def faults(project: Project) -> Iterator[Fault]:
    groups, flow = project.pumps.groups, project.design_flow
    refused: dict[str, Any] = {"scheme": project.scheme != "mains", "well": project.well, "no_main": not project.pipes}
    yield from ((_GROUPS, complaint(f"group.{name}")) for name, is_met in refused.items() if is_met)
    if groups[0].runs_alone:
        yield (*_GROUPS, 0, "runs"), complaint("group.first_alone")
    together = [each for each in groups if not each.runs_alone]
    if prod(each.duty + 1 for each in together) - 1 > MOST_COMBINATIONS:
        yield _GROUPS, complaint("group.many_combinations", most=MOST_COMBINATIONS)
    if any(each.arrangement == "series" for each in groups):
        yield _GROUPS, complaint("group.series")
    for index, each in enumerate(groups):
        if each.flow and not at_most(each.flow, flow * (1 + project.criteria.flow_tolerance)):
            yield (*_GROUPS, index, "flow"), complaint("group.flow_too_large")
    typed = [each.flow for each in together if each.flow]
    if len(typed) == len(together) and 0 < sum(typed) < flow * (1 - project.criteria.flow_tolerance):
        yield _GROUPS, complaint("group.flows_too_small", share=f"{sum(typed) / flow:.1%}")
