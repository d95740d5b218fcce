"""The commonest check: one value against one limit."""

from reportgen.core.phrases import Text
from reportgen.core.units import Kind
from reportgen.core.working import Status, Working, at_most


def check_at_most(
    work: Working,
    id: str,
    subject: Text,
    kind: Kind,
    value: float,
    limit: float,
    beyond: Status = "fail",
    /,
    **values: object,
) -> None:
    status = "pass" if at_most(value, limit) else beyond
    work.check(id, subject, status, kind.of(value), kind.of(limit), says=None, **values)


def check_at_least(
    work: Working,
    id: str,
    subject: Text,
    kind: Kind,
    value: float,
    limit: float,
    short: Status = "fail",
    /,
    **values: object,
) -> None:
    status = "pass" if at_most(limit, value) else short
    work.check(id, subject, status, kind.of(value), kind.of(limit), says=None, **values)
