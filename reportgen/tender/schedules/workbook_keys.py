"""The hidden keys of schedules.xlsx, by which a returned workbook is read in any language and after any insertion.

A sheet's hidden first row holds its mark and a key for each column. Its hidden first column holds a key for each row.
Workbooks stay with bidders for months, so these are kept for good.
"""

# The mark is these words, the sheet's kind, the language and the system of units, parted by spaces.
MARK = "reportgen"
BILL, DATA, CURVE = "bill", "data", "curve"

# A row that holds nothing to read. A row with no key is a point of the curve, or one that the bidder inserted.
PLAIN = "-"
PROJECT, REVISION, BIDDER, TOTAL, UNITS = "project", "revision", "bidder", "total", "units"

BILL_COLUMNS = ("item", "description", "clause", "unit", "per_station", "quantity", "unit_price", "amount")
DATA_COLUMNS = ("item", "clause", "required", "offered", "unit")
# These are also the headings of a pump file.
CURVE_COLUMNS = ("flow", "head", "efficiency", "npshr", "power")


def item_key(number: str, clause: str) -> str:
    """With its clause, so that an item of another revision is less easily taken for this one."""
    return f"item {number} {clause}"


def item_of(key: str) -> tuple[str, str] | None:
    """The number and the clause in an item's key. An item of the project's own may have no clause."""
    kind, _, rest = key.partition(" ")
    number, _, clause = rest.partition(" ")
    return (number, clause) if kind == "item" else None


def answer_key(question: str) -> str:
    return f"answer {question}"
