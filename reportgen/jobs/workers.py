"""Work in other processes. Unlike the standard pools, one that dies costs only the task that it had."""

import gc
import os
import signal
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from typing import Any, Self, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")

_SECONDS_TO_STOP = 5
# Each PDF leaves a little memory behind, so a worker makes way for a new one after this long.
_SECONDS_OF_SERVICE = 240


class WorkerDied(Exception):
    pass


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Worker:
    """One process, which does what it is sent in turn."""

    def __init__(self) -> None:
        # A worker ends without tidying up, so its temporary files go where this process removes them.
        self._scratch = tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True)
        self.connection, far_end = Pipe()
        self._process = Process(target=_serve, args=(far_end, self._scratch.name, gc.get_threshold()))
        self._process.start()
        far_end.close()
        self.started = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._process.terminate()
        self._process.join(_SECONDS_TO_STOP)
        self._process.kill()
        self._process.join()
        self.connection.close()
        self._scratch.cleanup()

    def send(self, function: Callable[..., object], *arguments: object) -> None:
        try:
            self.connection.send((function, arguments))
        except OSError:
            self._process.kill()

    def receive(self) -> Any:
        """What the earliest call not yet received returned. What it raised is raised here."""
        try:
            result, error = self.connection.recv()
        except (EOFError, OSError):
            self._process.join()
            raise WorkerDied(f"the process that was building it died, with status {self._process.exitcode}") from None
        if error:
            raise error
        return result


def in_parallel(
    function: Callable[[Task], Result], tasks: Iterable[Task], count: int
) -> Generator[tuple[Task, Result | Exception], None, None]:
    """Each task with its result or its error, as it ends. Closing the iterator stops the workers."""
    busy: dict[Any, tuple[Worker, Task]] = {}
    idle: list[Worker] = []

    def finished() -> Iterator[tuple[Task, Result | Exception]]:
        for connection in wait(list(busy)):
            worker, task = busy.pop(connection)
            try:
                result = worker.receive()
            except Exception as error:
                result = error
            if isinstance(result, WorkerDied) or time.monotonic() - worker.started > _SECONDS_OF_SERVICE:
                worker.stop()
            else:
                idle.append(worker)
            yield task, result

    with ExitStack() as workers:
        for task in tasks:
            if len(busy) == count:
                yield from finished()
            worker = idle.pop() if idle else workers.enter_context(Worker())
            worker.send(function, task)
            busy[worker.connection] = worker, task
        while busy:
            yield from finished()


def _serve(connection: Connection, scratch: str, collecting: tuple[int, int, int]) -> None:
    """The worker's own process, which is set up as the one that started it."""
    gc.set_threshold(*collecting)
    # Ctrl-C reaches every process. The first one stops the others, which then undo any write under way.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    threading.Thread(target=_end_with_parent, daemon=True).start()
    tempfile.tempdir = scratch
    while True:
        try:
            function, arguments = connection.recv()
        except EOFError:
            return
        try:
            connection.send((function(*arguments), None))
        except Exception as error:
            error.add_note(traceback.format_exc())
            connection.send((None, error))


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
