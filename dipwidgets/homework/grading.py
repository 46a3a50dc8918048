"""Grades a class. The hidden tests are made again from what the handout records, with a seed that it does not hold."""

import hashlib
import threading
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from pathlib import PurePosixPath

from .arranging import Handout, Step, arrange
from .download import UNREADABLE
from .handins import HandIn
from .isolation import Job, Limits, run_isolated
from .results import Result
from .unfinished import Unfinished

LARGEST_BESIDE = 200_000_000  # bytes, of all the files that go beside one notebook
Graded = tuple[HandIn, Result]


def grade_class(
    handout: Handout,
    handins: Sequence[HandIn],
    limits: Limits,
    unfinished: Unfinished,
    *,
    version: str,
    jobs: int,
    progress: Callable[[int, int], None],
) -> list[Graded]:
    """One hand-in for each student, in order of name. A kept result is used only with the same ``version`` of the problems."""
    stop, kept = threading.Event(), dict(unfinished.results)
    # Not in the threads: splitting a cell sets warning filters, which all threads share.
    arranged = [arrange(handin.upload.file, handout) for handin in handins]

    def grade(handin: HandIn, steps: list[Step], notes: list[str]) -> tuple[str, Result, list[str]]:
        """The key to keep the result under, the result of the run, and notes from before it."""
        if handin.fault:
            return "", Result(), [handin.fault]
        files, left_out = _files_beside(handin)
        job = Job(steps, handin.upload.own_path.parent, files)
        hashes = [(str(path), hashlib.sha256(data).hexdigest()) for path, data in files.items()]
        key = hashlib.sha256(ascii((version, limits, steps, str(job.folder), hashes)).encode()).hexdigest()
        return key, kept.get(key) or run_isolated(job, limits, stop), notes + left_out

    with ThreadPoolExecutor(jobs) as pool:
        try:
            progress(0, len(handins))
            futures = [pool.submit(grade, handin, *each) for handin, each in zip(handins, arranged, strict=True)]
            for done, future in enumerate(as_completed(futures), 1):
                key, result, _ = future.result()
                if key and key not in kept and result.is_complete:
                    unfinished.add(key, result)
                progress(done, len(handins))
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)
    by_student = defaultdict(list)
    for handin, (_, result, notes) in zip(handins, (future.result() for future in futures), strict=True):
        by_student[handin.student].append(
            (handin, replace(result, marks=dict(result.marks), notes=notes + result.notes))
        )
    return [_the_one_that_counts(by_student[student]) for student in sorted(by_student, key=str.casefold)]


def _files_beside(handin: HandIn) -> tuple[dict[PurePosixPath, bytes], list[str]]:
    """Their contents, modules first, and a note of any that had to be left out."""
    files, left_out, size = {}, [], 0
    for path, file in sorted(handin.beside.items(), key=lambda each: each[0].suffix != ".py"):
        try:
            if size > LARGEST_BESIDE:
                raise ValueError
            files[path] = file.read()
            size += len(files[path])
        except UNREADABLE:
            left_out.append(str(path))
    return files, [f"Too large or unreadable, and not put beside the notebook: {', '.join(left_out)}."] * bool(left_out)


def _the_one_that_counts(attempts: Sequence[Graded]) -> Graded:
    """The best of those that came on time, or of the late ones if none did."""
    handin, result = max(attempts, key=lambda each: (not each[0].fault, not each[0].upload.is_late, each[1].total))
    notes = list(handin.owner.notes)
    if handin.upload.is_late:
        notes.append("It was handed in late. No marks were taken off for that.")
    if len(attempts) > 1:
        has_late = not handin.upload.is_late and any(each.upload.is_late for each, _ in attempts)
        totals = ", ".join(
            f"{each.path} ({'late, ' * each.upload.is_late}{'unreadable' if each.fault else f'{its.total:g}'})"
            for each, its in attempts
        )
        notes.append(f"There are several hand-ins, and the best{' that was on time' * has_late} counts: {totals}.")
    tried = [each.upload.file for each, _ in attempts]
    if others := [str(file.path) for file in handin.owner.files if file.is_notebook and file not in tried]:
        notes.append(
            f"Not marked, being no attempt at this homework: {', '.join(others[:5])}{', …' * (len(others) > 5)}."
        )
    return handin, replace(result, notes=notes + result.notes)
