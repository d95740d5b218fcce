import base64
import io
import json
import re

import pytest
from PIL import Image
from stations import SAMPLES, SOUND, calculate, changed, load, problems, read_yaml
from tenders import png, text_of, undrawn

import reportgen
from reportgen.render.html.pages import render_html, tender_for_word
from reportgen.tender.issue import issue


def with_templates(files, changes=None):
    return calculate(
        {"project.templates": "firm", **(changes or {})}, files={f"firm/{name}": files[name] for name in files}
    )


def footer(code):
    return '{% extends "base.html" %}\n{% block footer %}\n' + code + "{% endblock %}"


@undrawn
def test_a_firms_blocks_styles_and_title_block_reach_both_documents():
    files = {"base.html": footer("{% include 'parts/line.html' %}"), "parts/line.html": "Ours alone"}
    files |= {"house.css": "h1 { background: url( 'stamp.png') }", "stamp.png": png(), ".hidden.html": "{%"}
    keys = {"project.firm": "Firm & Co\n1 Road", "project.title_block": {"<Contract>": "{{ 7*7 }}"}}
    for page in render_html(issue(with_templates(files, keys | {"project.colours": "7A1F2B"}))).values():
        assert all(words in text_of(page) for words in ("Ours alone", "Firm & Co", "<Contract>{{ 7*7 }}"))
        assert "--accent: #7a1f2b" in page and "14527d" not in page
        assert page.index("h1 { background: url( 'data:image/png") > page.index("@media screen")


@undrawn
@pytest.mark.parametrize(
    "path", [path for path in SAMPLES if path.stem in ("irrigation", "transmission")], ids=lambda path: path.stem
)
def test_the_shipped_templates_give_the_same_pages_in_the_sandbox(path):
    beside = {file.name: file.read_bytes() for file in path.parent.glob("*.csv")}
    results = calculate(
        {"project.templates": "firm"}, read_yaml(path), beside | {"firm/base.html": '{% extends "base.html" %}'}
    )
    in_sandbox = render_html(issue(results))
    results.project.files.templates.sources.clear()
    assert in_sandbox == render_html(issue(results))


@undrawn
def test_no_template_takes_the_draft_mark_off():
    base = '{% extends "base.html" %}{% block draft %}{% endblock %}'
    assert "DRAFT" in tender_for_word(issue(with_templates({"base.html": base}, {"motors.power": "5 kW"})))


@undrawn
@pytest.mark.parametrize(
    ("code", "says"),
    [
        ("{{ identity.nmae }}", "nmae"),
        ("{% if %}", "Expected an expression"),
        ("{{ 1 | nofilter }}", "nofilter"),
        ("{{ 1 / 0 }}", "division by zero"),
        ("{{ t('no.such') }}", "no.such"),
        ("{% include '../station.yaml' %}", "there is no template"),
        ("{{ results.__class__ }}", "may not"),
        ("{{ project.parse_file('station.yaml') }}", "may not"),
        ("{{ project.tables.own }}", "may not"),
        ("{{ summary.Results }}", "may not"),
    ],
)
def test_a_slip_in_a_template_is_located_and_nothing_is_written(code, says, tmp_path):
    with pytest.raises(reportgen.InputError) as error:
        reportgen.write_documents(with_templates({"base.html": footer(code)}), tmp_path / "out", ["html"])
    (problem,) = error.value.problems
    assert problem.file.endswith("base.html") and problem.line == 3 and says in problem.message
    assert not (tmp_path / "out").exists()


@undrawn
def test_an_empty_template_does_not_give_an_empty_document():
    with pytest.raises(reportgen.InputError, match="empty"):
        tender_for_word(issue(with_templates({"base.html": ""})))


SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1">%s</svg>'


@pytest.mark.parametrize(
    ("keys", "files", "says"),
    [
        ({"logo": "logo.png"}, {}, "no such file"),
        ({"logo": "logo.png"}, {"logo.png": png()[:50]}, "PNG, JPEG or SVG"),
        ({"logo": "logo.svg"}, {"logo.svg": "<svg"}, "not valid SVG"),
        ({"logo": "logo.svg"}, {"logo.svg": SVG % '<image href="other.png"/>'}, "embed"),
        ({"templates": "firm"}, {}, "no such folder"),
        ({"templates": "firm"}, {"firm/notes.txt": ""}, "no .html or .css"),
        ({"templates": "firm"}, {"firm/bsae.html": ""}, 'did you mean "base.html"'),
        ({"templates": "firm"}, {"firm/a.css": "", "firm/wording/en.toml": ""}, "tender.clauses.replace"),
        ({"templates": "firm"}, {"firm/a.css": "\np { background: url(../a.png) }", "a.png": png()}, "a.css:2"),
        ({"templates": "firm"}, {"firm/a.css": '@import "b.css";'}, "a.css:1"),
        ({"colours": "maroon"}, {}, "in hex"),
        ({"colours": "#ff0"}, {}, "too pale"),
        ({"colours": {"tint": "#222"}}, {}, "too dark"),
        ({"colours": {"accent": None}}, {}, "in quotes"),
    ],
)
def test_a_fault_in_the_identity_is_found_at_load(keys, files, says):
    (problem,) = problems(changed({"project": {"name": "Station", **keys}}), files)
    assert says in str(problem) and problem.line


def test_a_template_that_links_out_of_its_folder_is_refused(tmp_path):
    (tmp_path / "firm").mkdir()
    (tmp_path / "station.yaml").write_text(json.dumps(changed({"project.templates": "firm"})))
    try:
        (tmp_path / "firm" / "a.css").symlink_to(tmp_path / "station.yaml")
    except OSError:
        pytest.skip("this system makes no links")
    with pytest.raises(reportgen.InputError, match="outside the folder"):
        reportgen.load(tmp_path / "station.yaml")


def test_a_photograph_of_a_logo_is_turned_upright():
    file, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6
    Image.new("CMYK", (30, 10)).save(file, "JPEG", exif=exif)
    logo = load(changed({"project.logo": "logo.jpg"}, SOUND), {"logo.jpg": file.getvalue()}).files.logo
    picture = Image.open(io.BytesIO(base64.b64decode(re.sub(".*,", "", logo.uri))))
    assert (picture.size, picture.mode) == ((10, 30), "RGB")
