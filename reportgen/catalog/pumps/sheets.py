"""Which of a pump file's sheets hold curves, and in what layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from reportgen.catalog.pumps.layouts.axes import Spread, spreads_in
from reportgen.catalog.pumps.layouts.blocks import Block, blocks_in
from reportgen.catalog.pumps.layouts.brochure import brochure_pieces, is_brochure
from reportgen.catalog.pumps.layouts.columns import NOT_A_PUMP, column_pieces
from reportgen.catalog.pumps.layouts.details import stated_details
from reportgen.catalog.pumps.layouts.labels import Identity, read_label
from reportgen.catalog.pumps.layouts.reading import Piece, Reading
from reportgen.core.errors import complaint, input_error, listed
from reportgen.readers.sheets import TOP_ROWS, Sheet, sheets_named

_DEFAULT_NAME = re.compile(
    r"(?i)(?:s|sheet|table|page|data|tabelle|feuille|feuil|hoja|foglio|planilha|blad|แผ่นงาน|แผ่น) ?\d*"
)


@dataclass(frozen=True)
class CurveSheet:
    """It has blocks or spreads."""

    sheet: Sheet
    blocks: list[Block] = field(default_factory=list)
    spreads: list[Spread] = field(default_factory=list)

    @property
    def rank(self) -> int:
        """Heads under the usual headings; heads in any other form; or only what goes with heads."""
        if any(block.header.is_usual for block in self.blocks) and not self.sheet.turned_lines:
            return 2
        return int(bool(self.spreads) or any(block.header.indices("head") for block in self.blocks))

    def pieces(self, reading: Reading, *, is_alone: bool) -> list[Piece]:
        if self.spreads:
            return brochure_pieces(self.sheet, self.spreads, reading)
        return column_pieces(self.sheet, self.blocks, reading, is_alone=is_alone)


@dataclass(frozen=True)
class PumpFile:
    curve_sheets: list[CurveSheet]
    other_sheets: list[Sheet]


def pump_file_of(sheets: list[Sheet], name: str | None, reading: Reading) -> PumpFile | None:
    wanted = {sheet.name for sheet in sheets_named(sheets, name)}
    found = {sheet.name: _curve_sheet(sheet, reading) for sheet in sheets}
    curve_sheets = [each for own, each in found.items() if each and own in wanted]
    if not any(each.rank for each in curve_sheets):
        return None
    return PumpFile(curve_sheets, [sheet for sheet in sheets if not found[sheet.name]])


def pieces_of(file: PumpFile, reading: Reading) -> list[Piece]:
    best = max(each.rank for each in file.curve_sheets)
    main = [each for each in file.curve_sheets if each.rank == best]
    main = [each for each in main if not NOT_A_PUMP.search(each.sheet.name)] or main
    rows = [row for sheet in file.other_sheets for row in sheet.rows[: 10 * TOP_ROWS]]
    stated = Identity(**stated_details(rows, reading, names_curves=False))
    by_sheet = {each.sheet.name: each.pieces(reading, is_alone=len(main) == 1) for each in main}
    if len(main) > 1:
        _tell_apart(by_sheet, main[0].sheet, reading)
    pieces = [piece for own in by_sheet.values() for piece in own]
    for piece in pieces:
        piece.identity = piece.identity.over(stated)
    for each in file.curve_sheets:
        if each.sheet.name in by_sheet:
            continue
        if not each.rank and _adds_to(pieces, each, reading):
            reading.note("sheet_added", sheet=each.sheet.name)
        else:
            reading.guess("sheet_not_read", sheet=each.sheet.name)
    return pieces


def owners_of(part: Piece, pieces: Sequence[Piece]) -> set[Identity]:
    """The curves with a head that agree with all that this piece says of itself."""
    return {
        piece.identity
        for piece in pieces
        if part.identity.over(piece.identity) == piece.identity
        and any(each.quantity == "head" for each in piece.traces)
    }


def _curve_sheet(sheet: Sheet, reading: Reading) -> CurveSheet | None:
    upright = CurveSheet(sheet, blocks_in(sheet, reading))
    if upright.rank:
        return upright
    if is_brochure(spreads := spreads_in(sheet)):
        return CurveSheet(sheet, spreads=spreads)
    if upright.blocks:
        return upright
    turned = sheet.turned()
    if is_brochure(spreads := spreads_in(turned)):
        return CurveSheet(turned, spreads=spreads)
    return CurveSheet(turned, blocks) if (blocks := blocks_in(turned, reading)) else None


def _tell_apart(by_sheet: dict[str, list[Piece]], first: Sheet, reading: Reading) -> None:
    """Sheets that do not name their own curves are told apart by their names."""

    def are_distinct() -> bool:
        identities = [{piece.identity for piece in pieces} for pieces in by_sheet.values()]
        return sum(map(len, identities)) == len(set().union(*identities))

    unnamed = [name for name, pieces in by_sheet.items() if any(piece.identity.model is None for piece in pieces)]
    for name in by_sheet if not are_distinct() else unnamed:
        if not _DEFAULT_NAME.fullmatch(name):
            named = reading.named(read_label(name).identity)
            if any(piece.identity.over(named) != piece.identity for piece in by_sheet[name]):
                reading.guess("sheet_names")
            for piece in by_sheet[name]:
                piece.identity = piece.identity.over(named)
    if not are_distinct():
        names = listed([f'"{name}"' for name in by_sheet], "and")
        settle = reading.settle(complaint("pump_file.settle.sheet"))
        raise input_error(first.path, complaint("pump_file.like_sheets", sheets=names, settle=settle))


def _adds_to(pieces: list[Piece], sheet: CurveSheet, reading: Reading) -> bool:
    """Take a sheet with no heads, if it reads cleanly and gives each curve only what that lacks."""
    trial = replace(reading, problems=[], notes=[], unused=[], overruled={}, lacking_units=set())
    parts = sheet.pieces(trial, is_alone=False)
    for part in parts:
        owners = owners_of(part, pieces)
        had = {trace.quantity for piece in pieces if piece.identity in owners for trace in piece.traces}
        if len(owners) != 1 or had & {trace.quantity for trace in part.traces}:
            return False
        part.identity = owners.pop()
    if trial.problems or trial.overruled:
        return False
    pieces += parts
    reading.notes += trial.notes
    reading.unused += trial.unused
    return True
