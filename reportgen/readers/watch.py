"""Which of the user's files and folders a load reads, so that a build can tell later whether any has changed."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Seen:
    """Digests: of each file's content, and of the names under each folder."""

    files: dict[Path, str] = field(default_factory=dict)
    folders: dict[Path, str] = field(default_factory=dict)


_SEEN: ContextVar[Seen | None] = ContextVar("seen", default=None)


@contextmanager
def watching() -> Iterator[Seen]:
    seen = Seen()
    token = _SEEN.set(seen)
    try:
        yield seen
    finally:
        _SEEN.reset(token)


def noted(path: Path, content: bytes) -> bytes:
    if seen := _SEEN.get():
        seen.files[path] = digest(content)
    return content


def files_under(folder: Path) -> list[Path]:
    """Every file at any depth, in order. List a user's folder with this, so that a new file in it is noticed."""
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    if seen := _SEEN.get():
        seen.folders[folder] = digest(ascii([path.relative_to(folder).as_posix() for path in paths]).encode())
    return paths


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
