"""`check`: tries a student's function, and says what is wrong with it."""

import inspect
import traceback
from collections.abc import Sequence
from contextlib import suppress

from ..state.printed import Printed, replay
from .attempt import Case, Trial, attempt, is_stub
from .calls import first_called, is_students, library_calls
from .diagnosis import Diagnosis, diagnose
from .example import smallest_example
from .exercise import EXERCISES, Exercise
from .limits import TooSlow, time_limit
from .masks import WHITE_IS_TRUE, MaskReader, takes_any_mask
from .mistakes import Function, Mistake
from .photograph import photograph_html
from .project import PROJECTS, Project, judge_project
from .quiet import Quiet
from .record_place import note_pass
from .verdict import Verdict, symptom

# For trying every input once, and then for finding out what is wrong.
TRYING_SECONDS, DIAGNOSING_SECONDS = 5, 5
# So that what is named, and the marks that follow from it, do not depend on what else the machine is doing.
BUSY_SECONDS = 20


def check(name: str, function: Function, *, solution: bool = True) -> Verdict:
    """Try a function on an exercise, show what was found, and return it.

    What the function prints or plots is shown for one input only. One that does not end is stopped.

    Parameters
    ----------
    name : str
        The exercise, or a chapter's project.
    function : callable
        The answer.
    solution : bool, optional
        Whether to offer the worked solution. Homework does not.

    Returns
    -------
    Verdict
        It has ``passed``, a ``message``, the names of the ``mistakes``, and the first of those as ``mistake``.

    Examples
    --------
    >>> dip.check("negative", lambda f: 255 - f).passed
    True
    >>> dip.check("negative", lambda f: (255 - f).T).mistakes
    ['rows and columns swapped']
    """
    try:
        return _checked(name, function, solution)
    except KeyboardInterrupt as stop:
        lines = ["The check was interrupted, so there is no verdict.", *_last_line(stop)]
    # Still a KeyboardInterrupt, so that Run All stops. IPython shows these lines in place of the traceback.
    interrupt = KeyboardInterrupt(" ".join(lines))
    interrupt._render_traceback_ = lambda: lines  # type: ignore[attr-defined]
    raise interrupt


def _checked(name: str, function: Function, solution: bool) -> Verdict:
    exercise = PROJECTS[name] if name in PROJECTS.names() and name not in EXERCISES.names() else EXERCISES[name]
    if not callable(function):
        raise TypeError(
            f"check needs the function itself, not a {type(function).__name__}: "
            f"write dip.check({name!r}, my_{name}), with no brackets after its name."
        )
    quiet = Quiet()
    with quiet.silencing():
        if isinstance(exercise, Project):
            verdict = judge_project(exercise, function)
        else:
            verdict = judge(exercise, function, exercise.cases, photograph=True)
    if quiet.was_noisy and verdict.case is not None:
        printed = Printed()
        with suppress(TooSlow), time_limit(DIAGNOSING_SECONDS), printed.collecting():
            attempt(function, verdict.case)
        replay(printed.outputs)
    if verdict.passed and verdict.is_own_work:
        note_pass(name)
    verdict.offers_solution = solution
    verdict._show_now()
    return verdict


def judge(exercise: Exercise, function: Function, cases: Sequence[Case], *, photograph: bool = False) -> Verdict:
    """As `check`, on these inputs, and without showing anything."""
    expected = [attempt(exercise.solution, case) for case in cases]
    for case, right in zip(cases, expected, strict=True):
        if right.values is None:
            raise ValueError(f"The solution of {exercise.name!r} gives no numbers for {case}.") from right.error
    trials: list[Trial] = []
    answer = MaskReader(function) if takes_any_mask(exercise) else function
    try:
        with time_limit(TRYING_SECONDS):
            trials += (Trial(case, right, attempt(answer, case)) for case, right in zip(cases, expected, strict=True))
    except TooSlow as stop:
        return _too_slow(exercise, stop, cases[min(len(trials), len(cases) - 1)], len(trials))
    if is_stub(function, trials[-1].actual):
        lines = ["Not tried yet.", "Write the body of the function, and run the cell again."]
        return Verdict(exercise, "not tried", lines)
    if not _takes(function, len(exercise.parameters)):
        return Verdict(
            exercise, "failed", ["Not yet.", f"The function must take `({', '.join(exercise.parameters)})`."]
        )
    failures = [trial for trial in trials if trial.failed]
    called, diagnosis, example = set(), Diagnosis(is_complete=not failures), failures[0] if failures else None
    with suppress(TooSlow), time_limit(DIAGNOSING_SECONDS, if_busy=BUSY_SECONDS):
        called = library_calls(function, [cases[len(cases) // 2], cases[len(cases) // 3]])
        if failures:
            diagnosis = diagnose(exercise, answer, trials)
            example = smallest_example(exercise, answer, trials, diagnosis)
    if ruled_out := first_called(exercise.forbid, called):
        advice = (
            f"It calls `{ruled_out}`, which does the work that this exercise is meant to practice. Write it without."
        )
        diagnosis.mistakes.append(Mistake("a function that the task rules out", advice))
    books_own = first_called([*exercise.books_own, "dip.catalog"], called)
    read_as = [WHITE_IS_TRUE] * (isinstance(answer, MaskReader) and answer.saw_white)
    if not failures and not ruled_out:
        lines = [f"Correct, on all {len(trials)} inputs.", *read_as]
        if books_own:
            lines.append(
                f"But it calls `{books_own}`, the book's own function, which would earn no marks. Write it yourself."
            )
        return Verdict(exercise, "passed", lines, case=cases[len(cases) // 2], is_own_work=not books_own)
    lines = [*_named(diagnosis), *read_as]
    if example:
        lines += [*symptom(example), f"It fails on {len(failures)} of {len(trials)} inputs. A small one that shows it:"]
    verdict = Verdict(
        exercise,
        "failed",
        lines,
        mistakes=[mistake.name for mistake in diagnosis.mistakes],
        trial=example,
        case=example.case if example else cases[len(cases) // 2],
        is_explained=diagnosis.is_complete,
        is_own_work=not books_own and not ruled_out,
    )
    if photograph and example and example.wrong:
        verdict.photograph = photograph_html(exercise, diagnosis.function or function, example.case)
    return verdict


def _named(diagnosis: Diagnosis) -> list[str]:
    mistakes = diagnosis.mistakes
    if not mistakes:
        lines = ["Not yet."]
    elif len(mistakes) == 1:
        lines = [f"Not yet: {mistakes[0].name}.", mistakes[0].advice]
    else:
        lines = [f"Not yet: it has {len(mistakes)} mistakes."]
        lines += [f"{n}. {each.name[0].upper()}{each.name[1:]}. {each.advice}" for n, each in enumerate(mistakes, 1)]
    unexplained = "There may be more to mend after that." if mistakes and not diagnosis.is_complete else ""
    return list(filter(None, [*lines, unexplained, diagnosis.remark]))


def _too_slow(exercise: Exercise, stop: TooSlow, case: Case, finished: int) -> Verdict:
    lines = [
        "Not yet: it does not end.",
        f"It was stopped after {TRYING_SECONDS} seconds, with {finished} inputs done.",
        *_last_line(stop),
        "Look for a `while` whose condition never changes. If there is none, it is too slow for inputs this small.",
    ]
    return Verdict(exercise, "failed", lines, mistakes=["it does not end"])


def _last_line(stop: BaseException) -> list[str]:
    """Where the student's own code was, if it was running."""
    frames = [frame for frame in traceback.extract_tb(stop.__traceback__) if is_students(frame.filename)]
    return [
        f"Your function was at line {frame.lineno}, in `{frame.name}`" + f": `{frame.line}`" * bool(frame.line)
        for frame in frames[-1:]
    ]


def _takes(function: Function, count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # built in, with no signature to read
        pass
    return True
