"""Reading between the rows of a table."""

from collections.abc import Iterable

import numpy as np

from reportgen.core.working import at_most


def derating_at(rows: Iterable[tuple[float, float]], harshness: float) -> float | None:
    """Linear between rows. A milder case takes the first row, which is safe; a harsher one has no value."""
    ordered = sorted(rows)
    if not ordered or not at_most(harshness, ordered[-1][0]):
        return None
    return float(np.interp(harshness, [row[0] for row in ordered], [row[1] for row in ordered]))


def next_rating(ratings: Iterable[float], duty: float) -> float | None:
    return min((rating for rating in ratings if at_most(duty, rating)), default=None)
