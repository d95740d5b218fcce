"""`reportgen catalog`. Heavy modules are imported inside it, so that other commands do not load them."""

from dataclasses import replace
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli.exits import reporting_bad_input
from reportgen.core.errors import BadValue, advice, complaint, input_error

if TYPE_CHECKING:
    from reportgen.catalog.pumps.curves import PumpCatalog


def catalog(
    file: Annotated[Path, typer.Argument(help="A pump file: CSV, TSV, XLSX, XLS or ODS.")],
    json: Annotated[bool, typer.Option("--json", help="Print the curves as JSON, and nothing else.")] = False,
    unit: Annotated[
        list[str] | None,
        typer.Option(metavar="QUANTITY=UNIT", help="A unit that the file leaves unsaid, as in flow=m3/h. Repeatable."),
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Read this sheet alone.")] = None,
    speed: Annotated[str | None, typer.Option(metavar="1450rpm", help="If the file leaves it unsaid.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="point|comma", help="Settles a number like 1,050.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The code page, such as cp874.")] = None,
    model: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Keep this model alone. Repeatable.")] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Plot the curves: .pdf, .png or .svg.")] = None,
    write: Annotated[Path | None, typer.Option(metavar="FILE.csv", help="Write the plain form.")] = None,
) -> None:
    """Show how a pump file was read, and what is suspect in it."""
    from reportgen.catalog.pumps.curves import read_pump_catalog
    from reportgen.core.wording import Wording
    from reportgen.jobs.catalogs import write_catalog_files
    from reportgen.render.catalog import published

    words = Wording("en", "si")
    with reporting_bad_input():
        units, rpm, decimal, encoding = _checked(unit or [], speed, decimal, encoding)
        found = _of_models(read_pump_catalog(file, sheet, units, rpm, decimal=decimal, encoding=encoding), model)
        written = write_catalog_files(found.curves, file, words, plain=write, plot=plot)
    if json:
        print(dumps(published(found, words), ensure_ascii=False, allow_nan=False))
    else:
        from reportgen.cli.catalog_terminal import print_catalog

        print_catalog(found, words)
        for path in written:
            print(f"Wrote {path}")


def _checked(
    pairs: list[str], speed: str | None, decimal: str | None, encoding: str | None
) -> tuple[dict[str, str], float | None, str | None, str | None]:
    from reportgen.catalog.pumps.curves import DECIMAL_MARKS
    from reportgen.catalog.pumps.quantities import FIELDS, WITH_UNITS, read_heading
    from reportgen.core.units import parse_quantity
    from reportgen.readers.code_pages import known_encoding

    units: dict[str, str] = {}
    for pair in (pair for each in pairs for pair in each.split(",")):
        name, _, unit = (part.strip() for part in pair.partition("="))
        quantity = heading.quantity if (heading := read_heading(f"{name} ({unit})") or read_heading(name)) else name
        if not unit:
            raise input_error("--unit", complaint("option.unit_pair", text=pair))
        if quantity not in WITH_UNITS:
            raise input_error("--unit", complaint("option.unit_not_taken", name=name, advice=advice(name, WITH_UNITS)))
        if not FIELDS[quantity].fits(unit):
            raise input_error("--unit", FIELDS[quantity].not_a_unit(unit))
        if units.setdefault(quantity, unit) != unit:
            raise input_error("--unit", complaint("option.two_units", quantity=quantity))
    decimal = {mark: name for name, mark in DECIMAL_MARKS.items()}.get(decimal or "", decimal)
    if decimal is not None and decimal not in DECIMAL_MARKS:
        raise input_error("--decimal", complaint("option.decimal", text=decimal))
    try:
        rpm = None if speed is None else parse_quantity(f"{speed} rpm" if speed.isdecimal() else speed, "speed")
        if rpm is not None and not 0 < rpm <= FIELDS["speed"].most:
            raise BadValue(complaint("option.speed", text=speed))
    except BadValue as error:
        raise input_error("--speed", error.phrase) from None
    try:
        return units, rpm, decimal, encoding and known_encoding(encoding)
    except BadValue as error:
        raise input_error("--encoding", error.phrase) from None


def _of_models(found: "PumpCatalog", models: list[str] | None) -> "PumpCatalog":
    if absent := next((model for model in models or () if all(each.model != model for each in found.curves)), None):
        raise input_error("--model", found.lacks(absent))
    return replace(found, curves=tuple(curve for curve in found.curves if not models or curve.model in models))
