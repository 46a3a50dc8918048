"""Names the mistake behind wrong answers, and finds the smallest input that shows it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .attempt import Attempt, attempt
from .exercise import WRAP_AROUND, Case, Exercise, Function, Mistake

NO_RETURN = Mistake("a missing return", "The function ends without handing its result back: finish it with `return`.")
IN_PLACE = Mistake(
    "writing into the input",
    "The function changes the array that it was given, so the caller loses it, and later pixels may be computed "
    "from new values. Write into a new array, or start with `.copy()`.",
)
SWAPPED = Mistake(
    "rows and columns swapped",
    "`f.shape` is `(rows, columns)`, and in `f[x, y]` the row comes first.",
)
INTEGER_STORE = Mistake(
    "truncating into an integer array",
    "The result is stored as whole numbers, which drops its fractions: `np.zeros_like(f)` and `f.copy()` keep the "
    "dtype of `f`. Use `np.zeros(f.shape)`.",
)

HALF_PRECISION = Mistake(
    "too few digits",
    "NumPy works out the logarithm or the root of uint8 in float16, which has three digits. "
    "Convert with `.astype(float)` first.",
)

# Of the wrong answers, the share that a known mistake must reproduce before it is named.
CONFIDENCE = 0.7


@dataclass
class Trial:
    case: Case
    expected: Attempt
    actual: Attempt

    @property
    def wrong(self) -> bool:
        return not self.actual.agrees(self.expected)

    @property
    def failed(self) -> bool:
        return self.wrong or self.actual.changed_input


def run(exercise: Exercise, function: Function, cases: list[Case]) -> list[Trial]:
    return [Trial(case, attempt(exercise.solution, case), attempt(function, case)) for case in cases]


def diagnose(exercise: Exercise, function: Function, trials: list[Trial]) -> Mistake | None:
    wrong = [trial for trial in trials if trial.wrong]
    if wrong and all(trial.actual.returned is None and not trial.actual.error for trial in wrong):
        return NO_RETURN
    if known := _known_mistake(exercise, trials):
        return known
    if any(trial.actual.changed_input for trial in trials):
        return IN_PLACE
    if all(_is_transposed(trial) for trial in wrong):
        return SWAPPED
    # The same values in a roomier dtype show whether the dtype was the trouble.
    for dtype, mistake in ((np.int64, WRAP_AROUND), (np.float64, INTEGER_STORE)):
        widened = [Trial(t.case, t.expected, attempt(function, _widened(t.case, dtype))) for t in trials]
        if not any(trial.wrong for trial in widened):
            raised = any(trial.actual.error and not isinstance(trial.actual.error, OverflowError) for trial in wrong)
            if mistake is WRAP_AROUND and all(map(_is_a_near_miss, wrong)):
                return HALF_PRECISION
            return None if raised else mistake
        if known := _known_mistake(exercise, widened):
            return known
    square = [trial for trial in trials if _is_square(trial.case[0]) and trial.case[0].size > 1]
    if square and not any(_is_square(trial.case[0]) for trial in wrong) and any(map(_ran_off_the_array, wrong)):
        return SWAPPED
    return None


def _known_mistake(exercise: Exercise, trials: list[Trial]) -> Mistake | None:
    best, best_share = None, CONFIDENCE
    for mistake in exercise.mistakes:
        assert mistake.function
        made = [attempt(mistake.function, trial.case) for trial in trials]
        telling = [(t, m) for t, m in zip(trials, made, strict=True) if t.wrong or not m.agrees(t.expected)]
        share = sum(t.wrong and t.actual.agrees(m) for t, m in telling) / max(len(telling), 1)
        if share > best_share:
            best, best_share = mistake, share
    return best


def _is_transposed(trial: Trial) -> bool:
    values = trial.actual.values
    return values is not None and values.ndim == 2 and Attempt(values=values.T).agrees(trial.expected)


def _is_a_near_miss(trial: Trial) -> bool:
    actual, expected = trial.actual.values, trial.expected.values
    if actual is None or expected is None or actual.shape != expected.shape:
        return False
    return bool(np.abs(actual + 0.0 - expected).max() <= max(0.02 * np.abs(expected).max(), 0.01))


def _is_square(argument: Any) -> bool:
    return isinstance(argument, np.ndarray) and argument.ndim == 2 and len(argument) == argument.shape[1]


def _ran_off_the_array(trial: Trial) -> bool:
    values, expected = trial.actual.values, trial.expected.values
    swapped_shape = (
        values is not None and expected is not None and values.shape == expected.shape[::-1] != expected.shape
    )
    return swapped_shape or isinstance(trial.actual.error, IndexError)


def _widened(case: Case, dtype: Any) -> Case:
    return tuple(a.astype(dtype) if isinstance(a, np.ndarray) and a.dtype.kind in "iu" else a for a in case)


def smallest_failure(exercise: Exercise, function: Function, trials: list[Trial], mistake: Mistake | None) -> Trial:
    """The smallest case that shows the mistake, cropped for as long as it fails in the same way."""

    def shows_it(trial: Trial) -> bool:
        made = attempt(mistake.function, trial.case) if mistake and mistake.function else trial.actual
        return trial.failed and (trial.actual.values is None or made is trial.actual or made.agrees(trial.actual))

    def manner(trial: Trial) -> tuple[Any, ...]:
        return type(trial.actual.error), trial.actual.values is None, trial.wrong

    failures = [trial for trial in trials if trial.failed]
    smallest = next(filter(shows_it, failures), failures[0])
    while exercise.shrink:
        candidates = (run(exercise, function, [case])[0] for case in _cropped(smallest.case))
        defined = (t for t in candidates if t.expected.values is not None and np.isfinite(t.expected.values).all())
        smaller = next((t for t in defined if shows_it(t) and manner(t) == manner(smallest)), None)
        if smaller is None:
            break
        smallest = smaller
    return smallest


def _cropped(case: Case) -> Iterator[Case]:
    """Without one outer row or column of the first image: alone, or with the others of its shape."""
    first = case[0]
    for axis in range(first.ndim if isinstance(first, np.ndarray) else 0):
        for part in (slice(1, None), slice(-1)) if first.shape[axis] > 1 else ():
            index = (slice(None),) * axis + (part,)
            alike = [isinstance(a, np.ndarray) and (a.shape, a.dtype) == (first.shape, first.dtype) for a in case]
            yield tuple(a[index].copy() if crop else a for a, crop in zip(case, alike, strict=True))
