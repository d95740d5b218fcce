"""The exit statuses, which all commands share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from reportgen.core.errors import InputError

CHECK_FAILED = 1
BAD_INPUT = 2


@contextmanager
def reporting_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(BAD_INPUT) from None
