import errno
import multiprocessing
import os
import shutil
import threading
from pathlib import Path

import pytest
from commands import contents
from fleet import build, revise_catalog, rows_of, write_fleet, write_station

from reportgen.jobs import workers
from reportgen.jobs.atomic import locked
from reportgen.jobs.rebuilding import station

needs_fork = pytest.mark.skipif(multiprocessing.get_start_method() != "fork", reason="the fault is inherited by a fork")


@pytest.fixture(scope="module")
def states(tmp_path_factory):
    """A station that was built before its catalog was revised; and its folder once it is built again."""
    folder = write_fleet(tmp_path_factory.mktemp("earlier"))
    build(folder / "a.yaml", folder / "out")
    revise_catalog(folder)
    later = shutil.copytree(folder, tmp_path_factory.mktemp("later"), dirs_exist_ok=True)
    build(later / "a.yaml", later / "out")
    return folder, contents(later / "out" / "a")


@pytest.fixture
def folder(states, tmp_path):
    return shutil.copytree(states[0], tmp_path / "stations")


def rebuild(folder):
    return build(folder / "a.yaml", folder / "out")


def fail_at(patch, owner, name, call, fault):
    real, calls = getattr(owner, name), []

    def failing(*arguments):
        calls.append(1)
        return fault() if len(calls) == call else real(*arguments)

    patch.setattr(owner, name, failing)


def killed_at(folder, call):
    def child():
        fail_at(pytest.MonkeyPatch(), Path, "replace", call, lambda: os._exit(9))
        rebuild(folder)

    process = multiprocessing.Process(target=child)
    process.start()
    process.join()
    return process.exitcode == 9


@pytest.mark.parametrize(
    ("owner", "name", "error", "status", "says"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "No space left on device"), 2, "No space left"),
        (Path, "replace", PermissionError(errno.EACCES, "Permission denied"), 2, "close it if a viewer has it open"),
        (Path, "replace", KeyboardInterrupt(), 130, "Build again to finish"),
    ],
)
def test_a_write_that_fails_is_undone_and_the_next_build_finishes(states, folder, owner, name, error, status, says):
    def fault():
        raise error

    before = contents(folder / "out")
    with pytest.MonkeyPatch.context() as patch:
        fail_at(patch, owner, name, 4, fault)
        built = rebuild(folder)
    assert built.exit_code == status and says in built.stderr
    assert contents(folder / "out") == before
    assert rebuild(folder).exit_code == 1
    assert contents(folder / "out" / "a") == states[1]


@needs_fork
@pytest.mark.parametrize("call", [2, 4, 5])
def test_a_kill_between_files_leaves_each_whole_and_the_next_build_finishes(states, folder, call):
    before, after = contents(folder / "out" / "a"), states[1]
    assert killed_at(folder, call)
    left = contents(folder / "out" / "a")
    assert all(left.get(name) in (before.get(name), after[name]) for name in after)
    assert rebuild(folder).exit_code == 1
    assert contents(folder / "out" / "a") == after and Path("change-note.html") in after
    assert not list(folder.rglob(".*.tmp"))


@needs_fork
def test_a_change_that_is_taken_back_after_a_kill_leaves_no_note(folder):
    before = contents(folder / "out" / "a")
    assert killed_at(folder, 4)
    revise_catalog(folder, 1)
    assert rebuild(folder).exit_code == 0
    assert contents(folder / "out" / "a") == before


@needs_fork
@pytest.mark.parametrize(("fault", "says"), [(lambda: os._exit(9), "died"), (lambda: 1 / 0, "ZeroDivisionError")])
def test_a_worker_that_crashes_costs_only_its_project(tmp_path, monkeypatch, fault, says):
    folder, real = write_fleet(tmp_path / "stations"), station.read_project
    write_station(folder, "c")
    monkeypatch.setattr(station, "read_project", lambda path: fault() if path.stem == "a" else real(path))
    built = build(folder, tmp_path / "out")
    assert built.exit_code == 2 and says in built.stderr
    assert ["not built" in rows_of(built, name)[0] for name in "abc"] == [True, False, False]
    assert not multiprocessing.active_children()


def process_id(task):
    return os.getpid()


@pytest.mark.parametrize(("seconds", "processes"), [(1000, 1), (-1, 3)])
def test_a_worker_makes_way_after_its_time(monkeypatch, seconds, processes):
    monkeypatch.setattr(workers, "_SECONDS_OF_SERVICE", seconds)
    done = dict(workers.in_parallel(process_id, "abc", 1))
    assert list(done) == ["a", "b", "c"] and len(set(done.values())) == processes


def test_workers_can_be_spawned(states, folder, monkeypatch):
    monkeypatch.setattr(workers, "Process", multiprocessing.get_context("spawn").Process)
    revise_catalog(folder, 1)
    build(folder / "a.yaml", folder / "out")
    built = build(folder, folder / "out")
    assert built.exit_code == 0 and "written" in rows_of(built, "b")[0]


def test_a_second_build_waits_for_the_first_and_reads_its_inputs_afresh(folder):
    built = []
    with locked(folder / "out" / "a"):
        before = contents(folder / "out")
        second = threading.Thread(target=lambda: built.append(rebuild(folder)))
        second.start()
        second.join(1)
        assert second.is_alive() and contents(folder / "out") == before
        revise_catalog(folder, 1)
    second.join()
    assert built[0].exit_code == 0
