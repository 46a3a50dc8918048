"""Gives a hand-in its own process and folder, under limits. This guards against accidents, and is no sandbox."""

import multiprocessing
import os
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import psutil

from .arranging import Step
from .results import Result
from .running import STARTING_SECONDS, TEST_SECONDS, run_steps

LARGEST_WRITTEN_FILE = 200_000_000
WATCH_SECONDS = 0.1

if sys.platform == "win32":
    PROCESSES = multiprocessing.get_context("spawn")
else:
    PROCESSES = multiprocessing.get_context("forkserver")
    PROCESSES.set_forkserver_preload([__name__])  # nbgrader takes seconds to import
# Starting a process also polls the others, which is not safe from several threads.
_STARTING = threading.Lock()


@dataclass(frozen=True)
class Limits:
    seconds: int  # for a statement
    megabytes: int  # for a hand-in's kernel, with all that it starts


@dataclass(frozen=True)
class Job:
    steps: Sequence[Step]
    folder: PurePosixPath  # the notebook's, among the student's own paths
    files: Mapping[PurePosixPath, bytes]


def run_isolated(job: Job, limits: Limits, stop: threading.Event) -> Result:
    allowed = STARTING_SECONDS + sum(bool(step.test_id) for step in job.steps) * (2 * limits.seconds + TEST_SECONDS)
    deadline, result, seen = time.monotonic() + allowed, Result(), set()
    with tempfile.TemporaryDirectory(prefix="dip-", ignore_cleanup_errors=True) as folder:
        reader, writer = PROCESSES.Pipe(duplex=False)
        worker = PROCESSES.Process(target=_work, args=(job, limits.seconds, folder, writer))
        with _STARTING:
            worker.start()
        writer.close()
        try:
            while time.monotonic() < deadline and not stop.is_set():
                if reader.poll(WATCH_SECONDS):
                    if (message := reader.recv()) is None:
                        return result
                    result = message
                seen.update(_limit_memory(worker.pid, limits.megabytes))
            result.notes.append(f"It was stopped after {allowed} seconds in all.")
        except (EOFError, OSError):
            result.notes.append("The process that graded it ended early.")
        finally:
            _kill(seen | set(_started_by(worker.pid)))
            with _STARTING:
                worker.kill()
                worker.join()
            reader.close()
    result.is_complete = False
    return result


def _started_by(pid: int | None) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return psutil.Process(pid).children(recursive=True)
    return []


def _limit_memory(pid: int | None, megabytes: int) -> list[psutil.Process]:
    """Ends the kernel if it is too large. The worker then goes on with a new one."""
    processes, used = _started_by(pid), 0
    for process in processes:
        with suppress(psutil.Error):
            used += process.memory_info().rss
    if used > megabytes * 1e6:
        _kill(processes)
    return processes


def _kill(processes: Iterable[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()


def _lay_out(job: Job, top: Path) -> None:
    """Writes the student's files, and enters the notebook's folder. A name that this system refuses is passed over."""
    top.mkdir()
    os.chdir(top)
    for path, data in job.files.items():
        with suppress(OSError, ValueError):
            if (target := (top / path).resolve()).is_relative_to(top):
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(data)
    with suppress(OSError, ValueError):
        if (target := (top / job.folder).resolve()).is_relative_to(top):
            target.mkdir(parents=True, exist_ok=True)
            os.chdir(target)


def _work(job: Job, seconds: int, folder: str, writer: Any) -> None:
    top = Path(folder, "handin").resolve()
    _lay_out(job, top)
    os.environ["PYTHONSAFEPATH"] = "1"  # a student's random.py must not stop the kernel from starting
    os.environ.update(dict.fromkeys(("IPYTHONDIR", "JUPYTER_RUNTIME_DIR", "TMPDIR"), folder))
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"), "1"))
    tempfile.tempdir = folder
    for stream in 1, 2:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    if sys.platform != "win32":
        import resource

        with suppress(ValueError):  # the limit is lower already
            resource.setrlimit(resource.RLIMIT_FSIZE, (LARGEST_WRITTEN_FILE, LARGEST_WRITTEN_FILE))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    result = Result()
    try:
        for result in run_steps(job.steps, seconds, str(top)):
            writer.send(result)
    except Exception as error:
        result.notes.append(f"Grading stopped with {type(error).__name__}: {str(error)[:200]}")
        result.is_complete = False
        writer.send(result)
    writer.send(None)
