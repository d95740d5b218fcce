"""The ids by which a project file changes its tender, for the terminal."""

from collections.abc import Iterator

from reportgen.core.formatting import with_unit
from reportgen.core.phrases import without_group
from reportgen.core.units import Kind
from reportgen.core.wording import Wording
from reportgen.project.validation.tender import REFERENCE
from reportgen.tender.clause import Clause
from reportgen.tender.issue import Tender


def plain_text(clause: Clause, tender: Tender, words: Wording) -> str:
    """Tables and figures get their numbers only on the page, and so have none here."""
    references = {
        f"{kind}_{id}": tender.numbers[id] if kind == "clause" else words(f"common.{kind}", number="…")
        for kind, id in clause.references(words)
    }
    if isinstance(clause.text, str):
        return REFERENCE.sub(lambda match: references[f"clause_{match[1]}"], clause.text)
    return words(
        clause.text.key, **clause.text.values, **{without_group(name): text for name, text in references.items()}
    )


def lines(tender: Tender) -> Iterator[str]:
    words, width = tender.results.wording, max(map(len, tender.numbers), default=0)
    for sections in tender.parts.values():
        for id, clauses in sections.items():
            typed = id.removesuffix(f"@{tender.results.group_name}")
            yield f"{clauses[0].number.rpartition('.')[0]:7} {typed:{width}}  {words(f'tender.section.{id}').upper()}"
            for each in clauses:
                yield f"{each.number:7} {each.id:{width}}  {' '.join(plain_text(each, tender, words).splitlines())}"
            yield ""
    yield f"{'A':7} {'':{width}}  {words('tender.bill').upper()}"
    for number, item in tender.items.items():
        amount = with_unit(words.formatter.number(item.per_station, Kind.AMOUNT), words.formatter.unit(item.kind))
        yield f"{number:7} {item.id:{width}}  {words.say(item.description)}: {amount}"
