"""Replace a set of files so that a failure leaves the earlier ones whole."""

import errno
import os
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from reportgen.core.errors import InputError, complaint, input_error

_LEFTOVER = re.compile(r"\.(.+)\.\d+\.(tmp|old)")


def write_all(folder: Path, files: Mapping[str, bytes]) -> None:
    replace_all({folder / name: content for name, content in files.items()})


def replace_all(files: Mapping[Path, bytes | None]) -> None:
    """Write each file, or remove it for None, in this order. An error or an interruption undoes all of it.

    A kill cannot be undone: it leaves each file whole, the first ones new and the rest as they were.
    """
    replaced: list[Path] = []
    target = Path()
    try:
        for target, content in files.items():
            if content is not None:
                _draft(target, content)
            if target.exists():
                # A viewer on Windows locks its PDF. Find that out before any file is replaced.
                target.open("ab").close()
                _keep_earlier(target)
        for target, content in files.items():
            replaced.append(target)
            if content is None:
                target.unlink(missing_ok=True)
            else:
                _beside(target, "tmp").replace(target)
    except BaseException as error:
        _undo(replaced)
        if isinstance(error, OSError):
            raise _unwritable(target, error) from None
        raise
    finally:
        for path in (_beside(target, kind) for target in files for kind in ("tmp", "old")):
            with suppress(OSError):
                path.unlink()


def leftovers(folder: Path) -> dict[Path, str]:
    """The working files of a write that was killed, each with the name of the file that it stood beside."""
    with suppress(OSError):
        return {path: match[1] for path in folder.iterdir() if (match := _LEFTOVER.fullmatch(path.name))}
    return {}


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Make the folder, and wait until no other build is writing to it. The system frees the lock of a killed one."""
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Windows cannot open a folder.
        handle = os.open(*((folder / ".lock", os.O_CREAT) if sys.platform == "win32" else (folder, os.O_RDONLY)))
    except OSError as error:
        raise _unwritable(folder, error) from None
    try:
        _wait_for_lock(handle)
        yield
    finally:
        os.close(handle)
        if is_new:
            # It goes only if nothing was written to it.
            with suppress(OSError):
                folder.rmdir()


def _wait_for_lock(handle: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        while True:
            try:
                msvcrt.locking(handle, msvcrt.LK_LOCK, 1)
                break
            except OSError as error:
                # It gives up after ten seconds.
                if error.errno != errno.EDEADLOCK:
                    break
    else:
        import fcntl

        # Some network drives have no locks. Each file is still replaced whole there.
        with suppress(OSError):
            fcntl.flock(handle, fcntl.LOCK_EX)


def _beside(target: Path, kind: str) -> Path:
    return target.with_name(f".{target.name}.{os.getpid()}.{kind}")


def _draft(target: Path, content: bytes) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with _beside(target, "tmp").open("wb") as file:
        file.write(content)
        file.flush()
        # A full disk may show only now, and a power cut must not leave the new name on an empty file.
        os.fsync(file.fileno())


def _keep_earlier(target: Path) -> None:
    earlier = _beside(target, "old")
    earlier.unlink(missing_ok=True)
    try:
        earlier.hardlink_to(target)
    except OSError:
        earlier.write_bytes(target.read_bytes())


def _undo(replaced: list[Path]) -> None:
    for target in reversed(replaced):
        with suppress(OSError):
            if (earlier := _beside(target, "old")).exists():
                earlier.replace(target)
            else:
                target.unlink()


def _unwritable(target: Path, error: OSError) -> InputError:
    is_held = error.errno in (errno.EACCES, errno.EBUSY) and target.is_file()
    code = "output.held" if is_held else "output.unwritable"
    return input_error(target, complaint(code, detail=str(error.strerror or error)))
