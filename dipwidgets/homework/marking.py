"""The hidden tests, which run in the hand-in's kernel. Each shows its reasons and returns a mark, which nbgrader reads."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from IPython.display import display

from ..ops.checks import Array
from ..practice.attempt import Case, attempt
from ..practice.exercise import EXERCISES, Exercise
from ..practice.limits import TooSlow, time_limit
from ..practice.mistakes import Function
from ..practice.problem import Problem
from ..practice.quiet import Quiet
from ..practice.tutor import TRYING_SECONDS, judge
from ..practice.unseen import unseen_cases
from .assignment import KEY, Question
from .drills import other_answers, plain_id, problem_for

KEPT_BY_A_SLIP = 0.5
UNDONE = "This leaves out the main step of the task, so it earns no marks."
FEW_FREE = 0.25  # where a guess gets fewer of the entries than this, an answer that beats it loses nothing
LUCKY_COPY = 0.75  # the quantile of what other students' answers get right, above which an entry counts as work


def mark_exercise(name: str, names: Mapping[str, Any], seed: int) -> float:
    exercise, variable = EXERCISES[name], Question("exercise", name).variable
    if not callable(function := names.get(variable)):
        return _marked(0, f"The notebook defines no function `{variable}`.")
    cases = [*exercise.cases, *unseen_cases(exercise, seed)]
    with Quiet().silencing():
        verdict = judge(exercise, function, cases)
        is_undone = any(mistake in exercise.undone for mistake in verdict.mistakes)
        has_slips = bool(verdict.mistakes) and verdict.is_explained and not is_undone
        has_slips = has_slips and not _does_nothing(exercise, function, cases)
    if verdict.state == "not tried":
        return _marked(0, "Not answered.")
    mark = 1 if verdict.passed else KEPT_BY_A_SLIP ** len(verdict.mistakes) if has_slips else 0
    reasons = verdict.message.replace("Not yet", "Not right", 1) + f"\n{UNDONE}" * is_undone
    return _marked(mark * verdict.is_own_work, reasons)


def _does_nothing(exercise: Exercise, function: Function, cases: Sequence[Case]) -> bool:
    """Handing back the input, one value, or a mask in place of many levels may have a name, but is no slip."""
    with suppress(TooSlow), time_limit(TRYING_SECONDS):
        tried = [(case, attempt(function, case)) for case in cases]
        results = [(case, each.values) for case, each in tried if each.values is not None]
        is_mask = all(isinstance(each.returned, np.ndarray) and each.returned.dtype == bool for _, each in tried)
        if is_mask and any(np.unique(np.asarray(attempt(exercise.solution, case).values)).size > 2 for case in cases):
            return True
        is_constant = len({value for _, values in results for value in np.unique(values)}) == 1
        return len(results) == len(cases) and (is_constant or all(np.array_equal(c[0], v) for c, v in results))
    return False


def mark_drill(name: str, names: Mapping[str, Any], seed: int, *, is_personal: bool) -> float:
    student_id = plain_id(names.get("student_id", "")) if is_personal else ""
    problem, given = problem_for(name, seed, student_id), names.get(Question("drill", name).variable, ...)
    right = f"The answer is {_listed(problem.values)}."
    facts: dict[str, Any] = {
        "working": [problem.question, *problem.steps],
        "student_id": student_id if is_personal else None,
    }
    if given is ... or given is None:
        return _marked(0, f"Not answered.\n{right}", **facts)
    try:
        cells = np.array(given, object)
        entries = np.array([np.nan if cell is ... else cell for cell in cells.flat], float)
        if cells.squeeze().ndim > 1 and cells.squeeze().shape != problem.values.shape:
            raise ValueError
        entries = entries.reshape(problem.values.shape)
    except (TypeError, ValueError, OverflowError):
        rows, columns = problem.values.shape
        return _marked(0, f"It must be {rows}×{columns} numbers, not `{repr(given)[:200]}`.\n{right}", **facts)
    marks = problem.marks(entries)
    if is_personal and np.isfinite(entries).all():
        facts["entries"] = entries.tolist()
    if marks.all():
        return _marked(1, "Correct.", **facts)
    lines = [f"{marks.sum()} of {marks.size} entries are right.", f"You gave {_listed(entries)}.", right]
    earned, free = _earned(name, problem, entries)
    if free and marks.any():
        lines.insert(1, f"A guess can get {free} right, so only those beyond that earn marks.")
    if mistake := problem.mistake_in(entries):
        lines.insert(0, f"Not right: {mistake.name}. {mistake.advice}")
    is_slip = mistake and not _took_no_work(problem, entries)
    return _marked(max(earned, KEPT_BY_A_SLIP) if is_slip else earned, "\n".join(lines), **facts)


def _took_no_work(problem: Problem, entries: Array) -> bool:
    """A given grid, or one value everywhere, may be what a mistake leads to, but shows nothing."""
    is_constant = entries.size > 1 and (entries == entries.flat[0]).all()
    return is_constant or any(np.array_equal(entries, np.atleast_2d(grid.values)) for grid in problem.given_grids)


def _earned(name: str, problem: Problem, entries: Array) -> tuple[float, int]:
    """The mark for a partly right answer, and the number of entries that can be got right without work.

    That is by copying another student's answer or a given grid, by writing zeros, or by writing one value everywhere.
    """

    def right_in(guesses: Sequence[Array]) -> list[int]:
        counts = [int(problem.marks(guess).sum()) for guess in guesses if guess.shape == entries.shape]
        return [count for count in counts if count < entries.size] or [0]

    given = [np.atleast_2d(grid.values) for grid in problem.given_grids]
    guesses = [np.zeros(entries.shape), *(each for each in given if each.dtype.kind in "biuf")]
    guesses += [entries] * bool((entries == entries.flat[0]).all())
    free = max(int(np.quantile(right_in(other_answers(name)), LUCKY_COPY, method="higher")), *right_in(guesses))
    right = int(problem.marks(entries).sum())
    if right > free and free < FEW_FREE * entries.size:
        free = 0
    return max(0, right - free) / (entries.size - free), free


def _listed(values: Any) -> str:
    return "`" + "; ".join(", ".join(f"{value:.5g}" for value in row) for row in values) + "`"


def _marked(mark: float, reasons: str, **facts: Any) -> float:
    score = round(float(mark), 2)
    display({"text/plain": reasons}, metadata={KEY: {"score": score, **facts}}, raw=True)
    return score
