"""Each document as one self-contained HTML file."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import Any

import jinja2
from markupsafe import Markup, escape

from reportgen.core.errors import complaint, input_error
from reportgen.core.formatting import shortened
from reportgen.core.phrases import named, without_group
from reportgen.core.units import Kind, Quantity
from reportgen.core.version import __version__
from reportgen.core.wording import Wording
from reportgen.core.working import Step
from reportgen.project.validation.tender import REFERENCE
from reportgen.render import shortlist, staging, summary
from reportgen.render.figures.by_name import draw
from reportgen.render.figures.style import drawn_in
from reportgen.render.fonts import font_faces
from reportgen.render.html import site_sheet, summary_page
from reportgen.render.html.numbering import Numbering
from reportgen.render.html.sandbox import OwnFirst, Sandbox, faults_located
from reportgen.render.html.sections import report_sections, with_later_sections
from reportgen.render.html.typeset import symbol, typeset
from reportgen.render.tables import columns
from reportgen.stages.pumps.npsh import status_of
from reportgen.stages.results import Results
from reportgen.tender.issue import Tender
from reportgen.tender.kinds.checklist import checklist
from reportgen.tender.quantities import nominal_size
from reportgen.tender.schedules import materials
from reportgen.tender.schedules import pipes as pipe_schedule

DOCUMENTS = {"design-report": "report/report.html", "tender-specification": "tender/tender.html"}
_FONTS_GO_HERE = "/*\0fonts*/"


def render_html(tender: Tender) -> dict[str, str]:
    environment = _environment(tender)
    pages = {name: _document(tender.results, environment, file) for name, file in DOCUMENTS.items()}
    fonts = font_faces("".join(pages.values()))
    return {name: html.replace(_FONTS_GO_HERE, fonts, 1) for name, html in pages.items()}


def render_page(tender: Tender, template: str, /, **names: object) -> str:
    """Any other template, with the documents' globals and these too. The fonts go where it prints `fonts`."""
    environment = _environment(tender)
    environment.globals.update(names)
    html = _rendered(tender.results, environment, template)
    return html.replace(_FONTS_GO_HERE, font_faces(html), 1)


def tender_for_word(tender: Tender) -> str:
    """The same page as the PDF is made from, with its figures as PNG and without fonts."""
    html = _document(tender.results, _environment(tender), DOCUMENTS["tender-specification"], "png")
    return html.replace(_FONTS_GO_HERE, "")


def _document(results: Results, environment: jinja2.Environment, template: str, figures: str = "svg") -> str:
    html = _rendered(results, environment, template, figures)
    if not html.strip():
        raise input_error(results.project.files.templates.folder, complaint("template.empty", name=template))
    if results.status == "fail" and 'class="draft"' not in html:
        # No template of a project's own can take the mark off a failing design.
        mark = Markup('<div class="draft">{}</div>').format(results.wording("cover.draft"))
        at = body.end() if (body := re.search(r"<body[^>]*>", html)) else 0
        return "".join((html[:at], mark, html[at:]))
    return html


def _rendered(results: Results, environment: jinja2.Environment, template: str, figures: str = "svg") -> str:
    # A reviewer cannot read a thousand rows, nor can the typesetter hold them. A tender must list them all.
    environment.globals["abridged"] = template == DOCUMENTS["design-report"]
    numbering, own = None, results.project.files.templates
    with drawn_in(results.project.project.colours, figures), faults_located(own):
        # A slip is reported even in a template that this station has no use for.
        for name in own.sources:
            environment.get_template(name)
        for _ in range(2):
            environment.globals["numbering"] = numbering = Numbering(numbering, results.group_name)
            # Macros hold on to the globals of their first use, so each pass loads them anew.
            environment.cache = {}
            html = environment.get_template(template).render()
    return html


class _MemoryCache(jinja2.BytecodeCache):
    """Compiles each template once for all passes and projects."""

    def __init__(self) -> None:
        self._code: dict[tuple[str, str], Any] = {}

    def load_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


_COMPILED = _MemoryCache()
# Kept apart, since code that was compiled outside the sandbox does not ask it.
_COMPILED_IN_SANDBOX = _MemoryCache()


def _environment(tender: Tender) -> jinja2.Environment:
    results, own = tender.results, tender.results.project.files.templates
    environment = (Sandbox if own.sources else jinja2.Environment)(
        loader=jinja2.ChoiceLoader([jinja2.FunctionLoader(partial(_for_a_group, results)), OwnFirst(own)]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.do"],
        bytecode_cache=_COMPILED_IN_SANDBOX if own.sources else _COMPILED,
    )
    environment.filters["shortened"] = shortened
    words, views = results.wording, [_view(tender.of_group(place)) for place in range(len(results.groups))]
    environment.globals.update(
        results=results,
        project=results.project,
        identity=results.project.project,
        logo=results.project.files.logo and results.project.files.logo.uri,
        added_styles=own.added_styles,
        version=__version__,
        fonts=Markup(_FONTS_GO_HERE),
        t=partial(_html_phrase, words),
        say=words.say,
        q=_quantity,
        span=lambda low, high, kind: Kind[kind.upper()].span(low, high),
        named=named,
        columns=partial(columns, words),
        formatter=words.formatter,
        typeset=partial(typeset, formatter=words.formatter),
        symbol=symbol,
        worked_once=_worked_once,
        nominal_size=nominal_size,
        npsh_status=status_of,
        shortlist=shortlist,
        summary=summary,
        summary_page=summary_page.lay_out(results),
        tender=tender,
        report_sections=report_sections(results),
        with_later_sections=partial(with_later_sections, results),
        materials=views[0]["materials"],
        pipe_schedule=partial(pipe_schedule.rows, results),
        checklist=partial(checklist, tender),
        site_sheet=site_sheet,
        own_words=_own_words,
        drawing=views[0]["drawing"],
        views=views,
        staging_table=staging.table,
    )
    return environment


def _view(tender: Tender) -> dict[str, object]:
    """The names that stand for something else in the templates of each group of pumps."""
    results = tender.results
    names = {"tender": tender, "results": results, "project": results.project}
    return names | {"drawing": cache(partial(draw, results)), "materials": partial(materials.rows, results)}


def _for_a_group(results: Results, name: str) -> str | None:
    """A name such as report/motor@jockey.html means report/motor.html, as that group sees it."""
    general, _, group = name.removesuffix(".html").partition("@")
    if not group or name in results.project.files.templates.sources:
        return None
    place = [each.group_name for each in results.groups].index(group)
    names = ", ".join(f"{key}=views[{place}].{key}" for key in ("tender", "results", "project", "drawing", "materials"))
    enter, include = f"do numbering.enter(results.group_name, {place})", f'include "{general}.html" ignore missing'
    return "".join(f"{{% {tag} %}}" for tag in (f"with {names}", enter, include, "do numbering.leave()", "endwith"))


def _html_phrase(words: Wording, key: str, /, **values: object) -> Markup:
    """A phrase, escaped. Values that are HTML already, such as links, go in as they are."""
    # A group's own clauses are known to its words by the first group's ids.
    values = {without_group(name): value for name, value in values.items()}
    html = {name: value for name, value in values.items() if isinstance(value, Markup)}
    text = escape(words(key, **(values | {name: f"\0{name}\0" for name in html})))
    for name, value in html.items():
        text = text.replace(f"\0{name}\0", value)
    return text


def _own_words(text: str, links: Mapping[str, Markup]) -> Markup:
    """A project's own clause, escaped, with its line breaks and its references to other clauses."""
    lines = Markup("<br>").join(text.splitlines())
    return Markup(REFERENCE.sub(lambda match: links[f"clause_{match[1]}"], str(lines)))


def _quantity(value: float | None, kind: str) -> Quantity | None:
    return Kind[kind.upper()].maybe(value)


def _worked_once(steps: Sequence[Step], lead: str | None = None) -> list[Step]:
    """All steps of the lead topic, then each other formula the first time it is used. A table holds the rest."""
    shown = [step for step in steps if step.topic == lead]
    for step in steps:
        if all(step.formula is not other.formula for other in shown):
            shown.append(step)
    return shown
